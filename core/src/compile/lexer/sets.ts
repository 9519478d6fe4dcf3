// Sets of code points, as ascending, disjoint and non-adjacent pairs of a first and a last member.

import { countWhile } from "../../algorithms.ts";

export type Ranges = readonly number[];

export const LAST_CODE_POINT = 0x10ffff;
export const FIRST_HIGH = 0xd800;
export const FIRST_LOW = 0xdc00;
export const AFTER_LOW = 0xe000;
export const FIRST_ASTRAL = 0x10000;
export const EVERYTHING: Ranges = [0, LAST_CODE_POINT];

/** The pairs of the parts may come in any order, and overlap. */
export function union(parts: readonly Ranges[]): Ranges {
  const pairs: [number, number][] = [];
  for (const part of parts) for (let i = 0; i < part.length; i += 2) pairs.push([part[i], part[i + 1]]);
  pairs.sort((a, b) => a[0] - b[0]);
  const result: number[] = [];
  for (const [first, last] of pairs) {
    const end = result.length - 1;
    if (end > 0 && first <= result[end] + 1) result[end] = Math.max(result[end], last);
    else result.push(first, last);
  }
  return result;
}

export function complement(ranges: Ranges): Ranges {
  const result: number[] = [];
  let next = 0;
  for (let i = 0; i < ranges.length; i += 2) {
    if (ranges[i] > next) result.push(next, ranges[i] - 1);
    next = ranges[i + 1] + 1;
  }
  if (next <= LAST_CODE_POINT) result.push(next, LAST_CODE_POINT);
  return result;
}

export function difference(ranges: Ranges, removed: Ranges): Ranges {
  return complement(union([complement(ranges), removed]));
}

/** How many of the ascending numbers are at most `limit`. */
export function countUpTo(ascending: readonly number[], limit: number): number {
  return countWhile(ascending.length, (at) => ascending[at] <= limit);
}

export function contains(ranges: Ranges, point: number): boolean {
  const count = countUpTo(ranges, point);
  return count % 2 === 1 || ranges[count - 1] === point;
}

export function codePoint(character: string): number {
  return character.codePointAt(0) ?? 0;
}

export function rangesOf(characters: string): Ranges {
  return union(Array.from(characters, (character) => [codePoint(character), codePoint(character)]));
}

const properties = new Map<string, Ranges>();

/** The members of `\p{name}` by this JavaScript engine's Unicode tables, or null if it knows no such property. */
export function propertyRanges(name: string): Ranges | null {
  const known = properties.get(name);
  if (known) return known;
  if (!/^\w+(=\w+)?$/.test(name)) return null;
  let runs: RegExp;
  try {
    runs = new RegExp(`(\\p{${name}}+)|\\P{${name}}+`, "gu");
  } catch {
    return null;
  }
  const found: number[] = [];
  for (const { first, width, text } of codeSpace()) {
    for (const { index, 1: members } of text.matchAll(runs)) {
      if (members) found.push(first + index / width, first + (index + members.length) / width - 1);
    }
  }
  const ranges = union([found]);
  properties.set(name, ranges);
  return ranges;
}

interface Stretch {
  readonly first: number;
  /** Code units to a code point. */
  readonly width: number;
  readonly text: string;
}

let stretches: Stretch[] | undefined;

/** Every code point as text, cut so that no two lone surrogates form a pair. */
function codeSpace(): readonly Stretch[] {
  if (stretches) return stretches;
  stretches = [];
  const points = new Array<number>(0x400).fill(0);
  for (let first = 0; first <= LAST_CODE_POINT; first += points.length) {
    for (let i = 0; i < points.length; i++) points[i] = first + i;
    stretches.push({ first, width: first < FIRST_ASTRAL ? 1 : 2, text: String.fromCodePoint(...points) });
  }
  return stretches;
}

let caseGroups: number[][] | undefined;

/** Adds the other letter cases. ASCII stays apart from the rest, so that `ſelect` is no keyword. */
export function inAnyCase(ranges: Ranges): Ranges {
  const added: number[] = [];
  const add = (group: readonly number[]): void => {
    if (group.some((point) => contains(ranges, point))) for (const point of group) added.push(point, point);
  };
  for (let upper = 0x41; upper <= 0x5a; upper++) add([upper, upper + 0x20]);
  if (ranges[ranges.length - 1] > 0x7f) {
    caseGroups ??= findCaseGroups();
    caseGroups.forEach(add);
  }
  return union([ranges, added]);
}

function findCaseGroups(): number[][] {
  const groups = new Map<string, number[]>();
  const cased = difference(propertyRanges("Changes_When_Casemapped") ?? [], [0, 0x7f]);
  for (let i = 0; i < cased.length; i += 2) {
    for (let point = cased[i]; point <= cased[i + 1]; point++) {
      const key = String.fromCodePoint(point).toLowerCase().toUpperCase();
      groups.set(key, [...(groups.get(key) ?? []), point]);
    }
  }
  return [...groups.values()];
}

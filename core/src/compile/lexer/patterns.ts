// Builds patterns, and derives some from others. Fragments make a pattern a graph with shared parts,
// so whatever walks one remembers its results.

import type { Pattern } from "../model.ts";
import { codePoint, difference, inAnyCase, type Ranges, rangesOf, union } from "./sets.ts";

export const LINE_BREAKS = rangesOf("\r\n");
const PUNCTUATION = rangesOf("!\"#$%&'()*+,-./:;<=>?@[\\]^`{|}~«»‘’“”„‹›「」");

export function set(ranges: Ranges): Pattern {
  return { kind: "set", ranges };
}

export function sequence(parts: readonly Pattern[]): Pattern {
  return parts.length === 1 ? parts[0] : { kind: "sequence", parts };
}

export function choice(parts: readonly Pattern[]): Pattern {
  return parts.length === 1 ? parts[0] : { kind: "choice", parts };
}

export function repeat(body: Pattern, min: number, max: number, lazy = false): Pattern {
  return { kind: "repeat", body, min, max, lazy };
}

/** A function of patterns that is computed once for each. */
export function remembered<T>(compute: (pattern: Pattern) => T): (pattern: Pattern) => T {
  const results = new WeakMap<Pattern, T>();
  return (pattern) => {
    if (!results.has(pattern)) results.set(pattern, compute(pattern));
    return results.get(pattern) as T;
  };
}

export function partsOf(pattern: Pattern): readonly Pattern[] {
  if (pattern.kind === "repeat") return [pattern.body];
  return pattern.kind === "sequence" || pattern.kind === "choice" ? pattern.parts : [];
}

/** Readers refuse patterns nested deeper than this, so that walking one cannot overflow the stack. */
export const MAX_PATTERN_DEPTH = 400;

export const depthOf: (pattern: Pattern) => number = remembered(
  (pattern) => 1 + partsOf(pattern).reduce((deepest, part) => Math.max(deepest, depthOf(part)), 0),
);

/** By code point, or its complement for any letter case. */
const characterSets = new Map<number, Pattern>();

export function literalPattern(text: string, caseless = false): Pattern {
  const parts = Array.from(text, codePoint).map((point) => {
    const key = caseless ? ~point : point;
    const known = characterSets.get(key) ?? set(caseless ? inAnyCase([point, point]) : [point, point]);
    characterSets.set(key, known);
    return known;
  });
  return sequence(parts);
}

/**
 * For a quoted token, the beginnings of its matches that hold no line break; null for any other token.
 * Use it in a `fallback` rule, which yields to every finished token.
 */
export function unclosedPattern(pattern: Pattern): Pattern | null {
  const { empty, first, last } = edgesOf(pattern);
  const delimits = (ranges: Ranges): boolean => ranges.length > 0 && difference(ranges, PUNCTUATION).length === 0;
  if (empty || !delimits(first) || !delimits(last) || !holdsText(pattern)) return null;
  return prefixesOf(withinLine(pattern));
}

/** Whether a match can start with each of the characters. */
export function canStartWithEach(pattern: Pattern, characters: string): boolean {
  return difference(rangesOf(characters), edgesOf(pattern).first).length === 0;
}

interface Edges {
  readonly empty: boolean;
  readonly first: Ranges;
  readonly last: Ranges;
}

const edgesOf: (pattern: Pattern) => Edges = remembered((pattern) => {
  if (pattern.kind === "set") return { empty: false, first: pattern.ranges, last: pattern.ranges };
  if (pattern.kind === "call") return { empty: false, first: [], last: [] };
  const parts = partsOf(pattern).map(edgesOf);
  let leading = parts;
  let trailing = parts;
  let empty = parts.every((part) => part.empty);
  if (pattern.kind === "choice") empty = parts.some((part) => part.empty);
  else if (pattern.kind === "repeat") empty ||= pattern.min === 0;
  else if (!empty) {
    leading = parts.slice(0, parts.findIndex((part) => !part.empty) + 1);
    trailing = parts.slice(parts.findLastIndex((part) => !part.empty));
  }
  return { empty, first: union(leading.map((part) => part.first)), last: union(trailing.map((part) => part.last)) };
});

const holdsText: (pattern: Pattern) => boolean = remembered((pattern) =>
  pattern.kind === "set" ? difference(pattern.ranges, PUNCTUATION).length > 0 : partsOf(pattern).some(holdsText),
);

const withinLine: (pattern: Pattern) => Pattern = remembered((pattern) => {
  if (pattern.kind === "set") return set(difference(pattern.ranges, LINE_BREAKS));
  if (pattern.kind === "end" || pattern.kind === "call") return set([]);
  if (pattern.kind === "repeat") return repeat(withinLine(pattern.body), pattern.min, pattern.max);
  return { kind: pattern.kind, parts: pattern.parts.map(withinLine) };
});

const prefixesOf: (pattern: Pattern) => Pattern = remembered((pattern) => {
  if (pattern.kind === "choice") return choice(pattern.parts.map(prefixesOf));
  if (pattern.kind === "sequence") return prefixesOfRow(pattern.parts);
  if (pattern.kind !== "repeat") return repeat(pattern, 0, 1);
  return sequence(pattern.max === 0 ? [] : [repeat(pattern.body, 0, pattern.max - 1), prefixesOf(pattern.body)]);
});

/** Halving keeps a long row shallow and its copies few. */
function prefixesOfRow(parts: readonly Pattern[]): Pattern {
  if (parts.length <= 1) return sequence(parts.map(prefixesOf));
  const left = parts.slice(0, parts.length >> 1);
  return choice([prefixesOfRow(left), sequence([...left, prefixesOfRow(parts.slice(left.length))])]);
}

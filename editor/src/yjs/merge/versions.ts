// Cuts the sides' changes into regions, so that every version of the text is the base with one text for each region.
//
// Invariant: a region lies between two tokens that every side has kept, neither of them a separator. So `30` changed to
// `60` and to `45` is one region, and so are a deleted list item and an item added after it.

import type { Change, Range } from "@regraft/core/api";
import { applyChanges, countWhile, type Document, insertedRanges } from "@regraft/core/document";
import { conventionsOf, perGrammar } from "@regraft/core/language";
import { difference, mapThrough } from "../../session/changes.ts";
import { hintsOf } from "../../syntax/tree.ts";

/** In the offsets of the base. */
export interface Region extends Range {
  readonly index: number;
  readonly base: string;
  /** What each side has here. */
  readonly texts: readonly string[];
  /** What Yjs makes of all their changes. */
  readonly plain: string;
  /** Who inserted which part of `plain`. */
  readonly insertions: readonly (Range & { readonly sides: readonly number[] })[];
  /** The sides that changed it, in the order of their text in `plain`. */
  readonly writers: readonly number[];
}

/** Texts for some of the regions, by their index. */
export type Texts = ReadonlyMap<number, string>;

/** The marks that stand between the items of a list, or after each. */
export const separatorsOf = perGrammar((grammar): readonly string[] => {
  const { separators, terminators } = conventionsOf(grammar);
  return [...separators, ...terminators].filter((mark) =>
    grammar.data.terminals.some(({ literal }) => literal === mark),
  );
});

/** Whether someone typed the token: the others only mark lines and indentation. */
export function isWritten({ language, tokens }: Document, index: number): boolean {
  return tokens.from(index) < tokens.to(index) && !hintsOf(language).layout.has(tokens.kind(index));
}

export class Version {
  private readonly starts: number[] = [];

  constructor(
    readonly regions: readonly Region[],
    readonly texts: readonly string[],
    readonly doc: Document,
  ) {
    let shift = 0;
    for (const { from, to, index } of regions) {
      this.starts.push(from + shift);
      shift += texts[index].length - (to - from);
    }
  }

  get errors(): number {
    return this.doc.diagnostics.length;
  }

  rangeOf({ index }: Region): Range {
    return { from: this.starts[index], to: this.starts[index] + this.texts[index].length };
  }

  /** Counts an error at the token after the region too, since that is where a missing part shows. */
  hasErrorIn(region: Region): boolean {
    const { from, to } = this.rangeOf(region);
    return this.doc.diagnostics.some((error) => from <= error.from && error.from <= to);
  }

  with(replaced: Texts): Version {
    const texts = this.texts.map((text, index) => replaced.get(index) ?? text);
    const changed = this.regions.filter(({ index }) => texts[index] !== this.texts[index]);
    if (changed.length === 0) return this;
    const changes = changed.flatMap(({ index }) =>
      difference(this.texts[index], texts[index]).map((change) => ({
        ...change,
        from: this.starts[index] + change.from,
        to: this.starts[index] + change.to,
      })),
    );
    return new Version(this.regions, texts, this.doc.edit(changes));
  }

  /** The region that holds the character at `offset`, or else that character's offset in the base. */
  originOf(offset: number): Region | number {
    const count = countWhile(this.starts.length, (at) => this.starts[at] <= offset);
    if (count === 0) return offset;
    const region = this.regions[count - 1];
    const past = offset - this.rangeOf(region).to;
    return past < 0 ? region : region.to + past;
  }

  /** Where a character of the base is that lies in no region. */
  offsetOf(offset: number): number {
    const region = this.regions.findLast(({ to }) => to <= offset);
    return region ? this.rangeOf(region).to + offset - region.to : offset;
  }
}

/** One person's text, and the ascending changes that make it from the base. */
export interface Side {
  readonly doc: Document;
  readonly changes: readonly Change[];
}

/** Where a side has the base's `from..to`, if none of its changes reaches inside. */
export function keptAt({ changes }: Side, from: number, to: number): number | undefined {
  return changes.some((change) => change.from < to && from < change.to) ? undefined : mapThrough(changes, from);
}

function isBorder(base: Document, sides: readonly Side[], index: number): boolean {
  if (!isWritten(base, index) || separatorsOf(base.language).includes(base.tokens.text(index))) return false;
  const [from, to] = [base.tokens.from(index), base.tokens.to(index)];
  return sides.every((side) => {
    const at = keptAt(side, from, to);
    if (at === undefined) return false;
    const { tokens } = side.doc;
    const own = tokens.indexAfter(at);
    return tokens.from(own) === at && tokens.to(own) === at + to - from;
  });
}

/** A part of what Yjs makes of all the sides' changes. */
export interface PlainChange extends Change {
  /** For each time that it was made, the sides that have it. There are several if one had it from another. */
  readonly owners: readonly (readonly number[])[];
}

/** Leaves out a side if another had seen all that it did here, and has it too. */
function writersOf(changed: readonly number[], plain: readonly PlainChange[]): number[] {
  const owners = plain.flatMap((change) => change.owners);
  const covers = (a: number, b: number): boolean => owners.every((sides) => sides.includes(a) || !sides.includes(b));
  const isCovered = (side: number): boolean =>
    changed.some((other) => other !== side && covers(other, side) && (other < side || !covers(side, other)));
  const typed = plain.filter(({ insert }) => insert.trim() !== "");
  // The order matters only where two have typed at one place.
  const shared = typed.filter(({ from }, i) => from === typed[i - 1]?.from || from === typed[i + 1]?.from);
  const rank = (side: number): number => {
    const isOwn = ({ owners: [sides = []] }: PlainChange): boolean => sides.includes(side);
    const met = shared.filter((one) => isOwn(one) && shared.some((other) => other.from === one.from && !isOwn(other)));
    return plain.indexOf(met[0] ?? typed.find(isOwn));
  };
  const ranks = new Map(
    changed.filter((side) => !isCovered(side)).map((side) => [side, changed.length > 1 ? rank(side) : 0]),
  );
  return [...ranks].sort((a, b) => a[1] - b[1]).map(([side]) => side);
}

export function regionsOf(base: Document, sides: readonly Side[], plain: readonly PlainChange[]): Region[] {
  const { tokens } = base;
  const ranges: Range[] = [];
  for (const change of sides.flatMap(({ changes }) => changes).sort((a, b) => a.from - b.from)) {
    if (change.from <= (ranges.at(-1)?.to ?? -1)) continue;
    let right = tokens.indexAfter(change.from);
    let left = right - 1;
    while (left >= 0 && !isBorder(base, sides, left)) left--;
    while (right < tokens.count && !isBorder(base, sides, right)) right++;
    ranges.push({ from: left < 0 ? 0 : tokens.to(left), to: tokens.from(right) });
  }
  return ranges.map(({ from, to }, index) => {
    const text = base.slice(from, to);
    const inside = <One extends Change>(changes: readonly One[]): One[] =>
      changes
        .filter((change) => from <= change.from && change.to <= to)
        .map((change) => ({ ...change, from: change.from - from, to: change.to - from }));
    const texts = sides.map(({ changes }) => applyChanges(text, inside(changes)));
    const all = inside(plain);
    const writers = writersOf(
      [...texts.keys()].filter((side) => texts[side] !== text),
      all,
    );
    const insertions = insertedRanges(all).map((range, i) => ({ ...range, sides: all[i].owners.flat() }));
    return { from, to, index, base: text, texts, insertions, plain: applyChanges(text, all), writers };
  });
}

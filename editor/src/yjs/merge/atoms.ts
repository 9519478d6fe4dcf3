// Reads a region as atoms, the pieces that a merge takes whole from one version or not at all.
//
// An atom is a token, or one word of a comment or of a token that spans lines. An atom that a side has kept is the same
// object in its list and in the base's.

import type { Range } from "@regraft/core/api";
import type { Document } from "@regraft/core/document";
import { diffArrays } from "diff";
import { isWritten, keptAt, type Region, type Side, separatorsOf, type Version } from "./versions.ts";

/** "literal" is a keyword or punctuation, and "value" any other token. */
export type AtomKind = "separator" | "literal" | "value" | "prose";

export interface Word extends Range {
  readonly text: string;
  readonly kind: AtomKind;
}

/** Where an atom stands in one version. */
export interface Place {
  readonly version: Version;
  readonly from: number;
  readonly previous: Atom | null;
  /** The blanks before it. */
  readonly gap: string;
  /** Set if it starts a line. */
  readonly margin: string | undefined;
}

export interface Atom {
  readonly text: string;
  readonly kind: AtomKind;
  readonly isNew: boolean;
  /** The base's comes first. What a merge adds has none. */
  readonly places: Place[];
}

/** A region in the base and on every side. Each list lies between the same two empty atoms, `start` and `end`. */
export interface Reading {
  readonly region: Region;
  readonly start: Atom;
  readonly end: Atom;
  readonly base: readonly Atom[];
  readonly sides: readonly (readonly Atom[])[];
}

/** One way to fill a region. */
export interface Combination {
  readonly atoms: readonly Atom[];
  /** In lower case, the conjunctions and parentheses that it adds or drops. */
  readonly connectives: readonly string[];
}

/** Past so many differences, retyped text counts as new. */
const MAX_DIFFERENCES = 200;

export function wordsIn(doc: Document, { from, to }: Range): Word[] {
  const { tokens, language } = doc;
  const words: Word[] = [];
  let read = from;
  const readProse = (end: number): void => {
    for (const { 0: text, index } of doc.slice(read, end).matchAll(/\S+/g))
      words.push({ from: read + index, to: read + index + text.length, text, kind: "prose" });
  };
  for (let i = tokens.indexAfter(from); i < tokens.count && tokens.to(i) <= to; i++) {
    const text = tokens.text(i);
    if (!isWritten(doc, i) || tokens.from(i) < from || text.includes("\n")) continue;
    readProse(tokens.from(i));
    read = tokens.to(i);
    const isLiteral = language.data.terminals[tokens.kind(i)].literal !== undefined;
    const kind = !isLiteral ? "value" : separatorsOf(language).includes(text) ? "separator" : "literal";
    words.push({ from: tokens.from(i), to: read, text, kind });
  }
  readProse(to);
  return words;
}

export function areSpelledAlike(a: readonly Word[] | readonly Atom[], b: readonly Word[] | readonly Atom[]): boolean {
  return a.length === b.length && a.every((one, i) => isAlike(one, b[i]));
}

export function isAlike(a: Word | Atom, b: Word | Atom): boolean {
  return a.text === b.text && (a.kind === "prose") === (b.kind === "prose");
}

/** Where `part` first stands in `whole`, or -1. */
export function indexOfRun(whole: readonly Atom[], part: readonly Atom[]): number {
  return whole.findIndex(
    (_, at) => at + part.length <= whole.length && part.every((one, i) => isAlike(one, whole[at + i])),
  );
}

export function withoutOuterSeparators(atoms: readonly Atom[]): readonly Atom[] {
  const isItem = ({ kind }: Atom): boolean => kind !== "separator";
  return atoms.slice(Math.max(0, atoms.findIndex(isItem)), atoms.findLastIndex(isItem) + 1);
}

export function placeIn({ places }: Atom, version: Version): Place | undefined {
  return places.find((place) => place.version === version);
}

/** Text that was deleted and typed or pasted again, mostly as it was, counts as kept. */
function matchRetyped(deleted: readonly Atom[], typed: readonly Word[]): (Atom | undefined)[] {
  const parts = diffArrays<Atom | Word>([...deleted], [...typed], {
    comparator: isAlike,
    maxEditLength: MAX_DIFFERENCES,
  });
  const matched: (Atom | undefined)[] = [];
  let next = 0;
  for (const { added, removed, count } of parts ?? []) {
    for (let i = 0; i < count && !removed; i++) matched.push(added ? undefined : deleted[next + i]);
    if (!added) next += count;
  }
  const weigh = (atoms: readonly (Atom | undefined)[]): number =>
    atoms.filter((atom) => atom?.kind === "value" || atom?.kind === "prose").length;
  return weigh(matched) > 0 && 2 * weigh(matched) > weigh(deleted) ? matched : [];
}

/** For each of a side's words, the atom of the base that it is, if any. */
function keptAtoms(base: readonly Atom[], side: Side, words: readonly Word[]): (Atom | undefined)[] {
  const byOffset = new Map(
    base.map(({ places: [{ from }], text }, index) => [keptAt(side, from, from + text.length), index]),
  );
  const kept: (Atom | undefined)[] = [];
  let [nextAtom, nextWord] = [0, 0];
  for (let i = 0; i <= words.length; i++) {
    const index = i === words.length ? base.length : byOffset.get(words[i].from);
    if (index === undefined || (i < words.length && !isAlike(base[index], words[i]))) continue;
    if (nextAtom < index && nextWord < i) {
      const retyped = matchRetyped(base.slice(nextAtom, index), words.slice(nextWord, i));
      for (const [j, atom] of retyped.entries()) kept[nextWord + j] = atom;
    }
    kept[i] = base[index];
    [nextAtom, nextWord] = [index + 1, i + 1];
  }
  return kept;
}

export function readRegion(region: Region, base: Version, sides: readonly (Side & { version: Version })[]): Reading {
  const [start, end] = [0, 1].map((): Atom => ({ text: "", kind: "prose", isNew: false, places: [] }));
  const read = (version: Version, keep: (words: Word[]) => (Atom | undefined)[]): Atom[] => {
    const range = version.rangeOf(region);
    const words = wordsIn(version.doc, range);
    const kept = keep(words);
    const atoms = words.map(
      ({ text, kind }, i): Atom => kept[i] ?? { text, kind, isNew: version !== base, places: [] },
    );
    for (const [i, atom] of [...atoms, end].entries()) {
      const [after, from] = [words[i - 1]?.to ?? range.from, words[i]?.from ?? range.to];
      const gap = version.doc.slice(after, from);
      const margin = after === 0 || gap.includes("\n") ? gap.slice(gap.lastIndexOf("\n") + 1) : undefined;
      atom.places.push({ version, from, previous: atoms[i - 1] ?? start, gap, margin });
    }
    return atoms;
  };
  const atoms = read(base, () => []);
  const lists = sides.map((side) => read(side.version, (words) => keptAtoms(atoms, side, words)));
  return { region, start, end, base: atoms, sides: lists };
}

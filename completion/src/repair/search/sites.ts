// Chooses the words at which edits are tried, where a stretch is too long to try them all.
//
// What is wrong in a long invalid span is mostly a block or bracket without its partner. That leaves a line whose
// indentation is unusual for the word that starts it, which is much cheaper to look for than to parse.

import { DEEPER, LEVEL, Passage, SHAPES } from "../../statistics/passage.ts";
import type { Source } from "../../writing/source.ts";

/** Up to this many tokens, every word is a site. */
const SHORT_STRETCH = 300;
/** All words are sites for this many tokens at the start and at the end. */
const HEAD = 24;
const TAIL = 48;
/** Odd lines are looked for in this many tokens from the start, and as many before the end. */
const SCANNED = 12_000;
const MOST_ODD_LINES = 16;

/** Every word from token `first` to `last`. */
export function wordsBetween(source: Source, first: number, last: number): number[] {
  const words: number[] = [];
  for (let index = Math.max(0, first); index <= Math.min(last, source.tokens.count); index++) {
    if (!source.isLayout(source.tokens.kind(index))) words.push(index);
  }
  return words;
}

/** The likeliest words from token `first` to `last`, ascending. */
export function sitesBetween(source: Source, from: number, last: number): number[] {
  const first = Math.max(0, from);
  if (last - first <= SHORT_STRETCH) return wordsBetween(source, first, last);
  const passages =
    last - first <= 2 * SCANNED
      ? [new Passage(source, first, last + 1)]
      : [new Passage(source, first, first + SCANNED), new Passage(source, last - SCANNED, last + 1)];
  return ascending([
    ...wordsBetween(source, first, first + HEAD),
    ...oddLines(passages).filter((index) => index >= first),
    ...wordsBetween(source, last - TAIL, last),
  ]);
}

export function ascending(sites: readonly number[]): number[] {
  return [...new Set(sites)].sort((a, b) => a - b);
}

/** The words around the line breaks whose shape is the rarest for the word after them, or the one before. */
function oddLines(passages: readonly Passage[]): number[] {
  const counts = new Map<number, number>();
  const keysAt = ({ kinds, shapes }: Passage, at: number): number[] => [
    kinds[at] * SHAPES + shapes[at],
    ~(kinds[at - 1] * SHAPES + shapes[at]),
  ];
  const breaks: { passage: Passage; at: number; rarity: number }[] = [];
  for (const passage of passages) {
    for (let at = 1; at < passage.kinds.length; at++) {
      if (passage.shapes[at] < LEVEL) continue;
      for (const key of keysAt(passage, at)) counts.set(key, (counts.get(key) ?? 0) + 1);
      if (passage.shapes[at] > LEVEL || passage.vacated[at]) breaks.push({ passage, at, rarity: 0 });
    }
  }
  for (const one of breaks) {
    const { passage, at } = one;
    const [starting, ending] = keysAt(passage, at).map((key) => counts.get(key) ?? 0);
    one.rarity = (passage.shapes[at] === DEEPER ? ending : starting) / (passage.vacated[at] ? 16 : 1);
  }
  return breaks
    .sort((a, b) => a.rarity - b.rarity)
    .slice(0, MOST_ODD_LINES)
    .flatMap(({ passage, at }) => passage.indexes.slice(at - 1, at + 1));
}

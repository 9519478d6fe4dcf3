// Wording that the compiler's errors and warnings share.

import { GrammarError, type Place } from "../errors.ts";

/** Names longer than this get no suggestion, which keeps the search cheap. */
const MAX_COMPARED_LENGTH = 64;

/** Edit distance in which swapping two neighbours costs one. */
function distance(a: string, b: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] && i > 1 && j > 1) row[j] = Math.min(row[j], older[j - 2] + 1);
    }
    older = previous;
    previous = row;
  }
  return previous[b.length];
}

/** "; did you mean Term?", or nothing where no candidate is near. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  if (name.length > MAX_COMPARED_LENGTH) return "";
  let nearest = "";
  let bound = Math.floor(name.length / 3) + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - name.length) >= bound) continue;
    const found = distance(name.toLowerCase(), candidate.toLowerCase());
    if (found < bound) [nearest, bound] = [candidate, found];
  }
  return nearest ? `; did you mean ${nearest}?` : "";
}

/** A warning reads like an error: `file:line:column: reason`. */
export function warning(reason: string, place: Place): string {
  return new GrammarError(reason, place).message;
}

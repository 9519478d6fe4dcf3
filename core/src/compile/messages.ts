// Wording that the compiler's errors and warnings share.

import { editDistance } from "../algorithms.ts";
import { GrammarError, type Place } from "../errors.ts";

/** Names longer than this get no suggestion, which keeps the search cheap. */
const MAX_COMPARED_LENGTH = 64;

/** "; did you mean Term?", or nothing where no candidate is near. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  if (name.length > MAX_COMPARED_LENGTH) return "";
  let nearest = "";
  let bound = Math.floor(name.length / 3) + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - name.length) >= bound) continue;
    const found = editDistance(name.toLowerCase(), candidate.toLowerCase());
    if (found < bound) [nearest, bound] = [candidate, found];
  }
  return nearest ? `; did you mean ${nearest}?` : "";
}

/** A warning reads like an error: `file:line:column: reason`. */
export function warning(reason: string, place: Place): string {
  return new GrammarError(reason, place).message;
}

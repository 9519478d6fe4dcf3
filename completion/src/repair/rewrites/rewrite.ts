// A rewrite mends an error by changing characters, where the search changes tokens. A quote inside a string is many bad
// tokens but one bad character, and `a += b` needs more tokens than any search would try.

import type { Change, Range } from "@regraft/core/api";

export interface Rewrite {
  /** Ascending, in the offsets of the draft that it was proposed for. */
  readonly changes: readonly Change[];
  /** Names the mistake, as in "Lua has no `+=`". */
  readonly message: string;
  /** How unlikely the mistake is. It is `USUAL` where no edit of tokens could be likelier. */
  readonly penalty: number;
  /** Its meaning is beyond doubt. */
  readonly isSafe?: boolean;
  /** It is usual only if the next few tokens fit too. */
  readonly isGuess?: boolean;
  /** What it makes up, in the offsets after its changes. */
  readonly placeholders?: readonly Range[];
  /** What it drops of the author's words. */
  readonly discarded?: readonly Range[];
}

// Penalties are negative log odds, on the scale of `penaltyOf` in ranking/harm.ts.
export const USUAL = 1;
export const PLAUSIBLE = 3;
export const RARE = 9;

export function byPenalty(a: { readonly penalty: number }, b: { readonly penalty: number }): number {
  return a.penalty - b.penalty;
}

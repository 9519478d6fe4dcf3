// What a parser is asked to parse, and how that can end.

export interface Region {
  /** Token indexes. */
  readonly from: number;
  readonly to: number;
  readonly state: number;
  /** The rule that the region must be; WHOLE_TEXT for a sentence. */
  readonly rule: number;
}

export const WHOLE_TEXT = -1;

export function wholeText(tokens: number): Region {
  return { from: 0, to: tokens, state: 0, rule: WHOLE_TEXT };
}

/**
 * "refused": a token cannot go on. "unfinished": the tokens end too soon. "escaped": they close something that began
 * before the region, or a conflict is open at its end.
 */
export type Outcome = "parsed" | "refused" | "unfinished" | "escaped" | "paused";

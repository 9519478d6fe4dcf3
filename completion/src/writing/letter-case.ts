// The ways to spell a keyword whose letter case does not matter.

export type LetterCase = "upper" | "lower" | "capitalized" | "as declared";

export function inCase(keyword: string, letterCase: LetterCase): string {
  if (letterCase === "as declared") return keyword;
  if (letterCase === "capitalized") return keyword[0].toUpperCase() + keyword.slice(1).toLowerCase();
  return letterCase === "upper" ? keyword.toUpperCase() : keyword.toLowerCase();
}

/** The case that the beginning of a word implies; undefined without letters. */
export function caseOf(typed: string): LetterCase | undefined {
  const lower = typed.toLowerCase();
  const upper = typed.toUpperCase();
  if (lower === upper) return undefined;
  return typed === upper ? "upper" : typed[0] === lower[0] ? "lower" : "capitalized";
}

// Questions about the text of tokens.

import { Scanner } from "@regraft/core/runtime/dfa";
import type { Grammar } from "@regraft/core/runtime/grammar";

export function isWord(text: string): boolean {
  return /^[\p{L}_$][\p{ID_Continue}$]*$/u.test(text);
}

/** Whether the token `left` would lex differently with `right` straight after it. */
export function merges({ dfa }: Grammar, left: string, right: string): boolean {
  if (left === "" || right === "") return false;
  const scanner = new Scanner(dfa, left + right);
  const action = scanner.scan(dfa.starts[0], 0);
  return action >= 0 && scanner.end > left.length;
}

/** A caseless keyword as `select`, `SELECT` or `Select`, after the letters typed so far; undefined without any. */
export function inTypedCase(keyword: string, typed: string): string | undefined {
  if (typed === "") return undefined;
  const [lower, upper] = [typed.toLowerCase(), typed.toUpperCase()];
  if (lower === upper) return undefined;
  if (typed === upper) return keyword.toUpperCase();
  const isCapitalized = typed[0] !== lower[0];
  return (isCapitalized ? keyword[0].toUpperCase() : keyword[0].toLowerCase()) + keyword.slice(1).toLowerCase();
}

/** Letter case is ignored, and so is the quote that opens a quoted name. */
export function beginsWith(text: string, typed: string): boolean {
  if (typed === "") return true;
  const [whole, start] = [text.toLowerCase(), typed.toLowerCase()];
  return whole.startsWith(start) || (!isWord(text[0]) && isWord(typed) && whole.startsWith(start, 1));
}

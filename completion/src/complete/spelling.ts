// Questions about the text of tokens.

import type { Grammar } from "@regraft/core/language";
import { Scanner } from "@regraft/core/lexing";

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

/** Letter case is ignored, and so is the quote that opens a quoted name. */
export function beginsWith(text: string, typed: string): boolean {
  if (typed === "") return true;
  const [whole, start] = [text.toLowerCase(), typed.toLowerCase()];
  return whole.startsWith(start) || (!isWord(text[0]) && isWord(typed) && whole.startsWith(start, 1));
}

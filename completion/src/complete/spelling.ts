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

/** Letter case is ignored. */
export function beginsWith(text: string, typed: string): boolean {
  return text.slice(0, typed.length).toLowerCase() === typed.toLowerCase();
}

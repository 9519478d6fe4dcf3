// Questions about the text of tokens.

import type { Grammar } from "@regraft/core/language";
import { type LexerState, Scanner } from "@regraft/core/lexing";
import { startOf } from "./lexing.ts";

export function isWord(text: string): boolean {
  return /^[\p{L}_$][\p{ID_Continue}$]*$/u.test(text);
}

/** Whether the token `left` would lex differently with `right` straight after it. `state` is the lexer's before it. */
export function merges(grammar: Grammar, left: string, right: string, state?: LexerState): boolean {
  if (left === "" || right === "") return false;
  const scanner = new Scanner(grammar.dfa, left + right);
  const action = scanner.scan(state ? startOf(grammar, state) : grammar.dfa.starts[0], 0);
  return action >= 0 && scanner.end > left.length;
}

/** Letter case is ignored. */
export function beginsWith(text: string, typed: string): boolean {
  return text.slice(0, typed.length).toLowerCase() === typed.toLowerCase();
}

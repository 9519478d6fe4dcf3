// Carries parse stacks over an error by one token edit at the refused token. No edit is preferred to another that
// fits as well: the result has the stacks of them all.

import type { Grammar } from "@regraft/core/runtime/grammar";
import { END } from "@regraft/core/runtime/language-data";
import { type Context, recognizerOf } from "@regraft/core/runtime/recognizer";
import type { Tokens } from "@regraft/core/runtime/tokens";

/** The stacks at token `index`, given those `before` the token `refused`. Empty where no single edit gets there. */
export function mendedContext(
  grammar: Grammar,
  tokens: Tokens,
  before: Context,
  refused: number,
  index: number,
): Context {
  if (before.length === 0) return before;
  const recognizer = recognizerOf(grammar);
  const { terminals, lexer } = grammar.data;
  const readFrom = (from: number, start: Context): Context => {
    let context = start;
    for (let at = from; at < index && context.length > 0; at++) context = recognizer.advance(context, tokens.kind(at));
    return context;
  };
  const kind = tokens.kind(refused);
  const like = terminals[kind].invalid?.like;
  const asMeant = like === undefined ? [] : readFrom(refused + 1, recognizer.advance(before, like));
  if (asMeant.length > 0) return asMeant;
  // Indents and dedents come in pairs, so one edit cannot add or remove either.
  const isPaired = (terminal: number): boolean =>
    terminal === lexer.layout?.indent || terminal === lexer.layout?.dedent;
  const afterOneMore = recognizer
    .expected(before)
    .flatMap((terminal) => (terminal === END || isPaired(terminal) ? [] : recognizer.advance(before, terminal)));
  const inserted = readFrom(refused, afterOneMore);
  // With nothing after it to bear that out, a token that fits nowhere near may as well begin something new.
  if (isPaired(kind) || (inserted.length === 0 && index === refused + 1)) return inserted;
  const kept = [...inserted, ...readFrom(refused + 1, before)];
  // Nearly anything fits after some replacement, so those come last.
  return kept.length > 0 ? kept : readFrom(refused + 1, afterOneMore);
}

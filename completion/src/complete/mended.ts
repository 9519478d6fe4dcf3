// Carries parse stacks over an error by one token edit. No edit is preferred to another that fits as well: the result
// has the stacks of them all.

import type { Document } from "@regraft/core/document";
import { type Context, END, recognizerOf } from "@regraft/core/language";
import { isKeyword, isNameClass } from "./structure.ts";

/** The stacks at token `index`, after the error at token `refused`. Empty where no single edit gets there. */
export function mendedContext(
  { language, tokens }: Document,
  refused: number,
  index: number,
  contextBefore: (token: number) => Context,
): Context {
  const recognizer = recognizerOf(language);
  const { terminals, lexer } = language.data;
  const readFrom = (from: number, start: Context): Context => {
    let context = start;
    for (let at = from; at < index && context.length > 0; at++) context = recognizer.advance(context, tokens.kind(at));
    return context;
  };
  const afterAny = (context: Context, suits: (terminal: number) => boolean): Context =>
    recognizer.expected(context).flatMap((terminal) => (suits(terminal) ? recognizer.advance(context, terminal) : []));
  // Indents and dedents come in pairs, so one edit cannot add or remove either.
  const isPaired = (terminal: number): boolean =>
    terminal === lexer.layout?.indent || terminal === lexer.layout?.dedent;

  const before = contextBefore(refused);
  if (before.length === 0) return before;
  const kind = tokens.kind(refused);
  const like = terminals[kind].invalid?.like;
  const asMeant = like === undefined ? [] : readFrom(refused + 1, recognizer.advance(before, like));
  if (asMeant.length > 0) return asMeant;

  const afterOneMore = afterAny(before, (terminal) => terminal !== END && !isPaired(terminal));
  // A misspelt keyword passes for a name, so its error shows one token late.
  const followsName = refused > 0 && isNameClass(language, tokens.kind(refused - 1));
  const respelt = followsName ? afterAny(contextBefore(refused - 1), (other) => isKeyword(language, other)) : [];
  const kept = readFrom(refused, [...afterOneMore, ...respelt]);
  // With nothing after it to bear that out, a token that fits nowhere near may as well begin something new.
  if (isPaired(kind) || (kept.length === 0 && index === refused + 1)) return kept;
  const keptOrDropped = [...kept, ...readFrom(refused + 1, before)];
  // Nearly anything fits after some replacement, so those come last.
  return keptOrDropped.length > 0 ? keptOrDropped : readFrom(refused + 1, afterOneMore);
}

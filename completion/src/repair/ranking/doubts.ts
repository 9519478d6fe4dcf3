// The edits of tokens that are never safe, however likely they are.

import { countBefore, quote, type Refusal } from "@regraft/core/document";
import { conventionsOf } from "@regraft/core/language";
import type { Source } from "../../writing/source.ts";
import type { WordEdit } from "../search/threads.ts";

export function isWord(text: string): boolean {
  return /^\p{L}/u.test(text);
}

export function isOperator({ grammar }: Source, terminal: number): boolean {
  return grammar.data.terminals[terminal].highlight === "operator";
}

export function isDoubled({ tokens }: Source, index: number): boolean {
  return [index - 1, index + 1].some((at) => at >= 0 && tokens.text(at) === tokens.text(index));
}

/** Whether the text is a separator or a terminator. */
function isBoundary({ grammar }: Source, text: string): boolean {
  const { separators, terminators } = conventionsOf(grammar);
  return separators.includes(text) || terminators.includes(text);
}

export function doubtOfInsertion(source: Source, { index, terminal, line, indentation }: WordEdit): string | undefined {
  const { tokens, grammar, layout } = source;
  const before = source.wordBefore(index);
  const nesting = source.nesting(terminal);
  if (layout && indentation !== undefined && nesting === 0) return "it makes up a body";
  if (isOperator(source, terminal)) return "it makes up an operator";
  const { literal = "" } = grammar.data.terminals[terminal];
  // Only one keyword may fit, as `DELETE` does before `FROM t`, and still not be the one that was meant.
  const isFirst = before < 0 || line === "next" || conventionsOf(grammar).terminators.includes(tokens.text(before));
  if (isFirst && isWord(literal)) return "it guesses what kind of statement this is";
  if (before < 0) return undefined;
  if (nesting < 0 && source.nesting(tokens.kind(before)) > 0) {
    return `what follows ${quote(tokens.text(before))} may only be unfinished`;
  }
  const isName = (at: number): boolean => isWord(tokens.text(at)) && source.isValue(tokens.kind(at));
  const isLink = nesting === 0 && !isWord(literal) && !isBoundary(source, literal);
  const joins = isLink && isName(before) && isName(index) && source.indentationAt(index) === undefined;
  return joins ? "it joins two names" : undefined;
}

/** A keyword or an operator says what the author wanted, unless it stands twice. So may what the lexer cannot read. */
export function doubtOfRemoval(source: Source, { action, index, terminal }: WordEdit): string | undefined {
  const { tokens, grammar } = source;
  const [text, kind] = [tokens.text(index), tokens.kind(index)];
  const isMeaningful = isWord(text) || isOperator(source, kind);
  const isRepeat = action === "delete" && isWord(text) && isDoubled(source, index);
  if (grammar.data.terminals[kind].invalid || (isMeaningful && !isRepeat)) return `it drops ${quote(text)}`;
  return action === "replace" && isOperator(source, terminal) ? "it makes up an operator" : undefined;
}

/**
 * Whether the word fitted where it stands, and its construct then broke off: at the end of a line or of the text, a
 * closing bracket, a separator or a keyword. A separator too many leaves nothing unfinished but a list.
 */
export function isUnfinished(source: Source, refusals: readonly Refusal[], index: number): boolean {
  const { tokens } = source;
  const refusal = refusals[countBefore(refusals, index)];
  const next = source.wordFrom(index + 1);
  if (!refusal || refusal.token === index || refusal.token > next + 1) return false;
  if (source.nesting(tokens.kind(index)) !== 0 || isBoundary(source, tokens.text(index))) return false;
  if (tokens.text(index) === tokens.text(next)) return false;
  const error = source.wordFrom(refusal.token);
  return (
    error === tokens.count ||
    source.indentationAt(error) !== undefined ||
    source.nesting(tokens.kind(error)) < 0 ||
    isBoundary(source, tokens.text(error)) ||
    (error === next && isWord(tokens.text(next)) && !source.isValue(tokens.kind(next)))
  );
}

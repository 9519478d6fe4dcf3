// The edits of tokens that are never safe, however likely they are.

import { countBefore, quote, type Refusal } from "@regraft/core/document";
import { conventionsOf, perGrammar } from "@regraft/core/language";
import type { Source } from "../../writing/source.ts";
import { softReadingsOf } from "../rewrites/rule-match.ts";
import type { WordEdit } from "../search/threads.ts";

const LINE = 200;
const OPERATOR = /^(?![.:]$)[-+*/%<>=!&|^~?@#$.:\p{Sm}]+$/u;

export function isWord(text: string): boolean {
  return /^\p{L}/u.test(text);
}

/** The terminals that the grammar highlights as operators. If it highlights none, their spelling decides. */
const operatorsOf = /* @__PURE__ */ perGrammar(({ data: { terminals, brackets } }) => {
  const declared = terminals.map(({ highlight }) => highlight === "operator");
  if (declared.includes(true)) return declared;
  return terminals.map(({ literal = "" }, kind) => OPERATOR.test(literal) && !brackets.flat().includes(kind));
});

export function isOperator({ grammar }: Source, terminal: number): boolean {
  return operatorsOf(grammar)[terminal];
}

export function isDoubled({ tokens }: Source, index: number): boolean {
  return [index - 1, index + 1].some((at) => at >= 0 && tokens.text(at) === tokens.text(index));
}

/** Whether the text is a separator or a terminator. */
function isBoundary({ grammar }: Source, text: string): boolean {
  const { separators, terminators } = conventionsOf(grammar);
  return separators.includes(text) || terminators.includes(text);
}

/** Whether a mark such as `.` would join two names on a line. With `orSoft`, the second may be a soft keyword. */
export function joinsNames(source: Source, { index, terminal }: WordEdit, orSoft = false): boolean {
  const { literal = "" } = source.grammar.data.terminals[terminal];
  const isLink = literal !== "" && source.nesting(terminal) === 0 && !isWord(literal) && !isBoundary(source, literal);
  const before = source.wordBefore(index);
  const isSecondName =
    isName(source, index) || (orSoft && softReadingsOf(source.grammar).has(source.tokens.kind(index)));
  return isLink && isName(source, before) && isSecondName && source.indentationAt(index) === undefined;
}

export function isName(source: Source, index: number): boolean {
  return index >= 0 && isWord(source.tokens.text(index)) && source.isValue(source.tokens.kind(index));
}

export function doubtOfInsertion(source: Source, edit: WordEdit): string | undefined {
  const { index, terminal, line, indentation } = edit;
  const { tokens, grammar, layout } = source;
  const [before, next] = [source.wordBefore(index), source.wordFrom(index)];
  const nesting = source.nesting(terminal);
  if (layout && indentation !== undefined && nesting === 0) return "it makes up a body";
  if (isOperator(source, terminal)) return "it makes up an operator";
  if (joinsNames(source, edit)) return "it joins two names";
  if (before < 0) return undefined;
  const [left, right] = [tokens.text(before), tokens.text(next)];
  if (nesting < 0 && source.nesting(tokens.kind(before)) > 0)
    return `what follows ${quote(left)} may only be unfinished`;
  const gap = source.gapBefore(next);
  if (next === tokens.count) {
    const isInBlock =
      line === "own" || /\n[ \t]+[^\n]*$/.test(source.slice(Math.max(0, tokens.to(before) - LINE), tokens.to(before)));
    if (isInBlock || (gap === "" && source.isValue(tokens.kind(before)))) return "the text may have been cut off";
  }
  // `1..5`, `1 000`, `5 days` and `int x` are each one thing in some other notation.
  const { literal = "" } = grammar.data.terminals[terminal];
  const areValues = source.isValue(tokens.kind(before)) && source.isValue(tokens.kind(next)) && !/[\r\n]/.test(gap);
  const mayBeOne = gap === "" || (/[\p{L}\d]$/u.test(left) && /^(\p{L}|\d{3}\b)/u.test(right));
  const splits = isBoundary(source, literal) && areValues && mayBeOne;
  return splits ? `${quote(left + gap + right)} may be meant as one thing` : undefined;
}

/**
 * Whether a word stands apart, and cannot go on from the text before it. One that touches its neighbour may be part of
 * another language's operator, and a soft keyword may be a name.
 */
function isOutOfPlace(source: Source, refusals: readonly Refusal[], index: number): boolean {
  const isRefused = refusals[countBefore(refusals, index)]?.token === index;
  const [before, after] = [source.gapBefore(index), source.gapBefore(source.wordFrom(index + 1))];
  return isRefused && before !== "" && after !== "" && !softReadingsOf(source.grammar).has(source.tokens.kind(index));
}

/** A keyword or an operator says what the author wanted, unless it is a stray. So may what the lexer cannot read. */
export function doubtOfRemoval(source: Source, refusals: readonly Refusal[], edit: WordEdit): string | undefined {
  const { action, index, terminal } = edit;
  const { tokens, grammar } = source;
  const [text, kind] = [tokens.text(index), tokens.kind(index)];
  const isMeaningful = isWord(text) || isOperator(source, kind);
  const isStray =
    action === "delete" && ((isWord(text) && isDoubled(source, index)) || isOutOfPlace(source, refusals, index));
  if (grammar.data.terminals[kind].invalid || (isMeaningful && !isStray)) return `it drops ${quote(text)}`;
  const next = source.wordFrom(index + 1);
  const touchesNext = source.gapBefore(next) === "" && next < tokens.count;
  // `.5` and `- 5` are not `5`, and `build.web` is not `build needs web`.
  const isNumeric = (text === "-" || (text === "." && touchesNext)) && /^\d/.test(tokens.text(next));
  if (isNumeric) return `${quote(text)} may be part of the number`;
  const isInWord = touchesNext && source.gapBefore(index) === "" && isName(source, index - 1) && isName(source, next);
  if (action === "replace" && isInWord && isWord(grammar.data.terminals[terminal].literal ?? ""))
    return `${quote(tokens.text(index - 1) + text + tokens.text(next))} may be meant as one thing`;
  const isSeparator = conventionsOf(grammar).separators.includes(text);
  if (isSeparator && action === "replace") return "it regroups the items of a list";
  const isLast = next === tokens.count || conventionsOf(grammar).terminators.includes(tokens.text(next));
  if (isSeparator && isLast) return `it removes ${quote(text)}, which may only be unfinished`;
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

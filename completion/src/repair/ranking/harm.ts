// What edits of tokens would do to the author if they were the wrong guess. Ranking adds this to how unlikely they are.

import type { Refusal } from "@regraft/core/document";
import { countBefore, quote } from "@regraft/core/document";
import { conventionsOf } from "@regraft/core/language";
import type { Source } from "../../writing/source.ts";
import type { Edit, WordEdit } from "../search/threads.ts";
import { slipOf } from "./slips.ts";
import { WEIGHTS } from "./weights.ts";

export interface Verdict {
  /** How unlikely it is that the names and values which they drop were typed for nothing. */
  readonly oddness: number;
  readonly harm: number;
  /** What their score has counted for losing and making up values, which these two count anew. */
  readonly weighed: number;
  /** Why they must not be applied unseen, however likely they are. */
  readonly doubt?: string;
  /** The first of the author's words that they take away, other than brackets. */
  readonly removed?: string;
  /** They drop a name or value, or something unfinished. */
  readonly loses: boolean;
  /** They make up a name or value. */
  readonly invents: boolean;
  /** They take away the token that was typed last. */
  readonly undoesTyping?: boolean;
  /** Words that are only misspelt keywords, so that replacing them loses nothing. */
  readonly respelt: readonly string[];
}

const UNFINISHED = 9;
const LOST_WORD = 1.5;
/** Nobody types a value for a mark, so `[1 2 3]` is not `[1, 3]`. */
const LOST_FOR_A_MARK = 4;
const LOST_SEPARATOR = -2;
const LOST_OPERATOR = 1;
const LOST_OPENER = 1.5;
const MID_LINE_CLOSER = 3;
const REST_OF_LINE = 12;
const JUST_TYPED = 20;
/** One typo in four letters. */
const LEAST_LIKENESS = 0.54;

export function judge(source: Source, refusals: readonly Refusal[], edits: readonly Edit[], near?: number): Verdict {
  const { tokens, grammar } = source;
  const respelt: string[] = [];
  let [oddness, harm, weighed, loses, invents, undoesTyping] = [0, 0, 0, false, false, false];
  let doubt: string | undefined;
  let removed: string | undefined;
  for (const edit of edits) {
    if (edit.action === "layout") continue;
    const slip = slipOf(source, edit);
    const [loss, invention] = [-WEIGHTS.loss * (slip.loss ?? 0), -WEIGHTS.invention * (slip.invention ?? 0)];
    oddness += loss;
    harm += invention;
    weighed += loss + invention;
    invents ||= slip.invention === 1;
    if (edit.change) {
      doubt ??= "it changes how the text after it is read";
      continue;
    }
    if (edit.action === "insert") {
      harm += handicapOf(source, edit);
      doubt ??= doubtOfInsertion(source, edit);
      continue;
    }
    const text = tokens.text(edit.index);
    if ((slip.misspelt ?? 0) >= LEAST_LIKENESS) {
      respelt.push(text);
      continue;
    }
    if (slip.malformed) {
      doubt ??= `it guesses what ${quote(text)} was meant to be`;
      continue;
    }
    const kind = tokens.kind(edit.index);
    if (near !== undefined && tokens.from(edit.index) < near && near <= tokens.to(edit.index)) undoesTyping = true;
    if (source.nesting(kind) !== 0) {
      doubt ??= doubtOfRemoval(source, edit);
      continue;
    }
    removed ??= text;
    loses ||= slip.loss === 1;
    if (grammar.data.terminals[kind].invalid) doubt ??= `it drops ${quote(text)}`;
    else if (!source.isValue(kind) && isUnfinished(source, refusals, edit)) {
      harm += UNFINISHED;
      loses = true;
      doubt ??= `it removes ${quote(text)}, which may only be unfinished`;
    } else if (slip.loss) oddness += edit.action === "replace" ? LOST_FOR_A_MARK : 0;
    else if (edit.action === "replace" || !conventionsOf(grammar).separators.includes(text)) harm += LOST_WORD;
    doubt ??= doubtOfRemoval(source, edit);
  }
  return {
    oddness,
    harm: harm + (undoesTyping ? JUST_TYPED : 0),
    weighed,
    doubt,
    removed,
    loses,
    invents,
    undoesTyping,
    respelt,
  };
}

/**
 * The weights are fitted to slips that strike any token alike. People type from left to right, so they rather forget the
 * last closers of a line than one in its middle, or an opener, and a comma rather than an operator. That
 * orders rivals, but makes none of them safe.
 */
function handicapOf(source: Source, { index, terminal }: WordEdit): number {
  const { tokens, grammar } = source;
  const nesting = source.nesting(terminal);
  const isSeparator = conventionsOf(grammar).separators.includes(grammar.data.terminals[terminal].literal ?? "");
  if (isOperator(source, terminal)) return LOST_OPERATOR;
  if (nesting >= 0) return isSeparator ? LOST_SEPARATOR : nesting * LOST_OPENER;
  const next = source.wordFrom(index);
  const isEmpty = index > 0 && source.nesting(tokens.kind(Math.max(0, source.wordBefore(index)))) > 0;
  const rest = source.slice(tokens.endBefore(source.wordBefore(index) + 1), tokens.from(next) + REST_OF_LINE);
  const endsLine =
    /^(?:[ \t]|\p{Pe})*[^\p{L}\p{N}\s]?[ \t]*(?:[\r\n]|$)/u.test(rest) || source.indentationAt(next) !== undefined;
  if (isEmpty && source.indentationAt(next) !== undefined) return MID_LINE_CLOSER;
  return endsLine ? 0 : MID_LINE_CLOSER;
}

function isOperator({ grammar }: Source, terminal: number): boolean {
  return grammar.data.terminals[terminal].highlight === "operator";
}

/** A keyword or an operator says what the author wanted, unless it stands twice. */
function doubtOfRemoval(source: Source, { action, index, terminal }: WordEdit): string | undefined {
  const { tokens } = source;
  const text = tokens.text(index);
  if (action === "delete" && [index - 1, index + 1].some((at) => at >= 0 && tokens.text(at) === text)) return undefined;
  if (/^\p{L}/u.test(text) || isOperator(source, tokens.kind(index))) return `it drops ${quote(text)}`;
  return action === "replace" && isOperator(source, terminal) ? "it makes up an operator" : undefined;
}

function doubtOfInsertion(source: Source, { index, terminal, indentation }: WordEdit): string | undefined {
  const { tokens, grammar, layout } = source;
  const before = source.wordBefore(index);
  const nesting = source.nesting(terminal);
  if (layout && indentation !== undefined && nesting === 0) return "it makes up a body";
  if (isOperator(source, terminal)) return "it makes up an operator";
  const { separators, terminators } = conventionsOf(grammar);
  const { literal = "" } = grammar.data.terminals[terminal];
  const isName = (at: number): boolean => at >= 0 && /^\p{L}/u.test(tokens.text(at)) && source.isValue(tokens.kind(at));
  const isLink = /^\p{P}$/u.test(literal) && nesting === 0 && ![...separators, ...terminators].includes(literal);
  if (isLink && isName(before) && isName(index) && source.indentationAt(index) === undefined)
    return "it joins two names";
  const isEmpty = nesting < 0 && before >= 0 && source.nesting(tokens.kind(before)) > 0;
  return isEmpty ? `what follows ${quote(tokens.text(before))} may only be unfinished` : undefined;
}

/**
 * Whether the word fitted where it stands, and its construct then broke off: at the end of a line or of the text, a
 * closing bracket, a separator or a keyword. A separator too many leaves nothing unfinished but a list.
 */
function isUnfinished(source: Source, refusals: readonly Refusal[], { index }: WordEdit): boolean {
  const { tokens, grammar } = source;
  const refusal = refusals[countBefore(refusals, index)];
  const next = source.wordFrom(index + 1);
  if (!refusal || refusal.token === index || refusal.token > next + 1) return false;
  const { separators, terminators } = conventionsOf(grammar);
  const marks = [...separators, ...terminators];
  const [word, after] = [tokens.text(index), tokens.text(next)];
  if (marks.includes(word) || word === after) return false;
  const error = source.wordFrom(refusal.token);
  const breaksOff =
    error === tokens.count ||
    source.indentationAt(error) !== undefined ||
    source.nesting(tokens.kind(error)) < 0 ||
    marks.includes(tokens.text(error));
  return breaksOff || (error === next && /^\p{L}/u.test(after) && !source.isValue(tokens.kind(next)));
}

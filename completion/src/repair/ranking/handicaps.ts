// The weights are fitted to slips that strike any token alike, and people's do not. They type from left to right, so
// they lose count of closers at the end of a line, and seldom forget or mistype an opener. They forget a comma rather
// than an operator, and type a word twice rather than one that they did not mean.
//
// A handicap is added to an edit's penalty. The numbers are set by judgement.

import { conventionsOf } from "@regraft/core/language";
import type { Source } from "../../writing/source.ts";
import type { WordEdit } from "../search/threads.ts";
import { isDoubled, isName, isOperator, isWord, joinsNames } from "./doubts.ts";

const LOST_SEPARATOR = -2;
/** In the brackets of a call, a list is likelier still than one long expression. */
const LOST_ARGUMENT_SEPARATOR = -5;
const LOST_OPERATOR = 1;
/** Had it been forgotten, no space would stand between the names. */
const LOST_LINK = 2;
const LOST_OPENER = 1.5;
const LOST_MID_LINE = 3;
/** The closer of brackets whose content starts on the next line. */
const LOST_BEFORE_CONTENT = 7;
const STRAY_WORD = 1.5;
const STRAY_MID_LINE = 2;
const DOUBLED_WORD = -6;
const BRACKET_FOR_A_MARK = 5;
const REST_OF_LINE = 12;
const LONGEST_ARGUMENTS = 60;

export function handicapOf(source: Source, edit: WordEdit): number {
  return edit.action === "insert" ? ofInsertion(source, edit) : ofRemoval(source, edit);
}

function ofInsertion(source: Source, edit: WordEdit): number {
  const { index, terminal } = edit;
  const nesting = source.nesting(terminal);
  if (isOperator(source, terminal)) return LOST_OPERATOR;
  if (joinsNames(source, edit, true)) return LOST_LINK;
  if (isSeparator(source, terminal)) return isInCall(source, index) ? LOST_ARGUMENT_SEPARATOR : LOST_SEPARATOR;
  if (nesting >= 0) return nesting * LOST_OPENER;
  const before = source.wordBefore(index);
  const isAfterOpener = before >= 0 && source.nesting(source.tokens.kind(before)) > 0;
  if (isAfterOpener && source.indentationAt(index)) return LOST_BEFORE_CONTENT;
  return endsLine(source, index) ? 0 : LOST_MID_LINE;
}

function ofRemoval(source: Source, { action, index, terminal }: WordEdit): number {
  const { tokens } = source;
  const kind = tokens.kind(index);
  const nesting = source.nesting(kind);
  if (action === "replace") {
    if (isSeparator(source, kind) && source.nesting(terminal) !== 0) return BRACKET_FOR_A_MARK;
    if (nesting === 0) return source.isValue(kind) ? 0 : STRAY_WORD;
    return source.nesting(terminal) === nesting ? 0 : BRACKET_FOR_A_MARK;
  }
  if (nesting !== 0) return nesting > 0 ? LOST_OPENER : endsLine(source, index) ? 0 : STRAY_MID_LINE;
  if (isWord(tokens.text(index)) && isDoubled(source, index) && !isConstant(source, kind)) return DOUBLED_WORD;
  return source.isValue(kind) || isSeparator(source, kind) ? 0 : STRAY_WORD;
}

/** `[true true]` lacks a comma. */
function isConstant({ grammar }: Source, terminal: number): boolean {
  return grammar.data.terminals[terminal].highlight === "constant";
}

function isSeparator({ grammar }: Source, terminal: number): boolean {
  return conventionsOf(grammar).separators.includes(grammar.data.terminals[terminal].literal ?? "");
}

/** Whether the innermost bracket around the gap before `index` opens on its line, and directly after a name. */
function isInCall(source: Source, index: number): boolean {
  const { tokens } = source;
  let depth = 0;
  for (let at = index - 1; at > Math.max(0, index - LONGEST_ARGUMENTS) && !startsLine(source, at + 1); at--) {
    depth -= source.nesting(tokens.kind(at));
    if (depth < 0) return tokens.text(at) === "(" && source.gapBefore(at) === "" && isName(source, at - 1);
  }
  return false;
}

/** Whether, from the word at `index` on, its line has only closing brackets and a last mark such as a comma. */
function endsLine(source: Source, index: number): boolean {
  const { tokens } = source;
  for (let at = index; at < index + REST_OF_LINE && !startsLine(source, at); at++) {
    if (source.nesting(tokens.kind(at)) >= 0) return !source.isValue(tokens.kind(at)) && startsLine(source, at + 1);
  }
  return true;
}

function startsLine(source: Source, index: number): boolean {
  const word = source.wordFrom(index);
  return word >= source.tokens.count || source.indentationAt(word) !== undefined;
}

// What kind of slip an edit takes back, as signals.

import { editDistance } from "@regraft/core/document";
import type { Source } from "../../writing/source.ts";
import type { Edit, LayoutEdit, WordEdit } from "../search/threads.ts";
import { isWord } from "./doubts.ts";
import type { Signals } from "./weights.ts";

/** Marks that share a key, or look alike. */
const CONFUSED = [":;", ".,", ",;", ":=", ".:"];
/** `=` is one character away from both `==` and `!=`, but is this many times more like the first. */
const UNDOUBLED = 3;
const SEPARATOR_BONUS = 5;
const MOST_COLUMNS = 12;
const LONGEST_KEYWORD = 32;

export function slipOf(source: Source, edit: Edit): Signals {
  if (edit.action === "layout") return layoutSlip(source, edit);
  const signals = wordSlip(source, edit);
  if (discards(source, edit) && !signals.misspelt && !signals.strayJunk) signals.loss = 1;
  if (edit.action !== "delete" && source.isValue(edit.terminal) && !signals.misspelt && !signals.malformed)
    signals.invention = 1;
  return signals;
}

function wordSlip(source: Source, edit: WordEdit): Signals {
  const { terminals } = source.grammar.data;
  const { literal } = terminals[edit.terminal];
  const nesting = source.nesting(edit.terminal);
  if (edit.action === "insert") {
    if (literal === undefined) return { lostValue: 1 };
    if (source.layout && edit.indentation !== undefined)
      return { lostKeyword: 1, ...bodySignals(source, edit.index, edit.indentation) };
    if (nesting !== 0) return nesting > 0 ? { lostOpener: 1 } : { lostCloser: 1 };
    return isWord(literal) ? { lostKeyword: 1 } : { lostMark: 1 };
  }
  const kind = source.tokens.kind(edit.index);
  const old = terminals[kind];
  if (old.invalid?.like !== undefined && !terminals[old.invalid.like].skipped) {
    const isMended = edit.action === "replace" && edit.terminal === old.invalid.like;
    if (isMended)
      return {
        malformed: 1,
        closedEarly: edit.text === undefined ? 0 : closedEarliness(source, edit.index, edit.text),
      };
  }
  if (edit.action === "delete") {
    if (old.literal !== undefined)
      return nesting === 0 ? { strayLiteral: 1 } : nesting > 0 ? { strayOpener: 1 } : { strayCloser: 1 };
    return old.sample === undefined && (old.invalid?.like === undefined || terminals[old.invalid.like].skipped)
      ? { strayJunk: 1 }
      : { strayValue: 1 };
  }
  if (literal === undefined) return old.literal === undefined ? { wrongValue: 1 } : { literalForValue: 1 };

  const { tokens } = source;
  const text = tokens.to(edit.index) - tokens.from(edit.index) > LONGEST_KEYWORD ? "" : tokens.text(edit.index);
  const signals: Signals = old.literal === undefined ? { valueForLiteral: 1 } : { wrongLiteral: 1 };
  if (isWord(literal) && isWord(old.literal ?? "")) signals.wrongKeyword = 1;
  if (nesting !== 0 && nesting === source.nesting(kind)) signals.wrongBracket = 1;
  else if (isWord(literal)) signals.misspelt = likeness(text.toLowerCase(), literal.toLowerCase());
  else if (isConfused(text, literal)) signals.similarMark = literal === text + text ? UNDOUBLED : 1;
  return signals;
}

/** Whether the edit loses a name or value. Mending a malformed one does not, nor does closing a comment. */
export function discards(source: Source, edit: Edit): boolean {
  if (edit.action === "insert" || edit.action === "layout") return false;
  const { terminals } = source.grammar.data;
  const kind = source.tokens.kind(edit.index);
  const like = terminals[kind].invalid?.like;
  if (like === undefined) return source.isValue(kind);
  return edit.action === "delete" ? !terminals[like].skipped : edit.terminal !== like;
}

/** An indented comment stands for a body. Code on the very next line is likelier to lack its indentation. */
function bodySignals(source: Source, index: number, indentation: string): Signals {
  const { tokens, layout } = source;
  const lines = source.linesOf(source.gapBefore(index));
  if (lines.slice(1, -1).some((line) => line.startsWith(indentation))) return { bodyForComment: 1 };
  const isLevel = index < tokens.count && tokens.kind(index - 1) === layout?.newline;
  return { bodyBeforeCode: Number(isLevel && lines.length === 2) };
}

/** Grows slowly with the length of what a string gives up. A separator at the line's end was hardly meant to be in it. */
function closedEarliness({ tokens }: Source, index: number, text: string): number {
  const old = tokens.text(index).trimEnd();
  let kept = 0;
  while (old[kept] === text[kept]) kept++;
  const rest = old.slice(kept);
  return Math.log2(2 + rest.length) - (/^[)\]}]*[,;]$/.test(rest) ? SEPARATOR_BONUS : 0);
}

function layoutSlip(source: Source, { index, old, tokens, cost, outdent }: LayoutEdit): Signals {
  if (cost === 0) return {};
  const { layout } = source;
  const [broke, breaks] = [old, tokens].map(([first]) => first === layout?.newline);
  if (broke === breaks) {
    const dragsNextLine = Number(outdent > 0 && dragsNext(source, index, outdent));
    return { wrongIndentation: 1, columnsMoved: Math.min(Math.abs(outdent), MOST_COLUMNS), dragsNextLine };
  }
  if (breaks) return { lostLineBreak: 1 };
  const opensBlock = layout?.openers.includes(source.tokens.kind(Math.max(0, source.wordBefore(index))));
  return opensBlock ? { joinedBlock: 1 } : { strayLineBreak: 1 };
}

/** Whether the line after the one at `index` has to follow it out, without being its body. */
function dragsNext(source: Source, index: number, outdent: number): boolean {
  const next = source.nextLogicalLine(source.wordFrom(index + 1), false);
  if (next >= source.tokens.count || source.layout?.openers.includes(source.tokens.kind(source.wordBefore(next))))
    return false;
  return (source.indentationAt(next)?.length ?? 0) > (source.indentationAt(index)?.length ?? 0) - outdent;
}

function isConfused(a: string, b: string): boolean {
  if (a === "" || isWord(a)) return false;
  return a.length === b.length ? CONFUSED.includes(a + b) || CONFUSED.includes(b + a) : editDistance(a, b) === 1;
}

/** 1 for the same letters, less for each typo, and 0 from one typo in two letters. */
function likeness(a: string, b: string): number {
  if (a.length < 2 || !isWord(a)) return 0;
  // Two swapped letters are half a typo here, or `od` would be nothing like `do`.
  const share = editDistance(a, b, a.length === 2 ? 0.5 : 1) / Math.max(a.length, b.length);
  return share < 0.5 ? 1 - 1.8 * share : 0;
}

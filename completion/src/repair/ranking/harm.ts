// What edits of tokens would do to the author if they were the wrong guess. Ranking adds this to how unlikely they are.

import { type Document, quote } from "@regraft/core/document";
import type { Source } from "../../writing/source.ts";
import { softReadingsOf } from "../rewrites/rule-match.ts";
import type { Edit } from "../search/threads.ts";
import { doubtOfInsertion, doubtOfRemoval, isDoubled, isOperator, isUnfinished, isWord } from "./doubts.ts";
import { handicapOf } from "./handicaps.ts";
import { slipOf } from "./slips.ts";
import { WEIGHTS } from "./weights.ts";

export interface Verdict {
  /** How unlikely it is that the names and values which they drop were typed for nothing. */
  oddness: number;
  /** What orders them among rivals, but makes none of them safe. */
  harm: number;
  /** What their score has counted for losing and making up values, which these two count anew. */
  weighed: number;
  /** Why they must not be applied unseen, however likely they are. */
  doubt?: string;
  /** They take away a word other than a bracket. */
  removes: boolean;
  /** They drop a name, a value, a keyword or an operator. */
  loses: boolean;
  /** They make up a name or value. */
  invents: boolean;
  /** They take away the token that was typed last. */
  undoesTyping: boolean;
  /** Words that are only misspelt keywords, so that replacing them loses nothing. */
  readonly respelt: string[];
}

const UNFINISHED = 9;
const LONGEST_LINE = 200;
const JUST_TYPED = 20;
/** Nobody types a value for a mark, so `[1 2 3]` is not `[1, 3]`. */
const LOST_FOR_A_MARK = 4;
/** The score has taken such a name for a keyword, which is easily a stray and seldom stands beside a separator. */
const LOST_SOFT_NAME = 12;
/** In tokens. */
const NEARBY = 300;
/** One typo in four letters. */
const LEAST_LIKENESS = 0.54;

export function harmless(): Verdict {
  return {
    oddness: 0,
    harm: 0,
    weighed: 0,
    removes: false,
    loses: false,
    invents: false,
    undoesTyping: false,
    respelt: [],
  };
}

/** Whether the word is a soft keyword that the text nearby uses as a name, as in `slice(from, to)`. */
function isNameNearby(doc: Document, source: Source, index: number): boolean {
  const { tokens } = source;
  const reading = softReadingsOf(source.grammar).get(tokens.kind(index));
  if (reading === undefined || isDoubled(source, index)) return false;
  const end = Math.min(tokens.count, index + NEARBY);
  for (let at = Math.max(0, index - NEARBY); at < end; at++) {
    if (at !== index && tokens.kind(at) === tokens.kind(index) && doc.nodeAt(tokens.from(at)).type === reading)
      return true;
  }
  return false;
}

export function judge(doc: Document, source: Source, edits: readonly Edit[], near?: number): Verdict {
  const { tokens } = source;
  const { refusals } = doc.version;
  const verdict = harmless();
  for (const edit of edits) {
    if (edit.action === "layout") {
      if (edit.cost > 0) verdict.doubt ??= "it decides which statement or block a line belongs to";
      continue;
    }
    const { action, index } = edit;
    const slip = slipOf(source, edit);
    const [loss, invention] = [-WEIGHTS.loss * (slip.loss ?? 0), -WEIGHTS.invention * (slip.invention ?? 0)];
    verdict.weighed += loss + invention;
    verdict.harm += invention;
    verdict.invents ||= invention > 0;
    const text = tokens.text(index);
    if (edit.change) verdict.doubt ??= "it changes how the text after it is read";
    else if (action === "insert") {
      verdict.harm += handicapOf(source, edit);
      verdict.doubt ??= doubtOfInsertion(source, edit);
    } else if ((slip.misspelt ?? 0) >= LEAST_LIKENESS) verdict.respelt.push(text);
    else if (slip.malformed) verdict.doubt ??= `it guesses what ${quote(text)} was meant to be`;
    else {
      verdict.harm += handicapOf(source, edit);
      verdict.removes ||= source.nesting(tokens.kind(index)) === 0;
      // `==` for `=` keeps what was typed.
      const extendsIt = action === "replace" && source.grammar.data.terminals[edit.terminal].literal?.startsWith(text);
      verdict.undoesTyping ||=
        !extendsIt && near !== undefined && tokens.from(index) < near && near <= tokens.to(index);
      const isMeaningful = isWord(text) || isOperator(source, tokens.kind(index));
      verdict.loses ||= loss > 0 || isMeaningful;
      if (loss > 0) {
        verdict.oddness += action === "replace" ? loss + LOST_FOR_A_MARK : loss;
      } else if (isNameNearby(doc, source, index)) {
        verdict.harm += LOST_SOFT_NAME;
      } else if (isUnfinished(source, refusals, index)) {
        verdict.doubt ??= `it removes ${quote(text)}, which may only be unfinished`;
        // A mark at the end of a line, such as a full stop, is as often a stray one.
        verdict.harm += isMeaningful ? UNFINISHED : 0;
      }
      verdict.doubt ??= doubtOfRemoval(source, refusals, edit);
    }
  }
  const words = edits
    .filter(({ action }) => action !== "layout")
    .map(({ index }) => tokens.from(source.wordFrom(index)));
  const isCrowded = (from: number, at: number): boolean =>
    at > 0 && from - words[at - 1] < LONGEST_LINE && !/[\r\n]/.test(source.slice(words[at - 1], from));
  if (words.some(isCrowded)) verdict.doubt ??= "several mistakes on one line may mean that it is in another notation";
  if (verdict.undoesTyping) verdict.harm += JUST_TYPED;
  return verdict;
}

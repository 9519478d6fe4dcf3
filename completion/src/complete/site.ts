// Turns an offset into a place between tokens: which word is half typed, and which layout tokens would come before it.

import type { Document } from "@regraft/core/document";
import { countBefore } from "@regraft/core/document";
import { type Grammar, perGrammar, type Quote, UNKNOWN } from "@regraft/core/language";
import { LayoutTracker, type LexerState, skippedBetween, TOKEN_WIDTH, TokenBuffer } from "@regraft/core/lexing";
import { quoteOf } from "../names/spelling.ts";
import { lineBefore } from "../writing/source.ts";
import { stateAt } from "./lexing.ts";
import { isWord, merges } from "./spelling.ts";

export interface Site {
  readonly from: number;
  readonly to: number;
  /** The text from `from` to the cursor. */
  readonly typed: string;
  /** How many of the document's tokens come before, whatever is written here. */
  readonly index: number;
  /** The layout tokens that writing here would put after those. */
  readonly layout: readonly number[];
  /** The first token after `to`. */
  readonly next: number;
  /** The lexer's at `from`. */
  readonly state?: LexerState;
  /** Set inside the quotes of a name. `from` is then the opening quote. */
  readonly quote?: Quote;
}

/** How far from the cursor, in units of text, the start of a line is looked for. */
export const REACH = 2000;

/** Null inside a string, a comment or any other token that is no word. */
export function siteAt(doc: Document, offset: number): Site | null {
  const { tokens } = doc;
  const touched = tokens.indexAfter(Math.max(0, offset - 1));
  let [from, to] = [offset, offset];
  const quote = tokens.from(touched) < offset ? quoteAround(doc, touched, offset) : undefined;
  if (tokens.from(touched) >= offset) {
    if (isInComment(doc, offset)) return null;
  } else if (quote) [from, to] = [tokens.from(touched), endOfQuoted(doc, touched, offset, quote)];
  else if (isHalfTyped(doc, touched, offset)) [from, to] = [tokens.from(touched), tokens.to(touched)];
  else if (offset < tokens.to(touched) || isUnclosed(doc, touched)) return null;
  let index = tokens.indexAfter(from);
  while (index > 0 && tokens.from(index - 1) === tokens.to(index - 1)) index--;
  const state = stateAt(doc, from);
  const layout = layoutAt(doc, from, state);
  let next = from < to ? touched + 1 : index;
  if (from === to) for (const kind of layout) if (tokens.kind(next) === kind) next++;
  return { from, to, typed: doc.slice(from, offset), index, layout, next, quote, state };
}

function quoteAround({ tokens, language }: Document, token: number, offset: number): Quote | undefined {
  const quote = quoteOf(language, tokens.slice(tokens.from(token), offset));
  const { invalid } = language.data.terminals[tokens.kind(token)];
  if (quote?.token !== language.symbolName(invalid?.like ?? tokens.kind(token))) return undefined;
  return offset < tokens.to(token) || invalid ? quote : undefined;
}

/** An opening quote that is not closed yet runs on to some later quote. That text is not the name's. */
function endOfQuoted({ tokens, language, version }: Document, token: number, offset: number, quote: Quote): number {
  const isNextRefused = version.refusals[countBefore(version.refusals, token + 1)]?.token === token + 1;
  const rest = tokens.slice(offset, tokens.to(token));
  const isClosed = !language.data.terminals[tokens.kind(token)].invalid && !/[\r\n]/.test(rest);
  return isClosed && (!isNextRefused || /^[\p{L}\p{N}_-]*$/u.test(rest.slice(0, -quote.close.length)))
    ? tokens.to(token)
    : offset;
}

const beginningsOf = perGrammar(({ data }: Grammar) => {
  const beginnings = new Set<string>();
  for (const { literal = "" } of data.terminals) {
    for (let length = 1; length < literal.length; length++) beginnings.add(literal.slice(0, length));
  }
  return beginnings;
});

/** A word always is. Punctuation is if it begins a longer mark, and is cut by the cursor or cannot stand as it is. */
function isHalfTyped(doc: Document, token: number, offset: number): boolean {
  const { tokens, language, version } = doc;
  const typed = tokens.slice(tokens.from(token), offset);
  if (language.data.terminals[tokens.kind(token)].literal !== undefined && isWord(typed)) return true;
  // The running text of a template may happen to be one word.
  if (isWord(tokens.text(token))) return !isRunningText(doc, token);
  if (!beginningsOf(language).has(typed)) return false;
  const isRefused = version.refusals[countBefore(version.refusals, token)]?.token === token;
  return offset < tokens.to(token) || isRefused || tokens.kind(token) === UNKNOWN;
}

function isRunningText(doc: Document, token: number): boolean {
  const { language, tokens } = doc;
  return (
    language.data.lexer.modes.length > 1 && merges(language, tokens.text(token), " ", stateAt(doc, tokens.from(token)))
  );
}

function isUnclosed({ tokens, language }: Document, token: number): boolean {
  const kind = language.tables.plain[tokens.kind(token)];
  if (language.data.lexer.actions.some(({ fence }) => fence?.unclosed === kind)) return true;
  return !!language.data.terminals[kind].invalid && merges(language, tokens.text(token), " ");
}

function isInComment(doc: Document, offset: number): boolean {
  const { language, tokens, version } = doc;
  if (offset === 0) return false;
  const gap = Math.max(tokens.endBefore(tokens.indexAfter(offset)), offset - 1);
  const [skipped] = skippedBetween(language, version.rope, gap, offset);
  // What is neither a token nor skipped is a line break, a byte order mark or the preamble.
  if (!skipped) return /\S/.test(doc.slice(0, Math.min(offset, 2))) && doc.positionAt(offset).line === 1;
  const text = doc.slice(skipped.from, skipped.to);
  if (!/\S/.test(text)) return false;
  return offset < skipped.to || merges(language, text, "x");
}

/** The document's own layout tokens will not do: a blank line has none, and the cursor may be inside indentation. */
export function layoutAt(doc: Document, offset: number, { layout: state }: LexerState): number[] {
  const { language } = doc;
  const { layout } = language.data.lexer;
  if (!layout) return [];
  const text = lineBefore(doc, offset);
  if (state.brackets > 0) return [];
  const out = new TokenBuffer(16);
  new LayoutTracker(language, layout, text, out, state, 0).before(UNKNOWN, text.length);
  return Array.from({ length: out.used / TOKEN_WIDTH }, (_, i) => out.cells[i * TOKEN_WIDTH]);
}

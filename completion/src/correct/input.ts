// The engines' input for a text: its tokens, and the layout tokens that would merely follow from an edit.
//
// Closing a bracket brings back the line breaks after it, and opening one hides those before its closer. So where
// brackets do not balance, the layout is worked out again as if they did, and a layout token that only one of the two
// readings has may be kept or dropped at no cost.

import { UNKNOWN } from "@regraft/core/language";
import { INITIAL_LAYOUT, LayoutTracker, TOKEN_WIDTH, TokenBuffer } from "@regraft/core/lexing";
import type { Source } from "../writing/source.ts";
import type { TokenEdit } from "../writing/write.ts";
import type { Piece } from "./chart.ts";

export interface Input {
  readonly items: readonly (number | Piece)[];
  /** Edits of the items, as edits of the text's tokens. */
  translate(edits: readonly TokenEdit[]): TokenEdit[];
}

export function inputOf(source: Source): Input {
  const { lexed: tokens } = source;
  const items: (number | Piece)[] = [];
  // For each item, its token; or for one that the text lacks, the complement of the token after it.
  const places: number[] = [];
  const layouts = balancedLayout(source);
  for (let index = 0; index <= tokens.count; index++) {
    const word = source.wordFrom(index);
    const own = Array.from({ length: word - index }, (_, at) => tokens.kind(index + at));
    const other = layouts?.get(word) ?? own;
    let shared = 0;
    while (shared < own.length && own[shared] === other[shared]) shared++;
    for (const [at, symbol] of own.entries()) {
      // Joining an indented line to the one before is one edit, which its indent and dedent pay for.
      const isFree = at >= shared || (own[at + 1] === source.layout?.indent && at + 1 < shared);
      items.push(isFree ? { symbol, deletion: 0 } : symbol);
      places.push(index + at);
    }
    for (const symbol of other.slice(shared)) {
      items.push({ symbol, deletion: 0 });
      places.push(~word);
    }
    if (word < tokens.count) items.push(tokens.kind(word));
    places.push(word);
    index = word;
  }

  function translate(edits: readonly TokenEdit[]): TokenEdit[] {
    const translated: TokenEdit[] = [];
    let next = 0;
    for (const [at, place] of places.entries()) {
      const index = place < 0 ? ~place : place;
      for (; edits[next]?.index === at && edits[next].action === "insert"; next++)
        translated.push({ ...edits[next], index });
      const edit = edits[next]?.index === at ? edits[next++] : undefined;
      const item = items[at];
      if (edit?.action === "replace" && edit.movedFrom !== undefined) {
        translated.push({ ...edit, index, movedFrom: places[edit.movedFrom] });
      } else if (place >= 0 && edit) translated.push({ ...edit, index });
      else if (place < 0 && typeof item === "object" && edit?.action !== "delete") {
        translated.push({ action: "insert", index, terminal: edit?.terminal ?? item.symbol });
      }
    }
    return translated;
  }
  return { items, translate };
}

/** For each word, the layout tokens that would precede it if the brackets were balanced. */
function balancedLayout(source: Source): Map<number, number[]> | undefined {
  const { grammar, tokens, layout } = source;
  if (!layout) return undefined;
  const unclosed = new Set<number>();
  const missingOpeners = new Map<number, number>();
  const open: number[] = [];
  for (let index = 0; index < tokens.count; index++) {
    const kind = tokens.kind(index);
    if (kind === layout.newline) for (const opener of open.splice(0)) unclosed.add(opener);
    else if (source.nesting(kind) > 0) open.push(index);
    else if (source.nesting(kind) < 0 && open.pop() === undefined) {
      const line = lineThatOpens(source, index);
      missingOpeners.set(line, (missingOpeners.get(line) ?? 0) + 1);
    }
  }
  if (unclosed.size + missingOpeners.size === 0) return undefined;

  const text = source.slice(0, source.rope.length);
  const out = new TokenBuffer(16);
  const tracker = new LayoutTracker(grammar, layout, text, out, INITIAL_LAYOUT, Number(text[0] === "\ufeff"));
  const layouts = new Map<number, number[]>();
  for (let word = source.wordFrom(0); ; word = source.wordFrom(word + 1)) {
    const lines = source.linesOf(source.gapBefore(word));
    const lineStart = tokens.from(word) - lines[lines.length - 1].length;
    out.used = 0;
    if (lines.length > 1) tracker.lineBreak(lineStart, lineStart);
    if (word === tokens.count) tracker.finish(text.length);
    else tracker.before(unclosed.has(word) ? UNKNOWN : tokens.kind(word), tokens.from(word));
    for (let left = missingOpeners.get(word) ?? 0; left > 0; left--) tracker.before(grammar.data.brackets[0][0], 0);
    layouts.set(word, [...out.cells.subarray(0, out.used).filter((_, at) => at % TOKEN_WIDTH === 0)]);
    if (word === tokens.count) return layouts;
  }
}

/** The first word of the line that a closing bracket seems to continue: the nearest one that its own hangs from. */
function lineThatOpens(source: Source, closer: number): number {
  const own = source.logicalLineStart(closer);
  const width = (line: number): number => source.indentationAt(line)?.length ?? 0;
  const widest = own === closer ? width(own) : width(own) - 1;
  for (let line = own; source.wordBefore(line) >= 0; ) {
    line = source.logicalLineStart(source.wordBefore(line));
    if (width(line) > widest) continue;
    const opensBlock = source.layout?.openers.includes(
      source.tokens.kind(source.wordBefore(source.nextLogicalLine(line + 1, false))),
    );
    return opensBlock ? own : line;
  }
  return own;
}

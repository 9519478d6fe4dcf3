// What the client learns of the tree: semantic tokens, folds and selection ranges.

import type { Range, SyntaxDocument } from "@regraft/core/api";
import type { NodeView } from "@regraft/core/document";
import { documentOf } from "@regraft/core/document";
import { foldRanges } from "@regraft/editor/syntax/fold";
import { highlights } from "@regraft/editor/syntax/highlight";
import { lineAround, writtenRange } from "@regraft/editor/syntax/tree";
import * as lsp from "vscode-languageserver";
import { positionOf, rangeOf } from "./positions.ts";

/** The protocol's token type for each highlight class. It has none for punctuation. */
const TOKEN_TYPES = new Map([
  ["keyword", "keyword"],
  ["name", "variable"],
  ["function", "function"],
  ["type", "type"],
  ["property", "property"],
  ["string", "string"],
  ["number", "number"],
  ["constant", "enumMember"],
  ["comment", "comment"],
  ["operator", "operator"],
]);
const CLASSES = [...TOKEN_TYPES.keys()];

export const LEGEND: lsp.SemanticTokensLegend = { tokenTypes: [...TOKEN_TYPES.values()], tokenModifiers: [] };

/** Each range is nested in the reply, and clients read JSON only so deep. */
const MOST_SELECTIONS = 100;

/** A token over several lines is sent line by line, which every client understands. */
export function semanticTokens(doc: SyntaxDocument, from: number, to: number, clientTypes?: string[]): number[] {
  const isShown = LEGEND.tokenTypes.map((type) => !clientTypes?.length || clientTypes.includes(type));
  const tokens = highlights(doc, from, to);
  const builder = new lsp.SemanticTokensBuilder();
  let line = 0;
  let span: Range = { from: 0, to: -1 };
  for (const token of tokens) {
    const type = CLASSES.indexOf(token.class);
    if (!isShown[type]) continue;
    for (const piece of doc.slice(token.from, token.to).matchAll(/[^\r\n]+/g)) {
      const start = token.from + piece.index;
      if (start > span.to) [line, span] = [positionOf(doc, start).line, lineAround(doc, start)];
      builder.push(line, start - span.from, piece[0].length, type, 0);
    }
  }
  return builder.build().data;
}

const TOKEN_LENGTH = 5;

/** The tokens that the client was last sent for each document. Their positions are relative, so an edit changes few. */
export class SentTokens {
  readonly #sent = new WeakMap<object, { resultId: string; data: number[] }>();
  #count = 0;

  whole(document: object, data: number[]): lsp.SemanticTokens {
    const result = { resultId: String(++this.#count), data };
    this.#sent.set(document, result);
    return result;
  }

  since(document: object, previousId: string, data: number[]): lsp.SemanticTokens | lsp.SemanticTokensDelta {
    const old = this.#sent.get(document);
    const whole = this.whole(document, data);
    if (!old || old.resultId !== previousId) return whole;
    const shorter = Math.min(old.data.length, data.length);
    let [start, end] = [0, 0];
    while (start < shorter && old.data[start] === data[start]) start++;
    start -= start % TOKEN_LENGTH;
    while (end < shorter - start && old.data.at(-1 - end) === data.at(-1 - end)) end++;
    end -= end % TOKEN_LENGTH;
    const edit = { start, deleteCount: old.data.length - start - end, data: data.slice(start, data.length - end) };
    return { resultId: whole.resultId, edits: edit.deleteCount + edit.data.length > 0 ? [edit] : [] };
  }
}

export function foldingRanges(doc: SyntaxDocument, limit = Infinity): lsp.FoldingRange[] {
  const ranges = foldRanges(doc).flatMap(({ from, to, kind }) => {
    const startLine = positionOf(doc, from).line;
    // Clients fold whole lines, and the one with the closing token stays in sight.
    const isCloserLine = /^[ \t]*[^\s]/.test(doc.slice(to, Math.min(doc.length, to + 80)));
    const endLine = positionOf(doc, to).line - (isCloserLine ? 1 : 0);
    const foldKind = kind === "comment" ? lsp.FoldingRangeKind.Comment : undefined;
    return endLine > startLine ? [{ startLine, endLine, kind: foldKind }] : [];
  });
  if (ranges.length <= limit) return ranges;
  const longest = ranges.sort((a, b) => b.endLine - b.startLine - (a.endLine - a.startLine)).slice(0, limit);
  return longest.sort((a, b) => a.startLine - b.startLine);
}

export function selectionRange(document: SyntaxDocument, offset: number): lsp.SelectionRange {
  const doc = documentOf(document);
  const [after, before] = [doc.nodeAt(offset), doc.nodeAt(offset, -1)];
  const isBeforeToken = after.kind === "token" && after.text.trim() !== "";
  const ranges: Range[] = [];
  let inner: Range = { from: offset, to: offset };
  let node: NodeView | null = isBeforeToken || before.kind !== "token" ? after : before;
  for (; node && ranges.length < MOST_SELECTIONS; node = node.parent) {
    const { from, to } = writtenRange(doc, node);
    if (from > inner.from || to < inner.to || to - from === inner.to - inner.from) continue;
    inner = { from, to };
    ranges.push(inner);
  }
  if (inner.to - inner.from === doc.length) ranges.pop();
  const whole: lsp.SelectionRange = { range: rangeOf(doc, { from: 0, to: doc.length }) };
  return ranges.reduceRight((parent, range) => ({ range: rangeOf(doc, range), parent }), whole);
}

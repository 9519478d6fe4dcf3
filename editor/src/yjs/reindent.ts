// Where indentation has meaning, one person can move a block in or out while another adds lines to it. Those lines follow.

import type { Change, Range, SyntaxDocument } from "@regraft/core/api";
import { type Document, documentOf } from "@regraft/core/document";
import { hintsOf, lineAround, marginAt, writtenBefore } from "../syntax/tree.ts";
import type { Seam } from "./shared-edit.ts";

/** A longer passage is hardly an addition to someone's block. */
const MAX_TOKENS = 2000;

/** Where the lines start that lie in `range` with their margins. Lines inside a token, such as a long string, are none. */
function lineStarts(doc: Document, { from, to }: Range): number[] {
  const { tokens, language } = doc;
  const [first, end] = [tokens.indexAfter(from), tokens.indexAfter(to)];
  const starts: number[] = [];
  for (let index = first; index < end && end - first <= MAX_TOKENS; index++) {
    if (hintsOf(language).layout.has(tokens.kind(index))) continue;
    const start = lineAround(doc, tokens.from(index)).from;
    if (start >= from && start + marginAt(doc, start).length === tokens.from(index)) starts.push(start);
  }
  return starts;
}

/** Where new lines came between a line and the blanks that were put before it, it gets them again, and so do they. */
function* restorations(doc: Document, error: Range, seams: readonly Seam[]): Generator<Change[]> {
  const isParted = ({ from, at, to }: Seam): boolean =>
    at <= error.from &&
    doc.slice(to - 1, to) === "\n" &&
    from === lineAround(doc, at).from &&
    doc.slice(from, at).trim() === "";
  const seam = seams.findLast(isParted);
  if (!seam) return;
  const insert = doc.slice(seam.from, seam.at);
  yield [...lineStarts(doc, { from: seam.at, to: seam.to }), seam.to].map((from) => ({ from, to: from, insert }));
}

/** Ways to line up one person's lines, at the error or just before it, with the line before them or the one after. */
export function* reindentations(
  document: SyntaxDocument,
  error: Range,
  passages: readonly Range[],
  seams: readonly Seam[],
): Generator<Change[]> {
  const doc = documentOf(document);
  const { tokens, language } = doc;
  if (!language.data.lexer.layout) return;
  yield* restorations(doc, error, seams);
  const writtenAfter = (offset: number): number => {
    let index = tokens.indexAfter(offset);
    while (index < tokens.count && hintsOf(language).layout.has(tokens.kind(index))) index++;
    return index;
  };
  const own = writtenAfter(error.from);
  for (const index of [own, writtenBefore(doc, own)]) {
    const passage = index >= 0 && passages.find(({ to }) => to > tokens.from(index));
    const starts = passage ? lineStarts(doc, passage) : [];
    if (!passage || starts.length === 0) continue;
    const old = marginAt(doc, starts[0]);
    if (!starts.every((start) => marginAt(doc, start).startsWith(old))) continue;
    for (const neighbour of [writtenBefore(doc, writtenAfter(starts[0])), writtenAfter(passage.to)]) {
      const insert = neighbour >= 0 && neighbour < tokens.count ? marginAt(doc, tokens.from(neighbour)) : old;
      if (insert !== old) yield starts.map((from) => ({ from, to: from + old.length, insert }));
    }
  }
}

// The lines that a node stands on: its comments, its indentation, and what deleting it would leave behind.

import type { Change, Range } from "@regraft/core/api";
import type { Document } from "@regraft/core/document";
import { commentsBetween, lineAround, marginAt, writtenBefore } from "../syntax/tree.ts";

/** How far around an offset blanks and habits of indentation are looked for. */
const NEAR = 200;
const REACH = 2000;

export function startsLine(doc: Document, offset: number): boolean {
  return /(^|[\r\n])[ \t]*$/.test((offset > NEAR ? "x" : "") + doc.slice(Math.max(0, offset - NEAR), offset));
}

/** The end of the line, if only blanks and comments stand between `offset` and there. Otherwise null. */
export function endOfComments(doc: Document, offset: number): number | null {
  const line = lineAround(doc, offset);
  const next = doc.tokens.indexAfter(offset);
  const isBreak = doc.tokens.kind(next) === doc.language.data.lexer.layout?.newline;
  if (!isBreak && doc.tokens.from(next) < line.to) return null;
  return commentsBetween(doc, offset, line.to).some(({ to }) => to > line.to) ? null : line.to;
}

/** The start of the comments that stand on lines of their own right above `offset`, or else `offset`. */
export function startOfComments(doc: Document, offset: number): number {
  const previous = writtenBefore(doc, doc.tokens.indexAfter(offset));
  let start = offset;
  for (const { from, to } of commentsBetween(doc, previous < 0 ? 0 : doc.tokens.to(previous), offset).reverse()) {
    // What opens a file is about the file.
    if (from === 0 || !startsLine(doc, from) || !/^[ \t]*\r?\n[ \t]*$/.test(doc.slice(to, start))) break;
    start = from;
  }
  return start;
}

/** One level of indentation, as the lines nearby have it. */
export function stepNear(doc: Document, offset: number): string {
  const text = doc.slice(Math.max(0, offset - REACH), Math.min(doc.length, offset + REACH));
  const margins = [...text.matchAll(offset > REACH ? /\n([ \t]*)\S/g : /(?:^|\n)([ \t]*)\S/g)].map((line) => line[1]);
  const counts = new Map([[doc.language.data.lexer.layout ? "    " : "  ", 0]]);
  for (const [i, inner] of margins.slice(1).entries()) {
    const step = inner.startsWith(margins[i]) ? inner.slice(margins[i].length) : "";
    if (step !== "" && step.length <= 8) counts.set(step, (counts.get(step) ?? 0) + 1);
  }
  return [...counts].sort((a, b) => b[1] - a[1])[0][0];
}

/** Gives the later lines of `range` the margin `margin` where its first has its own. Strings keep their lines. */
export function reindented(doc: Document, range: Range, margin: string): Change[] {
  const old = marginAt(doc, range.from);
  if (old === margin) return [];
  const { tokens } = doc;
  return [...doc.slice(range.from, range.to).matchAll(/\n(?![ \t]*\r?\n)([ \t]*)/g)].flatMap((line) => {
    const from = range.from + line.index + 1;
    if (!line[1].startsWith(old) || tokens.from(tokens.indexAfter(from)) < from) return [];
    const kept = margin.startsWith(old) ? old.length : old.startsWith(margin) ? margin.length : 0;
    return [{ from: from + kept, to: from + old.length, insert: margin.slice(kept) }];
  });
}

/** Deletes the ranges with the blanks between them, and with the blanks or the line that they would leave behind. */
export function deletions(doc: Document, ranges: readonly Range[], isTrailing: boolean): Change[] {
  const whole = { from: ranges[0].from, to: ranges[ranges.length - 1].to };
  const isJoined = ranges.length === 1 || doc.slice(ranges[0].to, ranges[1].from).trim() === "";
  return (isJoined ? [whole] : ranges).map(({ from, to }, i) => {
    if (!isJoined && isTrailing && i === 0) return { from, to, insert: "" };
    const [first, last] = [lineAround(doc, from), lineAround(doc, to)];
    const before = doc.slice(Math.max(first.from, from - NEAR), from);
    const after = doc.slice(to, Math.min(last.to, to + NEAR));
    const start = from - (before.length - before.trimEnd().length);
    const end = to + after.length - after.trimStart().length;
    if (start === first.from && end === last.to) {
      const nextLine = doc.offsetAt({ line: doc.positionAt(to).line + 1, column: 1 });
      return { from: start, to: nextLine, insert: "" };
    }
    const takesLeft = start > first.from && (isTrailing || end === last.to || end === to);
    return takesLeft ? { from: start, to, insert: "" } : { from, to: end, insert: "" };
  });
}

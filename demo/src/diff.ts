// A repair as a line diff, with the changed characters marked, and the reason why it is or is not proven minimal.

import type { Change, Repair, SyntaxDocument } from "regraft";

/** A piece of a line: `isChanged` marks what was removed from an old line, or added to a new one. */
export interface Piece {
  readonly text: string;
  readonly isChanged: boolean;
}

/** The edits that share lines. Pieces may hold line breaks. */
export interface Hunk {
  readonly line: number;
  readonly before: readonly Piece[];
  readonly after: readonly Piece[];
}

/** Characters kept on each side of an edit, and at each end of a long one. */
const CONTEXT = 60;

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

function shortened(text: string): string {
  return text.length > 3 * CONTEXT ? `${text.slice(0, CONTEXT)}…${text.slice(-CONTEXT)}` : text;
}

function hunkOf(doc: SyntaxDocument, edits: readonly Change[]): Hunk {
  const [{ from }, { to }] = [edits[0], edits[edits.length - 1]];
  const { line } = doc.positionAt(from);
  const start = doc.offsetAt({ line, column: 1 });
  const end = doc.offsetAt({ line: doc.positionAt(to).line, column: doc.length + 1 });
  const head = from - start > CONTEXT ? `…${doc.slice(from - CONTEXT, from)}` : doc.slice(start, from);
  const tail = end - to > CONTEXT ? `${doc.slice(to, to + CONTEXT)}…` : doc.slice(to, Math.max(to, end));
  const side = (changed: (edit: Change) => string): Piece[] =>
    [
      { text: head, isChanged: false },
      ...edits.flatMap((edit, i) => [
        { text: shortened(changed(edit)), isChanged: true },
        { text: i + 1 < edits.length ? shortened(doc.slice(edit.to, edits[i + 1].from)) : tail, isChanged: false },
      ]),
    ].filter(({ text }) => text !== "");
  return { line, before: side((edit) => doc.slice(edit.from, edit.to)), after: side((edit) => edit.insert) };
}

/** `edits` are ascending, in the offsets of `doc`. */
export function hunksOf(doc: SyntaxDocument, edits: readonly Change[]): Hunk[] {
  const groups: Change[][] = [];
  let lastLine = 0;
  for (const edit of edits) {
    if (doc.positionAt(edit.from).line > lastLine) groups.push([]);
    groups[groups.length - 1].push(edit);
    lastLine = doc.positionAt(edit.to).line;
  }
  return groups.map((group) => hunkOf(doc, group));
}

/** Splits pieces at their line breaks. */
export function linesOf(pieces: readonly Piece[]): Piece[][] {
  const lines: Piece[][] = [[]];
  for (const { text, isChanged } of pieces) {
    for (const [i, part] of text.split(/\r\n?|\n/).entries()) {
      if (i > 0) lines.push([]);
      if (part !== "") lines[lines.length - 1].push({ text: part, isChanged });
    }
  }
  return lines;
}

export function proofOf({ cost, lowerBound, minimal }: Pick<Repair, "cost" | "lowerBound" | "minimal">): string {
  const bound = `No repair can take fewer than ${counted(lowerBound, "token edit")}`;
  return minimal
    ? `${bound}, and this one takes ${cost}.`
    : `${bound}. This one takes ${cost}: the search ended before it could close the gap.`;
}

// What can be folded away. A fold starts at the end of a line, and of those that start on one line the outermost counts.

import type { Range, SyntaxDocument } from "@regraft/core/api";
import type { NodeView } from "@regraft/core/document";
import { type Document, documentOf } from "@regraft/core/document";
import { commentsBetween, hintsOf, isLiteral, lineAround, walk, writtenRange } from "./tree.ts";

/**
 * A range that folding hides. It starts at the end of the construct's first line, and stops before the closing token if
 * there is one.
 */
export interface Fold extends Range {
  /** The type of the folded node, or the name of the comment's token. */
  readonly type: string;
  /** Whether a node or a comment is folded. */
  readonly kind: "node" | "comment";
}

/**
 * Lists all folds, in text order. Comments and the rules in the grammar's `fold` declaration can be folded if they span
 * several lines.
 */
export function foldRanges(doc: SyntaxDocument): readonly Fold[] {
  const document = documentOf(doc);
  const byStart = new Map<number, Fold>();
  const add = (fold: Fold | null): void => {
    if (fold && !byStart.has(fold.from)) byStart.set(fold.from, fold);
  };
  add(foldOf(document, document.tree));
  let lineEnd = -1;
  walk(document.tree, 0, doc.length, (node) => {
    if (node.from > lineEnd) lineEnd = lineAround(doc, node.from).to;
    if (node.to <= lineEnd) return false;
    add(foldOf(document, node));
    return true;
  });
  commentFolds(document, 0, doc.length).forEach(add);
  return Object.freeze([...byStart.values()].sort((a, b) => a.from - b.from));
}

/** Returns the fold that starts on the line containing `offset`, or null. */
export function foldAt(doc: SyntaxDocument, offset: number): Fold | null {
  const document = documentOf(doc);
  const { from, to } = lineAround(doc, offset);
  if (to === doc.length) return null;
  const { folding } = hintsOf(document.language);
  let found: Fold | null = null;
  for (let node: NodeView | null = document.nodeAt(to); node; node = node.parent) {
    const fold = folding.has(node.type) && headOf(node) >= from ? foldOf(document, node) : null;
    if (fold?.from === to) found = fold;
  }
  if (found) return found;
  // A fold gutter asks for every line in view, and most lines end without a comment.
  const gap = Math.max(from, document.tokens.endBefore(document.tokens.indexAfter(to)));
  if (gap >= to || doc.slice(gap, to).trim() === "") return null;
  return commentFolds(document, to, to + 1).find((fold) => fold.from === to) ?? null;
}

/** Where a node's own first token starts: decorators and the like may come before it. */
export function headOf(node: NodeView): number {
  let child = node.edgeChild(1);
  for (let tries = 0; child && tries < LONGEST_PREFIX; tries++, child = child.sibling(1)) {
    if (child.kind === "token") return child.from;
  }
  return node.from;
}

const LONGEST_PREFIX = 16;

function foldOf(doc: Document, node: NodeView): Fold | null {
  const { folding } = hintsOf(doc.language);
  if (node.kind !== "rule" || !folding.has(node.type)) return null;
  const from = lineAround(doc, headOf(node)).to;
  let { to } = writtenRange(doc, node);
  // Closers that touch, as in `end)`, all stay in sight.
  for (let inner: NodeView | null = node; inner?.to === to && inner.from < from && folding.has(inner.type); ) {
    const last: NodeView | null = inner.edgeChild(-1);
    if (!last || !isLiteral(doc.language, last)) break;
    to = last.from;
    inner = last.sibling(-1);
  }
  return to > from ? Object.freeze({ from, to, type: node.type, kind: "node" }) : null;
}

function commentFolds(doc: Document, start: number, end: number): Fold[] {
  return commentsBetween(doc, start, end).flatMap((comment) => {
    const from = lineAround(doc, comment.from).to;
    let { to } = comment;
    while (to > from && /\s/.test(doc.slice(to - 1, to))) to--;
    const type = doc.language.symbolName(comment.kind);
    return to > from ? [Object.freeze({ from, to, type, kind: "comment" as const })] : [];
  });
}

// Flattens the part of a tree that lies around a selection into rows. Nodes with errors near it are open too.
//
// Invariant: the number of rows, and of children visited, is bounded however long or deep the tree is.

import type { Range, SyntaxDocument, SyntaxNode } from "regraft";

/** A node, or with the kind "more", a run of siblings that is left out. */
export interface Row extends Range {
  readonly depth: number;
  readonly type: string;
  readonly kind: SyntaxNode["kind"] | "more";
  readonly field: string | null;
  readonly excerpt: string;
  /** Whether it is a keyword or punctuation mark, whose type says all. */
  readonly isLiteral: boolean;
  readonly isOpen: boolean;
  /** Whether it is the innermost node that holds the selection. */
  readonly isCurrent: boolean;
}

const MOST_LEVELS = 12;
const SIBLINGS_EACH_SIDE = 6;
const MOST_BROKEN_NODES = 8;
const MOST_CHILDREN_SEARCHED = 30;
const EXCERPT_LENGTH = 48;

export function excerptOf(doc: SyntaxDocument, { from, to }: Range): string {
  const end = Math.min(to, from + EXCERPT_LENGTH);
  return doc.slice(from, end).replace(/\s+/g, " ") + (end < to ? "…" : "");
}

/** The innermost node that holds the selection, and its nearest ancestors; outermost first. */
function pathTo(doc: SyntaxDocument, { from, to }: Range): SyntaxNode[] {
  const ahead = doc.nodeAt(from);
  const behind = from === to ? doc.nodeAt(from, -1) : ahead;
  let node = behind.kind === "token" ? behind : ahead;
  while (node.parent && node.to < to) node = node.parent;
  const path = [node];
  while (path[0].parent && path.length < MOST_LEVELS) path.unshift(path[0].parent);
  return path;
}

function childNear(node: SyntaxNode, offset: number): SyntaxNode | undefined {
  const cursor = node.cursor();
  return cursor.childAfter(offset) || cursor.lastChild() ? cursor.node : undefined;
}

function brokenChild(node: SyntaxNode): SyntaxNode | undefined {
  const cursor = node.cursor();
  for (let i = 0; i < MOST_CHILDREN_SEARCHED && (i === 0 ? cursor.firstChild() : cursor.nextSibling()); i++) {
    if (cursor.node.hasError) return cursor.node;
  }
  return undefined;
}

export function outlineOf(doc: SyntaxDocument, selection: Range): Row[] {
  const path = pathTo(doc, selection);
  let brokenNodesLeft = MOST_BROKEN_NODES;

  function rowOf(node: SyntaxNode, depth: number, isOpen = false): Row {
    const { type, kind, from, to, fieldName: field } = node;
    const isCurrent = node === path[path.length - 1];
    const isLiteral = kind === "token" && node.toString() !== type;
    return { depth, type, kind, from, to, field, excerpt: excerptOf(doc, node), isLiteral, isOpen, isCurrent };
  }

  /** A row for each sibling on one side, nearest first, with the rows of those that are open. */
  function siblingRows(node: SyntaxNode, depth: number, move: "nextSibling" | "previousSibling"): Row[][] {
    const rows: Row[][] = [];
    for (const cursor = node.cursor(); rows.length <= SIBLINGS_EACH_SIDE && cursor[move](); ) {
      const sibling = cursor.node;
      const isLeftOut = rows.length === SIBLINGS_EACH_SIDE && cursor[move]();
      rows.push(isLeftOut ? [{ ...rowOf(sibling, depth), kind: "more" }] : rowsFrom(sibling, depth));
    }
    return rows;
  }

  /** The child around which a node opens, if it does: on the way to the selection, or to an error. */
  function openingChild(node: SyntaxNode, depth: number): SyntaxNode | undefined {
    if (node === path[depth]) return path[depth + 1] ?? childNear(node, selection.from);
    return node.hasError && depth < MOST_LEVELS && brokenNodesLeft-- > 0 ? brokenChild(node) : undefined;
  }

  function rowsFrom(node: SyntaxNode, depth: number): Row[] {
    const child = openingChild(node, depth);
    if (!child) return [rowOf(node, depth)];
    const inner = rowsFrom(child, depth + 1);
    return [
      rowOf(node, depth, true),
      ...siblingRows(child, depth + 1, "previousSibling")
        .reverse()
        .flat(),
      ...inner,
      ...siblingRows(child, depth + 1, "nextSibling").flat(),
    ];
  }

  return rowsFrom(path[0], 0);
}

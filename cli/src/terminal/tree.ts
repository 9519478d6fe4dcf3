// A tree as an outline or as JSON, piece by piece and without recursion.

import type { SyntaxDocument, SyntaxNode } from "@regraft/core/api";
import { toJson } from "./json.ts";

/** Deeper nodes give their depth as a number, or the outline would grow with its square. */
const DEEPEST_INDENT = 100;

/** Parents before their children. */
function* nodesOf(root: SyntaxNode): Generator<readonly [node: SyntaxNode, depth: number]> {
  const cursor = root.cursor();
  for (let depth = 0; ; ) {
    yield [cursor.node, depth];
    if (cursor.firstChild()) depth++;
    else {
      for (; depth > 0 && !cursor.nextSibling(); depth--) cursor.parent();
      if (depth === 0) return;
    }
  }
}

function labelOf(node: SyntaxNode): string {
  if (node.kind === "missing") return `missing ${String(node).replace(/^‹|›$/g, "")}`;
  if (node.kind !== "token") return node.type;
  const { text, type } = node;
  return text === type ? toJson(text) : `${type} ${toJson(text.replace(/\r\n?/g, "\n"))}`;
}

/** One line for each node: its field, its type, a token's text, and where it starts and ends. */
export function* outline(doc: SyntaxDocument, hasPositions: boolean): Generator<string> {
  const at = (offset: number): string => {
    const { line, column } = doc.positionAt(offset);
    return `${line}:${column}`;
  };
  for (const [node, depth] of nodesOf(doc.tree)) {
    const indent = "  ".repeat(Math.min(depth, DEEPEST_INDENT)) + (depth > DEEPEST_INDENT ? `(depth ${depth}) ` : "");
    const field = node.fieldName ? `${node.fieldName}: ` : "";
    yield `${indent}${field}${labelOf(node)}${hasPositions ? `  ${at(node.from)}-${at(node.to)}` : ""}\n`;
  }
}

export function* treeAsJson(root: SyntaxNode): Generator<string> {
  let previous = -1;
  for (const [node, depth] of nodesOf(root)) {
    if (depth <= previous) yield `}${"]}".repeat(previous - depth)},`;
    else if (depth > 0) yield ',"children":[';
    const { type, kind, from, to } = node;
    const [field, text] = [node.fieldName ?? undefined, kind === "token" ? node.text : undefined];
    yield toJson({ type, kind, field, from, to, text }).slice(0, -1);
    previous = depth;
  }
  yield `}${"]}".repeat(previous)}`;
}

import { expect } from "vitest";
import { parse, type SyntaxDocument, type SyntaxNode } from "../../entry/index.ts";

/** Every node in text order, with its depth. */
export function nodesOf(root: SyntaxNode): { node: SyntaxNode; depth: number }[] {
  const found = [];
  for (const pending = [{ node: root, depth: 0 }]; pending.length > 0; ) {
    const entry = pending.pop();
    found.push(entry);
    for (const node of entry.node.children.toReversed()) pending.push({ node, depth: entry.depth + 1 });
  }
  return found;
}

export const outlineOf = (root: SyntaxNode): string[] =>
  nodesOf(root).map(({ node, depth }) => `${depth} ${node.fieldName ?? ""} ${node.type} ${node.from}-${node.to}`);

const leavesOf = (root: SyntaxNode): string[] =>
  nodesOf(root).flatMap(({ node }) =>
    node.kind === "token" && node.to > node.from ? [`${node.from}-${node.to}`] : [],
  );

/** The promise of every edit: the diagnostics and tokens of a fresh parse, and its tree where the text is valid. */
export function expectFresh(doc: SyntaxDocument, text: string, replay: string): void {
  const fresh = parse(doc.language, text);
  expect(doc.text, replay).toBe(text);
  expect(JSON.stringify(doc.diagnostics), replay).toBe(JSON.stringify(fresh.diagnostics));
  expect(doc.tree.hasError, replay).toBe(fresh.diagnostics.length > 0);
  const view = fresh.diagnostics.length === 0 ? outlineOf : leavesOf;
  expect(view(doc.tree).join("\n"), replay).toBe(view(fresh.tree).join("\n"));
}

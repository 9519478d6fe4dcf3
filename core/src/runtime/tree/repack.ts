// Objects take several times the room of packed records. Once edits have covered much of a tree with them, each
// further edit packs one part of it again, so that no single edit pays for the whole tree.

import { grown } from "../lexer/token-buffer.ts";
import { FIELD_SHIFT, HEADER, HEIGHT_SHIFT, Subtree } from "./subtree.ts";

const FREE_OBJECTS = 1024;
const TOKENS_PER_OBJECT = 16;
/** The largest part, which takes about a millisecond. */
const MOST_TOKENS = 8192;

/** The same tree, with fewer objects if it has too many. */
export function repack(root: Subtree): Subtree {
  if (root.objects <= FREE_OBJECTS + root.size / TOKENS_PER_OBJECT) return root;
  const path: [parent: Subtree, index: number][] = [];
  let node = root;
  while (node.size > MOST_TOKENS) {
    const children = node.children();
    const counts = children.map((child) => (typeof child === "number" ? 0 : child.objects));
    const index = counts.indexOf(Math.max(...counts));
    if (counts[index] <= 1) return root;
    path.push([node, index]);
    node = children[index] as Subtree;
  }
  return path.reduceRight((child, [parent, index]) => parent.withChild(index, child), packed(node));
}

function packed(root: Subtree): Subtree {
  let records: Int32Array = new Int32Array(8 * root.size);
  let used = 0;
  // Each node waits with the cell of its parent that must point to it.
  for (const pending: [Subtree, number][] = [[root, -1]]; pending.length > 0; ) {
    const [node, cell] = pending.pop() as [Subtree, number];
    const children = node.children();
    const at = used;
    used += HEADER + children.length;
    if (used > records.length) records = grown(records, used);
    if (cell >= 0) records[cell] = at;
    records[at] = (node.production << FIELD_SHIFT) | (node.height << HEIGHT_SHIFT) | node.flags;
    records[at + 1] = (node.state << FIELD_SHIFT) | children.length;
    records[at + 2] = node.size;
    for (const [i, child] of children.entries()) {
      if (typeof child === "number") records[at + HEADER + i] = ~child;
      else pending.push([child, at + HEADER + i]);
    }
  }
  return Subtree.packed(records.slice(0, used), 0);
}

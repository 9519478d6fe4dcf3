// The invariants that the run time's modules promise to each other. Tests check them on every parse and edit.

import type { Version } from "../document/version.ts";
import type { Grammar } from "../language/grammar.ts";
import type { Stack } from "../parser/stack.ts";
import { Branch, type Rope } from "../text/rope.ts";
import { ERROR, MISSING, type Subtree, sizeOf } from "../tree/subtree.ts";
import { assert } from "./assert.ts";
import { printContext, printStack } from "./print.ts";

/** Parts that versions share are checked once. */
const checked = /* @__PURE__ */ new WeakSet<Rope | Subtree>();

export function checkVersion(grammar: Grammar, { rope, root, refusals, bookmark }: Version): void {
  assert(root.size === rope.tokens, () => `the tree has ${root.size} tokens, and the text ${rope.tokens}`);
  assert(
    root.hasDamage === refusals.length > 0,
    () => `${refusals.length} refusals, yet hasDamage is ${root.hasDamage}`,
  );
  assert(
    refusals.every(({ token }, i) => token <= rope.tokens && token > (refusals[i - 1]?.token ?? -1)),
    () => `refusals are out of order: ${refusals.map(({ token }) => token)}`,
  );
  assert(
    bookmark.stop <= (refusals[0]?.token ?? rope.tokens) && bookmark.context.every((node) => !node.isOpen),
    () => `the bookmark at ${bookmark.stop} is not in the first stretch:\n${printContext(grammar, bookmark.context)}`,
  );
  checkRope(rope);
  checkTree(root);
}

function checkRope(rope: Rope): void {
  if (!(rope instanceof Branch) || checked.has(rope)) return;
  checked.add(rope);
  const { left, right } = rope;
  assert(Math.abs(left.height - right.height) <= 1, () => `a rope joins heights ${left.height} and ${right.height}`);
  checkRope(left);
  checkRope(right);
}

/** Only the objects that edits made: to open packed records would cost a whole walk. */
function checkTree(root: Subtree): void {
  for (const pending = [root]; pending.length > 0; ) {
    const node = pending.pop() as Subtree;
    if (node.content instanceof Int32Array || checked.has(node)) continue;
    checked.add(node);
    const children = node.children();
    const nodes = children.filter((child) => typeof child !== "number");
    const size = children.reduce<number>((sum, child) => sum + sizeOf(child), 0);
    assert(node.size === size, () => `a node of size ${node.size} holds ${size} tokens`);
    const isDamaged =
      node.production === ERROR || node.production === MISSING || nodes.some((child) => child.hasDamage);
    assert(node.hasDamage === isDamaged, () => `a node of production ${node.production} misstates its damage`);
    pending.push(...nodes);
  }
}

/** The top few slots each cover the tokens between their neighbour's end and their own. */
export function checkStack(grammar: Grammar, stack: Stack): void {
  for (let slot = stack.top; slot > Math.max(stack.floor, stack.top - 8); slot--) {
    const covered = stack.ends[slot] - stack.ends[slot - 1];
    assert(
      stack.sizeOf(stack.values[slot]) === covered,
      () => `slot ${slot} has the wrong size in ${printStack(grammar, stack)}`,
    );
  }
}

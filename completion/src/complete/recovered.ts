// Reads a parse stack off the tree, so that completion can go on from where recovery left an earlier error.

import { type Child, ERROR, GROUP, isListProduction, type Subtree, sizeOf } from "@regraft/core/document";
import type { Grammar } from "@regraft/core/language";
import { AT_START, type Context, StackNode } from "@regraft/core/language";

export interface Recovered {
  /** Empty where recovery skipped the token. */
  readonly context: Context;
  /** The token after it, or after all that were skipped with it. */
  readonly next: number;
}

/** The stack after `token`, as the tree has it: what is missing counts as written, and what was skipped as absent. */
export function recoveredAfter(grammar: Grammar, root: Subtree, token: number): Recovered {
  const { tables, data } = grammar;
  let top: StackNode | null = AT_START[0];
  const push = (symbol: number): void => {
    const action = top ? tables.action(top.state, symbol) : 0;
    const state = tables.isConflict(action) ? tables.choices(action)[0] : action;
    top = top && state > 0 ? new StackNode(state, top, top.level + 1) : null;
  };
  let [node, start]: [Child, number] = [root, 0];
  // A list is one symbol, however many chunks hold its earlier items.
  let list = -1;
  while (typeof node !== "number") {
    const { production, size }: Subtree = node;
    if (production === ERROR) return { context: [], next: start + size };
    const children: readonly Child[] = node.children();
    let index = 0;
    for (; start + sizeOf(children[index]) <= token; index++) start += sizeOf(children[index]);
    const isChunk = isListProduction(tables, production);
    if (isChunk && index > 0) list = tables.ruleOf[production];
    if (list >= 0 && !(isChunk && node.height > 0)) {
      push(list);
      list = -1;
    }
    if (!isChunk && production < GROUP) data.productions[production].symbols.slice(0, index).forEach(push);
    node = children[index];
  }
  push(node);
  return { context: top ? [top] : [], next: token + 1 };
}

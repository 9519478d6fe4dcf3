// Places in the stored tree, and which stored nodes users see.

import type { Grammar } from "../language/grammar.ts";
import { type Child, ERROR, GROUP, MISSING, SPLICED, type Subtree, sizeOf } from "./subtree.ts";

/** A place among the children of a stored node, and the places of the hidden nodes between it and its visible parent. */
export interface Slot {
  readonly owner: Subtree;
  readonly children: readonly Child[];
  readonly index: number;
  /** The token at which `children[index]` starts. */
  readonly start: number;
  readonly outer: Slot | null;
}

export type Direction = 1 | -1;

/** The type under which a stored node is shown; undefined for a hidden one. */
export function shownType(grammar: Grammar, node: Subtree): string | undefined {
  if (node.production === ERROR) return "Error";
  if (node.production === MISSING) return grammar.plainName(node.state);
  if (node.production === GROUP || node.flags & SPLICED) return undefined;
  const { type, leaf } = grammar.data.productions[node.production];
  // A soft keyword that is read as a name would hide the tokens that were skipped after it.
  return leaf && node.hasDamage ? undefined : type;
}

export function enter(owner: Subtree, start: number, direction: Direction, outer: Slot | null): Slot {
  const children = owner.children();
  if (direction > 0 || children.length === 0) return { owner, children, index: 0, start, outer };
  const index = children.length - 1;
  return { owner, children, index, start: start + owner.size - sizeOf(children[index]), outer };
}

export function move({ owner, children, index, start, outer }: Slot, direction: Direction): Slot {
  // Not `start + -size`: that can add -0, which makes a boxed number, and those spread to every token index.
  const next = direction > 0 ? start + sizeOf(children[index]) : start - sizeOf(children[index - 1] ?? 0);
  return { owner, children, index: index + direction, start: next, outer };
}

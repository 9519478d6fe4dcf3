// Compares two versions of a tree as users see them, skipping the nodes that they share.

import type { Grammar } from "../language/grammar.ts";
import { shownType } from "./slots.ts";
import { type Child, type Subtree, sizeOf } from "./subtree.ts";

/** Stands on a stack for the far edge of a visible node. */
const EDGE = -1;

/** How many tokens lie before the first difference in types and nesting, or with `backwards` after the last. */
export function agreeingTokens(grammar: Grammar, before: Subtree, after: Subtree, backwards: boolean): number {
  const open = (pending: Child[], node: Subtree): void => {
    const children = node.children();
    for (let i = 0; i < children.length; i++) pending.push(children[backwards ? i : children.length - 1 - i]);
  };
  const isHidden = (child: Child | undefined): child is Subtree =>
    typeof child === "object" && shownType(grammar, child) === undefined;
  const [ours, theirs]: Child[][] = [[], []];
  open(ours, before);
  open(theirs, after);
  for (let agreed = 0; ; ) {
    const [a, b] = [ours.at(-1), theirs.at(-1)];
    if (a !== undefined && b !== undefined && (typeof a === "number" ? a === b : a.is(b))) {
      agreed += a === EDGE ? 0 : sizeOf(a);
      ours.pop();
      theirs.pop();
    } else if (isHidden(a) && !(isHidden(b) && b.size > a.size)) open(ours, ours.pop() as Subtree);
    else if (isHidden(b)) open(theirs, theirs.pop() as Subtree);
    else if (typeof a === "object" && typeof b === "object" && shownType(grammar, a) === shownType(grammar, b)) {
      ours[ours.length - 1] = theirs[theirs.length - 1] = EDGE;
      open(ours, a);
      open(theirs, b);
    } else return agreed;
  }
}

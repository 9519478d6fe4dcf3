// The choices that only move or take away what is written: move, unwrap and remove.

import type { Change, Range } from "@regraft/core/api";
import { applyChanges, type Document, type NodeView } from "@regraft/core/document";
import { mapThrough } from "../../session/changes.ts";
import { commentsBetween, isLiteral, marginAt, writtenRange } from "../../syntax/tree.ts";
import { deletions, endOfComments, reindented, startOfComments, startsLine } from "../lines.ts";
import {
  chainOperator,
  excerpt,
  infixOf,
  isItem,
  isSeparator,
  itemBeside,
  outermost,
  pathOf,
  peerOf,
  separatorOf,
} from "../nodes.ts";
import { type Choice, choiceOf } from "./choice.ts";
import { type Group, grouped, intact, type Settled, type Step, settle } from "./draft.ts";

/** A node with more items than this is not unwrapped to each of them. */
const MOST_KEPT = 4;

/** The text of `range`, indented for a line with `margin`. */
export function textFor(doc: Document, range: Range, margin: string): string {
  const shifted = reindented(doc, range, margin).map(({ from, to, insert }) => ({
    from: from - range.from,
    to: to - range.from,
    insert,
  }));
  return applyChanges(doc.slice(range.from, range.to), shifted);
}

/** The comments above an item that has its lines to itself, and the one after it and its separator. */
function commentsOf(doc: Document, node: NodeView): [above: Range, after: Range] | null {
  const range = writtenRange(doc, node);
  const separator = separatorOf(doc, node, 1);
  const last = separator && doc.slice(range.to, separator.from).trim() === "" ? separator.to : range.to;
  const end = startsLine(doc, range.from) ? endOfComments(doc, last) : null;
  if (end === null) return null;
  return [
    { from: startOfComments(doc, range.from), to: range.from },
    { from: last, to: end },
  ];
}

/** Swaps a node with its neighbour in their list. Each takes its comments along. */
export function swapped(doc: Document, node: NodeView, peer: NodeView): Settled | null {
  const comments = [commentsOf(doc, node), commentsOf(doc, peer)];
  const stepsAt = (here: NodeView, there: NodeView, side: number): Step[] => {
    const [range, other] = [writtenRange(doc, here), writtenRange(doc, there)];
    const insert = textFor(doc, other, marginAt(doc, range.from));
    const group: Group = { is: chainOperator(doc, node) ? "node" : "bare", type: there.type, isFocus: there === node };
    const own = grouped(range, group, [{ ...range, insert }]);
    const [ours, theirs] = [comments[side], comments[1 - side]];
    if (!ours || !theirs) return own;
    const [above, after] = ours.map((place, i) => ({ ...place, insert: doc.slice(theirs[i].from, theirs[i].to) }));
    return [above, ...own, after];
  };
  const [own, other] = [stepsAt(node, peer, 0), stepsAt(peer, node, 1)];
  return settle(doc, node.from < peer.from ? [...own, ...other] : [...other, ...own], false);
}

export function moves(doc: Document, node: NodeView): Choice[] {
  return ([-1, 1] as const).flatMap((direction) => {
    const peer = peerOf(doc, node, direction);
    if (!peer) return [];
    const label = `Move ${direction < 0 ? "before" : "after"} ${excerpt(doc, writtenRange(doc, peer))}`;
    return choiceOf("move", label, swapped(doc, node, peer));
  });
}

/** The ways to delete a node: with the separator after it, with the one before it, or alone. */
export function removals(doc: Document, node: NodeView): Change[][] {
  const own = writtenRange(doc, node);
  const [following, preceding] = [separatorOf(doc, node, 1), separatorOf(doc, node, -1)];
  return [following && [own, following], preceding && [preceding, own], [own]].flatMap((ranges) =>
    ranges ? [deletions(doc, ranges, ranges[0] === preceding)] : [],
  );
}

/** Null where the node cannot go without changing what its neighbours are. */
export function removed(doc: Document, node: NodeView): Settled | null {
  const isOperator = (other: NodeView | null): boolean =>
    !!other && isLiteral(doc.language, other) && other.fieldName !== null;
  const isOperand =
    infixOf(doc, node.parent) !== null ||
    (node.fieldName !== null && (isOperator(node.sibling(1)) || isOperator(node.sibling(-1))));
  if (isOperand && !chainOperator(doc, node)) return null;
  const own = writtenRange(doc, node);
  for (const changes of removals(doc, node)) {
    const [before, after] = [itemBeside(doc, node, -1), itemBeside(doc, node, 1)].map((item) => intact(doc, item));
    const settled = settle(doc, [...before, ...changes, ...after]);
    if (!settled) continue;
    // Without `BETWEEN a`, what is left of `x BETWEEN a AND b` is valid, but is something else.
    const gone = changes
      .map(
        ({ from, to }) =>
          doc.slice(from, Math.max(from, Math.min(to, own.from))) + doc.slice(Math.min(to, Math.max(from, own.to)), to),
      )
      .join("")
      .trim();
    const witness = itemBeside(doc, node, -1) ?? itemBeside(doc, node, 1);
    if (!witness || gone === "" || isSeparator(doc, gone) || chainOperator(doc, node)) return settled;
    if (pathOf(doc, witness.from) === pathOf(settled.edited, mapThrough(settled.edits, witness.from))) return settled;
  }
  return null;
}

/** Replaces a node by one of its parts. The comments in what is dropped stay. */
export function unwraps(doc: Document, node: NodeView): Choice[] {
  const range = writtenRange(doc, node);
  const margin = marginAt(doc, range.from);
  const lineEnd = /\r\n?|\n/.exec(doc.slice(range.from, range.to))?.[0] ?? "\n";
  const comments = (from: number, to: number): string[] =>
    commentsBetween(doc, from, to).map((one) => doc.slice(one.from, one.to));
  return partsOf(doc, node).flatMap((part) => {
    const kept = writtenRange(doc, part);
    const isBlock = startsLine(doc, kept.from) && startsLine(doc, range.from);
    const end = Math.min(range.to, (isBlock ? endOfComments(doc, kept.to) : null) ?? kept.to);
    const above = comments(range.from, kept.from).map((comment) => comment + lineEnd + margin);
    const below = comments(end, range.to).map((comment) => lineEnd + margin + comment);
    const isOpen = below.length > 0 && endOfComments(doc, range.to) === null;
    const attempt = (is: Group["is"]): Settled | null =>
      settle(
        doc,
        [
          { from: range.from, to: kept.from, insert: above.join("") },
          ...grouped(kept, { is, isFocus: true }, reindented(doc, kept, margin)),
          { from: end, to: range.to, insert: below.join("") + (isOpen ? lineEnd + margin : "") },
        ],
        false,
      );
    const settled =
      attempt("node") ?? (part.kind === "rule" && part.fieldName && !infixOf(doc, part) ? attempt("run") : null);
    const isSameAgain = settled?.edited.length === doc.length;
    return isSameAgain ? [] : choiceOf("unwrap", `Keep only ${excerpt(doc, kept)}`, settled);
  });
}

/** A node's items, with the one item of a clause or of an argument list in place of that. Larger ones first. */
function partsOf(doc: Document, node: NodeView): NodeView[] {
  const itemsOf = (parent: NodeView): NodeView[] => {
    const items: NodeView[] = [];
    for (let child = parent.edgeChild(1); child && items.length <= MOST_KEPT; child = child.sibling(1)) {
      if (isItem(doc, child)) items.push(child);
    }
    return items.length > MOST_KEPT ? [] : items;
  };
  const parts = itemsOf(node).map((item) => {
    const inner = isLiteral(doc.language, item.edgeChild(1)) ? itemsOf(item) : [];
    return inner.length === 1 &&
      (item.fieldName === null || item.sibling(1) === null) &&
      item.type !== node.type &&
      !isGrouped(doc, item)
      ? inner[0]
      : item;
  });
  return parts.map((part) => outermost(doc, part)).sort((a, b) => b.to - b.from - (a.to - a.from));
}

const isGrouped = (doc: Document, node: NodeView): boolean => infixOf(doc, node.parent) !== null;

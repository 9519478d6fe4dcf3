// The choices that only move or take away what is written: move, unwrap and remove.

import { isCloser } from "@regraft/completion/complete/structure";
import type { Change, Range } from "@regraft/core/api";
import { applyChanges, type Document, type NodeView } from "@regraft/core/document";
import { mapThrough } from "../../session/changes.ts";
import { commentsBetween, isLiteral, marginAt, writtenRange } from "../../syntax/tree.ts";
import { deletions, endOfComments, reindented, startOfComments, startsLine } from "../lines.ts";
import {
  chainOperator,
  excerpt,
  infixOf,
  isHole,
  isItem,
  isSeparator,
  itemBeside,
  pathOf,
  peerOf,
  separatorOf,
} from "../nodes.ts";
import { type Choice, choiceOf } from "./choice.ts";
import { type Group, grouped, inserting, intact, type Settled, type Step, settle } from "./draft.ts";
import { statementsOf } from "./forms.ts";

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

/** The comments above an item that begins its line, and those that follow it and its punctuation to the line's end. */
function commentsOf(doc: Document, node: NodeView): (Range | null)[] {
  const { tokens, language } = doc;
  const { from, to } = writtenRange(doc, node);
  let last = to;
  for (let next = tokens.indexAfter(to); doc.slice(last, tokens.from(next)).trim() === ""; next++) {
    const isMark = isSeparator(doc, tokens.text(next)) || isCloser(language, language.tables.plain[tokens.kind(next)]);
    if (!isMark || startsLine(doc, tokens.from(next))) break;
    last = tokens.to(next);
  }
  const end = endOfComments(doc, last);
  return [
    startsLine(doc, from) ? { from: startOfComments(doc, from), to: from } : null,
    end === null ? null : { from: last, to: end },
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
    const [above, after] = ours.map((place, i) => {
      const source = theirs[i];
      return place && source ? [{ ...place, insert: doc.slice(source.from, source.to) }] : [];
    });
    return [...above, ...own, ...after];
  };
  const [own, other] = [stepsAt(node, peer, 0), stepsAt(peer, node, 1)];
  return settle(doc, node.from < peer.from ? [...own, ...other] : [...other, ...own], false);
}

export function moves(doc: Document, node: NodeView): Choice[] {
  return ([-1, 1] as const).flatMap((direction) => {
    const peer = peerOf(doc, node, direction);
    if (!peer || (isHole(doc, node) && isHole(doc, peer))) return [];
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
  const [before, after] = [itemBeside(doc, node, -1), itemBeside(doc, node, 1)];
  const witness = before ?? after;
  const ways = removals(doc, node).map((changes) => [...intact(doc, before), ...changes, ...intact(doc, after)]);
  // A list of one may need a separator after it to stay a list, as Python's `(b,)` does.
  const separator = separatorOf(doc, node, 1);
  if (separator && after && !before)
    ways.push([...ways[0], inserting(writtenRange(doc, after).to, doc.slice(separator.from, separator.to))]);
  for (const steps of ways) {
    const settled = settle(doc, steps);
    if (settled && (!witness || chainOperator(doc, node))) return settled;
    // Without `BETWEEN a`, what is left of `x BETWEEN a AND b` is valid, but is something else.
    const at = witness ? writtenRange(doc, witness).from : 0;
    if (settled && pathOf(doc, at) === pathOf(settled.edited, mapThrough(settled.edits, at))) return settled;
  }
  return null;
}

/** Replaces a node by one of its items, or by the one item of a clause or an argument list. Larger ones first. */
export function unwraps(doc: Document, node: NodeView): Choice[] {
  const items = itemsOf(doc, node).sort((a, b) => b.to - b.from - (a.to - a.from));
  return items.flatMap((item) => {
    const own = keeping(doc, node, item);
    const inner = own.length === 0 && isLiteral(doc.language, item.edgeChild(1)) ? itemsOf(doc, item) : [];
    return inner.length === 1 ? keeping(doc, node, inner[0]) : own;
  });
}

function itemsOf(doc: Document, parent: NodeView): NodeView[] {
  const items: NodeView[] = [];
  for (let child = parent.edgeChild(1); child && items.length <= MOST_KEPT; child = child.sibling(1)) {
    if (isItem(doc, child)) items.push(child);
  }
  return items.length > MOST_KEPT ? [] : items;
}

/** The comments in what is dropped stay. */
function keeping(doc: Document, node: NodeView, part: NodeView): Choice[] {
  const [range, kept] = [writtenRange(doc, node), writtenRange(doc, part)];
  const lineBreak = (/\r\n?|\n/.exec(doc.slice(range.from, range.to))?.[0] ?? "\n") + marginAt(doc, range.from);
  const comments = (from: number, to: number): string[] =>
    commentsBetween(doc, from, to).map((one) => doc.slice(one.from, one.to));
  const hasLines = startsLine(doc, kept.from) && startsLine(doc, range.from);
  const end = Math.min(range.to, (hasLines ? endOfComments(doc, kept.to) : null) ?? kept.to);
  const above = comments(range.from, kept.from).map((comment) => comment + lineBreak);
  const below = comments(end, range.to).map((comment) => lineBreak + comment);
  const isOpen = below.length > 0 && endOfComments(doc, range.to) === null;
  const isBlock = part.kind === "rule" && (part.from < kept.from || holdsStatements(doc, part));
  // A name may change its role, but a pair of brackets must not become another.
  const type = isLiteral(doc.language, part.edgeChild(1)) ? part.type : undefined;
  const group: Group = isBlock && !type ? { is: "run", isFocus: true } : { is: "node", type, isFocus: true };
  const steps = [
    { from: range.from, to: kept.from, insert: above.join("") },
    ...grouped(kept, group, reindented(doc, kept, marginAt(doc, range.from))),
    { from: end, to: range.to, insert: below.join("") + (isOpen ? lineBreak : "") },
  ];
  return choiceOf("unwrap", `Keep only ${excerpt(doc, kept)}`, settle(doc, steps, false));
}

function holdsStatements({ language }: Document, { stored }: NodeView): boolean {
  return typeof stored === "object" && statementsOf(language).blocks.has(language.tables.ruleOf[stored.production]);
}

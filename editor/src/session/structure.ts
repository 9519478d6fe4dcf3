// Commands on whole nodes. Each edit is tried on the document first, and is given only if it brings no new error.

import type { Change, Range } from "@regraft/core/api";
import type { NodeView } from "@regraft/core/document";
import { checkText, type Document, documentOf, parse } from "@regraft/core/document";
import { unlessPastLimit } from "../limits.ts";
import { alignmentAt } from "../syntax/indent.ts";
import { lineAround, marginAt, terminalOf, writtenRange } from "../syntax/tree.ts";
import { covers, mapThrough } from "./changes.ts";
import { type Action, type Command, rangeOf, type SessionState, selectionOf } from "./state.ts";

const isEmpty = ({ from, to }: Range): boolean => from === to;
const isSame = (a: Range, b: Range): boolean => a.from === b.from && a.to === b.to;

/** The innermost node that covers `range`. A cursor prefers the name or value that it touches. */
function nodeAround(doc: Document, range: Range): NodeView {
  let node = doc.nodeAt(range.from);
  if (isEmpty(range) && !(node.kind === "token" && isItem(doc, node))) {
    const before = doc.nodeAt(range.from, -1);
    const isWritten = node.kind === "token" && !isEmpty(writtenRange(doc, node));
    if (before.kind === "token" && (isItem(doc, before) || !isWritten)) node = before;
  }
  while (node.parent && !covers(node, range)) node = node.parent;
  return node;
}

/** Whether a node stands for something, unlike a keyword, a mark or a line break. */
function isItem(doc: Document, node: NodeView): boolean {
  const terminal = terminalOf(doc.language, node);
  if (terminal?.literal !== undefined && terminal.highlight !== "constant") return false;
  return !isEmpty(writtenRange(doc, node));
}

/** The selected node, at its outermost; for a cursor, each node around it in turn. */
function* targets({ document, selection }: SessionState): Generator<[Document, NodeView]> {
  if (!document) return;
  const [doc, range] = [documentOf(document), rangeOf(selection)];
  let first: Range | undefined;
  for (let node = nodeAround(doc, range); node.parent; node = node.parent) {
    const fillsParent = node.parent.parent && isSame(writtenRange(doc, node), writtenRange(doc, node.parent));
    if (fillsParent || !isItem(doc, node)) continue;
    first ??= writtenRange(doc, node);
    if (!isEmpty(range) && !isSame(first, writtenRange(doc, node))) return;
    yield [doc, node];
  }
}

/** The document after `changes`, if each of its errors was there before. */
function tried(doc: Document, changes: readonly Change[]): Document | null {
  const edited = unlessPastLimit(() => doc.edit(changes));
  if (!edited) return null;
  const known = new Set(
    doc.diagnostics.flatMap(({ from }) => [mapThrough(changes, from, -1), mapThrough(changes, from, 1)]),
  );
  return edited.diagnostics.every(({ from }) => known.has(from)) ? edited : null;
}

/** Selects the smallest node that is larger than the selection. */
export const growSelection: Command = ({ document, selection, narrower }) => {
  if (!document) return null;
  const [doc, range] = [documentOf(document), rangeOf(selection)];
  for (let node: NodeView | null = nodeAround(doc, range); node; node = node.parent) {
    const wider = node.parent || !covers(writtenRange(doc, node), range) ? writtenRange(doc, node) : node;
    if (covers(wider, range) && !isSame(wider, range)) {
      return { selection: selectionOf(wider), narrower: [...narrower, selection] };
    }
  }
  const whole = { from: 0, to: doc.length };
  return isSame(whole, range) ? null : { selection: selectionOf(whole), narrower: [...narrower, selection] };
};

/** Goes back to the selection that was grown, or else selects the first name, value or construct inside it. */
export const shrinkSelection: Command = ({ document, selection, narrower }) => {
  if (narrower.length > 0) return { selection: narrower[narrower.length - 1], narrower: narrower.slice(0, -1) };
  const range = rangeOf(selection);
  if (!document || isEmpty(range)) return null;
  const doc = documentOf(document);
  for (let node = nodeAround(doc, range).childAfter(range.from); node && node.from < range.to; ) {
    const inner = writtenRange(doc, node);
    if (!isItem(doc, node)) node = node.sibling(1);
    else if (covers(range, inner) && !isSame(range, inner)) return { selection: selectionOf(inner) };
    else node = node.childAfter(range.from) ?? node.sibling(1);
  }
  return { selection: { anchor: range.from, head: range.from } };
};

/**
 * Replaces the selected node, with spaces or parentheses where its neighbours would take the new text apart. The text's
 * later lines are indented by as much as the node's line is.
 */
export function replaceNode(text: string): Command {
  checkText(text);
  return (state) => {
    const [target] = targets(state);
    if (!target) return null;
    const [doc, node] = target;
    const range = writtenRange(doc, node);
    const body = indented(doc, text.trim(), marginAt(doc, range.from));
    const frames = [
      ["", ""],
      [" ", ""],
      ["", " "],
      [" ", " "],
      ["(", ")"],
    ];
    for (const [before, after] of frames) {
      const insert = before + body + after;
      const changes = [{ ...range, insert }];
      const from = range.from + insert.length - insert.trimStart().length;
      const placed = { from, to: from + insert.trim().length };
      const edited = tried(doc, changes);
      if (edited && holdsTogether(edited, placed)) return { changes, selection: selectionOf(placed) };
    }
    return null;
  };
}

/** Puts `margin` before each later line that is neither empty nor inside a string or comment. */
function indented({ language }: Document, text: string, margin: string): string {
  const own = margin !== "" && text.includes("\n") ? unlessPastLimit(() => parse(language, text)) : null;
  if (!own) return text;
  return text.replace(/\n(?![\r\n])/g, (end, at) => (alignmentAt(own, at + 1) ? end + margin : end));
}

/** Whether `range` is one node, or a run of siblings. */
function holdsTogether(doc: Document, range: Range): boolean {
  if (isEmpty(range)) return true;
  const node = nodeAround(doc, range);
  if (isSame(writtenRange(doc, node), range)) return true;
  const [first, last] = [node.childAfter(range.from), node.childAfter(range.to - 1)];
  return !!first && !!last && writtenRange(doc, first).from === range.from && writtenRange(doc, last).to === range.to;
}

/** Deletes the selected node with its separator, or at a cursor the smallest node that can go. Comments stay. */
export const deleteNode: Command = (state) => {
  for (const [doc, node] of targets(state)) {
    const own = writtenRange(doc, node);
    const [following, preceding] = [separatorOf(doc, node, 1), separatorOf(doc, node, -1)];
    for (const ranges of [following && [own, following], preceding && [preceding, own], [own]]) {
      const changes = ranges && deletions(doc, ranges, ranges[0] === preceding);
      if (!changes || !tried(doc, changes)) continue;
      const head = mapThrough(changes, own.from);
      return { changes, selection: { anchor: head, head } };
    }
  }
  return null;
};

/** A literal next to a node that is no bracket, and has another item beyond it or is a punctuation mark. */
function separatorOf(doc: Document, node: NodeView, direction: 1 | -1): Range | null {
  const next = node.sibling(direction);
  const terminal = terminalOf(doc.language, next);
  if (!next || terminal?.literal === undefined || isItem(doc, next)) return null;
  if (doc.language.data.brackets.some((pair) => pair.includes(next.stored as number))) return null;
  const beyond = next.sibling(direction);
  const separates = (beyond && isItem(doc, beyond)) || (direction > 0 && terminal.highlight === "punctuation");
  // In `key: value`, the first part does not go without the second. In `a - b` and `a and b`, it does.
  const isOperator = terminal.highlight === "operator" || next.fieldName !== null;
  const isHead = direction > 0 && node.fieldName !== beyond?.fieldName && !!node.fieldName && !isOperator;
  return separates && !isHead ? { from: next.from, to: next.to } : null;
}

/** Deletes the ranges with the blanks between them, and with the blanks or the line that they would leave behind. */
function deletions(doc: Document, ranges: readonly Range[], isTrailing: boolean): Change[] {
  const whole = { from: ranges[0].from, to: ranges[ranges.length - 1].to };
  const isJoined = ranges.length === 1 || doc.slice(ranges[0].to, ranges[1].from).trim() === "";
  return (isJoined ? [whole] : ranges).map(({ from, to }, i) => {
    if (!isJoined && isTrailing && i === 0) return { from, to, insert: "" };
    const [first, last] = [lineAround(doc, from), lineAround(doc, to)];
    const before = doc.slice(Math.max(first.from, from - 200), from);
    const after = doc.slice(to, Math.min(last.to, to + 200));
    const start = from - (before.length - before.trimEnd().length);
    const end = to + after.length - after.trimStart().length;
    if (start === first.from && end === last.to) {
      const nextLine = doc.offsetAt({ line: doc.positionAt(to).line + 1, column: 1 });
      return { from: start, to: nextLine, insert: "" };
    }
    const takesLeft = start > first.from && (isTrailing || end === last.to);
    return takesLeft ? { from: start, to, insert: "" } : { from, to: end, insert: "" };
  });
}

/** Swaps the selected node with the next item of its list, or with `direction` -1 the one before. */
export function moveNode(direction: 1 | -1): Command {
  if (direction !== 1 && direction !== -1) throw new RangeError(`direction is ${direction}, but must be 1 or -1`);
  return (state) => {
    for (const [doc, node] of targets(state)) {
      const peer = peerOf(doc, node, direction);
      if (peer) return swap(doc, node, peer);
      if (peerOf(doc, node, direction > 0 ? -1 : 1)) break;
    }
    return null;
  };
}

function peerOf(doc: Document, node: NodeView, direction: 1 | -1): NodeView | null {
  let peer = node.sibling(direction);
  while (peer && !isItem(doc, peer)) peer = peer.sibling(direction);
  return peer?.fieldName === node.fieldName ? peer : null;
}

function swap(doc: Document, node: NodeView, peer: NodeView): Action | null {
  const [own, other] = [writtenRange(doc, node), writtenRange(doc, peer)];
  const [ownText, otherText] = [doc.slice(own.from, own.to), doc.slice(other.from, other.to)];
  const changes = [
    { ...own, insert: otherText },
    { ...other, insert: ownText },
  ].sort((a, b) => a.from - b.from);
  const placeOf = (replaced: Range, text: string): Range => {
    const from = mapThrough(
      changes.filter((change) => change.from < replaced.from),
      replaced.from,
    );
    return { from, to: from + text.length };
  };
  const moved = placeOf(other, ownText);
  const edited = tried(doc, changes);
  const isIntact = edited && hasNode(edited, moved, node.type) && hasNode(edited, placeOf(own, otherText), peer.type);
  return isIntact ? { changes, selection: selectionOf(moved) } : null;
}

function hasNode(doc: Document, range: Range, type: string): boolean {
  let node: NodeView | null = nodeAround(doc, range);
  while (node && node.type !== type && isSame(writtenRange(doc, node), range)) node = node.parent;
  return !!node && isSame(writtenRange(doc, node), range);
}

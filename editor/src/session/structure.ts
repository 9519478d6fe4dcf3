// Commands on whole nodes. Each edit is tried on the document first, and is given only if it brings no new error.

import type { Range } from "@regraft/core/api";
import type { NodeView } from "@regraft/core/document";
import { checkText, type Document, documentOf, parse } from "@regraft/core/document";
import { unlessPastLimit } from "../limits.ts";
import { tried } from "../structure/choices/draft.ts";
import { removals, swapped } from "../structure/choices/rearrange.ts";
import { holdsTogether, isEmpty, isItem, isSame, nodeAround, peerOf } from "../structure/nodes.ts";
import { alignmentAt } from "../syntax/indent.ts";
import { marginAt, writtenRange } from "../syntax/tree.ts";
import { covers, mapThrough } from "./changes.ts";
import { type Command, rangeOf, type SessionState, selectionOf } from "./state.ts";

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

/**
 * Undoes the last `growSelection`. If there is none to undo, selects the first name, value or construct inside the
 * selection.
 */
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
 * Creates a command that replaces the selected node with `text`. It adds spaces or parentheses where they are needed to
 * keep the new text in one piece, and indents the later lines of `text` to match the node's line.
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

/**
 * Deletes the selected node and its separator. At a cursor, deletes the smallest node that can be removed. Comments are
 * kept.
 */
export const deleteNode: Command = (state) => {
  for (const [doc, node] of targets(state)) {
    const own = writtenRange(doc, node);
    for (const changes of removals(doc, node)) {
      if (!tried(doc, changes)) continue;
      const head = mapThrough(changes, own.from);
      return { changes, selection: { anchor: head, head } };
    }
  }
  return null;
};

/**
 * Creates a command that swaps the selected node with the next item of its list, or with the previous item if
 * `direction` is -1.
 */
export function moveNode(direction: 1 | -1): Command {
  if (direction !== 1 && direction !== -1) throw new RangeError(`direction is ${direction}, but must be 1 or -1`);
  return (state) => {
    for (const [doc, node] of targets(state)) {
      const peer = peerOf(doc, node, direction);
      const moved = peer && swapped(doc, node, peer);
      if (peer) return moved && { changes: moved.edits, selection: selectionOf(moved.selection) };
      if (peerOf(doc, node, direction > 0 ? -1 : 1)) break;
    }
    return null;
  };
}

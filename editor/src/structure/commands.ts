// Session commands for holes, choices and moving through the tree. They need a language from `withHoles`.

import type { Range } from "@regraft/core/api";
import { type Document, documentOf, type NodeView } from "@regraft/core/document";
import { type Action, type Command, rangeOf, type SessionState, selectionOf } from "../session/state.ts";
import { isLiteral, walk, writtenRange } from "../syntax/tree.ts";
import type { Choice } from "./choices/choice.ts";
import { choicesAt, subjectOf } from "./choices/choices.ts";
import { isEmpty, isHole, isItem, isSame, itemBeside, nodeAround, outermost, peerOf } from "./nodes.ts";

export const actionOf = ({ edits, selection }: Pick<Choice, "edits" | "selection">): Action => ({
  changes: edits,
  selection: selectionOf(selection),
});

/**
 * Creates a command that applies a `Choice` or a `DropTarget`, which must have been computed for the current document.
 */
export function applyChoice(choice: Pick<Choice, "edits" | "selection">): Command {
  if (!Array.isArray(choice?.edits) || !choice.selection) {
    throw new TypeError("applyChoice takes a result of choicesAt or dropTargets");
  }
  return () => actionOf(choice);
}

/**
 * Creates a command that applies the first choice of the given kind at the selection. With `label`, it applies the
 * choice that has that label.
 */
export function choose(kind: Choice["kind"], label?: string): Command {
  return ({ document, selection }, options) => {
    const choices = document ? choicesAt(document, rangeOf(selection), { ...options, kinds: [kind] }) : [];
    const choice = choices.find((one) => label === undefined || one.label === label);
    return choice ? actionOf(choice) : null;
  };
}

const selecting = (range: Range | undefined): Action | null => (range ? { selection: selectionOf(range) } : null);

/** Selects the next hole. It does not wrap around at the end, so that Tab can move the focus out of the editor. */
export const nextHole: Command = ({ document, selection }) =>
  selecting(document?.holes.find(({ from }) => from >= rangeOf(selection).to));

/** Selects the previous hole. */
export const previousHole: Command = ({ document, selection }) =>
  selecting(document?.holes.findLast(({ to }) => to <= rangeOf(selection).from));

/** The innermost node that is exactly the selection. */
export function selectedNode({ document, selection }: SessionState): [Document, NodeView] | null {
  const range = rangeOf(selection);
  if (!document || isEmpty(range)) return null;
  const doc = documentOf(document);
  const node = subjectOf(doc, range);
  return node && isSame(writtenRange(doc, node), range) ? [doc, node] : null;
}

/** Whether one can stop at a node: an item, or an operator or keyword that stands between or after items. */
export function isStop(doc: Document, node: NodeView): boolean {
  if (isItem(doc, node)) return true;
  if (!isLiteral(doc.language, node)) return false;
  const isWordOrOperator = node.fieldName !== null || /^[\p{L}<>=!+*/%&|^~-]/u.test(node.text);
  return isWordOrOperator && (node.fieldName !== null || itemBeside(doc, node, -1) !== null);
}

/**
 * Creates a command that selects the next sibling of the selected node, or the previous sibling if `direction` is -1.
 * After the last sibling, it continues outside the parent.
 */
export function selectSibling(direction: 1 | -1): Command {
  if (direction !== 1 && direction !== -1) throw new RangeError(`direction is ${direction}, but must be 1 or -1`);
  return ({ document, selection }) => {
    if (!document) return null;
    const doc = documentOf(document);
    for (let node: NodeView | null = nodeAround(doc, rangeOf(selection)); node; node = node.parent) {
      let other = node.sibling(direction);
      while (other && !isStop(doc, other)) other = other.sibling(direction);
      if (other) return selecting(writtenRange(doc, other));
    }
    return null;
  };
}

/** Whether a node holds no name or value. */
function isSkeleton(doc: Document, node: NodeView): boolean {
  let isBare = node.kind !== "token" || isHole(doc, node);
  walk(node, node.from, node.to, (inner) => {
    isBare &&= inner.kind !== "token" || isHole(doc, inner) || !isItem(doc, inner);
    return isBare;
  });
  return isBare;
}

/**
 * The Delete key of a structured editor. It replaces the selected node with a hole, or removes the selected hole from
 * its list. A construct that contains only holes is deleted together with the selected hole.
 *
 * If the selected hole or operator cannot be deleted by itself, the command selects its parent instead. That way it
 * never deletes text that the user has not selected.
 */
export const deleteToHole: Command = (state) => {
  const [doc, inner] = selectedNode(state) ?? [];
  if (!doc || !inner) return null;
  const node = outermost(doc, inner);
  const first = (target: NodeView, ...kinds: Choice["kind"][]): Action | null => {
    const choices = kinds.flatMap((kind) => choicesAt(doc, writtenRange(doc, target), { kinds: [kind] }));
    const own = choices.find(({ label }) => label === "Clear" || label === "Remove");
    return own ? actionOf(own) : null;
  };
  const parent = node.parent?.parent ? outermost(doc, node.parent) : null;
  // A clause goes; but a list keeps the place of its item, and the text its last hole.
  const emptied = (target: NodeView): Action | null => {
    const isListed =
      !!(peerOf(doc, target, 1) ?? peerOf(doc, target, -1)) && !isLiteral(doc.language, target.edgeChild(1));
    return isListed || !target.parent?.parent ? first(target, "clear") : first(target, "remove", "clear");
  };
  if (isHole(doc, inner) || !isItem(doc, node)) {
    const isAll = isSame(writtenRange(doc, node), writtenRange(doc, doc.tree));
    const alone = isAll ? {} : first(node, "remove");
    if (alone || !parent) return alone ?? {};
    return (isSkeleton(doc, parent) && emptied(parent)) || selecting(writtenRange(doc, parent));
  }
  return isSkeleton(doc, node) ? emptied(node) : first(node, "clear", "remove");
};

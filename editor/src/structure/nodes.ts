// The tree as a person sees it: items that stand for something, the marks between them, and lists of peers.

import type { Range } from "@regraft/core/api";
import type { Document, NodeView } from "@regraft/core/document";
import { conventionsOf, type Grammar } from "@regraft/core/language";
import { covers } from "../session/changes.ts";
import { terminalOf, writtenRange } from "../syntax/tree.ts";

export const isEmpty = ({ from, to }: Range): boolean => from === to;
export const isSame = (a: Range, b: Range): boolean => a.from === b.from && a.to === b.to;
export const isHole = ({ language }: Document, { stored }: NodeView): boolean =>
  typeof stored === "number" && language.tables.plain[stored] === language.data.hole;

/** The innermost node that covers `range`. A cursor prefers the name or value that it touches. */
export function nodeAround(doc: Document, range: Range): NodeView {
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
export function isItem(doc: Document, node: NodeView): boolean {
  const terminal = terminalOf(doc.language, node);
  if (terminal?.literal !== undefined && terminal.highlight !== "constant") return false;
  return !isEmpty(writtenRange(doc, node));
}

/** `node` and the nodes around it that hold nothing else, innermost first. The root is none of them. */
export function layersOf(doc: Document, node: NodeView): NodeView[] {
  const range = writtenRange(doc, node);
  const layers = [node];
  // An indented block begins with its line break, and so is more than its only statement.
  const isLayer = (up: NodeView): boolean => up.from === node.from && isSame(writtenRange(doc, up), range);
  for (let up = node.parent; up?.parent && isLayer(up); up = up.parent) layers.push(up);
  return layers;
}

export const outermost = (doc: Document, node: NodeView): NodeView => layersOf(doc, node).at(-1) as NodeView;

/** The layers of the node that is written exactly in `range`; none if there is no such node. */
export function layersAt(doc: Document, range: Range): NodeView[] {
  if (isEmpty(range)) return [];
  const node = nodeAround(doc, range);
  return isSame(writtenRange(doc, node), range) ? layersOf(doc, node) : [];
}

/** Whether `range` is one node, or a run of siblings. */
export function holdsTogether(doc: Document, range: Range): boolean {
  if (isEmpty(range)) return true;
  const node = nodeAround(doc, range);
  if (isSame(writtenRange(doc, node), range)) return true;
  const [first, last] = [node.childAfter(range.from), node.childAfter(range.to - 1)];
  return !!first && !!last && writtenRange(doc, first).from === range.from && writtenRange(doc, last).to === range.to;
}

/** The nearest sibling that is an item. */
export function itemBeside(doc: Document, node: NodeView, direction: 1 | -1): NodeView | null {
  let other = node.sibling(direction);
  while (other && !isItem(doc, other)) other = other.sibling(direction);
  return other;
}

/** The operator of a node that is an operand, an operator and an operand, all of which could hold it again. */
export function infixOf(doc: Document, node: NodeView | null): NodeView | null {
  const { stored } = node ?? {};
  if (!node || typeof stored !== "object" || node.kind !== "rule" || node.hasError) return null;
  if (!doc.language.isOperator(stored.production)) return null;
  const operator = node.edgeChild(1)?.sibling(1);
  const right = operator?.sibling(1);
  const isInfix = operator && !isItem(doc, operator) && right && isItem(doc, right) && !right.sibling(1);
  return isInfix ? operator : null;
}

/** Whether grouping makes no difference to an operator, so that one of it is a list already. */
export function isConnective({ language }: Document, text: string): boolean {
  const spellings = [...conventionsOf(language).conjunctions, "or", "||"];
  return spellings.some((spelling) => spelling.toLowerCase() === text.toLowerCase());
}

/** Whether a mark is one that stands between the items of a list, or after a statement. */
export function isSeparator({ language }: { language: Grammar }, text: string | undefined): boolean {
  const { separators, terminators } = conventionsOf(language);
  return text !== undefined && (separators.includes(text) || terminators.includes(text));
}

/** The operator of the chain, such as `a AND b AND c`, that `node` is an operand of. */
export function chainOperator(doc: Document, node: NodeView): NodeView | null {
  const { parent } = node;
  const operator = infixOf(doc, parent);
  if (!parent || !operator || !isItem(doc, node)) return null;
  const near = [parent.parent, parent.edgeChild(1), parent.edgeChild(-1)];
  return isConnective(doc, operator.text) || near.some((other) => infixOf(doc, other)?.type === operator.type)
    ? operator
    : null;
}

/** The item before or after `node` in its list. A chain of one operator is one list. */
export function peerOf(doc: Document, node: NodeView, direction: 1 | -1): NodeView | null {
  const operator = chainOperator(doc, node);
  if (!operator) {
    const peer = itemBeside(doc, node, direction);
    return peer?.fieldName === node.fieldName ? peer : null;
  }
  const isLink = (other: NodeView | null): other is NodeView => infixOf(doc, other)?.type === operator.type;
  let at = node;
  while (!at.sibling(direction) && isLink(at.parent)) at = at.parent;
  let peer = isLink(at.parent) ? itemBeside(doc, at, direction) : null;
  while (isLink(peer)) peer = peer.edgeChild(direction);
  return peer;
}

/** A literal next to a node that is no bracket, and has another item beyond it or is a punctuation mark. */
export function separatorOf(doc: Document, node: NodeView, direction: 1 | -1): Range | null {
  const next = node.sibling(direction);
  const terminal = terminalOf(doc.language, next);
  if (!next || terminal?.literal === undefined || isItem(doc, next)) return null;
  if (doc.language.data.brackets.some((pair) => pair.includes(doc.language.tables.plain[next.stored as number])))
    return null;
  const beyond = next.sibling(direction);
  const separates = (beyond && isItem(doc, beyond)) || (direction > 0 && terminal.highlight === "punctuation");
  // In `key: value`, the first part does not go without the second. In `a - b` and `a and b`, it does.
  const isOperator = terminal.highlight === "operator" || next.fieldName !== null;
  const isHead = direction > 0 && node.fieldName !== beyond?.fieldName && !!node.fieldName && !isOperator;
  return separates && !isHead ? { from: next.from, to: next.to } : null;
}

/** A text on one line, short enough for a menu. */
export function excerpt(doc: Document, { from, to }: Range, most = 24): string {
  const text = doc.slice(from, Math.min(to, from + 8 * most)).replace(/\s+/g, " ");
  return text.length > most ? `${[...text].slice(0, most - 1).join("")}…` : text;
}

/** A name from a grammar as words: `OrderBy` and `order_by` both give "order by". */
export function inWords(name: string): string {
  return name
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .replace(/_+/g, " ")
    .trim()
    .toLowerCase();
}

/** The types of the nodes around the token at `offset`. */
export function pathOf(doc: Document, offset: number): string {
  let path = "";
  for (let node = doc.nodeAt(offset).parent; node; node = node.parent) path += ` ${node.type}`;
  return path;
}

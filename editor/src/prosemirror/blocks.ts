// Follows the code blocks of a document through transactions.
//
// Invariant: each block's model has its node's text. A block is parsed afresh only if it is new or changes language.

import type { Change, Language, Range } from "@regraft/core/api";
import { countWhile } from "@regraft/core/document";
import type { Node } from "prosemirror-model";
import type { LanguageOf } from "../language-choice.ts";
import { difference } from "../session/changes.ts";
import type { Hint } from "../session/hint.ts";
import type { Model } from "../session/state.ts";
import { growth, type Span } from "./spans.ts";

export interface Place {
  readonly node: Node;
  /** The position of its first character. */
  readonly start: number;
}

export interface Block extends Place {
  readonly model: Model;
  /** Its text is empty where it only keeps errors quiet. */
  readonly hint: Hint | null;
}

/** A code block of the new document, and what it was. */
export interface Successor extends Place {
  readonly language: Language;
  old?: Block;
  changes: readonly Change[];
  /** The spans lead from the old block to this one, so its decorations can be mapped. */
  isMapped: boolean;
}

/** An inline node takes its size in positions, so it reads as that many characters. */
export function textOf(node: Node, from = 0, to = node.content.size): string {
  let text = "";
  node.content.cut(from, to).forEach((child) => {
    text += child.text ?? (child.type.spec.linebreakReplacement ? "\n" : "\ufffc".repeat(child.nodeSize));
  });
  return text;
}

/** The index of the first block that ends at or after `pos`. */
export function blockIndexAt(blocks: readonly Place[], pos: number): number {
  return countWhile(blocks.length, (at) => blocks[at].start + blocks[at].node.content.size < pos);
}

/** The code blocks of `doc` that touch `reach`, which holds all spans. `blocks` are those that were there before. */
export function successors(
  blocks: readonly Block[],
  spans: readonly Span[],
  doc: Node,
  reach: Range,
  languageOf: LanguageOf<Node>,
): Successor[] {
  const found = new Map<number, Successor>();
  const visit = (node: Node, pos: number): boolean => {
    const language = node.isTextblock && languageOf(node);
    if (language) found.set(pos + 1, { node, start: pos + 1, language, changes: [], isMapped: false });
    return !node.isTextblock;
  };
  if (visit(doc, -1)) doc.nodesBetween(reach.from, reach.to, visit);
  const strays = followSpans(blocks, spans, found);
  const all = [...found.values()];
  if (strays.length > 0) adopt(strays, all);
  return all;
}

/** Pairs the blocks whose edges no span touches, and returns the other old ones. */
function followSpans(blocks: readonly Block[], spans: readonly Span[], found: ReadonlyMap<number, Successor>): Block[] {
  const strays: Block[] = [];
  let [next, shift] = [0, 0];
  for (const block of blocks) {
    const { start, node } = block;
    for (; next < spans.length && spans[next].to < start; next++) shift += growth(spans[next]);
    const successor = found.get(start + shift);
    const end = start + node.content.size;
    const changes: Change[] = [];
    let [grown, isInside] = [0, successor?.language === block.model.source.language];
    for (let i = next; successor && isInside && i < spans.length && spans[i].from <= end; i++) {
      const { from, to, size } = spans[i];
      const at = from - start + grown;
      isInside = from >= start && to <= end && at + size <= successor.node.content.size;
      if (isInside) changes.push({ from: from - start, to: to - start, insert: textOf(successor.node, at, at + size) });
      grown += growth(spans[i]);
    }
    if (successor && isInside && successor.node.content.size === node.content.size + grown) {
      Object.assign(successor, { old: block, changes, isMapped: true });
    } else strays.push(block);
  }
  return strays;
}

/** Pairs the rest: first those whose node is the same, then in document order, with the difference of their texts. */
function adopt(strays: readonly Block[], all: readonly Successor[]): void {
  const free = new Set(strays);
  const byNode = new Map(strays.map((block) => [block.node, block]));
  const pair = (successor: Successor, block: Block | undefined): void => {
    if (!block || successor.old || block.model.source.language !== successor.language) return;
    free.delete(block);
    successor.old = block;
    if (block.node !== successor.node) successor.changes = difference(textOf(block.node), textOf(successor.node));
  };
  for (const successor of all) pair(successor, byNode.get(successor.node));
  const byText = new Map([...free].map((block) => [textOf(block.node), block]));
  for (const successor of all) if (!successor.old) pair(successor, byText.get(textOf(successor.node)));
  for (const successor of all) for (const block of successor.old ? [] : free) pair(successor, block);
}

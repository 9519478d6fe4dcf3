// Makes the ProseMirror document that shows a text. Boxes are marks, so they nest as whole elements.
//
// Invariant: it holds the text and nothing else, and is made anew from it after each change. Only a window of lines has
// marks. The lines before and after it are plain blocks, which the browser need not lay out again.

import type { Range } from "@regraft/core/api";
import type { Document, NodeView } from "@regraft/core/document";
import { type Mark, type Node, Schema } from "prosemirror-model";
import { highlights } from "../../syntax/highlight.ts";
import { walk, writtenRange } from "../../syntax/tree.ts";
import { startsLine } from "../lines.ts";
import { infixOf, isEmpty, isHole, isSame } from "../nodes.ts";

export const schema = new Schema({
  nodes: {
    doc: { content: "lines+" },
    lines: { content: "text*", code: true, whitespace: "pre", toDOM: () => ["div", 0], parseDOM: [{ tag: "div" }] },
    text: {},
  },
  marks: {
    // `place` keeps neighbours and nested boxes that look alike from being one mark.
    span: {
      attrs: { class: {}, type: { default: null }, place: {} },
      excludes: "",
      toDOM: ({ attrs }) => ["span", { class: attrs.class, "data-type": attrs.type }, 0],
    },
  },
});

const knownMarks = new Map<string, Mark>();

/** Equal marks are one object, which is what ProseMirror compares first. */
function markOf(className: string, type: string | null, place: number): Mark {
  const key = `${className} ${type} ${place}`;
  if (!knownMarks.has(key)) knownMarks.set(key, schema.mark("span", { class: className, type, place }));
  return knownMarks.get(key) as Mark;
}

/** Boxes inside more than this many others are not drawn. */
const DEEPEST = 12;
/** A box of up to this many characters is not broken at the end of a line. */
const SHORT_BOX = 32;
/** The stylesheet has a padding for boxes that hold up to this many levels. */
const HIGHEST = 3;

export interface Scene {
  readonly text: string;
  readonly doc: Document | null;
  /** Whole lines, without the line breaks around them. */
  readonly window: Range;
  readonly selected: Range;
  readonly boxes: ReadonlySet<string> | null;
  /** The type of the widget that stands for a node, if any. */
  widgetFor(node: NodeView, range: Range): string | null;
}

interface Span extends Range {
  readonly classes: string[];
  readonly type: string | null;
  readonly isBox: boolean;
  readonly widget?: NodeView;
  height: number;
}

/** A node that a widget stands for, and the marks of the place where that goes. */
export interface WidgetPlace extends Range {
  readonly node: NodeView;
  readonly type: string;
  readonly marks: readonly Mark[];
}

export class Drawing {
  readonly content: Node[] = [];
  readonly widgets: WidgetPlace[] = [];
  /** The offsets of the line breaks that the ends of blocks stand for. */
  private readonly cuts: number[] = [];
  private readonly drawn: (Range & { readonly marks: readonly Mark[] })[] = [];

  constructor(scene: Scene) {
    const { text, window } = scene;
    const block = (parts: readonly Node[]): number => this.content.push(schema.node("lines", null, parts));
    const plain = (part: string): number => block(part === "" ? [] : [schema.text(part)]);
    if (window.from > 0) plain(text.slice(0, this.cuts[this.cuts.push(window.from - 1) - 1]));
    block(this.marked(scene, spansOf(scene)));
    if (window.to < text.length) plain(text.slice(this.cuts[this.cuts.push(window.to) - 1] + 1));
  }

  positionOf(offset: number): number {
    return offset + 1 + this.cuts.filter((cut) => cut < offset).length;
  }

  /** The marks that go on across `offset`, so that something drawn there splits no box. */
  marksAround(offset: number): readonly Mark[] {
    return this.drawn.findLast(({ from, to }) => from < offset && offset < to)?.marks ?? [];
  }

  private marked({ text, window }: Scene, spans: readonly Span[]): Node[] {
    const parts: Node[] = [];
    const open: { readonly to: number; readonly marks: readonly Mark[] }[] = [{ to: window.to, marks: [] }];
    let at = window.from;
    let last: { to: number; isOdd: boolean } = { to: -1, isOdd: false };
    const writeUpTo = (end: number): void => {
      for (let top = open[open.length - 1]; ; top = open[open.length - 1]) {
        const to = Math.min(top.to, end);
        if (at < to) parts.push(schema.text(text.slice(at, to), top.marks));
        at = Math.max(at, to);
        if (top.to > end || open.length === 1) return;
        last = { to: top.to, isOdd: top.marks[top.marks.length - 1].attrs.place < 0 };
        open.pop();
      }
    };
    for (const span of spans) {
      writeUpTo(Math.max(span.from, window.from));
      const { to, marks: outer } = open[open.length - 1];
      const place = last.to === span.from && !last.isOdd ? -open.length : open.length;
      const classes = span.isBox ? [...span.classes, `regraft-height-${Math.min(span.height, HIGHEST)}`] : span.classes;
      const marks = [...outer, markOf(classes.join(" "), span.type, place)];
      this.drawn.push({ from: span.from, to: span.to, marks });
      if (!span.widget) open.push({ to: Math.min(span.to, to), marks });
      else {
        this.widgets.push({ from: span.from, to: span.to, node: span.widget, type: span.type as string, marks });
        const hidden = markOf("regraft-replaced", null, 0);
        open.push({ to: span.to, marks }, { to: span.to, marks: [...marks, hidden] });
      }
    }
    writeUpTo(window.to);
    return parts;
  }
}

export function offsetIn(doc: Node, position: number): number {
  const inside = Math.max(1, Math.min(position, doc.content.size - 1));
  return Math.max(0, inside - 1 - doc.resolve(inside).index(0));
}

export const textIn = (doc: Node): string => doc.textBetween(0, doc.content.size, "\n");

function hasParts(doc: Document, node: NodeView): boolean {
  let count = 0;
  for (let child = node.edgeChild(1); child && count < 2; child = child.sibling(1)) {
    if (!isEmpty(writtenRange(doc, child))) count++;
  }
  return count > 1;
}

/** Boxes, tokens and comments, outer ones first. */
function spansOf(scene: Scene): Span[] {
  const { doc, window, selected, boxes } = scene;
  if (!doc) return [];
  const spans: Span[] = [];
  const around: Span[] = [];
  const colours = new Map(highlights(doc, window.from, window.to).map((one) => [one.from, one]));
  let hasSelected = isEmpty(selected);
  const add = (range: Range, type: string | null, classes: string[], isBox = false, widget?: NodeView): Span => {
    if (!hasSelected && isSame(range, selected)) classes.push("regraft-selected");
    hasSelected ||= isSame(range, selected);
    return spans[spans.push({ from: range.from, to: range.to, type, classes, isBox, height: 0, widget }) - 1];
  };
  walk(doc.tree, window.from, window.to, (node) => {
    const range = writtenRange(doc, node);
    if (isEmpty(range)) return false;
    while (around.length > 0 && around[around.length - 1].to <= range.from) around.pop();
    const isWhole = range.from >= window.from && range.to <= window.to;
    const widget = isWhole ? scene.widgetFor(node, range) : null;
    if (widget !== null) {
      add(range, widget, ["regraft-widget"], false, node);
      for (let at = range.from; at < range.to; at++) colours.delete(at);
      return false;
    }
    if (node.kind === "token") {
      const colour = colours.get(range.from);
      colours.delete(range.from);
      if (!isHole(doc, node))
        add(range, null, colour ? ["regraft-token", `regraft-${colour.class}`] : ["regraft-token"]);
      else {
        add(range, null, ["regraft-token", "regraft-hole"]);
        for (const from of [range.from, range.to - 1]) add({ from, to: from + 1 }, null, ["regraft-hole-end"]);
      }
      return false;
    }
    const isNew = around.length === 0 || !isSame(around[around.length - 1], range);
    const isWanted = node.kind === "rule" && (boxes ? boxes.has(node.type) : hasParts(doc, node));
    const operator = infixOf(doc, node)?.type;
    // A chain of one operator is one list, and so one box.
    const isLink = operator !== undefined && operator === infixOf(doc, node.parent)?.type;
    if (isWanted && isNew && !isLink && around.length < DEEPEST) {
      const isTall = (scene.text.indexOf("\n", range.from) + 1 || Infinity) <= range.to;
      const shape = !isTall ? "regraft-box" : startsLine(doc, range.from) ? "regraft-tall" : "regraft-ragged";
      const box = add(
        range,
        node.type,
        ["regraft-node", shape, ...(range.to - range.from <= SHORT_BOX ? ["regraft-short"] : [])],
        !isTall,
      );
      if (!isTall) for (const [i, outer] of around.entries()) outer.height = Math.max(outer.height, around.length - i);
      around.push(box);
    } else if (!hasSelected && isSame(range, selected) && hasParts(doc, node)) add(range, node.type, ["regraft-node"]);
    return true;
  });
  for (const comment of colours.values()) add(comment, null, [`regraft-${comment.class}`]);
  // The sort is stable, so outer spans stay before inner ones.
  return spans.sort((a, b) => a.from - b.from);
}

// The mouse: a click selects a node and opens its menu, a second click puts the cursor in it, and a node can be dragged.

import type { Range } from "@regraft/core/api";
import type { Document } from "@regraft/core/document";
import type { EditorView } from "prosemirror-view";
import { covers } from "../../session/changes.ts";
import { writtenRange } from "../../syntax/tree.ts";
import { choicesAt, subjectOf } from "../choices/choices.ts";
import { actionOf, isStop } from "../commands.ts";
import { type DropTarget, dropTargets } from "../drop.ts";
import { excerpt, isItem, isSame } from "../nodes.ts";
import type { Controller } from "./controller.ts";
import { offsetIn } from "./drawing.ts";
import { element, withSlots } from "./menu.ts";

/** In pixels: how far a press may move and still be a click, and how near a target a node must be dropped. */
const SLACK = 4;
const MAGNET = 48;
/** Targets are looked for within this many units of text from the pointer. */
const REACH = 600;

export interface Surface {
  readonly view: EditorView;
  /** Where the marks of a drag are drawn. */
  readonly layer: HTMLElement;
  positionOf(offset: number): number;
}

function offsetAt({ view }: Surface, { clientX, clientY }: MouseEvent): number | null {
  const found = view.posAtCoords({ left: clientX, top: clientY });
  return found && offsetIn(view.state.doc, found.pos);
}

/** The node under the pointer. A keyword or a mark that has no alternative stands for the node that it is part of. */
function pressed({ view }: Surface, doc: Document, target: Element): Range | null {
  const span = target.closest(".regraft-token, .regraft-node, .regraft-widget");
  if (!span || !view.dom.contains(span)) return null;
  const [from, to] = [0, span.childNodes.length].map((side) => offsetIn(view.state.doc, view.posAtDOM(span, side)));
  const node = subjectOf(doc, { from, to });
  if (!node) return null;
  const isChoice = isItem(doc, node) || (isStop(doc, node) && choicesAt(doc, node, { kinds: ["replace"] }).length > 0);
  return writtenRange(doc, isChoice ? node : (node.parent ?? node));
}

/** Takes over a press on a node. False for any other, which the browser handles as in plain text. */
export function press(surface: Surface, user: Controller, down: MouseEvent, signal: AbortSignal): boolean {
  const { doc, range: selected } = user;
  const subject = doc && down.button === 0 && !down.shiftKey ? pressed(surface, doc, down.target as Element) : null;
  if (!doc || !subject) return false;
  down.preventDefault();
  const anchor = offsetAt(surface, down) ?? subject.from;
  const node = subjectOf(doc, subject);
  const isHeld = user.hasNodeSelected && covers(selected, subject);
  const isLeaf = node?.kind === "token";
  const carried = isHeld ? selected : node?.parent && !isItem(doc, node) ? writtenRange(doc, node.parent) : subject;
  const selectsText = !isHeld && isLeaf && !user.isStrict && !!node && isItem(doc, node);
  let drag: Drag | null = null;
  let hasMoved = false;
  surface.view.focus();

  const ended = new AbortController();
  const end = (): void => {
    ended.abort();
    drag?.destroy();
  };
  const options = { signal: AbortSignal.any([signal, ended.signal]), capture: true };
  const page = surface.view.dom.ownerDocument;
  page.addEventListener("keydown", (event) => event.key === "Escape" && end(), options);
  page.addEventListener(
    "mousemove",
    (event) => {
      hasMoved ||= Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) > SLACK;
      if (!hasMoved) return;
      // Someone else has edited the text, so the node is no longer where it was.
      if (user.doc !== doc) return end();
      if (selectsText)
        return user.session.dispatch({ selection: { anchor, head: offsetAt(surface, event) ?? anchor } });
      if (!drag) {
        user.select(carried);
        user.close();
        drag = new Drag(surface, doc, carried);
      }
      drag.follow(event);
    },
    options,
  );
  page.addEventListener(
    "mouseup",
    () => {
      const target = drag?.target;
      end();
      if (user.doc !== doc) return;
      if (target) user.session.dispatch(actionOf(target));
      if (hasMoved) return;
      const takesCursor =
        isSame(selected, subject) && !user.selectedHole && (!user.isStrict || (isLeaf && !!node && isItem(doc, node)));
      user.select(takesCursor ? { from: anchor, to: anchor } : subject, !takesCursor);
    },
    options,
  );
  return true;
}

class Drag {
  target: DropTarget | null = null;
  private region: Range | null = null;
  private marks: { readonly target: DropTarget; readonly dom: HTMLElement }[] = [];
  private readonly ghost: HTMLElement;

  constructor(
    private readonly surface: Surface,
    private readonly doc: Document,
    private readonly range: Range,
  ) {
    const page = surface.layer.ownerDocument;
    this.ghost = element(page, "div", { class: "regraft-ghost" }, ...withSlots(page, excerpt(doc, range, 40)));
  }

  follow(event: MouseEvent): void {
    const { doc, surface, region } = this;
    const offset = offsetAt(surface, event) ?? this.range.from;
    const around = (reach: number): Range => ({
      from: Math.max(0, offset - reach),
      to: Math.min(doc.length, offset + reach),
    });
    if (!region || !covers(region, around(REACH / 3))) this.mark(around(REACH));
    const origin = surface.layer.getBoundingClientRect();
    Object.assign(this.ghost.style, {
      left: `${event.clientX - origin.left}px`,
      top: `${event.clientY - origin.top}px`,
    });
    const distances = this.marks.map(({ dom }) => {
      const { left, right, top, bottom } = dom.getBoundingClientRect();
      return Math.hypot(
        Math.max(0, left - event.clientX, event.clientX - right),
        2 * Math.max(0, top - event.clientY, event.clientY - bottom),
      );
    });
    const nearest = this.marks[distances.indexOf(Math.min(MAGNET, ...distances))];
    for (const { dom } of this.marks) dom.classList.toggle("regraft-near", dom === nearest?.dom);
    this.target = nearest?.target ?? null;
  }

  destroy(): void {
    this.surface.layer.replaceChildren();
  }

  private mark(region: Range): void {
    const { view, layer } = this.surface;
    const origin = layer.getBoundingClientRect();
    this.region = region;
    this.marks = dropTargets(this.doc, this.range, region).map((target) => {
      const isHole = target.from < target.to;
      const isAfter = !isHole && /\S/.test(this.doc.slice(Math.max(0, target.from - 1), target.from));
      const start = view.coordsAtPos(this.surface.positionOf(target.from), isAfter ? -1 : 1);
      const width = isHole ? view.coordsAtPos(this.surface.positionOf(target.to), -1).right - start.left : 0;
      const dom = element(layer.ownerDocument, "div", { class: "regraft-target" });
      const box = {
        left: start.left - origin.left,
        top: start.top - origin.top,
        width: Math.max(0, width),
        height: start.bottom - start.top,
      };
      for (const [name, value] of Object.entries(box)) dom.style.setProperty(name, `${value}px`);
      return { target, dom };
    });
    layer.replaceChildren(...this.marks.map(({ dom }) => dom), this.ghost);
  }
}

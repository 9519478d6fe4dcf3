// Draws the menu. The focus stays in the editor, which points at the marked item. All text goes in as text.

import type { Range } from "@regraft/core/api";
import type { EditorView } from "prosemirror-view";
import type { Crumb, Item } from "./offers.ts";

const GAP = 8;
let menuCount = 0;

export function element(
  page: Document,
  tag: string,
  attributes: Record<string, string>,
  ...children: (Node | string)[]
): HTMLElement {
  const made = page.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

/** A text with its holes drawn as slots. */
export function withSlots(page: Document, text: string): (Node | string)[] {
  return text
    .split(/‹([^‹›]*)›/)
    .map((part, i) => (i % 2 === 0 ? part : element(page, "span", { class: "regraft-slot" }, part)));
}

export interface Shown {
  readonly items: readonly Item[];
  readonly active: number;
  readonly path: readonly Crumb[];
  /** What was typed to search the menu. */
  readonly query: string;
  /** A position of the view. */
  readonly anchor: number;
}

export class MenuView {
  readonly dom: HTMLElement;
  private readonly head: HTMLElement;
  private readonly list: HTMLElement;
  private shown: Shown | null = null;

  constructor(
    private readonly view: EditorView,
    take: (item: Item) => void,
    widen: (range: Range) => void,
  ) {
    const page = view.dom.ownerDocument;
    this.head = element(page, "div", { class: "regraft-path", "aria-hidden": "true" });
    const id = `regraft-choices-${++menuCount}`;
    this.list = element(page, "div", {
      class: "regraft-menu",
      role: "listbox",
      id,
      "aria-label": "Choices",
      tabindex: "0",
    });
    this.dom = element(
      page,
      "div",
      { class: "regraft-popup regraft-open regraft-choices", hidden: "" },
      this.head,
      this.list,
    );
    this.dom.addEventListener("mousedown", (event) => {
      event.preventDefault();
      const indexIn = (parent: HTMLElement): number =>
        [...parent.children].findIndex((child) => child.contains(event.target as Node));
      const [item, crumb] = [this.shown?.items[indexIn(this.list)], this.shown?.path[indexIn(this.head)]];
      if (event.button === 0 && item) take(item);
      else if (event.button === 0 && crumb) widen(crumb);
    });
  }

  show(shown: Shown | null): void {
    const { list, head, view } = this;
    const page = list.ownerDocument;
    const before = this.shown;
    this.shown = shown;
    if (!shown && !before) return;
    this.dom.hidden = !shown;
    const pointers = { "aria-controls": list.id, "aria-activedescendant": `${list.id}-${shown?.active}` };
    for (const [name, value] of Object.entries(pointers)) {
      if (shown?.items[shown.active]) view.dom.setAttribute(name, value);
      else view.dom.removeAttribute(name);
    }
    if (!shown) return;
    if (shown.items !== before?.items) {
      const options = shown.items.map(({ label, kind, detail }, i) =>
        element(
          page,
          "div",
          { class: "regraft-option", role: "option", id: `${list.id}-${i}`, "data-kind": kind },
          element(page, "span", { class: "regraft-label" }, ...withSlots(page, label)),
          element(page, "span", { class: "regraft-detail" }, detail),
        ),
      );
      list.replaceChildren(...options);
      list.hidden = options.length === 0;
      const crumbs = shown.path.map(({ label }) => element(page, "span", { class: "regraft-crumb" }, label));
      const query =
        options.length > 0 ? shown.query : shown.query === "" ? "no choices" : `nothing matches ${shown.query}`;
      head.replaceChildren(...crumbs, ...(query ? [element(page, "span", { class: "regraft-query" }, query)] : []));
    }
    for (const [i, option] of [...list.children].entries())
      option.setAttribute("aria-selected", `${i === shown.active}`);
    const { offsetTop = 0, offsetHeight = 0 } = (list.children[shown.active] as HTMLElement | undefined) ?? {};
    list.scrollTop = Math.min(offsetTop, Math.max(list.scrollTop, offsetTop + offsetHeight - list.clientHeight));
    this.place();
  }

  place(): void {
    if (this.shown) placeBeside(this.dom, this.view.coordsAtPos(this.shown.anchor, 1), GAP);
  }
}

/** Puts a fixed element below a rectangle, or above it where there is no room. */
function placeBeside(popup: HTMLElement, at: { left: number; top: number; bottom: number }, gap: number): void {
  const { style } = popup;
  const { clientWidth, clientHeight } = popup.ownerDocument.documentElement;
  style.left = style.top = "0";
  // An ancestor with a transform moves the origin of a fixed element.
  const { x, y, width, height } = popup.getBoundingClientRect();
  const isAbove = at.bottom + gap + height > clientHeight && at.top - gap - height >= 0;
  style.left = `${Math.max(0, Math.min(at.left, clientWidth - width)) - x}px`;
  style.top = `${(isAbove ? at.top - gap - height : at.bottom + gap) - y}px`;
}

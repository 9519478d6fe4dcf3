// The half of the plugin that draws: the menu, the message of the error at the cursor, and what screen readers hear.
//
// Focus never leaves the editor, which points at the marked item. All text goes in as text, never as markup.

import type { PluginView } from "prosemirror-state";
import type { EditorView } from "prosemirror-view";
import { drawMessage } from "../message.ts";
import { acceptItem } from "../session/commands.ts";
import { Later } from "../session/idle.ts";
import type { Menu } from "../session/state.ts";
import { diagnosticAt, underlineOf } from "../session/underlines.ts";
import type { Block } from "./blocks.ts";
import { editorCommand, key } from "./state.ts";

/** A message waits this many milliseconds, since text that is being typed is nearly always unfinished. */
const MESSAGE_DELAY = 400;
const GAP = 4;
let popupCount = 0;

/** Where the popup stands, and what it says above the menu or in place of one. */
interface Note {
  readonly anchor: number;
  readonly text: string;
}

/** The popup stands at its subject if that is within this many characters of the cursor, and so surely in sight. */
const NEAR = 40;

function noteOf({ start, model, hint }: Block): Note | undefined {
  const { menu, document, failure, selection } = model.state;
  const { head } = selection;
  const at = (offset: number, text: string): Note => ({
    anchor: start + (Math.abs(offset - head) <= NEAR ? offset : head),
    text,
  });
  if (menu) return at(menu.from, menu.kind === "fix" ? menu.message : "");
  if (failure) return at(head, `not checked: ${failure}`);
  const error = document && diagnosticAt(document, head);
  return error && !hint?.diagnostics.includes(error) ? at(underlineOf(document, error).from, error.message) : undefined;
}

export class Popup implements PluginView {
  readonly #view: EditorView;
  readonly #root: HTMLElement;
  readonly #message: HTMLElement;
  readonly #list: HTMLElement;
  readonly #showing = new Later();
  readonly #listening = new AbortController();
  #items: Menu["items"] | undefined;
  #text = "";
  #anchor: number | null = null;

  constructor(view: EditorView) {
    this.#view = view;
    this.#root = this.#element("regraft-popup");
    this.#message = this.#element("regraft-message", { role: "status" });
    this.#list = this.#element("regraft-menu", {
      role: "listbox",
      id: `regraft-menu-${++popupCount}`,
      tabindex: "0",
      hidden: "",
    });
    this.#root.append(this.#message, this.#list);
    const options = { signal: this.#listening.signal };
    this.#root.addEventListener("mousedown", (event) => this.#press(event), options);
    for (const type of ["focus", "blur"]) view.dom.addEventListener(type, () => this.update(), options);
    const window = view.dom.ownerDocument.defaultView;
    for (const type of ["scroll", "resize"])
      window?.addEventListener(type, () => this.#place(), { ...options, capture: true });
    this.update();
  }

  update(): void {
    const view = this.#view;
    const block = view.hasFocus() ? key.getState(view.state)?.active : undefined;
    const menu = block?.model.state.menu ?? null;
    const note = block && noteOf(block);
    this.#drawMenu(menu);
    this.#showing.cancel();
    const isDue = !note || menu !== null || note.text === this.#text;
    this.#show(isDue ? note : undefined);
    if (!isDue) this.#showing.run(() => this.#show(note), MESSAGE_DELAY);
  }

  destroy(): void {
    this.#showing.cancel();
    this.#listening.abort();
    this.#drawMenu(null);
    this.#root.remove();
  }

  #element(className: string, attributes: Record<string, string> = {}, text = ""): HTMLElement {
    const element = this.#view.dom.ownerDocument.createElement("div");
    for (const [name, value] of Object.entries({ class: className, ...attributes })) element.setAttribute(name, value);
    element.textContent = text;
    return element;
  }

  #drawMenu(menu: Menu | null): void {
    const [list, { dom }] = [this.#list, this.#view];
    if (!menu && !this.#items) return;
    if (menu?.items !== this.#items) {
      this.#items = menu?.items;
      list.replaceChildren(...(menu?.items ?? []).map((item, i) => this.#option(item, i)));
      list.hidden = !menu;
    }
    const pointers = {
      "aria-autocomplete": "list",
      "aria-haspopup": "listbox",
      "aria-controls": list.id,
      "aria-activedescendant": `${list.id}-${menu?.selected}`,
    };
    for (const [name, value] of Object.entries(pointers)) {
      if (menu && !(menu.tentative && name === "aria-activedescendant")) dom.setAttribute(name, value);
      else dom.removeAttribute(name);
    }
    if (!menu) return;
    list.setAttribute("aria-label", menu.kind === "fix" ? "Fixes" : "Completions");
    for (const [i, option] of [...list.children].entries())
      option.setAttribute("aria-selected", `${i === menu.selected && !menu.tentative}`);
    const { offsetTop, offsetHeight } = list.children[menu.selected] as HTMLElement;
    list.scrollTop = Math.min(offsetTop, Math.max(list.scrollTop, offsetTop + offsetHeight - list.clientHeight));
  }

  #option(item: Menu["items"][number], index: number): HTMLElement {
    const option = this.#element("regraft-option", { role: "option", id: `${this.#list.id}-${index}` });
    if ("title" in item) {
      option.appendChild(this.#element("regraft-title")).append(drawMessage(option.ownerDocument, item.title));
    } else {
      option.append(this.#element("regraft-label", {}, item.label));
      option.append(this.#element("regraft-detail", {}, item.detail ?? item.kind));
    }
    return option;
  }

  #press(event: MouseEvent): void {
    event.preventDefault();
    const index = [...this.#list.children].findIndex((option) => option.contains(event.target as Node));
    if (index >= 0 && event.button === 0)
      editorCommand(acceptItem(index))(this.#view.state, this.#view.dispatch, this.#view);
  }

  #show(note: Note | undefined): void {
    const { anchor = null, text = "" } = note ?? {};
    // Beside the editor, so that it inherits the colour scheme and works in dialogs. Frameworks move the editor about.
    const { dom } = this.#view;
    if (dom.parentNode && this.#root.parentNode !== dom.parentNode) dom.after(this.#root);
    if (this.#text !== text) this.#message.replaceChildren(drawMessage(dom.ownerDocument, text));
    this.#text = text;
    this.#anchor = anchor;
    this.#root.classList.toggle("regraft-open", anchor !== null);
    this.#place();
  }

  #place(): void {
    if (this.#anchor === null) return;
    const { style } = this.#root;
    const { clientWidth, clientHeight } = this.#root.ownerDocument.documentElement;
    const at = this.#view.coordsAtPos(this.#anchor);
    style.left = style.top = "0";
    // An ancestor with a transform moves the origin of a fixed element.
    const { x, y, width, height } = this.#root.getBoundingClientRect();
    const isAbove = at.bottom + GAP + height > clientHeight && at.top - GAP - height >= 0;
    style.left = `${Math.max(0, Math.min(at.left, clientWidth - width)) - x}px`;
    style.top = `${(isAbove ? at.top - GAP - height : at.bottom + GAP) - y}px`;
  }
}

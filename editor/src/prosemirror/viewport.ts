// Tells the plugin which part of a long document to colour: the screen, and as much again above and below it.
//
// A browser walks every element of an editable area on each key press, so colours out of sight would slow typing down.

import type { Range } from "@regraft/core/api";
import { countWhile } from "@regraft/core/document";
import type { PluginView } from "prosemirror-state";
import type { EditorView } from "prosemirror-view";
import { covers } from "../session/changes.ts";
import { FIRST_COLOURED } from "./decorate.ts";
import { key, type Message } from "./state.ts";

/** A line that does not wrap can put any length of text on one screen. */
const MOST_COLOURED = 60_000;

export class Viewport implements PluginView {
  readonly #view: EditorView;
  readonly #window: (Window & typeof globalThis) | null;
  readonly #resizes: ResizeObserver | undefined;
  readonly #listening = new AbortController();
  #frame: number | undefined;

  constructor(view: EditorView) {
    const window = view.dom.ownerDocument.defaultView;
    this.#view = view;
    this.#window = window;
    const options = { signal: this.#listening.signal, capture: true };
    for (const type of ["scroll", "resize"]) window?.addEventListener(type, () => this.update(), options);
    window?.addEventListener("beforeprint", () => this.#colour({ from: 0, to: view.state.doc.content.size }), options);
    window?.addEventListener("afterprint", () => this.#colour(FIRST_COLOURED), options);
    // It also reports an editor that was hidden.
    this.#resizes = window?.ResizeObserver && new window.ResizeObserver(() => this.update());
    this.#resizes?.observe(view.dom);
  }

  update(): void {
    if (!this.#resizes) return;
    this.#frame ??= this.#window?.requestAnimationFrame(() => {
      this.#frame = undefined;
      this.#fit();
    });
  }

  destroy(): void {
    this.#listening.abort();
    this.#resizes?.disconnect();
    if (this.#frame !== undefined) this.#window?.cancelAnimationFrame(this.#frame);
  }

  #colour(coloured: Range): void {
    this.#view.dispatch(this.#view.state.tr.setMeta(key, { coloured } satisfies Message));
  }

  #fit(): void {
    const view = this.#view;
    const state = key.getState(view.state);
    const { size } = view.state.doc.content;
    if (!state || state.blocks.length === 0 || covers(state.coloured, { from: 0, to: size })) return;
    if (view.dom.getClientRects().length === 0) return;
    const { from, to } = state.coloured;
    const height = this.#window?.innerHeight ?? 0;
    const reachesUp = from === 0 || this.#top(Math.min(from, size)) < -height / 4;
    const reachesDown = to >= size || this.#top(to) > height * 1.25;
    if (reachesUp && reachesDown) return;
    const wanted = size <= FIRST_COLOURED.to ? FIRST_COLOURED : this.#between(-height, 2 * height);
    if (!covers(state.coloured, wanted)) this.#colour(wanted);
  }

  #top(pos: number): number {
    return this.#view.coordsAtPos(pos).top;
  }

  /** Top-level nodes are taken whole unless they are long, since a table's text does not run from top to bottom. */
  #between(top: number, bottom: number): Range {
    const { doc } = this.#view.state;
    const [$from, $to] = [top, bottom].map((y) => doc.resolve(this.#firstBelow(y)));
    const isShort = ($pos: typeof $from): boolean => $pos.depth > 0 && $pos.node(1).nodeSize <= FIRST_COLOURED.to;
    const from = isShort($from) ? $from.before(1) : $from.pos;
    return { from, to: Math.min(isShort($to) ? $to.after(1) : $to.pos, from + MOST_COLOURED) };
  }

  #firstBelow(y: number): number {
    return countWhile(this.#view.state.doc.content.size, (at) => this.#top(at) < y);
  }
}

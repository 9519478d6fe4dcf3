// Keeps the application's widgets alive from one drawing to the next, so that they keep their state and the focus.

import type { Change, Range } from "@regraft/core/api";
import type { Document, NodeView } from "@regraft/core/document";
import { Decoration } from "prosemirror-view";
import { mapThrough } from "../../session/changes.ts";
import { grouped, settle } from "../choices/draft.ts";
import { Slot } from "../choices/slot.ts";
import { isHole, isSame, nodeAround } from "../nodes.ts";
import type { StructureOptions, Widget, WidgetSlot } from "./api.ts";
import type { Drawing, WidgetPlace } from "./drawing.ts";

interface Live {
  readonly key: string;
  readonly host: HTMLElement;
  widget?: Widget;
  doc: Document;
  place: WidgetPlace;
  /** The place's start, moved by the changes since it was drawn. */
  from: number;
}

const CONTROLS = "input, select, textarea, button, [tabindex]";

export class Widgets {
  private live: Live[] = [];
  private made = 0;

  constructor(
    private readonly makers: StructureOptions["widgets"],
    private readonly page: globalThis.Document,
    private readonly write: (changes: readonly Change[]) => void,
  ) {}

  /** A hole gets the widget of the one thing that it can be. */
  typeFor(doc: Document, node: NodeView): string | null {
    if (!this.makers) return null;
    const type = isHole(doc, node) ? new Slot(doc, node).widest : node.type;
    return type !== undefined && !node.hasError && Object.hasOwn(this.makers, type) ? type : null;
  }

  map(changes: readonly Change[]): void {
    for (const live of this.live)
      live.from = mapThrough(
        changes,
        live.from,
        changes.some(({ from, to }) => from === live.from && to > from) ? -1 : 1,
      );
  }

  decorations(doc: Document | null, drawing: Drawing): Decoration[] {
    const old = new Map(this.live.map((live) => [`${live.from} ${live.place.type}`, live]));
    const kept = (doc ? drawing.widgets : []).map((place) =>
      this.liveFor(old.get(`${place.from} ${place.type}`), doc as Document, place),
    );
    for (const live of this.live) if (!kept.includes(live)) live.widget?.destroy?.();
    this.live = kept;
    return kept.map(({ key, host, place: { from, marks } }) =>
      Decoration.widget(drawing.positionOf(from), host, {
        key,
        marks,
        side: 1,
        ignoreSelection: true,
        stopEvent: () => true,
      }),
    );
  }

  /** The range of the widget that holds an element. */
  rangeOf(element: EventTarget | null): Range | undefined {
    return this.live.find(({ host }) => host.contains(element as Node | null))?.place;
  }

  /** Moves the focus into the widget of `range`, if there is one. */
  focus(range: Range): boolean {
    const control = this.live.find(({ place }) => isSame(place, range))?.host.querySelector<HTMLElement>(CONTROLS);
    control?.focus();
    return !!control;
  }

  destroy(): void {
    for (const { widget } of this.live.splice(0)) widget?.destroy?.();
  }

  private liveFor(known: Live | undefined, doc: Document, place: WidgetPlace): Live {
    const isStale = known?.doc !== doc;
    const host = known?.host ?? Object.assign(this.page.createElement("span"), { className: "regraft-control" });
    const live = Object.assign(known ?? { key: `widget-${++this.made}`, host }, {
      doc,
      place,
      from: place.from,
    }) as Live;
    if (!live.widget) {
      live.widget = this.makers?.[place.type](this.slotOf(live));
      const dom = live.widget?.dom;
      if (!dom?.nodeType)
        throw new TypeError(`the widget for ${place.type} must return an object with an element as \`dom\``);
      host.append(dom);
    }
    if (isStale) live.widget?.update?.();
    return live;
  }

  private slotOf(live: Live): WidgetSlot {
    const replace = (text: string): boolean => {
      const { doc, place } = live;
      if (typeof text !== "string") throw new TypeError("replace takes the node's new text as a string");
      if (!this.live.includes(live)) return false;
      if (text === slot.text) return true;
      const range = { from: place.from, to: place.to };
      const change =
        text === ""
          ? new Slot(doc, nodeAround(doc, range)).clearing()[0]
          : settle(doc, grouped(range, { is: "node" }, [{ ...range, insert: text }]));
      if (change) this.write(change.edits);
      return !!change;
    };
    const slot: WidgetSlot = Object.freeze({
      get text() {
        return isHole(live.doc, live.place.node) ? "" : live.doc.slice(live.place.from, live.place.to);
      },
      get node() {
        return live.place.node;
      },
      replace,
    });
    return slot;
  }
}

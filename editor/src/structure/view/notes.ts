// What is drawn beside the text: errors, the hint, other people's cursors, conflicts, and what screen readers hear.

import type { Unfinished } from "@regraft/completion/unfinished/unfinished";
import type { Diagnostic, Range } from "@regraft/core/api";
import type { Document } from "@regraft/core/document";
import { Decoration } from "prosemirror-view";
import { drawMessage } from "../../message.ts";
import type { SessionState } from "../../session/state.ts";
import { MOST_UNDERLINES, underlineOf } from "../../session/underlines.ts";
import { selectedNode } from "../commands.ts";
import { excerpt, isHole, outermost } from "../nodes.ts";
import type { Drawing } from "./drawing.ts";
import { element, withSlots } from "./menu.ts";
import { nameOf } from "./offers.ts";
import type { Dispute, Peer, Store } from "./store.ts";

/** The errors that are more than unfinished text. */
export function errorsOf(doc: Document, hint: Unfinished | null): readonly Diagnostic[] {
  return doc.diagnostics.filter((error) => !hint?.diagnostics.includes(error));
}

export function decorationsOf(
  page: globalThis.Document,
  drawing: Drawing,
  doc: Document,
  head: number,
  hint: Unfinished | null,
  store: Store,
): Decoration[] {
  const over = ({ from, to }: Range, attributes: Record<string, string>): Decoration[] =>
    from < to ? [Decoration.inline(drawing.positionOf(from), drawing.positionOf(to), attributes)] : [];
  const beside = (offset: number, key: string, make: () => HTMLElement): Decoration =>
    Decoration.widget(drawing.positionOf(Math.min(offset, doc.length)), make, {
      key,
      side: 1,
      ignoreSelection: true,
      marks: drawing.marksAround(offset),
    });
  const cursorOf = ({ name, color, anchor, head: at }: Peer): Decoration[] => {
    const style = `--regraft-peer: ${color}`;
    const make = (): HTMLElement =>
      element(page, "span", { class: "regraft-peer", style, "data-name": name, "aria-hidden": "true" });
    return [
      beside(at, `peer ${name} ${color}`, make),
      ...over({ from: Math.min(anchor, at), to: Math.max(anchor, at) }, { class: "regraft-peer-range", style }),
    ];
  };
  // Two values that ran together would read as a third, so each is shown by itself.
  const sidesOf = (dispute: Dispute): Decoration[] => {
    const { from, sides } = dispute;
    const isShort = sides.length > 1 && sides.every((side) => side !== "" && !side.includes("\n"));
    if (!isShort) return over(dispute, { class: "regraft-disputed" });
    const parts = (): HTMLElement[] => sides.map((side) => element(page, "span", {}, ...withSlots(page, side)));
    const make = (): HTMLElement => element(page, "span", { class: "regraft-sides" }, ...parts());
    return [beside(from, `sides ${sides.join("\n")}`, make), ...over(dispute, { class: "regraft-replaced" })];
  };
  const shown = hint?.missing.replace(/\s*\n\s*/g, " ↵ ") ?? "";
  return [
    ...errorsOf(doc, hint)
      .slice(0, MOST_UNDERLINES)
      .flatMap((error) => over(underlineOf(doc, error), { class: "regraft-error", title: error.message })),
    ...(hint
      ? [
          beside(head, `hint ${shown}`, () =>
            element(page, "span", { class: "regraft-missing", "aria-hidden": "true" }, ...withSlots(page, shown)),
          ),
        ]
      : []),
    ...(store.peers ?? []).flatMap(cursorOf),
    ...(store.disputes ?? []).flatMap(sidesOf),
  ];
}

/** The selected node in words, or else nothing: a screen reader reads plain text by itself. */
export function describe(state: SessionState): string {
  const [doc, node] = selectedNode(state) ?? [];
  if (!doc || !node) return "";
  const { parent } = outermost(doc, node);
  const place = parent?.parent ? `, in ${nameOf(doc, parent)}` : "";
  if (!isHole(doc, node))
    return `${nameOf(doc, node)}: ${excerpt(doc, node, 80).replace(/‹([^›]*)›/g, "$1 hole")}${place}`;
  return `${nameOf(doc, node)}, ${doc.holes.findIndex(({ from }) => from === node.from) + 1} of ${doc.holes.length}${place}`;
}

/** The lines below the text, for the nearest error and for conflicts. */
export class Footer {
  readonly dom: HTMLElement;
  private readonly problem: HTMLElement;
  private readonly conflicts: HTMLElement;
  private message = "";
  private disputes = "";

  constructor(
    private readonly page: globalThis.Document,
    private readonly afterChoice: () => void,
  ) {
    this.problem = element(page, "div", { class: "regraft-problem", role: "status" });
    this.conflicts = element(page, "div", { "aria-live": "polite" });
    this.dom = element(page, "div", { class: "regraft-footer" }, this.problem, this.conflicts);
  }

  show(message: string, current: () => readonly Dispute[]): void {
    const { page } = this;
    if (message !== this.message) this.problem.replaceChildren(drawMessage(page, message));
    this.message = message;
    const key = JSON.stringify(current().map(({ id, options }) => [id, options.map(({ label }) => label)]));
    if (key === this.disputes) return;
    this.disputes = key;
    const rowOf = ({ id, options }: Dispute): HTMLElement => {
      const buttons = options.map(({ label }, i) => {
        const button = element(page, "button", { type: "button" }, drawMessage(page, label));
        button.addEventListener("click", () => {
          current()
            .find((dispute) => dispute.id === id)
            ?.options[i]?.accept();
          this.afterChoice();
        });
        return button;
      });
      return element(
        page,
        "div",
        { class: "regraft-conflict", role: "group", "aria-label": "Conflict" },
        "Two edits met here.",
        ...buttons,
      );
    };
    this.conflicts.replaceChildren(...current().map(rowOf));
  }
}

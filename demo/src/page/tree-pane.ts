// The decisions of the last edit, and the tree around the cursor with those decisions marked in it.

import type { Range, ReparseStep } from "regraft";
import { counted } from "../diff.ts";
import type { Inspection } from "../worker/inspect.ts";
import type { Row } from "../worker/outline.ts";
import { button, byId, fill, h, milliseconds, note } from "./dom.ts";

const TONES = { reparsed: "good", widened: "warn", error: "bad" } as const;

function outcomeBadge({ outcome }: ReparseStep): HTMLElement {
  return h("span", { class: `badge ${TONES[outcome]}` }, outcome);
}

function summaryOf({ regions, length, lines, lastMs }: Inspection): string {
  const size = regions.reduce((sum, { from, to }) => sum + to - from, 0);
  if (regions.length === 0) return `${counted(lines, "line")} in ${milliseconds(lastMs)}`;
  return `${size.toLocaleString("en")} of ${counted(length, "character")} · ${milliseconds(lastMs)}`;
}

function labelOf({ kind, type, field, excerpt, isLiteral, isOpen }: Row): (HTMLElement | false)[] {
  if (kind === "more") return [h("span", { class: "excerpt" }, "more…")];
  return [
    field !== null && h("span", { class: "field" }, `${field}:`),
    h("span", { class: isLiteral ? "literal" : "type" }, kind === "missing" ? `missing ${type}` : type),
    !isLiteral && !isOpen && h("span", { class: "excerpt" }, excerpt),
  ];
}

export class TreePane {
  readonly #summary = byId("edit-summary");
  readonly #steps = byId("steps");
  readonly #tree = byId("tree");
  readonly #select: (range: Range) => void;

  constructor(select: (range: Range) => void) {
    this.#select = select;
    this.#tree.addEventListener("keydown", (event) => this.#move(event));
  }

  show(inspection: Inspection): void {
    const { steps, rows } = inspection;
    this.#summary.textContent = summaryOf(inspection);
    const items = steps.map((step) => {
      const parts = [outcomeBadge(step), h("code", {}, step.type), h("span", { class: "reason" }, step.ran)];
      return h(
        "li",
        {},
        button({ title: `${step.excerpt}\n${step.ran}` }, () => this.#select(step), ...parts),
      );
    });
    fill(this.#steps, items.length > 0 ? h("ol", {}, ...items) : note("Type, and each region tried appears here."));
    this.#steps.scrollTop = this.#steps.scrollHeight;

    const hadFocus = this.#tree.contains(document.activeElement);
    const elements = rows.map((row) => this.#rowElement(row, inspection));
    fill(this.#tree, ...elements);
    const current = elements[rows.findIndex((row) => row.isCurrent)];
    this.#tree.scrollTop = current.offsetTop - this.#tree.clientHeight / 2;
    if (hadFocus) current.focus({ preventScroll: true });
  }

  clear(message: string): void {
    fill(this.#summary);
    fill(this.#steps, note(message));
    fill(this.#tree);
  }

  #rowElement(row: Row, { steps, regions }: Inspection): HTMLElement {
    const step = steps.find(({ type, from, to }) => type === row.type && from === row.from && to === row.to);
    const region = regions.find(({ from, to }) => from <= row.from && row.to <= to);
    const isBranch = row.isOpen || (row.kind === "rule" && row.from < row.to);
    const attributes = {
      role: "treeitem",
      class: `row kind-${row.kind} ${region ? `in-${region.outcome}` : ""}`,
      style: `--depth: ${row.depth}`,
      tabindex: row.isCurrent ? 0 : -1,
      "aria-level": row.depth + 1,
      "aria-selected": row.isCurrent,
      "aria-expanded": isBranch ? row.isOpen : undefined,
    };
    return button(attributes, () => this.#select(row), ...labelOf(row), step && outcomeBadge(step));
  }

  /** Selecting a node opens it, and closes those that do not hold it. */
  #move(event: KeyboardEvent): void {
    const rows = [...this.#tree.children] as HTMLElement[];
    const index = rows.indexOf(event.target as HTMLElement);
    const row = rows[index];
    const parent = rows.slice(0, index).findLast((one) => Number(one.ariaLevel) < Number(row.ariaLevel));
    const targets: Record<string, HTMLElement | undefined> = {
      ArrowDown: rows[index + 1],
      ArrowUp: rows[index - 1],
      ArrowLeft: parent,
      ArrowRight: row.ariaExpanded === "true" ? rows[index + 1] : undefined,
      Home: rows[0],
      End: rows.at(-1),
    };
    if (!(event.key in targets)) return;
    event.preventDefault();
    if (event.key === "ArrowRight" && row.ariaExpanded === "false") row.click();
    targets[event.key]?.focus();
  }
}

// A filter language with a drop-down for its fields and a picker for its dates, and the rows that a filter selects.

import { compileGrammar, type SyntaxNode } from "regraft";
import type { StructureOptions, Widget, WidgetSlot } from "regraft/structure/prosemirror";
import { h } from "../page/dom.ts";
import source from "./filter.grammar?raw";

type Row = Readonly<Record<string, string | number>>;

export const FIELDS = ["variety", "height", "crop", "planted"];
export const TREES: readonly Row[] = [
  ["Ashmead's Kernel", 4.2, 38, "2016-03-12"],
  ["Egremont Russet", 3.1, 24, "2019-11-02"],
  ["Cox's Orange Pippin", 2.4, 12, "2021-04-18"],
  ["Golden Russet", 1.6, 0, "2023-10-29"],
  ["Bramley", 5.8, 95, "2011-02-20"],
].map((values) => Object.fromEntries(FIELDS.map((field, i) => [field, values[i]])));

function fieldMenu(slot: WidgetSlot): Widget {
  const dom = h("select", { "aria-label": "Field" });
  dom.addEventListener("change", () => slot.replace(dom.value));
  const update = (): void => {
    const names = FIELDS.includes(slot.text) ? FIELDS : [slot.text, ...FIELDS];
    dom.replaceChildren(...names.map((name) => new Option(name || "field…", name, false, name === slot.text)));
  };
  return { dom, update };
}

function datePicker(slot: WidgetSlot): Widget {
  const dom = h("input", { type: "date", "aria-label": "Date" });
  dom.addEventListener("change", () => slot.replace(dom.value));
  const update = (): void => {
    if (dom.value !== slot.text) dom.value = slot.text;
  };
  return { dom, update };
}

export const FILTER: StructureOptions = {
  language: compileGrammar(source),
  widgets: { Field: fieldMenu, Date: datePicker },
  candidates: (role) => (role === "Field" ? FIELDS : undefined),
};

/** Whether a row passes a finished filter. */
export function passes(node: SyntaxNode, row: Row): boolean {
  const [first, second, third, , fifth] = node.children;
  const read = (value: SyntaxNode): string | number =>
    value.type === "Number" ? Number(value.text) : value.text.replace(/^"|"$/g, "");
  if (node.type === "Filter") return passes(first, row);
  if (node.type === "And") return passes(first, row) && passes(third, row);
  if (node.type === "Or") return passes(first, row) || passes(third, row);
  if (node.type === "Not") return !passes(second, row);
  if (node.type === "Group") return passes(second, row);
  const [have, want] = [row[first.text], read(third)];
  if (node.type === "Between") return have >= want && have <= read(fifth);
  const tests: Readonly<Record<string, boolean>> = {
    "=": have === want,
    "!=": have !== want,
    "<": have < want,
    "<=": have <= want,
    ">": have > want,
    ">=": have >= want,
    AFTER: have > want,
    BEFORE: have < want,
    CONTAINS: String(have).toLowerCase().includes(String(want).toLowerCase()),
  };
  return tests[second.type];
}

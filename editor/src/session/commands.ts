// Commands for an open menu, placeholders, errors and indentation. None needs completion or repair.

import type { Fix } from "@regraft/completion/repair/fixes";
import type { Change, Range, SyntaxDocument } from "@regraft/core/api";
import { documentOf } from "@regraft/core/document";
import { indentationAt, reindentPattern } from "../syntax/indent.ts";
import { kindOf, lineAround, marginAt } from "../syntax/tree.ts";
import { covers, mapThrough } from "./changes.ts";
import { expandSnippet } from "./snippet.ts";
import { type Action, type Command, rangeOf, type SessionState, selectionOf } from "./state.ts";

/** Closes the menu. If no menu is open, clears the placeholders. */
export const dismiss: Command = ({ menu, placeholders }) => {
  if (menu) return { menu: null };
  return placeholders.length > 0 ? { placeholders: [] } : null;
};

/**
 * Creates a command that moves the menu's selection down by `by` items, or up if `by` is negative. It wraps around at
 * the ends.
 */
export function moveInMenu(by: number): Command {
  return ({ menu }) => {
    if (!menu) return null;
    const { length } = menu.items;
    const { tentative, ...marked } = menu;
    const selected = menu.selected + by - (tentative && by > 0 ? 1 : 0);
    return { menu: { ...marked, selected: ((selected % length) + length) % length } };
  };
}

/** Creates a command that applies the menu item at `index`. The default is the selected item. */
export function acceptItem(index?: number): Command {
  return (state) => {
    const { menu } = state;
    const at = index ?? menu?.selected ?? 0;
    if (!menu?.items[at]) return null;
    if (menu.kind === "fix") return mending(menu.items[at]);
    const { insert, snippet } = menu.items[at];
    return insertSnippet(state, menu, snippet ?? insert.replace(/[$\\]/g, "\\$&"));
  };
}

export function insertSnippet({ placeholders }: SessionState, { from, to }: Range, snippet: string): Action {
  const { text, stops } = expandSnippet(snippet, from);
  const changes = [{ from, to, insert: text }];
  const selection = selectionOf(stops[0]);
  if (stops.length === 1) return { changes, selection, menu: null };
  // A template inside a placeholder takes its place among the others.
  const others = placeholders
    .filter((range) => range.to < from || range.from > to)
    .map((range) => ({ from: mapThrough(changes, range.from), to: mapThrough(changes, range.to) }));
  return { changes, selection, menu: null, placeholders: [...others, ...stops].sort((a, b) => a.from - b.from) };
}

/** Whether only blanks stand before the cursor on its line. There, Tab is for indenting. */
export function isInMargin({ document, selection: { head } }: SessionState): boolean {
  return !!document && head <= lineAround(document, head).from + marginAt(document, head).length;
}

/** Makes a fix's edits, and selects the first name or value that had to be made up. */
export function mending({ edits: changes, placeholders }: Omit<Fix, "title">): Action {
  const last = placeholders.at(-1);
  if (!last) return { changes, menu: null };
  const stops = [...placeholders, { from: last.to, to: last.to }];
  return { changes, menu: null, placeholders: stops, selection: selectionOf(stops[0]) };
}

function toPlaceholder({ placeholders, selection }: SessionState, direction: 1 | -1): Action | null {
  const selected = rangeOf(selection);
  const current = placeholders.findIndex((range) => covers(range, selected));
  const following = placeholders.findIndex((range) => range.from >= selected.to);
  let index = current >= 0 ? current + direction : following - (direction < 0 ? 1 : 0);
  // Stops that touch would hold the cursor for ever.
  while (placeholders[index] && covers(selected, placeholders[index]) && placeholders[index + direction]) {
    index += direction;
  }
  if (!placeholders[index]) return null;
  const isLast = index === placeholders.length - 1;
  return { selection: selectionOf(placeholders[index]), menu: null, placeholders: isLast ? [] : placeholders };
}

/** Selects the next placeholder. On reaching the last one, it clears the list of placeholders. */
export const nextPlaceholder: Command = (state) => toPlaceholder(state, 1);

/** Selects the previous placeholder. */
export const previousPlaceholder: Command = (state) => toPlaceholder(state, -1);

/** Moves the cursor to the next error. After the last error, it wraps around to the first. */
export const nextError: Command = ({ diagnostics, selection }) => {
  const error = diagnostics.find(({ from }) => from > selection.head) ?? diagnostics[0];
  return error ? { selection: { anchor: error.from, head: error.from } } : null;
};

/** Breaks the line and indents the new one. Does not apply where that needs no indentation. */
export function indentedBreak(unit: string): Command {
  return ({ document, selection }) => {
    if (!document) return null;
    const { from, to } = rangeOf(selection);
    const own = indentationAt(document, from, unit) ?? "";
    const isBetweenBrackets = from === to && isEmptyPair(document, from);
    const margin = isBetweenBrackets ? own + unit : own;
    if (margin === "") return null;
    const end = to + document.slice(to, Math.min(document.length, to + 80)).search(/[^ \t]|$/);
    const head = from + 1 + margin.length;
    const insert = `\n${margin}${isBetweenBrackets ? `\n${own}` : ""}`;
    return { changes: [{ from, to: end, insert }], selection: { anchor: head, head } };
  };
}

function isEmptyPair(doc: SyntaxDocument, offset: number): boolean {
  const document = documentOf(doc);
  const [before, after] = ([-1, 1] as const).map((side) => kindOf(document, document.nodeAt(offset, side)));
  return document.language.data.brackets.some(([open, close]) => before === open && after === close);
}

/** Lines the cursor's line up again, if all that it holds so far is a closer or the start of a clause. */
export function reindent(unit: string): Command {
  return ({ document, selection: { head } }) => {
    if (!document) return null;
    const { from } = lineAround(document, head);
    if (head - from > 200 || !reindentPattern(documentOf(document).language).test(document.slice(from, head)))
      return null;
    const [margin, insert] = [marginAt(document, from), indentationAt(document, from, unit)];
    if (insert === null || insert === margin) return null;
    const change: Change = { from, to: from + margin.length, insert };
    return { changes: [change] };
  };
}

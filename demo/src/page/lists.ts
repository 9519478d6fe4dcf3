// The panes that list the errors, and what may come at the cursor.

import type { Change, Range } from "regraft";
import { counted } from "../diff.ts";
import type { Inspection } from "../worker/inspect.ts";
import { button, byId, fill, h, note, setBadge } from "./dom.ts";

/** Messages quote tokens in backticks. */
function messageElement(message: string): HTMLElement {
  return h("span", {}, ...message.split(/`([^`]+)`/).map((part, i) => (i % 2 === 1 ? h("code", {}, part) : part)));
}

export function showErrors({ errors, errorCount }: Inspection, reveal: (range: Range) => void): void {
  setBadge(
    byId("error-count"),
    errorCount > 0 ? "bad" : "good",
    errorCount > 0 ? counted(errorCount, "error") : "valid",
  );
  const items = errors.map((error) => {
    const parts = [h("code", {}, `${error.line}:${error.column}`), messageElement(error.message)];
    return h(
      "li",
      {},
      button({ class: "fault" }, () => reveal(error), ...parts),
    );
  });
  fill(
    byId("errors"),
    errorCount > 0 ? h("ul", {}, ...items) : note("None. Break something: a mistake gives one error, never a cascade."),
    errorCount > errors.length && note(`${counted(errorCount - errors.length, "more error")} not listed.`),
  );
}

export function showCompletions({ completions }: Inspection, insert: (change: Change) => void): void {
  const { from, to, items } = completions;
  const chips = items.map((item) => {
    const attributes = { class: `chip ${item.kind}`, title: item.detail ?? item.kind };
    return h(
      "li",
      {},
      button(attributes, () => insert({ from, to, insert: item.insert }), item.label),
    );
  });
  fill(byId("completions"), chips.length > 0 ? h("ul", { class: "chips" }, ...chips) : note("Nothing to offer here."));
}

export function clearLists(message: string): void {
  setBadge(byId("error-count"), "warn", "not parsed");
  fill(byId("errors"), note(message));
  fill(byId("completions"));
}

// What the editors' views of merge repairs have in common.

import type { Change } from "@regraft/core/api";
import { drawMessage } from "../message.ts";
import { lineAround } from "../syntax/tree.ts";
import type { Suggestion, TextBinding } from "./api.ts";

/** A button stands at the end of its error's line, where it moves no code. */
export function buttonOffset({ document }: TextBinding, { from }: Suggestion): number {
  return lineAround(document, from).to;
}

export function suggestionButton(
  suggestion: Suggestion,
  view: { readonly dom: HTMLElement; focus(): void },
): HTMLElement {
  const button = view.dom.ownerDocument.createElement("button");
  button.type = "button";
  button.className = "regraft-merge-repair";
  button.append(drawMessage(button.ownerDocument, suggestion.title));
  button.title = suggestion.safe ? "Edits clashed here" : "Edits clashed here, and this changes a name or value";
  // The cursor stays where it is.
  button.addEventListener("mousedown", (event) => event.preventDefault());
  button.addEventListener("click", () => {
    suggestion.accept();
    view.focus();
  });
  return button;
}

/** The suggestions for the first error on the line that holds `offset`. */
export function suggestionsOnLine(binding: TextBinding, offset: number): Suggestion[] {
  const { suggestions } = binding;
  if (suggestions.length === 0) return [];
  const line = lineAround(binding.document, Math.min(offset, binding.document.length));
  const first = suggestions.find(({ from, to }) => from <= line.to && line.from <= to);
  return suggestions.filter(({ from }) => from === first?.from);
}

/** An editor's own fix is an ordinary edit, which two people would make twice. The suggestion that equals it lands once. */
export function suggestionMaking({ suggestions }: TextBinding, changes: readonly Change[]): Suggestion | undefined {
  const isMade = ({ from, to, insert }: Change, i: number): boolean =>
    from === changes[i].from && to === changes[i].to && insert === changes[i].insert;
  return suggestions.find(({ edits }) => edits.length === changes.length && edits.every(isMade));
}

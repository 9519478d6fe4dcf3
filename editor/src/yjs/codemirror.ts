// Shows a binding's suggestions in a CodeMirror editor that y-codemirror.next keeps in step with the same text.

import { EditorState, type Extension, Prec, StateEffect, StateField, Transaction } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, keymap, ViewPlugin, WidgetType } from "@codemirror/view";
import type { Change } from "@regraft/core/api";
import type { Suggestion, TextBinding } from "./api.ts";
import { buttonOffset, suggestionButton, suggestionMaking, suggestionsOnLine } from "./suggestion-view.ts";

const setButtons = StateEffect.define<DecorationSet>();
const accept = StateEffect.define<Suggestion>();

class Button extends WidgetType {
  constructor(private readonly suggestion: Suggestion) {
    super();
  }

  override eq({ suggestion }: Button): boolean {
    return suggestion.id === this.suggestion.id;
  }

  toDOM(view: EditorView): HTMLElement {
    return suggestionButton(this.suggestion, view);
  }
}

const buttonField = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (buttons, tr) => tr.effects.find((effect) => effect.is(setButtons))?.value ?? buttons.map(tr.changes),
  provide: (field) =>
    EditorView.decorations.compute([field, EditorState.readOnly], (state) =>
      state.readOnly ? Decoration.none : state.field(field),
    ),
});

const theme = EditorView.baseTheme({
  ".regraft-merge-repair": { marginLeft: "1em", fontSize: "85%", cursor: "pointer" },
});

function followBinding(view: EditorView, binding: TextBinding): () => void {
  let isFollowing = true;
  const show = (): void => {
    if (!isFollowing) return;
    const suggestions = binding.suggestions.filter(() => binding.document.length === view.state.doc.length);
    if (suggestions.length === 0 && view.state.field(buttonField).size === 0) return;
    const buttons = suggestions.map((one) =>
      Decoration.widget({ widget: new Button(one), side: 1 }).range(buttonOffset(binding, one)),
    );
    view.dispatch({ effects: setButtons.of(Decoration.set(buttons, true)) });
  };
  const unsubscribe = binding.subscribe(show);
  queueMicrotask(show);
  return () => {
    isFollowing = false;
    unsubscribe();
  };
}

/**
 * Draws a button for each of the binding's suggestions, and gives them to the key for fixes, Mod-. A fix that equals one
 * lands once. Use it beside y-codemirror.next's `yCollab` on the same text.
 */
export function mergeRepairExtension(binding: TextBinding): Extension {
  if (!Array.isArray(binding?.suggestions)) throw new TypeError("mergeRepairExtension needs the result of bindText");
  const shareFixes = EditorState.transactionFilter.of((tr) => {
    // Typing, pasting and undoing have other names.
    if (tr.annotation(Transaction.userEvent) !== "input") return tr;
    const changes: Change[] = [];
    tr.changes.iterChanges((from, to, _from, _to, text) => changes.push({ from, to, insert: text.toString() }), true);
    const suggestion = suggestionMaking(binding, changes);
    return suggestion ? { effects: accept.of(suggestion) } : tr;
  });
  const plugin = ViewPlugin.define((view) => ({
    update({ transactions }) {
      // Accepting edits the view, which cannot be done during its update.
      for (const effect of transactions.flatMap(({ effects }) => effects))
        if (effect.is(accept)) queueMicrotask(effect.value.accept);
    },
    destroy: followBinding(view, binding),
  }));
  // The best fix for a slip may be to delete what the other person wrote.
  const run = ({ state }: EditorView): boolean =>
    !state.readOnly && (suggestionsOnLine(binding, state.selection.main.head)[0]?.accept() ?? false);
  return [buttonField, plugin, shareFixes, Prec.highest(keymap.of([{ key: "Mod-.", run }])), theme];
}

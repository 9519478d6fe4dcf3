// Shows a binding's suggestions in a CodeMirror editor that y-codemirror.next keeps in step with the same text.

import { EditorState, type Extension, Prec, StateEffect, StateField, Transaction } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, keymap, ViewPlugin, WidgetType } from "@codemirror/view";
import type { Change } from "@regraft/core/api";
import type { Suggestion, TextBinding } from "./api.ts";
import { answerFixKey, type Marker, Markers, suggestionMaking } from "./suggestion-view.ts";

const setButtons = StateEffect.define<DecorationSet>();
const accept = StateEffect.define<Suggestion>();

const contested = Decoration.mark({ class: "regraft-merge-contested" });

class Widget extends WidgetType {
  constructor(private readonly marker: Marker) {
    super();
  }

  override eq({ marker }: Widget): boolean {
    return marker.key === this.marker.key;
  }

  toDOM(view: EditorView): HTMLElement {
    return this.marker.draw(view);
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
  ".regraft-merge-conflict, .regraft-merge-note": {
    marginLeft: "1em",
    font: "85% system-ui, sans-serif",
    whiteSpace: "normal",
    "& button": { marginLeft: "0.5em", fontSize: "inherit", cursor: "pointer" },
  },
  ".regraft-merge-contested": { background: "rgb(255 170 0 / 0.3)" },
});

function followBinding(view: EditorView, binding: TextBinding): () => void {
  let isFollowing = true;
  const show = (): void => {
    if (!isFollowing) return;
    const shown = markers.list().filter(() => binding.document.length === view.state.doc.length);
    if (shown.length === 0 && view.state.field(buttonField).size === 0) return;
    const decorations = shown.flatMap((marker) => {
      const { from = 0, to = 0 } = marker.contested ?? {};
      const widget = Decoration.widget({ widget: new Widget(marker), side: 1 }).range(marker.offset);
      return from < to ? [widget, contested.range(from, to)] : [widget];
    });
    view.dispatch({ effects: setButtons.of(Decoration.set(decorations, true)) });
  };
  const markers = new Markers(binding, show);
  queueMicrotask(show);
  return () => {
    isFollowing = false;
    markers.destroy();
  };
}

/**
 * Creates an extension that shows a binding's suggestions and conflicts in the editor, and a short note after each
 * merge. The quick-fix key, `Mod-.`, then prefers a suggestion to an ordinary fix.
 *
 * Use it together with y-codemirror.next's `yCollab` on the same `Y.Text`.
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
  const run = (view: EditorView): boolean =>
    !view.state.readOnly && answerFixKey(binding, view, view.state.selection.main.head);
  return [buttonField, plugin, shareFixes, Prec.highest(keymap.of([{ key: "Mod-.", run }])), theme];
}

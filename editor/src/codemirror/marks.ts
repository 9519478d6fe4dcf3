// What is drawn on the text besides its colours: the placeholders that a fix leaves, and ghost text.

import { completionStatus } from "@codemirror/autocomplete";
import type { EditorState, Extension } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, ViewPlugin, type ViewUpdate, WidgetType } from "@codemirror/view";
import { drawHint } from "../message.ts";
import type { EditorCompleteOptions } from "../session/completions.ts";
import type { Hint } from "../session/hint.ts";
import type { WarmUp } from "../session/warm-up.ts";
import { modelField, setFocus, wasLeft } from "./field.ts";
import { assistance, whenLoaded } from "./loading.ts";

const PLACEHOLDER = Decoration.mark({ class: "cm-snippetField" });

function placeholderMarks(state: EditorState): DecorationSet {
  const { placeholders } = state.field(modelField).state;
  return Decoration.set(placeholders.flatMap(({ from, to }) => (from < to ? [PLACEHOLDER.range(from, to)] : [])));
}

class Ghost extends WidgetType {
  constructor(readonly text: string) {
    super();
  }

  override eq(other: Ghost): boolean {
    return other.text === this.text;
  }

  toDOM({ dom }: EditorView): HTMLElement {
    return drawHint(dom.ownerDocument, this.text, "cm-regraftHint");
  }
}

/** The hint that is drawn. Null until the code for it is loaded. */
export function shownHint(state: EditorState, options: EditorCompleteOptions): Hint | null {
  const isShown = !state.field(wasLeft) && !state.readOnly && state.selection.ranges.length === 1;
  const model = state.field(modelField).state;
  // The application's `placeholder` has the empty editor to itself.
  const hint =
    isShown && state.doc.length > 0
      ? assistance()?.hintBeside(model, options, completionStatus(state) === "active")
      : null;
  return hint?.text ? hint : null;
}

/** Loads the assistance with the view, and warms it up once the view has the focus, so that the first keystroke is quick. */
const preparation = ViewPlugin.define((view) => {
  let warmUp: WarmUp | undefined;
  let isDestroyed = false;
  const update = (): void => {
    const { document, selection } = view.state.field(modelField).state;
    if (view.hasFocus && !view.state.readOnly) warmUp?.start(document, selection.head);
  };
  const begin = ({ WarmUp }: Awaited<ReturnType<typeof whenLoaded>>): void => {
    if (isDestroyed) return;
    warmUp = new WarmUp();
    update();
  };
  whenLoaded().then(begin, () => {});
  return {
    update,
    destroy(): void {
      isDestroyed = true;
      warmUp?.destroy();
    },
  };
});

export function marks(options: EditorCompleteOptions): Extension {
  const ghost = ViewPlugin.define(
    (view) => {
      return {
        decorations: Decoration.none,
        update({ state, changes }: ViewUpdate): void {
          // A new element at the cursor would interrupt an input method.
          const isComposing = view.composing;
          const hint = isComposing ? null : shownHint(state, options);
          const widget = hint && Decoration.widget({ widget: new Ghost(hint.text), side: 1 }).range(hint.offset);
          this.decorations = isComposing ? this.decorations.map(changes) : Decoration.set(widget ?? []);
        },
      };
    },
    { decorations: (plugin) => plugin.decorations },
  );
  return [
    EditorView.baseTheme({
      ".cm-diagnosticText code, .cm-regraftFixes code": {
        padding: "0 0.3em",
        borderRadius: "3px",
        background: "rgb(128 128 128 / 0.2)",
      },
      ".cm-regraftHint::after": { content: "attr(data-hint)", opacity: "0.55", pointerEvents: "none" },
    }),
    EditorView.decorations.compute([modelField], placeholderMarks),
    wasLeft,
    EditorView.focusChangeEffect.of((_, isFocused) => setFocus.of(isFocused)),
    ghost,
    preparation,
  ];
}

// Keeps the session's state in a CodeMirror state.
//
// Invariant: the model has the editor's text, with `\n` for every line break, and its main selection.

import { isolateHistory } from "@codemirror/commands";
import {
  Annotation,
  type EditorState,
  Facet,
  type StateCommand,
  StateEffect,
  StateField,
  type TransactionSpec,
} from "@codemirror/state";
import { type EditorView, ViewPlugin } from "@codemirror/view";
import type { Change, Language, SyntaxDocument } from "@regraft/core/api";
import { Later } from "../session/idle.ts";
import { type Action, type Command, type Model, openModel, reduce } from "../session/state.ts";

export const languageFacet = Facet.define<Language, Language>({ combine: (languages) => languages[0] });
const parseSlice = StateEffect.define<null>();
/** The parts of an action that CodeMirror's own state has no place for. */
const extras = Annotation.define<Pick<Action, "narrower" | "placeholders">>();

function open(state: EditorState): Model {
  return reduce(openModel(state.facet(languageFacet), state.doc.toString()), { selection: state.selection.main });
}

export const modelField = StateField.define<Model>({
  create: open,
  update(model, tr) {
    if (tr.reconfigured && tr.state.facet(languageFacet) !== model.source.language) return open(tr.state);
    const changes: Change[] = [];
    tr.changes.iterChanges((from, to, _from, _to, text) => changes.push({ from, to, insert: text.toString() }));
    const edited = reduce(model, {
      changes,
      selection: tr.newSelection.main,
      ...tr.annotation(extras),
    });
    return tr.effects.some((effect) => effect.is(parseSlice))
      ? reduce(edited, { source: edited.source.advance() })
      : edited;
  },
});

export const setFocus = StateEffect.define<boolean>();

/** A hint is for someone who is typing, so it gives way to the errors when the editor is left. */
export const wasLeft = StateField.define<boolean>({
  create: () => false,
  update: (value, tr) =>
    tr.effects.reduce(
      (left, effect) => (effect.is(setFocus) ? !effect.value : left),
      value && !tr.isUserEvent("input"),
    ),
});

export const openInSlices = ViewPlugin.define((view: EditorView) => {
  const later = new Later();
  const update = (): void => {
    if (view.state.field(modelField).state.progress === 1) later.cancel();
    else if (!later.isWaiting) later.run(() => view.dispatch({ effects: parseSlice.of(null) }));
  };
  update();
  return { update, destroy: () => later.cancel() };
});

/**
 * Returns the editor's parsed document. Returns null if the state has no `languageSupport`, if the text exceeds a limit
 * of the parser, or while a large text is still being parsed. Pass `{ finish: true }` to finish parsing a large text
 * now.
 */
export function syntaxDocument(state: EditorState, { finish = false } = {}): SyntaxDocument | null {
  const source = state.field(modelField, false)?.source;
  return (finish ? source?.finish() : source)?.document ?? null;
}

/** One undo step. */
export function transactionOf(state: EditorState, action: Action): TransactionSpec {
  const { changes = [], selection, narrower, placeholders } = action;
  return {
    // A string would be split at the editor's own line separator only.
    changes: changes.map((change) => ({ ...change, insert: change.insert.replaceAll("\n", state.lineBreak) })),
    selection,
    annotations: [extras.of({ narrower, placeholders }), isolateHistory.of("full")],
    userEvent: changes.length > 0 ? "input" : "select",
    scrollIntoView: true,
  };
}

/**
 * Turns a command from `regraft/session` into a CodeMirror command. This works for commands that edit or select. It
 * does not work for the menu commands, because CodeMirror has its own menus.
 */
export function editorCommand(command: Command): StateCommand {
  return ({ state, dispatch }) => {
    const model = state.field(modelField, false);
    const action = model && command(model.state);
    if (!action || !(action.changes || action.selection || action.placeholders)) return false;
    if (action.changes && state.readOnly) return false;
    dispatch(state.update(transactionOf(state, action)));
    return true;
  };
}

// Keeps the session's state in a CodeMirror state.
//
// Invariant: the model has the editor's text, with `\n` for every line break, and its main selection. Its state
// lists no diagnostics, which would cost each keystroke time for every error; a command gets a state that does.

import { isolateHistory } from "@codemirror/commands";
import {
  Annotation,
  type EditorState,
  Facet,
  type StateCommand,
  StateEffect,
  StateField,
  type Text,
  type TransactionSpec,
} from "@codemirror/state";
import { type EditorView, ViewPlugin } from "@codemirror/view";
import type { Change, Language, SyntaxDocument } from "@regraft/core/api";
import { parse } from "@regraft/core/document";
import { unlessPastLimit } from "../limits.ts";
import { Later } from "../session/idle.ts";
import { AT_ONCE, Source } from "../session/source.ts";
import { type Action, blankModel, type Command, type Model, reduce, type Step } from "../session/state.ts";
import { roughErrorCount } from "../session/underlines.ts";

export const languageFacet = Facet.define<Language, Language>({ combine: (languages) => languages[0] });
const parseSlice = StateEffect.define<null>();
/** The parts of an action that CodeMirror's own state has no place for. */
const extras = Annotation.define<Pick<Action, "narrower" | "placeholders">>();

/** About two screens of text. */
const PREVIEW = 3000;
/** A preview with more errors than this is taken to be in another language. */
const MOST_PREVIEW_ERRORS = 10;

const previews = new WeakMap<Text, SyntaxDocument | null>();

/** The first lines of a text as a document of their own. It colours the first screen while the rest is parsed. */
export function previewOf(language: Language, doc: Text): SyntaxDocument | null {
  const known = previews.get(doc);
  const preview =
    known?.language === language ? known : unlessPastLimit(() => parse(language, doc.sliceString(0, PREVIEW)));
  previews.set(doc, preview);
  return preview;
}

/** Recovering from errors is slow, so a text that is full of them is parsed in slices even where it is not large. */
function open(state: EditorState): Model {
  const language = state.facet(languageFacet);
  const { doc } = state;
  const preview = doc.length > 2 * PREVIEW && doc.length <= AT_ONCE && previewOf(language, doc);
  const isForeign = preview && roughErrorCount(preview) > MOST_PREVIEW_ERRORS;
  const source = Source.open(language, doc.toString(), isForeign ? 0 : AT_ONCE);
  return step(blankModel(source), { selection: state.selection.main });
}

const step = (model: Model, next: Step): Model => reduce(model, { ...next, skipsDiagnostics: true });

/** To the application, only a large text is ever still opening. A smaller one is finished when it is asked for. */
function settled(model: Model): Model {
  const { source } = model;
  return source.progress < 1 && source.length <= AT_ONCE ? step(model, { source: source.finish() }) : model;
}

export const modelField = StateField.define<Model>({
  create: open,
  update(model, tr) {
    if (tr.reconfigured && tr.state.facet(languageFacet) !== model.source.language) return open(tr.state);
    const changes: Change[] = [];
    tr.changes.iterChanges((from, to, _from, _to, text) => changes.push({ from, to, insert: text.toString() }));
    const edited = step(model, {
      changes,
      selection: tr.newSelection.main,
      ...tr.annotation(extras),
    });
    return tr.effects.some((effect) => effect.is(parseSlice))
      ? step(edited, { source: edited.source.advance() })
      : edited;
  },
});

/** The document if it is ready. Drawing uses this, so that it never waits for a parse. */
export const readyDocument = (state: EditorState): SyntaxDocument | null =>
  state.field(modelField, false)?.source.document ?? null;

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

/** The first slice waits this long, so that the editor is on screen before it. */
const FIRST_PAINT_MS = 40;

export const openInSlices = ViewPlugin.define((view: EditorView) => {
  const later = new Later();
  const plan = (delay: number): void => {
    if (view.state.field(modelField).state.progress === 1) later.cancel();
    else if (!later.isWaiting) later.run(() => view.dispatch({ effects: parseSlice.of(null) }), delay);
  };
  plan(FIRST_PAINT_MS);
  return { update: () => plan(0), destroy: () => later.cancel() };
});

/**
 * Returns the editor's parsed document. Returns null if the state has no `languageSupport`, if the text exceeds a limit
 * of the parser, or while a large text is still being parsed. Pass `{ finish: true }` to finish parsing a large text
 * now.
 */
export function syntaxDocument(state: EditorState, { finish = false } = {}): SyntaxDocument | null {
  const model = state.field(modelField, false);
  return model ? (finish ? model.source.finish() : settled(model).source).document : null;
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
    const action = model && command(reduce(settled(model), {}).state);
    if (!action || !(action.changes || action.selection || action.placeholders)) return false;
    if (action.changes && state.readOnly) return false;
    dispatch(state.update(transactionOf(state, action)));
    return true;
  };
}

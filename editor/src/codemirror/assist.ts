// Errors, fixes and completions, handed to CodeMirror's own lint and autocomplete packages. loading.ts loads this.

import {
  type CompletionContext,
  type CompletionResult,
  type Completion as Option,
  selectedCompletion,
  setSelectedCompletion,
  snippet,
} from "@codemirror/autocomplete";
import type { Action as LintAction, Diagnostic as LintDiagnostic } from "@codemirror/lint";
import type { EditorView, ViewUpdate } from "@codemirror/view";
import type { Fix } from "@regraft/completion/repair/fixes";
import type { Diagnostic, SyntaxDocument } from "@regraft/core/api";
import { drawMessage } from "../message.ts";
import { type Advice, acceptHintWith, adviceFor, fixForAll } from "../session/assist.ts";
import { mending } from "../session/commands.ts";
import { completionsAt, type EditorCompleteOptions, isTentative, lateNames } from "../session/completions.ts";
import { hintBeside, missingIn } from "../session/hint.ts";
import { snippetParts } from "../session/snippet.ts";
import { diagnosticAt, MOST_UNDERLINES, underlineOf } from "../session/underlines.ts";
import { WarmUp } from "../session/warm-up.ts";
import { marginAt } from "../syntax/tree.ts";
import { modelField, syntaxDocument, transactionOf, wasLeft } from "./field.ts";

export { quickFix } from "./quick-fix.ts";
export { acceptHintWith, hintBeside, missingIn, WarmUp };

/** The lint panel shows all errors at once, and searches for the fixes of this many only. */
const MOST_ADVISED = 20;

export function lintSource(view: EditorView): LintDiagnostic[] {
  const model = view.state.field(modelField).state;
  const { document: doc, failure } = model;
  if (failure) return [{ from: 0, to: 0, severity: "warning", message: `not checked: ${failure}` }];
  if (!doc) return [];
  const near = view.state.selection.main.head;
  const advised = new Map<Diagnostic, Advice>();
  // Called when an error is shown in a tooltip or the panel, so that typing never waits for a search.
  const advise = (error: Diagnostic): Advice => {
    if (!advised.has(error) && advised.size < MOST_ADVISED) advised.set(error, adviceFor(doc, error, near));
    return advised.get(error) ?? { message: error.message, fixes: [fixForAll(doc, near)] };
  };
  const quiet = new Set(view.state.field(wasLeft) && doc.length > 0 ? [] : missingIn(model)?.diagnostics);
  return doc.diagnostics
    .filter((error) => !quiet.has(error))
    .slice(0, MOST_UNDERLINES)
    .map((error) => ({
      ...underlineOf(doc, error),
      severity: "error",
      message: error.message,
      renderMessage: ({ dom }) => drawMessage(dom.ownerDocument, advise(error).message),
      get actions() {
        return view.state.readOnly ? [] : advise(error).fixes.map((fix) => actionOf(doc, fix));
      },
    }));
}

function actionOf(doc: SyntaxDocument, fix: Fix): LintAction {
  return {
    name: fix.title,
    apply(view, from) {
      // A button outlives the text that it was made for, until the next check.
      const now = syntaxDocument(view.state);
      const error = now && now !== doc && diagnosticAt(now, from);
      const fresh = error && adviceFor(now, error, from).fixes.find(({ title }) => title === fix.title);
      const current = now === doc ? fix : fresh;
      if (current) view.dispatch(transactionOf(view.state, mending(current)));
      view.focus();
    },
  };
}

const ICONS: Readonly<Record<string, string>> = {
  keyword: "keyword",
  run: "keyword",
  name: "variable",
  builtin: "function",
  template: "text",
};

/** The first options of menus in which nothing is to be marked, until they have been unmarked. */
const tentative = new WeakSet<Option>();

/** CodeMirror marks the first option of every menu or of none, so the mark is taken off afterwards. */
export function unmarkTentative({ view, state }: ViewUpdate): void {
  const marked = selectedCompletion(state);
  if (marked && tentative.delete(marked)) view.dispatch({ effects: setSelectedCompletion(-1) });
}

export function completionSource(
  context: CompletionContext,
  settings: EditorCompleteOptions,
): CompletionResult | null | Promise<CompletionResult | null> {
  const { state, pos, explicit } = context;
  const doc = syntaxDocument(state);
  if (!doc) return null;
  const found = completionsAt(doc, pos, explicit, settings);
  const arrival = lateNames(doc, pos);
  // The result is for this text only, and CodeMirror would otherwise keep it through further typing.
  if (arrival) context.addEventListener("abort", () => {}, { onDocChange: true });
  if (arrival) return arrival.then(() => completionSource(context, settings));
  if (!found) return null;
  const margin = marginAt(doc, found.from);
  const options = found.items.map(
    ({ label, detail, kind, insert, snippet: source }): Option => ({
      label,
      detail,
      type: ICONS[kind],
      apply: source === undefined ? insert : applierOf(source, margin),
    }),
  );
  if (!explicit && isTentative(doc, pos, found)) tentative.add(options[0]);
  return { from: found.from, to: found.to, options, filter: false };
}

function applierOf(source: string, margin: string): Option["apply"] {
  const parts = snippetParts(source);
  if (!parts.some(({ stop }) => stop === 0)) parts.push({ text: "", stop: 0 });
  const template = parts.map(({ text, stop }) => {
    if (stop === undefined) return text.replace(/(?<=[$#\\])[{}]/g, "\\$&");
    // CodeMirror allows no braces in a numbered field.
    return stop === 0 ? `\${0}` : `\${${stop}:${text.replace(/[{}]/g, "")}}`;
  });
  // CodeMirror puts the line's own indentation before each later line.
  return snippet(template.join("").replaceAll(`\n${margin}`, "\n"));
}

// Errors, fixes and completions, handed to CodeMirror's own lint and autocomplete packages.

import {
  type CompletionContext,
  type CompletionResult,
  type Completion as Option,
  snippet,
} from "@codemirror/autocomplete";
import { type Action as LintAction, type Diagnostic as LintDiagnostic, linter } from "@codemirror/lint";
import type { Extension } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import type { CompleteOptions, Completion } from "@regraft/completion/complete/api";
import type { Fix } from "@regraft/completion/repair/fixes";
import type { Diagnostic, SyntaxDocument } from "@regraft/core/api";
import { drawMessage } from "../message.ts";
import {
  type Advice,
  adviceFor,
  completionsAt,
  diagnosticAt,
  fixForAll,
  MOST_UNDERLINES,
  underlineOf,
} from "../session/assist.ts";
import { mending } from "../session/commands.ts";
import { snippetParts } from "../session/snippet.ts";
import { marginAt } from "../syntax/tree.ts";
import { modelField, syntaxDocument, transactionOf } from "./field.ts";

export function lint(delay: number): Extension {
  return linter(lintSource, {
    delay,
    needsRefresh: ({ state, startState }) =>
      state.field(modelField).source !== startState.field(modelField, false)?.source,
  });
}

/** The lint panel shows all errors at once, and searches for the fixes of this many only. */
const MOST_ADVISED = 20;

function lintSource(view: EditorView): LintDiagnostic[] {
  const { document: doc, failure } = view.state.field(modelField).state;
  if (failure) return [{ from: 0, to: 0, severity: "warning", message: `not checked: ${failure}` }];
  if (!doc) return [];
  const near = view.state.selection.main.head;
  const advised = new Map<Diagnostic, Advice>();
  // Called when an error is shown in a tooltip or the panel, so that typing never waits for a search.
  const advise = (error: Diagnostic): Advice => {
    if (!advised.has(error) && advised.size < MOST_ADVISED) advised.set(error, adviceFor(doc, error, near));
    return advised.get(error) ?? { message: error.message, fixes: [fixForAll(doc, near)] };
  };
  return doc.diagnostics.slice(0, MOST_UNDERLINES).map((error) => ({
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
  template: "text",
};

export function completionSource(
  { state, pos, explicit }: CompletionContext,
  settings: CompleteOptions,
): CompletionResult | null {
  const doc = syntaxDocument(state);
  const found = doc && completionsAt(doc, pos, explicit, settings);
  if (!found) return null;
  const margin = marginAt(doc, found.from);
  const options = found.items.map(
    (item): Option => ({
      label: item.label,
      detail: item.detail,
      type: ICONS[item.kind],
      apply: applierOf(item, margin),
    }),
  );
  return { from: found.from, to: found.to, options, filter: false };
}

function applierOf({ insert, snippet: source }: Completion, margin: string): Option["apply"] {
  if (source === undefined) return insert;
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

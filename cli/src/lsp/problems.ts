// Diagnostics, and the code actions that mend them.

import { type Fix, fixes } from "@regraft/completion/repair/fixes";
import { repair } from "@regraft/completion/repair/repair";
import type { Diagnostic, SyntaxDocument } from "@regraft/core/api";
import { LimitError } from "@regraft/core/errors";
import { fixesFor, MOST_UNDERLINES, underlineOf } from "@regraft/editor/session/assist";
import { withinLimits } from "@regraft/editor/session/source";
import { lineAround } from "@regraft/editor/syntax/tree";
import * as lsp from "vscode-languageserver";
import type { OpenDocument } from "./documents.ts";
import { editOf, offsetsOf, rangeOf } from "./positions.ts";

export const FIX_ALL = `${lsp.CodeActionKind.SourceFixAll}.regraft`;

/** Fixes and causes take a search each, so one message has them for this many errors. */
const MOST_SEARCHES = 3;
const START = lsp.Range.create(0, 0, 0, 0);

function note(range: lsp.Range, message: string): lsp.Diagnostic {
  return { range, message, source: "regraft", severity: lsp.DiagnosticSeverity.Information };
}

function diagnosticOf(doc: SyntaxDocument, error: Diagnostic): lsp.Diagnostic {
  return { ...note(rangeOf(doc, underlineOf(doc, error)), error.message), severity: lsp.DiagnosticSeverity.Error };
}

export function diagnosticsOf({ source }: OpenDocument): lsp.Diagnostic[] {
  const doc = source?.document;
  if (!doc) return source?.failure ? [note(START, `not checked: ${source.failure}`)] : [];
  const shown = doc.diagnostics.slice(0, MOST_UNDERLINES).map((error) => diagnosticOf(doc, error));
  const next = doc.diagnostics[MOST_UNDERLINES];
  const rest = doc.diagnostics.length - MOST_UNDERLINES;
  return next ? [...shown, note(rangeOf(doc, next), `errors from here on are not shown: ${rest} more`)] : shown;
}

/** The result of `diagnosticsOf` with links to the causes of the first errors; null where none has one elsewhere. */
export function withCauses({ uri, source, lastEdit }: OpenDocument, plain: lsp.Diagnostic[]): lsp.Diagnostic[] | null {
  const doc = source?.document;
  if (!doc) return null;
  const links = doc.diagnostics.slice(0, MOST_SEARCHES).map((error) => {
    const found = withinLimits(() => fixes(doc, error, { near: lastEdit }));
    const cause = found instanceof LimitError ? undefined : found.cause;
    return cause && [{ location: { uri, range: rangeOf(doc, cause) }, message: cause.message }];
  });
  return links.some(Boolean) ? plain.map((one, index) => ({ ...one, relatedInformation: links[index] })) : null;
}

export function codeActions(
  doc: SyntaxDocument,
  { range, context }: lsp.CodeActionParams,
  { uri, version, lastEdit }: OpenDocument,
  client: lsp.ClientCapabilities,
): lsp.CodeAction[] {
  const { from, to } = offsetsOf(doc, range);
  const isAskedFor = (kind: string): boolean | undefined =>
    context?.only?.some((asked) => asked === "" || `${kind}.`.startsWith(`${asked}.`));
  const actionOf = (kind: string, { title, edits: changes }: Fix): lsp.CodeAction => {
    const edits = changes.map((change) => editOf(doc, change));
    // With a version, the client refuses an edit that was made for an older text.
    const edit = client.workspace?.workspaceEdit?.documentChanges
      ? { documentChanges: [{ textDocument: { uri, version }, edits }] }
      : { changes: { [uri]: edits } };
    return { title, kind, edit };
  };

  const actions = new Map<string, lsp.CodeAction>();
  const errors = isAskedFor(lsp.CodeActionKind.QuickFix) === false ? [] : errorsNear(doc, from, to);
  for (const error of errors.slice(0, MOST_SEARCHES)) {
    for (const [rank, fix] of fixesFor(doc, error, lastEdit ?? from).entries()) {
      const action = { ...actionOf(lsp.CodeActionKind.QuickFix, fix), diagnostics: [diagnosticOf(doc, error)] };
      const key = JSON.stringify(fix.edits);
      if (!actions.has(key)) actions.set(key, { ...action, isPreferred: rank === 0 });
    }
  }
  // Clients ask at every move of the cursor, so the whole repair is made only where it is asked for by its kind.
  const all = isAskedFor(FIX_ALL) ? harmlessRepair(doc) : null;
  return [...actions.values(), ...(all ? [actionOf(FIX_ALL, all)] : [])];
}

/** The errors that touch the range, or else those on its lines: in a modal editor the cursor is seldom on the spot. */
function errorsNear(doc: SyntaxDocument, from: number, to: number): Diagnostic[] {
  const touching = (start: number, end: number): Diagnostic[] =>
    doc.diagnostics.filter((error) => error.to >= start && underlineOf(doc, error).from <= end);
  const exact = touching(from, to);
  return exact.length > 0 ? exact : touching(lineAround(doc, from).from, lineAround(doc, to).to);
}

/** Editors apply fix-all on saving, unseen, so it never deletes a name, string or number. */
function harmlessRepair(doc: SyntaxDocument): Fix | null {
  const found = doc.diagnostics.length > 0 ? withinLimits(() => repair(doc, { keepValues: true })) : null;
  if (!found || found instanceof LimitError || found.discarded.length > 0) return null;
  return { title: "Fix all syntax errors", edits: found.edits };
}

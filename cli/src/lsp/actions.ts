// The code actions that mend errors.
//
// Clients ask for them at every move of the cursor, so a repair of the whole document waits until it is wanted.

import { repair } from "@regraft/completion/repair/repair";
import type { Change, Diagnostic, SyntaxDocument } from "@regraft/core/api";
import { unlessPastLimit } from "@regraft/editor/limits";
import { fixForAll, underlineOf } from "@regraft/editor/session/assist";
import { lineAround } from "@regraft/editor/syntax/tree";
import * as lsp from "vscode-languageserver";
import { diagnosticOf, fixesOf, MOST_SEARCHES } from "./diagnostics.ts";
import type { OpenDocument } from "./documents.ts";
import { editOf, offsetsOf } from "./positions.ts";

export const QUICK_FIX = lsp.CodeActionKind.QuickFix;
export const FIX_ALL = `${lsp.CodeActionKind.SourceFixAll}.regraft`;

export function codeActions(
  doc: SyntaxDocument,
  { range, context }: lsp.CodeActionParams,
  open: OpenDocument,
  client: lsp.ClientCapabilities,
): lsp.CodeAction[] {
  const { from, to } = offsetsOf(doc, range);
  const isAskedFor = (kind: string): boolean | undefined =>
    context?.only?.some((asked) => asked === "" || `${kind}.`.startsWith(`${asked}.`));
  const errors = isAskedFor(QUICK_FIX) === false ? [] : errorsNear(doc, from, to).slice(0, MOST_SEARCHES);
  const actions = quickFixes(doc, errors, open, client);

  if (errors.length > 0 && (doc.diagnostics.length > 1 || actions.length === 0)) {
    const action = { title: fixForAll(doc, 0).title, kind: QUICK_FIX, data: { uri: open.uri, version: open.version } };
    const canWait = client.textDocument?.codeAction?.resolveSupport?.properties?.includes("edit");
    actions.push(canWait ? action : resolved(action, open, client));
  }
  const all = isAskedFor(FIX_ALL) ? harmlessRepair(doc) : null;
  if (all) actions.push({ title: "Fix all syntax errors", kind: FIX_ALL, edit: workspaceEdit(doc, all, open, client) });
  return actions;
}

/** Gives the quick fix for all errors its edit. */
export function resolved(action: lsp.CodeAction, open: OpenDocument, client: lsp.ClientCapabilities): lsp.CodeAction {
  const doc = open.source?.document;
  if (!doc || action.data.version !== open.version) {
    throw new lsp.ResponseError(
      lsp.LSPErrorCodes.ContentModified,
      "the document has changed since the fix was offered",
    );
  }
  return { ...action, edit: workspaceEdit(doc, fixForAll(doc, open.lastEdit ?? 0).edits, open, client) };
}

function quickFixes(
  doc: SyntaxDocument,
  errors: readonly Diagnostic[],
  open: OpenDocument,
  client: lsp.ClientCapabilities,
): lsp.CodeAction[] {
  // One fix can mend neighbouring errors, and then comes once.
  const actions = new Map<string, lsp.CodeAction>();
  for (const error of errors) {
    const diagnostics = [diagnosticOf(doc, error)];
    for (const [rank, { title, edits }] of fixesOf(doc, error, open.lastEdit).fixes.entries()) {
      const [key, edit] = [JSON.stringify(edits), workspaceEdit(doc, edits, open, client)];
      if (!actions.has(key)) actions.set(key, { title, kind: QUICK_FIX, diagnostics, edit, isPreferred: rank === 0 });
    }
  }
  return [...actions.values()];
}

function workspaceEdit(
  doc: SyntaxDocument,
  changes: readonly Change[],
  { uri, version }: OpenDocument,
  client: lsp.ClientCapabilities,
): lsp.WorkspaceEdit {
  const edits = changes.map((change) => editOf(doc, change));
  // With a version, the client refuses an edit that was made for an older text.
  return client.workspace?.workspaceEdit?.documentChanges
    ? { documentChanges: [{ textDocument: { uri, version }, edits }] }
    : { changes: { [uri]: edits } };
}

/** The errors that touch the range, or else those on its lines: in a modal editor the cursor is seldom on the spot. */
function errorsNear(doc: SyntaxDocument, from: number, to: number): Diagnostic[] {
  const touching = (start: number, end: number): Diagnostic[] =>
    doc.diagnostics.filter((error) => error.to >= start && underlineOf(doc, error).from <= end);
  const exact = touching(from, to);
  return exact.length > 0 ? exact : touching(lineAround(doc, from).from, lineAround(doc, to).to);
}

/** Editors apply fix-all on saving, unseen, so it never deletes a name, string or number. */
function harmlessRepair(doc: SyntaxDocument): readonly Change[] | null {
  const found = doc.diagnostics.length > 0 ? unlessPastLimit(() => repair(doc, { keepValues: true })) : null;
  return found?.discarded.length === 0 ? found.edits : null;
}

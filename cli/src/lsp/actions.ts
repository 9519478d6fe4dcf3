// The code actions that mend errors.
//
// Clients ask for them at every move of the cursor, so a repair of the whole document waits until it is wanted.

import type { Fix } from "@regraft/completion/repair/fixes";
import { likelyRepairs } from "@regraft/completion/repair/likely-repairs";
import type { Change, Diagnostic, Range, SyntaxDocument } from "@regraft/core/api";
import { unlessPastLimit } from "@regraft/editor/limits";
import { fixForAll } from "@regraft/editor/session/assist";
import { underlineOf } from "@regraft/editor/session/underlines";
import { lineAround } from "@regraft/editor/syntax/tree";
import * as lsp from "vscode-languageserver";
import { diagnosticOf, fixesOf, MOST_SEARCHES } from "./diagnostics.ts";
import type { OpenDocument } from "./documents.ts";
import { offsetsOf, workspaceEdit } from "./positions.ts";

export const QUICK_FIX = lsp.CodeActionKind.QuickFix;
export const FIX_ALL = `${lsp.CodeActionKind.SourceFixAll}.regraft`;

const LONGEST_GAP = 200;

/** The fixes to offer for an error, and the likeliest of all that it has. */
interface Found {
  readonly error: Diagnostic;
  readonly fixes: readonly Fix[];
  readonly best: Fix | undefined;
}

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
  const found = errors.map((error): Found => {
    const { fixes } = fixesOf(doc, error, open.lastEdit);
    return { error, fixes, best: fixes[0] };
  });
  if (errors.length === 0 && isAskedFor(QUICK_FIX) !== false) found.push(...fixedNear(doc, from, to, open));
  const actions = quickFixes(doc, found, open, client);

  if (errors.length > 0 && (doc.diagnostics.length > 1 || actions.length === 0)) {
    const action = { title: fixForAll(doc, 0).title, kind: QUICK_FIX, data: { uri: open.uri, version: open.version } };
    const canWait = client.textDocument?.codeAction?.resolveSupport?.properties?.includes("edit");
    actions.push(canWait ? action : resolved(action, open, client));
  }
  const all = isAskedFor(FIX_ALL) ? safeRepair(doc) : null;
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
  found: readonly Found[],
  open: OpenDocument,
  client: lsp.ClientCapabilities,
): lsp.CodeAction[] {
  // One fix can mend neighbouring errors, and then comes once.
  const actions = new Map<string, lsp.CodeAction>();
  for (const { error, fixes, best } of found) {
    const diagnostics = [diagnosticOf(doc, error)];
    for (const fix of fixes) {
      const { title, edits } = fix;
      const [key, edit] = [JSON.stringify(edits), workspaceEdit(doc, edits, open, client)];
      if (!actions.has(key)) actions.set(key, { title, kind: QUICK_FIX, diagnostics, edit, isPreferred: fix === best });
    }
  }
  return [...actions.values()];
}

/** The errors that touch the range, or else those on its lines: in a modal editor the cursor is seldom on the spot. */
function errorsNear(doc: SyntaxDocument, from: number, to: number): Diagnostic[] {
  const touching = (start: number, end: number): Diagnostic[] =>
    doc.diagnostics.filter((error) => error.to >= start && underlineOf(doc, error).from <= end);
  const exact = touching(from, to);
  return exact.length > 0 ? exact : touching(lineAround(doc, from).from, lineAround(doc, to).to);
}

/** An error can show far below its cause, as that of a lost `end` does. These have a fix on the lines of the range. */
function fixedNear(doc: SyntaxDocument, from: number, to: number, open: OpenDocument): Found[] {
  const [start, end] = [lineAround(doc, from).from, lineAround(doc, to).to];
  const next = doc.diagnostics.find((error) => error.from > end);
  // A new line between two others applies to both.
  const isHere = ({ from, to }: Range): boolean =>
    to >= start && (from <= end || (from - end < LONGEST_GAP && doc.slice(end, from).trim() === ""));
  const { fixes = [], cause } = next ? fixesOf(doc, next, open.lastEdit) : {};
  const here = fixes.filter(({ edits }, rank) => edits.some(isHere) || (rank === 0 && cause && isHere(cause)));
  return next ? [{ error: next, fixes: here, best: fixes[0] }] : [];
}

/** Editors apply fix-all on saving, unseen. */
function safeRepair(doc: SyntaxDocument): readonly Change[] | null {
  const found = doc.diagnostics.length > 0 ? unlessPastLimit(() => likelyRepairs(doc, { count: 1 })[0]) : null;
  return found?.safe ? found.edits : null;
}

// A document's errors, as the client shows them.

import { type Fixes, fixes } from "@regraft/completion/repair/fixes";
import type { Diagnostic, SyntaxDocument } from "@regraft/core/api";
import { unlessPastLimit } from "@regraft/editor/limits";
import { MOST_UNDERLINES, underlineOf } from "@regraft/editor/session/underlines";
import * as lsp from "vscode-languageserver";
import { VALID_AS_POSTGRESQL } from "../languages/other-dialect.ts";
import type { OpenDocument } from "./documents.ts";
import type { Problem } from "./languages.ts";
import { rangeOf } from "./positions.ts";

/** Fixes and causes take a search each, so one message has them for this many errors. */
export const MOST_SEARCHES = 3;
const START = lsp.Range.create(0, 0, 0, 0);

function note(range: lsp.Range, message: string): lsp.Diagnostic {
  return { range, message, source: "regraft", severity: lsp.DiagnosticSeverity.Information };
}

export function diagnosticOf(doc: SyntaxDocument, error: Diagnostic): lsp.Diagnostic {
  return { ...note(rangeOf(doc, underlineOf(doc, error)), error.message), severity: lsp.DiagnosticSeverity.Error };
}

export function problemOf({ line, column, message, isError }: Problem): lsp.Diagnostic {
  const severity = isError ? lsp.DiagnosticSeverity.Error : lsp.DiagnosticSeverity.Warning;
  return { ...note(lsp.Range.create(line - 1, column - 1, line - 1, column), message), severity };
}

/** Says, at the first error, that the errors are none in another dialect. */
export async function dialectNote({ source, dialect }: OpenDocument): Promise<lsp.Diagnostic | undefined> {
  const doc = source?.document;
  if (!doc || !(await dialect?.fits(doc))) return undefined;
  const message = `${VALID_AS_POSTGRESQL}; set the language to postgresql, or name the file .pgsql`;
  return { ...diagnosticOf(doc, doc.diagnostics[0]), message };
}

export function diagnosticsOf({ source, grammar }: OpenDocument): lsp.Diagnostic[] {
  const doc = source?.document;
  if (!source && grammar) return [note(START, `not checked: ${grammar.path} has an error`)];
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
    const { cause } = fixesOf(doc, error, lastEdit);
    return cause && [{ location: { uri, range: rangeOf(doc, cause) }, message: cause.message }];
  });
  return links.some(Boolean) ? plain.map((one, index) => ({ ...one, relatedInformation: links[index] })) : null;
}

export function fixesOf(doc: SyntaxDocument, error: Diagnostic, near: number | undefined): Fixes {
  return unlessPastLimit(() => fixes(doc, error, { near })) ?? { fixes: [] };
}

// Between offsets and the protocol's positions. Both count UTF-16 units, and both end lines at `\n`, `\r\n` and `\r`.

import type { Change, Range, SyntaxDocument } from "@regraft/core/api";
import * as lsp from "vscode-languageserver";

export function invalid(reason: string): lsp.ResponseError {
  return new lsp.ResponseError(lsp.ErrorCodes.InvalidParams, reason);
}

export function checkPosition(position: lsp.Position): void {
  if (![position?.line, position?.character].every((count) => Number.isInteger(count) && count >= 0)) {
    throw invalid(`${JSON.stringify(position)} is no position: line and character must be whole numbers from 0 on`);
  }
}

export function offsetOf(doc: SyntaxDocument, position: lsp.Position): number {
  checkPosition(position);
  return doc.offsetAt({ line: position.line + 1, column: position.character + 1 });
}

export function offsetsOf(doc: SyntaxDocument, range: lsp.Range): Range {
  const [start, end] = [offsetOf(doc, range?.start), offsetOf(doc, range?.end)];
  return { from: Math.min(start, end), to: Math.max(start, end) };
}

export function positionOf(doc: SyntaxDocument, offset: number): lsp.Position {
  const { line, column } = doc.positionAt(offset);
  return { line: line - 1, character: column - 1 };
}

export function rangeOf(doc: SyntaxDocument, { from, to }: Range): lsp.Range {
  return { start: positionOf(doc, from), end: positionOf(doc, to) };
}

function editOf(doc: SyntaxDocument, change: Change): lsp.TextEdit {
  return { range: rangeOf(doc, change), newText: change.insert };
}

export function workspaceEdit(
  doc: SyntaxDocument,
  changes: readonly Change[],
  { uri, version }: lsp.VersionedTextDocumentIdentifier,
  client: lsp.ClientCapabilities,
): lsp.WorkspaceEdit {
  const edits = changes.map((change) => editOf(doc, change));
  // With a version, the client refuses an edit that was made for an older text.
  return client.workspace?.workspaceEdit?.documentChanges
    ? { documentChanges: [{ textDocument: { uri, version }, edits }] }
    : { changes: { [uri]: edits } };
}

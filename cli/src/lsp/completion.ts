// Completions, as items that any client inserts with the right indentation.

import type { Completion } from "@regraft/completion/complete/api";
import type { SyntaxDocument } from "@regraft/core/api";
import { completionsAt } from "@regraft/editor/session/assist";
import { marginAt } from "@regraft/editor/syntax/tree";
import * as lsp from "vscode-languageserver";
import { rangeOf } from "./positions.ts";

const KINDS: Record<Completion["kind"], lsp.CompletionItemKind> = {
  keyword: lsp.CompletionItemKind.Keyword,
  run: lsp.CompletionItemKind.Keyword,
  punctuation: lsp.CompletionItemKind.Operator,
  template: lsp.CompletionItemKind.Snippet,
  builtin: lsp.CompletionItemKind.Function,
  name: lsp.CompletionItemKind.Variable,
};

export function completionList(
  doc: SyntaxDocument,
  offset: number,
  client: lsp.CompletionClientCapabilities = {},
): lsp.CompletionList {
  const found = completionsAt(doc, offset, true);
  if (!found) return { isIncomplete: true, items: [] };
  const { snippetSupport, insertTextModeSupport } = client.completionItem ?? {};
  const { asIs } = lsp.InsertTextMode;
  const takesAsIs = insertTextModeSupport?.valueSet?.includes(asIs) || client.insertTextMode === asIs;
  const [range, margin] = [rangeOf(doc, found), marginAt(doc, offset)];

  const items = found.items.map(({ label, kind, detail, insert, snippet }, rank): lsp.CompletionItem => {
    const item = { label, kind: KINDS[kind], detail, sortText: String(rank).padStart(5, "0") };
    if (!snippet || !snippetSupport) return { ...item, textEdit: { range, newText: insert } };
    // Other clients put the line's indentation before each later line of a snippet.
    const newText = takesAsIs ? snippet : snippet.replaceAll(`\n${margin}`, "\n");
    const insertTextMode = takesAsIs ? asIs : undefined;
    return { ...item, textEdit: { range, newText }, insertTextFormat: lsp.InsertTextFormat.Snippet, insertTextMode };
  });
  // The items depend on the half-typed word, down to their letter case, so the client must ask again as it grows.
  return { isIncomplete: true, items };
}

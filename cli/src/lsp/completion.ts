// Completions, as items that any client inserts with the right indentation.

import type { Completion } from "@regraft/completion/complete/api";
import { opensMenu } from "@regraft/completion/complete/triggers";
import type { SyntaxDocument } from "@regraft/core/api";
import { documentOf } from "@regraft/core/document";
import { completionsAt } from "@regraft/editor/session/completions";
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
  context: lsp.CompletionContext | undefined,
  client: lsp.CompletionClientCapabilities = {},
): lsp.CompletionList {
  // The trigger characters are those of all languages, and a space opens the menu only after a few keywords.
  const isIdle =
    context?.triggerKind === lsp.CompletionTriggerKind.TriggerCharacter && !opensMenu(documentOf(doc), offset);
  const found = isIdle ? null : completionsAt(doc, offset, true);
  if (!found) return { isIncomplete: !isIdle, items: [] };
  // A client that lists no kinds knows only those of the protocol's first version.
  const isKnown = (kind: number): boolean =>
    Boolean(client.completionItemKind?.valueSet) || kind <= lsp.CompletionItemKind.Reference;
  const { snippetSupport, insertTextModeSupport } = client.completionItem ?? {};
  const { asIs } = lsp.InsertTextMode;
  const takesAsIs = insertTextModeSupport?.valueSet?.includes(asIs) || client.insertTextMode === asIs;
  const [range, margin] = [rangeOf(doc, found), marginAt(doc, offset)];

  const items = found.items.map(({ label, kind, detail, insert, snippet }, rank): lsp.CompletionItem => {
    const item = {
      label,
      kind: isKnown(KINDS[kind]) ? KINDS[kind] : lsp.CompletionItemKind.Text,
      detail,
      sortText: String(rank).padStart(5, "0"),
    };
    if (!snippet || !snippetSupport) return { ...item, textEdit: { range, newText: insert } };
    // Other clients put the line's indentation before each later line of a snippet.
    const newText = takesAsIs ? snippet : snippet.replaceAll(`\n${margin}`, "\n");
    const insertTextMode = takesAsIs ? asIs : undefined;
    return { ...item, textEdit: { range, newText }, insertTextFormat: lsp.InsertTextFormat.Snippet, insertTextMode };
  });
  // The items depend on the half-typed word, down to their letter case, so the client must ask again as it grows.
  return { isIncomplete: true, items };
}

// The language server's documents past a limit. The limit is lowered here, since reaching a real one takes seconds.

import { LimitError } from "@regraft/core/api";
import { compileGrammar } from "@regraft/core/compiler";
import { expect, test, vi } from "vitest";
import { Range } from "vscode-languageserver";
import { diagnosticsOf } from "../src/lsp/diagnostics.ts";
import { Documents } from "../src/lsp/documents.ts";

vi.mock("../../core/src/runtime/document/arguments.ts", async (original) => ({
  ...(await original()),
  checkLength(length: number) {
    if (length > 1000) throw new LimitError("the text is too long");
  },
}));

const uri = "file:///a";

async function editing(text: string) {
  const documents = new Documents(async () => ({ language: compileGrammar('S = "a"*; skip /\\s+/;') }));
  await documents.open({ uri, languageId: "", version: 1, text });
  return (range: Range, text: string) =>
    diagnosticsOf(documents.change({ textDocument: { uri, version: 2 }, contentChanges: [{ range, text }] }));
}

test("a document past a limit says so, keeps its text, and comes back", async () => {
  const change = await editing("a\r\n\r\nb");
  expect(change(Range.create(1, 0, 1, 0), "a".repeat(1000))).toMatchObject([
    { severity: 3, message: "not checked: the text is too long" },
  ]);
  expect(change(Range.create(1, 0, 2, 0), "")).toMatchObject([{ severity: 1, range: Range.create(1, 0, 1, 1) }]);
});

test("errors past the most that are shown are counted", async () => {
  const diagnostics = (await editing(""))(Range.create(0, 0, 0, 0), "a b ".repeat(230));
  expect(diagnostics).toHaveLength(201);
  expect(diagnostics[200].message).toMatch(/not shown: 30 more/);
});

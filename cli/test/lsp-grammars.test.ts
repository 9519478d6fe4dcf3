// Several grammars in one language server, and grammars that change.
import { renameSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { useCommand } from "../../test/support/command.ts";
import { at, span, startEditor } from "../../test/support/lsp.ts";

const { main, project } = useCommand();
const only = (word, more = "") => `${more} S = "${word}"+; skip /\\s+/;`;
const diagnosticsAt = async (client, uri) =>
  (await client.next(({ params }) => params?.uri === uri)).params.diagnostics;

test("each document gets its grammar by extension, name or file, and the rest a bundled language", async () => {
  const { path } = project({
    "one.grammar": only("a", 'language First; extensions ".aa";'),
    "Two.g4": "grammar Two; s: 'b'+ EOF; WS: [ ]+ -> skip;",
  });
  const client = startEditor(main, ["-g", path("one.grammar"), "-g", path("Two.g4"), "--start", "s"]);
  await client.initialize();
  for (const [name, id, text] of [
    ["x.aa", "", "a a"],
    ["y", "first", "a"],
    ["x.two", "text", "b b"],
    ["x.json", "", "[1]"],
  ]) {
    const doc = client.open(`file:///${name}`, text, id);
    expect(await doc.opened).toEqual([]);
    expect(await doc.change({ text: "?" })).toHaveLength(1);
  }
  const beside = startEditor(main, ["-g", path("one.grammar"), "--with-bundled"]);
  await beside.initialize();
  expect(await beside.open("file:///x.json", "[1]").opened).toEqual([]);
});

test("a saved grammar takes effect, and one with an error is shown while the last good one stays", async () => {
  const { path, write } = project({ "g.grammar": "S =\n  Nothing;" });
  const grammar = pathToFileURL(path("g.grammar")).href;
  const client = startEditor(main, ["--grammar", path("g.grammar")]);
  const problems = diagnosticsAt(client, grammar);
  await client.initialize({ workspace: { semanticTokens: { refreshSupport: true } } });
  expect(await problems).toMatchObject([
    { severity: 1, range: { start: at(1, 2) }, message: expect.stringMatching(/Nothing/) },
  ]);
  const doc = client.open("file:///x", "a");
  expect(await doc.opened).toMatchObject([
    { message: expect.stringMatching(/^not checked: .*g.grammar has an error/) },
  ]);
  client.notify("textDocument/didChange", {
    textDocument: { uri: "file:///x", version: 1 },
    contentChanges: [{ range: span(0, 1, 0, 1), text: " b" }],
  });

  // Saved outside the editor, by renaming.
  const mended = [diagnosticsAt(client, grammar), diagnosticsAt(client, "file:///x")];
  const refresh = client.next(({ method }) => method === "workspace/semanticTokens/refresh");
  write("new", only("a"));
  renameSync(path("new"), path("g.grammar"));
  expect(await Promise.all(mended)).toMatchObject([[], [{ range: span(0, 2, 0, 3) }]]);
  await refresh;

  const shown = client.next(({ method }) => method === "window/showMessage");
  write("g.grammar", "S = ;;");
  client.notify("textDocument/didSave", { textDocument: { uri: grammar } });
  expect((await shown).params.message).toMatch(/g.grammar:1:\d+: .*last working version stays in use/);
  expect(await doc.change({ text: "a a" })).toEqual([]);
});

test("a change to an ANTLR grammar's lexer reloads it, and a missing file stops the start", async () => {
  const lexer = (word) => `lexer grammar TLexer; W: '${word}';`;
  const { path, write, regraft } = project({
    "TParser.g4": "parser grammar TParser; options { tokenVocab=TLexer; } s: W EOF;",
    "TLexer.g4": lexer("a"),
  });
  const client = startEditor(main, ["--grammar", path("TParser.g4")]);
  await client.initialize();
  expect(await client.open("file:///x", "b").opened).toHaveLength(1);
  write("TLexer.g4", lexer("b"));
  expect(await diagnosticsAt(client, "file:///x")).toEqual([]);
  expect(regraft("lsp --grammar none.grammar")).toMatchObject({
    status: 2,
    err: expect.stringMatching(/none.grammar/),
  });
});

test("a .sql file that is PostgreSQL's is told so, and is not repaired", async () => {
  const client = startEditor(main, []);
  await client.initialize();
  const text = "SELECT a::int FROM t;";
  const fixes = (doc) => doc.ask("codeAction", { range: span(0, 8, 0, 8), context: { diagnostics: [] } });
  const assumed = client.open("file:///a.sql", text, "sql");
  expect((await assumed.opened)[0].message).toMatch(/set the language to postgresql/);
  expect(await fixes(assumed)).toEqual([]);
  expect(await fixes(client.open("file:///b.sql", text, "sqlite"))).not.toEqual([]);
  expect(await client.open("file:///c.sql", text, "pgsql").opened).toEqual([]);
});

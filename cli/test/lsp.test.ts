// `regraft lsp --stdio`, spoken to as an editor would.
import { once } from "node:events";
import { parse } from "@regraft/core/document";
import { json } from "@regraft/languages/json";
import { expect, test } from "vitest";
import { ErrorCodes, LSPErrorCodes } from "vscode-languageserver/node";
import { useCommand } from "../../test/support/command.ts";
import { at, span, startEditor } from "../../test/support/lsp.ts";
import { seededRandom } from "../../test/support/random.ts";

const { main, project } = useCommand();

const start = (...flags: string[]) => startEditor(main, flags);

test("errors come and go with edits, and fixes mend them, past CRLF and astral characters", async () => {
  const client = start();
  await client.initialize();
  const doc = client.open("file:///A.JSON", '[\r\n  "😀", 1,\r\n  2, 3\r\n]');
  expect(await doc.opened).toEqual([]);
  const diagnostics = await doc.change({ range: span(1, 6, 1, 7), text: "" }, { range: span(2, 3, 2, 4), text: "" });
  expect(diagnostics).toMatchObject([
    { range: span(1, 7, 1, 8), severity: 1, message: "expected `,` or `]`, found `1`" },
    { range: span(2, 4, 2, 5) },
  ]);

  const quick = await doc.ask("codeAction", { range: span(1, 0, 1, 0), context: { diagnostics: [] } });
  expect(quick[0]).toMatchObject({ kind: "quickfix", isPreferred: true });
  expect(doc.after(quick[0])).toBe('[\r\n  "😀", 1,\r\n  2 3\r\n]');
  const askForAll = () =>
    doc.ask("codeAction", { range: span(0, 0, 0, 0), context: { diagnostics, only: ["source.fixAll"] } });
  expect((await askForAll()).map(doc.after)).toEqual(['[\r\n  "😀", 1,\r\n  2, 3\r\n]']);

  await doc.change({ text: '{"a": 1} 7' });
  for (const action of await askForAll()) expect(doc.after(action)).toContain("7");
  expect(await doc.close()).toEqual([]);
});

test("the fix for all errors is worked out when it is chosen, unless the text has changed by then", async () => {
  const client = start("--language", "json");
  await client.initialize({ textDocument: { codeAction: { resolveSupport: { properties: ["edit"] } } } });
  const doc = client.open("file:///a.json", '{"a" 1,\n"b" 2}');
  const offer = (await doc.ask("codeAction", { range: span(0, 5, 0, 5), context: { diagnostics: [] } })).at(-1);
  expect([offer.title, offer.edit]).toEqual(["Fix both errors", undefined]);
  expect(doc.after((await client.request("codeAction/resolve", offer)).result)).toBe('{"a": 1,\n"b": 2}');
  await doc.change({ range: span(0, 0, 0, 0), text: " " });
  expect((await client.request("codeAction/resolve", offer)).error.code).toBe(LSPErrorCodes.ContentModified);
});

test("after any changes, the diagnostics are those of the editor's text", async () => {
  const client = start();
  await client.initialize();
  const doc = client.open("untitled:1", '{"a": [1, 2],\r\n"😀": null}\n', "json");
  const { below, pick } = seededRandom(1);
  const pieces = ["\r\n", "\n", "\r", '"😀"', ",", "1", "[", "]", " ", ""];
  for (let step = 0; step < 60; step++) {
    const [line, character] = [below(doc.copy().lineCount + 1), below(8)];
    const range = span(line, character, line + below(2), character + below(3));
    const diagnostics = await doc.change({ range, text: pick(pieces) + pick(pieces) });
    const expected = parse(json, doc.copy().getText()).diagnostics;
    expect(diagnostics.map(({ message }) => message)).toEqual(expected.map(({ message }) => message));
    for (const [index, { from, to }] of expected.entries()) {
      if (to > from) expect(diagnostics[index].range.start).toEqual(doc.copy().positionAt(from));
    }
  }
});

test("an unclosed block points to its opener", async () => {
  const client = start();
  await client.initialize({ textDocument: { publishDiagnostics: { relatedInformation: true } } });
  client.open("file:///a.lua", "x = 1\nif a then\n  f()\n");
  const [error] = (await client.next(({ params }) => params?.diagnostics?.[0].relatedInformation)).params.diagnostics;
  expect(error.relatedInformation[0].location).toMatchObject({ uri: "file:///a.lua", range: { start: at(1, 0) } });
});

test.each([
  [{ snippetSupport: true, insertTextModeSupport: { valueSet: [1, 2] } }, /^while \$\{1:.*\n {2}end/s],
  [{ snippetSupport: true }, /^while \$\{1:.*\nend/s],
  [{}, /^while [^$]*\n {2}end/],
])("a template suits a client with %j", async (completionItem, text) => {
  const client = start("--language", "lua");
  await client.initialize({ textDocument: { completion: { completionItem } } });
  const doc = client.open("file:///a.lua", "do\n  --[[😀]] whi\nend\n");
  const { items } = await doc.ask("completion", { position: at(1, 14) });
  expect(items).toContainEqual(expect.objectContaining({ label: "while", kind: 14 }));
  const template = items.find(({ kind }) => kind === 15);
  expect(template.textEdit).toEqual({ range: span(1, 11, 1, 14), newText: expect.stringMatching(text) });
  expect(template.insertTextFormat).toBe(completionItem.snippetSupport && 2);
});

test("semantic tokens, folds and selection ranges", async () => {
  const client = start();
  const { legend } = (await client.initialize()).capabilities.semanticTokensProvider;
  const doc = client.open("file:///a.lua", 'if "😀" then\r\n  --[[a\r\n  b]]\r\n  return 1 + 2\r\nend\r\n');
  const decoded = ({ data }) => {
    const tokens: string[] = [];
    for (let [i, line, column] = [0, 0, 0]; i < data.length; i += 5) {
      [line, column] = [line + data[i], data[i + 1] + (data[i] === 0 ? column : 0)];
      tokens.push(
        `${legend.tokenTypes[data[i + 3]]} ${doc.copy().getText(span(line, column, line, column + data[i + 2]))}`,
      );
    }
    return tokens.join("|");
  };
  const statement = "keyword return|number 1|operator +|number 2";
  expect(decoded(await doc.ask("semanticTokens/full"))).toBe(
    `keyword if|string "😀"|keyword then|comment --[[a|comment   b]]|${statement}|keyword end`,
  );
  expect(decoded(await doc.ask("semanticTokens/range", { range: span(3, 0, 4, 0) }))).toBe(statement);
  expect(await doc.ask("foldingRange")).toEqual([
    { startLine: 0, endLine: 3 },
    { startLine: 1, endLine: 2, kind: "comment" },
  ]);
  const selected = [];
  let [selection] = await doc.ask("selectionRange", { positions: [at(3, 14)] });
  for (; selection; selection = selection.parent) selected.push(doc.copy().getText(selection.range));
  expect(selected).toEqual(["2", "1 + 2", "return 1 + 2", doc.copy().getText().trim(), doc.copy().getText()]);
});

test("--grammar serves every document", async () => {
  const { path } = project({ "g.grammar": 'S = "a"+; skip /\\s+/;' });
  const client = start("--grammar", path("g.grammar"));
  await client.initialize();
  expect(await client.open("file:///a.json", "a a\nb").opened).toMatchObject([{ range: span(1, 0, 1, 1) }]);
});

test("a bad request gets an error, and the server goes on until it is told to exit", async () => {
  const client = start();
  const codeOf = async (method: string, params?: object) => (await client.request(method, params)).error?.code;
  expect(await codeOf("textDocument/foldingRange", {})).toBe(ErrorCodes.ServerNotInitialized);
  await client.initialize();
  const doc = client.open("file:///a.json", "[\n1\n]");
  const textDocument = { uri: "file:///a.json" };

  expect(await codeOf("no/such/method")).toBe(ErrorCodes.MethodNotFound);
  for (const params of [undefined, {}, { textDocument }, { textDocument, position: at(-1, 0.5) }]) {
    expect(await codeOf("textDocument/completion", params)).toBe(ErrorCodes.InvalidParams);
  }
  expect(await codeOf("textDocument/foldingRange", { textDocument: { uri: "file:///b" } })).toBe(
    ErrorCodes.InvalidParams,
  );
  for (const [body, code] of [
    ["{not json", ErrorCodes.ParseError],
    ["null", ErrorCodes.InvalidRequest],
    ['{"id": 99}', ErrorCodes.InvalidRequest],
  ]) {
    client.sendRaw(body);
    expect((await client.next(({ error }) => error)).error.code).toBe(code);
  }
  client.notify("textDocument/didChange", { textDocument, contentChanges: [{ text: "" }, { range: {}, text: 5 }] });
  expect(await doc.ask("foldingRange")).toEqual([{ startLine: 0, endLine: 1 }]);
  expect(await client.open("file:///notes.txt", "?").ask("completion", { position: at(0, 0) })).toBe(null);

  expect(await codeOf("shutdown")).toBeUndefined();
  expect(await codeOf("textDocument/foldingRange", { textDocument })).toBe(ErrorCodes.InvalidRequest);
  client.notify("exit");
  expect(await once(client.server, "exit")).toEqual([0, null]);
});

test("when the client closes its end, the server answers what it has and exits", async () => {
  const client = start();
  const answer = client.initialize();
  client.server.stdin.end();
  const [{ serverInfo }, [status]] = await Promise.all([answer, once(client.server, "exit")]);
  expect([serverInfo.name, status]).toEqual(["regraft", 1]);
});

import { triggerCharacters } from "@regraft/completion/complete/triggers";
import { parse } from "@regraft/core/document";
import { javascript } from "@regraft/languages/javascript";
import { json } from "@regraft/languages/json";
import { lua } from "@regraft/languages/lua";
import { python } from "@regraft/languages/python";
import { sql } from "@regraft/languages/sql";
import { expect, test } from "vitest";
import { useCommand } from "../../test/support/command.ts";
import { at, span, startEditor } from "../../test/support/lsp.ts";
import { BUNDLED } from "../src/languages/bundled.ts";
import { BUNDLED_TRIGGERS } from "../src/lsp/languages.ts";
import { documentSymbols, rename, renameWarning } from "../src/lsp/names.ts";

const { main } = useCommand();

test("definition, references, highlights and rename follow the scopes", async () => {
  const client = startEditor(main, []);
  const { capabilities } = await client.initialize({ textDocument: { rename: { prepareSupport: true } } });
  expect(capabilities.renameProvider).toEqual({ prepareProvider: true });
  const uri = "file:///a.lua";
  const doc = client.open(uri, 'local n = 1\r\nlocal function f(n) return n end\r\nprint("😀", n)');
  const position = at(2, 12);
  const [definition, use] = [span(0, 6, 0, 7), span(2, 12, 2, 13)];
  expect(await doc.ask("definition", { position })).toEqual([{ uri, range: definition }]);
  expect(await doc.ask("references", { position, context: { includeDeclaration: false } })).toEqual([
    { uri, range: use },
  ]);
  expect(await doc.ask("documentHighlight", { position })).toEqual([
    { range: definition, kind: 3 },
    { range: use, kind: 2 },
  ]);
  expect(await doc.ask("prepareRename", { position })).toEqual({ range: use, placeholder: "n" });
  expect(doc.after({ edit: await doc.ask("rename", { position, newName: "count" }) })).toBe(
    'local count = 1\r\nlocal function f(n) return n end\r\nprint("😀", count)',
  );
  expect(await doc.ask("documentSymbol")).toEqual([
    { name: "f", kind: 12, location: { uri, range: span(1, 0, 1, 32) } },
  ]);
});

/** `|` marks the cursor. */
function renamed(language, marked, name) {
  const doc = parse(language, marked.replace("|", ""));
  return doc.edit(rename(doc, marked.indexOf("|"), name)).text;
}

test.each([
  [python, "def f(a):\n  return |a\na = 1\n", "b", "def f(b):\n  return b\na = 1\n"],
  [lua, "local |a = 1\nprint(a,", "b", "local b = 1\nprint(b,"],
  [sql, 'SELECT "u".x, U.y FROM t AS |u', "v", 'SELECT "v".x, v.y FROM t AS v'],
  [sql, "SELECT u.x FROM t AS |u", '"a b"', 'SELECT "a b".x FROM t AS "a b"'],
  [json, '{"|a": 1}', 'b"', '{"b\\"": 1}'],
])("a rename keeps quotes and other names: %#", (language, marked, name, expected) => {
  expect(renamed(language, marked, name)).toBe(expected);
});

test.each([
  ["local |a = 1", "end", /not a name/],
  ["local |a = 1", "b, c", /not a name/],
  ["local |a = 1", "b --", /not a name/],
  ["local |a = 1\nprint(b)", "b", /another b on line 2/],
  ["local |a = 1\nlocal function f(b)\n  return a + b\nend", "b", /another b on line 3/],
  ["|print(1)", "say", /print is not defined in this file/],
  ["x = |1", "y", /no name here/],
])("renaming in %j to %j is refused", (marked, name, reason) => {
  expect(() => renamed(lua, marked, name)).toThrow(reason);
});

test.each([
  ["const |a = 1; f({ a, c: a }); ({ a } = o);", "const b = 1; f({ a: b, c: b }); ({ a: b } = o);"],
  ["const { |a = 2 } = o; f(a);", "const { a: b = 2 } = o; f(b);"],
  ['import { |a } from "m"; a();', 'import { a as b } from "m"; b();'],
])("a rename writes out a shorthand: %s", (marked, expected) => {
  expect(renamed(javascript, marked, "b")).toBe(expected);
});

test("a rename warns of what it cannot tell", () => {
  expect(renameWarning(parse(python, "def f(a): return a\nf(a=1)\n"), 6)).toMatch(/^a was left as it is on line 2,/);
  expect(renameWarning(parse(python, "def f(a): return a\ndef g(a): pass\n"), 6)).toBeUndefined();
  expect(renameWarning(parse(lua, 'local a = 1\nprint("x .. a)'), 6)).toMatch(/syntax error on line 2/);
});

test("symbols are nested for a client that can show that, to a bounded depth, and never nameless", () => {
  const client = { hierarchicalDocumentSymbolSupport: true, symbolKind: { valueSet: [20] } };
  const doc = parse(json, '{"a": {"": 1}}');
  expect(documentSymbols(doc, "", client)).toMatchObject([
    { name: "a", kind: 20, selectionRange: span(0, 1, 0, 4), children: [{ name: '""', children: [] }] },
  ]);
  expect(documentSymbols(doc, "")).toMatchObject([{ kind: 7 }, { containerName: "a" }]);
  expect(documentSymbols(parse(json, `${'{"a":'.repeat(200)}1${"}".repeat(200)}`), "")).toHaveLength(50);
});

test("a trigger character opens the menu only where the grammar says so", async () => {
  const client = startEditor(main, []);
  const { completionProvider } = (await client.initialize()).capabilities;
  expect(completionProvider.triggerCharacters).toEqual(BUNDLED_TRIGGERS);
  const doc = client.open("file:///a.lua", "local t = { size = 1 }\nreturn t.");
  const labels = async (position, triggerCharacter) =>
    (await doc.ask("completion", { position, context: { triggerKind: 2, triggerCharacter } })).items.map(
      (item) => item.label,
    );
  expect(await labels(at(1, 9), ".")).toEqual(["size"]);
  expect(await labels(at(1, 7), " ")).toEqual([]);
});

test("the trigger characters cover every bundled language", async () => {
  const languages = await Promise.all(BUNDLED.map(({ load }) => load()));
  expect(new Set(languages.flatMap(triggerCharacters))).toEqual(new Set(BUNDLED_TRIGGERS));
});

// Hints, menus and late names in the session, and the Lezer view of a tree.

import { ensureSyntaxTree } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import { classHighlighter, highlightTree } from "@lezer/highlight";
import { comments, highlights, indentationAt, parse } from "regraft";
import { languageSupport } from "regraft/codemirror";
import { json } from "regraft/languages/json";
import { lua } from "regraft/languages/lua";
import { python } from "regraft/languages/python";
import { sql } from "regraft/languages/sql";
import { acceptHint, createSession, hintOf, moveInMenu } from "regraft/session";
import { expect, test, vi } from "vitest";
import { pairsOf } from "../src/syntax/pairs.ts";

const open = (language, text = "", options = {}) =>
  createSession(language, text, { repairDelay: Infinity, ...options });

test("a hint belongs to the place where one types, whoever edits elsewhere", () => {
  const session = open(lua, "\nf(");
  expect(hintOf(session.state)).toBeNull();
  session.dispatch({ selection: { anchor: 3, head: 3 } });
  session.type("1 +");
  session.dispatch({ changes: [{ from: 0, to: 0, insert: "g()" }] });
  expect(hintOf(session.state)).toMatchObject({ offset: 9, text: " ‹right›)", diagnostics: session.state.diagnostics });
  session.run(acceptHint);
  expect([session.text, session.state.selection]).toEqual(["g()\nf(1 + right)", { anchor: 10, head: 15 }]);
});

test("a menu is tentative where the word is valid, and a whole keyword has its templates", () => {
  const menuAfter = (language, text) => {
    const session = open(language);
    session.type(text);
    return session;
  };
  const alias = menuAfter(sql, "SELECT 1 FROM customers c");
  expect(alias.state.menu.tentative).toBe(true);
  alias.run(moveInMenu(1));
  expect([alias.state.menu.tentative, alias.state.menu.selected]).toEqual([undefined, 0]);
  expect(menuAfter(sql, "sel").state.menu.tentative).toBeUndefined();
  expect(menuAfter(lua, "while").state.menu.items.map(({ label }) => label)).toEqual([
    "while ‹condition› do ‹body› end",
  ]);
  expect(menuAfter(lua, "do end").state.menu).toBeNull();
});

test("late names reach the menu unless the user has moved on, and a failure is reported", async () => {
  const report = vi.spyOn(console, "error").mockImplementation(() => {});
  const candidates = async (role, _, { typed }) => {
    if (typed === "x") throw new Error("offline");
    return role === "TableName" ? ["users"] : undefined;
  };
  const session = open(sql, "", { candidates });
  session.type("SELECT 1 FROM us");
  await session.settled();
  expect(session.state.menu.items[0].label).toBe("users");
  session.type("e");
  session.type(";");
  await session.settled();
  expect(session.state.menu).toBeNull();
  session.type("SELECT 1 FROM x");
  await session.settled();
  expect(report.mock.calls[0][1].message).toBe("offline");
  report.mockRestore();
});

test.each([
  [python, "# a\nif x:  # b\n  match = f(1,  # c\n 2)\n\n# d\ny = [\n"],
  [lua, "--[[a]] for i = 1, 2 do --b\n x = = 1 end --c"],
  [json, `[${"1, ".repeat(100)}{}]`],
])("a Lezer tree has the same nodes, and the comments", (language, text) => {
  const doc = parse(language, text);
  const ours = comments(doc).map(({ type, from, to }) => `${type} ${from} ${to}`);
  for (const cursor = doc.tree.cursor(); cursor.next(); ) {
    const { type, kind, from, to } = cursor.node;
    if (from < to) ours.push(`${kind === "error" ? "⚠" : type} ${from} ${to}`);
  }
  const theirs = [];
  const tree = ensureSyntaxTree(EditorState.create({ doc: text, extensions: languageSupport(language) }), text.length);
  tree.iterate({
    enter: ({ type, from, to }) => void (from < to && !type.isTop && theirs.push(`${type.name} ${from} ${to}`)),
  });
  expect(theirs.sort()).toEqual(ours.sort());
});

test("inside another language, a text in several ranges is placed in them", () => {
  const text = "> if a:\n>   pass # b\n";
  const ranges = [
    { from: 2, to: 8 },
    { from: 10, to: text.length },
  ];
  const words = [];
  const tree = languageSupport(python).language.parser.parse(text, [], ranges);
  highlightTree(tree, classHighlighter, (from, to, name) => words.push(`${text.slice(from + 2, to + 2)} ${name}`));
  expect(words).toEqual([
    "if tok-keyword",
    "a tok-variableName",
    ": tok-punctuation",
    "pass tok-keyword",
    "# b tok-comment",
  ]);
});

test("quotes and their prefixes are read off the lexer", () => {
  const openers = (language) => [...pairsOf(language).closers.keys()].join(" ");
  expect([json, lua, sql, python].map(openers)).toEqual(['{ [ "', `( [ { " '`, "( \" ' `", `( [ { " """ ' '''`]);
  expect(pairsOf(python).prefixes).toEqual(expect.arrayContaining(["f", "Rb"]));
  expect(pairsOf(lua).prefixes).toEqual([]);
});

test.each([
  [json, '{\n  ‸]\n  "d": 1\n}', '"s": [t'],
  [python, 'print(‸")\nx = 1', 'f"{x'],
  [python, 'print(‸")\nx = 1', '"a\\'],
])("closers that the editor wrote do not make unfinished text wrong", (language, marked, typed) => {
  const [session, head] = [open(language, marked.replace("‸", "")), marked.indexOf("‸")];
  session.dispatch({ selection: { anchor: head, head } });
  session.type(typed);
  expect(hintOf(session.state).diagnostics).toEqual(session.state.diagnostics);
});

test("a template's empty block is quiet while its placeholders are filled in", () => {
  const session = open(python, "\ndef g(): pass");
  session.type("for ");
  session.run(acceptHint);
  expect(session.state.diagnostics).toHaveLength(1);
  expect(hintOf(session.state)).toMatchObject({ text: "", diagnostics: session.state.diagnostics });
});

test("a new first line of a block lines up with the block, and a string has its colour", () => {
  const doc = parse(python, 'def f():\n    x = "s"');
  expect([indentationAt(doc, 8), highlights(doc).at(-1).class]).toEqual(["    ", "string"]);
});

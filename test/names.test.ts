// Names in the bundled languages and in a user's grammar. `‸` marks the cursor.

import { work } from "@regraft/core/document";
import { compileGrammar, complete, definitionsAt, outlineOf, parse, referencesAt } from "regraft";
import { json } from "regraft/languages/json";
import { lua } from "regraft/languages/lua";
import { python } from "regraft/languages/python";
import { sql } from "regraft/languages/sql";
import { describe, expect, test } from "vitest";
import { opensMenu, triggerCharacters } from "../completion/src/complete/triggers.ts";
import { seededRandom } from "./support/random.ts";

const LANGUAGES = { json, lua, python, sql };
const SCHEMA = 'CREATE TABLE users (id INT, name TEXT); CREATE TABLE "order lines" (id INT, total REAL);';

function open(language, marked: string) {
  const options = language === "sql" ? { prelude: parse(sql, SCHEMA) } : {};
  return [parse(LANGUAGES[language] ?? language, marked.replace("‸", "")), marked.indexOf("‸"), options] as const;
}
const offered = (language, marked: string, kinds = "name"): string[] =>
  complete(...open(language, marked)).items.flatMap(({ kind, label }) => (kinds.includes(kind) ? label : []));

describe("completion", () => {
  test.each([
    ["lua", "local function a(x) local y end\nlocal function b(z)\n  return ‸\nend", "a b z"],
    ["lua", "do local inner end\nlocal outer = ‸\nlocal later", ""],
    ["lua", "for i, v in t do\n  local w\n  ‸\nend", "i t v w"],
    ["lua", "repeat local done = 1 until do‸", ""],
    ["lua", "repeat local over = 1 until ov‸", "over"],
    ["lua", "local M = { size = 1 }\nfunction M.grow() end\nN.other = 1\nM.‸", "grow size"],
    ["lua", "local M = {}\nfunction M:a() self.n = 1 end\nfunction M:b() return self.‸ end\nq.r = 1", "a b n"],
    ["lua", "::top:: goto ‸", "top"],
    ["python", "def f(a):\n  b = 1\ndef g(c):\n  ‸", "c f g"],
    ["python", "class A:\n  size = 1\n  def m(self):\n    return ‸", "A self"],
    [
      "python",
      "class A:\n  def m(self, o):\n    self.x, self.y = o.z\nclass B(A):\n  def n(self):\n    self.‸",
      "m n x y",
    ],
    ["python", "class A:\n  def m(self): pass\nq.r()\na = A()\na.‸", "m"],
    ["python", "import os.path, numpy as np\nfrom a import b, c as d\n[k for k in b]\nx = ‸", "b c d np os x"],
    ["sql", "SELECT u.‸ FROM users u", "id name"],
    ["sql", "SELECT U.‸ FROM USERS AS u", "id name"],
    ["sql", 'SELECT ‸ FROM "order lines" o', "id o total"],
    ["sql", "SELECT x.total FROM x; SELECT 1 FROM users x WHERE x.‸", "id name"],
    ["sql", "SELECT s.‸ FROM (SELECT id AS n, name FROM users) s", "n name"],
    ["sql", "SELECT s.‸ FROM (SELECT * FROM users) s", "id name"],
    ["sql", "WITH c(a, b) AS (SELECT id, name FROM users) SELECT c.‸ FROM c", "a b"],
    ["sql", "WITH c AS (SELECT u.* FROM users u) SELECT c.‸ FROM c", "id name"],
    ["sql", "WITH c AS (SELECT 1) SELECT 1; SELECT 1 FROM ‸", '"order lines" users'],
    ["sql", "SELECT id AS n FROM users ORDER BY n‸", "n name"],
    ["sql", "INSERT INTO users (‸", "id name"],
    ["sql", "UPDATE users SET ‸", "id name"],
    ["sql", "CREATE INDEX i ON users (n‸", "name"],
    ["sql", "SELECT a.x FROM unknown a WHERE a.‸", "x"],
    ["sql", "WITH c AS (SELECT * FROM c) SELECT c.‸ FROM c", ""],
  ])("%s %j offers %j", (language, marked, expected) => {
    expect(offered(language, marked).sort().join(" ")).toBe(expected);
  });

  test.each([
    ["sql", "SELECT COU‸", ["COUNT"]],
    ["python", "pri‸", ["print"]],
    ["python", "def print(): pass\npri‸", []],
    ["python", "x.pri‸", []],
    ["lua", "string.re‸", ["rep", "reverse"]],
  ])("%s %j offers the built-in %j", (language, marked, expected) => {
    expect(offered(language, marked, "builtin")).toEqual(expected);
  });

  test.each([
    ["sql", 'SELECT 1 FROM "or‸" x', 'SELECT 1 FROM "order lines" x'],
    ["sql", "SELECT 1 FROM [us‸ x", "SELECT 1 FROM [users] x"],
    ["sql", "SELECT 1 FROM ord‸", 'SELECT 1 FROM "order lines"'],
    ["json", '[{"a\\"b": 1}, {"‸"}]', '[{"a\\"b": 1}, {"a\\"b"}]'],
    ["json", '[{"ab": 1}, {"a‸: 1, "c": 2}]', '[{"ab": 1}, {"ab": 1, "c": 2}]'],
  ])("%s %j becomes %j", (language, marked, expected) => {
    const [doc, offset, options] = open(language, marked);
    const { from, to, items } = complete(doc, offset, options);
    expect(doc.edit([{ from, to, insert: items[0].insert }]).text).toBe(expected);
  });

  test("candidates learn the qualifier, and are quoted where they need it", () => {
    const asked = [];
    const candidates = (role, _, context) =>
      role === "ColumnName" && asked.push(context) ? ["order", "key", "unit price", "plain", "f(x)"] : undefined;
    const { items } = complete(parse(sql, 'SELECT main."u".'), 16, { candidates });
    expect(asked).toEqual([{ qualifier: ["main", "u"], typed: "" }]);
    const inserts = items.flatMap(({ kind, insert }) => (kind === "name" ? insert : []));
    expect(inserts).toEqual(['"order"', "key", '"unit price"', "plain", "f(x)"]);
  });

  test("the menu opens after what the grammar marks", () => {
    const opens = (marked) => opensMenu(...(open("sql", marked).slice(0, 2) as [never, number]));
    expect(["SELECT u.‸", "SELECT 1 from ‸", 'SELECT "‸"'].map(opens)).toEqual([true, true, true]);
    expect(["SELECT 1.‸", "SELECT 1 FROM‸", "SELECT ‸", "-- a.‸"].map(opens)).toEqual([false, false, false, false]);
    expect(triggerCharacters(lua).sort()).toEqual([" ", ".", ":"]);
  });
});

/** The text with each reference in brackets: square ones for a definition. */
function references(language, marked: string): string {
  const [doc, offset, options] = open(language, marked);
  const changes = referencesAt(doc, offset, options).map(({ from, to, isDefinition }) => {
    return { from, to, insert: isDefinition ? `[${doc.slice(from, to)}]` : `<${doc.slice(from, to)}>` };
  });
  return doc.edit(changes).text;
}

test.each([
  ["lua", "local x = 1 local x = x‸ + 1 f(x)", "local [x] = 1 local x = <x> + 1 f(x)"],
  ["lua", "local function f‸() f() end f() t.f()", "local function [f]() <f>() end <f>() t.f()"],
  ["lua", "local f = function() f() end f‸()", "local [f] = function() f() end <f>()"],
  ["lua", "print‸(1) do local print end print(a.print)", "<print>(1) do local print end <print>(a.print)"],
  ["lua", "local M = {} function M.f() end M.f‸() N.f()", "local M = {} function M.[f]() end M.<f>() N.f()"],
  ["python", "x‸ = 1\ndef f(x): x\ndef g(): x\nx = 2", "[x] = 1\ndef f(x): x\ndef g(): <x>\n[x] = 2"],
  ["python", "x = 1\ndef f():\n  global x\n  x‸ = 2", "[x] = 1\ndef f():\n  global <x>\n  <x> = 2"],
  ["python", "def f‸(f): f\nf(f=1)", "def [f](f): f\n<f>(f=1)"],
  ["python", "class A:\n  def m‸(self): self.m(m)", "class A:\n  def [m](self): self.<m>(m)"],
  ["python", "class A:\n  def m(self): self.x = self.x‸", "class A:\n  def m(self): self.[x] = self.<x>"],
  ["sql", "SELECT u‸.id FROM users U; SELECT u.id FROM t u", "SELECT <u>.id FROM users [U]; SELECT u.id FROM t u"],
  [
    "sql",
    'SELECT id‸, u.id FROM users u; SELECT id FROM "order lines"',
    'SELECT <id>, u.<id> FROM users u; SELECT id FROM "order lines"',
  ],
  ["sql", "CREATE TABLE t‸ (a); SELECT t.a FROM t", "CREATE TABLE [t] (a); SELECT <t>.a FROM <t>"],
  ["sql", "CREATE TABLE t (a‸); SELECT a FROM t", "CREATE TABLE t ([a]); SELECT <a> FROM t"],
  ["lua", "local k‸ for k in f(k) do g(k) end", "local [k] for k in f(<k>) do g(k) end"],
  ["lua", "function data.query(data‸) f(data) end", "function data.query([data]) f(<data>) end"],
  ["python", "x‸ = 1\nlambda x=x: x", "[x] = 1\nlambda x=<x>: x"],
  [
    "sql",
    "CREATE TABLE t (a‸); SELECT s.a FROM (SELECT a FROM t) s",
    "CREATE TABLE t ([a]); SELECT s.<a> FROM (SELECT <a> FROM t) s",
  ],
  [
    "sql",
    "CREATE TABLE t (a); SELECT a + 1 AS a‸ FROM t ORDER BY a",
    "CREATE TABLE t (a); SELECT a + 1 AS [a] FROM t ORDER BY <a>",
  ],
  [
    "sql",
    "CREATE TABLE t (a‸); CREATE TABLE u (a REFERENCES t (a))",
    "CREATE TABLE t ([a]); CREATE TABLE u (a REFERENCES t (<a>))",
  ],
  [
    "sql",
    "CREATE TABLE t (a‸); CREATE TRIGGER g UPDATE OF a ON t BEGIN SELECT NEW.a; END",
    "CREATE TABLE t ([a]); CREATE TRIGGER g UPDATE OF <a> ON t BEGIN SELECT NEW.<a>; END",
  ],
  ["sql", "SELECT key FROM t ORDER BY‸ by", "SELECT key FROM t ORDER BY by"],
])("the references in %s %j are %j", (language, marked, expected) => {
  expect(references(language, marked)).toBe(expected);
});

test("a definition may lie in the prelude", () => {
  const [doc, offset, options] = open("sql", 'SELECT o.tot‸al FROM "order lines" o');
  const [{ name, kind, from, document }] = definitionsAt(doc, offset, options);
  expect([name, kind, from, document === options.prelude]).toEqual(["total", "column", SCHEMA.indexOf("total"), true]);
  expect(definitionsAt(doc, 0)).toEqual([]);
});

const printed = (symbols) =>
  symbols
    .map(({ kind, name, children }) => `${kind} ${name}${children.length ? ` (${printed(children)})` : ""}`)
    .join(", ");

test.each([
  [
    "python",
    "class A:\n  def m(s):\n    def n(): pass\nx = 1\ndef f(",
    "class A (function m (function n)), function f",
  ],
  ["lua", "function M.a() end local function b() end", "function M.a, function b"],
  ["sql", SCHEMA, "table users, table order lines"],
  ["json", '{"a": {"b": 1}, "c": [{"d": 2}]}', "key a (key b), key c (key d)"],
])("the outline of %s %j", (language, text, expected) => {
  expect(printed(outlineOf(parse(LANGUAGES[language], text)))).toBe(expected);
});

test("what is remembered across edits is what a fresh parse finds", () => {
  const random = seededRandom(5);
  const piece = (i) => `class C${i}:\n  def m${i}(self, a):\n    self.v${i} = [a, ${"1, ".repeat(30)}]\ng${i} = 1\n`;
  let doc = parse(python, Array.from({ length: 30 }, (_, i) => piece(i)).join(""));
  for (let step = 0; step < 60; step++) {
    const places = [...doc.text.matchAll(step % 2 ? /^class/gm : /(?<=\b[Cmg])\d/g)];
    const at = random.pick(places).index;
    doc = doc.edit([{ from: at, to: at, insert: step % 2 ? piece(100 + step) : "7" }]);
    const fresh = parse(python, doc.text);
    expect(outlineOf(doc)).toEqual(outlineOf(fresh));
    expect(complete(doc, doc.length).items).toEqual(complete(fresh, doc.length).items);
  }
});

test("after an edit, the definitions are found without walking the document", () => {
  const costs = [500, 8000].map((count) => {
    const doc = parse(python, `def quarry(): pass\n${"def f(a):\n  b = a\n".repeat(count)}`);
    complete(doc, doc.length);
    const edited = doc.edit([{ from: doc.length, to: doc.length, insert: "qua" }]);
    const before = work.nodes;
    expect(complete(edited, edited.length).items[0].label).toBe("quarry");
    return work.nodes - before;
  });
  expect(costs[1]).toBeLessThan(1.2 * costs[0]);
});

test.each([
  ["define variable: Lte.name;", /3:18: Lte is no type of node or token/],
  ["define variable: Let.nme;", /nme is no field/],
  ["define variable: Let;", /say where the name is/],
  ["define variable in Let: Let.name;", /Let is no scope/],
  ["use Id: variabel; define variable: Let.name;", /variabel is no kind .* did you mean variable/],
  ['suggest after "!";', /"!" is no token/],
])("the declaration %j is refused", (declaration, message) => {
  expect(() => compileGrammar(`S = Let*; Let = "let" name:Id;\ntoken Id = /[a-z]+/;\n${declaration}`)).toThrow(message);
});

// `«»` marks the selection.

import { readFileSync } from "node:fs";
import { applyPatches } from "immer";
import { compileGrammar, parse, withHoles } from "regraft";
import { json } from "regraft/languages/json";
import { lua } from "regraft/languages/lua";
import { python } from "regraft/languages/python";
import { sql } from "regraft/languages/sql";
import { createSession } from "regraft/session";
import {
  applyChoice,
  choicesAt,
  choose,
  deleteToHole,
  dropTargets,
  keyedTree,
  nextHole,
  previousHole,
  selectSibling,
} from "regraft/structure";
import { describe, expect, test } from "vitest";
import { seededRandom } from "../../test/support/random.ts";
import { nodesOf } from "../../test/support/trees.ts";

function open(language, marked) {
  const session = createSession(withHoles(language), marked.replace(/[«»]/g, ""), { repairDelay: Infinity });
  const range = { from: marked.indexOf("«"), to: marked.indexOf("»") - 1 };
  session.dispatch({ selection: { anchor: range.from, head: range.to } });
  return { session, range, doc: session.state.document };
}

function markedText({ text, state }) {
  const { anchor, head } = state.selection;
  return `${text.slice(0, anchor)}«${text.slice(anchor, head)}»${text.slice(head)}`;
}

function after(language, marked, command) {
  const { session } = open(language, marked);
  return session.run(command) ? markedText(session) : null;
}

const samples = Object.entries({ json, lua, sql, py: python }).map(([extension, language]) => [
  extension,
  withHoles(language),
  readFileSync(new URL(`../../demo/samples/orchard.${extension}`, import.meta.url), "utf8"),
]);

describe("choices", () => {
  test.each([
    [sql, "select a from t«»", "add", "where ‹condition›", "select a from t where «‹condition›»"],
    [
      sql,
      "«SELECT a\nFROM t»\nORDER BY a",
      "add",
      "WHERE ‹condition›",
      "SELECT a\nFROM t\nWHERE «‹condition›»\nORDER BY a",
    ],
    [sql, "SELECT 2 * «‹x›»", "fill", "‹expression› + ‹expression›", "SELECT 2 * («‹expression›» + ‹expression›)"],
    [sql, "SELECT «a OR b»", "wrap", "… AND ‹expression›", "SELECT (a OR b) AND «‹expression›»"],
    [sql, "SELECT a AND «b» AND c", "wrap", "… AND ‹expression›", "SELECT a AND b AND «‹expression›» AND c"],
    [sql, "SELECT a AND «b» AND c", "move", "Move after c", "SELECT a AND c AND «b»"],
    [sql, "SELECT a AND «b» AND c", "remove", "Remove", "SELECT a«» AND c"],
    [sql, "SELECT a «+» b * c", "replace", "*", "SELECT a «*» (b * c)"],
    [sql, "SELECT a «IS» NOT b", "replace", "=", "SELECT a «=» b"],
    [sql, "SELECT -«(-a)»", "unwrap", "Keep only -a", "SELECT - «-a»"],
    [sql, "SELECT a FROM t WHERE «b»", "remove", "Remove WHERE b", "SELECT a FROM t«»"],
    [sql, "SELECT a BETWEEN «1» AND 2", "clear", "Clear", "SELECT a BETWEEN «‹low›» AND 2"],
    [sql, "SELECT a BETWEEN «1» AND 2", "remove", "Remove", null],
    [lua, "x = a\n«‹statement›»\n", "fill", "do ‹statement› end", "x = a\ndo\n  «‹statement›»\nend\n"],
    [lua, "do«» end", "add", "‹statement›", "do\n  «‹statement›»\nend"],
    [lua, "t = {\n\t«a», -- one\n\tb,\n}", "add", ", ‹field›", "t = {\n\ta, -- one\n\t«‹field›»,\n\tb,\n}"],
    [lua, "do\n  -- a\n  «a()» -- x\n  b()\nend", "move", undefined, "do\n  b()\n  -- a\n  «a()» -- x\nend"],
    [lua, "a = b «do end» (f)()", "remove", "Remove", null],
    [
      python,
      '«a("""\r\nb""")»  # c\r\n',
      "wrap",
      "if ‹condition›: …",
      'if «‹condition›»:\r\n    a("""\r\nb""")  # c\r\n',
    ],
    [python, "«if a:  # b\n  c()  # d\n  e()»\n", "unwrap", undefined, "# b\n«c()  # d\ne()»\n"],
    [
      python,
      "def f():\n  «if a:\n    b»\n",
      "add",
      "else: ‹statement›",
      "def f():\n  if a:\n    b\n  else:\n    «‹statement›»\n",
    ],
    [python, "x = a * «‹x›»\n", "fill", "‹expression› or ‹expression›", "x = a * («‹expression›» or ‹expression›)\n"],
    [json, '{«"a"»: 1, "b": 2}', "move", undefined, '{"b": 2, «"a": 1»}'],
    [python, "x = (a, «b»)\n", "remove", "Remove", "x = (a,«»)\n"],
    [python, "x = («a», b)\n", "remove", "Remove", "x = («»b,)\n"],
    [python, "f(«a»,  # one\n  b)  # two\n", "move", undefined, "f(b,  # two\n  «a»)  # one\n"],
    [sql, "SELECT a OR b «AND» c", "replace", "OR", "SELECT a OR b «OR» c"],
    [json, "[«1»]", "replace", "a string", '["«»"]'],
    [json, "[«‹a›», ‹b›]", "move", undefined, null],
    [json, "[«‹value›»]", "fill", "a string", '["«»"]'],
    [json, "[«1», 2 3]", "clear", undefined, "[«‹value›», 2 3]"],
  ])("case %#", (language, marked, kind, label, expected) => {
    expect(after(language, marked, choose(kind, label))).toBe(expected);
  });

  test("the likely come first, and names come from completion", () => {
    const labels = (marked, options) => {
      const { doc, range } = open(sql, marked);
      return choicesAt(doc, range, options).map(({ label }) => label);
    };
    expect(labels("SELECT a FROM t«»")[0]).toBe("WHERE ‹condition›");
    expect(labels("«‹statement›»")[0]).toBe("SELECT ‹result column›");
    expect(labels("SELECT a FROM «‹table›»", { prelude: parse(sql, "CREATE TABLE trees (a)") })[0]).toBe("trees");
  });

  test("a grammar needs no fields, display names or hidden rules", () => {
    const plain = compileGrammar(
      'Stat = "if" Exp "then" Stat | Id ":=" Exp; Exp = Id | Exp "+" Exp | "(" Exp ")"; token Id = /[a-z]+/; skip / +/;',
    );
    expect(after(plain, "«‹x›»", choose("fill"))).toBe("if «‹exp›» then ‹stat›");
    expect(after(plain, "a := «b»", choose("wrap"))).toBe("a := b + «‹exp›»");
  });

  test("faulty calls are refused", () => {
    expect(() => choicesAt(parse(json, "1"), { from: 0, to: 1 })).toThrow(/withHoles/);
    expect(() => choicesAt(parse(withHoles(json), "1"), { from: 0, to: 2 })).toThrow(RangeError);
    expect(() => applyChoice(undefined)).toThrow(TypeError);
  });

  test.each(samples)("any run of choices keeps a %s text valid, and its keyed tree true", (_, language, text) => {
    const random = seededRandom(1);
    const session = createSession(language, text);
    const tree = keyedTree(session);
    let patched = tree.root;
    tree.subscribe((_, patches) => (patched = applyPatches(patched, patches)));
    const flat = (node) => (typeof node === "string" ? [] : [node, ...node.parts.flatMap(flat)]);
    const textOf = (node) => (typeof node === "string" ? node : node.parts.map(textOf).join(""));
    for (let round = 0; round < 25 && session.text.trim() !== ""; round++) {
      const { document: doc } = session.state;
      const { from, to } = random.pick(nodesOf(doc.tree)).node;
      const range = random.chance(0.2) ? { from: to, to } : { from, to };
      const all = round % 8 === 0 ? dropTargets(doc, range) : choicesAt(doc, range);
      for (const { edits, label } of all) expect(doc.edit(edits).diagnostics, `${label} in ${doc.text}`).toEqual([]);
      const kind = all.length > 0 ? random.pick([...new Set(all.map(({ kind }) => kind))]) : null;
      if (all.length > 0) session.run(applyChoice(random.pick(all.filter((one) => one.kind === kind))));
      const nodes = flat(tree.root);
      const fresh = nodesOf(session.state.document.tree).filter(
        ({ node, depth }) => depth === 0 || node.from < node.to,
      );
      expect(textOf(tree.root)).toBe(session.text);
      expect(nodes.map(({ type, fieldName }) => [type, fieldName])).toEqual(
        fresh.map(({ node }) => [node.type, node.fieldName]),
      );
      expect(new Set(nodes.map(({ key }) => key)).size).toBe(nodes.length);
      expect(patched).toEqual(tree.root);
    }
  });
});

test("drop targets are the holes that fit, and the places in lists", () => {
  const results = (language, marked) => {
    const { doc, range } = open(language, marked);
    return dropTargets(doc, range).map(({ edits }) => doc.edit(edits).text);
  };
  expect(results(json, '{"a": [«1», 2], "b": [], ‹key›: ‹value›}')).toEqual([
    '{"a": [2, 1], "b": [], ‹key›: ‹value›}',
    '{"a": [2], "b": [1], ‹key›: ‹value›}',
    '{"a": [2], "b": [], ‹key›: 1}',
  ]);
  expect(results(lua, "x = «a + b» y = 2 * ‹c›")).toContain("x = ‹value› y = 2 * (a + b)");
  expect(results(python, "«if a:\n  b»\nwhile c:\n  d\n")).toEqual([
    "while c:\n  if a:\n    b\n  d\n",
    "while c:\n  d\nif a:\n  b\n",
    "while c:\n  d\n  if a:\n    b\n",
  ]);
});

test.each([
  ["«[‹a›, ‹b›]»", nextHole, null],
  ["[«‹a›», ‹b›]", nextHole, "[‹a›, «‹b›»]"],
  ["[‹a›, «‹b›»]", previousHole, "[«‹a›», ‹b›]"],
  ["[[1, «2»], 3]", selectSibling(1), "[[1, 2], «3»]"],
  ["[«[1]», 3]", deleteToHole, "[«‹value›», 3]"],
  ["[«‹value›», 3]", deleteToHole, "[«»3]"],
  ['{"a": «‹value›»}', deleteToHole, '{«"a": ‹value›»}'],
])("commands: %s, %#", (marked, command, expected) => expect(after(json, marked, command)).toBe(expected));

test("keys survive typing, wrapping and moving, and patches touch only what changed", () => {
  const { session } = open(lua, "a = 1\n«f(x)»\nb = 2\n");
  const tree = keyedTree(session);
  const [a, call, b] = tree.root.parts.filter((part) => typeof part !== "string");
  const textOf = ({ key }) => session.text.slice(tree.rangeOf(key).from, tree.rangeOf(key).to);
  const told = [];
  tree.subscribe((_, patches) => told.push(...patches));
  session.dispatch({ changes: [{ from: 5, to: 5, insert: "0" }] });
  expect(told.filter(({ path }) => path.at(-1) !== "length")).toEqual([
    { op: "replace", path: ["parts", 0, "parts", 4, "parts", 0], value: "10" },
  ]);
  expect(tree.root.parts[2]).toBe(call);
  session.run(choose("move", "Move after b = 2"));
  session.run(choose("wrap", "do … end"));
  expect(session.text).toBe("a = 10\nb = 2\ndo\n  f(x)\nend\n");
  expect([a, call, b].map(textOf)).toEqual(["a = 10", "f(x)", "b = 2"]);
});

test("after an error, a closing bracket is offered only if one is open", () => {
  const language = compileGrammar(`
    Lets = Let*;
    Let = "let" Name "=" _Value ";";
    _Value = Name | "[" {_Value ","}* "]" -> List | Name "(" {_Value ","}* ")" -> Call;
    token Name = /[a-z]+/;
    skip /\\s+/;
    brackets "(" ")", "[" "]";
  `);
  const closers = (marked) => {
    const { doc, range } = open(language, marked);
    return choicesAt(doc, range).flatMap(({ label }) => /^[^([]*([)\]])/.exec(label)?.[1] ?? []);
  };
  expect(closers("let a = b c«»;")).toEqual([]);
  expect([...new Set(closers("let a = [b c«»;"))]).toEqual(["]"]);
});

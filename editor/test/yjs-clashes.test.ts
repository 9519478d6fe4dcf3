// Kinds of clash, and what comes of each. `before«old→new»after` is an edit, and each author has one or a list.
import assert from "node:assert/strict";
import { compileGrammar } from "regraft";
import { json } from "regraft/languages/json";
import { lua } from "regraft/languages/lua";
import { python } from "regraft/languages/python";
import { sql } from "regraft/languages/sql";
import { describe, test } from "vitest";
import { assertAllRead, clash, exchange } from "../../test/support/replicas.ts";

const query = compileGrammar(`
  Query = "find" Id ("where" Test)?;
  Test = Test "&&" Test | Test "+" Test | Id;
  token Id = /[a-z]+/;
  skip /\\s+/;`);

const SELECT = "SELECT a FROM t;";
const clauses = (...texts) => texts.map((text) => `«→ ${text}»;`);
const firstItems = (opener, ...texts) => texts.map((text) => `${opener}«→${text}»`);
const branches = (...texts) => texts.map((text) => `x()\n«→${text}»`);

const MENDED = {
  "first items": [json, "[]", firstItems("[", '"a"', '"b"', '"c"'), '["a", "b", "c"]'],
  "first members, on their own lines": [
    json,
    "{\n}",
    firstItems("{", '\n  "a": 1', '\n  "b": 2'),
    '{\n  "a": 1,\n  "b": 2\n}',
  ],
  "words that run together": [json, "[]", firstItems("[", "true", "null", "false"), "[true, null, false]"],
  "numbers that run together": [json, "[]", firstItems("[", "1.5", "2.5"), "[1.5, 2.5]"],
  "two lists for one value": [json, '{"k": null}', ['«null→["a"]»', '«null→["b"]»'], '{"k": ["a", "b"]}'],
  "a deleted first item": [json, '["x"]', ['[«"x"→»]', '"x"«→, "b"»'], '["b"]'],
  "deleted neighbours": [json, "[1, 2, 3]", ["«2, →»", "«, 3→»"], "[1]"],
  "two clashes at once": [
    json,
    "[[], {}]",
    [
      ["[[«→1»", '{«→"a": 1»'],
      ['[[«→"x"»', '{«→"b": 2»'],
    ],
    '[[1, "x"], {"a": 1, "b": 2}]',
  ],
  "fields with comments": [lua, "t = {\n}", firstItems("{", "\n a=1 -- one", "\n b=2"), "t = {\n a=1, -- one\n b=2\n}"],
  "else branches": [
    lua,
    "if a then\n x()\nend",
    branches("else\n y = 1\n", "else\n z()\n"),
    "if a then\n x()\nelse\n y = 1\n z()\nend",
  ],
  "the same keyword": [lua, "x = 1", ["«→local »x", "«→local »x"], "local x = 1"],
  "the same keyword, run together": [json, '{"k": 0}', ["«0→true»", "«0→true»"], '{"k": true}'],
  conditions: [
    sql,
    SELECT,
    clauses("WHERE a > 1", "WHERE (b)", "WHERE -c"),
    "SELECT a FROM t WHERE a > 1 AND (b) AND -c;",
  ],
  negations: [sql, SELECT, clauses("where not a", "where not b"), "SELECT a FROM t where not a and not b;"],
  "a looser condition": [sql, SELECT, clauses("WHERE a OR b", "WHERE c"), "SELECT a FROM t WHERE (a OR b) AND c;"],
  orderings: [sql, SELECT, clauses("ORDER BY a", "ORDER BY b DESC"), "SELECT a FROM t ORDER BY a, b DESC;"],
  statements: [sql, SELECT, firstItems(";", "SELECT 2", "DROP TABLE t"), "SELECT a FROM t;SELECT 2; DROP TABLE t"],
  "a condition on a deleted one": [
    sql,
    "DELETE FROM t WHERE x;",
    ["« WHERE x→»", "x«→ AND y > 1»"],
    "DELETE FROM t WHERE y > 1;",
  ],
  "names that run together": [python, "f()\n", firstItems("(", "x=a", "y=b"), "f(x=a, y=b)\n"],
  bodies: [python, "def f():\n  pass\n", ["«pass→x = 1»", "«pass→y()»"], "def f():\n  x = 1\n  y()\n"],
  "else blocks": [
    python,
    "if a:\n x()\n",
    branches("else:\n y()\n", "else:\n z()\n"),
    "if a:\n x()\nelse:\n y()\n z()\n",
  ],
  "base classes": [python, "class A: pass\n", firstItems("A", "(B)", "(C)"), "class A(B, C): pass\n"],
  "a line in a block that moved in": [
    python,
    "a()\nb()\n",
    [["«→if c:\n  »a", "«→  »b"], "a()«→\nm()»"],
    "if c:\n  a()\n  m()\n  b()\n",
  ],
  "a line in a block that moved out": [python, "if c:\n  a()\n", ["«if c:\n  →»a", "a()«→\n  m()»"], "a()\nm()\n"],
  "a line between another and its margin": [
    python,
    "a()\nb()\nd()\n",
    [["«→if c:\n  »a", "«→  »b", "«→  »d"], "«→m()\n»b"],
    "if c:\n  a()\n  m()\n  b()\n  d()\n",
  ],
  "conditions in a grammar without hints": [
    query,
    "find x",
    firstItems("x", " where a", " where b"),
    "find x where a && b",
  ],
};

/** After the edits: the merged text, and the text that each suggestion gives. */
const OFFERED = {
  "two values": [json, '{"k": 0}', ['«0→"a"»', "«0→null»"], '{"k": "a"null}', ['{"k": "a"}', '{"k": null}']],
  "the same value": [json, '{"k": 0}', ['«0→"a"»', '«0→"a"»'], '{"k": "a""a"}', ['{"k": "a"}']],
  "a new value for a deleted key": [json, '{"k": 0}', ['«"k": 0→»', "«0→true»"], "{true}", ["{}"]],
  "two operators": [lua, "x = a + b", ["«+→*»", "«+→/»"], "x = a */ b", ["x = a * b", "x = a / b"]],
  "a statement after a return": [
    lua,
    "x()\n",
    branches("return x\n", "y()\n"),
    "x()\nreturn x\ny()\n",
    ["x()\ny()\nreturn x\n"],
  ],
  "clauses out of order": [
    sql,
    SELECT,
    clauses("ORDER BY a", "WHERE b"),
    "SELECT a FROM t ORDER BY a WHERE b;",
    ["SELECT a FROM t WHERE b ORDER BY a;"],
  ],
  "two limits": [
    sql,
    "SELECT 1;",
    clauses("LIMIT 5", "LIMIT 9"),
    "SELECT 1 LIMIT 5 LIMIT 9;",
    ["SELECT 1 LIMIT 5;", "SELECT 1 LIMIT 9;"],
  ],
  "two aliases": [
    sql,
    "SELECT 1;",
    clauses("AS x", "AS y"),
    "SELECT 1 AS x AS y;",
    ["SELECT 1 AS x;", "SELECT 1 AS y;"],
  ],
  "arguments out of order": [
    python,
    "f()",
    firstItems("(", "x=1", "'s'"),
    "f(x=1's')",
    ["f('s', x=1)", "f(x=1)", "f('s')"],
  ],
};

describe.each(["type", "paste"])("when people %s", (how) => {
  test.each(Object.keys(MENDED))("%s: mended once", async (name) => {
    const [language, start, edits, expected] = MENDED[name];
    const group = await clash(language, start, edits, "auto", how);
    assertAllRead(group, expected);
    assert.deepEqual(group[0].binding.document.diagnostics, []);
  });

  test.each(Object.keys(OFFERED))("%s: a person decides", async (name) => {
    const [language, start, edits, merged, outcomes] = OFFERED[name];
    const group = await clash(language, start, edits, "auto", how);
    assertAllRead(group, merged);
    const { document, suggestions } = group[0].binding;
    assert.deepEqual(
      suggestions.map(({ edits, safe }) => [document.edit(edits).text, safe]),
      outcomes.map((text) => [text, false]),
    );
    for (const { binding } of group) assert.ok(binding.suggestions[0].accept());
    await exchange(group);
    assertAllRead(group, outcomes[0]);
  });
});

test("a block that two people emptied takes in no other line unasked", async () => {
  const group = await clash(python, "if a:\n  x()\n  y()\nz()\n", ["«  x()\n→»", "«  y()\n→»"]);
  assertAllRead(group, "if a:\nz()\n");
  assert.ok(group[0].binding.suggestions.length > 0);
});

test("a condition on a deleted one never becomes an alias", async () => {
  const [{ binding }] = await clash(sql, "SELECT a FROM t WHERE x;", ["« WHERE x→»", "x«→ AND active»"]);
  assert.match(binding.document.text, /^SELECT a FROM t (AND|WHERE) active;$/);
});

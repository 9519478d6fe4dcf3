// Kinds of clash, and what comes of each. `before«old→new»after` is an edit, and each author has one or a list.
import assert from "node:assert/strict";
import { compileGrammar } from "regraft";
import { json } from "regraft/languages/json";
import { lua } from "regraft/languages/lua";
import { python } from "regraft/languages/python";
import { sql } from "regraft/languages/sql";
import { describe, test } from "vitest";
import { assertAllRead, clash, exchange, write } from "../../test/support/replicas.ts";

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
      ["[[«→100»", '{«→"a": 1»'],
      ['[[«→"x"»', '{«→"b": 2»'],
    ],
    '[[100, "x"], {"a": 1, "b": 2}]',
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
  "two bounds": [sql, SELECT, clauses("WHERE a > 1", "WHERE a < 9"), "SELECT a FROM t WHERE a > 1 AND a < 9;"],
  "two columns of a table": [sql, SELECT, clauses("WHERE t.a", "WHERE t.b"), "SELECT a FROM t WHERE t.a AND t.b;"],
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
  "numbers that run into one": [json, "[]", firstItems("[", "80", "443"), "[80, 443]"],
  "equal first items": [json, "[]", firstItems("[", "1", "1"), "[1, 1]"],
  "five first items": [python, "f()\n", firstItems("(", ..."abcde"), "f(a, b, c, d, e)\n"],
  "strings that would be one": [python, "x = []\n", firstItems("[", '"a"', '"b"'), 'x = ["a", "b"]\n'],
  "a name and a string that would be a call": [lua, "t = {}", firstItems("{", "f", '"x"'), 't = {f, "x"}'],
  "a name and a sign that would be a sum": [lua, "f()", firstItems("(", "a", "-1"), "f(a, -1)"],
  "the same value": [json, '{"k": 0}', ['«0→"a"»', '«0→"a"»'], '{"k": "a"}'],
  "the same negation": [python, "if a:\n  x()\n", ["«→not »a", "«→not »a"], "if not a:\n  x()\n"],
  "the same new name": [lua, "count = 2", ["«count→total»", "«count→total»", "«count→total»"], "total = 2"],
  "the same item, before and after a comma": [json, "[1, 9]", ["1«→, 5»", "«→5, »9"], "[1, 5, 9]"],
  "the same item among others": [python, "f(a)\n", firstItems("(a", ", b, c", ", b, d"), "f(a, b, c, d)\n"],
  "the same line, and one more": [
    python,
    "import a\n",
    firstItems("import a", "\nimport b", "\nimport b\nimport c"),
    "import a\nimport b\nimport c\n",
  ],
  "the same member, far apart": [
    json,
    `{"a": 1,${'\n"x": 0,'.repeat(9)} "z": 2}`,
    ['1«→, "k": 5»', '2«→, "k": 5»'],
    `{"a": 1, "k": 5,${'\n"x": 0,'.repeat(9)} "z": 2}`,
  ],
  "the same condition": [sql, SELECT, clauses("WHERE a = 1", "WHERE a = 1"), "SELECT a FROM t WHERE a = 1;"],
  "clauses out of order": [
    sql,
    SELECT,
    clauses("LIMIT 1", "ORDER BY a", "WHERE b"),
    "SELECT a FROM t WHERE b ORDER BY a LIMIT 1;",
  ],
  "a condition after a new clause": [
    sql,
    "SELECT a FROM t WHERE b;",
    clauses("ORDER BY a", "AND c"),
    "SELECT a FROM t WHERE b AND c ORDER BY a;",
  ],
  "arguments out of order": [python, "f()", firstItems("(", "x=1", "'s'"), "f('s', x=1)"],
  "a statement after a return": [lua, "x()\n", branches("return x\n", "y()\n"), "x()\ny()\nreturn x\n"],
  "a statement that would land in a new else": [
    lua,
    "if a then\n x()\nend",
    branches("else\n y()\n", " z()\n"),
    "if a then\n x()\n z()\nelse\n y()\nend",
  ],
  "a line that would leave its block": [
    python,
    "if a:\n  x()\n",
    branches("y()\n", "  z()\n"),
    "if a:\n  x()\n  z()\ny()\n",
  ],
  "an argument that would land in a comment": [
    sql,
    "SELECT a\nFROM t",
    firstItems("SELECT a", " -- why", ", b"),
    "SELECT a, b -- why\nFROM t",
  ],
  "a last line in a loop that moved in": [
    python,
    "for a in b:\n  x()\n  w()\nz()\n",
    [["«→if c:\n  »for", "«→  »  x", "«→  »  w"], "w()«→\n  y()»"],
    "if c:\n  for a in b:\n    x()\n    w()\n    y()\nz()\n",
  ],
  "the same indentation": [python, "if a:\n x()\n", ["«→   » x", "«→   » x"], "if a:\n    x()\n"],
  "an edit in moved code": [
    lua,
    "f(1, 2)\ng()\nh()\n",
    [["«f(1, 2)\n→»", "h()\n«→f(1, 2)\n»"], "«2→3»"],
    "g()\nh()\nf(1, 3)\n",
  ],
  "an edit in code that moved into a block": [
    python,
    "for a in b:\n  f(a)\nif c:\n  g()\n",
    [["«for a in b:\n  f(a)\n→»", "g()«→\n  for a in b:\n    f(a)»"], "f(a)«→\n  h(a)»"],
    "if c:\n  g()\n  for a in b:\n    f(a)\n    h(a)\n",
  ],
  "an edit in a block that was typed anew": [
    python,
    "f(a, 1)\ng(b)\n",
    ["«f(a, 1)\ng(b)→if c:\n  f(a, 1)\n  g(b)»", "(b«→, 2»"],
    "if c:\n  f(a, 1)\n  g(b, 2)\n",
  ],
  "a constraint that would go to the next column": [
    sql,
    "CREATE TABLE t (a INT);",
    firstItems("INT", ", b TEXT", " NOT NULL"),
    "CREATE TABLE t (a INT NOT NULL, b TEXT);",
  ],
  "an argument that would land in a new call": [lua, "f(a)", ["(a«→, b»", ["(«→g(»a", "a«→)»)"]], "f(g(a), b)"],
  "a comma that would land in a comment": [
    lua,
    "t = {\n a = 1\n}",
    firstItems("1", " -- one", ",\n b = 2"),
    "t = {\n a = 1, -- one\n b = 2\n}",
  ],
  "conditions in a grammar without hints": [
    query,
    "find x",
    firstItems("x", " where a", " where b"),
    "find x where a && b",
  ],
};

/** What Yjs makes of these is what both meant. */
const LEFT_ALONE = {
  "a negation and another operand": [python, "x = a == b\n", ["«→not »a", "«b→c»"]],
  "a return and another operator": [python, "def f():\n  a + b\n", ["«→return »a", "«+→-»"]],
  "next items": [json, "[1]", firstItems("[1", ", 2", ", 3")],
  "two arguments": [python, "f(a, b)\n", ["«a→x»", "«b→y»"]],
  "a name and what follows it": [python, "x = a\n", ["«a→b»", "a«→ + 1»"]],
  "an operator and its operand": [lua, "x = a + b", ["«+→-»", "«b→c»"]],
  "further conditions": [sql, "SELECT 1 WHERE a;", clauses("AND b", "AND c")],
  "further alternatives": [sql, "SELECT 1 WHERE a;", clauses("OR id = 1", "OR id = 2")],
  "next statements": [python, "def f():\n  x()\n", firstItems("x()", "\n  if a:\n    y()", "\n  z()")],
  "next functions": [python, "x()\n", branches("def f():\n  return 1\n", "def g():\n  return 1\n")],
  "a line in a block that is wrapped": [lua, "a()\nb()\n", [["«→if c then »a", "b()«→ end»"], "a()«→\nm()»"]],
  "a line in a block that is unwrapped": [lua, "if c then\na()\nb()\nend", [["«if c then→»", "«end→»"], "a()«→\nm()»"]],
  "a line after a deleted one": [python, "a()\nb()\nc()\n", ["«b()\n→»", "«→m()\n»c"]],
  "the same deletion": [python, "a()\nb()\nc()\n", ["«b()\n→»", "«b()\n→»"]],
  "two words of a comment": [lua, "-- one two three\nx()", ["«one→1»", "«two→2»"]],
  "two lines of a long string": [python, 'x = """one\ntwo\n"""\n', ["«one→1»", "«two→2»"]],
  "equal values for different columns": [
    sql,
    "INSERT INTO t (a) VALUES (1);",
    [
      ["(a«→, b»", "1«→, 0»"],
      ["(a«→, c»", "1«→, 0»"],
    ],
  ],
  "the same start of a line": [python, "x()\n", firstItems("x()", "\nself", "\nself")],
  "runs that share a statement": [lua, "x();\n", firstItems("x();", "\nf(a);\ni = i + 1;", "\nf(b);\ni = i + 1;")],
  "a key and its value": [json, '{"a": 1}', ['"«a→b»"', "«1→2»"]],
  "one key in two objects": [json, '[{"a": 1}, {"a": 2}]', ['1«→, "k": 3»', '2«→, "k": 4»']],
  "a tuple and its first item": [python, "x = a\n", ["«a→c»", "a«→, b»"]],
  "a comment and its line": [python, "x = 1\n", ["«1→2»", "1«→  # why»"]],
};

/** After the edits: the text that each choice gives. */
const OFFERED = {
  "a negation twice, in two places": [
    python,
    "x = a is b\n",
    ["«→not »a", "is«→ not»"],
    ["x = not a is b\n", "x = a is not b\n", "x = not a is not b\n"],
  ],
  "two values": [json, '{"k": 0}', ['«0→"a"»', "«0→null»"], ['{"k": "a"}', '{"k": null}']],
  "numbers that run into one": [json, '{"k": 30}', ["«30→60»", "«30→45»"], ['{"k": 60}', '{"k": 45}']],
  "two digits of a number": [json, '{"k": 30}', ["«3→6»", "«0→5»"], ['{"k": 60}', '{"k": 35}']],
  "two long names": [lua, "x = alphabet", ["«alphabet→b»", "«alphabet→gamma»"], ["x = b", "x = gamma"]],
  "three values": [lua, "x = 0", ["«0→1»", "«0→2»", "«0→3»"], ["x = 1", "x = 2", "x = 3"]],
  "two against one": [lua, "x = 0", ["«0→1»", "«0→2»", "«0→1»"], ["x = 1", "x = 2"]],
  "two values for an item": [json, "[null]", ["«null→true»", "«null→false»"], ["[true]", "[false]", "[true, false]"]],
  "two new names": [lua, "a = 2", ["«a→count»", "a«→b»"], ["count = 2", "ab = 2"]],
  "a new value for a deleted key": [json, '{"k": 0}', ['«"k": 0→»', "«0→true»"], ["{}", '{"k": true}']],
  "two operators": [lua, "x = a + b", ["«+→*»", "«+→/»"], ["x = a * b", "x = a / b"]],
  "two further operations": [
    lua,
    "x = a",
    firstItems("= a", " + 1", " * 2"),
    ["x = a + 1", "x = a * 2", "x = a + 1 * 2"],
  ],
  "two limits": [sql, "SELECT 1;", clauses("LIMIT 5", "LIMIT 9"), ["SELECT 1 LIMIT 5;", "SELECT 1 LIMIT 9;"]],
  "two limits, one after a condition": [
    sql,
    "SELECT 1;",
    clauses("LIMIT 5", "WHERE b LIMIT 9"),
    ["SELECT 1 WHERE b LIMIT 5;", "SELECT 1 WHERE b LIMIT 9;"],
  ],
  "two returns": [lua, "x()\n", branches("return a\n", "return b\n"), ["x()\nreturn a\n", "x()\nreturn b\n"]],
  "two bodies that return": [
    python,
    "if a:\n  pass\n",
    ["«pass→return 1»", "«pass→f()»"],
    ["if a:\n  return 1\n", "if a:\n  f()\n", "if a:\n  return 1\n  f()\n"],
  ],
  "a line that is moved twice": [
    lua,
    "a(1)\nb()\nc()\n",
    [
      ["«a(1)\n→»", "b()\n«→a(1)\n»"],
      ["«a(1)\n→»", "c()\n«→a(1)\n»"],
    ],
    ["b()\na(1)\nc()\n", "b()\nc()\na(1)\n", "b()\na(1)\nc()\na(1)\n"],
  ],
  "two values for a column": [
    sql,
    "SELECT 1;",
    clauses("WHERE id = 1", "WHERE ID = -2"),
    ["SELECT 1 WHERE id = 1;", "SELECT 1 WHERE ID = -2;", "SELECT 1 WHERE id = 1 AND ID = -2;"],
  ],
  "two thresholds in further conditions": [
    lua,
    "if a then end",
    firstItems("if a", " and n > 1", " and n > 2"),
    ["if a and n > 1 then end", "if a and n > 2 then end", "if a and n > 1 and n > 2 then end"],
  ],
  "two aliases": [sql, "SELECT 1;", clauses("AS x", "AS y"), ["SELECT 1 AS x;", "SELECT 1 AS y;"]],
  "two halves of a condition": [
    sql,
    "DELETE FROM t WHERE a AND b;",
    ["«a AND →»", "« AND b→»"],
    ["DELETE FROM t WHERE b;", "DELETE FROM t WHERE a;"],
  ],
  "one key, among other items": [
    json,
    '{"a": 1}',
    firstItems("1", ', "b": 2, "k": 3', ', "k": 4, "c": 5'),
    [
      '{"a": 1, "b": 2, "k": 3, "c": 5}',
      '{"a": 1, "b": 2, "k": 4, "c": 5}',
      '{"a": 1, "b": 2, "k": 3, "k": 4, "c": 5}',
    ],
  ],
  "one keyword, at both ends": [
    python,
    "f(a=1, b=2, c=3)\n",
    ["(«→k=4, »", "3«→, k=5»"],
    ["f(k=4, a=1, b=2, c=3)\n", "f(a=1, b=2, c=3, k=5)\n", "f(k=4, a=1, b=2, c=3, k=5)\n"],
  ],
  "a line at the end of a deleted block": [
    python,
    "a()\nif b:\n  x()\nz()\n",
    ["«if b:\n  x()\n→»", "x()«→\n  y()»"],
    ["a()\nz()\n", "a()\nif b:\n  x()\n  y()\nz()\n"],
  ],
  "a line in a deleted block": [
    lua,
    "a()\nif b then\n x()\nend\nz()",
    ["«if b then\n x()\nend\n→»", "x()«→\n y()»"],
    ["a()\nz()", "a()\nif b then\n x()\n y()\nend\nz()", "a()\n\n y()z()"],
  ],
  "a line in a long comment": [
    lua,
    "a()\nb()\nc()\n",
    [["«→--[[ »a", "c()«→ ]]»"], "b()«→\nm()»"],
    ["--[[ a()\nb()\nc() ]]\n", "a()\nb()\nm()\nc()\n"],
  ],
  "a block that two people emptied": [
    python,
    "if a:\n  x()\n  y()\nz()\n",
    ["«  x()\n→»", "«  y()\n→»"],
    ["if a:\n  y()\nz()\n", "if a:\n  x()\nz()\n"],
  ],
  "a new condition for an unwrapped block": [
    lua,
    "if a then\nx()\ny()\nend\n",
    [["«if a then\n→»", "«end\n→»"], "if «a→b»"],
    ["x()\ny()\n", "if b then\nx()\ny()\nend\n"],
  ],
  "a new branch for an unwrapped block": [
    lua,
    "if a then\nw()\nx()\ny()\nend\n",
    [["«if a then\n→»", "«end\n→»"], "x()«→ else»"],
    ["w()\nx()\ny()\n", "if a then\nw()\nx() else\ny()\nend\n"],
  ],
  "a value, and a line after it": [python, "x = 0\n", ["«0→1»", "«0→2\ny()»"], ["x = 1\ny()\n", "x = 2\ny()\n"]],
  "a line that is wrapped twice": [
    python,
    "w()\nx()\n",
    ["«→if a:\n  »x", "«→for b in c:\n  »x"],
    ["w()\nif a:\n  x()\n", "w()\nfor b in c:\n  x()\n"],
  ],
};

describe.each(["paste", "live"])("%s", (how) => {
  test.each(Object.keys(MENDED))("%s: merged once", async (name) => {
    const [language, start, edits, expected] = MENDED[name];
    const group = await clash(language, start, edits, "auto", how);
    assertAllRead(group, expected);
    assert.deepEqual(group[0].binding.suggestions, []);
  });

  test.each(Object.keys(LEFT_ALONE))("%s: left alone", async (name) => {
    const [language, start, edits] = LEFT_ALONE[name];
    const [plain] = await clash(language, start, edits, null, how);
    const group = await clash(language, start, edits, "auto", how);
    assertAllRead(group, plain.text.toString());
    assert.deepEqual(group[0].binding.suggestions, []);
  });

  test.each(Object.keys(OFFERED))("%s: a person decides", async (name) => {
    const [language, start, edits, outcomes] = OFFERED[name];
    const [plain] = await clash(language, start, edits, null, how);
    const group = await clash(language, start, edits, "auto", how);
    assertAllRead(group, plain.text.toString());
    const { document, suggestions } = group[0].binding;
    assert.deepEqual(
      suggestions.map(({ edits, safe }) => [document.edit(edits).text, safe]),
      outcomes.map((text) => [text, false]),
    );
    for (const { binding } of group) assert.ok(binding.suggestions[0].accept());
    await exchange(group);
    assertAllRead(group, outcomes[0]);
    assert.deepEqual(group[0].binding.suggestions, []);
  });
});

describe("a clash with unfinished text is shown once anyone finishes it", () => {
  const steps = compileGrammar(`Steps = ("retry" Number ";")*; token Number = /[0-9]+/; skip /\\s+/;`);
  const UNFINISHED = {
    "on one side": [steps, "retry 3;\n", ["«3;→5»", "«3→7»"], "«→;»\n", ["retry 5;\n", "retry 7;\n"]],
    "on both sides": [steps, "retry 3;\n", ["«3;→5»", "«3;→7»"], "«→;»\n", ["retry 5;\n", "retry 7;\n"]],
    "far below": [
      lua,
      `x = 3\n${"f()\n".repeat(5)}\n`,
      [["«→do »x", "«3→5»"], "«3→7»"],
      "\n\n«→end»",
      [5, 7].map((value) => `do x = ${value}\n${"f()\n".repeat(5)}\nend`),
    ],
  };
  test.each(Object.keys(UNFINISHED).flatMap((name) => [0, 1, 2].map((who) => [name, who])))(
    "%s, by replica %i",
    async (name, who) => {
      const [language, start, edits, ending, choices] = UNFINISHED[name];
      const group = await clash(language, start, edits);
      write(group[who], ending);
      await exchange(group);
      for (const { binding } of group) {
        const texts = binding.suggestions.map(({ edits }) => binding.document.edit(edits).text);
        assert.deepEqual([binding.conflicts.length, texts.sort()], [1, choices]);
      }
    },
  );

  test("but not if they finish it by changing the value", async () => {
    const group = await clash(steps, "retry 3;\n", ["«3;→5»", "«3→7»"]);
    write(group[1], "«→0;»\n");
    await exchange(group);
    assert.deepEqual([group[0].text.toString(), group[0].binding.suggestions], ["retry 750;\n", []]);
  });
});

test.each([
  [["WHERE a", "WHERE b"], "Replace `WHERE` with `AND`"],
  [["WHERE a OR b", "WHERE c"], "Combine into `WHERE (a OR b) AND c`"],
  [["ORDER BY a", "WHERE c"], "Combine into `WHERE c ORDER BY a`"],
])("a merge's title names its one step, or else its result (%#)", async (texts, title) => {
  const [{ binding }] = await clash(sql, SELECT, clauses(...texts), "suggest");
  assert.equal(binding.suggestions[0].title, title);
});

test.each([
  ['Stage = "stage" Name ("needs" {Name ","}+)? ";";', "stage s needs a, b;"],
  ['Stage = "stage" Name ("needs" need:{Name ","}+)? ";";', "conflict"],
  ['Stage = "stage" Name needs:Needs? ";"; Needs = "needs" {Name ","}+;', "stage s needs a, b;"],
  ['Stage = "stage" Name Needs? ";"; Needs = "needs" need:{Name ","}+;', "conflict"],
])("the lists of two clauses are joined unless their items are in a field: %s", async (rules, expected) => {
  const language = compileGrammar(`${rules} token Name = /[a-z]+/; skip /\\s+/;`);
  const [{ text, binding }] = await clash(language, "stage s;", clauses("needs a", "needs b"));
  assert.equal(binding.conflicts.length > 0 ? "conflict" : text.toString(), expected);
});

test.each(["type", "paste", "live"])("a negation by retyping conflicts with a changed operator (%s)", async (how) => {
  const [{ binding }] = await clash(lua, "x = a == b", ["«==→~=»", "«a == b→not (a == b)»"], "auto", how);
  assert.deepEqual(binding.conflicts[0].sides.map(({ text }) => text).sort(), ["a ~= b", "not (a == b)"]);
});

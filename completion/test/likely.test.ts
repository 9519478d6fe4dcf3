// What people write by mistake, what they meant, and whether that may be applied unseen.

import type { Language } from "@regraft/core/api";
import { compileGrammar } from "@regraft/core/compiler";
import { parse } from "@regraft/core/document";
import { withHoles } from "@regraft/core/language";
import { javascript } from "@regraft/languages/javascript";
import { json } from "@regraft/languages/json";
import { lua } from "@regraft/languages/lua";
import { python } from "@regraft/languages/python";
import { sql } from "@regraft/languages/sql";
import { typescript } from "@regraft/languages/typescript";
import { describe, expect, test } from "vitest";
import { damage, randomGrammar, randomSentence, sourceOf, terminalsOf } from "../../test/support/grammars.ts";
import { seededRandom } from "../../test/support/random.ts";
import { fixes } from "../src/repair/fixes.ts";
import { likelyRepairs } from "../src/repair/likely-repairs.ts";
import { repair } from "../src/repair/repair.ts";

const EDIT = /«(.*?)→(.*?)»/gs;
const first = (language: Language, text: string, near?: number) => likelyRepairs(parse(language, text), { near })[0];

/** `«old→new»` marks what the first repair changes. */
function check(language: Language, safe: boolean, ...cases: string[]): void {
  test.each(cases)(`${language.name}, ${safe ? "safe" : "not safe"}: %j`, (marked) => {
    const { text, safe: isSafe, doubt } = first(language, marked.replace(EDIT, "$1"));
    expect([text, isSafe, typeof doubt]).toEqual([marked.replace(EDIT, "$2"), safe, safe ? "undefined" : "string"]);
  });
}

describe("slips of characters", () => {
  check(
    json,
    true,
    '{"a":«\u00a0→ »1,«\u200b→» "b\u00a0"«：→:» 2}',
    `[«'it\\'s "so"'→"it's \\"so\\""»]`,
    '["a«\t→\\t»b"]',
  );
  check(json, true, "[«+1→1», «.5→0.5»]", '[«“a”→"a"»]');
  check(sql, true, "SELECT«\u00a0→ »a,«\u00a0→ »b FROM t;");
  check(json, false, '["a «"b"→\\"b\\"» c", 1]', '{"k": "say «"a", "b"→\\"a\\", \\"b\\"» now"}', '["a«\n→\\n»b"]');
  check(
    json,
    false,
    '{"a": "b«→"», "c": "d"}',
    '{«→"»a": 1}',
    `{"a": "b«'→"», "c": 1}`,
    '["D:«\\→\\\\»x«\\→\\\\»new"]',
  );
  check(json, false, '{"at": «2031-05-06T07:08→"2031-05-06T07:08"», "by": «Jo Ng→"Jo Ng"»}', '[«0123→"0123"»]');
  check(sql, false, "SELECT 'it«'→''»s', 'b';", "SELECT 'it«\\'→''»s';", "SELECT 'a«→'»;\nSELECT 'b';");
  check(lua, false, 'greet(«→"»good day", 1)', "«function local→local function» f() end");
  check(python, false, "mode = «0644→0o644»", "day = date(2031, «05→5», «09→9»)", "found = a «in not→not in» b");
});

describe("a tag is written without spaces", () => {
  check(javascript, true, "n = a / b < c; x = <b>a</«→b»>;");
  check(javascript, false, "x = <b>a«→</b>»", "x = <>a«→</>»");
});

describe("a lost comma is put back", () => {
  check(
    typescript,
    false,
    // Not an operator, although `a | null` is common in types.
    "f(a«→,» null);",
    "type A = B | C;\nfunction f(a: string«→,» b) {}",
    // The template keeps its quotes.
    `x = \`a \${f(b«→,» c)} d\`;`,
    // The soft keyword is a name here, and stays.
    "const from = 1;\nf(a«→,» from);",
  );
});

test("either side of a merge conflict can be kept", () => {
  const found = likelyRepairs(parse(lua, "a()\n<<<<<<< HEAD\nb()\n=======\nc()\n>>>>>>> other\n"));
  expect(found.slice(0, 2).map(({ text, safe }) => [text, safe])).toEqual([
    ["a()\nb()\n", false],
    ["a()\nc()\n", false],
  ]);
});

describe("text that stops early is closed", () => {
  check(
    json,
    false,
    '[{"a": 1, "b": "c«→"}]»',
    '{"a": [1, 2«,→]}»',
    '{"a": tr«→ue}»',
    '["a«\\u00→"]»',
    '{"a":«→ null}»',
  );
  check(json, false, '{"a": [1«→,» 2], "b": [{"c": "d«→"}]}»');

  test("at any place, and keeps every finished value", () => {
    const data = { a: [1, -2.5, { b: "x]y", c: [true, null] }], d: 'e, "f"', g: { h: [] } };
    for (const whole of [JSON.stringify(data), JSON.stringify(data, null, 2)]) {
      for (let end = 1; end < whole.length; end++) {
        const text = whole.slice(0, end);
        const kept = text.replace(/[\s,\\]*$/, "");
        if (!/x]$/.test(text)) expect(first(json, text).text.slice(0, kept.length), text).toBe(kept);
      }
    }
  });

  test("but a closer that was lost further up goes where the indentation says", () => {
    const marked = '{\n  "a": {\n    "b": 1,\n    "c": 2«→}»,\n  "d": 3,\n  "e": 4\n}\n';
    const doc = parse(json, marked.replace(EDIT, "$1"));
    expect([repair(doc).text, likelyRepairs(doc)[0].text]).toEqual(Array(2).fill(marked.replace(EDIT, "$2")));
  });
});

describe("what is unfinished stays", () => {
  check(sql, false, "DELETE FROM t WHERE«→ missing»;", "DELETE FROM t WHERE a = 1 OR«→ missing»;");
  check(sql, false, "DELETE FROM missing WHERE a <«→ missing2»;");
  check(lua, false, "if a >«→ missing» then f() end");
  check(python, false, "total = 1 +«→ missing»\n", "if a:«→\n    pass»\n");
  check(json, false, '{"a": «→null», "b": 1}');
});

describe("single tokens", () => {
  check(sql, true, "«selct→select» a from t;");
  check(python, true, "while a«→:»\n    f()\n");
  check(json, true, "[1«→,» 2]");

  test("a closer is added rather than typed over a separator", () => {
    expect(first(python, "f(a, b=(c,)\n").text).toBe("f(a, b=(c,))\n");
  });

  test("values are separated rather than dropped, however many", () => {
    for (const count of [3, 40]) expect(JSON.parse(first(json, `[${"1 ".repeat(count)}]`).text)).toHaveLength(count);
  });

  test("a guess at the kind of statement, or at a line's block, is never safe", () => {
    expect(first(sql, "FROM t WHERE a;")).toMatchObject({ text: "SELECT * FROM t WHERE a;", safe: false });
    expect(first(sql, "t SET a = 1;").safe).toBe(false);
    expect(first(python, "if a:\n    b()\n  c()\n").safe).toBe(false);
  });

  test.each([
    [sql, "ALTER TABLE t MODIFY a TEXT;"],
    [sql, "USE shop;"],
    [sql, "SELECT a FROM t DIFFERENCE SELECT a FROM u;"],
    [sql, "UPDATE t SET a = 1, ;"],
    [lua, "while a do if b then skip end f() end"],
    [lua, "function f()\n  n + 1\nend"],
    [python, "a = [1 000]\n"],
    [python, "a = [[1 2] [3 4]]\n"],
    [python, "a = range(1..5)\n"],
    [json, '{"a": "b", "c", "d", "e": 1}'],
    [json, '{"a": "b\\_c"}'],
    [json, '[\n  {"a": 1},\n  {"a": 2}\n'],
  ])("what may mean something else is not safe %#", (language, text) => {
    expect(first(language, text).safe, text).toBe(false);
  });

  test("a lost comma is safe however much text follows", () => {
    expect(first(json, `[\n  {"a": 1}\n${'  {"a": 1},\n'.repeat(40)}  {}\n]`).safe).toBe(true);
  });

  test("a guess at an operator, or the loss of a keyword, is never safe", () => {
    for (const text of ["a = b c\n", "def x = 1\n", "f(and)\n"]) expect(first(python, text).safe, text).toBe(false);
  });
});

describe("the bundled languages' usual mistakes", () => {
  check(json, true, '«```json\n→»{«a→"a"»: [«True→true», «None→null»«,→»]}«\n```→»');
  check(json, false, '«Here it is:\n→»{"a": 1}«\nBye.→»', '«→[»{"a": 1}«→,»\n{"a": 2}«→]»\n', "[1« // one→»\n]");
  check(json, false, `«→[»{«'a'→"a"»: 1}«→,»\n{«'a'→"a"»: 2}«→]»`, '«cb(→»{"id": «Id("1")→"1"»}«);→»', "[1«, ...→»]");
  check(lua, true, "if a «&&→and» «!→not »b then f() «elif→elseif» c «!=→~=» d then g() end");
  check(lua, false, "«a.b[c] += 1→a.b[c] = a.b[c] + 1»", "«n *= a + b→n = n * (a + b)»", "«n -= a * b→n = n - a * b»");
  check(lua, false, "if a then\n  f()\n«else if→elseif» b then\n  g()\nend\n", 't = {«end→["end"]» = 1}');
  check(sql, false, "UPDATE t SET a = 1«→,» b = 2;", 'SELECT «group→"group"» FROM «order→"order"»;');
  check(sql, false, "SELECT «TOP 3 →»a FROM t«→ LIMIT 3»;", "SELECT a«,→» FROM t;", "SELECT 1«→;»\nSELECT 2;");
  check(
    python,
    true,

    "if a: f()\n«else if→elif» b: g()\n",
  );
  check(python, false, "«raise E, 'a'→raise E('a')»\n", "f(«from→from_»=1)\n", "if a:\n    f()\n«\t→    »g()\n");

  check(python, false, 'if a: «print "b", c→print("b", c)»  # d\n', "«>>> →»f(«10L→10»)\n");

  test("the prose that is dropped is named", () => {
    expect(first(json, "[1] That is all.").discarded).toEqual([{ from: 3, to: 16 }]);
  });

  test("they also hold with holes", () => {
    expect(first(withHoles(lua), "‹name›.n += 1").text).toBe("‹name›.n = ‹name›.n + 1");
  });
});

describe("declared mistakes", () => {
  const sums = (mistakes: string) =>
    compileGrammar(`Lines = (Name "=" Sum ";")*; Sum = Name | Sum "+" Name; token Name = /[a-z]+/;
      skip /\\s+|#.*/; ${mistakes}`);

  test("rewrite their parts, keep their context, and name the cause", () => {
    const doc = parse(sums('mistake "there is no $op=": a:Name op:"+" "=" b:Sum -> "$a = $a + $b";'), "x += y + z;");
    expect(likelyRepairs(doc)[0]).toMatchObject({ text: "x = x + y + z;", safe: false, cost: 3 });
    expect(fixes(doc, doc.diagnostics[0]).cause).toEqual({ from: 0, to: 10, message: "there is no +=" });
  });

  test("count only where the parser then gets past the error", () => {
    const language = sums('mistake safe "m": "+" -> ";";');
    expect(first(language, "a = b + c;")).toMatchObject({ edits: [], safe: true });
    expect(first(language, "a = b + c + ;").text).toContain("b + c");
  });

  test("never drop a comment between their parts", () => {
    const language = sums('mistake "m": "let" a:Name -> "$a";');
    expect(first(language, "let a = b;").text).toBe("a = b;");
    expect(first(language, "let # why\n a = b;").text).toContain("# why");
  });

  test.each([
    ['mistake "m": "a";', /no rewrite/],
    ['mistake "m": Nam -> "";', /a mistake uses Nam, which is not defined; did you mean Name/],
    ['mistake "m": left:Name -> "$lefr";', /no part of this mistake is called lefr; did you mean left/],
    ['mistake "m": /(/ -> "";', /grammar:2:\d+: this pattern is faulty/],
  ])("%s is refused", (mistake, reason) => {
    expect(() => sums(mistake)).toThrow(reason);
  });

  test("a rule may still be called mistake", () => {
    expect(parse(compileGrammar('mistake "a slip" = "x";'), "x").diagnostics).toEqual([]);
  });
});

describe("at the cursor", () => {
  test("what was just typed is kept", () => {
    expect(first(json, "[1,]").text).toBe("[1]");
    expect(first(json, "[1,]", 3).text).toBe("[1, null]");
    const doc = parse(sql, "SELECT a FROM t WHERE a AND");
    for (const { edits } of fixes(doc, doc.diagnostics[0], { near: doc.length }).fixes) {
      expect(doc.edit(edits).text).toContain("AND");
    }
  });

  test("no soft keyword is offered as a name", () => {
    for (const [language, text] of [
      [python, "a = \n"],
      [sql, "SELECT a FROM;"],
      [sql, "SELECT 1 +;"],
    ] as const) {
      const doc = parse(language, text);
      for (const { edits } of fixes(doc, doc.diagnostics[0]).fixes) {
        expect(edits.map(({ insert }) => insert.trim()).join("")).not.toMatch(/match|case|type|ABORT|ACTION|KEY/);
      }
    }
  });
});

test("messages after an error name the usual construct", () => {
  const { diagnostics } = parse(sql, "SELECT , a + FROM t; UPDATE t SET b = WHERE c; SELECT");
  expect(diagnostics).toHaveLength(4);
  for (const { message } of diagnostics) expect(message).toMatch(/^expected (?!.*module)/);
});

test("a text with too many open brackets, or a language without sentences, is refused", () => {
  expect(() => likelyRepairs(parse(json, "[".repeat(100_001)))).toThrow(/over 100000 brackets open/);
  expect(() => likelyRepairs(parse(compileGrammar('A = "a" A;'), "a"))).toThrow(/accepts no text/);
});

test("bad options are refused by name", () => {
  const doc = parse(json, "[");
  expect(() => likelyRepairs(doc, { count: 0 })).toThrow(/count must be a whole number/);
  expect(() => likelyRepairs(doc, { near: 2 })).toThrow(/near is 2/);
});

/** Every repair is valid and new, only the first is safe, and that one does not depend on `count`. */
function expectSound(language: Language, text: string, replay: string): void {
  const doc = parse(language, text);
  const found = likelyRepairs(doc);
  for (const [rank, { text: result, edits, safe, title, placeholders, discarded }] of found.entries()) {
    expect(doc.edit(edits).text, replay).toBe(result);
    expect(parse(language, result).diagnostics, replay).toEqual([]);
    expect(title, replay).not.toContain("undefined");
    expect(safe && (rank > 0 || placeholders.length + discarded.length > 0), replay).toBe(false);
  }
  expect(new Set(found.map((one) => one.text)).size, replay).toBe(found.length);
  expect(likelyRepairs(doc, { count: 1 }), replay).toEqual([found[0]]);
  for (const error of doc.diagnostics.slice(0, 2)) for (const fix of fixes(doc, error).fixes) doc.edit(fix.edits);
}

const ROUNDS = 12;

test.each([
  [json, '{\n  "a": [1, -2.5, true],\n  "b": {"c": "d e", "f": null}\n}\n'],
  [lua, "local t = {a = \"b c\", 2}\nif t.a ~= 'd' then\n  f(t[1] + 1) -- e\nend\n"],
  [sql, "SELECT a, 'b c' FROM t WHERE d IN (1, 2);\nUPDATE t SET a = \"e\";\n"],
  [python, "def f(a, b=1):\n    if a:  # c\n        print(\"d e\", [b])\n    return 'g'\n"],
])("slips of characters are repaired soundly %#", (language, original) => {
  const strays = [..."\"'`\\\n\t\u00a0,:;=+!(){}[]x0😀", "```", "//", "&&", " print ", "+="];
  for (let seed = 0; seed < ROUNDS; seed++) {
    const random = seededRandom(seed);
    let text = original;
    for (let left = 1 + random.below(3); left > 0; left--) {
      const at = random.below(text.length + 1);
      const rest = random.chance(0.1) ? "" : text.slice(at + random.below(2));
      text = text.slice(0, at) + (random.chance(0.7) ? random.pick(strays) : "") + rest;
    }
    expectSound(language, text, `seed ${seed}: ${JSON.stringify(text)}`);
  }
});

test("so are slips of tokens in random grammars", () => {
  for (let seed = 0; seed < ROUNDS; seed++) {
    const random = seededRandom(seed);
    const rules = randomGrammar(random);
    const language = compileGrammar(sourceOf(rules));
    if (language.warnings.length > 0 || terminalsOf(rules).length === 0) continue;
    const text = damage(random, randomSentence(random, rules), terminalsOf(rules), 2).join(" ");
    expectSound(language, text, `seed ${seed}: ${text}`);
  }
});

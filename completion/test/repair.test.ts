import type { Language, Range } from "@regraft/core/api";
import { compileGrammar } from "@regraft/core/compiler";
import { documentOf, parse } from "@regraft/core/document";
import { recognizerOf } from "@regraft/core/language";
import { json } from "@regraft/languages/json";
import { lua } from "@regraft/languages/lua";
import { python } from "@regraft/languages/python";
import { sql } from "@regraft/languages/sql";
import { describe, expect, test } from "vitest";
import { fixes } from "../src/repair/fixes.ts";
import { repair } from "../src/repair/repair.ts";
import { collectStatistics, withStatistics } from "../src/statistics/statistics.ts";

const EDIT = /«(.*?)→(.*?)»/gs;
const textsOf = (text: string, ranges: readonly Range[]): string[] =>
  ranges.map(({ from, to }) => text.slice(from, to));

/** `«old→new»` marks what the repair changes. */
function check(name: string, language: Language, marked: string, cost = 1): void {
  test(name, () => {
    const result = repair(parse(language, marked.replace(EDIT, "$1")));
    expect(result).toMatchObject({ text: marked.replace(EDIT, "$2"), cost, minimal: true });
  });
}

describe("what the author meant", () => {
  check("valid text is left alone", json, "[1]", 0);
  check("a comma between values", json, '["a"«→,» "b"]');
  check("a comma at the end of a line", json, '{\n  "a": 1«→,»\n  "b": 2\n}');
  check("a trailing comma", json, "[1, 2«,→»]");
  check("JavaScript's spellings", json, `{«a→"a"»: «'b'→"b"», "c": «True→true»}`, 3);
  check("a text that is cut off", json, '{"a": [1, 2«→]}»', 2);
  check("an opener on the line that it left", json, '[\n  {\n    "a": 1\n  },\n  «→{»\n    "a": 2\n  }\n]');
  check("a closer before a comma, by indentation", json, '{\n  "a": [\n    [1, 2«→]»,\n    [3, 4]\n  ]\n}');
  check("Python's word for null", json, "[«None→null»]");
  check("one misaligned line moves alone", python, "def f():\n    a = 1\n   «→ »b = 2\n    return b\n");
  check("one line that is too far in", python, "def f():\n    a = 1\n    «  →»b = 2\n    return b\n");
  check("two ends of a text that is cut off", lua, "function f()\n  if a then\n    b()\n«→  end\nend\n»", 2);
  check("a string that swallowed a separator", python, 'x = [\n    "a«→"»,\n    "b",\n]\n');
  check("typographic quotes", json, '[«“b c”→"b c"»]');
  check("a header that is too far in moves alone", python, "class A:\n    x = 1\n    « →»def f():\n        y = 2\n");
  check("an unclosed string", lua, 'x = "a, b«→"»\ny = 1\n');
  check("a string that swallowed a bracket", python, 'print(f("hi«→"»))\nx = 1\n');
  check("a string that swallowed a comma", json, '{"a": "b«→"»,\n "c": 1}');
  check("an end by indentation", lua, "do\n  if a then\n    b()\n«→  end\n»  c()\nend\n");
  check("an end before a later error", lua, "do\n  if a then\n    b()\n«→  end\n»  c()\nend\nf(1«→,» 2)\n", 2);
  check("another language's operator", lua, "if a «!=→~=» b then end");
  check("an assignment as a condition", lua, "if a «=→==» b then end");
  check("a comment stays", lua, "if a«→ then» -- why\n  b()\nend\n");
  check("misspelt keywords, in their case", sql, "«selct→select» a «form→from» t where b = 1", 2);
  check("a second WHERE", sql, "SELECT name FROM trees\nWHERE age > 2\n«WHERE→AND» stock = 'crab';");
  check("a colon", python, "def f(x)«→:»\r\n    return x\r\n");
  check("a bracket that joined the lines after it", python, "a = f(1, g(2)«→)»\nif a:\n    b = 1\n");
  check("a body that is not indented", python, "def f():\n«→    »return 1\n");
  check("a block that is indented for nothing", python, "x = 1\n«    →»if y:\n    «    →»z = 3\n«    →»v = 4\nw = 5\n");
  check("an else too far in", python, "if a:\n    b\n«    →»else:\n    c\n");
  check("a line broken after an operator", python, "a = 1 +«\n    → »2\n");
  check("a body that is missing", python, "def f(x):«→\n    pass»\n\ndef g():\n    return 1\n");
  check("a body that is only a comment", python, "if a:\n\tif b:«→\n\t\tpass»\n\t\t# later\n\tc = 1\n");
  check("a header that ends the text", python, "while a:«→\n    pass»");
});

describe("options and results", () => {
  test("made-up and lost values are named", () => {
    const invented = repair(parse(json, '{"a": }'));
    expect(textsOf(invented.text, invented.placeholders)).toEqual(["null"]);
    expect(textsOf("[1 2 3]", repair(parse(json, "[1 2 3]")).discarded)).toEqual(["2"]);
    expect(repair(parse(json, "{a: 1}"))).toMatchObject({ placeholders: [], discarded: [] });
  });

  test("keepValues takes more edits rather than lose a value, and does not claim the least", () => {
    const result = repair(parse(json, "[1 2 3]"), { keepValues: true });
    expect(result).toMatchObject({ text: "[1, 2, 3]", cost: 2, lowerBound: 1, minimal: false, discarded: [] });
  });

  test("near moves an insertion to the last edit, and never deletes what was typed there", () => {
    const doc = parse(lua, "x = f(a, b, c");
    expect(repair(doc).text).toBe("x = f(a, b, c)");
    expect(repair(parse(lua, "x = (a + b * c + d .. e"), { near: 10 }).text).toBe("x = (a + b) * c + d .. e");
    expect(repair(parse(json, "[1 2]"), { near: 4 }).text).toBe("[1, 2]");
  });

  test("within leaves the other errors alone", () => {
    const doc = parse(lua, "f(1 2)\ng()\nh(3 4)\ng()\nk(5 6)\n");
    const [first, second, third] = doc.diagnostics;
    expect(repair(doc, { within: [second] }).text).toBe("f(1 2)\ng()\nh(3, 4)\ng()\nk(5 6)\n");
    expect(repair(doc, { within: [first, third] })).toMatchObject({
      text: "f(1, 2)\ng()\nh(3 4)\ng()\nk(5, 6)\n",
      cost: 2,
    });
    expect(repair(doc, { within: [] }).edits).toEqual([]);
  });

  test("bad options are refused by name", () => {
    const doc = parse(json, "[");
    expect(() => repair(doc, { near: 2 })).toThrow(/near is 2/);
    expect(() => repair(doc, { budget: Number.NaN })).toThrow(RangeError);
    expect(() => repair(doc, { within: [{ from: 0 } as Range] })).toThrow(/within\[0\]\.to/);
    expect(() => repair("[" as never)).toThrow(TypeError);
    expect(() => fixes(doc, { ...doc.diagnostics[0], from: 0 })).toThrow(/no diagnostic at offset 0/);
  });

  test("a language without sentences has no repair", () => {
    expect(() => repair(parse(compileGrammar('S = "a" S;'), "a"))).toThrow(/accepts no text/);
  });
});

describe("long texts", () => {
  const block = "do\n  if a then\n    f(a, { b = 1 })\n  end\n  g()\nend\n";

  test("a lost end is found far from where it shows", () => {
    const text = block.repeat(2000);
    const at = block.length * 700 + block.indexOf("  end");
    expect(repair(parse(lua, text).edit([{ from: at, to: at + 6, insert: "" }])).text === text).toBe(true);
  });

  test("the work for one error does not grow with the text", () => {
    const stepsIn = (blocks: number): number => {
      const doc = documentOf(parse(lua, `${block.repeat(blocks)}f(1 2)\n${block.repeat(blocks)}`));
      const recognizer = recognizerOf(doc.language);
      const before = recognizer.steps;
      expect(repair(doc).cost).toBe(1);
      return recognizer.steps - before;
    };
    expect(stepsIn(5000)).toBeLessThan(2 * stepsIn(50));
  });

  test("thousands of errors of one kind lose nothing", () => {
    const result = repair(parse(json, `{${"key: 1\n".repeat(1000)}}`), { keepValues: true, budget: 0 });
    expect(result).toMatchObject({ cost: 1999, discarded: [], placeholders: [] });
    expect(repair(parse(python, "if a\n    b\n".repeat(400))).text === "if a:\n    b\n".repeat(400)).toBe(true);
  });

  test("deep nesting is closed", () => {
    expect(JSON.parse(repair(parse(json, '{"a": ['.repeat(1000)), { budget: 0 }).text).a).toHaveLength(1);
  });
});

describe("fixes", () => {
  function offered(language: Language, text: string, at = 0): { titles: string[]; cause?: string } {
    const doc = parse(language, text);
    const { fixes: all, cause } = fixes(doc, doc.diagnostics[at]);
    return {
      titles: all.map(({ title }) => title),
      cause: cause && `${doc.positionAt(cause.from).line}: ${cause.message}`,
    };
  }

  test.each([
    [lua, "do\n  if a then\n    b()\n  c()\nend\n", "Insert `end` after line 3", "2: this `if` lacks its `end`"],
    [lua, "local function f()\n  b()\n", "Insert `end` after line 2", "1: this `local function` lacks its `end`"],
    [lua, "x = {\n  1,\n  2\n)\n", "Replace `)` with `}`", "1: this `{` must be closed with `}`"],
    [sql, "UPDTAE t SET a = 1", "Replace `UPDTAE` with `UPDATE`", undefined],
    [json, "[1\n 2]", "Insert `,` after `1` on line 1", "1: `,` seems to be missing after this"],
    [json, "[[1", "Insert `]]` after `1`", "1: the text stops early"],
    [python, "def f():\nreturn 1\n", "Indent line 2", undefined],
    [lua, "local function () end", "Insert a name after `function`", undefined],
  ])("title and cause %#", (language, text, title, cause) => {
    const found = offered(language, text);
    expect([found.titles[0], found.cause]).toEqual([title, cause]);
    expect(new Set(found.titles).size).toBe(found.titles.length);
  });

  test("they mend their own error only, even next to another", () => {
    expect(offered(json, "{a: 'b'}", 0).titles).toEqual(['Replace `a` with `"a"`']);
    expect(offered(json, "{a: 'b'}", 1).titles[0]).toBe("Replace `'b'` with `\"b\"`");
  });

  test("there are alternatives, and their placeholders are marked", () => {
    const doc = parse(lua, "f(a, )");
    const all = fixes(doc, doc.diagnostics[0]).fixes;
    expect(all[0].title).toBe("Delete `,`");
    const named = all.find(({ title }) => /^Insert a (name|value) after `,`$/.test(title));
    expect(named && textsOf(doc.edit(named.edits).text, named.placeholders)).toEqual(["missing"]);
  });
});

describe("statistics", () => {
  const grammar = (marks: string): Language => compileGrammar(`S = N ((${marks}) N)*; token N = /\\d/; skip / +/;`);
  const language = grammar('"+" | "*"');
  const repaired = (trained: Language): string => repair(parse(trained, "1 2")).text;

  test("they decide between equally cheap repairs, and survive a change of the grammar", () => {
    for (const mark of "+*") {
      const statistics = JSON.parse(JSON.stringify(collectStatistics(language, [`1 ${mark} 2 ${mark} 3`, "broken"])));
      expect(statistics).toMatchObject({ version: 1, texts: 1 });
      expect(repaired(withStatistics(language, statistics))).toBe(`1 ${mark} 2`);
      expect(repaired(withStatistics(grammar(`"-" | "${mark}" | "/"`), statistics))).toBe(`1 ${mark} 2`);
    }
  });

  test("size limits the rows", () => {
    const { runs, gaps } = collectStatistics(lua, ["if a then b(1, 'c') else d = {} end"], { size: 12 });
    expect(runs.length + gaps.length).toBe(12);
  });

  test("bad statistics are refused", () => {
    const statistics = collectStatistics(language, ["1"]);
    expect(() => withStatistics(language, { ...statistics, version: 2 })).toThrow(/upgrade regraft/);
    expect(() => withStatistics(language, { ...statistics, runs: [[1, -1]] })).toThrow(/runs\[0\]/);
    expect(() => withStatistics(language, null as never)).toThrow(TypeError);
    expect(() => collectStatistics(language, "1")).toThrow(TypeError);
  });
});

test("a short SQL text with slips far apart is mended with as many edits", () => {
  const text = "SELECT ( COUNT( DISTINCT a FROM b AS c JOIN d AS e ON c.f = e.g WHERE e.h = 1";
  expect(repair(parse(sql, text))).toMatchObject({ cost: 2, minimal: true });
});

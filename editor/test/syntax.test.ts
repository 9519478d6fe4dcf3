import { compileGrammar, foldAt, foldRanges, highlights, indentationAt, matchingBracket, parse } from "regraft";
import { json } from "regraft/languages/json";
import { lua } from "regraft/languages/lua";
import { python } from "regraft/languages/python";
import { sql } from "regraft/languages/sql";
import { describe, expect, test } from "vitest";
import { lineAround } from "../src/syntax/tree.ts";

const LUA = `-- note
local function f(a)
  if a then
    g(function()
      return {
        1,
      }
    end)
  elseif b then
    x = 1
  else
    repeat
      y = 2
    until y
  end
end
--[[ long
comment ]]
f(1)`;

const PYTHON = `@cached
def f(a):
    if a:
        return [
            1,
        ]
    else:
        pass
    match = 1  # soft

f(1)
`;

const SAMPLES = [
  [lua, LUA, "  "],
  [python, PYTHON, "    "],
  [json, '{\n  "a": [\n    1,\n    {\n      "b": true\n    }\n  ]\n}', "  "],
  [sql, "SELECT a,\n  b\nFROM (\n  SELECT 1\n)\nWHERE a;\nSELECT 2", "  "],
] as const;

describe("highlights", () => {
  const classes = (language, text) =>
    highlights(parse(language, text)).map((one) => `${text.slice(one.from, one.to)}:${one.class}`);

  test("a rule's class applies to its pattern tokens, and a malformed token looks like what was meant", () => {
    expect(classes(json, '{"a": "b", "c": "d').join(" ")).toBe(
      '{:punctuation "a":property ::punctuation "b":string ,:punctuation "c":property ::punctuation "d:string',
    );
    expect(classes(lua, "function a.b() end -- c")).toEqual(
      expect.arrayContaining(["function:keyword", "a:function", ".:punctuation", "-- c:comment"]),
    );
  });

  test("a soft keyword has the class of its reading", () => {
    expect(classes(python, "match = a.match\nmatch x:\n  case 1: pass\n").filter((one) => /^match/.test(one))).toEqual([
      "match:name",
      "match:property",
      "match:keyword",
    ]);
  });

  test("every range gives its part of the whole, also in broken text", () => {
    for (const [language, valid] of SAMPLES) {
      for (const text of [valid, valid.replace(/[({]/, ") ) ")]) {
        const doc = parse(language, text);
        const all = highlights(doc);
        for (let from = 0; from < text.length; from++) {
          const to = Math.min(text.length, from + 1 + (from % 13));
          expect(highlights(doc, from, to)).toEqual(all.filter((one) => one.to > from && one.from < to));
        }
      }
    }
  });

  test("a faulty range is refused", () => {
    expect(() => highlights(parse(json, "1"), 1, 0)).toThrow(RangeError);
    expect(() => highlights(parse(json, "1"), 0, 2)).toThrow(RangeError);
  });
});

describe("folds", () => {
  const folded = (language, text, marker) => {
    const fold = foldAt(parse(language, text), text.indexOf(marker));
    return fold && `${text.slice(text.indexOf(marker), fold.from)}…${text.slice(fold.to).split("\n")[0]}`;
  };

  test("the first line and the closers stay in sight", () => {
    expect(folded(lua, LUA, "if a")).toBe("if a then…end");
    expect(folded(lua, LUA, "g(")).toBe("g(function()…end)");
    expect(folded(lua, LUA, "--[[")).toBe("--[[ long…");
    expect(folded(lua, LUA, "x = 1")).toBe(null);
    expect(folded(python, PYTHON, "def")).toBe("def f(a):…  # soft");
    expect(folded(python, PYTHON, "@cached")).toBe(null);
  });

  test("all folds are those of each line", () => {
    for (const [language, text] of SAMPLES) {
      const doc = parse(language, text);
      const byLine = text.split("\n").flatMap((_, i) => foldAt(doc, doc.offsetAt({ line: i + 1, column: 1 })) ?? []);
      expect(byLine.length).toBeGreaterThan(1);
      expect(foldRanges(doc)).toEqual(byLine);
    }
  });
});

describe("brackets", () => {
  test("partners are those that a stack finds", () => {
    const apart = compileGrammar('S = (Open S Close)*; Open = "("; Close = ")"; brackets "(" ")";');
    for (const [language, text] of [...SAMPLES.slice(1), [apart, "(()())()"]] as const) {
      const doc = parse(language, text);
      const open: number[] = [];
      for (const { 0: mark, index } of text.matchAll(/[[\](){}]/g)) {
        if ("([{".includes(mark)) open.push(index);
        else {
          const opener = open.pop() as number;
          expect(matchingBracket(doc, index + 1)?.partner?.from).toBe(opener);
          expect(matchingBracket(doc, opener + 1)?.partner?.from).toBe(index);
        }
      }
    }
  });

  test("far partners are found, and brackets in strings and without partners are told apart", () => {
    const long = `[${"1,".repeat(30_000)}1]`;
    expect(matchingBracket(parse(json, long), 0)?.partner?.to).toBe(long.length);
    expect(matchingBracket(parse(json, '"[]"'), 2)).toBe(null);
    expect(matchingBracket(parse(json, "[1"), 0)).toEqual({ bracket: { from: 0, to: 1 }, partner: null });
  });
});

test("a line's ends are found near and far, with every kind of line break", () => {
  const text = `a\r\n\r\rb\n${"c".repeat(500)}\r\n\nd`;
  const doc = parse(lua, text);
  for (let offset = 0; offset <= text.length; offset++) {
    const { line } = doc.positionAt(offset);
    const [from, to] = [1, 1000].map((column) => doc.offsetAt({ line, column }));
    expect(lineAround(doc, offset), `offset ${offset}`).toEqual({ from, to });
  }
});

describe("indentation", () => {
  test("well-indented text stays as it is", () => {
    for (const [language, text, unit] of SAMPLES) {
      const doc = parse(language, text);
      const lines = text.split("\n").map((line, i) => {
        const margin = indentationAt(doc, doc.offsetAt({ line: i + 1, column: 1 }), unit);
        return margin === null || line === "" ? line : margin + line.trimStart();
      });
      expect(lines.join("\n")).toBe(text);
    }
  });

  test.each([
    [lua, "if a then|", 2],
    [lua, "do\n  if a then|\nend", 4],
    [lua, "if a then\n  x()\nelse|", 2],
    [lua, "if a then\n  x()\n|  end", 0],
    [lua, "if a then\n  x()\n|  else", 0],
    [lua, "do\n  x()\nend|", 0],
    [lua, "x = [[a\n|b]]", undefined],
    [json, '{"a": [|', 2],
    [json, `[\n  ${"1, ".repeat(200)}|\n]`, 2],
    [json, "[|]", 0],
    [python, "if a:|", 2],
    [python, "def f(a,\n      b):  # why|", 2],
    [python, "if a:\n  f(1,\n    2)|", 2],
    [python, "if a:\n  if b:\n    x\n|    else:", 2],
    [python, "if a:\n  if b: x\n|  else: y", 2],
    [python, "x = [|", 2],
    [python, "if a:\n  x\n|# why\ny", 0],
    [sql, "WITH x AS (SELECT 1)\n|SELECT 2", 0],
    [sql, "SELECT 1\n|UNION SELECT 2", 0],
    [sql, "SELECT 1 UNION SELECT 2\n|FROM t", 0],
    [sql, "SELECT 1,\n|NOT a", 2],
    [sql, "SELECT 1,|", 2],
    [sql, "UPDATE t\nSET a = 1 WHERE b AND|", 2],
    [sql, "SELECT 1,\n  2;|", 0],
    [sql, "SELECT 1,\n  2;\n|SELECT 3", 0],
    [lua, "f(1,\n  2);|", 0],
    [sql, "SELECT CASE\n|WHEN a THEN 1 END", 2],
  ])("case %#", (language, marked, expected) => {
    expect(indentationAt(parse(language, marked.replace("|", "")), marked.indexOf("|"))?.length).toBe(expected);
  });
});

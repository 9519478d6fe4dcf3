// Repair where an edit changes how the rest is lexed or laid out. The judge tries every edit of the text, and parses.
// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the texts are template strings of the grammar under test

import { compileGrammar } from "@regraft/core/compiler";
import { applyChanges, parse } from "@regraft/core/document";
import { grammarOf } from "@regraft/core/language";
import { tokenize } from "@regraft/core/lexing";
import { javascript } from "@regraft/languages/javascript";
import { json } from "@regraft/languages/json";
import { python } from "@regraft/languages/python";
import { expect, test } from "vitest";
import { seededRandom } from "../../test/support/random.ts";
import { correct } from "../src/correct/correct.ts";
import { fixes } from "../src/repair/fixes.ts";
import { repair } from "../src/repair/repair.ts";

const templates = compileGrammar(`
  Program = (_Value ";")*;
  _Value = Name | Template | "[" {_Value ","}* "]" -> List | "{" _Value "}" -> Block;
  Template = "\`" (Text | Hole)* "\`";
  Hole = "\${" _Value "}";
  token Name = /[a-z]+/; token "\`" push template; token "{" push main; token "}" pop; skip /\\s+/;
  mode template { token Text = /[^\`$]+|\\$/; token "\${" push main; token "\`" pop; }`);
const tags = compileGrammar(`
  Page = (Text | "{{" {Name "."}+ "}}")*; token Text = /[^{]+/; token "{{" push tag;
  mode tag { token "}}" pop; token "."; token Name = /[a-z]+/; skip /\\s+/; }`);

// Semicolons may be left out at the end of a line, and a slash starts a pattern where no operand has ended.
const script = compileGrammar(String.raw`
  Script = _Statement*;
  _Statement = _Value !"(" _End -> Do | "let" Name "=" _Value !"(" _End -> Let | "ret" (!<newline> _Value)? _End -> Return;
  _End = ";" | &(<newline> | <end>);
  _Value = _Operand | _Value "/" _Operand -> Divide;
  _Operand = Name | Regex | _Operand "(" ")" -> Call | "(" _Value ")";
  _OperandEnd = Name | Regex | ")";
  token Name = /[a-z]/; token Regex = /\/[a-z ]+\// not after _OperandEnd; skip /\s+/;`);

const isValid = (language, text: string): boolean => parse(language, text).diagnostics.length === 0;
const splice = (text: string, from: number, to: number, insert: string) =>
  text.slice(0, from) + insert + text.slice(to);

/** The fewest of `editsOf` that make the text valid, or `most + 1`. */
function slowDistance(language, text: string, editsOf: (text: string) => string[], most: number): number {
  let layer = [text];
  for (let distance = 0; distance <= most; distance++) {
    if (layer.some((other) => isValid(language, other))) return distance;
    if (distance < most) layer = [...new Set(layer.flatMap(editsOf))];
  }
  return most + 1;
}

/** A word is put in a gap or in a token's place, and a delimiter anywhere at all. */
const tokenEdits = (language, words: string[], delimiters: string[]) => (text: string) => [
  ...[...tokenize(grammarOf(language), text), { from: text.length, to: text.length }].flatMap(({ from, to }) => [
    splice(text, from, to, " "),
    ...[...words, ...delimiters].flatMap((word) => [splice(text, from, from, word), splice(text, from, to, word)]),
  ]),
  ...[...text].flatMap((_, at) => delimiters.map((delimiter) => splice(text, at, at, delimiter))),
];

test.each([
  [
    "templates",
    templates,
    [" a ", ";", ",", "[", "]"],
    ["`", "${", "{", "}"],
    ["`", "`", "${", "}", "a", "b c", ";", "[", "]", ","],
  ],
  [
    "line breaks and patterns",
    script,
    [" a ", ";", "/", "(", ")", " = ", " let ", " ret "],
    [],
    ["a ", "b ", "\n", "/ ", "( ", ") ", "= ", "let ", "ret ", "; "],
  ],
  ["tags", tags, [" a ", "."], ["{{", "}}"], ["{{", "{{", "}}", "a", " b", ".", "!"]],
])(
  "with modes, bounds are true and one edit is found where it will do: %s",
  (_, language, words, delimiters, parts) => {
    const counts = [0, 0, 0];
    for (let seed = 0; seed < 100; seed++) {
      const random = seededRandom(seed);
      const text = Array.from({ length: 2 + random.below(7) }, () => random.pick(parts)).join("");
      const least = slowDistance(language, text, tokenEdits(language, words, delimiters), 1);
      const result = repair(parse(language, text));
      const replay = `seed ${seed}: ${text} -> ${result.text}`;
      expect(isValid(language, result.text), replay).toBe(true);
      expect(applyChanges(text, result.edits), replay).toBe(result.text);
      expect(result.lowerBound, replay).toBeLessThanOrEqual(least);
      expect(Math.min(result.cost, 2), replay).toBeLessThanOrEqual(least);
      if (language !== script) expect(result.lowerBound, replay).toBe(least);
      const corrected = correct(language, text);
      expect(isValid(language, corrected.text), replay).toBe(true);
      expect(Math.min(corrected.distance, 2), replay).toBeLessThanOrEqual(least);
      expect(corrected.exact, replay).toBe(corrected.distance <= result.lowerBound);
      counts[least]++;
    }
    expect(Math.min(counts[1], counts[2])).toBeGreaterThan(5);
  },
);

test.each([
  ["a first backtick", templates, "«`»hello big wide world`;"],
  ["a last backtick", templates, "[`a ${b} c«`»];\nd;\n`e ${f}`;\n"],
  ["the last backtick of the text", templates, "`a b.«`»;\nc;\nd;\n"],
  ["the end of a hole", templates, "`a ${b«}», c, d`;\n`e`;"],
  ["a keyword that starts a line", script, "a / b\n«let »c = d\n"],
  [
    "a first backtick, though a tagged template would do",
    javascript,
    "throw new Error(«`»no such ${kind} here`);\nf();\n",
  ],
  ["a last backtick, before the semicolon", javascript, "const a = `b ${c}«`»;\nconst d = `e`;\n"],
  ["the end of a template of several lines", javascript, "a = `\n  one two\n  three four five«`»;\nb = `six`;\n"],
  ["the first slash of a pattern", javascript, 'a.replace(«/»\\s+/g, "");\n'],
  ["the end of a tag", tags, "Hi {{ name«}}», welcome."],
  ["two ends of tags", tags, "Hi {{ a«}}», you and I, {{ b }} {{ c }} {{ d }} and {{ e«}}», so long, all."],
  ["a comma, and then a backtick", templates, "[a«,» b];\n`c`;\n«`»d e f g`;\n`h i j k`;\n"],
])("%s is put back", (_, language, marked) => {
  const doc = parse(language, marked.replace(/«.*?»/g, ""));
  const { text, cost } = repair(doc);
  expect([text, cost]).toEqual([marked.replace(/[«»]/g, ""), marked.split("«").length - 1]);
  if (cost === 1) expect(fixes(doc, doc.diagnostics[0]).fixes.map(({ edits }) => doc.edit(edits).text)).toContain(text);
});

test("errors are not turned into a string, though that takes fewer edits", () => {
  const result = repair(parse(templates, "[a b]; [c d]; [e f]; [g h];"));
  expect(result).toMatchObject({ text: "[a, b]; [c, d]; [e, f]; [g, h];", cost: 4, lowerBound: 2, minimal: false });
});

const INDENTATIONS = Array.from({ length: 9 }, (_, width) => " ".repeat(width));
const lineMoves = (text: string) =>
  [...text.matchAll(/^ *(?=\S)/gm)].flatMap(({ index, 0: own }) =>
    INDENTATIONS.map((indentation) => splice(text, index, index + own.length, indentation)),
  );

test("with indentation, no bound exceeds the number of lines that have to move", () => {
  const samples = [
    "a\nif b:\n  c\n  d\ne\n",
    "def f():\n  if a:\n    b\n  else:\n    c\n  d\n",
    "class A:\n  def f():\n    a\n    b\n  def g():\n    c\n",
    "try:\n    a\nexcept E:\n    for b in c:\n        d\n",
  ];
  let proven = 0;
  for (let seed = 0; seed < 100; seed++) {
    const random = seededRandom(seed);
    const slips = 1 + random.below(2);
    let text = random.pick(samples);
    for (let left = slips; left > 0; left--) text = random.pick(lineMoves(text));
    const least = Math.min(slips, slowDistance(python, text, lineMoves, 1));
    const result = repair(parse(python, text));
    const replay = `seed ${seed}:\n${text}\n${result.text}`;
    expect(isValid(python, result.text), replay).toBe(true);
    expect(result.cost, replay).toBeLessThanOrEqual(least);
    proven += Number(result.minimal);
    // Without a budget the search misses repairs, and must not call what it finds minimal.
    const hasty = repair(parse(python, text), { budget: 0 });
    expect(hasty.minimal ? hasty.cost : hasty.lowerBound, replay).toBeLessThanOrEqual(least);
  }
  expect(proven).toBeGreaterThan(90);
});

test("a header moves without its body", () => {
  const result = repair(parse(python, "x = 1\n\n      def f():\n    a()\n    b()\nf()\n"));
  expect(result).toMatchObject({ text: "x = 1\n\ndef f():\n    a()\n    b()\nf()\n", cost: 1, minimal: true });
});

test.each(["\u00a0", "\u2003", "\u2028", "\v"])("the text after the space %j is kept", (space) => {
  const text = `{"a":${space}4, "b": [1, 2]}`;
  for (const result of [repair(parse(json, text)), correct(json, text)]) {
    expect(JSON.parse(result.text)).toEqual({ a: 4, b: [1, 2] });
  }
});

const records = Array.from({ length: 60 }, (_, id) => `{"id": ${id}, "tags": [{"b": [${id}]}]}`);

test.each([
  ["one record a line", records.join("\n")],
  ["no first bracket", `${records.join(",\n")}]`],
  ["too many closers", `[${records.join("]]]],\n")}]`],
])("the text after a whole JSON value is not cut off when the budget is spent: %s", (_, text) => {
  expect(repair(parse(json, text), { budget: 0 }).text.match(/\d+/g)).toEqual(text.match(/\d+/g));
});

test("a text that leaves very much open is refused", () => {
  expect(repair(parse(json, "[".repeat(2000))).cost).toBe(2000);
  expect(() => repair(parse(json, "[".repeat(100_002)))).toThrow("closing it takes over 100000 tokens");
});

test("a number that loses its leading zero counts as discarded", () => {
  expect(repair(parse(python, "chmod(p, 0755)\n")).discarded).toEqual([{ from: 9, to: 13 }]);
});

// Where a delimiter changes the lexer's mode, losing it is one error, and a stray one costs no more than its size.

import { documentOf } from "@regraft/core/document";
import { compileGrammar, parse, repair } from "regraft";
import { javascript } from "regraft/languages/javascript";
import { expect, test } from "vitest";
import { seededRandom } from "./support/random.ts";
import { expectFresh } from "./support/trees.ts";

const strings = compileGrammar(`
  Program = (_Value ";")*;
  _Value = Name | Template | "{" _Value "}" -> Block;
  Template = "'" (Text | "<" _Value "}")* "'";
  token Name = /[a-z]+/; token "'" push quoted; token "{" push main; token "}" pop; skip /\\s+/;
  mode quoted { token Text = /[^'<]+/; token "<" push main; token "'" pop; }
`);

const settings = compileGrammar(`
  File = (Key "=" _Value | Break)*;
  _Value = Number | "[" {_Value ","}* "]";
  token Key = /[a-z]+/; token Number = /[0-9]+/; token Break = /\\n/; token "[" push list; skip / +/;
  mode list { token Number = /[0-9]+/; token ","; token "[" push list; token "]" pop; skip /\\s+/; }
`);

const LINES = ["'one two <x} three';\n", "{'four <{y}} five six'};\n", "'a <'b c <z} d'} e f';\n", "plain;\n"];

test("one lost delimiter is one error, in a fresh parse and after an edit", () => {
  for (let seed = 0; seed < 150; seed++) {
    const random = seededRandom(seed);
    const text =
      Array.from({ length: 1 + random.below(seed % 10 ? 6 : 300) }, () => random.pick(LINES)).join("") + LINES[0];
    const { index: from } = random.pick([...text.matchAll(/['}]/g)]);
    const doc = parse(strings, text).edit([{ from, to: from + 1, insert: "" }]);
    expectFresh(doc, doc.text, `seed ${seed}`);
    expect(doc.diagnostics.length, `seed ${seed}: ${doc.slice(Math.max(0, from - 40), from)}‸`).toBe(1);
  }
});

test.each([
  "<a b={c ? (d {, e) : f} g={h}>text</a>",
  "<a b={!(c } d || e)} g={h}>text</a>",
  "<a ; ...b} g={h}>text</a>",
  "<a b=}c} g={h}>text</a>",
  "<a>{b} <,/a>",
])("a stray token that changes the mode, or takes the place of one that does, is one error: %s", (element) => {
  expect(parse(javascript, `function f() {\n  x = ${element};\n  y = 1;\n}\n`).diagnostics).toHaveLength(1);
});

test("a lost closer that leaves the whole rest in the wrong mode is one error", () => {
  const { diagnostics } = parse(settings, `a = [1, 2\n${"key = [3]\n".repeat(3000)}`);
  expect(diagnostics.map(({ from }) => from)).toEqual([10]);
});

test("errors near a lost delimiter, and errors inside a mode, still count", () => {
  const starts = (language, text) => parse(language, text).diagnostics.map(({ from }) => from);
  expect(starts(settings, "a = [1, 2\nb = 3\nc = = 4\n")).toEqual([10, 20]);
  expect(starts(settings, "a = [1 2, 3]\nb = [4 5]\n")).toEqual([7, 20]);
  expect(starts(strings, "a b; 'c d'; e f;")).toEqual([2, 14]);
});

test("an unmatched push of the outermost mode relexes only its surroundings", () => {
  const old = parse(strings, LINES.join("").repeat(2000));
  const [before, after] = [old, old.edit([{ from: 0, to: 0, insert: "{" }])].map((doc) => documentOf(doc).version.rope);
  const lastPiece = (rope) => (rope.right ? lastPiece(rope.right) : rope);
  expect(lastPiece(after)).toBe(lastPiece(before));
});

test("a lost closer is inserted, and does not take the place of a word", () => {
  const tags = compileGrammar(`
    Page = (Text | "{{" Name "}}")*; token Text = /[^{]+/; token "{{" push tag; brackets "{{" "}}";
    mode tag { token "}}" pop; token Name = /[a-z]+/; skip /\\s+/; }
  `);
  expect(repair(parse(tags, "{{ a \nsome plain words {{ b }}\n"))).toMatchObject({
    cost: 1,
    lowerBound: 1,
    discarded: [],
  });
});

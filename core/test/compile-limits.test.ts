// Grammars that are huge or pathological give a language that works, or an error that names the culprit.

import { expect, test } from "vitest";
import { compileAntlr } from "../src/antlr/compile.ts";
import { compileGrammar } from "../src/compile/compile.ts";
import { parse } from "../src/runtime/document/document.ts";

const many = (count: number, write: (index: number) => string, between = " ") =>
  Array.from({ length: count }, (_, index) => write(index)).join(between);
const antlr = (rules: string) => compileAntlr([`grammar G; ${rules}`]);
const doubling = many(60, (i) => `fragment F${i + 1}: F${i} | F${i};`);

test.each([
  ["a lexer that must remember 30 characters", () => antlr(`s: T; T: [ab]* 'a' ${"[ab] ".repeat(30)};`), /of T needs/],
  ["fragments that double", () => antlr(`s: T; T: F60; fragment F0: 'ab'; ${doubling}`), /of T needs/],
  ["a chain of fragments", () => antlr(`s: F0; ${many(999, (i) => `F${i}: F${i + 1};`)}`), /F400 is nested too deeply/],
  ["an endless literal", () => antlr(`s: '${"a".repeat(2e5)}';`), /longer than 100000 characters/],
  ["an endless source", () => antlr(" ".repeat(5e6)), /the limit is 5000000/],
  ["properties by the thousand", () => compileGrammar(`S = T; token T = /${"\\p{L}".repeat(2001)}/;`), /2001 Unicode/],
  ["unclosed comments in code", () => antlr(`s: {${"/*a".repeat(1e5)}};`), /this \{ is never closed/],
  ["a table too wide", () => compileGrammar(`Wide = ${many(21_000, (i) => `"k${i}"`, "|")};`), /cells; rule Wide/],
])("refuses %s", (_, compile, message) => {
  expect(compile).toThrow(message);
});

test("sharing is not multiplied out where it need not be", () => {
  const language = antlr(`import ${many(200_000, () => "G", ",")}; s: T; T: ~F60; fragment F0: 'a' | EOF; ${doubling}`);
  expect(["a", "b"].map((text) => parse(language, text).diagnostics.length)).toEqual([1, 0]);
});

test("a production of any length keeps its children, on the GLR path too", () => {
  const row = '"a" '.repeat(9000);
  const language = compileGrammar(`S = A | B; A = ${row} last:"b"; B = first:"a" ${row.slice(4)} "b" "c"?;`);
  const [node] = parse(language, `${"a".repeat(9000)}b`).tree.children;
  expect([node.type, node.children.length, node.field("last")?.from]).toEqual(["A", 9001, 9000]);
});

test.each([
  ["a list of lists", () => antlr("s: batch* EOF; batch: item+ 'g'?; item: 'a';"), [3, 20_000, 20_000]],
  [
    "the same in the notation",
    () => compileGrammar('S = Batch*; Batch = Item+ "g"?; Item = "a";'),
    [3, 20_000, 20_000],
  ],
  ["a list of lazy lists", () => antlr("s: batch* EOF; batch: item+? 'g'?; item: 'a';"), null],
  ["lists that overlap", () => antlr("s: ('a' | 'g')* tail EOF; tail: 'a'+;"), [1]],
])("%s stays far below the limit on ambiguity", (_, compile, lengths) => {
  const { tree, diagnostics } = parse(compile(), `aag${"a".repeat(19_999)}g${"a".repeat(20_000)}`);
  const found = tree.children.filter(({ kind }) => kind === "rule").map(({ from, to }) => to - from);
  expect(diagnostics).toEqual([]);
  expect(found).toEqual(lengths ?? [1, 2, ...Array(19_998).fill(1), 2, ...Array(20_000).fill(1)]);
});

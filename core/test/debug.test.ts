// The assertions run in tests, and their printers can be read.

import { compileGrammar, parse } from "regraft";
import { expect, test } from "vitest";
import { printContext, printStack } from "../src/runtime/debug/print.ts";
import { Document, documentOf } from "../src/runtime/document/document.ts";
import { Parser } from "../src/runtime/parser/parser.ts";
import { wholeText } from "../src/runtime/parser/region.ts";
import { ANYWHERE, AT_START, recognizerOf } from "../src/runtime/recognizer/recognizer.ts";

const nest = compileGrammar('Nest = "(" Nest ")" | "x";');

test("a tree that does not fit its text is noticed", () => {
  const [short, long] = ["x", "(x)"].map((text) => documentOf(parse(nest, text)).version);
  expect(() => new Document(nest, { ...short, root: long.root })).toThrow("the tree has 3 tokens, and the text 1");
});

test("stacks and contexts print as their symbols", () => {
  const { tokens } = documentOf(parse(nest, "((x("));
  const parser = new Parser(nest, tokens, wholeText(tokens.count), null);
  expect([parser.parse(), printStack(nest, parser.stack)]).toEqual(["refused", "start@0 (@1 (@2 x@3"]);
  const after = (start) => [1, 2].reduce((context, i) => recognizerOf(nest).advance(context, tokens.kind(i)), start);
  expect([AT_START, ANYWHERE].map((start) => printContext(nest, after(start)))).toEqual(["start ( x", "? ( x"]);
});

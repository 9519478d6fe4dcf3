// What an imported grammar gives an editor: the guesses, and a side file.

import { complete, foldRanges, highlights, matchingBracket, parse } from "regraft";
import { compileAntlr } from "regraft/antlr";
import { expect, test } from "vitest";

const grammar = (operator = "'+'") => String.raw`grammar Toy;
  file: stat* EOF;
  stat: 'loop' stat* 'end' ';' # Loop | 'let' name=ID '=' exp ';' # Let | 'say' exp+ ';' # Say;
  exp: ID | '<' exp '>' | LB exp* '}' | exp ${operator} exp;
  LB: '{';
  ID: [a-z]+;
  SPACE: [ \n]+ -> skip;`;
const TEXT = "loop\nlet one = {\n<a>\n};\nsay b\nc;\nend;";
const folds = (language) => foldRanges(parse(language, TEXT)).map(({ type }) => type);

test("folds and brackets are guessed from the rules", () => {
  expect(folds(compileAntlr([grammar()]))).toEqual(["Loop", "exp"]);
  const partner = (operator) => matchingBracket(parse(compileAntlr([grammar(operator)]), "say <a>;"), 4)?.partner;
  expect([partner("'+'"), partner("'<'")]).toEqual([{ from: 6, to: 7 }, undefined]);
});

test("a side file adds to the guesses", () => {
  const declarations = `extensions ".toy"; fold Say; highlight type: ID; comments line "#";
    scope Loop; define variable: Let.name; use ID: variable; builtin variable: once;`;
  const toy = compileAntlr([grammar()], { declarations });
  expect([toy.name, toy.extensions, folds(toy)]).toEqual(["Toy", [".toy"], ["Loop", "exp", "Say"]]);
  expect(highlights(parse(toy, "say a;"))[1].class).toBe("type");
  const text = "loop let only = a; end; let one = a; say on";
  expect(complete(parse(toy, text), text.length).items.map(({ label }) => label)).toEqual(["one", "once"]);
});

test.each([
  ["fold Lop;", /Toy.editor:1:6: .*Lop/],
  ['\nstat = "a";', /Toy.editor:2:1: this file takes declarations for editors only/],
])("the side file %j is refused", (declarations, message) => {
  expect(() => compileAntlr([grammar()], { declarations })).toThrow(message);
});

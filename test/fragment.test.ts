// Completions of fragments, starting from the example of Rekers and Koorn.

import { compileGrammar, completeFragment, isFragment } from "regraft";
import { json } from "regraft/languages/json";
import { lua } from "regraft/languages/lua";
import { python } from "regraft/languages/python";
import { sql } from "regraft/languages/sql";
import { expect, test } from "vitest";

const statements = compileGrammar(`
  Start = Stat | Exp;
  Stat = "if" Exp "then" Stat ("else" Stat)? | Id ":=" Exp;
  Exp = Id | Int | Exp "+" Exp | Exp "*" Exp | "(" Exp ")";
  token Id = /[a-z]+/;
  token Int = /[0-9]+/;
  skip /\\s+/;`);
const texts = (language, fragment: string, limit?: number): string[] =>
  completeFragment(language, fragment, { limit }).map(({ text }) => text);

test("the pruning rules leave one completion of the paper's fragment", () => {
  const [only, ...others] = completeFragment(statements, ") + 5 then if");
  expect(others).toEqual([]);
  expect(only).toMatchObject({ before: ["if", "(", "Exp"], after: ["Exp", "then", "Stat"] });
  expect(only.tree.toString()).toBe(
    'Start(Stat(‹"if"› Exp(Exp(‹"("› ‹Exp› ")") "+" Exp(Int)) "then" Stat("if" ‹Exp› ‹"then"› ‹Stat›)))',
  );
  expect(only.tree.children[0].children[1].text).toBe(") + 5");
});

test("the simplest come first, and a limit keeps those", () => {
  const all = texts(statements, "1 ) )");
  expect(all).toEqual(["( ( 1 ) )", "‹Id› := ( ( 1 ) )", "if ( ( 1 ) ) then ‹Stat›"]);
  expect(texts(statements, "1 ) )", 2)).toEqual(all.slice(0, 2));
});

test("a cyclic, ambiguous grammar has finitely many", () => {
  expect(texts(compileGrammar('S = S | S S | "(" S ")" | ; skip " ";'), ") (", 1000)).toEqual(["( ‹S› ) ( ‹S› )"]);
});

test.each([
  [json, '1, "a":', '{ ‹Key› : 1, "a": ‹Value› }'],
  [lua, "until", "repeat ‹Block› until ‹Expression›"],
  [python, "  except E as", "try : ‹Block› except E as ‹Variable› : ‹Block›"],
  [sql, "THEN 1", "SELECT CASE WHEN ‹Expression› THEN 1 END"],
  [statements, " ", "‹Start›"],
])("%#: the simplest completion", (language, fragment, expected) => {
  expect(texts(language, fragment)[0]).toBe(expected);
});

test("a completion that a forbidden token would spoil is left out", () => {
  const language = compileGrammar('S = A "b" | A "c" "c"; A = "a" !"b"; skip " ";');
  expect(texts(language, "a")).toEqual(["a c c"]);
});

test("what is no fragment has none", () => {
  expect(texts(statements, "then then")).toEqual([]);
  expect(texts(statements, "a ?")).toEqual([]);
});

test("a fragment may nest deeply", () => {
  const [{ before, tree }] = completeFragment(json, `1${"]".repeat(12_000)}`, { limit: 1 });
  expect(before).toHaveLength(12_000);
  expect(tree.hasError).toBe(true);
});

test("a faulty call says what is wrong", () => {
  expect(() => completeFragment(json, "1", { limit: 0 })).toThrow(RangeError);
  expect(() => completeFragment(json, 1 as never)).toThrow(TypeError);
  expect(() => completeFragment(json, "[".repeat(100_001))).toThrow(/100001 tokens/);
});

test("every piece of a Python text is a fragment, in whatever brackets and blocks it begins", () => {
  const text =
    "class A :\n  def f ( a ,\n b ) :\n    if a :\n      g ( [ 1 ]\n ) # c\n\n    else :\n      b\n  x = 1\ny";
  const words = [...text.matchAll(/# c|\S+/g)].filter(([word]) => word !== "# c");
  // With both brackets cut off, nothing shows that a line break is inside them.
  const pieces = words
    .flatMap((first, i) => words.slice(i).map((last) => text.slice(first.index, last.index + last[0].length)))
    .filter((piece) => !/^(a )?,\n b$/.test(piece));
  expect(pieces.filter((piece) => !isFragment(python, piece))).toEqual([]);
  expect(isFragment(python, "a\n    b\n        c")).toBe(false);
});

test("a preamble is looked for only where the piece makes no sense without one", () => {
  expect(texts(lua, "#t + 1 then")[0]).toBe("if #t + 1 then ‹Block› end");
  expect(isFragment(lua, "#!/bin/lua\nf()")).toBe(true);
});

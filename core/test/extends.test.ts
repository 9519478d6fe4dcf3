// Grammars made from parts: `extends`, rules with parameters, rules as sets of tokens, and conventions.

import { conventionsOf, grammarOf } from "@regraft/core/language";
import { compileGrammar, highlights, parse } from "regraft";
import { expect, test } from "vitest";

const FILES = {
  base: `
    language Base; extensions ".base";
    List = "[" _Item* "]";
    _Item "an item" = Number | List | Flag;
    Flag = "on" | "off";
    fragment Digit = /[0-9]/;
    token Number "a number" = /{Digit}+/;
    invalid "no comments" = /#.*/;
    skip " ";
    highlight constant: "on";
    highlight number: Number;`,
  words: 'extends "base"; _Item |= Word; token Word = /[a-z]+/;',
  hex: 'extends "base"; token Number |= /0x[0-9a-f]+/;',
  loop: 'extends "loop";',
};
const load = (name) => (name in FILES ? { source: FILES[name], file: name } : undefined);
const compile = (source) => compileGrammar(source, { file: "g", load });
const accepts = (language, ...texts) => texts.map((text) => parse(language, text).diagnostics.length === 0);

test("a dialect adds, replaces and drops", () => {
  expect(accepts(compile(FILES.words), "[a 1 [on]]", "a")).toEqual([true, false]);
  expect(accepts(compile('extends "base"; Flag = "yes";'), "[yes]", "[on]")).toEqual([true, false]);
  expect(accepts(compile('extends "base"; token Number = /x+/;'), "[xx]", "[1]")).toEqual([true, false]);
  expect(accepts(compile('extends "base"; fragment Digit = /[01]/;'), "[10]", "[2]")).toEqual([true, false]);
  const dropped = compile('extends "base"; drop Flag "no comments"; skip /#.*/;');
  expect(accepts(dropped, "[1] # c", "[on]")).toEqual([true, false]);
  expect(dropped.warnings).toEqual([]);
});

test("two bases share theirs, and hints are inherited but not the name", () => {
  const both = compile('extends "words"; extends "hex";');
  expect(accepts(both, "[a 0xf 1]")).toEqual([true]);
  expect([both.name, both.extensions]).toEqual(["List", []]);
  expect(JSON.stringify(highlights(parse(both, "[1]")))).toContain("number");
});

test.each([
  ['extends "none";', 'g:1:9: the grammar "none" was not found'],
  ['extends "loop";', "loop:1:9: loop extends itself"],
  ['S = "a"; extends "base";', "g:1:10: `extends` must come before everything else"],
  ['extends "base"; _Iten |= "a";', "rule _Iten is not defined yet; did you mean _Item?"],
  ['extends "base"; drop Nothing;', "Nothing is no rule"],
  ["S = L; L<X> = X;", "g:1:5: L takes the arguments <X>"],
  ['S = T<"a">; T = "b";', "T takes no arguments"],
  ['S = L<"a">; L<X> = X | L<(X X)>;', "rule L is copied without end"],
  ['S = !T "a"; T = "a"*;', "a rule fits here if it only lists tokens"],
  ['S = "a" <newline>;', "<newline> is no token"],
  ['S = "a"; convention seperator: ",";', "did you mean separator?"],
])("%s", (source, message) => expect(() => compile(source)).toThrow(message));

test("a rule with parameters is copied for each use, and its nodes keep its name", () => {
  const language = compile(`
    S = List<Name> List<(Number | "-")> _Sum<<never>> ";" _Sum<"in">;
    List<Item> = "(" item:{Item ","}+ ")";
    _Sum<More> = Name | _Sum<More> ("+" | More) _Sum<More> -> Sum @sum;
    precedence left sum;
    token Name = /[a-z]/; token Number = /[0-9]/; skip " ";
    fold List;
  `);
  expect(language.warnings).toEqual([]);
  expect(String(parse(language, "(a) (1,-) a+b; a in b + c").tree)).toBe(
    'S(List("(" Name ")") List("(" Number "," "-" ")") Sum(Name "+" Name) ";" Sum(Sum(Name "in" Name) "+" Name))',
  );
  expect(accepts(language, "(1) (1) a; a", "(a) (1) a in b; a")).toEqual([false, false]);
});

test("a rule that lists tokens stands for them", () => {
  const language = compile(`
    S = (Name - _Reserved) Name !_Marks ("." | "!" | "?");
    _Reserved = "if" | "do"; _Marks = "!" | "?";
    soft Name: _Reserved "get";
    token Name = /[a-z]+/; skip " ";
  `);
  expect(accepts(language, "get if.", "if get.", "a b!")).toEqual([true, false, false]);
});

test("conventions have defaults, which a grammar replaces one by one", () => {
  const { separators, conjunctions, conditions } = conventionsOf(
    grammarOf(compile('S = "a"; convention separator: "|" "/"; convention condition: test;')),
  );
  expect([separators, conjunctions, conditions]).toEqual([["|", "/"], ["and", "&&"], ["test"]]);
});

// Literals that only rules mention find their modes, and the compiler warns of what looks right and is not.

import { compileGrammar, parse } from "regraft";
import { expect, test } from "vitest";

const TOKENS = String.raw`
  token Text = /[^{]+/; token "{{" push tag;
  mode tag { token "}}" pop; token Name = /[a-z]+/; skip /\s+/; }`;
const compile = (rules) => compileGrammar(rules + TOKENS, { file: "g" });

test("a literal is a keyword in the modes where a rule needs it, and only there", () => {
  const page = compile(
    'Page = _Part*; _Part = Text | "{{" Name "}}" | "{{" "if" {Name ","}+ "}}" _Part* "{{" "end" "}}";',
  );
  expect(page.warnings).toEqual([]);
  expect(String(parse(page, "{{ if a, b }}if{{ c }},{{ end }}").tree)).toBe(
    'Page("{{" "if" Name "," Name "}}" Text "{{" Name "}}" Text "{{" "end" "}}")',
  );
});

test("a rule that is used in two modes has its literals in both", () => {
  const language = compile('S = Sign "{{" Sign Name "}}"; Sign = "+";');
  expect(parse(language, "+{{ + a }}").diagnostics).toEqual([]);
});

test("a rule that allows any token in any mode leaves its literals in main", () => {
  const language = compile('S = (Text | "{{" | "}}" | Name | "if")*;');
  expect(String(parse(language, "if{{ if }}").tree)).toBe('S("if" "{{" Name "}}")');
});

test("a literal of main stays out of a mode of free text", () => {
  const language = compileGrammar(String.raw`
    S = (Command Row*)*; Command = "go" | "copy";
    token "copy" switch data; skip /\s+/;
    mode data { token Row = /[^\n]+/; skip /\n/; }`);
  expect(String(parse(language, "go copy\ngo").tree)).toBe('S(Command("go") Command("copy") Row)');
});

test.each([
  ['S = Text "{{" Name Number "}}"; token Number = /[0-9]+/;', "g:1:20: Number stands where the lexer is in mode tag"],
  ['S = Text*? "{{" Name "}}";', "g:1:10: this `?` is not lazy, as it would be in a pattern"],
])("%s", (rules, message) => expect(compile(rules).warnings).toContainEqual(expect.stringContaining(message)));

// Completion where the lexer's mode, or the gap before the cursor, decides what can be written.
// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the grammar has template strings

import { compileGrammar, complete, parse, unfinished, withHoles } from "regraft";
import { javascript } from "regraft/languages/javascript";
import { lua } from "regraft/languages/lua";
import { expect, test } from "vitest";

const labels = (language, marked: string): string =>
  complete(parse(language, marked.replace("‸", "")), marked.indexOf("‸"))
    .items.flatMap(({ kind, label }) => (kind === "template" ? [] : label))
    .sort()
    .join(" ");

const templates = compileGrammar(`
  Values = _Value*;
  _Value = Name | "none" | "\`" (Text | "\${" _Value "}")* "\`";
  token Name = /[a-z]+/;
  token "\`" push template;
  token "}" pop;
  skip /\\s+/;
  mode template { token Text = /[^\`$]+/; token "\${" push main; token "\`" pop; }`);

test.each([
  ["`‸", "${ `"],
  ["`no‸", "${ `"],
  ["`a${no‸", "none"],
  ["} `‸", "${ `"],
  ["} `${a}‸", "${ `"],
])("%j offers %j", (marked, expected) => {
  expect(labels(templates, marked)).toBe(expected);
});

const script = compileGrammar(String.raw`
  Script = _Statement*;
  _Statement = ("let" Name | _Value) (";" | &(<newline> | <end>));
  _Value = Name | Regex | _Value "/" Name;
  token Name = /[a-z]/;
  token Regex = /\/[a-z]+\// not after Name;
  skip /\s+/;`);

test("a line break lets a statement begin, but no regular expression where a division would be read", () => {
  expect(labels(script, "a ‸")).toBe("/ ;");
  expect(labels(script, "a\n‸")).toBe("/ ; a let");
  const roles = (text) => complete(parse(script, text), text.length).roles;
  expect([roles("a\n").includes("Regex"), roles("a;\n").includes("Regex")]).toEqual([false, true]);
});

test("a closing tag gets the name of its element", () => {
  const open = "x = <div><b>a";
  expect(labels(javascript, `${open}</‸`)).toBe("b");
  const missing = (text) => unfinished(parse(javascript, text), text.length)?.missing;
  expect([missing(open), missing(`${open}</b></d`)]).toEqual(["</b></div>", "iv>"]);
});

test("a mark is not kept apart from running text", () => {
  const { from, items } = complete(parse(templates, "`hello"), 6);
  expect([from, items[0].insert]).toEqual([6, "`"]);
});

test("a language with holes has the same offers", () => {
  for (const text of ["", "if a then x = ", "for "]) {
    expect(complete(parse(withHoles(lua), text), text.length).items).toEqual(
      complete(parse(lua, text), text.length).items,
    );
  }
});

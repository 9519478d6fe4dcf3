// Tokens that depend on what is around them: gaps, `after`, `before`, included modes, `leave`, closers and nesting.

import { compileGrammar, correct, isFragment, loadLanguage, parse, repair, saveLanguage } from "regraft";
import { describe, expect, test } from "vitest";
import { seededRandom } from "../../test/support/random.ts";

const compile = (source) => {
  const language = compileGrammar(source, { file: "g" });
  expect(language.warnings).toEqual([]);
  return loadLanguage(saveLanguage(language));
};
const read = (language, text) => {
  const doc = parse(language, text);
  return doc.diagnostics.length > 0 ? "error" : String(doc.tree);
};

const script = compile(String.raw`
  Script = _Statement*;
  _Statement = _Value !"(" _End -> Do | "ret" (!<newline> _Value)? _End -> Return | "{" _Statement* "}" -> Block;
  _End = ";" | &(<newline> | "}" | <end>);
  _Value = _Operand | _Value "/" _Operand -> Divide | _Value ">" &<glued> ">" _Operand -> Shift;
  _Operand = Name | Regex | _Operand "(" ")" -> Call | "(" _Value ")";
  _OperandEnd = Name | Regex | ")";
  token Name = /[a-z]/;
  token Regex = /\/[a-z ]+\// not after _OperandEnd;
  skip /\s+/;
  skip "#" until "#";
`);

describe("gaps", () => {
  test.each([
    ["a\nb", "Script(Do(Name) Do(Name))"],
    ["a #\n# b", "Script(Do(Name) Do(Name))"],
    ["a # # b", "error"],
    ["a\n()", 'Script(Do(Call(Name "(" ")")))'],
    ["ret a", 'Script(Return("ret" Name))'],
    ["ret\na", 'Script(Return("ret") Do(Name))'],
    ["{a}", 'Script(Block("{" Do(Name) "}"))'],
    ["a >> b", 'Script(Do(Shift(Name ">" ">" Name)))'],
    ["a > > b", "error"],
    ["a / b / c", 'Script(Do(Divide(Divide(Name "/" Name) "/" Name)))'],
    ["a / / b /", 'Script(Do(Divide(Name "/" Regex)))'],
  ])("%j", (text, tree) => expect(read(script, text)).toBe(tree));

  test("only tokens that can follow a test have variants, and no message lists one", () => {
    const { terminals } = saveLanguage(script);
    const variants = terminals.filter(({ plain }) => plain !== undefined).map(({ name }) => name);
    expect(variants.sort()).toEqual([">", "(", "Name", "Regex", "ret", "{"].sort());
    const { expected } = parse(script, "a / ;").diagnostics[0];
    expect(expected).toEqual([...new Set(expected)]);
  });

  test("the substring recognizer sees them", () => {
    expect([isFragment(script, "a\nb"), isFragment(script, "a b")]).toEqual([true, false]);
  });

  test("an edit gives what a fresh parse gives", () => {
    const pieces = ["a", "b", " ", "\n", "\n", ";", "ret ", "/", ">", "{", "}", "()", "#"];
    const { below } = seededRandom(1);
    const start = parse(script, "a / b\nret c >> d;{ /x/\n e() }\n".repeat(60));
    for (let round = 0; round < 400; round++) {
      let doc = start;
      for (let step = 0; step < 2; step++) {
        const from = below(doc.text.length);
        doc = doc.edit([{ from, to: from + below(2), insert: pieces[below(pieces.length)] }]);
        const fresh = parse(script, doc.text);
        expect(doc.diagnostics, `round ${round}`).toEqual(fresh.diagnostics);
        if (fresh.diagnostics.length === 0) expect(String(doc.tree)).toBe(String(fresh.tree));
      }
    }
  });
});

test("`after` takes rows of tokens and the start, `on` a gap, and `as` changes what a token counts as", () => {
  const language = compile(String.raw`
    S = (Word | Command | Field | "." | ";" | "!")*;
    _Dots = "." ".";
    token Word = /[a-z]+/;
    token Command = /\.[a-z]+/ after (";" | <start>) on <newline>;
    token Field = /[a-z]+/ after _Dots;
    token "!" as ";";
    skip /\s+/;
  `);
  expect(read(language, ".a .b; .c;\n.d !\n.e")).toBe('S(Command "." Word ";" "." Word ";" Command "!" Command)');
  expect(read(language, "a . . b . c")).toBe('S(Word "." "." Field "." Word)');
});

test("`before` looks ahead without taking the text", () => {
  const language = compile(String.raw`
    S = ("?" | "?." | Number)*;
    token "?";
    token "?" before /\.[0-9]/;
    token Number = /\.?[0-9]/;
  `);
  expect(read(language, "?.5?.?")).toBe('S("?" Number "?." "?")');
  expect(String(parse(language, "?.").edit([{ from: 2, to: 2, insert: "5" }]).tree)).toBe('S("?" Number)');
});

test("a mode includes another, replaces some of its tokens, and is left at a `leave`", () => {
  const language = compile(`
    S = (Word | "if" | "[" | "]" | ";" | Inner)*;
    token Word = /[a-z]+/;
    token "[" push inner;
    token "]";
    skip " ";
    mode inner { include main; token "]" pop; token Inner = /[0-9]/; leave /;/; }
  `);
  expect(read(language, "[if a [1] 2] b")).toBe('S("[" "if" Word "[" Inner "]" Inner "]" Word)');
  expect(read(language, "[[1;")).toBe('S("[" "[" Inner ";")');
  expect([read(language, "[[;1"), read(language, "[]1")]).toEqual(["error", "error"]);
});

test("a nested fence counts its openers", () => {
  const language = compile('S = "a"*; skip "/*" until "*/" nested; skip " ";');
  expect(read(language, "a /* /* b */ b */ a")).toBe('S("a" "a")');
  expect(parse(language, "a /* /* b */ a").diagnostics.map(({ message }) => message)).toEqual(["unclosed comment"]);
});

test("a mode remembers its closer", () => {
  const language = compile(String.raw`
    S = (Open (Text | Variable)* Close)*;
    token Open = /<<([A-Z]+)\n/ push here closer "$1\n";
    mode here {
      token Close = /[A-Z]+\n/ if closer pop;
      token Text = /[^$\n]*\n|[^$\n]+/;
      token Variable = /\$[a-z]/;
    }
  `);
  expect(read(language, "<<A\nB\nAB\n$x\nA\n<<B\nA\nB\n")).toBe(
    "S(Open Text Text Variable Text Close Open Text Close)",
  );
  const open = "<<END\na $x\n$y b\n";
  expect([repair(parse(language, open)).text, correct(language, open).text]).toEqual([`${open}END\n`, `${open}END\n`]);
  const long = parse(language, `<<A\n${"line\n".repeat(900)}A\n`);
  expect(long.diagnostics).toEqual([]);
  expect(long.edit([{ from: 2, to: 3, insert: "B" }]).diagnostics).toHaveLength(1);
});

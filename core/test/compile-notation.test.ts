import { GrammarError, LimitError } from "@regraft/core/api";
import { compileGrammar } from "@regraft/core/compiler";
import { grammarOf } from "@regraft/core/language";
import { tokenize } from "@regraft/core/lexing";
import { describe, expect, test } from "vitest";
import { seededRandom } from "../../test/support/random.ts";

const compile = (source) => grammarOf(compileGrammar(source, { file: "g" }));

function productions(source) {
  const grammar = compile(source);
  return grammar.data.productions.slice(1).map(({ rule, symbols, fields, type }) => {
    const parts = symbols.map((symbol, i) => (fields?.[i] ? `${fields[i]}:` : "") + grammar.symbolName(symbol));
    return [grammar.symbolName(rule), "=", ...parts, ...(type ? ["->", type] : [])].join(" ");
  });
}

function tokens(source, text) {
  const grammar = compile(source);
  return tokenize(grammar, text).map(({ kind }) => grammar.symbolName(kind));
}

const EVERY_FEATURE = String.raw`
  language Sample; extensions ".A" ".b"; caseless;
  File = _Line+; /* a comment */ // another
  _Line = "if" test:_Value ":" Newline Indent _Line+ Dedent -> If | {_Value ","}+ Newline -> Values;
  _Value "a value" = _Value ("+" | "-") _Value -> Sum @sum | Name - ("if") !"(" | Number | Text | "(" Name ")" | Template;
  Template = "<" Piece* ">";
  precedence left sum;
  fragment Digit = /[0-9]/;
  token Name "a name" = /[a-z]+/i;
  token Number = /{Digit}+/ sample "42";
  token Text = /\[(=*)\[/ until "]$1]";
  token "<" push inner;
  mode inner { token Piece = /[^>]+/; token ">" pop; }
  invalid "malformed number" like Number = /{Digit}+[a-z]+/;
  skip /[ \t]+/;
  skip Comment = "{" until "}";
  preamble /#!.*/;
  soft Name: "if";
  indentation Newline Indent Dedent after ":" reset "if";
  brackets "(" ")";
  comments line "#" block "{" "}";
  highlight string: Text Template;
  fold If;`;

describe("rules", () => {
  test("options are multiplied out, the greedy variant first", () => {
    expect(productions(`S = "a"? x:("b" | "c");`)).toEqual([
      "S = a x:b -> S",
      "S = a x:c -> S",
      "S = x:b -> S",
      "S = x:c -> S",
    ]);
  });

  test("equal loops share one list, whatever their fields", () => {
    expect(productions(`S = (x:"a")+ "b" y:"a"+;`)).toEqual(['"a"+ = a', '"a"+ = "a"+ a', 'S = x:"a"+ b y:"a"+ -> S']);
  });

  test("a field on a separated list names its items only", () => {
    expect(productions(`S = x:{"a" ","}+;`)[0]).toBe('("," "a") = , x:a');
    expect(productions(`S = x:{"a" ","}+;`)).toEqual(productions(`S = {x:"a" ","}+;`));
  });

  test("the start rule is shown even with a hidden name", () => {
    expect(productions(`_S = _A; _A = "a" | "b" -> B;`)).toEqual(["_S = _A -> _S", "_A = a", "_A = b -> B"]);
  });

  test("a soft keyword is one more reading of its token", () => {
    const source = `S = N - "if" | "x" N - soft; token N = /[a-z]+/; soft N: "if" "do";`;
    expect(productions(source)).toEqual(["N = N", "N = do -> N", "S = N -> S", "S = x N -> S"]);
  });

  test("a rule may be named like a declaration", () => {
    expect(productions(`token "a token" = skip; skip = "a";`)).toEqual(["token = skip -> token", "skip = a -> skip"]);
  });
});

describe("tokens", () => {
  test("every kind of declaration takes effect", () => {
    const grammar = compile(EVERY_FEATURE);
    expect(grammar).toMatchObject({ name: "Sample", extensions: [".a", ".b"], warnings: [] });
    expect(tokens(EVERY_FEATURE, "#!x\nIF a {b}:\n  [=[]]]=], <1 +>, 1x\n").join(" ")).toBe(
      "if Name : Newline Indent Text , < Piece > , malformed number Newline Dedent",
    );
    const { terminals, rules, comments, brackets } = grammar.data;
    const named = (list, wanted) => list.find(({ name }) => name === wanted);
    expect(named(terminals, "if")).toEqual({ name: "if", literal: "if", caseless: true, highlight: "keyword" });
    expect(named(terminals, "Number").sample).toBe("42");
    expect(named(terminals, "Text")).toEqual({ name: "Text", sample: "[[]]", highlight: "string" });
    expect([named(rules, "Template").highlight, named(rules, "If").fold]).toEqual(["string", true]);
    expect(comments).toEqual({ line: "#", block: ["{", "}"] });
    expect(brackets.flat().map((symbol) => grammar.symbolName(symbol))).toEqual(["(", ")"]);
  });

  test("a literal beats a pattern, also one declared before it", () => {
    expect(tokens(`S = N | "if"; token N = /[a-z]+/; token Do = "do"; skip " ";`, "if do iff")).toEqual([
      "if",
      "Do",
      "N",
    ]);
  });

  test("a sample is never a keyword", () => {
    const { terminals } = compile(`S = N | "x" | "a"; token N = /[abx]/;`).data;
    expect(terminals.find(({ name }) => name === "N").sample).toBe("b");
  });

  test("a token has a sample even where others win on all of its short texts", () => {
    const { terminals } = compile("S = Short | Long; token Short = /[a-z]{1,9}/; token Long = /[a-z]+/;").data;
    expect(terminals.find(({ name }) => name === "Long").sample).toBe("x".repeat(10));
  });

  test("an unclosed quoted token is one token, named after it", () => {
    const source = `S = QuotedName; token QuotedName = /"[^"]*"/; skip /\\s+/;`;
    expect(tokens(source, '"a b\n')).toEqual(["unclosed quoted name"]);
  });

  test("a literal that only a useless rule mentions is still a token", () => {
    expect(tokens(`S = N; U = "if"; token N = /[a-z]+/;`, "if")).toEqual(["if"]);
  });
});

test.each([
  ["", 'g:1:1: expected a rule, such as `Start = "a";`, but found the end of the grammar'],
  ['Sum = Trem;\r\nTerm = "1";', "g:1:7: rule Sum uses Trem, which is not defined; did you mean Term?"],
  ['A = "a"\r\nB = "b";', "g:2:1: expected `;` to end rule A, but found `B`"],
  ['\ufeffA = ("a";', "g:1:9: expected `)` to close the `(` at 1:5, but found `;`"],
  ['A = "a;', "g:1:5: this string is never closed"],
  ['A = "\\d";', "g:1:6: unknown escape \\d"],
  ['A = "";', "g:1:5: a literal cannot be empty"],
  ["A = /a/;", "g:1:5: a rule cannot hold a pattern"],
  ['A = ["a"];', 'g:1:5: unexpected character "["; write an option as'],
  ['A = "a";\rA = "b";', "g:2:1: rule A is already defined on line 1"],
  ['A = "a"; token A = /b/;', "g:1:1: A is both a rule and a token"],
  ["A = B; tokn B = /b/;", "g:1:8: tokn is no declaration, and no `=` follows it; did you mean token?"],
  ["A = B; token B = /a(/;", "g:1:20: this ( is never closed"],
  ["A = B; token B = /{F}/; fragment F = /a{F}/;", "g:1:41: fragment F uses itself"],
  ["A = F; fragment F = /a/;", "g:1:5: rule A uses F, which is a fragment; declare it with `token`"],
  ['A = "a" @smu; precedence left sum;', "g:1:10: precedence level smu is not declared; did you mean sum?"],
  ['A = "a"; token "a" push inner;', "g:1:25: mode inner is not defined"],
  ['A = B; token B = /a/ until "$1";', "g:1:28: $1 needs exactly one (group)"],
  ['A = B | "b"; token B = /[a-z]/ sample "b";', 'g:1:20: the sample "b" is not read as one B'],
  ['A = "a" !A;', "g:1:10: A is a rule, where a token is needed"],
  ['A = B - "a" | "a"; token B = /b/;', 'g:1:9: "a" is not a soft keyword of B'],
  ['A = "a"; brackets "(" ")";', 'g:1:19: brackets uses "(", which no rule mentions'],
  ['A = "a"; highlight strng: "a";', "g:1:20: strng is no highlight class; did you mean string?"],
  ['A = "a"; indentation N I D; skip /\\s+/;', "g:1:29: this skips line breaks"],
  [`A = ${"(".repeat(10_000)}`, "g:1:106: this is nested more than 100 deep"],
])("error %#", (source, message) => {
  expect(() => compile(source)).toThrow(GrammarError);
  expect(() => compile(source)).toThrow(message);
});

test.each([
  ['S = "a"; U = "b";', "g:1:10: rule U is never used"],
  ['S = "a" | U; U = "b" U;', "g:1:14: rule U matches no text"],
  ["S = S;", "g:1:1: rule S matches no text"],
  ['S = "a" C?; skip C = /#.*/;', "g:1:1: rule S uses C, which is skipped"],
  ["S = A; token A = /[a-z]/; token B = /b/;", "g:1:33: B is never matched"],
  ['S = A "b" | "c"; A = "a" !"b";', "g:1:26: this `!` forbids all that could come next"],
  ['S = "a" !"b" "b" | "c";', "g:1:9: this `!` forbids all that could come next"],
  ['S = P | "a"; P = S "+" S @sum; precedence left sum;', "g:1:18: precedence needs an operand that is P itself"],
  ['S = "a"; mode inner { token "b" pop; }', "g:1:23: mode inner is never entered"],
])("warning for %s", (source, message) => {
  expect(compile(source).warnings).toEqual([expect.stringContaining(message)]);
});

test("a grammar whose tables explode is refused by name", () => {
  // Each state has to remember which of the rules are still possible, so there are 2^18.
  const letters = [..."abcdefghijklmnopqr"];
  const rules = letters.map(
    (own) => `R${own} = (${letters.map((letter) => (letter === own ? '"."' : `"${letter}" R${own}`)).join("|")});`,
  );
  const source = `language Wide; S = ${letters.map((letter) => `R${letter}`).join("|")}; ${rules.join("\n")}`;
  expect(() => compile(source)).toThrow(/^g:\d+:\d+: the parse tables of Wide pass the limit of 100000 states; rule R/);
});

test("a source that is too long, or no string, is refused", () => {
  expect(() => compile(" ".repeat(5_000_001))).toThrow(LimitError);
  expect(() => compile(undefined)).toThrow(TypeError);
});

test("any text gives a language or a GrammarError", () => {
  const pieces = EVERY_FEATURE.match(/\w+|\s+|./g);
  const words = EVERY_FEATURE.split(" ");
  const outcomes = { language: 0, error: 0 };
  for (let seed = 0; seed < 1000; seed++) {
    const random = seededRandom(seed);
    const pool = random.pick([pieces, words]);
    const damaged = [...pool];
    for (let slips = 1 + random.below(3); slips > 0; slips--) {
      const inserted = random.pick([
        random.pick(pool),
        random.pick(pool),
        "",
        String.fromCharCode(random.below(0x10000)),
      ]);
      damaged.splice(random.below(damaged.length), random.below(3), inserted);
    }
    const source = damaged.join(pool === words ? " " : "");
    try {
      compile(source);
      outcomes.language++;
    } catch (error) {
      expect(error, `seed ${seed}: ${error.stack}`).toBeInstanceOf(GrammarError);
      expect(error.message).toMatch(/^g:\d+:\d+: \S/);
      outcomes.error++;
    }
  }
  expect(Math.min(outcomes.language, outcomes.error)).toBeGreaterThan(50);
});

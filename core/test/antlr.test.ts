import { describe, expect, test } from "vitest";
import { seededRandom } from "../../test/support/random.ts";
import { type AntlrOptions, companionsOf, compileAntlr } from "../src/antlr/compile.ts";
import type { Language, SyntaxNode } from "../src/api.ts";
import { GrammarError, LimitError } from "../src/errors.ts";
import { parse } from "../src/runtime/document/document.ts";
import { grammarOf } from "../src/runtime/language/grammar.ts";
import { tokenize } from "../src/runtime/lexer/lexer.ts";

const r = String.raw;
const COMMON = r`ID: [a-z]+; INT: [0-9]+; WS: [ \n]+ -> skip;`;
const combined = (rules: string, options?: AntlrOptions) => compileAntlr([`grammar G;\n${rules}\n${COMMON}`], options);
const lexer = (rules: string) =>
  compileAntlr([`lexer grammar L;\n${rules}`, "parser grammar P; options { tokenVocab = L; } s: .*;"]);

function tokens(language: Language, text: string) {
  const grammar = grammarOf(language);
  return tokenize(grammar, text).map(({ kind, from, to }) => `${grammar.symbolName(kind)}:${text.slice(from, to)}`);
}

const accepted = (language: Language, ...texts: string[]) =>
  texts.filter((text) => parse(language, text).diagnostics.length === 0);

function shape(language: Language, text: string, named = false) {
  const show = ({ children, kind, text, type }: SyntaxNode): string => {
    if (kind === "token") return text;
    const inner = children.map(show).join(" ");
    return named ? `${type}(${inner})` : children.length === 1 ? inner : `(${inner})`;
  };
  const document = parse(language, text);
  expect(document.diagnostics).toEqual([]);
  return show(document.tree);
}

describe("lexer rules", () => {
  test.each([
    ["the longest match, then the first rule", "IF: 'if'; ID: [a-z]+; S: ' ' -> skip;", "if iffy", "IF:if ID:iffy"],
    ["fragments and ranges", "N: D+ ('.' D+)?; fragment D: '0'..'9';", "1.25", "N:1.25"],
    ["sets with escapes", r`A: [\]\-\\\u0041\u{1F600}]+; B: [+-];`, "]-\\A😀+", "A:]-\\A😀 B:+"],
    [
      "properties",
      r`G: [\p{Greek}]+; U: [\p{lu}]; D: [\p{General_Category=Decimal_Number}]; O: [\P{L}];`,
      "αβÉ٣!",
      "G:αβ U:É D:٣ O:!",
    ],
    ["negation and the wildcard", "A: ~('a' | [b-c] | 'x'..'z')+; B: .;", "d\n😀ay", "A:d\n😀 B:a B:y"],
    [
      "non-greedy loops",
      r`C: '/*' .*? '*/'; S: '"' ('\\"' | .)*? '"';`,
      r`/*a*//**/"\"""b"`,
      r`C:/*a*/ C:/**/ S:"\"" S:"b"`,
    ],
    ["recursion", "B: '{' (B | ~[{}])* '}';", "{a{b{}}c}{}", "B:{a{b{}}c} B:{}"],
    ["recursion in a non-greedy loop", "C: '/*' (C | .)*? '*/'; X: 'x';", "/*a/*b*/c*/x", "C:/*a/*b*/c*/ X:x"],
    ["mutual recursion", "A: '(' B? ')'; fragment B: '[' A? ']';", "([([])])", "A:([([])])"],
    ["tail recursion without a limit", "N: [0-9] N?;", "7".repeat(2000), `N:${"7".repeat(2000)}`],
    [
      "ties with recursive rules",
      "A: '(a)'; B: '(' (B | [a-z]) ')'; C: '(b)' '!'?;",
      "(a)(b)(b)!",
      "A:(a) B:(b) C:(b)!",
    ],
    ["recursion up to EOF", "C: '(' (C | ~[()])* (')' | EOF);", "(😀)(a(b", "C:(😀) C:(a(b"],
    [
      "recursion in a mode",
      "A: 'a' -> mode(M); O: '('; C: ')'; mode M; B: '(' B? ')';",
      "()a(())",
      "O:( C:) A:a B:(())",
    ],
    [
      "an empty match that changes the mode",
      "W: [a-z]+ -> mode(M); S: [ \\n] -> skip; mode M; END: '\\n' -> mode(DEFAULT_MODE); NO: -> skip, mode(DEFAULT_MODE);",
      "a \nb\nc",
      "W:a W:b END:\n W:c",
    ],
    [
      "empty matches in a circle",
      "A: 'a'; E: -> skip, mode(M); mode M; F: -> skip, mode(DEFAULT_MODE);",
      "?a",
      "unknown text:? A:a",
    ],
    ["EOF", r`C: '#' ~'\n'* ('\n' | EOF);`, "#a\n#b", "C:#a\n C:#b"],
    [
      "channels",
      "channels { NOTES } A: 'a' -> channel(HIDDEN); B: 'b' -> channel(NOTES); C: 'c' -> channel(0);",
      "abc",
      "C:c",
    ],
    ["type", "tokens { Q } A: 'a' -> type(Q); B: 'b' -> skip, type(Q);", "ab", "Q:a Q:b"],
    ["commands of a used rule do nothing", "A: 'a' S 'a'; S: ' ' -> skip;", "a a ", "A:a a"],
    ["more", `Q: '"' -> more, mode(IN); mode IN; S: '"' -> mode(DEFAULT_MODE); T: . -> more;`, '"ab"""', 'S:"ab" S:""'],
    [
      "a stack of modes",
      "O: '<' -> pushMode(M); T: 'x'; mode M; P: '<' -> pushMode(M); C: '>' -> popMode; N: 'x';",
      "<<>x>x",
      "O:< P:< C:> N:x C:> T:x",
    ],
    [
      "caseInsensitive",
      "options { caseInsensitive = true; } K: 'é' [a-c]; N options { caseInsensitive = false; }: 'n'; O: ~[n]; P: .;",
      "ÉBnNz",
      "K:ÉB N:n P:N O:z",
    ],
  ])("%s", (_, rules, text, expected) => {
    expect(tokens(lexer(rules), text).join(" ")).toBe(expected);
  });

  test("recursion goes deep, and past its limit is a LimitError that names the token", () => {
    const language = lexer("B: '(' B? ')'; C: '/*' (C | .)*? '*/';");
    const nested = (depth: number, open = "(", close = ")") => open.repeat(depth) + close.repeat(depth);
    expect(tokens(language, nested(1000) + nested(200, "/* ", " */"))).toHaveLength(2);
    expect(() => parse(language, nested(1025))).toThrow(new LimitError("token B nests more than 1024 deep"));
    expect(tokens(language, "(())()")).toEqual(["B:(())", "B:()"]);
  });

  test("a literal in a parser rule is its lexer rule, or else a token before all others", () => {
    const language = combined("s: 'if' '+' 's' ID; PLUS: '+';");
    expect(tokens(language, "if+s ifs")).toEqual(["if:if", "PLUS:+", "s:s", "ID:ifs"]);
    expect(accepted(language, "if+s x", "if+s if")).toEqual(["if+s x"]);
  });

  test("the mark that ends a token begun by `more` is not its spelling", () => {
    const { data } = grammarOf(lexer("A: '<?' -> more, pushMode(M); mode M; NOTE: '?>' -> popMode; B: . -> more;"));
    expect(data.terminals.find(({ name }) => name === "NOTE")).toEqual({ name: "NOTE", sample: "<??>" });
  });

  test("editors get keywords, highlighting, brackets and comment markers", () => {
    const { data } = grammarOf(
      combined(r`s: IF '(' STRING ')'; IF: I [fF]; fragment I: 'i' | 'I'; STRING: '"' ~'"'* '"';
        BlockComment: '/*' .*? '*/' -> skip; LINE_COMMENT: '//' ~[\r\n]* -> skip;`),
    );
    const terminal = (name: string) => data.terminals.find((candidate) => candidate.name === name);
    expect(terminal("IF")).toMatchObject({ literal: "IF", caseless: true, highlight: "keyword" });
    expect(["STRING", "INT", "BlockComment"].map((name) => terminal(name)?.highlight)).toEqual([
      "string",
      "number",
      "comment",
    ]);
    expect(data.brackets.flat().map((symbol) => data.terminals[symbol].literal)).toEqual(["(", ")"]);
    expect(data.comments).toEqual({ line: "//", block: ["/*", "*/"] });
  });
});

describe("parser rules", () => {
  const expressions = () =>
    combined(`e: e '!' | <assoc=right> e '^' e | '-' e | e ('*' | '/') e | e '+' e | e '[' e ']' | 'not' e
      | <assoc=right> e '?' e ':' e | '(' e ')' | ID;`);

  test.each([
    ["a+b*c", "(a + (b * c))"],
    ["a/b*c+d", "(((a / b) * c) + d)"],
    ["a^b^c", "(a ^ (b ^ c))"],
    ["-a^b*c!", "((- (a ^ b)) * (c !))"],
    ["a+b[c]", "((a + b) [ c ])"],
    ["a*not b+c", "(a * (not (b + c)))"],
    ["a?b:c?d:e+f", "(a ? b : (c ? d : (e + f)))"],
  ])("precedence follows the order of alternatives: %s", (text, expected) => {
    expect(shape(expressions(), text)).toBe(expected);
  });

  test("an operator with many variants keeps its precedence", () => {
    const language = combined("e: e '_'? ('<' | '>' | '=' | '~' | '%') '_'? e | e '_'? '&' e | ID;");
    expect(shape(language, "a_<b_&c_>d")).toBe("((a _ < b) _ & (c _ > d))");
  });

  test("the first alternative wins an ambiguity", () => {
    expect(shape(combined("s: a | b; a: ID; b: ID;"), "x", true)).toBe("s(a(x))");
    expect(shape(combined("s: b | a; a: ID; b: ID;"), "x", true)).toBe("s(b(x))");
  });

  test.each([
    ["an earlier alternative beats a longer part", "s: a b; a: ID | ID ID; b: ID*;", "x y", "s(a(x) b(y))"],
    ["in a loop too", "s: a+; a: ID | ID ID;", "x y", "s(a(x) a(y))"],
    ["the leftmost choice beats an outer one", "s: a '!'?; a: ID '!' | ID;", "x!", "s(a(x !))"],
    ["a lazy loop", "s: a b; a: ID+?; b: ID*;", "x y z", "s(a(x) b(y z))"],
    ["a lazy option", "s: a b; a: ID??; b: ID?;", "x", "s(a() b(x))"],
    ["an empty alternative that comes first", "s: a b; a: ( | ID); b: ID?;", "x", "s(a() b(x))"],
    ["a lazy wildcard", "s: .*? c .*?; c: INT;", "x 1 2", "s(x c(1) 2)"],
    ["a first operand before its operator", "e: e '(' ')' | ID '(' ')' | ID;", "f()", "e(f ( ))"],
    ["a binary operator before a postfix one", "s: e+; e: e '-' | e '-' e | ID;", "a-b", "s(e(e(a) - e(b)))"],
    ["an operand inside a group has no bound", "e: e ('-' e | '!') | ID;", "a-b-c", "e(e(a) - e(e(b) - e(c)))"],
    [
      "a choice that is settled late counts",
      "s: t+; t: e | u; u: ID '(' ID ')'; e: c | '(' ID ')'; c: d; d: ID ('(' ID ')')?;",
      "f(x)",
      "s(t(e(c(d(f ( x ))))))",
    ],
  ])("ambiguity: %s", (_, rules, text, expected) => {
    expect(shape(combined(rules), text, true)).toBe(expected);
  });

  test("options and loops are greedy", () => {
    const dangling = combined("s: 'if' s ('else' s)? | ID;");
    expect(shape(dangling, "if if a else b")).toBe("(if (if a else b))");
    expect(shape(combined("s: a+; a: ID+;"), "x y z", true)).toBe("s(a(x y z))");
    expect(shape(combined("s: a b; a: ID*; b: ID*;"), "x y", true)).toBe("s(a(x y) b())");
  });

  test("labels are fields and node types", () => {
    const { tree } = parse(combined("s: name=ID '(' (args+=INT ','?)* ')' # Call | ID # Plain;"), "f(1, 2)");
    expect([tree.type, tree.field("name")?.text]).toEqual(["Call", "f"]);
    expect(tree.fields("args").map(({ text }) => text)).toEqual(["1", "2"]);
  });

  test("wildcards and negation match one token", () => {
    expect(accepted(combined("s: . ~(ID | ';') ';';"), "a 1;", ";1;", "a b;", "a;;", "1;")).toEqual(["a 1;", ";1;"]);
  });

  test("EOF matches at the end alone", () => {
    expect(accepted(combined("s: line+; line: ID (';' | EOF);"), "a;b", "a;b;", "a b;")).toEqual(["a;b", "a;b;"]);
  });

  test("a token that is never lexed never matches", () => {
    const language = combined("tokens { INDENT } s: ID INDENT? | WS INT;");
    expect(accepted(language, "a", " 1")).toEqual(["a"]);
    expect(language.warnings.join("\n")).toMatch(/INDENT, which the lexer never produces/);
  });

  test("the start is the named rule, or the unused one with EOF", () => {
    expect(accepted(combined("a: ID; file: a a EOF;"), "x", "x y")).toEqual(["x y"]);
    expect(accepted(combined("a: ID; file: a a EOF;", { start: "a" }), "x", "x y")).toEqual(["x"]);
  });
});

describe("several files", () => {
  test("the importing grammar overrides, then the first import depth first", () => {
    const sources = [
      "parser grammar Second; value: 'second'; extra: ID;",
      "grammar Main; import First, Second, Words; s: value extra; IF: 'if';",
      "parser grammar First; import Deep; s: 'overridden';",
      "parser grammar Deep; value: IF;",
      `lexer grammar Words; ${COMMON}`,
    ];
    expect(accepted(compileAntlr(sources), "if x", "second x", "overridden")).toEqual(["if x"]);
    expect(companionsOf(sources[1])).toEqual(["First", "Second", "Words"]);
  });

  test("a parser names its lexer, and uses its literals", () => {
    const parser = "parser grammar SumParser; options { tokenVocab = SumLexer; } s: INT '+' INT;";
    const language = compileAntlr([parser, `lexer grammar SumLexer; PLUS: '+'; ${COMMON}`]);
    expect([language.name, companionsOf(parser), accepted(language, "1+2", "1")]).toEqual([
      "Sum",
      ["SumLexer"],
      ["1+2"],
    ]);
    expect(() => compileAntlr([parser], { files: ["my/Sum.g4"] })).toThrow(/^my\/Sum.g4:1:37: .*give SumLexer.g4/);
    expect(() => compileAntlr([parser, `lexer grammar SumLexer; ${COMMON}`])).toThrow(
      'no rule of the lexer is exactly "+"',
    );
  });
});

const WITH_CODE = `@parser::members { int depth = 0; /* } */ String s = "}"; }
s[int a] returns [int[] b] locals [int c] @init { c = '}'; }: x=t[1] { if (a) { b(); } } EOF;
  catch [Exception e] { } finally { }
t[int n]: (options { greedy = true; }: ID<fail='no'>)+?;`;

describe("target-language code", () => {
  test("actions are ignored with a warning", () => {
    const language = combined(WITH_CODE);
    expect(accepted(language, "a b")).toEqual(["a b"]);
    expect(language.warnings).toHaveLength(5);
    expect(language.warnings[0]).toBe("G.g4:2:1: this action is ignored, since its code cannot run here");
  });

  test.each([
    ["s: {ready()}? ID;", /^G.g4:2:4: rule s has a predicate.*predicates: "true"/],
    ["s: A | ID; A: 'A' {ok}?;", /^G.g4:2:19: rule A has a predicate/],
    ["options { superClass = my.Base; } s: ID;", /^G.g4:2:11: the code of superClass my.Base/],
  ])("%s is an error unless predicates are taken to be true", (rules, message) => {
    expect(() => combined(rules)).toThrow(message);
    const language = combined(rules, { predicates: "true" });
    expect([accepted(language, "a"), language.warnings.length]).toEqual([["a"], 1]);
  });
});

describe("a faulty grammar", () => {
  test.each([
    ["s: ID\nt: ID;", "3:2: unexpected colon; does the rule before this one lack its semicolon?"],
    ["s: 'a;", "2:4: this literal is never closed"],
    ["s: (ID;", "2:7: expected ) to close the group from line 2"],
    ["s: vaule; value: ID;", "2:4: rule s uses vaule, which is not defined; did you mean value?"],
    ["s: ID; s: INT;", "2:8: rule s is already defined on line 2"],
    ["s: [a];", "2:4: a set of characters can only stand in a lexer rule"],
    ["s: A; A: B;", "2:10: lexer rule A uses B, which is no lexer rule"],
    ["s: A; A: ~'ab';", "2:10: in a lexer rule, ~ can only leave out single characters"],
    ["s: A; A: 'x' B; fragment B: 'y'? B 'z' | 'y';", "2:26: lexer rule B recurses without reading a character"],
    ["s: A; A: [z-a];", "2:11: this range is empty"],
    [r`s: A; A: [\p{InThai}];`, "2:11: unknown Unicode property InThai"],
    ["s: A; A: 'a' -> pushMode(M);", "2:26: there is no mode M"],
    ["s: A; A: 'a' -> hide;", "2:17: unknown command hide"],
    [`s: ${"(".repeat(5000)}`, "2:105: groups are nested more than 100 deep"],
  ])("names its place and cause (%#)", (rules, message) => {
    expect(() => combined(rules)).toThrow(`G.g4:${message}`);
  });

  test("a faulty call is a TypeError", () => {
    expect(() => compileAntlr("grammar G;" as never)).toThrow(TypeError);
    expect(() => compileAntlr([])).toThrow(TypeError);
  });

  test("any text gives a language or a GrammarError", () => {
    const source = r`grammar G; options { caseInsensitive = true; } tokens { T } ${WITH_CODE}
      e: <assoc=right> a=e '^' e # Power | ~(ID | ';') . # Other | ; A: '{' (A | ~[{}\u0041] | 'a'..'f' B)* '}' -> type(T);
      fragment B: 'b' B? | EOF; C: 'c' -> more, pushMode(M); ${COMMON} mode M; D: . -> popMode, channel(HIDDEN);`;
    const pieces = source.match(/\w+|'.'|\S/g) ?? [];
    let compiled = 0;
    for (let seed = 0; seed < 600; seed++) {
      const random = seededRandom(seed);
      const at = random.below(source.length);
      const text =
        source.slice(0, at) +
        (random.chance(0.7) ? ` ${random.pick(pieces)} ` : "") +
        source.slice(at + random.below(4));
      try {
        compileAntlr([text], { start: random.pick(["s", "e"]) });
        compiled++;
      } catch (error) {
        expect(error, `seed ${seed}`).toBeInstanceOf(GrammarError);
      }
    }
    expect(compiled).toBeGreaterThan(100);
  });
});

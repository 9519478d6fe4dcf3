// Edits, completion and repair in imported grammars: one written here and, with GRAMMARS_V4 set to a checkout of
// antlr/grammars-v4, its Java and Pascal grammars or the folders that ANTLR_FOLDERS lists.

import { readFileSync } from "node:fs";
import { grammarOf } from "@regraft/core/language";
import { tokenize } from "@regraft/core/lexing";
import { complete, type Language, parse, repair } from "regraft";
import { compileAntlr } from "regraft/antlr";
import { beforeAll, describe, expect, test } from "vitest";
import { type Random, seededRandom } from "../support/random.ts";
import { expectFresh } from "../support/trees.ts";
import { suitesIn } from "./suites.ts";

const { GRAMMARS_V4, ANTLR_FOLDERS = "java/java8 java/java20 pascal", REGRAFT_ROUNDS = "1" } = process.env;
const ROUNDS = Number(REGRAFT_ROUNDS);

// Declarations, casts and type arguments need the GLR path; `a < b > c;` and `(a) - b` are ambiguous.
const PARSER = `parser grammar TinyParser; options { tokenVocab = TinyLexer; }
unit: member* EOF;
member: modifier* type NAME '(' (type NAME (',' type NAME)*)? ')' block # Method | fixed* variable # Field;
modifier: 'static' | 'native';
fixed: 'static' | 'final';
variable: type NAME ('=' value)? ';';
type: NAME ('.' NAME)* ('<' type (',' type)* '>')? ('[' ']')*;
block: '{' statement* '}';
statement: block | variable | 'if' '(' value ')' statement ('else' statement)? | 'return' value? ';' | value ';';
value: '(' type ')' value | value '.' NAME | value '(' (value (',' value)*)? ')' | value '[' value ']' | '-' value
  | value '*' value | value ('+' | '-') value | value ('<' | '>') value | <assoc=right> value '=' value
  | '(' value ')' | NAME | NUMBER SUFFIX? | OPEN (TEXT | HOLE value '}')* CLOSE;`;
const LEXER = String.raw`lexer grammar TinyLexer;
STATIC: 'static'; NATIVE: 'native'; FINAL: 'final'; IF: 'if'; ELSE: 'else'; RETURN: 'return';
${Array.from("()[]<>,.;=*+-", (mark, index) => `M${index}: '${mark}';`).join(" ")}
BEGIN: '{' -> pushMode(DEFAULT_MODE); END: '}' -> popMode; OPEN: '"' -> pushMode(QUOTED);
NAME: [a-zA-Z]+; NUMBER: [0-9]+ -> mode(UNIT); COMMENT: '/*' (COMMENT | .)*? '*/' -> skip; SPACE: [ \n]+ -> skip;
mode QUOTED; TEXT: ~["$]+; HOLE: '$(' -> pushMode(DEFAULT_MODE); CLOSE: '"' -> popMode;
mode UNIT; SUFFIX: [kM] -> mode(DEFAULT_MODE); BARE: -> skip, mode(DEFAULT_MODE);`;
const PROGRAM = `static final a.Map<Key, List<int>> table = make(1, 2k);
static native int[] find(List<int> items, int at) { /* one /* two */ */
  a < b > c; x.y[] z = (int) - at * (b) - 3;
  if (at < size) if (items[at] > 0) return f(at)(2).g; else { at = b = at + 1; }
  return "at $(at + 1} of";
}
`;

function tiny() {
  return { language: compileAntlr([PARSER, LEXER]), texts: [PROGRAM.repeat(3)] };
}

function fromCheckout(folder: string) {
  const [{ runs, encoding }] = suitesIn(GRAMMARS_V4, [folder]);
  const [{ files, start, examples }] = runs;
  const sources = files.map((file) => readFileSync(file, "utf8"));
  const language = compileAntlr(sources, { start, predicates: "true" });
  const texts = examples.map((example) => readFileSync(example, encoding).slice(0, 30_000));
  return { language, texts: texts.filter((text) => text.trim() && parse(language, text).diagnostics.length === 0) };
}

const checkedOut = GRAMMARS_V4 ? ANTLR_FOLDERS.split(" ").map((folder) => [folder, () => fromCheckout(folder)]) : [];

describe.each([["a small language", tiny], ...checkedOut])("%s", (_, load) => {
  let language: Language;
  let texts: string[];
  beforeAll(() => {
    ({ language, texts } = load());
  });
  const tokenOf = (random: Random, text: string) => random.pick(tokenize(grammarOf(language), text));

  test("an edit equals a fresh parse", () => {
    for (let seed = 0; seed < 10 * ROUNDS; seed++) {
      const random = seededRandom(seed);
      const original = random.pick(texts);
      let doc = parse(language, original);
      const undo = [];
      for (let step = 0; step < 30; step++) {
        const [target, source] = [tokenOf(random, original), tokenOf(random, original)];
        const from = Math.min(doc.length, target.from + random.pick([0, 0, 1]));
        const to = Math.min(doc.length, random.pick([from, Math.max(from, target.to), from + random.below(20)]));
        const insert = original.slice(source.from, random.pick([source.from, source.to, source.to + random.below(20)]));
        const isUndone = undo.length > 0 && doc.diagnostics.length > 0 && random.chance(0.7);
        if (!isUndone) undo.push({ from, to: from + insert.length, insert: doc.slice(from, to) });
        const change = isUndone ? undo.pop() : { from, to, insert };
        const text = doc.text.slice(0, change.from) + change.insert + doc.text.slice(change.to);
        doc = doc.edit([change]);
        expectFresh(doc, text, `seed ${seed}, step ${step}`);
      }
    }
  });

  test("completion offers the keyword or mark that does come next, and only what can", () => {
    const { terminals } = grammarOf(language).data;
    for (let seed = 0; seed < 40 * ROUNDS; seed++) {
      const random = seededRandom(seed);
      const text = random.pick(texts);
      const { kind, from } = tokenOf(random, text);
      const before = text.slice(0, from);
      // A word that ends here would count as half typed.
      if (/\p{ID_Continue}$/u.test(before)) continue;
      const replay = `seed ${seed}: ${before.slice(-60)}`;
      const offer = complete(parse(language, before), from);
      const items = offer.items.filter((item) => item.kind === "keyword" || item.kind === "punctuation");
      const { literal } = terminals[kind];
      if (literal)
        expect(
          items.map(({ label }) => label.toLowerCase()),
          replay,
        ).toContain(literal.toLowerCase());
      if (items.length === 0) continue;
      const { insert } = random.pick(items);
      const longer = before.slice(0, offer.from) + insert;
      const errors = parse(language, longer).diagnostics.filter((error) => error.from < longer.trimEnd().length);
      expect(errors, `${replay} + ${insert}`).toEqual([]);
    }
  });

  test("one lost token is repaired by one edit", () => {
    for (let seed = 0; seed < 30 * ROUNDS; seed++) {
      const random = seededRandom(seed);
      const text = random.pick(texts);
      const { from, to } = tokenOf(random, text);
      const damaged = `${text.slice(0, from)} ${text.slice(to)}`;
      const replay = `seed ${seed}: ${text.slice(Math.max(0, from - 40), from)}«${text.slice(from, to)}»${text.slice(to, to + 30)}`;
      const repaired = repair(parse(language, damaged));
      expect(parse(language, repaired.text).diagnostics, replay).toEqual([]);
      // A token that changes the mode takes the meaning of its neighbours with it.
      const kindsIn = (some: string) => tokenize(grammarOf(language), some).map(({ kind }) => kind);
      const others = tokenize(grammarOf(language), text).flatMap((token) => (token.from === from ? [] : token.kind));
      if (kindsIn(damaged).join() === others.join()) expect(repaired.cost, replay).toBeLessThanOrEqual(1);
    }
  });
});

// Imported grammars whose statements can end in several places. The compiler settles some of their conflicts and
// anchors their lists, and the parser decides others by reading ahead. None of that may change a verdict or a tree.

import { grammarOf } from "@regraft/core/language";
import { type Language, parse } from "regraft";
import { compileAntlr } from "regraft/antlr";
import { afterEach, expect, test, vi } from "vitest";
import { type Random, seededRandom } from "../../test/support/random.ts";
import { expectFresh, outlineOf } from "../../test/support/trees.ts";
import * as lists from "../src/compile/tables/lists.ts";
import { GlrParser } from "../src/runtime/parser/glr/glr-parser.ts";
import { ListGlrParser } from "../src/runtime/parser/glr/lists.ts";
import * as lookahead from "../src/runtime/parser/glr/lookahead.ts";
import { Reusable } from "../src/runtime/tree/reuse.ts";

const ROUNDS = Number(process.env.REGRAFT_ROUNDS ?? 1);

afterEach(() => void vi.restoreAllMocks());

const grammar = (rules: string): Language => compileAntlr([`grammar G; ${rules} ID: [a-z]+; WS: [ \\n]+ -> skip;`]);

const STATEMENTS = `
  statement: ('select' value name? ('from' name name?)? | '(' statement ')' | 'create' 'table' name | 'begin' statement* 'end') ';'? | ';';
  value: name ('(' value ')')? | value '+' value; name: ID | 'go' | 'table';`;
/** Batches that need no separator, where `go` is also a name and a name alone calls a procedure. */
const BATCHES = `script: batch* EOF; batch: 'go' | call? ('go' | statement+) stop* | 'create' 'view' name stop*;
  stop: 'go'; call: name value? ';'?; ${STATEMENTS}`;
const FLAT = `script: statement* EOF; ${STATEMENTS}`;
/** Only the token after a `<` tells whether an element's content goes on. */
const MARKUP = `page: element EOF; element: '<' ID '>' content '<' '/' ID '>' | '<' ID '/' '>'; content: ID? (element ID?)*;`;
const TAGS = ["<a> <b/> x </a>", "<b/>", "<b/> x", "<a> <b/> <a> <b/> <b/> </a> </a>", "<a>", "</a>", "<", "/"];
const PHRASES = ["select a ;", "select f ( a ) b from t u", "select a + b", "( select a )", "create table t ;", "go"];
const RARE = ["begin", "end", "begin select a ; end", ";", "p a ;", "create view v", "select", "(", "from t", "a"];

/** The same grammar and text without settled conflicts, anchors or reading ahead. */
function plainly(rules: string): (text: string) => unknown {
  const facts = vi.spyOn(lists, "withListFacts").mockImplementation((automaton) => automaton);
  const language = grammar(rules);
  facts.mockRestore();
  return (text) => {
    const reading = vi.spyOn(lookahead, "decideByLookahead").mockReturnValue(false);
    const exploring = vi.spyOn(ListGlrParser.prototype, "explore").mockImplementation(GlrParser.prototype.explore);
    const result = resultOf(language, text);
    reading.mockRestore();
    exploring.mockRestore();
    return result;
  };
}

function resultOf(language: Language, text: string): unknown {
  const { diagnostics, tree } = parse(language, text);
  return diagnostics.length > 0 ? JSON.stringify(diagnostics) : outlineOf(tree).join("\n");
}

/** Edits a text of phrases at random, and returns how many versions were valid. */
function checkEdits(random: Random, rules: string, phrase: () => string, length: number, replay: string): number {
  const [language, slowly] = [grammar(rules), plainly(rules)];
  let good: string[] = [];
  for (let tries = 0; tries < 2 * length && good.length < length; tries++) {
    const longer = [...good, phrase()];
    if (parse(language, longer.join(" ")).diagnostics.length === 0) good = longer;
  }
  let [phrases, doc, valid] = [good, parse(language, good.join(" ")), 0];
  for (let step = 0; step < 12; step++) {
    const added = random.chance(0.7) ? [phrase()] : [];
    const isUndone = doc.diagnostics.length > 0 && random.chance(0.6);
    phrases = isUndone ? good : phrases.toSpliced(random.below(phrases.length + 1), random.below(2), ...added);
    const [before, text] = [doc.text, phrases.join(" ")];
    let [from, tail] = [0, 0];
    while (from < before.length && before[from] === text[from]) from++;
    while (tail < Math.min(before.length, text.length) - from && before.at(-1 - tail) === text.at(-1 - tail)) tail++;
    doc = doc.edit([{ from, to: before.length - tail, insert: text.slice(from, text.length - tail) }]);
    const place = `${replay}, step ${step}: "${before}" to "${text}"\n${rules}`;
    expectFresh(doc, text, place);
    expect(resultOf(language, text), place).toBe(slowly(text));
    if (doc.diagnostics.length === 0) [good, valid] = [phrases, valid + 1];
  }
  return valid;
}

test("scripts get the trees of the plain GLR parser, also after edits", () => {
  let valid = 0;
  for (let seed = 0; seed < 9 * ROUNDS; seed++) {
    const random = seededRandom(seed);
    const phrase = () => random.pick(random.chance(0.75) ? PHRASES : RARE);
    valid += checkEdits(random, seed % 3 ? BATCHES : FLAT, phrase, 30, `seed ${seed}`);
  }
  expect(valid).toBeGreaterThan(40);
});

test("markup gets the trees of the plain GLR parser, also after edits", () => {
  const rules = MARKUP.replace("element EOF", "content EOF");
  for (let seed = 0; seed < 8 * ROUNDS; seed++) {
    const random = seededRandom(seed);
    checkEdits(random, rules, () => random.pick(TAGS), 20, `seed ${seed}`);
  }
});

test("random lists of lists get the trees of the plain GLR parser, also after edits", () => {
  let [valid, anchored] = [0, 0];
  for (let seed = 0; seed < 60 * ROUNDS; seed++) {
    const random = seededRandom(seed);
    const some = (most: number, make: () => string) => Array.from({ length: 1 + random.below(most) }, make);
    const token = () => random.pick(["'a'", "'b'", "'c'"]);
    const rule = (symbols: string[], marks: string[]) =>
      some(2, () => some(3, () => random.pick([token(), ...symbols]) + random.pick(marks)).join(" ")).join(" | ");
    const rules = `s: ${random.pick(["", "'a'?"])} batch* ${random.pick(["", "", "y?"])} EOF;
      batch: ${random.pick(["y? x+ y*", "x+", "x* y x*", "x"])} | ${rule(["x", "y"], ["", "", "?", "+"])};
      x: ${rule(["y"], ["", "", "", "?"])} | 'b' ${token()}; y: ${token()} ${token()}? | 'c';`;
    if (grammarOf(grammar(rules)).data.automaton.anchors) anchored++;
    valid += checkEdits(random, rules, () => some(3, () => token()[1]).join(" "), 14, `seed ${seed}`);
  }
  expect(anchored).toBeGreaterThan(20);
  expect(valid).toBeGreaterThan(250);
});

const [SCRIPT, SELECT] = ["select f ( a ) b from t u ;\ncreate table t\n", "select g ( a + b ) from t ;\n"];

test.each([
  ["statements with optional semicolons", FLAT, "", SCRIPT, "", SELECT],
  ["the statements of one long batch", BATCHES, "", SCRIPT, "", SELECT],
  ["many batches", BATCHES, "", "select a from t u ;\ncreate table t ;\ngo\n", "", SELECT],
  ["elements", MARKUP, "<r>", "<a> x <b/> </a>\n", "</r>", "<c/> y <d/>"],
])("typing among %s reparses a few of them", (_, rules, head, item, tail, typed) => {
  const language = grammar(rules);
  const explore = vi.spyOn(ListGlrParser.prototype, "explore");
  const [small, large] = [60, 1000].map((count) => {
    const at = head.length + item.length * (count / 2 + 3);
    let doc = parse(language, head + item.repeat(count) + tail);
    const costs = Array.from(typed, (insert, i) => {
      explore.mockClear();
      doc = doc.edit([{ from: at + i, to: at + i, insert }]);
      return explore.mock.calls.length;
    });
    expectFresh(doc, doc.text, `${count} items`);
    return Math.max(...costs);
  });
  expect(large).toBeLessThan(300);
  expect(large).toBeLessThan(3 * small);
});

test.each([
  ["many batches", BATCHES, "select a from t u ;\ncreate table t ;\ngo\n", "select +"],
  [
    "a list that a wildcard could also hold",
    "script: list EOF; list: item (';' item)* ';'; item: 'select' ID | 'quote' '(' ~')'* ')';",
    "select a ;\n",
    "a ",
  ],
])("the first error typed in %s is found without reading the whole text", (_, rules, item, insert) => {
  const language = grammar(rules);
  const doc = parse(language, item.repeat(3000));
  const runs = vi.spyOn(Reusable.prototype, "find");
  const edited = doc.edit([{ from: 2000 * item.length, to: 2000 * item.length, insert }]);
  expect(runs.mock.calls.length).toBeLessThan(1500);
  expect(edited.diagnostics).toHaveLength(1);
  expectFresh(edited, edited.text, insert);
});

test("a conflict that the next tokens decide needs no forest", () => {
  const language = grammar("s: (a ';' | b '!')* EOF; a: x '.' ID; b: y '.' ID; x: ID; y: ID;");
  const reduce = vi.spyOn(GlrParser.prototype as never, "reduce");
  const { tree } = parse(language, "p.q; r.s! ".repeat(50));
  expect(tree.children.slice(0, 4).map(({ type }) => type)).toEqual(["a", ";", "b", "!"]);
  expect(reduce).not.toHaveBeenCalled();
});

// The parser, the substring recognizer and edits on random grammars, against brute force and a fresh parse.

import { ANYWHERE, AT_START, grammarOf, Moves, recognizerOf } from "@regraft/core/language";
import { compileGrammar, isFragment, parse } from "regraft";
import { expect, test } from "vitest";
import {
  accepts,
  damage,
  isPrefix,
  isSubstring,
  isSuffix,
  randomGrammar,
  randomSentence,
  randomTokens,
  sourceOf,
  terminalsOf,
} from "./support/grammars.ts";
import { seededRandom } from "./support/random.ts";
import { expectFresh } from "./support/trees.ts";

const ROUNDS = Number(process.env.REGRAFT_ROUNDS ?? 1);

/** Non-correcting recovery by its definition: the indexes of the refused tokens. */
function slowRefusals(rules, tokens) {
  const refused = [];
  let from = 0;
  for (let at = 0; at < tokens.length; at++) {
    if ((from === 0 ? isPrefix : isSubstring)(rules, tokens.slice(from, at + 1))) continue;
    refused.push(at);
    from = at + 1;
  }
  return (from === 0 ? accepts : isSuffix)(rules, tokens.slice(from)) ? refused : [...refused, tokens.length];
}

test("errors, expected tokens and fragments are those of brute force", () => {
  for (let seed = 0; seed < 150 * ROUNDS; seed++) {
    const random = seededRandom(seed);
    const rules = randomGrammar(random);
    const [language, alphabet] = [compileGrammar(sourceOf(rules)), terminalsOf(rules)];
    for (let round = 0; round < 5; round++) {
      const near = damage(random, randomSentence(random, rules, 5), alphabet, random.below(3)).slice(0, 8);
      const tokens = round % 2 ? near : randomTokens(random, alphabet, 6);
      const text = tokens.join(" ");
      const replay = `seed ${seed}: ${text}\n${sourceOf(rules)}`;
      const refused = slowRefusals(rules, tokens);
      const { diagnostics } = parse(language, text);
      expect(
        diagnostics.map(({ from }) => from),
        replay,
      ).toEqual(refused.map((at) => Math.min(2 * at, text.length)));
      expect(isFragment(language, text), replay).toBe(isSubstring(rules, tokens));
      for (const [i, at] of refused.entries()) {
        const before = tokens.slice(i === 0 ? 0 : refused[i - 1] + 1, at);
        const next = alphabet.filter((token) => (i === 0 ? isPrefix : isSubstring)(rules, [...before, token]));
        expect(diagnostics[i].expected.toSorted(), replay).toEqual(
          (i === 0 ? accepts : isSuffix)(rules, before) ? [...next, "end of text"].sort() : next,
        );
      }
    }
  }
});

test("remembered moves are those of the recognizer", () => {
  for (let seed = 0; seed < 150 * ROUNDS; seed++) {
    const random = seededRandom(seed);
    const grammar = grammarOf(compileGrammar(sourceOf(randomGrammar(random))));
    const recognizer = recognizerOf(grammar);
    const moves = new Moves(recognizer, 0);
    for (let walk = 0; walk < 6; walk++) {
      let plain = walk % 2 ? AT_START : recognizer.advance(ANYWHERE, random.below(grammar.terminalCount));
      let remembered = plain;
      for (let step = 0; step < 12; step++) {
        const next = recognizer.expected(plain);
        expect(recognizer.expected(remembered), `seed ${seed}`).toEqual(next);
        if (next.length === 0) break;
        const terminal = random.pick(next);
        plain = recognizer.advance(plain, terminal);
        remembered = moves.from(remembered, terminal).next;
      }
    }
  }
});

/** The same rules with lists, options, hidden rules and precedence thrown in, which makes other tables and trees. */
function embellish(random, rules) {
  const hidden = new Set(["A", "B", "C"].filter(() => random.chance(0.4)));
  const name = (symbol) => (/[a-z]/.test(symbol) ? `"${symbol}"` : hidden.has(symbol) ? `_${symbol}` : symbol);
  const marked = rules.map(({ head, body }) => ({
    head,
    parts: body.map((symbol) => [symbol, random.pick(["", "", "", "", "*", "+", "?"])]),
  }));
  const alternative = ({ parts }, i) =>
    parts.map(([symbol, mark]) => name(symbol) + mark).join(" ") +
    (random.chance(0.3) ? ` -> N${i}` : "") +
    (parts.length > 1 && random.chance(0.3) ? ` @${random.pick(["low", "high"])}` : "");
  const source = [...new Set(rules.map(({ head }) => head))]
    .map(
      (head) =>
        `${name(head)} = ${marked
          .filter((rule) => rule.head === head)
          .map(alternative)
          .join(" | ")};\n`,
    )
    .join("");
  const plain = marked.map(({ head, parts }) => ({
    head,
    body: parts.map(([symbol, mark]) => (mark ? `R${symbol}${mark}` : symbol)),
  }));
  const helpers = new Set(marked.flatMap(({ parts }) => parts.filter(([, mark]) => mark).map((part) => part.join(""))));
  for (const [symbol, mark] of helpers) {
    const head = `R${symbol}${mark}`;
    plain.push({ head, body: mark === "+" ? [symbol] : [] });
    for (const _ of [1, 2]) plain.push({ head, body: mark === "?" ? [symbol] : [head, symbol] });
  }
  return { source: `${source}precedence left low, right high;\nskip /\\s+/;`, plain };
}

/** The one change that turns `before` into `after`. */
function changeBetween(before, after) {
  let [from, tail] = [0, 0];
  while (from < before.length && before[from] === after[from]) from++;
  while (tail < Math.min(before.length, after.length) - from && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { from, to: before.length - tail, insert: after.slice(from, after.length - tail) };
}

test("an edit equals a fresh parse, whatever the grammar", () => {
  let valid = 0;
  for (let seed = 0; seed < 120 * ROUNDS; seed++) {
    const random = seededRandom(seed);
    const { source, plain } = embellish(random, randomGrammar(random));
    const [language, alphabet] = [compileGrammar(source), terminalsOf(plain)];
    let good = randomSentence(random, plain, 30).slice(0, 18);
    let tokens = good;
    let doc = parse(language, tokens.join(" "));
    for (let step = 0; step < 16; step++) {
      tokens = doc.diagnostics.length > 0 && random.chance(0.5) ? good : damage(random, tokens, alphabet, 1);
      const [before, text] = [doc.text, tokens.join(" ")];
      const replay = `seed ${seed}, step ${step}: "${before}" to "${text}"\n${source}`;
      doc = doc.edit([changeBetween(before, text)]);
      expectFresh(doc, text, replay);
      if (tokens.length < 7) expect(doc.diagnostics.length === 0, replay).toBe(accepts(plain, tokens));
      if (doc.diagnostics.length === 0) [good, valid] = [tokens, valid + 1];
    }
  }
  expect(valid).toBeGreaterThan(500);
});

test("text that stays broken keeps every token in its tree", () => {
  const found = 'S = S B S | A | ; A = S "b" "c" | | S "a" "a"; B = ; skip /\\s+/;';
  for (let seed = 0; seed < 100 * ROUNDS; seed++) {
    const random = seededRandom(seed);
    const rules = randomGrammar(random);
    const source = seed % 5 ? sourceOf(rules) : found;
    const alphabet = seed % 5 ? terminalsOf(rules) : ["a", "b", "c"];
    let [doc, tokens] = [parse(compileGrammar(source), ""), []];
    for (let step = 0; step < 16; step++) {
      tokens = damage(random, tokens, alphabet, 1);
      const [before, text] = [doc.text, tokens.join(" ")];
      doc = doc.edit([changeBetween(before, text)]);
      expectFresh(doc, text, `seed ${seed}, step ${step}: "${before}" to "${text}"\n${source}`);
    }
  }
});

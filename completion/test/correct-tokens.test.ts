import { compileGrammar } from "@regraft/core/compiler";
import { parse } from "@regraft/core/document";
import { grammarOf } from "@regraft/core/language";
import { describe, expect, test } from "vitest";
import {
  accepts,
  damage,
  editDistance,
  editsBetween,
  everyText,
  randomGrammar,
  randomSentence,
  randomTokens,
  rulesOf,
  sourceOf,
  terminalsOf,
} from "../../test/support/grammars.ts";
import { seededRandom } from "../../test/support/random.ts";
import { TOO_MUCH } from "../src/correct/chart.ts";
import { pricesOf } from "../src/correct/costs.ts";
import { LEAST, SIDE, scalarKernel, TILE } from "../src/correct/kernel.ts";
import { simdKernel } from "../src/correct/simd-kernel.ts";
import { correctTokens } from "../src/correct/tokens.ts";

const ENGINES = ["earley", "cyk", "tropical", undefined] as const;

/** The correctors on tokens given by name. A name that the grammar lacks is the unknown token. */
function corrector(source) {
  const grammar = grammarOf(compileGrammar(source));
  const names = [...grammar.data.terminals, ...grammar.data.rules].map(({ name }) => name);
  const symbol = (name) => Math.max(1, names.indexOf(name));
  function run(tokens, options?) {
    const found = correctTokens(grammar, tokens.map(symbol), options);
    const result = [...tokens];
    for (const { action, index, terminal } of found.edits.toReversed()) {
      result.splice(index, action === "insert" ? 0 : 1, ...(action === "delete" ? [] : [names[terminal]]));
    }
    return { ...found, result };
  }
  return { grammar, symbol, run };
}

describe("against brute force", () => {
  test("every engine finds a nearest sentence, and the same one", () => {
    for (let seed = 0; seed < 80; seed++) {
      const random = seededRandom(seed);
      const rules = randomGrammar(random);
      const { run } = corrector(sourceOf(rules));
      for (let round = 0; round < 3; round++) {
        const tokens = randomTokens(random, [..."aabbcd"], 8);
        const replay = `seed ${seed}: ${tokens.join(" ")}`;
        const [first, ...others] = ENGINES.map((engine) => run(tokens, { engine }));
        expect([first.distance, first.exact], replay).toEqual([editDistance(rules, tokens), true]);
        expect(accepts(rules, first.result), replay).toBe(true);
        expect(first.edits.length, replay).toBe(first.distance);
        for (const other of others) expect(other, replay).toEqual(first);
      }
    }
  });

  test("with costs for tokens and operations", () => {
    for (let seed = 0; seed < 70; seed++) {
      const random = seededRandom(seed);
      const rules = randomGrammar(random);
      const { grammar, run } = corrector(sourceOf(rules));
      const some = () => ({ insert: 1 + random.below(5), delete: 1 + random.below(5), replace: 1 + random.below(9) });
      const costs = { ...some(), tokens: { [random.pick(terminalsOf(rules))]: some() } };
      const of = (token) => costs.tokens[token] ?? costs;
      const prices = {
        insert: (token) => of(token).insert,
        delete: (token) => of(token).delete,
        replace: (token, by) => Math.max(of(token).replace, of(by).replace),
      };
      const tokens = randomTokens(random, [..."abcd"], 7);
      const least = editDistance(rules, tokens, prices);
      for (const engine of ENGINES) {
        const { distance, result } = run(tokens, { engine, prices: pricesOf(grammar, costs) });
        const found = [distance, editsBetween(tokens, result, prices), accepts(rules, result)];
        expect(found, `seed ${seed}, ${engine}`).toEqual([least, least, true]);
      }
    }
  });

  test("a bound keeps the result exact within it, and within the longer of input and shortest sentence past it", () => {
    for (let seed = 0; seed < 80; seed++) {
      const random = seededRandom(seed);
      const rules = randomGrammar(random);
      const { run } = corrector(sourceOf(rules));
      const tokens = randomTokens(random, [..."abcd"], 8);
      const [least, maxDistance] = [editDistance(rules, tokens), random.below(4)];
      for (const engine of ENGINES) {
        const { distance, exact, result, edits } = run(tokens, { engine, maxDistance });
        const replay = `seed ${seed}, ${engine}`;
        expect([accepts(rules, result), edits.length], replay).toEqual([true, distance]);
        expect(distance, replay).toBeLessThanOrEqual(Math.max(tokens.length, editDistance(rules, [])));
        if (least <= maxDistance) expect(exact, replay).toBe(true);
        if (exact) expect(distance, replay).toBe(least);
      }
    }
  });

  test("what may not come next narrows the language exactly as it does the parser's", () => {
    const texts = everyText([..."abc"], 4);
    let narrowed = 0;
    for (let seed = 0; seed < 70; seed++) {
      const random = seededRandom(seed);
      const rules = randomGrammar(random, { restricted: true });
      const { grammar, run } = corrector(sourceOf(rules));
      const sentences = texts.filter((text) => parse(grammar, text.join(" ")).diagnostics.length === 0);
      if (sentences.length === 0) continue;
      const loose = rules.map(({ head, body }) => ({ head, body }));
      const sample = randomSentence(random, loose, 4);
      if (!accepts(rules, sample)) narrowed++;
      for (const text of [
        sample.slice(0, 4),
        ...sentences.slice(0, 8),
        ...Array.from({ length: 8 }, () => random.pick(texts)),
      ]) {
        const { distance, result } = run(text, { engine: random.pick(ENGINES) });
        const replay = `seed ${seed}: ${text.join(" ")}`;
        expect([accepts(rules, result), editsBetween(text, result)], replay).toEqual([true, distance]);
        expect(distance, replay).toBeLessThanOrEqual(Math.min(...sentences.map((other) => editsBetween(text, other))));
      }
    }
    expect(narrowed).toBeGreaterThan(3);
  });
});

test("the engines agree across many blocks, with small grammars and with large ones", () => {
  const ladder = Array.from({ length: 9 }, (_, i) => `E${i} = E${i} o${i} E${i + 1} | E${i + 1}`);
  const fixed = [rulesOf("S = S S | a S b | c S d | a b | c d"), rulesOf(`${ladder.join(";")}; E9 = a | b E0 c`)];
  for (let seed = 0; seed < 24; seed++) {
    const random = seededRandom(seed);
    const rules = seed < 8 ? fixed[seed % 2] : randomGrammar(random);
    const { run } = corrector(sourceOf(rules));
    const length = random.pick([15, 16, 17, 31, 32, 49, 70]);
    const noise = Array.from({ length }, () => random.pick(terminalsOf(rules)));
    const nearlyValid = damage(random, randomSentence(random, rules, 40).slice(0, 70), terminalsOf(rules), 2);
    for (const tokens of [noise, nearlyValid]) {
      for (const maxDistance of [undefined, 3]) {
        const [first, ...others] = ENGINES.map((engine) => run(tokens, { engine, maxDistance }));
        for (const other of others) expect(other, `seed ${seed}`).toEqual(first);
      }
    }
  }
});

test("the two kernels leave the same numbers, also where sums saturate", () => {
  const random = seededRandom(1);
  const rules = Int32Array.from([0, 1, 2, 1, 1, 0, 0, 2, 2], (symbol) => symbol * TILE);
  const block = 3 * TILE;
  const numbers = Array.from({ length: 3 * block }, () =>
    random.pick([TOO_MUCH, 30_000 + random.below(35_000), random.below(40_000)]),
  );
  for (let tile = 0; tile < 9; tile++) numbers[tile * TILE + LEAST] = tile;
  const [scalar, simd] = [scalarKernel, simdKernel].map((make) => {
    const kernel = make(rules, numbers.length);
    kernel.cells.set(numbers);
    kernel.multiplyBlocks(0, block, 2 * block, 11);
    for (let count = 1; count < SIDE; count++) kernel.multiplyRows(block + count * SIDE, count, 2 * block, count);
    return [...kernel.cells];
  });
  expect(simd).toEqual(scalar);
  expect(simd).not.toEqual(numbers);
});

test.each(ENGINES)("%s gives up when its steps run out", (engine) => {
  const { symbol, grammar } = corrector('Call = "f" | "(" Call ")" | Call "(" ")"; skip /\\s+/;');
  expect(correctTokens(grammar, new Array(60).fill(symbol(")")), { engine, maxSteps: 1000 })).toBeUndefined();
});

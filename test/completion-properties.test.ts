// Completion on random grammars, against brute force.

import { compileGrammar, complete, completeFragment, parse, type SyntaxNode } from "regraft";
import { expect, test } from "vitest";
import {
  accepts,
  damage,
  everyText,
  isPrefix,
  isRule,
  isSubstring,
  type Rules,
  randomGrammar,
  randomSentence,
  randomTokens,
  sourceOf,
  type Tokens,
  terminalsOf,
} from "./support/grammars.ts";
import { type Random, seededRandom } from "./support/random.ts";

function forGrammars(count: number, restricted: boolean, check: (rules: Rules, random: Random, seed: number) => void) {
  for (let seed = 0; seed < count; seed++) {
    const random = seededRandom(seed);
    check(randomGrammar(random, { restricted }), random, seed);
  }
}

const spaced = (tokens: Tokens): string => tokens.map((token) => `${token} `).join("");

function keywordsAt(language, before: Tokens, after: Tokens = []): string[] {
  const { items } = complete(parse(language, `${spaced(before)} ${spaced(after)}`), spaced(before).length);
  return items.flatMap(({ kind, label }) => (kind === "keyword" ? label : [])).sort();
}

/** Each rule among the symbols is replaced by a random text of it. */
function expanded(random: Random, rules: Rules, symbols: readonly string[]): string[] {
  return symbols.flatMap((symbol) =>
    isRule(symbol) ? randomSentence(random, [{ head: "Root", body: [symbol] }, ...rules], 2) : symbol,
  );
}

test("the offers are exactly the tokens that can follow, whatever stands after the cursor", () => {
  forGrammars(150, false, (rules, random, seed) => {
    const [language, alphabet] = [compileGrammar(sourceOf(rules)), terminalsOf(rules)];
    const sentence = randomSentence(random, rules, 8);
    for (let length = 0; length <= Math.min(sentence.length, 6); length++) {
      const before = sentence.slice(0, length);
      const expected = alphabet.filter((token) => isPrefix(rules, [...before, token]));
      for (const after of [[], sentence.slice(length), randomTokens(random, alphabet, 4)]) {
        expect(keywordsAt(language, before, after), `seed ${seed}: ${before}‸${after}`).toEqual(expected);
      }
    }
  });
});

test("where a grammar forbids tokens, each that leads to a sentence is offered and none that is refused", () => {
  forGrammars(120, true, (rules, _, seed) => {
    const language = compileGrammar(sourceOf(rules));
    for (const sentence of everyText(terminalsOf(rules), 3).filter((tokens) => accepts(rules, tokens))) {
      for (const [length, token] of sentence.entries()) {
        const before = sentence.slice(0, length);
        const offers = keywordsAt(language, before);
        expect(offers, `seed ${seed}: ${before}`).toContain(token);
        for (const offer of offers) {
          const text = spaced([...before, offer]);
          const refused = parse(language, text).diagnostics.filter(({ from }) => from < text.length - 1);
          expect(refused, `seed ${seed}: ${text}`).toEqual([]);
        }
      }
    }
  });
});

test("after errors, every offer can follow the tokens since the last of them", () => {
  let checked = 0;
  forGrammars(250, false, (rules, random, seed) => {
    const [language, alphabet] = [compileGrammar(sourceOf(rules)), terminalsOf(rules)];
    const tokens = damage(random, randomSentence(random, rules).slice(0, 10), alphabet, 2);
    const text = spaced(tokens);
    const last = parse(language, text).diagnostics.findLast(({ from }) => from < text.length - 1);
    const stretch = last ? tokens.slice(last.from / 2 + 1) : [];
    for (const offer of stretch.length > 0 ? keywordsAt(language, tokens) : []) {
      expect(isSubstring(rules, [...stretch, offer]), `seed ${seed}: ${tokens} + ${offer}`).toBe(true);
      checked++;
    }
  });
  expect(checked).toBeGreaterThan(50);
});

test("every template and run can follow, and the first offer makes a sentence of an unfinished text", () => {
  let finished = 0;
  forGrammars(250, false, (rules, random, seed) => {
    const language = compileGrammar(sourceOf(rules));
    const sentence = randomSentence(random, rules, 8);
    const before = sentence.slice(0, random.below(Math.min(sentence.length, 5) + 1));
    for (const { kind, label, detail } of complete(parse(language, spaced(before)), spaced(before).length).items) {
      const tokens = [...before, ...expanded(random, rules, label.match(/\w/g) ?? [])];
      if (kind === "keyword" || tokens.length > 14) continue;
      const isFinish = detail === "finishes what is open";
      expect((isFinish ? accepts : isPrefix)(rules, tokens), `seed ${seed}: ${before} + ${label}`).toBe(true);
      if (isFinish) finished++;
    }
  });
  expect(finished).toBeGreaterThan(15);
});

/** The leaves from left to right. Each inner node must be one of the rules. */
function frontierOf(rules: Rules, node: SyntaxNode): string[] {
  if (node.kind !== "rule") return [node.type];
  const body = node.children.map(({ type }) => type).join();
  expect(rules.some((rule) => rule.head === node.type && rule.body.join() === body)).toBe(true);
  return node.children.flatMap((child) => frontierOf(rules, child));
}

test("every completion tree is a derivation, and expanded, a sentence that contains the fragment", () => {
  forGrammars(250, false, (rules, random, seed) => {
    const language = compileGrammar(sourceOf(rules));
    const sentence = randomSentence(random, rules);
    const start = random.below(sentence.length + 1);
    for (const fragment of [sentence.slice(start, start + 4), randomTokens(random, terminalsOf(rules), 4)]) {
      if (fragment.length === 0) continue;
      const replay = `seed ${seed}: ${fragment}`;
      const found = completeFragment(language, spaced(fragment), { limit: 5 });
      expect(found.length > 0, replay).toBe(isSubstring(rules, fragment));
      const sizes = found.map(({ before, after }) => before.length + after.length);
      expect(sizes, replay).toEqual(sizes.toSorted((a, b) => a - b));
      expect(new Set(found.map(({ before, after }) => `${before} ${after}`)).size, replay).toBe(found.length);
      for (const { before, after, tree } of found) {
        const form = [...before, ...fragment, ...after];
        expect([tree.type, ...frontierOf(rules, tree)], replay).toEqual(["S", ...form]);
        const tokens = expanded(random, rules, form);
        if (tokens.length <= 14) expect(accepts(rules, tokens), replay).toBe(true);
      }
    }
  });
});

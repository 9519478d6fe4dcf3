// Small random grammars, and obvious answers about them. Nothing here shares code with the product.
//
// A symbol that starts with a capital is a rule, any other a token. The first rule's head is the start.

import type { Random } from "./random.ts";

export interface PlainRule {
  readonly head: string;
  readonly body: readonly string[];
  /** Tokens that may not come next. Only `accepts` honours it; the other oracles refuse it. */
  readonly notBefore?: readonly string[];
}
export type Rules = readonly PlainRule[];
export type Tokens = readonly string[];

export const isRule = (symbol: string): boolean => /^[A-Z]/.test(symbol);

/** `rulesOf("S = a S b | ; T = c !a")`: symbols are separated by spaces, and `!a` forbids `a` next. */
export function rulesOf(text: string): Rules {
  return text.split(";").flatMap((definition) => {
    const [head, alternatives] = definition.split("=");
    return (alternatives?.split("|") ?? []).map((alternative) => {
      const words = alternative.split(/\s+/).filter(Boolean);
      const notBefore = words.filter((word) => /^!./.test(word)).map((word) => word.slice(1));
      return { head: head.trim(), body: words.filter((word) => !/^!./.test(word)), notBefore };
    });
  });
}

export const terminalsOf = (rules: Rules): string[] =>
  [...new Set(rules.flatMap(({ body }) => body))].filter((symbol) => !isRule(symbol)).sort();

/** The grammar in Regraft's notation. Join tokens with spaces to get a text for it. */
export function sourceOf(rules: Rules): string {
  const spell = (symbol: string) => (isRule(symbol) ? symbol : JSON.stringify(symbol));
  const alternative = ({ body, notBefore }: PlainRule) =>
    [...body.map(spell), ...(notBefore?.length ? [`!(${notBefore.map(spell).join(" | ")})`] : [])].join(" ");
  const definitions = [...new Set(rules.map(({ head }) => head))].map((head) => {
    const alternatives = rules.filter((rule) => rule.head === head).map(alternative);
    return `${head} = ${alternatives.join(" | ")};\n`;
  });
  return `${definitions.join("")}skip /\\s+/;\n`;
}

/**
 * Two to four rules over the tokens a, b and c: often nullable, cyclic, ambiguous or partly useless, but always with a
 * sentence of at most six tokens. With `restricted`, some alternatives have a `notBefore`, which may leave no sentence.
 */
export function randomGrammar(random: Random, { restricted = false } = {}): Rules {
  for (;;) {
    const heads = ["S", "A", "B", "C"].slice(0, 2 + random.below(3));
    const symbol = () => (random.chance(0.55) ? random.pick("abc") : random.pick(heads));
    const distinct = new Map<string, PlainRule>();
    for (const head of heads) {
      for (let left = 1 + random.below(3); left > 0; left--) {
        const body = Array.from({ length: random.pick([0, 1, 1, 2, 2, 2, 3, 3, 4]) }, symbol);
        distinct.set([head, ...body].join(" "), { head, body });
      }
    }
    const rules = [...distinct.values()];
    const terminals = terminalsOf(rules);
    if (terminals.length === 0 || editDistance(rules, []) > 6) continue;
    return rules.map((rule) =>
      restricted && random.chance(0.3) ? { ...rule, notBefore: [random.pick(terminals)] } : rule,
    );
  }
}

/** A sentence of the rules without their `notBefore`. It heads for an end after `expansions` free choices. */
export function randomSentence(random: Random, rules: Rules, expansions = 12): string[] {
  const heights = new Map<string, number>();
  const heightOf = ({ body }: PlainRule) =>
    1 + Math.max(0, ...body.filter(isRule).map((symbol) => heights.get(symbol) ?? Infinity));
  for (const _ of rules) {
    for (const rule of rules) heights.set(rule.head, Math.min(heights.get(rule.head) ?? Infinity, heightOf(rule)));
  }
  const sentence: string[] = [];
  const pending = [rules[0].head];
  for (let symbol = pending.pop(), free = expansions; symbol !== undefined; symbol = pending.pop()) {
    if (!isRule(symbol)) {
      sentence.push(symbol);
      continue;
    }
    const ceiling = free-- > 0 ? Number.MAX_VALUE : (heights.get(symbol) ?? 0);
    const choices = rules.filter((rule) => rule.head === symbol && heightOf(rule) <= ceiling);
    pending.push(...random.pick(choices).body.toReversed());
  }
  return sentence;
}

/** Up to `maxLength` tokens of the alphabet. */
export const randomTokens = (random: Random, alphabet: Tokens, maxLength: number): string[] =>
  Array.from({ length: random.below(maxLength + 1) }, () => random.pick(alphabet));

/** The tokens after `slips` random insertions, deletions and replacements. */
export function damage(random: Random, tokens: Tokens, alphabet: Tokens, slips: number): string[] {
  const damaged = [...tokens];
  for (let slip = 0; slip < slips; slip++) {
    const kind = random.pick(damaged.length ? ["insert", "delete", "replace"] : ["insert"]);
    if (kind === "insert") damaged.splice(random.below(damaged.length + 1), 0, random.pick(alphabet));
    else damaged.splice(random.below(damaged.length), 1, ...(kind === "replace" ? [random.pick(alphabet)] : []));
  }
  return damaged;
}

/** What each edit costs. */
export interface Prices {
  insert(token: string): number;
  delete(token: string): number;
  replace(token: string, by: string): number;
}
const ONE_EACH: Prices = { insert: () => 1, delete: () => 1, replace: () => 1 };

/** The cheapest edits that turn one list into the other, each token being edited once at most. */
export function editsBetween(from: Tokens, to: Tokens, prices = ONE_EACH): number {
  let row = [0];
  for (const [j, token] of to.entries()) row.push(row[j] + prices.insert(token));
  for (const old of from) {
    const next = [row[0] + prices.delete(old)];
    for (const [j, token] of to.entries()) {
      const replaced = row[j] + (old === token ? 0 : prices.replace(old, token));
      next.push(Math.min(replaced, row[j + 1] + prices.delete(old), next[j] + prices.insert(token)));
    }
    row = next;
  }
  return row[to.length];
}

/** A weighted automaton over positions 0..n: what it costs to get from `i` to `j` on one token, or on none. */
interface Walk {
  token(token: string, i: number, j: number): number;
  nothing(i: number, j: number): number;
}

/** The cheapest walk from the first position to the last that spells a sentence, by relaxing until nothing changes. */
function cheapestSentence(rules: Rules, tokens: Tokens, walk: Walk): number {
  const positions = Array.from({ length: tokens.length + 1 }, (_, i) => i);
  const best = new Map(rules.map(({ head }) => [head, positions.map(() => positions.map(() => Infinity))]));
  const cost = (symbol: string, i: number, j: number) =>
    isRule(symbol) ? (best.get(symbol)?.[i][j] ?? Infinity) : walk.token(symbol, i, j);
  for (const i of positions.toReversed()) {
    for (let improved = true; improved; ) {
      improved = false;
      for (const { head, body, notBefore } of rules) {
        let reach = positions.map((j) => (j < i ? Infinity : walk.nothing(i, j)));
        for (const symbol of body) {
          const next = positions.map(() => Infinity);
          for (let k = i; k <= tokens.length; k++) {
            if (reach[k] === Infinity) continue;
            for (let j = k; j <= tokens.length; j++) next[j] = Math.min(next[j], reach[k] + cost(symbol, k, j));
          }
          reach = next;
        }
        const row = best.get(head)?.[i] ?? [];
        for (const j of positions) {
          if (reach[j] >= row[j] || notBefore?.includes(tokens[j])) continue;
          row[j] = reach[j];
          improved = true;
        }
      }
    }
  }
  return cost(rules[0].head, 0, tokens.length);
}

function unrestricted(rules: Rules): Rules {
  if (rules.some(({ notBefore }) => notBefore?.length)) throw new Error("only `accepts` knows about notBefore");
  return rules;
}

/** Whether a sentence is the tokens, with anything before them if `openStart` and after them if `openEnd`. */
function occurs(rules: Rules, tokens: Tokens, openStart: boolean, openEnd: boolean): boolean {
  const isOpen = (i: number) => (openStart && i === 0) || (openEnd && i === tokens.length);
  const token = (token: string, i: number, j: number) =>
    (i === j ? isOpen(i) : j === i + 1 && tokens[i] === token) ? 0 : Infinity;
  return cheapestSentence(rules, tokens, { token, nothing: (i, j) => (i === j ? 0 : Infinity) }) === 0;
}

export const accepts = (rules: Rules, tokens: Tokens): boolean => occurs(rules, tokens, false, false);
export const isPrefix = (rules: Rules, tokens: Tokens): boolean => occurs(unrestricted(rules), tokens, false, true);
export const isSuffix = (rules: Rules, tokens: Tokens): boolean => occurs(unrestricted(rules), tokens, true, false);
export const isSubstring = (rules: Rules, tokens: Tokens): boolean => occurs(unrestricted(rules), tokens, true, true);

/** The cost of the cheapest edits that make the tokens a sentence; Infinity if there is none. */
export function editDistance(rules: Rules, tokens: Tokens, prices = ONE_EACH): number {
  const known = new Map<string, number>();
  const into = (result: Tokens, i: number, j: number): number => {
    const key = `${i} ${j} ${result}`;
    const cost = known.get(key) ?? editsBetween(tokens.slice(i, j), result, prices);
    known.set(key, cost);
    return cost;
  };
  return cheapestSentence(unrestricted(rules), tokens, {
    token: (token, i, j) => into([token], i, j),
    nothing: (i, j) => into([], i, j),
  });
}

/** Every list of at most `maxLength` tokens of the alphabet, shortest first. */
export function everyText(alphabet: Tokens, maxLength: number): Tokens[] {
  const texts: Tokens[] = [[]];
  for (const text of texts) if (text.length < maxLength) texts.push(...alphabet.map((token) => [...text, token]));
  return texts;
}

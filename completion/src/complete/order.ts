// How likely each token is to be the next: how often it follows the tokens before it, weighed by what it would do.

import type { Document } from "@regraft/core/runtime/document";
import { type Context, recognizerOf } from "@regraft/core/runtime/recognizer";
import { countBefore } from "@regraft/core/runtime/stretches";
import { itemsOf, perNumber } from "../fragment/forms.ts";
import { likelihoodsAt } from "./likelihood.ts";
import { type Next, ownShifts } from "./next.ts";
import type { Site } from "./site.ts";
import { isKeyword, isLayout, literalOf, namingProductions, structureOf } from "./structure.ts";

/** What a token does: "names" is for a keyword that the grammar lists among its names. */
type Effect = "continues" | "begins" | "other" | "names";

const W = (globalThis.process?.env.W ?? "2,0.3,1,3").split(",").map(Number);
/** Within a line, and at the start of one. */
const WEIGHTS: Readonly<Record<Effect, readonly [number, number]>> = {
  continues: [W[0], W[3]],
  begins: [W[1], W[2] * 3],
  other: [1, 1],
  names: [0.001, 0.001],
};
/** For a token that lets a refused token after the cursor go on. */
const MENDING_WEIGHT = 100;
/** For a closer that stands after the cursor already. */
const DOUBLING_WEIGHT = 0.001;

/** The key is a state and a terminal that it shifts. */
const effectIn = perNumber((grammar, key): Effect => {
  const { tables, data, terminalCount } = grammar;
  const [state, terminal] = [Math.floor(key / terminalCount), key % terminalCount];
  const items = itemsOf(grammar, ownShifts(grammar, state).get(terminal) as number);
  const isUnderWay = items.some(({ production, dot }) =>
    data.productions[production].symbols.slice(0, dot - 1).some((symbol) => literalOf(grammar, symbol) !== undefined),
  );
  if (isUnderWay) return "continues";
  const naming = namingProductions(grammar);
  if (isKeyword(grammar, terminal) && items.every(({ production }) => naming[production])) return "names";
  const begins = (rule: number): boolean =>
    structureOf(grammar).statements.has(rule) && grammar.leftCorners(rule).includes(terminal);
  return tables.gotosOf(state).some((next) => begins(tables.symbolOf(next))) ? "begins" : "other";
});

/** For each terminal that may come next, its share of the likelihood of them all. */
export function chancesAt(doc: Document, site: Site, { takers }: Next, startsLine: boolean): Map<number, number> {
  const { language, tokens, version } = doc;
  const recognizer = recognizerOf(language);
  const effectsOf = (terminal: number, ready: Context): Effect[] =>
    ready.map(({ state }) => effectIn(language, state * language.terminalCount + terminal));
  const bias = new Map<number, number>();
  for (const [terminal, ready] of takers) {
    bias.set(
      terminal,
      effectsOf(terminal, ready).reduce((most, effect) => Math.max(most, WEIGHTS[effect][startsLine ? 1 : 0]), 0),
    );
  }
  const chances = likelihoodsAt(doc, site, bias);
  const following = tokens.kind(site.next);
  const isRefused = version.refusals[countBefore(version.refusals, site.next)]?.token === site.next;
  let total = 0;
  for (const [terminal, ready] of takers) {
    let chance = chances.get(terminal) as number;
    if (isRefused && site.next < tokens.count && !isLayout(language, following)) {
      if (recognizer.readyFor(recognizer.shift(ready, terminal), following).length > 0) chance *= MENDING_WEIGHT;
    } else if (terminal === following && effectsOf(terminal, ready).includes("continues")) chance *= DOUBLING_WEIGHT;
    chances.set(terminal, chance);
    total += chance;
  }
  return new Map([...chances].map(([terminal, chance]) => [terminal, chance / total]));
}

// How likely each token is to be the next: how often it follows the tokens before it, weighed by what it would do.

import type { Document } from "@regraft/core/runtime/document";
import type { Grammar } from "@regraft/core/runtime/grammar";
import { type Context, recognizerOf } from "@regraft/core/runtime/recognizer";
import { countBefore } from "@regraft/core/runtime/stretches";
import { itemsOf, perNumber } from "../fragment/forms.ts";
import { likelihoodsAt } from "./likelihood.ts";
import { type Next, ownShifts } from "./next.ts";
import type { Site } from "./site.ts";
import { isKeyword, isLayout, isNameClass, literalOf, namedClasses } from "./structure.ts";

/** What a token does to the construct under way. "names" is for a keyword that the grammar lists among its names. */
type Effect = "continues" | "begins" | "names";

const WEIGHTS: Readonly<Record<Effect, number>> = { continues: 3, begins: 1, names: 0.001 };
/** For names, in a language without statistics to say how common they are. */
const NAME_WEIGHT = 10;
/** For a token that lets a refused token after the cursor go on. */
const MENDING_WEIGHT = 100;
/** For a closer that stands after the cursor already. */
const DOUBLING_WEIGHT = 0.001;

/** The key is a state and a terminal that it shifts. */
const effectIn = perNumber((grammar, key): Effect => {
  const { data, terminalCount } = grammar;
  const [state, terminal] = [Math.floor(key / terminalCount), key % terminalCount];
  const items = itemsOf(grammar, ownShifts(grammar, state).get(terminal) as number);
  const isUnderWay = items.some(({ production, dot }) =>
    data.productions[production].symbols.slice(0, dot - 1).some((symbol) => literalOf(grammar, symbol) !== undefined),
  );
  if (isUnderWay) return "continues";
  const naming = namedClasses(grammar);
  return isKeyword(grammar, terminal) && items.every(({ production }) => naming[production] >= 0) ? "names" : "begins";
});

/** That of the weightiest effect that `terminal` has on any of the stacks. */
function weightOf(grammar: Grammar, terminal: number, ready: Context): number {
  let most = 0;
  for (let i = 0; i < ready.length; i++) {
    most = Math.max(most, WEIGHTS[effectIn(grammar, ready[i].state * grammar.terminalCount + terminal)]);
  }
  return most;
}

/** For each terminal that may come next, its share of the likelihood of them all. */
export function chancesAt(doc: Document, site: Site, { takers }: Next): Map<number, number> {
  const { language, tokens, version } = doc;
  const recognizer = recognizerOf(language);
  const bias = new Map<number, number>();
  takers.forEach((ready, terminal) => {
    const isName = !language.data.statistics && isNameClass(language, terminal);
    bias.set(terminal, isName ? NAME_WEIGHT : weightOf(language, terminal, ready));
  });
  const chances = likelihoodsAt(doc, site, bias);
  const following = tokens.kind(site.next);
  const isRefused = version.refusals[countBefore(version.refusals, site.next)]?.token === site.next;
  let total = 0;
  takers.forEach((ready, terminal) => {
    let chance = chances.get(terminal) as number;
    if (terminal === following && weightOf(language, terminal, ready) === WEIGHTS.continues) chance *= DOUBLING_WEIGHT;
    else if (isRefused && site.next < tokens.count && !isLayout(language, following)) {
      if (recognizer.readyFor(recognizer.shift(ready, terminal), following).length > 0) chance *= MENDING_WEIGHT;
    }
    chances.set(terminal, chance);
    total += chance;
  });
  chances.forEach((chance, terminal) => {
    chances.set(terminal, chance / total);
  });
  return chances;
}

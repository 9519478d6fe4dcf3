// How likely each token is to be the next: how often it follows the tokens before it, weighed by what it would do.

import type { Document } from "@regraft/core/document";
import { countBefore } from "@regraft/core/document";
import type { Grammar } from "@regraft/core/language";
import { type Context, recognizerOf } from "@regraft/core/language";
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

/** By terminal, its share of the likelihood of all that may come next. */
export function chancesAt(doc: Document, site: Site, { takers }: Next): Float64Array {
  const { language, tokens, version } = doc;
  const recognizer = recognizerOf(language);
  const terminals = [...takers.keys()];
  const takersOf = (terminal: number): Context => takers.get(terminal) as Context;
  const chances = likelihoodsAt(doc, site, terminals, (terminal) =>
    !language.data.statistics && isNameClass(language, terminal)
      ? NAME_WEIGHT
      : weightOf(language, terminal, takersOf(terminal)),
  );
  const following = tokens.kind(site.next);
  const isRefused = version.refusals[countBefore(version.refusals, site.next)]?.token === site.next;
  const mayMend = isRefused && site.next < tokens.count && !isLayout(language, following);
  let total = 0;
  for (const terminal of terminals) {
    if (
      terminal === language.tables.plain[following] &&
      weightOf(language, terminal, takersOf(terminal)) === WEIGHTS.continues
    ) {
      chances[terminal] *= DOUBLING_WEIGHT;
    } else if (mayMend && recognizer.readyFor(recognizer.shift(takersOf(terminal), terminal), following).length > 0) {
      chances[terminal] *= MENDING_WEIGHT;
    }
    total += chances[terminal];
  }
  for (const terminal of terminals) chances[terminal] /= total;
  return chances;
}

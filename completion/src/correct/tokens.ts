// Exact correction of a list of tokens, apart from any text.
//
// Invariant: the edits turn the input into a sentence, and cost `distance`. Within the bound no cheaper ones exist.

import { LimitError } from "@regraft/core/api";
import { cached } from "@regraft/core/document";
import type { Grammar, LanguageData } from "@regraft/core/language";
import type { TokenEdit } from "../writing/write.ts";
import { type Piece, type Problem, TOO_MUCH } from "./chart.ts";
import { type Prices, pricesOf } from "./costs.ts";
import { CoveringGrammar } from "./covering.ts";
import { fragmentsOf, withSwaps } from "./derived-forms.ts";
import { type Engine, fillChart, MAX_LENGTH, MAX_STEPS } from "./engines.ts";
import { FIRST_HALF, type NormalForm, normalForm } from "./normal-form.ts";
import { retrieve } from "./retrieval.ts";

type Goal = "sentence" | "fragment";

export interface TokenOptions {
  readonly engine?: Engine;
  readonly maxDistance?: number;
  /** From `pricesOf`. */
  readonly prices?: Prices;
  /** A step is about one addition and comparison. */
  readonly maxSteps?: number;
  /** What the input is to become: a sentence by default. */
  readonly goal?: Goal;
}

export interface TokenCorrection {
  /** An indent or a dedent counts half. */
  readonly distance: number;
  /** False if `distance` exceeds `maxDistance`, and is not known to be the least. */
  readonly exact: boolean;
  /** In the order of the result. */
  readonly edits: readonly TokenEdit[];
}

/** The cheapest edits that make a sentence of `input`, whose numbers are terminals; none if that is too much work. */
export function correctTokens(
  language: Grammar,
  input: readonly (number | Piece)[],
  options: TokenOptions = {},
): TokenCorrection | undefined {
  if (input.length > MAX_LENGTH) return undefined;
  const {
    engine,
    maxDistance = Infinity,
    prices = pricesOf(language),
    maxSteps = MAX_STEPS,
    goal = "sentence",
  } = options;
  const { data } = language;
  const { scale, replace } = prices;
  const pieces = input.map((item) =>
    typeof item === "number" ? { symbol: item, deletion: prices.delete[item] / scale } : item,
  );
  const grammar = coveringGrammar(data, prices, goal);
  function leafCost(leaf: number, index: number): number {
    const { symbol, deletion } = pieces[index];
    if (leaf === grammar.junk) return Math.min(deletion * scale, TOO_MUCH);
    const terminal = grammar.terminalOf(leaf);
    const half = grammar.form.halves?.[leaf];
    if (!half) return Math.min(replace(symbol, terminal), TOO_MUCH);
    const other = pieces[half === FIRST_HALF ? index + 1 : index - 1]?.symbol;
    if (other === undefined || !prices.fits(other, symbol, terminal)) return TOO_MUCH;
    return half === FIRST_HALF ? prices.swap : 0;
  }

  const bound = Math.min(Math.floor(maxDistance * scale), TOO_MUCH - 1);
  const problem: Problem = { grammar, pieces, length: pieces.length, leafCost };
  if (pieces.length > 0) {
    const chart = fillChart(problem, engine, bound, maxSteps);
    if (!chart) return undefined;
    const cost = chart(grammar.start, 0, pieces.length);
    if (cost <= bound) {
      return { distance: cost / scale, exact: true, edits: retrieve(problem, chart) };
    }
  }

  const shortest = grammar.nullCosts[grammar.start];
  if (shortest === Infinity) throw new RangeError(`${data.name} has no valid text that can be written`);
  if (shortest >= TOO_MUCH || (pieces.length > 0 && maxDistance * scale >= TOO_MUCH)) {
    throw new LimitError(`the correction costs more than ${Math.floor((TOO_MUCH - 1) / scale)}`);
  }
  const { cost, edits } = align(pieces, grammar.cheapestText(grammar.start), prices);
  return { distance: cost / scale, exact: pieces.length === 0 || cost === bound + 1, edits };
}

/**
 * The approximation of theorem 3.5: edits the input into one fixed sentence. With the shortest, that takes at most as
 * many edits as the longer of the two has tokens. One greedy pass keeps the tokens that they happen to share.
 */
function align(
  pieces: readonly Piece[],
  sentence: readonly number[],
  prices: Prices,
): { cost: number; edits: TokenEdit[] } {
  const edits: TokenEdit[] = [];
  let cost = 0;
  for (let index = 0, at = 0; index < pieces.length || at < sentence.length; ) {
    const surplus = pieces.length - index - (sentence.length - at);
    const terminal = sentence[at];
    const canPair = index < pieces.length && at < sentence.length;
    const paired = canPair ? prices.replace(pieces[index].symbol, terminal) : Infinity;
    if (paired === 0 || (surplus === 0 && paired < Infinity)) {
      if (paired > 0) edits.push({ action: "replace", index, terminal });
      cost += paired;
      index++;
      at++;
    } else if (surplus >= 0) {
      edits.push({ action: "delete", index });
      cost += pieces[index++].deletion * prices.scale;
    } else {
      edits.push({ action: "insert", index, terminal });
      cost += prices.insert[sentence[at++]];
    }
  }
  return { cost, edits };
}

const GRAMMARS_KEPT = 16;
const grammars = new WeakMap<LanguageData, Map<string, CoveringGrammar>>();

function coveringGrammar(data: LanguageData, prices: Prices, goal: Goal): CoveringGrammar {
  const hasSwaps = prices.swap < Infinity;
  const formOf = (): NormalForm => {
    const form = goal === "fragment" ? fragmentsOf(normalForm(data), data.terminals.length) : normalForm(data);
    return hasSwaps ? withSwaps(form) : form;
  };
  const known = cached(grammars, data, () => new Map<string, CoveringGrammar>());
  const key = `${goal} ${hasSwaps} ${prices.insert}`;
  const grammar = known.get(key) ?? new CoveringGrammar(data, formOf(), prices.insert);
  // A map keeps the order of insertion, so its first key is the one that was used longest ago.
  known.delete(key);
  if (known.size === GRAMMARS_KEPT) known.delete([...known.keys()][0]);
  known.set(key, grammar);
  return grammar;
}

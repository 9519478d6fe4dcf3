// Sets up a search in a document, for all of its errors or for some, and ranks what it finds.

import type { Diagnostic } from "@regraft/core/api";
import type { Document } from "@regraft/core/document";
import { type Candidate, Ranking } from "./ranking/ranking.ts";
import { Scorer } from "./ranking/scoring.ts";
import { Search, type Stretch } from "./search/search.ts";
import { Simulator } from "./search/simulator.ts";

const DEFAULT_BUDGET = 500_000;

export interface SearchOptions {
  readonly keepValues?: boolean;
  readonly near?: number;
  /** By default all errors are mended. */
  readonly chooses?: (error: Diagnostic) => boolean;
  readonly budget?: number;
}

/** The best ways to mend one stretch, which all cost the same. None if it has no end that makes a sentence. */
export interface Plan {
  readonly candidates: readonly Candidate[];
  readonly lowerBound: number;
}

/** A plan with up to `most` candidates for each run of errors that is to be mended, in the order of the text. */
export function plansFor(doc: Document, options: SearchOptions, most: number): Plan[] {
  const { keepValues = false, near, chooses, budget = DEFAULT_BUDGET } = options;
  if (!doc.language.hasSentences) throw new RangeError(`${doc.language.name} has no sentence to repair a text into`);
  const simulator = new Simulator(doc, keepValues);
  const ranking = new Ranking(new Scorer(doc, near), most);
  const search = new Search(simulator, ranking, budget);
  const errors = doc.version.refusals.map(({ token }) => simulator.source.wordFrom(token));
  const whole = { from: simulator.source.wordFrom(0), to: simulator.count + 1, errors };
  return (chooses ? chosenStretches(doc, simulator, search, whole, chooses) : [whole]).map((stretch) => {
    const { threads, lowerBound } = search.mend(stretch);
    return { candidates: ranking.best(threads, most), lowerBound };
  });
}

/** Each run of chosen errors is mended from just after the error before it, up to the span of the one after it. */
function chosenStretches(
  doc: Document,
  simulator: Simulator,
  search: Search,
  whole: Stretch,
  chooses: (error: Diagnostic) => boolean,
): Stretch[] {
  const { source } = simulator;
  const errors = doc.diagnostics.map((error) => ({
    word: source.wordFrom(source.tokens.indexAfter(error.from)),
    isChosen: chooses(error),
  }));
  const stretches: Stretch[] = [];
  for (let first = 0; first < errors.length; first++) {
    if (!errors[first].isChosen) continue;
    let end = first;
    while (errors[end]?.isChosen) end++;
    const words = errors.slice(first, end).map(({ word }) => word);
    const past = simulator.after(words[words.length - 1]);
    const from = first === 0 ? whole.from : Math.min(words[0], simulator.after(errors[first - 1].word));
    const next = errors[end]?.word;
    const to =
      next === undefined
        ? whole.to
        : Math.min(next, source.wordFrom((search.spans.at(next, past)?.first ?? next - 1) + 1));
    stretches.push({ from, to: Math.max(to, past), errors: words });
    first = end;
  }
  return stretches;
}

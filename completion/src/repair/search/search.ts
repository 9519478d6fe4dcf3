// Finds the cheapest edits for a stretch of text, and a bound that no repair can go below.
//
// The greedy pass gives a repair. If that has one edit for each invalid span, it is minimal. Otherwise each total cost is
// tried from the lower bound up, with an edit allowed wherever enough is left for the spans still ahead. A short
// text with more errors than that can settle goes to the exact corrector.
//
// Invariant: the bound rises only when a cost has been tried at every word, with every edit.

import { correctTokens } from "../../correct/tokens.ts";
import type { Ranking } from "../ranking/ranking.ts";
import { Greedy } from "./greedy.ts";
import { type InvalidSpan, InvalidSpans } from "./invalid-spans.ts";
import { dependsOnRelexing } from "./relexing-scope.ts";
import type { Simulator } from "./simulator.ts";
import { ascending, sitesBetween, wordsBetween } from "./sites.ts";
import { type Limit, sweep } from "./sweep.ts";
import { cheapest, leastCost, type Thread, type Trail } from "./threads.ts";

/** A part of the text to mend, between two positions, and the words at which its errors show. */
export interface Stretch {
  readonly from: number;
  readonly to: number;
  readonly errors: readonly number[];
}

export interface Found {
  /** All equally cheap. None where the text so far cannot be completed. */
  readonly threads: readonly Thread[];
  readonly lowerBound: number;
  /** Whether the threads hold every repair of their cost, at the words that were tried. */
  readonly isComplete?: boolean;
}

/** Trying every edit at one word takes about this many steps. */
const STEPS_FOR_A_SITE = 100;
/** Each further edit makes a sweep take at least this many times the steps. */
const GROWTH = 3;
const MOST_SWEEPS = 16;
/** How many tokens before an error, or before an edit of the greedy pass, are likely sites. */
const AROUND = 8;
/** How many tokens on either side of them are sites for dearer repairs. */
const NEARBY = 3;
const LONGEST_FOR_CORRECTOR = 160;
/** The corrector's steps are this much smaller. */
const CORRECTOR_STEPS = 100;

export class Search {
  readonly spans: InvalidSpans;

  constructor(
    private readonly simulator: Simulator,
    private readonly ranking: Ranking,
    private readonly budget: number,
  ) {
    this.spans = new InvalidSpans(simulator);
  }

  mend(stretch: Stretch): Found {
    const { simulator } = this;
    const greedy = new Greedy(simulator, this.spans, this.ranking, this.budget, stretch.to);
    const threads = cheapest(greedy.run(simulator.startAt(stretch.from), stretch.from));
    const cost = leastCost(threads);
    if (cost <= 1) return { threads, lowerBound: cost, isComplete: !greedy.hasSkipped };
    if (threads.length === 0 && simulator.insertOnly) return { threads, lowerBound: 1 };

    const deadline = simulator.steps + this.budget;
    const spans = this.spans.disjoint(stretch.errors, simulator.floorAt(stretch.from), deadline);
    // Without layout tokens, each error ends a span of its own, whether or not its start has been looked for.
    const lowerBound = Math.max(1, simulator.indenter ? spans.length : stretch.errors.length);
    const found = { threads, lowerBound };
    if (cost === lowerBound && !greedy.hasSkipped && !greedy.hasDroppedDeadEnds) return { ...found, isComplete: true };
    const deepened = this.deepen(stretch, spans, found, deadline);
    simulator.movesAnyLine = false;
    return this.corrected(stretch, deepened);
  }

  /** The threads that cost up to `slack` more than those found, by edits near the errors and near the best edits. */
  dearer(stretch: Stretch, found: Found, slack: number): readonly Thread[] {
    const { simulator } = this;
    const { from, to, errors } = stretch;
    const cost = leastCost(found.threads);
    const deadline = simulator.steps + this.budget;
    const edited = this.ranking.best(found.threads, 1)[0]?.edits.map(({ index }) => index) ?? [];
    const sites = [...edited, ...errors].flatMap((at) => wordsBetween(simulator.source, at - NEARBY, at + NEARBY));
    const limit = limitFor(cost + slack, this.spans.disjoint(errors, simulator.floorAt(from), deadline));
    simulator.keepsDearer = true;
    const threads = sweep(simulator, [simulator.startAt(from)], from, to, ascending(sites), limit, deadline);
    simulator.keepsDearer = false;
    return (threads ?? []).filter((thread) => thread.cost > cost);
  }

  /** A sweep at the greedy pass's own cost proves nothing, but lets the ranking see the other repairs of that cost. */
  private deepen(stretch: Stretch, spans: readonly InvalidSpan[], found: Found, deadline: number): Found {
    const { simulator } = this;
    const { source } = simulator;
    const { from, to, errors } = stretch;
    const cost = leastCost(found.threads);
    let { lowerBound } = found;
    if (simulator.steps >= deadline) return found;
    const inSpans = ascending(spans.flatMap(({ first, last }) => sitesBetween(source, first, last)));
    const anywhere = (): number[] => {
      const edited = this.ranking.best(found.threads, 1)[0]?.edits.map(({ index }) => index) ?? [];
      const around = ascending([...edited, ...errors]).flatMap((at) => wordsBetween(source, at - AROUND, at + 1));
      return ascending([...inSpans, ...around, ...sitesBetween(source, from, to - 1)]);
    };

    const highest = Math.min(cost, lowerBound + MOST_SWEEPS);
    for (let bound = lowerBound, spent = 0; bound <= highest && simulator.steps + GROWTH * spent < deadline; bound++) {
      const before = simulator.steps;
      const sweepAt = (sites: readonly number[]): readonly Thread[] | null =>
        sweep(simulator, [simulator.startAt(from)], from, to, sites, limitFor(bound, spans), deadline);
      const hasSlack = bound > spans.length;
      simulator.movesAnyLine = hasSlack && bound < cost;
      const likely = hasSlack ? anywhere() : inSpans;
      let threads = sweepAt(likely);
      if (threads?.length === 0 && bound < cost) {
        const ranges = hasSlack ? [{ first: from, last: to - 1 }] : spans;
        const length = ranges.reduce((sum, { first, last }) => sum + last - first + 1, 0);
        const fits = length * STEPS_FOR_A_SITE < deadline - simulator.steps;
        const all = fits ? ranges.flatMap(({ first, last }) => wordsBetween(source, first, last)) : null;
        if (!all || all.length > likely.length) threads = all && sweepAt(all);
      }
      if (threads?.length) return { threads: cheapest(threads), lowerBound, isComplete: true };
      if (threads && bound === lowerBound && bound < cost && !simulator.keepValues && !simulator.insertOnly)
        lowerBound++;
      spent = simulator.steps - before;
    }
    return { threads: found.threads, lowerBound };
  }

  /** The corrector takes whole texts of fixed tokens. It knows neither of words to keep nor of moving a line. */
  private corrected({ from, to, errors }: Stretch, found: Found): Found {
    const { grammar, source, count, keepValues, insertOnly, indenter } = this.simulator;
    const cost = leastCost(found.threads);
    const suits = from === 0 && to > count && count <= LONGEST_FOR_CORRECTOR && !keepValues && !insertOnly && !indenter;
    if (!suits || cost === found.lowerBound || dependsOnRelexing(source, errors)) return found;
    const kinds = Array.from({ length: count }, (_, index) => source.tokens.kind(index));
    const correction = correctTokens(grammar, kinds, {
      maxDistance: cost - 1,
      maxSteps: this.budget * CORRECTOR_STEPS,
    });
    if (!correction) return found;
    if (correction.distance >= cost) return { threads: found.threads, lowerBound: cost };
    let trail: Trail = null;
    for (const edit of correction.edits) trail = { edit: { terminal: kinds[edit.index], ...edit }, before: trail };
    return {
      threads: [{ context: [], cost: correction.distance, trail, lines: null, lexing: null }],
      lowerBound: correction.distance,
    };
  }
}

/** Leaves one edit for each span that lies wholly ahead. It must be asked in the order of the text. */
function limitFor(bound: number, spans: readonly InvalidSpan[]): Limit {
  let begun = 0;
  return (index, isGap) => {
    while (begun < spans.length && spans[begun].first <= index - Number(isGap)) begun++;
    return bound - (spans.length - begun);
  };
}

// Chooses an engine, and keeps it within its budget. The choice depends on the problem alone, never on the platform.

import { type Chart, type Effort, type Problem, TOO_MUCH } from "./chart.ts";
import { cyk, cykEffort } from "./cyk.ts";
import { earley, earleyEffort } from "./earley.ts";
import { tropical, tropicalEffort } from "./tropical.ts";

/**
 * An exact corrector. All give the same result, at different speeds.
 *
 * @inline
 */
export type Engine = "earley" | "cyk" | "tropical";

export const MAX_LENGTH = 4000;
export const MAX_STEPS = 1e10;
const MAX_BYTES = 2 ** 29;
/** What Earley's parser may spend on an input that it can finish only if the distance turns out to be small. */
const STEPS_FOR_TRYING = 1e8;

/** A chart that is exact up to `bound`, or none if that takes more than `maxSteps` or too much memory. */
export function fillChart(
  problem: Problem,
  engine: Engine | undefined,
  bound: number,
  maxSteps: number,
): Chart | undefined {
  const fits = ({ steps, bytes }: Effort): boolean => steps <= maxSteps && bytes <= MAX_BYTES;
  const trial = Math.min(maxSteps, STEPS_FOR_TRYING);
  if (engine === "cyk") return fits(cykEffort(problem)) ? cyk(problem, bound) : undefined;
  if (engine === "earley") return deepen(problem, bound, fits(earleyEffort(problem)) ? Infinity : trial);
  const effort = tropicalEffort(problem);
  if (!fits(effort)) return engine ? undefined : deepen(problem, bound, trial);
  // Earley's parser is by far the fastest when the distance is small, and only trying it tells.
  const chart = engine ? undefined : deepen(problem, bound, Math.min(trial, effort.steps / 8));
  return chart ?? tropical(problem, bound);
}

/** Runs Earley's parser with growing bounds, until it finds a sentence or the bound stops saving much. */
function deepen(problem: Problem, bound: number, maxSteps: number): Chart | undefined {
  const { grammar, length } = problem;
  const worthwhile = earleyEffort(problem).steps / 16;
  const cheapestEdit = grammar.nullCosts.reduce((least, cost) => (cost > 0 && cost < least ? cost : least), TOO_MUCH);
  for (let spent = 0, tried = Math.min(bound, cheapestEdit); ; ) {
    const { chart, steps } = earley(problem, tried, maxSteps - spent);
    if (!chart || tried === bound || chart(grammar.start, 0, length) <= tried) return chart;
    spent += steps;
    tried = steps > worthwhile ? bound : Math.min(bound, tried + Math.max(cheapestEdit, tried >> 1));
  }
}

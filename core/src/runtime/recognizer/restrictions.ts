// Sorts terminals by which `notBefore` lists name them. An automatic semicolon names nearly all terminals, but they
// fall into a few such classes, and reductions treat the terminals of one class alike.

import { perGrammar } from "../language/grammar.ts";
import type { StateSet } from "./state-sets.ts";

/** Terminals of one class that some states shift, and that a reduction of those states does not allow. */
export interface Restricted {
  readonly terminals: readonly number[];
  readonly allows: (production: number) => boolean;
}

export const restrictionsOf = /* @__PURE__ */ perGrammar(({ data, tables }) => {
  const lists = data.terminals.map(() => "");
  for (const [index, { notBefore = [] }] of data.productions.entries()) {
    for (const terminal of notBefore) lists[terminal] += ` ${index}`;
  }
  // A class is named by its last terminal.
  const classes = new Map(lists.map((key, terminal) => [key, terminal]));
  const classOf = lists.map((key) => classes.get(key) as number);
  const barredClasses = data.productions.map(({ notBefore = [] }) => notBefore.filter((one) => classOf[one] === one));
  const known = new WeakMap<StateSet, readonly Restricted[]>();

  return (set: StateSet): readonly Restricted[] => {
    let restricted = known.get(set);
    if (!restricted) {
      const groups = set.states.flatMap((state) =>
        tables.reductionsOf(state).flatMap((production, i) => (i % 2 ? [] : barredClasses[production])),
      );
      restricted = [...new Set(groups)]
        .sort((a, b) => a - b)
        .map((group) => ({
          terminals: set.shifts.filter((terminal) => classOf[terminal] === group),
          allows: (production: number) => !barredClasses[production].includes(group),
        }));
      known.set(set, restricted);
    }
    return restricted;
  };
});

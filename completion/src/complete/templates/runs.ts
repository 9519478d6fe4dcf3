// The keywords that a keyword forces after itself, such as `BY` after `ORDER`.

import type { Grammar } from "@regraft/core/language";
import { type Context, recognizerOf, StackNode } from "@regraft/core/language";
import { itemsOf, perNumber } from "../../fragment/forms.ts";
import { nextIn, ownShifts } from "../next.ts";
import { isKeyword } from "../structure.ts";

const LONGEST_RUN = 6;

/** The keyword `terminal`, which `takers` can shift, and then each keyword that is the only token to follow. */
export function runFrom(grammar: Grammar, takers: Context, terminal: number): readonly number[] {
  const known = takers.length === 1 ? fixedRun(grammar, takers[0].state * grammar.terminalCount + terminal) : null;
  return known ?? (follow(grammar, takers, terminal, true) as number[]);
}

/** Null where the run depends on the stack below. The key is a state and a terminal that it shifts. */
const fixedRun = perNumber((grammar, key) => {
  const state = Math.floor(key / grammar.terminalCount);
  return follow(grammar, [new StackNode(state, null, 0)], key % grammar.terminalCount, false);
});

function follow(grammar: Grammar, takers: Context, terminal: number, mayReduce: boolean): number[] | null {
  const run = [terminal];
  for (let ready = takers; run.length < LONGEST_RUN; ) {
    const last = run[run.length - 1];
    if (ready.some(({ state }) => leavesChoice(grammar, state * grammar.terminalCount + last))) break;
    const context = recognizerOf(grammar).shift(ready, last);
    const reduces = context.some(({ state }) => isReducible(grammar, state));
    if (reduces && !mayReduce) return null;
    const next = nextIn(grammar, context, reduces);
    const [only] = next.takers;
    if (next.takers.size !== 1 || next.canEnd || !isKeyword(grammar, only[0])) break;
    run.push(only[0]);
    ready = only[1];
  }
  return run;
}

/** A soft keyword is taken as the keyword, so its reading as a name is not reduced. */
const isReducible = perNumber(
  (grammar, state) =>
    grammar.tables.gotosOf(state).length > 0 ||
    itemsOf(grammar, state).some(
      ({ production, dot }) =>
        dot === grammar.tables.lengthOf[production] && !grammar.data.productions[production].leaf,
    ),
);

/** Whether several tokens can follow, whatever lies below. The key is a state and a terminal that it shifts. */
const leavesChoice = perNumber((grammar, key) => {
  const { tables, data, terminalCount } = grammar;
  const state = Math.floor(key / terminalCount);
  const tops = new Set([ownShifts(grammar, state).get(key % terminalCount) as number]);
  for (const top of tops) {
    if (ownShifts(grammar, top).size > 1) return true;
    for (const { production } of itemsOf(grammar, top)) {
      const { rule, symbols, leaf, notBefore } = data.productions[production];
      if (symbols.length === 1 && !leaf && !notBefore) tops.add(tables.action(state, rule));
    }
  }
  return false;
});

// Finds the reductions that a hole may follow: the LALR(1) lookaheads of DeRemer and Pennello, for one terminal.

import type { Grammar } from "../runtime/language/grammar.ts";

/** The state that a symbol leads to. Unlike `tables.action`, it fills no rows. */
export type Transitions = (state: number, symbol: number) => number | undefined;

export function transitionsOf({ data, tables, terminalCount }: Grammar): Transitions {
  const { lists, states } = data.automaton;
  const bySymbol: Map<number, number>[] = [];
  return (state, symbol) => {
    const list = states[state][symbol < terminalCount ? 1 : 2];
    bySymbol[list] ??= new Map(lists[list].map((next) => [tables.symbolOf(next), next]));
    return bySymbol[list].get(symbol);
  };
}

/** For each state, the productions to reduce before a hole. `shiftsHole` tells the states in which one can stand. */
export function reductionsBeforeHole(
  grammar: Grammar,
  next: Transitions,
  shiftsHole: readonly boolean[],
): Set<number>[] {
  const { tables, data } = grammar;
  const isNullable = (symbol: number): boolean => grammar.shortest(symbol) === 0;
  const reads = shiftsHole.map((_, state) => {
    const reached = new Set([state]);
    for (const at of reached) {
      if (shiftsHole[at]) return true;
      for (const after of tables.gotosOf(at)) if (isNullable(tables.symbolOf(after))) reached.add(after);
    }
    return false;
  });

  // Pairs of a state and a rule that a hole may follow there.
  const followed = new Set<number>();
  for (const state of reads.keys()) {
    for (const after of tables.gotosOf(state)) {
      if (reads[after]) followed.add(state * tables.symbolCount + tables.symbolOf(after));
    }
  }
  const lastSolid = data.productions.map(({ symbols }) => symbols.findLastIndex((symbol) => !isNullable(symbol)));
  const found = reads.map(() => new Set<number>());
  for (const pair of followed) {
    const origin = Math.floor(pair / tables.symbolCount);
    for (const production of grammar.productionsOf(pair % tables.symbolCount)) {
      const { symbols } = data.productions[production];
      let state: number | undefined = origin;
      for (let dot = 0; dot < symbols.length && state !== undefined; dot++) {
        if (dot >= lastSolid[production] && symbols[dot] >= grammar.terminalCount) {
          followed.add(state * tables.symbolCount + symbols[dot]);
        }
        state = next(state, symbols[dot]);
      }
      if (state !== undefined) found[state].add(production);
    }
  }
  return found;
}

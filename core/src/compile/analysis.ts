// Facts about plain productions: which are useful, which symbols can be empty, and which productions form cycles.

import type { Production } from "../runtime/language/language-data.ts";
import { components, Edges, reachable } from "./tables/graph.ts";

export interface PlainGrammar {
  readonly terminalCount: number;
  readonly symbolCount: number;
  readonly productions: readonly Production[];
  /** For each terminal, the one of which it is a variant. */
  readonly plain?: readonly (number | undefined)[];
  /** The copies that nonassociative.ts made, and the rule of each. */
  readonly originals?: ReadonlyMap<number, number>;
}

/** Marks the symbols that derive some string of the `given` terminals. With none given, those that can be empty. */
export function deriving(grammar: PlainGrammar, given: Iterable<number> = []): Uint8Array {
  const { symbolCount, productions } = grammar;
  const uses = new Edges();
  const found = new Set(given);
  const waiting = productions.map(({ rule, symbols }, index) => {
    for (const symbol of symbols) uses.add(symbol, index);
    if (symbols.length === 0) found.add(rule);
    return symbols.length;
  });
  const { starts, targets } = uses.toGraph(symbolCount);
  const marks = new Uint8Array(symbolCount);
  for (const symbol of found) {
    marks[symbol] = 1;
    for (const user of targets.subarray(starts[symbol], starts[symbol + 1])) {
      if (--waiting[user] === 0) found.add(productions[user].rule);
    }
  }
  return marks;
}

/** The symbols that the start rule leads to. */
export function usedSymbols({ terminalCount, symbolCount, productions }: PlainGrammar): Set<number> {
  const edges = new Edges();
  for (const { rule, symbols } of productions) for (const symbol of symbols) edges.add(rule, symbol);
  return reachable(edges.toGraph(symbolCount), [terminalCount]);
}

/** Production 0, and those that take part in some sentence. */
export function usefulProductions(grammar: PlainGrammar, productive: Uint8Array): Production[] {
  const productions = grammar.productions.filter(
    ({ rule, symbols }) => rule === grammar.terminalCount || symbols.every((symbol) => productive[symbol]),
  );
  const used = usedSymbols({ ...grammar, productions });
  return productions.filter(({ rule }) => used.has(rule));
}

/** The components of the graph from each rule to the symbols that can make up the whole of a production of it. */
function wholes(grammar: PlainGrammar): ReturnType<typeof components> & { loneSymbols: (readonly number[])[] } {
  const nullable = deriving(grammar);
  const edges = new Edges();
  const loneSymbols = grammar.productions.map(({ rule, symbols }) => {
    const solid = symbols.filter((symbol) => !nullable[symbol]);
    const lone = solid.length === 0 ? symbols : solid.length === 1 ? solid : [];
    for (const symbol of lone) edges.add(rule, symbol);
    return lone;
  });
  return { ...components(edges.toGraph(grammar.symbolCount)), loneSymbols };
}

/** All symbols, each after those that can make up the whole of it. */
export function innerFirst(grammar: PlainGrammar): Int32Array {
  return wholes(grammar).order;
}

/** The productions, with `cyclic` set where one helps to derive a rule from itself alone. */
export function markCycles(grammar: PlainGrammar): Production[] {
  const { leader, loneSymbols } = wholes(grammar);
  return grammar.productions.map((production, index) => {
    const cyclic = loneSymbols[index].some((symbol) => leader[symbol] === leader[production.rule]);
    return cyclic ? { ...production, cyclic } : production;
  });
}

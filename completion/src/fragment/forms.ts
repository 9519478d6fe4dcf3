// The simplest ways to write what a text lacks. Completion trees and templates are both made of these.

import { type Context, type Grammar, perGrammar, recognizerOf } from "@regraft/core/language";

/** Wraps `make` so that it runs once for each grammar and number. */
export function perNumber<T>(make: (grammar: Grammar, key: number) => T): (grammar: Grammar, key: number) => T {
  const tablesOf = perGrammar(() => new Map<number, T>());
  return (grammar, key) => {
    const known = tablesOf(grammar);
    let value = known.get(key);
    if (value === undefined) {
      value = make(grammar, key);
      known.set(key, value);
    }
    return value;
  };
}

/** How a part that is still to be written is shown. */
export const placeholder = (name: string): string => `‹${name}›`;

/** Whether the compiler made `symbol` for a group or a list, so that its name means nothing to a reader. */
export function isGroup(grammar: Grammar, symbol: number): boolean {
  const rule = grammar.rule(symbol);
  return !!rule?.generated && rule.reads === undefined;
}

/** The symbols in the grammar's own words: terminals and written rules. */
export function withoutGroups(grammar: Grammar, symbols: readonly number[]): number[] {
  return [...grammar.yields.expand(symbols, (symbol) => isGroup(grammar, symbol))];
}

/** One of the shortest lists of terminals that a symbol stands for. */
export function shortestText(grammar: Grammar, symbol: number): number[] {
  return [...grammar.yields.expand([symbol])];
}

/** A production of which `dot` symbols are recognized. */
export interface Item {
  readonly production: number;
  readonly dot: number;
}

/** The productions under way in a state. */
export const itemsOf: (grammar: Grammar, state: number) => readonly Item[] = perNumber((grammar, state) => {
  const kernel = grammar.tables.kernelOf(state);
  return kernel.flatMap((production, i) => (i % 2 === 0 ? { production, dot: kernel[i + 1] } : []));
});

/**
 * Pruning rule 3 of Rekers and Koorn: of the items with the same rule and the same beginning, only the ones with the
 * shortest rest. One that `notBefore` may bar displaces no other.
 */
export const simplestItems: (grammar: Grammar, state: number) => readonly Item[] = perNumber((grammar, state) => {
  const shortest = new Map<string, number>();
  const measured = itemsOf(grammar, state).map((item) => {
    const { rule, symbols, notBefore } = grammar.data.productions[item.production];
    const key = `${rule} ${symbols.slice(0, item.dot)}`;
    const { length } = withoutGroups(grammar, symbols.slice(item.dot));
    if (!notBefore?.length) shortest.set(key, Math.min(length, shortest.get(key) ?? Infinity));
    return { item, key, length };
  });
  return measured.filter(({ key, length }) => length <= (shortest.get(key) ?? Infinity)).map(({ item }) => item);
});

/** A few rules can have a shortest text of any length, so there is a bound on what is tried. */
const LONGEST_SAMPLE = 1000;
const MOST_SAMPLES = 6;

/** Short texts that a symbol stands for, one for each of its shortest productions. */
const samplesOf = perNumber((grammar, symbol): readonly (readonly number[])[] => {
  if (symbol < grammar.terminalCount) return [[symbol]];
  const lengthOf = (symbols: readonly number[]): number => symbols.reduce((sum, s) => sum + grammar.shortest(s), 0);
  return grammar
    .productionsOf(symbol)
    .map((production) => grammar.data.productions[production].symbols)
    .filter((symbols) => lengthOf(symbols) <= LONGEST_SAMPLE)
    .sort((a, b) => lengthOf(a) - lengthOf(b))
    .slice(0, MOST_SAMPLES)
    .map((symbols) => [...grammar.yields.expand(symbols)]);
});

/** Up to `most` contexts that some text for `symbol` leads to from one of `contexts`. */
export function contextsAfter(grammar: Grammar, contexts: readonly Context[], symbol: number, most: number): Context[] {
  const recognizer = recognizerOf(grammar);
  const found: Context[] = [];
  for (const sample of samplesOf(grammar, symbol)) {
    for (let context of contexts) {
      for (let i = 0; i < sample.length && context.length > 0; i++) context = recognizer.advance(context, sample[i]);
      if (context.length > 0 && found.push(context) === most) return found;
    }
  }
  return found;
}

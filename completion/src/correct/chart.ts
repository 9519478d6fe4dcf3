// What the three engines have in common: the problem they are given, and the chart they fill.

import type { CoveringGrammar } from "./covering.ts";

/** Costs are kept in 16 bits. This one stands for every cost past the bound. */
export const TOO_MUCH = 0xffff;

/** A token with a cost of its own for deleting it. */
export interface Piece {
  readonly symbol: number;
  /** Counted as `distance` is. */
  readonly deletion: number;
}

export interface Problem {
  readonly grammar: CoveringGrammar;
  readonly pieces: readonly Piece[];
  /** How many items the input has. */
  readonly length: number;
  /** What it costs for one of the grammar's `leaves` to derive the item at `index`; at most TOO_MUCH. */
  leafCost(symbol: number, index: number): number;
}

/**
 * What it costs for `symbol` to derive the items `from..to`, which are not none. It is exact for every part of a
 * cheapest derivation of the whole input that stays within the bound, and never too low.
 */
export type Chart = (symbol: number, from: number, to: number) => number;

/** What a run needs at most. A step is about one addition and comparison. */
export interface Effort {
  readonly steps: number;
  readonly bytes: number;
}

/** Rows of numbers for each symbol: those of `symbol` lie in `values` from `starts[symbol]` to `starts[symbol + 1]`. */
export interface Table {
  readonly starts: Int32Array;
  readonly values: Int32Array;
}

export function flatten<Item>(groups: readonly (readonly Item[])[], row: (item: Item) => number[]): Table {
  const starts = new Int32Array(groups.length + 1);
  const values: number[] = [];
  for (const [symbol, group] of groups.entries()) {
    for (const item of group) values.push(...row(item).map((value) => Math.min(value, 2 ** 29)));
    starts[symbol + 1] = values.length;
  }
  return { starts, values: Int32Array.from(values) };
}

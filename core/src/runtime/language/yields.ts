// The shortest yield of each rule: the cheapest list of terminals that it can stand for.
//
// Invariant: the chosen productions never lead from a rule back to itself, so expanding a rule comes to an end.

interface Derivation {
  readonly rule: number;
  readonly symbols: readonly number[];
}

/** One avoided terminal outweighs this many steps of a derivation. */
const AVOIDED = 1 << 16;

export class Yields {
  /** For each symbol, what its yield costs; Infinity if it has none. */
  readonly costs: Float64Array;
  /** For each rule that has a yield, the production that gives it. Otherwise -1. */
  readonly chosen: Int32Array;

  /**
   * `costOf` prices the terminals, and gives Infinity for rules and for terminals that may not be used. A tie goes to
   * the fewest terminals that `isAvoided`, then to the fewest steps, then to the earlier production.
   */
  constructor(
    private readonly productions: readonly Derivation[],
    symbolCount: number,
    costOf: (symbol: number) => number,
    isAvoided?: (symbol: number) => boolean,
  ) {
    const costs = Float64Array.from({ length: symbolCount }, (_, symbol) => costOf(symbol));
    const ties = costs.map((_, symbol) => (isAvoided?.(symbol) ? AVOIDED : 0));
    const chosen = new Int32Array(symbolCount).fill(-1);
    for (let hasImproved = true; hasImproved; ) {
      hasImproved = false;
      // Rules are mostly written from the top down, so this order settles in a few rounds.
      for (let index = productions.length - 1; index >= 0; index--) {
        const { rule, symbols } = productions[index];
        let cost = 0;
        let tie = 1;
        for (const symbol of symbols) {
          cost += costs[symbol];
          tie += ties[symbol];
        }
        if (cost === Infinity || (cost - costs[rule] || tie - ties[rule] || index - chosen[rule]) >= 0) continue;
        costs[rule] = cost;
        ties[rule] = tie;
        chosen[rule] = index;
        hasImproved = true;
      }
    }
    this.costs = costs;
    this.chosen = chosen;
  }

  /** The symbols, with each rule that `opens` replaced by its yield. It is lazy, as a yield can be exponentially long. */
  *expand(symbols: readonly number[], opens?: (rule: number) => boolean, isBackwards = false): Generator<number> {
    const inOrder = (parts: readonly number[]): number[] => (isBackwards ? [...parts] : parts.toReversed());
    const pending = inOrder(symbols);
    for (let symbol = pending.pop(); symbol !== undefined; symbol = pending.pop()) {
      if (this.chosen[symbol] < 0 || opens?.(symbol) === false) yield symbol;
      else if (this.costs[symbol] > 0) pending.push(...inOrder(this.productions[this.chosen[symbol]].symbols));
    }
  }
}

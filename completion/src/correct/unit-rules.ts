// Applies the unit rules to one cell of a chart.
//
// The paper removes unit rules by giving `A` every rule of each `B` that it reaches through them. Since any symbol can
// be inserted, `A` reaches nearly every `B`, and the grammar's size is squared. So a small grammar has its chains of
// unit rules replaced by their total costs, which take one pass, and a large one has them followed in each cell.

import { flatten, type Table, TOO_MUCH } from "./chart.ts";
import type { CoveringGrammar } from "./covering.ts";

const SMALL_GRAMMAR = 32;

export class UnitRules {
  /** For each body: head, cost. */
  private readonly byBody: Table;
  /** Each symbol comes after those that it derives, as far as cycles allow. */
  private readonly order: Int32Array;
  private readonly lowered: Uint8Array;
  /** For each head: a symbol that it reaches, and the cost of the cheapest chain. */
  private readonly chains: Table | undefined;

  constructor(grammar: CoveringGrammar) {
    const { symbolCount, units } = grammar;
    this.byBody = flatten(
      grammar.group(units, ({ body }) => body),
      ({ head, cost }) => [head, cost],
    );
    this.order = bodiesFirst(grammar);
    this.lowered = new Uint8Array(symbolCount);
    if (symbolCount > SMALL_GRAMMAR) return;
    const chains = Array.from({ length: symbolCount }, (): number[][] => []);
    for (let body = 0; body < symbolCount; body++) {
      const cell = new Uint16Array(symbolCount).fill(TOO_MUCH);
      cell[body] = 0;
      this.follow(cell, TOO_MUCH - 1);
      for (const [head, cost] of cell.entries()) if (head !== body && cost < TOO_MUCH) chains[head].push([body, cost]);
    }
    this.chains = flatten(chains, (chain) => chain);
  }

  /** Lowers each symbol's cost in `cell` as far as unit rules can, and sets costs past `bound` to TOO_MUCH. */
  close(cell: Uint16Array, bound: number): void {
    if (!this.chains) {
      this.follow(cell, bound);
      return;
    }
    const { starts, values } = this.chains;
    for (let head = 0, at = 0; head < cell.length; head++) {
      let best = cell[head];
      for (const end = starts[head + 1]; at < end; at += 2) best = lesser(best, cell[values[at]] + values[at + 1]);
      cell[head] = best > bound ? TOO_MUCH : best;
    }
  }

  private follow(cell: Uint16Array, bound: number): void {
    const { order, lowered } = this;
    const { starts, values } = this.byBody;
    let pending = 0;
    for (let symbol = 0; symbol < cell.length; symbol++) {
      if (cell[symbol] > bound) cell[symbol] = TOO_MUCH;
      else {
        lowered[symbol] = 1;
        pending++;
      }
    }
    while (pending > 0) {
      for (let index = 0; index < order.length && pending > 0; index++) {
        const body = order[index];
        if (lowered[body] === 0) continue;
        lowered[body] = 0;
        pending--;
        for (let at = starts[body], end = starts[body + 1]; at < end; at += 2) {
          const head = values[at];
          const cost = cell[body] + values[at + 1];
          if (cost >= cell[head] || cost > bound) continue;
          cell[head] = cost;
          pending += 1 - lowered[head];
          lowered[head] = 1;
        }
      }
    }
  }
}

/** The minimum without a branch, which the processor could not predict. */
function lesser(a: number, b: number): number {
  return a + ((b - a) & ((b - a) >> 31));
}

function bodiesFirst({ symbolCount, unitsByHead }: CoveringGrammar): Int32Array {
  const order: number[] = [];
  const seen = new Uint8Array(symbolCount);
  // A symbol is on the stack as itself until it is opened, and then as its complement.
  const stack = Array.from({ length: symbolCount }, (_, symbol) => symbol);
  for (let symbol = stack.pop(); symbol !== undefined; symbol = stack.pop()) {
    if (symbol < 0) order.push(~symbol);
    else if (!seen[symbol]) {
      seen[symbol] = 1;
      stack.push(~symbol);
      for (const { body } of unitsByHead[symbol]) stack.push(body);
    }
  }
  return Int32Array.from(order);
}

// Algorithm 1 of Rajasekaran and Nicolae: CYK over the covering grammar, with costs in place of truth values.
//
// costs[(symbol * size + from) * size + to] is the cost of `from..to`, and is mirrored at [.. to .. from], so that the
// innermost loop reads both of its operands in order.

import { type Chart, type Effort, type Problem, TOO_MUCH } from "./chart.ts";
import { UnitRules } from "./unit-rules.ts";

export function cykEffort({ grammar, length }: Problem): Effort {
  const perCell = grammar.pairs.length * (length / 3 + 10) + 3 * grammar.units.length + 10 * grammar.symbolCount;
  return { steps: (length * length * perCell) / 2, bytes: 2 * grammar.symbolCount * (length + 1) ** 2 };
}

export function cyk({ grammar, length, leafCost }: Problem, bound: number): Chart {
  const { symbolCount, pairs, leaves } = grammar;
  const size = length + 1;
  const units = new UnitRules(grammar);
  const costs = new Uint16Array(symbolCount * size * size).fill(TOO_MUCH);
  // How far a symbol's costs stay within the bound, from and to each position: all that is worth trying.
  const lastEnd = new Int32Array(symbolCount * size);
  const firstStart = new Int32Array(symbolCount * size).fill(size);
  const cell = new Uint16Array(symbolCount);

  for (let span = 1; span <= length; span++) {
    for (let from = 0, to = span; to <= length; from++, to++) {
      cell.fill(TOO_MUCH);
      if (span === 1) for (const leaf of leaves) cell[leaf] = leafCost(leaf, from);
      for (const { head, left, right } of pairs) {
        const leftRow = left * size + from;
        const rightRow = right * size + to;
        const first = Math.max(from + 1, firstStart[rightRow]);
        const last = Math.min(to - 1, lastEnd[leftRow]);
        let best = cell[head];
        for (let middle = first; middle <= last; middle++) {
          const cost = costs[leftRow * size + middle] + costs[rightRow * size + middle];
          if (cost < best) best = cost;
        }
        cell[head] = best;
      }
      units.close(cell, bound);
      for (let symbol = 0; symbol < symbolCount; symbol++) {
        if (cell[symbol] === TOO_MUCH) continue;
        costs[(symbol * size + from) * size + to] = cell[symbol];
        costs[(symbol * size + to) * size + from] = cell[symbol];
        lastEnd[symbol * size + from] = to;
        firstStart[symbol * size + to] = from;
      }
    }
  }
  return (symbol, from, to) => costs[(symbol * size + from) * size + to];
}

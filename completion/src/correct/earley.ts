// Aho and Peterson's corrector: Earley's parser over the covering grammar, keeping the least cost of each item.
//
// Invariant: an item is kept only if its cost, added to the least cost at which its rule was predicted, is within the
// bound. That drops nothing from a derivation within the bound, and leaves few items when the bound is small.
//
// A rule has at most two symbols, so an item is a prediction, a rule that waits for its second symbol, or a completed
// symbol. No rule is empty, so the completions of a column can be settled from the latest origin to the earliest.

import { cached } from "@regraft/core/document";
import { type Chart, type Effort, flatten, type Problem, type Table, TOO_MUCH } from "./chart.ts";
import type { CoveringGrammar } from "./covering.ts";

/** What making an item counts for, beside the one step of looking at it. */
const STEPS_PER_ITEM = 10;

export function earleyEffort({ grammar, length }: Problem): Effort {
  const { pairs, units, symbolCount } = grammar;
  const perCell = pairs.length * (length + 2 * STEPS_PER_ITEM) + 6 * units.length + 2 * STEPS_PER_ITEM * symbolCount;
  const cells = (length * (length + 1)) / 2;
  return { steps: cells * perCell, bytes: cells * (8 * pairs.length + 8 * symbolCount) };
}

interface Tables {
  /** For each head: a symbol that it can start with, and the cost of what is inserted beside that. */
  readonly predictions: Table;
  /** For each body: head, cost. */
  readonly units: Table;
  /** For each left symbol: head, right symbol. */
  readonly pairs: Table;
}
const tables = new WeakMap<CoveringGrammar, Tables>();

function buildTables(grammar: CoveringGrammar): Tables {
  const starts = [...grammar.pairs.map(({ head, left }) => ({ head, body: left, cost: 0 })), ...grammar.units];
  const index = <Rule>(rules: readonly Rule[], key: (rule: Rule) => number, row: (rule: Rule) => number[]) =>
    flatten(grammar.group(rules, key), row);
  return {
    predictions: index(
      starts,
      ({ head }) => head,
      ({ body, cost }) => [body, cost],
    ),
    units: index(
      grammar.units,
      ({ body }) => body,
      ({ head, cost }) => [head, cost],
    ),
    pairs: index(
      grammar.pairs,
      ({ left }) => left,
      ({ head, right }) => [head, right],
    ),
  };
}

/** The parse list of one position. A cost and a position share a number, with the cost in the low 16 bits. */
interface Column {
  /** The least cost of the input before here with which each symbol is predicted. */
  readonly predicted: Uint16Array;
  /** For each awaited symbol: head, origin and cost. */
  readonly waiting: Table;
  /** For each origin, counted back from here: symbol, cost. */
  readonly completed: Table;
}

/** The chart, or none if it takes more than `maxSteps`; and the steps taken. */
export function earley(problem: Problem, bound: number, maxSteps: number): { chart?: Chart; steps: number } {
  const parser = new Parser(problem, bound);
  const { columns } = parser;
  while (columns.length <= problem.length && parser.isAlive) {
    if (parser.steps > maxSteps) return { steps: parser.steps };
    parser.advance();
  }
  function chart(symbol: number, from: number, to: number): number {
    if (to >= columns.length) return TOO_MUCH;
    const { starts, values } = columns[to].completed;
    for (let at = starts[to - from - 1]; at < starts[to - from]; at += 2)
      if (values[at] === symbol) return values[at + 1];
    return TOO_MUCH;
  }
  return { chart, steps: parser.steps };
}

class Parser {
  readonly columns: Column[] = [];
  steps = 0;
  /** False once no item can go on within the bound. */
  isAlive = true;
  private readonly tables: Tables;
  private readonly symbolCount: number;
  /** For the column in progress: the cost of each symbol from each origin, and which symbols have one. */
  private readonly costs: Uint16Array[] = [];
  private readonly reached: number[][] = [];
  private readonly completed: number[] = [];
  /** Awaited symbol, head, origin and cost. */
  private readonly waiting: number[] = [];
  private readonly queue: number[] = [];
  private readonly isQueued: Uint8Array;

  constructor(
    private readonly problem: Problem,
    private readonly bound: number,
  ) {
    const { grammar } = problem;
    this.tables = cached(tables, grammar, () => buildTables(grammar));
    this.symbolCount = grammar.symbolCount;
    this.isQueued = new Uint8Array(this.symbolCount);
    const predicted = this.noCosts();
    predicted[grammar.start] = 0;
    this.enqueue(grammar.start);
    this.finishColumn(predicted, new Int32Array(1));
  }

  /** Scans one item of the input, and builds the next column. */
  advance(): void {
    const { problem, columns, bound } = this;
    const last = columns.length - 1;
    const { predicted: before } = columns[last];
    for (const leaf of problem.grammar.leaves) {
      const cost = before[leaf] > bound ? TOO_MUCH : problem.leafCost(leaf, last);
      if (before[leaf] + cost > bound) continue;
      this.costs[last][leaf] = cost;
      this.reached[last].push(leaf);
    }
    const predicted = this.noCosts();
    const starts = new Int32Array(last + 2);
    for (let origin = last; origin >= 0; origin--) {
      if (this.reached[origin].length > 0) {
        this.applyUnits(origin);
        this.complete(origin, predicted);
      }
      starts[last - origin + 1] = this.completed.length;
    }
    this.isAlive = this.waiting.length > 0;
    for (let at = 0; at < this.waiting.length; at += 3) this.enqueue(this.waiting[at]);
    this.steps += last + this.symbolCount + STEPS_PER_ITEM * (this.waiting.length / 3 + this.completed.length / 2);
    this.finishColumn(predicted, starts);
  }

  private applyUnits(origin: number): void {
    const { queue, isQueued, bound } = this;
    const { starts, values } = this.tables.units;
    const { predicted } = this.columns[origin];
    const costs = this.costs[origin];
    const reached = this.reached[origin];
    for (const symbol of reached) this.enqueue(symbol);
    for (let next = 0; next < queue.length; next++) {
      const body = queue[next];
      isQueued[body] = 0;
      for (let at = starts[body]; at < starts[body + 1]; at += 2) {
        const head = values[at];
        const cost = costs[body] + values[at + 1];
        if (cost >= costs[head] || predicted[head] + cost > bound) continue;
        if (costs[head] === TOO_MUCH) reached.push(head);
        costs[head] = cost;
        this.enqueue(head);
      }
      this.steps += starts[body + 1] - starts[body];
    }
    queue.length = 0;
  }

  /** Moves the dot over each symbol that is complete from `origin`. */
  private complete(origin: number, nextPredicted: Uint16Array): void {
    const { columns, bound, costs, reached } = this;
    const { pairs } = this.tables;
    const { predicted, waiting } = columns[origin];
    const items = waiting.values;
    for (const symbol of reached[origin]) {
      const cost = costs[origin][symbol];
      costs[origin][symbol] = TOO_MUCH;
      this.completed.push(symbol, cost);
      for (let at = waiting.starts[symbol], end = waiting.starts[symbol + 1]; at < end; at += 2) {
        const head = items[at];
        const earlier = items[at + 1] >>> 16;
        const total = (items[at + 1] & 0xffff) + cost;
        const known = costs[earlier][head];
        if (total >= known || columns[earlier].predicted[head] + total > bound) continue;
        if (known === TOO_MUCH) reached[earlier].push(head);
        costs[earlier][head] = total;
      }
      for (let at = pairs.starts[symbol]; at < pairs.starts[symbol + 1]; at += 2) {
        const head = pairs.values[at];
        const right = pairs.values[at + 1];
        if (predicted[head] + cost > bound) continue;
        this.waiting.push(right, head, (origin << 16) | cost);
        nextPredicted[right] = Math.min(nextPredicted[right], predicted[head] + cost);
      }
      this.steps +=
        waiting.starts[symbol + 1] - waiting.starts[symbol] + pairs.starts[symbol + 1] - pairs.starts[symbol];
    }
    reached[origin].length = 0;
  }

  /** Predicts from the queued symbols, and stores the column. */
  private finishColumn(predicted: Uint16Array, completedStarts: Int32Array): void {
    const { queue, isQueued, bound } = this;
    const { starts, values } = this.tables.predictions;
    for (let next = 0; next < queue.length; next++) {
      const head = queue[next];
      isQueued[head] = 0;
      for (let at = starts[head]; at < starts[head + 1]; at += 2) {
        const cost = predicted[head] + values[at + 1];
        if (cost >= predicted[values[at]] || cost > bound) continue;
        predicted[values[at]] = cost;
        this.enqueue(values[at]);
      }
      this.steps += starts[head + 1] - starts[head];
    }
    const completed = { starts: completedStarts, values: new Int32Array(this.completed) };
    this.columns.push({ predicted, waiting: this.sortWaiting(), completed });
    this.costs.push(this.noCosts());
    this.reached.push([]);
    queue.length = this.completed.length = this.waiting.length = 0;
  }

  /** A counting sort by awaited symbol. */
  private sortWaiting(): Table {
    const { waiting } = this;
    const starts = new Int32Array(this.symbolCount + 1);
    for (let at = 0; at < waiting.length; at += 3) starts[waiting[at]] += 2;
    for (let symbol = 0; symbol < this.symbolCount; symbol++) starts[symbol + 1] += starts[symbol];
    const values = new Int32Array(starts[this.symbolCount]);
    for (let at = 0; at < waiting.length; at += 3) {
      starts[waiting[at]] -= 2;
      values[starts[waiting[at]]] = waiting[at + 1];
      values[starts[waiting[at]] + 1] = waiting[at + 2];
    }
    return { starts, values };
  }

  private enqueue(symbol: number): void {
    if (this.isQueued[symbol] === 0) this.queue.push(symbol);
    this.isQueued[symbol] = 1;
  }

  private noCosts(): Uint16Array {
    return new Uint16Array(this.symbolCount).fill(TOO_MUCH);
  }
}

// The covering grammar: the normal form with error rules, so that it derives every nonempty input.
//
// Invariant: the cheapest derivation of some tokens from a symbol costs their edit distance to that symbol's language.
// It follows section 2.1 of Rajasekaran and Nicolae, where the symbol for a terminal also derives any other token (a
// replacement), nothing (an insertion) and itself after JUNK (deletions). Empty rules are removed as they describe,
// except that `A → B C` gives both `A → B` and `A → C` when both symbols can vanish.

import { type LanguageData, Yields } from "@regraft/core/language";
import { derivationOf, NONE, type NormalForm, SECOND_HALF } from "./normal-form.ts";

/** `head → left right`, which is free. */
export interface Pair {
  readonly head: number;
  readonly left: number;
  readonly right: number;
}

/** `head → body`, for the cost of inserting the cheapest text of the symbol `before` or `after` it, if there is one. */
export interface Unit {
  readonly head: number;
  readonly body: number;
  readonly cost: number;
  readonly before: number;
  readonly after: number;
}

export class CoveringGrammar {
  readonly symbolCount: number;
  /** Derives any tokens, for the cost of deleting them. */
  readonly junk: number;
  /** The language's start, with junk after it. */
  readonly start: number;
  /** The symbols that can match one item of the input. */
  readonly leaves: readonly number[];
  readonly pairs: readonly Pair[];
  readonly units: readonly Unit[];
  /** What it costs to insert a whole text of each symbol: the paper's null counts. */
  readonly nullCosts: readonly number[];
  readonly pairsByHead: readonly (readonly Pair[])[];
  readonly unitsByHead: readonly (readonly Unit[])[];
  private readonly yields: Yields;

  constructor(
    readonly data: LanguageData,
    readonly form: NormalForm,
    insertionCosts: readonly number[],
  ) {
    const { origins } = form;
    const junk = origins.length;
    const start = junk + 1;
    const matching = [...origins.keys()].filter((symbol) => this.terminalOf(symbol) !== NONE);
    const rules = [
      ...form.rules,
      { head: start, left: 0, right: NONE },
      { head: start, left: 0, right: junk },
      ...(form.acceptsEmpty ? [{ head: start, left: junk, right: NONE }] : []),
      ...[...matching, junk]
        .filter((head) => form.halves?.[head] !== SECOND_HALF)
        .map((head) => ({ head, left: junk, right: head })),
    ];
    const derivations = rules.map(derivationOf);
    // Of equally cheap texts the one with the fewest literals wins, so that a missing value becomes a placeholder.
    this.yields = new Yields(
      form.acceptsEmpty ? [{ rule: start, symbols: [] }, ...derivations] : derivations,
      start + 1,
      (symbol) => (form.halves?.[symbol] ? Infinity : (insertionCosts[this.terminalOf(symbol)] ?? Infinity)),
      (symbol) => data.terminals[this.terminalOf(symbol)]?.literal !== undefined,
    );
    const nullCosts = [...this.yields.costs];
    this.symbolCount = start + 1;
    this.junk = junk;
    this.start = start;
    this.leaves = [...matching, junk];
    this.nullCosts = nullCosts;
    this.pairs = rules.filter(({ right }) => right !== NONE);
    this.units = rules
      .flatMap(({ head, left, right }): Unit[] =>
        right === NONE
          ? [{ head, body: left, cost: 0, before: NONE, after: NONE }]
          : [
              { head, body: left, cost: nullCosts[right], before: NONE, after: right },
              { head, body: right, cost: nullCosts[left], before: left, after: NONE },
            ],
      )
      .filter(({ head, body, cost }) => head !== body && cost < Infinity);
    this.pairsByHead = this.group(this.pairs, ({ head }) => head);
    this.unitsByHead = this.group(this.units, ({ head }) => head);
  }

  /** The terminal that a symbol stands for, or NONE. */
  terminalOf(symbol: number): number {
    const origin = this.form.origins[symbol] ?? NONE;
    return origin < this.data.terminals.length ? origin : NONE;
  }

  /** The terminals of the text that a symbol's null cost pays for. */
  cheapestText(symbol: number): number[] {
    return Array.from(this.yields.expand([symbol]), (leaf) => this.terminalOf(leaf));
  }

  /** A list of items for each symbol. */
  group<Item>(items: readonly Item[], symbolOf: (item: Item) => number): Item[][] {
    const groups = Array.from({ length: this.symbolCount }, (): Item[] => []);
    for (const item of items) groups[symbolOf(item)].push(item);
    return groups;
  }
}

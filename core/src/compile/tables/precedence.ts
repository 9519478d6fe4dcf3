// Settles operator conflicts in the tables, but only where that provably keeps every sentence.
//
// The conflict is between reducing P: `A = α A .` and going on with an operator Q: `A = A . β`. The two trees
// P(α, Q(x, β)) and Q(P(α, x), β) spell the same text, so a parse that takes the removed action can be turned into one
// that agrees up to there and takes the kept action. That needs the removed action to have no other use:
// - the shift has none if P and left-recursive items are the whole kernel;
// - the reduction has none if the terminal follows this A only as the start of an operator's β.
// All other conflicts stay, and the parser settles them when two trees meet. Checked in test/compile-tables.test.ts.

import type { Production } from "../../runtime/language/language-data.ts";
import { BitSets, Edges, type Filter, reachable } from "./graph.ts";
import type { Items } from "./items.ts";
import type { ItemSet, StateGraph } from "./states.ts";

/** The terminals on which one reduction is dropped, and those on which the state's shift is. */
export interface Resolution {
  readonly noReduce: ReadonlySet<number>;
  readonly noShift: ReadonlySet<number>;
}

const [REDUCE, SHIFT, UNDECIDED] = [0, 1, 2];

function winner(reduced: Production, operator: Production): number {
  if (reduced.greedy) return SHIFT;
  if (reduced.precedence === undefined || operator.precedence === undefined) return UNDECIDED;
  if (reduced.precedence !== operator.precedence) return reduced.precedence > operator.precedence ? REDUCE : SHIFT;
  return reduced.rightAssociative ? SHIFT : REDUCE;
}

export class Precedence {
  private readonly restricted = new Map<number, boolean>();
  private readonly filters = new Map<number, Filter[]>();

  /** `reads` holds for each state the terminals that its kernel can go on with, and `follow` each node's lookahead. */
  constructor(
    private readonly items: Items,
    private readonly graph: StateGraph,
    private readonly reads: BitSets,
    private readonly follow: BitSets,
  ) {
    for (const filter of graph.filters) {
      if (!this.filters.get(filter.from)?.push(filter)) this.filters.set(filter.from, [filter]);
    }
  }

  resolve(
    state: ItemSet,
    { item, node }: ItemSet["completed"][number],
    lookahead: readonly number[],
  ): Resolution | null {
    const { items } = this;
    const { terminalCount } = items.grammar;
    const reduced = this.productionOf(item);
    const rule = reduced.symbols[reduced.symbols.length - 1];
    if (reduced.precedence === undefined || reduced.symbols.length < 2 || !this.isAlike(rule, reduced.rule))
      return null;
    if (reduced.nonassociative && reduced.notBefore) return null;
    // An operand or operator that can be empty would let the exchange of trees go round in circles.
    const operators = state.kernel.filter((other) => this.isOperator(other, rule));
    if (items.nullable[rule] || operators.some((operator) => items.restIsNullable[operator])) return null;

    const votes = new BitSets(3, terminalCount);
    for (const operator of operators) items.addFirst(votes, winner(reduced, this.productionOf(operator)), operator);
    const unanimous = (vote: number, against: number): number[] =>
      lookahead.filter((next) => votes.has(vote, next) && !votes.has(against, next) && !votes.has(UNDECIDED, next));

    const noShift = new Set(operators.length + 1 === state.kernel.length ? unanimous(REDUCE, SHIFT) : []);
    const tighter = unanimous(SHIFT, REDUCE);
    if (tighter.length === 0 || this.isRestricted(rule)) return { noShift, noReduce: new Set() };
    const otherUses = this.followWithoutOperators(node, rule);
    return { noShift, noReduce: new Set(tighter.filter((next) => !otherUses.has(0, next))) };
  }

  private productionOf(item: number): Production {
    return this.items.grammar.productions[this.items.production[item]];
  }

  /** Whether the symbols are one rule, or copies of it for the operands of its non-associative operators. */
  private isAlike(a: number, b: number): boolean {
    const { originals } = this.items.grammar;
    return (originals?.get(a) ?? a) === (originals?.get(b) ?? b);
  }

  /** Whether the item is `A = A . β` for this rule. */
  private isOperator(item: number, rule: number): boolean {
    const production = this.productionOf(item);
    return this.items.dot[item] === 1 && production.rule === rule && production.symbols[0] === rule;
  }

  /** The node's lookahead as it would be if the rule's operators gave none. */
  private followWithoutOperators(node: number, rule: number): BitSets {
    const { flow, stateAfter, states } = this.graph;
    const { terminalCount } = this.items.grammar;
    const follow = new BitSets(1, terminalCount);
    const sources = new Set<number>();
    for (const source of reachable(flow, [node])) {
      if (stateAfter[source] >= 0) sources.add(stateAfter[source]);
      for (const { to, except } of this.filters.get(source) ?? []) follow.addBut(0, this.follow, to, except);
    }
    for (const source of sources) {
      const { symbol, kernel } = states[source];
      if (!this.isAlike(symbol, rule)) follow.addAll(0, this.reads, source);
      else for (const item of kernel) if (!this.isOperator(item, symbol)) this.items.addFirst(follow, 0, item);
    }
    return follow;
  }

  /**
   * Moving an operator down into the last operand changes the token after every production in between. This says
   * whether one of those, or an empty one after them, might have a `notBefore` that minds.
   */
  private isRestricted(symbol: number): boolean {
    const known = this.restricted.get(symbol);
    if (known !== undefined) return known;
    const { nullable, grammar } = this.items;
    const { productions, symbolCount } = grammar;
    const lastSymbols = ({ symbols }: Production): readonly number[] =>
      symbols.slice(
        Math.max(
          symbols.findLastIndex((part) => !nullable[part]),
          0,
        ),
      );
    const [down, up] = [new Edges(), new Edges()];
    for (const production of productions) {
      for (const last of lastSymbols(production)) {
        down.add(production.rule, last);
        up.add(last, production.rule);
      }
    }
    const below = reachable(down.toGraph(symbolCount), [symbol]);
    const above = reachable(up.toGraph(symbolCount), [symbol]);
    const found = productions.some(
      (production) =>
        production.notBefore &&
        !production.nonassociative &&
        below.has(production.rule) &&
        (production.symbols.every((part) => nullable[part]) || lastSymbols(production).some((last) => above.has(last))),
    );
    this.restricted.set(symbol, found);
    return found;
  }
}

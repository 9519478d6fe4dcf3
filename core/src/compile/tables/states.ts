// Builds the LR(0) states, and with them the graph along which lookaheads flow.
//
// The graph has a node for each kernel item and for each rule that a state predicts. An edge from `a` to `b` says that
// whatever may follow `b` may follow `a`. Its paths are the "includes" and "lookback" relations of DeRemer and
// Pennello (1982), with the walks along productions shared instead of repeated for each transition. An edge out of a
// production with `notBefore` does not pass those terminals, so no reduction is tried that a later one would refuse.

import { END } from "../../runtime/language/language-data.ts";
import { Edges, type Filter, type Graph, IntList, SetPool } from "./graph.ts";
import { COMPLETE, type Items } from "./items.ts";

const MAX_STATES = 100_000;
/** Bounds the table that the run time fills: states times symbols. */
const MAX_CELLS = 400_000_000;
/** Bounds the time: items in all closures. */
const MAX_CLOSURE_ITEMS = 300_000_000;
/** Bounds the memory: 32-bit words in lookahead sets, edges and transition lists. */
const MAX_WORDS = 150_000_000;
/** States that predict a rule with this many productions share their edges, as a list of keywords would need millions. */
const WIDE_RULE = 8;

export interface ItemSet {
  readonly symbol: number;
  readonly kernel: Int32Array;
  /** Kernel item `i` has the node `firstNode + i`. */
  readonly firstNode: number;
  /** The states that terminals and rules lead to, as numbers in `transitions`. */
  shifts: number;
  gotos: number;
  readonly completed: { readonly item: number; readonly node: number }[];
}

export interface StateGraph {
  readonly states: readonly ItemSet[];
  readonly transitions: SetPool;
  readonly flow: Graph;
  readonly filters: readonly Filter[];
  /** For the node of a predicted rule, the state that the rule leads to. Otherwise -1. */
  readonly stateAfter: Int32Array;
}

/** Throws, given the limit that was passed and the rule that most states are about. */
export type Refusal = (limit: string, rule: number) => never;

class StateBuilder {
  private readonly states: ItemSet[] = [];
  private readonly kernels = new SetPool();
  private readonly transitions = new SetPool();
  private readonly edges = new Edges();
  private readonly filters: Filter[] = [];
  private readonly stateAfter = new IntList();
  private readonly fans = new SetPool();
  private readonly fanNodes: number[] = [];
  /** For an item that is a whole kernel, its state: the common case needs no hashing. */
  private readonly stateOfItem: Int32Array;
  private closureItems = 0;
  private words = 0;

  // The state being expanded. Arrays by symbol are valid where `seenIn` holds that state.
  private readonly symbols = new IntList();
  private readonly seenIn: Int32Array;
  private readonly ruleNode: Int32Array;
  private readonly target: Int32Array;
  /** The items with one symbol after the dot form a chain: `lastItem[symbol]`, then `earlierItem[item]` until -1. */
  private readonly lastItem: Int32Array;
  private readonly earlierItem: Int32Array;
  /** For each item, its node in the state that it moves to. */
  private readonly movedNode: Int32Array;
  private readonly scratch = new IntList();

  constructor(
    private readonly items: Items,
    private readonly refuse: Refusal,
  ) {
    const bySymbol = (): Int32Array => new Int32Array(items.grammar.symbolCount).fill(-1);
    const byItem = (): Int32Array => new Int32Array(items.next.length).fill(-1);
    [this.seenIn, this.ruleNode, this.target, this.lastItem] = [bySymbol(), bySymbol(), bySymbol(), bySymbol()];
    [this.stateOfItem, this.earlierItem, this.movedNode] = [byItem(), byItem(), byItem()];
  }

  build(): StateGraph {
    const { states, transitions, stateAfter } = this;
    this.scratch.push(0);
    this.stateFor(END);
    for (let state = 0; state < states.length; state++) {
      this.close(state);
      this.move(states[state]);
      this.link(states[state]);
      this.checkLimits();
    }
    const flow = this.edges.toGraph(stateAfter.length);
    return {
      states,
      transitions,
      flow,
      filters: this.filters,
      stateAfter: stateAfter.values.subarray(0, stateAfter.length),
    };
  }

  private addNode(): number {
    this.words += 8 + (this.items.grammar.terminalCount >>> 5);
    this.stateAfter.push(-1);
    return this.stateAfter.length - 1;
  }

  private addEdge(from: number, to: number): void {
    this.words += 3;
    this.edges.add(from, to);
  }

  /** The state whose kernel is in `scratch`. */
  private stateFor(symbol: number): number {
    const state = this.kernels.intern(this.scratch.values, this.scratch.length);
    if (state === this.states.length) {
      const kernel = this.kernels.sets[state];
      this.states.push({ symbol, kernel, firstNode: this.stateAfter.length, shifts: 0, gotos: 0, completed: [] });
      for (let i = 0; i < kernel.length; i++) this.addNode();
    }
    return state;
  }

  /** Sorts the state's items, with all that they predict, by the symbol after the dot. */
  private close(state: number): void {
    const { symbols, items } = this;
    const { kernel, firstNode } = this.states[state];
    symbols.length = 0;
    for (let i = 0; i < kernel.length; i++) this.file(state, kernel[i], firstNode + i);
    for (let i = 0; i < symbols.length; i++) {
      const symbol = symbols.values[i];
      if (symbol < items.grammar.terminalCount) continue;
      const node = this.addNode();
      this.ruleNode[symbol] = node;
      for (const item of items.initial[symbol]) this.file(state, item, node);
    }
  }

  private file(state: number, item: number, node: number): void {
    const symbol = this.items.next[item];
    this.closureItems++;
    if (symbol === COMPLETE) {
      this.states[state].completed.push({ item, node });
      return;
    }
    if (this.seenIn[symbol] !== state) {
      this.seenIn[symbol] = state;
      this.lastItem[symbol] = -1;
      this.symbols.push(symbol);
    }
    this.earlierItem[item] = this.lastItem[symbol];
    this.lastItem[symbol] = item;
  }

  private move(state: ItemSet): void {
    const { symbols, scratch, earlierItem, stateOfItem, movedNode } = this;
    for (let i = 0; i < symbols.length; i++) {
      const symbol = symbols.values[i];
      const last = this.lastItem[symbol];
      const isAlone = earlierItem[last] < 0;
      let target = isAlone ? stateOfItem[last] : -1;
      if (target < 0) {
        scratch.length = 0;
        for (let item = last; item >= 0; item = earlierItem[item]) scratch.push(item + 1);
        target = this.stateFor(symbol);
        if (isAlone) stateOfItem[last] = target;
      }
      this.target[symbol] = target;
      const { kernel, firstNode } = this.states[target];
      for (let k = 0; k < kernel.length; k++) movedNode[kernel[k] - 1] = firstNode + k;
    }
    state.shifts = this.targetsOf(true);
    state.gotos = this.targetsOf(false);
  }

  private targetsOf(terminals: boolean): number {
    const { symbols, scratch, transitions } = this;
    const { terminalCount } = this.items.grammar;
    scratch.length = 0;
    for (let i = 0; i < symbols.length; i++) {
      if (symbols.values[i] < terminalCount === terminals) scratch.push(this.target[symbols.values[i]]);
    }
    const known = transitions.sets.length;
    const list = transitions.intern(scratch.values, scratch.length);
    if (list === known) this.words += scratch.length * 3;
    return list;
  }

  private link({ kernel, firstNode }: ItemSet): void {
    const { symbols, scratch, items } = this;
    for (let i = 0; i < kernel.length; i++) {
      scratch.length = 0;
      this.linkItem(kernel[i], firstNode + i);
      this.fanOut(firstNode + i);
    }
    for (let i = 0; i < symbols.length; i++) {
      const symbol = symbols.values[i];
      if (symbol < items.grammar.terminalCount) continue;
      const node = this.ruleNode[symbol];
      this.stateAfter.values[node] = this.target[symbol];
      scratch.length = 0;
      for (const item of items.initial[symbol]) this.linkItem(item, node);
      this.fanOut(node);
    }
  }

  /** Lets the rule after the dot inherit from `node` where it can end the item, and notes the moved item in `scratch`. */
  private linkItem(item: number, node: number): void {
    const { next, restIsNullable, grammar } = this.items;
    const symbol = next[item];
    if (symbol === COMPLETE) return;
    if (symbol >= grammar.terminalCount && restIsNullable[item + 1]) {
      const except = this.items.barredAtEnd(item + 1);
      if (except) {
        this.filters.push({ from: this.ruleNode[symbol], to: node, except });
        this.words += 16;
      } else this.addEdge(this.ruleNode[symbol], node);
    }
    this.scratch.push(this.movedNode[item]);
  }

  /** Lets the nodes in `scratch` inherit from `node`. */
  private fanOut(node: number): void {
    const { values, length } = this.scratch;
    let source = node;
    if (length >= WIDE_RULE) {
      const fan = this.fans.intern(values, length);
      const isKnown = fan < this.fanNodes.length;
      if (!isKnown) this.fanNodes.push(this.addNode());
      source = this.fanNodes[fan];
      this.addEdge(source, node);
      if (isKnown) return;
    }
    for (let i = 0; i < length; i++) this.addEdge(values[i], source);
  }

  private checkLimits(): void {
    const { grammar, production } = this.items;
    const limit = this.passedLimit();
    if (!limit) return;
    const counts = new Int32Array(grammar.symbolCount);
    for (const { kernel } of this.states)
      for (const item of kernel) counts[grammar.productions[production[item]].rule]++;
    const busiest = counts.reduce((best, count, rule) => (count > counts[best] ? rule : best), 0);
    this.refuse(limit, busiest);
  }

  private passedLimit(): string | null {
    if (this.states.length > MAX_STATES) return `${MAX_STATES} states`;
    if (this.states.length * this.items.grammar.symbolCount > MAX_CELLS) return `${MAX_CELLS} cells`;
    if (this.words > MAX_WORDS) return `${(MAX_WORDS * 4) / 1e6} MB`;
    return this.closureItems > MAX_CLOSURE_ITEMS ? `${MAX_CLOSURE_ITEMS} items` : null;
  }
}

export function buildStates(items: Items, refuse: Refusal): StateGraph {
  return new StateBuilder(items, refuse).build();
}

// Recognizes prefixes and substrings of sentences (Rekers and Koorn, section 4), without building trees.
//
// A context is the set of all parse stacks that the tokens so far allow, as a graph-structured stack. Contexts are
// values: a step makes new nodes and never changes old ones, so completion and repair can branch from any of them.
// An open node stands for every stack that ends in its state; a reduction that reaches one goes on in all states
// that its rule can lead to.

import { type Grammar, perGrammar } from "../language/grammar.ts";
import { END } from "../language/language-data.ts";
import type { Tables } from "../language/tables.ts";
import { restrictionsOf } from "./restrictions.ts";
import { type StateSet, StateSets } from "./state-sets.ts";

export class StackNode {
  /** Further nodes below this one. */
  others: Set<StackNode> | null = null;
  /** Scratch: the last walk that reached this node. */
  visit = 0;
  /** Of the states on the first stack that it was made for. Repair finds equal stacks by it. */
  readonly hash: number;

  constructor(
    readonly state: number,
    /** Null at the bottom of a stack, and where the node is open. */
    public below: StackNode | null,
    /** Grows with each token, so that a link between equal levels is an empty rule. */
    readonly level: number,
  ) {
    this.hash = (Math.imul(below ? below.hash : 0, 0x01000193) + state) & 0x3fffffff;
  }

  get isOpen(): boolean {
    return this.below === null && this.state !== 0;
  }

  /** Adds a link, or with null makes the node open. False where that adds no stack. */
  link(below: StackNode | null): boolean {
    if (this.below === null || this.below === below || (below && this.others?.has(below))) return false;
    if (below === null) this.below = this.others = null;
    else {
      this.others ??= new Set();
      this.others.add(below);
    }
    return true;
  }
}

/** The tops of the stacks. None means that the tokens were refused. */
export type Context = readonly StackNode[];

/** Before the first token of the text. */
export const AT_START: Context = [new StackNode(0, null, 0)];
/** After unknown text. It is told by identity, and stands for an open node of every state. */
export const ANYWHERE: Context = [new StackNode(0, null, 0)];
const REFUSED: Context = /* @__PURE__ */ noNodes();

/**
 * Cut from an array of nodes, so that all contexts are one kind of array to the engine. A second kind, such as a `[]`
 * that stays empty or the result of `map`, costs the optimised code of everything that reads contexts.
 */
export function noNodes(): StackNode[] {
  return AT_START.slice(1);
}

/** The lookahead that allows every reduction. */
const ANY = -1;
/** So many are tried one by one, which is cheaper than all reductions that their class allows. */
const FEW_TERMINALS = 3;

/** The reductions between two tokens. */
interface Round {
  readonly lookahead: number;
  readonly level: number;
  readonly all: StackNode[];
  /** Pairs of a node and the new link to reduce along; undefined for all links. */
  readonly work: (StackNode | null | undefined)[];
  /** The nodes that an empty rule led to. */
  readonly overEmpty: StackNode[];
}

export class Recognizer {
  /** Nodes and links made so far: the unit of every budget. */
  steps = 0;
  readonly stateSets: StateSets;
  private readonly tables: Tables;
  /** While `stamps[state]` is `stamp`, `nodes[state]` is that state's node on the level being built. */
  private readonly nodes: StackNode[];
  private readonly stamps: Float64Array;
  private readonly openedRules: Float64Array;
  private readonly openings = new Map<number, { readonly states: readonly number[]; readonly steps: number }>();
  private stamp = 0;
  private static visits = 0;

  constructor(private readonly grammar: Grammar) {
    this.tables = grammar.tables;
    this.stateSets = new StateSets(this.tables);
    this.nodes = new Array(this.tables.rowOf.length).fill(AT_START[0]);
    this.stamps = new Float64Array(this.tables.rowOf.length);
    this.openedRules = new Float64Array(this.tables.symbolCount);
  }

  /** The context after `terminal`. After END it is not empty exactly when a sentence can end here. */
  advance(context: Context, terminal: number): Context {
    if (context !== ANYWHERE) return this.shift(this.readyFor(context, terminal), terminal);
    if (!this.grammar.hasSentences) return REFUSED;
    const states = this.tables.statesAfter(terminal);
    this.steps += states.length;
    return openNodes(states, 1);
  }

  /** Whether the terminals occur, in a row, in some sentence. */
  occurs(terminals: readonly number[]): boolean {
    let context = ANYWHERE;
    for (let i = 0; i < terminals.length && context.length > 0; i++) context = this.advance(context, terminals[i]);
    return context.length > 0 && this.grammar.hasSentences;
  }

  /** The nodes that can shift `terminal`, after all reductions that it allows. */
  readyFor(context: Context, terminal: number): Context {
    const { tables } = this;
    let node = context[0];
    let shifting = 0;
    let reducing = 0;
    for (let i = 0; i < context.length; i++) {
      const action = tables.action(context[i].state, terminal);
      if (action > 0) shifting++;
      else if (action < 0) reducing++;
      if (action !== 0) node = context[i];
    }
    if (shifting + reducing === 0) return REFUSED;
    if (shifting === context.length) return context;
    if (shifting + reducing > 1)
      return reducing > 0 ? this.readyAmong(context, terminal) : this.shifters(context, terminal);
    // A single stack needs no bookkeeping.
    for (;;) {
      const action = tables.action(node.state, terminal);
      if (action >= 0) return action === 0 ? REFUSED : [node];
      if (tables.isConflict(action)) break;
      let base: StackNode | null = node;
      let left = tables.lengthOf[-action];
      for (; left > 0 && base && !base.others; left--) base = base.below;
      if (!base) return this.readyAfterOpening(node, tables.ruleOf[-action], terminal);
      if (left > 0) break;
      node = new StackNode(tables.action(base.state, tables.ruleOf[-action]), base, node.level);
      this.steps++;
    }
    return this.readyAmong([node], terminal);
  }

  private readyAmong(tops: Context, terminal: number): Context {
    return this.shifters(this.reduceAll(tops, terminal), terminal);
  }

  private shifters(nodes: Context, terminal: number): Context {
    const ready = noNodes();
    for (let i = 0; i < nodes.length; i++) if (this.target(nodes[i].state, terminal) > 0) ready.push(nodes[i]);
    return ready;
  }

  /** A reduction that reaches an open node forgets the stack, so its result depends on `rule` and `terminal` alone. */
  private readyAfterOpening(top: StackNode, rule: number, terminal: number): Context {
    const key = rule * this.tables.terminalCount + terminal;
    const known = this.openings.get(key);
    if (known) {
      // Budgets must not depend on what is remembered.
      this.steps += known.steps;
      return openNodes(known.states, top.level);
    }
    const before = this.steps;
    const ready = this.readyAmong([top], terminal);
    if (ready.every((node) => node.isOpen))
      this.openings.set(key, { states: Array.from(ready, (node) => node.state), steps: this.steps - before });
    return ready;
  }

  /** Shifts a terminal or a whole rule from nodes that are ready for it. */
  shift(ready: Context, symbol: number): Context {
    if (ready.length === 0) return REFUSED;
    const level = ready[0].level + 1;
    this.steps += ready.length;
    if (ready.length === 1) return [new StackNode(this.target(ready[0].state, symbol), ready[0], level)];
    const stamp = ++this.stamp;
    const tops: StackNode[] = [];
    for (let i = 0; i < ready.length; i++) {
      const below = ready[i];
      const state = this.target(below.state, symbol);
      if (this.stamps[state] === stamp) this.nodes[state].link(below);
      else tops.push(this.register(new StackNode(state, below, level)));
    }
    return tops;
  }

  /** The tops and every node that reductions lead to, whatever comes next. Not for ANYWHERE. */
  closure(context: Context): Context {
    return this.reduceAll(context, ANY);
  }

  /** Exactly the terminals that can come next, ascending; END where a sentence can end. */
  expected(context: Context): number[] {
    if (context === ANYWHERE) {
      return [...new Set(this.tables.plain)].filter((terminal) => this.advance(context, terminal).length > 0);
    }
    const closure = this.stateSets.of(this.closure(context));
    const barred = new Set(this.barred(context, closure));
    if (!this.grammar.hasSentences) barred.add(END);
    return closure.shifts.filter((terminal) => !barred.has(terminal));
  }

  /** The terminals that a state of the context's `closure` shifts, but `notBefore` keeps from getting there. */
  barred(context: Context, closure: StateSet): number[] {
    const barred: number[] = [];
    for (const { terminals, allows } of restrictionsOf(this.grammar)(closure)) {
      if (terminals.length <= FEW_TERMINALS) {
        for (const terminal of terminals) if (this.readyFor(context, terminal).length === 0) barred.push(terminal);
        continue;
      }
      const { shifts } = this.stateSets.of(this.reduceAll(context, ANY, allows));
      for (let i = 0, at = 0; i < terminals.length; i++) {
        while (at < shifts.length && shifts[at] < terminals[i]) at++;
        if (at === shifts.length || shifts[at] !== terminals[i]) barred.push(terminals[i]);
      }
    }
    return barred;
  }

  /** The state that `symbol` is shifted into, or a number below 1. */
  private target(state: number, symbol: number): number {
    const action = this.tables.action(state, symbol);
    return this.tables.isConflict(action) ? this.tables.choices(action)[0] : action;
  }

  private register(node: StackNode): StackNode {
    this.stamps[node.state] = this.stamp;
    this.nodes[node.state] = node;
    return node;
  }

  private reduceAll(tops: Context, lookahead: number, allows?: (production: number) => boolean): StackNode[] {
    const { tables } = this;
    const { level } = tops[0] ?? AT_START[0];
    const round: Round = { lookahead, level, all: tops.slice(), work: [], overEmpty: noNodes() };
    const { work } = round;
    this.stamp++;
    for (let i = 0; i < tops.length; i++) work.push(tops[i], undefined);
    while (work.length > 0) {
      const via = work.pop();
      const node = work.pop() as StackNode;
      if (lookahead !== ANY) {
        const action = tables.action(node.state, lookahead);
        if (!tables.isConflict(action)) {
          if (action < 0) this.reduce(round, node, via, -action);
        } else for (const choice of tables.choices(action)) if (choice < 0) this.reduce(round, node, via, -choice);
        continue;
      }
      const reductions = tables.reductionsOf(node.state);
      for (let i = 0; i < reductions.length; i += 2) {
        if (reductions[i] !== 0 && (!allows || allows(reductions[i]))) this.reduce(round, node, via, reductions[i]);
      }
    }
    return round.all;
  }

  private reduce(round: Round, node: StackNode, via: StackNode | null | undefined, production: number): void {
    const { tables } = this;
    const rule = tables.ruleOf[production];
    const length = tables.lengthOf[production];
    if (via !== undefined && length === 0) return;
    const bases = via === undefined ? this.pop(node, length) : via && this.pop(via, length - 1);
    if (bases) for (let i = 0; i < bases.length; i++) this.arrive(round, tables.action(bases[i].state, rule), bases[i]);
    else if (this.openedRules[rule] !== this.stamp) {
      this.openedRules[rule] = this.stamp;
      const states = tables.statesAfter(rule);
      for (let i = 0; i < states.length; i++) this.arrive(round, states[i], null);
    }
  }

  private arrive({ lookahead, level, all, work, overEmpty }: Round, state: number, below: StackNode | null): void {
    this.steps++;
    if (lookahead !== ANY && this.tables.action(state, lookahead) === 0) return;
    const isNew = this.stamps[state] !== this.stamp;
    if (isNew) all.push(this.register(new StackNode(state, below, level)));
    if (isNew || this.nodes[state].link(below)) scheduleReductions(work, overEmpty, this.nodes[state], below, isNew);
  }

  /** The nodes `length` links below `node`; null where a path runs into an open node, which covers all others. */
  pop(node: StackNode, length: number): StackNode[] | null {
    let single = node;
    let left = length;
    for (; left > 0 && !single.others; left--) {
      if (!single.below) return null;
      single = single.below;
    }
    let layer = [single];
    for (; left > 0; left--) {
      const visit = ++Recognizer.visits;
      const next: StackNode[] = [];
      for (let i = 0; i < layer.length; i++) {
        const { below, others } = layer[i];
        if (!below) return null;
        addOnce(next, below, visit);
        if (others) for (const other of others) addOnce(next, other, visit);
      }
      this.steps += next.length;
      layer = next;
    }
    return layer;
  }
}

/**
 * Adds to `work` the reductions that a link from `node` to `below` allows, as pairs of a node and the link to reduce
 * along (undefined for all). `overEmpty` keeps the nodes of this level that an empty rule led to: a further link may
 * lengthen the paths that start at those, so they reduce again (Nozohoor-Farshi).
 */
export function scheduleReductions<Node extends { readonly level: number }>(
  work: (Node | null | undefined)[],
  overEmpty: Node[],
  node: Node,
  below: Node | null,
  isNewNode: boolean,
): void {
  work.push(node, isNewNode ? undefined : below);
  if (!isNewNode) for (let i = 0; i < overEmpty.length; i++) work.push(overEmpty[i], undefined);
  if (below?.level === node.level && !overEmpty.includes(node)) overEmpty.push(node);
}

function addOnce(nodes: StackNode[], node: StackNode, visit: number): void {
  if (node.visit !== visit) nodes.push(node);
  node.visit = visit;
}

function openNodes(states: readonly number[], level: number): Context {
  if (states.length === 0) return REFUSED;
  const nodes = [new StackNode(states[0], null, level)];
  for (let i = 1; i < states.length; i++) nodes.push(new StackNode(states[i], null, level));
  return nodes;
}

export const recognizerOf: (grammar: Grammar) => Recognizer = /* @__PURE__ */ perGrammar(
  (grammar) => new Recognizer(grammar),
);

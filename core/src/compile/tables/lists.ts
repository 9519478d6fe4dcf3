// Facts about lists that spare the parser work where the first choice wins, as in imported grammars. Such grammars
// often let a statement end in several places, for example with an optional semicolon that is also a statement.
// No fact changes which texts are accepted, or their trees. Checked in core/test/ambiguous-lists.test.ts.

import type { Automaton, Production, Rule, State } from "../../runtime/language/language-data.ts";
import { BitSets, Edges, reachable } from "./graph.ts";
import type { Items } from "./items.ts";

type Item = readonly [production: Production, dot: number];

const pairsOf = (flat: readonly number[]): [number, number][] =>
  Array.from({ length: flat.length / 2 }, (_, i) => [flat[2 * i], flat[2 * i + 1]]);

const spellings = (among: readonly Production[]): Set<string> => new Set(among.map(({ symbols }) => `${symbols}`));

class Lists {
  private readonly productions: readonly Production[];
  private readonly terminalCount: number;
  /** By symbol: the states that it leads to, and the rules that use it. */
  private readonly statesAfter: number[][];
  private readonly users: Set<number>[];
  private readonly oneFuture = new Map<number, boolean>();

  constructor(
    private readonly automaton: Automaton,
    private readonly items: Items,
    private readonly rules: readonly Rule[],
  ) {
    const { productions, symbolCount, terminalCount } = items.grammar;
    [this.productions, this.terminalCount] = [productions, terminalCount];
    this.statesAfter = Array.from({ length: symbolCount }, () => []);
    this.users = Array.from({ length: symbolCount }, () => new Set());
    for (const [state, [symbol]] of automaton.states.entries()) this.statesAfter[symbol].push(state);
    for (const { rule, symbols } of productions) for (const symbol of symbols) this.users[symbol].add(rule);
  }

  /** Drops the reductions that end an inner list only to begin the next one: in `(a+)*`, the first `a+` takes all. */
  settled(): Automaton {
    const lists = [...this.automaton.lists];
    const states = this.automaton.states.map((state): State => {
      const [symbol, shifts, gotos, reductions, kernel] = state;
      if (!this.isGreedyList(symbol)) return state;
      const kept = pairsOf(reductions).flatMap(([production, list]) => {
        const needed = this.neededLookahead(this.productions[production], symbol, lists[list]);
        if (needed.length === lists[list].length) return [production, list];
        return needed.length > 0 ? [production, lists.push(needed) - 1] : [];
      });
      return [symbol, shifts, gotos, kept, kernel];
    });
    return { lists, states };
  }

  /** See `Automaton.anchors`. Only lists whose items can end in several places need it. */
  anchors(): Record<number, number> {
    const isInDoubt = this.listsInDoubt();
    const anchors: Record<number, number> = {};
    const futures = new Map<string, number>();
    for (const [state, [symbol]] of this.automaton.states.entries()) {
      if (!this.ruleOf(symbol)?.list || !this.decidesFuture(state) || !isInDoubt(symbol)) continue;
      const rests = this.kernelOf(state).map(([{ rule, alternative, symbols, notBefore }, dot]) =>
        JSON.stringify([rule, alternative, symbols.slice(dot), notBefore]),
      );
      const future = rests.sort().join();
      if (!futures.has(future)) futures.set(future, state);
      anchors[state] = futures.get(future) as number;
    }
    return anchors;
  }

  /** See `Automaton.restarts`. */
  restarts(anchors: Readonly<Record<number, number>>): Record<number, number> {
    const restarts: Record<number, number> = {};
    for (const [state, { 4: kernel }] of this.automaton.states.entries()) {
      const { rule } = this.productions[kernel[0]];
      const list = this.listAround(rule);
      const [anchor, other] = list !== undefined && this.isGreedyList(list) ? this.statesAfter[list] : [];
      if (!anchors[anchor] || other !== undefined) continue;
      const wholes = spellings(this.productionsOf(rule).filter(({ notBefore }) => !notBefore));
      const isRestart = ([production, dot]: Item): boolean =>
        production.rule === rule && dot === 1 && wholes.has(`${production.symbols.slice(1)}`);
      if (this.kernelOf(state).every(isRestart)) restarts[state] = anchor;
    }
    return restarts;
  }

  /**
   * For `B = α L`, where L is a list and B is only the item of a list. Ending B can only lose on a terminal that begins
   * nothing after it but a `B = L β`, if the two L can be one: `α L β` is a B too, or else β alone is.
   */
  private neededLookahead(ended: Production, inner: number, lookahead: readonly number[]): readonly number[] {
    const { items, productions } = this;
    const outer = this.listAround(ended.rule);
    if (outer === undefined || !this.isGreedyList(outer) || ended.symbols.at(-1) !== inner) return lookahead;
    const starts = items.initial[ended.rule];
    const siblings = this.productionsOf(ended.rule);
    if (siblings.some(({ notBefore }) => notBefore)) return lookahead;
    const all = spellings(siblings);
    const variants = spellings(siblings.filter(({ alternative }) => alternative === ended.alternative));
    const needed = new BitSets(1, this.terminalCount);
    for (const [index, { symbols }] of siblings.entries()) {
      const [first, ...rest] = symbols;
      const canMerge = first === inner && (variants.has(`${[...ended.symbols, ...rest]}`) || all.has(`${rest}`));
      if (!canMerge) items.addFirst(needed, 0, starts[index]);
    }
    const afterOuter = this.statesAfter[outer].map((state) => this.automaton.states[state]);
    for (const [, , , reductions] of afterOuter) {
      for (const [, list] of pairsOf(reductions)) for (const next of this.automaton.lists[list]) needed.add(0, next);
    }
    const open = afterOuter.flatMap((state) => pairsOf(state[4])).filter(([p]) => productions[p].rule !== outer);
    return lookahead.filter(
      (next) => needed.has(0, next) || open.some(([production, dot]) => items.canGoOnWith(production, dot, next)),
    );
  }

  /** Whether what can follow in this state is the same on every stack that leads to it, and no alternative is undecided. */
  private decidesFuture(state: number): boolean {
    const [symbol] = this.automaton.states[state];
    const open = this.kernelOf(state).flatMap(([production, dot]) =>
      production.rule === symbol && dot === 1 && this.ruleOf(symbol)?.list ? [] : production,
    );
    return open.every(
      ({ rule, alternative }) =>
        rule === open[0].rule && alternative === open[0].alternative && this.hasOneFuture(rule),
    );
  }

  /** Whether what can follow a rule is the same wherever it is used. A rule that can hold itself has several futures. */
  private hasOneFuture(rule: number): boolean {
    if (!this.oneFuture.has(rule)) {
      // The recursion follows a chain of rules that each have one use. It is cut off where it comes round.
      this.oneFuture.set(rule, false);
      const [list, states] = [this.listAround(rule), this.statesAfter[rule]];
      const isKnown = (): boolean => states.length <= 1 && states.every((state) => this.decidesFuture(state));
      this.oneFuture.set(rule, list === undefined ? isKnown() : this.hasOneFuture(list));
    }
    return this.oneFuture.get(rule) as boolean;
  }

  /** A test for lists: whether a conflict is about ending an item before a terminal that can begin the next. */
  private listsInDoubt(): (list: number) => boolean {
    const { items, productions, terminalCount } = this;
    const { symbolCount } = items.grammar;
    const { lists, states } = this.automaton;
    const contested = new BitSets(symbolCount, terminalCount);
    const [once, twice] = [new Int32Array(terminalCount).fill(-1), new Int32Array(terminalCount).fill(-1)];
    for (const [state, [, shifts, , flat]] of states.entries()) {
      if (flat.length === 0 || (flat.length === 2 && lists[shifts].length === 0)) continue;
      const reductions = pairsOf(flat);
      for (const target of lists[shifts]) once[states[target][0]] = state;
      for (const [, list] of reductions)
        for (const next of lists[list]) (once[next] === state ? twice : once)[next] = state;
      for (const [production, list] of reductions) {
        for (const next of lists[list]) if (twice[next] === state) contested.add(productions[production].rule, next);
      }
    }
    const edges = new Edges();
    for (const { rule, symbols } of productions) {
      const solid = symbols.findLastIndex((symbol) => !items.nullable[symbol]);
      for (const last of symbols.slice(Math.max(0, solid))) edges.add(rule, last);
    }
    const endsWith = edges.toGraph(symbolCount);
    return (list) => {
      const doubtful = new BitSets(1, terminalCount);
      for (const rule of [...reachable(endsWith, [list]), ...this.users[list]]) doubtful.addAll(0, contested, rule);
      const production = items.production[items.initial[list][0]];
      return doubtful.members(0).some((next) => items.canGoOnWith(production, 0, next));
    };
  }

  /** The list of which the rule is the item, if it has no other use. */
  private listAround(rule: number): number | undefined {
    const [user, other] = this.users[rule];
    return other === undefined && this.ruleOf(user)?.list ? user : undefined;
  }

  private isGreedyList(symbol: number): boolean {
    const rule = this.ruleOf(symbol);
    return rule?.list === true && !rule.lazy;
  }

  private ruleOf(symbol: number): Rule | undefined {
    return this.rules[symbol - this.terminalCount];
  }

  private productionsOf(rule: number): Production[] {
    return this.items.initial[rule].map((item) => this.productions[this.items.production[item]]);
  }

  private kernelOf(state: number): Item[] {
    return pairsOf(this.automaton.states[state][4]).map(([production, dot]) => [this.productions[production], dot]);
  }
}

export function withListFacts(automaton: Automaton, items: Items, rules: readonly Rule[]): Automaton {
  const lists = new Lists(automaton, items, rules);
  const anchors = lists.anchors();
  return { ...lists.settled(), ...(Object.keys(anchors).length > 0 && { anchors, restarts: lists.restarts(anchors) }) };
}

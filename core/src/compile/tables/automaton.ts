// Builds the LALR(1) automaton. Conflicts stay in it, except those that precedence can settle without loss.

import type { Automaton, State } from "../../runtime/language/language-data.ts";
import type { PlainGrammar } from "../analysis.ts";
import { BitSets, SetPool } from "./graph.ts";
import { Items } from "./items.ts";
import { Precedence } from "./precedence.ts";
import { buildStates, type Refusal, type StateGraph } from "./states.ts";

export interface Tables {
  readonly automaton: Automaton;
  readonly items: Items;
  /** Productions whose `notBefore` forbids all that could follow them in some state. */
  readonly deadEnds: ReadonlySet<number>;
}

/** For each state that a rule leads to, the terminals that its kernel can go on with. */
function readSets(items: Items, { states }: StateGraph): BitSets {
  const { terminalCount } = items.grammar;
  const reads = new BitSets(states.length, terminalCount);
  for (const [state, { symbol, kernel }] of states.entries()) {
    if (symbol >= terminalCount) for (const item of kernel) items.addFirst(reads, state, item);
  }
  return reads;
}

function followSets({ flow, filters, stateAfter }: StateGraph, reads: BitSets, terminalCount: number): BitSets {
  const follow = new BitSets(stateAfter.length, terminalCount);
  for (let node = 0; node < stateAfter.length; node++) {
    if (stateAfter[node] >= 0) follow.addAll(node, reads, stateAfter[node]);
  }
  follow.closeOver(flow, filters);
  return follow;
}

/** `grammar` must have no useless productions. */
export function buildAutomaton(grammar: PlainGrammar, refuse: Refusal, onProgress?: (stage: string) => void): Tables {
  onProgress?.("building states");
  const items = new Items(grammar);
  const graph = buildStates(items, refuse);
  onProgress?.("computing lookaheads");
  const reads = readSets(items, graph);
  const follow = followSets(graph, reads, grammar.terminalCount);
  const precedence = new Precedence(items, graph, reads, follow);

  const lists = new SetPool();
  const listOfTransitions: number[] = [];
  const transitionList = (number: number): number => {
    listOfTransitions[number] ??= lists.intern(graph.transitions.sets[number]);
    return listOfTransitions[number];
  };
  const deadEnds = new Set<number>();
  const states = graph.states.map((state): State => {
    const reductions: number[] = [];
    let shifts: number | undefined;
    for (const completed of state.completed.sort((a, b) => a.item - b.item)) {
      const production = items.production[completed.item];
      let lookahead = follow.members(completed.node);
      const { notBefore } = grammar.productions[production];
      if (notBefore) {
        const forbidden = new Set(notBefore);
        const allowed = lookahead.filter((terminal) => !forbidden.has(terminal));
        if (allowed.length === 0 && lookahead.length > 0) deadEnds.add(production);
        lookahead = allowed;
      }
      const resolution = precedence.resolve(state, completed, lookahead);
      if (resolution) lookahead = lookahead.filter((terminal) => !resolution.noReduce.has(terminal));
      if (resolution?.noShift.size) {
        const targets = graph.transitions.sets[state.shifts];
        // A terminal and its variants share one shift.
        const needed = new Set(grammar.plain?.filter((_, variant) => !resolution.noShift.has(variant)));
        const isKept = (terminal: number): boolean => !resolution.noShift.has(terminal) || needed.has(terminal);
        shifts = lists.intern(targets.filter((target) => isKept(graph.states[target].symbol)));
      }
      if (lookahead.length > 0) reductions.push(production, lists.intern(lookahead));
    }
    const kernel: number[] = [];
    for (const item of state.kernel) kernel.push(items.production[item], items.dot[item]);
    return [state.symbol, shifts ?? transitionList(state.shifts), transitionList(state.gotos), reductions, kernel];
  });
  return { automaton: { lists: lists.sets.map((list) => Array.from(list)), states }, items, deadEnds };
}

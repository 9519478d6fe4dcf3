// Ways forward from a parser state without reading text: finishing the open construct, or starting one.

import { type Grammar, perGrammar } from "./grammar.ts";

/** Finishes `production`, of which `dot` symbols are on the stack, by supplying the others. */
export interface Closing {
  readonly production: number;
  readonly dot: number;
}

const closingsOf = perGrammar(() => new Map<number, Closing | null>());

/**
 * The first step of the cheapest way from a stack that ends in `base` and `top` to a shorter one, or with a `goal`
 * to that rule on `base`. Null where there is none. Taking such steps always comes to an end.
 */
export function closingOf(grammar: Grammar, base: number, top: number, goal = -1): Closing | null {
  const known = closingsOf(grammar);
  const states = grammar.tables.rowOf.length;
  const key = ((goal + 1) * states + base) * states + top;
  let closing = known.get(key);
  if (closing === undefined) {
    closing = searchClosing(grammar, base, top, goal);
    known.set(key, closing);
  }
  return closing;
}

/** Each step costs a little besides its tokens, so that cycles of empty steps never pay. */
const STEP_COST = 1 / 1024;
const CLOSED = -1;

function searchClosing(grammar: Grammar, base: number, top: number, goal: number): Closing | null {
  const { tables, data } = grammar;
  const settled = new Set<number>();
  const open = [{ state: top, cost: 0, first: null as Closing | null }];
  while (open.length > 0) {
    const [{ state, cost, first }] = open.sort((a, b) => a.cost - b.cost).splice(0, 1);
    if (state === CLOSED || (first && tables.symbolOf(state) === goal)) return first;
    if (settled.has(state)) continue;
    settled.add(state);
    const kernel = tables.kernelOf(state);
    for (let i = 0; i < kernel.length; i += 2) {
      const [production, dot] = [kernel[i], kernel[i + 1]];
      if (production === 0 || (dot > 1 && goal >= 0)) continue;
      const { rule, symbols } = data.productions[production];
      const rest = symbols.slice(dot).reduce((sum, symbol) => sum + grammar.shortest(symbol), STEP_COST);
      open.push({
        state: dot > 1 ? CLOSED : tables.action(base, rule),
        cost: cost + rest,
        first: first ?? { production, dot },
      });
    }
  }
  return null;
}

/** The states that a few supplied symbols pass through. */
export type Bridge = readonly number[];

const LONGEST_BRIDGE = 3;
const BRIDGES_SEARCHED = 200;
const BRIDGES_KEPT = 5;

const bridgesOf = perGrammar(() => ({
  all: new Map<number, Bridge[]>(),
  byToken: new Map<number, Bridge[]>(),
  successors: new Map<number, readonly number[]>(),
}));

/** The shortest way from `state` to each of the states near it, nearest first. */
export function bridgesFrom(grammar: Grammar, state: number): readonly Bridge[] {
  const { all } = bridgesOf(grammar);
  const bridges = all.get(state) ?? searchBridges(grammar, state);
  all.set(state, bridges);
  return bridges;
}

/** The shortest few ways from `state` to one that has an action for `terminal`. The first may be empty. */
export function bridgesTo(grammar: Grammar, state: number, terminal: number): readonly Bridge[] {
  const { tables } = grammar;
  const { byToken } = bridgesOf(grammar);
  const key = state * grammar.terminalCount + terminal;
  let found = byToken.get(key);
  if (found) return found;
  // Bridges after which the parser does the same are one, so that the few that are kept differ.
  const actions = new Set([0]);
  found = [];
  for (const bridge of bridgesFrom(grammar, state)) {
    const action = tables.action(bridge.at(-1) ?? state, terminal);
    const effect = action > 0 || tables.isConflict(action) || action === 0 ? action : -tables.ruleOf[-action];
    if (!actions.has(effect) && found.push(bridge) === BRIDGES_KEPT) break;
    actions.add(effect);
  }
  byToken.set(key, found);
  return found;
}

/** Whether the symbol that leads to `state` only prolongs an operand. */
export function followsOperator(grammar: Grammar, state: number): boolean {
  const kernel = grammar.tables.kernelOf(state);
  return kernel[1] === 2 && grammar.isOperator(kernel[0]);
}

/** The states that follow `state`. What continues a construct under way says more than what can start an operand. */
function successorsOf(grammar: Grammar, state: number): readonly number[] {
  const { tables } = grammar;
  const { successors } = bridgesOf(grammar);
  let sorted = successors.get(state);
  if (sorted) return sorted;
  const ranked = [...tables.gotosOf(state), ...tables.shiftsOf(state)].flatMap((next) => {
    const kernel = tables.kernelOf(next);
    let progress = 0;
    for (let i = 1; i < kernel.length; i += 2) progress = Math.max(progress, kernel[i]);
    return kernel[0] === 0 ? [] : [{ next, progress: followsOperator(grammar, next) ? 0 : progress }];
  });
  sorted = ranked.sort((a, b) => b.progress - a.progress).map(({ next }) => next);
  successors.set(state, sorted);
  return sorted;
}

function searchBridges(grammar: Grammar, state: number): Bridge[] {
  const bridges: Bridge[] = [[]];
  const seen = new Set([state]);
  for (const bridge of bridges) {
    if (bridge.length === LONGEST_BRIDGE) break;
    for (const next of successorsOf(grammar, bridge.at(-1) ?? state)) {
      if (seen.has(next)) continue;
      seen.add(next);
      if (bridges.push(bridge.concat(next)) === BRIDGES_SEARCHED) return bridges;
    }
  }
  return bridges;
}

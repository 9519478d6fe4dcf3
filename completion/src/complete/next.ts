// What may come next in a context: exactly the keywords and punctuation marks, and the roles.

import { type Grammar, perGrammar } from "@regraft/core/runtime/grammar";
import { END } from "@regraft/core/runtime/language-data";
import { type Context, recognizerOf, type StackNode } from "@regraft/core/runtime/recognizer";

export interface Next {
  /** For each terminal, the nodes that can shift it as itself, and not just as a name. */
  readonly takers: ReadonlyMap<number, readonly StackNode[]>;
  /** The context and all that it reduces to. */
  readonly closure: Context;
  readonly canEnd: boolean;
}

/** Pairs of a terminal and the state after it, for each state. */
const shiftsIn = perGrammar(() => new Map<number, ReadonlyMap<number, number>>());

/** The states that terminals lead to, without the soft keywords that could only be names. */
export function ownShifts(grammar: Grammar, state: number): ReadonlyMap<number, number> {
  const { tables, data } = grammar;
  const known = shiftsIn(grammar);
  let shifts = known.get(state);
  if (!shifts) {
    const isOwn = (next: number): boolean =>
      data.terminals[tables.symbolOf(next)].literal === undefined ||
      tables.kernelOf(next).some((production, i) => i % 2 === 0 && !data.productions[production].leaf);
    shifts = new Map(tables.shiftsOf(state).flatMap((next) => (isOwn(next) ? [[tables.symbolOf(next), next]] : [])));
    known.set(state, shifts);
  }
  return shifts;
}

export function nextIn(grammar: Grammar, context: Context): Next {
  const { tables, data } = grammar;
  const recognizer = recognizerOf(grammar);
  const closure = grammar.hasSentences ? recognizer.closure(context) : [];
  const takers = new Map<number, StackNode[]>();
  const doubtful = new Set<number>();
  for (const node of closure) {
    for (const terminal of ownShifts(grammar, node.state).keys()) {
      if (!takers.get(terminal)?.push(node)) takers.set(terminal, [node]);
    }
    const reductions = tables.reductionsOf(node.state);
    for (let i = 0; i < reductions.length; i += 2) {
      for (const terminal of data.productions[reductions[i]].notBefore ?? []) doubtful.add(terminal);
    }
  }
  // The closure ignores `notBefore`, so the terminals that it names are tried on the stacks.
  for (const terminal of doubtful) {
    if (!takers.has(terminal)) continue;
    const ready = recognizer.readyFor(context, terminal).filter(({ state }) => ownShifts(grammar, state).has(terminal));
    if (ready.length > 0) takers.set(terminal, ready);
    else takers.delete(terminal);
  }
  const canEnd = takers.delete(END);
  return { takers, closure, canEnd };
}

const rolesIn = perGrammar(() => new Map<number, readonly string[]>());

/** The token classes, then the written rules and node types, that may start here. */
export function rolesOf(grammar: Grammar, { takers, closure }: Next): string[] {
  const { tables, data } = grammar;
  const classes = [...takers.keys()].filter((terminal) => data.terminals[terminal].literal === undefined);
  const roles = new Set(classes.map((terminal) => grammar.symbolName(terminal)));
  const known = rolesIn(grammar);
  for (const state of new Set(closure.map((node) => node.state))) {
    let names = known.get(state);
    if (!names) {
      const rules = tables.gotosOf(state).map((next) => tables.symbolOf(next));
      names = [...new Set(rules.flatMap((rule) => namesOf(grammar, rule)))];
      known.set(state, names);
    }
    for (const name of names) roles.add(name);
  }
  return [...roles];
}

function namesOf(grammar: Grammar, symbol: number): string[] {
  const types = grammar.productionsOf(symbol).flatMap((index) => grammar.data.productions[index].type ?? []);
  return grammar.rule(symbol)?.generated ? types : [grammar.symbolName(symbol), ...types];
}

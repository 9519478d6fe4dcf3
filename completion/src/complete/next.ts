// What may come next in a context: exactly the keywords and punctuation marks, and the roles.

import type { Grammar } from "@regraft/core/language";
import { type Context, END, recognizerOf, SPACED, type StackNode } from "@regraft/core/language";
import { gapOf, type LexerState } from "@regraft/core/lexing";
import { itemsOf, perNumber } from "../fragment/forms.ts";
import { lexableIn } from "./lexing.ts";

export interface Next {
  /** For each terminal, the nodes that can shift it as itself, and not just as a name. */
  readonly takers: ReadonlyMap<number, readonly StackNode[]>;
  /** The context and all that it reduces to. */
  readonly closure: Context;
  readonly canEnd: boolean;
}

/** The state after each terminal that a state can shift, without the soft keywords that could only be names. */
export const ownShifts: (grammar: Grammar, state: number) => ReadonlyMap<number, number> = perNumber(
  (grammar, state) => {
    const { tables, data } = grammar;
    const isOwn = (next: number): boolean =>
      data.terminals[tables.symbolOf(next)].literal === undefined
        ? tables.symbolOf(next) !== data.hole
        : itemsOf(grammar, next).some(({ production }) => !data.productions[production].leaf);
    return new Map(tables.shiftsOf(state).flatMap((next) => (isOwn(next) ? [[tables.symbolOf(next), next]] : [])));
  },
);

/** Those of `ownShifts`, and those before which one of the state's reductions is barred. */
const terminalsIn = perNumber((grammar, state) => {
  const productions = grammar.tables.reductionsOf(state).filter((_, i) => i % 2 === 0);
  return {
    shifted: [...ownShifts(grammar, state).keys()],
    barred: [
      ...new Set(
        productions
          .flatMap((production) => grammar.data.productions[production].notBefore ?? [])
          .map((terminal) => grammar.tables.plain[terminal]),
      ),
    ],
  };
});

/** Unless it `reduces`, only what the tops of the stacks can shift as they are. With `state`, what the lexer can read. */
export function nextIn(grammar: Grammar, context: Context, reduces = true, state?: LexerState): Next {
  const recognizer = recognizerOf(grammar);
  const tops = grammar.hasSentences ? context : [];
  const closure = reduces ? recognizer.closure(tops) : tops;
  const takers = new Map<number, StackNode[]>();
  const doubtful = new Set<number>();
  for (let i = 0; i < closure.length; i++) {
    const node = closure[i];
    const { shifted, barred } = terminalsIn(grammar, node.state);
    for (let j = 0; j < shifted.length; j++) {
      if (!takers.get(shifted[j])?.push(node)) takers.set(shifted[j], [node]);
    }
    for (let j = 0; j < barred.length; j++) doubtful.add(barred[j]);
  }
  // The closure ignores `notBefore`, so the terminals that it names are tried on the stacks.
  const gap = state ? gapOf(state) : SPACED;
  for (const terminal of doubtful) {
    if (!takers.has(terminal)) continue;
    const ready = recognizer
      .readyFor(context, grammar.tables.inGap(terminal, gap))
      .filter((node) => ownShifts(grammar, node.state).has(terminal));
    if (ready.length > 0) takers.set(terminal, ready);
    else takers.delete(terminal);
  }
  const canEnd = takers.delete(END);
  const isLexable = state && lexableIn(grammar, state);
  if (isLexable) for (const terminal of takers.keys()) if (!isLexable(terminal)) takers.delete(terminal);
  return { takers, closure, canEnd };
}

const rolesIn = perNumber((grammar, state) => {
  const rules = grammar.tables.gotosOf(state).map((next) => grammar.tables.symbolOf(next));
  return [...new Set(rules.flatMap((rule) => namesOf(grammar, rule)))];
});

/** The token classes, then the written rules and node types, that may start here. */
export function rolesOf(grammar: Grammar, { takers, closure }: Next): Set<string> {
  const classes = [...takers.keys()].filter((terminal) => grammar.data.terminals[terminal].literal === undefined);
  const roles = new Set(classes.map((terminal) => grammar.symbolName(terminal)));
  for (const { state } of closure) for (const name of rolesIn(grammar, state)) roles.add(name);
  return roles;
}

function namesOf(grammar: Grammar, symbol: number): string[] {
  const types = grammar.productionsOf(symbol).flatMap((index) => grammar.data.productions[index].type ?? []);
  return grammar.rule(symbol)?.generated ? types : [grammar.symbolName(symbol), ...types];
}

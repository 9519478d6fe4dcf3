// Finds how far a rule or a token of the grammar matches from some token on, with the recognizer's own tables.

import { type Context, type Grammar, perGrammar, recognizerOf, StackNode } from "@regraft/core/language";
import type { Source } from "../../writing/source.ts";
import { meantKind } from "./draft.ts";

interface Start {
  /** A state in which the rule can begin, and the one that it leads to. */
  readonly state: number;
  readonly goal: number;
  readonly corners: ReadonlySet<number>;
}

/** A match ends within this many tokens of where the rule can go no further. */
const MOST_GIVEN_BACK = 64;
const DEEPEST = 1000;

const startsOf = /* @__PURE__ */ perGrammar(() => new Map<number, Start | null>());

/** For each soft keyword, the name of the token that it may be read as. */
export const softReadingsOf = /* @__PURE__ */ perGrammar(
  ({ data }) => new Map(data.productions.flatMap(({ leaf, type, symbols }) => (leaf ? [[symbols[0], type]] : []))),
);

/** The index after the longest run of tokens from `first` on that `symbol` matches, or -1. */
export function matchSymbol(source: Source, symbol: number, first: number): number {
  const { grammar, tokens } = source;
  if (symbol < grammar.terminalCount) {
    const kind = grammar.tables.plain[meantKind(source, first)];
    return kind === symbol || softReadingsOf(grammar).get(kind) === grammar.symbolName(symbol) ? first + 1 : -1;
  }
  const start = startOf(grammar, symbol);
  if (!start) return -1;
  const recognizer = recognizerOf(grammar);
  const base = new StackNode(start.state, null, 0);
  const contexts: Context[] = [];
  // The state also starts other rules. Their stacks show by what lies on the base.
  const isInRule = (top: StackNode): boolean => {
    const bottom = top.below === base ? top : top.below?.below === base ? top.below : null;
    return bottom ? start.corners.has(grammar.tables.symbolOf(bottom.state)) : top.below?.below != null;
  };
  let at = first;
  for (let context: Context = [base], depth = 0; at < tokens.count; at++) {
    depth += source.nesting(tokens.kind(at));
    if (depth > DEEPEST) return -1;
    context = recognizer.advance(context, meantKind(source, at));
    if (!context.some(isInRule)) break;
    contexts[(at - first) % MOST_GIVEN_BACK] = context;
  }
  const isWhole = ({ state, below }: StackNode): boolean => state === start.goal && below === base;
  for (let end = at; end > Math.max(first, at - MOST_GIVEN_BACK); end--) {
    if (recognizer.closure(contexts[(end - 1 - first) % MOST_GIVEN_BACK]).some(isWhole)) return end;
  }
  return -1;
}

/** After an operator, precedence would end the rule early. So a state is chosen in which the rule ends no production. */
function startOf(grammar: Grammar, rule: number): Start | null {
  const known = startsOf(grammar);
  let start = known.get(rule);
  if (start !== undefined) return start;
  const { tables, data } = grammar;
  const isOperand = (goal: number): boolean =>
    tables.reductionsOf(goal).some((production, at) => at % 2 === 0 && data.productions[production].precedence);
  const goals = tables.statesAfter(rule);
  const goal = goals.find((one) => !isOperand(one)) ?? goals[0];
  // State 0 is left out, as a node in it is the bottom of a whole text and not an open one.
  const leadsTo = (state: number): boolean => tables.gotosOf(state).includes(goal);
  const state = [...tables.rowOf.keys()].find((one) => one > 0 && leadsTo(one)) ?? (leadsTo(0) ? 0 : undefined);
  start =
    state === undefined ? null : { state, goal, corners: new Set([...grammar.leftCorners(rule), data.hole ?? rule]) };
  known.set(rule, start);
  return start;
}

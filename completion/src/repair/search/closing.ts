// Finishes what a thread has open, by inserting the shortest way out of one construct after another.

import { type Context, closingOf, type Grammar, perGrammar, StackNode } from "@regraft/core/language";
import type { Simulator } from "./simulator.ts";
import { type Thread, ThreadSet } from "./threads.ts";

/** For each rule, the symbols of the production that leads to its shortest text of tokens that can be written. */
const shortestProductions = /* @__PURE__ */ perGrammar(({ data, tables }) => {
  const { newline, indent, dedent } = data.lexer.layout ?? {};
  const lengths = new Float64Array(tables.symbolCount).fill(Infinity);
  for (const [terminal, { literal, sample }] of data.terminals.entries()) {
    if ((literal ?? sample) !== undefined || [newline, indent, dedent].includes(terminal)) lengths[terminal] = 1;
  }
  const chosen = new Map<number, readonly number[]>();
  for (let hasImproved = true; hasImproved; ) {
    hasImproved = false;
    for (const { rule, symbols, leaf } of data.productions.toReversed()) {
      const length = symbols.reduce((sum, symbol) => sum + lengths[symbol], 0);
      if (leaf || length >= lengths[rule]) continue;
      lengths[rule] = length;
      chosen.set(rule, symbols);
      hasImproved = true;
    }
  }
  return chosen;
});

/** The terminals that close one of the context's stacks, the innermost construct first. */
export function* closers(grammar: Grammar, context: Context): Generator<number> {
  const { tables, data } = grammar;
  for (let top = context[0]; top.below; ) {
    const closing = closingOf(grammar, top.below.state, top.state);
    const goal = closing ?? (top.below.state === 0 ? closingOf(grammar, 0, top.state, grammar.start) : null);
    if (!goal || (top.below.state === 0 && tables.symbolOf(top.state) === grammar.start)) return;
    const { rule, symbols } = data.productions[goal.production];
    yield* shortestText(grammar, symbols.slice(goal.dot));
    let base: StackNode | null = top;
    for (let left = goal.dot; left > 0 && base; left--) base = base.below;
    if (!base) return;
    top = new StackNode(tables.action(base.state, rule), base, 0);
  }
  if (context[0].state === 0) yield* shortestText(grammar, [grammar.start]);
}

function* shortestText(grammar: Grammar, symbols: readonly number[]): Generator<number> {
  const pending = symbols.toReversed();
  for (let symbol = pending.pop(); symbol !== undefined; symbol = pending.pop()) {
    if (symbol < grammar.terminalCount) yield symbol;
    else pending.push(...(shortestProductions(grammar).get(symbol) ?? []).toReversed());
  }
}

/** The thread after each further closing word, inserted before the word at `index`. */
export function* closings(simulator: Simulator, start: Thread, index: number): Generator<Thread> {
  let thread = start;
  let layout: number[] = [];
  for (const terminal of closers(simulator.grammar, start.context)) {
    if (simulator.source.isLayout(terminal)) {
      layout.push(terminal);
      continue;
    }
    const options = new ThreadSet();
    simulator.read(thread, terminal, index, "insert", Infinity, options);
    const next = options.threads.find(({ trail }) => {
      const before = trail?.before?.edit;
      const tokens = trail?.before !== thread.trail && before?.action === "layout" ? before.tokens : [];
      return tokens.join() === layout.join();
    });
    if (!next) return;
    yield next;
    [thread, layout] = [next, []];
  }
}

// Finishes what a thread has open, by inserting the shortest way out of one construct after another.

import { type Context, closingOf, type Grammar, perGrammar, StackNode, Yields } from "@regraft/core/language";
import { isWritable } from "../../writing/spelling.ts";
import type { Simulator } from "./simulator.ts";
import { type Thread, ThreadSet } from "./threads.ts";

/** Yields that can be written. A missing value becomes a placeholder, and not a keyword such as `true`. */
const writableYields = /* @__PURE__ */ perGrammar(({ data, tables }) => {
  const { newline, indent, dedent } = data.lexer.layout ?? {};
  const costOf = (symbol: number): number =>
    isWritable(data, symbol) || [newline, indent, dedent].includes(symbol) ? 1 : Infinity;
  return new Yields(
    data.productions,
    tables.symbolCount,
    costOf,
    (symbol) => data.terminals[symbol]?.literal !== undefined,
  );
});

/** The terminals that close one of the context's stacks, the innermost construct first. */
export function* closers(grammar: Grammar, context: Context): Generator<number> {
  const { tables, data } = grammar;
  for (let top = context[0]; top.below; ) {
    const closing = closingOf(grammar, top.below.state, top.state);
    const goal = closing ?? (top.below.state === 0 ? closingOf(grammar, 0, top.state, grammar.start) : null);
    if (!goal || (top.below.state === 0 && tables.symbolOf(top.state) === grammar.start)) return;
    const { rule, symbols } = data.productions[goal.production];
    yield* writableYields(grammar).expand(symbols.slice(goal.dot));
    let base: StackNode | null = top;
    for (let left = goal.dot; left > 0 && base; left--) base = base.below;
    if (!base) return;
    top = new StackNode(tables.action(base.state, rule), base, 0);
  }
  if (context[0].state === 0) yield* writableYields(grammar).expand([grammar.start]);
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

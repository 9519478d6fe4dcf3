// Gets the parser past an error, so that broken text has a useful tree. Diagnostics do not depend on this.
//
// A plan closes some open constructs, supplies a few symbols and skips a few tokens. Plans are tried on a copy of the
// stack, and the cheapest one that carries on for a while is taken. The search is bounded, so parsing stays linear.
// Invariant: each recovery leaves a MISSING or ERROR node, and shifts a token or ends the parse.

import { type Bridge, bridgesTo, type Closing, closingOf, followsOperator } from "../../language/closing.ts";
import type { Grammar } from "../../language/grammar.ts";
import { END } from "../../language/language-data.ts";
import type { Tables } from "../../language/tables.ts";
import type { Tokens } from "../../text/tokens.ts";
import { fits, type Reusable } from "../../tree/reuse.ts";
import { DAMAGED, ERROR, FRAGILE, GROUP, MISSING, SPLICED } from "../../tree/subtree.ts";
import { type Region, WHOLE_TEXT } from "../region.ts";
import type { Stack } from "../stack.ts";
import { TrialStack } from "./trial-stack.ts";

const MOST_CLOSINGS = 48;
const MOST_SKIPS = 3;
const TRIAL_TOKENS = 6;
const TRIAL_REDUCTIONS = 200;
/** A region that has to skip more is the wrong place to recover in. */
const REGION_SKIPS = 12;
/** Whole numbers, which take no allocation. */
const [SUPPLY_COST, SKIP_COST, RESTART_COST, STALL_COST] = [20, 22, 40, 30];
/** Between two operands, a separator is likelier to be lost than an operator. */
const OPERATOR_COST = 1;

interface Plan {
  readonly closings: number;
  /** The start rule is finished, and begins again. */
  readonly restart: boolean;
  readonly bridge: Bridge;
  /** The token to go on with. */
  readonly resume: number;
  readonly cost: number;
}

/** Recovery does not fork: in a conflict it takes the first choice. */
function firstAction(tables: Tables, state: number, terminal: number): number {
  const action = tables.action(state, terminal);
  return tables.isConflict(action) ? tables.choices(action)[0] : action;
}

export class Recovery {
  /** Earlier attempts at the start rule, and what was skipped around them. */
  private readonly pieces: number[] = [];
  private skipped = 0;
  private readonly goal: number;
  /** The stack after the closings of the plans being tried, and after one whole plan. */
  private readonly closed: TrialStack;
  private readonly trial: TrialStack;

  constructor(
    private readonly grammar: Grammar,
    private readonly stack: Stack,
    private readonly tokens: Tokens,
    private readonly region: Region,
    private readonly reusable: Reusable | null,
  ) {
    this.goal = region.rule === WHOLE_TEXT ? grammar.start : region.rule;
    this.closed = new TrialStack(stack);
    this.trial = new TrialStack(stack);
  }

  result(): number {
    const { stack, pieces } = this;
    const last = stack.values[1];
    if (pieces.length === 0) return last;
    return stack.damaged(GROUP, [...pieces, this.spliced(last)]);
  }

  recover(): "resumed" | "parsed" | "escaped" {
    const outcome = this.carryOn();
    // Only the root has a place for tokens that are skipped before its first symbol.
    return this.region.rule !== WHOLE_TEXT && this.pieces.length > 0 ? "escaped" : outcome;
  }

  private carryOn(): "resumed" | "parsed" | "escaped" {
    const { stack, region } = this;
    const from = stack.ends[stack.top];
    for (let pos = from; pos < region.to; pos++) {
      const plan = this.search(pos);
      if (region.rule !== WHOLE_TEXT && this.skipped + (plan?.resume ?? pos) - from > REGION_SKIPS) return "escaped";
      if (plan?.resume === region.to) break;
      if (plan) return this.follow(plan, from);
    }
    return this.finish(from);
  }

  private search(pos: number): Plan | null {
    const { grammar, stack, region, closed } = this;
    const last = Math.min(pos + MOST_SKIPS, region.to);
    let best: Plan | null = null;
    let spent = 0;
    closed.reset(stack.top);
    for (let closings = 0; closings < MOST_CLOSINGS && (!best || spent < best.cost); closings++) {
      best = this.cheapestResumption(pos, closings, false, spent, best);
      const closing = this.closing(closed.top, closed.stateAt(Math.max(0, closed.top - 1)), closed.state);
      if (!closing) {
        if (!this.isGoal(closed.top, closed.state)) break;
        closed.reset(0);
        if (region.rule === WHOLE_TEXT) best = this.cheapestResumption(pos, closings, true, spent + RESTART_COST, best);
        const cost = spent + (last - pos) * SKIP_COST;
        if (last === region.to && (!best || cost < best.cost))
          best = { closings, restart: false, bridge: [], resume: last, cost };
        break;
      }
      const { rule, symbols } = grammar.data.productions[closing.production];
      for (let i = closing.dot; i < symbols.length; i++) if (grammar.shortest(symbols[i]) > 0) spent += SUPPLY_COST;
      closed.reduce(rule, closing.dot);
    }
    return best;
  }

  /** The cheapest of `rival` and the plans that go on from `closed`, which has cost `spent`. */
  private cheapestResumption(
    pos: number,
    closings: number,
    restart: boolean,
    spent: number,
    rival: Plan | null,
  ): Plan | null {
    const { grammar, closed, trial } = this;
    let best = rival;
    for (let resume = pos; resume <= pos + MOST_SKIPS && resume < this.region.to; resume++) {
      const skipping = (resume - pos) * SKIP_COST;
      if (best && spent + skipping >= best.cost) break;
      const bridges = bridgesTo(grammar, closed.state, this.tokens.kind(resume));
      for (let i = 0; i < bridges.length; i++) {
        const bridge = bridges[i];
        const floor = spent + bridge.length * SUPPLY_COST + skipping;
        if (best && floor >= best.cost) break;
        trial.copy(closed, bridge);
        const progress = this.tokensParsed(resume);
        if (progress === 0) continue;
        const isOperator = bridge.length > 0 && followsOperator(grammar, bridge[0]);
        const cost = floor + (TRIAL_TOKENS - progress) * STALL_COST + (isOperator ? OPERATOR_COST : 0);
        if (!best || cost < best.cost) best = { closings, restart, bridge, resume, cost };
      }
    }
    return best;
  }

  private isGoal(top: number, state: number): boolean {
    return top === 1 && this.grammar.tables.symbolOf(state) === this.goal;
  }

  private closing(top: number, below: number, state: number): Closing | null {
    if (top === 0 || this.isGoal(top, state)) return null;
    const closing = closingOf(this.grammar, below, state, top === 1 ? this.goal : -1);
    return closing && closing.dot <= top ? closing : null;
  }

  /** How many tokens from `from` on parse on `trial`, up to TRIAL_TOKENS. */
  private tokensParsed(from: number): number {
    const { trial } = this;
    const { tables } = this.grammar;
    const { to } = this.region;
    for (let count = 0; count < TRIAL_TOKENS; count++) {
      const kind = this.tokens.kind(from + count);
      for (let reductions = 0; ; reductions++) {
        const { state } = trial;
        if (from + count === to && this.isGoal(trial.top, state)) return TRIAL_TOKENS;
        const action = firstAction(tables, state, kind);
        if (action > 0 && from + count < to) {
          trial.push(action);
          break;
        }
        if (action >= 0 || !trial.reduce(tables.ruleOf[-action], tables.lengthOf[-action])) return count;
        // A long chain of reductions that shrinks the stack is not followed to its end, which would be quadratic.
        if (reductions === TRIAL_REDUCTIONS) return trial.top < this.stack.top - TRIAL_TOKENS ? count + 1 : count;
      }
    }
    return TRIAL_TOKENS;
  }

  private follow({ closings, restart, bridge, resume }: Plan, from: number): "resumed" | "escaped" {
    const { stack, tokens } = this;
    const { tables } = this.grammar;
    let supplied = 0;
    for (let step = 0; step < closings; step++) supplied += this.close() ?? 0;
    if (restart) {
      this.pieces.push(this.spliced(stack.values[1]));
      stack.top = 0;
      stack.ends[0] = from;
    }
    // A node of the old tree that starts with this very damage is never met in a state that could shift it.
    const old = this.reusable?.find(
      from,
      this.region.to,
      (node) => node.hasDamage && fits(this.grammar, node, stack.states[stack.top]),
    );
    if (old) {
      stack.shiftWhole(old);
      return "resumed";
    }
    for (const state of bridge) supplied += this.supply(tables.symbolOf(state));
    const kind = tokens.kind(resume);
    let action = firstAction(tables, stack.states[stack.top], kind);
    for (let idle = 0, lowest = stack.top; action < 0 && idle < TRIAL_REDUCTIONS; idle++) {
      if (tables.lengthOf[-action] > stack.top) return "escaped";
      stack.forceReduce(-action);
      if (stack.top < lowest) [lowest, idle] = [stack.top, 0];
      action = firstAction(tables, stack.states[stack.top], kind);
    }
    const next = action > 0 ? resume : resume + 1;
    if (next > from || supplied === 0) this.skip(from, next);
    stack.contested[stack.top] = FRAGILE;
    if (action > 0) stack.push(action, ~kind, resume + 1, 0);
    return "resumed";
  }

  private finish(from: number): "parsed" | "escaped" {
    const { stack, region } = this;
    if (from < region.to) this.skip(from, region.to);
    let supplied = region.to - from;
    if (stack.top === 0) supplied += this.supply(this.goal, true);
    else {
      for (let count = this.close(); count !== null; count = this.close()) supplied += count;
      if (!this.isGoal(stack.top, stack.states[stack.top])) return "escaped";
    }
    if (supplied === 0) this.skip(region.to, region.to);
    return "parsed";
  }

  /** Takes one closing step and returns how many MISSING nodes it made; null where there is none. */
  private close(): number | null {
    const { stack } = this;
    const closing = this.closing(stack.top, stack.states[Math.max(0, stack.top - 1)], stack.states[stack.top]);
    if (!closing) return null;
    const { symbols } = this.grammar.data.productions[closing.production];
    let supplied = 0;
    for (let i = closing.dot; i < symbols.length; i++) supplied += this.supply(symbols[i]);
    stack.forceReduce(closing.production);
    return supplied;
  }

  private supply(symbol: number, isMissed: boolean = this.grammar.shortest(symbol) > 0): number {
    const { stack } = this;
    const { top } = stack;
    const value = isMissed
      ? stack.record(MISSING, FRAGILE | DAMAGED, symbol, 0, [])
      : stack.record(GROUP, FRAGILE, 0, 0, []);
    const { tables } = this.grammar;
    const nexts =
      symbol < tables.terminalCount ? tables.shiftsOf(stack.states[top]) : tables.gotosOf(stack.states[top]);
    // Precedence may have removed this very shift. Any state after the symbol will do, as a reduction follows.
    const next = nexts.find((state) => tables.symbolOf(state) === symbol) ?? tables.statesAfter(symbol)[0] ?? END;
    stack.contested[top] = FRAGILE;
    stack.push(next, value, stack.ends[top], FRAGILE);
    return isMissed ? 1 : 0;
  }

  /** Puts the tokens in an ERROR node after the symbol on top of the stack. */
  private skip(from: number, to: number): void {
    const { stack, grammar } = this;
    const { top } = stack;
    this.skipped += to - from;
    const error = stack.damaged(
      ERROR,
      Array.from({ length: to - from }, (_, i) => ~this.tokens.kind(from + i)),
    );
    const symbol = grammar.tables.symbolOf(stack.states[top]);
    if (top === 0) this.pieces.push(error);
    else if (grammar.rule(symbol)?.list) stack.append(error, FRAGILE);
    else {
      const isRoot = this.region.rule === WHOLE_TEXT && this.isGoal(top, stack.states[top]) && to === this.region.to;
      const value = stack.damaged(GROUP, [isRoot ? this.spliced(stack.values[top]) : stack.values[top], error]);
      stack.values[top] = value;
    }
    stack.ends[top] = to;
    stack.contested[top] = FRAGILE;
  }

  private spliced(value: number): number {
    this.stack.records[value] |= SPLICED;
    return value;
  }
}

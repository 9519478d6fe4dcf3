// Finds a way past an error for recovery.ts.
//
// A plan closes some open constructs, supplies a few symbols and skips a few tokens. Plans are tried on a copy of the
// stack, and the cheapest one after which parsing goes on is taken. The search is bounded, so parsing stays linear.

import { type Bridge, bridgesTo, type Closing, closingOf, followsOperator } from "../../language/closing.ts";
import type { Grammar } from "../../language/grammar.ts";
import type { Tables } from "../../language/tables.ts";
import type { Tokens } from "../../text/tokens.ts";
import { type Region, WHOLE_TEXT } from "../region.ts";
import type { Stack } from "../stack.ts";
import type { Margins } from "./margins.ts";
import { TrialStack } from "./trial-stack.ts";

export const MOST_CLOSINGS = 48;
const MOST_SKIPS = 3;
const TRIAL_TOKENS = 6;
/** Where errors stay this dense, the text is in another language, and plans get a shorter trial. */
const [CAREFUL_SEARCHES, TOKENS_PER_ERROR, HASTY_TOKENS] = [200, 30, 1];
const NEVER = 0x3fffffff;
export const TRIAL_REDUCTIONS = 200;
/** Whole numbers, which take no allocation. */
export const SUPPLY_COST = 20;
const [SKIP_COST, RESTART_COST, STALL_COST] = [22, 40, 30];
/** Between two operands, a separator is likelier to be lost than an operator. */
const OPERATOR_COST = 1;
/** A half-typed word is skipped before it may close what an earlier line opened. */
const EARLIER_LINE_COST = 3;
/** Skipping a dedent, or supplying one alone, would put all later lines in the wrong block. */
export const DEDENT_COST = 100;
/** Skipping a line break would join two statements. */
const NEWLINE_COST = 70;

export interface Plan {
  readonly closings: number;
  /** The start rule is finished, and begins again. */
  readonly restart: boolean;
  readonly bridge: Bridge;
  /** The token to go on with. */
  readonly resume: number;
  /** It skips tokens, and leaves the one at `resume` to the parser. */
  readonly skipsOnly: boolean;
  readonly cost: number;
}

/** Recovery does not fork: in a conflict it takes the first choice. */
export function firstAction(tables: Tables, state: number, terminal: number): number {
  const action = tables.action(state, terminal);
  return tables.isConflict(action) ? tables.choices(action)[0] : action;
}

export class Planner {
  /** The rule that the region must be. */
  readonly goal: number;
  /** Blocks that recovery opened among lines that an unclosed bracket has joined. The text has no dedent for them. */
  suppliedIndents = 0;
  /** The stack after the closings of the plans being tried, and after one whole plan. */
  protected readonly closed: TrialStack;
  protected readonly trial: TrialStack;
  /** The first token of the next line, if that is no deeper. What follows it says nothing about this line. */
  private lineEnd = -1;
  private searches = 0;
  private trialTokens = TRIAL_TOKENS;
  private readonly newline: number;
  private readonly indent: number;
  private readonly dedent: number;

  constructor(
    protected readonly grammar: Grammar,
    protected readonly stack: Stack,
    protected readonly tokens: Tokens,
    protected readonly region: Region,
    protected readonly margins: Margins,
  ) {
    this.goal = region.rule === WHOLE_TEXT ? grammar.start : region.rule;
    this.closed = new TrialStack(stack);
    this.trial = new TrialStack(stack);
    this.newline = grammar.data.lexer.layout?.newline ?? -1;
    this.indent = grammar.data.lexer.layout?.indent ?? -1;
    this.dedent = grammar.data.lexer.layout?.dedent ?? -1;
  }

  /** The cheapest plan that goes on at `pos`, or a few tokens later. */
  search(pos: number): Plan | null {
    const { stack, region, closed, margins } = this;
    const last = Math.min(pos + MOST_SKIPS, region.to);
    this.findLineEnd(pos);
    if (++this.searches > CAREFUL_SEARCHES + (pos - region.from) / TOKENS_PER_ERROR) this.trialTokens = HASTY_TOKENS;
    else this.trialTokens = TRIAL_TOKENS;
    // No plan is cheaper than skipping the tokens that no rule uses.
    let usable = pos;
    while (usable <= last && usable < region.to && !this.isUsable(usable)) usable++;
    const least = usable > last ? NEVER : this.costOfSkipping(pos, usable);
    let best: Plan | null = null;
    if (this.lineEnd >= 0 && this.lineEnd <= last && this.newline < 0) {
      const cost = this.costOfSkipping(pos, this.lineEnd);
      best = { closings: 0, restart: false, bridge: [], resume: this.lineEnd, skipsOnly: true, cost };
    }
    let spent = 0;
    closed.reset(stack.top);
    for (let closings = 0; closings < MOST_CLOSINGS && spent + least < (best?.cost ?? NEVER); closings++) {
      best = this.cheapestResumption(pos, last, closings, false, spent, best);
      const closing = this.nextClosing();
      if (!closing) {
        if (!this.isGoal(closed.top, closed.state)) break;
        closed.reset(0);
        if (region.rule === WHOLE_TEXT)
          best = this.cheapestResumption(pos, last, closings, true, spent + RESTART_COST, best);
        const cost = spent + this.costOfSkipping(pos, last);
        if (last === region.to && (!best || cost < best.cost))
          best = { closings, restart: false, bridge: [], resume: last, skipsOnly: false, cost };
        break;
      }
      const cost = this.costOfClosing(closing);
      if (cost > 0 && this.lineEnd >= 0) {
        const lineStart = margins.lineStartOf(pos);
        if (pos > lineStart && stack.ends[closed.top - closing.dot] < lineStart) spent += EARLIER_LINE_COST;
      }
      spent += cost;
      this.close(closing);
    }
    return best;
  }

  /** The states of the stack once `plan` has closed and supplied its symbols. */
  stackAfter({ closings, bridge }: Plan): TrialStack {
    this.closeSome(closings);
    this.trial.copy(this.closed, bridge);
    return this.trial;
  }

  isGoal(top: number, state: number): boolean {
    return top === 1 && this.grammar.tables.symbolOf(state) === this.goal;
  }

  closing(top: number, below: number, state: number): Closing | null {
    if (top === 0 || this.isGoal(top, state)) return null;
    const closing = closingOf(this.grammar, below, state, top === 1 ? this.goal : -1);
    return closing && closing.dot <= top ? closing : null;
  }

  protected findLineEnd(pos: number): void {
    const { margins, tokens } = this;
    const reach = Math.min(pos + MOST_SKIPS + TRIAL_TOKENS, this.region.to - 1);
    this.lineEnd = -1;
    if (this.newline >= 0) {
      let end = pos;
      while (end < reach && tokens.kind(end) !== this.newline) end++;
      if (end < reach) this.lineEnd = end + 1;
      return;
    }
    const next = margins.nextLineStart(pos);
    const column = next <= reach ? margins.columnOf(next) : -1;
    if (column >= 0 && column <= margins.indentationOf(pos)) this.lineEnd = next;
  }

  protected nextClosing(): Closing | null {
    const { closed } = this;
    return this.closing(closed.top, closed.stateAt(Math.max(0, closed.top - 1)), closed.state);
  }

  protected close({ production, dot }: Closing): void {
    this.closed.reduce(this.grammar.tables.ruleOf[production], dot);
  }

  protected closeSome(count: number): void {
    this.closed.reset(this.stack.top);
    for (let step = 0; step < count; step++) this.close(this.nextClosing() as Closing);
  }

  protected costOfClosing({ production, dot }: Closing): number {
    const { symbols } = this.grammar.data.productions[production];
    let cost = 0;
    let hasIndent = false;
    for (let i = dot; i < symbols.length; i++) {
      hasIndent ||= symbols[i] === this.indent;
      if (symbols[i] === this.dedent && !hasIndent) cost += this.suppliedIndents > 0 ? SUPPLY_COST : DEDENT_COST;
      else if (!hasIndent || symbols[i] === this.indent)
        cost += this.grammar.shortest(symbols[i]) > 0 ? SUPPLY_COST : 0;
    }
    return cost;
  }

  private costOfSkipping(from: number, to: number): number {
    let cost = 0;
    for (let token = from; token < to; token++) {
      const kind = this.tokens.kind(token);
      cost += kind === this.dedent ? DEDENT_COST : kind === this.newline ? NEWLINE_COST : SKIP_COST;
    }
    return cost;
  }

  /** The cheapest of `rival` and the plans that go on from `closed`, which has cost `spent`, at a token `pos..last`. */
  protected cheapestResumption(
    pos: number,
    last: number,
    closings: number,
    restart: boolean,
    spent: number,
    rival: Plan | null,
  ): Plan | null {
    const { grammar, closed, trial } = this;
    let best = rival;
    for (let resume = pos; resume <= last && resume < this.region.to && resume !== this.lineEnd; resume++) {
      const skipping = this.costOfSkipping(pos, resume);
      if (best && spent + skipping >= best.cost) break;
      const bridges = bridgesTo(grammar, closed.state, this.tokens.kind(resume));
      for (let i = 0; i < bridges.length; i++) {
        const bridge = bridges[i];
        const floor = spent + bridge.length * SUPPLY_COST + skipping;
        if (best && floor >= best.cost) break;
        if (this.changesBlocks(bridge)) continue;
        trial.copy(closed, bridge);
        const progress = this.tokensParsed(resume);
        if (progress === 0) continue;
        const isOperator = bridge.length > 0 && followsOperator(grammar, bridge[0]);
        const cost = floor + (this.trialTokens - progress) * STALL_COST + (isOperator ? OPERATOR_COST : 0);
        if (!best || cost < best.cost) best = { closings, restart, bridge, resume, skipsOnly: false, cost };
      }
    }
    return best;
  }

  /** Otherwise the parser has left the region's rule for one that is around it. */
  private startsGoal(rule: number): boolean {
    return this.region.rule === WHOLE_TEXT || this.grammar.leftCorners(this.goal).includes(rule);
  }

  private isUsable(token: number): boolean {
    const { tables } = this.grammar;
    return tables.statesAfter(tables.plain[this.tokens.kind(token)]).length > 0;
  }

  private changesBlocks(bridge: Bridge): boolean {
    for (let i = 0; i < bridge.length && this.indent >= 0; i++) {
      const symbol = this.grammar.tables.symbolOf(bridge[i]);
      if (symbol === this.indent || symbol === this.dedent) return true;
    }
    return false;
  }

  /** How many tokens from `from` on parse on `trial`, up to `most`. */
  protected tokensParsed(from: number, most: number = this.trialTokens): number {
    const { trial } = this;
    const { tables } = this.grammar;
    const { to } = this.region;
    for (let count = 0; count < most; count++) {
      // A text may stop anywhere, and what it then lacks is no fault of the plan.
      if (count > 0 && (from + count === this.lineEnd || from + count === this.tokens.count)) break;
      const kind = this.tokens.kind(from + count);
      for (let reductions = 0; ; reductions++) {
        const { state } = trial;
        if (from + count === to && this.isGoal(trial.top, state)) return most;
        const action = firstAction(tables, state, kind);
        if (action > 0 && from + count < to) {
          trial.push(action);
          break;
        }
        if (action >= 0 || !trial.reduce(tables.ruleOf[-action], tables.lengthOf[-action])) return count;
        if (trial.top === 1 && !this.startsGoal(tables.ruleOf[-action])) return count;
        // A long chain of reductions that shrinks the stack is not followed to its end, which would be quadratic.
        if (reductions === TRIAL_REDUCTIONS) return trial.top < this.stack.top - TRIAL_TOKENS ? count + 1 : count;
      }
    }
    return most;
  }
}

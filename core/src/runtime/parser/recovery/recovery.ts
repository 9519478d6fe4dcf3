// Gets the parser past an error, so that broken text has a useful tree. Diagnostics do not depend on this.
//
// Most broken text is only unfinished, so recovery believes the indentation: what a line leaves open is closed before
// the next line that is no deeper. Thus a half-written construct does not take in the text below it.
// Invariant: each recovery leaves a MISSING or ERROR node, and gets past a token or ends the parse.

import type { Grammar } from "../../language/grammar.ts";
import { END } from "../../language/language-data.ts";
import type { TokenChange } from "../../text/relex.ts";
import type { Tokens } from "../../text/tokens.ts";
import { fits, type Reusable } from "../../tree/reuse.ts";
import { DAMAGED, ERROR, FRAGILE, GROUP, MISSING, SPLICED } from "../../tree/subtree.ts";
import { type Region, WHOLE_TEXT } from "../region.ts";
import type { Stack } from "../stack.ts";
import { LinePlanner, WIDEN } from "./line-planner.ts";
import { Margins } from "./margins.ts";
import { firstAction, type Plan, TRIAL_REDUCTIONS } from "./planner.ts";
import type { PlanValidator } from "./validator.ts";

/** A region that has to skip more is the wrong place to recover in. */
const REGION_SKIPS = 12;
/** After an edit, the parser's next stops that are checked. It shifts whole subtrees between them. */
const STOPS_AFTER_EDIT = 24;
/** Tokens around an error in which a fresh parse looks for its cause in the indentation. */
const [BEFORE_ERROR, AFTER_ERROR] = [10_000, 1000];
/** Tokens after a skipped indent in which its dedent is looked for. */
const DEDENT_REACH = 2000;

/**
 * A lost closer shows late: after `if a then`, the error is at the end of the file. A guide lets recovery act before
 * any error shows. An edit knows where the text changed; elsewhere a validator must approve.
 */
export interface Guide {
  /** The tokens that an edit made, and only the lines near them are checked. Null in a fresh parse. */
  readonly change: TokenChange | null;
  /** Constructs that start before this token were whole before the edit. They stay open, but for those on its line. */
  readonly closable: number;
  readonly validator: PlanValidator | null;
  /** In a fresh parse, the tokens at which errors show, ascending. Only the lines near them are checked. */
  readonly errors: readonly number[];
}

type Recovered = "resumed" | "parsed" | "escaped";

export class Recovery {
  /** The token at which the parser should pause, and call `check`. */
  checkAt: number;
  /** Earlier attempts at the start rule, and what was skipped around them. */
  private readonly pieces: number[] = [];
  /** The dedents of skipped indents, the nearest last. */
  private readonly strayDedents: number[] = [];
  private skipped = 0;
  private stops = 0;
  /** The token that starts the line after the last error. */
  private lineAfterError = -1;
  private readonly margins: Margins;
  private readonly planner: LinePlanner;

  constructor(
    private readonly grammar: Grammar,
    private readonly stack: Stack,
    private readonly tokens: Tokens,
    private readonly region: Region,
    private readonly reusable: Reusable | null,
    private readonly guide: Guide | null,
  ) {
    this.margins = new Margins(tokens);
    this.planner = new LinePlanner(grammar, stack, tokens, region, this.margins);
    this.checkAt = guide ? (guide.change?.from ?? 0) : region.to + 1;
  }

  result(): number {
    const { stack, pieces } = this;
    const last = stack.values[1];
    if (pieces.length === 0) return last;
    return stack.damaged(GROUP, [...pieces, this.spliced(last)]);
  }

  /** Gets past the token that the parser refused. */
  recover(): Recovered {
    const { stack } = this;
    const pos = stack.ends[stack.top];
    const isIndent = this.tokens.kind(pos) === this.grammar.data.lexer.layout?.indent;
    // The lexer has caught up with a block that recovery opened.
    if (isIndent && this.planner.suppliedIndents > 0) {
      this.planner.suppliedIndents--;
      this.skip(pos, pos + 1);
      this.strayDedents.length = 0;
      return this.goOn("resumed");
    }
    const plan = isIndent && this.guide ? this.planner.openIndented(pos) : this.planToEndLine(pos, true);
    const outcome = plan ? this.follow(plan, pos) : this.recoverInLine(pos);
    this.lineAfterError = this.margins.nextLineStart(stack.ends[stack.top] - 1);
    return this.goOn(outcome);
  }

  /** Closes what the line before left open, though the parser has refused nothing. */
  check(): Recovered {
    const { stack, strayDedents } = this;
    const pos = stack.ends[stack.top];
    if (pos >= (this.guide?.change?.newTo ?? 0)) this.stops++;
    if (stack.floor > 0) return this.goOn("resumed");
    if (pos === strayDedents.at(-1)) this.skip(pos, pos + 1);
    else {
      const plan = this.planToEndLine(pos, pos === this.lineAfterError);
      if (this.isPastEdit(pos)) this.stops = STOPS_AFTER_EDIT;
      if (plan) return this.goOn(this.follow(plan, pos), stack.ends[stack.top]);
    }
    return this.goOn("resumed", pos + 1);
  }

  /** Whether `pos` starts a line after the edit that is less deep, and so has ended all that the edit opened. */
  private isPastEdit(pos: number): boolean {
    const change = this.guide?.change;
    const column = change && pos >= change.newTo ? this.margins.columnOf(pos) : -1;
    return column >= 0 && column < this.margins.indentationOf(Math.max(0, (change as TokenChange).newTo - 1));
  }

  /** Sets the next checkpoint, at `from` or later. */
  private goOn(outcome: Recovered, from: number = this.stack.ends[this.stack.top]): Recovered {
    const { guide, region, strayDedents } = this;
    const first = this.stack.floor > 0 ? from + 1 : from;
    while ((strayDedents.at(-1) ?? first) < first) strayDedents.pop();
    let next = strayDedents.at(-1) ?? region.to + 1;
    if (this.lineAfterError >= first) next = Math.min(next, this.lineAfterError);
    if (guide && !guide.change) {
      const error = guide.errors.find((token) => token + AFTER_ERROR >= first);
      // An error at the end of the text can have its cause anywhere.
      const isLast = (guide.errors.at(-1) as number) + AFTER_ERROR >= region.to;
      const start = isLast || error === undefined ? first : Math.max(first, error - BEFORE_ERROR);
      if (error !== undefined) next = Math.min(next, this.margins.nextLineStart(start - 1));
    } else if (guide?.change && this.stops < STOPS_AFTER_EDIT)
      next = Math.min(next, Math.max(guide.change.from, first));
    this.checkAt = next;
    // Only the root has a place for tokens that are skipped before its first symbol.
    return region.rule !== WHOLE_TEXT && this.pieces.length > 0 ? "escaped" : outcome;
  }

  /** A plan that closes what the indentation of the line at `pos` says is over. Null unless a line starts there. */
  private planToEndLine(pos: number, isAtError: boolean): Plan | null {
    const { guide, planner, margins } = this;
    const column = pos > this.region.from && pos < this.region.to ? margins.columnOf(pos) : -1;
    if (column < 0) return null;
    const block = guide && planner.indentBlock(pos, column);
    if (block) return block;
    if (guide && pos >= (guide.change?.from ?? 0)) {
      const { change, validator } = guide;
      const closable = change ? Math.min(guide.closable, margins.lineStartOf(Math.max(0, change.newTo - 1))) : 0;
      const ending = planner.endLine(pos, column, closable);
      if (ending && ((change && pos >= change.newTo) || planner.isInUnclosedBracket(pos))) return ending;
      const plan = ending ?? (validator && (planner.openBlock(pos, column) ?? planner.skipStrayCloser(pos, column)));
      if (plan && validator?.approves(this.stack, planner.stackAfter(plan), plan.resume)) return plan;
    }
    // The error itself is evidence against what began on the line before.
    return isAtError ? planner.endLine(pos, column, margins.lineStartOf(pos - 1)) : null;
  }

  private recoverInLine(from: number): Recovered {
    const { region } = this;
    for (let pos = from; pos < region.to; pos++) {
      const plan = this.planner.search(pos);
      if (region.rule !== WHOLE_TEXT && this.skipped + (plan?.resume ?? pos) - from > REGION_SKIPS) return "escaped";
      if (plan?.resume === region.to) break;
      if (plan) return this.follow(plan, from);
    }
    return this.finish(from);
  }

  private follow(plan: Plan, from: number): "resumed" | "escaped" {
    if (plan === WIDEN) return "escaped";
    const { closings, restart, bridge, resume, skipsOnly } = plan;
    const { stack, tokens } = this;
    const { tables } = this.grammar;
    if (skipsOnly) {
      this.skip(from, resume);
      return "resumed";
    }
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
    if (stack.top === 0) supplied += this.supply(this.planner.goal, true);
    else {
      for (let count = this.close(); count !== null; count = this.close()) supplied += count;
      if (!this.planner.isGoal(stack.top, stack.states[stack.top])) return "escaped";
    }
    if (supplied === 0) this.skip(region.to, region.to);
    return "parsed";
  }

  /** Takes one closing step and returns how many MISSING nodes it made; null where there is none. */
  private close(): number | null {
    const { stack } = this;
    const closing = this.planner.closing(stack.top, stack.states[Math.max(0, stack.top - 1)], stack.states[stack.top]);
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
    const { tables, data } = this.grammar;
    if (symbol === data.lexer.layout?.indent) this.planner.suppliedIndents++;
    else if (symbol === data.lexer.layout?.dedent && this.planner.suppliedIndents > 0) this.planner.suppliedIndents--;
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
    for (let token = from; token < to; token++) this.noteSkipped(token);
    const error = stack.damaged(
      ERROR,
      Array.from({ length: to - from }, (_, i) => ~this.tokens.kind(from + i)),
    );
    const symbol = grammar.tables.symbolOf(stack.states[top]);
    if (top === 0) this.pieces.push(error);
    else if (grammar.rule(symbol)?.list) stack.append(error, FRAGILE);
    else {
      const isRoot =
        this.region.rule === WHOLE_TEXT && this.planner.isGoal(top, stack.states[top]) && to === this.region.to;
      const value = stack.damaged(GROUP, [isRoot ? this.spliced(stack.values[top]) : stack.values[top], error]);
      stack.values[top] = value;
    }
    stack.ends[top] = to;
    stack.contested[top] = FRAGILE;
  }

  /** An indent that is skipped takes its dedent with it, which would otherwise close an outer block. */
  private noteSkipped(token: number): void {
    const { layout } = this.grammar.data.lexer;
    if (this.tokens.kind(token) !== layout?.indent) return;
    for (let at = token + 1, depth = 1; at < Math.min(token + DEDENT_REACH, this.region.to); at++) {
      const kind = this.tokens.kind(at);
      depth += kind === layout.indent ? 1 : kind === layout.dedent ? -1 : 0;
      if (depth > 0) continue;
      this.strayDedents.push(at);
      return;
    }
  }

  private spliced(value: number): number {
    this.stack.records[value] |= SPLICED;
    return value;
  }
}

// The plans that believe the indentation, for a token that starts a line. Each answers one way in which lines and
// constructs can disagree: a construct is still open, a deeper line has no opener, or a closer has nothing to close.

import { bridgesFrom } from "../../language/closing.ts";
import { nestingOf } from "../../lexer/layout.ts";
import { WHOLE_TEXT } from "../region.ts";
import { DEDENT_COST, firstAction, MOST_CLOSINGS, type Plan, Planner, SUPPLY_COST } from "./planner.ts";

/** Lines in which the end of an indented block is looked for. */
const LONGEST_BLOCK = 100;
/** Lines above a block without a header in which another header is looked for. */
const HEADER_REACH = 400;
/** Tokens in which the end of a statement is looked for. */
const LONGEST_STATEMENT = 500;

/** The region's own construct ends before the region does, so only a wider one can hold the rest. */
export const WIDEN: Plan = { closings: 0, restart: false, bridge: [], resume: -1, skipsOnly: false, cost: 0 };

export class LinePlanner extends Planner {
  /**
   * A plan for the line that starts with token `pos` in `column`. It closes the unfinished constructs that began on a
   * deeper line, or on one as deep if the token can start their sibling. Those that start before `closable` stay open.
   */
  endLine(pos: number, column: number, closable: number): Plan | null {
    const { stack, closed } = this;
    let due = 0;
    closed.reset(stack.top);
    for (let closings = 1, lacks = false; closings <= MOST_CLOSINGS; closings++) {
      const closing = this.nextClosing();
      if (!closing) break;
      if (due > 0 && !lacks && this.isListOfLines(column)) break;
      const base = closed.top - closing.dot;
      if (stack.ends[base] < closable || (base === 0 && !lacks && this.region.rule === WHOLE_TEXT && due > 0)) break;
      const cost = this.costOfClosing(closing);
      if (cost >= DEDENT_COST) break;
      lacks ||= cost > 0;
      if (lacks || due > 0) {
        const indentation = this.margins.indentationOf(stack.ends[base]);
        if (indentation < column || (indentation === column && this.endsBlock(closing.production))) break;
        if (indentation > column ? cost > 0 : this.startsConstruct(stack.states[base], pos)) due = closings;
        lacks &&= due < closings;
      }
      this.close(closing);
    }
    return due > 0 ? this.resumptionAfter(due, pos) : null;
  }

  /** If the line at `pos` starts an indented block that has a closer, a plan to supply what should open it. */
  openBlock(pos: number, column: number): Plan | null {
    const { grammar, stack, closed, trial, margins } = this;
    const { tables, data } = grammar;
    const outer = margins.indentationOf(pos - 1);
    const closer = outer >= 0 && outer < column ? this.closerOfBlock(pos, outer) : -1;
    if (closer < 0) return null;
    const awaitsCloser = (production: number): boolean => data.productions[production].symbols.at(-1) === closer;
    const isOpener = (state: number): boolean => awaitsCloser(tables.kernelOf(state)[0]);
    let plan: Plan | null = null;
    this.findLineEnd(pos);
    closed.reset(stack.top);
    for (let closings = 0; closings < MOST_CLOSINGS; closings++) {
      for (const bridge of bridgesFrom(grammar, closed.state)) {
        if (plan) break;
        if (bridge.length === 0 || !isOpener(bridge[bridge.length - 1])) continue;
        trial.copy(closed, bridge);
        if (this.tokensParsed(pos, 2) < 2) continue;
        plan = { closings, restart: false, bridge, resume: pos, skipsOnly: false, cost: 0 };
      }
      const closing = this.nextClosing();
      if (!closing || margins.indentationOf(stack.ends[closed.top - closing.dot]) < outer) break;
      const cost = awaitsCloser(closing.production) ? this.costOfClosing(closing) : 0;
      // The block has its opener, and perhaps a header that is unfinished, as in `if a and`.
      if (cost > 0) return cost > SUPPLY_COST ? this.cheapestResumption(pos, pos, closings, false, 0, null) : null;
      this.close(closing);
    }
    return this.repeatHeader(pos, outer) ?? plan;
  }

  /** For an indent that nothing opens: a plan to supply a header. One line alone is likelier to be indented by mistake. */
  openIndented(indent: number): Plan | null {
    const { margins } = this;
    const outer = margins.indentationOf(indent - 1);
    return outer >= 0 && margins.columnOf(margins.nextLineStart(indent + 1)) > outer
      ? this.repeatHeader(indent, outer)
      : null;
  }

  /**
   * A plan to open a block at `pos` in the way that the nearest block above it, in the same `column`, was opened. Lines
   * mostly lose their header when someone splits a block in two, and so they stay in the same kind of construct.
   */
  private repeatHeader(pos: number, column: number): Plan | null {
    const { grammar, stack, closed, trial, margins, tokens } = this;
    const indent = grammar.data.lexer.layout?.indent;
    for (let lines = HEADER_REACH, start = margins.lineStartOf(pos - 1); lines > 0 && start > 0; lines--) {
      const body = start;
      start = margins.lineStartOf(body - 1);
      if (margins.indentationOf(body - 1) !== column || margins.indentationOf(body) <= column) continue;
      if (indent !== undefined && tokens.kind(body) !== indent) continue;
      const header = margins.writtenFrom(start);
      const length = body - header;
      this.findLineEnd(pos);
      closed.reset(stack.top);
      for (let closings = 0; closings < MOST_CLOSINGS; closings++) {
        const closing = this.nextClosing();
        const isInLine = closing && margins.indentationOf(stack.ends[closed.top - closing.dot]) >= column;
        trial.copy(closed, []);
        if (this.tokensParsed(header, length) === length && trial.stateAt(closed.top) === closed.state) {
          const bridge: number[] = [];
          for (let slot = closed.top + 1; slot <= trial.top; slot++) bridge.push(trial.stateAt(slot));
          if (bridge.length > 0 && this.tokensParsed(pos, 2) === 2)
            return { closings, restart: false, bridge, resume: pos, skipsOnly: false, cost: 0 };
        }
        if (!isInLine) break;
        this.close(closing);
      }
    }
    return null;
  }

  /** For a deeper line in a bracket that is never closed: a plan that finishes a header before it, and opens its block. */
  indentBlock(pos: number, column: number): Plan | null {
    const { grammar, closed, trial, margins, stack } = this;
    const { layout } = grammar.data.lexer;
    const outer = margins.indentationOf(pos - 1);
    if (!layout || outer < 0 || outer >= column || !this.isInUnclosedBracket(pos)) return null;
    closed.reset(stack.top);
    for (let closings = 0; closings < MOST_CLOSINGS; closings++) {
      for (const opener of [[], ...layout.openers.map((terminal) => [terminal])]) {
        const bridge: number[] = [];
        for (const terminal of [...opener, layout.newline, layout.indent]) {
          const state = bridge.at(-1) ?? closed.state;
          bridge.push(state > 0 ? firstAction(grammar.tables, state, terminal) : 0);
        }
        if (bridge[bridge.length - 1] <= 0) continue;
        trial.copy(closed, bridge);
        if (this.tokensParsed(pos, 1) > 0)
          return { closings, restart: false, bridge, resume: pos, skipsOnly: false, cost: 0 };
      }
      const closing = this.nextClosing();
      if (!closing || margins.indentationOf(stack.ends[closed.top - closing.dot]) < outer) break;
      this.close(closing);
    }
    return null;
  }

  /** With significant indentation, whether the line at `pos` lies in a bracket that its statement never closes. */
  isInUnclosedBracket(pos: number): boolean {
    const { grammar, tokens } = this;
    const { layout } = grammar.data.lexer;
    if (!layout || [layout.newline, layout.indent, layout.dedent].includes(tokens.kind(pos - 1))) return false;
    if (this.suppliedIndents > 0) return true;
    const nesting = nestingOf(grammar);
    for (let token = pos, depth = 0; token < pos + LONGEST_STATEMENT && depth >= 0; token++) {
      if (tokens.kind(token) === layout.newline) return true;
      depth += nesting[tokens.kind(token)];
    }
    return false;
  }

  /** A plan to skip the token at `pos`, which starts a line in `column`, if it would end a construct that is less deep. */
  skipStrayCloser(pos: number, column: number): Plan | null {
    const { stack, trial } = this;
    const { tables } = this.grammar;
    trial.reset(stack.top);
    if (this.tokensParsed(pos, 1) === 0) return null;
    const kernel = tables.kernelOf(trial.state);
    const base = trial.top - kernel[1];
    if (kernel[1] < 2 || kernel[1] < tables.lengthOf[kernel[0]] || base < 0 || base >= stack.top) return null;
    const indentation = this.margins.indentationOf(stack.ends[base]);
    if (indentation < 0 || indentation >= column) return null;
    return { closings: 0, restart: false, bridge: [], resume: pos + 1, skipsOnly: true, cost: 0 };
  }

  /** Goes on at `pos` after `due` closings, and any that need no symbol, with at most a separator supplied. */
  private resumptionAfter(due: number, pos: number): Plan | null {
    let best: Plan | null = null;
    this.findLineEnd(pos);
    this.closeSome(due);
    for (let closings = due; closings < MOST_CLOSINGS && best?.cost !== 0; closings++) {
      if (this.region.rule !== WHOLE_TEXT && this.isGoal(this.closed.top, this.closed.state)) return WIDEN;
      // On a tie the later plan wins: a `;` after the statement, rather than a `UNION` within it.
      const plan = this.cheapestResumption(pos, pos, closings, false, 0, null);
      if (plan && (!best || plan.cost <= best.cost)) best = plan;
      const closing = this.nextClosing();
      if (!closing || this.costOfClosing(closing) > 0) break;
      this.close(closing);
    }
    return best && best.cost <= SUPPLY_COST ? best : null;
  }

  /** The terminal that starts the first line after `pos` that is back at `column`, if it can only end a construct. */
  private closerOfBlock(pos: number, column: number): number {
    const { margins, tokens } = this;
    const { tables } = this.grammar;
    for (let line = pos, left = LONGEST_BLOCK; left > 0 && line < tokens.count; left--) {
      line = margins.nextLineStart(line);
      const found = margins.columnOf(line);
      if (found < 0 || found > column) continue;
      const terminal = tables.plain[tokens.kind(line)];
      const endsOnly = tables.statesAfter(terminal).every((state) => tables.kernelOf(state)[1] > 1);
      return found === column && endsOnly ? terminal : -1;
    }
    return -1;
  }

  /** Whether `closed` ends with a list of which a line in `column` would be the next item. */
  private isListOfLines(column: number): boolean {
    const { grammar, closed, stack } = this;
    if (!grammar.rule(grammar.tables.symbolOf(closed.state))?.list) return false;
    return closed.top === 1 || this.margins.columnOf(stack.ends[closed.top - 1]) === column;
  }

  private endsBlock(production: number): boolean {
    const { productions, lexer } = this.grammar.data;
    return productions[production].symbols.at(-1) === lexer.layout?.dedent;
  }

  private startsConstruct(state: number, token: number): boolean {
    const { tables } = this.grammar;
    const next = firstAction(tables, state, this.tokens.kind(token));
    if (next <= 0) return false;
    const kernel = tables.kernelOf(next);
    for (let i = 1; i < kernel.length; i += 2) if (kernel[i] === 1) return true;
    return false;
  }
}

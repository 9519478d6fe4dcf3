// The LR parser: a deterministic loop that hands over to the GLR parser while a conflict is open, and to recovery at an
// error. It parses the whole text, or one region as a given rule from the state in which that region begins.

import { checkStack } from "../debug/invariants.ts";
import type { Grammar } from "../language/grammar.ts";
import { END } from "../language/language-data.ts";
import { APPEND, ELIDED } from "../language/tables.ts";
import { TOKEN_WIDTH } from "../lexer/token-buffer.ts";
import type { Tokens } from "../text/tokens.ts";
import { fits, type Reusable } from "../tree/reuse.ts";
import { FIELD_SHIFT, HEADER, type Subtree } from "../tree/subtree.ts";
import type { GlrParser } from "./glr/glr-parser.ts";
import { type Guide, Recovery } from "./recovery/recovery.ts";
import { type Outcome, type Region, WHOLE_TEXT } from "./region.ts";
import { Stack } from "./stack.ts";

export class Parser {
  readonly stack: Stack;
  private glr: GlrParser | null = null;
  private recovery: Recovery | null = null;
  private readonly fitsTop = (node: Subtree): boolean => fits(this.grammar, node, this.stack.states[this.stack.top]);

  constructor(
    private readonly grammar: Grammar,
    private readonly tokens: Tokens,
    private readonly region: Region,
    private readonly reusable: Reusable | null,
    stack: Stack = new Stack(grammar.tables, 64 + 7 * (region.to - region.from)),
  ) {
    this.stack = stack;
    stack.reset(region.state, region.from);
  }

  /** The record of the region, once it is parsed. */
  get result(): number {
    return this.recovery?.result() ?? this.stack.values[1];
  }

  /** Parses up to the first error, or pauses at about token `pauseAt`. */
  parse(pauseAt: number = this.region.to + 1): Outcome {
    for (;;) {
      const outcome = this.parseDeterministically(pauseAt);
      if (outcome !== "forked") return outcome;
      // Only a table with conflicts forks, and its language has this feature.
      const Glr = this.grammar.features.GlrParser as typeof GlrParser;
      this.glr ??= new Glr(this.grammar, this.stack, this.tokens, this.region);
      const forked = this.glr.explore();
      if (forked !== "joined") return forked;
    }
  }

  /**
   * Parses through errors. The whole text always parses; a region gives up once it has to skip many tokens.
   * A `guide` lets recovery act before an error shows.
   */
  parseBroken(guide: Guide | null, pauseAt: number = this.region.to + 1): Outcome {
    const { stack } = this;
    if (guide) this.recoveryWith(guide);
    for (;;) {
      const outcome = this.parse(Math.min(pauseAt, this.recovery?.checkAt ?? pauseAt));
      const isCheckpoint = outcome === "paused" && stack.ends[stack.top] < pauseAt && !this.reusable?.isSpent;
      if (!isCheckpoint && outcome !== "refused" && outcome !== "unfinished") return outcome;
      if (!isCheckpoint) this.glr?.commit();
      const recovery = this.recoveryWith(guide);
      const recovered = isCheckpoint ? recovery.check() : recovery.recover();
      if (recovered !== "resumed") return recovered;
      if (globalThis.REGRAFT_DEBUG) checkStack(this.grammar, stack);
    }
  }

  private recoveryWith(guide: Guide | null): Recovery {
    this.recovery ??= new Recovery(this.grammar, this.stack, this.tokens, this.region, this.reusable, guide);
    return this.recovery;
  }

  private parseDeterministically(pauseAt: number): Outcome | "forked" {
    const { stack, tokens, reusable } = this;
    const { tables } = this.grammar;
    const { to, rule } = this.region;
    for (;;) {
      const pos = stack.ends[stack.top];
      if (pos >= pauseAt || reusable?.isSpent) return "paused";
      const kind = tokens.kind(pos);
      const action = tables.action(stack.states[stack.top], kind);
      const isConflict = tables.isConflict(action);
      const length = action < 0 && !isConflict ? tables.lengthOf[-action] : 0;
      if (reusable && action !== 0 && length === 0) {
        const node = reusable.find(pos, to, this.fitsTop);
        if (node) {
          stack.shiftWhole(node);
          continue;
        }
      }
      if (pos === to && stack.top === 1 && stack.floor === 0 && tables.symbolOf(stack.states[1]) === rule)
        return "parsed";
      if (action === 0) return pos === to ? "unfinished" : "refused";
      if (isConflict) return "forked";
      if (stack.top - length < stack.floor) return stack.floor > 0 ? "forked" : "escaped";
      if (action > 0 && pos === to) return kind === END && rule === WHOLE_TEXT ? "parsed" : "unfinished";
      stack.reserve(length);
      if (reusable || pos >= to - 1) this.step(action, kind, pos);
      else this.stepInBulk(pos, Math.min(tokens.limit, to - 1, pauseAt));
    }
  }

  /** One shift or reduction. */
  private step(action: number, kind: number, pos: number): void {
    const { stack } = this;
    if (action > 0) {
      stack.push(action, ~kind, pos + 1, 0);
      return;
    }
    const { tables, top, states, values, records } = stack;
    const length = tables.lengthOf[-action];
    const shape = tables.shapes[-action];
    const base = top - length;
    if (!(shape & ELIDED)) {
      const { used } = stack;
      records[used] = (-action << FIELD_SHIFT) | stack.contested[shape & APPEND ? base + 1 : base];
      records[used + 1] = (states[base] << FIELD_SHIFT) | length;
      records[used + 2] = pos - stack.ends[base];
      for (let i = 0; i < length; i++) records[used + HEADER + i] = values[base + 1 + i];
      values[base + 1] = used;
      stack.used = used + HEADER + length;
    }
    stack.top = base + 1;
    states[base + 1] = tables.action(states[base], tables.ruleOf[-action]);
    stack.ends[base + 1] = pos;
    stack.contested[base + 1] = 0;
  }

  /**
   * `step` in a loop with everything in locals, for a fresh parse: up to token `limit` of the piece last read, or to
   * the first action that needs more care. Every state on the stack has had its row filled.
   */
  private stepInBulk(start: number, limit: number): void {
    const { stack, tokens } = this;
    const { cells, rowOf, lengthOf, ruleOf, shapes, productionCount } = stack.tables;
    const { states, values, ends, contested, records, floor } = stack;
    const { cells: kinds, base: firstKind } = tokens;
    const lastSlot = states.length - 1;
    let { top, used, appends } = stack;
    let pos = start;
    let state = states[top];
    let kind = kinds[firstKind + pos * TOKEN_WIDTH];
    while (top < lastSlot) {
      const action = cells[rowOf[state] + kind];
      if (action > 0) {
        states[++top] = state = action;
        values[top] = ~kind;
        ends[top] = ++pos;
        contested[top] = 0;
        if (pos >= limit) break;
        kind = kinds[firstKind + pos * TOKEN_WIDTH];
        continue;
      }
      if (action === 0 || action <= -productionCount) break;
      const production = -action | 0;
      const shape = shapes[production];
      if (shape & ELIDED) {
        if (top <= floor) break;
        states[top] = state = cells[rowOf[states[top - 1]] + ruleOf[production]];
        contested[top] = 0;
        continue;
      }
      const length = lengthOf[production];
      const base = (top - length) | 0;
      const next = (used + HEADER + length) | 0;
      if (base < floor || next > records.length) break;
      const below = states[base];
      const isAppend = shape & APPEND ? 1 : 0;
      top = (base + 1) | 0;
      records[used] = (production << FIELD_SHIFT) | contested[base + isAppend];
      records[used + 1] = (below << FIELD_SHIFT) | length;
      records[used + 2] = pos - ends[base];
      for (let at = used + HEADER, slot = top; at < next; ) records[at++] = values[slot++];
      values[top] = used;
      used = next;
      appends += isAppend;
      states[top] = state = cells[rowOf[below] + ruleOf[production]];
      ends[top] = pos;
      contested[top] = 0;
    }
    stack.top = top;
    stack.used = used;
    stack.appends = appends;
  }
}

// The lexer's DFA as flat tables.
//
// classOf[unit]        column of a UTF-16 code unit; END_COLUMN is the end of the text
// rows[state]          the action accepted in this state, or NO_ACTION
// rows[state + column] the next state, or DEAD
// A state is the offset of its row, so a step needs no multiplication.

import type { Features } from "../features.ts";
import type { LanguageData } from "../language/language-data.ts";
import type { LexerTables } from "../language/row-source.ts";
import { ContextTable } from "./contexts.ts";
import type { NestingMatcher } from "./nesting.ts";

export const DEAD = 0;
export const NO_ACTION = -1;
export const END_COLUMN = 1;

/** Values of `plain` that are no terminal. */
export const SKIP = -1;
export const SPECIAL = -2;
export const LINE_BREAK = -3;

export class Dfa {
  readonly classOf = new Uint16Array(0x10000);
  readonly rows: Int32Array;
  readonly starts: readonly number[];
  readonly preamble: number;
  /** For each action, the terminal that it merely emits, or SKIP or LINE_BREAK, or SPECIAL when there is more to do. */
  readonly plain: Int32Array;
  /** For each terminal, 1 if the parser never sees it. */
  readonly skipped: Uint8Array;
  readonly nesting: NestingMatcher | undefined;
  readonly contexts: ContextTable | undefined;
  readonly closers: readonly number[] | undefined;

  constructor({ lexer, terminals }: LanguageData, tables: LexerTables, features: Features) {
    const width = lexer.classCount + 1;
    const { classes } = tables;
    for (let i = 0; i < classes.length; i += 2) this.classOf.fill(classes[i + 1] + 1, classes[i], classes[i + 2]);
    this.rows = fillRows(tables, width);
    this.starts = lexer.modes.map((state) => state * width);
    this.nesting =
      lexer.nesting &&
      features.NestingMatcher &&
      new features.NestingMatcher(lexer.nesting, (action) => terminals[lexer.actions[action].terminal].name);
    this.contexts = lexer.contexts && new ContextTable(lexer.contexts, terminals.length, width);
    this.closers = lexer.closers?.map((state) => state * width);
    this.preamble = (lexer.preamble ?? DEAD) * width;
    this.skipped = Uint8Array.from(terminals, ({ skipped }) => (skipped ? 1 : 0));
    this.plain = Int32Array.from(lexer.actions, ({ terminal, more, modes, fence, keep, countsAs, closer }) => {
      if (keep !== undefined || countsAs !== undefined || closer) return SPECIAL;
      if (more || modes?.length || fence) return SPECIAL;
      if (terminal === lexer.layout?.newline) return lexer.contexts ? SPECIAL : LINE_BREAK;
      return this.skipped[terminal] ? SKIP : terminal;
    });
  }
}

function fillRows({ accepts, moves, starts }: LexerTables, width: number): Int32Array {
  const rows = new Int32Array(accepts.length * width);
  for (let state = 0, row = 0; state < accepts.length; state++, row += width) {
    rows[row] = accepts[state];
    // Each run of classes ends where the next begins. Most are dead or one class long, and need no call of `fill`.
    for (let at = starts[state + 1], first = starts[state], end = row + width; at > first; ) {
      const next = moves[--at];
      const from = row + 1 + moves[--at];
      if (next !== DEAD) {
        if (from + 1 === end) rows[from] = next * width;
        else rows.fill(next * width, from, end);
      }
      end = from;
    }
  }
  return rows;
}

const CHECKPOINT = 64;

/** Finds longest matches in one text. A long attempt that fails is not repeated from every later position. */
export class Scanner {
  /** Where the last match ends. */
  end = 0;
  /** One past the furthest unit read. Seeing the end of the text counts as a read: appending can extend a token. */
  readEnd = 0;
  /** For a state at a checkpoint from which nothing more is accepted, how far the attempt read (Reps 1998). */
  private failures: Map<number, number> | undefined = undefined;

  constructor(
    private readonly dfa: Dfa,
    private readonly text: string,
  ) {}

  /** The action of the longest match at `from`, or NO_ACTION. */
  scan(start: number, from: number): number {
    const { text } = this;
    const { rows, classOf } = this.dfa;
    let state = start;
    let action = NO_ACTION;
    let end = from;
    let pos = from;
    let trail: number[] | undefined;
    for (; pos < text.length; pos++) {
      state = rows[state + classOf[text.charCodeAt(pos)]];
      if (state === DEAD) break;
      // Within a name, string or comment the state stays, and these steps need not wait for each other.
      const limit = Math.min(text.length - 1, (pos + CHECKPOINT - 1) & -CHECKPOINT);
      while (pos < limit && rows[state + classOf[text.charCodeAt(pos + 1)]] === state) pos++;
      if (rows[state] !== NO_ACTION) {
        action = rows[state];
        end = pos + 1;
      } else if (pos % CHECKPOINT === 0 && pos - end >= CHECKPOINT) {
        const key = (pos / CHECKPOINT) * rows.length + state;
        const stop = this.failures?.get(key);
        if (stop !== undefined) {
          pos = stop;
          state = DEAD;
          break;
        }
        trail ??= [];
        trail.push(pos, key);
      }
    }
    const last = state === DEAD || pos === from ? DEAD : rows[state + END_COLUMN];
    if (last !== DEAD && rows[last] !== NO_ACTION && (end < pos || rows[last] < action)) {
      action = rows[last];
      end = pos;
    }
    if (trail) this.remember(trail, end, pos);
    this.end = end;
    this.readEnd = pos + 1;
    return action;
  }

  private remember(trail: readonly number[], end: number, stop: number): void {
    for (let i = 0; i < trail.length; i += 2) {
      if (trail[i] < end) continue;
      this.failures ??= new Map();
      this.failures.set(trail[i + 1], stop);
    }
  }
}

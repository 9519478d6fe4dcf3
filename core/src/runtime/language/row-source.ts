// The runtime reads a language's large tables one row at a time, so that a bundled language has to make only the rows
// that its texts reach.

import type { LanguageData, State } from "./language-data.ts";

export interface RowSource {
  /** For each state of the parser, the symbol on the transitions into it. */
  readonly symbols: Int32Array;
  readonly listCount: number;
  /** `automaton.states[state]` */
  state(state: number): State;
  /** `automaton.lists[index]` */
  list(index: number): readonly number[];
  lexerTables(): LexerTables;
}

/** The tables of `LexerData`. The rows of `moves` lie end to end, from one of `starts` to the next. */
export type LexerTables = Record<"classes" | "accepts" | "moves" | "starts", ArrayLike<number>>;

export function rowsOf({ automaton: { states, lists }, lexer }: LanguageData): RowSource {
  return {
    symbols: new Int32Array(states.map((state) => state[0])),
    listCount: lists.length,
    state: (state) => states[state],
    list: (index) => lists[index],
    lexerTables() {
      const starts = [0];
      for (const { length } of lexer.moves) starts.push(starts[starts.length - 1] + length);
      return { classes: lexer.classes, accepts: lexer.accepts, moves: lexer.moves.flat(), starts };
    },
  };
}

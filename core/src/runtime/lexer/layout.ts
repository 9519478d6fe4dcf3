// Turns line breaks and indentation into tokens, for grammars that declare `indentation`.
//
// An unclosed bracket would join all later lines into one. So a line closes all brackets when it starts with a
// terminal declared in `reset`, or when it is not indented and its first token can never follow the one before.
// Neither happens in valid text.

import { type Grammar, perGrammar } from "../language/grammar.ts";
import { END, type Layout } from "../language/language-data.ts";
import { recognizerOf } from "../recognizer/recognizer.ts";
import type { TokenBuffer } from "./token-buffer.ts";

/** A line must line up both with tabs of eight columns and with tabs of one. */
export interface Margin {
  readonly column: number;
  readonly width: number;
}

/** An open block. */
interface Level extends Margin {
  /** The block's column before a misaligned line, which stays acceptable so that one slip is one error. */
  readonly former: number;
  readonly outer: Level | null;
}

export interface LayoutState {
  readonly level: Level;
  readonly brackets: number;
  /** The last written token. */
  readonly previous: number;
  /** The logical line has tokens, so its break is one too. */
  readonly lineOpen: boolean;
  readonly atLineStart: boolean;
}

export const INITIAL_LAYOUT: LayoutState = {
  level: { column: 0, width: 0, former: -1, outer: null },
  brackets: 0,
  previous: END,
  lineOpen: false,
  atLineStart: true,
};

export function sameLayout(a: LayoutState, b: LayoutState): boolean {
  if (a.brackets !== b.brackets || a.previous !== b.previous) return false;
  if (a.lineOpen !== b.lineOpen || a.atLineStart !== b.atLineStart) return false;
  let x: Level | null = a.level;
  let y: Level | null = b.level;
  for (; x !== y; x = x.outer, y = y.outer) {
    if (!x || !y || x.column !== y.column || x.width !== y.width || x.former !== y.former) return false;
  }
  return true;
}

export const nestingOf = perGrammar(({ data, tables }) => {
  const nesting = new Int8Array(data.terminals.length);
  for (const [open, close] of data.brackets) {
    nesting[open] = 1;
    nesting[close] = -1;
  }
  return nesting.map((_, terminal) => nesting[tables.plain[terminal]]);
});

const adjacencyOf = perGrammar(() => new Map<number, boolean>());

function canFollow(grammar: Grammar, first: number, second: number): boolean {
  const known = adjacencyOf(grammar);
  const key = first * grammar.terminalCount + second;
  let answer = known.get(key);
  if (answer === undefined) {
    answer = recognizerOf(grammar).occurs([first, second]);
    known.set(key, answer);
  }
  return answer;
}

const [TAB, FORM_FEED, SPACE] = [9, 12, 32];

/** The indentation of the line that begins at `lineStart` and has its first token at `from`. */
export function marginAt(text: string, lineStart: number, from: number): Margin {
  let column = 0;
  let width = 0;
  for (let pos = lineStart; pos < from; pos++, width++) {
    const unit = text.charCodeAt(pos);
    if (unit === SPACE) column++;
    else if (unit === TAB) column += 8 - (column % 8);
    else if (unit === FORM_FEED) [column, width] = [0, -1];
    else break;
  }
  return { column, width };
}

export class LayoutTracker {
  private level: Level;
  private brackets: number;
  private previous: number;
  private lineOpen: boolean;
  /** Where the line began, or -1 once it has a token. */
  private lineStart: number;
  private readonly nesting: Int8Array;

  constructor(
    private readonly grammar: Grammar,
    private readonly layout: Layout,
    private readonly text: string,
    private readonly out: TokenBuffer,
    state: LayoutState,
    from: number,
  ) {
    this.level = state.level;
    this.brackets = state.brackets;
    this.previous = state.previous;
    this.lineOpen = state.lineOpen;
    this.lineStart = state.atLineStart ? from : -1;
    this.nesting = nestingOf(grammar);
  }

  get state(): LayoutState {
    const { level, brackets, lineOpen } = this;
    // Between lines, all that matters of the last token is whether it opens a block.
    const previous = lineOpen || this.layout.openers.includes(this.previous) ? this.previous : END;
    return { level, brackets, previous, lineOpen, atLineStart: this.lineStart >= 0 };
  }

  /** Whether `state` says all that matters about the text before `pos`. It does not inside indentation. */
  canPause(pos: number): boolean {
    return this.lineStart < 0 || this.lineStart === pos;
  }

  lineBreak(from: number, to: number): void {
    this.lineStart = to;
    if (this.brackets > 0 || !this.lineOpen) return;
    this.out.add(this.layout.newline, from, to);
    this.lineOpen = false;
  }

  /** Adds the layout tokens that come before a written token. */
  before(kind: number, from: number): void {
    if (this.lineStart >= 0) this.startLine(kind, from);
    this.brackets = Math.max(0, this.brackets + this.nesting[kind]);
    this.previous = kind;
  }

  finish(end: number): void {
    if (this.lineOpen) this.out.add(this.layout.newline, end, end);
    for (let level = this.level; level.outer; level = level.outer) this.out.add(this.layout.dedent, end, end);
  }

  private startLine(kind: number, from: number): void {
    const { column, width } = marginAt(this.text, this.lineStart, from);
    this.lineStart = -1;
    if (this.brackets > 0) {
      const isStranded = column <= this.level.column && !canFollow(this.grammar, this.previous, kind);
      if (!isStranded && !this.layout.resets.includes(kind)) return;
      this.brackets = 0;
      this.out.add(this.layout.newline, from, from);
    }
    this.lineOpen = true;
    this.align(column, width, from);
  }

  private align(column: number, width: number, at: number): void {
    const { layout, out } = this;
    let { level } = this;
    if (column > level.column && (column !== level.former || layout.openers.includes(this.previous))) {
      out.add(width > level.width ? layout.indent : layout.misaligned, at, at);
      this.level = { column, width, former: -1, outer: level };
      return;
    }
    for (; level.outer && column <= level.outer.column; level = level.outer) out.add(layout.dedent, at, at);
    if (column !== level.former && (column !== level.column || width !== level.width)) {
      out.add(layout.misaligned, at, at);
      if (column !== level.column) level = { column, width, former: level.column, outer: level.outer };
    }
    this.level = level;
  }
}

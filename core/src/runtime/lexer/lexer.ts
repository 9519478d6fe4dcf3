// Splits text into tokens by longest match, without asking the parser.
//
// Invariant: wherever `advance` stops, the tokens still to come depend only on `state` and the text ahead, and the
// tokens so far only on the text before `readEnd`. That is what lets an edit relex a small window.

import type { Grammar } from "../language/grammar.ts";
import { type Closer, type Fence, GAPS, NEWLINE, UNKNOWN } from "../language/language-data.ts";
import { placeAfterSkip } from "./contexts.ts";
import { DEAD, LINE_BREAK, NO_ACTION, Scanner, SKIP, SPECIAL } from "./dfa.ts";
import { INITIAL_LAYOUT, type LayoutState, type LayoutTracker, sameLayout } from "./layout.ts";
import { changeModes, type ModeStack, sameModes } from "./modes.ts";
import { TOKEN_WIDTH, TokenBuffer } from "./token-buffer.ts";

export interface LexerState {
  readonly modes: ModeStack;
  readonly layout: LayoutState;
  /** What the tokens before matter for, times GAPS, plus the gap since the last one. */
  readonly context: number;
}

/** The state at the very start of a text, and nowhere else: a byte order mark and a preamble are skipped there. */
export const TEXT_START: LexerState = { modes: { mode: 0, outer: null }, layout: INITIAL_LAYOUT, context: NEWLINE };
const PLAIN: LexerState = { ...TEXT_START };

/** The gap that a token would have before it if it came next. */
export function gapOf({ context }: LexerState): number {
  return context % GAPS;
}

export function sameState(a: LexerState, b: LexerState): boolean {
  if (a.context !== b.context) return false;
  return sameModes(a.modes, b.modes) && (a.layout === b.layout || sameLayout(a.layout, b.layout));
}

const BYTE_ORDER_MARK = 0xfeff;
/** Empty matches before one token. Modes that lead to each other without reading would never stop. */
const MOST_EMPTY_MATCHES = 64;

export class Lexer {
  pos = 0;
  /** One past the furthest unit read. The caller may reset it. */
  readEnd = 0;
  readonly out: TokenBuffer;
  private modes: ModeStack;
  private context: number;
  private readonly scanner: Scanner;
  private readonly layout: LayoutTracker | null;

  constructor(
    private readonly grammar: Grammar,
    private readonly text: string,
    state: LexerState,
    out: TokenBuffer = new TokenBuffer(16 + (text.length >> 2)),
    /** Called for comments and white space. */
    private readonly onSkip?: (kind: number, from: number, to: number) => void,
  ) {
    this.out = out;
    this.modes = state.modes;
    this.context = state.context;
    this.scanner = new Scanner(grammar.dfa, text);
    if (state === TEXT_START) this.skipPreamble();
    const { layout } = grammar.data.lexer;
    const Tracker = grammar.features.LayoutTracker;
    this.layout = layout && Tracker ? new Tracker(grammar, layout, text, out, state.layout, this.pos) : null;
  }

  get state(): LexerState {
    if (!this.layout && this.modes === PLAIN.modes && this.context === PLAIN.context) return PLAIN;
    return { modes: this.modes, layout: this.layout?.state ?? INITIAL_LAYOUT, context: this.context };
  }

  /** Lexes up to `stop` or for `matches` matches, and then on to the next place where lexing can be resumed. */
  advance(stop: number, matches: number): void {
    this.match(stop, matches);
    while (this.pos < this.text.length && !this.canPause()) this.match(this.text.length, 1);
  }

  /** Adds the layout tokens that close the text. */
  finish(): void {
    this.layout?.finish(this.text.length);
    this.readEnd = this.text.length + 1;
  }

  private canPause(): boolean {
    const { text, pos } = this;
    this.readEnd = Math.max(this.readEnd, pos + 1);
    // Lines are counted piece by piece, so a piece must not end inside a line break.
    if (text.charCodeAt(pos) === 10 && text.charCodeAt(pos - 1) === 13) return false;
    return this.layout?.canPause(pos) ?? true;
  }

  // The common case of `Scanner.scan` is repeated here, which saves a fifth of the time to open a file.
  private match(stop: number, matches: number): void {
    const { text, out, layout } = this;
    const { dfa, tables, terminalCount } = this.grammar;
    const { rows, classOf, plain, nesting, contexts, closers } = dfa;
    const { length } = text;
    const reach = nesting ? 0 : 256;
    const skip = this.onSkip ? Number.NaN : SKIP;
    let start = this.start();
    let from = this.pos;
    for (let left = matches; from < stop && left > 0; left--) {
      let state = start;
      let end = from;
      const near = Math.min(length, from + reach);
      for (; end < near; end++) {
        const next = rows[state + classOf[text.charCodeAt(end)]];
        if (next === DEAD) break;
        state = next;
      }
      const action = rows[state];
      const mayClose = closers !== undefined && closers[this.modes.mode] !== DEAD;
      const kind = action === NO_ACTION || end === near || end === from || mayClose ? SPECIAL : plain[action];
      if (kind >= 0) {
        layout?.before(kind, from);
        if (contexts) {
          out.add(tables.variants[kind * GAPS + (this.context % GAPS)], from, end);
          this.context = contexts.next[this.context * terminalCount + kind];
          start = this.start();
        } else out.add(kind, from, end);
      } else if (kind === LINE_BREAK) layout?.lineBreak(from, end);
      else if (kind !== skip) {
        end = this.matchInFull(from);
        start = this.start();
      } else if (contexts) {
        this.context = placeAfterSkip(this.context, text, from, end);
        start = this.start();
      }
      from = end;
    }
    this.pos = from;
    this.readEnd = Math.max(this.readEnd, from + 1);
  }

  private start(): number {
    const { starts, contexts } = this.grammar.dfa;
    const { mode } = this.modes;
    return contexts ? contexts.starts[mode * contexts.placeCount + this.context] : starts[mode];
  }

  /** Lexes the token at `from`, whatever that takes, and returns its end. */
  private matchInFull(from: number): number {
    const { data } = this.grammar;
    for (let pos = from; ; ) {
      let index = this.scanCloser(pos);
      if (index === NO_ACTION) index = this.scan(pos);
      for (let left = MOST_EMPTY_MATCHES; index === NO_ACTION && left > 0 && this.matchEmpty(pos); left--) {
        index = this.scan(pos);
      }
      if (index === NO_ACTION) return this.emit(UNKNOWN, from, this.endOfUnknown(pos));
      const action = data.lexer.actions[index];
      if (action.keep === 0 && !this.modes.outer) return this.emit(UNKNOWN, from, this.scanner.end);
      const end = action.keep === undefined ? this.scanner.end : pos + action.keep;
      if (action.modes) this.modes = changeModes(this.grammar, this.modes, action.modes);
      if (action.closer) this.modes = { ...this.modes, closer: closerFor(action.closer, this.text.slice(pos, end)) };
      if (action.fence) return this.matchFenced(action.terminal, action.fence, from, this.text.slice(pos, end), end);
      if (!action.more && action.keep !== 0) return this.emit(action.terminal, from, end, action.countsAs);
      pos = end;
    }
  }

  /** Changes the mode, if this one has an empty match for that. */
  private matchEmpty(pos: number): boolean {
    const { dfa, data } = this.grammar;
    const index = dfa.rows[dfa.starts[this.modes.mode]];
    if (index === NO_ACTION || pos === this.text.length) return false;
    this.modes = changeModes(this.grammar, this.modes, data.lexer.actions[index].modes ?? []);
    return true;
  }

  /** The action of a token whose text is the closer that the mode remembers, or NO_ACTION. */
  private scanCloser(pos: number): number {
    const { closer, mode } = this.modes;
    const { closers } = this.grammar.dfa;
    if (!closers || closers[mode] === DEAD) return NO_ACTION;
    const action = this.scan(pos, closers[mode]);
    // Where the opener was lost or cut off, any closer will do.
    if (closer === undefined) return action;
    return this.scanner.end === pos + closer.length && this.text.startsWith(closer, pos) ? action : NO_ACTION;
  }

  private scan(pos: number, start: number = this.start()): number {
    const { scanner } = this;
    const { dfa, data } = this.grammar;
    const action = scanner.scan(start, pos);
    this.readEnd = Math.max(this.readEnd, scanner.readEnd);
    if (!dfa.nesting) return action;
    const nested = dfa.nesting.match(this.modes.mode, this.text, pos);
    const { end, readEnd } = dfa.nesting;
    this.readEnd = Math.max(this.readEnd, readEnd);
    if (nested === NO_ACTION) return action;
    const isFinished = action !== NO_ACTION && !data.terminals[data.lexer.actions[action].terminal].invalid;
    if (isFinished && (end < scanner.end || (end === scanner.end && action < nested))) return action;
    scanner.end = end;
    return nested;
  }

  private emit(kind: number, from: number, to: number, countsAs: number = kind): number {
    const { data, dfa, tables, terminalCount } = this.grammar;
    const { context } = this;
    const isBreak = kind === data.lexer.layout?.newline;
    if (dfa.contexts) {
      const isGap = isBreak || dfa.skipped[kind];
      this.context = isGap
        ? placeAfterSkip(context, this.text, from, to)
        : dfa.contexts.next[context * terminalCount + countsAs];
    }
    if (isBreak) this.layout?.lineBreak(from, to);
    else if (dfa.skipped[kind]) this.onSkip?.(kind, from, to);
    else {
      this.layout?.before(kind, from);
      this.out.add(tables.inGap(kind, context % GAPS), from, to);
    }
    return to;
  }

  private endOfUnknown(from: number): number {
    const { text } = this;
    let pos = from;
    while (pos < text.length) {
      pos += (text.codePointAt(pos) ?? 0) > 0xffff ? 2 : 1;
      if (this.scan(pos) !== NO_ACTION || this.scanCloser(pos) !== NO_ACTION) break;
    }
    return pos;
  }

  private matchFenced(kind: number, fence: Fence, from: number, opener: string, body: number): number {
    const closer = closerFor(fence, opener);
    const found = fence.nested ? matchingCloser(this.text, opener, closer, body) : this.text.indexOf(closer, body);
    return found < 0 ? this.emit(fence.unclosed, from, this.text.length) : this.emit(kind, from, found + closer.length);
  }

  private skipPreamble(): void {
    if (this.text.charCodeAt(0) === BYTE_ORDER_MARK) this.pos = 1;
    const { preamble } = this.grammar.dfa;
    if (preamble !== DEAD && this.scan(this.pos, preamble) !== NO_ACTION) this.pos = this.scanner.end;
  }
}

export function closerFor({ before, dropStart, dropEnd, after }: Closer, opener: string): string {
  return before + opener.slice(dropStart, opener.length - dropEnd) + after;
}

/** Where the closer stands that matches an opener which ends at `from`, or -1. */
function matchingCloser(text: string, opener: string, closer: string, from: number): number {
  for (let pos = from, depth = 1; pos < text.length; ) {
    if (text.startsWith(closer, pos)) {
      if (--depth === 0) return pos;
      pos += closer.length;
    } else if (text.startsWith(opener, pos)) {
      depth++;
      pos += opener.length;
    } else pos++;
  }
  return -1;
}

/** Layout tokens may be empty. */
export interface Token {
  readonly kind: number;
  readonly from: number;
  readonly to: number;
}

/** The closer that the mode remembers, if that is the text which `terminal` must have there. */
export function rememberedText(grammar: Grammar, state: LexerState, terminal: number): string | undefined {
  const { closer, mode } = state.modes;
  const { dfa, data } = grammar;
  if (closer === undefined || !dfa.closers) return undefined;
  return data.lexer.actions[new Scanner(dfa, closer).scan(dfa.closers[mode], 0)]?.terminal === terminal
    ? closer
    : undefined;
}

/** The tokens that the parser sees. */
export function tokenize(grammar: Grammar, text: string, state: LexerState = TEXT_START): Token[] {
  const lexer = new Lexer(grammar, text, state);
  lexer.advance(text.length, text.length);
  lexer.finish();
  const { cells, used } = lexer.out;
  const tokens: Token[] = [];
  for (let at = 0; at < used; at += TOKEN_WIDTH)
    tokens.push({ kind: cells[at], from: cells[at + 1], to: cells[at + 2] });
  return tokens;
}

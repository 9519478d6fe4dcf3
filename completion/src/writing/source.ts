// The text that is being edited, seen as words and the gaps between them.
//
// A word is a token that is written: any but a layout token. Index -1 is the start of the text, and `count` its end.

import { type Grammar, type Layout, perGrammar } from "@regraft/core/language";
import {
  Lexer,
  type LexerState,
  lexerStateAt,
  nestingOf,
  type Rope,
  sliceRope,
  TEXT_START,
  TOKEN_WIDTH,
  type Token,
  TokenBuffer,
  Tokens,
} from "@regraft/core/lexing";

export const LINE_END = /\r\n?|\n/;

/** The spaces and tabs that a line starts with. A form feed starts the count anew. */
export const indentationOf = (line: string): string => /^\ufeff?(?:[ \t\f]*\f)?([ \t]*)/.exec(line)?.[1] ?? "";
export const isBlank = (text: string): boolean => /^[ \t\f\r\n]*$/.test(text);

/** Whether a token can depend on the text before it, layout aside. */
export const lexesByContext = ({ data }: Grammar): boolean => data.lexer.modes.length > 1 || !!data.lexer.contexts;

/** Whether any token of the language may be written in any letter case. */
export const hasCaselessTokens = /* @__PURE__ */ perGrammar(({ data }) =>
  data.terminals.some(({ caseless }) => caseless),
);

/** The start of the line that holds `offset`, up to there, and at most `reach` units of it. */
export function lineBefore(text: Pick<Source, "slice">, offset: number, reach = 2000): string {
  const before = text.slice(Math.max(0, offset - reach), offset);
  return before.slice(Math.max(before.lastIndexOf("\n"), before.lastIndexOf("\r")) + 1);
}

class PlainTokens extends Tokens {
  constructor(
    rope: Rope,
    private readonly plain: Int32Array,
  ) {
    super(rope);
  }

  override kind(index: number): number {
    return this.plain[super.kind(index)];
  }
}

export class Source {
  /** With plain terminals: a word is the same word after any gap. */
  readonly tokens: Tokens;
  /** With the variants that the lexer gave, which is what a recognizer must read. */
  readonly lexed: Tokens;
  readonly layout: Layout | undefined;
  private readonly nestings: Int8Array;
  private readonly scratch = new TokenBuffer(4);

  constructor(
    readonly grammar: Grammar,
    readonly rope: Rope,
  ) {
    this.lexed = new Tokens(rope);
    this.tokens = grammar.data.lexer.contexts ? new PlainTokens(rope, grammar.tables.plain) : this.lexed;
    this.layout = grammar.data.lexer.layout;
    this.nestings = nestingOf(grammar);
  }

  slice(from: number, to: number): string {
    return sliceRope(this.rope, from, to);
  }

  isLayout(kind: number): boolean {
    const { layout } = this;
    return (
      !!layout &&
      (kind === layout.newline || kind === layout.indent || kind === layout.dedent || kind === layout.misaligned)
    );
  }

  /** Whether a terminal is a name, a string, a number or a constant such as `true`. */
  isValue(kind: number): boolean {
    const { literal, highlight } = this.grammar.data.terminals[kind];
    return literal === undefined || highlight === "constant";
  }

  /** 1 for an opening bracket, -1 for a closing one, and otherwise 0. */
  nesting(kind: number): number {
    return this.nestings[kind] ?? 0;
  }

  /** The last word before `index`. */
  wordBefore(index: number): number {
    let at = index - 1;
    while (at >= 0 && this.isLayout(this.tokens.kind(at))) at--;
    return Math.max(at, -1);
  }

  /** The first word at or after `index`. */
  wordFrom(index: number): number {
    let at = index;
    while (this.isLayout(this.tokens.kind(at))) at++;
    return Math.min(at, this.tokens.count);
  }

  /** The text between the word at `index` and the one before. */
  gapBefore(index: number): string {
    const before = this.wordBefore(index);
    return this.slice(before < 0 ? 0 : this.tokens.to(before), this.tokens.from(index));
  }

  /** The indentation of the word at `index`, if it starts a line. */
  indentationAt(index: number): string | undefined {
    const lines = this.gapBefore(index).split(LINE_END);
    return lines.length > 1 || this.wordBefore(index) < 0 ? indentationOf(lines[lines.length - 1]) : undefined;
  }

  /** The first word of the logical line that holds the word at `index`. */
  logicalLineStart(index: number): number {
    let at = index;
    while (at > 0 && !this.isLayout(this.tokens.kind(at - 1))) at--;
    return at;
  }

  /** The first word from `index` on that starts a logical line, or with `isOutermost`, one that is not indented. */
  nextLogicalLine(index: number, isOutermost: boolean): number {
    const { tokens } = this;
    const startsLine = (at: number): boolean =>
      this.isLayout(tokens.kind(at - 1)) && (!isOutermost || this.indentationAt(at) === "");
    let at = index;
    while (at < tokens.count && !startsLine(at)) at = this.wordFrom(at + 1);
    return at;
  }

  /** The lexer's state at an offset between two tokens. */
  stateAt(offset: number): LexerState {
    return lexerStateAt(this.grammar, this.rope, offset);
  }

  /** The words of a piece of text, and with `skipped` given, its comments and white space in there. */
  lex(text: string, state: LexerState = { ...TEXT_START }, skipped?: Token[]): Token[] {
    const onSkip = skipped && ((kind: number, from: number, to: number) => skipped.push({ kind, from, to }));
    const words = this.wordsOf(this.run(text, text.length, state, onSkip));
    return this.tokens === this.lexed
      ? words
      : words.map((word) => ({ ...word, kind: this.grammar.tables.plain[word.kind] }));
  }

  /** The words of a piece of text that start before `stop`, as variants, and the state after them. */
  lexUpTo(text: string, stop: number, state: LexerState): { words: Token[]; state: LexerState } {
    const lexer = this.run(text, stop, state);
    return { words: this.wordsOf(lexer), state: lexer.state };
  }

  private run(
    text: string,
    stop: number,
    state: LexerState,
    onSkip?: (kind: number, from: number, to: number) => void,
  ): Lexer {
    this.scratch.used = 0;
    const lexer = new Lexer(this.grammar, text, state, this.scratch, onSkip);
    lexer.advance(stop, text.length);
    return lexer;
  }

  private wordsOf({ out: { cells, used } }: Lexer): Token[] {
    const words: Token[] = [];
    for (let at = 0; at < used; at += TOKEN_WIDTH) {
      if (!this.isLayout(cells[at])) words.push({ kind: cells[at], from: cells[at + 1], to: cells[at + 2] });
    }
    return words;
  }

  /** The comments of a gap, and whatever else is skipped without being blank, such as a line continuation. */
  remarksIn(gap: string): Token[] {
    const skipped: Token[] = [];
    if (!isBlank(gap)) this.lex(gap, undefined, skipped);
    return skipped.filter(({ from, to }) => !isBlank(gap.slice(from, to)));
  }

  /** A gap cut after each line end that lies outside comments, and does not merely continue a logical line. */
  linesOf(gap: string): string[] {
    const remarks = this.remarksIn(gap);
    const lines: string[] = [];
    let start = 0;
    let next = 0;
    for (const { index, 0: lineEnd } of gap.matchAll(/\r\n?|\n/g)) {
      const end = index + lineEnd.length;
      while (next < remarks.length && remarks[next].to <= index) next++;
      const remark = remarks[next];
      if (remark && remark.from <= index && (this.layout || end < remark.to)) continue;
      lines.push(gap.slice(start, end));
      start = end;
    }
    return [...lines, gap.slice(start)];
  }
}

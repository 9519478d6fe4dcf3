// Where a token's line starts, and how deep that line is indented. Only recovery asks, so nothing is stored for it.

import { marginAt } from "../../lexer/layout.ts";
import type { Tokens } from "../../text/tokens.ts";

/** Units looked through for a line break. A longer line has no indentation to go by. */
const REACH = 256;
const LINE_BREAK = /[\n\r]/;

export class Margins {
  /** The line last looked at holds the units `start..known`. */
  private start = 0;
  private known = -1;
  private indentation = -1;
  /** The last answer of `nextLineStart`, which holds for the tokens `asked..next`. */
  private asked = 0;
  private next = 0;

  constructor(private readonly tokens: Tokens) {}

  /** The column of a written token that starts its line; otherwise -1. */
  columnOf(token: number): number {
    const { tokens } = this;
    const from = tokens.from(token);
    const before = tokens.endBefore(token);
    // A line break can be the token before, or stand in the gap. It cannot be this token.
    if (from === tokens.to(token) || !LINE_BREAK.test(tokens.slice(Math.max(0, before - 1, from - REACH), from)))
      return -1;
    return this.indentationOf(token);
  }

  /** The indentation of the line on which the token starts, or -1 in a very long line. */
  indentationOf(token: number): number {
    this.readLine(this.tokens.from(token));
    return this.indentation;
  }

  /** The first token that ends on the line on which `token` starts. */
  lineStartOf(token: number): number {
    this.readLine(this.tokens.from(token));
    return this.tokens.indexAfter(this.start);
  }

  /** The first written token after `token` that is on a later line. In a very long line, just some later token. */
  nextLineStart(token: number): number {
    if (token >= this.asked && token < this.next) return this.next;
    const { tokens } = this;
    const from = tokens.from(Math.max(0, token));
    const distance = tokens.slice(from, from + REACH).search(LINE_BREAK);
    const offset = Math.min(from + (distance < 0 ? REACH : distance), tokens.rope.length);
    let next = tokens.indexAfter(offset);
    if (tokens.from(next) <= offset) next++;
    while (next < tokens.count && tokens.from(next) === tokens.to(next)) next++;
    this.asked = token;
    this.next = Math.max(next, token + 1);
    return this.next;
  }

  private readLine(offset: number): void {
    if (offset >= this.start && offset <= this.known) return;
    const from = Math.max(0, offset - REACH);
    const text = this.tokens.slice(from, offset);
    const start = Math.max(text.lastIndexOf("\n"), text.lastIndexOf("\r")) + 1;
    const isWhole = start > 0 || from === 0;
    this.start = isWhole ? from + start : offset;
    this.known = offset;
    this.indentation = isWhole ? marginAt(text, start, text.length).column : -1;
  }
}

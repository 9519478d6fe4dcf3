// Where a token's line starts, and how deep that line is indented. Only recovery asks, so nothing is stored for it.

import { pieceAtOffset } from "../../text/rope.ts";
import type { Tokens } from "../../text/tokens.ts";

/** Units looked through for a line break. A longer line has no indentation to go by. */
const REACH = 256;
const [TAB, LINE_FEED, RETURN, SPACE] = [9, 10, 13, 32];

export class Margins {
  /** The piece of text last read, and its offset. */
  private text = "";
  private offset = 0;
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
    if (from === tokens.to(token)) return -1;
    // The line break stands in the gap, or is the token before.
    const first = Math.max(0, tokens.endBefore(token) - 1, from - REACH);
    for (let at = from - 1; at >= first; at--) if (this.isBreak(at)) return this.indentationOf(token);
    return -1;
  }

  /** The indentation of the line on which the token starts, or -1 in a very long line. */
  indentationOf(token: number): number {
    this.readLine(this.tokens.from(token));
    return this.indentation;
  }

  /** The first token that ends on the line on which `token` starts. */
  lineStartOf(token: number): number {
    const { tokens } = this;
    this.readLine(tokens.from(token));
    let first = token;
    while (first > 0 && tokens.to(first - 1) > this.start) first--;
    return first;
  }

  /** The first token from `token` on that is not empty. */
  writtenFrom(token: number): number {
    const { tokens } = this;
    let written = token;
    while (written < tokens.count && tokens.from(written) === tokens.to(written)) written++;
    return written;
  }

  /** The first written token after `token` that is on a later line. In a very long line, just some later token. */
  nextLineStart(token: number): number {
    if (token >= this.asked && token < this.next) return this.next;
    const { tokens } = this;
    let at = tokens.from(Math.max(0, token));
    for (const limit = Math.min(at + REACH, tokens.rope.length); at < limit && !this.isBreak(at); ) at++;
    let next = token + 1;
    while (next < tokens.count && tokens.from(next) <= at) next++;
    this.asked = token;
    this.next = this.writtenFrom(next);
    return this.next;
  }

  private readLine(offset: number): void {
    if (offset >= this.start && offset <= this.known) return;
    let start = offset;
    while (start > 0 && start > offset - REACH && !this.isBreak(start - 1)) {
      start = start === this.known + 1 && this.indentation >= 0 ? this.start : start - 1;
    }
    const isWhole = start === 0 || this.isBreak(start - 1);
    this.start = isWhole ? start : offset;
    this.known = offset;
    let column = 0;
    for (let at = start; at < offset; at++) {
      const unit = this.unitAt(at);
      if (unit !== SPACE && unit !== TAB) break;
      column += unit === SPACE ? 1 : 8 - (column % 8);
    }
    this.indentation = isWhole ? column : -1;
  }

  private isBreak(offset: number): boolean {
    const unit = this.unitAt(offset);
    return unit === LINE_FEED || unit === RETURN;
  }

  private unitAt(offset: number): number {
    if (offset < this.offset || offset >= this.offset + this.text.length) {
      const placed = pieceAtOffset(this.tokens.rope, offset);
      this.text = placed.piece.text;
      this.offset = placed.offset;
    }
    return this.text.charCodeAt(offset - this.offset);
  }
}

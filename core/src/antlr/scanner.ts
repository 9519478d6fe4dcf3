// A cursor in a .g4 text that always rests on the next word or mark. The reader says what it wants next,
// because `[` opens a set in a lexer rule and code in a parser rule.

import { GrammarError, type Place } from "../errors.ts";
import type { Name } from "./syntax.ts";

const BLANK = /[\s\ufeff]+|\/\/.*|\/\*[\s\S]*?\*\//y;
const NAME = /[\p{XID_Start}_]\p{XID_Continue}*/uy;
/** What hides brackets inside code: strings, comments and escapes. */
const OPAQUE = /"[^"\\\r\n]*(?:\\.[^"\\\r\n]*)*"|'[^'\\\r\n]*(?:\\.[^'\\\r\n]*)*'|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|\\./y;

export class Scanner {
  private at = 0;
  private line = 1;
  private lineStart = 0;

  constructor(
    private readonly text: string,
    private readonly file: string,
  ) {
    this.moveTo(0);
  }

  get place(): Place {
    return { file: this.file, line: this.line, column: this.at - this.lineStart + 1 };
  }

  get atEnd(): boolean {
    return this.at >= this.text.length;
  }

  sees(syntax: string | RegExp): boolean {
    return this.match(syntax, this.at) !== null;
  }

  /** Moves past `syntax`, a text or a sticky expression, if it comes next. */
  take(syntax: string | RegExp): string | null {
    const found = this.match(syntax, this.at);
    if (found !== null) this.moveTo(this.at + found.length);
    return found;
  }

  /** Moves past this whole word if it comes next, and then `follower` where one is given. */
  takeWord(word: string, follower?: string | RegExp): boolean {
    if (this.match(NAME, this.at) !== word) return false;
    if (follower && this.match(follower, this.afterBlanks(this.at + word.length)) === null) return false;
    return this.take(word) !== null;
  }

  takeName(): Name | null {
    const { place } = this;
    const name = this.take(NAME);
    return name === null ? null : { name, place };
  }

  name(what: string): Name {
    return this.takeName() ?? this.expected(what);
  }

  expect(mark: string, purpose: string): void {
    if (!this.take(mark)) this.expected(`${mark} ${purpose}`);
  }

  /** Moves past target-language code between these brackets, if it comes next. */
  takeCode(open: string, close: string): boolean {
    if (!this.sees(open)) return false;
    let depth = 0;
    for (let at = this.at; at < this.text.length; at += this.match(OPAQUE, at)?.length ?? 1) {
      if (this.text[at] === open) depth++;
      else if (this.text[at] === close && --depth === 0) {
        this.moveTo(at + 1);
        return true;
      }
    }
    return this.fail(`this ${open} is never closed`);
  }

  expected(what: string): never {
    const found = this.match(NAME, this.at) ?? this.match(/./suy, this.at);
    return this.fail(`expected ${what}, but found ${found === null ? "the end of the file" : JSON.stringify(found)}`);
  }

  fail(reason: string): never {
    throw new GrammarError(reason, this.place);
  }

  private match(syntax: string | RegExp, at: number): string | null {
    if (typeof syntax === "string") return this.text.startsWith(syntax, at) ? syntax : null;
    syntax.lastIndex = at;
    return syntax.exec(this.text)?.[0] ?? null;
  }

  private afterBlanks(from: number): number {
    let at = from;
    for (let blank = this.match(BLANK, at); blank !== null; blank = this.match(BLANK, at)) at += blank.length;
    return at;
  }

  private moveTo(offset: number): void {
    for (const end = this.afterBlanks(offset); this.at < end; this.at++) {
      if (this.text[this.at] === "\n" || (this.text[this.at] === "\r" && this.text[this.at + 1] !== "\n")) {
        this.line++;
        this.lineStart = this.at + 1;
      }
    }
    if (this.sees("/*")) this.fail("this comment is never closed");
  }
}

// Splits a grammar file into words, and gives the reader a cursor over them.

import { GrammarError, type Place } from "../../errors.ts";

export interface Word {
  readonly kind: "name" | "string" | "pattern" | "mark" | "sign" | "end";
  /** For a string its value, and for a pattern what stands between the slashes. */
  readonly text: string;
  /** The letters after a pattern. */
  readonly flags: string;
  readonly place: Place;
}

const NAME = /[\p{XID_Start}_]\p{XID_Continue}*/uy;
const MARK = /->|\|=|[=;|(){}?*+:,.@!&<>-]/y;
const SIGN = /<(newline|glued|start|end|never)>/y;
const BLANK = /\s+|\/\/[^\r\n]*/y;
const FLAGS = /[a-zA-Z]*/y;
const CODE_ESCAPE = /x([0-9a-fA-F]{2})|u([0-9a-fA-F]{4})|u\{([0-9a-fA-F]{1,6})\}/y;
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", f: "\f", v: "\v", 0: "\0" };
const HINTS: Readonly<Record<string, string>> = {
  "[": "; write an option as ( ... )? and a character class inside a /pattern/",
  "#": "; a comment starts with //",
};

class Scanner {
  private offset = 0;
  private line = 1;
  private lineStart = 0;
  /** Line breaks before this offset are counted in `line`. */
  private counted = 0;

  constructor(
    private readonly source: string,
    private readonly file: string,
  ) {
    if (source.startsWith("\ufeff")) this.offset = this.lineStart = 1;
  }

  next(): Word {
    this.skipBlanks();
    const place = this.place();
    const word = (kind: Word["kind"], text: string, flags = ""): Word => ({ kind, text, flags, place });
    if (this.offset === this.source.length) return word("end", "");
    const first = String.fromCodePoint(this.source.codePointAt(this.offset) ?? 0);
    if (first === '"' || first === "'") return word("string", this.string(place));
    if (first === "/") return word("pattern", this.pattern(place), this.match(FLAGS)?.[0]);
    const name = this.match(NAME);
    if (name) return word("name", name[0]);
    const sign = this.match(SIGN);
    if (sign) return word("sign", sign[0]);
    const mark = this.match(MARK);
    if (mark) return word("mark", mark[0]);
    throw new GrammarError(`unexpected character ${JSON.stringify(first)}${HINTS[first] ?? ""}`, place);
  }

  private place(): Place {
    for (const { source } = this; this.counted < this.offset; this.counted++) {
      const unit = source[this.counted];
      if (unit === "\n" || (unit === "\r" && source[this.counted + 1] !== "\n")) {
        this.line++;
        this.lineStart = this.counted + 1;
      }
    }
    return { file: this.file, line: this.line, column: this.offset - this.lineStart + 1 };
  }

  private match(expression: RegExp): RegExpExecArray | null {
    expression.lastIndex = this.offset;
    const found = expression.exec(this.source);
    if (found) this.offset = expression.lastIndex;
    return found;
  }

  private skipBlanks(): void {
    for (;;) {
      if (this.match(BLANK)) continue;
      if (!this.source.startsWith("/*", this.offset)) return;
      const end = this.source.indexOf("*/", this.offset + 2);
      if (end < 0) throw new GrammarError("this comment is never closed", this.place());
      this.offset = end + 2;
    }
  }

  /** The next character of something that must end on its line. */
  private unitOf(what: string, start: Place): string {
    const unit = this.source.charAt(this.offset++);
    if (unit === "" || unit === "\n" || unit === "\r") throw new GrammarError(`this ${what} is never closed`, start);
    return unit;
  }

  private string(start: Place): string {
    const quote = this.source[this.offset++];
    let value = "";
    for (let unit = this.unitOf("string", start); unit !== quote; unit = this.unitOf("string", start)) {
      value += unit === "\\" ? this.escape(start) : unit;
    }
    return value;
  }

  private escape(start: Place): string {
    const after = this.place();
    const digits = this.match(CODE_ESCAPE);
    const code = digits ? Number.parseInt(digits[1] ?? digits[2] ?? digits[3], 16) : Number.NaN;
    if (code <= 0x10ffff) return String.fromCodePoint(code);
    const letter = digits?.[0] ?? this.unitOf("string", start);
    if (`\\"'/`.includes(letter)) return letter;
    if (letter in ESCAPES) return ESCAPES[letter];
    const reason = `unknown escape \\${letter}; write a backslash as \\\\`;
    throw new GrammarError(reason, { ...after, column: after.column - 1 });
  }

  private pattern(start: Place): string {
    const from = ++this.offset;
    for (let inClass = false; ; ) {
      const unit = this.unitOf("pattern", start);
      if (unit === "\\") this.unitOf("pattern", start);
      else if (unit === "[" || unit === "]") inClass = unit === "[";
      else if (unit === "/" && !inClass) return this.source.slice(from, this.offset - 1);
    }
  }
}

function describe({ kind, text }: Word): string {
  if (kind === "end") return "the end of the grammar";
  if (kind === "pattern") return "a pattern";
  return kind === "string" ? JSON.stringify(text) : `\`${text}\``;
}

export class Words {
  /** What was read, but is probably a mistake. */
  readonly warnings: string[] = [];
  /** The file being read is last, after those that extend it. */
  private readonly scanners: Scanner[] = [];
  private readonly ahead: Word[] = [];

  constructor(source: string, file: string) {
    this.enter(source, file);
  }

  /** Goes on in another file. No word may have been peeked at. */
  enter(source: string, file: string): void {
    this.scanners.push(new Scanner(source, file));
  }

  /** Goes back from the end of that file. */
  leave(): void {
    this.scanners.pop();
    this.ahead.length = 0;
  }

  peek(distance = 0): Word {
    while (this.ahead.length <= distance) this.ahead.push(this.scanners[this.scanners.length - 1].next());
    return this.ahead[distance];
  }

  next(): Word {
    const word = this.peek();
    this.ahead.shift();
    return word;
  }

  /** Whether the word is this mark, sign or name. */
  is(text: string, distance = 0): boolean {
    const word = this.peek(distance);
    return word.text === text && word.kind !== "string" && word.kind !== "pattern";
  }

  take(text: string): boolean {
    const found = this.is(text);
    if (found) this.next();
    return found;
  }

  takeKind(kind: Word["kind"]): Word | undefined {
    return this.peek().kind === kind ? this.next() : undefined;
  }

  expect(text: string, purpose: string): void {
    if (!this.take(text)) this.fail(`\`${text}\` ${purpose}`);
  }

  expectKind(kind: Word["kind"], expected: string): Word {
    return this.takeKind(kind) ?? this.fail(expected);
  }

  fail(expected: string): never {
    throw new GrammarError(`expected ${expected}, but found ${describe(this.peek())}`, this.peek().place);
  }
}

// Matches the pattern of a declared mistake against the text, as a parsing expression grammar does: the first
// alternative that fits is taken, and loops give nothing back.

import type { Change } from "@regraft/core/api";
import { cached } from "@regraft/core/document";
import type { MistakePattern } from "@regraft/core/language";
import { hasCaselessTokens, type Source } from "../../writing/source.ts";
import { matchSymbol } from "./rule-match.ts";

export interface Match {
  readonly changes: readonly Change[];
  /** Fills in the `$name`s of a template. */
  fill(template: string): string;
}

const FAILED = -1;
/** How much text a regular expression sees on either side of its start, unless it matches all of that. */
const BEHIND = 256;
/** A mode that is never left shows as an error long after it was entered, as with an unclosed element. */
const BEHIND_WITH_MODES = 4096;
const AHEAD = 4096;
const WORD = /[\p{L}\p{N}_]/u;

const regexes = new WeakMap<object, RegExp>();

export class Matcher {
  private readonly changes: Change[] = [];
  private readonly captures: [name: string, text: string][] = [];
  /** Where each text, token, rule or regular expression that was matched starts. */
  private readonly starts: number[] = [];
  /** The comments between them. */
  private readonly comments: string[] = [];
  private readonly isCaseless: boolean;
  private readonly behind: number;
  private window = "";
  private windowStart = 0;

  constructor(private readonly source: Source) {
    this.behind = source.grammar.data.lexer.modes.length > 1 ? BEHIND_WITH_MODES : BEHIND;
    this.isCaseless = hasCaselessTokens(source.grammar);
  }

  /** The match that starts at `offset`, or after the white space and comments there. */
  match(pattern: MistakePattern, offset: number): Match | undefined {
    if (this.attempt(pattern, offset) === FAILED) return undefined;
    const changes = this.changes.splice(0);
    const captures = this.captures.splice(0);
    this.starts.length = this.comments.length = 0;
    return changes.length > 0 ? { changes, fill: (template) => filled(template, captures) } : undefined;
  }

  /** Like `read`, but a failure leaves no trace. */
  private attempt(pattern: MistakePattern, at: number, isTrial = false): number {
    const { changes, captures, starts, comments } = this;
    const a = changes.length;
    const b = captures.length;
    const c = starts.length;
    const d = comments.length;
    const end = this.read(pattern, at);
    if ((end === FAILED || isTrial) && (starts.length > c || changes.length > a || captures.length > b)) {
      [changes.length, captures.length, starts.length, comments.length] = [a, b, c, d];
    }
    return end;
  }

  /** Where the pattern ends, or FAILED. */
  private read(pattern: MistakePattern, at: number): number {
    if (typeof pattern === "string") return this.readText(pattern, at);
    if (typeof pattern === "number")
      return this.readSymbol(pattern < 0 ? this.source.grammar.terminalCount - pattern : pattern, at);
    let end = at;
    switch (pattern[0]) {
      case "/":
        return this.readRegex(pattern, at);
      case "":
        for (let i = 1; i < pattern.length && end !== FAILED; i++) end = this.read(pattern[i], end);
        return end;
      case "|":
        end = FAILED;
        for (let i = 1; i < pattern.length && end === FAILED; i++) end = this.attempt(pattern[i], at);
        return end;
      case "!":
        return this.attempt(pattern[1], at, true) === FAILED ? at : FAILED;
      case "?":
        return Math.max(at, this.attempt(pattern[1], at));
      case "*":
      case "+":
        for (let next = this.attempt(pattern[1], end); next > end; next = this.attempt(pattern[1], end)) end = next;
        return end === at && pattern[0] === "+" ? FAILED : end;
      case ":":
      case ">":
        return this.readNamed(pattern[0], pattern[1], pattern[2], at);
    }
  }

  private readNamed(operator: ":" | ">", body: MistakePattern, nameOrTemplate: string, at: number): number {
    const { changes, captures, starts, comments, source } = this;
    const firstChange = changes.length;
    const firstPart = starts.length;
    const to = this.read(body, at);
    if (to === FAILED) return FAILED;
    const from = starts[firstPart] ?? at;
    if (operator === ":") {
      captures.push([nameOrTemplate, source.slice(from, to)]);
      return to;
    }
    const insert = filled(nameOrTemplate, captures);
    if (comments.slice(firstPart + 1).some((comment) => !insert.includes(comment))) return FAILED;
    changes.length = firstChange;
    const change = spaced(source, { from, to, insert });
    changes.push(change);
    return change.to;
  }

  private took(at: number, from: number, to: number): number {
    this.starts.push(from);
    this.comments.push(from > at ? this.source.slice(at, from).trim() : "");
    return to;
  }

  private readText(text: string, at: number): number {
    const { tokens, grammar } = this.source;
    const from = Math.max(at, tokens.from(tokens.indexAfter(at)));
    const to = from + text.length;
    const start = this.look(from);
    const isThere =
      this.window.startsWith(text, start) ||
      (this.isCaseless && this.window.slice(start, start + text.length).toLowerCase() === text.toLowerCase());
    if (!isThere) return FAILED;
    // A run of unknown marks, such as `!!`, is one token that a text may end in.
    const last = tokens.indexAfter(to - 1);
    const isWhole = tokens.to(last) === to;
    const mayEndInside = grammar.data.terminals[tokens.kind(last)].invalid && !WORD.test(text[text.length - 1]);
    return isWhole || mayEndInside ? this.took(at, from, to) : FAILED;
  }

  private readSymbol(symbol: number, at: number): number {
    const { source } = this;
    const { tokens } = source;
    let first = tokens.indexAfter(at);
    if (source.isLayout(symbol)) {
      // Layout tokens can be empty, and are only ever context.
      while (first > 0 && tokens.from(first - 1) >= at) first--;
      for (; source.isLayout(tokens.kind(first)); first++) {
        if (tokens.kind(first) === symbol) return this.took(at, tokens.from(first), tokens.to(first));
      }
      return FAILED;
    }
    const end = tokens.from(first) < at ? FAILED : matchSymbol(source, symbol, first);
    return end === FAILED ? FAILED : this.took(at, tokens.from(first), tokens.endBefore(end));
  }

  /** It is tried right here, at the start of the next token's line, and at that token. */
  private readRegex(pattern: readonly ["/", string, string], at: number): number {
    const regex = cached(regexes, pattern, () => new RegExp(pattern[1], `${pattern[2]}uy`));
    const end = this.exec(regex, at, at);
    if (end !== FAILED) return end;
    const { tokens } = this.source;
    const next = tokens.from(tokens.indexAfter(at));
    if (next <= at) return FAILED;
    const start = this.look(next);
    const lineStart = next - start + this.window.lastIndexOf("\n", start - 1) + 1;
    const indented = lineStart > at && lineStart < next ? this.exec(regex, at, lineStart) : FAILED;
    return indented === FAILED ? this.exec(regex, at, next) : indented;
  }

  private exec(regex: RegExp, at: number, from: number): number {
    const { length } = this.source.rope;
    for (let ahead = AHEAD; ; ahead *= 16) {
      regex.lastIndex = this.look(from, ahead);
      const found = regex.exec(this.window);
      if (!found) return FAILED;
      const to = from + found[0].length;
      if (to < length && to === this.windowStart + this.window.length) continue;
      for (const name in found.groups) this.captures.push([name, found.groups[name] ?? ""]);
      return this.took(at, from, to);
    }
  }

  /** Moves the window over an offset, and gives that offset's place in it. */
  private look(offset: number, ahead = AHEAD): number {
    const { windowStart, window, source } = this;
    const [first, end] = [Math.max(0, offset - this.behind), Math.min(source.rope.length, offset + ahead)];
    if (first < windowStart || end > windowStart + window.length) {
      this.windowStart = Math.max(0, first - BEHIND);
      this.window = source.slice(this.windowStart, Math.min(source.rope.length, end + 4 * BEHIND));
    }
    return offset - this.windowStart;
  }
}

function filled(template: string, captures: readonly (readonly [string, string])[]): string {
  return template.replace(/\$(?:\$|([A-Za-z]+)|\{(\w+)\})/g, (_, bare?: string, braced?: string) => {
    const name = bare ?? braced;
    return name === undefined ? "$" : (captures.findLast(([one]) => one === name)?.[1] ?? "");
  });
}

/** Leaves no double space: at the ends of what is inserted, or where a word is taken out. */
function spaced(source: Source, change: Change): Change {
  const { from, to } = change;
  let { insert } = change;
  const isSpaceBefore = from === 0 || /[\s([{]/.test(source.slice(from - 1, from));
  const [spaces] = /^[ \t]*/.exec(source.slice(to, to + BEHIND)) ?? [""];
  const isWord = /\S/.test(source.slice(Math.max(from, to - 1), to));
  if (insert === "") return isSpaceBefore && isWord ? { from, to: to + spaces.length, insert } : change;
  if (insert.trim() === "") return change;
  if (isSpaceBefore) insert = insert.replace(/^ /, "");
  if (!/^\S/.test(source.slice(to, to + 1))) insert = insert.replace(/ $/, "");
  return { from, to, insert };
}

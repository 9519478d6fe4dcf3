// Finds the single edits that mend a text by changing how the rest of it is lexed.
//
// Where a template string has lost its first backtick, the document's tokens are of no use: prose was read as code, and
// the code after it as prose. So each such edit is made in the text itself, which is lexed and recognized from there
// until a token is refused. A lost delimiter may belong inside what is now one token, as in "`hello);".

import type { Change } from "@regraft/core/api";
import { ANYWHERE, type Context, conventionsOf, END } from "@regraft/core/language";
import { Lexer, type LexerState, TEXT_START, TOKEN_WIDTH, TokenBuffer } from "@regraft/core/lexing";
import { discards } from "../ranking/slips.ts";
import { writableTerminals } from "./edits.ts";
import type { Lexing, Relexer } from "./relexer.ts";
import { delimitersOf, isQuote, textOf } from "./relexing-scope.ts";
import type { Simulator } from "./simulator.ts";
import { sitesBetween, wordsBetween } from "./sites.ts";
import { readUnedited } from "./sweep.ts";
import type { Thread, WordEdit } from "./threads.ts";

/** An edit that gets well past the error. */
export interface DelimiterFix {
  readonly edit: WordEdit;
  /** The offset of the first token that is then refused, in the old text; Infinity if the text is valid. */
  readonly reach: number;
  /** How many more line breaks then lie inside tokens. An edit that turns code into a string has many. */
  readonly hiddenLines: number;
  /** 0 for a delimiter that is inserted in a usual place, and more for less likely slips. */
  readonly oddness: number;
}

export interface DelimiterFixes {
  readonly fixes: readonly DelimiterFix[];
  /** Whether every edit was tried. */
  readonly isExhaustive: boolean;
}

/** Where the trials for one word start: a word earlier, since an edit can make that one longer. */
interface Start {
  readonly index: number;
  readonly offset: number;
  readonly state: LexerState;
  readonly context: Context;
}

/** An edit that leaves errors counts if this many tokens after the error are accepted. One long string is not enough. */
const CLEARANCE = 8;
/** "f(`a b`)" is meant though "f(a`b`)" may be valid too, and "`a`;" rather than "`a;`". */
const ODD = { noDelimiter: 1, separatorInString: 2, deletion: 3, stringAfterValue: 4 };
const FIRST_WINDOW = 128;
const LONGEST_LOOKAHEAD = 16_384;
/** The places after which a line has only a few marks, as in "hello·);", and all others. */
const BEFORE_LAST_MARKS = /(?=[^\p{L}\p{N}\r\n]{0,16}$)/gmu;
const ELSEWHERE = /(?![^\p{L}\p{N}\r\n]{0,16}$)/gmu;
const STEPS_FOR_A_TRIAL = 20;
const UNITS_FOR_A_STEP = 32;
const STEPS_FOR_A_SITE = 100;

export class DelimiterSearch {
  private readonly fixes: DelimiterFix[] = [];
  private readonly out = new TokenBuffer(16);
  private readonly deadline: number;
  private hasSkipped = false;

  constructor(
    private readonly simulator: Simulator,
    private readonly relexer: Relexer,
    /** The first word that is refused. */
    private readonly error: number,
    budget: number,
  ) {
    this.deadline = simulator.steps + budget;
  }

  /** Tries the likeliest words from position `from` up to the error, and if none of them will do, all the others. */
  run(from: number): DelimiterFixes {
    const { simulator, fixes, error, deadline } = this;
    const likely = sitesBetween(simulator.source, from, error);
    this.tryAt(from, likely);
    const fits = (error - from) * STEPS_FOR_A_SITE < deadline - simulator.steps;
    if (!fits || fixes.some(({ reach }) => reach === Infinity)) return { fixes, isExhaustive: false };
    const tried = new Set(likely);
    this.tryAt(
      from,
      wordsBetween(simulator.source, from, error).filter((index) => !tried.has(index)),
    );
    return { fixes, isExhaustive: simulator.steps <= deadline && !this.hasSkipped };
  }

  /** The words nearest to the error come first, in case the budget runs out. */
  private tryAt(from: number, sites: readonly number[]): void {
    const { simulator } = this;
    const { source } = simulator;
    let [threads, at] = [[simulator.startAt(from)] as readonly Thread[], from];
    const threadAt = (position: number): Thread | undefined => {
      ({ threads } = readUnedited(simulator, threads, at, position));
      at = position;
      return threads[0];
    };
    const places = sites.map((site) => {
      const index = Math.max(from, source.wordBefore(site));
      return { site, index, earlier: threadAt(index), thread: threadAt(site) };
    });
    for (const { site, index, earlier, thread } of places.reverse()) {
      if (!earlier || !thread || simulator.steps > this.deadline) continue;
      const isFirst = source.wordBefore(index) < 0;
      const offset = isFirst ? 0 : source.tokens.to(source.wordBefore(index));
      const start = { index, offset, state: isFirst ? TEXT_START : source.stateAt(offset), context: earlier.context };
      this.tryEach(start, this.editsAt(site, thread));
      this.tryEach(start, this.editsInLookahead(site));
    }
  }

  private tryEach(start: Start, edits: Iterable<Iterable<WordEdit>>): void {
    for (const alternatives of edits) {
      for (const edit of alternatives) {
        if (this.simulator.steps > this.deadline) return;
        if (this.tryEdit(start, edit)) break;
      }
    }
  }

  /**
   * The lexer may have looked at later words to read the one at `index`, so an edit of those can change it: `/a = b/`
   * would be one token but for the `=`. Where it looked far, as for the end of a string, only quotes are tried.
   */
  private *editsInLookahead(index: number): Generator<Iterable<WordEdit>> {
    const { source, grammar } = this.simulator;
    const { tokens } = source;
    const from = source.wordBefore(index) < 0 ? tokens.from(index) : tokens.to(source.wordBefore(index));
    const to = tokens.to(index);
    const state = source.stateAt(from);
    const lastRead = (window: number): number => {
      const lexer = new Lexer(grammar, source.slice(from, Math.min(source.rope.length, to + window)), state, this.out);
      this.out.used = 0;
      lexer.advance(to - from, to - from);
      return from + lexer.readEnd - 1;
    };
    const last = lastRead(FIRST_WINDOW);
    if (last <= to) return;
    if (last < to + FIRST_WINDOW / 2) {
      for (const later of wordsBetween(source, index + 1, tokens.indexAfter(last))) yield* this.editsAt(later, null);
    }
    const start = Math.max(to, tokens.from(this.error));
    const end = last < to + FIRST_WINDOW ? last : lastRead(LONGEST_LOOKAHEAD);
    if (end <= start) return;
    this.hasSkipped ||= last >= to + FIRST_WINDOW / 2;
    const text = source.slice(start, Math.min(source.rope.length, end + 1));
    for (const terminal of delimitersOf(grammar).keys()) {
      const insert = textOf(grammar, terminal);
      if (!isQuote(source, terminal) || source.lex(insert, state)[0]?.kind !== terminal) continue;
      yield splits(text, start, { action: "insert", index: this.error, terminal }, insert, [BEFORE_LAST_MARKS]);
    }
  }

  /** The edits of one word that change the lexing, or without a `thread` there, all. Of each list, only the first that works is wanted. */
  private *editsAt(index: number, thread: Thread | null): Generator<Iterable<WordEdit>> {
    const { simulator, relexer } = this;
    const { source, grammar } = simulator;
    const { tokens } = source;
    const [from, to, kind] = [tokens.from(index), tokens.to(index), tokens.kind(index)];
    const delimiters = delimitersOf(grammar);
    const disturbs = (lexing: Lexing | null, next: number): boolean =>
      !thread || (lexing !== null && relexer.kept(lexing, next)?.after !== null);
    const isKept = simulator.keepValues && discards(source, { action: "delete", index, terminal: kind });
    const canChange = kind !== END && !isKept && !simulator.insertOnly;

    if (canChange && disturbs(relexer.deleted(null, index), simulator.after(index))) {
      yield [{ action: "delete", index, terminal: kind, change: { from, to, insert: "" } }];
    }
    const openers = relexer.openersAt(index);
    const acceptable = writableTerminals(simulator, thread ?? { context: ANYWHERE, lines: null });
    for (const terminal of new Set([...acceptable, ...openers])) {
      simulator.steps++;
      const after = relexer.written(null, index, terminal)[0]?.after ?? null;
      const text = textOf(grammar, terminal);
      const opens = openers.includes(terminal);
      const spellings = opens || delimiters.has(terminal) ? [text, ` ${text}`] : [` ${text} `];
      if (opens || disturbs(after, index)) {
        // What enters a mode stays with the word after it, and what leaves one with the word before.
        const gapStart = source.wordBefore(index) < 0 ? from : tokens.to(source.wordBefore(index));
        const ends = [...new Set(opens || delimiters.get(terminal) ? [from, gapStart] : [gapStart, from])];
        yield spellings.flatMap((insert) =>
          ends.map((at) => ({ action: "insert" as const, index, terminal, change: { from: at, to: at, insert } })),
        );
      }
      if (canChange && terminal !== kind && (opens || disturbs(after, simulator.after(index)))) {
        yield spellings.map((insert) => ({ action: "replace", index, terminal, change: { from, to, insert } }));
      }
    }
    if (!thread || to - from < 2) return;
    const context =
      index === this.error || simulator.indenter ? null : simulator.advance(thread.context, source.lexed.kind(index));
    for (const terminal of delimiters.keys()) {
      if (context && simulator.advance(context, terminal).length === 0) continue;
      yield splits(
        tokens.text(index),
        from,
        { action: "insert", index: simulator.after(index), terminal },
        textOf(grammar, terminal),
      );
    }
  }

  /** Keeps the edit if it gets well past the error. */
  private tryEdit(start: Start, edit: WordEdit): boolean {
    const { source } = this.simulator;
    let fix: Omit<DelimiterFix, "edit"> | null | undefined;
    for (let window = FIRST_WINDOW; fix === undefined; window *= 8) fix = this.recognize(start, edit, window);
    if (!fix) return false;
    let { hiddenLines } = fix;
    for (let at = start.index; at < source.tokens.count && source.tokens.from(at) < fix.reach; at++) {
      if (this.canHideLines(source.tokens.kind(at))) hiddenLines -= lineBreaksIn(source.tokens.text(at));
    }
    this.fixes.push({ ...fix, edit, hiddenLines });
    return true;
  }

  /** Null if a token is refused too soon, and undefined if that depends on more than `window` units after the edit. */
  private recognize(start: Start, edit: WordEdit, window: number): Omit<DelimiterFix, "edit"> | null | undefined {
    const { simulator, out } = this;
    const { source, grammar } = simulator;
    const change = edit.change as Change;
    const isDelimiter = delimitersOf(grammar).has(edit.terminal);
    const end = Math.min(source.rope.length, change.to + window);
    const head = source.slice(start.offset, change.from) + change.insert;
    const text = head + source.slice(change.to, end);
    const shift = change.to - head.length;
    const newWord = change.insert.trim() === "" ? -1 : head.length - change.insert.trimStart().length;
    simulator.steps += STEPS_FOR_A_TRIAL + Math.floor(text.length / UNITS_FOR_A_STEP);

    const lexer = new Lexer(grammar, text, start.state, out);
    const errorStart = Math.max(head.length, source.tokens.from(this.error) - shift);
    let { context } = start;
    let [cleared, hiddenLines, isWritten] = [0, 0, newWord < 0];
    let [previous, oddness] = [END, ODD.deletion];
    for (let isLast = false; !isLast; ) {
      out.used = 0;
      const state = isWritten ? null : lexer.state;
      lexer.advance(text.length, 1);
      if (lexer.readEnd > text.length && end < source.rope.length) return undefined;
      isLast = lexer.pos === text.length;
      if (isLast) {
        lexer.finish();
        out.add(END, text.length, text.length);
      }
      for (let cell = 0; cell < out.used; cell += TOKEN_WIDTH) {
        const kind = out.cells[cell];
        const from = out.cells[cell + 1];
        // A word that lands inside a comment is no token, nor is a delimiter inside a string.
        isWritten ||= isDelimiter ? from === newWord : from <= newWord && newWord < out.cells[cell + 2];
        if (!isWritten && from > newWord) return null;
        const to = out.cells[cell + 2];
        // A token without a closer, such as a shell's command, would take in any errors, as a comment would.
        const takesInWords = from === newWord && to > head.length;
        if (takesInWords && source.lex(`${text.slice(0, to)} a`, start.state).at(-1)?.from === from) return null;
        context = simulator.advance(context, kind);
        if (state && from === newWord && edit.action === "insert" && context.length > 0) {
          oddness = this.oddnessOf(edit.terminal, previous, text.slice(0, from), state);
        }
        previous = grammar.tables.plain[kind];
        if (context.length === 0) return cleared < CLEARANCE ? null : { reach: from + shift, hiddenLines, oddness };
        if (from >= errorStart) cleared++;
        if (this.canHideLines(kind)) hiddenLines += lineBreaksIn(text.slice(from, to));
      }
    }
    return { reach: Infinity, hiddenLines, oddness };
  }

  /** For a word that is inserted after the text `before`, which ends in the terminal `previous`, and in `state`. */
  private oddnessOf(terminal: number, previous: number, before: string, state: LexerState): number {
    const { source, grammar } = this.simulator;
    const enters = delimitersOf(grammar).get(terminal);
    if (source.lex(" ", state).length > 0) {
      const { separators, terminators } = conventionsOf(grammar);
      return [...separators, ...terminators].some((mark) => before.endsWith(mark)) ? ODD.separatorInString : 0;
    }
    const followsValue = previous !== END && (source.isValue(previous) || source.nesting(previous) < 0);
    if (enters !== false && followsValue && !source.isLayout(previous)) return ODD.stringAfterValue;
    return enters === undefined ? ODD.noDelimiter : 0;
  }

  private canHideLines(kind: number): boolean {
    const { source, grammar } = this.simulator;
    return grammar.data.terminals[kind].literal === undefined && !source.isLayout(kind);
  }
}

/** Insertions inside a text that starts at `from`, at the places that each of the `patterns` matches in turn. */
function* splits(
  token: string,
  from: number,
  edit: WordEdit,
  insert: string,
  patterns = [BEFORE_LAST_MARKS, ELSEWHERE],
): Generator<WordEdit> {
  for (const places of patterns) {
    for (const { index } of token.matchAll(places)) {
      if (index > 0 && index < token.length)
        yield { ...edit, change: { from: from + index, to: from + index, insert } };
    }
  }
}

function lineBreaksIn(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

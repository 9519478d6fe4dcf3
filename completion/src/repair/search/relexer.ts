// The lexer's state during a search, for grammars in which a token depends on the text before it.
//
// An edit can change how the words after it are read: after `a`, a slash divides, and without it the slash starts a
// pattern. So a thread that has made an edit lexes each word again, until its state meets the document's. If the words
// then start or end elsewhere, the thread is dropped: edits with that effect are the subject of delimiters.ts.

import { perGrammar } from "@regraft/core/language";
import { INITIAL_LAYOUT, type LexerState, rememberedText, sameState } from "@regraft/core/lexing";
import type { Source } from "../../writing/source.ts";
import { isWritable } from "../../writing/spelling.ts";

/** Where a thread's lexer stands. Equal ones are mostly one object, so that threads merge and share their work. */
export interface Lexing {
  readonly state: LexerState;
  /** The gaps before words that were just deleted, which join the next gap. */
  readonly gap: string;
  /** Whether the next word's own gap has been taken by words that are inserted at the start of its line. */
  readonly isPastGap: boolean;
  /** The new words that have been read from here, by terminal. They hold for any text. */
  readonly written: Map<number, readonly Relexed[]>;
  openers?: readonly number[];
}

/** A word as a thread reads it. */
export interface Relexed {
  readonly kind: number;
  /** Null where the thread's lexer has met the document's. */
  readonly after: Lexing | null;
}

const lexingsOf = /* @__PURE__ */ perGrammar((): Lexing[] => []);
const MOST_SHARED = 256;
/** How much of the text after a word is lexed with it. */
const LOOK_AHEAD = 16;

export class Relexer {
  private readonly shared: Lexing[];
  /** The document's words that have been read from each place, by index. */
  private readonly keptFrom = new Map<Lexing, Map<number, Relexed | null>>();
  private readonly own = new Map<number, Lexing>();

  private lastDeleted: { index: number; lexing: Lexing; after: Lexing } | undefined;
  private lastBreak = { index: -1, isBroken: false };

  constructor(private readonly source: Source) {
    this.shared = lexingsOf(source.grammar);
  }

  /** The document's word at `index`. Null if it is no longer one token. */
  kept(lexing: Lexing, index: number): Relexed | null {
    const { tokens } = this.source;
    if (index === tokens.count) return { kind: tokens.kind(index), after: null };
    const known = this.keptFrom.get(lexing) ?? new Map<number, Relexed | null>();
    let word = known.get(index);
    if (word === undefined) {
      word = this.readKept(lexing, index);
      const isInStep = word?.after && sameLexing(word.after, this.before(this.source.wordFrom(index + 1)));
      if (word && isInStep) word = { kind: word.kind, after: null };
      this.keptFrom.set(lexing, known.set(index, word));
    }
    return word;
  }

  private readKept(lexing: Lexing, index: number): Relexed | null {
    const { tokens } = this.source;
    const ahead = this.source.slice(tokens.to(index), Math.min(tokens.to(index) + LOOK_AHEAD, tokens.rope.length));
    return this.read(lexing, lexing.isPastGap ? " " : this.gapBefore(index), tokens.text(index), ahead, false);
  }

  /** The ways to read a new word before the one at `index`: after a space, and without one if that differs. */
  written(start: Lexing | null, index: number, terminal: number): readonly Relexed[] {
    const { data, tables } = this.source.grammar;
    const lexing = start ?? this.before(index);
    let words = lexing.written.get(terminal);
    if (!words) {
      const { literal, sample = "" } = data.terminals[terminal];
      const text = literal ?? rememberedText(this.source.grammar, lexing.state, terminal) ?? sample;
      const readings = [" ", ""].flatMap((gap) => this.read(lexing, gap, text, "", lexing.isPastGap) ?? []);
      words = readings.filter(
        ({ kind }, at) => tables.plain[kind] === terminal && (at === 0 || kind !== readings[0].kind),
      );
      lexing.written.set(terminal, words);
    }
    return words;
  }

  /** The marks that would start a longer token before the word at `index`, as a slash may start a pattern. */
  openersAt(index: number): readonly number[] {
    const { source } = this;
    const { data } = source.grammar;
    const lexing = this.before(index);
    lexing.openers ??= [...data.terminals.keys()].filter((terminal) => {
      const { literal = "a" } = data.terminals[terminal];
      if (!isWritable(data, terminal) || /[\p{L}\p{N}]/u.test(literal)) return false;
      const [first] = source.lex(`${literal}a a${literal}`, lexing.state);
      return first?.from === 0 && first.to > literal.length + 1;
    });
    return lexing.openers;
  }

  /** After the word at `index` is deleted. Its gap is left. */
  deleted(start: Lexing | null, index: number): Lexing {
    const lexing = start ?? this.before(index);
    // Each word that could replace this one asks again.
    if (this.lastDeleted?.index !== index || this.lastDeleted.lexing !== lexing) {
      const { state, gap, isPastGap } = lexing;
      this.lastDeleted = { index, lexing, after: this.share(state, isPastGap ? gap : gap + this.gapBefore(index)) };
    }
    return this.lastDeleted.after;
  }

  /** Whether it can matter on which side of the gap before `index` a word is inserted. lines.ts has its own way. */
  hasLineBreak(index: number): boolean {
    const { grammar, layout, tokens } = this.source;
    if (!grammar.data.lexer.contexts || layout || index === tokens.count) return false;
    if (this.lastBreak.index !== index) this.lastBreak = { index, isBroken: /[\r\n]/.test(this.gapBefore(index)) };
    return this.lastBreak.isBroken;
  }

  /** At the start of the line of the word at `index`. */
  pastGap(start: Lexing | null, index: number): Lexing {
    const { state, gap } = start ?? this.before(index);
    return this.share(state, gap + this.gapBefore(index), true);
  }

  /** The line that a word inserted before `index` must go on. */
  lineOf(lexing: Lexing | null, index: number): "previous" | "next" | undefined {
    return lexing?.isPastGap ? "next" : this.hasLineBreak(index) ? "previous" : undefined;
  }

  /** The document's own lexer, at the gap before the word at `index`. */
  private before(index: number): Lexing {
    let lexing = this.own.get(index);
    if (!lexing) {
      const { source } = this;
      // Going on from the word before is much quicker than from the start of the rope's piece.
      const previous = source.wordBefore(index);
      const known = this.own.get(previous);
      const word = known && this.readKept(known, previous);
      lexing = word?.kind === source.lexed.kind(Math.max(0, previous)) ? (word.after ?? undefined) : undefined;
      lexing ??= this.share(source.stateAt(source.tokens.from(index) - this.gapBefore(index).length), "");
      this.own.set(index, lexing);
    }
    return lexing;
  }

  /** What stands before the first word, such as a preamble, stays first. */
  private gapBefore(index: number): string {
    return this.source.wordBefore(index) < 0 ? "" : this.source.gapBefore(index);
  }

  private read(lexing: Lexing, gap: string, word: string, ahead: string, isPastGap: boolean): Relexed | null {
    const from = lexing.gap.length + gap.length;
    const to = from + word.length;
    const { words, state } = this.source.lexUpTo(lexing.gap + gap + word + ahead, to, lexing.state);
    const isWhole = words.length === 1 && words[0].from === from && words[0].to === to;
    return isWhole ? { kind: words[0].kind, after: this.share(state, "", isPastGap) } : null;
  }

  /** Layout is left out of the state, since lines.ts follows that. */
  private share(state: LexerState, gap: string, isPastGap = false): Lexing {
    const plain = state.layout === INITIAL_LAYOUT ? state : { ...state, layout: INITIAL_LAYOUT };
    const known = this.shared.findLast(
      (other) => other.gap === gap && other.isPastGap === isPastGap && sameState(other.state, plain),
    );
    if (known) return known;
    const lexing = { state: plain, gap, isPastGap, written: new Map() };
    // They refer to each other, so only dropping all of them frees any.
    if (this.shared.length === MOST_SHARED) this.shared.length = 0;
    this.shared.push(lexing);
    return lexing;
  }
}

export function sameLexing(a: Lexing | null, b: Lexing | null): boolean {
  return (
    a === b ||
    (a !== null && b !== null && a.gap === b.gap && a.isPastGap === b.isPastGap && sameState(a.state, b.state))
  );
}

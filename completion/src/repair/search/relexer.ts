// The lexer's state during a search, for grammars in which a token depends on the text before it.
//
// An edit can change how the words after it are read: after `a`, a slash divides, and without it the slash starts a
// pattern. So a thread that has made an edit lexes each word again, until its state meets the document's. If the words
// then start or end elsewhere, the thread is dropped: edits with that effect are the subject of delimiters.ts.

import { INITIAL_LAYOUT, type LexerState, sameState } from "@regraft/core/lexing";
import type { Source } from "../../writing/source.ts";

/** Where a thread's lexer stands. Equal ones are mostly one object, so that threads merge and share their work. */
export interface Lexing {
  readonly state: LexerState;
  /** The gaps before words that were just deleted, which join the next gap. */
  readonly gap: string;
  /** What has been read from here: new words by terminal, and the document's by the complement of their index. */
  readonly words: Map<number, Relexed | null>;
}

/** A word as a thread reads it. */
export interface Relexed {
  readonly kind: number;
  /** Null where the thread's lexer has met the document's. */
  readonly after: Lexing | null;
}

const MOST_SHARED = 64;
/** How much of the text after a word is lexed with it. */
const LOOK_AHEAD = 16;

export class Relexer {
  private readonly shared: Lexing[] = [];
  private readonly own = new Map<number, Lexing>();

  constructor(private readonly source: Source) {}

  /** The document's word at `index`. Null if it is no longer one token. */
  kept(lexing: Lexing, index: number): Relexed | null {
    const { tokens } = this.source;
    if (index === tokens.count) return { kind: tokens.kind(index), after: null };
    let word = lexing.words.get(~index);
    if (word === undefined) {
      const ahead = this.source.slice(tokens.to(index), Math.min(tokens.to(index) + LOOK_AHEAD, tokens.rope.length));
      word = this.read(lexing, this.gapBefore(index), tokens.text(index), ahead);
      const isInStep = word?.after && sameLexing(word.after, this.before(this.source.wordFrom(index + 1)));
      if (word && isInStep) word = { kind: word.kind, after: null };
      lexing.words.set(~index, word);
    }
    return word;
  }

  /** A new word, before or in place of the one at `index`. Null if the lexer has no such token there. */
  written(start: Lexing | null, index: number, terminal: number): Relexed | null {
    const lexing = start ?? this.before(index);
    let word = lexing.words.get(terminal);
    if (word === undefined) {
      const { literal, sample = "" } = this.source.grammar.data.terminals[terminal];
      const readings = [" ", ""].map((gap) => this.read(lexing, gap, literal ?? sample, ""));
      word = readings.find((reading) => reading?.kind === terminal) ?? null;
      lexing.words.set(terminal, word);
    }
    return word;
  }

  deleted(start: Lexing | null, index: number): Lexing {
    const { state, gap } = start ?? this.before(index);
    return this.share(state, gap + this.gapBefore(index));
  }

  /** The document's own lexer, at the gap before the word at `index`. */
  private before(index: number): Lexing {
    let lexing = this.own.get(index);
    if (!lexing) {
      const { source } = this;
      const offset = source.tokens.from(index) - this.gapBefore(index).length;
      lexing = this.share(source.stateAt(offset), "");
      this.own.set(index, lexing);
    }
    return lexing;
  }

  /** What stands before the first word, such as a preamble, stays first. */
  private gapBefore(index: number): string {
    return this.source.wordBefore(index) < 0 ? "" : this.source.gapBefore(index);
  }

  private read(lexing: Lexing, gap: string, word: string, ahead: string): Relexed | null {
    const from = lexing.gap.length + gap.length;
    const to = from + word.length;
    const { words, state } = this.source.lexUpTo(lexing.gap + gap + word + ahead, to, lexing.state);
    const isWhole = words.length === 1 && words[0].from === from && words[0].to === to;
    return isWhole ? { kind: words[0].kind, after: this.share(state, "") } : null;
  }

  /** Layout is left out of the state, since lines.ts follows that. */
  private share(state: LexerState, gap: string): Lexing {
    const lexing = { state: { ...state, layout: INITIAL_LAYOUT }, gap, words: new Map() };
    const known = this.shared.findLast((other) => sameLexing(other, lexing));
    if (!known && this.shared.push(lexing) > MOST_SHARED) this.shared.shift();
    return known ?? lexing;
  }
}

export function sameLexing(a: Lexing | null, b: Lexing | null): boolean {
  return a === b || (a !== null && b !== null && a.gap === b.gap && sameState(a.state, b.state));
}

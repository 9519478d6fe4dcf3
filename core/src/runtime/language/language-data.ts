// A compiled language as plain JSON: all that the compiler hands to the run time, and what
// `regraft compile` stores. Any change of meaning needs a new FORMAT and a migration in `loadLanguage`.
// Format 2 only adds optional fields to format 1, so the older data is read as it is.
//
// Symbols are numbers: first the terminals, then the rules. Symbol `terminals.length + i` is `rules[i]`.

import type { NamesData } from "./names-data.ts";

export const FORMAT = 2;

/** The terminal after the last token. */
export const END = 0;
/** The terminal for a run of text that matches no token. No production uses it. */
export const UNKNOWN = 1;

/** What lies before a token: white space or a comment on one line, a line break or the start of the text, or nothing. */
export const SPACED = 0;
export const NEWLINE = 1;
export const GLUED = 2;
export const GAPS = 3;

export interface LanguageData {
  readonly format: number;
  readonly name: string;
  /** File extensions, in lower case and with the dot. */
  readonly extensions: readonly string[];
  readonly terminals: readonly Terminal[];
  /** Rule 0 is the added rule `Start END`. Useless rules have no productions. */
  readonly rules: readonly Rule[];
  /** Production 0 belongs to rule 0. A language without sentences has no other. */
  readonly productions: readonly Production[];
  /** An ambiguity is settled at the leftmost choice in which two trees differ, as in ANTLR, and not at their top. */
  readonly leftmostChoice?: boolean;
  /** The terminal `‹label›`, in a language from `withHoles`. */
  readonly hole?: number;
  readonly automaton: Automaton;
  readonly lexer: LexerData;
  /** Pairs of an opening and a closing terminal. */
  readonly brackets: readonly (readonly [number, number])[];
  readonly comments: { readonly line?: string; readonly block?: readonly [string, string] };
  readonly conventions?: Partial<Conventions>;
  readonly names?: NamesData;
  /** How real files are written. Rows are terminals followed by counts: see completion/src/statistics/statistics.ts. */
  readonly statistics?: { readonly [Table in "runs" | "gaps"]: readonly (readonly number[])[] };
  /** Pairs of a node type and the field that tells such items of one list apart. Only merges read them. */
  readonly keys?: readonly (readonly [string, string])[];
  /** The usual mistakes. Only repair reads them. */
  readonly mistakes?: readonly Mistake[];
}

export interface Mistake {
  readonly message: string;
  /** "safe": its rewrite may be applied unseen. "rare": it must compete with the other repairs. */
  readonly trust?: "safe" | "rare";
  readonly pattern: MistakePattern;
}

/** A text, a symbol, or an operator with its operands. "" makes a sequence, ":" a capture and ">" a rewrite. */
export type MistakePattern<Name = number> =
  | string
  | Name
  | readonly ["" | "|", ...MistakePattern<Name>[]]
  | readonly ["?" | "*" | "+" | "!", MistakePattern<Name>]
  | readonly [":" | ">", MistakePattern<Name>, nameOrTemplate: string]
  | readonly ["/", source: string, flags: string];

/** Spellings of tokens, but for `conditions`. */
export interface Conventions {
  /** Between the items of a list. */
  readonly separators: readonly string[];
  /** After or between statements. */
  readonly terminators: readonly string[];
  /** Opening brackets that take a space before them. */
  readonly blocks: readonly string[];
  /** Between two conditions that must both hold. */
  readonly conjunctions: readonly string[];
  /** The fields that tell a condition from other expressions. */
  readonly conditions: readonly string[];
}

export interface Terminal {
  /** The type of its leaves: a literal's spelling, or the token's name. */
  readonly name: string;
  /** Set for keywords and punctuation: the text, as the grammar spells it. */
  readonly literal?: string;
  /** The literal matches in any letter case. */
  readonly caseless?: boolean;
  /** What messages call it, such as "a name". */
  readonly display?: string;
  /** For a pattern token, a short text that lexes as it. */
  readonly sample?: string;
  readonly highlight?: string;
  /** Comments and white space, which the parser never sees. */
  readonly skipped?: boolean;
  /** Set for malformed tokens, which no production uses. */
  readonly invalid?: Malformed;
  /**
   * Set for a variant: the terminal `plain` after a `gap` that some rule tests. It is shifted like the plain one, and
   * only lookaheads and `notBefore` tell them apart. No production uses it.
   */
  readonly plain?: number;
  readonly gap?: number;
}

export interface Malformed {
  /** Such as "unclosed string". */
  readonly message: string;
  /** The terminal that the author was writing. */
  readonly like?: number;
}

export interface Rule {
  /** Rules that the compiler adds are named after what they stand for, such as `Stat+`. */
  readonly name: string;
  readonly display?: string;
  /** Added by the compiler for a group, an option, a list or a token with soft keywords. */
  readonly generated?: boolean;
  /** Its productions are exactly `L = X` and then `L = L X`, both hidden, for one symbol `X`. */
  readonly list?: boolean;
  /** With `leftmostChoice`, a list that ends as early as it can. */
  readonly lazy?: boolean;
  /** With `leftmostChoice`: higher than that of each rule that can make up the whole of it, cycles aside. */
  readonly rank?: number;
  /** It stands for this terminal, or for a soft keyword read as that terminal. */
  readonly reads?: number;
  readonly highlight?: string;
  readonly fold?: boolean;
}

export interface Production {
  readonly rule: number;
  readonly symbols: readonly number[];
  /** The type of its nodes. Without one it is hidden: its children appear in its parent. */
  readonly type?: string;
  /** Its node is a leaf: one soft keyword read as the token named by `type`. */
  readonly leaf?: boolean;
  /** A field name or null for each symbol. A field on a hidden symbol names the nodes that stand in for it. */
  readonly fields?: readonly (string | null)[];
  /** Terminals that may not come next. Unlike precedence, this narrows the language. */
  readonly notBefore?: readonly number[];
  /** Which of the rule's written alternatives it comes from. The earlier one wins an ambiguity. */
  readonly alternative: number;
  /** Set for operators: higher binds tighter. */
  readonly precedence?: number;
  readonly rightAssociative?: boolean;
  /** Its level is declared `none`: see compile/nonassociative.ts. */
  readonly nonassociative?: boolean;
  /** With `leftmostChoice`: its last operand takes every operator that follows, however loose. */
  readonly greedy?: boolean;
  /** It takes part in a derivation of a rule from itself alone, so only the GLR path may reduce it. */
  readonly cyclic?: boolean;
}

/**
 * An LALR(1) automaton. Two actions on one terminal are a conflict, which the parser explores. Precedence removes an
 * action only where that cannot change the language; `notBefore` is taken out of the lookaheads.
 */
export interface Automaton {
  /** Ascending lists of numbers, each stored once. */
  readonly lists: readonly (readonly number[])[];
  /** State 0 is the start. */
  readonly states: readonly State[];
  /**
   * States after a list whose future does not depend on the stack below them, such as after the statements of a whole
   * script. The parser can reuse runs of their items even if conflicts were open inside. Each maps to the first state
   * with the same future.
   */
  readonly anchors?: Readonly<Record<number, number>>;
  /** States after the first symbol of an item whose rest is an item too. Each maps to the anchor after their list. */
  readonly restarts?: Readonly<Record<number, number>>;
}

export type State = readonly [
  /** The symbol on every transition into this state; END for state 0. */
  symbol: number,
  /** Index in `lists` of the states that terminals lead to. */
  shifts: number,
  /** Index in `lists` of the states that rules lead to. */
  gotos: number,
  /** Pairs of a production and the index in `lists` of its lookahead terminals. */
  reductions: readonly number[],
  /** Pairs of a production and how many of its symbols lie before the dot. */
  kernel: readonly number[],
];

/** One DFA over UTF-16 code units, with a start state for each mode. The longest match wins. */
export interface LexerData {
  /** Pairs of a first code unit and its class, ascending from unit 0. Class 0 is kept for the end of the text. */
  readonly classes: readonly number[];
  readonly classCount: number;
  /** For each state, the index in `actions` of what it accepts, or -1. State 0 is dead. */
  readonly accepts: readonly number[];
  /** For each state, pairs of a first class and the next state, ascending from class 0. */
  readonly moves: readonly (readonly number[])[];
  /** The start state of each mode. Lexing begins in mode 0. What it accepts applies where nothing else matches. */
  readonly modes: readonly number[];
  readonly actions: readonly LexerAction[];
  /** A pattern such as `#!.*`, skipped at the very start of the text only: its start state. */
  readonly preamble?: number;
  readonly layout?: Layout;
  readonly nesting?: Nesting;
  /** Set where a token, or its variant, depends on what is before it. Its `starts` then take the place of `modes`. */
  readonly contexts?: Contexts;
  /** For each mode, the start state of the tokens that match only the closer which the mode remembers. */
  readonly closers?: readonly number[];
}

/** An automaton over the tokens so far, whose states are called contexts. Context 0 is the start of the text. */
export interface Contexts {
  /** For each context, the one that most terminals lead to, and then pairs of another terminal and its context. */
  readonly moves: readonly (readonly number[])[];
  /** The DFA's start state is `starts[(mode * moves.length + context) * GAPS + gap]`. */
  readonly starts: readonly number[];
}

/** The tokens whose patterns use themselves, as a nondeterministic automaton over code points that has a stack. */
export interface Nesting {
  /** Pairs of a first code point and its class, ascending from 0. Class 0 is the end of the text. */
  readonly classes: readonly number[];
  /** The classes in each set. */
  readonly sets: readonly (readonly number[])[];
  /** For each node, the index of the set that it reads, or one of the four labels below. */
  readonly labels: readonly number[];
  readonly nexts: readonly number[];
  readonly others: readonly number[];
  /** Ascending by their index in `actions`, by which they also win ties against the DFA. */
  readonly tokens: readonly { readonly action: number; readonly entry: number; readonly modes: readonly number[] }[];
}

/** Returns from the last call, or else ends the token. */
export const ACCEPT = -1;
/** Goes to `next`, and with lower priority to `other`. */
export const FORK = -2;
export const LAZY_FORK = -3;
/** Goes to `other`, and returns to `next`. */
export const CALL = -4;

export interface LexerAction {
  readonly terminal: number;
  /** The match is only the beginning of the token that the next match ends. */
  readonly more?: boolean;
  /** Applied in order: "pop" (nothing in the outermost mode), or a mode to push or to switch to. */
  readonly modes?: readonly ("pop" | readonly ["push" | "switch", number])[];
  readonly fence?: Fence;
  /** The token is only the first so many units of the match. With 0 there is none, and only the mode changes. */
  readonly keep?: number;
  /** The terminal that decides the next context, where that is not `terminal`. */
  readonly countsAs?: number;
  /** The mode that it enters remembers this text. */
  readonly closer?: Closer;
}

/** The text `before`, then the match without its first `dropStart` and last `dropEnd` units, then `after`. */
export interface Closer {
  readonly dropStart: number;
  readonly dropEnd: number;
  readonly before: string;
  readonly after: string;
}

/** The match opens a token that runs to the first closer. */
export interface Fence extends Closer {
  /** Each further opener needs a closer of its own. */
  readonly nested?: boolean;
  /** The malformed terminal for a token that is never closed. It runs to the end of the text. */
  readonly unclosed: number;
}

/** Significant indentation. Line breaks inside `brackets` do not count. All numbers are terminals. */
export interface Layout {
  /** The lexer matches it at every line break, and keeps it where it ends a line that has tokens. */
  readonly newline: number;
  readonly indent: number;
  readonly dedent: number;
  /** The malformed terminal for a line that lines up with no enclosing block. */
  readonly misaligned: number;
  /** Terminals that end the line before an indented block. */
  readonly openers: readonly number[];
  /** Terminals that cannot stand inside brackets: a line that starts with one closes all brackets. */
  readonly resets: readonly number[];
}

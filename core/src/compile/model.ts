// What every grammar reader produces, and the compiler's only input. Names are not yet resolved.

import type { Place } from "../errors.ts";
import type { Closer, Conventions, Fence } from "../runtime/language/language-data.ts";
import type { MistakeModel } from "./mistakes/read.ts";
import type { NamesModel } from "./names/reader.ts";
import type { KeyModel } from "./notation/keys.ts";

export interface GrammarModel {
  readonly name: string;
  /** What is placed in another file comes from a grammar that this one extends. */
  readonly file?: string;
  readonly extensions: readonly string[];
  /** The first rule is the start. */
  readonly rules: readonly RuleModel[];
  /** See the language data. */
  readonly leftmostChoice?: boolean;
  /** On equal length the earlier one wins. Literals that only rules mention come before all, in mode 0. */
  readonly tokens: readonly TokenModel[];
  /** Mode 0 is where lexing begins. */
  readonly modes: readonly string[];
  /** For each mode, the modes whose tokens it has, its own too. */
  readonly includes?: readonly (readonly number[])[];
  /** Literals that only rules mention belong to the modes in which the rules need them, and not to mode 0. */
  readonly infersModes?: boolean;
  /** What the reader noticed. */
  readonly warnings?: readonly string[];
  /** Literals that only rules mention match in any letter case. */
  readonly caseless?: boolean;
  /** Skipped at the very start of the text only. */
  readonly preamble?: Pattern;
  /** The names of pattern fragments, so that an error can tell them from undefined names. */
  readonly fragments?: readonly string[];
  readonly soft?: readonly { readonly token: Mention; readonly keywords: readonly Mention[] }[];
  readonly indentation?: IndentationModel;
  readonly brackets?: readonly (readonly [Mention, Mention])[];
  readonly comments?: { readonly line?: string; readonly block?: readonly [string, string] };
  readonly highlights?: readonly { readonly style: string; readonly targets: readonly Mention[] }[];
  readonly folds?: readonly Mention[];
  readonly names?: NamesModel;
  /** Of two that fit, the earlier one is preferred. */
  readonly mistakes?: readonly MistakeModel[];
  readonly keys?: readonly KeyModel[];
  readonly conventions?: Partial<Conventions>;
}

export interface IndentationModel {
  readonly place: Place;
  /** The names of the three layout tokens. */
  readonly newline: string;
  readonly indent: string;
  readonly dedent: string;
  readonly openers: readonly Mention[];
  readonly resets: readonly Mention[];
}

export interface RuleModel {
  readonly name: string;
  readonly place: Place;
  readonly hidden: boolean;
  readonly display?: string;
  readonly alternatives: readonly Alternative[];
  /** Only until the reader has made a copy of the rule for each use. */
  readonly parameters?: readonly string[];
  /** The rule with parameters of which it is a copy, and whose name its nodes have. */
  readonly copyOf?: string;
  /** No warning says that it is unused or matches no text. */
  readonly quiet?: boolean;
}

export interface Alternative {
  readonly body: Expression;
  readonly place: Place;
  /** The type of its nodes, where that is not the rule's name. */
  readonly type?: string;
  /** Higher binds tighter. */
  readonly precedence?: number;
  readonly rightAssociative?: boolean;
  readonly nonassociative?: boolean;
  /** See `Production` in the language data. */
  readonly greedy?: boolean;
}

/** A rule or token, by name or by spelling. */
export type Mention = Extract<Expression, { kind: "reference" | "literal" }>;

/** The next token has a line break before it, or nothing; or there is none. */
export type Sign = "newline" | "glued" | "end";

export type Expression =
  | {
      readonly kind: "reference";
      readonly name: string;
      readonly place: Place;
      readonly arguments?: readonly Expression[];
    }
  | { readonly kind: "literal"; readonly text: string; readonly place: Place }
  | { readonly kind: "sequence" | "choice"; readonly parts: readonly Expression[] }
  /** A lazy one takes as little as it can where the text is ambiguous. */
  | { readonly kind: "optional" | "star" | "plus"; readonly body: Expression; readonly lazy?: boolean }
  | { readonly kind: "field"; readonly name: string; readonly body: Expression }
  /** One or more of `body`, with `separator` between them. */
  | { readonly kind: "separated"; readonly body: Expression; readonly separator: Expression }
  /** A token without some, or all, of its soft keywords. */
  | { readonly kind: "without"; readonly token: Mention; readonly keywords: readonly Mention[] | "all" }
  /** Nothing, but only where none of these tokens comes next and no sign holds; with `inverted`, only elsewhere. */
  | {
      readonly kind: "notBefore";
      readonly tokens: readonly Mention[];
      readonly place: Place;
      readonly signs?: readonly Sign[];
      readonly inverted?: boolean;
    }
  /** Any one token but these. */
  | { readonly kind: "anyToken"; readonly except: readonly Expression[]; readonly place: Place }
  /** Nothing, but only where the text ends. */
  | { readonly kind: "end" };

export interface TokenModel {
  /** Several patterns may share a name, and so a terminal. */
  readonly name: string;
  readonly place: Place;
  /** Null for a token that is declared but never lexed. */
  readonly pattern: Pattern | null;
  /** Set where the token is this one text: a literal in a rule then means this token. */
  readonly literal?: string;
  readonly caseless?: boolean;
  /** A literal that only rules mention. */
  readonly isImplicit?: boolean;
  readonly skipped?: boolean;
  readonly more?: boolean;
  /** Its mode changes also apply on an empty match, where no token matches more. That gives no token. */
  readonly mayBeEmpty?: boolean;
  /** Rules cannot refer to it by `name`, which is only a label. */
  readonly unnamed?: boolean;
  readonly display?: string;
  readonly sample?: string;
  /** Set for a malformed token, whose `name` is the message. */
  readonly invalid?: { readonly like?: Mention };
  /** The pattern only opens the token: see `Fence` in the language data. */
  readonly fence?: Omit<Fence, "unclosed">;
  /** It is matched only, or never, where the tokens so far end in one of the rows or, with `start`, there are none. */
  readonly after?: {
    readonly rows: readonly (readonly Mention[])[];
    readonly start: boolean;
    readonly negated: boolean;
  };
  /** The gaps after which it is matched, if not all. */
  readonly gaps?: readonly number[];
  /** These three are as in `LexerAction`. */
  readonly keep?: number;
  readonly countsAs?: Mention;
  readonly closer?: Closer;
  /** It matches only the closer that its mode remembers. */
  readonly isCloser?: boolean;
  /** The modes in which it is matched. */
  readonly modes: readonly number[];
  readonly modeChanges?: readonly ("pop" | readonly ["push" | "switch", number])[];
}

export interface NamedPattern {
  readonly name: string;
  readonly place: Place;
  readonly pattern: Pattern;
}

export type Pattern =
  /** Ascending, disjoint pairs of a first and a last code point. */
  | { readonly kind: "set"; readonly ranges: readonly number[] }
  | { readonly kind: "sequence" | "choice"; readonly parts: readonly Pattern[] }
  /** `max` may be Infinity. A lazy loop stops at the first place where the rest of its token matches. */
  | {
      readonly kind: "repeat";
      readonly body: Pattern;
      readonly min: number;
      readonly max: number;
      readonly lazy: boolean;
    }
  /** A use of a pattern within itself. Whatever walks a pattern stops here. */
  | { readonly kind: "call"; readonly callee: NamedPattern }
  | { readonly kind: "end" };

// The most general completions of a fragment, as trees and as text.
//
// Invariant: with its placeholders expanded, every completion is a sentence that contains the fragment.

import type { Change, Language, SyntaxNode } from "@regraft/core/api";
import { LimitError } from "@regraft/core/api";
import { checkText } from "@regraft/core/document";
import { AT_START, type Context, END, type Grammar, grammarOf } from "@regraft/core/language";
import { frozen } from "../frozen.ts";
import { contextsAfter, placeholder } from "./forms.ts";
import { nearestFragment } from "./nearest.ts";
import { type Derivation, Search } from "./search.ts";
import { SubstringParser } from "./substring-parser.ts";
import { TreeBuilder } from "./tree.ts";

/** One way to extend a fragment to a valid text. See `completeFragment`. */
export interface FragmentCompletion {
  /** What to add before the fragment: keywords and punctuation by spelling, other tokens and rules by name. */
  readonly before: readonly string[];
  /** What to add after the fragment, in the same form. */
  readonly after: readonly string[];
  /** The fragment with those additions, such as `if ( ‹Exp› ) + 5 then ‹Stat›`. */
  readonly text: string;
  /**
   * The tree of the completed text, with offsets that refer to the fragment. Each entry of `before` and `after` is an
   * empty node of the kind `"missing"`.
   */
  readonly tree: SyntaxNode;
  /** Set if `maxEdits` is above 0: the number of token edits that were needed to turn the text into a fragment. */
  readonly distance?: number;
  /**
   * Set if `maxEdits` is above 0: the changes that turn the text into a fragment. `text` and `tree` then describe the
   * corrected fragment.
   */
  readonly edits?: readonly Change[];
}

/** Options of `completeFragment`. */
export interface FragmentOptions {
  /** The most completions to return. The default is 20, and the maximum is 1,000. */
  readonly limit?: number;
  /**
   * If the text is not a fragment, first correct it to the nearest fragment with up to this many token edits. The
   * default is 0.
   */
  readonly maxEdits?: number;
}

const [DEFAULT_LIMIT, HIGHEST_LIMIT] = [20, 1000];
const MOST_TOKENS = 100_000;
/** How many texts for the placeholders are followed at once, to get past `notBefore`. */
const TRIAL_WIDTH = 6;

/**
 * Lists the ways to turn a piece of text into a valid text by adding to both of its ends. Completions that add the
 * least come first. The list is empty if the text is not a fragment (see `isFragment`).
 */
export function completeFragment(
  language: Language,
  text: string,
  options: FragmentOptions = {},
): readonly FragmentCompletion[] {
  const grammar = grammarOf(language);
  checkText(text);
  const { limit = DEFAULT_LIMIT, maxEdits = 0 } = options;
  if (!Number.isInteger(limit) || limit < 1 || limit > HIGHEST_LIMIT) {
    throw new RangeError(`limit is ${limit}, but must be a whole number from 1 to ${HIGHEST_LIMIT}`);
  }
  if (maxEdits !== Infinity && !(Number.isInteger(maxEdits) && maxEdits >= 0)) {
    throw new RangeError(`maxEdits is ${maxEdits}, but must be a whole number of at least 0`);
  }
  const nearest = nearestFragment(grammar, text, maxEdits);
  if (!nearest) return Object.freeze([]);
  const { tokens, distance } = nearest;
  const correction = maxEdits > 0 && { distance, edits: frozen(nearest.edits) };
  if (tokens.length > MOST_TOKENS) {
    throw new LimitError(`the fragment has ${tokens.length} tokens, and the limit is ${MOST_TOKENS}`);
  }
  const terminals = tokens.map((token) => token.kind);
  const builder = new TreeBuilder(grammar, nearest.text, tokens);
  const written = tokens.length > 0 ? [nearest.text.slice(tokens[0].from, tokens[tokens.length - 1].to)] : [];
  const literalOf = (symbol: number): string | undefined => grammar.data.terminals[symbol]?.literal;
  const spell = (symbol: number): string => literalOf(symbol) ?? grammar.plainName(symbol);
  const print = (symbol: number): string => literalOf(symbol) ?? placeholder(grammar.plainName(symbol));
  return Object.freeze(
    simplestForms(grammar, terminals, limit).map(({ before, after, derivation }) =>
      Object.freeze({
        before: Object.freeze(before.map(spell)),
        after: Object.freeze(after.map(spell)),
        text: [...before.map(print), ...written, ...after.map(print)].join(" "),
        tree: builder.treeOf(derivation),
        ...correction,
      }),
    ),
  );
}

interface Form {
  readonly before: readonly number[];
  readonly after: readonly number[];
  readonly derivation: Derivation | null;
}

/** The fewest symbols first, and among those the fewest tokens. */
function simplestForms(grammar: Grammar, terminals: readonly number[], limit: number): Form[] {
  if (terminals.length === 0) return [{ before: [], after: [grammar.start], derivation: null }];
  const parser = new SubstringParser(grammar, terminals);
  const isNarrowed = grammar.data.productions.some(({ notBefore }) => notBefore?.length);
  const symbolsIn = ({ before, after }: Form): number => before.length + after.length;
  const tokensIn = ({ before, after }: Form): number =>
    [...before, ...after].reduce((sum, symbol) => sum + grammar.shortest(symbol), 0);
  // Only `notBefore` can spoil a completion, and then more are searched for in its place, longer ones too.
  for (let width = limit; ; width *= 4) {
    const search = new Search(grammar, parser, terminals.length, width, width === limit);
    const forms = search
      .run()
      .map((derivation) => ({ ...search.additionsOf(derivation), derivation }))
      .filter(({ before, after }) => !isNarrowed || isSentence(grammar, [...before, ...terminals, ...after]));
    if (forms.length > 0 || (width > limit && !search.isCut) || width > HIGHEST_LIMIT) {
      return forms.sort((a, b) => symbolsIn(a) - symbolsIn(b) || tokensIn(a) - tokensIn(b)).slice(0, limit);
    }
  }
}

function isSentence(grammar: Grammar, symbols: readonly number[]): boolean {
  let contexts: readonly Context[] = [AT_START];
  for (const symbol of [...symbols, END]) contexts = contextsAfter(grammar, contexts, symbol, TRIAL_WIDTH);
  return contexts.length > 0;
}

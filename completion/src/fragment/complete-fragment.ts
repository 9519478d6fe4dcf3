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

/** One way to make a sentence of a fragment. */
export interface FragmentCompletion {
  /** The spellings, token classes and rules to put before the fragment. */
  readonly before: readonly string[];
  /** Those to put after it. */
  readonly after: readonly string[];
  /** The fragment with what it lacks, such as `if ( ‹Exp› ) + 5 then ‹Stat›`. */
  readonly text: string;
  /** Its offsets are those of the fragment. Each symbol of `before` and `after` is an empty node of kind "missing". */
  readonly tree: SyntaxNode;
  /** With `maxEdits`: how many tokens were inserted, deleted or replaced to make a fragment of the text. */
  readonly distance?: number;
  /** With `maxEdits`: the ascending changes that do so. `text` and `tree` are those of the corrected fragment. */
  readonly edits?: readonly Change[];
}

/** Options of `completeFragment`. */
export interface FragmentOptions {
  /** How many completions to keep: 20 by default, and 1,000 at most. */
  readonly limit?: number;
  /** A text that is no fragment is first corrected to the nearest one, by up to this many edits: 0 by default. */
  readonly maxEdits?: number;
}

const [DEFAULT_LIMIT, HIGHEST_LIMIT] = [20, 1000];
const MOST_TOKENS = 100_000;
/** How many texts for the placeholders are followed at once, to get past `notBefore`. */
const TRIAL_WIDTH = 6;

/** The most general completions of a fragment, simplest first; none where the text is no fragment, even after `maxEdits`. */
export function completeFragment(
  language: Language,
  source: string,
  options: FragmentOptions = {},
): readonly FragmentCompletion[] {
  const grammar = grammarOf(language);
  checkText(source);
  const { limit = DEFAULT_LIMIT, maxEdits = 0 } = options;
  if (!Number.isInteger(limit) || limit < 1 || limit > HIGHEST_LIMIT) {
    throw new RangeError(`limit is ${limit}, but must be a whole number from 1 to ${HIGHEST_LIMIT}`);
  }
  if (maxEdits !== Infinity && !(Number.isInteger(maxEdits) && maxEdits >= 0)) {
    throw new RangeError(`maxEdits is ${maxEdits}, but must be a whole number of at least 0`);
  }
  const nearest = nearestFragment(grammar, source, maxEdits);
  if (!nearest) return Object.freeze([]);
  const { text, tokens, distance } = nearest;
  const correction = maxEdits > 0 && { distance, edits: frozen(nearest.edits) };
  if (tokens.length > MOST_TOKENS) {
    throw new LimitError(`the fragment has ${tokens.length} tokens, and the limit is ${MOST_TOKENS}`);
  }
  const terminals = tokens.map((token) => token.kind);
  const builder = new TreeBuilder(grammar, text, tokens);
  const written = tokens.length > 0 ? [text.slice(tokens[0].from, tokens[tokens.length - 1].to)] : [];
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

// Exact correction of a text: checks the call, corrects the tokens, and writes the result.
//
// Invariant: the text that is returned has been parsed, and has no errors.

import type { Change, Language, Range, SyntaxNode } from "@regraft/core/api";
import { LimitError } from "@regraft/core/api";
import { type Document, documentOf, isFragment, parse } from "@regraft/core/document";
import { grammarOf } from "@regraft/core/language";
import { tokenize } from "@regraft/core/lexing";
import { frozen } from "../frozen.ts";
import { finish } from "../repair/repair.ts";
import { Revision } from "../repair/revision.ts";
import { dependsOnRelexing } from "../repair/search/relexing-scope.ts";
import { Source } from "../writing/source.ts";
import { writeEdits } from "../writing/write.ts";
import { type Costs, checkObject, type Prices, pricesOf } from "./costs.ts";
import { type Engine, MAX_LENGTH } from "./engines.ts";
import { inputOf } from "./input.ts";
import { correctTokens } from "./tokens.ts";

/** Options of `correct`. */
export interface CorrectOptions {
  /** The algorithm to use. All three give the same result, at different speeds. The default depends on the input. */
  readonly engine?: Engine;
  /**
   * Saves time by not searching for corrections that cost more than this. If the nearest valid text is further away,
   * the result is still valid but may not be the nearest. By default there is no limit.
   */
  readonly maxDistance?: number;
  /** The cost of each kind of edit. By default, every edit costs 1. */
  readonly costs?: Costs;
}

/** The result of `correct`: a valid text, and the edits that lead to it. */
export interface Correction {
  /** The total cost of the token edits. */
  readonly distance: number;
  /**
   * True if it is proven that no valid text is nearer. It may be false when `distance` exceeds `maxDistance`, or when
   * the grammar has lexer modes.
   */
  readonly exact: boolean;
  /** The corrected text. */
  readonly text: string;
  /** The changes that turn the given text into `text`. */
  readonly edits: readonly Change[];
  /** The names and values that had to be invented, as ranges of `text`. */
  readonly placeholders: readonly Range[];
  /** The syntax tree of `text`. */
  readonly tree: SyntaxNode;
}

const ENGINES: readonly unknown[] = ["earley", "cyk", "tropical"] satisfies Engine[];

/**
 * Finds the valid text that is nearest to `text`, counting insertions, deletions and replacements of single tokens.
 *
 * This takes cubic time in the worst case, and throws a `LimitError` if the text is too long. For a document in an
 * editor, use `likelyRepairs` or `repair`, which accept a text of any length.
 */
export function correct(language: Language, text: string, options: CorrectOptions = {}): Correction {
  const grammar = grammarOf(language);
  checkOptions(options);
  const { engine, maxDistance } = options;
  const prices = pricesOf(grammar, options.costs);
  const tooLong = (count: number): LimitError =>
    new LimitError(
      `${count} tokens of ${grammar.name} are too many for exact correction` +
        `${engine ? ` by the ${engine} engine` : ""}; use repair, which takes any length`,
    );
  // `isFragment` stops at the first error, so a long text is refused without recovering from all the others.
  if (!isFragment(grammar, text)) {
    const count = tokenize(grammar, text).length;
    if (count > MAX_LENGTH) throw tooLong(count);
  }
  const broken = documentOf(parse(grammar, text));
  if (broken.version.refusals.length === 0) return correction(broken, 0, true, [], []);

  const source = new Source(grammar, broken.version.rope);
  const { count } = source.tokens;
  const input = count <= MAX_LENGTH ? inputOf(source) : undefined;
  const found = input && correctTokens(grammar, input.items, { engine, maxDistance, prices });
  if (!found) throw tooLong(count);
  const { changes, placeholders } = writeEdits(grammar, source.rope, input.translate(found.edits), {
    strictLayout: true,
  });
  const corrected = broken.edit(changes);
  const distance = Math.ceil(found.distance);
  const isValid = corrected.diagnostics.length === 0;
  const errors = broken.version.refusals.map(({ token }) => token);
  const hasFixedTokens = !dependsOnRelexing(source, errors);
  if (isValid && found.exact && hasFixedTokens) return correction(corrected, distance, true, changes, placeholders);

  // The engines take the tokens as fixed, and past `maxDistance` they keep next to none. `repair` has neither fault.
  const cheapestEdit = Math.min(...prices.insert, ...prices.delete, ...prices.replacements) / prices.scale;
  const rival = repaired(broken, prices, isValid && found.exact);
  const isProven = (cost: number): boolean =>
    hasFixedTokens
      ? !source.layout && cost <= Math.min(found.distance, (maxDistance ?? Infinity) + 1)
      : cost <= Math.ceil(Math.min(prices.swap / prices.scale, cheapestEdit * (rival?.lowerBound ?? 1)));
  if (!rival || (isValid && (found.exact ? distance <= rival.distance : distance < rival.distance))) {
    return correction(corrected, distance, isProven(distance), changes, placeholders);
  }
  const { revision } = rival;
  return correction(revision.doc, rival.distance, isProven(rival.distance), revision.changes, revision.placeholders);
}

/** The result of `repair`, at the caller's prices. If there is none, it throws unless `isOptional`. */
function repaired(
  doc: Document,
  prices: Prices,
  isOptional: boolean,
): { revision: Revision; distance: number; lowerBound: number } | undefined {
  try {
    const { revision, history, lowerBound } = finish(Revision.of(doc), {});
    let cost = 0;
    for (const { doc: before, edits } of history) {
      for (const edit of edits) {
        const old = before.tokens.kind(edit.index);
        if (edit.action === "layout") cost += edit.cost * prices.insert[doc.language.data.lexer.layout?.newline ?? 0];
        else if (edit.action === "replace")
          cost += Math.max(prices.replacements[old], prices.replacements[edit.terminal]);
        else cost += edit.action === "insert" ? prices.insert[edit.terminal] : prices.delete[old];
      }
    }
    return { revision, distance: Math.ceil(cost / prices.scale), lowerBound };
  } catch (error) {
    if (isOptional && error instanceof LimitError) return undefined;
    throw error;
  }
}

function correction(
  doc: Document,
  distance: number,
  exact: boolean,
  edits: readonly Change[],
  placeholders: readonly Range[],
): Correction {
  return Object.freeze({
    distance,
    exact,
    text: doc.text,
    edits: frozen(edits),
    placeholders: frozen(placeholders),
    tree: doc.tree,
  });
}

function checkOptions(options: CorrectOptions): void {
  checkObject(options, "options");
  const { engine, maxDistance = Infinity } = options;
  if (engine !== undefined && !ENGINES.includes(engine)) {
    throw new RangeError(`engine must be one of ${ENGINES.join(", ")}, not ${String(engine)}`);
  }
  if (typeof maxDistance !== "number") throw new TypeError("maxDistance must be a number");
  if (maxDistance !== Infinity && !(Number.isInteger(maxDistance) && maxDistance >= 0)) {
    throw new RangeError(`maxDistance must be a whole number of at least 0, not ${maxDistance}`);
  }
}

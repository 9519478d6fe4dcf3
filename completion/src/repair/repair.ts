// Repair of a document: checks the call, searches, writes the edits, and makes sure of the result.
//
// Invariant: unless only some errors were asked for, the text that is returned has been parsed, and has no errors.
//
//   plan.ts sets up the search, and search/search.ts runs it. ranking/ orders equally cheap repairs, and revision.ts
//   turns edits of tokens into changes of text.

import type { Change, Range, SyntaxDocument } from "@regraft/core/api";
import { LimitError } from "@regraft/core/api";
import { checkOffset, type Document, documentOf } from "@regraft/core/document";
import { checkObject } from "../correct/costs.ts";
import { frozen } from "../frozen.ts";
import { Source } from "../writing/source.ts";
import { plansFor, type SearchOptions } from "./plan.ts";
import { Revision } from "./revision.ts";
import { wordsBetween } from "./search/sites.ts";

/** What `repair` mends, and how. */
export interface RepairOptions {
  /** Deletes or replaces a name, string or number only where nothing else helps, even if that takes more edits. */
  readonly keepValues?: boolean;
  /** The offset of the author's last edit. Of equally cheap repairs, those near it are preferred. */
  readonly near?: number;
  /** Mends only the errors whose diagnostics touch one of these ranges. Cost and bound then refer to those errors. */
  readonly within?: readonly Range[];
  /** How many steps the search for a cheaper repair, and for proof, may take: 500,000 by default. */
  readonly budget?: number;
}

/** A valid text near a document's. */
export interface Repair {
  /** Joined on first use. */
  readonly text: string;
  /** Ascending, in the document's offsets. */
  readonly edits: readonly Change[];
  /** How many tokens are inserted, deleted or replaced. Joining, splitting or indenting lines counts as one. */
  readonly cost: number;
  /** No repair costs less. */
  readonly lowerBound: number;
  /** Whether `cost` equals `lowerBound`. */
  readonly minimal: boolean;
  /** The names and values that were made up, in the offsets of `text`. */
  readonly placeholders: readonly Range[];
  /** The names, strings and numbers that are deleted or replaced, in the document's offsets. */
  readonly discarded: readonly Range[];
}

const MOST_ROUNDS = 5;
const MOST_CUTS = 4;

/**
 * The nearest valid text that can be found within a budget of steps, and of equally near ones the likeliest to be meant.
 * Without `near`, it depends on the document's text alone.
 */
export function repair(document: SyntaxDocument, options: RepairOptions = {}): Repair {
  const doc = documentOf(document);
  checkOptions(doc, options);
  const { keepValues, near, within, budget } = options;
  const chooses = within && ((error: Range) => within.some(({ from, to }) => from <= error.to && error.from <= to));
  const first = attempt({ revision: Revision.of(doc), cost: 0 }, { keepValues, budget, chooses, near });
  const { lowerBound } = first;
  const { revision, cost } = within ? first : madeValid(first, { keepValues, budget });
  return Object.freeze({
    get text(): string {
      return revision.doc.text;
    },
    edits: frozen(revision.changes),
    cost,
    lowerBound,
    minimal: cost === lowerBound,
    placeholders: frozen(revision.placeholders),
    discarded: frozen(revision.discarded),
  });
}

interface Progress {
  readonly revision: Revision;
  readonly cost: number;
}

function isValid({ revision }: Progress): boolean {
  return revision.doc.version.refusals.length === 0;
}

function attempt(progress: Progress, options: SearchOptions): Progress & { readonly lowerBound: number } {
  const plans = isValid(progress) ? [] : plansFor(progress.revision.doc, options, 1);
  const chosen = plans.flatMap(({ candidates }) => candidates);
  return {
    revision: progress.revision.edited(chosen.flatMap(({ edits }) => edits)),
    cost: chosen.reduce((sum, { cost }) => sum + cost, progress.cost),
    lowerBound: plans.reduce((sum, { lowerBound }) => sum + lowerBound, 0),
  };
}

/**
 * Written tokens can lex as others than were meant, so a result that still has errors is searched again. The last
 * resort is to cut the text off before its first error, and then halfway there, until nothing is left.
 */
function madeValid(first: Progress, options: SearchOptions): Progress {
  let progress = first;
  for (let round = 1; !isValid(progress); round++) {
    const { revision, cost } = progress;
    const { language, tokens, length, version } = revision.doc;
    if (round > MOST_ROUNDS + MOST_CUTS) {
      throw new LimitError(`no sentence of ${language.name} was found whose tokens its lexer can read in that order`);
    }
    if (round > MOST_ROUNDS) {
      const kept = round === MOST_ROUNDS + MOST_CUTS ? 0 : version.refusals[0].token >> (round - MOST_ROUNDS - 1);
      const cut = { from: tokens.endBefore(kept), to: length };
      const written = { changes: [{ ...cut, insert: "" }], placeholders: [] };
      progress = {
        revision: revision.changed(written, valuesFrom(revision.doc, kept)),
        cost: cost + tokens.count - kept,
      };
    }
    progress = attempt(progress, round > MOST_ROUNDS ? {} : options);
  }
  return progress;
}

function valuesFrom({ language, version, tokens }: Document, first: number): Range[] {
  const source = new Source(language, version.rope);
  return wordsBetween(source, first, tokens.count - 1)
    .filter((index) => source.isValue(tokens.kind(index)))
    .map((index) => ({ from: tokens.from(index), to: tokens.to(index) }));
}

function checkOptions(doc: Document, options: RepairOptions): void {
  checkObject(options, "options");
  const { keepValues = false, near = 0, within = [], budget = 0 } = options;
  if (typeof keepValues !== "boolean") throw new TypeError("keepValues must be true or false");
  checkOffset(near, doc.length, "near");
  if (typeof budget !== "number") throw new TypeError("budget must be a number");
  if (!(budget >= 0 && budget < Infinity)) throw new RangeError(`budget must be a finite number from 0, not ${budget}`);
  if (!Array.isArray(within as unknown)) throw new TypeError("within must be an array of ranges");
  for (const [at, range] of within.entries()) {
    checkOffset(range?.from, doc.length, `within[${at}].from`);
    checkOffset(range.to, doc.length, `within[${at}].to`);
  }
}

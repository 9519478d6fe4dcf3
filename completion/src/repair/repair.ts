// Repair of a document: checks the call, searches, writes the edits, and makes sure of the result.
//
// Invariant: unless only some errors were asked for, the text that is returned has been parsed, and has no errors.
//
//   plan.ts      sets up the search              machine.ts   moves threads through the text
//   search.ts    finds the cheapest edits        lines.ts     significant indentation
//   conflicts.ts where edits must lie            ranking.ts   orders equally cheap repairs, with scoring.ts
//   sites.ts     where to try in a long stretch  revision.ts  turns edits of tokens into changes of text

import type { Change, Range, SyntaxDocument } from "@regraft/core/api";
import { LimitError } from "@regraft/core/errors";
import { checkOffset, type Document, documentOf } from "@regraft/core/runtime/document";
import { checkObject } from "../correct/costs.ts";
import { correctTokens } from "../correct/tokens.ts";
import { plansFor } from "./plan.ts";
import { Revision } from "./revision.ts";

/** What `repair` mends, and how. */
export interface RepairOptions {
  /** Deletes or replaces a name, string or number only where nothing else helps, even if that takes more edits. */
  readonly keepValues?: boolean;
  /** The offset of the author's last edit. Of equally cheap repairs, those near it are preferred. */
  readonly near?: number;
  /** Mends only the errors whose diagnostics touch one of these ranges. Cost and bound then refer to those errors. */
  readonly within?: readonly Range[];
  /** How many steps the search for a cheaper repair, and for proof, may take: 1,000,000 by default. */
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

/** Written tokens can lex as others than were meant, so the result is searched again, up to this many times. */
const MOST_ROUNDS = 6;

/**
 * The nearest valid text that can be found within a budget of steps, and of equally near ones the likeliest to be meant.
 * Without `near`, it depends on the document's text alone.
 */
export function repair(document: SyntaxDocument, options: RepairOptions = {}): Repair {
  const doc = documentOf(document);
  checkOptions(doc, options);
  const { keepValues, near, within, budget } = options;
  const chooses = within && ((error: Range) => within.some(({ from, to }) => from <= error.to && error.from <= to));
  let revision = Revision.of(doc);
  let [cost, lowerBound] = [0, 0];
  for (let round = 0; round < MOST_ROUNDS && revision.doc.version.refusals.length > 0; round++) {
    const plans = plansFor(revision.doc, { keepValues, budget, chooses, near: round === 0 ? near : undefined }, 1);
    const chosen = plans.flatMap(({ candidates }) => candidates);
    if (round === 0) lowerBound = plans.reduce((sum, plan) => sum + plan.lowerBound, 0);
    cost += chosen.reduce((sum, candidate) => sum + candidate.cost, 0);
    revision = revision.edited(chosen.flatMap(({ edits }) => edits));
    if (within || chosen.length === 0) break;
  }
  if (!within && revision.doc.version.refusals.length > 0) ({ revision, cost } = startAfresh(doc));

  const frozen = <Item>(items: readonly Item[]): readonly Item[] =>
    Object.freeze(items.map((item) => Object.freeze(item)));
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

/** The last resort: the language's shortest sentence takes the place of all words. */
function startAfresh(doc: Document): { revision: Revision; cost: number } {
  const { language, tokens } = doc;
  const sentence = correctTokens(language, [])?.edits ?? [];
  const empty = Revision.of(doc).changed({ changes: [{ from: 0, to: doc.length, insert: "" }], placeholders: [] }, [
    { from: 0, to: doc.length },
  ]);
  const revision = empty.edited(sentence.map((edit) => ({ terminal: 0, ...edit })));
  if (revision.doc.version.refusals.length > 0) {
    throw new LimitError(`no sentence of ${language.name} was found whose tokens its lexer can read in that order`);
  }
  return { revision, cost: tokens.count + sentence.length };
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

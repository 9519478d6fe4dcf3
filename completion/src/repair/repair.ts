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
import { DEFAULT_BUDGET, plansFor, type SearchOptions } from "./plan.ts";
import type { Candidate } from "./ranking/ranking.ts";
import { Revision } from "./revision.ts";
import { dependsOnRelexing } from "./search/relexing-scope.ts";
import type { Edit } from "./search/threads.ts";

/** Options of `repair`. */
export interface RepairOptions {
  /**
   * If true, a name, string or number is deleted or replaced only as a last resort, even if avoiding that takes more
   * edits. For example, `[1 2 3]` becomes `[1, 2, 3]` instead of `[1, 3]`.
   */
  readonly keepValues?: boolean;
  /** The offset of the user's last edit. Among repairs of equal cost, those near this offset are preferred. */
  readonly near?: number;
  /**
   * Repair only the errors whose diagnostics touch one of these ranges. `cost` and `lowerBound` then refer to those
   * errors, and `text` may still contain others.
   */
  readonly within?: readonly Range[];
  /**
   * How many steps the search may take to find a cheaper repair, and again to prove that none exists. The default is
   * 500,000.
   */
  readonly budget?: number;
}

/** The result of `repair`: a valid text, and the edits that lead to it. */
export interface Repair {
  /** The repaired text. The string is built on first use. */
  readonly text: string;
  /** The changes to pass to the document's `edit`. */
  readonly edits: readonly Change[];
  /**
   * The number of tokens that are inserted, deleted or replaced. Joining, splitting or indenting lines counts as one
   * edit.
   */
  readonly cost: number;
  /** A proven bound: no repair of this document costs less. */
  readonly lowerBound: number;
  /** Whether `cost` equals `lowerBound`, which proves that no cheaper repair exists. */
  readonly minimal: boolean;
  /** The names and values that had to be invented, as ranges of `text`. */
  readonly placeholders: readonly Range[];
  /** The names, strings and numbers that the repair deletes or replaces, as ranges of the original document. */
  readonly discarded: readonly Range[];
}

const MOST_ROUNDS = 5;
/** Each error that is mended by itself takes a search and a parse. The rest are left to one search. */
const MOST_SINGLE_ERRORS = 32;
const ALTERNATIVES = 8;

/**
 * Makes a document valid with the fewest token edits that it can find within a budget of steps. Among repairs of equal
 * cost, it picks the likeliest. The same text and options always give the same result.
 *
 * The cheapest repair is not always the one that the author meant. To get that one, use `likelyRepairs`.
 */
export function repair(document: SyntaxDocument, options: RepairOptions = {}): Repair {
  const doc = documentOf(document);
  checkOptions(doc, options);
  const { keepValues, near, within, budget } = options;
  const chooses = within && ((error: Range) => within.some(({ from, to }) => from <= error.to && error.from <= to));
  const start = { revision: Revision.of(doc), cost: 0, history: [] };
  const first = attempt(start, { keepValues, budget, chooses, near });
  const { lowerBound } = first;
  const { revision, cost } = within ? first : madeValid(start, first, { keepValues, budget });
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

export interface Progress {
  readonly revision: Revision;
  readonly cost: number;
  /** The edits that were made, each list with the document that it refers to. */
  readonly history: readonly { readonly doc: Document; readonly edits: readonly Edit[] }[];
}

/** Takes a revision to a valid text. The cost is that of the further edits. */
export function finish(revision: Revision, options: SearchOptions): Progress & { readonly lowerBound: number } {
  const start = { revision, cost: 0, history: [] };
  const first = attempt(start, options);
  return { ...madeValid(start, first, options), lowerBound: first.lowerBound };
}

function isValid({ revision }: Progress): boolean {
  return revision.doc.version.refusals.length === 0;
}

function attempt(progress: Progress, options: SearchOptions): Progress & { readonly lowerBound: number } {
  const plans = isValid(progress) ? [] : plansFor(progress.revision.doc, options, 1);
  const chosen = plans.flatMap(({ candidates }) => candidates.slice(0, 1));
  return { ...applied(progress, chosen), lowerBound: plans.reduce((sum, { lowerBound }) => sum + lowerBound, 0) };
}

function applied({ revision, cost, history }: Progress, candidates: readonly Candidate[]): Progress {
  const edits = candidates.flatMap((candidate) => candidate.edits);
  return {
    revision: revision.edited(edits),
    cost: candidates.reduce((sum, candidate) => sum + candidate.cost, cost),
    history: [...history, { doc: revision.doc, edits }],
  };
}

/**
 * `first` is the result of one search from `start`. That search sees the document's tokens, and after a lost delimiter
 * those are wrong. So with lexer modes, mending one error at a time may be much cheaper; it is also the last resort.
 */
function madeValid(start: Progress, first: Progress, options: SearchOptions): Progress {
  const { doc } = start.revision;
  const { language, version } = doc;
  const direct = searchAgain(first, options);
  const errors = version.refusals.map(({ token }) => token);
  if (direct && (direct.cost <= 2 || !dependsOnRelexing(new Source(language, version.rope), errors))) return direct;
  const stepwise = searchAgain(mendErrorByError(start, options, direct?.cost ?? Infinity), options);
  if (stepwise && stepwise.cost < (direct?.cost ?? Infinity)) return stepwise;
  if (direct) return direct;
  // A small budget, or values to keep, are no reason to give up.
  if (options.keepValues || (options.budget ?? DEFAULT_BUDGET) < DEFAULT_BUDGET)
    return madeValid(start, attempt(start, {}), {});
  const { line } = doc.positionAt(doc.diagnostics[0].from);
  throw new LimitError(
    `found no valid ${language.name} text that keeps what follows the error on line ${line}; fix that error by hand`,
  );
}

/** Written tokens can lex as others than were meant, so a result that still has errors is searched again. */
function searchAgain(first: Progress | undefined, options: SearchOptions): Progress | undefined {
  let progress = first;
  for (let round = 0; progress && !isValid(progress); round++) {
    const next = round < MOST_ROUNDS ? attempt(progress, options) : undefined;
    progress = next?.revision === progress.revision ? undefined : next;
  }
  return progress;
}

/** Mends the first error, parses the result, and so on. It gives up once that cannot cost less than `limit`. */
function mendErrorByError(start: Progress, options: SearchOptions, limit: number): Progress | undefined {
  const budget = (options.budget ?? DEFAULT_BUDGET) / 4;
  const unread = ({ revision: { doc } }: Progress): number => doc.length - (doc.diagnostics[0]?.from ?? Infinity);
  let progress = start;
  for (let left = MOST_SINGLE_ERRORS; left > 0 && !isValid(progress); left--) {
    if (progress.cost + 1 >= limit) return undefined;
    const { revision } = progress;
    const [error] = revision.doc.diagnostics;
    const [plan] = plansFor(revision.doc, { ...options, budget, chooses: (one) => one === error }, ALTERNATIVES);
    let next: Progress | undefined;
    for (const candidate of plan.candidates) {
      const tried = applied(progress, [candidate]);
      if (unread(tried) >= unread(progress)) continue;
      next = tried;
      break;
    }
    if (!next) break;
    progress = next;
  }
  return progress === start ? undefined : progress;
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

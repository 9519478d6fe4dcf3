// The valid texts that the author most likely meant, and whether the first may be applied unseen.
//
// Rewrites (rewrites/rewriter.ts) mend what they can, and the search of `repair` mends the rest. Where a rewrite is only
// a guess, the text is also repaired without it, and all results are ranked together.
//
// Invariant: the first repair and its `safe` do not depend on `count`.

import type { Change, Range, SyntaxDocument } from "@regraft/core/api";
import { applyChanges, checkOffset, type Document, documentOf, quote } from "@regraft/core/document";
import { checkObject } from "../correct/costs.ts";
import { frozen } from "../frozen.ts";
import { Source } from "../writing/source.ts";
import { costOf, describe, keepsTyping } from "./proposals/outcome.ts";
import { hasDisguisedKeyword, madeUpKeyword, withPlainPlaceholders } from "./proposals/placeholders.ts";
import { isSameText, type Proposal, proposalOf, withEdits, written } from "./proposals/proposal.ts";
import { finish, type Repair, repair } from "./repair.ts";
import type { Revision } from "./revision.ts";
import { Draft } from "./rewrites/draft.ts";
import { checkOpenBrackets } from "./rewrites/ending.ts";
import { byPenalty, RARE, USUAL } from "./rewrites/rewrite.ts";
import { choicesAt, type Filter, type Pass, rewriteAll } from "./rewrites/rewriter.ts";
import { dependsOnRelexing } from "./search/relexing-scope.ts";

/** Options of `likelyRepairs`. */
export interface LikelyRepairOptions {
  /** The most repairs to return. The default is 5. */
  readonly count?: number;
  /**
   * The offset of the user's last edit. Repairs that insert something there, and keep what was typed, are preferred.
   */
  readonly near?: number;
}

/** A valid text that the author may have meant. See `likelyRepairs`. */
export interface LikelyRepair {
  /** The repaired text. The string is built on first use. */
  readonly text: string;
  /** The changes to pass to the document's `edit`. */
  readonly edits: readonly Change[];
  /** A description to show in a menu, such as "Replace `&&` with `and`". */
  readonly title: string;
  /**
   * Whether the repair can be applied without showing it to the author. A safe repair invents and discards no name or
   * value, and has no likely alternative with a different meaning. Only the first repair can be safe.
   */
  readonly safe: boolean;
  /** If the repair is not safe, the reason, such as "it makes up a name or value". */
  readonly doubt?: string;
  /** The number of tokens that are inserted, deleted or replaced. */
  readonly cost: number;
  /** The names and values that had to be invented, as ranges of `text`. */
  readonly placeholders: readonly Range[];
  /** The names, values and prose that the repair removes, as ranges of the original document. */
  readonly discarded: readonly Range[];
}

const CANDIDATES = 16;
const CANDIDATES_AFTER_A_GUESS = 4;
const MOST_GUESSES = 4;
/** A search that only has to beat a good rewrite need not go deep. */
const BUDGET_FOR_A_RIVAL = 150_000;
const BUDGET_AFTER_A_GUESS = 40_000;
/** With more rewrites than this, a repair without them has no chance. */
const FEW_REWRITES = 2;
/** A rival whose slips are less unlikely than this, beside those of the first repair, makes that one unsafe. */
const SAFE_MARGIN = 6;
const SAFE_MARGIN_FOR_A_REMOVAL = 9;
/** A repair whose penalty is this much above the first one's is only noise. */
const NOISE = 24;

/**
 * Guesses which valid text the author meant, and returns the guesses with the likeliest first. There is always at least
 * one. For a valid document, the result is a single safe repair with no edits.
 *
 * Use this function to fix a file or the output of a language model. It may make more edits than `repair` does.
 */
export function likelyRepairs(document: SyntaxDocument, options: LikelyRepairOptions = {}): readonly LikelyRepair[] {
  const doc = documentOf(document);
  checkObject(options, "options");
  const { count = 5, near } = options;
  checkOffset(near ?? 0, doc.length, "near");
  if (typeof count !== "number") throw new TypeError("count must be a number");
  if (!(Number.isInteger(count) && count >= 1))
    throw new RangeError(`count must be a whole number from 1, not ${count}`);

  checkOpenBrackets(doc);
  const proposals = proposalsFor(doc, near, count > 1);
  const found: LikelyRepair[] = [];
  for (const proposal of proposals) {
    if (found.length === count || (found.length > 0 && proposal.penalty > proposals[0].penalty + NOISE)) break;
    const edited = written(proposal);
    const isValid = proposal.edits.length === 0 || edited.doc.version.refusals.length === 0;
    if (!isValid || hasDisguisedKeyword(doc, proposal.edits, edited)) continue;
    const revision = withPlainPlaceholders(doc, edited);
    if (found.some(({ edits }) => isSameText(doc, edits, revision.changes))) continue;
    // Repairs that differ only far into their edits are of no use to choose from.
    if (found.length > 0 && found.map(({ title }) => title).includes(describe(proposal))) continue;
    const discarded = discardedBy(doc, proposal, revision);
    const doubt = found.length > 0 ? "another repair is likelier" : doubtOf(doc, proposal, revision, proposals);
    found.push(
      resultOf(
        doc,
        revision,
        discarded,
        doubt,
        () => describe(proposal),
        () => costOf(doc, proposal),
      ),
    );
  }
  if (found.length === 0) return Object.freeze([lastResort(doc, proposals[0] ?? proposalOf(doc, Draft.of(doc)))]);
  const relexed = found[0].safe ? undefined : afterLostDelimiter(doc, proposals[0], found[0]);
  return Object.freeze(relexed ? [relexed, ...found].slice(0, count) : found);
}

/** One search reads the tokens that a lost delimiter has spoilt. Mending error by error may then take far fewer edits. */
function afterLostDelimiter(doc: Document, first: Proposal, best: LikelyRepair): LikelyRepair | undefined {
  const errors = doc.version.refusals.map(({ token }) => token);
  if (first.editCost <= 2 || !dependsOnRelexing(new Source(doc.language, doc.version.rope), errors)) return undefined;
  const stepwise = lastResort(doc, proposalOf(doc, Draft.of(doc)));
  return stepwise.cost + 1 < first.editCost && stepwise.discarded.length <= best.discarded.length
    ? stepwise
    : undefined;
}

/** A likely repair in the shape of `repair`'s result. Its bound takes a search, which waits until that is read. */
export function withBound(doc: SyntaxDocument, likely: LikelyRepair): Repair {
  let bound: number | undefined;
  const lowerBound = (): number => {
    // One bad character can be several edits of tokens, which a rewrite does in one.
    bound ??= Math.min(repair(doc).lowerBound, likely.cost);
    return bound;
  };
  return Object.freeze({
    get text(): string {
      return likely.text;
    },
    edits: likely.edits,
    cost: likely.cost,
    get lowerBound(): number {
      return lowerBound();
    },
    get minimal(): boolean {
      return likely.cost === lowerBound();
    },
    placeholders: likely.placeholders,
    discarded: likely.discarded,
  });
}

/** The likeliest first. Usual mistakes that account for every error need no rivals, but to be shown. */
function proposalsFor(doc: Document, near: number | undefined, wantsRivals: boolean): Proposal[] {
  const start = Draft.of(doc);
  const allows = keepsTyping(doc, near);
  const sure = rewriteAll(start, USUAL, allows);
  const isSettled = isValid(sure.draft);
  const usual = proposalOf(doc, sure.draft);
  if (isSettled && (!wantsRivals || usual.steps.length === 0)) return [{ ...usual, isSettled }];

  const searched = (from: Proposal, most: number, budget?: number): Proposal[] =>
    withEdits(from, { budget, near: near === undefined ? near : moved(near, from.base.changes) }, most);
  const guesses = guessesBeside(sure, sure.hasPassedGuess ? rewriteAll(start, Infinity, allows) : sure, allows);
  const proposals = guesses.flatMap(({ draft, penalty }) => {
    const proposal = proposalOf(doc, draft, penalty);
    return isValid(draft) ? [proposal] : searched(proposal, CANDIDATES_AFTER_A_GUESS, BUDGET_AFTER_A_GUESS);
  });
  const hasGoodGuess = guesses.some(({ draft, penalty }) => isValid(draft) && penalty < usual.penalty + RARE);
  if (!isSettled) proposals.push(...searched(usual, CANDIDATES, hasGoodGuess ? BUDGET_FOR_A_RIVAL : undefined));
  const { rewrites } = sure.draft.history;
  const isPlain = isSettled && usual.steps.every(({ rewrite }) => rewrite.isSafe);
  if (rewrites > 0 && rewrites <= FEW_REWRITES && !isPlain) {
    proposals.push(...searched(proposalOf(doc, start), CANDIDATES, BUDGET_FOR_A_RIVAL));
  }
  proposals.sort(byPenalty);
  return isSettled ? [{ ...usual, isSettled }, ...proposals] : proposals;
}

function isValid({ error, history }: Draft): boolean {
  return error === undefined && history.errorsLeft === 0;
}

/** The pass that guesses, and those that choose otherwise than it at one of its first errors. */
function guessesBeside(sure: Pass, bold: Pass, allows: Filter): Pass[] {
  const others = bold.forks.flatMap((fork) =>
    choicesAt(fork, true, allows)
      .slice(1)
      .map((choice) => ({ ...choice, penalty: fork.history.penalty + choice.penalty })),
  );
  const passes = others
    .sort(byPenalty)
    .slice(0, MOST_GUESSES)
    .map(({ draft }) => rewriteAll(draft, Infinity, allows));
  // Each that leaves errors takes a search, which only pays if it leaves no more than the pass without guesses.
  const isWorthIt = ({ draft }: Pass): boolean =>
    isValid(draft) || draft.history.errorsLeft < sure.draft.history.errorsLeft;
  return (bold === sure ? passes : [bold, ...passes]).filter(isWorthIt);
}

function moved(offset: number, changes: readonly Change[]): number {
  return changes.reduce(
    (at, { from, to, insert }) => (from < offset ? at + insert.length - (Math.min(to, offset) - from) : at),
    offset,
  );
}

function discardedBy(doc: Document, { verdict }: Proposal, { discarded }: Revision): Range[] {
  return discarded.filter(({ from, to }) => !verdict.respelt.includes(doc.slice(from, to)));
}

/** Why the likeliest of `all` proposals must not be applied unseen, if there is a reason. */
export function doubtOf(
  doc: Document,
  first: Proposal,
  revision: Revision,
  all: readonly Proposal[],
): string | undefined {
  const discarded = discardedBy(doc, first, revision);
  if (discarded.length > 0) return `it drops ${quote(doc.slice(discarded[0].from, discarded[0].to).trim())}`;
  if (revision.placeholders.length > 0) return "it makes up a name or value";
  const guess = first.steps.find(({ rewrite }) => !rewrite.isSafe);
  if (guess) return `it is a guess (${guess.rewrite.message})`;
  if (first.verdict.doubt) return first.verdict.doubt;
  const keyword = madeUpKeyword(doc, first.edits, revision);
  if (keyword) return `it makes up ${quote(keyword)}`;
  if (first.isSettled || revision.changes.length === 0) return undefined;
  if (!first.isComplete) return "there are too many possible repairs to compare them all";
  // What can be kept by adding as much, or stands in the place of a value, was perhaps only unfinished.
  const isRival = (other: Proposal): boolean => {
    const isWary = first.verdict.removes && other.editCost === first.editCost && keepsOrFills(other);
    // A value is hardly typed for nothing, so dropping one rivals a repair that keeps all only by a close call.
    const dropsValue = !first.verdict.removes && other.verdict.oddness > 0;
    return (
      other.oddness < first.oddness + (isWary ? SAFE_MARGIN_FOR_A_REMOVAL : dropsValue ? SAFE_MARGIN / 6 : SAFE_MARGIN)
    );
  };
  const differs = (other: Proposal): boolean => !isSameText(doc, written(other).changes, revision.changes);
  const hasRival = all.some((other) => other !== first && isRival(other) && differs(other));
  return hasRival ? "another repair is about as likely, and means something else" : undefined;
}

function keepsOrFills({ edits, verdict }: Proposal): boolean {
  return verdict.invents || (edits.length > 0 && edits.every(({ action }) => action === "insert"));
}

/** No candidate was lexed as planned, so the search goes on from the best one. */
function lastResort(doc: Document, proposal: Proposal): LikelyRepair {
  const { revision: finished, cost } = finish(proposal.base, {});
  const revision = withPlainPlaceholders(doc, finished);
  const doubt = "there are too many possible repairs to compare them all";
  const total = (): number => costOf(doc, { ...proposal, editCost: cost });
  return resultOf(doc, revision, revision.discarded, doubt, () => "Fix all errors", total);
}

function resultOf(
  doc: Document,
  { changes, placeholders }: Revision,
  discarded: readonly Range[],
  doubt: string | undefined,
  title: () => string,
  cost: () => number,
): LikelyRepair {
  let text: string | undefined;
  let known: string | undefined;
  return Object.freeze({
    get text(): string {
      text ??= applyChanges(doc.text, changes);
      return text;
    },
    edits: frozen(changes),
    get title(): string {
      known ??= title();
      return known;
    },
    safe: doubt === undefined,
    ...(doubt !== undefined && { doubt }),
    get cost(): number {
      return cost();
    },
    placeholders: frozen(placeholders),
    discarded: frozen(discarded),
  });
}

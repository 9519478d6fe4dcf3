// Sets up a search in a document, for all of its errors or for some, and ranks what it finds.

import { type Diagnostic, LimitError } from "@regraft/core/api";
import type { Document } from "@regraft/core/document";
import type { Source } from "../writing/source.ts";
import { type Candidate, Ranking } from "./ranking/ranking.ts";
import { Scorer } from "./ranking/scoring.ts";
import { type DelimiterFix, type DelimiterFixes, DelimiterSearch } from "./search/delimiters.ts";
import { delimitersOf, dependsOnRelexing, isQuote } from "./search/relexing-scope.ts";
import { Search, type Stretch } from "./search/search.ts";
import { Simulator } from "./search/simulator.ts";
import type { Edit } from "./search/threads.ts";

export const DEFAULT_BUDGET = 500_000;
const FEW_ERRORS = 2;
const SCORE_STEP = 3;
/** Each takes a kilobyte or two until the text is written. */
const MOST_ERRORS = 300_000;

export interface SearchOptions {
  readonly keepValues?: boolean;
  /** No word is deleted or replaced, except to mend a malformed one. There may then be no candidates. */
  readonly insertOnly?: boolean;
  /** Also finds candidates that take up to this many more edits, close to the errors. */
  readonly slack?: number;
  readonly near?: number;
  /** By default all errors are mended. */
  readonly chooses?: (error: Diagnostic) => boolean;
  /** The steps for each pass. */
  readonly budget?: number;
}

/** The ways to mend one stretch. */
export interface Plan {
  /** The cheapest first, and of those the likeliest. None if the stretch has no end that makes a sentence. */
  readonly candidates: readonly Candidate[];
  readonly lowerBound: number;
  /** Whether all of the cheapest candidates were ranked. In a long invalid span, that is those at its likely sites. */
  readonly isComplete: boolean;
}

/**
 * A plan for each run of errors that is to be mended, in the order of the text. It has up to `most` of the cheapest
 * candidates, and with `slack` as many dearer ones.
 */
export function plansFor(doc: Document, options: SearchOptions, most: number): Plan[] {
  const { keepValues = false, insertOnly = false, slack = 0, near, chooses, budget = DEFAULT_BUDGET } = options;
  if (!doc.language.hasSentences)
    throw new RangeError(`${doc.language.name} accepts no text at all, so nothing can be repaired`);
  const { refusals } = doc.version;
  if (!chooses && refusals.length > MOST_ERRORS) {
    throw new LimitError(
      `the text has ${refusals.length} errors, and no more than ${MOST_ERRORS} are repaired at once`,
    );
  }
  const simulator = new Simulator(doc, keepValues, insertOnly);
  const scorer = new Scorer(doc, near);
  const ranking = new Ranking(scorer, most);
  const search = new Search(simulator, ranking, budget);
  const errors = refusals.map(({ token }) => simulator.source.wordFrom(token));
  const whole = { from: simulator.source.wordFrom(0), to: simulator.count + 1, errors };
  const stretches = chooses ? chosenStretches(doc, simulator, search, whole, chooses) : [whole];

  function editTokens(stretch: Stretch): Plan {
    const found = search.mend(stretch);
    const dearer = slack > 0 && found.threads.length > 0 ? search.dearer(stretch, found, slack) : [];
    const candidates = [...ranking.best(found.threads, most), ...ranking.best(dearer, most)];
    return { candidates, lowerBound: found.lowerBound, isComplete: found.isComplete ?? false };
  }

  const { relexer, source } = simulator;
  if (!relexer) return stretches.map(editTokens);
  // One edit of a token settles most texts, and what follows may read all of the text.
  const quick = !chooses && errors.length <= FEW_ERRORS ? editTokens(whole) : undefined;
  const [only] = quick?.candidates ?? [];
  if (quick && only?.cost === 1 && !only.edits.some((edit) => editsQuote(source, edit))) return [quick];
  if (!dependsOnRelexing(source, errors)) return quick ? [quick] : stretches.map(editTokens);
  // An edit that changes the lexing of the rest would spoil the plans for the other stretches.
  if (stretches.length !== 1) return stretches.map((stretch) => ({ ...editTokens(stretch), lowerBound: 1 }));

  const [stretch] = stretches;
  const editDelimiters = (): DelimiterFixes =>
    new DelimiterSearch(simulator, relexer, stretch.errors[0], budget).run(stretch.from);
  const candidatesOf = (fixes: readonly DelimiterFix[], lowestTop = 0): Candidate[] =>
    rankFixes(source, fixes, scorer, lowestTop).slice(0, most);
  // Many errors are often one lost delimiter, and mending them one by one would take long.
  let delimiters = errors.length > FEW_ERRORS ? editDelimiters() : undefined;
  const valid = delimiters?.fixes.filter(({ reach }) => reach === Infinity) ?? [];
  if (valid.length > 0) return [{ candidates: candidatesOf(valid), lowerBound: 1, isComplete: false }];

  const plan = quick ?? editTokens(stretch);
  const [best] = plan.candidates;
  const isSingle = best?.cost === 1;
  const next = doc.diagnostics.find(
    ({ from }) => from >= source.tokens.from(stretch.to) && stretch.to <= simulator.count,
  );
  if (isSingle && !next && !best.edits.some((edit) => editsQuote(source, edit))) return [plan];
  delimiters ??= editDelimiters();
  // For chosen errors a fix may leave others, if it gets further than the best edit of tokens, or that is not one edit.
  const fixes = delimiters.fixes.filter(
    ({ reach }) => reach === Infinity || (chooses && (!isSingle || reach > (next?.to ?? Infinity))),
  );
  const comesFirst = ({ hiddenLines, oddness }: DelimiterFix): boolean =>
    !isSingle ||
    best.edits.some((edit) => overwritesValue(source, edit)) ||
    hiddenLines < (next || oddness === 0 ? 1 : 0);
  const candidates = [
    ...candidatesOf(fixes.filter(comesFirst), (best?.score ?? 0) + SCORE_STEP),
    ...(isSingle || slack > 0 || fixes.length === 0 ? plan.candidates : []),
    ...candidatesOf(
      fixes.filter((fix) => !comesFirst(fix)),
      -Infinity,
    ),
  ].sort((a, b) => a.cost - b.cost);
  // Two delimiters can turn any number of errors into a string, so no higher bound than 2 can be proven.
  // Where a line break matters before the refused word, taking that out may be the one edit.
  const isSure =
    delimiters.isExhaustive && source.lexed.kind(stretch.errors[0]) === source.tokens.kind(stretch.errors[0]);
  const needsTwo = plan.lowerBound > 1 && fixes.length === 0 && isSure && !keepValues && !insertOnly;
  const isComplete = plan.isComplete && fixes.length === 0;
  return [{ candidates: candidates.slice(0, slack > 0 ? 2 * most : most), lowerBound: needsTwo ? 2 : 1, isComplete }];
}

/** Whether a delimiter takes the place of a name or value, which inserting it would keep as text. */
function overwritesValue({ grammar, tokens }: Source, edit: Edit): boolean {
  if (edit.action !== "replace" || !delimitersOf(grammar).has(edit.terminal)) return false;
  const { literal, invalid } = grammar.data.terminals[tokens.kind(edit.index)];
  return literal === undefined && !invalid;
}

/** Whether the edit adds or removes a quote, which may then belong in quite another place. */
function editsQuote(source: Source, edit: Edit): boolean {
  if (edit.action === "layout") return false;
  if (overwritesValue(source, edit)) return true;
  const kinds = edit.action === "replace" ? [edit.terminal, source.tokens.kind(edit.index)] : [edit.terminal];
  return kinds.some((kind) => isQuote(source, kind));
}

/**
 * Those that get furthest come first, then those that keep all values, hide the least code, are the least odd, and
 * come latest. The scorer reads tokens that these edits overturn, so the scores only tell that order,
 * from `lowestTop` or more down.
 */
function rankFixes(source: Source, fixes: readonly DelimiterFix[], scorer: Scorer, lowestTop: number): Candidate[] {
  const ranked = fixes
    .map((fix) => ({ ...fix, score: scorer.extend(null, fix.edit).score }))
    .sort(
      (a, b) =>
        b.reach - a.reach ||
        Number(overwritesValue(source, a.edit)) - Number(overwritesValue(source, b.edit)) ||
        a.hiddenLines - b.hiddenLines ||
        a.oddness - b.oddness ||
        b.edit.index - a.edit.index ||
        b.score - a.score,
    );
  const top = Math.max(ranked[0]?.score ?? 0, lowestTop);
  return ranked.map(({ edit }, rank) => ({ edits: [edit], cost: 1, score: top - SCORE_STEP * rank }));
}

/** Each run of chosen errors is mended from just after the error before it, up to the span of the one after it. */
function chosenStretches(
  doc: Document,
  simulator: Simulator,
  search: Search,
  whole: Stretch,
  chooses: (error: Diagnostic) => boolean,
): Stretch[] {
  const { source } = simulator;
  const errors = doc.diagnostics.map((error) => ({
    word: source.wordFrom(source.tokens.indexAfter(error.from)),
    isChosen: chooses(error),
  }));
  const stretches: Stretch[] = [];
  for (let first = 0; first < errors.length; first++) {
    if (!errors[first].isChosen) continue;
    let end = first;
    while (errors[end]?.isChosen) end++;
    const words = errors.slice(first, end).map(({ word }) => word);
    const past = simulator.after(words[words.length - 1]);
    const from = first === 0 ? whole.from : Math.min(words[0], simulator.after(errors[first - 1].word));
    const next = errors[end]?.word;
    const to =
      next === undefined
        ? whole.to
        : Math.min(next, source.wordFrom((search.spans.at(next, past)?.first ?? next - 1) + 1));
    stretches.push({ from, to: Math.max(to, past), errors: words });
    first = end;
  }
  return stretches;
}

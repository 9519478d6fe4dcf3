// One way to mend a document: some rewrites, and then some edits of tokens from the search.

import type { Change, Range } from "@regraft/core/api";
import { applyChanges, type Document } from "@regraft/core/document";
import { Source } from "../../writing/source.ts";
import { plansFor, type SearchOptions } from "../plan.ts";
import { harmless, judge, type Verdict } from "../ranking/harm.ts";
import { Revision } from "../revision.ts";
import type { Draft, Step } from "../rewrites/draft.ts";
import { byPenalty } from "../rewrites/rewrite.ts";
import type { Edit } from "../search/threads.ts";

export interface Proposal {
  readonly steps: readonly Step[];
  /** The document after the steps. The edits are of its tokens. */
  readonly base: Revision;
  readonly edits: readonly Edit[];
  readonly editCost: number;
  /** How unlikely its slips are. */
  readonly oddness: number;
  /** The same, and how much harm it would do if it were wrong. Proposals are ranked by this. */
  readonly penalty: number;
  readonly verdict: Readonly<Verdict>;
  /** Whether the search saw all of its rivals. */
  readonly isComplete: boolean;
  /** Usual mistakes account for every error, so it has no rivals. */
  readonly isSettled?: boolean;
}

/** The score of a usual edit of a token, and its oddness beside that of a rewrite. */
const USUAL_SCORE = 10;
const LEAST_FOR_AN_EDIT = 2.5;
const USUAL_FOR_AN_EDIT = 4;
const BUDGET_FOR_INSERTIONS = 30_000;
const MOST_EDITS_TO_AVOID = 3;

export function proposalOf(doc: Document, draft: Draft, penalty = draft.history.penalty): Proposal {
  const steps: Step[] = [];
  for (let step = draft.history.last; step; step = step.before) steps.push(step);
  steps.reverse();
  const base = revisionOf(doc, steps);
  return { steps, base, edits: [], editCost: 0, oddness: penalty, penalty, verdict: harmless(), isComplete: true };
}

/** A proposal that leaves errors, with each of the search's best ways to mend those. */
export function withEdits(start: Proposal, options: SearchOptions, most: number): Proposal[] {
  const { doc } = start.base;
  if (doc.version.refusals.length === 0) return [start];
  const source = new Source(doc.language, doc.version.rope);
  const search = (narrowing: SearchOptions): Proposal[] => {
    const [{ candidates, isComplete }] = plansFor(doc, { ...options, ...narrowing }, most);
    const judged = candidates.map(({ edits, cost, score }) => {
      const verdict = judge(doc, source, edits, options.near);
      return { edits, cost, verdict, fit: score + verdict.weighed };
    });
    // The score cannot see how a delimiter changes the rest of the text, but the search's order has.
    for (let at = judged.length - 2, later = judged.at(-1)?.fit ?? 0; at >= 0; at--) {
      if (judged[at].edits.some((edit) => "change" in edit && edit.change))
        judged[at].fit = Math.max(judged[at].fit, later + 1);
      later = Math.max(later, judged[at].fit);
    }
    const best = Math.max(...judged.map(({ fit }) => fit));
    return judged.map(({ edits, cost, verdict, fit }) => {
      // To stop early is one slip, however much is left open.
      const closers = edits.filter(({ action, index }) => action === "insert" && index === source.tokens.count);
      const slips = cost - Math.max(0, closers.length - 1);
      const oddness = start.oddness + slips * oddnessOfBest(best / cost) + best - fit + verdict.oddness;
      return { ...start, edits, editCost: cost, oddness, penalty: oddness + verdict.harm, verdict, isComplete };
    });
  };
  const found = search({}).sort(byPenalty);
  // Deleting what is unfinished or unseparated often takes fewer edits than keeping it.
  const [first] = found;
  if (!first?.verdict.loses) return found;
  const isFew = first.editCost <= MOST_EDITS_TO_AVOID;
  const keeping = search(isFew ? { insertOnly: true, budget: BUDGET_FOR_INSERTIONS } : { keepValues: true });
  return [...found, ...keeping.filter(({ editCost }) => editCost > first.editCost)];
}

/** The document after a proposal. Rewrites alone need no parse. */
export function written({ base, edits }: Proposal): Revision {
  return edits.length === 0 ? base : base.edited(edits);
}

/** Scores compare the edits for one error well, but differ widely from one error to the next. */
function oddnessOfBest(score: number): number {
  return Math.max(LEAST_FOR_AN_EDIT, USUAL_FOR_AN_EDIT + (USUAL_SCORE - score) / 3);
}

/** Rewrites mostly follow each other through the text. Those that do are one set of changes, and need no parse. */
function revisionOf(doc: Document, steps: readonly Step[]): Revision {
  let revision = Revision.of(doc);
  let batch = { changes: [] as Change[], placeholders: [] as Range[], discarded: [] as Range[], growth: 0, end: 0 };
  for (const { rewrite } of steps) {
    if (rewrite.changes[0].from < batch.end) {
      revision = revision.changed(batch, batch.discarded);
      batch = { changes: [], placeholders: [], discarded: [], growth: 0, end: 0 };
    }
    const { growth } = batch;
    for (const { from, to, insert } of rewrite.changes) {
      batch.changes.push({ from: from - growth, to: to - growth, insert });
      batch.growth += insert.length - (to - from);
      batch.end = to + batch.growth - growth;
    }
    for (const { from, to } of rewrite.discarded ?? []) batch.discarded.push({ from: from - growth, to: to - growth });
    batch.placeholders.push(...(rewrite.placeholders ?? []));
  }
  return revision.changed(batch, batch.discarded);
}

/** Whether two lists of changes give the same text, apart from white space that means nothing. */
export function isSameText(doc: Document, a: readonly Change[], b: readonly Change[]): boolean {
  if (a.length === 0 || b.length === 0) return a.length === b.length;
  const start = Math.min(a[0].from, b[0].from);
  const text = doc.slice(start, Math.max(a[a.length - 1].to, b[b.length - 1].to));
  const space = doc.language.data.lexer.layout ? /(?<=\S)[ \t]+/g : /[ \t\r\n]+/g;
  const result = (changes: readonly Change[]): string =>
    applyChanges(
      text,
      changes.map(({ from, to, insert }) => ({ from: from - start, to: to - start, insert })),
    ).replace(space, "");
  return result(a) === result(b);
}

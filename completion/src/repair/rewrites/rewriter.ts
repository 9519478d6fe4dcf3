// Goes through a text error by error, and finds the drafts that rewrites can make of it.
//
//   mistakes.ts   what the grammar declares, matched by matcher.ts and rule-match.ts
//   strings.ts    quotes, line breaks and backslashes in strings, written by quoting.ts
//   typos.ts      look-alike characters, malformed tokens, conflict markers, `#` comments, swaps and wrong brackets
//   ending.ts     text that stops early
//   draft.ts      tries a rewrite
//
// Invariant: the work is linear in the text. Once its budget is spent, the remaining errors are left to the search.

import type { Draft } from "./draft.ts";
import { closedText, finishedToken } from "./ending.ts";
import { declaredRewrites } from "./mistakes.ts";
import { byPenalty, type Rewrite, USUAL } from "./rewrite.ts";
import { misquotedStrings, respelledStrings } from "./strings.ts";
import { conflictMarkers, hashComment, lookAlikes, mendedToken, otherBrackets, swaps } from "./typos.ts";

/** A draft after one more rewrite. The penalty also counts an error that follows closely. */
export interface Choice {
  readonly draft: Draft;
  readonly penalty: number;
}

export type Filter = (rewrite: Rewrite, draft: Draft) => boolean;

/** In units of relexed text: for any document, for each of its units, and for each error that gets mended. */
const WORK = 4_000_000;
const WORK_FOR_A_UNIT = 24;
const WORK_FOR_A_REWRITE = 4000;
/** With fewer tokens than this before the next error, a guess has hardly mended anything. */
const CLEARANCE = 3;
const NOT_CLEAR = 6;
const MOST_ERRORS_LEFT = 200;

function* rewritesAt(draft: Draft, inRows: boolean): Generator<Rewrite> {
  yield* conflictMarkers(draft);
  yield* lookAlikes(draft);
  // Other quotes than the language's come by the thousand, but a backtick often means something else.
  const isBacktick = draft.source.tokens.text(draft.error ?? 0).startsWith("`");
  if (isBacktick) yield* declaredRewrites(draft, false);
  yield* respelledStrings(draft, inRows);
  yield* finishedToken(draft);
  if (!isBacktick) yield* declaredRewrites(draft, false);
  yield* closedText(draft);
  yield* mendedToken(draft);
  yield* hashComment(draft);
  yield* misquotedStrings(draft);
  yield* swaps(draft);
  yield* otherBrackets(draft);
  yield* declaredRewrites(draft, true);
}

function isSpent({ work, source, history }: Draft): boolean {
  const budget = WORK + WORK_FOR_A_UNIT * source.rope.length + WORK_FOR_A_REWRITE * history.rewrites;
  return work > budget || history.errorsLeft > MOST_ERRORS_LEFT;
}

/** The ways past a draft's error, the likeliest first. Unless `all` are wanted, a usual mistake ends the list. */
export function choicesAt(draft: Draft, all: boolean, allows: Filter): Choice[] {
  const choices: Choice[] = [];
  const guesses: Rewrite[] = [];
  function attempt(rewrite: Rewrite): boolean {
    const next = rewrite.changes.length > 0 && !isSpent(draft) && allows(rewrite, draft) && draft.rewritten(rewrite);
    if (!next) return false;
    const isGuess = rewrite.penalty > USUAL || rewrite.isGuess;
    const penalty = rewrite.penalty + (isGuess && next.clearance < CLEARANCE ? NOT_CLEAR : 0);
    choices.push({ draft: next, penalty });
    return penalty === USUAL;
  }
  for (const rewrite of rewritesAt(draft, !all)) {
    if (rewrite.penalty > USUAL) guesses.push(rewrite);
    else if (attempt(rewrite) && !all) return choices.slice(-1);
  }
  for (const rewrite of guesses) attempt(rewrite);
  return choices.sort((a, b) => byPenalty(a, b) || b.draft.clearance - a.draft.clearance);
}

/** A draft that has been read to its end. */
export interface Pass extends Choice {
  /** The first few drafts at whose error a rewrite was chosen that is not safe. */
  readonly forks: readonly Draft[];
  /** Whether it left an error for which there was a rewrite. */
  readonly hasPassedGuess: boolean;
}

const MOST_FORKS = 2;

/** Takes the likeliest rewrite at each error, if its penalty is at most `limit`. */
export function rewriteAll(start: Draft, limit: number, allows: Filter): Pass {
  const forks: Draft[] = [];
  let [draft, penalty, hasPassedGuess] = [start, start.history.penalty, false];
  while (draft.error !== undefined && !isSpent(draft)) {
    const [best] = choicesAt(draft, false, allows);
    if (!best || best.penalty > limit) {
      hasPassedGuess ||= best !== undefined;
      draft = draft.passedOver();
      continue;
    }
    if (forks.length < MOST_FORKS && !best.draft.history.last?.rewrite.isSafe) forks.push(draft);
    draft = best.draft;
    penalty += best.penalty;
  }
  return { draft, penalty, forks, hasPassedGuess };
}

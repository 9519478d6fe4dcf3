// The alternative fixes for one error, and the place of its cause.

import type { Change, Diagnostic, Range, SyntaxDocument } from "@regraft/core/api";
import { checkOffset, type Document, documentOf } from "@regraft/core/document";
import { UNKNOWN } from "@regraft/core/language";
import { checkObject } from "../correct/costs.ts";
import { frozen } from "../frozen.ts";
import { doubtOf } from "./likely-repairs.ts";
import { describe, keepsTyping } from "./proposals/outcome.ts";
import { hasDisguisedKeyword, withPlainPlaceholders } from "./proposals/placeholders.ts";
import { isSameText, type Proposal, proposalOf, withEdits, written } from "./proposals/proposal.ts";
import { Draft } from "./rewrites/draft.ts";
import { checkOpenBrackets } from "./rewrites/ending.ts";
import { byPenalty, type Rewrite, USUAL } from "./rewrites/rewrite.ts";
import { choicesAt } from "./rewrites/rewriter.ts";
import { causeOf } from "./wording.ts";

/** One way to fix a syntax error. */
export interface Fix {
  /** A description to show in a menu, such as "Insert `end` after line 12". */
  readonly title: string;
  /** The changes to pass to the document's `edit`. */
  readonly edits: readonly Change[];
  /** The names and values that the fix invents, as ranges of the text after the edits. */
  readonly placeholders: readonly Range[];
}

/** The likely cause of an error. It may lie well before the place where the parser noticed the error. */
export interface Cause extends Range {
  /** A description of the cause, such as "this `if` is never closed". */
  readonly message: string;
}

/** The result of `fixes`. */
export interface Fixes {
  /** The fixes, likeliest first. */
  readonly fixes: readonly Fix[];
  /** The cause that the first fix assumes. It is absent if the diagnostic already says the same. */
  readonly cause?: Cause;
}

/** Options of `fixes`. */
export interface FixOptions {
  /** The offset of the user's last edit. Fixes that insert something there, and keep what was typed, are preferred. */
  readonly near?: number;
}

const MOST_FIXES = 5;
/** Several candidates can give one text, as when a bracket is inserted before or after its like. */
const MOST_CANDIDATES = 10;
/** A fix that scores this much below the best is only noise. */
const MARGIN = 12;
/** An editor asks for many errors in a row. */
const BUDGET = 200_000;
/** One mistake is taken to cause up to this many further errors, each within so many tokens of the one before. */
const [MOST_ERRORS, CLOSE] = [12, 2];

const safetyTests = new WeakMap<Fix, () => boolean>();

/** Whether a result of `fixes` may be applied unseen, by the rules of `likelyRepairs`. */
export const isSafeFix = (fix: Fix): boolean => safetyTests.get(fix)?.() ?? false;

/**
 * Finds up to five likely fixes for one of the document's diagnostics, for use as quick fixes in an editor. They do not
 * touch the document's other errors, unless those come from the same mistake.
 */
export function fixes(document: SyntaxDocument, diagnostic: Diagnostic, options: FixOptions = {}): Fixes {
  const doc = documentOf(document);
  checkObject(diagnostic, "diagnostic");
  checkObject(options, "options");
  const { near } = options;
  checkOffset(near ?? 0, doc.length, "near");
  const own =
    doc.diagnostics.find((one) => one === diagnostic) ?? doc.diagnostics.find(({ from }) => from === diagnostic.from);
  if (!own) throw new RangeError(`the document has no diagnostic at offset ${diagnostic.from}`);

  if (own === doc.diagnostics.at(-1)) checkOpenBrackets(doc);
  const all = proposalsFor(doc, own, near);
  const keeping = all.filter(({ verdict }) => !verdict.undoesTyping);
  const proposals = keeping.length > 0 ? keeping : all;
  const found: Fix[] = [];
  let cause: Cause | undefined;
  for (const proposal of proposals) {
    if (proposal.penalty > proposals[0].penalty + MARGIN) break;
    const { edits, steps } = proposal;
    const edited = written(proposal);
    if (edited.changes.length === 0 || hasDisguisedKeyword(doc, edits, edited)) continue;
    const revision = withPlainPlaceholders(doc, edited);
    const { changes, placeholders } = revision;
    const title = describe(proposal, own);
    if (found.some((fix) => fix.title === title || isSameText(doc, fix.edits, changes))) continue;
    const fix = Object.freeze({ title, edits: frozen(changes), placeholders: frozen(placeholders) });
    if (found.length === 0) {
      cause = steps.length > 0 ? causeIn(steps[0].rewrite, own) : causeOf(doc, own, edits, edited);
      safetyTests.set(fix, () => doubtOf(doc, proposal, revision, all) === undefined);
    }
    if (found.push(fix) === MOST_FIXES) break;
  }
  return Object.freeze({ fixes: Object.freeze(found), ...(cause && { cause: Object.freeze(cause) }) });
}

function proposalsFor(doc: Document, error: Diagnostic, near: number | undefined): Proposal[] {
  const mistake = mistakeAround(doc, error);
  const together = mistake ? proposalsForAll(doc, mistake, near) : [];
  if (together.length === 0) return proposalsForAll(doc, [error], near);
  // A rewrite that swallows too much causes a new error further on.
  const errorsLeft = ({ base, edits }: Proposal): number => (edits.length > 0 ? 0 : base.doc.version.refusals.length);
  return together.filter((one) => together[0].edits.length > 0 || errorsLeft(one) <= errorsLeft(together[0]));
}

/** The proposals that fix all of some consecutive errors, the likeliest first. */
function proposalsForAll(doc: Document, errors: readonly Diagnostic[], near: number | undefined): Proposal[] {
  const start = draftAt(doc, errors[0]);
  const choices = start.error === undefined ? [] : choicesAt(start, true, keepsTyping(doc, near));
  const options = { near, chooses: (one: Diagnostic) => errors.includes(one), budget: BUDGET };
  const searched = withEdits(proposalOf(doc, start), options, MOST_CANDIDATES);
  // Where one edit mends the whole text, a rewrite that leaves an error is no alternative.
  const isOneSlip = doc.diagnostics.length === 1 && searched.some(({ editCost }) => editCost === 1);
  const rewritten = choices
    .filter(({ draft }) => errors.length === 1 || isPast(doc, draft, errors[errors.length - 1]))
    .map(({ draft, penalty }) => ({ ...proposalOf(doc, draft, penalty), isSettled: penalty === USUAL }))
    .filter(({ base }) => !isOneSlip || base.doc.version.refusals.length === 0);
  return [...rewritten, ...searched].sort(byPenalty);
}

/** A draft whose first error is this one. */
function draftAt(doc: Document, error: Diagnostic): Draft {
  const { refusals } = doc.version;
  const at = refusals.findIndex(({ token }) => doc.tokens.from(token) >= error.from);
  return Draft.of(doc, at > 0 ? refusals[at - 1].token + 1 : 0);
}

/** Whether a rewritten draft has no error up to the place of one of the document's. */
function isPast(doc: Document, { error, source }: Draft, { from }: Diagnostic): boolean {
  if (error === undefined) return true;
  const old = doc.tokens.from(doc.tokens.indexAfter(from));
  return source.rope.length - source.tokens.from(error) < doc.length - old;
}

/**
 * All errors of the mistake that `error` belongs to, if there are several. A character that the lexer cannot read often
 * starts a string or comment of another language, and the words in it cause more errors. To fix one of those alone would
 * only add junk, as in `# old;`.
 */
function mistakeAround(doc: Document, error: Diagnostic): Diagnostic[] | undefined {
  const { diagnostics, tokens } = doc;
  const tokenOf = ({ from }: Diagnostic): number => tokens.indexAfter(from);
  const own = diagnostics.indexOf(error);
  for (let first = Math.max(0, own - MOST_ERRORS); first <= own; first++) {
    const [head, ...later] = diagnostics.slice(first, first + MOST_ERRORS + 1);
    if (tokens.kind(tokenOf(head)) !== UNKNOWN) continue;
    const [best] = choicesAt(draftAt(doc, head), true, () => true);
    const errors = [head];
    for (const next of later) {
      const isClose = tokenOf(next) - tokenOf(errors[errors.length - 1]) <= CLOSE;
      if (!(best ? isPast(doc, best.draft, next) : isClose)) break;
      errors.push(next);
    }
    if (errors.length > 1 && errors.includes(error)) return errors;
  }
  return undefined;
}

/** None if the error's own message says as much. */
function causeIn({ changes: [{ from, to }], message }: Rewrite, error: Diagnostic): Cause | undefined {
  return message === error.message ? undefined : { from, to, message };
}

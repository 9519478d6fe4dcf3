// The alternative fixes for one error, and the place of its cause.

import type { Change, Diagnostic, Range, SyntaxDocument } from "@regraft/core/api";
import { checkOffset, type Document, documentOf } from "@regraft/core/document";
import { checkObject } from "../correct/costs.ts";
import { frozen } from "../frozen.ts";
import { describe, keepsTyping } from "./proposals/outcome.ts";
import { hasDisguisedKeyword, withPlainPlaceholders } from "./proposals/placeholders.ts";
import { isSameText, type Proposal, proposalOf, withEdits, written } from "./proposals/proposal.ts";
import { Draft } from "./rewrites/draft.ts";
import { checkOpenBrackets } from "./rewrites/ending.ts";
import { byPenalty, type Rewrite } from "./rewrites/rewrite.ts";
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

/**
 * Finds up to five likely fixes for one of the document's diagnostics, for use as quick fixes in an editor. They do not
 * touch the document's other errors.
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
    const { changes, placeholders } = withPlainPlaceholders(doc, edited);
    const title = describe(proposal, own);
    if (found.some((fix) => fix.title === title || isSameText(doc, fix.edits, changes))) continue;
    if (found.length === 0)
      cause = steps.length > 0 ? causeIn(steps[0].rewrite, own) : causeOf(doc, own, edits, edited);
    found.push(Object.freeze({ title, edits: frozen(changes), placeholders: frozen(placeholders) }));
    if (found.length === MOST_FIXES) break;
  }
  return Object.freeze({ fixes: Object.freeze(found), ...(cause && { cause: Object.freeze(cause) }) });
}

function proposalsFor(doc: Document, error: Diagnostic, near: number | undefined): Proposal[] {
  const { refusals } = doc.version;
  const at = refusals.findIndex(({ token }) => doc.tokens.from(token) >= error.from);
  const start = Draft.of(doc, at > 0 ? refusals[at - 1].token + 1 : 0);
  const choices = start.error === undefined ? [] : choicesAt(start, true, keepsTyping(doc, near));
  const options = { near, chooses: (one: Diagnostic) => one === error, budget: BUDGET };
  const searched = withEdits(proposalOf(doc, start), options, MOST_CANDIDATES);
  // Where one edit mends the whole text, a rewrite that leaves an error is no alternative.
  const isOneSlip = doc.diagnostics.length === 1 && searched.some(({ editCost }) => editCost === 1);
  const rewritten = choices
    .map(({ draft, penalty }) => proposalOf(doc, draft, penalty))
    .filter(({ base }) => !isOneSlip || base.doc.version.refusals.length === 0);
  return [...rewritten, ...searched].sort(byPenalty);
}

/** None if the error's own message says as much. */
function causeIn({ changes: [{ from, to }], message }: Rewrite, error: Diagnostic): Cause | undefined {
  return message === error.message ? undefined : { from, to, message };
}

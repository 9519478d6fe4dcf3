// The alternative fixes for one error, and the place of its cause.

import type { Change, Diagnostic, Range, SyntaxDocument } from "@regraft/core/api";
import { applyChanges, checkOffset, type Document, documentOf } from "@regraft/core/document";
import { checkObject } from "../correct/costs.ts";
import { frozen } from "../frozen.ts";
import { plansFor } from "./plan.ts";
import { Revision } from "./revision.ts";
import { causeOf, titleOf } from "./wording.ts";

/** One way to mend an error. */
export interface Fix {
  /** Such as "Insert `end` after line 12". */
  readonly title: string;
  /** Ascending, in the document's offsets. */
  readonly edits: readonly Change[];
  /** The names and values that it makes up, in the offsets after its edits. */
  readonly placeholders: readonly Range[];
}

/** Where an error comes from, if that is not where it shows. */
export interface Cause extends Range {
  /** Such as "this `if` is never closed". */
  readonly message: string;
}

/** What can be done about one error. */
export interface Fixes {
  /** The likeliest first. */
  readonly fixes: readonly Fix[];
  /** As the first fix sees it. */
  readonly cause?: Cause;
}

/** What `fixes` may know besides the text. */
export interface FixOptions {
  /** The offset of the author's last edit. Fixes near it are preferred. */
  readonly near?: number;
}

const MOST_FIXES = 5;
/** Several candidates can give one text, as when a bracket is inserted before or after its like. */
const MOST_CANDIDATES = 10;
/** A fix that scores this much below the best is only noise. */
const MARGIN = 12;
/** An editor asks for many errors in a row. */
const BUDGET = 200_000;

/** Up to five of the cheapest ways to mend one of the document's diagnostics. They leave its other errors alone. */
export function fixes(document: SyntaxDocument, diagnostic: Diagnostic, options: FixOptions = {}): Fixes {
  const doc = documentOf(document);
  checkObject(diagnostic, "diagnostic");
  checkObject(options, "options");
  const { near } = options;
  checkOffset(near ?? 0, doc.length, "near");
  const own =
    doc.diagnostics.find((one) => one === diagnostic) ?? doc.diagnostics.find(({ from }) => from === diagnostic.from);
  if (!own) throw new RangeError(`the document has no diagnostic at offset ${diagnostic.from}`);

  const [{ candidates }] = plansFor(doc, { near, chooses: (one) => one === own, budget: BUDGET }, MOST_CANDIDATES);
  const found: Fix[] = [];
  let cause: Cause | undefined;
  for (const { edits, score } of candidates) {
    if (score < candidates[0].score - MARGIN) break;
    const revision = Revision.of(doc).edited(edits);
    const { changes } = revision;
    if (changes.length === 0 || found.some((fix) => isSame(doc, fix.edits, changes))) continue;
    const title = titleOf(doc, own, edits, revision);
    if (found.some((fix) => fix.title === title)) continue;
    if (found.length === 0) cause = causeOf(doc, own, edits, revision);
    found.push(Object.freeze({ title, edits: frozen(changes), placeholders: frozen(revision.placeholders) }));
    if (found.length === MOST_FIXES) break;
  }
  return Object.freeze({ fixes: Object.freeze(found), ...(cause && { cause: Object.freeze(cause) }) });
}

/** Whether two lists of changes give the same text, apart from spaces within lines. */
function isSame(doc: Document, a: readonly Change[], b: readonly Change[]): boolean {
  const start = Math.min(a[0].from, b[0].from);
  const text = doc.slice(start, Math.max(a[a.length - 1].to, b[b.length - 1].to));
  const result = (changes: readonly Change[]): string =>
    applyChanges(
      text,
      changes.map(({ from, to, insert }) => ({ from: from - start, to: to - start, insert })),
    ).replace(/(?<=\S)[ \t]+/g, "");
  return result(a) === result(b);
}

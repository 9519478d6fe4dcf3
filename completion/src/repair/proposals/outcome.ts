// What a proposal does, in words and in token edits.

import type { Range } from "@regraft/core/api";
import { type Document, editDistance } from "@regraft/core/document";
import { Source } from "../../writing/source.ts";
import { Revision } from "../revision.ts";
import type { Filter } from "../rewrites/rewriter.ts";
import { describeEdits, describeRewrites, titleOf } from "../wording.ts";
import type { Proposal } from "./proposal.ts";

/** Longer runs of tokens are not compared, but count as replaced. */
const LONGEST_COMPARED = 300;

/** Names a line only for edits that are not on that of `error`, which is by default the first one. */
export function describe({ steps, base, edits }: Proposal, error?: Range): string {
  if (edits.length === 0) return titleOf(describeRewrites(steps));
  const { doc } = base;
  const edited = describeEdits(doc, error ?? doc.diagnostics[0], edits, Revision.of(doc).edited(edits));
  return titleOf(describeRewrites(steps), edited);
}

export function costOf(doc: Document, { steps, editCost }: Proposal): number {
  const source = new Source(doc.language, doc.version.rope);
  const words = (text: string): string[] => source.lex(text).map(({ from, to }) => text.slice(from, to));
  let cost = editCost;
  for (const { rewrite, replaced } of steps) {
    for (const [at, { insert }] of rewrite.changes.entries()) {
      const [old, written] = [words(replaced[at]), words(insert)];
      const longer = Math.max(old.length, written.length);
      cost += Math.max(1, longer > LONGEST_COMPARED ? longer : editDistance(old, written, 2));
    }
  }
  return cost;
}

/** A test that refuses the rewrites which delete what was typed just before `near`. */
export function keepsTyping(doc: Document, near: number | undefined): Filter {
  if (near === undefined) return () => true;
  return ({ changes }, { source }) => {
    // Earlier rewrites lie before this one, so the distance to the end is as it was.
    const at = near + source.rope.length - doc.length;
    // Where a text stops early after a separator, closing brackets take its place.
    return !changes.some(({ from, to, insert }) => from < at && at <= to && /^[\s\p{Pe}]*$/u.test(insert));
  };
}

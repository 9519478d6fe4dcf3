// Comments are not stored with the tokens, so they are lexed again for the range that is asked for.

import type { Range, SyntaxDocument } from "@regraft/core/api";
import { documentOf } from "@regraft/core/document";
import { skippedBetween } from "@regraft/core/lexing";
import { checkRange } from "./tree.ts";

/** A comment in the text. */
export interface Comment extends Range {
  /** The name of the comment's token in the grammar. */
  readonly type: string;
  /** The comment's text, including markers such as `//`. */
  readonly text: string;
}

/**
 * Lists the comments that overlap `from..to`, in text order. The default range is the whole text. A comment is a
 * skipped token that the grammar highlights as `comment`.
 */
export function comments(doc: SyntaxDocument, from = 0, to = doc.length): readonly Comment[] {
  const { language, version } = documentOf(doc);
  checkRange(doc, from, to);
  const { terminals } = language.data;
  const found = skippedBetween(language, version.rope, from, to).filter(
    ({ kind }) => terminals[kind].highlight === "comment",
  );
  return Object.freeze(
    found.map(({ kind, from, to }) =>
      Object.freeze({ from, to, type: terminals[kind].name, text: doc.slice(from, to) }),
    ),
  );
}

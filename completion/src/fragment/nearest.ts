// Corrects a text that is no fragment to the nearest one that is.
//
// Invariant: no fragment is fewer token edits away, as long as the edits leave the lexing of the other tokens alone.

import { type Change, LimitError } from "@regraft/core/api";
import { applyChanges, documentOf, parse } from "@regraft/core/document";
import type { Grammar } from "@regraft/core/language";
import { type Token, tokenizeFragment } from "@regraft/core/lexing";
import { correctTokens } from "../correct/tokens.ts";
import { writeEdits } from "../writing/write.ts";

export interface NearestFragment {
  readonly text: string;
  readonly tokens: readonly Token[];
  readonly distance: number;
  readonly edits: readonly Change[];
}

/** Null where that takes more than `maxEdits`. */
export function nearestFragment(grammar: Grammar, text: string, maxEdits: number): NearestFragment | null {
  const own = tokenizeFragment(grammar, text);
  if (own) return { text, tokens: own, distance: 0, edits: [] };
  if (maxEdits === 0 || !grammar.hasSentences) return null;

  const { tokens, version } = documentOf(parse(grammar, text));
  // The layout tokens at the two ends come from cutting the fragment out, and are no part of it.
  const first = Number(tokens.kind(0) === grammar.data.lexer.layout?.indent);
  let end = tokens.count;
  while (end > first && tokens.from(end - 1) === text.length) end--;
  const kinds = Array.from({ length: end - first }, (_, at) => tokens.kind(first + at));
  const found = correctTokens(grammar, kinds, { maxDistance: maxEdits, goal: "fragment" });
  if (!found) throw new LimitError(`${kinds.length} tokens of ${grammar.name} are too many to correct as a fragment`);
  if (found.distance > maxEdits) return null;

  const placed = found.edits.map((edit) => ({ ...edit, index: first + edit.index }));
  const { changes } = writeEdits(grammar, version.rope, placed);
  const corrected = applyChanges(text, changes);
  const written = tokenizeFragment(grammar, corrected);
  if (!written) {
    throw new LimitError(`the nearest fragment of ${grammar.name} has tokens that its lexer cannot read in that order`);
  }
  return { text: corrected, tokens: written, distance: Math.ceil(found.distance), edits: changes };
}

// The parse stacks at a site.
//
// Invariant: before the first error they are exact. After one they are those of the substring recognizer, started
// after that error as for diagnostics, so that no guess about the mistake can hide a token that may come next.

import type { Document } from "@regraft/core/runtime/document";
import { ANYWHERE, AT_START, type Context, recognizerOf } from "@regraft/core/runtime/recognizer";
import { countBefore } from "@regraft/core/runtime/stretches";
import { runnerOf } from "@regraft/core/runtime/version";
import type { Site } from "./site.ts";

/** A longer stretch after an error follows the tree, which lets it skip whole nodes. */
const LONGEST_EXACT_STRETCH = 200;

/** Never ANYWHERE. Empty only for a language without sentences. */
export function contextAt(doc: Document, { index, layout }: Site): Context {
  const recognizer = recognizerOf(doc.language);
  let context = contextBefore(doc, index);
  // Wrong indentation is an error of its own, and the line is completed as if it were right.
  for (const kind of layout) {
    const next = recognizer.advance(context, kind);
    if (next.length > 0) context = next;
  }
  return context;
}

function contextBefore(doc: Document, index: number): Context {
  const { language, tokens, version } = doc;
  const recognizer = recognizerOf(language);
  const errors = countBefore(version.refusals, index);
  const runner = runnerOf(language, tokens, version.root);
  if (errors === 0) return runner.run(AT_START, 0, index).context;
  const from = version.refusals[errors - 1].token + 1;
  if (from === index) return contextAfterRefusal(doc, index - 1);
  const hopeful = index - from > LONGEST_EXACT_STRETCH ? runner.run(ANYWHERE, from, index, true) : null;
  if (hopeful?.stop === index) return hopeful.context;
  let context = ANYWHERE;
  for (let at = Math.max(from, index - LONGEST_EXACT_STRETCH); at < index; at++) {
    context = recognizer.advance(context, tokens.kind(at));
  }
  return context;
}

/** Right after a refused token there is no stretch to go by. The token is either meant, or one too many. */
function contextAfterRefusal(doc: Document, refused: number): Context {
  const { language, tokens, version } = doc;
  const kind = tokens.kind(refused);
  const meant = recognizerOf(language).advance(ANYWHERE, language.data.terminals[kind].invalid?.like ?? kind);
  const errors = countBefore(version.refusals, refused);
  let first = refused;
  for (let i = errors - 1; i >= 0 && version.refusals[i].token === first - 1; i--) first--;
  return [...contextBefore(doc, first), ...meant];
}

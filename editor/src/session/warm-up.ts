// Does the one-time work of completion and hints between getting the focus and the first keystroke: unpacking a
// language's statistics, building its tables, and finding a document's definitions. In a large text that takes
// several hundred milliseconds.
//
// Invariant: it only fills caches. No result depends on whether it has run.

import { complete } from "@regraft/completion/complete/complete";
import { indexDefinitions } from "@regraft/completion/names/definitions";
import { unfinished } from "@regraft/completion/unfinished/unfinished";
import type { SyntaxDocument } from "@regraft/core/api";
import { type Document, documentOf } from "@regraft/core/document";
import type { Grammar } from "@regraft/core/language";
import { unlessPastLimit } from "../limits.ts";
import { lineAround } from "../syntax/tree.ts";
import { mayBeUnfinished } from "./hint.ts";
import { Later } from "./idle.ts";

/** So many tokens near the cursor are each treated as half typed. */
const REHEARSALS = 8;
/** A line is cut off for at most this many characters. */
const LONGEST_CUT = 80;

const rehearsed = new WeakSet<Grammar>();

/** Once the user `isTyping`, the real keystrokes do what a rehearsal would, and rehearsing would only delay them. */
export function* warmUpSteps(doc: Document, cursor: number, isTyping = () => false): Generator<void> {
  yield* indexDefinitions(doc);
  const { language, tokens } = doc;
  if (rehearsed.has(language)) return;
  rehearsed.add(language);
  const first = Math.max(0, tokens.indexAfter(cursor) - REHEARSALS);
  // An empty text has no token, and still needs the tables.
  for (let token = first; token <= Math.min(first + REHEARSALS, tokens.count) && !isTyping(); token++) {
    const from = Math.min(tokens.from(token) + 1, tokens.to(token));
    const to = Math.min(lineAround(doc, from).to, from + LONGEST_CUT);
    const typed = unlessPastLimit(() => doc.edit([{ from, to: Math.max(from, to), insert: "" }]));
    if (!typed) return;
    yield;
    unlessPastLimit(() => complete(typed, from));
    yield;
    if (mayBeUnfinished(typed)) unlessPastLimit(() => unfinished(typed, from));
  }
}

/** Runs the steps for one editor, once. */
export class WarmUp {
  readonly #later = new Later();
  #hasStarted = false;
  #latest: SyntaxDocument | null = null;

  /** Call it whenever the editor has the focus. A text that is still opening has no document, and waits. */
  start(doc: SyntaxDocument | null, cursor: number): void {
    this.#latest = doc;
    if (!doc || this.#hasStarted) return;
    this.#hasStarted = true;
    const steps = warmUpSteps(documentOf(doc), cursor, () => this.#latest !== doc);
    const next = (): void => this.#later.run(() => steps.next().done || next());
    next();
  }

  destroy(): void {
    this.#later.cancel();
  }
}

// The completions that an editor shows: when the menu opens, whether an item is marked, and names that arrive late.
//
// The last question about each document is remembered, so the menu and the ghost text share one answer.

import type { Candidate, CandidateContext, CompleteOptions, Completions } from "@regraft/completion/complete/api";
import { complete } from "@regraft/completion/complete/complete";
import { opensMenu } from "@regraft/completion/complete/triggers";
import { quoteOf } from "@regraft/completion/names/spelling";
import type { SyntaxDocument, SyntaxNode } from "@regraft/core/api";
import { countBefore, documentOf } from "@regraft/core/document";
import { unlessPastLimit } from "../limits.ts";

/** @inline */
type Names = Iterable<string | Candidate> | undefined;

/** The completion options that sessions and editors take. */
export interface EditorCompleteOptions extends Pick<CompleteOptions, "prelude"> {
  /**
   * Supplies your own names to the completion menu. It works like the option of the same name in `CompleteOptions`, but
   * may also return a promise.
   */
  readonly candidates?: (
    role: string,
    enclosing: readonly SyntaxNode[],
    context: CandidateContext,
  ) => Names | PromiseLike<Names>;
}

interface Question {
  readonly offset: number;
  readonly options: EditorCompleteOptions;
  wasAsked: boolean;
  found: Completions | null;
  /** Resolves to `wasAsked` when `found` has the late names too. */
  pending: Promise<boolean> | null;
}

const NO_OPTIONS: EditorCompleteOptions = {};
const questions = new WeakMap<SyntaxDocument, Question>();

const originals = new WeakMap<EditorCompleteOptions, EditorCompleteOptions>();
const isLate = (names: Names | PromiseLike<Names>): names is PromiseLike<Names> =>
  typeof names === "object" && names !== null && "then" in names;

/** The options as commands get them: fit for `complete`, and so without late names. The menu still gets those. */
export function forCommands(options: EditorCompleteOptions): CompleteOptions {
  const { candidates } = options;
  const atOnce: CompleteOptions["candidates"] = (...question) => {
    const names = candidates?.(...question);
    if (isLate(names)) names.then(undefined, report);
    return isLate(names) ? undefined : names;
  };
  const plain = { ...options, candidates: typeof candidates === "function" ? atOnce : candidates };
  originals.set(plain, options);
  return plain;
}

const report = (error: unknown): void => console.error("candidates failed:", error);

function ask(doc: SyntaxDocument, offset: number, given: EditorCompleteOptions): Question {
  const options = originals.get(given) ?? given;
  const known = questions.get(doc);
  if (known?.offset === offset && known.options === options) return known;
  const answers = new Map<string, Names>();
  const late: PromiseLike<unknown>[] = [];
  const { candidates, prelude } = options;
  // An iterator can be read only once, and the answer is needed twice.
  const keep = (role: string, names: Names): unknown =>
    answers.set(role, typeof names === "object" && names && Symbol.iterator in names ? [...names] : names);
  const answer: CompleteOptions["candidates"] = (role, ...rest) => {
    if (!answers.has(role)) {
      const names = candidates?.(role, ...rest);
      keep(role, isLate(names) ? undefined : names);
      if (isLate(names)) late.push(names.then((arrived) => keep(role, arrived)).then(undefined, report));
    }
    return answers.get(role);
  };
  // A block in another language has no use for the prelude.
  const settings = {
    candidates: candidates && answer,
    prelude: prelude?.language.name === doc.language.name ? prelude : undefined,
  };
  const find = (): Completions | null => unlessPastLimit(() => complete(doc, offset, settings));
  const question: Question = { offset, options, wasAsked: false, found: find(), pending: null };
  if (late.length > 0) {
    const arrive = (): void => {
      question.pending = null;
      question.found = find();
    };
    question.pending = Promise.all(late)
      .then(arrive)
      .catch(report)
      .then(() => question.wasAsked);
  }
  questions.set(doc, question);
  return question;
}

/** Null unless late names are awaited for this place. It resolves to whether the user asked for the menu. */
export function lateNames(doc: SyntaxDocument, offset: number): Promise<boolean> | null {
  const question = questions.get(doc);
  return question?.offset === offset ? question.pending : null;
}

const endsWord = (doc: SyntaxDocument, offset: number): boolean =>
  /[\p{L}\p{N}_]$/u.test(doc.slice(Math.max(0, offset - 2), offset));

/**
 * Unless the user asked, there are completions for a word that is begun, and after what the grammar marks. A word that
 * is whole has only the templates that it begins. If they asked, the word that stands there gives way to the others.
 */
export function completionsAt(
  doc: SyntaxDocument,
  offset: number,
  wasAsked: boolean,
  options = NO_OPTIONS,
): Completions | null {
  const isMarked = !wasAsked && opensMenu(documentOf(doc), offset);
  if (!wasAsked && !isMarked && !endsWord(doc, offset)) return null;
  if (wasAsked && !questions.get(doc)?.wasAsked) questions.delete(doc);
  const question = ask(doc, offset, options);
  question.wasAsked ||= wasAsked;
  const { found } = question;
  if (!found || found.items.length === 0) return null;
  const present = doc.slice(found.from, found.to);
  const only = (keeps: (item: Completions["items"][number]) => boolean): Completions | null => {
    const items = found.items.filter(keeps);
    return items.length > 0 ? { ...found, items } : null;
  };
  if (wasAsked) return only(({ insert }) => insert !== present) ?? found;
  if (present === "") return isMarked ? only(({ kind }) => kind === "name" || kind === "builtin") : null;
  const typed = (isMarked ? present : doc.slice(found.from, offset)).toLowerCase();
  const isWhole = found.items.some(({ insert }) => insert.trim().toLowerCase() === typed);
  return isWhole
    ? only(({ kind, label }) => kind === "template" && label.toLowerCase().split(/\b/)[0] === typed)
    : found;
}

/** Whether the text could go on as it is typed, so that Enter must not choose an item. No name goes on with a line break. */
export function isTentative(document: SyntaxDocument, offset: number, { from, to }: Completions): boolean {
  const doc = documentOf(document);
  if (from === to) return true;
  if (quoteOf(doc.language, doc.slice(from, offset))) return false;
  const { refusals } = doc.version;
  const token = doc.tokens.indexAfter(from);
  return refusals[countBefore(refusals, token)]?.token !== token;
}

/** The rest of the word that is being typed, where one stands out. */
export function continuationAt(doc: SyntaxDocument, offset: number, options = NO_OPTIONS): string | null {
  const found = endsWord(doc, offset) ? ask(doc, offset, options).found : null;
  // One letter that is valid as it stands is more likely a short name.
  const least = found && isTentative(doc, offset, found) ? 2 : 1;
  return found && offset - found.from >= least ? found.continuation : null;
}

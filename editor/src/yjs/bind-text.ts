// Keeps a syntax document in step with a Y.Text, and mends what merges break.
//
// Invariant: outside a transaction, `document` has the text of the Y.Text. Parsing and the ledger's notes happen in the
// observer; repairs and listeners wait for a later task, because neither may run inside a transaction.

import type { Change, Language, Range, SyntaxDocument } from "@regraft/core/api";
import { LimitError } from "@regraft/core/api";
import { parse } from "@regraft/core/document";
import type * as Y from "yjs";
import { unlessPastLimit, withinLimits } from "../limits.ts";
import { Later } from "../session/idle.ts";
import { Ledger } from "./ledger.ts";
import { type MergeRepair, mergeRepairs, needsFreshTree } from "./merge-repair.ts";
import {
  applySharedEdit,
  awaitsUpdates,
  isSharedClient,
  nameOfEdit,
  openTransactions,
  passagesOf,
  seamsOf,
} from "./shared-edit.ts";
import { changesOfEvent, changesSince, editsInProgress, readText } from "./text-changes.ts";

/** The origin of the transactions that apply repairs. Add it to an undo manager's `trackedOrigins` to undo them. */
export const repairOrigin: symbol = Symbol("regraft repair");

/** How a binding treats the errors that a merge makes. */
export interface BindOptions {
  /** "suggest" (the default) offers repairs. "auto" applies the safe ones and offers the others. "off" does neither. */
  readonly repair?: "off" | "suggest" | "auto";
}

/** A repair for one error that a merge made. `from` and `to` are the error's. */
export interface Suggestion extends Range {
  /** The same on every replica, and while the text changes elsewhere. */
  readonly id: string;
  /** Such as `Insert ","`. It quotes the text, so show it as text. */
  readonly title: string;
  /** Ascending, in the offsets of the document that it was listed with. */
  readonly edits: readonly Change[];
  /** Whether it keeps every name and value, and invents none. "auto" applies only these. */
  readonly safe: boolean;
  /** Applies it where it now belongs. False if it is no longer on offer, or if called inside a Yjs transaction. */
  accept(): boolean;
}

/** A Y.Text and its syntax. */
export interface TextBinding {
  /** The present text. Each Yjs transaction is one incremental edit of it. Past a limit, reading it throws `LimitError`. */
  readonly document: SyntaxDocument;
  /** The repairs on offer for `document`, in text order. */
  readonly suggestions: readonly Suggestion[];
  /** Calls `listener` soon after `document` or `suggestions` change, never inside a transaction. Returns how to stop. */
  subscribe(listener: () => void): () => void;
  /** Resolves when the work that changes so far have caused is done. */
  settled(): Promise<void>;
  /** Stops following the text. */
  destroy(): void;
}

/** Repairs of repairs end after a round or two. This bounds them even between replicas whose grammars disagree. */
const MAX_ROUNDS_UNATTENDED = 8;

const NONE: readonly Suggestion[] = Object.freeze([]);

export function repairMode(options: BindOptions): NonNullable<BindOptions["repair"]> {
  if (typeof options !== "object") throw new TypeError('options must be an object such as { repair: "auto" }');
  const { repair = "suggest" } = options;
  if (repair === "off" || repair === "suggest" || repair === "auto") return repair;
  throw new TypeError(`repair must be "off", "suggest" or "auto", not ${JSON.stringify(repair)}`);
}

/** Whether a person had a part in it. Their deletions count too, since the ledger adds an item to each. */
function hasAuthor({ beforeState, afterState }: Y.Transaction): boolean {
  return [...afterState].some(([client, clock]) => !isSharedClient(client) && clock !== beforeState.get(client));
}

class Binding implements TextBinding {
  #parsed: SyntaxDocument | LimitError;
  readonly #language: Language;
  readonly #doc: Y.Doc;
  readonly #text: Y.Text;
  readonly #mode: BindOptions["repair"];
  readonly #ledger: Ledger;
  readonly #stopObservingLedger: () => void;
  readonly #listeners = new Set<() => void>();
  readonly #nextReview = new Later();
  /** Transactions that were open at the start: the first document already has some of their changes. */
  readonly #straddled: WeakSet<Y.Transaction>;
  /** Undefined when they have to be worked out again. */
  #suggestions: readonly Suggestion[] | undefined;
  #announced: { parsed: SyntaxDocument | LimitError; suggestions: readonly Suggestion[] };
  /** Names the suggestions that the last fresh parse gave. */
  #confirmed: string | undefined;
  #roundsUnattended = 0;
  #wasAwaiting: boolean;
  /** One error can hide another. If a person's accepting shows one, it may be typing done since the merge. */
  #accepting = false;
  #destroyed = false;

  constructor(doc: Y.Doc, text: Y.Text, language: Language, options: BindOptions) {
    this.#mode = repairMode(options);
    this.#doc = doc;
    this.#text = text;
    this.#language = language;
    this.#parsed = withinLimits(() => parse(language, readText(text)));
    this.#ledger = new Ledger(doc, text, language.name);
    this.#straddled = new WeakSet(openTransactions(doc));
    this.#announced = { parsed: this.#parsed, suggestions: NONE };
    this.#wasAwaiting = awaitsUpdates(doc);
    this.#stopObservingLedger = this.#ledger.observe(this.#invalidate);
    text.observe(this.#follow);
    doc.on("afterTransaction", this.#watchPending);
    doc.on("destroy", this.destroy);
    this.#invalidate();
  }

  get document(): SyntaxDocument {
    if (this.#parsed instanceof LimitError) throw this.#parsed;
    return this.#parsed;
  }

  get suggestions(): readonly Suggestion[] {
    // Inside a transaction the Y.Text may be ahead of the document.
    if (openTransactions(this.#doc).length > 0) return this.#suggestions ?? NONE;
    this.#suggestions ??= this.#findSuggestions();
    return this.#suggestions;
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  };

  readonly settled = async (): Promise<void> => {
    await undefined; // The caller may be inside a transaction.
    while (this.#nextReview.isWaiting) this.#review();
  };

  readonly destroy = (): void => {
    if (this.#destroyed) return;
    this.#destroyed = true;
    this.#nextReview.cancel();
    this.#suggestions = NONE;
    this.#listeners.clear();
    this.#stopObservingLedger();
    this.#text.unobserve(this.#follow);
    this.#doc.off("afterTransaction", this.#watchPending);
    this.#doc.off("destroy", this.destroy);
    if (!this.#doc.isDestroyed) this.#ledger.leave();
  };

  readonly #follow = (event: Y.YTextEvent, transaction: Y.Transaction): void => {
    if (transaction.local || hasAuthor(transaction)) this.#roundsUnattended = 0;
    if (!transaction.local) this.#ledger.noteRemoteEdit();
    this.#invalidate();
    // After a text that was past a limit, all of this one is new.
    const isFresh = this.#parsed instanceof LimitError;
    const before = isFresh ? parse(this.#language, "") : this.document;
    const changes =
      isFresh || this.#straddled.has(transaction) ? changesSince(before, this.#text) : changesOfEvent(before, event);
    this.#parsed = changes.length === 0 ? before : withinLimits(() => before.edit(changes));
    if (changes.length === 0 || this.#parsed instanceof LimitError) return;
    // An edit that an observer made in answer to a remote one is already part of these changes.
    const edits = editsInProgress(event);
    if (this.#accepting || edits.some(({ local }) => local))
      this.#ledger.noteLocalEdit(before, changes, this.#parsed, edits);
  };

  /** The update that was missing need not touch this text. */
  readonly #watchPending = (): void => {
    if (this.#wasAwaiting === awaitsUpdates(this.#doc)) return;
    this.#wasAwaiting = !this.#wasAwaiting;
    this.#invalidate();
  };

  readonly #invalidate = (): void => {
    this.#suggestions = undefined;
    if (!this.#nextReview.isWaiting) this.#nextReview.run(() => this.#review());
  };

  #review(): void {
    while (this.#mode === "auto" && this.#roundsUnattended < MAX_ROUNDS_UNATTENDED) {
      const edits = this.suggestions.flatMap(({ safe, edits }) => (safe ? edits : []));
      if (edits.length === 0) break;
      this.#roundsUnattended++;
      applySharedEdit(this.#doc, this.#text, edits, repairOrigin);
    }
    this.#nextReview.cancel();
    const [parsed, suggestions] = [this.#parsed, this.suggestions];
    if (parsed === this.#announced.parsed && suggestions === this.#announced.suggestions) return;
    this.#announced = { parsed, suggestions };
    for (const listener of [...this.#listeners]) listener();
  }

  #findSuggestions(): readonly Suggestion[] {
    const document = this.#parsed;
    if (this.#mode === "off" || document instanceof LimitError || awaitsUpdates(this.#doc)) return NONE;
    const errors = this.#ledger.mergeErrors(document.diagnostics);
    if (errors.length === 0) return NONE;
    const history = {
      drafts: this.#ledger.drafts(),
      passages: passagesOf(this.#text, this.#doc),
      seams: seamsOf(this.#text, this.#doc),
    };
    const search = (doc: SyntaxDocument): readonly Suggestion[] => {
      const repairs = unlessPastLimit(() => mergeRepairs(doc, errors, history)) ?? [];
      return repairs.length === 0 ? NONE : Object.freeze(repairs.map((repair) => this.#offer(repair)));
    };
    if (!needsFreshTree(document, errors, history)) return search(document);
    // Typing elsewhere must not cost a parse for each key, so one is made only when the answer changes.
    const summary = (found: readonly Suggestion[]): string => [errors.length, ...found.map(({ id }) => id)].join();
    const quick = this.#confirmed === undefined ? undefined : search(document);
    if (quick && summary(quick) === this.#confirmed) return quick;
    const exact = search(parse(this.#language, document.text));
    this.#confirmed = summary(exact);
    return exact;
  }

  #offer(repair: MergeRepair): Suggestion {
    const id = nameOfEdit(this.#text, repair.edits);
    const edits = Object.freeze(repair.edits.map((edit) => Object.freeze({ ...edit })));
    return Object.freeze({ ...repair, id, edits, accept: () => this.#accept(id) });
  }

  #accept(id: string): boolean {
    if (this.#destroyed || openTransactions(this.#doc).length > 0) return false;
    if (this.#confirmed !== undefined) {
      // What is applied must be the same edit on every replica.
      this.#confirmed = undefined;
      this.#invalidate();
    }
    const current = this.suggestions.find((suggestion) => suggestion.id === id);
    if (!current) return false;
    this.#accepting = true;
    try {
      applySharedEdit(this.#doc, this.#text, current.edits, repairOrigin);
    } finally {
      this.#accepting = false;
    }
    return true;
  }
}

/**
 * Parses a Y.Text as it changes, and repairs only what a merge broke: one author's unfinished typing is left alone on
 * every replica. Bind it on every replica that writes to it, with `repair: "off"` if need be.
 */
export function bindText(text: Y.Text, language: Language, options: BindOptions = {}): TextBinding {
  if (typeof text?.toDelta !== "function" || !text.doc)
    throw new TypeError("bindText needs a Y.Text that is part of a Y.Doc");
  return new Binding(text.doc, text, language, options);
}

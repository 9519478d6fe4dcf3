// Keeps a syntax document in step with a Y.Text, and merges what people wrote at the same time.
//
// Invariant: outside a transaction, `document` has the text of the Y.Text. Parsing and the ledger's entries happen in the
// observer; merges and listeners wait for a later task, because neither may run inside a transaction.

import type { Change, Language, SyntaxDocument } from "@regraft/core/api";
import { LimitError } from "@regraft/core/api";
import { parse } from "@regraft/core/document";
import type * as Y from "yjs";
import { unlessPastLimit, withinLimits } from "../limits.ts";
import { mapThrough } from "../session/changes.ts";
import { Later } from "../session/idle.ts";
import type { BindOptions, MergeConflict, MergeEvent, Suggestion, TextBinding } from "./api.ts";
import { type Case, ClashFinder, type Findings, isOpen } from "./clashes.ts";
import { BOOKKEEPING, type Settlement } from "./history/ledger.ts";
import { PAUSE, Recorder } from "./history/recorder.ts";
import { carriedOver, type Listing, listingOf, NOTHING, type Offer } from "./offers.ts";
import { applySharedEdit, awaitsUpdates, openTransactions } from "./shared-edit.ts";
import { changesOfEvent, changesSince, readText } from "./text-changes.ts";

/**
 * The origin of the Yjs transactions that apply an accepted merge or choice. Add it to an undo manager's
 * `trackedOrigins` to make them undoable.
 *
 * An automatic merge has this origin only if it fixes a syntax error. Its transaction also has `addToHistory` set to
 * false in its `meta`, so that an undo manager's `captureTransaction` option can skip it.
 */
export const repairOrigin: symbol = Symbol("regraft repair");

/**
 * The origin of all other automatic edits. They must never be undo steps: the user means to undo their own typing, and
 * would instead get Yjs's raw text, such as `55` for two people's `5`, with no error to show it.
 */
const UNTRACKED = Symbol("regraft automatic merge");

/** How often a replica brings one clash to its outcome unasked. This bounds a fight between replicas that disagree. */
const MAX_ROUNDS = 8;

type Verdict = Omit<Settlement, "clashes" | "authors">;

export function checkOptions(options: BindOptions): BindOptions {
  if (typeof options !== "object") throw new TypeError('options must be an object such as { repair: "auto" }');
  const { repair = "suggest", author } = options;
  if (repair !== "off" && repair !== "suggest" && repair !== "auto")
    throw new TypeError(`repair must be "off", "suggest" or "auto", not ${JSON.stringify(repair)}`);
  if (author === undefined) return { repair };
  if (typeof author !== "string") throw new TypeError(`author must be a name, not ${JSON.stringify(author)}`);
  return { repair, author };
}

class Binding implements TextBinding {
  #parsed: SyntaxDocument | LimitError;
  readonly #language: Language;
  readonly #doc: Y.Doc;
  readonly #text: Y.Text;
  readonly #options: BindOptions;
  readonly #recorder: Recorder;
  readonly #finder: ClashFinder;
  readonly #listeners = new Set<() => void>();
  readonly #mergeListeners = new Set<(event: MergeEvent) => void>();
  readonly #nextReview = new Later();
  readonly #nextPause = new Later();
  /** Transactions that were open at the start: the first document already has some of their changes. */
  readonly #straddled: WeakSet<Y.Transaction>;
  /** Each is undefined when it has to be worked out again. */
  #findings: Findings | undefined;
  #listing: Listing | undefined;
  #announced: { parsed: SyntaxDocument | LimitError; listing: Listing };
  /** The merges that listeners have heard of, or that came before their time. */
  #told: ReadonlySet<string>;
  /** For the safe offers: since when each has stood, and how often it was applied. */
  #since = new Map<string, number>();
  readonly #rounds = new Map<string, number>();
  #prunedAt = Date.now();
  #wasAwaiting: boolean;
  #destroyed = false;

  constructor(doc: Y.Doc, text: Y.Text, language: Language, options: BindOptions) {
    this.#options = checkOptions(options);
    this.#doc = doc;
    this.#text = text;
    this.#language = language;
    this.#parsed = withinLimits(() => parse(language, readText(text)));
    this.#recorder = Recorder.join(doc, text, options.author);
    this.#finder = new ClashFinder(text, this.#recorder.ledger);
    this.#straddled = new WeakSet(openTransactions(doc));
    this.#announced = { parsed: this.#parsed, listing: NOTHING };
    this.#told = this.#mergesInLedger();
    this.#wasAwaiting = awaitsUpdates(doc);
    this.#recorder.ledger.root.observeDeep(this.#followLedger);
    text.observe(this.#follow);
    doc.on("afterAllTransactions", this.#watchPending);
    doc.on("destroy", this.destroy);
    this.#invalidate();
  }

  get document(): SyntaxDocument {
    if (this.#parsed instanceof LimitError) throw this.#parsed;
    return this.#parsed;
  }

  get suggestions(): readonly Suggestion[] {
    return this.#list().suggestions;
  }

  get conflicts(): readonly MergeConflict[] {
    return this.#list().conflicts;
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  };

  readonly onMerge = (listener: (event: MergeEvent) => void): (() => void) => {
    if (this.#mergeListeners.size === 0) this.#told = this.#mergesInLedger();
    this.#mergeListeners.add(listener);
    return () => void this.#mergeListeners.delete(listener);
  };

  readonly settled = async (): Promise<void> => {
    await undefined; // The caller may be inside a transaction.
    this.#recorder.pause();
    if (!this.#destroyed) this.#review(true);
    while (this.#nextReview.isWaiting) this.#review(true);
  };

  readonly destroy = (): void => {
    if (this.#destroyed) return;
    this.#destroyed = true;
    this.#nextReview.cancel();
    this.#nextPause.cancel();
    this.#listing = NOTHING;
    this.#listeners.clear();
    this.#mergeListeners.clear();
    this.#recorder.ledger.root.unobserveDeep(this.#followLedger);
    this.#text.unobserve(this.#follow);
    this.#doc.off("afterAllTransactions", this.#watchPending);
    this.#doc.off("destroy", this.destroy);
    this.#recorder.leave();
  };

  readonly #follow = (event: Y.YTextEvent, transaction: Y.Transaction): void => {
    // After a text that was past a limit, all of this one is new.
    const isFresh = this.#parsed instanceof LimitError;
    const before = isFresh ? parse(this.#language, "") : this.document;
    const changes =
      isFresh || this.#straddled.has(transaction) ? changesSince(before, this.#text) : changesOfEvent(before, event);
    this.#parsed = changes.length === 0 ? before : withinLimits(() => before.edit(changes));
    this.#recorder.note(transaction, changes);
    // The merges that a room's first update brings are no news.
    if (before.length === 0) this.#told = this.#mergesInLedger();
    const errors = (parsed: SyntaxDocument | LimitError): number =>
      parsed instanceof LimitError ? 0 : parsed.diagnostics.length;
    const mayFinish = this.#findings?.isWaiting && errors(this.#parsed) < errors(before);
    const isKept = this.#findings && !isFresh && !mayFinish && this.#recorder.isInTurn(transaction);
    const kept = isKept ? this.#findings : undefined;
    this.#invalidate(kept && carriedOver(kept, changes));
  };

  readonly #followLedger = (_: unknown, { origin, changed }: Y.Transaction): void => {
    if (origin !== BOOKKEEPING && !(changed as Map<unknown, unknown>).has(this.#text)) this.#invalidate();
  };

  /** The update that was missing need not touch this text. */
  readonly #watchPending = (): void => {
    const isIncomplete = this.#listing !== undefined && this.#findings === undefined && this.#options.repair !== "off";
    if (this.#wasAwaiting === awaitsUpdates(this.#doc) && !isIncomplete) return;
    this.#wasAwaiting = awaitsUpdates(this.#doc);
    this.#invalidate();
  };

  #invalidate(findings?: Findings): void {
    this.#findings = findings;
    this.#listing = undefined;
    if (!this.#nextReview.isWaiting) this.#nextReview.run(() => this.#review(false));
  }

  /** Undefined while updates are missing, so that the text is one that nobody wrote. */
  #find(): Findings | undefined {
    const document = this.#parsed;
    if (document instanceof LimitError || awaitsUpdates(this.#doc)) return undefined;
    this.#findings ??= unlessPastLimit(() => this.#finder.find(document)) ?? undefined;
    return this.#findings;
  }

  #list(): Listing {
    // Inside a transaction the Y.Text may be ahead of the document.
    if (this.#listing || openTransactions(this.#doc).length > 0) return this.#listing ?? NOTHING;
    const { repair, author: own } = this.#options;
    const findings = repair === "off" ? undefined : this.#find();
    const nameOf = (author: number): string | null => this.#recorder.ledger.nameOf(author);
    const isMine = (author: number): boolean => author === this.#doc.clientID || nameOf(author) === own;
    this.#listing = findings
      ? listingOf(this.document, findings.cases, { nameOf, isMine, accept: this.#accept })
      : NOTHING;
    return this.#listing;
  }

  #review(isPaused: boolean): void {
    while (this.#applyDue(isPaused));
    if (isPaused || Date.now() - this.#prunedAt >= PAUSE) this.#prune();
    const listing = this.#list();
    this.#nextReview.cancel();
    this.#nextPause.cancel();
    // Each merge waits for its own authors, so that typing elsewhere does not put it off.
    if (this.#since.size > 0)
      this.#nextPause.run(() => this.#review(false), Math.min(...this.#since.values()) + PAUSE - Date.now());
    this.#tell();
    if (this.#parsed === this.#announced.parsed && listing === this.#announced.listing) return;
    this.#announced = { parsed: this.#parsed, listing };
    for (const listener of [...this.#listeners]) listener();
  }

  /** A merge is due when its sides have stayed the same for a pause. Keeping to a choice is due at once. */
  #applyDue(isPaused: boolean): boolean {
    const now = Date.now();
    const isOwn = ({ clash }: Offer): boolean =>
      this.#options.repair === "auto" || (!isOpen(clash) && this.#recorder.hasWritten);
    const wanted = this.#list().offers.filter(
      (offer) => offer.safe && isOwn(offer) && (this.#rounds.get(offer.id) ?? 0) < MAX_ROUNDS,
    );
    this.#since = new Map(wanted.map(({ id }) => [id, this.#since.get(id) ?? now]));
    const due = wanted.filter(
      ({ id, clash }) => isPaused || !isOpen(clash) || now - (this.#since.get(id) ?? now) >= PAUSE,
    );
    const done: (readonly Change[])[] = [];
    for (const offer of due) {
      this.#rounds.set(offer.id, (this.#rounds.get(offer.id) ?? 0) + 1);
      const moved = (offset: number): number => done.reduce((at, changes) => mapThrough(changes, at), offset);
      const edits = offer.outcome.edits.map(({ from, to, insert }) => ({ from: moved(from), to: moved(to), insert }));
      this.#apply(offer.clash, edits, this.#settlementOf(offer), true);
      done.push(edits);
    }
    return due.length > 0;
  }

  #settlementOf({ clash, outcome, title, safe }: Offer): Verdict {
    const last = isOpen(clash) ? undefined : clash.settled?.settlement;
    // Tidying up after an undo is part of that undo. A merge without a title is not announced.
    const isNews = safe && !clash.followsUndo;
    return last ?? { how: safe ? "merged" : "chosen", outcome: outcome.name, title: isNews ? title : "" };
  }

  #apply(clash: Case, edits: readonly Change[], what: Verdict, isAutomatic = false): void {
    const { id, sides, settled, followsUndo } = clash;
    const fixesError = (): boolean => this.document.edit(edits).diagnostics.length < this.document.diagnostics.length;
    const origin = !isAutomatic || (!settled && !followsUndo && fixesError()) ? repairOrigin : UNTRACKED;
    const authors = sides.map(({ author }) => author).filter((author) => author >= 0);
    this.#recorder.settle({ ...what, clashes: [id], authors }, () =>
      applySharedEdit(this.#doc, this.#text, edits, origin, isAutomatic),
    );
    this.#invalidate();
  }

  readonly #accept = (id: string): boolean => {
    if (this.#destroyed || openTransactions(this.#doc).length > 0) return false;
    const offer = this.#list().offers.find((one) => one.id === id);
    if (offer) this.#apply(offer.clash, offer.outcome.edits, this.#settlementOf(offer));
    return offer !== undefined;
  };

  #undo(id: string): boolean {
    if (this.#destroyed || openTransactions(this.#doc).length > 0) return false;
    const clash = this.#find()?.cases.find((one) => one.id === id);
    if (clash?.settled?.settlement?.how !== "merged") return false;
    this.#apply(clash, clash.plain.edits, { how: "chosen", outcome: clash.plain.name, title: "" });
    return true;
  }

  #prune(): void {
    this.#prunedAt = Date.now();
    const isDropped = this.#recorder.prune(() => {
      // Findings that were carried over know nothing of the bursts since.
      this.#findings = undefined;
      return this.#find()?.needed;
    });
    if (isDropped) this.#invalidate();
  }

  #mergesInLedger(): Set<string> {
    return new Set(
      this.#recorder.ledger
        .bursts()
        .flatMap(({ settlement }) => (settlement?.how === "merged" ? settlement.clashes : [])),
    );
  }

  #tell(): void {
    const merges = this.#mergeListeners.size > 0 ? this.#find()?.merges : undefined;
    if (!merges) return;
    const told = this.#told;
    this.#told = new Set(merges.keys());
    for (const [id, { from, to, settlement }] of merges) {
      if (told.has(id) || settlement.title === "") continue;
      const authors = Object.freeze(settlement.authors.flatMap((author) => this.#recorder.ledger.nameOf(author) ?? []));
      const event = Object.freeze({ id, from, to, title: settlement.title, authors, undo: () => this.#undo(id) });
      for (const listener of [...this.#mergeListeners]) listener(event);
    }
  }
}

/**
 * Keeps a `Y.Text` parsed, and watches for clashes: places that several people edited without seeing each other's
 * edits. It merges such edits or reports them as a conflict, and never changes any other text.
 *
 * Call it on every replica that writes to the text. Pass `repair: "off"` on replicas that should not merge.
 */
export function bindText(text: Y.Text, language: Language, options: BindOptions = {}): TextBinding {
  if (typeof text?.toDelta !== "function" || !text.doc)
    throw new TypeError("bindText needs a Y.Text that is part of a Y.Doc");
  return new Binding(text.doc, text, language, options);
}

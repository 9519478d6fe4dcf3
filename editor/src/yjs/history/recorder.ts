// Writes this replica's edits into the ledger, and drops the bursts that have grown old.
//
// It writes in the observer of the edit's transaction. Yjs encodes an update after its observers have run, so the entries
// leave in the same update as the edit. A key that only inserts, in the middle of a burst, writes nothing.

import type { Change } from "@regraft/core/api";
import * as Y from "yjs";
import { mapThrough } from "../../session/changes.ts";
import { BOOKKEEPING, type Burst, type Deleted, Ledger, type Settlement, type Span, scribeOf } from "./ledger.ts";
import { UndoSteps } from "./undos.ts";

/** A rest of so many milliseconds ends a burst, and lets a merge be applied. */
export const PAUSE = 1000;

/** The ledger may take three quarters of the text's length, within these bounds. Past that it is cut by a third. */
const [LEAST_BYTES, MOST_BYTES] = [6000, 64_000];
/** The newest bursts stay whatever their size, so that everyone in the room gets to see them. */
const NEWEST_KEPT = 32;
/** What nobody else is known to have stays up to this size: its author may be offline. */
const UNSHARED_BYTES = 256_000;
/** Deletions in one update that a run of Backspace keeps track of. */
const MAX_REMEMBERED = 256;

/** A burst that goes on. */
interface Typing {
  readonly client: number;
  /** Each client's clock when it began. */
  readonly known: ReadonlyMap<number, number>;
  time: number;
  /** Whether others' edits have arrived during it. */
  hasHeard: boolean;
  /** While the last key was Backspace: what it deleted, and what others have deleted during this run of keys. */
  erasing?: { last: Deleted; readonly heard: Deleted[] } | undefined;
}

const recorders = new WeakMap<Y.Text, Recorder>();

function deletedBy(transaction: Y.Transaction, text: Y.Text): Deleted[] {
  const deleted: Deleted[] = [];
  Y.iterateDeletedStructs(transaction, transaction.deleteSet, (item) => {
    if (!(item instanceof Y.Item) || item.parent !== text || item.parentSub !== null || !item.countable) return;
    if (item.id.clock >= (transaction.beforeState.get(item.id.client) ?? 0)) return;
    deleted.push({
      ...item.id,
      text: item.content instanceof Y.ContentString ? item.content.str : "\ufffc".repeat(item.length),
    });
  });
  return deleted;
}

function insertedBy({ beforeState, afterState }: Y.Transaction): Span[] {
  const spans = Array.from(afterState, ([client, to]) => ({ client, from: beforeState.get(client) ?? 0, to }));
  return spans.filter(({ from, to }) => from < to);
}

/**
 * What a run of Backspace would have deleted too, had someone else not been quicker: all up to `next`, which it has just
 * deleted, or at its end the rest of the word.
 */
function skippedBy({ store }: Y.Doc, { erasing, known }: Typing, next: Deleted | undefined): Deleted[] {
  const isWord = (text: string): boolean => /^[\p{L}\p{N}_]/u.test(text);
  if (!erasing?.heard.length || (!next && !isWord(erasing.last.text))) return [];
  const { last, heard } = erasing;
  const skipped: Deleted[] = [];
  const start = Y.getItem(store, Y.createID(last.client, last.clock));
  for (let item: Y.Item | null = start; item; item = item.left) {
    const { client, clock: first } = item.id;
    const end = Math.min(item === start ? last.clock : first + item.length, known.get(client) ?? 0);
    for (let clock = end - 1; clock >= first; clock--) {
      if (next?.client === client && next.clock === clock) return skipped;
      const found = heard.find(
        (one) => one.client === client && one.clock <= clock && clock < one.clock + one.text.length,
      );
      const text = found?.text[clock - found.clock];
      if (text === undefined || (!next && !isWord(text))) return next ? [] : skipped;
      skipped.push({ client, clock, text });
    }
  }
  return next ? [] : skipped;
}

/** Whether this replica's item at `clock` was put after deleted text that it did not write. */
function followsDeleted({ store, clientID }: Y.Doc, clock: number): boolean {
  const { origin } = Y.getItem(store, Y.createID(clientID, clock));
  return origin !== null && origin.client !== clientID && Y.getItem(store, origin).deleted;
}

/** Whether someone other than its author has a burst that came after it. */
function isShared(burst: Burst, all: readonly Burst[]): boolean {
  return all.some(({ seen }) => (seen.get(burst.client)?.serial ?? 0) > burst.serial);
}

/** One for each text, however many bindings it has. */
export class Recorder {
  readonly ledger: Ledger;
  private users = 0;
  private name: string | null = null;
  private readonly noted = new WeakSet<Y.Transaction>();
  /** Set while a burst of typing goes on. */
  private typing: Typing | undefined;
  /** Where the last edit ended, and whether others' edits have arrived since. */
  private caret = -1;
  private isDisturbed = false;
  private settling: Settlement | undefined;
  private readonly undos: UndoSteps;

  private constructor(
    private readonly doc: Y.Doc,
    private readonly text: Y.Text,
  ) {
    this.ledger = new Ledger(doc, text);
    this.undos = new UndoSteps(this.ledger);
  }

  static join(doc: Y.Doc, text: Y.Text, name: string | undefined): Recorder {
    const recorder = recorders.get(text) ?? new Recorder(doc, text);
    recorders.set(text, recorder);
    recorder.users++;
    recorder.name = name ?? recorder.name;
    return recorder;
  }

  /** After the last binding, this client's edits belong to no burst. */
  leave(): void {
    const { doc, ledger } = this;
    if (--this.users > 0 || doc.isDestroyed) return;
    this.pause();
    if (this.text._item?.deleted && this.hasWritten) doc.transact(() => ledger.root.clear(), BOOKKEEPING);
    else ledger.end(Y.getState(doc.store, doc.clientID));
  }

  /** A replica that has not may be unable to. */
  get hasWritten(): boolean {
    return Y.getState(this.doc.store, scribeOf(this.doc.clientID)) > 0;
  }

  pause(): void {
    this.typing = undefined;
  }

  /** Records the edit that `apply` makes, if it makes one, as this settlement's. */
  settle(settlement: Settlement, apply: () => void): void {
    this.settling = settlement;
    try {
      apply();
      if (this.settling) this.open(Y.getState(this.doc.store, this.doc.clientID), { settlement });
    } finally {
      this.settling = undefined;
    }
  }

  /** Call it from the text's observer. */
  note(transaction: Y.Transaction, changes: readonly Change[]): void {
    if (this.noted.has(transaction) || changes.length === 0) return;
    this.noted.add(transaction);
    const { settling, typing } = this;
    this.settling = undefined;
    if (settling || !transaction.local) [this.caret, this.isDisturbed] = [mapThrough(changes, this.caret, -1), true];
    if (settling) this.noteSettlement(transaction, settling);
    else if (transaction.local) this.doc.transact(() => this.noteEdit(transaction, changes), BOOKKEEPING);
    else {
      if (typing) typing.hasHeard = true;
      typing?.erasing?.heard.push(...deletedBy(transaction, this.text).slice(0, MAX_REMEMBERED));
      this.noteMissed(transaction);
    }
  }

  /** The one author of a transaction, if they were typing and had seen all that this replica has. */
  isInTurn(transaction: Y.Transaction): boolean {
    const { ledger, doc } = this;
    const moved = (client: number): boolean =>
      transaction.beforeState.get(client) !== transaction.afterState.get(client);
    const authors = transaction.local
      ? [doc.clientID]
      : ledger.authors().filter((client) => moved(client) || moved(scribeOf(client)));
    if (authors.length !== 1) return false;
    const others = ledger.progressOfOthers(authors[0]);
    if (others.size === 0 && transaction.local) return true;
    const [author] = authors;
    const first = transaction.beforeState.get(scribeOf(author)) ?? 0;
    const bursts = ledger.burstsOf(author);
    const [last, earlier] = [bursts.at(-1), bursts.at(-2)];
    // An update may hold much more than one key.
    const isOne =
      transaction.local ||
      !earlier ||
      (earlier.serial < first &&
        earlier.to <= (transaction.beforeState.get(author) ?? 0) &&
        earlier.deletions.every(({ serial }) => serial < first));
    if (
      !last ||
      !isOne ||
      last.to < Number.POSITIVE_INFINITY ||
      last.isUndo ||
      last.settlement ||
      last.missedFrom !== undefined
    )
      return false;
    if (insertedBy(transaction).some(({ client }) => client !== author && client !== scribeOf(author))) return false;
    return [...others].every(
      ([client, { clock, serial }]) =>
        last.seen.get(client)?.clock === clock && last.seen.get(client)?.serial === serial,
    );
  }

  /** Drops the oldest bursts of a ledger that is too large, but for those that `needed` lists. Tells whether it did. */
  prune(needed: () => ReadonlySet<Burst> | undefined): boolean {
    if (!this.hasWritten) return false;
    const all = this.ledger.bursts();
    const limit = Math.min(MOST_BYTES, Math.max(LEAST_BYTES, 0.75 * this.text.length));
    let size = all.reduce((sum, { bytes }) => sum + bytes, 0);
    if (size <= limit) return false;
    const latest = this.ledger.authors().flatMap((client) => this.ledger.burstsOf(client).at(-1) ?? []);
    const isFree = (burst: Burst): boolean => burst.client !== this.doc.clientID || isShared(burst, latest);
    const old = all.slice(0, -NEWEST_KEPT);
    const target = size > UNSHARED_BYTES ? (2 * UNSHARED_BYTES) / 3 : (2 * limit) / 3;
    const free = size > UNSHARED_BYTES ? old : old.filter(isFree);
    const kept = free.length > 0 ? needed() : undefined;
    if (!kept) return false;
    const dropped: Burst[] = [];
    for (const burst of free) {
      if (size <= target) break;
      if (kept.has(burst)) continue;
      dropped.push(burst);
      size -= burst.bytes;
    }
    if (dropped.length > 0) this.ledger.drop(dropped);
    return dropped.length > 0;
  }

  private open(clock: number, details?: Parameters<Ledger["open"]>[2]): void {
    this.pause();
    this.doc.transact(() => this.ledger.open(clock, this.ledger.progressOfOthers(), details), BOOKKEEPING);
  }

  private noteSettlement(transaction: Y.Transaction, settlement: Settlement): void {
    const { doc } = this;
    const [adopted, deleted] = [insertedBy(transaction), deletedBy(transaction, this.text)];
    doc.transact(() => {
      this.open(Y.getState(doc.store, doc.clientID), { settlement, adopted });
      this.ledger.noteDeletions(deleted);
    }, BOOKKEEPING);
    this.undos.noteSettlement(
      transaction,
      settlement.clashes[0],
      adopted.map(({ client, from }) => Y.createID(client, from)),
      deleted.map(({ client, clock }) => Y.createID(client, clock)),
    );
  }

  private noteEdit(transaction: Y.Transaction, changes: readonly Change[]): void {
    const { doc, ledger } = this;
    const clock = transaction.beforeState.get(doc.clientID) ?? 0;
    const deleted = deletedBy(transaction, this.text);
    const { origin } = transaction;
    const undone = origin instanceof Y.UndoManager ? origin.currStackItem : null;
    const goesOn = !undone && this.goesOn(changes);
    if (undone) deleted.push(...this.undos.record(transaction, undone, (details) => this.open(clock, details)));
    else if (!goesOn) this.open(clock, this.isResumed(changes) ? { isResumed: true } : undefined);
    // Keys that overtook this update would be taken for part of the burst before. With this item, they wait for it.
    const needsItem = !goesOn && transaction.afterState.get(doc.clientID) === transaction.beforeState.get(doc.clientID);
    if (needsItem || (!goesOn && this.name !== null && this.name !== ledger.nameOf(doc.clientID)))
      ledger.sign(this.name);
    const typing = this.typing ?? {
      client: doc.clientID,
      known: transaction.beforeState,

      time: 0,
      hasHeard: false,
    };
    const [{ from, to, insert }] = changes;
    const isBackspace = changes.length === 1 && insert === "" && to - from <= 2 && deleted.length === 1;
    const skipped =
      isBackspace || to === this.caret ? skippedBy(doc, typing, isBackspace ? deleted[0] : undefined) : [];
    ledger.noteDeletions([...deleted, ...skipped]);
    if (!undone && insert !== "" && from === this.caret && this.isDisturbed && followsDeleted(doc, clock))
      ledger.noteSkip(clock);
    this.isDisturbed = false;
    const isOld = isBackspace && deleted[0].clock < (typing.known.get(deleted[0].client) ?? 0);
    typing.erasing = isOld ? { last: deleted[0], heard: typing.erasing?.heard ?? [] } : undefined;
    this.caret = mapThrough(changes, changes[changes.length - 1].to);
    typing.time = Date.now();
    if (!undone) this.typing = typing;
  }

  /** Whether the edit goes on at the cursor, and a merge has been applied since the last one. */
  private isResumed([{ from, insert }]: readonly Change[]): boolean {
    const { ledger, doc } = this;
    if (insert === "" || from !== this.caret || !this.isDisturbed) return false;
    const depth = ledger.burstsOf(doc.clientID).findLast(({ settlement }) => !settlement)?.depth ?? 0;
    return ledger.bursts().some((burst) => burst.settlement?.how === "merged" && burst.depth >= depth);
  }

  /** People who type at the same time do not take in each other's keys, so a burst lasts until a pause or a turn. */
  private goesOn(changes: readonly Change[]): boolean {
    const { typing, ledger, doc } = this;
    if (!typing || typing.client !== doc.clientID || Date.now() - typing.time > PAUSE || !ledger.isOpen) return false;
    if (!typing.hasHeard || changes.some(({ from, to }) => from <= this.caret && this.caret <= to)) return true;
    const own = ledger.burstsOf(doc.clientID).at(-1);
    const isSimultaneous = (client: number): boolean => {
      const theirs = ledger.burstsOf(client).at(-1);
      if (!own || !theirs || theirs.settlement || client === doc.clientID) return false;
      return (
        (theirs.seen.get(doc.clientID)?.serial ?? 0) <= own.serial &&
        (own.seen.get(client)?.serial ?? 0) <= theirs.serial
      );
    };
    return ledger.authors().some(isSimultaneous);
  }

  /**
   * Whoever returns after the room has dropped its bursts is the only one who still has the base. If they have edits
   * that the room has not seen, they record what they missed, as one burst by nobody in particular.
   */
  private noteMissed(transaction: Y.Transaction): void {
    const { doc, ledger } = this;
    const before = (client: number): number => transaction.beforeState.get(client) ?? 0;
    const wasDropped = (scribe: number): boolean =>
      (transaction.deleteSet.clients.get(scribe) ?? []).some(({ clock, len }) => clock + len > before(scribe));
    const authors = ledger.authors();
    if (!authors.some((client) => wasDropped(scribeOf(client)))) return;
    const all = ledger.bursts();
    const own = ledger
      .burstsOf(doc.clientID)
      .find((burst) => !burst.settlement && burst.missedFrom === undefined && !isShared(burst, all));
    if (!own) return;
    const recorded = new Set(
      all.flatMap(({ client, deletions }) =>
        client === doc.clientID ? [] : deletions.map((one) => `${one.client} ${one.clock}`),
      ),
    );
    const scribes = new Set(authors.map(scribeOf));
    const others = authors.filter((client) => client !== doc.clientID);
    const seen = new Map(others.map((client) => [client, { clock: before(client), serial: before(scribeOf(client)) }]));
    const adopted = insertedBy(transaction).filter(({ client }) => !scribes.has(client));
    this.pause();
    doc.transact(() => {
      const clock = Y.getState(doc.store, doc.clientID);
      ledger.open(clock, seen, { adopted, missedFrom: own.serial });
      ledger.noteDeletions(
        deletedBy(transaction, this.text).filter(({ client, clock }) => !recorded.has(`${client} ${clock}`)),
      );
    }, BOOKKEEPING);
  }
}

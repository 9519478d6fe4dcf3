// Follows an undo manager's steps through the merges that have changed the text under them.
//
// Yjs can only redo what its undo has deleted. If a merge had already removed the second WHERE, the redo brings back the
// condition without it. So a redo does not count as an edit: it cancels its undo, and the author's version is again what
// they typed. The merge then brings the text up to date.

import * as Y from "yjs";
import type { Burst, Deleted, Details, Ledger, Settlement } from "./ledger.ts";

/** Settlements that an undo manager can take back. */
const MAX_REMEMBERED = 256;

/** The outcome of an undone settlement: the text that Yjs makes of the edits. */
export const PLAIN = "plain";

type StackItem = NonNullable<Y.UndoManager["currStackItem"]>;

const takenBack = (clashes: readonly string[]): Settlement => ({
  clashes,
  how: "undone",
  outcome: "",
  title: "",
  authors: [],
});

/** Whether the burst is an undo or a redo that does not count as its author's edit. */
export function isCancelled({ isUndo, settlement }: Burst): boolean {
  return isUndo === true && settlement !== undefined;
}

/**
 * In a chain of undo, redo, undo and so on, only the first undo counts, and only while the chain ends with an undo. The
 * other steps become settlements, whose edits belong to nobody's version.
 */
export function withRedosCancelled(bursts: readonly Burst[]): Burst[] {
  const lengths = new Map<string, number>();
  for (const { client, firstUndo } of bursts)
    if (firstUndo !== undefined)
      lengths.set(`${client} ${firstUndo}`, (lengths.get(`${client} ${firstUndo}`) ?? 1) + 1);
  const firsts = new Set(bursts.flatMap(({ client, serial, isUndo }) => (isUndo ? [`${client} ${serial}`] : [])));
  return bursts.map((burst) => {
    const { client, serial, firstUndo, isUndo } = burst;
    if (!isUndo) return burst;
    const isVoid =
      firstUndo === undefined
        ? (lengths.get(`${client} ${serial}`) ?? 1) % 2 === 0
        : firsts.has(`${client} ${firstUndo}`);
    return isVoid ? { ...burst, settlement: takenBack([]) } : burst;
  });
}

/** Works out what to record for this replica's undo and redo steps. */
export class UndoSteps {
  private applied: { clash: string; inserted: Y.ID[]; deleted: Y.ID[] }[] = [];
  /** The serial of each chain's first undo. The key is a step's delete set, which Yjs puts in the opposite stack's item. */
  private readonly chains = new WeakMap<object, number>();
  /** For a step that applied, undid or redid a settlement: the settlement that holds when the step is reversed. */
  private readonly opposites = new WeakMap<object, Settlement>();

  constructor(private readonly ledger: Ledger) {}

  noteSettlement(transaction: Y.Transaction, clash: string, inserted: Y.ID[], deleted: Y.ID[]): void {
    this.opposites.set(transaction.deleteSet, { ...takenBack([clash]), outcome: PLAIN });
    this.applied = [...this.applied.slice(-MAX_REMEMBERED), { clash, inserted, deleted }];
  }

  /** Opens the step's burst with `open`. Returns the text that counts as deleted by it, although it was gone already. */
  record(
    transaction: Y.Transaction,
    { insertions, deletions }: StackItem,
    open: (details: Details) => void,
  ): Deleted[] {
    const { ledger } = this;
    const { clientID } = ledger.doc;
    const settlements = ledger.bursts().filter(({ settlement }) => settlement);
    const settlement = this.opposites.get(deletions);
    if (settlement) {
      const last = settlements.findLast((burst) => burst.settlement?.clashes.includes(settlement.clashes[0]));
      this.opposites.set(transaction.deleteSet, last?.settlement ?? settlement);
      open({ isUndo: true, settlement });
      return [];
    }
    // An undo manager may have joined a settlement and some typing into one step. The text then stays as Yjs leaves it.
    const reverted = this.applied.filter(
      (one) =>
        one.inserted.some((id) => Y.isDeleted(insertions, id)) || one.deleted.some((id) => Y.isDeleted(deletions, id)),
    );
    if (reverted.length > 0) {
      open({ settlement: takenBack(reverted.map(({ clash }) => clash)) });
      return [];
    }
    const isMerged = settlements.some(({ settlement }) => settlement?.authors.includes(clientID));
    const firstUndo = isMerged ? this.chains.get(deletions) : undefined;
    open({ isUndo: true, ...(firstUndo !== undefined && { firstUndo }) });
    const serial = firstUndo ?? ledger.burstsOf(clientID).at(-1)?.serial;
    if (serial !== undefined) this.chains.set(transaction.deleteSet, serial);
    // The author also takes back what a merge has removed from their part, such as the second WHERE.
    const removed: Deleted[] = [];
    for (const { client, clock, text } of settlements.flatMap((burst) => burst.deletions)) {
      for (let i = 0; i < text.length && client === clientID; i++)
        if (Y.isDeleted(insertions, Y.createID(client, clock + i)))
          removed.push({ client, clock: clock + i, text: text[i] });
    }
    return removed;
  }
}

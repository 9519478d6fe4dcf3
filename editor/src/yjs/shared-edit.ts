// Edits a Y.Text so that the same edit, made on several replicas, is one edit.
//
// Yjs ignores an item whose id it already has. So an insertion is authored at clock 0 by a client whose id is a hash of
// all that defines the item: its parent, both origins and its text. Deletions are idempotent as they are.
//
// The origins must have been *immediate* neighbours, deleted or not, in a state that some replica could have had; with the
// next visible character instead, replicas can order items differently for ever. At the end of one of several concurrent
// insertions, that state is its author's. Replicas then make the same item whichever of the others they have.
//
// Checked in editor/test/yjs-shared-edit.test.ts.

import type { Change } from "@regraft/core/api";
import * as Y from "yjs";

/** Yjs draws its client ids from below this. */
const FIRST_SHARED_CLIENT = 2 ** 32;

export function isSharedClient(client: number): boolean {
  return client >= FIRST_SHARED_CLIENT;
}

function* visibleItems(text: Y.Text): Generator<[item: Y.Item, from: number]> {
  for (let item = text._start, from = 0; item; item = item.right) {
    if (item.deleted || !item.countable) continue;
    const { length } = item;
    yield [item, from];
    from += length;
  }
}

/** Of two neighbours that were written in turn, the later has the earlier as an origin. */
export function areConcurrent(left: Y.Item, right: Y.Item): boolean {
  return !Y.compareIDs(right.origin, left.lastId) && !Y.compareIDs(left.rightOrigin, right.id);
}

function nameOfId(id: Y.ID | null): string {
  return id ? `${id.client}.${id.clock}` : "";
}

/** What the text is called on every replica. */
export function nameOf(text: Y.Text): string {
  return text._item ? `#${nameOfId(text._item.id)}` : `/${Y.findRootTypeKey(text)}`;
}

/** A short name for plain data, the same on every replica. */
export function digest(data: unknown): string {
  return sharedClient(JSON.stringify(data)).toString(36);
}

/** 64-bit FNV-1a, reduced to the safe integers above Yjs's own ids. Versions must agree on it. */
export function sharedClient(key: string): number {
  let hash = 0xcbf29ce484222325n;
  for (let i = 0; i < key.length; i++) hash = BigInt.asUintN(64, (hash ^ BigInt(key.charCodeAt(i))) * 0x100000001b3n);
  return FIRST_SHARED_CLIENT + Number(hash % BigInt(Number.MAX_SAFE_INTEGER - FIRST_SHARED_CLIENT));
}

/** The item that ends at `offset`, split off if need be; null at the start. */
function itemBefore(transaction: Y.Transaction, text: Y.Text, offset: number): Y.Item | null {
  if (offset === 0) return null;
  for (const [{ id, length }, from] of visibleItems(text)) {
    if (offset > from + length) continue;
    return Y.getItemCleanEnd(transaction, transaction.doc.store, Y.createID(id.client, id.clock + offset - from - 1));
  }
  throw new RangeError(`offset ${offset} is past the end of the text`);
}

function applyChange(transaction: Y.Transaction, text: Y.Text, { from, to, insert }: Change): void {
  const before = itemBefore(transaction, text, from);
  // A replacement goes after what it replaces, whose neighbour on the left may differ between replicas.
  const left = itemBefore(transaction, text, to);
  for (let item = left; item && item !== before; item = item.left) if (item.countable) item.delete(transaction);
  if (insert === "") return;
  const next = left ? left.right : text._start;
  const origin = left?.lastId ?? null;
  const rightOrigin = left && next && areConcurrent(left, next) ? left.rightOrigin : (next?.id ?? null);
  const right = rightOrigin && Y.getItemCleanStart(transaction, rightOrigin);
  // "," is the start of ", ", which a replica with another neighbour may need, so the two can be one client's.
  const name = insert.replace(/(?<=\S) $/, "");
  // If this replica had the item, it would follow the left origin, so only a collision finds the id taken.
  let client = sharedClient(JSON.stringify([nameOf(text), nameOfId(origin), nameOfId(rightOrigin), name]));
  while (transaction.doc.store.clients.has(client)) client = sharedClient(`${client}`);
  const content = new Y.ContentString(insert);
  new Y.Item(Y.createID(client, 0), left, origin, right, rightOrigin, text, null, content).integrate(transaction, 0);
}

/** The transactions that are running or telling their observers. */
export function openTransactions(doc: Y.Doc): readonly Y.Transaction[] {
  return doc._transactionCleanups;
}

/** Whether an update has arrived before one that it builds on, so that the text is one that nobody wrote. */
export function awaitsUpdates({ store }: Y.Doc): boolean {
  return store.pendingStructs !== null || store.pendingDs !== null;
}

/** Applies ascending changes in one transaction of its own: call it while no other is open. */
export function applySharedEdit(
  doc: Y.Doc,
  text: Y.Text,
  changes: readonly Change[],
  origin: unknown,
  isAutomatic = false,
): void {
  const edit = (transaction: Y.Transaction): void => {
    // y-prosemirror's undo manager skips transactions with this flag, and any other can be told to.
    if (isAutomatic) transaction.meta.set("addToHistory", false);
    for (const change of changes.toReversed()) applyChange(transaction, text, change);
  };
  // Not local: Yjs then drops its cache of offsets, as after any update that it did not index itself.
  Y.transact(doc, edit, origin, false);
}

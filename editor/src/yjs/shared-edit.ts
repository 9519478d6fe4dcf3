// Edits a Y.Text so that the same edit, made on several replicas, is one edit.
//
// Yjs ignores an item whose id it already has. So an insertion is authored at clock 0 by a client whose id is a hash of
// all that defines the item: its parent, both origins and its text. Deletions are idempotent as they are.
//
// The origins must have been *immediate* neighbours, deleted or not, in a state that some replica could have had; with the
// next visible character instead, replicas can order items differently for ever. At the end of one of several concurrent
// insertions, that state is its author's. Replicas then make the same item whichever of the others they have.
//
// This is the only module that touches Yjs's items. Checked in editor/test/yjs-shared-edit.test.ts.

import type { Change, Range } from "@regraft/core/api";
import * as Y from "yjs";

/** Yjs draws its client ids from below this. */
const FIRST_SHARED_CLIENT = 2 ** 32;

/** A stretch of the text that is one item. */
export interface Run extends Range {
  readonly client: number;
  /** The client's clock after it. */
  readonly clock: number;
}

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

export function runsOf(text: Y.Text): Run[] {
  return Array.from(visibleItems(text), ([{ id, length }, from]) => ({
    from,
    to: from + length,
    client: id.client,
    clock: id.clock + length,
  }));
}

/** As much text in a row as one client wrote. */
export interface Passage extends Range {
  readonly client: number;
  /** Whether it was written after another client's text that is now deleted. */
  readonly isOrphan: boolean;
}

export function passagesOf(text: Y.Text, { store }: Y.Doc): Passage[] {
  const passages: Passage[] = [];
  for (const [
    {
      id: { client },
      origin,
      length,
    },
    from,
  ] of visibleItems(text)) {
    const begun = passages.at(-1)?.client === client ? passages.pop() : undefined;
    const isOrphan = origin !== null && origin.client !== client && Y.getItem(store, origin).deleted;
    passages.push({ from, client, isOrphan, ...begun, to: from + length });
  }
  return passages;
}

/** Two insertions that met at `at` and whose authors did not see each other: `from..at` and `at..to`. */
export interface Seam extends Range {
  readonly at: number;
}

/** Of two neighbours that were written in turn, the later has the earlier as an origin. */
function areConcurrent(left: Y.Item, right: Y.Item): boolean {
  return !Y.compareIDs(right.origin, left.lastId) && !Y.compareIDs(left.rightOrigin, right.id);
}

/** In text order, and the same on every replica, however its items are split. */
export function seamsOf(text: Y.Text, { store }: Y.Doc): Seam[] {
  const starts = new Map<Y.AbstractStruct, number>();
  const met: [Y.Item, Y.Item, number][] = [];
  let offset = 0;
  for (let item = text._start; item; item = item.right) {
    starts.set(item, offset);
    if (item.left && areConcurrent(item.left, item)) met.push([item.left, item, offset]);
    if (!item.deleted && item.countable) offset += item.length;
  }
  const offsetOf = (id: Y.ID, side: 0 | 1): number => {
    const item = Y.getItem(store, id);
    return (starts.get(item) ?? 0) + (item.deleted || !item.countable ? 0 : id.clock - item.id.clock + side);
  };
  return met
    .map(([{ rightOrigin }, { origin }, at]) => ({
      from: origin ? offsetOf(origin, 1) : 0,
      at,
      to: rightOrigin ? offsetOf(rightOrigin, 0) : offset,
    }))
    .filter(({ from, at, to }) => from < at && at < to);
}

function nameOfId(id: Y.ID | null): string {
  return id ? `${id.client}.${id.clock}` : "";
}

/** What the text is called on every replica. */
export function nameOf(text: Y.Text): string {
  return text._item ? `#${nameOfId(text._item.id)}` : `/${Y.findRootTypeKey(text)}`;
}

/** Names the edit by the characters around it, so that the name holds while the text changes elsewhere. */
export function nameOfEdit(text: Y.Text, changes: readonly Change[]): string {
  const anchor = (offset: number): string => nameOfId(Y.createRelativePositionFromTypeIndex(text, offset, -1).item);
  const parts = changes.map(({ from, to, insert }) => [anchor(from), anchor(to), insert]);
  return sharedClient(JSON.stringify([nameOf(text), parts])).toString(36);
}

/** 64-bit FNV-1a, reduced to the safe integers above Yjs's own ids. Versions must agree on it. */
function sharedClient(key: string): number {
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

/**
 * What an observer of `edits` inserts in `later` leaves in the updates of all of them, and of the empty transactions that
 * reading an event's delta opens. This does the same for all their deletions, so that no update tells half the story.
 */
export function shareDeletions(edits: readonly Y.Transaction[], later: Y.Transaction): void {
  const all = [...edits, later];
  const empty = openTransactions(later.doc).filter(({ changed }) => changed.size === 0);
  const deleteSet = Y.mergeDeleteSets(all.map((transaction) => transaction.deleteSet));
  for (const transaction of [...all, ...empty]) transaction.deleteSet = deleteSet;
}

/** Whether an update has arrived before one that it builds on, so that the text is one that nobody wrote. */
export function awaitsUpdates({ store }: Y.Doc): boolean {
  return store.pendingStructs !== null || store.pendingDs !== null;
}

/** Applies ascending changes in one transaction of its own: call it while no other is open. */
export function applySharedEdit(doc: Y.Doc, text: Y.Text, changes: readonly Change[], origin: unknown): void {
  const edit = (transaction: Y.Transaction): void => {
    for (const change of changes.toReversed()) applyChange(transaction, text, change);
  };
  // Not local: Yjs then drops its cache of offsets, as after any update that it did not index itself.
  Y.transact(doc, edit, origin, false);
}

// Each room is a log of Yjs updates.
//
// Invariant: an update is in the store before any server applies, relays or acknowledges it. Compaction removes only
// rows that it has applied to the document that it writes, so it is safe beside other writers and compactors.

import { setImmediate as nextTurn } from "node:timers/promises";
import * as Y from "yjs";
import { failure } from "../options.ts";
import type { Reporter } from "../report.ts";
import { encodeInParts, PART_BYTES } from "./parts.ts";
import { RoomSize } from "./size.ts";
import type { NewUpdate, Store, StoredUpdate } from "./store.ts";

/** Rows that a room gains before it is compacted while in use. A large room waits for one row for each 16 KiB. */
const COMPACT_AFTER = 500;
const BYTES_PER_ROW = 16 * 1024;
/** How long a failed commit counts against the store. Its clients try again well within this time. */
const FAILURE_MS = 5000;

/** The origin that keeps a change from being published on Redis: each server reads the store for itself. */
const FROM_STORE = { source: "redis" };
/** The origin of this server's own edits. They are stored already, so Hocuspocus has no hooks to run for that. */
const FROM_HERE = { source: "local", skipStoreHooks: true };

interface OpenRoom {
  readonly name: string;
  readonly doc: Y.Doc;
  readonly size: RoomSize;
  /** The rows that `doc` has been given. */
  known: number[];
  /** Rows that cannot be decoded. They are evidence, and are never removed. */
  readonly damaged: Set<number>;
  /** Rows that compaction would save. */
  loose: number;
  /** The store has lost rows that later ones build on, as when the room is deleted while it is open. */
  isDeleted: boolean;
  /** The last read or compaction. They take turns, as each builds on `known`. */
  turn: Promise<unknown>;
}

/** Gives `doc` the rows that have data, and tells of each that fails. */
export function replay(
  room: string,
  rows: readonly StoredUpdate[],
  doc: Y.Doc,
  onFault: (fault: Error, isDecodable: boolean, id: number) => void,
): void {
  for (const { id, data } of rows) {
    if (!data) continue;
    try {
      Y.applyUpdate(doc, data, FROM_STORE);
    } catch (error) {
      onFault(failure(`row ${id} of room "${room}" is damaged`, error), isDecodable(data), id);
    }
  }
}

/** Whether the rows are a whole document, as after another server's compaction. Only edits since a deletion are small. */
function standsAlone(room: string, rows: readonly StoredUpdate[]): boolean {
  if (rows.some(({ bytes }) => bytes >= PART_BYTES / 4)) return true;
  const doc = new Y.Doc();
  replay(room, rows, doc, () => {});
  const isWhole = rows.length > 0 && !doc.store.pendingStructs && !doc.store.pendingDs;
  doc.destroy();
  return isWhole;
}

export function isDecodable(update: Uint8Array): boolean {
  try {
    Y.decodeUpdate(update);
    return true;
  } catch {
    return false;
  }
}

export class UpdateLog {
  readonly #rooms = new Map<Y.Doc, OpenRoom>();
  readonly #compactions = new Set<Promise<unknown>>();
  /** The updates that wait for the next commit. Sharing one commit, they share one sync to disk. */
  #batch: { updates: NewUpdate[]; stored: Promise<void> } | undefined;
  #lastCommit: Promise<unknown> = Promise.resolve();
  /** Of the last commit, if it failed. */
  #lastFailure: { error: unknown; at: number } | undefined;
  #isClosed = false;

  constructor(
    readonly store: Store,
    private readonly maxRoomBytes: number,
    private readonly report: Reporter,
  ) {}

  /** Fills `doc` with all that is stored for the room, and gives the rows. */
  async load(name: string, doc: Y.Doc): Promise<StoredUpdate[]> {
    const rows = await this.store.read(name, []);
    // Only decodable updates are stored, so one that no longer is has lost someone's edit, and the room stays shut.
    // One that merely fails to apply failed in the same way when it arrived, and the room went on.
    replay(name, rows, doc, (fault, isDecodable) => {
      if (!isDecodable) throw fault;
      this.report.fault(fault);
    });
    return rows;
  }

  /** Loads the room, and keeps `doc` in step with the store until it is destroyed. */
  async open(name: string, doc: Y.Doc): Promise<void> {
    const rows = await this.load(name, doc);
    if (this.#isClosed) throw new Error("the server is stopping");
    const size = new RoomSize(doc, this.maxRoomBytes);
    for (const { bytes } of rows) size.grow(bytes);
    const loose = rows.filter(({ bytes }) => bytes < PART_BYTES).length - 1;
    const known = rows.map(({ id }) => id);
    const room: OpenRoom = {
      name,
      doc,
      size,
      known,
      damaged: new Set(),
      loose,
      isDeleted: false,
      turn: Promise.resolve(),
    };
    this.#rooms.set(doc, room);
    doc.on("update", (update) => size.grow(update.length));
    doc.once("destroy", () => {
      this.#rooms.delete(doc);
      if (room.loose > 0) this.#compact(room);
    });
  }

  /** Gives the open rooms what other servers stored and never passed on: they or Redis failed, or there is no Redis. */
  async catchUp(): Promise<void> {
    for (const room of this.#rooms.values()) {
      if (!this.#isClosed) await this.#inTurn(room, () => this.#readInto(room));
      if (room.isDeleted && room.known.length > 0) this.#compact(room);
    }
  }

  /** Stores the update and then applies it. Gives false, and does neither, if the room is too full for it. */
  async append(doc: Y.Doc, data: Uint8Array): Promise<boolean> {
    const room = this.#rooms.get(doc);
    if (!room) throw new Error("the room is closed");
    if (!room.size.reserve(data)) return false;
    this.#batch ??= this.#nextBatch();
    this.#batch.updates.push({ room: room.name, data });
    await this.#batch.stored.finally(() => room.size.release(data));
    this.apply(doc, data);
    if (room.isDeleted) await this.#inTurn(room, () => this.#mergeRows(room));
    else if (++room.loose >= Math.max(COMPACT_AFTER, room.size.bytes / BYTES_PER_ROW)) this.#compact(room);
    return true;
  }

  /** Passes on an update that this server has stored. */
  apply(doc: Y.Doc, data: Uint8Array): void {
    try {
      Y.applyUpdate(doc, data, FROM_HERE);
    } catch (error) {
      this.report.fault(failure(`an edit to room "${this.#rooms.get(doc)?.name}" could not be applied`, error));
    }
    // What waits for an earlier update takes space too, and causes no event.
    if (doc.store.pendingStructs) this.#rooms.get(doc)?.size.grow(data.length);
  }

  /** Fails if edits cannot be stored. A disk that is nearly full may take the probe and no edit, so both count. */
  async probe(): Promise<void> {
    if (this.#lastFailure && performance.now() - this.#lastFailure.at < FAILURE_MS) throw this.#lastFailure.error;
    await this.store.probe();
  }

  bytesOf(doc: Y.Doc): number {
    return this.#rooms.get(doc)?.size.bytes ?? 0;
  }

  /** Also destroys the open documents, whose timers would keep the process alive. */
  async close(): Promise<void> {
    this.#isClosed = true;
    await this.#lastCommit;
    for (const doc of this.#rooms.keys()) doc.destroy();
    await Promise.all(this.#compactions);
    await this.store.close();
  }

  #nextBatch(): { updates: NewUpdate[]; stored: Promise<void> } {
    const updates: NewUpdate[] = [];
    const stored = this.#lastCommit.then(async () => {
      await nextTurn();
      this.#batch = undefined;
      const start = performance.now();
      await this.store.append(updates);
      this.#lastFailure = undefined;
      this.report.stored(updates, (performance.now() - start) / 1000);
    });
    this.#lastCommit = stored.catch((error) => {
      this.#lastFailure = { error, at: performance.now() };
      this.report.fault(failure("could not store edits", error));
    });
    return { updates, stored };
  }

  #inTurn(room: OpenRoom, work: () => Promise<void>): Promise<void> {
    const done = room.turn.then(work);
    room.turn = done.catch(() => {});
    return done;
  }

  /** A damaged row is reported once. Those who are in the room go on without it. */
  async #readInto(room: OpenRoom): Promise<void> {
    const rows = await this.store.read(room.name, room.known);
    replay(room.name, rows, room.doc, (fault, isDecodable, id) => {
      if (!isDecodable) room.damaged.add(id);
      this.report.fault(fault);
    });
    const areAllNew = rows.every(({ data }) => data);
    if (areAllNew && room.doc.store.clients.size > 0) room.isDeleted = !standsAlone(room.name, rows);
    room.known = rows.map(({ id }) => id);
  }

  #compact(room: OpenRoom): void {
    room.loose = 0;
    const compaction = this.#inTurn(room, () => this.#mergeRows(room))
      .catch((error) => this.report.fault(failure(`could not compact room "${room.name}"`, error)))
      .finally(() => this.#compactions.delete(compaction));
    this.#compactions.add(compaction);
  }

  /** Unlike Y.mergeUpdates, a document drops deleted text. Its encoding keeps updates that still wait for others. */
  async #mergeRows(room: OpenRoom): Promise<void> {
    await this.#readInto(room);
    const merged = room.known.filter((id) => !room.damaged.has(id));
    // The room was deleted, and has not been edited since.
    if (merged.length === 0) return;
    const added = await this.store.replace(room.name, merged, encodeInParts(room.doc));
    room.known = [...room.damaged, ...added];
    room.isDeleted = false;
  }
}

// Each room is a log of Yjs updates.
//
// Invariant: an update is in the store before any server applies, relays or acknowledges it. Compaction replaces exactly
// the rows it read by their merger, never by a server's memory, so it is safe beside other writers and compactors.

import { setImmediate as nextTurn } from "node:timers/promises";
import * as Y from "yjs";
import { failure } from "./options.ts";
import type { NewUpdate, Store, StoredUpdate } from "./store.ts";

/** Rows that a room gains before it is compacted while in use. */
const COMPACT_AFTER = 500;

/** The origin that keeps the Redis extension from publishing a change: each server reads the store for itself. */
const FROM_STORE = { source: "redis" };

interface OpenRoom {
  readonly doc: Y.Doc;
  /** The rows that `doc` has been given. */
  known: number[];
  appended: number;
}

export class UpdateLog {
  private readonly rooms = new Map<string, OpenRoom>();
  private readonly compactions = new Map<string, Promise<void>>();
  /** The updates that wait for the next commit. Sharing one commit, they share one sync to disk. */
  private batch: { updates: NewUpdate[]; stored: Promise<void> } | undefined;
  private lastCommit: Promise<unknown> = Promise.resolve();
  private closed = false;

  constructor(
    private readonly store: Store,
    private readonly onError: (error: Error) => void,
  ) {}

  /** Fills `doc` with all that is stored for the room. */
  async open(name: string, doc: Y.Doc): Promise<void> {
    const room: OpenRoom = { doc, known: [], appended: 0 };
    await this.readInto(name, room);
    if (this.closed) throw new Error("the server is stopping");
    room.appended = room.known.length - 1;
    this.rooms.set(name, room);
  }

  /** Gives the open rooms what other servers stored and never passed on, because they or Redis failed. */
  async catchUp(): Promise<void> {
    for (const [name, room] of this.rooms) await this.readInto(name, room);
  }

  /** Resolves when the update is on disk. */
  async append(name: string, data: Uint8Array): Promise<void> {
    this.batch ??= this.nextBatch();
    this.batch.updates.push({ room: name, data });
    await this.batch.stored;
    const room = this.rooms.get(name);
    if (room && ++room.appended >= COMPACT_AFTER) this.compact(name, room);
  }

  /** The room's last client has left. */
  leave(name: string): void {
    const room = this.rooms.get(name);
    this.rooms.delete(name);
    if (room && room.appended > 0) this.compact(name, room);
  }

  /** Also destroys the open documents, whose timers would keep the process alive. */
  async close(): Promise<void> {
    this.closed = true;
    await this.lastCommit;
    for (const [name, { doc }] of this.rooms) {
      this.leave(name);
      doc.destroy();
    }
    await Promise.all(this.compactions.values());
    await this.store.close();
  }

  private nextBatch(): { updates: NewUpdate[]; stored: Promise<void> } {
    const updates: NewUpdate[] = [];
    const stored = this.lastCommit.then(async () => {
      await nextTurn();
      this.batch = undefined;
      await this.store.write(updates, []);
    });
    this.lastCommit = stored.catch((error) => this.onError(failure("could not store edits", error)));
    return { updates, stored };
  }

  private async readInto(name: string, room: OpenRoom): Promise<void> {
    const rows = await this.store.read(name, room.known);
    this.replay(name, rows, room.doc);
    room.known = rows.map(({ id }) => id);
  }

  private replay(name: string, rows: readonly StoredUpdate[], doc: Y.Doc): void {
    for (const { id, data } of rows) {
      if (!data) continue;
      try {
        Y.applyUpdate(doc, data, FROM_STORE);
      } catch (error) {
        const fault = failure(`row ${id} of room "${name}" is damaged`, error);
        // Only decodable updates are stored. One that is no longer is evidence to keep, so the room stays shut.
        // One that merely fails to apply failed in the same way when it arrived, and the room went on.
        if (!isDecodable(data)) throw fault;
        this.onError(fault);
      }
    }
  }

  private compact(name: string, room: OpenRoom): void {
    room.appended = 0;
    const compaction = (this.compactions.get(name) ?? Promise.resolve())
      .then(() => this.mergeRows(name))
      .catch((error) => this.onError(failure(`could not compact room "${name}"`, error)))
      .finally(() => this.compactions.get(name) === compaction && this.compactions.delete(name));
    this.compactions.set(name, compaction);
  }

  private async mergeRows(name: string): Promise<void> {
    const rows = await this.store.read(name, []);
    if (rows.length < 2) return;
    // Unlike Y.mergeUpdates, a document drops deleted text. Its encoding keeps updates that still wait for others.
    const merged = new Y.Doc();
    this.replay(name, rows, merged);
    const removed = rows.map(({ id }) => id);
    await this.store.write([{ room: name, data: Y.encodeStateAsUpdate(merged) }], removed);
  }
}

function isDecodable(update: Uint8Array): boolean {
  try {
    Y.decodeUpdate(update);
    return true;
  } catch {
    return false;
  }
}

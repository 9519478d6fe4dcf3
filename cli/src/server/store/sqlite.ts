// The embedded store. A commit is synced to disk, so it outlives the process and the machine's power.
//
// The driver is synchronous, so SQLite's own wait for a lock would stop every room. It is turned off, and `patiently`
// waits between attempts instead.

import { existsSync, mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import Database from "libsql";
import {
  checkSchemaVersion,
  LOCK_WAIT_MS,
  NO_TABLES,
  SCHEMA_VERSION,
  type Store,
  type StoredRoom,
  type StoreOptions,
} from "./store.ts";

const LONGEST_RETRY_MS = 100;

async function patiently<Result>(database: Database.Database, attempt: () => Result): Promise<Result> {
  const end = performance.now() + LOCK_WAIT_MS;
  for (let pause = 1; ; pause = Math.min(2 * pause, LONGEST_RETRY_MS)) {
    // The driver ends the process if it is used after closing.
    if (!database.open) throw new Error("the database is closed");
    try {
      return attempt();
    } catch (error) {
      const isLocked = /^SQLITE_(BUSY|LOCKED)/.test(String((error as { code?: unknown }).code));
      if (!isLocked || performance.now() > end) throw error;
    }
    await sleep(pause);
  }
}

function transact<Result>(database: Database.Database, work: () => Result): Promise<Result> {
  return patiently(database, () => {
    database.exec("BEGIN IMMEDIATE");
    try {
      const result = work();
      database.exec("COMMIT");
      return result;
    } catch (error) {
      // After some faults, such as a full disk, SQLite has rolled back already, and asking again would hide the cause.
      if (database.inTransaction) database.exec("ROLLBACK");
      throw error;
    }
  });
}

function hasTables(database: Database.Database): boolean {
  if (database.prepare("SELECT 1 FROM sqlite_master WHERE name = 'regraft_schema'").all().length === 0) return false;
  const [schema] = database.prepare("SELECT version FROM regraft_schema").all() as { version: number }[];
  checkSchemaVersion(schema?.version);
  return true;
}

function createTables(database: Database.Database): void {
  database.exec(`
    CREATE TABLE regraft_schema (version INTEGER NOT NULL);
    CREATE TABLE regraft_updates (id INTEGER PRIMARY KEY AUTOINCREMENT, room TEXT NOT NULL, data BLOB NOT NULL);
    CREATE INDEX regraft_updates_by_room ON regraft_updates (room, id);
    INSERT INTO regraft_schema VALUES (${SCHEMA_VERSION});
  `);
}

export async function openSqlite(file: string, { mustExist }: StoreOptions): Promise<Store> {
  if (mustExist && !existsSync(file)) throw new Error("there is no such file");
  if (file !== ":memory:") mkdirSync(dirname(file), { recursive: true });
  const database = new Database(file);
  try {
    database.exec("PRAGMA busy_timeout = 0");
    if (!(await patiently(database, () => hasTables(database)))) {
      if (mustExist) throw new Error(NO_TABLES);
      // Another server may have made them meanwhile.
      await transact(database, () => hasTables(database) || createTables(database));
    }
    if (!mustExist) await patiently(database, () => database.exec("PRAGMA journal_mode = WAL"));
    database.exec("PRAGMA synchronous = FULL");
  } catch (error) {
    database.close();
    throw error;
  }

  const select = database.prepare(`
    SELECT id, length(data) AS bytes,
      CASE WHEN id IN (SELECT value FROM json_each(?)) THEN NULL ELSE CAST(data AS BLOB) END AS data
    FROM regraft_updates WHERE room = ? ORDER BY id
  `);
  const insert = database.prepare("INSERT INTO regraft_updates (room, data) VALUES (?, ?)");
  const remove = database.prepare("DELETE FROM regraft_updates WHERE id = ?");
  const add = (room: string, { buffer, byteOffset, length }: Uint8Array): number =>
    Number(insert.run([room, Buffer.from(buffer, byteOffset, length)]).lastInsertRowid);

  return {
    async read(room, known) {
      const rows = await patiently(database, () => select.all([JSON.stringify(known), room]));
      return (rows as { id: number; bytes: number; data: ArrayBuffer | null }[]).map(({ id, bytes, data }) => ({
        id,
        bytes,
        data: data && new Uint8Array(data),
      }));
    },
    append: (updates) =>
      transact(database, () => {
        for (const { room, data } of updates) add(room, data);
      }),
    replace: (room, removed, added) =>
      transact(database, () => {
        for (const id of removed) remove.run([id]);
        return Array.from(added, (data) => add(room, data));
      }),
    create: (room, added) =>
      transact(database, () => {
        if (database.prepare("SELECT 1 FROM regraft_updates WHERE room = ? LIMIT 1").all([room]).length > 0)
          return false;
        for (const data of added) add(room, data);
        return true;
      }),
    remove: (room) =>
      transact(database, () => database.prepare("DELETE FROM regraft_updates WHERE room = ?").run([room]).changes > 0),
    async list() {
      const query = `
        SELECT room, count(*) AS rows, sum(length(data)) AS bytes FROM regraft_updates GROUP BY room ORDER BY room
      `;
      return (await patiently(database, () => database.prepare(query).all())) as StoredRoom[];
    },
    probe: () =>
      transact(database, () => {
        // Real rows count from 1.
        database.exec("INSERT INTO regraft_updates VALUES (0, '', x''); DELETE FROM regraft_updates WHERE id = 0");
      }),
    async close() {
      // Leaves everything in the one file, unless another program is using it.
      if (!mustExist) database.exec("PRAGMA wal_checkpoint(TRUNCATE)");
      database.close();
    },
  };
}

// The embedded store. A commit is synced to disk, so it outlives the process and the machine's power.

import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import Database from "libsql";
import { checkSchemaVersion, SCHEMA_VERSION, type Store } from "./store.ts";

function prepareTables(database: Database.Database): void {
  database.exec("CREATE TABLE IF NOT EXISTS regraft_schema (version INTEGER NOT NULL)");
  const [schema] = database.prepare("SELECT version FROM regraft_schema").all() as { version: number }[];
  if (schema) {
    checkSchemaVersion(schema.version);
    return;
  }
  database.exec(`
    CREATE TABLE regraft_updates (id INTEGER PRIMARY KEY AUTOINCREMENT, room TEXT NOT NULL, data BLOB NOT NULL);
    CREATE INDEX regraft_updates_by_room ON regraft_updates (room, id);
    INSERT INTO regraft_schema VALUES (${SCHEMA_VERSION});
  `);
}

export function openSqlite(file: string): Store {
  if (file !== ":memory:") mkdirSync(dirname(file), { recursive: true });
  const database = new Database(file);
  try {
    database.exec("PRAGMA busy_timeout = 5000");
    database.transaction(() => prepareTables(database)).immediate();
    database.exec("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL");
  } catch (error) {
    database.close();
    throw error;
  }
  const select = database.prepare(`
    SELECT id, CASE WHEN id IN (SELECT value FROM json_each(?)) THEN NULL ELSE data END AS data
    FROM regraft_updates WHERE room = ? ORDER BY id
  `);
  const insert = database.prepare("INSERT INTO regraft_updates (room, data) VALUES (?, ?)");
  const remove = database.prepare("DELETE FROM regraft_updates WHERE id = ?");
  return {
    async read(room, known) {
      const rows = select.all([JSON.stringify(known), room]) as { id: number; data: ArrayBuffer | null }[];
      return rows.map(({ id, data }) => ({ id, data: data && new Uint8Array(data) }));
    },
    async write(added, removed) {
      database
        .transaction(() => {
          for (const id of removed) remove.run([id]);
          for (const { room, data } of added) insert.run([room, Buffer.from(data)]);
        })
        .immediate();
    },
    async close() {
      // Leaves everything in the one file, so that a stopped server's file can be copied alone.
      database.exec("PRAGMA wal_checkpoint(TRUNCATE)");
      database.close();
    },
  };
}

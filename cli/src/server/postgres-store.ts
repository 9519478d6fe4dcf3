// The shared store. Every read and write is one statement, so servers need no locks between them once it is set up.

import pg from "pg";
import { failure } from "./options.ts";
import { checkSchemaVersion, SCHEMA_VERSION, type Store } from "./store.ts";

const TIMEOUT_MS = 15_000;

async function prepareTables(client: pg.PoolClient): Promise<void> {
  // Servers that start together take turns.
  await client.query(`
    BEGIN;
    SELECT pg_advisory_xact_lock(hashtext('regraft_schema'));
    CREATE TABLE IF NOT EXISTS regraft_schema (version integer NOT NULL);
  `);
  const [schema] = (await client.query<{ version: number }>("SELECT version FROM regraft_schema")).rows;
  if (schema) checkSchemaVersion(schema.version);
  else {
    await client.query(`
      CREATE TABLE regraft_updates (
        id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY, room text NOT NULL, data bytea NOT NULL
      );
      CREATE INDEX regraft_updates_by_room ON regraft_updates (room, id);
      INSERT INTO regraft_schema VALUES (${SCHEMA_VERSION});
    `);
  }
  await client.query("COMMIT");
}

export async function openPostgres(url: string, onError: (error: Error) => void): Promise<Store> {
  const pool = new pg.Pool({ connectionString: url, connectionTimeoutMillis: TIMEOUT_MS, query_timeout: TIMEOUT_MS });
  pool.on("error", (error) => onError(failure("lost a connection to the database", error)));
  try {
    const client = await pool.connect();
    await prepareTables(client).finally(() => client.release());
  } catch (error) {
    await pool.end();
    throw error;
  }
  return {
    async read(room, known) {
      const { rows } = await pool.query<{ id: string; data: Buffer | null }>(
        `SELECT id, CASE WHEN id = ANY($1::bigint[]) THEN NULL ELSE data END AS data
         FROM regraft_updates WHERE room = $2 ORDER BY id`,
        [known, room],
      );
      return rows.map(({ id, data }) => ({ id: Number(id), data }));
    },
    async write(added, removed) {
      await pool.query(
        `WITH removed AS (DELETE FROM regraft_updates WHERE id = ANY($1::bigint[]))
         INSERT INTO regraft_updates (room, data) SELECT * FROM unnest($2::text[], $3::bytea[])`,
        [removed, added.map(({ room }) => room), added.map(({ data }) => Buffer.from(data))],
      );
    },
    close: () => pool.end(),
  };
}

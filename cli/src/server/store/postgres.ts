// The shared store. Servers need no locks between them to read, append and compact.

import pg from "pg";
import { failure } from "../options.ts";
import { checkSchemaVersion, LOCK_WAIT_MS, NO_TABLES, SCHEMA_VERSION, type Store, type StoreOptions } from "./store.ts";

const STATEMENT_MS = 30_000;
const CONNECT_MS = 15_000;
const POOL_SIZE = 10;

// PostgreSQL must be the one to give up: a backend that waits for a lock does not notice that its client has left, and
// the pool would open another. The limits are set in each transaction, as PgBouncer refuses them on connecting.
const BEGIN = `
  BEGIN;
  SET LOCAL lock_timeout = ${LOCK_WAIT_MS};
  SET LOCAL statement_timeout = ${STATEMENT_MS};
  SET LOCAL idle_in_transaction_session_timeout = ${STATEMENT_MS};
`;

async function transact<Result>(pool: pg.Pool, work: (client: pg.PoolClient) => Promise<Result>): Promise<Result> {
  const client = await pool.connect();
  // A lost connection fails the query too, and an error event without a listener would end the process.
  const ignore = (): void => {};
  client.on("error", ignore);
  let isSound = true;
  try {
    await client.query(BEGIN);
    const result = await work(client);
    await client.query("COMMIT");
    return result;
  } catch (error) {
    isSound = error instanceof pg.DatabaseError && (await client.query("ROLLBACK").then(Boolean, () => false));
    throw error;
  } finally {
    client.release(!isSound);
    if (isSound) client.off("error", ignore);
  }
}

/** Tables that exist are only read, so a role needs the right to create them just once. */
async function prepareTables(client: pg.PoolClient, mustExist?: boolean): Promise<void> {
  // Servers that start together take turns.
  await client.query("SELECT pg_advisory_xact_lock(hashtext('regraft_schema'))");
  const found = await client.query(
    "SELECT 1 FROM pg_tables WHERE tablename = 'regraft_schema' AND schemaname = current_schema()",
  );
  const isVisible = found.rowCount || (await client.query("SELECT to_regclass('regraft_schema') AS id")).rows[0].id;
  if (isVisible) return checkSchemaVersion((await client.query("SELECT version FROM regraft_schema")).rows[0]?.version);
  if (mustExist) throw new Error(NO_TABLES);
  await client.query(`
    CREATE TABLE regraft_schema (version integer NOT NULL);
    CREATE TABLE regraft_updates (
      id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY, room text NOT NULL, data bytea NOT NULL
    );
    CREATE INDEX regraft_updates_by_room ON regraft_updates (room, id);
    INSERT INTO regraft_schema VALUES (${SCHEMA_VERSION});
  `);
}

const bufferOf = ({ buffer, byteOffset, length }: Uint8Array): Buffer => Buffer.from(buffer, byteOffset, length);

/** One statement a row: in an array, the driver would spell the bytes out as text. */
async function insert(client: pg.PoolClient, room: string, added: Iterable<Uint8Array>): Promise<number[]> {
  const ids: number[] = [];
  for (const data of added) {
    const query = "INSERT INTO regraft_updates (room, data) VALUES ($1, $2) RETURNING id";
    ids.push(Number((await client.query(query, [room, bufferOf(data)])).rows[0].id));
  }
  return ids;
}

const removeRows = (client: pg.PoolClient, ids: readonly number[]): Promise<unknown> =>
  client.query("DELETE FROM regraft_updates WHERE id = ANY($1::bigint[])", [ids]);

export async function openPostgres(url: string, { mustExist, onError }: StoreOptions): Promise<Store> {
  const pool = new pg.Pool({
    connectionString: url,
    max: POOL_SIZE,
    connectionTimeoutMillis: CONNECT_MS,
    // Only for a database that has fallen silent.
    query_timeout: STATEMENT_MS + LOCK_WAIT_MS,
  });
  pool.on("error", (error) => onError(failure("lost a connection to the database", error)));
  try {
    await transact(pool, (client) => prepareTables(client, mustExist));
  } catch (error) {
    await pool.end();
    throw error;
  }
  const query = <Row extends pg.QueryResultRow>(text: string, values: unknown[] = []): Promise<pg.QueryResult<Row>> =>
    transact(pool, (client) => client.query<Row>(text, values));

  return {
    async read(room, known) {
      const { rows } = await query<{ id: string; bytes: number; data: Buffer | null }>(
        `SELECT id, length(data) AS bytes, CASE WHEN id = ANY($1::bigint[]) THEN NULL ELSE data END AS data
         FROM regraft_updates WHERE room = $2 ORDER BY id`,
        [known, room],
      );
      return rows.map((row) => ({ ...row, id: Number(row.id) }));
    },
    async append(updates) {
      await query("INSERT INTO regraft_updates (room, data) SELECT * FROM unnest($1::text[], $2::bytea[])", [
        updates.map(({ room }) => room),
        updates.map(({ data }) => bufferOf(data)),
      ]);
    },
    replace: (room, removed, added) =>
      transact(pool, async (client) => {
        await removeRows(client, removed);
        return insert(client, room, added);
      }),
    create: (room, added) =>
      transact(pool, async (client) => {
        await client.query("SELECT pg_advisory_xact_lock(hashtext('regraft_updates'), hashtext($1))", [room]);
        if ((await client.query("SELECT 1 FROM regraft_updates WHERE room = $1 LIMIT 1", [room])).rowCount)
          return false;
        await insert(client, room, added);
        return true;
      }),
    remove: async (room) => Boolean((await query("DELETE FROM regraft_updates WHERE room = $1", [room])).rowCount),
    async list() {
      const { rows } = await query<{ room: string; rows: string; bytes: string }>(
        `SELECT room, count(*) AS rows, sum(length(data)) AS bytes
         FROM regraft_updates GROUP BY room ORDER BY room COLLATE "C"`,
      );
      return rows.map(({ room, rows, bytes }) => ({ room, rows: Number(rows), bytes: Number(bytes) }));
    },
    async probe() {
      await transact(pool, async (client) => removeRows(client, await insert(client, "", [new Uint8Array()])));
    },
    close: () => pool.end(),
  };
}

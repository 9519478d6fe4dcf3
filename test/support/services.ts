// The Redis and PostgreSQL that `.ci/services` starts.
import { randomUUID } from "node:crypto";
import pg from "pg";
import { onCleanUp } from "./collaboration.ts";

export const { REGRAFT_TEST_REDIS: redis, REGRAFT_TEST_DATABASE: postgres } = process.env;
export const haveServices = redis && postgres;
if (!haveServices) {
  console.warn("Skipping the Redis and PostgreSQL tests: `source .ci/services` starts both and sets their variables.");
}

/** A schema of its own, so that the servers start from nothing and leave nothing. */
export async function scratchSchema() {
  const schema = `test_${randomUUID().replaceAll("-", "")}`;
  const url = new URL(postgres);
  url.searchParams.set("options", `-c search_path=${schema}`);
  const admin = new pg.Client(url.href);
  await admin.connect();
  await admin.query(`CREATE SCHEMA ${schema}`);
  onCleanUp(() => admin.query(`DROP SCHEMA ${schema} CASCADE`).then(() => admin.end()));
  return { admin, schema, database: url.href, flags: ["--database", url.href] };
}

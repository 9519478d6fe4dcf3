// Picks the store for an address. Each one's driver is loaded only if it is used.

import { failure, isPostgres } from "../options.ts";
import type { Store, StoreOptions } from "./store.ts";

/** A URL may hold a password, so it is never repeated. */
export function nameOf(database: string): string {
  return isPostgres(database) ? "the PostgreSQL database" : database;
}

export async function openStore(database: string, options: StoreOptions): Promise<Store> {
  try {
    if (isPostgres(database)) return await (await import("./postgres.ts")).openPostgres(database, options);
    return await (await import("./sqlite.ts")).openSqlite(database, options);
  } catch (error) {
    throw failure(`could not open ${nameOf(database)}`, error);
  }
}

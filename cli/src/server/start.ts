// The way into the server. Its packages are optional, so nothing that imports one is loaded before they are found.

import { createRequire } from "node:module";
import { type CollaborationServer, DEFAULTS, isPostgres, readOptions, type ServerOptions } from "./options.ts";

function isInstalled(name: string): boolean {
  try {
    // y-protocols has no main module.
    createRequire(import.meta.url).resolve(name === "y-protocols" ? "y-protocols/sync" : name);
    return true;
  } catch {
    return false;
  }
}

export function requirePackages(names: readonly string[], who = "the server"): void {
  const missing = names.filter((name) => !isInstalled(name));
  if (missing.length > 0) {
    throw new Error(`${who} needs packages that are not installed. Run: npm install ${missing.join(" ")}`);
  }
}

export function driverFor(database: string): string {
  return isPostgres(database) ? "pg" : "libsql";
}

export function packagesFor({ database = DEFAULTS.database, redis, metrics }: ServerOptions): string[] {
  const extras = [...(redis ? ["@hocuspocus/extension-redis"] : []), ...(metrics ? ["prom-client"] : [])];
  return ["@hocuspocus/server", "yjs", "y-protocols", "ws", driverFor(database), ...extras];
}

/**
 * Starts a collaboration server for Hocuspocus providers. The server stores each edit before it acknowledges the edit.
 *
 * The promise is rejected if an option is invalid, a required package is missing, or the port, the database or Redis is
 * unavailable. The error's message names the cause.
 */
export async function startServer(options: ServerOptions = {}): Promise<CollaborationServer> {
  const settings = readOptions(options);
  requirePackages(packagesFor(settings));
  const { listen } = await import("./listen.ts");
  return listen(settings);
}

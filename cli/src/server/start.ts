// The way into the server. Its packages are optional, so nothing that imports one is loaded before they are found.

import { createRequire } from "node:module";
import { type CollaborationServer, isPostgres, readOptions, type ServerOptions, type Settings } from "./options.ts";

function isInstalled(name: string): boolean {
  try {
    // y-protocols has no main module.
    createRequire(import.meta.url).resolve(name === "y-protocols" ? "y-protocols/sync" : name);
    return true;
  } catch {
    return false;
  }
}

function packagesFor({ database, redis }: Settings): string[] {
  const store = isPostgres(database) ? "pg" : "libsql";
  return ["@hocuspocus/server", "yjs", "y-protocols", "ws", store, ...(redis ? ["@hocuspocus/extension-redis"] : [])];
}

/**
 * Starts a collaboration server for Hocuspocus providers. It stores each edit before it acknowledges it.
 * Rejects, naming the cause, if an option is faulty, a package is missing, or the port, database or Redis cannot be had.
 */
export async function startServer(options: ServerOptions = {}): Promise<CollaborationServer> {
  const settings = readOptions(options);
  const missing = packagesFor(settings).filter((name) => !isInstalled(name));
  if (missing.length > 0) {
    throw new Error(`the server needs packages that are not installed. Run: npm install ${missing.join(" ")}`);
  }
  const { listen } = await import("./listen.ts");
  return listen(settings);
}

// `npm start`: the playground and its collaboration server, on one port of loopback.

import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { readPort } from "@regraft/cli/flags";
import { program } from "commander";
import { type CollaborationServer, type ServerOptions, startServer } from "regraft/server";
import { buildSite } from "./site.ts";

const USUAL_PORT = 4747;
const DATA = fileURLToPath(new URL("../../data", import.meta.url));

function isPortTaken(error: unknown): boolean {
  return error instanceof Error && (error.cause as NodeJS.ErrnoException | undefined)?.code === "EADDRINUSE";
}

/** A port that was asked for is that port or nothing. The usual one gives way to any that is free. */
async function listen(options: ServerOptions): Promise<CollaborationServer> {
  const port = options.port ?? USUAL_PORT;
  try {
    return await startServer({ ...options, port });
  } catch (error) {
    if (!isPortTaken(error)) throw error;
    if (options.port !== undefined)
      throw new Error(`port ${port} is in use. For a free one, run: npm start -- --port 0`);
    console.log(`Port ${port} is in use, so the playground takes a free one.`);
    return startServer({ ...options, port: 0 });
  }
}

async function start({ port, database }: Pick<ServerOptions, "port" | "database">): Promise<void> {
  if (database === undefined) mkdirSync(DATA, { recursive: true });
  const onRequest = await buildSite();
  const server = await listen({ port, database: database ?? join(DATA, "playground.sqlite"), onRequest });
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => void server.close());
  console.log(`\nThe Regraft playground is at http://127.0.0.1:${server.port}/\nPress Ctrl-C to stop it.`);
}

await program
  .name("npm start --")
  .description("Serves the playground and its collaboration server on loopback.")
  .option("--port <number>", `the port; 0 takes a free one (default: ${USUAL_PORT}, or else a free one)`, readPort)
  .option("--database <file>", "where rooms are kept, or :memory: (default: demo/data/playground.sqlite)")
  .action(start)
  .parseAsync()
  .catch((error: Error) => program.error(`The playground could not start: ${error.message}`));

// `regraft serve`: the collaboration server, until a signal stops it.

import { type Status, SUCCESS } from "../failure.ts";
import type { Logger, ServerOptions } from "../server/options.ts";
import { packagesFor, requirePackages, startServer } from "../server/start.ts";
import { print } from "../terminal/output.ts";

interface ServeFlags extends Omit<ServerOptions, "origins"> {
  readonly origin?: string[];
  readonly log: "text" | "json";
}

const PARENT_CHECK_MS = 250;

export async function run({ origin, log, ...options }: ServeFlags): Promise<Status> {
  const parent = process.ppid;
  const logger = log === "json" ? await jsonLogger(options) : undefined;
  const server = await startServer({ ...options, origins: origin, logger });
  const signal = nextSignal(parent);
  if (!logger) await print(`Listening on ${server.url}\n`);
  await signal;
  await server.close();
  return SUCCESS;
}

async function jsonLogger(options: ServerOptions): Promise<Logger> {
  requirePackages([...packagesFor(options), "pino"]);
  const { pino } = await import("pino");
  return pino<never>({ formatters: { level: (level) => ({ level }) } });
}

/** Whether npx or an npm script waits for this process, with a shell in between. */
function isRunByNpm(): boolean {
  return /^(?:[^&]*&&)*\s*(?:\w+=\S*\s+)*['"]?regraft\b[^&]*$/.test(process.env.npm_lifecycle_script ?? "");
}

function nextSignal(parent: number): Promise<void> {
  return new Promise((resolve) => {
    // npm passes a signal on to its shell alone, which ends and leaves the server behind.
    const watch = isRunByNpm() ? setInterval(() => process.ppid !== parent && stop(), PARENT_CHECK_MS) : undefined;
    const stop = (): void => {
      // A second signal ends the process at once, which loses nothing that was acknowledged.
      process.off("SIGINT", stop).off("SIGTERM", stop);
      clearInterval(watch);
      resolve();
    };
    process.on("SIGINT", stop).on("SIGTERM", stop);
  });
}

// `regraft serve`: the collaboration server, until a signal stops it.

import { type Status, SUCCESS } from "../failure.ts";
import type { ServerOptions } from "../server/options.ts";
import { startServer } from "../server/start.ts";
import { print } from "../terminal/output.ts";

interface ServeFlags extends Omit<ServerOptions, "origins"> {
  readonly origin?: string[];
}

export async function run({ origin, ...options }: ServeFlags): Promise<Status> {
  const server = await startServer({ ...options, origins: origin });
  const signal = nextSignal();
  await print(`Listening on ${server.url}\n`);
  await signal;
  await server.close();
  return SUCCESS;
}

function nextSignal(): Promise<void> {
  return new Promise((resolve) => {
    const stop = (): void => {
      // A second signal ends the process at once, which loses nothing that was acknowledged.
      process.off("SIGINT", stop).off("SIGTERM", stop);
      resolve();
    };
    process.on("SIGINT", stop).on("SIGTERM", stop);
  });
}

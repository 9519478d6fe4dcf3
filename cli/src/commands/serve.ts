// `regraft serve`: the collaboration server, until a signal stops it.

import { type Command, InvalidArgumentError, Option } from "commander";
import { DEFAULTS, type ServerOptions } from "../server/options.ts";
import { startServer } from "../server/start.ts";

type Flags = Omit<ServerOptions, "origins"> & { readonly origin?: string[] };

function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("It must be a whole number.");
  return Number(text);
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

async function serve({ origin, ...options }: Flags): Promise<void> {
  const server = await startServer({ ...options, origins: origin });
  const signal = nextSignal();
  console.log(`Listening on ${server.url}`);
  await signal;
  await server.close();
}

export function addServeCommand(program: Command): void {
  const database = `a SQLite file or a postgres:// URL (default: "${DEFAULTS.database}")`;
  program
    .command("serve")
    .description("run the collaboration server")
    .option("--host <address>", "the address to bind; any but loopback needs a token", DEFAULTS.host)
    .option("--port <number>", "the port; 0 takes a free one", wholeNumber, DEFAULTS.port)
    .addOption(new Option("--database <file-or-url>", database).env("REGRAFT_DATABASE"))
    .addOption(
      new Option("--redis <url>", "act as one with the servers on this Redis and database").env("REGRAFT_REDIS"),
    )
    .addOption(new Option("--token <secret>", "a secret that every client must present").env("REGRAFT_TOKEN"))
    .option("--origin <origins...>", "further origins whose pages may connect, such as https://app.example")
    .option("--max-message-bytes <number>", "the largest message taken", wholeNumber, DEFAULTS.maxMessageBytes)
    .option(
      "--max-messages-per-second <number>",
      "the limit for each socket",
      wholeNumber,
      DEFAULTS.maxMessagesPerSecond,
    )
    .action(serve);
}

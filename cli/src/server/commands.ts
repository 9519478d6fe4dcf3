// The options and help of `regraft serve` and `regraft rooms`. A command's code is loaded only when it runs.

import { type Command, Option } from "commander";
import { formatOption, readCount, readPort } from "../flags.ts";
import { examples, running } from "../subcommand.ts";
import { DEFAULTS } from "./options.ts";

function databaseOption(): Option {
  const help = `a SQLite file or a postgres:// URL (default: "${DEFAULTS.database}")`;
  return new Option("--database <file-or-url>", help).env("REGRAFT_DATABASE");
}

export function addServe(program: Command): void {
  const { host, port, maxMessageBytes, maxMessagesPerSecond, maxConnections, maxRoomBytes } = DEFAULTS;
  const log = "json writes a record for each event to standard output, and needs pino";
  program
    .command("serve")
    .description("run the collaboration server")
    .option("--host <address>", "the address to bind; any but loopback needs a token", host)
    .option("--port <number>", "the port; 0 takes a free one", readPort, port)
    .addOption(databaseOption())
    .addOption(
      new Option("--redis <url>", "act as one with the servers on this Redis and database").env("REGRAFT_REDIS"),
    )
    .addOption(new Option("--token <secret>", "a secret that every client must present").env("REGRAFT_TOKEN"))
    .option("--origin <origins...>", "further origins whose pages may connect, such as https://app.example")
    .option("--max-message-bytes <number>", "the largest message taken", readCount, maxMessageBytes)
    .option("--max-messages-per-second <number>", "a socket's further messages wait", readCount, maxMessagesPerSecond)
    .option("--max-connections <number>", "the most open sockets", readCount, maxConnections)
    .option("--max-room-bytes <number>", "a room of this size takes only deletions", readCount, maxRoomBytes)
    .option("--metrics", "serve Prometheus metrics at /metrics; needs prom-client")
    .addOption(new Option("--log <format>", log).choices(["text", "json"]).default("text"))
    .addHelpText(
      "after",
      examples(
        "regraft serve --port 8080 --database rooms.sqlite",
        "REGRAFT_TOKEN=secret regraft serve --host 0.0.0.0 --origin https://app.example",
      ),
    )
    .action(running(() => import("../commands/serve.ts")));
}

export function addRooms(program: Command): void {
  const load = (): Promise<typeof import("../commands/rooms.ts")> => import("../commands/rooms.ts");
  const rooms = program
    .command("rooms")
    .description("list, export, delete or back up the collaboration server's rooms")
    .addHelpText(
      "after",
      examples(
        "regraft rooms list --database rooms.sqlite",
        "regraft rooms export minutes --text code",
        "regraft rooms backup monday.sqlite",
      ),
    );
  const add = (usage: string, description: string): Command =>
    rooms.command(usage).description(description).addOption(databaseOption());
  const format = new Option("--format <format>", "yjs is one binary update").choices(["json", "yjs"]).default("json");

  add("list", "list the rooms and their sizes")
    .addOption(formatOption())
    .action(running(async () => ({ run: (await load()).list })));
  add("export <room>", "print what a room holds")
    .addOption(format)
    .addOption(new Option("--text <name>", "print only this text, as it is").conflicts("format"))
    .action(running(async () => ({ run: (await load()).exportRoom })));
  add("delete <rooms...>", "delete rooms for good").action(running(async () => ({ run: (await load()).remove })));
  add("backup <target>", "copy all rooms to a new SQLite file, or to an empty database at a postgres:// URL").action(
    running(async () => ({ run: (await load()).backUp })),
  );
}

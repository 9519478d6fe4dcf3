// `regraft lsp`: the language server, on standard input and output.

import { type Status, SUCCESS } from "../failure.ts";
import { openChannel } from "../lsp/channel.ts";
import { Languages, type ServerFlags } from "../lsp/languages.ts";
import { serveLanguages } from "../lsp/server.ts";
import { showNote } from "../terminal/output.ts";

export async function run(flags: ServerFlags): Promise<Status> {
  const languages = await Languages.load(flags);
  if (process.stdin.isTTY) showNote("Waiting for LSP messages. This command is for an editor to start.");
  serveLanguages(openChannel(), languages);
  return SUCCESS;
}

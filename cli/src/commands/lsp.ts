// `regraft lsp`: the language server, on standard input and output.

import type { Language } from "@regraft/core/api";
import { type Status, SUCCESS } from "../failure.ts";
import { BUNDLED, bundledFor, bundledNamed } from "../languages/bundled.ts";
import { chosenLanguage, type LanguageFlags } from "../languages/chosen.ts";
import { openChannel } from "../lsp/channel.ts";
import type { LanguageFor } from "../lsp/documents.ts";
import { serveLanguages } from "../lsp/server.ts";
import { showNote } from "../terminal/output.ts";

export async function run(flags: LanguageFlags): Promise<Status> {
  const chosen = await chosenLanguage(flags);
  const languageFor = chosen ? (): Language => chosen : await bundledLanguages();
  if (process.stdin.isTTY) showNote("Waiting for LSP messages. This command is for an editor to start.");
  serveLanguages(openChannel(), languageFor);
  return SUCCESS;
}

/** All are loaded ahead, so that no message waits for one while the next is handled. */
async function bundledLanguages(): Promise<LanguageFor> {
  const loaded = await Promise.all(BUNDLED.map(({ load }) => load()));
  return (uri, languageId) => {
    const bundled = bundledNamed(languageId) ?? bundledFor(uri);
    return bundled && loaded[BUNDLED.indexOf(bundled)];
  };
}

// `npm run tour`: types a statement into a file's text, and prints what each keystroke does.

import { relative, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { COULD_NOT_RUN } from "@regraft/cli/failure";
import { readText } from "@regraft/cli/files/disk";
import { BUNDLED_NAMES, bundledFor } from "@regraft/cli/languages/bundled";
import { chosenLanguage } from "@regraft/cli/languages/chosen";
import { print, showFailure } from "@regraft/cli/terminal/output";
import { program } from "commander";
import { parse } from "regraft";
import { narrate } from "./narrate.ts";

const SAMPLE = fileURLToPath(new URL("../../samples/orchard.lua", import.meta.url));
const KEYSTROKE_MS = 220;

async function tour(named: string | undefined, flags: { language?: string }): Promise<void> {
  // npm runs scripts in the package's folder, but a name is meant from where the user stands.
  process.chdir(resolve(process.env.INIT_CWD ?? "."));
  const file = named ?? relative(".", SAMPLE);
  const { text } = await readText(file);
  const language = (await chosenLanguage(flags)) ?? (await bundledFor(file)?.load());
  if (!language) throw new Error(`${file}: no extension tells its language; give --language (${BUNDLED_NAMES})`);
  for (const part of narrate(file, parse(language, text))) {
    await print(part);
    if (process.stdout.isTTY) await sleep(KEYSTROKE_MS);
  }
}

// `print` hears of a reader that has gone away; unheard, the stream's own event would end the process.
process.stdout.on("error", () => {});

await program
  .name("npm run tour --")
  .description("Types a statement into a file's text, in memory, and prints what each keystroke does.")
  .argument("[file]", "the file; a Lua sample by default")
  .option("--language <name>", `${BUNDLED_NAMES} (default: by the extension)`)
  .action(tour)
  .parseAsync()
  .catch((error: unknown) => {
    showFailure(error);
    process.exitCode = COULD_NOT_RUN;
  });

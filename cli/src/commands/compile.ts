// `regraft compile`: a grammar as a typed ES module.

import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, extname, join, relative, resolve } from "node:path";
import { withStatistics } from "@regraft/completion/statistics/statistics";
import type { Language } from "@regraft/core/api";
import { isGenerated, languageDeclaration, languageModule, listConflicts } from "@regraft/core/compiler";
import { FileFailure, failureOf, type Status, SUCCESS } from "../failure.ts";
import { readText, saveGenerated } from "../files/disk.ts";
import { type AntlrFlags, loadGrammarFile } from "../languages/grammar-file.ts";
import { counted, print, printAll, printableLines, showNote } from "../terminal/output.ts";

interface CompileFlags extends AntlrFlags {
  readonly output?: string;
  readonly name?: string;
  readonly stats?: string;
  readonly conflicts?: boolean;
}

export async function run(grammar: string, flags: CompileFlags): Promise<Status> {
  const stem = basename(grammar, extname(grammar));
  const { output = join(dirname(grammar), `${stem}.js`), name = identifierFor(stem) } = flags;
  if (output !== "-" && !/\.m?[jt]s$/.test(output)) {
    throw new FileFailure(`${output}: the module's name must end in .js, .mjs, .ts or .mts`);
  }
  const plain = await loadGrammarFile(grammar, flags);
  const language = flags.stats === undefined ? plain : await withStatisticsFrom(flags.stats, plain);
  if (flags.conflicts) await printConflicts(language);
  if (flags.conflicts && flags.output === undefined) return SUCCESS;

  if (output === "-") await print(languageModule(language, name));
  else {
    const files = filesFor(language, name, output);
    saveGenerated(files, isGenerated);
    showNote(`Wrote ${[...files.keys()].join(" and ")}; the export is called ${name}`);
    const manifest = output.endsWith(".js") && commonJsManifestOver(output);
    if (manifest)
      showNote(
        `${manifest}: warning: its type is "commonjs", so Node cannot import this module; give --output ${output.replace(/js$/, "mjs")}`,
      );
  }
  return SUCCESS;
}

/** `search-filter` gives `searchFilter`. */
function identifierFor(stem: string): string {
  const name = stem.replace(/[^\p{ID_Continue}]+(.?)/gu, (_, next: string) => next.toUpperCase());
  return /^\p{ID_Start}/u.test(name) ? name : `_${name}`;
}

/** The nearest package.json, if it makes `.js` files CommonJS, as that of `npm init` does. */
function commonJsManifestOver(file: string): string | undefined {
  for (let path = resolve(file); path !== dirname(path); path = dirname(path)) {
    const manifest = join(dirname(path), "package.json");
    if (!existsSync(manifest)) continue;
    return /"type"\s*:\s*"commonjs"/.test(readFileSync(manifest, "utf8")) ? relative(".", manifest) : undefined;
  }
  return undefined;
}

async function withStatisticsFrom(file: string, language: Language): Promise<Language> {
  const { text } = await readText(file);
  try {
    return withStatistics(language, JSON.parse(text));
  } catch (error) {
    throw failureOf(file, error instanceof SyntaxError ? "this is not a file that regraft stats wrote" : error);
  }
}

async function printConflicts(language: Language): Promise<void> {
  const conflicts = listConflicts(language);
  await printAll(conflicts.map(({ message }) => `${printableLines(message)}\n\n`));
  await print(conflicts.length > 0 ? `${counted(conflicts.length, "conflict")}\n` : "No conflicts\n");
}

function filesFor(language: Language, name: string, output: string): Map<string, string> {
  const typed = output.endsWith("ts");
  const files = new Map([[output, languageModule(language, name, { typed, withNodes: true })]]);
  return typed ? files : files.set(output.replace(/(m?)js$/, "d.$1ts"), languageDeclaration(name, language));
}

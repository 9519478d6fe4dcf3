// Compiles src/NAME.grammar to generated/NAME.ts: every grammar, or those named as arguments.
// A module is replaced whole or not at all, and a faulty grammar does not hold up the others.

import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { basename, join, relative } from "node:path";
import { withStatistics } from "@regraft/completion/statistics/statistics";
import { compileGrammar, languageModule } from "@regraft/core/compiler";

const SOURCES = join(import.meta.dirname, "src");
const GENERATED = join(import.meta.dirname, "generated");
const CORE = join(import.meta.dirname, "../core/src");

/** The code whose changes make every module stale. */
const TOOLS = [
  import.meta.filename,
  join(CORE, "runtime/language/language-data.ts"),
  join(import.meta.dirname, "../completion/src/statistics/statistics.ts"),
  ...readdirSync(join(CORE, "compile"), { recursive: true, encoding: "utf8" }).map((file) =>
    join(CORE, "compile", file),
  ),
];

function modified(file: string): number {
  return statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

function build(name: string): void {
  const grammarFile = join(SOURCES, `${name}.grammar`);
  const statisticsFile = join(SOURCES, `${name}.stats.json`);
  const output = join(GENERATED, `${name}.ts`);
  const parts = [grammarFile, ...["mistakes", "names"].map((part) => join(SOURCES, `${name}.${part}`))].filter(
    existsSync,
  );
  if ([...parts, statisticsFile, ...TOOLS].every((input) => modified(input) < modified(output))) return;

  let language = compileGrammar(parts.map((part) => readFileSync(part, "utf8")).join("\n"), {
    file: relative(".", grammarFile),
  });
  for (const warning of language.warnings) console.warn(warning);
  if (existsSync(statisticsFile)) {
    language = withStatistics(language, JSON.parse(readFileSync(statisticsFile, "utf8")));
  }

  const draft = `${output}.${process.pid}.tmp`;
  writeFileSync(draft, languageModule(language, name, { importFrom: "@regraft/core/language", typed: true }));
  renameSync(draft, output);
}

function allNames(): string[] {
  return readdirSync(SOURCES)
    .filter((file) => file.endsWith(".grammar"))
    .map((file) => basename(file, ".grammar"));
}

mkdirSync(GENERATED, { recursive: true });
const requested = process.argv.slice(2);
for (const name of requested.length > 0 ? requested : allNames()) {
  try {
    build(name);
  } catch (error) {
    console.error(`${name}: ${error instanceof Error ? error.message : error}`);
    process.exitCode = 1;
  }
}

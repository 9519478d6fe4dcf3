// Compiles src/NAME.grammar to generated/NAME.ts: every grammar, or those named as arguments.
// A module is replaced whole or not at all, and a faulty grammar does not hold up the others.

import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { gzipSync } from "node:zlib";
import { withStatistics } from "@regraft/completion/statistics/statistics";
import type { Language } from "@regraft/core/api";
import { compileGrammar } from "@regraft/core/compiler";
import { grammarOf, saveLanguage, unpackLanguage } from "@regraft/core/language";
import { featuresOf } from "./tools/features.ts";
import { pack } from "./tools/packing.ts";

const SOURCES = join(import.meta.dirname, "src");
const GENERATED = join(import.meta.dirname, "generated");
const CORE = join(import.meta.dirname, "../core/src");

/** What the code that unpacks adds to a gzipped download. A language that would save less is not packed. */
const UNPACKER_BYTES = 1100;

/** The code whose changes make every module stale. */
const TOOLS = [
  import.meta.filename,
  join(import.meta.dirname, "tools/features.ts"),
  join(import.meta.dirname, "tools/packing.ts"),
  join(import.meta.dirname, "tools/packed-rows.ts"),
  join(CORE, "runtime/language/packed-rows.ts"),
  join(CORE, "runtime/language/unpack.ts"),
  join(CORE, "runtime/language/language-data.ts"),
  join(import.meta.dirname, "../completion/src/statistics/statistics.ts"),
  ...readdirSync(join(CORE, "compile"), { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".ts"))
    .map((file) => join(CORE, "compile", file)),
];

/** The first line of a module. It identifies the inputs by content, since copying a folder changes the files' times. */
function stampOf(inputs: readonly string[]): string {
  const hash = createHash("sha256");
  for (const file of inputs.filter(existsSync)) hash.update(readFileSync(file));
  return `// Generated from inputs ${hash.digest("hex")}\n`;
}

/** The grammar `name`, as seen from the file `from`. */
function load(name: string, from: string): { source: string; file: string } | undefined {
  const file = join(dirname(from), `${name}.grammar`);
  return existsSync(file) ? { source: readFileSync(file, "utf8"), file: relative(".", file) } : undefined;
}

/** The files of a grammar and of those that it extends. */
function inputsOf(stem: string): string[] {
  const bases = readFileSync(`${stem}.grammar`, "utf8").matchAll(/^extends "(.*?)"/gm);
  return [`${stem}.grammar`, ...[...bases].flatMap(([, name]) => inputsOf(join(dirname(stem), name)))];
}

function build(name: string): void {
  const stem = join(SOURCES, name);
  // A dialect without statistics takes those of a grammar that it extends.
  const statisticsFiles = inputsOf(stem).map((file) => file.replace(/\.\w+$/, ".stats.json"));
  const statisticsFile = statisticsFiles.find(existsSync) ?? statisticsFiles[0];
  const output = join(GENERATED, `${name}.ts`);
  const stamp = stampOf([...inputsOf(stem), statisticsFile, ...TOOLS]);
  if (existsSync(output) && readFileSync(output, "utf8").startsWith(stamp)) return;

  const { source, file } = load(name, stem) ?? { source: "", file: stem };
  let language = compileGrammar(source, { file, load });
  for (const warning of language.warnings) console.warn(warning);
  if (existsSync(statisticsFile)) {
    language = withStatistics(language, JSON.parse(readFileSync(statisticsFile, "utf8")));
  }

  save(output, stamp + moduleFor(language, name));
}

function moduleFor(language: Language, name: string): string {
  const [plain, packed] = [saveLanguage(language), pack(grammarOf(language).data)].map(asJson);
  if (!isDeepStrictEqual(saveLanguage(unpackLanguage(packed, [])), JSON.parse(plain))) {
    throw new Error("packing has changed the language's data");
  }
  const features = featuresOf(language);
  const [maker, call] =
    gzipSync(packed).length + UNPACKER_BYTES < gzipSync(plain).length
      ? ["unpackLanguage", `unpackLanguage(${JSON.stringify(packed)}`]
      : ["Grammar", `new Grammar(/* @__PURE__ */ JSON.parse(${JSON.stringify(plain)})`];
  return `import type { Language } from "@regraft/core/api";
import { ${[...features, maker].join(", ")} } from "@regraft/core/language";

/** A compiled language, ready for \`parse\`. */
export const ${name}: Language = /* @__PURE__ */ ${call}, [${features.join(", ")}]);
`;
}

/**
 * Engines read JSON much faster than an object literal of the same size. It is kept to ASCII, since one wider character
 * makes them store the whole string at two bytes a character.
 */
function asJson(value: unknown): string {
  return JSON.stringify(value).replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

function save(output: string, text: string): void {
  const draft = `${output}.${process.pid}.tmp`;
  writeFileSync(draft, text);
  renameSync(draft, output);
}

/** Grammars in subfolders are parts of others, and no languages. */
function allNames(recursive = false): string[] {
  return readdirSync(SOURCES, { recursive, encoding: "utf8" })
    .filter((file) => file.endsWith(".grammar"))
    .map((file) => file.slice(0, -".grammar".length).replaceAll("\\", "/"));
}

/** The texts themselves, which users' grammars may extend. */
function saveSources(): void {
  const entries = allNames(true).map((name) => [
    name,
    load(name, join(SOURCES, "any"))?.source.replaceAll("\r\n", "\n"),
  ]);
  const text = `export const SOURCES: ReadonlyMap<string, string> = new Map(${JSON.stringify(entries)});\n`;
  save(join(GENERATED, "sources.ts"), text);
}

mkdirSync(GENERATED, { recursive: true });
saveSources();
const requested = process.argv.slice(2);
for (const name of requested.length > 0 ? requested : allNames()) {
  try {
    build(name);
  } catch (error) {
    console.error(`${name}: ${error instanceof Error ? error.message : error}`);
    process.exitCode = 1;
  }
}

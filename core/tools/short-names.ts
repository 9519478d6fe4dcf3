// Shortens the property names that only the parser's runtime knows, in the built package. A user's minifier cannot do
// that, since it cannot tell which names are public.
//
// Invariant: no code and no data outside core/src/runtime mentions a name that is shortened, and the runtime has no
// dependencies. So the rule is one of exclusion: a name stays if any other source file uses it, if it is in the public
// API, in a stored format or in JavaScript's own library, or if it stands anywhere as a string.

import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync, transformSync } from "esbuild";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const RUNTIME = join(ROOT, "core/src/runtime");
const SOURCES = ["core/src", "completion/src", "editor/src", "cli/src", "entry", "languages/tools"];
/** These declare types only, or read JSON, so a name need not appear in any code to be in use. */
const DECLARATIONS = [
  "core/src/api.ts",
  "core/src/runtime/language/language-data.ts",
  "core/src/runtime/language/names-data.ts",
  "core/src/runtime/language/unpack.ts",
];
const LETTERS = [..."abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"];

function filesIn(folder: string, pattern: RegExp): string[] {
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return files.flatMap((file) => (pattern.test(file) ? join(folder, file) : [])).sort();
}

const withoutComments = (file: string): string =>
  readFileSync(file, "utf8").replace(/^\s*(\/\*[\s\S]*?\*\/|\/\/.*)/gm, "");
const matchesIn = (files: readonly string[], pattern: RegExp): string[] =>
  files.flatMap((file) => withoutComments(file).match(pattern) ?? []);

function propertiesIn(entryPoints: string[]): string[] {
  const { mangleCache } = buildSync({ entryPoints, mangleProps: /./, mangleCache: {}, outdir: "none", write: false });
  return Object.keys(mangleCache ?? {});
}

/** For each name that may be shortened, its short form. The commonest get the shortest. */
export function shortNames(): Record<string, string> {
  const sources = SOURCES.flatMap((folder) => filesIn(join(ROOT, folder), /\.ts$/));
  const runtime = sources.filter((file) => file.startsWith(RUNTIME));
  const library = filesIn(dirname(createRequire(import.meta.url).resolve("typescript")), /^lib\.es.*\.d\.ts$/);
  const kept = new Set([
    ...propertiesIn(sources.filter((file) => !runtime.includes(file))),
    ...matchesIn(
      DECLARATIONS.map((file) => join(ROOT, file)),
      /\w+/g,
    ),
    ...matchesIn(library, /(?<=^ +(?:readonly )?)\w+/gm),
    ...matchesIn(sources, /(?<=")\w+(?=")/g),
  ]);
  const own = propertiesIn(runtime);
  const uses = new Map<string, number>();
  for (const word of matchesIn(runtime, /(?<=\.)\w+/g)) uses.set(word, (uses.get(word) ?? 0) + 1);
  const names = own.filter((name) => !kept.has(name));
  names.sort((a, b) => (uses.get(b) ?? 0) - (uses.get(a) ?? 0) || (a < b ? -1 : 1));
  const candidates = ["", ...LETTERS].flatMap((first) => LETTERS.map((second) => first + second));
  const free = candidates.filter((name) => !kept.has(name) && !own.includes(name));
  return Object.fromEntries(names.map((name, i) => [name, free[i]]));
}

/** A plugin for the bundler, which applies `shortNames` to the chunks that hold parts of the runtime. */
export function shortenNames() {
  let mangleCache: Record<string, string>;
  return {
    name: "shorten-names",
    buildStart(): void {
      mangleCache = shortNames();
    },
    renderChunk(code: string, { fileName, moduleIds }: { fileName: string; moduleIds: string[] }): string | null {
      if (!fileName.endsWith(".js") || !moduleIds.some((id) => join(id).startsWith(RUNTIME))) return null;
      const mangleProps = new RegExp(`^(${Object.keys(mangleCache).join("|")})$`);
      return transformSync(code, { mangleProps, mangleCache, charset: "utf8" }).code;
    },
  };
}

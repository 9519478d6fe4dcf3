// Real files in each language, from Debian packages that are unpacked once into the user's cache folder.

import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { type Language, parse } from "regraft";
import { seededRandom } from "../../support/random.ts";
import { Unavailable } from "../benchmark.ts";
import type { LanguageId } from "./languages.ts";

export const CACHE = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "regraft-bench");
const LONGEST_FILE = 100_000;
/** A larger text repeats its files. */
const MOST_DISTINCT_TEXT = 2e6;

interface Source {
  readonly debian: string;
  readonly credit: string;
  readonly extension: string;
  /** The texts in one file. */
  readonly extract?: (file: string) => string[];
  /** One document made of many. */
  readonly combine: (texts: readonly string[]) => string;
}

const SOURCES: Record<LanguageId, Source> = {
  javascript: {
    debian: "eslint",
    credit: "ESLint, by Nicholas C. Zakas and contributors",
    extension: ".js",
    combine: (texts) => texts.map((text) => `function part() {\n${text}\n}\n`).join(""),
  },
  json: {
    debian: "python3-botocore",
    credit: "the service descriptions of botocore, by Amazon",
    extension: ".json",
    combine: (texts) => `[\n${texts.join(",\n")}]\n`,
  },
  lua: {
    debian: "nmap-common",
    credit: "the script library of Nmap, by the Nmap Project",
    extension: ".lua",
    combine: (texts) => texts.map((text) => `do\n${text}\nend\n`).join(""),
  },
  python: {
    debian: "python3-django",
    credit: "Django, by the Django Software Foundation and contributors",
    extension: ".py",
    combine: (texts) => `${texts.join("\n")}\n`,
  },
  sql: {
    debian: "sqlite3-doc",
    credit: "the examples in SQLite's documentation, by D. Richard Hipp and the SQLite developers",
    extension: ".html",
    extract: (page) => [...page.matchAll(/<pre>(.*?)<\/pre>/gs)].map(([, example]) => plainText(example)),
    combine: (texts) => `${texts.join("\n")}\n`,
  },
};

/** The bundled statistics were counted in Nmap and Django, so rankings are measured on other files. */
export const UNSEEN_SOURCES: typeof SOURCES = {
  ...SOURCES,
  lua: { ...SOURCES.lua, debian: "lua-check", credit: "Luacheck, by its contributors" },
  python: { ...SOURCES.python, debian: "python3-sphinx", credit: "Sphinx, by its contributors" },
};

const ENTITIES: Record<string, string> = { lt: "<", gt: ">", amp: "&", quot: '"', nbsp: " " };
function plainText(html: string): string {
  const text = html.replace(/<[^>]*>/g, "").replace(/&(\w+);/g, (all, name) => ENTITIES[name] ?? all);
  return text.trim().endsWith(";") ? text.trim() : "";
}

/** The folder of a Debian package, which is downloaded on first use. */
export function unpacked(name: string): string {
  const folder = join(CACHE, name);
  if (existsSync(folder)) return folder;
  mkdirSync(CACHE, { recursive: true });
  const draft = mkdtempSync(`${folder}-`);
  const run = (command: string, ...args: string[]) => execFileSync(command, args, { cwd: draft, stdio: "pipe" });
  try {
    run("apt-get", "download", name);
    run("dpkg-deb", "--raw-extract", readdirSync(draft)[0], "files");
    renameSync(join(draft, "files"), folder);
  } catch (error) {
    const reason = (error as Error).message.trim().split("\n").at(-1);
    throw new Unavailable(`needs the Debian package ${name}, so apt and an \`apt-get update\` (${reason})`);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
  return folder;
}

/** Whose files they are, as Markdown. */
export function creditOf(id: LanguageId, sources = SOURCES): string {
  const { debian, credit } = sources[id];
  const [, version] = /^Version: (.*)/m.exec(readFileSync(join(unpacked(debian), "DEBIAN/control"), "utf8")) ?? [];
  return `${credit} (Debian's \`${debian}\` ${version})`;
}

export async function languageOf(id: LanguageId): Promise<Language> {
  return (await import(`regraft/languages/${id}`))[id];
}

/** The distinct valid texts of the language, in an order that is random but always the same. */
export function* realTexts(
  id: LanguageId,
  language: Language,
  longest = LONGEST_FILE,
  sources = SOURCES,
): Generator<string> {
  const { debian, extension, extract } = sources[id];
  const paths = readdirSync(unpacked(debian), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && entry.name.endsWith(extension))
    .map((entry) => join(entry.parentPath, entry.name))
    .filter((path) => extract || statSync(path).size <= longest)
    .sort();
  const seen = new Set([""]);
  for (const random = seededRandom(0); paths.length > 0; ) {
    const file = readFileSync(paths.splice(random.below(paths.length), 1)[0], "utf8");
    for (const text of extract?.(file) ?? [file]) {
      if (text.length <= longest && !seen.has(text) && parse(language, text).diagnostics.length === 0) yield text;
      seen.add(text);
    }
  }
}

/** One valid text of `size` characters or a few per cent more, joined from real ones that `accepts` lets pass. */
export async function largeText(id: LanguageId, size: number, accepts = (_text: string) => true): Promise<string> {
  const language = await languageOf(id);
  const { combine } = SOURCES[id];
  const texts: string[] = [];
  let total = 0;
  for (const text of realTexts(id, language, Math.min(LONGEST_FILE, size / 2))) {
    const alone = combine([text]);
    if (total + text.length > size * 1.03 || parse(language, alone).diagnostics.length > 0 || !accepts(alone)) continue;
    texts.push(text);
    total += text.length;
    if (total >= Math.min(size, MOST_DISTINCT_TEXT)) break;
  }
  for (let i = 0; total < size; total += texts[i++].length) texts.push(texts[i]);
  return asIfRead(combine(texts));
}

/** A copy in one piece of memory, as a text from a file is. */
export const asIfRead = (text: string): string => Buffer.from(text).toString();

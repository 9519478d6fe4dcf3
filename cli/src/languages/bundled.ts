// The languages that come with the package, and which of them a file is in. Their extensions are repeated here, so
// that only those in use are loaded.

import type { Language } from "@regraft/core/api";
import { hasExtension } from "../files/find.ts";

export interface Bundled {
  readonly name: string;
  /** Of two languages with the same extension, the earlier has it. */
  readonly extensions: readonly string[];
  /** Well-known files, whatever their extension says. */
  readonly files?: RegExp;
  /** What editors call it, beside its name and extensions. */
  readonly ids?: readonly string[];
  /** Editors that do not know this language give its files that one's id. */
  readonly dialectOf?: string;
  load(): Promise<Language>;
}

/** Settings that their tools read with comments and trailing commas, and often write so. */
const JSONC_FILES = new RegExp(
  [
    String.raw`/[jt]sconfig([.-][^/]*)?\.json`,
    String.raw`/(\.?devcontainer|\.babelrc|\.eslintrc|\.oxlintrc|api-extractor|deno|language-configuration|tslint|turbo|typedoc)\.json`,
    String.raw`/(\.vscode|Code/User)/[^/]*\.json`,
    String.raw`/(\.babelrc|\.eslintrc|\.jshintrc|\.swcrc|bun\.lock)`,
  ]
    .map((pattern) => `${pattern}$`)
    .join("|"),
);

export const BUNDLED: readonly Bundled[] = [
  { name: "json", extensions: [".json"], load: async () => (await import("@regraft/languages/json")).json },
  {
    name: "jsonc",
    extensions: [".jsonc", ".code-workspace", ".json"],
    files: JSONC_FILES,
    dialectOf: "json",
    load: async () => (await import("@regraft/languages/jsonc")).jsonc,
  },
  {
    name: "json5",
    extensions: [".json5"],
    dialectOf: "json",
    load: async () => (await import("@regraft/languages/json5")).json5,
  },
  {
    name: "jsonl",
    extensions: [".jsonl", ".ndjson"],
    ids: ["jsonlines"],
    dialectOf: "json",
    load: async () => (await import("@regraft/languages/jsonl")).jsonl,
  },
  {
    name: "javascript",
    extensions: [".js", ".mjs", ".cjs", ".jsx"],
    ids: ["javascriptreact"],
    load: async () => (await import("@regraft/languages/javascript")).javascript,
  },
  {
    name: "typescript",
    extensions: [".ts", ".mts", ".cts"],
    load: async () => (await import("@regraft/languages/typescript")).typescript,
  },
  {
    name: "tsx",
    extensions: [".tsx"],
    ids: ["typescriptreact"],
    dialectOf: "typescript",
    load: async () => (await import("@regraft/languages/tsx")).tsx,
  },
  {
    name: "lua",
    extensions: [".lua", ".rockspec"],
    files: /\/\.(luacheckrc|busted)$/,
    load: async () => (await import("@regraft/languages/lua")).lua,
  },
  {
    name: "luajit",
    extensions: [".lua", ".rockspec"],
    load: async () => (await import("@regraft/languages/luajit")).luajit,
  },
  {
    name: "python",
    extensions: [".py", ".pyi", ".pyw"],
    files: /\/(SConstruct|SConscript)$/,
    load: async () => (await import("@regraft/languages/python")).python,
  },
  {
    name: "sql",
    extensions: [".sql"],
    ids: ["sqlite"],
    load: async () => (await import("@regraft/languages/sql")).sql,
  },
  {
    name: "postgresql",
    extensions: [".pgsql", ".psql", ".sql"],
    ids: ["postgres"],
    dialectOf: "sql",
    load: async () => (await import("@regraft/languages/postgresql")).postgresql,
  },
];

export const BUNDLED_NAMES = BUNDLED.map(({ name }) => name).join(", ");
export const HOW_TO_CHOOSE = `give --language (${BUNDLED_NAMES}) or --grammar`;

/** `py` is as good as `Python`. */
export function bundledNamed(name: string): Bundled | undefined {
  const wanted = name.toLowerCase();
  return BUNDLED.find(
    (bundled) => bundled.name === wanted || bundled.ids?.includes(wanted) || bundled.extensions.includes(`.${wanted}`),
  );
}

/** `file` is a path or a URI. An editor's `languageId` comes first, unless the file's name tells a dialect of it. */
export function bundledFor(file: string, languageId = ""): Bundled | undefined {
  const path = `/${file.replaceAll("\\", "/")}`;
  const byFile =
    BUNDLED.find(({ files }) => files?.test(path)) ?? BUNDLED.find(({ extensions }) => hasExtension(path, extensions));
  const byId = bundledNamed(languageId);
  return !byId || byFile?.dialectOf === byId.name ? byFile : byId;
}

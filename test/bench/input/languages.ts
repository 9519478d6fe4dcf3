// The bundled languages, and the packages in which the peers have them.

import { join } from "node:path";
import type { Language } from "@regraft/core/api";
import { PACKAGES } from "../runner/install.ts";

export const LANGUAGES = [
  { id: "javascript", name: "JavaScript" },
  { id: "json", name: "JSON" },
  { id: "lua", name: "Lua" },
  { id: "python", name: "Python" },
  { id: "sql", name: "SQL" },
] as const;
export type LanguageId = (typeof LANGUAGES)[number]["id"];

/** For benchmarks that use Regraft's source and not the built package. They measure results, never time. */
export async function sourceLanguageOf(id: LanguageId): Promise<Language> {
  return (await import(`../../../languages/generated/${id}.ts`))[id];
}

type Packages = Partial<Record<LanguageId, string>>;
export const LEZER: Packages = { javascript: "@lezer/javascript", json: "@lezer/json", python: "@lezer/python" };
export const TREE_SITTER: Packages = {
  javascript: "tree-sitter-javascript",
  json: "tree-sitter-json",
  lua: "@tree-sitter-grammars/tree-sitter-lua",
  python: "tree-sitter-python",
};

export const treeSitterGrammar = (id: LanguageId): string =>
  join(PACKAGES, `${TREE_SITTER[id]}/tree-sitter-${id}.wasm`);

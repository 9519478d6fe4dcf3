// The languages that come with the package. Their extensions are repeated here, so that only those in use are loaded.

import type { Language } from "@regraft/core/api";
import { hasExtension } from "../files/find.ts";

export interface Bundled {
  readonly name: string;
  readonly extensions: readonly string[];
  load(): Promise<Language>;
}

export const BUNDLED: readonly Bundled[] = [
  { name: "json", extensions: [".json"], load: async () => (await import("@regraft/languages/json")).json },
  { name: "lua", extensions: [".lua", ".rockspec"], load: async () => (await import("@regraft/languages/lua")).lua },
  {
    name: "python",
    extensions: [".py", ".pyi", ".pyw"],
    load: async () => (await import("@regraft/languages/python")).python,
  },
  { name: "sql", extensions: [".sql"], load: async () => (await import("@regraft/languages/sql")).sql },
];

export const BUNDLED_NAMES = BUNDLED.map(({ name }) => name).join(", ");
export const HOW_TO_CHOOSE = `give --language (${BUNDLED_NAMES}) or --grammar`;

/** `py` is as good as `Python`. */
export function bundledNamed(name: string): Bundled | undefined {
  const wanted = name.toLowerCase();
  return BUNDLED.find((bundled) => bundled.name === wanted || bundled.extensions.includes(`.${wanted}`));
}

export function bundledFor(file: string): Bundled | undefined {
  return BUNDLED.find(({ extensions }) => hasExtension(file, extensions));
}

// The language that `--language` or `--grammar` names.

import type { Language } from "@regraft/core/api";
import { BUNDLED_NAMES, bundledNamed, HOW_TO_CHOOSE } from "./bundled.ts";
import type { AntlrFlags } from "./grammar-file.ts";

export interface LanguageFlags extends AntlrFlags {
  readonly language?: string;
  readonly grammar?: string;
}

/** `regraft compile` shows them all. */
const MOST_WARNINGS = 5;

export async function chosenLanguage(flags: LanguageFlags): Promise<Language | undefined> {
  if (flags.grammar !== undefined) {
    const { loadGrammarFile } = await import("./grammar-file.ts");
    return loadGrammarFile(flags.grammar, flags, MOST_WARNINGS);
  }
  if (flags.start || flags.predicates) throw new Error("--start and --predicates need --grammar with a .g4 file");
  if (flags.language === undefined) return undefined;
  const bundled = bundledNamed(flags.language);
  if (bundled) return bundled.load();
  throw new Error(`there is no language ${flags.language}; choose from ${BUNDLED_NAMES}, or give --grammar`);
}

export async function requiredLanguage(flags: LanguageFlags): Promise<Language> {
  const language = await chosenLanguage(flags);
  if (!language) throw new Error(`which language? ${HOW_TO_CHOOSE}`);
  return language;
}

// Saves a compiled language as plain data, and loads it again.

import type { Language } from "../api.ts";
import { ALL_FEATURES } from "./features.ts";
import { Grammar, grammarOf } from "./language/grammar.ts";
import { FORMAT, type LanguageData } from "./language/language-data.ts";

/**
 * Converts a language to plain data, which can be stored as JSON or sent with `postMessage`. Later versions of Regraft
 * can load the data too.
 */
export function saveLanguage(language: Language): unknown {
  return JSON.parse(JSON.stringify(grammarOf(language).data));
}

/**
 * Restores a language from the result of `saveLanguage`, without loading the compiler. Throws a `RangeError` if the
 * data has a newer format than this version can read.
 */
export function loadLanguage(stored: unknown): Language {
  const data = stored as Partial<LanguageData> | null | undefined;
  if (typeof data?.format === "number" && data.format > FORMAT) {
    throw new RangeError(
      `language ${data.name} was compiled to format ${data.format}, and this version of regraft reads up to format ${FORMAT}: upgrade regraft, or compile the grammar again`,
    );
  }
  if ((data?.format !== 1 && data?.format !== FORMAT) || !data.automaton || !data.lexer || !data.productions) {
    throw new TypeError(
      "loadLanguage needs the result of saveLanguage, or the data of a module written by `regraft compile`",
    );
  }
  return new Grammar(data as LanguageData, ALL_FEATURES);
}

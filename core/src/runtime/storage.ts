// Saves a compiled language as plain data, and loads it again.

import type { Language } from "../api.ts";
import { ALL_FEATURES } from "./features.ts";
import { Grammar, grammarOf } from "./language/grammar.ts";
import { FORMAT, type LanguageData } from "./language/language-data.ts";

/** A language as plain, versioned data for `loadLanguage`. It survives JSON and `postMessage`. */
export function saveLanguage(language: Language): unknown {
  return JSON.parse(JSON.stringify(grammarOf(language).data));
}

/** Makes a language from the result of `saveLanguage`, or from the data in a module that `regraft compile` wrote. */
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

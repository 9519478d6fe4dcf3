// How an application says which language a code block is in: by the name in an attribute, or with a function.

import type { Language } from "@regraft/core/api";
import { grammarOf } from "@regraft/core/language";

/**
 * The language of a block, or nothing if it is no code block or should be left alone.
 *
 * @inline
 */
export type LanguageOf<Block> = (block: Block) => Language | null | undefined;

/** @inline */
export type LanguageChoice<Block> = Readonly<Record<string, Language>> | LanguageOf<Block>;

/** `nameOf` gives the name that a code block asks for, in any letter case. */
export function languageLookup<Block>(
  languages: LanguageChoice<Block>,
  nameOf: (block: Block) => unknown,
): LanguageOf<Block> {
  if (typeof languages === "function") return languages;
  if (typeof languages !== "object" || !languages) throw new TypeError("languages must be an object or a function");
  const byName = new Map(
    Object.entries(languages).map(([name, language]) => [name.toLowerCase(), grammarOf(language)]),
  );
  return (block) => {
    const name = nameOf(block);
    return name === undefined ? null : byName.get(`${name}`.toLowerCase());
  };
}

// Gives the rules and tokens in declared mistakes their numbers. A mistake adds no token and no production, so it
// cannot change which texts are valid.
//
// A token is its terminal. A rule is minus its index in `rules`, which stays right when `withHoles` adds a terminal.

import type { Mistake, MistakePattern } from "../../runtime/language/language-data.ts";
import type { Vocabulary } from "../vocabulary.ts";
import type { MistakeModel, WrittenPattern } from "./read.ts";

export function resolveMistakes(mistakes: readonly MistakeModel[], vocabulary: Vocabulary): Mistake[] {
  function resolve(pattern: WrittenPattern): MistakePattern {
    if (typeof pattern === "string") return pattern;
    if ("kind" in pattern) {
      const index = vocabulary.ruleIndex(pattern);
      return index === undefined ? vocabulary.terminal(pattern, "a mistake") : -(1 + index);
    }
    // Operators, names and templates are strings, which stay as they are.
    return pattern.map(resolve) as unknown as MistakePattern;
  }
  return mistakes.map((mistake) => ({ ...mistake, pattern: resolve(mistake.pattern) }));
}

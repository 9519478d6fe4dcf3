// What a language's punctuation is for, where completion, repair and merges need to know.

import type { Grammar } from "./grammar.ts";
import type { Conventions } from "./language-data.ts";

const USUAL: Conventions = {
  separators: [","],
  terminators: [";"],
  blocks: ["{"],
  conjunctions: ["and", "&&"],
  conditions: ["condition"],
};

/** What the grammar declares with `convention`, and otherwise what most languages do. It need not have these tokens. */
export function conventionsOf({ data }: Grammar): Conventions {
  return data.conventions ? { ...USUAL, ...data.conventions } : USUAL;
}

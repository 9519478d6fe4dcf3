// Grammars and examples from the checkout of antlr/grammars-v4 that GRAMMARS_V4 names.

import { readFileSync } from "node:fs";
import { suitesIn } from "../../antlr/suites.ts";
import { Unavailable } from "../benchmark.ts";

export const GRAMMARS_CREDIT = "[antlr/grammars-v4](https://github.com/antlr/grammars-v4)";

export function importedGrammar(folder: string): { sources: string[]; start: string; examples: string[] } {
  const checkout = process.env.GRAMMARS_V4;
  if (!checkout) throw new Unavailable("needs a checkout of antlr/grammars-v4; set GRAMMARS_V4 to its folder");
  const [{ runs, encoding }] = suitesIn(checkout, [folder]);
  const [{ files, start }] = runs;
  return {
    sources: files.map((file) => readFileSync(file, "utf8")),
    start,
    examples: runs.flatMap(({ examples }) => examples.map((example) => readFileSync(example, encoding))),
  };
}

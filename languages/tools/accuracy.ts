// Prints the table of docs/repair.md: how often a repair takes a slip back, on texts that nothing was learnt from.
//
//   npx tsx languages/tools/accuracy.ts FOLDER

import { repair } from "@regraft/completion/repair/repair";
import { documentOf, parse } from "@regraft/core/document";
import { grammarOf } from "@regraft/core/language";
import { seededRandom } from "../../test/support/random.ts";
import { json } from "../generated/json.ts";
import { lua } from "../generated/lua.ts";
import { python } from "../generated/python.ts";
import { sql } from "../generated/sql.ts";
import { sameTokens, slipIn } from "./slips.ts";
import { HELD_OUT, textsOf } from "./sources.ts";

const CASES = 500;
const LONGEST_TEXT = 12_000;

for (const [name, language] of Object.entries({ json, lua, python, sql })) {
  const random = seededRandom(0);
  const originals = textsOf(name, process.argv[2] ?? ".", HELD_OUT)
    .filter(({ length }) => length <= LONGEST_TEXT)
    .map((text) => documentOf(parse(language, text)))
    .filter(({ diagnostics }) => diagnostics.length === 0);
  const shares = (["lostLiteral", undefined] as const).map((kind) => {
    let restored = 0;
    for (let tried = 0; tried < CASES; ) {
      const original = random.pick(originals);
      const slip = slipIn(grammarOf(language), original.text, random, kind);
      const doc = slip && original.edit([slip]);
      if (!doc || doc.diagnostics.length === 0) continue;
      tried++;
      restored += Number(sameTokens(doc.edit(repair(doc).edits), original));
    }
    return `${Math.round((100 * restored) / CASES)}%`;
  });
  console.log(`| ${language.name} | ${shares.join(" | ")} |`);
}

// Writes src/NAME.stats.json from the packages in sources.ts. JSON has none: it is ranked well enough without.
//
//   npx tsx languages/tools/statistics.ts FOLDER

import { writeFileSync } from "node:fs";
import { collectStatistics } from "@regraft/completion/statistics/statistics";
import { lua } from "../generated/lua.ts";
import { python } from "../generated/python.ts";
import { sql } from "../generated/sql.ts";
import { textsOf } from "./sources.ts";

for (const [name, language] of Object.entries({ lua, python, sql })) {
  const statistics = collectStatistics(language, textsOf(name, process.argv[2] ?? "."));
  writeFileSync(new URL(`../src/${name}.stats.json`, import.meta.url), `${JSON.stringify(statistics)}\n`);
  console.log(`${name}: ${statistics.tokens} tokens in ${statistics.texts} texts`);
}

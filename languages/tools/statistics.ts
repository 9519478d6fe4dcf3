// Writes src/NAME.stats.json from the packages in sources.ts. JSON has none: it is ranked well enough without.
//
//   npx tsx languages/tools/statistics.ts FOLDER NAME...

import { writeFileSync } from "node:fs";
import { collectStatistics } from "@regraft/completion/statistics/statistics";
import { textsOf } from "./sources.ts";

const [folder, ...names] = process.argv.slice(2);
if (names.length === 0) throw new Error("name the folder of packages, and the languages");
for (const name of names) {
  const language = (await import(`../generated/${name}.ts`))[name];
  const statistics = collectStatistics(language, textsOf(name, folder));
  writeFileSync(new URL(`../src/${name}.stats.json`, import.meta.url), `${JSON.stringify(statistics)}\n`);
  console.log(`${name}: ${statistics.tokens} tokens in ${statistics.texts} texts`);
}

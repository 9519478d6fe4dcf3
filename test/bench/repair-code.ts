// How often a repair undoes one random typo, in files that neither the statistics nor the weights have seen.

import { likelyRepairs } from "@regraft/completion/repair/likely-repairs";
import { repair } from "@regraft/completion/repair/repair";
import { documentOf, parse } from "@regraft/core/document";
import { grammarOf } from "@regraft/core/language";
import { sameTokens, slipIn } from "../../languages/tools/slips.ts";
import { HELD_OUT, textsOf } from "../../languages/tools/sources.ts";
import { seededRandom } from "../support/random.ts";
import type { Cell, Run, Section } from "./benchmark.ts";
import { CACHE, unpacked } from "./input/corpus.ts";
import { LANGUAGES, type LanguageId, sourceLanguageOf } from "./input/languages.ts";
import { percent } from "./measure.ts";

const LONGEST_TEXT = 12_000;

async function cellsOf(id: LanguageId, count: number): Promise<Cell[]> {
  const grammar = grammarOf(await sourceLanguageOf(id));
  const random = seededRandom(0);
  for (const source of HELD_OUT[id]) unpacked(source.package);
  const texts = textsOf(id, CACHE, HELD_OUT).filter(({ length }) => length <= LONGEST_TEXT);
  const caseOf = (kind?: "lostLiteral") => {
    for (;;) {
      const original = documentOf(parse(grammar, random.pick(texts)));
      const typo = original.diagnostics.length === 0 && slipIn(grammar, original.text, random, kind);
      const doc = typo && original.edit([typo]);
      if (doc && doc.diagnostics.length > 0) return { original, doc };
    }
  };
  const [lost, any] = (["lostLiteral", undefined] as const).map((kind) =>
    Array.from({ length: count }, () => caseOf(kind)),
  );
  const likely = any.map(({ original, doc }) => {
    const [{ edits, safe }] = likelyRepairs(doc, { count: 1 });
    return { safe, isRight: sameTokens(doc.edit(edits), original) };
  });
  return [
    ...[lost, any].map((cases) =>
      percent(cases, ({ original, doc }) => sameTokens(doc.edit(repair(doc).edits), original)),
    ),
    percent(likely, ({ isRight }) => isRight),
    percent(likely, ({ safe }) => safe),
    percent(likely, ({ safe, isRight }) => safe && !isRight),
  ];
}

export default async function ({ quick }: Run): Promise<Section[]> {
  const count = quick ? 20 : 300;
  const languages = LANGUAGES.filter(({ id }) => id in HELD_OUT);
  const rows: Cell[][] = [];
  for (const { id, name } of languages) rows.push([name, ...(await cellsOf(id, count))]);
  const packages = languages.map(
    ({ id, name }) => `${HELD_OUT[id].map((source) => `\`${source.package}\``).join(" and ")} for ${name}`,
  );
  return [
    {
      title: "Repair in other languages",
      method: `One generated typo is made in a real file, ${count} times for each figure. A repair is right if it gives back the original's token types, so
a name or value may differ. The typos come from the same generator that the ranking weights were fitted with (\`languages/tools/slips.ts\`).

The files played no part in the statistics or the weights. They come from these Debian packages, and are their authors' work: ${packages.join("; ")}.
The SQL statistics were counted in other folders of the same package, so your SQL will probably score lower.`,
      tables: [
        {
          caption:
            "Percentage of cases. The first column deletes a keyword or punctuation token, and the others use any kind of typo.",
          columns: [
            "Language",
            "`repair` is right, token deleted",
            "`repair` is right",
            "First likely repair is right",
            "Called safe",
            "Called safe but wrong",
          ],
          rows,
        },
      ],
    },
  ];
}

// How often completion puts the right next keyword or punctuation first.

import { complete } from "@regraft/completion/complete/complete";
import { settingAt } from "@regraft/completion/complete/setting";
import { siteAt } from "@regraft/completion/complete/site";
import { documentOf, parse } from "@regraft/core/document";
import { type Grammar, grammarOf } from "@regraft/core/language";
import { type Token, tokenize } from "@regraft/core/lexing";
import { seededRandom } from "../support/random.ts";
import type { Cell, Run, Section } from "./benchmark.ts";
import { creditOf, languageOf, realTexts, UNSEEN_SOURCES } from "./input/corpus.ts";
import { LANGUAGES, type LanguageId, sourceLanguageOf } from "./input/languages.ts";
import { percent } from "./measure.ts";

const MOST_TEXTS = 400;
const LONGEST_TEXT = 20_000;

/** The places of the true token in the list as it is, among the tokens by likelihood, and in the grammar's order. */
function ranksOf(grammar: Grammar, prefix: string, terminal: number): number[] {
  const doc = documentOf(parse(grammar, prefix));
  const firstToken = (text: string): number | undefined => tokenize(grammar, text.trimStart())[0]?.kind;
  const listed = complete(doc, prefix.length).items.findIndex(({ insert }) => firstToken(insert) === terminal);
  const site = siteAt(doc, prefix.length);
  const chances = site ? [...settingAt(doc, site).chances.entries()] : [];
  const literals = chances.filter(([kind, chance]) => chance > 0 && grammar.data.terminals[kind].literal !== undefined);
  const orders = [literals.toSorted((a, b) => b[1] - a[1]), literals.toSorted((a, b) => a[0] - b[0])];
  return [listed, ...orders.map((order) => order.findIndex(([kind]) => kind === terminal))];
}

async function cellsOf(id: LanguageId, places: number): Promise<Cell[]> {
  const grammar = grammarOf(await sourceLanguageOf(id));
  const files: { text: string; tokens: Token[] }[] = [];
  for (const text of realTexts(id, await languageOf(id), LONGEST_TEXT, UNSEEN_SOURCES)) {
    const tokens = tokenize(grammar, text).filter(({ kind }) => grammar.data.terminals[kind].literal !== undefined);
    if (tokens.length > 0 && files.push({ text, tokens }) === MOST_TEXTS) break;
  }
  const random = seededRandom(1);
  const ranks = Array.from({ length: places }, () => {
    const { text, tokens } = random.pick(files);
    const { from, kind } = random.pick(tokens);
    // A word that touches the cursor would count as half typed.
    return ranksOf(grammar, text.slice(0, from).replace(/[\p{L}\p{N}_$]$/u, "$& "), kind);
  });
  const share = (order: number, top: number): string =>
    percent(ranks, (row) => row[order] >= 0 && row[order] < top).toFixed(0);
  return [files.length, ...[0, 1, 2].map((order) => `${share(order, 1)} / ${share(order, 3)}`)];
}

export default async function ({ quick }: Run): Promise<Section[]> {
  const places = quick ? 50 : 1000;
  // JavaScript's statistics were counted in the only JavaScript files that the benchmarks have.
  const languages = LANGUAGES.filter(({ id }) => id !== "javascript");
  const rows: Cell[][] = [];
  for (const { id, name } of languages) rows.push([name, ...(await cellsOf(id, places))]);
  return [
    {
      title: "Order of completions",
      method: `How near the top of the list is the token that the author wrote next? Each file is cut off just before a random keyword or
punctuation token, at ${places.toLocaleString("en")} places for each language, which gives a margin of about 3 points. An item counts as right if it
begins with that token.

${languages.map(({ id, name }) => `- ${name}: ${creditOf(id, UNSEEN_SOURCES)}`).join("\n")}

The bundled statistics were counted in other files than these. The few ranking weights were tuned on other files too,
with one exception: the SQL used for tuning included SQLite's examples, so the SQL figures may be optimistic.

"The whole list" is \`items\` as \`complete\` returns it, names included. A file that is cut off nearly always ends in an
unfinished statement, and the item that finishes the statement comes first even where the author wrote more. "By likelihood" ranks
only keywords and punctuation, by the statistics alone. "In grammar order" is the same tokens with no ranking.`,
      tables: [
        {
          caption: "Percentage of places where the right token is first / among the first three:",
          columns: ["Language", "Files", "The whole list", "By likelihood", "In grammar order"],
          rows,
        },
      ],
    },
  ];
}

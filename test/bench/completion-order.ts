// How often completion puts the true next keyword or punctuation mark first. The figures are in docs/completion.md.
//
//   npx tsx test/bench/completion-order.ts LANGUAGE [FOLDER]
//
// Without a folder of source files, it takes the texts that the other benchmarks use.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { settingAt } from "@regraft/completion/complete/setting";
import { siteAt } from "@regraft/completion/complete/site";
import { documentOf } from "@regraft/core/document";
import { type Grammar, grammarOf } from "@regraft/core/language";
import { type Token, tokenize } from "@regraft/core/lexing";
import { complete, parse } from "regraft";
import { seededRandom } from "../support/random.ts";
import { languageOf, realTexts } from "./input/corpus.ts";
import { LANGUAGES } from "./input/languages.ts";

const PLACES = 2000;
const MOST_TEXTS = 400;
const LONGEST_TEXT = 20_000;

function* textsIn(folder: string, grammar: Grammar): Generator<string> {
  const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && grammar.extensions.some((extension) => entry.name.endsWith(extension)))
    .map((entry) => join(entry.parentPath, entry.name));
  for (const path of paths.sort()) {
    const text = readFileSync(path, "utf8");
    if (text.length <= LONGEST_TEXT && parse(grammar, text).diagnostics.length === 0) yield text;
  }
}

/** The places of the true token in the list as it is, among the tokens by likelihood, and in the grammar's order. */
function ranksOf(grammar: Grammar, prefix: string, terminal: number): number[] {
  const doc = documentOf(parse(grammar, prefix));
  const firstToken = (text: string): number | undefined => tokenize(grammar, text.trimStart())[0]?.kind;
  const listed = complete(doc, prefix.length).items.findIndex(({ insert }) => firstToken(insert) === terminal);
  const site = siteAt(doc, prefix.length);
  const chances = site ? [...settingAt(doc, site).chances] : [];
  const literals = chances.filter(([kind]) => grammar.data.terminals[kind].literal !== undefined);
  const orders = [literals.toSorted((a, b) => b[1] - a[1]), literals.toSorted((a, b) => a[0] - b[0])];
  return [listed, ...orders.map((order) => order.findIndex(([kind]) => kind === terminal))];
}

const [name, folder] = process.argv.slice(2);
const id = LANGUAGES.find((language) => language.id === name)?.id;
if (!id) {
  console.error(`Usage: npx tsx test/bench/completion-order.ts ${LANGUAGES.map(({ id }) => id).join("|")} [FOLDER]`);
  process.exit(2);
}
const grammar = grammarOf(await languageOf(id));
const files: { text: string; tokens: Token[] }[] = [];
for (const text of folder ? textsIn(folder, grammar) : realTexts(id, grammar, LONGEST_TEXT)) {
  const tokens = tokenize(grammar, text).filter(({ kind }) => grammar.data.terminals[kind].literal !== undefined);
  if (tokens.length > 0 && files.push({ text, tokens }) === MOST_TEXTS) break;
}
if (files.length === 0) {
  console.error(`There is no valid ${grammar.name} file of up to ${LONGEST_TEXT} characters in ${folder}`);
  process.exit(2);
}

const random = seededRandom(1);
const ranks: number[][] = [];
while (ranks.length < PLACES) {
  const { text, tokens } = random.pick(files);
  const { from, kind } = random.pick(tokens);
  // A word that touches the cursor would count as half typed.
  ranks.push(ranksOf(grammar, text.slice(0, from).replace(/[\p{L}\p{N}_$]$/u, "$& "), kind));
}
console.log(`${grammar.name}: ${PLACES} places in ${files.length} texts; first / among the first three, in %`);
for (const [column, order] of ["the list", "tokens by likelihood", "tokens in the grammar's order"].entries()) {
  const share = (top: number): string =>
    ((100 * ranks.filter((row) => row[column] >= 0 && row[column] < top).length) / PLACES).toFixed(0);
  console.log(`  ${order}: ${share(1)} / ${share(3)}`);
}

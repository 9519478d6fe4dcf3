// Completion beside antlr4-c3, and by the size of the document.

import { createRequire } from "node:module";
import { join } from "node:path";
import type { MySQL } from "dt-sql-parser";
import { buildSync } from "esbuild";
import { complete, parse } from "regraft";
import { sql } from "regraft/languages/sql";
import { seededRandom } from "../support/random.ts";
import type { Cell, Run, Section, Table } from "./benchmark.ts";
import { creditOf, languageOf, largeText, realTexts } from "./input/corpus.ts";
import { LANGUAGES } from "./input/languages.ts";
import { median, quantile, ratio, sizeName, timeOf } from "./measure.ts";
import { BENCH, PACKAGES, versioned } from "./runner/install.ts";

const LONGEST_SCRIPT = 600;

/** Its modules are written for bundlers, and Node cannot load them as they are. */
function loadPeer(): MySQL {
  const outfile = join(PACKAGES, ".cache/dt-sql-parser.cjs");
  const stdin = { contents: 'export { MySQL } from "dt-sql-parser"', resolveDir: BENCH };
  buildSync({ stdin, outfile, bundle: true, platform: "node", tsconfigRaw: {} });
  // It prints every syntax error that it meets. Nothing else in this process prints.
  console.error = () => {};
  return new (createRequire(import.meta.url)(outfile).MySQL)();
}

/** The text before each keyword that follows a space. */
function keywordPlaces(text: string): { prefix: string; keyword: string }[] {
  const places = [];
  for (const cursor = parse(sql, text).tree.cursor(); cursor.next(); ) {
    const { kind, type, from } = cursor.node;
    if (kind === "token" && /^[A-Z]+$/.test(type) && /\s/.test(text[from - 1] ?? "")) {
      places.push({ prefix: text.slice(0, from), keyword: type });
    }
  }
  return places;
}

function besidePeer(count: number): Table {
  const peer = loadPeer();
  const all = [];
  for (const text of realTexts("sql", sql, LONGEST_SCRIPT)) {
    if (/^(SELECT|WITH|INSERT|UPDATE|DELETE)\b/.test(text) && peer.validate(text).length === 0)
      all.push(...keywordPlaces(text));
    if (all.length >= 2 * count) break;
  }
  const [warmUp, places] = [all.slice(0, -count), all.slice(-count)];
  const completers = [
    (prefix: string) => complete(parse(sql, prefix), prefix.length).items.map(({ label }) => label),
    (prefix: string) => {
      const lines = prefix.split("\n");
      const caret = { lineNumber: lines.length, column: lines[lines.length - 1].length + 1 };
      return peer.getSuggestionAtCaretPosition(prefix, caret)?.keywords ?? [];
    },
  ];
  const [ours, theirs] = completers.map((offers) => {
    for (const { prefix } of warmUp) offers(prefix);
    const labels: string[][] = [];
    const times = places.map(({ prefix }) => timeOf(() => labels.push(offers(prefix))));
    const hits = places.filter(({ keyword }, i) =>
      labels[i].some((label) => label.toUpperCase().split(" ")[0] === keyword),
    );
    return { p50: median(times), p95: quantile(times, 0.95), recall: (100 * hits.length) / count };
  });
  return {
    columns: ["Measure", "Regraft", "antlr4-c3", "Ratio"],
    rows: [
      ["Median ms", ours.p50, theirs.p50, ratio(ours.p50, [theirs.p50])],
      ["95th percentile, ms", ours.p95, theirs.p95, ratio(ours.p95, [theirs.p95])],
      ["The next keyword is offered, %", ours.recall, theirs.recall, undefined],
    ],
  };
}

async function bySize(sizes: readonly number[], count: number): Promise<Table> {
  const rows: Cell[][] = [];
  for (const { id, name } of LANGUAGES) {
    const row: Cell[] = [name];
    for (const size of sizes) {
      const doc = parse(await languageOf(id), await largeText(id, size));
      const random = seededRandom(size);
      const times: number[] = [];
      while (times.length < 2 * count) {
        const { kind, from } = doc.nodeAt(random.below(doc.length));
        if (kind === "token") times.push(timeOf(() => complete(doc, from)));
      }
      row.push(...[0.5, 0.95].map((share) => quantile(times.slice(count), share)));
    }
    rows.push(row);
  }
  return {
    caption: `Regraft alone: milliseconds for \`complete\` at ${count} random tokens of an open document, after a warm-up of the same length.`,
    columns: ["Language", ...sizes.flatMap((size) => [`${sizeName(size)}, median`, `${sizeName(size)}, p95`])],
    rows,
  };
}

export default async function ({ quick }: Run): Promise<Section[]> {
  const count = quick ? 20 : 200;
  return [
    {
      title: "Completion",
      method: `An SQL script is cut off before a keyword, and each engine parses the rest and lists what may come next. This is done at ${count} places,
after a warm-up at others. The other engine is antlr4-c3, as used by ${versioned("dt-sql-parser")}. That package has no grammar for SQLite, so it
uses its larger grammar for MySQL. The scripts are queries and updates of up to ${LONGEST_SCRIPT} characters that both grammars accept, taken from
${creditOf("sql")}.`,
      tables: [besidePeer(count), await bySize(quick ? [1e4, 1e5] : [1e4, 1e6], count)],
    },
  ];
}

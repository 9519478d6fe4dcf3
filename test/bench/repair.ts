// Repair of JSON beside jsonrepair: how often each gets the intended data back, and how long it takes.

import { jsonrepair } from "jsonrepair";
import { likelyRepairs, parse } from "regraft";
import { json } from "regraft/languages/json";
import { type Random, seededRandom } from "../support/random.ts";
import type { Cell, Headline, Run, Section, Table } from "./benchmark.ts";
import { asIfRead, largeText, realTexts } from "./input/corpus.ts";
import { type Broken, type Data, MISTAKES, type Mistake } from "./input/json-mistakes.ts";
import { median, percent, quantile, ratio, sizeName, timeOf } from "./measure.ts";
import { versioned } from "./runner/install.ts";

const LONGEST_FILE = 5000;

/** Returns null where the tool gives up. */
type Repairer = (text: string) => { readonly text: string; readonly safe?: boolean } | null;

const regraft: Repairer = (text) => likelyRepairs(parse(json, text), { count: 1 })[0];
const peer: Repairer = (text) => {
  try {
    return { text: jsonrepair(text) };
  } catch (error) {
    if ((error as Error).constructor.name !== "JSONRepairError") throw error;
    return null;
  }
};

function dataIn(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** A file in which the mistake finds no place, or leaves valid JSON, is drawn again. */
function caseOf(files: readonly Data[], mistake: Mistake, random: Random): Broken {
  for (;;) {
    const { text, isIntended } = mistake(random.pick(files), random);
    if (dataIn(text) === undefined) return { text: asIfRead(text), isIntended };
  }
}

function attempt(repair: Repairer, { text, isIntended }: Broken) {
  const start = performance.now();
  const result = repair(text);
  const ms = performance.now() - start;
  const data = result ? dataIn(result.text) : undefined;
  const isRight = isIntended(data);
  return { ms, isRight, isWrong: !isRight && data !== undefined, isSafe: result?.safe === true };
}

type Attempt = ReturnType<typeof attempt>;
interface Row {
  readonly name: string;
  readonly ours: readonly Attempt[];
  readonly theirs: readonly Attempt[];
}

const right = (attempts: readonly Attempt[]): number => percent(attempts, ({ isRight }) => isRight);
const wrong = (attempts: readonly Attempt[]): number => percent(attempts, ({ isWrong }) => isWrong);
const safe = (attempts: readonly Attempt[]): Attempt[] => attempts.filter(({ isSafe }) => isSafe);
const timesOf = (attempts: readonly Attempt[]): number[] => attempts.map(({ ms }) => ms);

function totalOf(name: string, rows: readonly Row[]): Row {
  return { name, ours: rows.flatMap(({ ours }) => ours), theirs: rows.flatMap(({ theirs }) => theirs) };
}

function accuracyOf(source: string, rows: readonly Row[]): Table {
  return {
    caption: `Mistakes made by ${source}, as a percentage of cases. Bold marks a loss.`,
    columns: [
      "Mistake",
      "Right, Regraft",
      "Right, jsonrepair",
      "Called safe, Regraft",
      "Called safe but wrong, Regraft",
      "Wrong with no warning, jsonrepair",
    ],
    rows: [...rows, totalOf("All of these", rows)].map(({ name, ours, theirs }) => [
      name,
      right(ours) < right(theirs) ? `**${Math.round(right(ours))}**` : right(ours),
      right(theirs),
      percent(ours, ({ isSafe }) => isSafe),
      percent(ours, ({ isSafe, isWrong }) => isSafe && isWrong),
      wrong(theirs),
    ]),
  };
}

async function bySize(sizes: readonly number[], rounds: number, random: Random): Promise<Table> {
  const rows: Cell[][] = [];
  for (const size of sizes) {
    const text = await largeText("json", size);
    const commas = [...text.matchAll(/,\n/g)];
    const texts = Array.from({ length: rounds }, () => random.pick(commas).index).map((at) =>
      asIfRead(text.slice(0, at) + text.slice(at + 1)),
    );
    const [ours, theirs] = [regraft, peer].map((repair) => median(texts.map((one) => timeOf(() => repair(one)))));
    const whenOpen = texts.map((one) => parse(json, one)).map((doc) => timeOf(() => likelyRepairs(doc, { count: 1 })));
    rows.push([sizeName(size), ours, theirs, ratio(ours, [theirs]), median(whenOpen)]);
  }
  return {
    caption: `Milliseconds to repair one missing comma in a larger text (the median of ${rounds} places):`,
    columns: ["Size", "Regraft", "jsonrepair", "Ratio", "Regraft, if already parsed"],
    rows,
  };
}

export default async function ({ quick }: Run): Promise<Section[]> {
  const [count, rounds, sizes] = quick ? [15, 3, [1e4]] : [100, 9, [1e4, 1e5, 1e6]];
  const random = seededRandom(0);
  const files = [...realTexts("json", json, LONGEST_FILE)]
    .filter((text) => text.length > 300)
    .map((text): Data => JSON.parse(text));
  const rowOf = ([name, mistake]: [string, Mistake]): Row => {
    const cases = Array.from({ length: count }, () => caseOf(files, mistake, random));
    const [ours, theirs] = [regraft, peer].map((repair) => cases.map((one) => attempt(repair, one)));
    return { name, ours, theirs };
  };
  Object.entries(MISTAKES.chance).forEach(rowOf);
  const groups = Object.entries(MISTAKES).map(([source, kinds]) => ({
    source,
    rows: Object.entries(kinds).map(rowOf),
  }));
  const totals = groups.map(({ source, rows }) => totalOf(source, rows));
  const all = totalOf("all", totals);
  const against = (measure: string, ours: number, theirs: number, isMoreBetter = false): Headline => ({
    measure,
    ours,
    peer: "jsonrepair",
    theirs,
    isMoreBetter,
  });
  return [
    {
      title: "Repair",
      method: `Does a repair give back the data that the author meant? This compares the first result of \`likelyRepairs\` with ${versioned("jsonrepair")} on broken JSON.

**The mistakes are generated, not collected.** A language model wrote the list of kinds, to imitate what people and language models
commonly get wrong, and Regraft has rules for most of these kinds. Each kind is applied ${count} times to the JSON files of
[Opening](#opening) that are under ${sizeName(LONGEST_FILE)}. The totals weigh all kinds equally, which real input will not. A random typo
deletes, replaces or adds one punctuation character. For mistakes that were collected, see [Real mistakes in Python](#real-mistakes-in-python).

A result is **right** if \`JSON.parse\` gives the original data. For a text that is cut off, it is right if it keeps every value on a complete line
and adds at most one more. Regraft always returns valid JSON, and sets \`safe\` on a repair that it considers fit to apply without asking.
It called ${safe(all.ours).length.toLocaleString("en")} repairs safe here, and was wrong about ${safe(all.ours).filter(({ isWrong }) => isWrong).length} of them. jsonrepair has no such flag: it either throws or returns a result.`,
      charts: [
        {
          kind: "bars",
          title: "Broken JSON that is repaired to the intended data",
          unit: "% of cases",
          scale: "linear",
          labels: totals.map(({ name }) => `Mistakes by ${name}`),
          series: [
            { name: "Regraft", values: totals.map(({ ours }) => right(ours)) },
            { name: "jsonrepair", values: totals.map(({ theirs }) => right(theirs)) },
          ],
        },
      ],
      tables: [
        ...groups.map(({ source, rows }) => accuracyOf(source, rows)),
        {
          caption: "Milliseconds per file, including Regraft's parse and the cases where jsonrepair throws:",
          columns: ["Mistakes by", "Median, Regraft", "Median, jsonrepair", "Ratio", "p95, Regraft", "p95, jsonrepair"],
          rows: totals.map(({ name, ours, theirs }) => {
            const [a, b] = [ours, theirs].map(timesOf);
            return [name, median(a), median(b), ratio(median(a), [median(b)]), quantile(a, 0.95), quantile(b, 0.95)];
          }),
        },
        await bySize(sizes, rounds, random),
      ],
      headlines: [
        ...totals
          .slice(0, 2)
          .map(({ name, ours, theirs }) =>
            against(
              `JSON with generated mistakes typical of ${name}, % repaired as intended`,
              right(ours),
              right(theirs),
              true,
            ),
          ),
        against("Repairing a small JSON file, ms", median(timesOf(all.ours)), median(timesOf(all.theirs))),
      ],
    },
  ];
}

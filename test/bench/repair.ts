// Repair of JSON beside jsonrepair: how often each gets the data back, and how long it takes.

import { isDeepStrictEqual } from "node:util";
import { jsonrepair } from "jsonrepair";
import { likelyRepairs, parse } from "regraft";
import { json } from "regraft/languages/json";
import { type Random, seededRandom } from "../support/random.ts";
import type { Cell, Run, Section } from "./benchmark.ts";
import { asIfRead, largeText, realTexts } from "./input/corpus.ts";
import { median, quantile, ratio, sizeName, timeOf } from "./measure.ts";
import { versioned } from "./runner/install.ts";

const LONGEST_FILE = 5000;
const TOKEN = /"(?:[^"\\]|\\.)*"|[^\s"{}[\],:]+|\S/g;
const MARKS = "{}[],:";

const REPAIRERS = [
  { name: "Regraft", mend: (text: string) => likelyRepairs(parse(json, text), { count: 1 })[0].text },
  { name: "jsonrepair", mend: jsonrepair },
];

function dataIn(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Drops a punctuation mark, replaces it, or puts another before it. */
function slip(text: string, random: Random): string {
  const marks = [...text.matchAll(TOKEN)].filter(([token]) => MARKS.includes(token));
  if (marks.length === 0) return text;
  const { 0: mark, index } = random.pick(marks);
  const other = random.pick(MARKS);
  return text.slice(0, index) + random.pick(["", other, other + mark]) + text.slice(index + 1);
}

function asJavaScript(text: string): string {
  return text.replace(/"((?:[^"\\]|\\.)*)"(\s*:)?/g, (all, content: string, colon = "") => {
    if (colon && /^[a-z]\w*$/i.test(content)) return content + colon;
    return /['\\]/.test(content) ? all : `'${content}'${colon}`;
  });
}

type Damage = (text: string, random: Random) => string;
const DAMAGES: Record<string, Damage> = {
  "One slip": slip,
  "Three slips": (text, random) => slip(slip(slip(text, random), random), random),
  "Cut short": (text, random) => text.slice(0, 1 + random.below(text.length - 1)),
  "Written as JavaScript": asJavaScript,
  "In a chat answer": (text) => `Here is the data:\n\n\`\`\`json\n${text}\n\`\`\`\nLet me know if you need more.`,
};

interface Case {
  readonly original: string;
  readonly broken: string;
}

function caseOf(original: string, damage: Damage, random: Random): Case {
  for (;;) {
    const broken = asIfRead(damage(original, random));
    if (dataIn(broken) === undefined) return { original, broken };
  }
}

function tryOn(cases: readonly Case[], mend: (text: string) => string) {
  const results: string[] = [];
  function attempt(text: string): void {
    try {
      results.push(mend(text));
    } catch (error) {
      if ((error as Error).constructor.name !== "JSONRepairError") throw error;
      results.push("");
    }
  }
  const times = cases.map(({ broken }) => timeOf(() => attempt(broken)));
  const values = results.map(dataIn);
  const percent = (holds: (value: unknown, i: number) => boolean) => (100 * values.filter(holds).length) / cases.length;
  return {
    valid: percent((value) => value !== undefined),
    restored: percent((value, i) => isDeepStrictEqual(value, JSON.parse(cases[i].original))),
    p50: median(times),
    p95: quantile(times, 0.95),
  };
}

function dropComma(text: string, random: Random): string {
  const at = text.indexOf(",\n", random.below(text.length));
  return at < 0 ? text : text.slice(0, at) + text.slice(at + 1);
}

export default async function ({ quick }: Run): Promise<Section[]> {
  const [count, rounds, sizes] = quick ? [15, 3, [1e4]] : [100, 9, [1e4, 1e5, 1e6]];
  const random = seededRandom(0);
  const files = [...realTexts("json", json, LONGEST_FILE)].filter((text) => text.length > 300).slice(0, count);
  const warmUp = files.map((text) => caseOf(text, slip, random));
  for (const { mend } of REPAIRERS) tryOn(warmUp, mend);
  const byDamage = Object.entries(DAMAGES).map(([name, damage]) => {
    const cases = files.map((text) => caseOf(text, damage, random));
    return { name, results: REPAIRERS.map(({ mend }) => tryOn(cases, mend)) };
  });
  const bySize: Cell[][] = [];
  for (const size of sizes) {
    const text = await largeText("json", size);
    const cases = Array.from({ length: rounds }, () => caseOf(text, dropComma, random));
    const [ours, theirs] = REPAIRERS.map(({ mend }) => tryOn(cases, mend).p50);
    const whenOpen = cases
      .map(({ broken }) => parse(json, broken))
      .map((doc) => timeOf(() => likelyRepairs(doc, { count: 1 })));
    bySize.push([sizeName(size), ours, theirs, ratio(ours, [theirs]), median(whenOpen)]);
  }
  const both = (figure: string): string[] => REPAIRERS.map(({ name }) => `${figure}, ${name}`);
  return [
    {
      title: "Repair",
      method: `\`parse\` and the first of \`likelyRepairs\` beside ${versioned("jsonrepair")}, on ${files.length} of the JSON files of [Opening](#opening), of up to
${sizeName(LONGEST_FILE)} each. A slip drops, replaces or adds a random punctuation mark. A file that is cut short ends at a random
character, so its data can seldom be restored. One that is written as JavaScript has bare keys and single quotes throughout. A
result is valid if \`JSON.parse\` takes it, and restored if its value equals the original's. Where jsonrepair gives up, the time
that it took to do so counts.`,
      charts: [
        {
          kind: "bars",
          title: "Broken JSON that comes back valid",
          unit: "% of files",
          scale: "linear",
          labels: byDamage.map(({ name }) => name),
          series: REPAIRERS.map(({ name }, i) => ({ name, values: byDamage.map(({ results }) => results[i].valid) })),
        },
      ],
      tables: [
        {
          caption: "Per cent of files:",
          columns: ["Damage", ...both("Valid"), ...both("Restored")],
          rows: byDamage.map(({ name, results: [ours, theirs] }) => [
            name,
            ours.valid,
            theirs.valid,
            ours.restored,
            theirs.restored,
          ]),
        },
        {
          caption: "Milliseconds a file:",
          columns: ["Damage", ...both("p50"), "Ratio", ...both("p95")],
          rows: byDamage.map(({ name, results: [ours, theirs] }) => [
            name,
            ours.p50,
            theirs.p50,
            ratio(ours.p50, [theirs.p50]),
            ours.p95,
            theirs.p95,
          ]),
        },
        {
          caption: `One dropped comma in a larger text, in milliseconds; the median of ${rounds} places:`,
          columns: ["Size", "Regraft", "jsonrepair", "Ratio", "Regraft, already parsed"],
          rows: bySize,
        },
      ],
    },
  ];
}

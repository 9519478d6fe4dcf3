// Writes the performance page. Each benchmark has one part of it, from its marker to the next, and its own charts.

import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, machine, totalmem, type } from "node:os";
import { join } from "node:path";
import type { Cell, Headline, Section, Table } from "../benchmark.ts";
import { rounded } from "../measure.ts";
import { drawChart } from "./chart.ts";

const CHARTS = "charts";
const MARKER = /^(?=<!-- bench: [\w-]+ -->$)/m;
const marker = (name: string): string => `<!-- bench: ${name} -->`;

/** A part keeps its rows of the summary in comments, so the summary can be rebuilt when only one benchmark runs. */
const HEADLINE = /(?<=^<!-- headline: ).*(?= -->$)/gm;
/** Figures that differ by less than this factor count as level. */
const NOISE = 1.1;

const INTRODUCTION = `# Performance

This page holds all of Regraft's measured figures, each with the method behind it. Regraft and the tools that it is
compared with get the same input on the same machine. Times vary between runs and between machines, so compare figures
within one table.`;

const READING = `In the tables below, a ratio is the best competitor's figure divided by Regraft's. A ratio above 1 means that Regraft is
ahead. A ratio below 1 means that it is behind, and is printed in bold. "p95" is the 95th percentile.`;

const RUNNING = `## Running the benchmarks

\`npm run bench\` writes this page, so edit the modules in \`test/bench/\` and not the page. The command builds the package,
installs the other tools, and downloads its input files from Debian packages with \`apt-get download\`.

\`\`\`sh
npm run bench                     # everything, in about ten minutes
npm run bench -- parsing repair   # only these; the others keep their figures
npm run bench -- --quick parsing  # small sizes, printed and not saved
\`\`\`

Sections that end with "Recorded" take too long, or need data that the command cannot download. They are edited on this page.`;

export interface Part {
  readonly name: string;
  readonly markdown: string;
  /** SVG by file name. */
  readonly charts: ReadonlyMap<string, string>;
}

export async function partOf(name: string, sections: readonly Section[]): Promise<Part> {
  const charts = new Map<string, string>();
  const blocks = [marker(name)];
  for (const section of sections) {
    blocks.push(`## ${section.title}`, section.method.trim());
    for (const chart of section.charts ?? []) {
      const file = `${name}.${charts.size + 1}.svg`;
      charts.set(file, await drawChart(chart));
      blocks.push(`![${chart.title}](${CHARTS}/${file})`);
    }
    blocks.push(...section.tables.map(tableOf));
    for (const { measure, ours, peer, theirs, isMoreBetter = false } of section.headlines ?? []) {
      const link = `[${measure}](#${anchorOf(section.title)})`;
      const row = [link, rounded(ours), rounded(theirs), peer, verdictOf({ ours, theirs, isMoreBetter })];
      blocks.push(`<!-- headline: ${JSON.stringify(row)} -->`);
    }
  }
  blocks.push(`<sub>\`npm run bench -- ${name}\` on ${hardware()}.</sub>`);
  return { name, markdown: blocks.join("\n\n"), charts };
}

/** Replaces one part of the page in `folder`. `order` names all the parts that the page may have. */
export function writePart(folder: string, { name, markdown, charts }: Part, order: readonly string[]): void {
  const chartFolder = join(folder, CHARTS);
  mkdirSync(chartFolder, { recursive: true });
  for (const file of readdirSync(chartFolder)) if (file.startsWith(`${name}.`)) rmSync(join(chartFolder, file));
  for (const [file, svg] of charts) writeFileSync(join(chartFolder, file), svg);

  const page = join(folder, "performance.md");
  const known = [markdown, ...(existsSync(page) ? readFileSync(page, "utf8").split(MARKER) : [])];
  const parts = order.flatMap((each) => known.find((part) => part.startsWith(marker(each)))?.trim() ?? []);
  const blocks = [INTRODUCTION, ...summaryOf(parts), READING, contentsOf(parts), ...parts, marker("end"), RUNNING];
  writeFileSync(page, `${blocks.join("\n\n")}\n`);
}

function verdictOf({ ours, theirs, isMoreBetter }: Omit<Headline, "measure" | "peer">): string {
  if (Math.max(ours, theirs) <= NOISE * Math.min(ours, theirs)) return "level";
  return ours > theirs === isMoreBetter ? "ahead" : "**behind**";
}

function summaryOf(parts: readonly string[]): string[] {
  const rows = (parts.join("\n").match(HEADLINE) ?? []).map((row): Cell[] => JSON.parse(row));
  const columns = ["Measure", "Regraft", "Other tool", "Which tool", "Regraft is"];
  return ["## Summary", tableOf({ columns, rows })];
}

const anchorOf = (title: string): string =>
  title
    .toLowerCase()
    .replace(/[^\p{L}\d -]/gu, "")
    .replaceAll(" ", "-");

function contentsOf(parts: readonly string[]): string {
  const titles = [...parts, RUNNING].join("\n").match(/(?<=^## ).*/gm) ?? [];
  return titles.map((title) => `- [${title}](#${anchorOf(title)})`).join("\n");
}

function tableOf({ caption, columns, rows }: Table): string {
  const show = (cell: Cell): string =>
    typeof cell === "number" ? rounded(cell) : (cell ?? "–").replaceAll("|", "\\|");
  const alignments = columns.map((_, i) => (rows.some((row) => typeof row[i] === "number") ? "--:" : "---"));
  const lines = [columns, alignments, ...rows].map((row) => `| ${columns.map((_, i) => show(row[i])).join(" | ")} |`);
  return [...(caption ? [caption, ""] : []), ...lines].join("\n");
}

function hardware(): string {
  const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
  return `${availableParallelism()} × ${cpus()[0].model.trim()}, ${memory}, ${type()} ${machine()}, Node ${process.versions.node}`;
}

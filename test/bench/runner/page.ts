// Writes the performance page. Each benchmark has one part of it, from its marker to the next, and its own charts.

import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, machine, totalmem, type } from "node:os";
import { join } from "node:path";
import type { Cell, Section, Table } from "../benchmark.ts";
import { rounded } from "../measure.ts";
import { drawChart } from "./chart.ts";

const CHARTS = "charts";
const MARKER = /^(?=<!-- bench: [\w-]+ -->$)/m;
const marker = (name: string): string => `<!-- bench: ${name} -->`;

const INTRODUCTION = `# Performance

\`npm run bench\` writes this page; edit the modules in \`test/bench/\`, not the page. It builds the package, installs the
peers, and fetches its input files from Debian packages with \`apt-get download\`. Peers run in the same process as
Regraft, on the same input. Compare figures within a table: times vary from run to run and between machines.

\`\`\`sh
npm run bench                     # everything, in a few minutes
npm run bench -- parsing repair   # only these; the others keep their figures
npm run bench -- --quick parsing  # small sizes, printed and not saved
\`\`\`

A ratio is the best peer's figure divided by Regraft's. Below 1 Regraft loses, and the ratio is bold.`;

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
  writeFileSync(page, `${[INTRODUCTION, contentsOf(parts), ...parts].join("\n\n")}\n`);
}

function contentsOf(parts: readonly string[]): string {
  const titles = parts.join("\n").match(/(?<=^## ).*/gm) ?? [];
  const anchor = (title: string): string =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\d -]/gu, "")
      .replaceAll(" ", "-");
  return titles.map((title) => `- [${title}](#${anchor(title)})`).join("\n");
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

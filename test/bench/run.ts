// `npm run bench`: runs benchmarks one after another, and rewrites their parts of docs/performance.md.
//
// Invariant: a part of the page changes only when its benchmark ran to the end at full size.

import { execFileSync, fork } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import type { Outcome } from "./runner/child.ts";
import { BENCH, installPackages, ROOT } from "./runner/install.ts";
import { partOf, writePart } from "./runner/page.ts";

/** The parts of the page, in order. Each is a module of this folder, except that recorded ones are edited on the page. */
const PARTS = [
  "editors",
  "parsing",
  "session",
  "completion",
  "completion-order",
  "repair",
  "repair-code",
  "recorded-human-mistakes",
  "merging",
  "correctors",
  "start",
  "size",
  "load",
  "antlr",
  "recorded-antlr",
  "substring-pascal",
];
const BENCHMARKS = PARTS.filter((name) => !name.startsWith("recorded-"));

function readArguments(): { names: readonly string[]; quick: boolean } {
  try {
    const { values, positionals } = parseArgs({ options: { quick: { type: "boolean" } }, allowPositionals: true });
    const unknown = positionals.find((name) => !BENCHMARKS.includes(name));
    if (unknown !== undefined) throw new Error(`There is no benchmark ${unknown}`);
    return { names: positionals.length > 0 ? positionals : BENCHMARKS, quick: values.quick ?? false };
  } catch (error) {
    console.error(`${(error as Error).message}\nUsage: npm run bench -- [--quick] [${BENCHMARKS.join(" | ")}]...`);
    process.exit(2);
  }
}
const { names, quick } = readArguments();

async function runAlone(name: string): Promise<Outcome | undefined> {
  const child = fork(join(BENCH, "runner/child.ts"), [name, String(quick)], {
    cwd: ROOT,
    execArgv: ["--expose-gc", "--import", "tsx"],
    env: { ...process.env, TSX_TSCONFIG_PATH: join(BENCH, "tsconfig.json") },
    serialization: "advanced",
  });
  let outcome: Outcome | undefined;
  child.on("message", (message: Outcome) => {
    outcome = message;
  });
  await Promise.all([once(child, "exit"), once(child, "disconnect")]);
  return outcome;
}

installPackages();
const folder = quick ? mkdtempSync(join(tmpdir(), "regraft-bench-")) : join(ROOT, "docs");
for (const name of names) {
  console.error(`${name}: running`);
  const start = performance.now();
  const outcome = await runAlone(name);
  if (!outcome) {
    console.error(`${name}: failed; its old figures stay`);
    process.exitCode = 1;
  } else if ("unavailable" in outcome) {
    console.error(`${name}: skipped, ${outcome.unavailable}; its old figures stay`);
  } else {
    const part = await partOf(name, outcome.sections);
    writePart(folder, part, PARTS);
    if (quick) console.log(part.markdown);
    else execFileSync("npm", ["exec", "--", "biome", "format", "--write", "docs/performance.md"], { cwd: ROOT });
    console.error(`${name}: done in ${Math.ceil((performance.now() - start) / 1000)} s`);
  }
}
console.error(`The page and its charts are in ${folder}`);

// Runs the grammars of antlr/grammars-v4 on their own examples, and prints the figures of docs/performance.md.
//
//   GRAMMARS_V4=checkout [ANTLR_JAR=antlr-complete.jar] npm run antlr-survey -- [FOLDER...]

import { fork } from "node:child_process";
import { once } from "node:events";
import { resolve } from "node:path";
import type { Verdict } from "./judge.ts";
import { fetchTrees } from "./reference.ts";
import { type Suite, suitesIn } from "./suites.ts";

const SECONDS_FOR_A_GRAMMAR = 90;

const { GRAMMARS_V4, ANTLR_JAR } = process.env;
if (!GRAMMARS_V4) throw new Error("set GRAMMARS_V4 to a checkout of antlr/grammars-v4");
const suites = suitesIn(resolve(GRAMMARS_V4), process.argv.slice(2));
if (ANTLR_JAR) fetchTrees(ANTLR_JAR, suites);

const startJudge = () => fork(new URL("judge.ts", import.meta.url));
let judge = startJudge();

async function verdictOn(suite: Suite): Promise<Verdict> {
  judge.send(suite);
  try {
    return (await once(judge, "message", { signal: AbortSignal.timeout(SECONDS_FOR_A_GRAMMAR * 1000) }))[0];
  } catch {
    judge.kill("SIGKILL");
    judge = startJudge();
    const faults = [`no answer in ${SECONDS_FOR_A_GRAMMAR} s`];
    return { needsCode: false, faults, examples: 0, compared: 0, differences: [] };
  }
}

const verdicts: Verdict[] = [];
for (const suite of suites) {
  const verdict = await verdictOn(suite);
  verdicts.push(verdict);
  for (const [label, lines] of Object.entries({ fails: verdict.faults, differs: verdict.differences })) {
    if (lines.length === 0) continue;
    const count = `${lines.length} of ${verdict.examples}${verdict.needsCode ? ", needs code" : ""}`;
    console.log(`${suite.folder} ${label} (${count}): ${lines[0].slice(0, 320)}`);
  }
}
judge.kill();

for (const needsCode of [false, true]) {
  const group = verdicts.filter((verdict) => verdict.needsCode === needsCode);
  const total = (count: (verdict: Verdict) => number): number => group.reduce((sum, one) => sum + count(one), 0);
  const refused = ({ faults }: Verdict): number => faults.filter((fault) => fault.includes("ANTLR accepts")).length;
  console.log(`\nGrammars ${needsCode ? "with" : "without"} predicates or superClass: ${group.length}`);
  console.log(`  accept all their examples: ${total(({ faults }) => Number(faults.length === 0))}`);
  console.log(`  examples: ${total(({ examples }) => examples)}`);
  console.log(`  examples that ANTLR's interpreter accepts: ${total(({ compared }) => compared)}`);
  console.log(`    refused here: ${total(refused)}`);
  console.log(`    with another tree here: ${total(({ differences }) => differences.length)}`);
}

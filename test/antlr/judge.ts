// Judges the suites that survey.ts sends, in a process that can be ended when one takes too long.

import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { compileAntlr } from "@regraft/core/compiler";
import { parse } from "@regraft/core/document";
import { grammarOf } from "@regraft/core/language";
import { printTree, referenceTree } from "./reference.ts";
import type { Suite } from "./suites.ts";

export interface Verdict {
  /** It has a predicate or a superClass, and was compiled with `predicates: "true"`. */
  needsCode: boolean;
  /** Errors of the compiler and in examples. */
  readonly faults: string[];
  examples: number;
  /** How many examples ANTLR has a tree for. */
  compared: number;
  /** Where ANTLR's tree is another one. */
  readonly differences: string[];
}

function firstDifference(ours: string, theirs: string): string {
  let at = 0;
  while (ours[at] === theirs[at]) at++;
  const around = (tree: string): string => tree.slice(Math.max(0, at - 40), at + 60);
  return `after ${ours.slice(0, at).split(".").length - 1} tokens ${around(ours)} but ANTLR has ${around(theirs)}`;
}

function judge({ runs, encoding }: Suite): Verdict {
  const verdict: Verdict = { needsCode: false, faults: [], examples: 0, compared: 0, differences: [] };
  const attempt = (what: string, work: () => void): void => {
    try {
      work();
    } catch (error) {
      verdict.faults.push(`${what}: ${error}`);
    }
  };
  for (const run of runs) {
    verdict.examples += run.examples.length;
    attempt("compiling", () => {
      const sources = run.files.map((file) => readFileSync(file, "utf8"));
      const language = compileAntlr(sources, { start: run.start, predicates: "true" });
      verdict.needsCode ||= language.warnings.some((warning) => /has a predicate|superClass/.test(warning));
      for (const example of run.examples) {
        const reference = referenceTree(run, example);
        const name = `${basename(example)}${reference && " (which ANTLR accepts)"}`;
        if (reference) verdict.compared++;
        attempt(name, () => {
          const document = parse(language, readFileSync(example, encoding));
          const [error] = document.diagnostics;
          if (error) throw new SyntaxError(`line ${document.positionAt(error.from).line}: ${error.message}`);
          const tree = reference && printTree(grammarOf(language), document.tree);
          if (tree !== reference) verdict.differences.push(`${basename(example)}: ${firstDifference(tree, reference)}`);
        });
      }
    });
  }
  return verdict;
}

process.on("message", (suite: Suite) => process.send?.(judge(suite)));

// ANTLR's own trees for the examples, kept between runs in the system's folder for temporary files.

import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { SyntaxNode } from "@regraft/core/api";
import type { Grammar } from "@regraft/core/language";
import type { Run, Suite } from "./suites.ts";

const CACHE = join(tmpdir(), "regraft-antlr-trees");

function treeFile({ files, start }: Run, example: string): string {
  return join(CACHE, createHash("sha256").update([files, start, example].join()).digest("hex"));
}

/** Runs ANTLR, from the complete jar of its tool, on the examples whose trees are not yet known. */
export function fetchTrees(jar: string, suites: readonly Suite[]): void {
  mkdirSync(CACHE, { recursive: true });
  const jobs = suites.flatMap(({ runs, encoding }) =>
    runs.flatMap((run) =>
      run.examples
        .filter((example) => !existsSync(treeFile(run, example)))
        .map((example) => [run.files[0], run.lexer, run.start, encoding, example, treeFile(run, example)].join("\t")),
    ),
  );
  if (jobs.length === 0) return;
  const source = fileURLToPath(new URL("Reference.java", import.meta.url));
  const { error, status } = spawnSync("java", ["-Xss64m", "-cp", jar, source], {
    input: jobs.join("\n"),
    stdio: ["pipe", "ignore", "inherit"],
  });
  if (status !== 0) throw new Error(`ANTLR did not run: ${error?.message ?? `java ended with status ${status}`}`);
}

/** Empty where ANTLR has not accepted the whole example. */
export function referenceTree(run: Run, example: string): string {
  const file = treeFile(run, example);
  return existsSync(file) ? readFileSync(file, "utf8") : "";
}

/** A tree in the form that Reference.java writes. */
export function printTree(grammar: Grammar, root: SyntaxNode): string {
  const rules = new Map(grammar.data.productions.map(({ type, rule }) => [type, grammar.symbolName(rule)]));
  let printed = "";
  const pending: (SyntaxNode | null)[] = [root];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    if (node?.kind !== "rule") printed += node ? "." : ")";
    else {
      printed += `${rules.get(node.type)}(`;
      pending.push(null);
      for (const child of node.children.toReversed()) pending.push(child);
    }
  }
  return printed;
}

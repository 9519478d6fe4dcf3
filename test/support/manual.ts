// Reads the pages of the manual and their examples, and lays out the project that the guides build on.

import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/** The file at a path from the root, or all the files below it. */
export function filesUnder(path: string): string[] {
  if (statSync(join(root, path)).isFile()) return [path];
  return readdirSync(join(root, path)).flatMap((name) => filesUnder(`${path}/${name}`));
}

export const pages = ["README.md", "demo/README.md", ...filesUnder("docs").filter((file) => file.endsWith(".md"))];

/** A fenced block, also inside a list item. The groups are its indentation, its info string and its source. */
export const BLOCK = /^( *)```(.*)\n([\s\S]*?)^\1```$/gm;

export const read = (page: string): string => readFileSync(join(root, page), "utf8");

/** The blocks with this info string, as pairs of a place and a source. */
export function examples(info: string, from: readonly string[] = pages): [string, string][] {
  return from.flatMap((page) =>
    [...read(page).matchAll(BLOCK)]
      .filter((block) => block[2] === info)
      .map((block): [string, string] => [`${page}:${block.input.slice(0, block.index).split("\n").length}`, block[3]]),
  );
}

/** The sources of the blocks that a page marks with `file=NAME`. */
export function filesOf(page: string, name: string): string[] {
  return [...read(page).matchAll(BLOCK)].filter((block) => block[2].endsWith(` file=${name}`)).map((block) => block[3]);
}

export function runNode(cwd: string, ...args: string[]): Promise<{ stdout: string; stderr: string }> {
  return promisify(execFile)(process.execPath, args, { cwd, timeout: 60_000 });
}

/** Follows docs/setup.md in a new folder. It is inside this package, so that `regraft` resolves to the build. */
export async function setUpProject(): Promise<string> {
  mkdirSync(join(root, ".scratch"), { recursive: true });
  const folder = mkdtempSync(join(root, ".scratch", "manual-"));
  for (const name of ["rules.grammar", "index.html"])
    writeFileSync(join(folder, name), filesOf("docs/setup.md", name)[0]);
  await runNode(folder, join(root, "dist/cli.js"), "compile", "rules.grammar");
  return folder;
}

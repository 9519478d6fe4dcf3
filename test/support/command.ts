// The `regraft` command as a real process, bundled from the source.

import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { buildSync } from "esbuild";
import { afterAll, beforeAll } from "vitest";

const root = join(import.meta.dirname, "../..");

/** Call it once in a test file. `project(files)` then gives a new folder in which to run the command. */
export function useCommand() {
  // Laid out like an installation, so that compiled modules find `regraft`.
  const scratch = mkdtempSync(join(tmpdir(), "regraft-"));
  const installed = join(scratch, "node_modules/regraft");
  const main = join(installed, "cli.js");

  beforeAll(() => {
    buildSync({
      absWorkingDir: root,
      entryPoints: ["entry/cli.ts", "entry/index.ts"],
      outdir: installed,
      bundle: true,
      splitting: true,
      format: "esm",
      platform: "node",
      packages: "external",
    });
    writeFileSync(join(installed, "package.json"), '{"type": "module", "exports": "./index.js"}');
    writeFileSync(join(scratch, "package.json"), '{"type": "module"}');
    symlinkSync(join(root, "node_modules"), join(installed, "node_modules"));
  });
  afterAll(() => rmSync(scratch, { recursive: true, force: true }));

  function project(files: Record<string, string | Buffer> = {}) {
    const folder = mkdtempSync(join(scratch, "project-"));
    const path = (file: string) => join(folder, file);
    const write = (file: string, content: string | Buffer) => {
      mkdirSync(dirname(path(file)), { recursive: true });
      writeFileSync(path(file), content);
    };
    for (const [file, content] of Object.entries(files)) write(file, content);

    const run = (program: string, args: string[], input: string | Buffer = "") => {
      const { status, stdout, stderr } = spawnSync(program, args, { cwd: folder, input, maxBuffer: 1 << 28 });
      return { status, bytes: stdout, out: String(stdout), err: String(stderr) };
    };
    return {
      folder,
      path,
      write,
      read: (file: string) => readFileSync(path(file)),
      /** Arguments in one string are split at spaces. */
      regraft: (args: string | string[], input?: string | Buffer) =>
        run(process.execPath, [main, ...(typeof args === "string" ? args.split(" ") : args)], input),
      /** A shell script in which `regraft` is the command. */
      shell: (script: string) =>
        run("sh", [
          "-c",
          `node=$1 main=$2; regraft() { "$node" "$main" "$@"; }; ${script}`,
          "sh",
          process.execPath,
          main,
        ]),
    };
  }
  return { main, project };
}

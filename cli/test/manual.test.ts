// Runs the terminal transcripts of the command's page. There, `$ cat FILE` shows a file, and here it makes one.

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { useCommand } from "../../test/support/command.ts";

const { project } = useCommand();
const page = readFileSync(new URL("../../docs/cli.md", import.meta.url), "utf8");
const transcripts = Array.from(page.matchAll(/^```console\n([\s\S]*?)^```$/gm), ([, transcript]) =>
  Array.from(transcript.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm), ([, command, output]) => ({ command, output })),
);

test.each(transcripts.map((steps) => [steps.at(-1).command, steps] as const))("%s", (_, steps) => {
  const { write, shell } = project();
  for (const { command, output } of steps) {
    const [, file] = /^cat (\S+)$/.exec(command) ?? [];
    if (file) write(file, output);
    else expect(shell(`${command} 2>&1`).out).toBe(output);
  }
});

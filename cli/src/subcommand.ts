// What the definitions of all commands share.

import type { Status } from "./failure.ts";

export function running<Arguments extends unknown[]>(
  load: () => Promise<{ run(...args: Arguments): Promise<Status> }>,
) {
  return async (...args: Arguments): Promise<void> => {
    process.exitCode = await (await load()).run(...args);
  };
}

export function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  ${line}`).join("\n")}`;
}

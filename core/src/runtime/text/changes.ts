import type { Change } from "../../api.ts";

/** The text after ascending changes. */
export function applyChanges(text: string, changes: readonly Change[]): string {
  const parts = changes.flatMap(({ from, insert }, i) => [text.slice(changes[i - 1]?.to ?? 0, from), insert]);
  return [...parts, text.slice(changes.at(-1)?.to ?? 0)].join("");
}

import type { Change, Range } from "../../api.ts";

/** The text after ascending changes. */
export function applyChanges(text: string, changes: readonly Change[]): string {
  const parts = changes.flatMap(({ from, insert }, i) => [text.slice(changes[i - 1]?.to ?? 0, from), insert]);
  return [...parts, text.slice(changes.at(-1)?.to ?? 0)].join("");
}

/** For each of the ascending changes, where its `insert` lies in the text after all of them. */
export function insertedRanges(changes: readonly Change[]): Range[] {
  let growth = 0;
  return changes.map(({ from, to, insert }) => {
    const start = from + growth;
    growth += insert.length - (to - from);
    return { from: start, to: start + insert.length };
  });
}

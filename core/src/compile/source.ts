// Limits on a grammar's text, which bound the time and memory of every reader.

import { LimitError } from "../errors.ts";

const MAX_LENGTH = 5_000_000;
/** A few characters of text each, but up to a thousand ranges in memory. */
const MAX_PROPERTIES = 2000;

export function checkSource(source: string, file: string): void {
  const check = (count: number, limit: number, what: string): void => {
    if (count > limit) throw new LimitError(`${file}: the grammar has ${count} ${what}; the limit is ${limit}`);
  };
  check(source.length, MAX_LENGTH, "characters");
  check(source.match(/\\p\{/gi)?.length ?? 0, MAX_PROPERTIES, "Unicode properties, which fragments could share");
}

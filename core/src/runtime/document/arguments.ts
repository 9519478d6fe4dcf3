// Checks what callers pass to a document, and names the argument that is wrong.

import type { Change } from "../../api.ts";
import { LimitError } from "../../errors.ts";

const LONGEST_TEXT = 200_000_000;

export function checkLength(length: number): void {
  if (length > LONGEST_TEXT)
    throw new LimitError(`the text has ${length} UTF-16 units, and the limit is ${LONGEST_TEXT}`);
}

export function checkOffset(offset: number, length: number, name = "offset"): void {
  if (typeof offset !== "number") throw new TypeError(`${name} must be a number, not ${typeof offset}`);
  if (!Number.isInteger(offset) || offset < 0 || offset > length) {
    throw new RangeError(`${name} is ${offset}, but must be a whole number from 0 to ${length}`);
  }
}

export function checkText(text: string): void {
  if (typeof text !== "string")
    throw new TypeError(`the text must be a string, not ${text === null ? "null" : typeof text}`);
}

/** Checks the changes to a text of `length` units, and returns the length after them. */
export function lengthAfter(changes: readonly Change[], length: number): number {
  if (!Array.isArray(changes as unknown)) throw new TypeError("edit takes an array of changes");
  let end = 0;
  let result = length;
  for (const [i, change] of changes.entries()) {
    if (typeof change?.insert !== "string") throw new TypeError(`changes[${i}].insert must be a string`);
    const { from, to, insert } = change;
    checkOffset(from, length, `changes[${i}].from`);
    checkOffset(to, length, `changes[${i}].to`);
    if (to < from) throw new RangeError(`changes[${i}] ends at ${to}, before its start at ${from}`);
    if (from < end) throw new RangeError(`changes[${i}] starts at ${from}, but the change before it ends at ${end}`);
    end = to;
    result += insert.length - (to - from);
  }
  return result;
}

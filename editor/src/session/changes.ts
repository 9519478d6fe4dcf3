// Arithmetic on changes, for editors that report them in different ways.

import type { Change, Range } from "@regraft/core/api";

/** Where `offset` is after the changes. At an insertion or inside a replacement, `side` picks its start or its end. */
export function mapThrough(changes: readonly Change[], offset: number, side: -1 | 1 = 1): number {
  let shift = 0;
  for (const { from, to, insert } of changes) {
    if (offset < from || (offset === from && (side < 0 || to > from))) break;
    if (offset < to) return from + shift + (side < 0 ? 0 : insert.length);
    shift += insert.length - (to - from);
  }
  return offset + shift;
}

/** At most one change that turns `before` into `after`. Their common start and common end never overlap. */
export function difference(before: string, after: string): Change[] {
  if (before === after) return [];
  const most = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < most && before[head] === after[head]) head++;
  while (head + tail < most && before[before.length - 1 - tail] === after[after.length - 1 - tail]) tail++;
  return [{ from: head, to: before.length - tail, insert: after.slice(head, after.length - tail) }];
}

export function covers(outer: Range, inner: Range): boolean {
  return outer.from <= inner.from && inner.to <= outer.to;
}

// What a transaction replaced, as ascending spans from its first document to its last.
//
// Invariant: outside the spans both documents have the same text and structure.

import type { Node } from "prosemirror-model";
import type { Transaction } from "prosemirror-state";
import { Mapping, ReplaceStep, StepMap } from "prosemirror-transform";

/** `from..to` of the old document became `size` positions. */
export interface Span {
  readonly from: number;
  readonly to: number;
  readonly size: number;
}

export function spansOf(tr: Transaction): Span[] {
  let spans: Span[] = [];
  for (const [i, step] of tr.steps.entries()) {
    const own: Span[] = [];
    const before = tr.docs[i];
    if (step instanceof ReplaceStep && !before.resolve(step.from).parent.isTextblock) {
      // y-prosemirror replaces the whole document for every remote change.
      own.push(...differingSpan(before, tr.docs[i + 1] ?? tr.doc));
    } else step.getMap().forEach((from, to, start, end) => void own.push({ from, to, size: end - start }));
    for (const span of own.reverse()) spans = composed(spans, span);
  }
  return spans;
}

/** By how many positions a span makes the document longer. */
export const growth = ({ from, to, size }: Span): number => size - (to - from);

/** Unlike the transaction's own mapping, it keeps the positions that a replacement of the whole document left alone. */
export function mappingOf(spans: readonly Span[]): Mapping {
  // From the last span to the first, so that each keeps its positions.
  return new Mapping(spans.map(({ from, to, size }) => new StepMap([from, to - from, size])).reverse());
}

function differingSpan({ content: before }: Node, { content: after }: Node): Span[] {
  const from = before.findDiffStart(after);
  const end = before.findDiffEnd(after);
  if (from === null || !end) return [];
  // In repeated text, the common end reaches back into the common start.
  const overlap = Math.max(0, from - Math.min(end.a, end.b));
  return [{ from, to: end.a + overlap, size: end.b + overlap - from }];
}

/** Adds a span that is given in the positions after `spans`. Those that it touches become one with it. */
function composed(spans: readonly Span[], next: Span): Span[] {
  let [first, shift] = [0, 0];
  while (first < spans.length && spans[first].from + shift + spans[first].size < next.from)
    shift += growth(spans[first++]);
  const from = Math.min(next.from - shift, spans[first]?.from ?? Infinity);
  let [end, grown] = [first, 0];
  while (end < spans.length && spans[end].from + shift + grown <= next.to) grown += growth(spans[end++]);
  const to = Math.max(next.to - shift - grown, end > first ? spans[end - 1].to : 0);
  return [...spans.slice(0, first), { from, to, size: to - from + grown + growth(next) }, ...spans.slice(end)];
}

// Colours, underlines and placeholders as decorations.
//
// Invariant: the set equals the one that decorating every block afresh would give. An edit redoes what it changed.

import type { Range } from "@regraft/core/api";
import type { Node } from "prosemirror-model";
import { Mapping, StepMap } from "prosemirror-transform";
import { Decoration, type DecorationSet } from "prosemirror-view";
import { MOST_UNDERLINES, underlineOf } from "../session/assist.ts";
import { highlights } from "../syntax/highlight.ts";
import type { Block } from "./blocks.ts";
import type { Span } from "./spans.ts";

/** ProseMirror draws a block whole, with an element for each colour. A longer block shows its errors only. */
const LONGEST_COLOURED = 100_000;
const COLOUR = { regraft: "colour" };
const NOTE = { regraft: "note" };

/** A block, and the block whose decorations map onto it. */
export interface Lineage {
  readonly block: Block;
  readonly old?: Block;
  /** Whether one edit leads from the old document to the new one. */
  readonly isEdit: boolean;
}

function isColoured({ model }: Block): boolean {
  return model.state.document !== null && model.source.length <= LONGEST_COLOURED;
}

function colours(block: Block, { from, to }: Range): Decoration[] {
  const { start, model } = block;
  const { document } = model.state;
  if (!document || !isColoured(block)) return [];
  return highlights(document, Math.max(0, from - 1), Math.min(document.length, to + 1)).map((token) =>
    Decoration.inline(start + token.from, start + token.to, { class: `regraft-${token.class}` }, COLOUR),
  );
}

function notes({ start, model }: Block): Decoration[] {
  const { document, diagnostics, placeholders } = model.state;
  if (!document) return [];
  const mark = ({ from, to }: Range, attrs: Record<string, string>): Decoration[] =>
    from < to ? [Decoration.inline(start + from, start + to, attrs, NOTE)] : [];
  return [
    ...diagnostics
      .slice(0, MOST_UNDERLINES)
      .flatMap((error) =>
        mark(underlineOf(document, error), { class: "regraft-error", title: error.message, "aria-invalid": "true" }),
      ),
    ...placeholders.flatMap((range) => mark(range, { class: "regraft-placeholder" })),
  ];
}

export function decorate(
  set: DecorationSet,
  doc: Node,
  spans: readonly Span[],
  oldBlocks: readonly Block[],
  lineages: readonly Lineage[],
): DecorationSet {
  let result = set;
  const remove = ({ start }: Block, { from, to }: Range, spec?: object): void => {
    result = result.remove(result.find(start + from, start + to, spec && ((other) => other === spec)));
  };
  const whole = ({ node }: Block): Range => ({ from: 0, to: node.content.size });
  const mapped = new Set(lineages.map(({ old }) => old));
  for (const block of oldBlocks) if (!mapped.has(block)) remove(block, whole(block));
  // From the last span to the first, so that each keeps its positions.
  const maps = spans.map(({ from, to, size }) => new StepMap([from, to - from, size])).reverse();
  result = result.map(new Mapping(maps), doc);

  for (const { block, old, isEdit } of lineages) {
    const [now, before] = [block.model.state, old?.model.state];
    if (now.document === before?.document && now.placeholders === before.placeholders && !isEdit) continue;
    let stale: readonly Range[] = now.document === before?.document ? [] : [whole(block)];
    if (isEdit && old && now.document && isColoured(old) && isColoured(block)) stale = now.document.reparse.changed;
    for (const range of stale) {
      remove(block, range, COLOUR);
      result = result.add(doc, colours(block, range));
    }
    remove(block, whole(block), NOTE);
    result = result.add(doc, notes(block));
  }
  return result;
}

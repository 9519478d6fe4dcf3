// Colours, underlines, placeholders and the hint as decorations.
//
// Invariant: every error and placeholder is marked, every token in the coloured range has its colour, and no colour is
// out of date. An edit redoes what it changed.

import type { Range } from "@regraft/core/api";
import type { Node } from "prosemirror-model";
import { Decoration, type DecorationSet } from "prosemirror-view";
import { drawHint } from "../message.ts";
import { MOST_UNDERLINES, underlineOf } from "../session/underlines.ts";
import { highlights } from "../syntax/highlight.ts";
import type { Block } from "./blocks.ts";
import { mappingOf, type Span } from "./spans.ts";

/** What is coloured until a view says what is in sight. */
export const FIRST_COLOURED: Range = { from: 0, to: 10_000 };

/** The range to colour. Where it is not just the old one mapped, `left` is that, and the blocks in both are redone. */
export interface Colouring {
  readonly range: Range;
  readonly left?: Range;
}

/** The range follows the text, but a long insertion does not stretch it far. */
export function nextColouring(old: Range, spans: readonly Span[], wanted: Range | undefined): Colouring {
  const mapping = mappingOf(spans);
  const mapped = { from: mapping.map(old.from, -1), to: mapping.map(old.to, 1) };
  const longest = old.to - old.from + FIRST_COLOURED.to;
  if (!wanted && mapped.to - mapped.from <= longest) return { range: mapped };
  return { range: wanted ?? { from: mapped.from, to: mapped.from + longest }, left: mapped };
}

/** A block, and the block whose decorations map onto it. */
export interface Lineage {
  readonly block: Block;
  readonly old?: Block;
  /** Whether one edit leads from the old document to the new one. */
  readonly isEdit: boolean;
}

interface Spec {
  readonly isColour: boolean;
  /** Equal for decorations that look the same. */
  readonly look: string;
}

/** Of the tokens that touch both a range of the block and the coloured range. */
function colours({ start, model }: Block, range: Range, coloured: Range): Decoration[] {
  const { document } = model.state;
  const from = Math.max(0, range.from - 1, coloured.from - start - 1);
  const to = Math.min(model.source.length, range.to + 1, coloured.to - start + 1);
  if (!document || from >= to) return [];
  return highlights(document, from, to).map((token) => {
    const spec: Spec = { isColour: true, look: token.class };
    return Decoration.inline(start + token.from, start + token.to, { class: `regraft-${token.class}` }, spec);
  });
}

function notes({ start, model, hint }: Block): Decoration[] {
  const { document, diagnostics, placeholders } = model.state;
  if (!document) return [];
  const mark = ({ from, to }: Range, attrs: Record<string, string>): Decoration[] => {
    const spec: Spec = { isColour: false, look: Object.values(attrs).join() };
    return from < to ? [Decoration.inline(start + from, start + to, attrs, spec)] : [];
  };
  const widget = (offset: number, text: string, className: string): Decoration => {
    const spec = { isColour: false, look: className + text, key: className + text, side: 1, ignoreSelection: true };
    return Decoration.widget(start + offset, ({ dom }) => drawHint(dom.ownerDocument, text, className), spec);
  };
  const quiet = new Set(hint?.diagnostics);
  return [
    ...(hint?.text && document.length > 0 ? [widget(hint.offset, hint.text, "regraft-hint")] : []),
    // The last one is only where the cursor ends.
    ...placeholders.slice(0, -1).flatMap(({ from, to }) => (from === to ? widget(from, "", "regraft-stop") : [])),
    ...diagnostics
      .filter((error) => !quiet.has(error))
      .slice(0, MOST_UNDERLINES)
      .flatMap((error) =>
        mark(underlineOf(document, error), { class: "regraft-error", title: error.message, "aria-invalid": "true" }),
      ),
    ...placeholders.flatMap((range) => mark(range, { class: "regraft-placeholder" })),
  ];
}

const whole = ({ node }: Block): Range => ({ from: 0, to: node.content.size });

/** `oldBlocks` are those that the lineages take the place of. */
export function decorate(
  set: DecorationSet,
  doc: Node,
  spans: readonly Span[],
  oldBlocks: readonly Block[],
  lineages: readonly Lineage[],
  colouring: Colouring,
): DecorationSet {
  let result = set;
  const mapped = new Set(lineages.map(({ old }) => old));
  for (const block of oldBlocks) {
    if (!mapped.has(block)) result = result.remove(result.find(block.start, block.start + block.node.content.size));
  }
  result = result.map(mappingOf(spans), doc);
  for (const lineage of lineages) result = renew(result, doc, lineage, colouring);
  return result;
}

/** The ranges of a block whose colours may be wrong or missing. Null where nothing at all is. */
function staleRanges({ block, old, isEdit }: Lineage, { range, left }: Colouring): readonly Range[] | null {
  const [now, before] = [block.model.state, old?.model.state];
  const touches = ({ from, to }: Range): boolean => from <= block.start + block.node.content.size && block.start <= to;
  if (left && (touches(left) || touches(range))) return [whole(block)];
  if (isEdit && before?.document && now.document) return now.document.reparse.changed;
  if (now.document !== before?.document) return [whole(block)];
  return now.placeholders === before.placeholders && !block.hint && !old?.hint ? null : [];
}

function renew(set: DecorationSet, doc: Node, lineage: Lineage, colouring: Colouring): DecorationSet {
  const { block } = lineage;
  const ranges = staleRanges(lineage, colouring);
  if (!ranges) return set;
  const find = ({ from, to }: Range, isColour: boolean): Decoration[] =>
    set.find(block.start + from, block.start + to, (spec: Spec) => spec.isColour === isColour);
  // Removing costs the product of two counts, so what comes back as it was is left in place.
  const stale = byLook([...ranges.flatMap((range) => find(range, true)), ...find(whole(block), false)]);
  const fresh = byLook([...ranges.flatMap((range) => colours(block, range, colouring.range)), ...notes(block)]);
  for (const look of fresh.keys()) if (stale.delete(look)) fresh.delete(look);
  return set.remove([...stale.values()]).add(doc, [...fresh.values()]);
}

function byLook(decorations: readonly Decoration[]): Map<string, Decoration> {
  return new Map(decorations.map((one) => [`${one.from} ${one.to} ${one.spec.look}`, one]));
}

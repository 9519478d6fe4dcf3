// Colours, underlines and placeholders as decorations.
//
// Invariant: the set equals the one that decorating every block afresh would give. An edit redoes what it changed.

import type { Range } from "@regraft/core/api";
import { Fragment, type Node } from "prosemirror-model";
import { Decoration, type DecorationSet } from "prosemirror-view";
import { MOST_UNDERLINES, underlineOf } from "../session/assist.ts";
import { covers } from "../session/changes.ts";
import { highlights } from "../syntax/highlight.ts";
import type { Block } from "./blocks.ts";
import { mappingOf, type Span } from "./spans.ts";

/** ProseMirror draws a block whole, with an element for each colour. A longer block shows its errors only. */
const LONGEST_COLOURED = 30_000;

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

function isColoured({ model }: Block): boolean {
  return model.state.document !== null && model.source.length <= LONGEST_COLOURED;
}

/** Of the tokens that touch a range. */
function colours(block: Block, { from, to }: Range): Decoration[] {
  const { start, model } = block;
  const { document } = model.state;
  if (!document || !isColoured(block)) return [];
  return highlights(document, Math.max(0, from - 1), Math.min(document.length, to + 1)).map((token) => {
    const spec: Spec = { isColour: true, look: token.class };
    return Decoration.inline(start + token.from, start + token.to, { class: `regraft-${token.class}` }, spec);
  });
}

function notes({ start, model }: Block): Decoration[] {
  const { document, diagnostics, placeholders } = model.state;
  if (!document) return [];
  const mark = ({ from, to }: Range, attrs: Record<string, string>): Decoration[] => {
    const spec: Spec = { isColour: false, look: Object.values(attrs).join() };
    return from < to ? [Decoration.inline(start + from, start + to, attrs, spec)] : [];
  };
  return [
    ...diagnostics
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
): DecorationSet {
  let result = set;
  const mapped = new Set(lineages.map(({ old }) => old));
  for (const block of oldBlocks) {
    const [from, to] = [block.start, block.start + block.node.content.size];
    const goesByItself = mapped.has(block) || spans.some((span) => covers(span, { from: from - 1, to: to + 1 }));
    if (!goesByItself) result = result.remove(result.find(from, to));
  }
  result = result.map(mappingOf(spans), doc);
  for (const lineage of lineages) result = renew(result, doc, lineage);
  return result;
}

function renew(set: DecorationSet, doc: Node, { block, old, isEdit }: Lineage): DecorationSet {
  const [now, before] = [block.model.state, old?.model.state];
  const isSame = now.document === before?.document;
  if (isSame && now.placeholders === before.placeholders && !isEdit) return set;
  let ranges: readonly Range[] = isSame ? [] : [whole(block)];
  if (isEdit && old && now.document && isColoured(old) && isColoured(block)) ranges = now.document.reparse.changed;
  const find = ({ from, to }: Range, isColour: boolean): Decoration[] =>
    set.find(block.start + from, block.start + to, (spec: Spec) => spec.isColour === isColour);
  // Removing costs the product of two counts, so what comes back as it was is left in place.
  const stale = byLook([...ranges.flatMap((range) => find(range, true)), ...find(whole(block), false)]);
  const fresh = byLook([...ranges.flatMap((range) => colours(block, range)), ...notes(block)]);
  for (const look of fresh.keys()) if (stale.delete(look)) fresh.delete(look);
  return set.remove([...stale.values()]).add(pathTo(doc, block), [...fresh.values()]);
}

function byLook(decorations: readonly Decoration[]): Map<string, Decoration> {
  return new Map(decorations.map((one) => [`${one.from} ${one.to} ${one.spec.look}`, one]));
}

/**
 * The document with plain text in place of all that is beside the block. `add` holds each decoration against each node,
 * so with the real document, decorating all blocks would take quadratic time.
 */
function pathTo(doc: Node, { start, node }: Block): Node {
  const $start = doc.resolve(start);
  const filler = (length: number): Node[] => (length > 0 ? [doc.type.schema.text(" ".repeat(length))] : []);
  let path = node;
  for (let depth = $start.depth - 1; depth >= 0; depth--) {
    const [before, after] = [
      $start.before(depth + 1) - $start.start(depth),
      $start.end(depth) - $start.after(depth + 1),
    ];
    path = $start.node(depth).copy(Fragment.from([...filler(before), path, ...filler(after)]));
  }
  return path;
}

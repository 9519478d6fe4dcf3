// Where a node can be dragged to: holes that it fits, and places between the items of lists that can hold it.

import { isCloser, isOpener, literalOf } from "@regraft/completion/complete/structure";
import type { Change, Range, SyntaxDocument } from "@regraft/core/api";
import type { Document, NodeView } from "@regraft/core/document";
import { covers } from "../session/changes.ts";
import { checkRange, marginAt, walk, writtenBefore, writtenRange } from "../syntax/tree.ts";
import { type Addition, additions, chainLink, placesAfter } from "./choices/add.ts";
import { checked, subjectOf } from "./choices/choices.ts";
import { grouped, type Step, settle } from "./choices/draft.ts";
import { type Form, isHolePart, isLiteral } from "./choices/forms.ts";
import { removed, textFor } from "./choices/rearrange.ts";
import { Slot } from "./choices/slot.ts";
import { isHole, isItem, isSeparator, itemBeside, outermost, peerOf } from "./nodes.ts";

/** A place where a dragged node can be dropped: a hole, or a position in a list if `from` equals `to`. */
export interface DropTarget extends Range {
  /** The changes that move the node here. They leave a hole at the old place if the grammar needs something there. */
  readonly edits: readonly Change[];
  /** The node's range after the edits. */
  readonly selection: Range;
}

/**
 * Lists the places that the node covering `range` can be moved to, in text order. It searches only `within`, which is
 * the whole text by default. The time is proportional to the length of that range, so pass the visible part.
 */
export function dropTargets(document: SyntaxDocument, range: Range, within?: Range): readonly DropTarget[] {
  const doc = checked(document, range);
  const region = within ?? { from: 0, to: doc.length };
  checkRange(doc, region.from, region.to);
  const inner = subjectOf(doc, range);
  if (!inner?.parent || !isItem(doc, inner) || isHole(doc, inner)) return Object.freeze([]);
  const node = outermost(doc, inner);
  const own = writtenRange(doc, node);
  const slot = new Slot(doc, inner);
  const leaving = removed(doc, node)?.edits ?? slot.clearing()[0]?.edits;
  const targets = new Map<string, DropTarget>();

  /** `making` writes one hole, or replaces one by itself. */
  const offer = (place: Range, making: readonly Change[]): void => {
    const steps = making.flatMap((change): Step[] => {
      const [, before, after] = /^([^‹]*)‹[^›]*›(.*)$/s.exec(change.insert) ?? [];
      if (before === undefined) return [change];
      const margin = /[\r\n]([ \t]*)$/.exec(before)?.[1] ?? marginAt(doc, change.from);
      const text = { ...change, insert: textFor(doc, own, margin) };
      return [
        { from: change.from, to: change.from, insert: before },
        ...grouped(change, { is: "node", type: inner.type, isFocus: true }, [text]),
        { from: change.to, to: change.to, insert: after },
      ];
    });
    const all = place.from < own.from ? [...steps, ...(leaving ?? [])] : [...(leaving ?? []), ...steps];
    const settled = leaving && settle(doc, all, false);
    if (!settled) return;
    // After one item and before the next is the same place.
    const { edits, edited, selection } = settled;
    const key = `${edited.tokens.indexAfter(selection.from)} ${place.to - place.from}`;
    if (!targets.has(key)) targets.set(key, Object.freeze({ from: place.from, to: place.to, edits, selection }));
  };
  const isItemForm = (form: Form): boolean =>
    form.filter(isHolePart).length === 1 &&
    form.every((part) =>
      isHolePart(part)
        ? slot.fits(part.symbol)
        : !isLiteral(part) || isSeparator(doc, literalOf(doc.language, part.symbol)),
    );
  const offerAll = (at: number, found: readonly Addition[]): void => {
    for (const { edits } of found.slice(0, 1)) offer({ from: at, to: at }, edits);
  };

  walk(doc.tree, region.from, region.to, (other) => {
    const written = writtenRange(doc, other);
    if (covers(own, written)) return false;
    if (isHole(doc, other)) offer(written, [{ ...written, insert: other.text }]);
    if (isEmptyBracket(doc, other)) offerAll(other.to, additions(doc, other.endToken, true, isItemForm));
    if (!isItem(doc, other) || outermost(doc, other) !== other) return true;
    const isNext = (direction: 1 | -1): boolean => peerOf(doc, other, direction)?.from === node.from;
    if (!peerOf(doc, other, -1) || !itemBeside(doc, other, -1)) {
      const links = isNext(-1) ? [] : chainLink(doc, other, -1);
      offerAll(written.from, links.length > 0 ? links : additions(doc, other.firstToken, true, isItemForm));
    }
    if (!isNext(1)) {
      const last = writtenBefore(doc, other.endToken);
      const places = placesAfter(doc, last).filter((place) => place <= Math.max(other.endToken, last + 2));
      const links = chainLink(doc, other, 1);
      offerAll(
        written.to,
        links.length > 0 ? links : places.reverse().flatMap((place) => additions(doc, place, true, isItemForm)),
      );
    }
    return true;
  });
  return Object.freeze([...targets.values()].sort((a, b) => a.from - b.from));
}

function isEmptyBracket({ language }: Document, node: NodeView): boolean {
  const next = node.sibling(1)?.stored;
  const { plain } = language.tables;
  return (
    typeof node.stored === "number" &&
    typeof next === "number" &&
    isOpener(language, plain[node.stored]) &&
    isCloser(language, plain[next])
  );
}

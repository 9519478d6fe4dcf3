// Which lines of a long text are drawn with boxes: those on the screen, and some above and below.

import type { Range } from "@regraft/core/api";
import { countWhile } from "@regraft/core/document";
import { covers } from "../../session/changes.ts";
import type { Surface } from "./pointer.ts";

/** A text of up to this length is drawn whole. */
const SHORT = 4000;
/** A line that does not wrap can put any length of text on one screen. */
const LONGEST = 20_000;

export const FIRST_WINDOW: Range = { from: 0, to: 400 };

/** `range` widened to whole lines. */
export function linesAround(text: string, { from, to }: Range): Range {
  if (text.length <= SHORT) return { from: 0, to: text.length };
  const end = text.indexOf("\n", Math.min(to, from + LONGEST));
  const start = from === 0 ? 0 : text.lastIndexOf("\n", Math.min(from, text.length) - 1) + 1;
  return { from: start, to: end < 0 ? text.length : end };
}

/** The window that the screen needs, or null if `present` will do. */
export function neededWindow({ view, positionOf }: Surface, length: number, present: Range): Range | null {
  if (length <= SHORT || view.dom.getClientRects().length === 0) return null;
  const frame = view.dom.getBoundingClientRect();
  const [top, bottom] = [
    Math.max(0, frame.top),
    Math.min(view.dom.ownerDocument.documentElement.clientHeight, frame.bottom),
  ];
  const topOf = (offset: number): number => view.coordsAtPos(positionOf(offset)).top;
  const reachesUp = present.from === 0 || topOf(present.from) < top;
  if (bottom <= top || (reachesUp && (present.to === length || topOf(present.to) > bottom))) return null;
  const firstBelow = (y: number): number => {
    return countWhile(length, (at) => topOf(at) < y);
  };
  const margin = (bottom - top) / 5;
  const wanted = { from: firstBelow(top - margin), to: firstBelow(bottom + margin) };
  return covers(present, wanted) ? null : wanted;
}

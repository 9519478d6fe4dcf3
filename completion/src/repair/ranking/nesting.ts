// Whether brackets agree with the indentation: a pair's lines lie deeper than its opener's, and its closer no further out.
//
// An edit of a bracket changes how all brackets after it pair up, so this signal reads further than the others.

import { conventionsOf } from "@regraft/core/language";
import { LEVEL, type Passage } from "../../statistics/passage.ts";
import type { Source } from "../../writing/source.ts";
import type { Edit } from "../search/threads.ts";

/** Words read on either side of an edit. */
const REACH = 120;
const MOST_COUNTED = 8;
const CLASHES_FOR_A_PAIR = 2;

interface Pair {
  /** The indentation of the opener's line. */
  readonly width: number;
  readonly place: number;
  /** How many more of its lines can clash. None, if it is written without indentation. */
  clashesLeft: number;
  /** The indentation of its items, if the first one starts a line. */
  inner?: number;
}

export function touchesBracket(source: Source, edit: Edit): boolean {
  if (edit.action === "layout") return false;
  const old = edit.action === "replace" ? source.nesting(source.tokens.kind(edit.index)) : 0;
  return source.nesting(edit.terminal) !== old;
}

/** How many fewer pairs clash with the indentation when `edit` comes after the `earlier` ones, which are ascending. */
export function clashesMended(source: Source, passage: Passage, earlier: readonly Edit[], edit: Edit): number {
  const place = passage.placeOf(edit.index);
  const [from, to] = [Math.max(0, place - REACH), Math.min(passage.kinds.length, place + REACH)];
  const mended = clashes(source, passage, from, to, earlier) - clashes(source, passage, from, to, [...earlier, edit]);
  return Math.max(-MOST_COUNTED, Math.min(MOST_COUNTED, mended));
}

function clashes(source: Source, passage: Passage, from: number, to: number, edits: readonly Edit[]): number {
  const { indexes, kinds, shapes, widths } = passage;
  const open: Pair[] = [];
  let count = 0;
  function read(kind: number, place: number, width: number): void {
    const nesting = source.nesting(kind);
    if (nesting > 0) open.push({ width, place, clashesLeft: CLASHES_FOR_A_PAIR });
    else if (nesting < 0) open.pop();
  }
  const { separators } = conventionsOf(source.grammar);
  /** An item that lies deeper than the first, as after a bracket that was closed too early. */
  const isStrayItem = ({ inner = Infinity }: Pair, place: number): boolean =>
    widths[place] > inner && separators.includes(source.grammar.data.terminals[kinds[place - 1]].literal ?? "");
  for (let place = from, next = 0; place < to; place++) {
    let kind = kinds[place];
    for (; next < edits.length && edits[next].index <= indexes[place]; next++) {
      const edit = edits[next];
      if (edit.index < indexes[place] || edit.action === "layout") continue;
      if (edit.action === "insert") read(edit.terminal, place - 1, widths[Math.max(0, place - 1)]);
      else kind = edit.action === "replace" ? edit.terminal : -1;
    }
    const pair = open.at(-1);
    if (pair && shapes[place] >= LEVEL && kind >= 0) {
      const closes = source.nesting(kind) < 0 || source.nesting(kinds[place + 1]) < 0;
      if (closes) count += Number(widths[place] < pair.width);
      else if (place === pair.place + 1) {
        if (widths[place] > pair.width) pair.inner = widths[place];
        else pair.clashesLeft = 0;
      } else if (pair.clashesLeft > 0 && (widths[place] <= pair.width || isStrayItem(pair, place))) {
        pair.clashesLeft -= pair.inner === undefined ? CLASHES_FOR_A_PAIR : 1;
        count++;
      }
    }
    read(kind, place, widths[place]);
  }
  return count;
}

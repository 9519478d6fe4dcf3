// A stretch of text as the statistics see it: its words, and the shape of the gap before each.

import { countWhile } from "@regraft/core/document";
import type { Source } from "../writing/source.ts";

/** Shapes of a gap. From LEVEL on it holds a line break, and says how the new line is indented. */
export const TIGHT = 0;
export const SPACED = 1;
export const LEVEL = 2;
export const DEEPER = 3;
export const ONE_OUT = 4;
export const FURTHER_OUT = 5;
export const SHAPES = 6;

const [TAB, LINE_FEED, RETURN, SPACE] = [9, 10, 13, 32];
/** A longer token is told from others by this many of its units. */
const HASHED_UNITS = 24;

export class Passage {
  /** For each word, and for the end of the text if it is included: its index among the tokens. */
  readonly indexes: number[] = [];
  readonly kinds: number[] = [];
  readonly shapes: number[] = [];
  /** The indentation of its line, in columns. */
  readonly widths: number[] = [];
  /** Whether the gap looks as if something was taken out of it: a line of blanks, or blanks before its line break. */
  readonly vacated: boolean[] = [];
  /** A hash of the text of a name or value; 0 for a keyword or punctuation mark. */
  readonly spellings: number[] = [];

  /** The tokens `from..to`. The end of the text has the index `count`. */
  constructor({ tokens, grammar, layout }: Source, from: number, to: number) {
    const { terminals } = grammar.data;
    const start = from > 0 ? tokens.from(from) : 0;
    const text = tokens.slice(start, tokens.to(to - 1));
    const enclosing: number[] = [];
    for (let index = from, end = 0; index < Math.min(to, tokens.count + 1); index++) {
      const kind = tokens.kind(index);
      const begin = tokens.from(index) - start;
      const stop = tokens.to(index) - start;
      if (index < tokens.count && (begin === stop || kind === layout?.newline)) continue;
      let lineStart = this.kinds.length === 0 && from === 0 ? 0 : -1;
      let isVacated = false;
      for (let at = end; at < begin; at++) {
        const unit = text.charCodeAt(at);
        if (unit !== LINE_FEED && unit !== RETURN) continue;
        isVacated ||= at > end && isBlank(text.charCodeAt(at - 1));
        lineStart = at + 1;
      }
      if (index === tokens.count) lineStart = begin;
      this.indexes.push(index);
      this.kinds.push(kind);
      this.shapes.push(
        lineStart < 0 ? (begin > end ? SPACED : TIGHT) : shapeOfBreak(enclosing, widthAt(text, lineStart)),
      );
      this.widths.push(enclosing.at(-1) ?? 0);
      this.vacated.push(isVacated);
      this.spellings.push(terminals[kind].literal === undefined ? hashOf(text, begin, stop) : 0);
      end = stop;
    }
  }

  /** The place of the first word whose index is at least `index`. */
  placeOf(index: number): number {
    return countWhile(this.indexes.length, (at) => this.indexes[at] < index);
  }
}

function isBlank(unit: number): boolean {
  return unit === SPACE || unit === TAB;
}

function widthAt(text: string, lineStart: number): number {
  let width = 0;
  for (let at = lineStart; isBlank(text.charCodeAt(at)); at++) width += text.charCodeAt(at) === TAB ? 8 : 1;
  return width;
}

/** `widths` holds the indentations of the enclosing lines, and is brought up to date. */
function shapeOfBreak(widths: number[], width: number): number {
  const last = widths.at(-1) ?? width;
  let closed = 0;
  for (; widths.length > 0 && widths[widths.length - 1] > width; closed++) widths.pop();
  if (widths.at(-1) !== width) widths.push(width);
  if (closed > 0) return closed > 1 ? FURTHER_OUT : ONE_OUT;
  return width > last ? DEEPER : LEVEL;
}

function hashOf(text: string, from: number, to: number): number {
  let hash = to - from;
  for (let at = from; at < Math.min(to, from + HASHED_UNITS); at++)
    hash = (Math.imul(hash, 31) + (text.charCodeAt(at) | 32)) | 0;
  return (hash & 0xfffff) + 1;
}

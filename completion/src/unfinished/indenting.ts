// Where indentation has a meaning, turns the layout tokens of an outline into lines and their margins.

import type { Document } from "@regraft/core/document";
import type { Layout } from "@regraft/core/language";
import type { LexerState } from "@regraft/core/lexing";
import { structureOf } from "../complete/structure.ts";
import type { Part } from "../complete/templates/outline.ts";
import type { PlacedPart, Printer } from "../complete/templates/print.ts";
import { indentationOf, LINE_END } from "../writing/source.ts";

const REACH = 6000;

export class Indenter {
  private knownStairs: string[] | undefined;

  constructor(
    private readonly doc: Document,
    private readonly offset: number,
    private readonly layout: Layout,
    private readonly printer: Printer,
  ) {}

  /** The written parts. A block that they leave open is indented as the text after the cursor needs it. */
  place(parts: readonly Part[], { layout: state }: LexerState): PlacedPart[] {
    const { layout, printer } = this;
    const { blocks, statements } = structureOf(this.doc.language);
    let margins: string[] = [];
    for (let level: typeof state.level | null = state.level; level; level = level.outer) {
      margins.unshift((level.column === level.width ? " " : "\t").repeat(level.width));
    }
    const isLineOpen = state.lineOpen || state.brackets > 0;
    if (!isLineOpen && printer.startsLine) {
      const { margin } = printer;
      const opens = margin.length > margins[margins.length - 1].length && layout.openers.includes(state.previous);
      margins = [...margins.filter((one) => one.length <= margin.length), ...(opens ? [margin] : [])];
    }
    const placed: PlacedPart[] = [];
    let breaks = false;
    for (const [at, part] of parts.entries()) {
      const top = margins[margins.length - 1];
      if (part.symbol === layout.indent) {
        const stair = isClosed(parts, at, layout) ? undefined : this.stairs.findLast((one) => one.length > top.length);
        margins.push(stair ?? top + printer.step);
      } else if (part.symbol === layout.dedent && margins.length > 1) margins.pop();
      if ([layout.newline, layout.indent, layout.dedent].includes(part.symbol)) breaks = true;
      else {
        const isFirst = placed.length === 0 && !isLineOpen;
        placed.push({
          ...part,
          margin: top,
          startsLine: isFirst ? top !== printer.margin || !printer.startsLine : breaks,
        });
        breaks = blocks.has(part.symbol) || statements.has(part.symbol);
      }
    }
    return placed;
  }

  /** The margins of the later lines that are each less indented than all before them. */
  private get stairs(): string[] {
    if (this.knownStairs) return this.knownStairs;
    const { doc, offset } = this;
    const { line: comment } = doc.language.data.comments;
    const stairs: string[] = [];
    for (const line of doc
      .slice(offset, Math.min(doc.length, offset + REACH))
      .split(LINE_END)
      .slice(1)) {
      const margin = indentationOf(line);
      if (line.trim() === "" || (comment && line.startsWith(comment, margin.length))) continue;
      if (margin.length < (stairs.at(-1)?.length ?? Infinity)) stairs.push(margin);
    }
    this.knownStairs = stairs;
    return stairs;
  }
}

function isClosed(parts: readonly Part[], indent: number, layout: Layout): boolean {
  let depth = 0;
  return parts.slice(indent).some(({ symbol }) => {
    depth += symbol === layout.indent ? 1 : symbol === layout.dedent ? -1 : 0;
    return depth === 0;
  });
}

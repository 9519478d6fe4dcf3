// Makes the gaps of a draft yield the layout tokens that they are meant to.
//
// Invariant: `blocks` is what the lexer's stack of indentations will be at the same place of the new text. A line keeps
// its indentation whenever that still fits, and a block that moves keeps its shape.

import { END } from "@regraft/core/language";
import type { Draft } from "./draft.ts";
import { habitsNear } from "./habits.ts";
import { indentationOf, isBlank, LINE_END, type Source } from "./source.ts";

interface Block {
  readonly indentation: string;
  /** What its latest line had. */
  readonly old: string;
}

/** With `isStrict`, a line break that has come out of brackets is removed unless a newline token is meant there. */
export function layOut(source: Source, { words, gaps }: Draft, isStrict: boolean): void {
  const { layout, tokens } = source;
  if (!layout) return;
  const blocks = blocksAround(source, words[0].index);
  let depth = 0;
  // Comments from lines that were joined. They wait for the end of the logical line.
  let comments: string[] = [];
  for (const [at, gap] of gaps.entries()) {
    const [left, right] = [words[at], words[at + 1]];
    if (at > 0) depth = Math.max(0, depth + source.nesting(left.kind));
    const startsLine = left.kind === END || gap.layout.includes(layout.newline);
    if (depth > 0 && right.kind !== END && !(startsLine && !isStrict && comments.length > 0)) continue;
    const habits = habitsNear(source, right.index);
    let lines = source.linesOf(gap.text);

    if (!startsLine && right.kind !== END) {
      if (lines.length === 1) continue;
      const hadNewline = source.isLayout(tokens.kind(right.index - 1)) || source.isLayout(tokens.kind(left.index + 1));
      if (!isStrict && !hadNewline && !left.isNew && !right.isNew && comments.length === 0) return;
      const remarks = source.remarksIn(gap.text).map(({ from, to }) => gap.text.slice(from, to));
      comments.push(...remarks.filter((remark) => !LINE_END.test(remark.slice(-1))));
      gap.text = habits.spacing(left.kind, right.kind);
      continue;
    }

    if (lines.length === 1 && left.kind !== END && right.kind !== END) {
      lines = [
        (isBlank(gap.text) ? "" : gap.text + (LINE_END.test(gap.text) ? habits.lineEnd : "")) + habits.lineEnd,
        "",
      ];
    }
    if (comments.length > 0) {
      const below = habits.lineEnd + blocks[blocks.length - 1].indentation;
      lines[0] = `  ${comments.join(below)}${isBlank(lines[0]) ? "" : below}${lines[0].replace(/^[ \t]+/, "")}`;
      comments = [];
    }
    if (right.kind !== END) {
      const lead = lines[lines.length - 1];
      const old = indentationOf(lead);
      for (const kind of gap.layout) {
        if (kind === layout.dedent && blocks.length > 1) blocks.pop();
        if (kind === layout.indent) blocks.push(innerBlock(blocks[blocks.length - 1], old, habits.indentation));
      }
      const { indentation } = blocks[blocks.length - 1];
      blocks[blocks.length - 1] = { indentation, old };
      if (indentation !== old) lines[lines.length - 1] = lead.replace(/^(\ufeff?)[ \t\f]*/, `$1${indentation}`);
    }
    gap.text = lines.join("");
  }
}

function innerBlock(outer: Block, old: string, step: string): Block {
  // Only the line above was out of place.
  if (old === outer.indentation + step) return { indentation: old, old };
  const extra = old.startsWith(outer.old) ? old.slice(outer.old.length) : "";
  return { indentation: outer.indentation + (extra || step), old };
}

/** The blocks that are open at the word at `index`, the outermost first. */
function blocksAround(source: Source, index: number): Block[] {
  const { tokens, layout } = source;
  const indentations: string[] = [];
  // Only a line that is not indented, or the start of the text, shows that no block is left.
  for (let at = index, closed = 0; at > 0; at--) {
    const kind = tokens.kind(at - 1);
    if (kind === layout?.dedent) closed++;
    else if (kind === layout?.indent && --closed < 0) {
      closed = 0;
      indentations.push(source.indentationAt(source.wordFrom(at)) ?? "");
    } else if (kind === layout?.newline && source.indentationAt(source.wordFrom(at)) === "") break;
  }
  return ["", ...indentations.reverse()].map((indentation) => ({ indentation, old: indentation }));
}

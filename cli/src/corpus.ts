// The corpus files of `regraft test`: cases of a title, an input and the expected result.
//
//   === a title
//   the input
//   ---
//   the errors, and the tree as an outline
//
// The file's first title line sets how many `=` and `-` the marks have, so that any input can be written.
// Invariant: updating changes nothing but the expected results that differ.

import type { Range, SyntaxDocument } from "@regraft/core/api";
import { FileFailure } from "./failure.ts";
import { outline } from "./terminal/tree.ts";

export interface Case {
  readonly title: string;
  readonly line: number;
  /** With `\n` line ends, and without the one before the `---`. */
  readonly input: string;
  readonly expected: string;
  /** From the end of the `---` to the end of the last line that is not blank. */
  readonly expectedAt: Range;
}

interface Line {
  readonly text: string;
  readonly number: number;
  readonly end: number;
}

export function readCorpus(file: string, text: string): Case[] {
  const lines = [...text.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)].map(
    (match, index): Line => ({ text: match[1], number: index + 1, end: match.index + match[1].length }),
  );
  const markOf = (line: Line): string | undefined => /^={3,}(?=\s+\S)/.exec(line.text)?.[0];
  const mark = lines.map(markOf).find(Boolean);
  if (!mark) throw new FileFailure(`${file}: there are no cases; each starts with a line such as "=== a title"`);
  const separator = "-".repeat(mark.length);
  const titles = lines.filter((line) => markOf(line) === mark);

  return titles.map(({ text: heading, number }, index) => {
    const title = heading.slice(mark.length).trim();
    const body = lines.slice(number, (titles[index + 1]?.number ?? Infinity) - 1);
    const split = body.findLastIndex((line) => line.text.trimEnd() === separator);
    if (split < 0)
      throw new FileFailure(`${file}:${number}: case "${title}" needs a line ${separator} after its input`);
    const result = body.slice(split + 1).filter((line) => line.text.trim() !== "");
    return {
      title,
      line: number,
      input: body
        .slice(0, split)
        .map((line) => line.text)
        .join("\n"),
      expected: result.map((line) => `${line.text.trimEnd()}\n`).join(""),
      expectedAt: { from: body[split].end, to: (result.at(-1) ?? body[split]).end },
    };
  });
}

/** What stands under a case's `---`. */
export function resultOf(doc: SyntaxDocument): string {
  const errors = doc.diagnostics.map(({ from, message }) => {
    const { line, column } = doc.positionAt(from);
    return `error ${line}:${column}: ${message}\n`;
  });
  return [...errors, ...outline(doc, false)].join("");
}

/** Only the nesting counts, not whether tabs or how many spaces show it. */
export function isSameResult(expected: string, actual: string): boolean {
  return withDepths(expected) === withDepths(actual);
}

function withDepths(result: string): string {
  const margins: number[] = [];
  return result.replace(/^[ \t]*/gm, (blanks) => {
    const margin = blanks.replaceAll("\t", " ".repeat(8)).length;
    while ((margins.at(-1) ?? -1) >= margin) margins.pop();
    return `${margins.push(margin)} `;
  });
}

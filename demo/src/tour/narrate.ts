// The tour's text, one keystroke at a time. Everything that comes from the file passes through `printable`.

import { printable, styled } from "@regraft/cli/terminal/output";
import { complete, type Range, repair, type SyntaxDocument, traceOf } from "regraft";
import { counted, hunksOf, linesOf, type Piece, proofOf } from "../diff.ts";
import { describeRun } from "../trace.ts";
import { scriptFor } from "./script.ts";

const MOST_STEPS = 3;
const MOST_ERRORS = 2;
const MOST_COMPLETIONS = 8;
const MOST_EDITS = 12;

function placeOf(doc: SyntaxDocument, offset: number): string {
  const { line, column } = doc.positionAt(offset);
  return `${line}:${column}`;
}

function listed(items: readonly string[], total: number, separator: string): string {
  const rest = total > items.length ? [`and ${total - items.length} more`] : [];
  return printable([...items, ...rest].join(separator)) || "none";
}

function regionOf(doc: SyntaxDocument): string {
  const { steps } = doc.reparse;
  const shown = steps.length > MOST_STEPS ? [steps[0], undefined, ...steps.slice(1 - MOST_STEPS)] : steps;
  const range = ({ from, to }: Range): string => `${placeOf(doc, from)}-${placeOf(doc, to)}`;
  const words = shown.map((step) => (step ? `${step.type} ${range(step)} ${step.outcome}` : "…"));
  return words.join(" → ");
}

function traceIn(doc: SyntaxDocument): string {
  const runs = traceOf(doc).map((entry) => `${entry.type} (${describeRun(entry)})`);
  return (runs.length > MOST_STEPS ? [runs[0], "…", ...runs.slice(1 - MOST_STEPS)] : runs).join(" → ");
}

function keystroke(doc: SyntaxDocument, before: string, after: string, cursor: number): string {
  const { diagnostics } = doc;
  const nearest = diagnostics.toSorted((a, b) => Math.abs(a.from - cursor) - Math.abs(b.from - cursor));
  const errors = nearest.slice(0, MOST_ERRORS).map(({ from, message }) => `${placeOf(doc, from)} ${message}`);
  const { items } = complete(doc, cursor);
  const labels = items.slice(0, MOST_COMPLETIONS).map(({ label }) => label);
  return `${styled("bold", `> ${before}▌${after}`)}
    region       ${styled("cyan", regionOf(doc))}
    ran          ${printable(traceIn(doc))}
    errors       ${styled(errors.length > 0 ? "red" : "green", listed(errors, diagnostics.length, "; "))}
    completions  ${listed(labels, items.length, "  ")}
`;
}

function diffLines(sign: "-" | "+", pieces: readonly Piece[], line: number): string[] {
  return linesOf(pieces).map((parts, i) => {
    const text = parts.map(({ text, isChanged }) => (isChanged ? styled("bold", printable(text)) : printable(text)));
    return styled(sign === "-" ? "red" : "green", `${String(line + i).padStart(7)} ${sign} ${text.join("")}`);
  });
}

function repairOf(doc: SyntaxDocument): string {
  const found = repair(doc);
  const lines = hunksOf(doc, found.edits.slice(0, MOST_EDITS)).flatMap(({ line, before, after }) => [
    ...diffLines("-", before, line),
    ...diffLines("+", after, line),
  ]);
  if (found.edits.length > MOST_EDITS) lines.push(`    and ${counted(found.edits.length - MOST_EDITS, "more change")}`);
  const heading = styled("bold", `The repair, ${found.minimal ? "proven minimal" : "not proven minimal"}:`);
  return `\n${heading}\n${lines.join("\n")}\n${proofOf(found)}\n`;
}

/** Each part is one thing that happens. The file itself is never written. */
export function* narrate(file: string, opened: SyntaxDocument): Generator<string> {
  const { text, typo, offset: place, before, after } = scriptFor(opened);
  const offset = place + before.length;
  let doc = opened.edit([{ from: place, to: place, insert: before + after }]);
  const facts = [
    opened.language.name,
    counted(opened.length, "character"),
    counted(opened.diagnostics.length, "error"),
  ];
  yield `${styled("bold", printable(file))} (${facts.join(", ")})
Typing a statement at ${placeOf(doc, offset)}, in memory only. After each keystroke: the regions that were
tried, innermost first; what ran on them; the errors; and what may come next.

`;
  for (let typed = 0; typed < text.length; typed++) {
    doc = doc.edit([{ from: offset + typed, to: offset + typed, insert: text[typed] }]);
    yield keystroke(doc, text.slice(0, typed + 1), "", offset + typed + 1);
  }
  const at = text.indexOf(typo);
  doc = doc.edit([{ from: offset + at, to: offset + at + typo.length, insert: "" }]);
  yield `\nNow a typo: \`${typo}\` is deleted.\n\n${keystroke(doc, text.slice(0, at), text.slice(at + typo.length), offset + at)}`;
  yield repairOf(doc);
}

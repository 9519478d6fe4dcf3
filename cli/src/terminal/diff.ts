// Unified diffs that `patch` takes.

import { FILE_HEADERS_ONLY, formatPatch, type StructuredPatch, structuredPatch } from "diff";
import { printable, styled } from "./output.ts";

/** The search for a short diff takes the square of this. Past it, one hunk replaces all lines. */
const MOST_CHANGED_LINES = 4000;

export function unifiedDiff(file: string, before: string, after: string): string {
  const options = { context: 3, maxEditLength: MOST_CHANGED_LINES };
  const patch = structuredPatch(file, file, before, after, undefined, undefined, options);
  return formatPatch(patch ?? replacement(file, before, after), FILE_HEADERS_ONLY);
}

function replacement(file: string, before: string, after: string): StructuredPatch {
  const patch = structuredPatch(file, file, before, "");
  const [removed, added] = [patch.hunks[0], structuredPatch(file, file, "", after).hunks[0]];
  const lines = [removed, added].flatMap((hunk) => hunk?.lines ?? []);
  const [oldLines, newLines] = [removed?.oldLines ?? 0, added?.newLines ?? 0];
  return { ...patch, hunks: [{ oldStart: 1, oldLines, newStart: 1, newLines, lines }] };
}

/** The diff for people: in colour, and with control characters spelled out. */
export function readableDiff(diff: string): string {
  const colours: Record<string, "red" | "green" | "cyan"> = { "-": "red", "+": "green", "@": "cyan" };
  const lines = diff.split(/\r?\n/).map(printable);
  return lines.map((line) => (colours[line[0]] ? styled(colours[line[0]], line) : line)).join("\n");
}

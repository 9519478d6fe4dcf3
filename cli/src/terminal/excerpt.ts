// A line of a file with carets under a part of it. Of a long line, only what is near that part is read and shown.

import { printable, styled } from "./output.ts";

/** How many units are shown before the carets, and from their start on. */
const REACH = 60;

/** `from` and `to` are offsets in `text`, which may hold other lines too. Carets end with the line. */
export async function excerpt(text: string, line: number, from: number, to: number): Promise<string> {
  const near = text.slice(Math.max(0, from - REACH - 1), from);
  const left = near.slice(Math.max(near.lastIndexOf("\n"), near.lastIndexOf("\r")) + 1);
  const [right] = text.slice(from, from + REACH + 1).split(/[\r\n]/, 1);
  const before = shown(left.length > REACH ? `…${left.replace(/^.\p{Surrogate}?/su, "")}` : left);
  const rest = right.length > REACH ? `${right.replace(/.$/su, "")}…` : right;
  const carets = "^".repeat(Math.max(1, await widthOf(shown(rest.slice(0, to - from)))));
  const number = String(line).padStart(5);
  const indent = `${" ".repeat(number.length)} | ${" ".repeat(await widthOf(before))}`;
  return `${`${number} | ${before}${shown(rest)}`.trimEnd()}\n${indent}${styled("red", carets)}\n`;
}

function shown(text: string): string {
  return printable(text).replaceAll("\t", "    ");
}

async function widthOf(text: string): Promise<number> {
  return /^[ -~…]*$/.test(text) ? text.length : (await import("string-width")).default(text);
}

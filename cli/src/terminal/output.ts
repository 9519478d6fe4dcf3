// All that the commands print. Results go to standard output; notes, failures and progress to standard error.
//
// Invariant: no control character from a user's text or file name reaches a terminal. A reader that has gone
// away, as `head` does, silences the output but stops no work.

import { styleText } from "node:util";
import { FileFailure, reasonOf } from "../failure.ts";

/** Controls but the tab, line separators, and the marks that turn the direction of text. */
export const UNSAFE = /(?!\t)[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;
const PIECE_LENGTH = 1 << 16;

let isClosed = false;
let isProgressShown = false;

export function escaped(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** One line that a terminal shows as it is. */
export function printable(text: string): string {
  return text.replace(UNSAFE, escaped);
}

export function printableLines(text: string): string {
  return text
    .split(/\r\n?|\n/)
    .map(printable)
    .join("\n");
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function styled(style: "bold" | "red" | "green" | "cyan", text: string): string {
  const isColoured = process.stdout.isTTY && process.stdout.hasColors() && process.stderr.isTTY;
  return isColoured ? styleText(style, text) : text;
}

/** Resolves once the data is written, so that a slow reader holds the command back. */
export async function print(data: string | Buffer): Promise<void> {
  if (isClosed) return;
  clearProgress();
  const error = await new Promise<NodeJS.ErrnoException | null | undefined>((done) => process.stdout.write(data, done));
  if (!error) return;
  isClosed = true;
  if (error.code !== "EPIPE") throw new FileFailure(`standard output: ${reasonOf(error)}`);
}

export async function printAll(parts: Iterable<string>): Promise<void> {
  let piece = "";
  for (const part of parts) {
    piece += part;
    if (piece.length < PIECE_LENGTH) continue;
    await print(piece);
    if (isClosed) return;
    piece = "";
  }
  await print(piece);
}

export function showNote(line: string): void {
  clearProgress();
  process.stderr.write(`${printable(line)}\n`);
}

export function showFailure(error: unknown): void {
  showNote(`regraft: ${reasonOf(error)}`);
  if (error instanceof FileFailure) process.stderr.write(error.excerpt);
}

/** On a terminal only: one line, which the next output replaces. */
export function showProgress(line: string): void {
  if (!process.stderr.isTTY || process.env.TERM === "dumb") return;
  clearProgress();
  // A line that wraps cannot be cleared, so wrapping is off while it is written.
  process.stderr.write(`\x1b[?7l${printable(line)}\x1b[?7h`);
  isProgressShown = true;
}

export function clearProgress(): void {
  if (isProgressShown) process.stderr.write("\r\x1b[K");
  isProgressShown = false;
}

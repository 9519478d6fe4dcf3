// Syntax errors, for people and for tools.

import type { Diagnostic, SyntaxDocument } from "@regraft/core/api";
import type { Input } from "../inputs.ts";
import { excerpt } from "./excerpt.ts";
import { placeOf } from "./json.ts";
import { printable, styled } from "./output.ts";

/** `file:line:column`. */
export function placeIn({ file, doc }: Pick<Input, "file" | "doc">, offset: number): string {
  const { line, column } = doc.positionAt(offset);
  return `${file}:${line}:${column}`;
}

/** `file:line:column: message`, and under it the line with carets. */
export async function errorInFull(input: Input, { from, to, message }: Diagnostic): Promise<string> {
  const heading = `${styled("bold", printable(`${placeIn(input, from)}:`))} ${printable(message)}\n`;
  return heading + (await excerpt(input.text, input.doc.positionAt(from).line, from, to));
}

export function errorAsJson(doc: SyntaxDocument, error: Diagnostic): object {
  return { ...placeOf(doc, error), message: error.message, expected: error.expected };
}

// The output of `--format json`.

import type { Range, SyntaxDocument } from "@regraft/core/api";
import { escaped, print, printAll, UNSAFE } from "./output.ts";

/** In one line, and safe for a terminal. */
export function toJson(value: unknown): string {
  return JSON.stringify(value).replace(UNSAFE, escaped);
}

/** A member's value that is JSON already: one too deep for `JSON.stringify`, or too long for a string. */
export class JsonPieces {
  constructor(readonly pieces: Iterable<string>) {}
}

function* objectAsJson(object: object, prefix: string): Generator<string> {
  const members = Object.entries(object).filter(([, value]) => value !== undefined);
  yield `${prefix}{`;
  for (const [index, [name, value]] of members.entries()) {
    yield `${index > 0 ? "," : ""}${toJson(name)}:`;
    yield* value instanceof JsonPieces ? value.pieces : [toJson(value)];
  }
  yield "}";
}

/** Prints `{"name": [...]}` as its items come, one on each line. */
export function printJsonList(name: string): { add(item: object): Promise<void>; end(): Promise<void> } {
  const opening = `{${toJson(name)}:[`;
  let count = 0;
  return {
    add: (item) => printAll(objectAsJson(item, count++ === 0 ? `${opening}\n` : ",\n")),
    end: () => print(`${count === 0 ? opening : "\n"}]}\n`),
  };
}

/** A range both as lines and columns and as offsets. */
export function placeOf(doc: SyntaxDocument, { from, to }: Range): object {
  const end = doc.positionAt(to);
  return { ...doc.positionAt(from), endLine: end.line, endColumn: end.column, from, to };
}

/** A position in a grammar file. Lines and columns count from 1. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** A faulty grammar. The message reads `file:line:column: reason`. */
export class GrammarError extends Error {
  override readonly name = "GrammarError";
  constructor(
    readonly reason: string,
    readonly place: Place,
  ) {
    super(`${place.file}:${place.line}:${place.column}: ${reason}`);
  }
}

/** Input past a documented limit. Documents made before the call stay usable. */
export class LimitError extends Error {
  override readonly name = "LimitError";
}

/** A position in a grammar file. */
export interface Place {
  /** The name of the file, as it was given to the compiler. */
  readonly file: string;
  /** The line number, counted from 1. */
  readonly line: number;
  /** The column, counted from 1. */
  readonly column: number;
}

/** Thrown when a grammar has a mistake. The message reads `file:line:column: reason`. */
export class GrammarError extends Error {
  override readonly name = "GrammarError";
  constructor(
    /** What is wrong, without the position. */
    readonly reason: string,
    /** Where the mistake is. */
    readonly place: Place,
  ) {
    super(`${place.file}:${place.line}:${place.column}: ${reason}`);
  }
}

/** Thrown when an input exceeds a documented limit. Documents that were made before the call stay usable. */
export class LimitError extends Error {
  override readonly name = "LimitError";
}

/** The cases of one language. Verdicts are those of its reference implementation, as named in docs/languages.md. */
export interface Corpus {
  readonly valid: readonly string[];
  /** Texts with one error, at the `‸`. */
  readonly refused: readonly string[];
  /** Pairs of a text and the message of its only error. */
  readonly messages: readonly (readonly [string, string])[];
  /** Texts in which `«` and `»` enclose every operator node. */
  readonly groupings: readonly string[];
  /** Pairs of a text and its tree, with rule nodes only. */
  readonly trees: readonly (readonly [string, string])[];
}

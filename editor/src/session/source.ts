// A text on its way to being parsed. A large one is parsed in slices, and can be edited meanwhile.
//
// Invariant: a source has a document, or is opening, or has a failure; and its text is always whole.

import type { Change, Language, SyntaxDocument } from "@regraft/core/api";
import { LimitError } from "@regraft/core/api";
import { applyChanges, checkText, lengthAfter, parseInSlices } from "@regraft/core/document";
import { grammarOf } from "@regraft/core/language";
import { withinLimits } from "../limits.ts";

/** A text or an insertion up to this length is parsed at once. */
export const AT_ONCE = 100_000;

/** One parse, shared by all sources that descend from its text. Slices that one has run, the others need not. */
class Opening {
  share = 0;
  result: SyntaxDocument | LimitError | undefined;
  readonly #slices: Generator<number, SyntaxDocument, void>;

  constructor(language: Language, text: string) {
    this.#slices = parseInSlices(language, text);
  }

  advance(): void {
    if (this.result) return;
    const slice = withinLimits(() => this.#slices.next());
    if (slice instanceof LimitError) this.result = slice;
    else if (slice.done) this.result = slice.value;
    else this.share = slice.value;
  }
}

type Stage =
  | { readonly document: SyntaxDocument }
  | { readonly text: string; readonly opening: Opening; readonly waiting: readonly (readonly Change[])[] }
  | { readonly text: string; readonly failure: string };

export class Source {
  readonly #stage: Stage;

  private constructor(
    readonly language: Language,
    stage: Stage,
  ) {
    this.#stage = stage;
    Object.freeze(this);
  }

  static open(language: Language, text: string, atOnce = AT_ONCE): Source {
    checkText(text);
    const source = new Source(grammarOf(language), { text, opening: new Opening(language, text), waiting: [] });
    return text.length > atOnce ? source : source.finish();
  }

  get document(): SyntaxDocument | null {
    return "document" in this.#stage ? this.#stage.document : null;
  }

  get failure(): string | null {
    return "failure" in this.#stage ? this.#stage.failure : null;
  }

  /** Below 1 exactly while it is opening. */
  get progress(): number {
    return "opening" in this.#stage ? Math.min(this.#stage.opening.share, 0.99) : 1;
  }

  get length(): number {
    return "document" in this.#stage ? this.#stage.document.length : this.#stage.text.length;
  }

  get text(): string {
    return "document" in this.#stage ? this.#stage.document.text : this.#stage.text;
  }

  edit(changes: readonly Change[]): Source {
    const stage = this.#stage;
    // A text that has no document yet rejects the same changes as a document does.
    lengthAfter(changes, this.length);
    const inserted = changes.reduce((sum, { insert }) => sum + insert.length, 0);
    const edited = (): string => applyChanges(this.text, changes);
    if (inserted > AT_ONCE || "failure" in stage) return Source.open(this.language, edited());
    if ("opening" in stage) {
      const text = edited();
      if (text.length <= AT_ONCE) return Source.open(this.language, text);
      return new Source(this.language, { ...stage, text, waiting: [...stage.waiting, changes] });
    }
    const document = withinLimits(() => stage.document.edit(changes));
    const next = document instanceof LimitError ? { text: edited(), failure: document.message } : { document };
    return new Source(this.language, next);
  }

  /** The source after one more slice of parsing. */
  advance(): Source {
    const stage = this.#stage;
    if (!("opening" in stage)) return this;
    stage.opening.advance();
    const { result } = stage.opening;
    if (!result) return new Source(this.language, stage);
    const document =
      result instanceof LimitError ? result : withinLimits(() => stage.waiting.reduce((doc, c) => doc.edit(c), result));
    if (!(document instanceof LimitError)) return new Source(this.language, { document });
    // An edit made meanwhile may have brought the text back within the limit.
    if (stage.waiting.length > 0) return Source.open(this.language, stage.text);
    return new Source(this.language, { text: stage.text, failure: document.message });
  }

  finish(): Source {
    let source: Source = this;
    while (source.progress < 1) source = source.advance();
    return source;
  }
}

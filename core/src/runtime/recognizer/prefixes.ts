// Remembers the contexts after the first few tokens of a substring. Nothing is known of the text before those tokens, so
// their contexts are the widest and the slowest to work out. Typing at one place asks for the same ones again and again.

import { perGrammar } from "../language/grammar.ts";
import { ANYWHERE, type Context, type Recognizer, recognizerOf } from "./recognizer.ts";

export const LONGEST_PREFIX = 24;
/** Stack tops in all remembered contexts, which then take about 2 MB. */
const MOST_REMEMBERED = 1 << 13;

/** A node of a trie of terminals. */
export interface Prefix {
  readonly context: Context;
  /** What its last token cost. Budgets must not depend on what is remembered. */
  readonly steps: number;
  longer: Map<number, Prefix> | null;
}

class Prefixes {
  private root: Prefix = { context: ANYWHERE, steps: 0, longer: null };
  private size = 0;

  constructor(private readonly recognizer: Recognizer) {}

  /** The prefix of no tokens. */
  empty(): Prefix {
    if (this.size > MOST_REMEMBERED) [this.root.longer, this.size] = [null, 0];
    return this.root;
  }

  extend(prefix: Prefix, terminal: number): Prefix {
    const { recognizer } = this;
    prefix.longer ??= new Map();
    let longer = prefix.longer.get(terminal);
    if (longer) recognizer.steps += longer.steps;
    else {
      const before = recognizer.steps;
      const context = recognizer.advance(prefix.context, terminal);
      longer = { context, steps: recognizer.steps - before, longer: null };
      prefix.longer.set(terminal, longer);
      this.size += context.length + 2;
    }
    return longer;
  }
}

export const prefixesOf = /* @__PURE__ */ perGrammar((grammar) => new Prefixes(recognizerOf(grammar)));

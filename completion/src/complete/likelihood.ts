// How often each token comes after tokens like those before a site: in the language at large, and in the text nearby.

import type { Document } from "@regraft/core/document";
import type { Grammar } from "@regraft/core/language";
import { LINE, LONGEST_RUN } from "../statistics/counts.ts";
import { usualChance } from "../statistics/model.ts";
import type { Site } from "./site.ts";
import { isLayout, literalOf } from "./structure.ts";

const [TOKENS_BEFORE, TOKENS_AFTER] = [1200, 300];
/** A place nearby counts this much more for each further token before it that is of the same kind, or the same name. */
const [SAME_KIND, SAME_TEXT] = [3, 10];
/** How many places nearby the language's statistics are worth. Without statistics they are worth one. */
const INERTIA = 20;
const LONGEST_MATCH = 6;
/** What a place counts that has nothing in common with the site. */
const UNLIKE = 0.003;

/** The bits that it takes to say that a token is `terminal`, knowing nothing else. */
export function rarityOf(grammar: Grammar, terminal: number): number {
  return -Math.log2(usualChance(grammar, [terminal], 0));
}

/** By terminal, its probability given that one of `terminals` comes next. `biasOf` weighs the statistics. */
export function likelihoodsAt(
  doc: Document,
  site: Site,
  terminals: readonly number[],
  biasOf: (terminal: number) => number,
): Float64Array {
  const { language } = doc;
  const nearby = new Nearby(doc, site);
  const symbols = nearby.lastSymbols();
  const last = symbols.push(0) - 1;
  const votes = nearby.votes();
  const inertia = language.data.statistics ? INERTIA : 1;
  const chances = new Float64Array(language.terminalCount);
  let total = 0;
  let evidence = inertia;
  for (const terminal of terminals) {
    // The statistics know one kind of line break, where the grammar may have several tokens.
    symbols[last] = isLayout(language, terminal) ? LINE : terminal;
    chances[terminal] = biasOf(terminal) * usualChance(language, symbols, last);
    total += chances[terminal];
    evidence += votes[terminal];
  }
  for (const terminal of terminals)
    chances[terminal] = (votes[terminal] + (inertia * chances[terminal]) / total) / evidence;
  return chances;
}

/** The written tokens around a site. The site is one of them, of no kind, in place of the word that is being typed. */
class Nearby {
  private readonly kinds: number[] = [];
  private readonly starts: number[] = [];
  private readonly ends: number[] = [];
  private readonly text: string;
  private readonly place: number;

  constructor(
    private readonly doc: Document,
    site: Site,
  ) {
    const { tokens, language } = doc;
    const [first, end] = [Math.max(0, site.index - TOKENS_BEFORE), Math.min(tokens.count, site.next + TOKENS_AFTER)];
    const origin = Math.min(tokens.from(first), site.from);
    const add = (kind: number, from: number, to: number): void => {
      if (isLayout(language, kind)) return;
      this.kinds.push(language.tables.plain[kind] ?? kind);
      this.starts.push(from - origin);
      this.ends.push(to - origin);
    };
    for (let at = first; at < site.index; at++) add(tokens.kind(at), tokens.from(at), tokens.to(at));
    this.place = this.kinds.length;
    add(-1, site.from, site.to);
    for (let at = site.next; at < end; at++) add(tokens.kind(at), tokens.from(at), tokens.to(at));
    this.text = doc.slice(origin, Math.max(site.to, tokens.endBefore(end)));
  }

  /** The tokens and line breaks before the site, as the statistics count them. */
  lastSymbols(): number[] {
    const symbols: number[] = [];
    for (let at = Math.max(0, this.place - LONGEST_RUN); at <= this.place; at++) {
      if (this.startsLine(at)) symbols.push(LINE);
      if (at < this.place) symbols.push(this.kinds[at]);
    }
    return symbols;
  }

  /** For each terminal, the places where it stands, weighed by how much the tokens before them are like the site's. */
  votes(): Float64Array {
    const { kinds, place } = this;
    const { language } = this.doc;
    const votes = new Float64Array(language.terminalCount);
    const startsLine = this.startsLine(place);
    for (let at = 1; at < kinds.length; at++) {
      if (at === place) continue;
      votes[kinds[at]] += UNLIKE;
      if (kinds[at - 1] !== kinds[place - 1] || this.startsLine(at) !== startsLine) continue;
      let weight = 1 / SAME_KIND;
      for (
        let back = 1;
        back <= Math.min(LONGEST_MATCH, at, place) && kinds[at - back] === kinds[place - back];
        back++
      ) {
        const isSameName =
          literalOf(language, kinds[at - back]) === undefined && this.textOf(at - back) === this.textOf(place - back);
        weight *= SAME_KIND * (isSameName ? SAME_TEXT : 1);
      }
      votes[kinds[at]] += weight;
    }
    return votes;
  }

  private startsLine(at: number): boolean {
    if (at === 0) return true;
    for (let pos = this.ends[at - 1]; pos < this.starts[at]; pos++) {
      if (this.text[pos] === "\n" || this.text[pos] === "\r") return true;
    }
    return false;
  }

  private textOf(at: number): string {
    return this.text.slice(this.starts[at], this.ends[at]);
  }
}

// The company that each name keeps in a passage: what stands before and after it, and the phrases that it is part of.
// To the grammar `self.x` and `self, x` are equally good, but a text that has one of them rarely has the other.

import type { Passage } from "../../statistics/passage.ts";
import { Tally } from "../../statistics/tally.ts";
import type { Word } from "./signals.ts";

/** How many observations of a name the habits of all names are worth. */
const INERTIA = 1.5;
const [SEEN, BEFORE, AFTER, PHRASE] = [0, 1, 2, 3];

export class Company {
  private readonly counts: Tally;

  constructor({ kinds, spellings }: Passage) {
    const counts = new Tally(2 * kinds.length);
    this.counts = counts;
    const identity = (at: number): number => identityOf(kinds[at], spellings[at]);
    for (let at = 0; at < kinds.length; at++) {
      if (at >= 2 && (spellings[at - 2] || spellings[at - 1] || spellings[at])) {
        counts.add(keyOf(PHRASE, identity(at - 2), identity(at - 1), identity(at)));
      }
      if (!spellings[at]) continue;
      for (let isName = 0; isName < 2; isName++) {
        const subject = isName ? identity(at) : kinds[at];
        counts.add(keyOf(SEEN, subject));
        if (at > 0) counts.add(keyOf(BEFORE, subject, kinds[at - 1]));
        if (at + 1 < kinds.length) counts.add(keyOf(AFTER, subject, kinds[at + 1]));
      }
    }
  }

  /** The log of how much likelier the words' neighbours are than those of any name, and their phrases seen elsewhere. */
  fit(words: readonly Word[]): { neighbours: number; phrases: number } {
    let [odds, phrases] = [1, 0];
    for (let at = 1; at < words.length; at++) {
      const [left, right] = [words[at - 1], words[at]];
      odds *= this.odds(AFTER, left, right.kind, right.isIntact) * this.odds(BEFORE, right, left.kind, right.isIntact);
      if (at < 2) continue;
      const [a, b, c] = words.slice(at - 2, at + 1).map(({ kind, spelling }) => identityOf(kind, spelling));
      phrases += Number(this.counts.get(keyOf(PHRASE, a, b, c)) > Number(left.isIntact && right.isIntact));
    }
    return { neighbours: Math.log(odds), phrases };
  }

  private odds(side: number, { kind, spelling }: Word, neighbour: number, isIntact: boolean): number {
    if (!spelling) return 1;
    const name = identityOf(kind, spelling);
    const usual = (this.counts.get(keyOf(side, kind, neighbour)) + 1) / (this.counts.get(keyOf(SEEN, kind)) + 10);
    const together = Math.max(0, this.counts.get(keyOf(side, name, neighbour)) - Number(isIntact));
    return (together / usual + INERTIA) / (Math.max(0, this.counts.get(keyOf(SEEN, name)) - 1) + INERTIA);
  }
}

function identityOf(kind: number, spelling: number): number {
  return spelling ? -spelling : kind;
}

/** A hash: two keys that collide merely blur a signal. */
function keyOf(table: number, a: number, b = 0, c = 0): number {
  return mix(mix(mix(mix(0, table + 1), a), b), c) >>> 2;
}

function mix(hash: number, value: number): number {
  return Math.imul(hash ^ (hash >>> 15) ^ value, 0x9e3779b1);
}

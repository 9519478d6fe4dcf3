// The company that each name keeps in a passage: what stands before and after it, and the phrases that it is part of.
// To the grammar `self.x` and `self, x` are equally good, but a text that has one of them rarely has the other.

import type { Passage } from "../statistics/passage.ts";
import type { Word } from "./signals.ts";

/** How many observations of a name the habits of all names are worth. */
const INERTIA = 1.5;
const [SEEN, BEFORE, AFTER, PHRASE] = [0, 1, 2, 3];

export class Company {
  private readonly counts = new Map<number, number>();

  constructor({ kinds, spellings }: Passage) {
    const add = (key: number): unknown => this.counts.set(key, (this.counts.get(key) ?? 0) + 1);
    const identity = (at: number): number => identityOf(kinds[at], spellings[at]);
    for (let at = 0; at < kinds.length; at++) {
      if (at >= 2 && (spellings[at - 2] || spellings[at - 1] || spellings[at])) {
        add(keyOf(PHRASE, identity(at - 2), identity(at - 1), identity(at)));
      }
      if (!spellings[at]) continue;
      for (const subject of [identity(at), kinds[at]]) {
        add(keyOf(SEEN, subject));
        if (at > 0) add(keyOf(BEFORE, subject, kinds[at - 1]));
        if (at + 1 < kinds.length) add(keyOf(AFTER, subject, kinds[at + 1]));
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
      phrases += Number(this.count(keyOf(PHRASE, a, b, c)) > Number(left.isIntact && right.isIntact));
    }
    return { neighbours: Math.log(odds), phrases };
  }

  private odds(side: number, { kind, spelling }: Word, neighbour: number, isIntact: boolean): number {
    if (!spelling) return 1;
    const name = identityOf(kind, spelling);
    const usual = (this.count(keyOf(side, kind, neighbour)) + 1) / (this.count(keyOf(SEEN, kind)) + 10);
    const together = Math.max(0, this.count(keyOf(side, name, neighbour)) - Number(isIntact));
    return (together / usual + INERTIA) / (Math.max(0, this.count(keyOf(SEEN, name)) - 1) + INERTIA);
  }

  private count(key: number): number {
    return this.counts.get(key) ?? 0;
  }
}

function identityOf(kind: number, spelling: number): number {
  return spelling ? -spelling : kind;
}

/** A hash: two keys that collide merely blur a signal. */
function keyOf(table: number, a: number, b = 0, c = 0): number {
  const mix = (hash: number, value: number): number => Math.imul(hash ^ (hash >>> 15) ^ value, 0x9e3779b1);
  return mix(mix(mix(table + 1, a), b), c) >>> 2;
}

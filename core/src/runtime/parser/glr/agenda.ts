// The reductions that wait at one token of the GLR path. The shortest come out first, so that rivals meet before
// anything is built on them. Equally long ones go by their rule's rank, and then by arrival.

import type { Link, Vertex } from "./forest.ts";

export class Reduction {
  /** The next to arrive with the same start and rank. */
  next: Reduction | null = null;

  constructor(
    readonly head: Vertex,
    readonly base: Vertex,
    readonly production: number,
    readonly parts: readonly Link[],
    readonly rank: number,
  ) {}
}

const lead = (a: Reduction, b: Reduction): number => a.base.level - b.base.level || b.rank - a.rank;

export class Agenda {
  private queues = 0;
  /** The two ends of each queue. The last queue is served first. */
  private readonly firsts: Reduction[] = [];
  private readonly lasts: Reduction[] = [];

  get isEmpty(): boolean {
    return this.queues === 0;
  }

  clear(): void {
    this.queues = 0;
  }

  add(reduction: Reduction): void {
    const { firsts, lasts } = this;
    let low = 0;
    for (let high = this.queues; low < high; ) {
      const middle = (low + high) >> 1;
      if (lead(lasts[middle], reduction) < 0) low = middle + 1;
      else high = middle;
    }
    if (low < this.queues && lead(lasts[low], reduction) === 0) lasts[low].next = reduction;
    else {
      for (let at = this.queues++; at > low; at--) {
        firsts[at] = firsts[at - 1];
        lasts[at] = lasts[at - 1];
      }
      firsts[low] = reduction;
    }
    lasts[low] = reduction;
  }

  /** There must be one. */
  take(): Reduction {
    const first = this.firsts[this.queues - 1];
    if (first.next) this.firsts[this.queues - 1] = first.next;
    else this.queues--;
    return first;
  }
}

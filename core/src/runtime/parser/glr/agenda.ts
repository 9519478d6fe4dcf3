// The reductions that wait at one token of the GLR path. The shortest come out first, so that rivals meet before
// anything is built on them. Equally long ones go by their rule's rank, and then by arrival.

import type { Link } from "./forest.ts";

export class Agenda {
  private queues = 0;
  /** The two ends of each queue. The last queue is served first. */
  private readonly firsts: Link[] = [];
  private readonly lasts: Link[] = [];

  /** `ranks` holds the rank of each production's rule. */
  constructor(private readonly ranks: Int32Array) {}

  get isEmpty(): boolean {
    return this.queues === 0;
  }

  clear(): void {
    this.queues = 0;
  }

  add(reduction: Link): void {
    const { firsts, lasts, ranks } = this;
    const { level } = reduction.below;
    const rank = ranks[reduction.production];
    let low = 0;
    for (let high = this.queues; low < high; ) {
      const middle = (low + high) >> 1;
      const other = lasts[middle];
      const lead = other.below.level - level || rank - ranks[other.production];
      if (lead === 0) {
        other.next = lasts[middle] = reduction;
        return;
      }
      if (lead < 0) low = middle + 1;
      else high = middle;
    }
    for (let at = this.queues++; at > low; at--) {
      firsts[at] = firsts[at - 1];
      lasts[at] = lasts[at - 1];
    }
    firsts[low] = lasts[low] = reduction;
  }

  /** There must be one. */
  take(): Link {
    const first = this.firsts[this.queues - 1];
    if (first.next) this.firsts[this.queues - 1] = first.next;
    else this.queues--;
    return first;
  }
}

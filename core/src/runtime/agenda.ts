// The reductions that wait at one token of the GLR path, as a binary heap. The shortest come out first, so that
// rivals meet before anything is built on them, and equally long ones in the order of their arrival.

import type { Link, Vertex } from "./forest.ts";

export interface Reduction {
  readonly head: Vertex;
  readonly base: Vertex;
  readonly production: number;
  readonly parts: readonly Link[];
  /** Grows with each arrival. */
  readonly turn: number;
}

const precedes = (a: Reduction, b: Reduction): boolean =>
  a.base.level === b.base.level ? a.turn < b.turn : a.base.level > b.base.level;

export class Agenda {
  size = 0;
  private readonly heap: Reduction[] = [];

  add(reduction: Reduction): void {
    const { heap } = this;
    let at = this.size++;
    for (; at > 0 && precedes(reduction, heap[(at - 1) >> 1]); at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
    heap[at] = reduction;
  }

  /** There must be one. */
  take(): Reduction {
    const { heap } = this;
    const size = --this.size;
    const first = heap[0];
    const last = heap[size];
    let at = 0;
    for (let child = 1; child < size; at = child, child = 2 * at + 1) {
      if (child + 1 < size && precedes(heap[child + 1], heap[child])) child++;
      if (!precedes(heap[child], last)) break;
      heap[at] = heap[child];
    }
    heap[at] = last;
    return first;
  }
}

/** A priority queue for small whole costs that never fall. Among equal costs, the first in is the first out. */
export class Buckets<T> {
  private readonly buckets: (T[] | undefined)[] = [];

  add(cost: number, item: T): void {
    if (!this.buckets[cost]?.push(item)) this.buckets[cost] = [item];
  }

  /** Also yields what is added on the way. */
  *[Symbol.iterator](): Iterator<T> {
    for (let cost = 0; cost < this.buckets.length; cost++) yield* this.buckets[cost] ?? [];
  }
}

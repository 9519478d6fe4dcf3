// Clocks and statistics for benchmarks.

/** How many milliseconds `work` takes. */
export function timeOf(work: () => unknown): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** The sample below which `share` of the samples lie, by nearest rank. */
export function quantile(samples: readonly number[], share: number): number {
  return samples.toSorted((a, b) => a - b)[Math.max(0, Math.ceil(share * samples.length) - 1)];
}

export const median = (samples: readonly number[]): number => quantile(samples, 0.5);

/** Times `work` up to `rounds` times, but starts no further round once `budget` milliseconds are spent. */
export function medianTime(work: () => unknown, rounds: number, budget: number): number {
  const deadline = performance.now() + budget;
  const times: number[] = [];
  do times.push(timeOf(work));
  while (times.length < rounds && performance.now() < deadline);
  return median(times);
}

/** The bytes that JavaScript values hold once all garbage is collected, typed arrays and long strings included. */
export function bytesInUse(): number {
  // Buffers are released one collection after their owners.
  for (let round = 0; round < 3; round++) gc?.();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

export const rounded = (value: number): string => value.toLocaleString("en", { maximumSignificantDigits: 3 });

/** The best peer's figure over ours, where less is better. A loss is bold. */
export function ratio(ours: number, peers: readonly (number | undefined)[]): string | number {
  const times = Math.min(...peers.map((peer) => peer ?? Infinity)) / ours;
  return times < 1 ? `**${rounded(times)}**` : times;
}

/** The percentage of `items` that pass a test. */
export const percent = <Item>(items: readonly Item[], passes: (item: Item) => boolean): number =>
  (100 * items.filter(passes).length) / items.length;

export const sizeName = (units: number): string => (units < 1e6 ? `${units / 1e3} kB` : `${units / 1e6} MB`);

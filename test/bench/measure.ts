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

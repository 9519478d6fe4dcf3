// Random numbers that depend on the seed alone, so that a failing test can be replayed.

export interface Random {
  /** A whole number from 0 up to `limit`, excluded. */
  below(limit: number): number;
  pick<Item>(items: ArrayLike<Item>): Item;
  chance(probability: number): boolean;
}

/** A Weyl sequence through an avalanche hash: neighbouring seeds give unrelated streams. */
export function seededRandom(seed: number): Random {
  let state = scramble(seed + 1);
  const fraction = (): number => {
    state = (state + 0x9e3779b9) | 0;
    return scramble(state) / 2 ** 32;
  };
  const below = (limit: number): number => Math.floor(fraction() * limit);
  return { below, pick: (items) => items[below(items.length)], chance: (probability) => fraction() < probability };
}

function scramble(value: number): number {
  const once = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return (twice ^ (twice >>> 16)) >>> 0;
}

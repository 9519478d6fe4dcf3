// Small textbook algorithms that several packages need.

/**
 * Binary search: how many of the indexes below `length` pass the test, given that those which pass come first. The hot
 * loops of the lexer and parser write this out, to save the callback.
 */
export function countWhile(length: number, passes: (index: number) => boolean): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (passes(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** How many items must be added, dropped, changed, or at the price of `swap` swapped with their neighbour. */
export function editDistance(a: ArrayLike<string>, b: ArrayLike<string>, swap = 1): number {
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const changed = previous[j - 1] + Number(a[i - 1] !== b[j - 1]);
      row.push(Math.min(changed, previous[j] + 1, row[j - 1] + 1, isSwap ? older[j - 2] + swap : Infinity));
    }
    [older, previous] = [previous, row];
  }
  return previous[b.length];
}

/** The value that `known` has for `key`. If it has none yet, `derive` computes it and it is stored. */
export function cached<Key, Value>(
  known: { get(key: Key): Value | undefined; set(key: Key, value: Value): unknown },
  key: Key,
  derive: () => Value,
): Value {
  let value = known.get(key);
  if (value === undefined) {
    value = derive();
    known.set(key, value);
  }
  return value;
}

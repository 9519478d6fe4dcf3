// Persistent AVL trees with their content in the leaves. They hold the text and the parser's long lists.
// Recursion here follows the height, which is logarithmic.

export interface Balanced<T> {
  height(tree: T): number;
  /** The halves of a tree whose height is above 0. */
  halves(tree: T): readonly T[];
  pair(left: T, right: T): T;
}

/** The content of `left`, then that of `right`, in time proportional to the difference of their heights. */
export function join<T>(kind: Balanced<T>, left: T, right: T): T {
  const tilt = kind.height(left) - kind.height(right);
  if (tilt > 1) {
    const [outer, inner] = kind.halves(left);
    return rebalance(kind, outer, join(kind, inner, right));
  }
  if (tilt < -1) {
    const [inner, outer] = kind.halves(right);
    return rebalance(kind, join(kind, left, inner), outer);
  }
  return kind.pair(left, right);
}

function rebalance<T>(kind: Balanced<T>, left: T, right: T): T {
  const tilt = kind.height(left) - kind.height(right);
  if (tilt > 1) {
    const [outer, inner] = kind.halves(left);
    if (kind.height(outer) >= kind.height(inner)) return kind.pair(outer, kind.pair(inner, right));
    const [first, second] = kind.halves(inner);
    return kind.pair(kind.pair(outer, first), kind.pair(second, right));
  }
  if (tilt < -1) {
    const [inner, outer] = kind.halves(right);
    if (kind.height(outer) >= kind.height(inner)) return kind.pair(kind.pair(left, inner), outer);
    const [first, second] = kind.halves(inner);
    return kind.pair(kind.pair(left, first), kind.pair(second, outer));
  }
  return kind.pair(left, right);
}

/** Joins `parts[from..to]`, of which there is at least one. */
export function joinAll<T>(kind: Balanced<T>, parts: readonly T[], from = 0, to: number = parts.length): T {
  if (to - from === 1) return parts[from];
  const middle = (from + to) >> 1;
  return join(kind, joinAll(kind, parts, from, middle), joinAll(kind, parts, middle, to));
}

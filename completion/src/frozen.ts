/** A list that cannot be changed, of items that cannot either. */
export function frozen<Item>(items: readonly Item[]): readonly Item[] {
  return Object.freeze(items.map((item) => Object.freeze(item)));
}

// Counts by whole-number keys. Every repair fills a few of these, so they are flat tables and not Maps.

const EMPTY = -1;

export class Tally {
  private keys: Float64Array;
  private counts: Float64Array;
  private used = 0;

  /** It grows when more than `expected` keys come. */
  constructor(expected = 8) {
    this.keys = new Float64Array(2 ** Math.ceil(Math.log2(2 * expected + 2))).fill(EMPTY);
    this.counts = new Float64Array(this.keys.length);
  }

  get(key: number): number {
    return this.counts[this.slotOf(key)];
  }

  add(key: number, count = 1): void {
    const slot = this.slotOf(key);
    this.counts[slot] += count;
    if (this.keys[slot] !== EMPTY) return;
    this.keys[slot] = key;
    if (2 * ++this.used <= this.keys.length) return;
    const entries = this.entries();
    this.keys = new Float64Array(4 * this.keys.length).fill(EMPTY);
    this.counts = new Float64Array(this.keys.length);
    this.used = 0;
    for (const [known, total] of entries) this.add(known, total);
  }

  entries(): [key: number, count: number][] {
    const entries: [number, number][] = [];
    for (let slot = 0; slot < this.keys.length; slot++) {
      if (this.keys[slot] !== EMPTY) entries.push([this.keys[slot], this.counts[slot]]);
    }
    return entries;
  }

  private slotOf(key: number): number {
    const { keys } = this;
    const mask = keys.length - 1;
    let slot = Math.imul(key | 0, 0x9e3779b1) >>> Math.clz32(mask);
    while (keys[slot] !== key && keys[slot] !== EMPTY) slot = (slot + 1) & mask;
    return slot;
  }
}

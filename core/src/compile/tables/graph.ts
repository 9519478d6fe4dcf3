// Directed graphs and sets of terminals in flat arrays. Nothing here recurses.

/** A growing list of 32-bit integers. */
export class IntList {
  values = new Int32Array(64);
  length = 0;

  push(value: number): void {
    if (this.length === this.values.length) {
      const grown = new Int32Array(this.length * 2);
      grown.set(this.values);
      this.values = grown;
    }
    this.values[this.length++] = value;
  }
}

/** Node `n` has edges to `targets[starts[n]]` up to `targets[starts[n + 1]]`. */
export interface Graph {
  readonly starts: Int32Array;
  readonly targets: Int32Array;
}

export class Edges {
  private readonly pairs = new IntList();

  add(from: number, to: number): void {
    this.pairs.push(from);
    this.pairs.push(to);
  }

  toGraph(nodeCount: number): Graph {
    const { values, length } = this.pairs;
    const starts = new Int32Array(nodeCount + 1);
    for (let i = 0; i < length; i += 2) starts[values[i]]++;
    for (let node = 0; node < nodeCount; node++) starts[node + 1] += starts[node];
    const targets = new Int32Array(length / 2);
    for (let i = length - 2; i >= 0; i -= 2) targets[--starts[values[i]]] = values[i + 1];
    return { starts, targets };
  }
}

/** The nodes that can be reached from `roots`, these included. */
export function reachable({ starts, targets }: Graph, roots: Iterable<number>): Set<number> {
  const found = new Set(roots);
  for (const node of found) for (let edge = starts[node]; edge < starts[node + 1]; edge++) found.add(targets[edge]);
  return found;
}

/**
 * Tarjan's strongly connected components. `leader[n]` is the same for all nodes of a component. In `order` a
 * component's nodes stand together with the leader last, after all other components that they reach.
 */
export function components({ starts, targets }: Graph): { leader: Int32Array; order: Int32Array } {
  const count = starts.length - 1;
  const leader = new Int32Array(count).fill(-1);
  const [order, index, low, open, path] = Array.from({ length: 5 }, () => new Int32Array(count));
  const nextEdge = starts.slice();
  let [visited, finished, openCount] = [0, 0, 0];
  for (let root = 0; root < count; root++) {
    if (index[root] > 0) continue;
    path[0] = root;
    for (let depth = 0; depth >= 0; ) {
      const node = path[depth];
      if (index[node] === 0) {
        index[node] = low[node] = ++visited;
        open[openCount++] = node;
      }
      if (nextEdge[node] < starts[node + 1]) {
        const target = targets[nextEdge[node]];
        // An edge to a new node is looked at again after the visit, to take over its `low`.
        if (index[target] === 0) path[++depth] = target;
        else {
          nextEdge[node]++;
          if (leader[target] < 0 && low[target] < low[node]) low[node] = low[target];
        }
        continue;
      }
      depth--;
      while (low[node] === index[node] && leader[node] < 0) {
        const member = open[--openCount];
        leader[member] = node;
        order[finished++] = member;
      }
    }
  }
  return { leader, order };
}

/** An edge along which the members in `except`, a set of the same size, do not pass. */
export interface Filter {
  readonly from: number;
  readonly to: number;
  readonly except: Int32Array;
}

/** A numbered row of bit sets, all of one size. */
export class BitSets {
  readonly width: number;
  private readonly words: Int32Array;

  constructor(count: number, size: number) {
    this.width = (size + 31) >>> 5;
    this.words = new Int32Array(count * this.width);
  }

  has(set: number, member: number): boolean {
    return (this.words[set * this.width + (member >>> 5)] & (1 << member)) !== 0;
  }

  add(set: number, member: number): void {
    this.words[set * this.width + (member >>> 5)] |= 1 << member;
  }

  addAll(set: number, source: BitSets, sourceSet: number): void {
    const { width, words } = this;
    const from = source.words;
    for (let i = set * width, j = sourceSet * width, end = i + width; i < end; i++, j++) words[i] |= from[j];
  }

  /** Like `addAll`, without the members in `except`. True if the set grew. */
  addBut(set: number, source: BitSets, sourceSet: number, except: Int32Array): boolean {
    const { width, words } = this;
    let added = 0;
    for (let i = 0; i < width; i++) {
      const fresh = source.words[sourceSet * width + i] & ~except[i] & ~words[set * width + i];
      words[set * width + i] |= fresh;
      added |= fresh;
    }
    return added !== 0;
  }

  /** In ascending order. */
  members(set: number): number[] {
    const found: number[] = [];
    for (let i = 0; i < this.width; i++) {
      for (let word = this.words[set * this.width + i]; word !== 0; word &= word - 1) {
        found.push(i * 32 + 31 - Math.clz32(word & -word));
      }
    }
    return found;
  }

  /** Adds to each node's set the sets of all nodes that it reaches: DeRemer and Pennello's "digraph". */
  closeOver(graph: Graph, filters: readonly Filter[] = []): void {
    const parts = components(graph);
    for (let grew = true; grew; ) {
      this.spread(graph, parts);
      grew = false;
      for (const { from, to, except } of filters) grew = this.addBut(from, this, to, except) || grew;
    }
  }

  private spread({ starts, targets }: Graph, { leader, order }: ReturnType<typeof components>): void {
    let first = 0;
    for (let position = 0; position < order.length; position++) {
      const node = order[position];
      const head = leader[node];
      for (let edge = starts[node]; edge < starts[node + 1]; edge++) this.addAll(head, this, targets[edge]);
      if (node !== head) {
        this.addAll(head, this, node);
        continue;
      }
      for (; first < position; first++) this.addAll(order[first], this, head);
      first++;
    }
  }
}

/** Numbers sets of small integers, giving equal sets the same number. Finding a known set allocates nothing. */
export class SetPool {
  /** Each in ascending order. */
  readonly sets: Int32Array[] = [];
  private readonly byHash = new Map<number, number[]>();
  private marks = new Int32Array(0);
  private stamp = 0;

  /** `members` holds no value twice, in any order. */
  intern(members: ArrayLike<number>, length = members.length): number {
    const stamp = ++this.stamp;
    let hash = 0;
    for (let i = 0; i < length; i++) {
      const member = members[i];
      if (member >= this.marks.length) {
        const grown = new Int32Array(member * 2 + 64);
        grown.set(this.marks);
        this.marks = grown;
      }
      this.marks[member] = stamp;
      const mixed = Math.imul(member + 1, 0x9e3779b1);
      hash = (hash + Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b)) & 0x3fffffff;
    }
    const candidates = this.byHash.get(hash);
    if (candidates) for (const known of candidates) if (this.isMarked(this.sets[known], length)) return known;
    const set = new Int32Array(length);
    for (let i = 0; i < length; i++) set[i] = members[i];
    const number = this.sets.push(set.sort()) - 1;
    if (candidates) candidates.push(number);
    else this.byHash.set(hash, [number]);
    return number;
  }

  private isMarked(set: Int32Array, length: number): boolean {
    if (set.length !== length) return false;
    for (let i = 0; i < length; i++) if (this.marks[set[i]] !== this.stamp) return false;
    return true;
  }
}

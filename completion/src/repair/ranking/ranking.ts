// Orders equally cheap repairs by how likely each is to be what the author meant.
//
// A repair's score is the sum of its edits' scores, each taken in the text as the edits before it left it. So the best
// ways to a trail extend the best ways to the trail before it.

import type { Edit, Thread, Trail } from "../search/threads.ts";
import type { Path, Scorer } from "./scoring.ts";

export interface Candidate {
  /** In the order of the text. */
  readonly edits: readonly Edit[];
  readonly cost: number;
  readonly score: number;
}

type Paths = readonly (Path | null)[];

const NO_EDITS: Paths = [null];
const EDITS_COMPARED = 8;

export class Ranking {
  private readonly known = new WeakMap<object, Paths>();

  constructor(
    private readonly scorer: Scorer,
    /** How many ways to each trail are kept. */
    private readonly width: number,
  ) {}

  /** The best ways to any of the threads, best first. */
  best(threads: readonly Thread[], most: number): Candidate[] {
    const all = threads.flatMap(({ trail, cost }) => this.pathsTo(trail).map((path) => ({ path, cost })));
    all.sort((a, b) => a.cost - b.cost || compare(a.path, b.path));
    return all.slice(0, most).map(({ path, cost }) => {
      const edits: Edit[] = [];
      for (let link = path; link; link = link.before) edits.push(link.edit);
      return { edits: edits.reverse(), cost, score: path?.score ?? 0 };
    });
  }

  /** The last `count` edits on the best way to a thread. */
  lastEdits({ trail }: Thread, count: number): Edit[] {
    const edits: Edit[] = [];
    for (let [path] = this.pathsTo(trail); path && edits.length < count; path = path.before) edits.push(path.edit);
    return edits;
  }

  /** The cheapest threads, and of those the ones with the best ways to them. */
  bestThreads(threads: readonly Thread[], most: number): readonly Thread[] {
    if (threads.length <= most) return threads;
    const highest = threads.map(({ cost }) => cost).sort((a, b) => a - b)[most - 1];
    return threads
      .filter(({ cost }) => cost <= highest)
      .map((thread) => ({ thread, path: this.pathsTo(thread.trail)[0] }))
      .sort((a, b) => a.thread.cost - b.thread.cost || compare(a.path, b.path))
      .slice(0, most)
      .map(({ thread }) => thread);
  }

  private pathsTo(goal: Trail): Paths {
    const lookUp = (trail: Trail): Paths | undefined => (trail ? this.known.get(trail) : NO_EDITS);
    const pending = [goal];
    while (pending.length > 0) {
      const trail = pending[pending.length - 1];
      if (!trail || this.known.has(trail)) {
        pending.pop();
        continue;
      }
      const before = lookUp(trail.before);
      const other = trail.edit ? [] : lookUp(trail.other);
      if (!before) pending.push(trail.before);
      else if (!other) pending.push(trail.edit ? null : trail.other);
      else {
        const { edit } = trail;
        const paths = edit ? before.map((path) => this.scorer.extend(path, edit)) : [...new Set([...before, ...other])];
        this.known.set(trail, paths.sort(compare).slice(0, this.width));
      }
    }
    return lookUp(goal) ?? NO_EDITS;
  }
}

/** Ties go to the later edit, then by its kind and terminal, so that the order of the search does not show. */
function compare(a: Path | null, b: Path | null): number {
  const byScore = (b?.score ?? 0) - (a?.score ?? 0);
  if (byScore !== 0) return byScore;
  let [x, y] = [a, b];
  for (let left = EDITS_COMPARED; x && y && x !== y && left > 0; x = x.before, y = y.before, left--) {
    const order = y.edit.index - x.edit.index || rankOf(y.edit) - rankOf(x.edit);
    if (order !== 0) return order;
  }
  return Number(x !== null) - Number(y !== null);
}

function rankOf(edit: Edit): number {
  if (edit.action === "layout") return -1 - edit.tokens.length;
  return 3 * edit.terminal + (edit.action === "insert" ? 2 : Number(edit.action === "replace"));
}

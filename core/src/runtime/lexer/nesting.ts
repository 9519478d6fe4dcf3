// Matches the tokens whose patterns use themselves, such as nested comments, which no finite automaton can do.
//
// A thread is a node of the patterns with the stack of nodes to return to. A state is a list of threads in order of
// priority, made on first use and then remembered, so that most characters cost one look-up. When a token matches,
// its threads of lower priority that have passed a lazy loop end, as in compile/lexer/nfa.ts.
//
// Invariant: what is remembered changes the speed alone, never a match or an error.

import { LimitError } from "../../errors.ts";
import { ACCEPT, CALL, FORK, LAZY_FORK, type Nesting } from "../language/language-data.ts";

const MAX_DEPTH = 1024;
const MAX_THREADS = 20_000;
const REMEMBERED_THREADS = 8_000_000;

class Frame {
  readonly depth: number;
  /** By the node to return to. */
  readonly inner = new Map<number, Frame>();
  /** By twice the node, plus one after a lazy loop. */
  readonly threads = new Map<number, Thread>();

  constructor(
    readonly action: number,
    readonly outer: Frame | null = null,
    readonly resume = 0,
  ) {
    this.depth = outer ? outer.depth + 1 : 0;
  }
}

interface Thread {
  readonly id: number;
  readonly frame: Frame;
  readonly node: number;
  readonly lazy: number;
  visit: number;
}

interface State {
  readonly threads: readonly Thread[];
  /** The action that it accepts, or -1. */
  readonly action: number;
  /** By class. */
  readonly next: (State | undefined)[];
}

export class NestingMatcher {
  /** Where the last match ends. */
  end = 0;
  /** One past the furthest unit read. */
  readEnd = 0;
  private readonly sets: readonly ReadonlySet<number>[];
  private readonly asciiClasses: readonly number[];
  private readonly states = new Map<string, State>();
  private starts: (State | undefined)[] = [];
  private remembered = 0;
  private ids = 0;
  private visits = 0;

  /** `nameOf` gives the name of an action's token. */
  constructor(
    private readonly data: Nesting,
    private readonly nameOf: (action: number) => string,
  ) {
    this.sets = data.sets.map((classes) => new Set(classes));
    this.asciiClasses = Array.from({ length: 128 }, (_, point) => this.classOf(point));
  }

  /** The index in the lexer's actions of the longest match at `from`, or -1. */
  match(mode: number, text: string, from: number): number {
    let state = this.starts[mode] ?? this.start(mode);
    let action = -1;
    let pos = from;
    this.end = from;
    while (state.threads.length > 0 && pos < text.length) {
      const point = text.codePointAt(pos) as number;
      const member = point < 128 ? this.asciiClasses[point] : this.classOf(point);
      state = state.next[member] ?? this.move(state, member);
      pos += point > 0xffff ? 2 : 1;
      if (state.action < 0) continue;
      action = state.action;
      this.end = pos;
    }
    const last = pos === text.length && pos > from ? this.actionAtEnd(state) : -1;
    if (last >= 0 && (this.end < pos || last < action)) {
      action = last;
      this.end = pos;
    }
    this.readEnd = pos + 1;
    return action;
  }

  /** Each open call may read the end of the text for itself. */
  private actionAtEnd(before: State): number {
    let state = before;
    for (let reads = 0; reads <= MAX_DEPTH && state.threads.length > 0; reads++) {
      state = state.next[0] ?? this.move(state, 0);
      if (state.action >= 0) return state.action;
    }
    return -1;
  }

  private classOf(point: number): number {
    const { classes } = this.data;
    let low = 0;
    for (let high = classes.length / 2; high - low > 1; ) {
      const middle = (low + high) >> 1;
      if (classes[2 * middle] <= point) low = middle;
      else high = middle;
    }
    return classes[2 * low + 1];
  }

  private start(mode: number): State {
    const tokens = this.data.tokens.filter(({ modes }) => modes.includes(mode));
    const state = this.close(tokens.map(({ action, entry }) => this.thread(new Frame(action), entry, 0)));
    this.starts[mode] = state;
    return state;
  }

  private move(state: State, member: number): State {
    const { labels, nexts } = this.data;
    const readers = state.threads.filter(({ node }) => this.sets[labels[node]].has(member));
    const next = this.close(readers.map(({ frame, node, lazy }) => this.thread(frame, nexts[node], lazy)));
    state.next[member] = next;
    return next;
  }

  private thread(frame: Frame, node: number, lazy: number): Thread {
    const thread = frame.threads.get(2 * node + lazy) ?? { id: this.ids++, frame, node, lazy, visit: 0 };
    frame.threads.set(2 * node + lazy, thread);
    return thread;
  }

  private enter(outer: Frame, resume: number): Frame {
    // A use in last place needs no frame, so it is a loop without a limit.
    if (this.data.labels[resume] === ACCEPT) return outer;
    if (outer.depth === MAX_DEPTH) {
      throw new LimitError(`token ${this.nameOf(outer.action)} nests more than ${MAX_DEPTH} deep`);
    }
    const frame = outer.inner.get(resume) ?? new Frame(outer.action, outer, resume);
    outer.inner.set(resume, frame);
    return frame;
  }

  /** The state of all threads that these reach without reading. */
  private close(seeds: Thread[]): State {
    const { labels, nexts, others } = this.data;
    const visit = ++this.visits;
    const threads: Thread[] = [];
    let action = -1;
    let matched = -1;
    let reached = 0;
    for (const pending = seeds.reverse(); pending.length > 0; ) {
      const thread = pending.pop() as Thread;
      if (thread.visit === visit) continue;
      thread.visit = visit;
      const { frame, node, lazy } = thread;
      if (++reached > MAX_THREADS) {
        throw new LimitError(`token ${this.nameOf(frame.action)} can go on in more than ${MAX_THREADS} ways here`);
      }
      const label = labels[node];
      if (label === FORK || label === LAZY_FORK) {
        const passed = label === LAZY_FORK ? 1 : lazy;
        pending.push(this.thread(frame, others[node], passed), this.thread(frame, nexts[node], passed));
      } else if (label === CALL) pending.push(this.thread(this.enter(frame, nexts[node]), others[node], lazy));
      else if (label !== ACCEPT) {
        if (!lazy || frame.action !== matched) threads.push(thread);
      } else if (frame.outer) pending.push(this.thread(frame.outer, frame.resume, lazy));
      else {
        matched = frame.action;
        if (action < 0) action = matched;
      }
    }
    return this.intern(threads, action);
  }

  private intern(threads: readonly Thread[], action: number): State {
    const key = `${action} ${threads.map(({ id }) => id)}`;
    const known = this.states.get(key);
    if (known) return known;
    this.remembered += threads.length + 20;
    if (this.remembered > REMEMBERED_THREADS) {
      this.states.clear();
      this.starts = [];
      this.remembered = 0;
    }
    const state = { threads, action, next: [] };
    this.states.set(key, state);
    return state;
  }
}

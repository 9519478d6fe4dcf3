// Keeps, in the Y.Doc, what Yjs forgets: which edits each author had seen, and the text that they deleted.
//
// Each author has a list of entries, which only they append to. An entry that opens a burst of typing is followed by that
// burst's deletions and then by its end. The burst's insertions need no entry: they are the author's items between its two
// clocks. docs/internals/merging.md gives the format.
//
// The entries are written under a second client id. They therefore do not interrupt the clocks of the author's text, which
// Yjs goes on storing as one item for a run of keys, and dropped entries shrink to a single tombstone.

import * as Y from "yjs";
import { nameOf, sharedClient } from "../shared-edit.ts";

/** Part of the shared type's name: replicas with another format keep another ledger. */
const FORMAT = 2;

/** The origin of the ledger's writes, which no undo manager tracks. */
export const BOOKKEEPING = Symbol("regraft ledger");

/** A client's items with the clocks `from..to`. */
export interface Span {
  readonly client: number;
  readonly from: number;
  readonly to: number;
}

export interface Deleted {
  readonly client: number;
  readonly clock: number;
  readonly text: string;
}

/** How a clash was dealt with. */
export interface Settlement {
  readonly clashes: readonly string[];
  readonly how: "merged" | "chosen" | "undone";
  /** Names the text that the clash is to have. */
  readonly outcome: string;
  readonly title: string;
  readonly authors: readonly number[];
}

/** What sets a burst apart from plain typing. */
export interface Details {
  /** It is an undo or a redo. */
  readonly isUndo?: boolean;
  /** For a redo, and any later undo or redo of the same step: the serial of the first undo. */
  readonly firstUndo?: number;
  /** Its author typed on where they had paused, after a merge. */
  readonly isResumed?: boolean;
  /** Items of other clients that count as its insertions. */
  readonly adopted?: readonly Span[];
  readonly settlement?: Settlement;
  /** It stands in for bursts that were dropped before its writer got them. They had not seen the writer's from this serial on. */
  readonly missedFrom?: number;
}

/** How far an author had got: the clocks of their text and of their entries. */
export interface Progress {
  readonly clock: number;
  readonly serial: number;
}

export interface Burst extends Span, Details {
  /** The clock of its first entry. */
  readonly serial: number;
  /** Greater than that of every burst that it has seen. */
  readonly depth: number;
  readonly seen: ReadonlyMap<number, Progress>;
  readonly deletions: readonly (Deleted & { readonly serial: number })[];
  /** The clocks of the keys that were typed on at the cursor, but landed after text that others had just deleted. */
  readonly skips: readonly number[];
  /** Its place in its author's list, and about how many bytes it takes. */
  readonly index: number;
  readonly count: number;
  readonly bytes: number;
}

type Writable<Value> = { -readonly [Key in keyof Value]: Value[Key] };

const [OPEN, DELETE, END, SKIP] = [0, 1, 2, 3];

const scribes = new Map<number, number>();

/** The client id under which an author writes entries. */
export function scribeOf(client: number): number {
  const scribe = scribes.get(client) ?? sharedClient(`ledger ${client}`);
  if (scribes.size > 4096) scribes.clear();
  scribes.set(client, scribe);
  return scribe;
}

// Anyone in the room can write to the ledger, so nothing read from it is trusted to have its shape.
const isCount = (value: unknown): value is number => Number.isSafeInteger(value) && (value as number) >= 0;
const isText = (value: unknown): value is string => typeof value === "string";
const listOf = <Item>(value: unknown, isItem: (item: unknown) => item is Item): Item[] =>
  Array.isArray(value) && value.every(isItem) ? value : [];

function triples<Item>(values: readonly Item[]): Item[][] {
  return Array.from({ length: Math.floor(values.length / 3) }, (_, i) => values.slice(3 * i, 3 * i + 3));
}

function readDetails(value: unknown): Details {
  const { isUndo, firstUndo, isResumed, adopted, settlement, missedFrom } = (value ?? {}) as Record<
    keyof Details,
    unknown
  >;
  const { clashes, how, outcome, title, authors } = (settlement ?? {}) as Record<keyof Settlement, unknown>;
  const isSettled = (how === "merged" || how === "chosen" || how === "undone") && isText(outcome) && isText(title);
  return {
    isUndo: isUndo === true,
    isResumed: isResumed === true,
    adopted: triples(listOf(adopted, isCount)).map(([client, from, to]) => ({ client, from, to })),
    ...(isSettled && {
      settlement: { clashes: listOf(clashes, isText), how, outcome, title, authors: listOf(authors, isCount) },
    }),
    ...(isCount(firstUndo) && { firstUndo }),
    ...(isCount(missedFrom) && { missedFrom }),
  };
}

/** One author's bursts. Each entry is read once, unless some are dropped. */
class Log {
  readonly bursts: Burst[] = [];
  /** How many entries have been read, and the serial after them. */
  private count = 0;
  private next = 0;
  private open: (Writable<Burst> & { deletions: Burst["deletions"][number][]; skips: number[] }) | undefined;

  constructor(private readonly client: number) {}

  /** False if entries that it has read are gone. */
  catchUp(list: Y.Array<unknown>): boolean {
    const items: Y.Item[] = [];
    for (let item = list._start; item; item = item.right) if (!item.deleted) items.push(item);
    const known = items.reduce((sum, { id, length }) => sum + Math.max(0, Math.min(length, this.next - id.clock)), 0);
    if (known !== this.count) return false;
    for (const { id, length, content } of items) {
      for (let i = Math.max(0, this.next - id.clock); i < length; i++) this.read(content.getContent()[i], id.clock + i);
    }
    return true;
  }

  private read(entry: unknown, serial: number): void {
    const index = this.count++;
    this.next = serial + 1;
    const [tag, ...rest] = Array.isArray(entry) ? (entry as unknown[]) : [];
    const [clock, depth, progress, details] = rest;
    if (tag === OPEN && isCount(clock) && isCount(depth)) {
      if (this.open) this.open.to = clock;
      const seen = new Map(
        triples(listOf(progress, isCount)).map(([other, clock, serial]) => [other, { clock, serial }]),
      );
      const bytes = 12 + 14 * seen.size + (details ? JSON.stringify(details).length : 0);
      const [client, to] = [this.client, Number.POSITIVE_INFINITY];
      this.open = { client, from: clock, to, serial, depth, seen, deletions: [], skips: [], index, count: 0, bytes };
      this.bursts.push(details ? Object.assign(this.open, readDetails(details)) : this.open);
    }
    const { open } = this;
    if (!open) return;
    open.count++;
    for (const [client, clock, text] of tag === DELETE ? triples(rest) : []) {
      if (!isCount(client) || !isCount(clock) || !isText(text)) continue;
      open.deletions.push({ client, clock, text, serial });
      open.bytes += 16 + text.length;
    }
    if (tag === SKIP && isCount(clock)) open.skips.push(clock);
    if (tag !== END || !isCount(clock)) return;
    open.to = clock;
    this.open = undefined;
  }
}

export class Ledger {
  readonly root: Y.Map<unknown>;
  private readonly logs = new Map<number, Log>();

  constructor(
    readonly doc: Y.Doc,
    text: Y.Text,
  ) {
    this.root = doc.getMap(`regraft:${FORMAT}:${nameOf(text)}`);
  }

  /** Everyone who has ever had a burst. */
  authors(): number[] {
    return [...this.root.keys()].map(Number).filter((client) => this.listOf(client));
  }

  /** Oldest first. */
  burstsOf(client: number): readonly Burst[] {
    const list = this.listOf(client);
    if (!list?.length) return [];
    const known = this.logs.get(client);
    if (known?.catchUp(list)) return known.bursts;
    const log = new Log(client);
    this.logs.set(client, log);
    log.catchUp(list);
    return log.bursts;
  }

  /** In an order that puts each after those that it has seen, the same on every replica. */
  bursts(): Burst[] {
    const all = ([] as Burst[]).concat(...this.authors().map((client) => this.burstsOf(client)));
    return all.sort((a, b) => a.depth - b.depth || a.client - b.client || a.serial - b.serial);
  }

  progressOf(client: number): Progress {
    return { clock: Y.getState(this.doc.store, client), serial: Y.getState(this.doc.store, scribeOf(client)) };
  }

  /** How far each other author has got who still has bursts. Text without a burst counts as seen by all. */
  progressOfOthers(client = this.doc.clientID): Map<number, Progress> {
    const others = this.authors().filter((other) => other !== client && this.listOf(other)?.length);
    return new Map(others.map((other) => [other, this.progressOf(other)]));
  }

  nameOf(client: number): string | null {
    const name = this.root.get(`name ${client}`);
    return isText(name) && name !== "" ? name : null;
  }

  /** Unlike an entry, this moves the author's own clock. */
  sign(name: string | null): void {
    this.doc.transact(() => this.root.set(`name ${this.doc.clientID}`, name ?? ""), BOOKKEEPING);
  }

  /** Opens a burst whose first insertion has this clock or a later one, and ends the one before. */
  open(clock: number, seen: ReadonlyMap<number, Progress>, details?: Details): void {
    const depth = 1 + Math.max(0, ...this.authors().map((client) => this.burstsOf(client).at(-1)?.depth ?? 0));
    const progress = [...seen].flatMap(([client, { clock, serial }]) => [client, clock, serial]);
    const adopted = details?.adopted?.flatMap(({ client, from, to }) => [client, from, to]);
    this.end(clock);
    this.append([OPEN, clock, depth, progress, ...(details ? [{ ...details, ...(adopted && { adopted }) }] : [])]);
  }

  noteDeletions(deleted: readonly Deleted[]): void {
    if (deleted.length > 0)
      this.append([DELETE, ...deleted.flatMap(({ client, clock, text }) => [client, clock, text])]);
  }

  noteSkip(clock: number): void {
    this.append([SKIP, clock]);
  }

  end(clock: number): void {
    if (this.isOpen) this.append([END, clock]);
  }

  /** Whether this replica's last burst is still there, and has no end. */
  get isOpen(): boolean {
    const list = this.listOf(this.doc.clientID);
    const last = list?.length ? list.get(list.length - 1) : undefined;
    return Array.isArray(last) && last[0] !== END;
  }

  drop(bursts: readonly Burst[]): void {
    const lastFirst = bursts.toSorted((a, b) => b.index - a.index);
    this.doc.transact(() => {
      for (const { client, index, count } of lastFirst) this.listOf(client)?.delete(index, count);
    }, BOOKKEEPING);
  }

  private listOf(client: number): Y.Array<unknown> | undefined {
    const list = this.root.get(`${client}`);
    return list instanceof Y.Array ? list : undefined;
  }

  private append(entry: unknown[]): void {
    const { doc } = this;
    const { clientID } = doc;
    doc.transact(() => {
      doc.clientID = scribeOf(clientID);
      try {
        (this.listOf(clientID) ?? this.root.set(`${clientID}`, new Y.Array<unknown>())).push([entry]);
      } finally {
        doc.clientID = clientID;
      }
    }, BOOKKEEPING);
  }
}

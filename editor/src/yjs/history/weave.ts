// Lays the ledger over the text's items, so that any set of edits can be undone on paper.
//
// The weave is every piece of text that is there now or that a burst has deleted, in Yjs's order. A version is a set of
// hunks: it has the pieces that one of them inserted, or that no burst did, and that none of them deleted.

import type { Change, Range, SyntaxDocument } from "@regraft/core/api";
import { countWhile } from "@regraft/core/document";
import * as Y from "yjs";
import { areConcurrent, isSharedClient } from "../shared-edit.ts";
import type { Burst } from "./ledger.ts";

/** What one burst did at one place. Its range is in the present text. */
export interface Hunk {
  readonly burst: Burst;
  /** The burst's client, or a negative number if the burst stands in for somebody else's. */
  readonly author: number;
  from: number;
  to: number;
  /** One has seen all of it if one has got to this clock of its author's text, and past this entry. */
  clock: number;
  serial: number;
  /** The bursts whose text it deleted, or wrote in the middle of. */
  readonly builtOn: Set<Burst>;
  /** For text that came without a burst: the one that it met. Only of that is it known that neither saw the other. */
  readonly met?: Burst | undefined;
}

interface Piece {
  /** In the present text. */
  offset: number;
  readonly length: number;
  readonly client: number;
  readonly clock: number;
  /** Set if it is deleted. */
  readonly text: string | undefined;
  readonly segment: Segment;
  /** The burst in the middle of whose text it was typed. */
  readonly host: Burst | undefined;
  readonly adders: Hunk[];
  readonly removers: Hunk[];
}

/** What the ledger says of a client's items, from one clock up to the next segment's. */
interface Segment {
  readonly from: number;
  text?: string;
  readonly adders: Burst[];
  readonly removers: { readonly burst: Burst; readonly serial: number }[];
}

/** A set of hunks. */
export type View = (hunk: Hunk) => boolean;

function lastAtOrBefore(segments: readonly Segment[], clock: number): number {
  return countWhile(segments.length, (at) => segments[at].from <= clock) - 1;
}

function segmentsOf(bursts: readonly Burst[]): Map<number, Segment[]> {
  const marks = bursts.flatMap((burst) => [
    ...[burst, ...(burst.adopted ?? [])].map(({ client, from, to }) => ({
      client,
      from,
      to,
      burst,
      deletion: undefined,
    })),
    ...burst.deletions.map((deletion) => ({
      client: deletion.client,
      from: deletion.clock,
      to: deletion.clock + deletion.text.length,
      burst,
      deletion,
    })),
  ]);
  const cuts = new Map<number, Set<number>>();
  for (const { client, from, to } of marks) cuts.set(client, (cuts.get(client) ?? new Set([0])).add(from).add(to));
  const all = new Map<number, Segment[]>();
  for (const [client, clocks] of cuts)
    all.set(
      client,
      [...clocks].sort((a, b) => a - b).map((from) => ({ from, adders: [], removers: [] })),
    );
  for (const { client, from, to, burst, deletion } of marks) {
    const segments = all.get(client) ?? [];
    for (let i = lastAtOrBefore(segments, from); segments[i].from < to; i++) {
      if (!deletion) segments[i].adders.push(burst);
      else {
        segments[i].removers.push({ burst, serial: deletion.serial });
        segments[i].text = deletion.text.slice(segments[i].from - from, segments[i + 1].from - from);
      }
    }
  }
  return all;
}

/** A record that its author made wins over one that someone made in their stead. */
function firstHand<Record>(records: readonly Record[], burstOf: (record: Record) => Burst): readonly Record[] {
  if (records.length < 2) return records;
  const own = records.filter((record) => burstOf(record).missedFrom === undefined);
  return own.length > 0 ? own : records;
}

const UNRECORDED: readonly Segment[] = [{ from: 0, adders: [], removers: [] }];

export class Weave {
  /** By where they start. */
  readonly hunks: Hunk[] = [];
  /** False while the ledger tells of a deletion that has yet to arrive. */
  isComplete = true;
  private readonly pieces: Piece[] = [];
  private readonly latest = new Map<Burst, Hunk>();
  private readonly segments: Map<number, Segment[]>;
  /** The burst whose last piece went before deleted text, so that its next one must too. */
  private skipping: Burst | undefined;

  constructor(
    text: Y.Text,
    readonly document: SyntaxDocument,
    bursts: readonly Burst[],
  ) {
    this.segments = segmentsOf(bursts);
    const seams: [left: Y.Item, right: Y.Item, after: Piece][] = [];
    // `opener` starts the run of keys that ends before `item`. Its later keys may have seen `item` although it did not.
    for (let item = text._start, opener = item; item && opener; item = item.right) {
      const first = item.deleted || item.countable ? this.addItem(item) : undefined;
      const { left } = item;
      if (!left || (left.id.client === item.id.client && Y.compareIDs(item.origin, left.lastId))) continue;
      const areSiblings = Y.compareIDs(opener.origin, item.origin) && !Y.compareIDs(opener.rightOrigin, item.id);
      if (first && left.id.client !== item.id.client && (areSiblings || areConcurrent(left, item)))
        seams.push([areSiblings ? opener : left, item, first]);
      opener = item;
    }
    let offset = 0;
    for (const piece of this.pieces) {
      piece.offset = offset;
      this.addToHunks(piece);
      if (piece.text === undefined) offset += piece.length;
    }
    for (const [left, right, after] of seams) this.addStrangers(left, right, after);
    this.hunks.sort((a, b) => a.from - b.from);
  }

  /** Ascending changes from one version to another, each with the hunks that made it. */
  changes(from: View, to: View): (Change & { readonly hunks: readonly Hunk[] })[] {
    const changes: (Change & { hunks: readonly Hunk[] })[] = [];
    let at = 0;
    for (const piece of this.pieces) {
      const [was, is] = [isIn(piece, from), isIn(piece, to)];
      const { offset, length, adders, removers } = piece;
      if (was && !is) changes.push({ from: at, to: at + length, insert: "", hunks: removers });
      else if (is && !was)
        changes.push({
          from: at,
          to: at,
          insert: piece.text ?? this.document.slice(offset, offset + length),
          hunks: adders,
        });
      // A merge may have written into text that has since been undone, so that place has to be looked at.
      else if (!is && removers.some((hunk) => hunk.burst.isUndo && to(hunk) && !from(hunk)))
        changes.push({ from: at, to: at, insert: "", hunks: [] });
      if (was) at += length;
    }
    return changes;
  }

  slice(view: View, { from, to }: Range): string {
    let [text, at] = ["", 0];
    for (const piece of this.pieces) {
      if (at >= to) break;
      if (!isIn(piece, view)) continue;
      const [start, end] = [Math.max(0, from - at), Math.min(piece.length, to - at)];
      if (start < end)
        text += piece.text?.slice(start, end) ?? this.document.slice(piece.offset + start, piece.offset + end);
      at += piece.length;
    }
    return text;
  }

  /** The Yjs id of the character before `offset` in a version. */
  idBefore(view: View, offset: number): string {
    let at = 0;
    for (const piece of offset > 0 ? this.pieces : []) {
      if (!isIn(piece, view)) continue;
      if (offset <= at + piece.length) return `${piece.client}.${piece.clock + offset - at - 1}`;
      at += piece.length;
    }
    return "";
  }

  /** Differs between two versions that have different characters, but for a rare coincidence. */
  checksum(view: View): number {
    let sum = 0;
    for (const piece of this.pieces) {
      const { client, clock, length } = piece;
      if (isIn(piece, view)) sum = (sum + Math.imul(length, (client % 65_521) * 40_503 + 2 * clock + length)) | 0;
    }
    return sum;
  }

  /** Counts a hunk's deletion as `heir`'s too. */
  shareDeletion(deleter: Hunk, heir: Hunk): void {
    const deleted = this.pieces.filter(({ removers }) => removers.some((hunk) => hunk === deleter));
    if (deleted.every(({ text }) => !text?.includes("\n"))) for (const { removers } of deleted) removers.push(heir);
  }

  private adderOf(id: Y.ID | null): Burst | undefined {
    const segments = id && this.segments.get(id.client);
    return segments ? segments[lastAtOrBefore(segments, id.clock)].adders[0] : undefined;
  }

  /** Gives the first of its pieces. */
  private addItem(item: Y.Item): Piece | undefined {
    const { client, clock: start } = item.id;
    const segments = this.segments.get(client) ?? UNRECORDED;
    const end = start + item.length;
    let first: Piece | undefined;
    for (let i = lastAtOrBefore(segments, start), clock = start; clock < end; i++) {
      const segment = segments[i];
      const length = Math.min(end, segments[i + 1]?.from ?? end) - clock;
      const text = item.deleted ? segment.text?.slice(clock - segment.from, clock - segment.from + length) : undefined;
      if (!item.deleted && segment.removers.length > 0) this.isComplete = false;
      if (!item.deleted || text !== undefined) {
        const host = clock === start && segment.adders.length > 0 ? this.adderOf(item.origin) : undefined;
        const isInside = host !== undefined && host === this.adderOf(item.rightOrigin);
        const piece = {
          offset: 0,
          length,
          client,
          clock,
          text,
          segment,
          host: isInside ? host : undefined,
          adders: [],
          removers: [],
        };
        const [burst] = segment.adders;
        const follows = this.skipping !== undefined && this.skipping.client === burst?.client;
        const at = follows || burst?.skips.includes(clock) ? this.placeFor(burst) : this.pieces.length;
        this.skipping = at < this.pieces.length ? burst : undefined;
        this.pieces.splice(at, 0, piece);
        first ??= piece;
      }
      clock += length;
    }
    return first;
  }

  /**
   * Yjs puts a key after the deleted text at the cursor. If that deletion arrived in the middle of a word, the word would
   * be cut in two in its author's version, which still has that text. So the key goes before it.
   */
  private placeFor(burst: Burst): number {
    const { pieces } = this;
    const isOthers = ({ text, segment }: Piece): boolean =>
      text !== undefined &&
      segment.adders[0]?.client !== burst.client &&
      !segment.removers.some((one) => one.burst.client === burst.client && !one.burst.settlement);
    let at = pieces.length;
    while (at > 0 && isOthers(pieces[at - 1])) at--;
    return at;
  }

  private addToHunks(piece: Piece): void {
    const { client, clock, length, segment, host } = piece;
    for (const burst of firstHand(segment.adders, (burst) => burst)) {
      const hunk = this.hunkAt(burst, piece);
      piece.adders.push(hunk);
      if (client === burst.client) hunk.clock = Math.max(hunk.clock, clock + length);
      if (host) hunk.builtOn.add(host);
    }
    for (const { burst, serial } of firstHand(segment.removers, ({ burst }) => burst)) {
      const hunk = this.hunkAt(burst, piece);
      piece.removers.push(hunk);
      hunk.serial = Math.max(hunk.serial, serial);
      // An undo deletes only its author's text, although that may be a copy, which undoing a settlement has made.
      for (const adder of segment.adders) if (!burst.isUndo || !adder.settlement) hunk.builtOn.add(adder);
    }
  }

  private hunkAt(burst: Burst, piece: Piece, met?: Burst): Hunk {
    const { offset } = piece;
    let hunk = this.latest.get(burst);
    if (!hunk || hunk.to < offset) {
      const author = burst.missedFrom === undefined ? burst.client : -1 - burst.client;
      hunk = {
        burst,
        author,
        from: offset,
        to: offset,
        clock: 0,
        serial: burst.serial,
        builtOn: new Set(),
        met,
      };
      this.latest.set(burst, hunk);
      this.hunks.push(hunk);
    }
    hunk.to = offset + (piece.text === undefined ? piece.length : 0);
    return hunk;
  }

  /**
   * Yjs itself shows that two insertions at one place did not see each other. Where one came without a burst, it gets a
   * made-up one. Where both did, that is worth it only at an error.
   */
  private addStrangers(left: Y.Item, right: Y.Item, after: Piece): void {
    if (after.adders.length > 0 && this.adderOf(left.lastId)) return;
    const at = this.pieces.indexOf(after);
    const before = this.pieces[at - 1];
    if (before?.client !== left.id.client) return;
    const isStrange = (piece: Piece | undefined, client: number): boolean =>
      piece?.client === client && piece.adders.length === 0 && !isSharedClient(client);
    const [isLeftStrange, isRightStrange] = [before, after].map((piece) => isStrange(piece, piece.client));
    if (!isLeftStrange && !isRightStrange) return;
    const known = before.adders.at(0) ?? after.adders.at(0);
    const holds = (piece: Piece, id: Y.ID | null): boolean =>
      id?.client === piece.client && piece.clock <= id.clock && id.clock < piece.clock + piece.length;
    let [first, end] = [at, at];
    while (isStrange(this.pieces[first - 1], before.client) && !holds(this.pieces[first - 1], right.origin)) first--;
    while (isStrange(this.pieces[end], after.client) && !holds(this.pieces[end], left.rightOrigin)) end++;
    const runs = [this.pieces.slice(first, at), this.pieces.slice(at, end)].filter((run) => run.length > 0);
    const reach = this.pieces[end]?.offset ?? this.document.length;
    const hasError = this.document.diagnostics.some(({ from, to }) => after.offset <= to && from <= reach);
    if (known ? known.burst.settlement : runs.length < 2 || !hasError) return;
    for (const run of runs) {
      const [{ client, clock }] = run;
      const nothing = { seen: new Map(), depth: 0 };
      const { seen, depth } = known?.burst ?? nothing;
      const burst: Burst = {
        client,
        from: clock,
        to: clock,
        serial: 0,
        depth,
        seen,
        deletions: [],
        skips: [],
        index: 0,
        count: 0,
        bytes: 0,
      };
      for (const piece of run) piece.adders.push(this.hunkAt(burst, piece, known?.burst ?? burst));
    }
  }
}

export function areAdjacent(a: Range, b: Range): boolean {
  return a.from <= b.to && b.from <= a.to;
}

function isIn({ adders, removers }: Piece, view: View): boolean {
  if (adders.length > 0 && !adders.some(view)) return false;
  return removers.length === 0 || !removers.some((hunk) => view(hunk));
}

/** Whether the burst's author had all of the hunk when the burst began. */
export function hasSeen(burst: Burst, hunk: Hunk): boolean {
  const other = hunk.burst;
  if (hunk.met) return burst.depth > other.depth;
  if (burst.client === other.client) {
    if (burst.missedFrom !== undefined && other.serial >= burst.missedFrom) return burst === other;
    return other.serial <= burst.serial;
  }
  const { clock = 0, serial = 0 } = burst.seen.get(other.client) ?? {};
  if (hunk.serial < serial && hunk.clock <= clock) return true;
  // What someone missed came before the bursts that arrived with it.
  return other.missedFrom !== undefined && burst.serial >= (other.seen.get(burst.client)?.serial ?? 0);
}

export function follows(later: Hunk, earlier: Hunk): boolean {
  const { met } = later;
  if (met && earlier.burst.client === met.client) return earlier.burst.serial < met.serial;
  return later.builtOn.has(earlier.burst) || hasSeen(later.burst, earlier);
}

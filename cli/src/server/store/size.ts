// The limit on a room's size, which is the size of its encoding without deleted text.

import { countWhile } from "@regraft/core/document";
import * as Y from "yjs";
import { encodeInParts, sizeOf } from "./parts.ts";

/** A deletion may come with a small record, as a binding's does. A full room has some space to spare for those. */
const RECORD_BYTES = 1024;
const SPARE_BYTES = 256 * 1024;

/** Whether one of the ascending ranges covers the struct. */
function isWithin(ranges: readonly { clock: number; len: number }[], { id, length }: Y.AbstractStruct): boolean {
  const count = countWhile(ranges.length, (at) => ranges[at].clock <= id.clock);
  return count > 0 && id.clock + length <= ranges[count - 1].clock + ranges[count - 1].len;
}

/** The bytes that the update would add to the document, and how many characters or values it would delete. */
function effectOf(update: Uint8Array, { store }: Y.Doc): { added: number; deleted: number } {
  const { structs, ds } = Y.decodeUpdate(update);
  let added = 0;
  for (const struct of structs) {
    const offset = Math.max(0, Y.getState(store, struct.id.client) - struct.id.clock);
    if (offset >= struct.length || struct instanceof Y.Skip) continue;
    // An undo manager keeps deleted text in its document's updates, and here it is dropped.
    added += isWithin(ds.clients.get(struct.id.client) ?? [], struct) ? 1 : sizeOf(struct, offset);
  }
  let deleted = 0;
  for (const [client, ranges] of ds.clients) {
    const held = store.clients.get(client) ?? [];
    for (const { clock, len } of ranges) {
      if (clock >= Y.getState(store, client)) continue;
      for (let index = Y.findIndexSS(held, clock); held[index]?.id.clock < clock + len; index++) {
        const { id, length, deleted: isDeleted } = held[index];
        if (!isDeleted) deleted += Math.min(clock + len, id.clock + length) - Math.max(clock, id.clock);
      }
    }
  }
  return { added, deleted };
}

export class RoomSize {
  /** Never too low. Measuring takes a pass over the document, so it waits until the limit seems to be reached. */
  #bytes = 0;
  #isExact = false;
  /** Of updates that were admitted and are not yet in the document. */
  #reserved = 0;
  #ceiling: number | undefined;

  constructor(
    private readonly doc: Y.Doc,
    private readonly limit: number,
  ) {}

  get bytes(): number {
    return this.#bytes;
  }

  /** The document has been given an update of this size. */
  grow(bytes: number): void {
    this.#bytes += bytes;
    this.#isExact = false;
  }

  /** Whether the update fits or makes space. If so, it counts against others until `release`. */
  reserve(update: Uint8Array): boolean {
    if (!this.#admits(update)) return false;
    this.#reserved += update.length;
    return true;
  }

  release(update: Uint8Array): void {
    this.#reserved -= update.length;
  }

  #admits(update: Uint8Array): boolean {
    if (this.#bytes + this.#reserved + update.length <= this.limit) return true;
    const { added, deleted } = effectOf(update, this.doc);
    if (added <= deleted) return true;
    if (!this.#isExact) {
      this.#bytes = 0;
      for (const part of encodeInParts(this.doc)) this.#bytes += part.length;
      this.#isExact = true;
    }
    const full = Math.max(this.limit, this.#bytes) + SPARE_BYTES;
    this.#ceiling = Math.min(this.#ceiling ?? full, full);
    const after = this.#bytes + this.#reserved + added - deleted;
    return after <= this.limit || (deleted > 0 && added <= RECORD_BYTES && after <= this.#ceiling);
  }
}

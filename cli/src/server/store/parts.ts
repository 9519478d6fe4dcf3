// A document as several updates of bounded size. Yjs itself encodes only all of it at once, and for a large room that
// takes several times the room's size in memory and gives a message that no client accepts.

import * as Y from "yjs";

/** A part ends once it has this size. One value that is larger, such as an embedded image, is not cut. */
export const PART_BYTES = 4 * 1024 * 1024;
/** Text is cut into pieces of this many UTF-16 units. */
const PIECE_LENGTH = 256 * 1024;

type Struct = Y.Item | Y.GC;

/** The struct's encoding from `offset` on. */
export function encodeStruct(struct: Y.AbstractStruct, offset: number): Uint8Array {
  const encoder = new Y.UpdateEncoderV1();
  (struct as Struct).write(encoder, offset);
  return encoder.toUint8Array();
}

/** The struct from `offset` on, with a long text in pieces that a document joins again. */
function* piecesOf(struct: Struct, offset: number): Generator<{ struct: Struct; offset: number }> {
  if (!(struct instanceof Y.Item && struct.content instanceof Y.ContentString) || struct.length <= PIECE_LENGTH) {
    yield { struct, offset };
    return;
  }
  const { id, origin, rightOrigin, parent, parentSub, content } = struct;
  for (let from = offset, to: number; from < content.str.length; from = to) {
    to = from + PIECE_LENGTH;
    // Half of a surrogate pair has no encoding.
    if ((content.str.codePointAt(to - 1) ?? 0) > 0xffff) to++;
    const start = Y.createID(id.client, id.clock + from);
    const left = from === 0 ? origin : Y.createID(id.client, start.clock - 1);
    const text = new Y.ContentString(content.str.slice(from, to));
    yield { struct: new Y.Item(start, null, left, null, rightOrigin, parent, parentSub, text), offset: 0 };
  }
}

/** One client's structs in a row, the first of which starts at `clock`. */
interface Run {
  readonly client: number;
  readonly clock: number;
  readonly pieces: { struct: Struct; offset: number }[];
}

function encodeRuns(runs: readonly Run[]): Uint8Array {
  const encoder = new Y.UpdateEncoderV1();
  encoder.writeLen(runs.length);
  for (const { client, clock, pieces } of runs) {
    encoder.writeLen(pieces.length);
    encoder.writeClient(client);
    encoder.writeLen(clock);
    for (const { struct, offset } of pieces) struct.write(encoder, offset);
  }
  encoder.writeLen(0); // deletions
  return encoder.toUint8Array();
}

/**
 * Updates that together equal `Y.encodeStateAsUpdate(doc, stateVector)`. The last one holds the deletions, and what
 * still waits for an earlier update.
 */
export function* encodeInParts(doc: Y.Doc, stateVector?: Uint8Array): Generator<Uint8Array> {
  const known = stateVector ? Y.decodeStateVector(stateVector) : new Map<number, number>();
  let runs: Run[] = [];
  let bytes = 0;
  for (const [client, structs] of doc.store.clients) {
    const start = known.get(client) ?? 0;
    if (start >= Y.getState(doc.store, client)) continue;
    for (let index = Y.findIndexSS(structs, start); index < structs.length; index++) {
      for (const piece of piecesOf(structs[index], Math.max(0, start - structs[index].id.clock))) {
        if (runs.at(-1)?.client !== client) {
          runs.push({ client, clock: piece.struct.id.clock + piece.offset, pieces: [] });
        }
        runs[runs.length - 1].pieces.push(piece);
        bytes += encodeStruct(piece.struct, piece.offset).length;
        known.set(client, piece.struct.id.clock + piece.struct.length);
        if (bytes < PART_BYTES) continue;
        yield encodeRuns(runs);
        [runs, bytes] = [[], 0];
      }
    }
  }
  // The structs that are left go with the deletions, so that a small document is one update.
  for (const { client, clock } of runs) known.set(client, clock);
  yield Y.encodeStateAsUpdate(doc, Y.encodeStateVector(known));
}

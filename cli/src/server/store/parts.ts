// A document as several updates of bounded size. Yjs itself encodes only all of it at once, and for a large room that
// takes several times the room's size in memory and gives a message that no client accepts.

import * as Y from "yjs";

/** A part ends once it has this size. One value that is larger, such as an embedded image, is not cut. */
export const PART_BYTES = 4 * 1024 * 1024;
/** Text is cut into pieces of this many UTF-16 units. */
const PIECE_LENGTH = 256 * 1024;
/** Beside a text of this length, its header hardly counts. */
const LONG_TEXT = 4096;

type Struct = Y.Item | Y.GC;

/** A struct from `offset` on. */
interface Piece {
  readonly struct: Struct;
  readonly offset: number;
}

/** The size of the struct's encoding from `offset` on. A long text is only counted, which makes no garbage. */
export function sizeOf(struct: Y.AbstractStruct, offset: number): number {
  if (struct instanceof Y.Item && struct.content instanceof Y.ContentString && struct.length - offset > LONG_TEXT) {
    return Buffer.byteLength(struct.content.str.slice(offset));
  }
  const encoder = new Y.UpdateEncoderV1();
  (struct as Struct).write(encoder, offset);
  return encoder.toUint8Array().length;
}

/** The struct from `offset` on, with a long text in pieces that a document joins again. */
function* piecesOf(struct: Struct, offset: number): Generator<Piece> {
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
  readonly pieces: Piece[];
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

/** The next part's worth of structs past `known`, which it advances. Undefined if less than that is left. */
function nextPart({ store }: Y.Doc, known: Map<number, number>): Uint8Array | undefined {
  const runs: Run[] = [];
  let bytes = 0;
  for (const [client, structs] of store.clients) {
    const clock = known.get(client) ?? 0;
    if (clock >= Y.getState(store, client)) continue;
    const pieces: Piece[] = [];
    runs.push({ client, clock, pieces });
    for (let index = Y.findIndexSS(structs, clock); index < structs.length; index++) {
      for (const piece of piecesOf(structs[index], Math.max(0, clock - structs[index].id.clock))) {
        pieces.push(piece);
        bytes += sizeOf(piece.struct, piece.offset);
        if (bytes < PART_BYTES) continue;
        for (const run of runs) {
          const { id, length } = run.pieces[run.pieces.length - 1].struct;
          known.set(run.client, id.clock + length);
        }
        return encodeRuns(runs);
      }
    }
  }
  return undefined;
}

/**
 * Updates that together equal `Y.encodeStateAsUpdate(doc, stateVector)` at the time of the last: the document may change
 * between them. The last one holds the deletions, and what still waits for an earlier update. Each is made when it is
 * needed, and anew for each pass.
 */
export function encodeInParts(doc: Y.Doc, stateVector?: Uint8Array): Iterable<Uint8Array> {
  return {
    *[Symbol.iterator]() {
      const known = stateVector ? Y.decodeStateVector(stateVector) : new Map<number, number>();
      for (let part = nextPart(doc, known); part; part = nextPart(doc, known)) yield part;
      yield Y.encodeStateAsUpdate(doc, Y.encodeStateVector(known));
    },
  };
}

// Checks clients' messages before Hocuspocus acts on them. Left to itself, it acknowledges an update that it could not
// decode, and applies the first half of a damaged one.

import { IncomingMessage, MessageType } from "@hocuspocus/server";
import { messageYjsSyncStep1, messageYjsSyncStep2, messageYjsUpdate } from "y-protocols/sync";
import * as Y from "yjs";

const MAX_ROOM_NAME = 256;

/** Whether the message is addressed to a room whose name can be stored, logged, and used as a key by Hocuspocus. */
export function hasRoomName(bytes: Uint8Array): boolean {
  try {
    const [room] = new IncomingMessage(bytes).readVarString().split("\0");
    return room.trim() !== "" && room.length <= MAX_ROOM_NAME && !/\p{Cc}/u.test(room) && !(room in Object.prototype);
  } catch {
    return false;
  }
}

/** lib0 reads past the end of a message that is a view of a larger buffer. */
function readBytes(message: IncomingMessage): Uint8Array {
  const bytes = message.readVarUint8Array();
  if (message.decoder.pos > message.decoder.arr.length) throw new RangeError("the message is cut short");
  return bytes.slice();
}

function isSoundUpdate(update: Uint8Array): boolean {
  return Y.decodeUpdate(update).structs.every((struct) => {
    if (struct.length === 0) return false;
    if (!(struct instanceof Y.Item)) return true;
    // Yjs waits for other clients' items, but takes an item's references to its own client on trust.
    const { client, clock } = struct.id;
    const references: unknown[] = [struct.origin, struct.rightOrigin, struct.parent];
    return !references.some((id) => id instanceof Y.ID && id.client === client && id.clock >= clock);
  });
}

function isSoundSync(message: IncomingMessage): boolean {
  const step = message.readVarUint();
  const payload = readBytes(message);
  if (step === messageYjsSyncStep2 || step === messageYjsUpdate) return isSoundUpdate(payload);
  Y.decodeStateVector(payload);
  return step === messageYjsSyncStep1;
}

function isSoundAwareness(states: IncomingMessage): boolean {
  for (let count = states.readVarUint(); count > 0; count--) {
    states.readVarUint(); // client
    states.readVarUint(); // clock
    if (typeof JSON.parse(states.readVarString()) !== "object") return false;
  }
  return true;
}

export function isWellFormed(bytes: Uint8Array): boolean {
  try {
    const message = new IncomingMessage(bytes);
    message.readVarString();
    switch (message.readVarUint()) {
      case MessageType.Sync:
      case MessageType.SyncReply:
        return isSoundSync(message);
      case MessageType.Awareness:
        return isSoundAwareness(new IncomingMessage(readBytes(message)));
      case MessageType.Auth:
        message.readVarUint();
        readBytes(message);
        return true;
      case MessageType.Stateless:
        readBytes(message);
        return true;
      case MessageType.QueryAwareness:
      case MessageType.CLOSE:
        return true;
      default:
        return false;
    }
  } catch {
    return false;
  }
}

// Reads and checks clients' messages. Left to itself, Hocuspocus acknowledges an update that it could not decode, and
// applies the first half of a damaged one.

import { IncomingMessage, MessageType } from "@hocuspocus/server";
import { messageYjsSyncStep1, messageYjsSyncStep2, messageYjsUpdate } from "y-protocols/sync";
import * as Y from "yjs";

type Content =
  /** The first step of synchronizing: the client's state vector. */
  | { readonly kind: "state"; readonly payload: Uint8Array }
  /** The second step: all that the client has and the server lacked. */
  | { readonly kind: "difference"; readonly payload: Uint8Array }
  | { readonly kind: "update"; readonly payload: Uint8Array }
  | { readonly kind: "awareness"; readonly payload: Uint8Array }
  | { readonly kind: "token"; readonly text: string }
  | { readonly kind: "stateless"; readonly text: string }
  | { readonly kind: "query" | "close" };

/** The address is the room's name, and after a NUL the session, if the provider has one. */
export type Message = Content & { readonly address: string; readonly bytes: Uint8Array };

const STEPS = new Map<number, "state" | "difference" | "update">([
  [messageYjsSyncStep1, "state"],
  [messageYjsSyncStep2, "difference"],
  [messageYjsUpdate, "update"],
]);

/** A y-websocket client starts with a first step and no address: 0 for sync, 0 for the step, and a state vector. */
export function isYWebsocket(bytes: Uint8Array): boolean {
  return bytes.length > 3 && bytes[0] === MessageType.Sync && bytes[1] === messageYjsSyncStep1;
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

function isSoundAwareness(states: IncomingMessage): boolean {
  for (let count = states.readVarUint(); count > 0; count--) {
    states.readVarUint(); // client
    states.readVarUint(); // clock
    if (typeof JSON.parse(states.readVarString()) !== "object") return false;
  }
  return true;
}

function readContent(message: IncomingMessage): Content | undefined {
  const readText = (): string => new TextDecoder().decode(readBytes(message));
  switch (message.readVarUint()) {
    case MessageType.Sync:
    case MessageType.SyncReply: {
      const kind = STEPS.get(message.readVarUint());
      return kind && { kind, payload: readBytes(message) };
    }
    case MessageType.Awareness:
      return { kind: "awareness", payload: readBytes(message) };
    case MessageType.Auth:
      message.readVarUint();
      return { kind: "token", text: readText() };
    case MessageType.Stateless:
      return { kind: "stateless", text: readText() };
    case MessageType.QueryAwareness:
      return { kind: "query" };
    case MessageType.CLOSE:
      return { kind: "close" };
    default:
      return undefined;
  }
}

/** Reads the envelope alone, which is cheap enough to do for anyone. */
export function readMessage(bytes: Uint8Array): Message | undefined {
  try {
    const message = new IncomingMessage(bytes);
    const address = message.readVarString();
    const content = readContent(message);
    return content && { ...content, address, bytes };
  } catch {
    return undefined;
  }
}

export function hasSoundPayload(message: Message): boolean {
  try {
    if (message.kind === "state") return Boolean(Y.decodeStateVector(message.payload));
    if (message.kind === "awareness") return isSoundAwareness(new IncomingMessage(message.payload));
    return !("payload" in message) || isSoundUpdate(message.payload);
  } catch {
    return false;
  }
}

// What is needed of a HocuspocusProvider. Its package is not imported, since `regraft/yjs` works with any provider.

import * as Y from "yjs";

/** The members that are used of the class of this name, in version 4 of `@hocuspocus/provider`. */
export interface HocuspocusProvider {
  readonly document: Y.Doc;
  readonly isAuthenticated: boolean;
  readonly effectiveName: string;
  readonly callbacks: object;
  readonly configuration: {
    readonly flushDelay: false | number;
    readonly websocketProvider: { readonly status: string; send(message: Uint8Array): void };
  };
  on(event: string, listener: (event: never) => void): unknown;
  send(message: unknown, content: Outgoing): void;
  sendStateless(payload: string): void;
  flushPendingUpdates(): void;
  forceSync(): void;
}

/** What a message is made from: an edit, a token, or the encoded reply to the server's state vector. */
export interface Outgoing {
  readonly update?: Uint8Array;
  readonly token?: string;
  readonly encoder?: unknown;
}

/** What the provider's `message` event has. */
export interface Incoming {
  readVarString(): string;
  readVarUint(): number;
  readVarUint8Array(): Uint8Array;
}

const [SYNC, FIRST_STEP, SECOND_STEP] = [0, 0, 1];

/** The server's state vector, if the message has it. */
export function stateVectorIn(message: Incoming): Uint8Array | undefined {
  message.readVarString();
  const hasIt = message.readVarUint() === SYNC && message.readVarUint() === FIRST_STEP;
  return hasIt ? message.readVarUint8Array().slice() : undefined;
}

/** The provider's reply to a state vector, without the deleted text that an undo manager keeps in its document. */
export function leanReply({ document, effectiveName }: HocuspocusProvider, stateVector: Uint8Array): Uint8Array {
  const copy = new Y.Doc();
  Y.applyUpdate(copy, Y.encodeStateAsUpdate(document));
  // Messages and updates spell numbers and strings alike.
  const encoder = new Y.UpdateEncoderV1();
  encoder.writeString(effectiveName);
  encoder.writeLen(SYNC);
  encoder.writeLen(SECOND_STEP);
  encoder.writeBuf(Y.encodeStateAsUpdate(copy, stateVector));
  return encoder.toUint8Array();
}

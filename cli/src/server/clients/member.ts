// One provider in one room: its access, its messages in order, and whether its edits are stored.

import type { IncomingHttpHeaders } from "node:http";
import { Connection, type Document, OutgoingMessage, type WebSocketLike } from "@hocuspocus/server";
import { answerTo, type Standing } from "@regraft/editor/saving/protocol";
import { writeSyncStep2 } from "y-protocols/sync";
import * as Y from "yjs";
import { type Access, failure, type Settings } from "../options.ts";
import type { Refusal, Reporter } from "../report.ts";
import { NO_REQUEST, type Rooms } from "../rooms.ts";
import { encodeInParts } from "../store/parts.ts";
import { accessFor } from "./access.ts";
import { hasSoundPayload, type Message } from "./messages.ts";

/** Why a socket is closed. A provider reconnects after each, and sends again what the server lacks. */
export const CLOSE = {
  stopping: { code: 1001, reason: "the server is stopping" },
  malformed: { code: 1007, reason: "malformed message" },
  badRoom: { code: 1007, reason: "malformed message or room name" },
  yWebsocket: { code: 1007, reason: "this server takes @hocuspocus/provider, not y-websocket" },
  notReading: { code: 1008, reason: "too many unread messages" },
  storeFailed: { code: 1011, reason: "the store failed" },
  timeout: { code: 4408, reason: "Connection Timeout" },
} as const;

export type Closing = (typeof CLOSE)[keyof typeof CLOSE];

/** Edits that wait are merged: a run of them is one row, one sync to disk, and one message for the rate limit. */
const LONGEST_RUN = 50;
const RUN_BYTES = 64 * 1024;
/** A larger room is sent in parts, since `ws` takes no message over 100 MiB. A smaller one arrives all at once. */
const LARGEST_WHOLE = 64 * 1024 * 1024;

/** The socket that a member is on. */
export interface Peer extends WebSocketLike {
  readonly headers: IncomingHttpHeaders;
  readonly address: string | undefined;
  readonly rooms: Rooms;
  readonly settings: Settings;
  readonly report: Reporter;
  /** The server has ended the connection for a fault, and its messages are void. */
  readonly isDropped: boolean;
  /** Resolves when a server that is stopping will wait no longer for `authenticate`. */
  readonly abandoned: Promise<void>;
  drop(closing: Closing, refusal?: Refusal, room?: string): void;
  /** Waits as long as the rate limit asks. */
  pace(bytes: number): Promise<void>;
  /** Waits until all that was sent has left this process. */
  drained(): Promise<void>;
  handled(bytes: number): void;
  joined(): void;
}

type Edit = Extract<Message, { kind: "update" | "difference" }>;

export class Member {
  readonly room: string;
  readonly #waiting: Message[] = [];
  #working: Promise<void> | undefined;
  /** The last question to `authenticate`. They take turns, so that an old answer cannot overtake a new one. */
  #asking: Promise<void> = Promise.resolve();
  /** Undefined while the provider is neither in the room nor asking to be. */
  #token: string | undefined;
  #access: Access = false;
  #connection: Connection | undefined;
  /** Of all the edits that the provider made before the message in hand. */
  #standing: Standing = "syncing";

  constructor(
    private readonly address: string,
    private readonly peer: Peer,
  ) {
    [this.room] = address.split("\0", 1);
  }

  get isGone(): boolean {
    return this.#token === undefined && !this.#working;
  }

  receive(message: Message): void {
    this.#waiting.push(message);
    this.#working ??= this.#work();
  }

  /** Handles what waits, and leaves the room. */
  async finish(): Promise<void> {
    await this.#working;
    this.#leave();
  }

  /** It does not wait behind the member's messages, so those that wait are judged by the new answer. */
  reauthenticate(): Promise<void> {
    return this.#ask(false);
  }

  async #work(): Promise<void> {
    do {
      // Also lets the rest of a burst arrive before a run is taken from it.
      await (this.peer.isDropped ? undefined : this.peer.pace(this.#waiting[0].bytes.length));
      const messages = this.#takeRun();
      try {
        if (!this.peer.isDropped) await this.#handle(messages);
      } catch (error) {
        this.peer.report.fault(failure(`could not handle a message for room "${this.room}"`, error));
        this.peer.drop(CLOSE.storeFailed);
      }
      for (const { bytes } of messages) this.peer.handled(bytes.length);
    } while (this.#waiting.length > 0);
    this.#working = undefined;
  }

  /** The next message, with the edits that follow it if it is one. They may overtake the moves of the cursor. */
  #takeRun(): Message[] {
    const waiting = this.#waiting;
    if (waiting[0].kind !== "update") return waiting.splice(0, 1);
    const run: Message[] = [];
    const overtaken: Message[] = [];
    let bytes = 0;
    for (const message of waiting) {
      const isFull = run.length === LONGEST_RUN || (run.length > 0 && bytes + message.bytes.length > RUN_BYTES);
      if (isFull || overtaken.length > LONGEST_RUN || (message.kind !== "update" && message.kind !== "awareness"))
        break;
      (message.kind === "update" ? run : overtaken).push(message);
      bytes += message.bytes.length;
    }
    waiting.splice(0, run.length + overtaken.length, ...overtaken);
    return run;
  }

  async #handle(messages: Message[]): Promise<void> {
    const [message] = messages;
    if (message.kind === "token") return this.#present(message.text);
    if (message.kind === "close") return this.#leave();
    if (message.kind === "stateless") return this.#answer(message.text);
    const connection = this.#connection;
    if (!connection) return;
    if (!messages.every(hasSoundPayload)) return this.peer.drop(CLOSE.malformed, "malformed", this.room);
    switch (message.kind) {
      case "update":
      case "difference":
        return this.#store(connection, messages as Edit[]);
      case "state":
        return this.#sendRoom(connection, message.payload);
      default:
        connection.handleMessage(message.bytes);
        await connection.waitForPendingMessages();
    }
  }

  #send(write: (message: OutgoingMessage) => OutgoingMessage): void {
    this.peer.send(write(new OutgoingMessage(this.address)).toUint8Array());
  }

  #answer(question: string): void {
    const answer = answerTo(question, this.#standing, this.peer.settings.maxMessageBytes);
    if (answer) this.#send((message) => message.writeStateless(answer));
  }

  /** A first token asks to join, and a later one replaces it. */
  async #present(token: string): Promise<void> {
    this.#token = token;
    await Promise.race([this.#ask(true), this.peer.abandoned]);
    if (!this.#access || this.#connection) return;
    const { peer } = this;
    peer.joined();
    const document = await peer.rooms.hold(this.room).catch(() => peer.drop(CLOSE.storeFailed));
    if (!document) return;
    const wasRefused = this.#standing === "permission-denied";
    // Access can end while the room loads.
    const connection = this.#access && this.#connect(document);
    peer.rooms.release(document);
    // A provider that comes back with a new token does not synchronize by itself.
    if (connection && wasRefused) await this.#sendRoom(connection, Y.encodeStateVector(new Map()));
  }

  #connect(document: Document): Connection {
    const { peer, room } = this;
    const session = this.address.includes("\0") ? this.address.slice(room.length + 1) : null;
    const connection = new Connection(peer, NO_REQUEST, document, "", {}, false, session);
    connection.onClose(() => {
      this.#connection = undefined;
      peer.rooms.unloadIfEmpty(document);
      peer.report.note("left", "a client left a room", { address: peer.address, room });
    });
    peer.report.note("joined", "a client joined a room", { address: peer.address, room, access: this.#access });
    this.#standing = "syncing";
    this.#connection = connection;
    return connection;
  }

  #leave(standing: "syncing" | "permission-denied" = "syncing"): void {
    this.#token = undefined;
    this.#access = false;
    this.#standing = standing;
    this.#connection?.close({ code: 1000, reason: standing === "syncing" ? "provider_initiated" : standing });
  }

  /** `isAwaited`: the provider has sent a token, and is told the answer even if nothing changes. */
  #ask(isAwaited: boolean): Promise<void> {
    this.#asking = this.#asking.then(async () => {
      const { headers, settings, report } = this.peer;
      // The answer for a token that was replaced meanwhile is void.
      for (let token = this.#token; token !== undefined; token = this.#token) {
        const access = await accessFor({ room: this.room, token, headers }, settings, report);
        if (token === this.#token) return this.#grant(access, isAwaited);
      }
    });
    return this.#asking;
  }

  #grant(access: Access, isAwaited: boolean): void {
    const before = this.#access;
    if (!access) {
      this.peer.report.refuse(before ? "revoked" : "permission-denied", {
        address: this.peer.address,
        room: this.room,
      });
      this.#leave("permission-denied");
      this.#send((message) => message.writePermissionDenied("permission-denied"));
      return;
    }
    this.#access = access;
    if (isAwaited || access !== before) this.#send((message) => message.writeAuthenticated(access === "read"));
    if (access === "write" && this.#standing === "read-only") this.#askForEdits();
  }

  /** The provider answers with all that the server lacks, refused edits included. */
  #askForEdits(): void {
    const document = this.#connection?.document;
    this.#standing = "syncing";
    if (document) this.#send((message) => message.createSyncMessage().writeFirstSyncStepFor(document));
  }

  /** Sends what the provider lacks, and asks for what the server lacks. */
  async #sendRoom(connection: Connection, stateVector: Uint8Array): Promise<void> {
    const { document } = connection;
    let known = stateVector;
    await this.peer.drained();
    if (this.peer.rooms.log.bytesOf(document) > LARGEST_WHOLE) {
      // The parts cover at least this much, and later changes reach the provider as they reach all others.
      known = Y.encodeStateVector(document);
      for (const part of encodeInParts(document, stateVector)) {
        if (this.#connection !== connection) return;
        this.#send((message) => message.createSyncMessage().writeUpdate(part));
        await this.peer.drained();
      }
    }
    if (this.#connection !== connection) return;
    this.#send((message) => message.createSyncMessage().writeFirstSyncStepFor(document));
    this.#send((message) => {
      writeSyncStep2(message.createSyncMessage().encoder, document, known);
      return message;
    });
  }

  async #store({ document }: Connection, edits: Edit[]): Promise<void> {
    const [{ kind, payload }] = edits;
    const update = edits.length === 1 ? payload : Y.mergeUpdates(edits.map((edit) => edit.payload));
    let refusal: "read-only" | "room-full" | undefined;
    // Every client sends its difference on joining, and mostly there is nothing new in it.
    if (kind === "update" || !Y.snapshotContainsUpdate(Y.snapshot(document), update)) {
      if (this.#access !== "write") refusal = "read-only";
      else {
        const fits = await this.peer.rooms.log.append(document, update).catch(() => this.peer.drop(CLOSE.storeFailed));
        if (fits === undefined) return;
        if (!fits) refusal = "room-full";
      }
    }
    for (const _ of edits) this.#send((message) => message.writeSyncStatus(!refusal));
    // Access ended while the edit was being stored.
    if (!this.#connection) return;
    if (refusal) {
      if (refusal !== this.#standing) this.peer.report.refuse(refusal, { address: this.peer.address, room: this.room });
      this.#standing = refusal;
    } else if (kind === "difference") this.#standing = "stored";
    // This edit may have made space for those that were refused.
    else if (this.#standing === "room-full") this.#askForEdits();
  }
}

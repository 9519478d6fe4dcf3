// One WebSocket: what it may send, how fast, and which of its rooms each message is for.
//
// Invariant: a message that was received is handled, however fast it came and even if the client has left, unless the
// server ended the connection for a fault. A burst waits in memory, and past a bound in the network.
//
// It stands in for Hocuspocus's ClientConnection, which drops the socket if 1,000 messages come while a room loads, as
// they do after typing offline, and discards what waits when the socket closes.

import type { IncomingHttpHeaders, IncomingMessage } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { OutgoingMessage, type WebSocketLike } from "@hocuspocus/server";
import { WebSocket } from "ws";
import { isRoomName, type Settings } from "../options.ts";
import type { Refusal, Reporter } from "../report.ts";
import type { Rooms } from "../rooms.ts";
import { rateLimiter } from "./access.ts";
import { CLOSE, type Closing, Member, type Peer } from "./member.ts";
import { isYWebsocket, type Message, readMessage } from "./messages.ts";

const PING_MS = 20_000;
/** For the answer to a ping, and for the first successful join. */
const TIMEOUT_MS = 60_000;
/** How long a client has to answer the closing handshake when the server stops. */
const GOODBYE_MS = 1000;
const MAX_ROOMS = 1000;
const MAX_WAITING_BYTES = 16 * 1024 * 1024;
/** About what a waiting message takes beside its bytes. */
const MESSAGE_OVERHEAD = 400;
/** A client for which this many of the largest messages wait is not reading. */
const MAX_UNSENT_MESSAGES = 16;
const MIN_UNSENT_BYTES = 128 * 1024 * 1024;

export class Client implements Peer, WebSocketLike {
  readonly headers: IncomingHttpHeaders;
  readonly address: string | undefined;
  /** Resolves when the socket is closed and its last message has been handled. */
  readonly finished: Promise<void>;
  waitingBytes = 0;
  isDropped = false;
  readonly #members = new Map<string, Member>();
  readonly #delayFor: (bytes: number) => number;
  readonly #stopping = new AbortController();
  #abandon = (): void => {};
  readonly abandoned = new Promise<void>((resolve) => (this.#abandon = resolve));
  #lastSent: Promise<unknown> = Promise.resolve();
  #lastHeard = performance.now();
  #hasJoined = false;

  constructor(
    private readonly socket: WebSocket,
    request: IncomingMessage,
    readonly rooms: Rooms,
    readonly settings: Settings,
    readonly report: Reporter,
  ) {
    this.headers = request.headers;
    this.address = request.socket.remoteAddress;
    this.#delayFor = rateLimiter(settings.maxMessagesPerSecond);
    const opened = performance.now();
    const ping = setInterval(() => {
      // A pong cannot be read while the socket is paused.
      if (socket.isPaused) this.#lastHeard = performance.now();
      const since = this.#hasJoined ? this.#lastHeard : opened;
      if (performance.now() - since > TIMEOUT_MS) this.close(CLOSE.timeout.code, CLOSE.timeout.reason);
      else socket.ping();
    }, PING_MS);
    socket.on("pong", () => (this.#lastHeard = performance.now()));
    // A copy: the buffer may be a view of a pool that holds other clients' bytes.
    socket.on("message", (data: Buffer) => this.#receive(new Uint8Array(data)));
    // ws has already closed the socket, with the code for the client's fault.
    socket.on("error", ({ code }: NodeJS.ErrnoException) => {
      if (!code?.startsWith("WS_ERR_")) return;
      const room = this.#members.size === 1 ? [...this.#members.values()][0].room : undefined;
      report.refuse(code.endsWith("_LENGTH") ? "too-large" : "malformed", { address: this.address, room });
    });
    this.finished = new Promise((resolve) => socket.once("close", resolve)).then(async () => {
      clearInterval(ping);
      await Promise.all([...this.#members.values()].map((member) => member.finish()));
    });
  }

  /** Hocuspocus takes a client out of its room once the socket is closed, and that must wait for its last edits. */
  readonly readyState = WebSocket.OPEN;

  send(data: Uint8Array): void {
    const { socket, settings } = this;
    if (socket.readyState !== WebSocket.OPEN) return;
    if (socket.bufferedAmount > Math.max(MIN_UNSENT_BYTES, MAX_UNSENT_MESSAGES * settings.maxMessageBytes)) {
      this.drop(CLOSE.notReading, "not-reading");
    } else {
      this.#lastSent = new Promise((resolve) => socket.send(data, resolve));
    }
  }

  close(code?: number, reason?: string): void {
    // The client's answer is behind whatever has not been read.
    this.socket.resume();
    this.socket.close(code, reason);
  }

  drop({ code, reason }: Closing, refusal?: Refusal, room?: string): void {
    if (refusal && !this.isDropped) this.report.refuse(refusal, { address: this.address, room });
    this.isDropped = true;
    this.close(code, reason);
  }

  async drained(): Promise<void> {
    await this.#lastSent;
  }

  async pace(bytes: number): Promise<void> {
    const delay = this.#delayFor(bytes);
    if (delay > 0) await sleep(delay, undefined, { signal: this.#stopping.signal }).catch(() => {});
  }

  handled(bytes: number): void {
    this.waitingBytes -= bytes + MESSAGE_OVERHEAD;
    if (this.socket.isPaused && this.waitingBytes < MAX_WAITING_BYTES / 2) this.socket.resume();
  }

  joined(): void {
    this.#hasJoined = true;
  }

  async reauthenticate(): Promise<void> {
    await Promise.all([...this.#members.values()].map((member) => member.reauthenticate()));
  }

  /** Closes the socket, and handles what it has sent without further delay. */
  async stop(): Promise<void> {
    this.#stopping.abort();
    const timer = setTimeout(() => {
      this.socket.terminate();
      this.#abandon();
    }, GOODBYE_MS);
    this.close(CLOSE.stopping.code, CLOSE.stopping.reason);
    await this.finished;
    clearTimeout(timer);
  }

  #receive(bytes: Uint8Array): void {
    if (this.isDropped) return;
    this.#lastHeard = performance.now();
    const message = readMessage(bytes);
    if (isYWebsocket(bytes)) this.drop(CLOSE.yWebsocket, "y-websocket");
    else if (!message) this.drop(CLOSE.malformed, "malformed");
    else if (!isRoomName(message.address.split("\0", 1)[0])) this.drop(CLOSE.badRoom, "room-name");
    else this.#route(message);
  }

  #route(message: Message): void {
    const { address, bytes } = message;
    const member = this.#members.get(address) ?? (message.kind === "token" ? this.#addMember(address) : undefined);
    // What comes before the token is not missed: after it, the provider sends all that the server lacks.
    if (!member) return;
    this.waitingBytes += bytes.length + MESSAGE_OVERHEAD;
    if (this.waitingBytes > MAX_WAITING_BYTES && this.socket.readyState === WebSocket.OPEN) this.socket.pause();
    member.receive(message);
  }

  #addMember(address: string): Member | undefined {
    if (this.#members.size >= MAX_ROOMS) {
      for (const [key, member] of this.#members) if (member.isGone) this.#members.delete(key);
    }
    if (this.#members.size >= MAX_ROOMS) {
      this.report.refuse("too-many-rooms", { address: this.address });
      this.send(new OutgoingMessage(address).writePermissionDenied("too-many-rooms").toUint8Array());
      return undefined;
    }
    const member = new Member(address, this);
    this.#members.set(address, member);
    return member;
  }
}

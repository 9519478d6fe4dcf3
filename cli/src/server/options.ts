// The server's public shapes, and the checks that run before anything is opened. Imports no optional package.

import type { IncomingHttpHeaders, IncomingMessage, ServerResponse } from "node:http";
import { BlockList, isIP } from "node:net";
import type { Doc } from "yjs";

/** A client that asks to join a room. */
export interface JoinRequest {
  readonly room: string;
  /** The provider's `token`; empty if it has none. */
  readonly token: string;
  /** The headers of the WebSocket request, cookies included. */
  readonly headers: Readonly<IncomingHttpHeaders>;
}

/** What a client may do in a room; `false` keeps it out. */
export type Access = "write" | "read" | false;

/** Takes structured records, as pino's logger does. Each has an `event` among its fields. */
export interface Logger {
  info(fields: object, message: string): void;
  warn(fields: object, message: string): void;
  error(fields: object, message: string): void;
}

export type Handler = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

/** How `startServer` listens, stores and admits. */
export interface ServerOptions {
  /** The address to bind, 127.0.0.1 by default. Any but loopback needs `token` or `authenticate`. */
  readonly host?: string;
  /** 1234 by default; 0 takes a free one. */
  readonly port?: number;
  /** A SQLite file (`regraft.sqlite` by default), `:memory:`, or a `postgres://` URL. */
  readonly database?: string;
  /** A `redis://` or `rediss://` URL. Servers that share it, and one `database`, act as one. */
  readonly redis?: string;
  /** A secret that every client must present. */
  readonly token?: string;
  /** Decides who joins which room, in place of `token`. If it throws, the client is refused. */
  readonly authenticate?: (request: JoinRequest) => Access | Promise<Access>;
  /** Further origins whose pages may connect, such as `https://app.example`. */
  readonly origins?: readonly string[];
  /** The largest message taken, 8 MiB by default. A room's first upload is one message. */
  readonly maxMessageBytes?: number;
  /** For each socket, 200 by default. Further messages wait for their turn. */
  readonly maxMessagesPerSecond?: number;
  /** Open WebSockets, 10,000 by default. */
  readonly maxConnections?: number;
  /** A room of this size, 64 MiB by default, takes only deletions. */
  readonly maxRoomBytes?: number;
  /** Keeps Prometheus metrics, and serves them at `/metrics`. Needs the package `prom-client`. */
  readonly metrics?: boolean;
  /** Takes the log. Without one, refusals and faults go to standard error as plain lines. */
  readonly logger?: Logger;
  /** Answers all plain HTTP requests on the same port, `/health` and `/metrics` included. */
  readonly onRequest?: (request: IncomingMessage, response: ServerResponse) => unknown;
  /** Hears of faults that the server outlives, such as a lost database. By default they go to standard error. */
  readonly onError?: (error: Error) => void;
}

/** A server that is listening. */
export interface CollaborationServer {
  /** The `ws://` address to give a provider. */
  readonly url: string;
  readonly port: number;
  /** Asks `authenticate` again for every open connection, and resolves when the answers are in force. */
  reauthenticate(): Promise<void>;
  /** A copy of what is stored for the room. Changing it changes nothing. */
  readRoom(room: string): Promise<Doc>;
  /** Stores what `fill` writes into an empty document, unless the room has something stored. Says whether it did. */
  seedRoom(room: string, fill: (doc: Doc) => unknown): Promise<boolean>;
  /**
   * Calls `listener` with a copy of the room, at first and after each stored change. Resolves, after the first call,
   * to the function that stops it.
   */
  watchRoom(room: string, listener: (doc: Doc) => unknown): Promise<() => void>;
  /** Answers as `/health` does, for an application with `onRequest` to mount. */
  readonly handleHealth: Handler;
  /** Answers as `/metrics` does: with 404 unless the option `metrics` is set. */
  readonly handleMetrics: Handler;
  /** Disconnects the clients, finishes writing and closes the store. */
  close(): Promise<void>;
}

export const DEFAULTS = {
  host: "127.0.0.1",
  port: 1234,
  database: "regraft.sqlite",
  maxMessageBytes: 8 * 1024 * 1024,
  maxMessagesPerSecond: 200,
  maxConnections: 10_000,
  maxRoomBytes: 64 * 1024 * 1024,
} as const;

type Defaulted = keyof typeof DEFAULTS | "origins";
export type Settings = ServerOptions & Required<Pick<ServerOptions, Defaulted>>;

const LOOPBACK = new BlockList();
LOOPBACK.addSubnet("127.0.0.0", 8);
LOOPBACK.addAddress("::1", "ipv6");

export function isLoopback(host: string): boolean {
  const address = host.replace(/^\[(.*)\]$/, "$1");
  const family = isIP(address);
  return family === 0 ? address === "localhost" : LOOPBACK.check(address, family === 6 ? "ipv6" : "ipv4");
}

export function isPostgres(database: string): boolean {
  return /^postgres(ql)?:\/\//.test(database);
}

/** An error that says what could not be done, then why. */
export function failure(what: string, cause: unknown): Error {
  const first: unknown = cause instanceof AggregateError ? cause.errors[0] : cause;
  return new Error(`${what}: ${first instanceof Error ? first.message : String(first)}`, { cause });
}

function checkInteger(name: string, value: number, least: number, most: number): void {
  if (!Number.isInteger(value) || value < least || value > most) {
    throw new RangeError(`${name} must be a whole number from ${least} to ${most}, not ${value}`);
  }
}

export function checkDatabase(database: string): void {
  if (database === "" || (/^\w[\w+.-]+:\/\//.test(database) && !isPostgres(database))) {
    throw new TypeError("the database must be a SQLite file or a postgres:// URL");
  }
}

const MAX_ROOM_NAME = 256;

/** Whether the name can be stored, logged, and used as a key by Hocuspocus. */
export function isRoomName(room: string): boolean {
  return room.trim() !== "" && room.length <= MAX_ROOM_NAME && !/\p{Cc}/u.test(room) && !(room in Object.prototype);
}

function readOrigin(origin: string): string {
  const url = URL.canParse(origin) ? new URL(origin) : undefined;
  if (!url?.host || url.host.includes("*") || url.pathname.length > 1) {
    throw new TypeError(`${JSON.stringify(origin)} is not an origin such as https://app.example`);
  }
  return `${url.protocol}//${url.host}`;
}

/** Fills in the defaults, and refuses what would be unsafe or lose edits. No message repeats a URL's password. */
export function readOptions(options: ServerOptions): Settings {
  const settings: Settings = {
    ...options,
    host: options.host ?? DEFAULTS.host,
    port: options.port ?? DEFAULTS.port,
    database: options.database ?? DEFAULTS.database,
    maxMessageBytes: options.maxMessageBytes ?? DEFAULTS.maxMessageBytes,
    maxMessagesPerSecond: options.maxMessagesPerSecond ?? DEFAULTS.maxMessagesPerSecond,
    maxConnections: options.maxConnections ?? DEFAULTS.maxConnections,
    maxRoomBytes: options.maxRoomBytes ?? DEFAULTS.maxRoomBytes,
    origins: (options.origins ?? []).map(readOrigin),
  };
  const { host, database, redis, token, authenticate } = settings;
  checkInteger("the port", settings.port, 0, 65_535);
  checkInteger("the message size limit", settings.maxMessageBytes, 1, 2 ** 30);
  checkInteger("the message rate limit", settings.maxMessagesPerSecond, 1, 2 ** 30);
  checkInteger("the connection limit", settings.maxConnections, 1, 2 ** 30);
  checkInteger("the room size limit", settings.maxRoomBytes, 1, Number.MAX_SAFE_INTEGER);
  if (token === "") throw new TypeError("the token is empty");
  if (token !== undefined && authenticate) throw new TypeError("give either a token or an authenticate hook, not both");
  if (!isLoopback(host) && token === undefined && !authenticate) {
    throw new TypeError(`refusing to listen on "${host}" without a token: anyone who reaches it could edit every room`);
  }
  checkDatabase(database);
  if (redis !== undefined && !(/^rediss?:\/\/[^/]/.test(redis) && URL.canParse(redis))) {
    throw new TypeError("the Redis address must be a redis:// or rediss:// URL");
  }
  if (redis !== undefined && (options.database === undefined || database === ":memory:")) {
    throw new TypeError(
      "servers joined by Redis must share a database: name one, or each would keep only its own edits",
    );
  }
  return settings;
}

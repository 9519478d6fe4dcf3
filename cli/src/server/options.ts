// The server's public shapes, and the checks that run before anything is opened. Imports no optional package.

import type { IncomingHttpHeaders, IncomingMessage, ServerResponse } from "node:http";
import { BlockList, isIP } from "node:net";
import type { Doc } from "yjs";

/** A client's request to join a room. The server passes it to `authenticate`. */
export interface JoinRequest {
  /** The name of the room, which is the provider's `name`. */
  readonly room: string;
  /** The provider's `token`, or `""` if it has none. */
  readonly token: string;
  /** The headers of the WebSocket request, cookies included. */
  readonly headers: Readonly<IncomingHttpHeaders>;
}

/** What a client may do in a room. `false` rejects the client. */
export type Access = "write" | "read" | false;

/** Receives structured log records. A pino logger fits this interface. The `fields` always include an `event`. */
export interface Logger {
  /** Called when the server starts, stops or recovers, and when a client joins or leaves. */
  info(fields: object, message: string): void;
  /** Called when a client or an edit is rejected. */
  warn(fields: object, message: string): void;
  /** Called when something fails, such as the database connection. */
  error(fields: object, message: string): void;
}

/** @inline */
export type Handler = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

/** Options of `startServer`. */
export interface ServerOptions {
  /**
   * The address to listen on. The default is 127.0.0.1. Any address other than loopback requires `token` or
   * `authenticate`.
   */
  readonly host?: string;
  /** The port to listen on. The default is 1234. Pass 0 to pick a free port. */
  readonly port?: number;
  /**
   * Where to store rooms: the path of a SQLite file, `:memory:`, or a `postgres://` URL. The default is
   * `regraft.sqlite`.
   */
  readonly database?: string;
  /** A `redis://` or `rediss://` URL. Servers that share this Redis and the same `database` act as one server. */
  readonly redis?: string;
  /** A secret that every client must send, for all rooms. */
  readonly token?: string;
  /** Decides who may join which room. Use it instead of `token`. If it throws, the client is rejected. */
  readonly authenticate?: (request: JoinRequest) => Access | Promise<Access>;
  /** Additional origins whose pages may connect, such as `https://app.example`. */
  readonly origins?: readonly string[];
  /** The size limit for one message. The default is 8 MiB. The first upload of a room is a single message. */
  readonly maxMessageBytes?: number;
  /** The rate limit for each socket. The default is 200. Messages over the limit are delayed, not dropped. */
  readonly maxMessagesPerSecond?: number;
  /** The limit on open WebSockets. The default is 10,000. */
  readonly maxConnections?: number;
  /** The size limit for a room. The default is 64 MiB. A full room accepts only deletions. */
  readonly maxRoomBytes?: number;
  /**
   * If true, the server collects Prometheus metrics and serves them at `/metrics`. Requires the package `prom-client`.
   */
  readonly metrics?: boolean;
  /** Receives the log. Without a logger, rejections and errors are written to standard error as plain lines. */
  readonly logger?: Logger;
  /**
   * Handles all plain HTTP requests on the server's port. With this option the server no longer answers `/health` and
   * `/metrics` itself, so route them to `handleHealth` and `handleMetrics`.
   */
  readonly onRequest?: (request: IncomingMessage, response: ServerResponse) => unknown;
  /**
   * Called for errors that the server survives, such as a lost database connection. By default they are written to
   * standard error.
   */
  readonly onError?: (error: Error) => void;
}

/** A running server, as returned by `startServer`. */
export interface CollaborationServer {
  /** The `ws://` address to give to a provider. */
  readonly url: string;
  /** The port that the server listens on. */
  readonly port: number;
  /**
   * Calls `authenticate` again for every open connection, and resolves when the new answers are in effect. Call it
   * after changing someone's permissions.
   */
  reauthenticate(): Promise<void>;
  /** Returns a copy of the room's stored document. Changing the copy does not change the room. */
  readRoom(room: string): Promise<Doc>;
  /**
   * Gives a new room its initial content: calls `fill` with an empty document and stores the result. If the room
   * already has content, nothing is stored. Resolves to whether the content was stored.
   */
  seedRoom(room: string, fill: (doc: Doc) => unknown): Promise<boolean>;
  /**
   * Calls `listener` with a copy of the room's document, once at the start and then after each stored change. After the
   * first call, it resolves to a function that stops watching.
   */
  watchRoom(room: string, listener: (doc: Doc) => unknown): Promise<() => void>;
  /**
   * The HTTP handler of `/health`, for use with `onRequest`. It answers 200 while edits can be stored and relayed, and
   * 503 otherwise.
   */
  readonly handleHealth: Handler;
  /** The HTTP handler of `/metrics`, for use with `onRequest`. It answers 404 unless the option `metrics` is set. */
  readonly handleMetrics: Handler;
  /** Disconnects the clients, stores what they have sent, and closes the database. */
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

// The server's public shapes, and the checks that run before anything is opened. Imports no optional package.

import type { IncomingHttpHeaders, IncomingMessage, ServerResponse } from "node:http";
import { BlockList, isIP } from "node:net";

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
  /** For each socket, 200 by default. Five seconds' worth may come at once; each 64 KiB counts as one more. */
  readonly maxMessagesPerSecond?: number;
  /** Answers plain HTTP requests on the same port, for instance with the application's files. */
  readonly onRequest?: (request: IncomingMessage, response: ServerResponse) => unknown;
  /** Hears of faults that the server outlives, such as a lost database. By default they go to standard error. */
  readonly onError?: (error: Error) => void;
}

/** A server that is listening. */
export interface CollaborationServer {
  /** The `ws://` address to give a provider. */
  readonly url: string;
  readonly port: number;
  /** Disconnects the clients, finishes writing and closes the store. */
  close(): Promise<void>;
}

export const DEFAULTS = {
  host: "127.0.0.1",
  port: 1234,
  database: "regraft.sqlite",
  maxMessageBytes: 8 * 1024 * 1024,
  maxMessagesPerSecond: 200,
} as const;

type Defaulted = keyof typeof DEFAULTS | "origins" | "onError";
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
    origins: (options.origins ?? []).map(readOrigin),
    onError: options.onError ?? ((error) => console.error(`regraft: ${error.message}`)),
  };
  const { host, database, redis, token, authenticate } = settings;
  checkInteger("the port", settings.port, 0, 65_535);
  checkInteger("the message size limit", settings.maxMessageBytes, 1, 2 ** 30);
  checkInteger("the message rate limit", settings.maxMessagesPerSecond, 1, 2 ** 30);
  if (token === "") throw new TypeError("the token is empty");
  if (token !== undefined && authenticate) throw new TypeError("give either a token or an authenticate hook, not both");
  if (!isLoopback(host) && token === undefined && !authenticate) {
    throw new TypeError(`refusing to listen on "${host}" without a token: anyone who reaches it could edit every room`);
  }
  if (database === "" || (/^\w[\w+.-]+:\/\//.test(database) && !isPostgres(database))) {
    throw new TypeError("the database must be a SQLite file or a postgres:// URL");
  }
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

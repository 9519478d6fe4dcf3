// What the server asks of a database. Both stores keep the same two tables, described in docs/internals/server.md.

/** Raise it with any change to the tables, and migrate the older ones. */
export const SCHEMA_VERSION = 1;
/** How long a store waits for another program's lock before it fails. */
export const LOCK_WAIT_MS = 5000;

export interface NewUpdate {
  readonly room: string;
  /** A Yjs update in its first encoding. */
  readonly data: Uint8Array;
}

export interface StoredUpdate {
  /** Never used twice. Servers commit in any order, so a smaller id can appear after a larger one. */
  readonly id: number;
  /** Null for a row that the caller said it knows. */
  readonly data: Uint8Array | null;
  readonly bytes: number;
}

export interface StoredRoom {
  readonly room: string;
  readonly rows: number;
  readonly bytes: number;
}

/** Each method is one transaction, which is on disk when the promise resolves. */
export interface Store {
  /** The room's rows at one instant, oldest first. */
  read(room: string, known: readonly number[]): Promise<StoredUpdate[]>;
  append(updates: readonly NewUpdate[]): Promise<void>;
  /** Puts new rows in the place of old ones, and gives their ids. It may pass over `added` more than once. */
  replace(room: string, removed: readonly number[], added: Iterable<Uint8Array>): Promise<number[]>;
  /** Adds the rows only if the room has none. Of several callers, on any server, one succeeds. */
  create(room: string, added: Iterable<Uint8Array>): Promise<boolean>;
  /** False if the room had no rows. */
  remove(room: string): Promise<boolean>;
  list(): Promise<StoredRoom[]>;
  /** Adds, reads and removes a row. It fails for whatever would fail an edit. */
  probe(): Promise<void>;
  close(): Promise<void>;
}

export interface StoreOptions {
  /** A database without our tables is then an error, and is left as it is. */
  readonly mustExist?: boolean;
  readonly onError: (error: Error) => void;
}

export const NO_TABLES = "it holds no rooms of a Regraft server";

export function checkSchemaVersion(found: unknown): void {
  if (found !== SCHEMA_VERSION) {
    throw new Error(`it has schema version ${found}, and this version of regraft reads ${SCHEMA_VERSION}`);
  }
}

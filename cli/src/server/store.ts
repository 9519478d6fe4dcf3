// What the server asks of a database. Both stores keep the same two tables, described in docs/collaboration.md.

/** Raise it with any change to the tables, and migrate the older ones. */
export const SCHEMA_VERSION = 1;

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
}

export interface Store {
  /** The room's rows at one instant, oldest first. */
  read(room: string, known: readonly number[]): Promise<StoredUpdate[]>;
  /** Removes and adds rows in one transaction, which is on disk when the promise resolves. */
  write(added: readonly NewUpdate[], removed: readonly number[]): Promise<void>;
  close(): Promise<void>;
}

export function checkSchemaVersion(found: unknown): void {
  if (found !== SCHEMA_VERSION) {
    throw new Error(`it has schema version ${found}, and this version of regraft reads ${SCHEMA_VERSION}`);
  }
}

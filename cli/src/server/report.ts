// What the operator is told: log records, the `onError` hook, and metrics.
//
// Invariant: no record holds a token, a cookie, a password or a room's content.

import type { Logger, Settings } from "./options.ts";
import type { NewUpdate } from "./store/store.ts";

/** Why a client or an edit was refused. Each is a `reason` in the log and in the metrics. */
export const REFUSALS = {
  origin: "the page's origin is not allowed",
  "too-many-connections": "the server has as many connections as it takes",
  "too-many-rooms": "the connection is in as many rooms as it may be",
  "permission-denied": "the token gives no access",
  revoked: "the token no longer gives access",
  "y-websocket": "the client speaks y-websocket's protocol; it must use @hocuspocus/provider",
  "room-name": "the room's name is missing or not allowed",
  malformed: "a message is malformed",
  "too-large": "a message is larger than the limit",
  "not-reading": "the client does not read what it is sent",
  "read-only": "an edit came from a client that may only read",
  "room-full": "an edit would take the room past its size limit",
} as const;

export type Refusal = keyof typeof REFUSALS;

/** Who and where. A room or an origin is the client's own text. */
export interface Place {
  readonly address?: string;
  readonly room?: string;
  readonly origin?: string;
}

export interface Counters {
  refused(reason: Refusal): void;
  fault(): void;
  stored(updates: number, bytes: number, seconds: number): void;
}

/** A flood of refusals must not fill the disk. The metrics count them all. */
const MOST_WARNINGS_PER_SECOND = 20;

function printLine(fields: object, message: string): void {
  const details = Object.entries(fields).flatMap(([name, value]) =>
    name === "event" || value === undefined ? [] : [`${name}=${JSON.stringify(value)}`],
  );
  // JSON leaves some control characters as they are.
  console.error(`regraft: ${[message, ...details].join(" ")}`.replace(/[\p{Cc}\p{Bidi_Control}]/gu, "?"));
}

export class Reporter {
  counters: Counters | undefined;
  readonly #logger: Logger;
  readonly #onError: Settings["onError"];
  #second = 0;
  #warnings = 0;

  constructor({ logger, onError }: Settings) {
    this.#logger = logger ?? { info() {}, warn: printLine, error: onError ? () => {} : printLine };
    this.#onError = onError;
  }

  /** Something in the ordinary course of things. */
  note(event: string, message: string, fields: object = {}): void {
    this.#logger.info({ event, ...fields }, message);
  }

  refuse(reason: Refusal, place: Place): void {
    this.counters?.refused(reason);
    const second = Math.floor(performance.now() / 1000);
    if (second !== this.#second) [this.#second, this.#warnings] = [second, 0];
    if (++this.#warnings > MOST_WARNINGS_PER_SECOND) return;
    this.#logger.warn({ event: "refused", reason, ...place }, `refused: ${REFUSALS[reason]}`);
  }

  /** A fault that the server outlives. The record has only the message: a driver's error may carry its password. */
  readonly fault = (error: Error): void => {
    this.counters?.fault();
    this.#logger.error({ event: "fault" }, error.message);
    this.#onError?.(error);
  };

  stored(updates: readonly NewUpdate[], seconds: number): void {
    const bytes = updates.reduce((sum, { data }) => sum + data.length, 0);
    this.counters?.stored(updates.length, bytes, seconds);
  }
}

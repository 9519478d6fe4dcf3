// Whether a provider's edits are on the server's disk, and what keeps them from it.
//
// Invariant: edits count as stored only on the server's answer to a question that was sent after them.
//
// An edit over the server's size limit would close the socket, and again after each reconnection. So from then on, the
// provider's edits are held back, and it goes on receiving. They are sent as one difference as soon as that fits.

import type * as Y from "yjs";
import { type Answer, question, readAnswer } from "./protocol.ts";
import { type HocuspocusProvider, type Incoming, leanReply, type Outgoing, stateVectorIn } from "./provider.ts";

const REFUSALS: Readonly<Record<SaveRefusal, string>> = {
  "too-large": "Not saved: the latest changes are too large to send. Undo or delete the largest.",
  "room-full": "Not saved: the document has reached its size limit. Undo or delete something.",
  "read-only": "Not saved: you may only read this document.",
  "permission-denied": "Not saved: you have no access to this document.",
  closed: "Not saved: the document was closed first.",
};

/**
 * The reason why edits are not being saved:
 * - `"too-large"`: the unsaved edits exceed the server's `maxMessageBytes`.
 * - `"room-full"`: they would make the room larger than the server's `maxRoomBytes`.
 * - `"read-only"`: this client may only read.
 * - `"permission-denied"`: the server rejected the client's token.
 * - `"closed"`: the provider was destroyed before the edits were saved.
 */
export type SaveRefusal = "too-large" | "room-full" | "read-only" | "permission-denied" | "closed";

/**
 * The state of saving, for an editor's status line. `message` is a sentence to show to the user. `status` is one of:
 * - `"saved"`: every edit is on the server's disk.
 * - `"saving"`: some edits are on their way.
 * - `"offline"`: the provider is not connected to its room, and some edits may be unsaved.
 * - `"refused"`: waiting will not save the edits, and `reason` says why.
 */
export type SaveState =
  | { readonly status: "saved" | "saving" | "offline"; readonly message: string }
  | { readonly status: "refused"; readonly reason: SaveRefusal; readonly message: string };

const STATES = {
  saved: Object.freeze({ status: "saved", message: "Saved" }),
  saving: Object.freeze({ status: "saving", message: "Saving…" }),
  offline: Object.freeze({ status: "offline", message: "Offline: changes are saved when the connection is back." }),
} as const;

/** The error from `whenSaved` when waiting will not save the edits. They are still in the local document. */
export class SaveError extends Error {
  override readonly name = "SaveError";
  constructor(
    /** Why the edits are not being saved. */
    readonly reason: SaveRefusal,
  ) {
    super(REFUSALS[reason]);
  }
}

/** While someone types, one question covers the edits of this long. */
const ASK_DELAY_MS = 200;
const TOO_LARGE_CODE = 1009;
/** After this many, the limit must be a proxy's, which the server does not know of. */
const MOST_CUTS = 3;
/** Of a message, beside the room's name. */
const ENVELOPE_BYTES = 16;

interface Waiter {
  readonly edits: number;
  resolve(): void;
  reject(error: SaveError): void;
}

class Saving {
  readonly listeners = new Set<(state: SaveState) => void>();
  state: SaveState;
  /** The first stands for all that the document held at the start. */
  #edits = 1;
  #stored = 0;
  #waiters: Waiter[] = [];
  #refusal: SaveRefusal | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  /** From then on, the provider's events tell of access, and an answer may be about an older token. */
  #hasSeenToken = false;
  #stateVector: Uint8Array | undefined;
  #limit: number | undefined;
  /** An edit has been too large, so the provider's own replies may be so too. */
  #wasTooLarge = false;
  #isHolding = false;
  #mayFitNow = false;
  /** How often in a row the socket was closed for a message's size. */
  #cuts = 0;

  constructor(private readonly provider: HocuspocusProvider) {
    // A destroyed provider has dropped all its listeners.
    if (!("destroy" in provider.callbacks)) this.#refusal = "closed";
    else this.#listen();
    this.state = this.#currentState();
    this.#askSoon();
  }

  wait(): Promise<void> {
    if (this.#stored === this.#edits) return Promise.resolve();
    if (this.#refusal === "closed" || this.#refusal === "permission-denied") {
      return Promise.reject(new SaveError(this.#refusal));
    }
    this.#mayFitNow = true;
    this.#askSoon(0);
    return new Promise((resolve, reject) => this.#waiters.push({ edits: this.#edits, resolve, reject }));
  }

  #listen(): void {
    const { provider } = this;
    const send = provider.send.bind(provider);
    provider.send = (message, content): void => {
      if (this.#letsPass(content)) send(message, content);
    };
    const onUpdate = (_: Uint8Array, origin: unknown, __: Y.Doc, { deleteSet }: Y.Transaction): void => {
      if (origin === provider) return;
      this.#edits++;
      this.#mayFitNow ||= deleteSet.clients.size > 0;
      this.#askSoon();
      // A listener may edit the document, and this is the middle of a transaction.
      queueMicrotask(() => this.#notify());
    };
    provider.document.on("update", onUpdate);
    provider.on("message", ({ message }: { message: Incoming }) => {
      this.#stateVector = stateVectorIn(message) ?? this.#stateVector;
    });
    provider.on("stateless", ({ payload }: { payload: string }) => this.#hear(readAnswer(payload)));
    provider.on("authenticated", () => {
      if (this.#refusal === "permission-denied") this.#refusal = undefined;
      this.#askSoon(0);
      this.#notify();
    });
    provider.on("authenticationFailed", () => this.#refuse("permission-denied"));
    provider.on("close", ({ event }: { event: { code: number } }) => {
      if (event.code === TOO_LARGE_CODE) {
        this.#wasTooLarge = this.#isHolding = true;
        if (++this.#cuts >= MOST_CUTS) this.#refuse("too-large");
      }
      // The next server may have another limit.
      this.#limit = undefined;
      this.#notify();
    });
    provider.on("destroy", () => {
      provider.document.off("update", onUpdate);
      clearTimeout(this.#timer);
      this.#refuse("closed");
    });
  }

  #letsPass({ update, token, encoder }: Outgoing): boolean {
    if (token !== undefined) {
      this.#hasSeenToken = true;
      if (this.#refusal === "permission-denied") this.#refusal = undefined;
    }
    if (update) {
      const envelope = 3 * this.provider.effectiveName.length + ENVELOPE_BYTES;
      if (update.length + envelope > (this.#limit ?? Infinity)) {
        this.#wasTooLarge = this.#isHolding = this.#mayFitNow = true;
        this.#askSoon(0);
      }
      return !this.#isHolding;
    }
    if (!encoder) return true;
    if (this.#wasTooLarge) this.#sendLeanReply();
    else this.#askSoon(0);
    return !this.#wasTooLarge;
  }

  #sendLeanReply(): void {
    this.#isHolding = true;
    // The answer that gives the limit leads here again.
    if (this.#limit === undefined || !this.#stateVector) return;
    const reply = leanReply(this.provider, this.#stateVector);
    this.#mayFitNow = false;
    this.#isHolding = reply.length > this.#limit;
    if (this.#isHolding) this.#refuse("too-large");
    else {
      this.provider.configuration.websocketProvider.send(reply);
      this.#askSoon(0);
    }
  }

  /** A question sends what the provider is batching, so it waits as long as a batch would. */
  #askSoon(delay = Math.max(ASK_DELAY_MS, this.provider.configuration.flushDelay || 0)): void {
    if (this.#refusal === "closed" || (this.#timer !== undefined && delay > 0)) return;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.#timer = undefined;
      this.#ask();
    }, delay);
  }

  #ask(): void {
    const { provider } = this;
    // A provider that is not authenticated asks too, since it may have been refused before anyone listened.
    if (provider.configuration.websocketProvider.status !== "connected") return;
    provider.flushPendingUpdates();
    if (!this.#isHolding) provider.sendStateless(question(this.#edits));
    else if (this.#limit === undefined) provider.sendStateless(question(0));
    else if (this.#mayFitNow) provider.forceSync();
  }

  #hear(answer: Answer | undefined): void {
    if (!answer) return;
    const { id, standing, maxMessageBytes } = answer;
    const isNews = this.#limit === undefined;
    this.#limit = maxMessageBytes;
    if (this.#isHolding && isNews) this.provider.forceSync();
    if (id === 0 || standing === "syncing" || (standing === "permission-denied" && this.#hasSeenToken)) return;
    if (standing === "stored") this.#confirm(id);
    else this.#refuse(standing, id);
  }

  #confirm(edits: number): void {
    this.#stored = Math.max(this.#stored, edits);
    this.#cuts = 0;
    if (!this.#isHolding) this.#refusal = undefined;
    for (const { resolve } of this.#takeWaiters(edits)) resolve();
    this.#notify();
  }

  #refuse(reason: SaveRefusal, upTo = Infinity): void {
    this.#refusal = reason;
    for (const { reject } of this.#takeWaiters(upTo)) reject(new SaveError(reason));
    this.#notify();
  }

  #takeWaiters(upTo: number): Waiter[] {
    const taken = this.#waiters.filter(({ edits }) => edits <= upTo);
    this.#waiters = this.#waiters.filter(({ edits }) => edits > upTo);
    return taken;
  }

  #currentState(): SaveState {
    const reason = this.#refusal;
    if (this.#stored === this.#edits) return STATES.saved;
    if (reason) return Object.freeze({ status: "refused", reason, message: REFUSALS[reason] });
    return this.provider.isAuthenticated ? STATES.saving : STATES.offline;
  }

  #notify(): void {
    const state = this.#currentState();
    if (state.message === this.state.message) return;
    this.state = state;
    for (const listener of [...this.listeners]) listener(state);
  }
}

const savings = new WeakMap<HocuspocusProvider, Saving>();

function savingOf(provider: HocuspocusProvider): Saving {
  if (typeof provider?.flushPendingUpdates !== "function") throw new TypeError("a HocuspocusProvider is needed");
  const saving = savings.get(provider) ?? new Saving(provider);
  savings.set(provider, saving);
  return saving;
}

/**
 * Resolves when a Regraft server has stored everything that the provider's document contained at the time of the call.
 * It keeps waiting while the connection is down. If waiting would not help, it rejects with a `SaveError`.
 */
export async function whenSaved(provider: HocuspocusProvider): Promise<void> {
  const saving = savingOf(provider);
  // Lets a transaction that is under way end, so that its edit is counted.
  await undefined;
  return saving.wait();
}

/**
 * Calls `listener` with the state of saving, once immediately and then whenever the state changes. Returns a function
 * that stops watching.
 */
export function watchSaving(provider: HocuspocusProvider, listener: (state: SaveState) => void): () => void {
  const { listeners, state } = savingOf(provider);
  const own = (next: SaveState): void => listener(next);
  listeners.add(own);
  own(state);
  return () => void listeners.delete(own);
}

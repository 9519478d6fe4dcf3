// The rooms in memory. Hocuspocus loads each once, passes changes on to its clients, and runs the Redis relay.

import { type Document, type Extension, Hocuspocus } from "@hocuspocus/server";
import * as Y from "yjs";
import { type CollaborationServer, failure, isRoomName } from "./options.ts";
import type { Reporter } from "./report.ts";
import { encodeInParts } from "./store/parts.ts";
import type { UpdateLog } from "./store/update-log.ts";

/** Hocuspocus wants a request for its hooks, and ours do not read it. */
export const NO_REQUEST = new Request("http://localhost");

const CATCH_UP_MS = 2000;

function checkRoomName(room: string): void {
  if (typeof room !== "string" || !isRoomName(room)) throw new TypeError(`${JSON.stringify(room)} cannot name a room`);
}

export class Rooms implements Pick<CollaborationServer, "readRoom" | "seedRoom" | "watchRoom"> {
  readonly #hocuspocus: Hocuspocus;
  readonly #timer: NodeJS.Timeout;
  #catchingUp: Promise<void> | undefined;
  #lastFault: string | undefined;
  #isClosed = false;

  constructor(
    readonly log: UpdateLog,
    extensions: Extension[],
    private readonly report: Reporter,
  ) {
    this.#hocuspocus = new Hocuspocus({
      extensions,
      async onLoadDocument({ documentName: room, document }) {
        await log.open(room, document).catch((error) => {
          const fault = failure(`could not load room "${room}"`, error);
          report.fault(fault);
          // Hocuspocus would print anything that has a message.
          throw { fault };
        });
      },
    });
    // Also on SQLite without Redis: servers overlap during a deployment.
    this.#timer = setInterval(() => {
      this.#catchingUp ??= this.#catchUp();
    }, CATCH_UP_MS);
  }

  get count(): number {
    return this.#hocuspocus.documents.size;
  }

  /** Loads the room, and keeps it in memory until `release`. */
  async hold(room: string): Promise<Document> {
    const access = { isAuthenticated: true, readOnly: false };
    for (;;) {
      const document = await this.#hocuspocus.createDocument(room, NO_REQUEST, "", access).catch((error) => {
        throw error.fault ?? error;
      });
      if (this.#isClosed) throw new Error("the server is stopping");
      // Its last client may have left while this one waited.
      if (!document.isDestroyed) return document.addDirectConnection();
    }
  }

  release(document: Document): void {
    this.unloadIfEmpty(document.removeDirectConnection());
  }

  unloadIfEmpty(document: Document): void {
    if (!this.#isClosed && !document.isDestroyed) this.#hocuspocus.unloadDocument(document).catch(this.report.fault);
  }

  readonly readRoom = async (room: string): Promise<Y.Doc> => {
    this.#checkCall(room);
    const doc = new Y.Doc();
    await this.log.load(room, doc);
    return doc;
  };

  readonly seedRoom = async (room: string, fill: (doc: Y.Doc) => unknown): Promise<boolean> => {
    this.#checkCall(room);
    const doc = new Y.Doc();
    await fill(doc);
    if (doc.store.clients.size === 0) return false;
    const parts = [...encodeInParts(doc)];
    if (!(await this.log.store.create(room, parts))) return false;
    // Clients that are in the empty room would otherwise wait for the next catching up.
    const open = this.#hocuspocus.documents.get(room);
    if (open) for (const part of parts) this.log.apply(open, part);
    return true;
  };

  readonly watchRoom = async (room: string, listener: (doc: Y.Doc) => unknown): Promise<() => void> => {
    this.#checkCall(room);
    const document = await this.hold(room);
    // The room's own document may hold nothing but what is stored, so the listener never sees it.
    const copy = new Y.Doc();
    for (const part of encodeInParts(document)) Y.applyUpdate(copy, part);
    const follow = async (update?: Uint8Array): Promise<void> => {
      try {
        if (update) Y.applyUpdate(copy, update);
        await listener(copy);
      } catch (error) {
        this.report.fault(failure(`a listener to room "${room}" failed`, error));
      }
    };
    document.on("update", follow);
    follow();
    let isWatching = true;
    return () => {
      if (!isWatching) return;
      isWatching = false;
      document.off("update", follow);
      this.release(document);
    };
  };

  /** Call it when no client is left. */
  async close(): Promise<void> {
    this.#isClosed = true;
    clearInterval(this.#timer);
    await this.#catchingUp;
    await this.log.close();
    this.#hocuspocus.documents.clear();
    await this.#hocuspocus.hooks("onDestroy", { instance: this.#hocuspocus });
  }

  #checkCall(room: string): void {
    checkRoomName(room);
    if (this.#isClosed) throw new Error("the server is closed");
  }

  async #catchUp(): Promise<void> {
    try {
      await this.log.catchUp();
      this.#lastFault = undefined;
    } catch (error) {
      const fault = failure("could not read other servers' edits", error);
      if (fault.message !== this.#lastFault) this.report.fault(fault);
      this.#lastFault = fault.message;
    }
    this.#catchingUp = undefined;
  }
}

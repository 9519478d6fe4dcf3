// Puts Hocuspocus on top of the update log: who joins, what is loaded, and what is stored before it is applied.

import type { IncomingHttpHeaders } from "node:http";
import { type Extension, Hocuspocus } from "@hocuspocus/server";
import type { WebSocket } from "ws";
import { messageYjsSyncStep1, messageYjsSyncStep2 } from "y-protocols/sync";
import * as Y from "yjs";
import { accessFor } from "./access.ts";
import { isWellFormed } from "./messages.ts";
import { failure, type Settings } from "./options.ts";
import type { UpdateLog } from "./update-log.ts";

export interface Client {
  readonly socket: WebSocket;
  readonly headers: IncomingHttpHeaders;
}

/** Why a socket is closed. A provider reconnects after each, and sends again what was not acknowledged. */
export const CLOSE = {
  stopping: { code: 1001, reason: "the server is stopping" },
  malformed: { code: 1007, reason: "malformed message" },
  badRoom: { code: 1007, reason: "malformed message or room name" },
  tooFast: { code: 1008, reason: "too many messages" },
  storeFailed: { code: 1011, reason: "the store failed" },
} as const;

export type Closing = (typeof CLOSE)[keyof typeof CLOSE];

/** A hook that throws makes Hocuspocus leave the room but keep the socket, and the provider would never try again. */
function drop({ socket }: Client, closing: Closing): never {
  socket.close(closing.code, closing.reason);
  throw closing;
}

export function createRooms(settings: Settings, log: UpdateLog, extensions: Extension[]): Hocuspocus<Client> {
  /** Several clients can wait for one load, and Hocuspocus names only the first. */
  const joining = new Map<string, Set<Client>>();
  const rooms: Hocuspocus<Client> = new Hocuspocus<Client>({
    extensions,
    maxUnauthenticatedQueueSize: settings.maxMessageBytes + 64 * 1024,

    async onAuthenticate({ documentName: room, token, context, connectionConfig }) {
      const access = await accessFor({ room, token, headers: context.headers }, settings);
      if (!access) throw { reason: "permission-denied" };
      connectionConfig.readOnly = access === "read";
      if (!rooms.documents.has(room)) joining.set(room, (joining.get(room) ?? new Set()).add(context));
    },

    async onLoadDocument({ documentName: room, document, context }) {
      try {
        await log.open(room, document);
      } catch (error) {
        settings.onError(failure(`could not load room "${room}"`, error));
        for (const { socket } of joining.get(room) ?? [])
          socket.close(CLOSE.storeFailed.code, CLOSE.storeFailed.reason);
        joining.delete(room);
        drop(context, CLOSE.storeFailed);
      }
    },

    async afterLoadDocument({ documentName: room }) {
      joining.delete(room);
    },

    async beforeHandleMessage({ update, context }) {
      if (!isWellFormed(update)) drop(context, CLOSE.malformed);
    },

    async beforeSync({ type, payload, document, documentName: room, connection, context }) {
      if (type === messageYjsSyncStep1 || connection.readOnly) return;
      // Every client sends its state on joining, and mostly there is nothing new in it.
      if (type === messageYjsSyncStep2 && Y.snapshotContainsUpdate(Y.snapshot(document), payload)) return;
      await log.append(room, payload).catch(() => drop(context, CLOSE.storeFailed));
    },

    async afterUnloadDocument({ documentName: room }) {
      if (!rooms.documents.has(room) && !rooms.loadingDocuments.has(room)) log.leave(room);
    },
  });
  return rooms;
}

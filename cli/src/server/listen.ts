// Owns the port and the sockets, and the order in which things open and close.
//
// Hocuspocus's own server hides its sockets, so it could not limit them, and ends the process on a taken port.

import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { type AddressInfo, isIPv6 } from "node:net";
import type { Extension, Hocuspocus } from "@hocuspocus/server";
import { type WebSocket, WebSocketServer } from "ws";
import { isOriginAllowed, rateLimiter } from "./access.ts";
import { hasRoomName } from "./messages.ts";
import { type CollaborationServer, failure, isPostgres, type Settings } from "./options.ts";
import { CLOSE, type Client, type Closing, createRooms } from "./rooms.ts";
import type { Store } from "./store.ts";
import { UpdateLog } from "./update-log.ts";

const CATCH_UP_MS = 2000;
const PING_MS = 20_000;
/** How long a client has to answer the closing handshake when the server stops. */
const GOODBYE_MS = 1000;
/** A client that asks for more while this many of the largest messages wait for it is not reading. */
const MAX_UNSENT_MESSAGES = 8;
const MIN_UNSENT_BYTES = 64 * 1024 * 1024;

async function openStore({ database, onError }: Settings): Promise<Store> {
  try {
    if (isPostgres(database)) return await (await import("./postgres-store.ts")).openPostgres(database, onError);
    return (await import("./sqlite-store.ts")).openSqlite(database);
  } catch (error) {
    throw failure(`could not open ${isPostgres(database) ? "the PostgreSQL database" : database}`, error);
  }
}

async function answer(request: IncomingMessage, response: ServerResponse, settings: Settings): Promise<void> {
  try {
    if (settings.onRequest) await settings.onRequest(request, response);
    else response.writeHead(200, { "Content-Type": "text/plain" }).end("Regraft collaboration server\n");
  } catch (error) {
    settings.onError(failure("the onRequest hook failed", error));
    if (response.headersSent) response.destroy();
    else response.writeHead(500).end();
  }
}

function connect(socket: WebSocket, { headers }: IncomingMessage, rooms: Hocuspocus<Client>, settings: Settings): void {
  // The hooks read the headers from the context, so the request that Hocuspocus wants is only a stand-in.
  const connection = rooms.handleConnection(socket, new Request("http://localhost"), { socket, headers });
  const admit = rateLimiter(settings.maxMessagesPerSecond);
  const maxUnsent = Math.max(MIN_UNSENT_BYTES, MAX_UNSENT_MESSAGES * settings.maxMessageBytes);
  const close = ({ code, reason }: Closing): void => socket.close(code, reason);
  const ping = setInterval(() => socket.ping(), PING_MS);
  socket.on("message", (data: Buffer) => {
    if (socket.readyState !== socket.OPEN) return;
    // A copy: the buffer may be a view of a pool that holds other clients' bytes.
    const bytes = new Uint8Array(data);
    if (!admit(bytes.length) || socket.bufferedAmount > maxUnsent) close(CLOSE.tooFast);
    else if (!hasRoomName(bytes)) close(CLOSE.badRoom);
    else connection.handleMessage(bytes);
  });
  socket.on("pong", () => connection.touch());
  // ws has already closed the socket, with the code for the client's fault (1009 for an oversize message).
  socket.on("error", () => {});
  socket.on("close", (code, reason) => {
    clearInterval(ping);
    connection.handleClose({ code, reason: reason.toString() });
  });
}

async function disconnect(socket: WebSocket): Promise<void> {
  const timer = setTimeout(() => socket.terminate(), GOODBYE_MS);
  const closed = new Promise((resolve) => socket.once("close", resolve));
  socket.close(CLOSE.stopping.code, CLOSE.stopping.reason);
  await closed;
  clearTimeout(timer);
}

/** Reads the store again and again, and returns the function that ends that. */
function keepCatchingUp(log: UpdateLog, { onError }: Settings): () => Promise<void> {
  let running: Promise<void> | undefined;
  const timer = setInterval(() => {
    running ??= log
      .catchUp()
      .catch((error) => onError(failure("could not read other servers' edits", error)))
      .finally(() => {
        running = undefined;
      });
  }, CATCH_UP_MS);
  return async () => {
    clearInterval(timer);
    await running;
  };
}

export async function listen(settings: Settings): Promise<CollaborationServer> {
  const log = new UpdateLog(await openStore(settings), settings.onError);
  const extensions: Extension[] = [];
  try {
    if (settings.redis)
      extensions.push(await (await import("./redis.ts")).connectRedis(settings.redis, settings.onError));
  } catch (error) {
    await log.close();
    throw error;
  }
  const rooms = createRooms(settings, log, extensions);
  // Servers on one PostgreSQL database overlap during a deployment even without Redis.
  const stopCatchingUp = settings.redis || isPostgres(settings.database) ? keepCatchingUp(log, settings) : undefined;
  const sockets = new WebSocketServer({
    noServer: true,
    maxPayload: settings.maxMessageBytes,
    verifyClient: ({ req }, done) => done(isOriginAllowed(req.headers, settings), 403, "This origin is not allowed"),
  });
  const http = createServer((request, response) => answer(request, response, settings));
  http.on("upgrade", (request, stream, head) => {
    sockets.handleUpgrade(request, stream, head, (socket) => connect(socket, request, rooms, settings));
  });

  async function stop(): Promise<void> {
    http.close();
    http.closeAllConnections();
    sockets.close();
    const connections = [...rooms.documents.values()].flatMap((document) => document.getConnections());
    await Promise.all([stopCatchingUp?.(), ...[...sockets.clients].map(disconnect)]);
    await Promise.all(connections.map((connection) => connection.waitForPendingMessages()));
    rooms.flushPendingStores();
    await log.close();
    rooms.documents.clear();
    await rooms.hooks("onDestroy", { instance: rooms });
  }

  try {
    await once(http.listen(settings.port, settings.host), "listening");
  } catch (error) {
    await stop();
    throw failure(`could not listen on ${settings.host}, port ${settings.port}`, error);
  }
  http.on("error", (error) => settings.onError(failure("could not accept a connection", error)));
  const { port } = http.address() as AddressInfo;
  let stopped: Promise<void> | undefined;
  return Object.freeze({
    url: `ws://${isIPv6(settings.host) ? `[${settings.host}]` : settings.host}:${port}`,
    port,
    close: () => (stopped ??= stop()),
  });
}

// Owns the port, and the order in which things open and close.
//
// Hocuspocus's own server hides its sockets, so it could not limit them, and ends the process on a taken port.

import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { type AddressInfo, isIPv6 } from "node:net";
import { WebSocketServer } from "ws";
import { isOriginAllowed } from "./clients/access.ts";
import { Client } from "./clients/client.ts";
import { createHealth } from "./health.ts";
import { type CollaborationServer, failure, type Handler, type Settings } from "./options.ts";
import type { Relay } from "./redis.ts";
import { Reporter } from "./report.ts";
import { Rooms } from "./rooms.ts";
import { nameOf, openStore } from "./store/open.ts";
import type { Store } from "./store/store.ts";
import { UpdateLog } from "./store/update-log.ts";

/** Tries both, so that a server which could keep or pass on no edit does not start. */
async function openServices({ database, redis }: Settings, report: Reporter): Promise<[Store, Relay?]> {
  const store = await openStore(database, { onError: report.fault });
  try {
    await store.probe().catch((error) => {
      throw failure(`could not write to ${nameOf(database)}`, error);
    });
    return redis ? [store, await (await import("./redis.ts")).connectRedis(redis, report.fault)] : [store];
  } catch (error) {
    // What stopped the start may stop the closing too, and is the better thing to report.
    await store.close().catch(() => {});
    throw error;
  }
}

function plainText(status: number, text: string): Handler {
  return async (_, response) => void response.writeHead(status, { "Content-Type": "text/plain" }).end(`${text}\n`);
}

export async function listen(settings: Settings): Promise<CollaborationServer> {
  const report = new Reporter(settings);
  const createMetrics = settings.metrics ? (await import("./metrics.ts")).createMetrics : undefined;
  const [store, relay] = await openServices(settings, report);
  const rooms = new Rooms(new UpdateLog(store, settings.maxRoomBytes, report), relay ? [relay] : [], report);
  const clients = new Set<Client>();
  const health = createHealth(
    { database: () => rooms.log.probe(), ...(relay && { relay: () => relay.probe() }) },
    report,
  );
  const metrics = createMetrics?.({
    connections: () => clients.size,
    rooms: () => rooms.count,
    waitingBytes: () => [...clients].reduce((sum, { waitingBytes }) => sum + waitingBytes, 0),
    isHealthy: health.isHealthy,
  });
  report.counters = metrics?.counters;
  const handleMetrics = metrics?.handler ?? plainText(404, "The server was started without metrics");
  const routes = new Map([
    ["/health", health.handler],
    ["/metrics", handleMetrics],
  ]);

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const own = routes.get(request.url?.split("?", 1)[0] ?? "") ?? plainText(200, "Regraft collaboration server");
    try {
      await (settings.onRequest ?? own)(request, response);
    } catch (error) {
      report.fault(failure(settings.onRequest ? "the onRequest hook failed" : "could not answer a request", error));
      if (response.headersSent) response.destroy();
      else response.writeHead(500).end();
    }
  }

  const sockets = new WebSocketServer({
    noServer: true,
    clientTracking: false,
    maxPayload: settings.maxMessageBytes,
    verifyClient({ req: { headers, socket } }, done) {
      const place = { address: socket.remoteAddress, origin: headers.origin?.slice(0, 256) };
      if (!isOriginAllowed(headers, settings)) {
        report.refuse("origin", place);
        done(false, 403, "This origin is not allowed");
      } else if (clients.size >= settings.maxConnections) {
        report.refuse("too-many-connections", place);
        done(false, 503, "The server has too many connections");
      } else done(true);
    },
  });
  const http = createServer(answer);
  http.on("upgrade", (request, stream, head) => {
    sockets.handleUpgrade(request, stream, head, (socket) => {
      const client = new Client(socket, request, rooms, settings, report);
      clients.add(client);
      client.finished.then(() => clients.delete(client));
    });
  });

  async function stop(): Promise<void> {
    http.close();
    http.closeAllConnections();
    sockets.close();
    await Promise.all([...clients].map((client) => client.stop()));
    await rooms.close();
  }

  try {
    await once(http.listen(settings.port, settings.host), "listening");
  } catch (error) {
    await stop();
    throw failure(`could not listen on ${settings.host}, port ${settings.port}`, error);
  }
  http.on("error", (error) => report.fault(failure("could not accept a connection", error)));
  const { port } = http.address() as AddressInfo;
  const url = `ws://${isIPv6(settings.host) ? `[${settings.host}]` : settings.host}:${port}`;
  report.note("listening", `Listening on ${url}`, { url });
  let stopped: Promise<void> | undefined;
  return Object.freeze({
    url,
    port,
    reauthenticate: async () => void (await Promise.all([...clients].map((client) => client.reauthenticate()))),
    readRoom: rooms.readRoom,
    seedRoom: rooms.seedRoom,
    watchRoom: rooms.watchRoom,
    handleHealth: health.handler,
    handleMetrics,
    close: () => (stopped ??= stop().then(() => report.note("stopped", "The server has stopped"))),
  });
}

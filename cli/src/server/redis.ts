// Joins servers through Hocuspocus's Redis extension. Redis only carries news quickly; the store holds the truth.

import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { Redis } from "@hocuspocus/extension-redis";
import type { afterUnloadDocumentPayload } from "@hocuspocus/server";
import { failure } from "./options.ts";

const LAST_ANSWERS_MS = 1000;

class Relay extends Redis {
  #isStopping = false;

  /** The log needs no lock, so none is taken. */
  override async onStoreDocument(): Promise<void> {}

  /** A room can unload after the server has stopped, and there is then nothing to unsubscribe from. */
  override async afterUnloadDocument(data: afterUnloadDocumentPayload): Promise<void> {
    if (!this.#isStopping) await super.afterUnloadDocument(data);
  }

  /** Commands under way get their answers first, or each would log its failure. Redis may be down, so not for long. */
  override async onDestroy(): Promise<void> {
    this.#isStopping = true;
    const pings = [this.pub, this.sub].filter(({ status }) => status === "ready").map((client) => client.ping());
    await Promise.race([Promise.allSettled(pings), sleep(LAST_ANSWERS_MS, undefined, { ref: false })]);
    this.pub.disconnect();
    this.sub.disconnect();
  }
}

export async function connectRedis(address: string, onError: (error: Error) => void): Promise<Redis> {
  const url = new URL(address);
  const relay = new Relay({
    host: url.hostname.replace(/^\[(.*)\]$/, "$1"),
    port: Number(url.port || 6379),
    // Channels are common to all of a Redis server's databases, so the URL's path keeps deployments apart.
    prefix: `regraft${url.pathname.slice(1) || 0}`,
    // Both waits protect edits that are only in another server's memory, and there are none.
    disconnectDelay: 0,
    awaitInitialSyncTimeout: 0,
    options: {
      username: decodeURIComponent(url.username),
      password: decodeURIComponent(url.password),
      tls: url.protocol === "rediss:" ? {} : undefined,
      // The extension leaves some failed commands unhandled, which would end the process. They wait instead.
      maxRetriesPerRequest: null,
    },
  });
  const clients = [relay.pub, relay.sub];
  // An outage is reported once, not for each client and each attempt to reconnect.
  const ready = new Set<unknown>();
  for (const client of clients) {
    client.on("ready", () => ready.add(client));
    client.on("error", (error) => {
      if (ready.size === clients.length) onError(failure("lost Redis", error));
      ready.delete(client);
    });
  }
  try {
    await Promise.all(clients.map((client) => once(client, "ready")));
  } catch (error) {
    await relay.onDestroy();
    throw failure(`could not connect to Redis at ${url.host}`, error);
  }
  return relay;
}

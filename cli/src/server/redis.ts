// Joins servers through Hocuspocus's Redis extension. Redis only carries news quickly; the store holds the truth.

import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { Redis } from "@hocuspocus/extension-redis";
import {
  type afterLoadDocumentPayload,
  type afterUnloadDocumentPayload,
  isTransactionOrigin,
  OutgoingMessage,
  type onAwarenessUpdatePayload,
  type onChangePayload,
} from "@hocuspocus/server";
import { failure } from "./options.ts";

/** Redis may be down or silent, so neither a room nor the stop waits longer for it. */
const PATIENCE_MS = 1000;

function briefly(work: Promise<unknown>): Promise<unknown> {
  return Promise.race([work, sleep(PATIENCE_MS, undefined, { ref: false })]);
}

export class Relay extends Redis {
  #isStopping = false;

  /** While Redis is down, commands would pile up in memory. What is not published is read from the store. */
  get #isUp(): boolean {
    return this.pub.status === "ready";
  }

  /**
   * Publishes the change itself. The extension would have each other server ask for a difference, and a difference
   * lists every deletion that the room has ever seen.
   */
  override async onChange({ documentName: room, update, transactionOrigin: origin }: onChangePayload): Promise<void> {
    if (!this.#isUp || (isTransactionOrigin(origin) && origin.source === "redis")) return;
    const message = new OutgoingMessage(room).createSyncMessage().writeUpdate(update).toUint8Array();
    // A failure shows in `probe`.
    await this.pub
      .publish(`${this.configuration.prefix}:${room}`, Buffer.concat([this.messagePrefix, message]))
      .catch(() => {});
  }

  /** The subscription waits for Redis to come back, and the room does not. */
  override async afterLoadDocument(data: afterLoadDocumentPayload): Promise<void> {
    const subscribed = super.afterLoadDocument(data).catch(() => {});
    if (this.#isUp) await briefly(subscribed);
  }

  override async onAwarenessUpdate(data: onAwarenessUpdatePayload): Promise<void> {
    if (this.#isUp) await super.onAwarenessUpdate(data);
  }

  /** Uses a channel of each of the two kinds that the extension needs. No room and no server has these names. */
  async probe(): Promise<void> {
    if (!this.#isUp || this.sub.status !== "ready") throw new Error("Redis is not connected");
    const { prefix, identifier } = this.configuration;
    const channels = [`${prefix}:\t${identifier}`, `${prefix}#reply:\t${identifier}`];
    await this.sub.subscribe(...channels);
    await this.sub.unsubscribe(...channels);
    await Promise.all(channels.map((channel) => this.pub.publish(channel, this.messagePrefix)));
  }

  /** A room can unload after the server has stopped, and there is then nothing to unsubscribe from. */
  override async afterUnloadDocument(data: afterUnloadDocumentPayload): Promise<void> {
    if (!this.#isStopping) await super.afterUnloadDocument(data);
  }

  /** Commands under way get their answers first, or each would log its failure. */
  override async onDestroy(): Promise<void> {
    this.#isStopping = true;
    const pings = [this.pub, this.sub].filter(({ status }) => status === "ready").map((client) => client.ping());
    await briefly(Promise.allSettled(pings));
    this.pub.disconnect();
    this.sub.disconnect();
  }
}

export async function connectRedis(address: string, onError: (error: Error) => void): Promise<Relay> {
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
  try {
    await relay.probe();
  } catch (error) {
    await relay.onDestroy();
    const needs = `its user must be able to publish and subscribe on the channels ${relay.configuration.prefix}*`;
    throw failure(`could not use Redis at ${url.host}, where ${needs}`, error);
  }
  return relay;
}

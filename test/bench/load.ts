// Load on `regraft serve`: 100 clients in 20 rooms, all typing at once.
import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { cleanUp, joinRoom, scratchFolder, serveProcess, until } from "../support/collaboration.ts";
import { seededRandom } from "../support/random.ts";
import type { Cell, Run, Section } from "./benchmark.ts";
import { quantile } from "./measure.ts";

const ROOMS = 20;
const CLIENTS_PER_ROOM = 5;
const KEYS_PER_SECOND = 5;
/** Each keystroke is a character of its own, from here on, which tells its receivers when it was sent. */
const FIRST_CHARACTER = 0x4e00;

async function openRoom(urls: string[]) {
  const name = randomUUID();
  return Promise.all(Array.from({ length: CLIENTS_PER_ROOM }, (_, i) => joinRoom(urls[i % urls.length], name)));
}

/** Gives the latency of each keystroke at each other client. */
async function typeIn(clients: Awaited<ReturnType<typeof openRoom>>, seconds: number, seed: number): Promise<number[]> {
  const random = seededRandom(seed);
  const sentAt: number[] = [];
  const latencies: number[] = [];
  for (const { text } of clients) {
    text.observe((event, transaction) => {
      if (transaction.local) return;
      for (const character of event.delta.map(({ insert }) => insert ?? "").join("")) {
        latencies.push(performance.now() - sentAt[character.charCodeAt(0) - FIRST_CHARACTER]);
      }
    });
  }
  const pause = 1000 / KEYS_PER_SECOND;
  await Promise.all(
    clients.map(async ({ text }) => {
      for (let key = 0; key < seconds * KEYS_PER_SECOND; key++) {
        await sleep(pause / 2 + random.below(pause));
        const character = String.fromCharCode(FIRST_CHARACTER + sentAt.push(performance.now()) - 1);
        text.insert(random.below(text.length + 1), character);
      }
    }),
  );
  await until(() => clients.every(({ text }) => text.length === sentAt.length));
  assert.equal(new Set(clients.map(({ text }) => text.toString())).size, 1, "a room diverged");
  return latencies;
}

async function measure(servers: number, flags: string[], seconds: number): Promise<Cell[]> {
  try {
    const started = await Promise.all(Array.from({ length: servers }, () => serveProcess(flags)));
    const rooms = await Promise.all(Array.from({ length: ROOMS }, () => openRoom(started.map(({ url }) => url))));
    const latencies = (await Promise.all(rooms.map((clients, seed) => typeIn(clients, seconds, seed)))).flat();
    return [latencies.length.toLocaleString("en"), ...[0.5, 0.95, 0.99, 1].map((share) => quantile(latencies, share))];
  } finally {
    await cleanUp();
  }
}

export default async function ({ quick }: Run): Promise<Section[]> {
  const seconds = quick ? 1 : 10;
  const { REGRAFT_TEST_REDIS: redis, REGRAFT_TEST_DATABASE: postgres } = process.env;
  const single = await measure(1, ["--database", join(scratchFolder(), "load.sqlite")], seconds);
  const joined = redis && postgres ? await measure(2, ["--database", postgres, "--redis", redis], seconds) : [];
  return [
    {
      title: "Collaboration server",
      method: [
        `${ROOMS * CLIENTS_PER_ROOM} clients in ${ROOMS} rooms each type ${KEYS_PER_SECOND} characters a second for`,
        `${seconds} seconds. Latency is the time from a keystroke to its arrival at another client in the room, including`,
        "the write to disk. The clients share one process, and talk over loopback to `regraft serve` on the same machine.",
        "In the second row, every room has clients on both servers. Run `source .ci/services` first to measure it.",
      ].join("\n"),
      tables: [
        {
          columns: ["Setup", "Deliveries", "Median (ms)", "p95 (ms)", "p99 (ms)", "Worst (ms)"],
          rows: [
            ["One server, SQLite", ...single],
            ["Two servers, Redis and PostgreSQL", ...single.map((_, column) => joined[column])],
          ],
        },
      ],
    },
  ];
}

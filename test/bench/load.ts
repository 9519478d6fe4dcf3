// Load on `regraft serve`: 100 clients in 20 rooms, each typing 5 characters a second for 10 seconds.
// Latency runs from a keystroke to its arrival at each other client of the room, and includes the write to disk.
//
//   npx tsx test/bench/load.ts                                   one server on SQLite
//   (source .ci/services && npx tsx test/bench/load.ts cluster)  two servers on Redis and PostgreSQL
import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { cpus } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { cleanUp, joinRoom, scratchFolder, serveProcess, until } from "../support/collaboration.ts";

const ROOMS = 20;
const CLIENTS_PER_ROOM = 5;
const KEYSTROKES = 50;
const PAUSE_MS = 200;

function startServers() {
  if (process.argv[2] !== "cluster") return [serveProcess(["--database", join(scratchFolder(), "load.sqlite")])];
  const { REGRAFT_TEST_REDIS: redis, REGRAFT_TEST_DATABASE: database } = process.env;
  assert.ok(redis && database, "run `source .ci/services` first");
  return [0, 1].map(() => serveProcess(["--database", database, "--redis", redis]));
}

const latencies: number[] = [];

async function runRoom(urls: string[]) {
  const name = randomUUID();
  const clients = await Promise.all(
    Array.from({ length: CLIENTS_PER_ROOM }, (_, i) => joinRoom(urls[i % urls.length], name)),
  );
  // Each keystroke is a character of its own, which tells its receivers when it was sent.
  const FIRST = 0x4e00;
  const sentAt: number[] = [];
  for (const { text } of clients) {
    text.observe((event, transaction) => {
      if (transaction.local) return;
      for (const character of event.delta.map(({ insert }) => insert ?? "").join("")) {
        latencies.push(performance.now() - sentAt[character.charCodeAt(0) - FIRST]);
      }
    });
  }
  await sleep(1000);
  await Promise.all(
    clients.map(async ({ text }) => {
      for (let i = 0; i < KEYSTROKES; i++) {
        await sleep(PAUSE_MS * (0.5 + Math.random()));
        const character = String.fromCharCode(FIRST + sentAt.push(performance.now()) - 1);
        text.insert(Math.floor(Math.random() * text.length), character);
      }
    }),
  );
  await until(() => clients.every(({ text }) => text.length === sentAt.length));
  assert.equal(new Set(clients.map(({ text }) => text.toString())).size, 1, "the room diverged");
}

try {
  const urls = (await Promise.all(startServers())).map(({ url }) => url);
  await Promise.all(Array.from({ length: ROOMS }, () => runRoom(urls)));
  latencies.sort((a, b) => a - b);
  const at = (share: number) => `${latencies[Math.floor(share * (latencies.length - 1))].toFixed(1)} ms`;
  console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);
  console.log(
    `${ROOMS * CLIENTS_PER_ROOM} clients, ${ROOMS} rooms, ${urls.length} server(s), ${latencies.length} deliveries`,
  );
  console.log(`p50 ${at(0.5)}, p95 ${at(0.95)}, p99 ${at(0.99)}, worst ${at(1)}`);
} finally {
  await cleanUp();
}

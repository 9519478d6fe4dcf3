// The Prometheus metrics. No label holds a room's name or anything else that a client chose.

import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from "prom-client";
import type { Handler } from "./options.ts";
import { type Counters, REFUSALS } from "./report.ts";

export interface Gauges {
  connections(): number;
  rooms(): number;
  waitingBytes(): number;
  isHealthy(): Promise<boolean>;
}

export function createMetrics(gauges: Gauges): { counters: Counters; handler: Handler } {
  // A registry of its own, as an application may run several servers, or have metrics with the same names.
  const registry = new Registry();
  const registers = [registry];
  collectDefaultMetrics({ register: registry });
  const gauge = (name: string, help: string, read: () => number | Promise<boolean>): Gauge =>
    new Gauge({
      name,
      help,
      registers,
      async collect() {
        this.set(Number(await read()));
      },
    });
  gauge("regraft_healthy", "1 while edits can be stored and relayed", gauges.isHealthy);
  gauge("regraft_connections", "Open WebSockets", gauges.connections);
  gauge("regraft_rooms", "Rooms in memory", gauges.rooms);
  gauge("regraft_waiting_bytes", "Messages that were received and wait for their turn", gauges.waitingBytes);

  const counter = (name: string, help: string, ...labelNames: string[]): Counter =>
    new Counter({ name, help, labelNames, registers });
  const refusals = counter("regraft_refusals_total", "Clients and edits that were refused", "reason");
  for (const reason of Object.keys(REFUSALS)) refusals.inc({ reason }, 0);
  const faults = counter("regraft_faults_total", "Faults that the server outlived");
  const updates = counter("regraft_stored_updates_total", "Rows that edits added");
  const bytes = counter("regraft_stored_bytes_total", "Bytes that edits added");
  const commits = new Histogram({
    name: "regraft_commit_seconds",
    help: "Time to put a batch of edits on disk",
    buckets: [0.001, 0.005, 0.025, 0.1, 0.5, 2.5],
    registers,
  });

  return {
    counters: {
      refused: (reason) => refusals.inc({ reason }),
      fault: () => faults.inc(),
      stored(count, size, seconds) {
        updates.inc(count);
        bytes.inc(size);
        commits.observe(seconds);
      },
    },
    async handler(_, response) {
      const text = await registry.metrics();
      response.writeHead(200, { "Content-Type": registry.contentType }).end(text);
    },
  };
}

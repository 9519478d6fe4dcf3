// Trouble shows in the health check, the metrics and the log, and stays where it is.
import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { whenSaved } from "@regraft/editor/saving/saving";
import Database from "libsql";
import { afterEach, test } from "vitest";
import { WebSocket } from "ws";
import * as Y from "yjs";
import { cleanUp, connectClient, joinRoom, scratchFolder, startHere, until } from "../../test/support/collaboration.ts";

afterEach(cleanUp);

async function startOnFile(options = {}) {
  const database = join(scratchFolder(), "rooms.sqlite");
  return { ...(await startHere({ database, ...options })), database, other: new Database(database) };
}

test("a locked file holds up neither cursors nor joining, and shows in the health check", async () => {
  const server = await startOnFile();
  const health = async () => (await server.get("/health")).status;
  const [writer, mover] = [await joinRoom(server.url, "a"), await joinRoom(server.url, "b")];
  assert.equal(await health(), 200);
  server.other.exec("BEGIN IMMEDIATE");
  writer.text.insert(0, "held up");
  mover.provider.setAwarenessField("mark", 1);
  const watcher = await joinRoom(server.url, "b");
  await until(() => watcher.provider.awareness.getStates().get(mover.doc.clientID)?.mark);
  // The write has not given up, so the server did all that while it waited.
  assert.deepEqual(server.errors, []);
  await until(async () => (await health()) === 503);
  assert.deepEqual(await (await server.get("/health")).json(), { database: "failing" });
  server.other.exec("ROLLBACK");
  await whenSaved(writer.provider);
  await until(async () => (await health()) === 200);
  assert.ok(server.records.some(({ event }) => event === "recovered"));
});

test("a write that SQLite rolls back by itself names its cause, and counts against health though the probe fits", async () => {
  const server = await startOnFile();
  const writer = await joinRoom(server.url, "r");
  server.other.exec(
    "CREATE TRIGGER jam BEFORE INSERT ON regraft_updates WHEN length(new.data) > 0 BEGIN SELECT RAISE(ROLLBACK, 'disk full'); END",
  );
  writer.text.insert(0, "kept");
  await until(() => server.errors.length > 0);
  assert.equal(server.errors[0], "could not store edits: disk full");
  assert.equal((await server.get("/health")).status, 503);
});

test("a read-only file stops the start", async () => {
  const { database, close } = await startOnFile();
  await close();
  // Permissions do not bind root, but a write version from the future makes SQLite open a file read-only.
  const copy = `${database}.copy`;
  writeFileSync(copy, readFileSync(database).fill(3, 18, 19));
  await assert.rejects(startHere({ database: copy }), /could not (open|write to) .*copy: .*readonly database/);
});

test("a damaged row in an open room is reported once and kept, and every room goes on catching up", async () => {
  const server = await startOnFile();
  const clients = [await joinRoom(server.url, "bad"), await joinRoom(server.url, "good")];
  const doc = new Y.Doc();
  doc.getText("code").insert(0, "from elsewhere");
  const insert = server.other.prepare("INSERT INTO regraft_updates (room, data) VALUES (?, ?)");
  insert.run(["bad", Buffer.of(1, 1)]);
  for (const room of ["bad", "good"]) insert.run([room, Buffer.from(Y.encodeStateAsUpdate(doc))]);
  await until(() => clients.every(({ text }) => text.length > 0));
  clients[0].text.insert(0, "!");
  await whenSaved(clients[0].provider);
  await server.close();
  assert.equal(server.errors.length, 1);
  assert.match(server.errors[0], /row 1 of room "bad" is damaged/);
  assert.equal(server.other.prepare("SELECT id FROM regraft_updates WHERE id = 1").all().length, 1);
});

test("refusals are logged and counted with their cause, and without secrets", async () => {
  const authenticate = ({ token }) => {
    throw new Error(`${token} has expired`);
  };
  const server = await startHere({ authenticate, metrics: true });
  const stranger = connectClient(`${server.url}/?key=hunter2`, "r", { token: "hunter2" });
  await until(() => stranger.refused);
  await assert.rejects(once(new WebSocket(server.url, { origin: "https://other.example" }), "open"));
  // What y-websocket's provider sends first, for an empty document.
  const foreign = new WebSocket(`${server.url}/room`);
  await once(foreign, "open");
  foreign.send(Uint8Array.of(0, 0, 1, 0));
  assert.match(String((await once(foreign, "close"))[1]), /not y-websocket/);

  assert.deepEqual(server.refusals(), ["permission-denied", "origin", "y-websocket"]);
  assert.match(server.records.at(-1).message, /y-websocket.*must use @hocuspocus\/provider/);
  assert.doesNotMatch(JSON.stringify(server.records), /hunter2/);
  const metrics = await (await server.get("/metrics")).text();
  for (const line of ['regraft_refusals_total{reason="origin"} 1', "regraft_faults_total 1", "regraft_healthy 1"]) {
    assert.ok(metrics.split("\n").includes(line), line);
  }
  const manual = readFileSync(new URL("../../docs/server.md", import.meta.url), "utf8");
  for (const [, name] of metrics.matchAll(/(?:^# TYPE (?=regraft)|reason=")([\w-]+)/gm)) {
    assert.ok(manual.includes(`\`${name}\``), name);
  }
});

test("an application with onRequest keeps its paths, and mounts the handlers", async () => {
  const onRequest = (request, response) =>
    request.url === "/up" ? server.handleHealth(request, response) : response.end("mine");
  const server = await startHere({ onRequest });
  for (const path of ["/health", "/metrics"]) assert.equal(await (await server.get(path)).text(), "mine");
  assert.deepEqual(await (await server.get("/up")).json(), { database: "ok" });
  assert.equal((await (await startHere()).get("/metrics")).status, 404);
});

test("the server stops though a hook hangs and a call waits for a lock", async () => {
  let isAsked = false;
  const server = await startOnFile({ authenticate: () => new Promise(() => (isAsked = true)) });
  connectClient(server.url, "r");
  await until(() => isAsked);
  server.other.exec("BEGIN IMMEDIATE");
  const seeding = server.seedRoom("r", (doc) => doc.getText("code").insert(0, "x"));
  await Promise.all([server.close(), assert.rejects(seeding, /database is closed/)]);
  assert.deepEqual(server.errors, []);
});

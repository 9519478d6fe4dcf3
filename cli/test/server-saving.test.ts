// `whenSaved` and `watchSaving`, against the real server.
import assert from "node:assert/strict";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { watchSaving, whenSaved } from "@regraft/editor/saving/saving";
import Database from "libsql";
import { afterEach, describe, test } from "vitest";
import * as Y from "yjs";
import { cleanUp, connectClient, joinRoom, scratchFolder, startHere, until } from "../../test/support/collaboration.ts";

afterEach(cleanUp);

const type = ({ text }, count) => {
  for (let i = 0; i < count; i++) text.insert(text.length, "x");
};

function statesOf({ provider }) {
  const states: string[] = [];
  watchSaving(provider, (state) => states.push(state.reason ?? state.status));
  return states;
}

test.each([20, 3000])("%i keys typed offline are all stored when they are called saved", async (count) => {
  const database = join(scratchFolder(), "db");
  const first = await startHere({ database });
  const author = await joinRoom(first.url, "r");
  await whenSaved(author.provider);
  const states = statesOf(author);
  await first.close();
  await until(() => !author.provider.synced);
  type(author, count);
  const saved = whenSaved(author.provider);
  const second = await startHere({ database, port: first.port });
  await saved;
  assert.equal((await second.stored("r")).length, count);
  assert.deepEqual(states, ["saved", "offline", "saving", "saved"]);
  assert.deepEqual(
    author.closeCodes.filter((code) => code !== 1006),
    [1001],
  );
});

test("a burst is slowed down, and is stored though its author leaves at once", async () => {
  const server = await startHere({ maxMessagesPerSecond: 10 });
  const [typist, reader] = [await joinRoom(server.url, "r"), await joinRoom(server.url, "r")];
  const lengths: number[] = [];
  reader.text.observe(() => lengths.push(reader.text.length));
  type(typist, 3000);
  typist.leave();
  await until(() => reader.text.length === 3000);
  // The bucket holds 50 runs of 50 keys, and each further run has a turn of its own.
  assert.ok(lengths.filter((length) => length > 2500).length >= 5);
  assert.equal((await server.stored("r")).length, 3000);
  assert.deepEqual(server.refusals(), []);
});

test("a server that stops first stores what waits for the rate limit", async () => {
  const database = join(scratchFolder(), "db");
  const server = await startHere({ database, maxMessagesPerSecond: 1 });
  type(await joinRoom(server.url, "r"), 2000);
  await server.close();
  assert.equal((await (await startHere({ database })).stored("r")).length, 2000);
});

test("a backlog past the bound in memory waits in the network", async () => {
  const database = join(scratchFolder(), "db");
  const server = await startHere({ database, metrics: true, maxMessagesPerSecond: 10_000 });
  const author = await joinRoom(server.url, "r");
  const lock = new Database(database);
  lock.exec("BEGIN IMMEDIATE");
  for (let i = 0; i < 24; i++) author.doc.getMap("map").set("key", new Uint8Array(2 ** 20));
  const waiting = async () => {
    const registry = { writeHead: () => registry, end: (text) => (registry.text = text) };
    await server.handleMetrics(null, registry);
    return Number(/^regraft_waiting_bytes (\d+)/m.exec(registry.text)[1]) / 2 ** 20;
  };
  await until(async () => (await waiting()) > 16);
  await sleep(100);
  assert.ok((await waiting()) < 19);
  lock.exec("ROLLBACK");
  await whenSaved(author.provider);
});

test("a deletion is not called saved while the database is locked", async () => {
  const database = join(scratchFolder(), "db");
  const server = await startHere({ database });
  const author = await joinRoom(server.url, "r");
  type(author, 5);
  await whenSaved(author.provider);
  const lock = new Database(database);
  lock.exec("BEGIN IMMEDIATE");
  author.text.delete(0, 2);
  const saved = whenSaved(author.provider);
  assert.equal(await Promise.race([saved, sleep(300, "waits")]), "waits");
  lock.exec("ROLLBACK");
  await saved;
  assert.equal(await server.stored("r"), "xxx");
});

test("it covers a batch that is not yet sent, the transaction that it is called in, and a first upload", async () => {
  const server = await startHere();
  const doc = new Y.Doc();
  doc.getText("code").insert(0, "a");
  const author = connectClient(server.url, "r", { doc, flushDelay: 60_000, sessionAwareness: true });
  await whenSaved(author.provider);
  assert.equal(await server.stored("r"), "a");
  await doc.transact(() => {
    author.text.insert(1, "b");
    return whenSaved(author.provider);
  });
  assert.equal(await server.stored("r"), "ab");
});

describe("an oversize paste, with an undo manager", () => {
  async function start() {
    const server = await startHere({ maxMessageBytes: 2000 });
    const [author, other] = [await joinRoom(server.url, "r"), await joinRoom(server.url, "r")];
    return { server, author, other, history: new Y.UndoManager(author.text, { captureTimeout: 0 }) };
  }

  test("is reported, and undoing it saves the rest without a reconnection", async () => {
    const { server, author, other, history } = await start();
    const states = statesOf(author);
    author.text.insert(0, "before");
    await whenSaved(author.provider);
    author.text.insert(6, "P".repeat(5000));
    await assert.rejects(whenSaved(author.provider), { name: "SaveError", reason: "too-large" });
    await until(() => other.text.length === 6);
    other.text.insert(0, "!");
    await until(() => author.text.toString().startsWith("!"));
    history.undo();
    await until(() => states.at(-1) === "saved");
    assert.equal(await server.stored("r"), "!before");
    assert.ok(states.includes("too-large"));
    assert.deepEqual(author.closeCodes, []);
    await author.acknowledged();
  });

  test("that was deleted ends the loop of reconnections, and can still be undone", async () => {
    const { server, author, history } = await start();
    author.text.insert(0, "P".repeat(5000));
    author.text.delete(1, 4999);
    type(author, 3);
    await until(() => author.closeCodes.length >= 2);
    await whenSaved(author.provider);
    assert.equal(await server.stored("r"), "Pxxx");
    assert.equal(server.refusals()[0], "too-large");
    while (author.text.length < 5000) history.undo();
    await assert.rejects(whenSaved(author.provider), { reason: "too-large" });
  });
});

test("it rejects where waiting would not help", async () => {
  const { url } = await startHere({ authenticate: ({ token }) => token === "read" && "read" });
  const reader = await joinRoom(url, "r", { token: "read" });
  await whenSaved(reader.provider);
  type(reader, 1);
  await assert.rejects(whenSaved(reader.provider), { reason: "read-only" });

  const stranger = connectClient(url, "r");
  for (const _ of ["before the refusal", "after it"]) {
    await assert.rejects(whenSaved(stranger.provider), { reason: "permission-denied" });
  }
  const [early, late] = [connectClient(url, "r"), connectClient(url, "r")];
  const pending = whenSaved(early.provider);
  await undefined;
  for (const client of [early, late]) client.leave();
  await assert.rejects(pending, { reason: "closed" });
  await assert.rejects(whenSaved(late.provider), { reason: "closed" });
  await assert.rejects(whenSaved(new Y.Doc()), TypeError);
});

test("it rejects for a provider that was refused before the first call", async () => {
  const stranger = connectClient((await startHere({ token: "secret" })).url, "r");
  await until(() => stranger.refused);
  await assert.rejects(whenSaved(stranger.provider), { reason: "permission-denied" });
  assert.deepEqual(stranger.closeCodes, []);
});

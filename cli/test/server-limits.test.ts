import assert from "node:assert/strict";
import { once } from "node:events";
import { join } from "node:path";
import { whenSaved } from "@regraft/editor/saving/saving";
import Database from "libsql";
import { afterEach, test } from "vitest";
import { WebSocket } from "ws";
import * as Y from "yjs";
import { cleanUp, joinRoom, scratchFolder, startHere, until } from "../../test/support/collaboration.ts";
import { seededRandom } from "../../test/support/random.ts";
import { encodeInParts, PART_BYTES } from "../src/server/store/parts.ts";

afterEach(cleanUp);

test("a connection past the limit is refused, until another leaves", async () => {
  const server = await startHere({ maxConnections: 2 });
  const [first] = [await joinRoom(server.url, "r"), await joinRoom(server.url, "s")];
  await assert.rejects(once(new WebSocket(server.url), "open"), /503/);
  assert.deepEqual(server.refusals(), ["too-many-connections"]);
  first.leave();
  await joinRoom(server.url, "r");
});

test("a socket joins at most 1,000 rooms at a time", async () => {
  const server = await startHere({ maxMessagesPerSecond: 10_000 });
  const socket = new WebSocket(server.url);
  await once(socket, "open");
  for (let room = 1000; room <= 2000; room++) socket.send(Buffer.from(`\x04${room}\x02\0\0`));
  await until(() => server.records.filter(({ event }) => event === "joined").length === 1000);
  assert.deepEqual(server.refusals(), ["too-many-rooms"]);
});

test("a full room refuses an edit whole, and takes it once its author has made space", async () => {
  const server = await startHere({ maxRoomBytes: 10_000 });
  const author = await joinRoom(server.url, "r");
  author.text.insert(0, "a".repeat(8000));
  await whenSaved(author.provider);
  author.doc.transact(() => {
    author.text.delete(0, 10);
    author.text.insert(0, "b".repeat(3000));
  });
  await assert.rejects(whenSaved(author.provider), { reason: "room-full" });
  assert.equal(await server.stored("r"), "a".repeat(8000));
  author.text.delete(3000, 5000);
  await whenSaved(author.provider);
  assert.equal(await server.stored("r"), author.text.toString());
  assert.deepEqual([server.refusals(), author.closeCodes], [["room-full"], []]);
});

test("deleted text does not count, even where an undo manager keeps it", async () => {
  const server = await startHere({ maxRoomBytes: 10_000 });
  const author = await joinRoom(server.url, "r");
  new Y.UndoManager(author.text);
  for (const size of [6000, 6000, 20_000, 6000]) {
    author.text.insert(0, "a".repeat(size));
    await whenSaved(author.provider).catch(() => assert.equal(size, 20_000));
    author.text.delete(1, size - 1);
    await whenSaved(author.provider);
  }
  assert.equal(await server.stored("r"), "aaaa");
});

test("a stored room past the limit opens and takes deletions, also with a binding's record", async () => {
  const server = await startHere({ maxRoomBytes: 1000 });
  await server.seedRoom("r", (doc) => doc.getText("code").insert(0, "a".repeat(5000)));
  const author = await joinRoom(server.url, "r");
  author.text.delete(0, 1);
  author.doc.transact(() => {
    author.text.delete(0, 1);
    author.doc.getMap("records").set("author", { bound: true });
  });
  await whenSaved(author.provider);
  author.text.insert(0, "b");
  await assert.rejects(whenSaved(author.provider), { reason: "room-full" });
  assert.equal(await server.stored("r"), "a".repeat(4998));
});

test("a room larger than any message that a client takes opens, and is compacted in parts", async () => {
  const database = join(scratchFolder(), "db");
  const server = await startHere({ database });
  await server.seedRoom("r", (doc) => {
    doc.getText("code").insert(0, "abc");
    for (let i = 0; i < 104; i++) doc.getMap("files").set(`${i}`, new Uint8Array(2 ** 20));
  });
  const client = await joinRoom(server.url, "r");
  assert.equal(client.doc.getMap("files").size, 104);
  for (let i = 10; i < 104; i++) client.doc.getMap("files").delete(`${i}`);
  await whenSaved(client.provider);
  assert.deepEqual(client.closeCodes, []);
  await server.close();
  const sizes = new Database(database).prepare("SELECT length(data) FROM regraft_updates ORDER BY id").pluck().all();
  assert.deepEqual(
    sizes.map((bytes) => Math.round(bytes / 2 ** 20)),
    [4, 4, 2],
  );
});

test("a document's parts equal its one update, though it changes meanwhile", () => {
  for (let seed = 0; seed < 2; seed++) {
    const { below } = seededRandom(seed);
    const docs = [new Y.Doc(), new Y.Doc(), new Y.Doc()];
    const behind = new Y.Doc();
    for (let step = 0; step < 30; step++) {
      const doc = docs[below(3)];
      const text = doc.getText("code");
      // Offsets are even, so that no edit cuts a pair; a part's own cut is put off by the lone "x".
      const at = 2 * below(text.length / 2);
      if (step % 5 === 4) text.delete(at, Math.min(2 * below(500), text.length - at));
      else text.insert(at, "😀".repeat(below(200_000)), step % 3 ? {} : { bold: true });
      doc.getArray("list").push([step, new Y.Text(step === 3 ? `x${"😀".repeat(300_000)}` : "y")]);
      const other = step === 8 ? behind : docs[below(3)];
      Y.applyUpdate(other, Y.encodeStateAsUpdate(doc, Y.encodeStateVector(other)));
    }
    const [doc] = docs;
    for (const other of [docs[1], docs[2], behind])
      Y.applyUpdate(doc, Y.encodeStateAsUpdate(other, Y.encodeStateVector(doc)));
    const copy = seed % 2 ? behind : new Y.Doc();
    const parts = Array.from(encodeInParts(doc, Y.encodeStateVector(copy)), (part) => {
      // The document goes on changing, but for after the last part.
      if (part.length >= PART_BYTES)
        doc.getText("code").applyDelta([{ retain: 2 * below(500_000) }, { delete: 2 }, { insert: "ab" }]);
      return part;
    });
    assert.ok(parts.length > 1 && parts.every(({ length }) => length < 1.25 * PART_BYTES), `seed ${seed}`);
    for (const part of parts) Y.applyUpdate(copy, part);
    const contentOf = (one) => JSON.stringify([one.getText("code").toDelta(), one.getArray("list").toJSON()]);
    assert.ok(contentOf(copy) === contentOf(doc), `seed ${seed}`);
    assert.ok(Y.equalSnapshots(Y.snapshot(copy), Y.snapshot(doc)), `seed ${seed}`);
  }
});

import assert from "node:assert/strict";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Database from "libsql";
import { afterEach, test } from "vitest";
import * as Y from "yjs";
import { cleanUp, connectClient, joinRoom, onCleanUp, scratchFolder, until } from "../../test/support/collaboration.ts";
import { startServer } from "../src/server/start.ts";

afterEach(cleanUp);

function scratchDatabase() {
  const file = join(scratchFolder(), "rooms.sqlite");
  const errors: string[] = [];
  return {
    file,
    errors,
    async start() {
      const server = await startServer({ port: 0, database: file, onError: (error) => errors.push(error.message) });
      onCleanUp(server.close);
      return server;
    },
    query(sql) {
      const database = new Database(file);
      database.exec("PRAGMA busy_timeout = 5000");
      const rows = sql.startsWith("SELECT") ? database.prepare(sql).all() : database.exec(sql);
      database.close();
      return rows;
    },
  };
}

test("a database of schema version 1 opens whole, and takes further edits", async () => {
  const fixture = (extension) => new URL(`../../test/fixtures/server-v1.${extension}`, import.meta.url);
  const database = scratchDatabase();
  copyFileSync(fixture("sqlite"), database.file);
  const rooms = Object.entries(JSON.parse(readFileSync(fixture("json"), "utf8")));
  assert.equal(database.query("SELECT DISTINCT room FROM regraft_updates").length, rooms.length);
  for (const added of ["", "+"]) {
    const server = await database.start();
    for (const [room, text] of rooms) {
      const client = await joinRoom(server.url, room);
      assert.equal(client.text.toString(), added + text);
      client.text.insert(0, "+");
      await client.acknowledged();
      client.leave();
    }
    await server.close();
  }
});

test("a new database has the tables of that fixture", async () => {
  const [fresh, old] = [scratchDatabase(), scratchDatabase()];
  await (await fresh.start()).close();
  copyFileSync(new URL("../../test/fixtures/server-v1.sqlite", import.meta.url), old.file);
  for (const sql of ["SELECT sql FROM sqlite_master ORDER BY name", "SELECT * FROM regraft_schema"]) {
    assert.deepEqual(fresh.query(sql), old.query(sql));
  }
});

test("a later schema and a foreign file are refused and left as they are", async () => {
  const later = scratchDatabase();
  later.query("CREATE TABLE regraft_schema (version); INSERT INTO regraft_schema VALUES (2)");
  const foreign = scratchDatabase();
  writeFileSync(foreign.file, "some notes\n".repeat(100));
  for (const [database, reason] of [
    [later, /rooms.sqlite: it has schema version 2/],
    [foreign, /not a database/],
  ]) {
    const before = readFileSync(database.file);
    await assert.rejects(database.start(), reason);
    assert.deepEqual(readFileSync(database.file), before);
  }
});

test("the log is compacted while a room is in use, and to one row without deleted text when it empties", async () => {
  const database = scratchDatabase();
  const { url } = await database.start();
  const client = await joinRoom(url, "r");
  const rows = () => database.query("SELECT length(data) AS bytes FROM regraft_updates");
  for (let i = 0; i < 520; i++) client.text.insert(client.text.length, "0123456789");
  client.text.delete(3, client.text.length - 3);
  await client.acknowledged();
  await until(() => rows().length < 50);
  client.leave();
  await until(() => rows().length === 1);
  assert.ok(rows()[0].bytes < 100);
  assert.equal((await joinRoom(url, "r")).text.toString(), "012");
});

test("an update that waits for an earlier one outlives compaction", async () => {
  const author = new Y.Doc();
  const updates: Uint8Array[] = [];
  author.on("update", (update) => updates.push(update));
  for (const letter of "ab") author.getText("code").insert(author.getText("code").length, letter);
  const database = scratchDatabase();
  for (const update of updates.reverse()) {
    const server = await database.start();
    const doc = new Y.Doc();
    Y.applyUpdate(doc, update);
    const client = await joinRoom(server.url, "r", { doc });
    doc.getMap("other").set("key", 1);
    await client.acknowledged();
    client.leave();
    await server.close();
    assert.equal(database.query("SELECT id FROM regraft_updates").length, 1);
  }
  assert.equal((await joinRoom((await database.start()).url, "r")).text.toString(), "ab");
});

test("an edit that cannot be stored is neither acknowledged nor passed on, and arrives when it can", async () => {
  const database = scratchDatabase();
  const { url } = await database.start();
  const [writer, reader] = [await joinRoom(url, "r"), await joinRoom(url, "r")];
  database.query("CREATE TRIGGER jam BEFORE INSERT ON regraft_updates BEGIN SELECT RAISE(FAIL, 'disk full'); END");
  writer.text.insert(0, "kept");
  await until(() => writer.closeCodes.includes(1011));
  assert.ok(writer.provider.hasUnsyncedChanges);
  assert.equal(reader.text.toString(), "");
  assert.equal(database.errors[0], "could not store edits: disk full");
  database.query("DROP TRIGGER jam");
  await until(() => reader.text.toString() === "kept");
});

test("a damaged row shuts its room and is kept", async () => {
  const database = scratchDatabase();
  const { url } = await database.start();
  database.query("INSERT INTO regraft_updates (room, data) VALUES ('bad', x'0101'), ('bad', x'0000')");
  const clients = [connectClient(url, "bad"), connectClient(url, "bad")];
  await until(() => clients.every(({ closeCodes }) => closeCodes.includes(1011)));
  assert.match(database.errors[0], /row 1 of room "bad" is damaged/);
  await joinRoom(url, "good");
  assert.equal(database.query("SELECT id FROM regraft_updates").length, 2);
});

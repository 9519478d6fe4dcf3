// `regraft rooms`, and what only a process of `regraft serve` shows.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, copyFileSync, readdirSync, symlinkSync } from "node:fs";
import { whenSaved } from "@regraft/editor/saving/saving";
import Database from "libsql";
import { afterEach, test, vi } from "vitest";
import * as Y from "yjs";
import { cleanUp, connectClient, joinRoom, onCleanUp, startHere, until } from "../../test/support/collaboration.ts";
import { useCommand } from "../../test/support/command.ts";
import { haveServices, scratchSchema } from "../../test/support/services.ts";

afterEach(cleanUp);
const { main, project } = useCommand();

const seed = (server, room, text) => server.seedRoom(room, (doc) => doc.getText("code").insert(0, text));

test("a backup of a killed server's files has what a copy of its main file lacks", async () => {
  const { path, regraft, folder } = project();
  const server = await startHere({ database: path("live/db") });
  await seed(server, "notes", "é😀\n");
  for (const suffix of ["", "-wal"]) copyFileSync(path(`live/db${suffix}`), path(`regraft.sqlite${suffix}`));
  copyFileSync(path("live/db"), path("live/copy"));
  assert.equal(await (await startHere({ database: path("live/copy") })).stored("notes"), "");

  assert.equal(regraft("rooms backup saved/monday.sqlite").out, "Copied 1 room to saved/monday.sqlite\n");
  assert.deepEqual(readdirSync(`${folder}/saved`), ["monday.sqlite"]);
  assert.match(regraft("rooms backup saved/monday.sqlite").err, /exists already/);
  assert.equal(await (await startHere({ database: path("saved/monday.sqlite") })).stored("notes"), "é😀\n");
});

test("rooms are listed, exported and deleted beside a running server", async () => {
  const { path, regraft } = project();
  const server = await startHere({ database: path("regraft.sqlite") });
  await seed(server, "a", "[1]\x1b");
  await server.seedRoom("b", (doc) => {
    doc.getMap("map").set("key", 1);
    doc.getArray("list").push([1, "two"]);
    doc.getXmlFragment("page").push([new Y.XmlElement("p")]);
    doc.getMap("regraft:1:json:/code:authors").set("1", true);
  });
  assert.match(regraft("rooms list").out, /^ +bytes +rows {2}room\n +\d+ +1 {2}a\n +\d+ +1 {2}b\n$/);
  assert.equal(regraft("rooms export a --text code").out, "[1]\x1b");
  assert.deepEqual(JSON.parse(regraft("rooms export b").out), { map: { key: 1 }, list: [1, "two"], page: "<p></p>" });
  const copy = new Y.Doc();
  Y.applyUpdate(copy, regraft("rooms export a --format yjs").bytes);
  assert.equal(copy.getText("code").length, 4);

  assert.match(regraft("rooms delete a c").err, /no room "c"; nothing was deleted/);
  assert.equal(regraft("rooms delete b").status, 0);
  assert.deepEqual(
    JSON.parse(regraft("rooms list --format json").out).map(({ room }) => room),
    ["a"],
  );

  new Database(path("regraft.sqlite")).exec("INSERT INTO regraft_updates VALUES (99, 'a', x'0101')");
  const { status, out, err } = regraft("rooms export a --text code");
  assert.deepEqual([status, out], [1, "[1]\x1b"]);
  assert.match(err, /row 99 of room "a" is damaged/);
  const backup = regraft("rooms backup copy.sqlite");
  assert.deepEqual([backup.status, /room "a" has a damaged row/.test(backup.err)], [1, true]);
});

test("a mistyped file is an error, and is not created", () => {
  const { regraft, folder } = project();
  const { status, err } = regraft("rooms list --database room.sqlite");
  assert.deepEqual([status, err], [2, "regraft: could not open room.sqlite: there is no such file\n"]);
  assert.deepEqual(readdirSync(folder), []);
});

test("an open room that is deleted stays so, unless it is edited, and then comes back whole", async () => {
  const { path, regraft } = project();
  const database = path("regraft.sqlite");
  const server = await startHere({ database });
  const clients = [await joinRoom(server.url, "idle"), await joinRoom(server.url, "busy")];
  for (const { text } of clients) text.insert(0, "first");
  await Promise.all(clients.map(({ provider }) => whenSaved(provider)));
  regraft("rooms delete idle busy");
  clients[1].text.insert(5, " second");
  await whenSaved(clients[1].provider);
  await vi.waitFor(() => assert.equal(regraft("rooms export busy --text code").out, "first second"), {
    timeout: 60_000,
    interval: 1000,
  });
  for (const client of clients) client.leave();
  await server.close();
  const { stored } = await startHere({ database });
  assert.deepEqual([await stored("idle"), await stored("busy")], ["", "first second"]);
});

test.skipIf(!haveServices)("a backup goes to PostgreSQL and comes back", async () => {
  const { path, regraft } = project();
  const { database } = await scratchSchema();
  await seed(await startHere({ database: path("regraft.sqlite") }), "r", "text");
  assert.equal(regraft(["rooms", "backup", database]).out, "Copied 1 room to the PostgreSQL database\n");
  assert.match(regraft(["rooms", "backup", database]).err, /has rooms already/);
  regraft(["rooms", "backup", "back.sqlite", "--database", database]);
  assert.equal(regraft("rooms export r --text code --database back.sqlite").out, "text");
});

test("a server that npx started logs JSON, and stops when npx gets SIGTERM", async () => {
  const { path, folder, write } = project({ "package.json": "{}" });
  write("node_modules/.bin/.keep", "");
  symlinkSync(main, path("node_modules/.bin/regraft"));
  chmodSync(main, 0o755);
  const npx = spawn("npx", ["--offline", "regraft", "serve", "--port", "0", "--log", "json", "--token", "hunter2"], {
    cwd: folder,
    stdio: ["ignore", "pipe", "inherit"],
  });
  let output = "";
  npx.stdout.on("data", (data) => (output += data));
  const records = () =>
    output
      .split("\n")
      .slice(0, -1)
      .map((line) => JSON.parse(line));
  await until(() => records().length > 0);
  const [{ url, pid }] = records();
  onCleanUp(() => npx.stdout.closed || process.kill(pid, "SIGKILL"));
  const stranger = connectClient(url, "r", { token: "hunter3" });
  await until(() => stranger.refused);
  npx.kill("SIGTERM");
  await once(npx.stdout, "close");
  assert.deepEqual(
    records().map(({ level, event }) => `${level} ${event}`),
    ["info listening", "warn refused", "info stopped"],
  );
  assert.doesNotMatch(output, /hunter/);
});

import assert from "node:assert/strict";
import { once } from "node:events";
import { join } from "node:path";
import { MessageType, OutgoingMessage } from "@hocuspocus/server";
import { afterEach, describe, test } from "vitest";
import { WebSocket } from "ws";
import * as Y from "yjs";
import {
  cleanUp,
  connectClient,
  joinRoom,
  scratchFolder,
  startHere as start,
  until,
} from "../../test/support/collaboration.ts";
import { isOriginAllowed } from "../src/server/clients/access.ts";
import { readOptions } from "../src/server/options.ts";

afterEach(cleanUp);

/** A message to the room "r". */
const message = (...bytes: number[]) => Uint8Array.of(1, 114, ...bytes);
const updateMessage = (update) => new OutgoingMessage("r").createSyncMessage().writeUpdate(update).toUint8Array();

/** Joins "r" without a provider, sends the messages, and gives the code that the server closes with. */
async function closeCodeAfter(url, ...messages) {
  const socket = new WebSocket(url);
  await once(socket, "open");
  socket.send(message(MessageType.Auth, 0, 0));
  await once(socket, "message");
  for (const bytes of messages) socket.send(bytes);
  return (await once(socket, "close"))[0];
}

test("clients of one room share text and presence, and other rooms see neither", async () => {
  const { url } = await start();
  const [ann, bob, other] = await Promise.all(["r", "r", "s'; --"].map((room) => joinRoom(url, room)));
  ann.text.insert(0, "hello");
  ann.provider.setAwarenessField("name", "a");
  await until(() => bob.text.toString() === "hello" && bob.provider.awareness.getStates().get(ann.doc.clientID)?.name);
  assert.equal(other.text.toString(), "");
  assert.equal(other.provider.awareness.getStates().size, 1);
});

describe("access", () => {
  test("a wrong token reads and writes nothing", async () => {
    const { url } = await start({ token: "secret" });
    const member = await joinRoom(url, "r", { token: "secret" });
    member.text.insert(0, "private");
    await member.acknowledged();
    for (const token of ["", "secre", "secret2"]) {
      const stranger = connectClient(url, "r", { token });
      stranger.text.insert(0, "x");
      await until(() => stranger.refused);
      assert.equal(stranger.text.toString(), "x");
    }
    assert.equal((await joinRoom(url, "r", { token: "secret" })).text.toString(), "private");
  });

  test("a hook grants writing, reading or nothing, and a reader's edits are not stored", async () => {
    const database = join(scratchFolder(), "db");
    const authenticate = async ({ room, token, headers }) => {
      if (token === "throws") throw new Error("no user table");
      return room === "r" && headers.upgrade === "websocket" && token;
    };
    const server = await start({ database, authenticate });
    const writer = await joinRoom(server.url, "r", { token: "write" });
    const reader = await joinRoom(server.url, "r", { token: "read" });
    reader.text.insert(0, "!");
    writer.text.insert(0, "w");
    await until(() => reader.text.length === 2);
    for (const [room, token] of [
      ["s", "write"],
      ["r", "throws"],
      ["r", "other"],
    ]) {
      const client = connectClient(server.url, room, { token });
      await until(() => client.refused);
    }
    assert.deepEqual(server.errors, [
      "the authenticate hook failed: no user table",
      'the authenticate hook failed: it must return "write", "read" or false',
    ]);
    await server.close();
    assert.equal((await joinRoom((await start({ database })).url, "r")).text.toString(), "w");
  });

  test.each([
    [{}, undefined, true],
    [{}, "http://localhost:5173", true],
    [{}, "http://[::1]:8080", true],
    [{}, "http://localhost.evil.example", false],
    [{}, "null", false],
    [{}, "http://app.example", false],
    [{ token: "t" }, "https://app.example", true],
    [{ token: "t" }, "https://app.example:8443", false],
    [{ token: "t", host: "0.0.0.0" }, "http://localhost:5173", false],
    [{ origins: ["https://Other.example:443/"] }, "https://other.example", true],
    [{ origins: ["https://other.example"] }, "http://other.example", false],
  ])("with %j, a page of %s may connect to app.example: %s", (options, origin, allowed) => {
    assert.equal(isOriginAllowed({ origin, host: "app.example" }, readOptions(options)), allowed);
  });
});

describe("a faulty message closes its own connection only", () => {
  const author = new Y.Doc();
  author.clientID = 7;
  author.getText("code").insert(0, "abc");
  const update = Y.encodeStateAsUpdate(author);

  test.each([
    ["no room", Uint8Array.of(200), 1007],
    ["an empty message", Uint8Array.of(), 1007],
    ["a control character in the room's name", Uint8Array.of(1, 27, 0), 1007],
    ["an unknown type", message(99), 1007],
    ["an unknown step", message(MessageType.Sync, 9, 1, 0), 1007],
    ["a message cut short", updateMessage(update).slice(0, -3), 1007],
    ["an update cut short", updateMessage(update.slice(0, -1)), 1007],
    ["an item that follows itself", updateMessage(Uint8Array.of(1, 1, 7, 0, 132, 7, 0, 1, 97, 0)), 1007],
    ["presence that is no JSON", message(MessageType.Awareness, 5, 1, 7, 1, 1, 123), 1007],
    ["an oversize message", updateMessage(new Uint8Array(2000)), 1009],
  ])("%s", async (_, bytes, code) => {
    const { url } = await start({ maxMessageBytes: 1000 });
    const bystander = await joinRoom(url, "r");
    assert.equal(await closeCodeAfter(url, bytes), code);
    bystander.text.insert(0, "still here");
    await bystander.acknowledged();
    assert.deepEqual(bystander.closeCodes, []);
    assert.equal((await joinRoom(url, "r")).text.toString(), "still here");
  });
});

test("onRequest shares the port, and its failure is an answer", async () => {
  const onRequest = (request, response) => {
    if (request.url === "/bad") throw new Error("oops");
    response.end("page");
  };
  const { port, errors } = await start({ onRequest });
  assert.equal((await fetch(`http://127.0.0.1:${port}/bad`)).status, 500);
  assert.equal(await (await fetch(`http://127.0.0.1:${port}/`)).text(), "page");
  assert.deepEqual(errors, ["the onRequest hook failed: oops"]);
});

test("a taken port is an error", async () => {
  await assert.rejects(start({ port: (await start()).port }), /could not listen on 127.0.0.1, port \d+: .*EADDRINUSE/);
});

test.each([
  [{ host: "0.0.0.0" }, /without a token/],
  [{ host: "::" }, /without a token/],
  [{ host: "" }, /without a token/],
  [{ host: "127.0.0.1.example" }, /without a token/],
  [{ token: "" }, /token is empty/],
  [{ token: "t", authenticate: () => false }, /not both/],
  [{ port: 70_000 }, /port must be/],
  [{ maxMessageBytes: 0 }, /size limit/],
  [{ maxConnections: 0 }, /connection limit/],
  [{ maxRoomBytes: 1.5 }, /room size limit/],
  [{ origins: ["app.example"] }, /not an origin/],
  [{ database: "mysql://user:password@db" }, /SQLite file or a postgres/],
  [{ redis: "cache:6379", database: "x" }, /redis:\/\//],
  [{ redis: "redis://cache" }, /must share a database/],
])("%j is refused", (options, reason) => {
  assert.throws(() => readOptions(options), reason);
});

// What an application does with a server: it ends access, and reads, seeds and watches rooms.
import assert from "node:assert/strict";
import { whenSaved } from "@regraft/editor/saving/saving";
import { afterEach, describe, test } from "vitest";
import { cleanUp, connectClient, joinRoom, startHere, until } from "../../test/support/collaboration.ts";

afterEach(cleanUp);

describe("access that changes", () => {
  async function start() {
    const rights = { keeper: "write", old: "write", fresh: "write", reader: "read" };
    const server = await startHere({ authenticate: ({ token }) => rights[token] });
    const [keeper, client] = await Promise.all(["keeper", "old"].map((token) => joinRoom(server.url, "r", { token })));
    const present = (token) => {
      client.provider.configuration.token = token;
      return client.provider.sendToken();
    };
    return { rights, server, keeper, client, present };
  }

  test("a revoked client neither writes nor reads, and catches up with a fresh token", async () => {
    const { rights, server, keeper, client, present } = await start();
    rights.old = false;
    await server.reauthenticate();
    client.text.insert(0, "late");
    keeper.text.insert(0, "secret");
    await assert.rejects(whenSaved(client.provider), { reason: "permission-denied" });
    await whenSaved(keeper.provider);
    assert.deepEqual([await server.stored("r"), client.text.toString()], ["secret", "late"]);
    assert.deepEqual(server.refusals(), ["revoked"]);
    await present("fresh");
    await whenSaved(client.provider);
    assert.equal(client.text.length, 10);
    assert.equal(await server.stored("r"), client.text.toString());
  });

  test("a demoted client only reads, and its edits are stored when it is promoted", async () => {
    const { rights, server, keeper, client } = await start();
    rights.old = "read";
    await server.reauthenticate();
    client.text.insert(0, "a");
    keeper.text.insert(0, "b");
    await assert.rejects(whenSaved(client.provider), { reason: "read-only" });
    await until(() => client.text.length === 2);
    assert.deepEqual([await server.stored("r"), client.provider.authorizedScope], ["b", "readonly"]);
    rights.old = "write";
    await server.reauthenticate();
    await until(() => keeper.text.length === 2);
  });

  test("a refreshed token is checked, and is the one that is asked about later", async () => {
    const { rights, server, client, present } = await start();
    await present("fresh");
    await whenSaved(client.provider);
    rights.old = false;
    await server.reauthenticate();
    await present("reader");
    await until(() => client.provider.authorizedScope === "readonly");
    assert.deepEqual(server.refusals(), []);
    await present("forged");
    await until(() => client.refused);
  });

  test("an answer that was under way does not outlast reauthenticate", async () => {
    const answers: ((access) => void)[] = [];
    const server = await startHere({ authenticate: () => new Promise((resolve) => answers.push(resolve)) });
    const client = connectClient(server.url, "r");
    await until(() => answers.length === 1);
    const done = server.reauthenticate();
    answers[0]("write");
    await until(() => answers.length === 2);
    answers[1](false);
    await done;
    client.text.insert(0, "late");
    await assert.rejects(whenSaved(client.provider), { reason: "permission-denied" });
    assert.equal(await server.stored("r"), "");
  });
});

test("a room is seeded once, also for those who are in it", async () => {
  const server = await startHere();
  const client = await joinRoom(server.url, "r");
  const seed = () => server.seedRoom("r", (doc) => doc.getText("code").insert(0, "{}"));
  assert.deepEqual(await Promise.all([seed(), seed()]), [true, false]);
  await until(() => client.text.length > 0);
  assert.deepEqual([await server.stored("r"), client.text.toString()], ["{}", "{}"]);
  await assert.rejects(
    server.seedRoom("", () => {}),
    /cannot name a room/,
  );
});

test("a watcher sees each stored change in a copy, and its failure is only reported", async () => {
  const server = await startHere({ metrics: true });
  const seen: string[] = [];
  const stop = await server.watchRoom("r", (doc) => {
    seen.push(doc.getText("code").toString());
    doc.getMap("notes").set("private", true);
    if (seen.length === 2) throw new Error("oops");
  });
  const client = await joinRoom(server.url, "r");
  for (const letter of "abc") {
    if (letter === "c") stop();
    client.text.insert(0, letter);
    await whenSaved(client.provider);
  }
  assert.deepEqual(seen, ["", "a", "ba"]);
  assert.equal(client.doc.getMap("notes").size, 0);
  assert.deepEqual(server.errors, ['a listener to room "r" failed: oops']);
  client.leave();
  await until(async () => /^regraft_rooms 0$/m.test(await (await server.get("/metrics")).text()));
});

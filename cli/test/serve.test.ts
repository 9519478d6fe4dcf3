// `regraft serve` as real processes on loopback.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { join } from "node:path";
import { build } from "esbuild";
import { afterEach, describe, test } from "vitest";
import { WebSocket } from "ws";
import {
  COMMAND,
  cleanUp,
  connectClient,
  joinRoom,
  scratchFolder,
  serveProcess,
  until,
} from "../../test/support/collaboration.ts";
import { haveServices, postgres, redis, scratchSchema } from "../../test/support/services.ts";

afterEach(cleanUp);

/** Kills the server in the middle of a burst of edits, and gives the text that it had acknowledged. */
async function killWhileTyping(server, client) {
  const before = client.text.toString();
  const lines = Array.from({ length: 600 }, (_, i) => `line ${i}\n`);
  let killed: Promise<unknown> | undefined;
  let acknowledged = 0;
  for (const line of lines) client.text.insert(client.text.length, line);
  client.provider.on("unsyncedChanges", ({ number }) => {
    if (client.closeCodes.length === 0) acknowledged = lines.length - number;
    // Just as the first compaction starts.
    if (acknowledged >= 500) killed ??= server.stop("SIGKILL");
  });
  await until(() => client.closeCodes.length > 0);
  client.leave();
  await killed;
  assert.ok(acknowledged >= 500);
  return before + lines.slice(0, acknowledged).join("");
}

test("neither a restart nor kill -9 loses an acknowledged edit", async () => {
  const flags = ["--database", join(scratchFolder(), "new/rooms.sqlite")];
  const first = await serveProcess(flags);
  assert.match(first.url, /^ws:\/\/127\.0\.0\.1:/);
  const author = await joinRoom(first.url, "r");
  author.text.insert(0, "é😀\n");
  await author.acknowledged();
  assert.equal(await first.stop("SIGTERM"), 0);
  assert.equal(first.output(), `Listening on ${first.url}\n`);
  author.leave();

  const second = await serveProcess(flags);
  const typist = await joinRoom(second.url, "r");
  assert.equal(typist.text.toString(), "é😀\n");
  const acknowledged = await killWhileTyping(second, typist);

  const reader = await joinRoom((await serveProcess(flags)).url, "r");
  assert.equal(reader.text.toString().slice(0, acknowledged.length), acknowledged);
});

test("a wrong token, a foreign origin and an oversize message are refused", async () => {
  const flags = ["--database", ":memory:", "--origin", "https://app.example", "--max-message-bytes", "1000"];
  const { url } = await serveProcess(flags, { REGRAFT_TOKEN: "secret" });
  const stranger = connectClient(url, "r", { token: "guess" });
  await until(() => stranger.refused);

  await assert.rejects(once(new WebSocket(url, { origin: "https://other.example" }), "open"), /403/);
  const friend = new WebSocket(url, { origin: "https://app.example" });
  await once(friend, "open");
  friend.close();

  const member = await joinRoom(url, "r", { token: "secret" });
  member.text.insert(0, "x".repeat(2000));
  await until(() => member.closeCodes.includes(1009));
  assert.equal((await joinRoom(url, "r", { token: "secret" })).text.length, 0);
});

test("serve names the packages that its flags need and that are missing", async () => {
  const outdir = scratchFolder();
  await build({
    entryPoints: [COMMAND],
    outdir,
    outExtension: { ".js": ".mjs" },
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    external: ["@hocuspocus/*", "yjs", "y-protocols", "ws", "libsql", "pg"],
    banner: { js: 'const require = process.getBuiltinModule("node:module").createRequire(import.meta.url);' },
  });
  const advice = (...flags) => {
    const args = ["cli.mjs", "serve", "--port", "0", ...flags];
    return spawnSync(process.execPath, args, { cwd: outdir, env: {}, encoding: "utf8", timeout: 30_000 }).stderr;
  };
  assert.match(advice(), /Run: npm install @hocuspocus\/server yjs y-protocols ws libsql\n$/);
  assert.match(
    advice("--database", "postgres://db.invalid/x", "--redis", "redis://cache.invalid"),
    /Run: npm install @hocuspocus\/server yjs y-protocols ws pg @hocuspocus\/extension-redis\n$/,
  );
});

describe.skipIf(!haveServices)("with REGRAFT_TEST_REDIS and REGRAFT_TEST_DATABASE", () => {
  test("two servers converge, also when one is killed", async () => {
    const { admin, flags } = await scratchSchema();
    const room = randomUUID();
    flags.push("--redis", redis);
    const [one, two] = await Promise.all([serveProcess(flags), serveProcess(flags)]);
    const [ann, bob] = [await joinRoom(one.url, room), await joinRoom(two.url, room)];
    ann.text.insert(0, "a");
    bob.text.insert(0, "b");
    // Presence is never stored, so it shows that Redis carries the news.
    ann.provider.setAwarenessField("name", "a");
    await until(() => bob.provider.awareness.getStates().get(ann.doc.clientID)?.name);
    await until(() => ann.text.length === 2 && ann.text.toString() === bob.text.toString());
    await ann.acknowledged();

    const acknowledged = await killWhileTyping(one, ann);
    await until(() => bob.text.toString().startsWith(acknowledged));

    bob.text.insert(0, "after\n");
    ann.text.insert(0, "offline\n");
    await joinRoom(two.url, room, { doc: ann.doc });
    await until(() => ann.text.toString() === bob.text.toString());
    assert.equal(await two.stop("SIGTERM"), 0);
    assert.equal(two.output(), `Listening on ${two.url}\n`);
    assert.equal((await admin.query("SELECT id FROM regraft_updates")).rowCount, 1);
    assert.equal((await joinRoom((await serveProcess(flags)).url, room)).text.toString(), ann.text.toString());
  });

  test("an edit that was stored but never published reaches the other server's clients", async () => {
    const { flags } = await scratchSchema();
    const room = randomUUID();
    const [silent, other] = await Promise.all([serveProcess(flags), serveProcess([...flags, "--redis", redis])]);
    const [ann, bob] = [await joinRoom(silent.url, room), await joinRoom(other.url, room)];
    ann.text.insert(0, "stored");
    await ann.acknowledged();
    await silent.stop("SIGKILL");
    await until(() => bob.text.length > 0);
    assert.equal(bob.text.toString(), "stored");
  });

  test("a wrong password or a later schema stops the start, and no password is printed", async () => {
    const { admin, flags } = await scratchSchema();
    const misspelled = (url) => Object.assign(new URL(url), { password: "hunter2" }).href;
    const says = (reason) => (error) => reason.test(error.message) && !error.message.includes("hunter2");
    await assert.rejects(serveProcess([...flags, "--redis", misspelled(redis)]), says(/could not connect to Redis/));
    await assert.rejects(serveProcess(["--database", misspelled(postgres)]), says(/could not open the PostgreSQL/));
    await admin.query("UPDATE regraft_schema SET version = 2");
    await assert.rejects(serveProcess(flags), /schema version 2/);
  });
});

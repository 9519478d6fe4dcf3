// Trouble with real PostgreSQL and Redis.
import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { connect, createServer } from "node:net";
import { Redis } from "@hocuspocus/extension-redis";
import { whenSaved } from "@regraft/editor/saving/saving";
import pg from "pg";
import { afterEach, describe, test } from "vitest";
import { cleanUp, connectClient, joinRoom, onCleanUp, startHere, until } from "../../test/support/collaboration.ts";
import { haveServices, redis, scratchSchema } from "../../test/support/services.ts";

afterEach(cleanUp);

const asUser = (url, username) => Object.assign(new URL(url), { username, password: "hunter2" }).href;

/** Two plain clients, from the package that has them. */
function redisClients() {
  const { hostname: host, port, password } = new URL(redis);
  const extension = new Redis({ host, port: Number(port), options: { password } });
  onCleanUp(() => extension.onDestroy());
  return extension;
}

describe.skipIf(!haveServices)("with REGRAFT_TEST_REDIS and REGRAFT_TEST_DATABASE", () => {
  test("a role without CREATE starts on existing tables, and one that may only read does not", async () => {
    const { admin, schema, database } = await scratchSchema();
    await (await startHere({ database })).close();
    await admin.query(`
      CREATE ROLE ${schema} LOGIN PASSWORD 'hunter2';
      GRANT USAGE ON SCHEMA ${schema} TO ${schema};
      GRANT SELECT ON regraft_schema, regraft_updates TO ${schema};
    `);
    onCleanUp(() => admin.query(`DROP OWNED BY ${schema}; DROP ROLE ${schema}`));
    const start = () => startHere({ database: asUser(database, schema) });
    await assert.rejects(start(), /could not write to the PostgreSQL database: permission denied/);
    await admin.query(`GRANT INSERT, DELETE ON regraft_updates TO ${schema}`);
    const client = await joinRoom((await start()).url, "r");
    client.text.insert(0, "stored");
    await whenSaved(client.provider);
    await admin.query(`ALTER ROLE ${schema} SET default_transaction_read_only = on`);
    await assert.rejects(start(), /could not write to the PostgreSQL database: .*read-only transaction/);
  });

  test("behind a locked table, PostgreSQL gives up itself, so no backends are left behind", async () => {
    const { admin, schema, database } = await scratchSchema();
    const server = await startHere({ database: `${database}&application_name=${schema}` });
    const writer = await joinRoom(server.url, "r");
    const locker = new pg.Client(database);
    await locker.connect();
    onCleanUp(() => locker.end());
    await locker.query("BEGIN; LOCK regraft_updates");
    writer.text.insert(0, "kept");
    await until(
      () => server.errors.length > 0 || admin.query("SELECT 1 FROM pg_locks WHERE NOT granted").then((r) => r.rowCount),
    );
    const joiners = Array.from({ length: 15 }, (_, room) => connectClient(server.url, `${room}`));
    assert.equal((await server.get("/health")).status, 503);
    const backends = new Set();
    await until(async () => {
      const { rows } = await admin.query("SELECT pid FROM pg_stat_activity WHERE application_name = $1", [schema]);
      for (const { pid } of rows) backends.add(pid);
      return joiners.some(({ closeCodes }) => closeCodes.length > 0) && writer.closeCodes.length > 0;
    });
    assert.equal(backends.size, 10);
    assert.ok(server.errors.includes("could not store edits: canceling statement due to lock timeout"));
    await locker.query("ROLLBACK");
    await whenSaved(writer.provider);
    assert.equal(await server.stored("r"), "kept");
  });

  test("of servers that seed a room at once, one does", async () => {
    const { database } = await scratchSchema();
    const servers = await Promise.all([1, 2, 3].map(() => startHere({ database })));
    const seeded = await Promise.all(
      servers.map(({ seedRoom }) => seedRoom("r", (doc) => doc.getText("code").insert(0, "{}"))),
    );
    assert.deepEqual([seeded.filter(Boolean).length, await servers[0].stored("r")], [1, "{}"]);
  });

  test("a Redis user starts a server only with the rights to its channels", async () => {
    const { database } = await scratchSchema();
    const { pub } = redisClients();
    const user = randomUUID();
    onCleanUp(() => pub.call("ACL", "DELUSER", user));
    const startWith = async (...channels) => {
      await pub.call("ACL", "SETUSER", user, "on", ">hunter2", "+@all", "resetchannels", ...channels);
      return startHere({ database, redis: asUser(redis, user) });
    };
    for (const channels of [[], ["&regraft0:*"]]) {
      await assert.rejects(startWith(...channels), /publish and subscribe on the channels regraft0\*: NOPERM/);
    }
    await joinRoom((await startWith("&regraft0*")).url, "r");
  });

  test("a lost Redis shows in the health check, and rooms open and edits go on by way of the database", async () => {
    const { database } = await scratchSchema();
    const links = new Set();
    const proxy = createServer((near) => {
      const far = connect(Number(new URL(redis).port), new URL(redis).hostname);
      for (const link of [near, far]) links.add(link.on("error", () => {}));
      near.pipe(far).pipe(near);
    });
    await once(proxy.listen(0, "127.0.0.1"), "listening");
    onCleanUp(() => proxy.close());
    const { port } = proxy.address();
    const options = { database, redis: Object.assign(new URL(redis), { hostname: "127.0.0.1", port }).href };
    const [one, two] = [await startHere(options), await startHere(options)];
    const room = randomUUID();
    const [ann, bob] = [await joinRoom(one.url, room), await joinRoom(two.url, room)];
    const health = async () => JSON.stringify(await (await one.get("/health")).json());
    proxy.close();
    for (const link of links) link.destroy();
    await until(async () => (await health()) === '{"database":"ok","relay":"failing"}');
    ann.text.insert(0, "a");
    await until(() => bob.text.length === 1);
    const late = [await joinRoom(one.url, `${room}+`), await joinRoom(two.url, `${room}+`)];
    proxy.listen(port, "127.0.0.1");
    await until(async () => (await health()) === '{"database":"ok","relay":"ok"}');
    await until(() => {
      late[0].provider.setAwarenessField("name", "a");
      return late[1].provider.awareness.getStates().has(late[0].doc.clientID);
    });
  });

  test("a key's traffic on Redis does not grow with the room's deletions", async () => {
    const options = { database: (await scratchSchema()).database, redis: `${redis}/7` };
    const [one, two] = [await startHere(options), await startHere(options)];
    const room = randomUUID();
    await one.seedRoom(room, (doc) => {
      const list = doc.getMap("map");
      for (let i = 0; i < 4000; i++) list.set(`${i}`, i);
      for (let i = 0; i < 4000; i += 2) list.delete(`${i}`);
    });
    const [ann, bob] = [await joinRoom(one.url, room), await joinRoom(two.url, room)];
    const typeKey = async () => {
      ann.text.insert(0, "x");
      await until(() => bob.text.length === ann.text.length);
    };
    await typeKey();
    const { sub } = redisClients();
    let bytes = 0;
    sub.on("pmessageBuffer", (_, __, message) => (bytes += message.length));
    await sub.psubscribe("regraft7*");
    await typeKey();
    await sub.ping();
    assert.ok(bytes > 0 && bytes < 500, `${bytes} bytes`);
  });
});

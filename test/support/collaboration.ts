// Real servers on loopback, and their clients.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { HocuspocusProvider, HocuspocusProviderWebsocket } from "@hocuspocus/provider";
import { WebSocket } from "ws";
import * as Y from "yjs";
import { startServer } from "../../cli/src/server/start.ts";

const root = fileURLToPath(new URL("../..", import.meta.url));
export const COMMAND = join(root, "entry/cli.ts");

/** A provider that gives up a socket before it is open leaves its error without a listener. */
class QuietSocket extends WebSocket {
  constructor(url: string) {
    super(url);
    this.on("error", () => {});
  }
}

const cleanups: (() => unknown)[] = [];

export function onCleanUp(cleanup: () => unknown) {
  cleanups.push(cleanup);
}

/** Ends all that this module has started, newest first. */
export async function cleanUp() {
  for (const cleanup of cleanups.splice(0).reverse()) await cleanup();
}

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "regraft-"));
  onCleanUp(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export async function until(condition: () => unknown) {
  for (let waited = 0; !(await condition()); waited += 5) {
    if (waited > 30_000) throw new Error(`waited in vain for ${condition}`);
    await sleep(5);
  }
}

/** Runs `regraft serve` on a free port. Rejects with its output if it ends without listening. */
export async function serveProcess(flags: string[], env: Record<string, string> = {}) {
  const child = spawn(process.execPath, ["--import", "tsx", COMMAND, "serve", "--port", "0", ...flags], {
    cwd: root,
    env: { PATH: process.env.PATH, ...env },
  });
  const exit = once(child, "close");
  let output = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (data) => {
      output += data;
    });
  }
  const stop = async (signal: NodeJS.Signals) => {
    child.kill(signal);
    return (await exit)[0];
  };
  onCleanUp(() => stop("SIGKILL"));
  await until(() => /ws:\S+\n/.test(output) || child.exitCode !== null);
  const url = output.match(/ws:\S+/)?.[0];
  if (!url) throw new Error(await exit.then(() => output));
  return { url, stop, output: () => output };
}

/** A server in this process, with the messages of its faults and the records of its log. */
export async function startHere(options = {}) {
  const errors: string[] = [];
  const records: Record<string, unknown>[] = [];
  const record = (fields, message) => records.push({ ...fields, message });
  const server = await startServer({
    port: 0,
    database: ":memory:",
    onError: (error) => errors.push(error.message),
    logger: { info: record, warn: record, error: record },
    ...options,
  });
  onCleanUp(server.close);
  const get = (path) => fetch(`http://127.0.0.1:${server.port}${path}`);
  const refusals = () => records.flatMap(({ reason }) => reason ?? []);
  const stored = async (room) => (await server.readRoom(room)).getText("code").toString();
  return { ...server, errors, records, get, refusals, stored };
}

export function connectClient(url: string, room: string, { token = "", doc = new Y.Doc(), ...options } = {}) {
  const websocketProvider = new HocuspocusProviderWebsocket({
    url,
    WebSocketPolyfill: QuietSocket,
    delay: 50,
    minDelay: 50,
    maxDelay: 200,
  });
  const provider = new HocuspocusProvider({ websocketProvider, name: room, token, document: doc, ...options });
  const client = {
    doc,
    provider,
    text: doc.getText("code"),
    refused: false,
    closeCodes: [] as number[],
    acknowledged: () => until(() => provider.synced && !provider.hasUnsyncedChanges),
    leave() {
      provider.destroy();
      websocketProvider.destroy();
    },
  };
  provider.on("authenticationFailed", () => {
    client.refused = true;
  });
  websocketProvider.on("disconnect", ({ event }) => client.closeCodes.push(event.code));
  provider.attach();
  onCleanUp(client.leave);
  return client;
}

export async function joinRoom(...args: Parameters<typeof connectClient>) {
  const client = connectClient(...args);
  await client.acknowledged();
  return client;
}

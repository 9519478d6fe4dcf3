// `regraft rooms`: lists, exports, deletes and backs up what a collaboration server has stored. The server may be
// running, stopped or killed.

import { existsSync, renameSync, rmSync } from "node:fs";
import { FOUND_ERRORS, type Status, SUCCESS } from "../failure.ts";
import { checkDatabase, DEFAULTS, isPostgres } from "../server/options.ts";
import { driverFor, requirePackages } from "../server/start.ts";
import { nameOf, openStore } from "../server/store/open.ts";
import type { Store } from "../server/store/store.ts";
import { counted, escaped, print, printable, printableLines, showFailure, UNSAFE } from "../terminal/output.ts";

interface RoomsFlags {
  readonly database?: string;
  readonly format?: "text" | "json" | "yjs";
  readonly text?: string;
}

async function withStore(
  database: string,
  mustExist: boolean,
  work: (store: Store) => Promise<Status>,
): Promise<Status> {
  checkDatabase(database);
  requirePackages([driverFor(database)], "this command");
  const store = await openStore(database, { mustExist, onError: showFailure });
  return work(store).finally(() => store.close());
}

function withRooms({ database }: RoomsFlags, work: (store: Store) => Promise<Status>): Promise<Status> {
  return withStore(database ?? DEFAULTS.database, true, work);
}

function printJson(value: unknown): Promise<void> {
  const lines = JSON.stringify(value, null, 2).split("\n");
  return print(`${lines.map((line) => line.replace(UNSAFE, escaped)).join("\n")}\n`);
}

const noSuchRoom = (room: string): Error => new Error(`there is no room ${JSON.stringify(room)}`);

export function list(flags: RoomsFlags): Promise<Status> {
  return withRooms(flags, async (store) => {
    const rooms = await store.list();
    const line = (bytes: unknown, rows: unknown, room: string): string =>
      `${String(bytes).padStart(10)}  ${String(rows).padStart(5)}  ${printable(room)}\n`;
    if (flags.format === "json") await printJson(rooms);
    else
      await print(
        line("bytes", "rows", "room") + rooms.map(({ bytes, rows, room }) => line(bytes, rows, room)).join(""),
      );
    return SUCCESS;
  });
}

/** Damaged rows are named and left out, so that the rest of a room that no longer opens can be saved. */
export async function exportRoom(room: string, flags: RoomsFlags): Promise<Status> {
  if (flags.format === "yjs" && process.stdout.isTTY) throw new Error("a Yjs update is binary; send it to a file");
  requirePackages(["yjs"], "this command");
  const { contentOf } = await import("../server/store/content.ts");
  return withRooms(flags, async (store) => {
    const rows = await store.read(room, []);
    if (rows.length === 0) throw noSuchRoom(room);
    const { faults, shared, update } = contentOf(room, rows);
    for (const fault of faults) showFailure(fault);
    if (flags.format === "yjs") await print(Buffer.from(update()));
    else if (flags.text === undefined) await printJson(Object.fromEntries(shared));
    else {
      const text = shared.get(flags.text);
      const names = [...shared].flatMap(([name, value]) => (typeof value === "string" ? [name] : []));
      if (typeof text !== "string") {
        throw new Error(`the room has no text ${JSON.stringify(flags.text)}; it has ${names.join(", ") || "none"}`);
      }
      await print(process.stdout.isTTY ? printableLines(text) : text);
    }
    return faults.length > 0 ? FOUND_ERRORS : SUCCESS;
  });
}

export function remove(rooms: string[], flags: RoomsFlags): Promise<Status> {
  return withRooms(flags, async (store) => {
    const stored = new Set((await store.list()).map(({ room }) => room));
    const unknown = rooms.find((room) => !stored.has(room));
    if (unknown !== undefined) throw new Error(`${noSuchRoom(unknown).message}; nothing was deleted`);
    for (const room of rooms) await store.remove(room);
    await print(`Deleted ${counted(new Set(rooms).size, "room")}\n`);
    return SUCCESS;
  });
}

interface Copied {
  readonly count: number;
  readonly damaged: readonly string[];
}

/** Copies rows as they are, damaged ones too. Each room is read at one instant. */
async function copyRooms(source: Store, database: string): Promise<Copied> {
  const { isDecodable } = await import("../server/store/update-log.ts");
  const rooms = await source.list();
  const damaged: string[] = [];
  await withStore(database, false, async (target) => {
    if ((await target.list()).length > 0) throw new Error(`${nameOf(database)} has rooms already; give an empty one`);
    for (const { room } of rooms) {
      const rows = (await source.read(room, [])).flatMap(({ data }) => (data ? [data] : []));
      if (!rows.every(isDecodable)) damaged.push(room);
      await target.replace(room, [], rows);
    }
    return SUCCESS;
  });
  return { count: rooms.length, damaged };
}

export function backUp(target: string, flags: RoomsFlags): Promise<Status> {
  checkDatabase(target);
  requirePackages(["yjs"], "this command");
  return withRooms(flags, async (source) => {
    const { count, damaged } = await (isPostgres(target) ? copyRooms(source, target) : copyToFile(source, target));
    await print(`Copied ${counted(count, "room")} to ${printable(nameOf(target))}\n`);
    for (const room of damaged)
      showFailure(new Error(`room ${JSON.stringify(room)} has a damaged row, which was copied`));
    return damaged.length > 0 ? FOUND_ERRORS : SUCCESS;
  });
}

/** The file appears only once it is whole. */
async function copyToFile(source: Store, file: string): Promise<Copied> {
  // SQLite would take a log that is left over for a part of the new file.
  const taken = [file, `${file}-wal`].find((path) => existsSync(path));
  if (taken) throw new Error(`${taken} exists already; give a new file`);
  const partial = `${file}.${process.pid}.partial`;
  try {
    const copied = await copyRooms(source, partial);
    renameSync(partial, file);
    return copied;
  } finally {
    for (const suffix of ["", "-wal", "-shm"]) rmSync(partial + suffix, { force: true });
  }
}

// Reads and replaces files.
//
// Invariant: a file holds all of its old content or all of its new, also when the disk fills up or the process dies.

import { randomUUID } from "node:crypto";
import fs from "node:fs";
import { dirname, join } from "node:path";
import { FileFailure, failureOf, reasonOf } from "../failure.ts";
import { type Decoded, decode, type Encoding, encode } from "./encoding.ts";

export interface TextFile extends Decoded {
  readonly file: string;
  readonly bytes: Buffer;
}

export async function readText(file: string, remedy = "save the file as UTF-8", given?: Encoding): Promise<TextFile> {
  try {
    const bytes = fs.readFileSync(file);
    return { file, bytes, ...(await decode(file, bytes, remedy, given)) };
  } catch (error) {
    throw failureOf(file, error);
  }
}

/** Gives a file that was read a new text, in the same encoding. */
export function saveText({ file, bytes, encoding }: TextFile, text: string): void {
  replaceFile(file, encode({ text, encoding }), bytes);
}

/** Saves a command's output. It replaces only what `isOurs` knows as an earlier one, and checks all files first. */
export function saveGenerated(files: ReadonlyMap<string, string>, isOurs: (text: string) => boolean): void {
  for (const file of files.keys()) {
    try {
      const old = fs.statSync(file, { throwIfNoEntry: false });
      if (old?.isFile() && old.size > 0 && !isOurs(fs.readFileSync(file, "utf8"))) {
        throw new Error("not replaced, since this command did not write it; delete it, or give another --output");
      }
      fs.mkdirSync(dirname(file), { recursive: true });
    } catch (error) {
      throw failureOf(file, error);
    }
  }
  for (const [file, text] of files) replaceFile(file, text);
}

/** Writes through a symbolic link, and keeps mode and owner. `expected` is what the file must still hold. */
function replaceFile(file: string, content: Buffer | string, expected?: Buffer): void {
  let draft: string | undefined;
  try {
    const old = fs.statSync(file, { throwIfNoEntry: false });
    if (old && !old.isFile()) throw new Error("it is not a regular file");
    // Renaming asks only the folder, and so would get past a file's write protection.
    if (old) fs.accessSync(file, fs.constants.W_OK);
    const target = old ? fs.realpathSync(file) : file;
    const name = join(dirname(target), `.regraft-${randomUUID()}.tmp`);
    const descriptor = fs.openSync(name, "wx", old ? 0o600 : 0o666);
    draft = name;
    try {
      fs.writeFileSync(descriptor, content);
      if (old) inherit(descriptor, old);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    if (expected && !expected.equals(fs.readFileSync(target))) throw new Error("it has changed since it was read");
    fs.renameSync(draft, target);
  } catch (error) {
    if (draft) fs.rmSync(draft, { force: true });
    throw new FileFailure(`${file}: not saved: ${reasonOf(error)}`);
  }
}

function inherit(descriptor: number, { uid, gid, mode }: fs.Stats): void {
  for (const owner of [uid, -1]) {
    try {
      fs.fchownSync(descriptor, owner, gid);
      break;
    } catch {
      // Only root may give a file away. Others can at most keep its group.
    }
  }
  fs.fchmodSync(descriptor, mode & 0o7777);
}

// Reads and replaces files.
//
// Invariant: a file holds all of its old content or all of its new, also when the disk fills up or the process dies.
// Where only writing in place keeps its access rights, a copy beside it holds the old content meanwhile.

import { spawnSync } from "node:child_process";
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

/** Writes through a symbolic link, and keeps all access rights. `expected` is what the file must still hold. */
function replaceFile(file: string, content: Buffer | string, expected?: Buffer): void {
  const drafts: string[] = [];
  try {
    const old = fs.statSync(file, { throwIfNoEntry: false });
    if (old && !old.isFile()) throw new Error("it is not a regular file");
    // Renaming asks only the folder, and so would get past a file's write protection.
    if (old) fs.accessSync(file, fs.constants.W_OK);
    const target = old ? fs.realpathSync(file) : file;
    const draftOf = (bytes: Buffer | string): string => {
      const name = join(dirname(target), `.regraft-${randomUUID()}.tmp`);
      const descriptor = fs.openSync(name, "wx", old ? 0o600 : 0o666);
      drafts.push(name);
      writeAndClose(descriptor, bytes);
      return name;
    };
    const draft = draftOf(content);
    const isAlike = !old || inherit(draft, target, old);
    if (expected && !expected.equals(fs.readFileSync(target))) throw new Error("it has changed since it was read");
    if (isAlike) fs.renameSync(draft, target);
    else {
      const before = fs.readFileSync(target);
      const copy = draftOf(before);
      try {
        writeAndClose(fs.openSync(target, "r+"), content);
      } catch (error) {
        drafts.pop();
        throw new Error(`${reasonOf(error)}; its old content is in ${copy}`);
      }
    }
  } catch (error) {
    throw new FileFailure(`${file}: not saved: ${reasonOf(error)}`);
  } finally {
    for (const draft of drafts) fs.rmSync(draft, { force: true });
  }
}

function writeAndClose(descriptor: number, content: Buffer | string): void {
  try {
    fs.writeFileSync(descriptor, content);
    fs.ftruncateSync(descriptor, Buffer.byteLength(content));
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/**
 * Gives the draft the owner, mode, access control list and extended attributes of the file, if that can be done. Node
 * cannot read the last two, and only GNU's `cp` copies them without the content.
 */
function inherit(draft: string, file: string, { uid, gid, mode, nlink }: fs.Stats): boolean {
  if (process.platform !== "linux" || nlink > 1) return false;
  const preserve = "--preserve=mode,ownership,xattr";
  if (spawnSync("cp", ["--attributes-only", preserve, "--", file, draft], { stdio: "ignore" }).status !== 0)
    return false;
  const copied = fs.statSync(draft);
  return copied.uid === uid && copied.gid === gid && copied.mode === mode;
}

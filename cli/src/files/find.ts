// From the paths on the command line to the files that they mean, each once and in a fixed order.

import { type Dirent, readdirSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { FileFailure, failureOf } from "../failure.ts";

export const STANDARD_INPUT = "-";

export interface Found {
  readonly file: string;
  /** Set for a path that is missing, or a folder that cannot be searched or holds nothing to read. */
  readonly failure?: FileFailure;
}

export function hasExtension(file: string, extensions: readonly string[]): boolean {
  return extensions.some((extension) => file.toLowerCase().endsWith(extension));
}

/** A folder gives its files with one of `extensions`, or all of them where there is none. */
export function findFiles(paths: readonly string[], extensions: readonly string[]): Found[] {
  const seen = new Set<string>();
  return paths
    .flatMap((path) => filesAt(path, extensions))
    .filter(({ file }) => {
      const identity = identityOf(file);
      return !seen.has(identity) && seen.add(identity);
    });
}

function filesAt(path: string, extensions: readonly string[]): Found[] {
  try {
    if (path === STANDARD_INPUT || !statSync(path).isDirectory()) return [{ file: path }];
  } catch (error) {
    return [{ file: path, failure: failureOf(path, error) }];
  }
  const found = search(path, extensions);
  if (found.length > 0) return found;
  const kinds = extensions.length > 0 ? ` ending in ${extensions.join(", ")}` : "";
  return [{ file: path, failure: new FileFailure(`${path}: the folder has no files${kinds}`) }];
}

function search(root: string, extensions: readonly string[]): Found[] {
  const found: Found[] = [];
  const pending = [root];
  for (let folder = pending.pop(); folder !== undefined; folder = pending.pop()) {
    try {
      for (const entry of readdirSync(folder, { withFileTypes: true })) {
        const file = join(folder, entry.name);
        const isHidden = entry.name.startsWith(".");
        const isWanted = extensions.length > 0 ? hasExtension(file, extensions) : !isHidden;
        if (entry.isDirectory() && !isHidden && entry.name !== "node_modules") pending.push(file);
        else if (isWanted && isRegular(entry, file)) found.push({ file });
      }
    } catch (error) {
      found.push({ file: folder, failure: failureOf(folder, error) });
    }
  }
  return found.sort((a, b) => (a.file < b.file ? -1 : 1));
}

/** Reading a pipe or a device might never end. A link that leads nowhere, such as an editor's lock, holds no text. */
function isRegular(entry: Dirent, file: string): boolean {
  try {
    return entry.isFile() || (entry.isSymbolicLink() && statSync(file).isFile());
  } catch {
    return false;
  }
}

function identityOf(file: string): string {
  try {
    return file === STANDARD_INPUT ? file : realpathSync.native(file);
  } catch {
    return file;
  }
}

// Fills this folder's node_modules: with the peers when their lock file changed, and with a fresh build of Regraft.

import { execFileSync } from "node:child_process";
import { copyFileSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";

export const BENCH = join(import.meta.dirname, "..");
export const ROOT = join(BENCH, "../..");
export const PACKAGES = join(BENCH, "node_modules");

export function installPackages(): void {
  const npm = (cwd: string, ...args: string[]) => execFileSync("npm", args, { cwd, stdio: ["ignore", 2, 2] });
  const lock = join(BENCH, "package-lock.json");
  const installed = join(PACKAGES, ".installed-lock.json");
  if (!existsSync(installed) || !readFileSync(installed).equals(readFileSync(lock))) {
    npm(BENCH, "ci", "--loglevel=error");
    copyFileSync(lock, installed);
  }
  const regraft = join(PACKAGES, "regraft");
  npm(ROOT, "run", "--silent", "languages");
  npm(ROOT, "exec", "--", "tsdown", "--no-dts", "--log-level=error", "--out-dir", join(regraft, "dist"));
  copyFileSync(join(ROOT, "package.json"), join(regraft, "package.json"));
}

/** A package's name with its installed version. */
export function versioned(name: string): string {
  const own = join(PACKAGES, name, "package.json");
  const manifest = existsSync(own) ? own : join(ROOT, "node_modules", name, "package.json");
  return `${name} ${JSON.parse(readFileSync(manifest, "utf8")).version}`;
}

// Starts the system's Chromium for tests, and serves it pages on loopback that are bundled from the source.

import { existsSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { type Browser, type BrowserContextOptions, chromium, type Page } from "playwright-core";

const root = fileURLToPath(new URL("../..", import.meta.url));

export function findChromium(): string | undefined {
  const { CHROMIUM, PATH = "" } = process.env;
  if (CHROMIUM && !existsSync(CHROMIUM)) throw new Error(`CHROMIUM is ${CHROMIUM}, which does not exist`);
  const names = ["chromium", "chromium-browser", "google-chrome"];
  return CHROMIUM || names.flatMap((name) => PATH.split(delimiter).map((dir) => join(dir, name))).find(existsSync);
}

const executablePath = findChromium();

/** For `describe.skipIf(lacksBrowser("the editor tests"))`. Says so when it is true. */
export function lacksBrowser(what: string): boolean {
  if (!executablePath) {
    process.stderr.write(`SKIPPED: ${what} need a browser. Put chromium on PATH, or set CHROMIUM to its file.\n`);
  }
  return !executablePath;
}

export function launchBrowser(): Promise<Browser> {
  if (!executablePath) throw new Error("no browser: put chromium on PATH, or set CHROMIUM to its file");
  const quiet = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-first-run"];
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic", ...quiet] });
}

export interface Site {
  readonly url: string;
  close(): Promise<void>;
}

/**
 * Serves a page with a `<div id="editor">` that runs `source`, a module whose imports resolve from the root.
 * `tsconfig` says what `regraft` stands for: by default, the source.
 */
export async function servePage(source: string, tsconfig = "tsconfig.json"): Promise<Site> {
  const { outputFiles } = await build({
    stdin: { contents: source, resolveDir: root, loader: "ts" },
    absWorkingDir: root,
    tsconfig: join(root, tsconfig),
    alias: {
      "regraft/prosemirror.css": "./editor/src/prosemirror/style.css",
      "regraft/structure.css": "./editor/src/structure/view/style.css",
    },
    bundle: true,
    format: "esm",
    outfile: "page.js",
    write: false,
    logLevel: "silent",
  });
  const output = (ending: string) => outputFiles.find((file) => file.path.endsWith(ending))?.text ?? "";
  const html = `<!doctype html><html lang="en"><meta charset="utf-8"><meta name="color-scheme" content="light dark">
    <title>Test</title><link rel="icon" href="data:,"><link rel="stylesheet" href="/page.css">
    <div id="editor"></div><script type="module" src="/page.js"></script>`;
  const files = new Map([
    ["/", ["text/html", html]],
    ["/page.js", ["text/javascript", `${output(".js")}\nglobalThis.pageIsReady = true;`]],
    ["/page.css", ["text/css", output(".css")]],
  ]);
  const server = createServer((request, response) => {
    const file = files.get(request.url?.split("?")[0] ?? "");
    response.writeHead(file ? 200 : 404, {
      "content-type": `${file?.[0] ?? "text/plain"}; charset=utf-8`,
      // Isolated pages get a finer clock.
      "cross-origin-opener-policy": "same-origin",
      "cross-origin-embedder-policy": "require-corp",
    });
    response.end(file?.[1]);
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    close: () => new Promise((resolve) => server.close(() => resolve()).closeAllConnections()),
  };
}

/** Opens a page from `servePage` and waits until its module has run. `errors` collects what it throws and logs as errors. */
export async function openPage(
  browser: Browser,
  url: string,
  options: BrowserContextOptions = {},
): Promise<{ page: Page; errors: string[] }> {
  const page = await browser.newPage(options);
  const errors: string[] = [];
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  const failed = new Promise<never>((_, reject) => {
    page.on("pageerror", (error) => {
      errors.push(error.stack ?? error.message);
      reject(error);
    });
  });
  await Promise.race([failed, page.goto(url).then(() => page.waitForFunction("globalThis.pageIsReady"))]);
  return { page, errors };
}

/** Runs a module in a page of its own, and then `use`. Throws if the page throws or logs an error meanwhile. */
export async function runInPage<T>(
  browser: Browser,
  source: string,
  use?: (page: Page) => Promise<T>,
): Promise<T | undefined> {
  const site = await servePage(source);
  try {
    const { page, errors } = await openPage(browser, site.url);
    try {
      // Editors measure and draw in the frames that follow.
      await page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))");
      const result = await use?.(page);
      if (errors.length > 0) throw new Error(`the page reported:\n${errors.join("\n")}`);
      return result;
    } finally {
      await page.close();
    }
  } finally {
    await site.close();
  }
}

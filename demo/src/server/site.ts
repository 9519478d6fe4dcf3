// Bundles the playground in memory, and serves it. Only what the bundler made can be asked for: no path reaches the disk.

import { readFile } from "node:fs/promises";
import type { IncomingMessage, ServerResponse } from "node:http";
import { basename, extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build, type Plugin } from "esbuild";

const ROOT = fileURLToPath(new URL("../../..", import.meta.url));

const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".svg": "image/svg+xml",
  ".woff2": "font/woff2",
};

const HEADERS = {
  // The editors write style sheets, and the tropical corrector's kernel is WebAssembly.
  "Content-Security-Policy":
    "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; frame-ancestors 'none'",
  "X-Content-Type-Options": "nosniff",
  "Cache-Control": "no-cache",
  // An isolated page gets a clock fine enough to time one edit.
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
};

/** What the head of every page starts with. */
const HEAD = `<head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <meta name="color-scheme" content="light dark">
    <link rel="icon" href="/icon.svg">`;

/** Samples are edited at offsets that count one character for a line break, however Git checked them out. */
const rawText: Plugin = {
  name: "raw-text",
  setup(bundler) {
    bundler.onLoad({ filter: /./ }, async ({ path, suffix }) =>
      suffix === "?raw" ? { contents: (await readFile(path, "utf8")).replaceAll("\r\n", "\n"), loader: "text" } : null,
    );
  },
};

export async function buildSite(): Promise<(request: IncomingMessage, response: ServerResponse) => void> {
  const { outputFiles } = await build({
    absWorkingDir: ROOT,
    entryPoints: [
      "page/index.html",
      "page/icon.svg",
      "page/main.ts",
      "worker/worker.ts",
      "builder/builder.html",
      "builder/builder.ts",
    ].map((file) => `demo/src/${file}`),
    entryNames: "[name]",
    tsconfig: join(ROOT, "tsconfig.json"),
    alias: {
      "regraft/prosemirror.css": "./editor/src/prosemirror/style.css",
      "regraft/structure.css": "./editor/src/structure/view/style.css",
    },
    loader: { ".html": "copy", ".svg": "copy", ".woff2": "file" },
    plugins: [rawText],
    bundle: true,
    splitting: true,
    format: "esm",
    outdir: "site",
    write: false,
    logLevel: "silent",
  });
  const files = new Map(
    outputFiles.map((file) => [
      `/${basename(file.path)}`,
      extname(file.path) === ".html" ? file.text.replace("<head>", HEAD) : file.contents,
    ]),
  );
  return (request, response) => {
    const path = (request.url ?? "/").replace(/\?.*/s, "").replace(/^\/$/, "/index.html");
    const file = files.get(path);
    if (file) response.writeHead(200, { ...HEADERS, "Content-Type": TYPES[extname(path)] }).end(file);
    else response.writeHead(404, { "Content-Type": "text/plain" }).end("Not found. The playground is at /\n");
  };
}

// Runs the examples of the README and the manual against the built package, and follows their links.

import { execFile } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { compileGrammar } from "regraft";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { lacksBrowser, launchBrowser, runInPage } from "./support/browser.ts";

const root = fileURLToPath(new URL("..", import.meta.url));
const manual = readdirSync(join(root, "docs")).filter((name) => name.endsWith(".md"));
const pages = ["README.md", ...manual.map((name) => `docs/${name}`)];
const read = (page) => readFileSync(join(root, page), "utf8");
const BLOCK = /^```(.*)\n([\s\S]*?)^```$/gm;

/** Pairs of a place and a source. */
function examples(kind) {
  return pages.flatMap((page) =>
    [...read(page).matchAll(BLOCK)]
      .filter((block) => block[1] === kind)
      .map((block) => [`${page}:${block.input.slice(0, block.index).split("\n").length}`, block[2]]),
  );
}

describe("examples for Node", () => {
  // Inside the project, so that `regraft` resolves to its own build through the manifest's exports.
  const scratch = join(root, ".scratch");
  afterAll(() => rmSync(scratch, { recursive: true, force: true }));

  test.concurrent.each(examples("js"))("%s", async (_, source) => {
    mkdirSync(scratch, { recursive: true });
    const cwd = mkdtempSync(join(scratch, "example-"));
    writeFileSync(join(cwd, "example.mjs"), source);
    const { stderr } = await promisify(execFile)(process.execPath, ["example.mjs"], { cwd, timeout: 60_000 });
    expect(stderr).toBe("");
  });
});

describe.skipIf(lacksBrowser("the manual's editor examples"))("examples for a page", () => {
  let browser: Awaited<ReturnType<typeof launchBrowser>>;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser.close());

  test.each(examples("js browser"))("%s", async (_, source) => {
    const editors = await runInPage(browser, source, (page) => page.locator("#editor [contenteditable]").count());
    expect(editors).toBeGreaterThan(0);
  });
});

test.each(examples("grammar"))("the grammar at %s compiles", (_, source) => {
  expect(compileGrammar(source).warnings).toEqual([]);
});

test.each(pages)("the links of %s lead somewhere", (page) => {
  const prose = (file) => read(file).replace(BLOCK, "");
  const anchorsOf = (file) =>
    [...prose(file).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const links = [
    ...prose(page)
      .replace(/`[^`\n]*`/g, "")
      .matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g),
  ];
  const dead = links.filter(([, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(join(root, target)) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(dead.map(([link]) => link)).toEqual([]);
});

// Builds the programs of the three guides with Vite against the built package, and does what each guide says to try.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Browser, Page } from "playwright-core";
import { build, preview } from "vite";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { lacksBrowser, launchBrowser } from "../support/browser.ts";
import { filesOf, setUpProject } from "../support/manual.ts";

let browser: Browser;

const eventually = (read) => expect.poll(read, { timeout: 45_000 });
const output = (page: Page) => eventually(() => page.locator("#output").innerText());
const menu = (page: Page) => eventually(() => page.locator(".cm-completionLabel").allInnerTexts());

async function newProject(): Promise<string> {
  const folder = await setUpProject();
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Returns a function that opens the built page. */
async function serve(folder: string, files: Record<string, string>): Promise<(query?: string) => Promise<Page>> {
  for (const [name, source] of Object.entries(files)) writeFileSync(join(folder, name), source);
  const config = { root: folder, configFile: false, logLevel: "silent" } as const;
  await build({ ...config, build: { minify: false, cssMinify: true } });
  const site = await preview({ ...config, preview: { host: "127.0.0.1", port: 0 } });
  onTestFinished(() => site.close());
  return async (query = "") => {
    const page = await browser.newPage();
    const errors: Error[] = [];
    page.on("pageerror", (error) => errors.push(error));
    onTestFinished(() => page.close().then(() => expect(errors).toEqual([])));
    await page.goto(`${site.resolvedUrls?.local[0]}${query}`);
    return page;
  };
}

/** Runs the guide's server on this port, or on a free one for 0. */
async function runServer(folder: string, port: number): Promise<{ port: number; stop(): Promise<unknown> }> {
  writeFileSync(join(folder, "server.js"), filesOf("docs/collaboration.md", "server.js")[0].replace("1234", `${port}`));
  const child = spawn(process.execPath, ["server.js"], { cwd: folder, stdio: ["ignore", "pipe", "inherit"] });
  const exited = once(child, "exit");
  const stop = () => {
    child.kill();
    return exited;
  };
  onTestFinished(async () => void (await stop()));
  const [line] = await Promise.race([once(child.stdout, "data"), exited]);
  return { port: Number(/:(\d+)/.exec(`${line}`)?.[1]), stop };
}

async function press(page: Page, ...keys: string[]): Promise<void> {
  for (const key of keys) await page.keyboard.press(key);
}

describe.skipIf(lacksBrowser("the programs of the guides"))("a project that follows the guide", () => {
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser.close());

  test("has a structured editor, also with a grammar that is compiled in the page", async () => {
    const open = await serve(await newProject(), {
      "main.js": filesOf("docs/structure.md", "main.js")[0],
      "rules.js": filesOf("docs/setup.md", "rules.js")[0],
    });
    const page = await open();
    await output(page).toBe("Not finished yet");
    const choose = (name) => page.getByRole("option", { name }).first().click();
    await page.getByRole("textbox").getByText("condition").click();
    await choose(/field after date/);
    await choose(/received/);
    await choose(/a date/);
    await page.getByRole("textbox").getByText("folder").click();
    await choose(/archive/);
    await output(page).toBe("when size > 100 and received after 2025-01-01 {\n  move to archive;\n}");
  });

  test("keeps its colours in the built site, where they follow the page's colour scheme", async () => {
    const open = await serve(await newProject(), { "main.js": filesOf("docs/structure.md", "main.js")[0] });
    const page = await open();
    await page.getByRole("textbox").getByText("condition").click();
    const style = (selector, name) =>
      page
        .locator(selector)
        .first()
        .evaluate((node, key) => getComputedStyle(node)[key], name);
    const colours = () =>
      Promise.all([
        style(".regraft-structure", "backgroundColor"),
        style(".regraft-choices", "backgroundColor"),
        style(".regraft-keyword", "color"),
      ]);
    const light = ["rgb(255, 255, 255)", "rgb(255, 255, 255)", "rgb(138, 42, 168)"];
    expect(await colours()).toEqual(light);
    await page.emulateMedia({ colorScheme: "dark" });
    expect(await colours()).toEqual(["rgb(27, 31, 38)", "rgb(37, 42, 50)", "rgb(217, 162, 245)"]);
    await page.locator("meta[name=color-scheme]").evaluate((meta) => meta.remove());
    expect(await colours()).toEqual(light);
    expect(await style("html", "colorScheme")).toBe("normal");
    const sheet = await page.evaluate(() => fetch(document.styleSheets[0].href).then((response) => response.text()));
    expect(sheet).not.toContain("--lightningcss");
  });

  test("completes, hints and fixes", async () => {
    const open = await serve(await newProject(), { "main.js": filesOf("docs/completion.md", "main.js")[0] });
    const page = await open();
    await page.locator(".cm-line").last().click();
    await page.keyboard.type("wh");
    await menu(page).toEqual(["when", "when ‹condition› { ‹action› }"]);
    await page.keyboard.type("en s");
    await menu(page).toEqual(["sender", "subject", "size"]);
    await page.keyboard.type("ize > 100");
    await menu(page).toEqual([]);
    await page.locator(".cm-regraftHint").waitFor({ state: "attached" });
    await press(page, "Tab");
    await output(page).toBe("Valid");

    await page.locator(".cm-line").nth(1).click();
    await press(page, "End", "Backspace", "ArrowUp");
    await page.locator(".cm-lintRange-error").waitFor();
    await press(page, "ControlOrMeta+.");
    await output(page).toBe("Valid");
    expect(await page.locator(".cm-line").nth(1).innerText()).toBe("  move to receipts;");
  });

  test("merges and asks after the server was down", async () => {
    const folder = await newProject();
    const { port, stop } = await runServer(folder, 0);
    const [source] = filesOf("docs/collaboration.md", "main.js");
    const open = await serve(folder, { "main.js": source.replace("1234", `${port}`) });
    const [left, right] = [await open("?name=Left"), await open("?name=Right")];
    for (const page of [left, right]) await page.getByText('"big"').waitFor();

    await stop();
    for (const [page, size, rank] of [
      [left, "200", "1"],
      [right, "500", "5"],
    ] as const) {
      await page.getByText("100").dblclick();
      await page.keyboard.type(size);
      await press(page, "ArrowDown", "End", "Enter");
      await page.keyboard.insertText(`set priority = 1; set rank = ${rank};`);
      await output(page).toMatch(/^Offline/);
    }
    await runServer(folder, port);

    await left.getByRole("button", { name: "Right: 500" }).click();
    await right.getByRole("button", { name: /^Left: .*rank = 1/ }).click();
    for (const page of [left, right]) {
      const code = async () => (await page.locator(".cm-content").innerText()).match(/\d+|priority|rank/g)?.join(" ");
      await page.locator(".regraft-merge-conflict").first().waitFor({ state: "detached" });
      await eventually(code).toBe("500 priority 1 rank 1");
      await output(page).toBe("Saved");
    }
  });

  test("shares a structured editor", async () => {
    const folder = await newProject();
    const { port } = await runServer(folder, 0);
    const [, source] = filesOf("docs/collaboration.md", "main.js");
    const open = await serve(folder, { "main.js": source.replace("1234", `${port}`) });
    const [left, right] = [await open("?name=Left"), await open("?name=Right")];
    await left.getByRole("textbox").getByText("100").click();
    await left.keyboard.type("250");
    await eventually(() => right.getByRole("textbox").innerText()).toContain("250");
  });
});

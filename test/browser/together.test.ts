// The playground's Together section in Chromium: a clash that stays valid is caught, and a conflict is chosen.

import axe from "axe-core";
import type { Browser, Page } from "playwright-core";
import { type CollaborationServer, startServer } from "regraft/server";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { buildSite } from "../../demo/src/server/site.ts";
import { lacksBrowser, launchBrowser } from "../support/browser.ts";

describe.skipIf(lacksBrowser("the tests of the Together section"))("the Together section", () => {
  let server: CollaborationServer;
  let browser: Browser;
  let page: Page;
  const faults: string[] = [];
  const eventually = (read) => expect.poll(read, { timeout: 45_000 });

  /** The code on both sides, without cursors and buttons. */
  const code = (language) =>
    page.locator(`pre[data-language=${language}]`).evaluateAll((blocks) =>
      blocks.map((block) => {
        const copy = block.cloneNode(true) as HTMLElement;
        for (const widget of copy.querySelectorAll(".ProseMirror-widget")) widget.remove();
        return copy.textContent;
      }),
    );
  const bothRead = (language, text) => eventually(() => code(language)).toEqual([text, text]);

  async function play(title) {
    await page.locator("#clash").getByText(title, { exact: true }).click();
    await page.locator("#play-clash:not([aria-disabled])").click();
  }

  beforeAll(async () => {
    server = await startServer({ port: 0, database: ":memory:", onRequest: await buildSite() });
    browser = await launchBrowser();
    page = await browser.newPage({ viewport: { width: 1280, height: 1000 }, reducedMotion: "reduce" });
    page.on("pageerror", (error) => faults.push(error.stack ?? error.message));
    await page.goto(`http://127.0.0.1:${server.port}/#together`);
    await page.locator("#right[data-connection=online]").waitFor();
  });
  afterEach(() => expect(faults.splice(0)).toEqual([]));
  afterAll(async () => {
    await browser?.close();
    await server?.close();
  });

  test("a clash that is valid text is merged, both are told, and either can undo it", async () => {
    await play("The same fix, twice");
    const notes = page.locator(".regraft-merge-note");
    await eventually(() => notes.count()).toBe(2);
    expect(await notes.first().innerText()).toMatch(/^Merged (Left and Right|Right and Left): Keep not once/);
    expect(await code("lua")).toEqual(Array(2).fill("if not frost then graft() end"));
    await notes.last().getByRole("button", { name: "Undo" }).click();
    await bothRead("lua", "if not not frost then graft() end");
  });

  test("a conflict shows who wrote what, outlives a reload, and is chosen by keyboard", async () => {
    await play("Two values");
    const choices = (side) => page.locator(`#${side} .regraft-merge-conflict button`).allInnerTexts();
    for (const isReloaded of [false, true]) {
      if (isReloaded) await page.reload();
      await eventually(async () => (await choices("left")).sort()).toEqual(["Mine: 60", "Right: 45"]);
      await eventually(async () => (await choices("right")).sort()).toEqual(["Left: 60", "Mine: 45"]);
    }
    expect(await page.locator("#left .regraft-merge-conflict").innerText()).toMatch(/^Was 30/);
    expect(await page.locator("#left-status").innerText()).toBe("valid, but in conflict");
    await page.evaluate(axe.source);
    const { violations } = await page.evaluate<axe.AxeResults>("axe.run('#together', { resultTypes: ['violations'] })");
    expect(violations.map(({ id }) => id)).toEqual([]);

    await page.locator("#left .regraft-merge-contested").first().click();
    await page.keyboard.press("Control+.");
    const focused = await page.locator("button:focus").innerText();
    await page.keyboard.press("Enter");
    await bothRead("python", `days_wrapped = ${focused.slice(-2)}`);
    await eventually(() => page.locator(".regraft-merge-conflict").count()).toBe(0);
  });
});

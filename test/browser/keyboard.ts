// The page of pages.ts in Chromium, and a keyboard for it.

import type { Browser, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { launchBrowser, openPage, type Site, servePage } from "../support/browser.ts";

/** Opens the page before the tests of the present suite, and fails any test during which the page reports an error. */
export function keyboardOnPage(onOpen: (page: Page) => void) {
  let site: Site;
  let browser: Browser;
  let page: Page;
  let errors: string[];

  beforeAll(async () => {
    [site, browser] = await Promise.all([servePage('import "./test/browser/pages.ts";'), launchBrowser()]);
    ({ page, errors } = await openPage(browser, site.url, { viewport: { width: 640, height: 480 } }));
    onOpen(page);
  });
  afterEach(() => expect(errors.splice(0)).toEqual([]));
  afterAll(() => Promise.all([browser?.close(), site?.close()]));

  return {
    open: (editor: string, ...args: unknown[]) => page.evaluate(`editors.${editor}(...${JSON.stringify(args)})`),
    type: (keys: string) => page.keyboard.type(keys),
    async press(...keys: string[]): Promise<void> {
      for (const key of keys) await page.keyboard.press(key);
    },
    eventually: <T>(read: () => Promise<T>) => expect.poll(read, { timeout: 20_000, interval: 20 }),
  };
}

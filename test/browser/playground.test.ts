// The playground in Chromium, as `npm start` serves it.

import axe from "axe-core";
import type { Browser, BrowserContextOptions, Locator, Page } from "playwright-core";
import { type CollaborationServer, startServer } from "regraft/server";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { buildSite } from "../../demo/src/server/site.ts";
import { lacksBrowser, launchBrowser } from "../support/browser.ts";

const MARKUP = "<img src=x onerror=alert(1)>";
const MERGED_LIST = /^{ "scions": \[("russet", "pippin"|"pippin", "russet")\] }$/;

let server: CollaborationServer;
let browser: Browser;
let page: Page;
/** What pages throw or log as errors, and what they ask of other hosts. */
const faults: string[] = [];

async function open(query: string, options: BrowserContextOptions = {}): Promise<Page> {
  const site = `http://127.0.0.1:${server.port}/`;
  const opened = await browser.newPage({ viewport: { width: 1440, height: 900 }, reducedMotion: "reduce", ...options });
  opened.on("pageerror", (error) => faults.push(error.stack ?? error.message));
  opened.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  opened.on("request", (request) => request.url().startsWith(site) || faults.push(request.url()));
  await opened.goto(site + query);
  return opened;
}

function eventually<T>(read: () => Promise<T>) {
  return expect.poll(read, { timeout: 45_000 });
}

function textOf(selector: string, where = page) {
  return eventually(() => where.locator(selector).innerText());
}

function press(name: string, where = page): Promise<void> {
  return where.getByRole("button", { name, exact: true }).click();
}

function choose(label: string, where = page): Promise<void> {
  return where.locator(".segmented").getByText(label, { exact: true }).click();
}

function editor(name: "Text" | "Grammar"): Locator {
  return page.getByRole("textbox", { name, exact: true });
}

async function paste(target: Locator, text: string): Promise<void> {
  await target.press("ControlOrMeta+a");
  await target.evaluate((element, pasted) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", pasted);
    element.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  }, text);
}

function steps() {
  return eventually(() => page.locator("#steps li :is(.badge, code)").allInnerTexts());
}

/** The code in each editor of each page, without remote cursors and buttons. */
async function blocks(language: string, ...pages: Page[]): Promise<string[]> {
  const read = (one: Page): Promise<string[]> =>
    one.locator(`pre[data-language=${language}]`).evaluateAll((elements) =>
      elements.map((element) => {
        const copy = element.cloneNode(true) as HTMLElement;
        for (const widget of copy.querySelectorAll(".ProseMirror-widget")) widget.remove();
        return copy.textContent ?? "";
      }),
    );
  return (await Promise.all(pages.map(read))).flat();
}

describe.skipIf(lacksBrowser("the playground's tests"))("the playground", () => {
  beforeAll(async () => {
    server = await startServer({ port: 0, database: ":memory:", onRequest: await buildSite() });
    browser = await launchBrowser();
    page = await open("");
  });

  afterEach(() => expect(faults.splice(0)).toEqual([]));

  afterAll(async () => {
    await browser?.close();
    await server?.close();
  });

  describe("editing", () => {
    test("opens with two errors and their minimal repair, which can be applied and undone", async () => {
      await textOf("#repair-status").toMatch(/^(safe|check it)$/);
      expect(await page.locator("#errors li").count()).toBe(2);
      expect(await page.locator("#repair del").allInnerTexts()).toEqual(["thne"]);
      expect(await page.locator("#repair ins").allInnerTexts()).toEqual([")", "then"]);
      await textOf(".proof").toContain("Cost 2 = lower bound 2");
      await textOf("#tree").toContain("missing )");
      // One error's region lies in the other's, and is not counted twice.
      await textOf("#edit-summary").toMatch(/^135 of 340 characters/);
      await press("Apply");
      await textOf("#error-count").toBe("valid");
      await page.keyboard.press("ControlOrMeta+z");
      await textOf("#error-count").toBe("2 errors");
    });

    test("shows the region reparsed, in the text and in the tree, and each widening", async () => {
      await press("A small edit");
      await steps().toEqual(["reparsed", "Arguments"]);
      await textOf(".region.reparsed").toBe("(tree.name, taken, scion.variety)");
      await textOf("#tree .row:has(.badge)").toMatch(/Arguments\s+reparsed/);
      await press("One that widens");
      await steps().toEqual(["widened", "Arguments", "widened", "Call", "reparsed", "Block"]);
      await textOf("#steps").toContain("substring parser: can occur");
    });

    test("the tree opens and closes by keyboard, and selects in the text", async () => {
      const current = "#tree [aria-selected=true]";
      await page.locator(current).press("Home");
      await page.keyboard.press("ArrowDown");
      await page.keyboard.press("ArrowRight");
      await textOf(current).toBe("Local");
      await textOf("#tree").not.toContain("GenericFor");
      await editor("Text").press("Delete");
      await textOf("#text-editor").not.toContain("quince");
    });

    test("offers completions at the cursor, and inserts one", async () => {
      await paste(editor("Text"), "if ready th");
      await eventually(() => page.locator("#completions .keyword").allInnerTexts()).toEqual(["then"]);
      await page.locator("#completions .keyword").click();
      await eventually(() => editor("Text").innerText()).toBe("if ready then");
    });

    test.each(["JSON", "SQL", "PostgreSQL", "Python", "TSX", "Your own"])(
      "the edits on offer for %s do what they say",
      async (language) => {
        await choose(language);
        await textOf("#steps").toContain("Type, and");
        await press("A small edit");
        await steps().toEqual(["reparsed", expect.any(String)]);
        await press("One that widens");
        await steps().toContain("widened");
        await textOf("#error-count").toBe("valid");
        await press("Two typos");
        await textOf("#error-count").toBe("2 errors");
        await textOf(".proof").toContain("Cost 2 = lower bound 2");
      },
    );

    test("a language keeps its text while another is shown, and over a reload, until it is reset", async () => {
      await choose("Lua");
      await eventually(() => editor("Text").innerText()).toBe("if ready then");
      await page.reload();
      await eventually(() => editor("Text").innerText()).toBe("if ready then");
      await press("Reset");
      await textOf("#error-count").toBe("valid");
    });

    test("an edit in 50,000 lines reparses one list, and the tree pane stays small", async () => {
      await choose("JSON");
      await press("An edit in 50,000 lines");
      await textOf("#edit-summary").toMatch(/^41 of [\d,]{7,} characters/);
      expect(await page.locator("#tree .row").count()).toBeLessThan(60);
    });
  });

  describe("grammars and fragments", () => {
    const GRAMMAR = 'Sum = Term ("+" Term)*; Term = Word | "(" Sum ")"; token Word = /[^\\s()+]+/; skip /\\s+/;';

    test("a changed grammar takes effect; a faulty one is placed, and the last good one stays", async () => {
      await choose("Your own");
      await paste(editor("Text"), "a + b");
      await paste(editor("Grammar"), GRAMMAR);
      await textOf("#error-count").toBe("valid");
      await paste(editor("Grammar"), GRAMMAR.replace("Term", "Trem"));
      await textOf("#grammar-report").toMatch(/1:7\s+rule Sum uses Trem, which is not defined; did you mean Term/);
      await editor("Text").press("End");
      await page.keyboard.type(" +");
      await textOf("#error-count").toBe("1 error");
    });

    test("a fragment gets completion trees, or is said to be none", async () => {
      await page.fill("#fragment", ") + x");
      const leaves = (selector: string) => eventually(() => page.locator(`#fragment-tree ${selector}`).allInnerTexts());
      await leaves(".leaf:not(.supplied)").toEqual([")", "+", "x"]);
      await leaves(".supplied").toEqual([expect.stringMatching(/^\(/), expect.stringMatching(/^Sum/)]);
      await page.fill("#fragment", "+ +");
      await textOf("#fragment-completions").toContain("No valid Sum text");
    });

    test("markup in a grammar, text or fragment stays text", async () => {
      await paste(editor("Grammar"), `Tag "${MARKUP}" = "${MARKUP}" "${MARKUP}" | Tag Tag;`);
      await paste(editor("Text"), MARKUP);
      await page.fill("#fragment", MARKUP);
      for (const pane of ["#tree", "#errors", "#repair", "#fragment-tree"]) await textOf(pane).toContain(MARKUP);
      await eventually(() => page.locator("#grammar-report").textContent()).toContain(MARKUP);
      expect(await page.locator("main img:not(.cm-widgetBuffer)").count()).toBe(0);
    });

    test("a text that takes cubic time never reaches the page's own parser, and gives way to the next", async () => {
      await paste(editor("Grammar"), 'S = S S | "a"; skip / /;');
      await paste(editor("Text"), "a a");
      await textOf("#error-count").toBe("valid");
      await eventually(() => editor("Text").locator(".regraft-keyword").count()).toBe(2);
      await paste(editor("Text"), "a ".repeat(5000));
      expect(await editor("Text").locator(".regraft-keyword").count()).toBe(0);
      await paste(editor("Text"), "a b");
      await textOf("#error-count").toBe("1 error");
      await eventually(() => editor("Text").locator(".regraft-keyword").count()).toBe(1);
    });
  });

  describe("two pages in one room", () => {
    let second: Page;

    async function agreed(language: string): Promise<string> {
      await eventually(async () => new Set(await blocks(language, page, second)).size).toBe(1);
      return (await blocks(language, page))[0];
    }

    beforeAll(async () => {
      second = await open("", { colorScheme: "dark", viewport: { width: 360, height: 740 } });
      await second.locator("#right[data-connection=online]").waitFor();
    });

    test("play the clash, and all four editors see one merge", async () => {
      await press("Play a merge clash");
      for (const one of [page, second]) await textOf("#outcome", one).toMatch(/^1 merge applied/);
      expect(await agreed("json")).toMatch(MERGED_LIST);
      for (const one of [page, second]) {
        await eventually(() =>
          one
            .locator(".merged")
            .allTextContents()
            .then((marks) => marks.join("")),
        ).toBe(", , ");
      }
    });

    test("a suggested merge waits for someone to accept it", async () => {
      await choose("Suggest them");
      await choose("WHERE clause");
      await press("Play a merge clash");
      await eventually(() => second.locator(".regraft-merge-repair").count()).toBe(2);
      expect((await agreed("sql")).match(/WHERE/g)).toHaveLength(2);
      await second.locator(".regraft-merge-repair").first().click();
      await textOf("#outcome").toMatch(/^1 merge applied/);
      expect(await agreed("sql")).toMatch(/^SELECT name FROM trees\nWHERE [^\n]+\s+AND [^\n]+;$/);
      await choose("Apply merges");
    });

    test("a choice in a conflict is not counted as a merge", async () => {
      await eventually(() => page.locator("#play-clash").getAttribute("aria-disabled")).toBe(null);
      await choose("Two values");
      await press("Play a merge clash");
      await textOf("#outcome").toMatch(/^The edits contradict each other/);
      await page.locator("#left .regraft-merge-repair", { hasText: "45" }).click();
      await eventually(() => blocks("python", page, second)).toEqual(Array(4).fill("days_wrapped = 45"));
      for (const one of [page, second]) await textOf("#outcome", one).toBe("");
    });

    test("typing done offline arrives later, and stays unfinished", async () => {
      await page.getByLabel("Right is online").uncheck();
      await page.locator("#right pre[data-language=json]").click();
      await page.keyboard.press("End");
      await page.keyboard.type(" [");
      await page.keyboard.press("Delete");
      await textOf("#right-status").toBe("1 error");
      await textOf("#left-status").toBe("valid");
      await page.getByLabel("Right is online").check();
      await textOf("#left-status", second).toBe("1 error");
      expect(await agreed("json")).toMatch(/} \[$/);
    });

    test("a paste too large for the room is refused, and says so", async () => {
      await paste(page.getByRole("textbox", { name: "Left editor" }), "x".repeat(30_000));
      await textOf("#room-problem").toContain("20,000 characters");
      expect(await agreed("json")).toContain("russet");
    });

    test("wide and light or narrow and dark, the page is accessible and does not scroll sideways", async () => {
      for (const one of [page, second]) {
        await one.evaluate(axe.source);
        const { violations } = await one.evaluate<axe.AxeResults>("axe.run({ resultTypes: ['violations'] })");
        expect(violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ target }) => target).join(", ")}`)).toEqual([]);
        expect(await one.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBeLessThanOrEqual(0);
      }
    });
  });
});

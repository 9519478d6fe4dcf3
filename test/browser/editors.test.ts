// Both editors, and ProseMirror inside Tiptap, driven by keyboard in Chromium.

import { createRequire } from "node:module";
import type { Page } from "playwright-core";
import { describe, expect, test } from "vitest";
import { lacksBrowser } from "../support/browser.ts";
import { keyboardOnPage } from "./keyboard.ts";

const MARKUP = "<img src=x onerror=alert(1)>";

describe.skipIf(lacksBrowser("the editor tests"))("in a browser", () => {
  let page: Page;
  const { open, type, press, eventually } = keyboardOnPage((opened) => {
    page = opened;
  });

  const texts = (selector: string) => page.locator(selector).allTextContents();
  const selected = () => page.evaluate("getSelection().toString()");
  const colourOf = (word: string) =>
    page
      .getByText(word, { exact: true })
      .first()
      .evaluate((element) => getComputedStyle(element).color);

  async function text(): Promise<string> {
    const [own, parsed] = await page.evaluate<string[]>("read()");
    expect(parsed).toBe(own);
    return own;
  }

  /** The item that the editor names to a screen reader. */
  const marked = () =>
    page.evaluate(() => {
      const [list, item] = ["aria-controls", "aria-activedescendant"].map((name) =>
        document.getElementById(document.activeElement?.getAttribute(name) ?? ""),
      );
      const isSound = list?.role === "listbox" && list.contains(item) && item?.role === "option";
      return isSound && item.ariaSelected === "true" ? item.textContent : null;
    });

  async function choose(label: RegExp): Promise<void> {
    await eventually(() => page.getByRole("option").count()).toBeGreaterThan(0);
    // CodeMirror ignores keys in the first 75 ms of a menu.
    await page.waitForTimeout(100);
    for (let left = (await page.getByRole("option").count()) + 1; !label.test((await marked()) ?? ""); left--) {
      expect(left, `no item matches ${label}`).toBeGreaterThan(0);
      await press("ArrowDown");
    }
    await press("Enter");
  }

  const PROSEMIRROR = {
    underline: ".regraft-error",
    message: "[role=status]",
    fix: () => press("ControlOrMeta+.").then(() => choose(/./)),
  };
  const CODEMIRROR = {
    underline: ".cm-lintRange-error",
    message: ".cm-diagnosticText",
    fix: () => press("ControlOrMeta+."),
  };

  describe.each([
    ["codemirror", CODEMIRROR],
    ["prosemirror", PROSEMIRROR],
    ["tiptap", PROSEMIRROR],
  ])("%s", (editor, { underline, message, fix }) => {
    test("type, see the error, fix it and undo the fix", async () => {
      await open(editor, "json", "[1|]");
      await type(" 23");
      await eventually(() => texts(underline)).toEqual(["23"]);
      await press("Home", "F8");
      await eventually(() => texts(message)).toEqual([expect.stringMatching(/^expected .*, found 23$/)]);
      await fix();
      expect(await text()).toBe("[1, 23]");
      await eventually(() => texts(underline)).toEqual([]);
      await press("ControlOrMeta+z");
      expect(await text()).toBe("[1 23]");
      await eventually(() => texts(underline)).toEqual(["23"]);
    });

    test("complete a template and fill in its tab stops", async () => {
      await open(editor, "lua", "do\n  |\nend");
      await type("whi");
      await choose(/^while .* end/);
      expect(await selected()).not.toBe("");
      await type("1");
      await press("Tab", "Shift+Tab");
      expect(await selected()).toBe("1");
      await press("Tab");
      await type("x = 2");
      expect(await text()).toBe("do\n  while 1 do\n    x = 2\n  end\nend");
    });

    test("in a template, Tab takes the selected item, and otherwise goes to the next placeholder", async () => {
      await open(editor, "lua", "local ready\n|");
      await type("whi");
      await choose(/^while .* end/);
      await type("rea");
      await eventually(() => texts("[role=option]")).toContainEqual(expect.stringContaining("ready"));
      await page.waitForTimeout(100);
      await press("ArrowDown", "Tab", "Tab");
      await type("rea");
      await eventually(() => texts("[role=option]")).toContainEqual(expect.stringContaining("ready"));
      await page.waitForTimeout(100);
      await press("Tab");
      await type(" --");
      expect(await text()).toMatch(/while ready do\s+rea\s+end --$/);
    });

    test("a name that a fix makes up is selected, to be typed over", async () => {
      await open(editor, "lua", "local function |() end");
      await press("ControlOrMeta+.");
      await choose(/./);
      await type("go");
      expect(await text()).toMatch(/^local function go ?\(\) end$/);
    });

    test("lines are indented as they are typed", async () => {
      await open(editor, "python", "");
      await type("if a:\nb = 1\nelse:\nb = 2");
      expect(await text()).toBe("if a:\n  b = 1\nelse:\n  b = 2");
      await open(editor, "sql", "");
      await type("SELECT 1,\n1 + CASE\nWHEN 2 THEN 3\nEND\nFROM t;");
      expect(await text()).toBe("SELECT 1,\n  1 + CASE\n    WHEN 2 THEN 3\n  END\nFROM t;");
    });

    test("the selection grows and shrinks", async () => {
      await open(editor, "lua", "x = 1 + 2|3 * 4");
      await press("ControlOrMeta+i", "ControlOrMeta+i");
      expect(await selected()).toBe("23 * 4");
      await press("ControlOrMeta+u");
      expect(await selected()).toBe("23");
    });

    test("Escape closes the menu, and then Tab leaves the editor", async () => {
      await open(editor, "json", "[|]");
      await press("Control+Space");
      await eventually(marked).not.toBe(null);
      await press("Escape");
      await eventually(() => page.getByRole("listbox").count()).toBe(0);
      expect(await page.locator("[aria-activedescendant]").count()).toBe(0);
      await press("Tab");
      expect([await page.evaluate("document.activeElement.tagName"), await text()]).toEqual(["BUTTON", "[]"]);
    });

    test("markup in messages and menus stays text", async () => {
      const markupElements = () => page.locator("img[onerror], #editor b, #editor i").count();
      await open(editor, "markup", "|a b");
      await eventually(() => texts(underline)).toEqual(["b"]);
      await press("F8");
      await eventually(() => texts(message)).toEqual([expect.stringContaining(MARKUP)]);
      await press(editor === "codemirror" ? "ControlOrMeta+Shift+M" : "Alt+Enter");
      await eventually(() => texts("[role=option]")).toContainEqual(expect.stringContaining("<img"));
      expect(await markupElements()).toBe(0);

      await open(editor, "sql", "SELECT a FROM |");
      await press("Control+Space");
      await eventually(() => texts("[role=option]")).toContain("<b>t</b><i>d</i>");
      expect(await markupElements()).toBe(0);
      await page.getByText("<b>t</b>").click();
      expect(await text()).toContain("<b>t</b>");
    });

    test("a large text opens in slices, and can be edited meanwhile", async () => {
      await open(editor, "json", `[|"${"x".repeat(110_000)}"]`);
      await type("1 ");
      await eventually(() => page.locator(underline).count()).toBeGreaterThan(0);
      expect(await text()).toMatch(/^\[1 "x/);
    });
  });

  describe("CodeMirror's own parts", () => {
    test("standard themes colour the text", async () => {
      await open("codemirror", "lua", "local x");
      expect(await colourOf("local")).toBe("rgb(119, 0, 136)");
      await open("codemirror", "lua", "local x", { dark: true });
      expect(await colourOf("local")).toBe("rgb(198, 120, 221)");
    });

    test("brackets match as they were parsed, and blocks fold", async () => {
      await open("codemirror", "json", '|[\n  "]",\n  1\n]');
      expect(await texts(".cm-line:has(.cm-matchingBracket)")).toEqual(["[", "]"]);
      await page.getByTitle("Fold line", { exact: true }).first().click();
      expect(await texts(".cm-line")).toEqual(["[…]"]);
    });

    test("the quick-fix key shows a guess before it applies it", async () => {
      const guess = "local the_total_of_both = a +* b";
      await open("codemirror", "lua", `|${guess}`);
      await press("ControlOrMeta+.");
      await eventually(marked).toBe("Delete *");
      await press("Escape");
      expect([await texts("[role=option]"), await text()]).toEqual([[], guess]);
      await press("ControlOrMeta+.", "ControlOrMeta+.");
      expect([await texts("[role=option]"), await text()]).toEqual([[], "local the_total_of_both = a + b"]);

      await press("ControlOrMeta+z", "ControlOrMeta+.");
      await choose(/^Delete \+/);
      expect(await text()).toBe("local the_total_of_both = a * b");
      await press("ControlOrMeta+z", "ControlOrMeta+.");
      await page.getByRole("option", { name: "Delete *" }).click();
      expect(await text()).toBe("local the_total_of_both = a + b");

      // The error's tooltip shows the titles.
      await open("codemirror", "lua", `|${guess}`);
      await eventually(() => texts(".cm-lintRange-error")).toEqual(["*"]);
      await press("F8");
      await eventually(() => texts(".cm-diagnosticAction")).toContain("Delete `*`");
      await press("ControlOrMeta+.");
      expect(await text()).toBe("local the_total_of_both = a + b");
    });

    test("the lint panel offers the fixes to the keyboard", async () => {
      await open("codemirror", "json", "[[1 2], [3 4]]");
      await eventually(() => texts(".cm-lintRange-error")).toEqual(["2", "4"]);
      await press("ControlOrMeta+Shift+M");
      const label = await page.getByRole("button", { name: /both/ }).first().getAttribute("aria-label");
      await press(/key "(.)/.exec(label ?? "")?.[1] ?? "");
      expect(await text()).toBe("[[1, 2], [3, 4]]");
    });
  });

  describe("ProseMirror's own parts", () => {
    test("colours follow the colour scheme", async () => {
      await open("prosemirror", "lua", "local x");
      const light = await colourOf("local");
      await page.emulateMedia({ colorScheme: "dark" });
      expect([light, await colourOf("local")]).toEqual(["rgb(138, 42, 168)", "rgb(217, 162, 245)"]);
      await page.emulateMedia({ colorScheme: "light" });
    });

    test("colours follow the screen, and a print has them all", async () => {
      const lines = Array.from({ length: 400 }, (_, i) => `x = ${i} -- a comment to fill the line`);
      await open("prosemirror", "lua", `|${lines.join("\n")}`);
      const numbers = () => texts(".regraft-number");
      expect(await numbers()).not.toContain("399");
      await page.evaluate("scrollTo(0, document.body.scrollHeight)");
      await eventually(numbers).toContain("399");
      expect((await numbers()).length).toBeLessThan(200);
      const inPrint = 'dispatchEvent(new Event("beforeprint")), document.querySelectorAll(".regraft-number").length';
      expect(await page.evaluate(inPrint)).toBe(401);
      await page.evaluate('dispatchEvent(new Event("afterprint")), scrollTo(0, document.body.scrollHeight)');
      await eventually(numbers).toContain("399");
      expect((await numbers()).length).toBeLessThan(200);
    });

    test("the menu stays on the screen, and shows its marked item", async () => {
      await open("prosemirror", "sql", `${"\n".repeat(28)}${" ".repeat(55)}SELECT |`);
      await press("Control+Space", "ArrowUp");
      const [menu, item] = await Promise.all(
        [page.getByRole("listbox"), page.getByRole("option", { selected: true })].map((one) => one.boundingBox()),
      );
      expect([menu.x >= 0, menu.y >= 0, menu.x + menu.width <= 640, menu.y + menu.height <= 480]).not.toContain(false);
      expect([item.y >= menu.y, item.y + item.height <= menu.y + menu.height + 1]).not.toContain(false);
    });

    test("the fixes for a far error open at the cursor, and name its cause", async () => {
      await open("prosemirror", "lua", `if a then|\n${"  x()\n".repeat(60)}`);
      await press("Alt+Enter");
      expect((await page.getByRole("listbox").boundingBox()).y).toBeLessThan(200);
      expect(await texts("[role=status]")).toEqual([expect.stringMatching(/line 1: .*if/)]);
    });

    test.each(["light", "dark"] as const)("axe finds no fault in the %s scheme", async (colorScheme) => {
      await page.emulateMedia({ colorScheme });
      await page.addScriptTag({ path: createRequire(import.meta.url).resolve("axe-core/axe.min.js") });
      for (const key of ["Control+Space", "Alt+Enter"]) {
        await open("prosemirror", "lua", '-- note\nlocal function f() return a.b .. "c", 1 end\n| 2');
        await press(key);
        expect(await marked()).not.toBe(null);
        const faults =
          'axe.run("#editor").then(({ violations }) => violations.map(({ id, nodes }) => [id, nodes[0].html]))';
        expect(await page.evaluate(faults)).toEqual([]);
      }
      await page.emulateMedia({ colorScheme: "light" });
    });

    test("a token of a structured document can be edited", async () => {
      await open("structured", "json", '{"a": [12,  true]}\n');
      await page.getByText("12").click();
      await page.evaluate("getSelection().collapse(getSelection().focusNode, 1)");
      await type("0");
      expect(await text()).toBe('{"a": [102,  true]}\n');
    });
  });
});

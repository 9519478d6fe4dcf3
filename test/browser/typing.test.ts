// Typing key by key in Chromium: hints, menus and closing brackets must help, and never change what is typed.

import type { Page } from "playwright-core";
import { describe, expect, test } from "vitest";
import { lacksBrowser } from "../support/browser.ts";
import { keyboardOnPage } from "./keyboard.ts";

/** Each is typed without its indentation, which the editor supplies. `⌫` is Backspace. */
const PROGRAMS = {
  python: `import re
def total(rows, n):
  try:
    elsewhere = exceptions
    if n:
      print(f"{rows[0]}", re.compile(r"a+"), 'it')
  except OSError as e:
    return n
⌫"""Done."""
x = total([1], {"a": (2,)})`,
  lua: `local function sum(t, n)
  for _, v in ipairs(t) do
    if v.size > n then
      n = e
    else
      print("big", t[1], { 'a' })
    end
  end
  return n
end`,
  sql: `SELECT c.id, count(*) n
FROM customers c
  JOIN users u
  ON u.id = c.id
WHERE c."full name" LIKE 'a''b%';`,
  json: `[{"name": "a\\"b", "n": [1, 2]}, {"name": true}]`,
};

describe.skipIf(lacksBrowser("the typing tests"))("in a browser", () => {
  let page: Page;
  const { open, type, press, eventually } = keyboardOnPage((opened) => {
    page = opened;
  });

  const text = async () => (await page.evaluate<string[]>("read()"))[0];
  const ghost = () => page.evaluate(() => document.querySelector<HTMLElement>("[data-hint]")?.dataset.hint ?? null);
  const options = () => page.getByRole("option").allTextContents();
  /** Longer than CodeMirror waits before it opens a menu, and then before it takes keys. */
  const pause = () => page.waitForTimeout(220);

  describe.each([
    ["codemirror", ".cm-lintRange-error, .cm-lintPoint-error"],
    ["prosemirror", ".regraft-error"],
  ])("%s", (editor, underline) => {
    const underlines = () => page.locator(underline).count();

    test.each(Object.entries(PROGRAMS))(
      "a program in %s comes out as typed, without an error",
      async (name, program) => {
        await open(editor, name, "");
        for (const [i, line] of program.split("\n").entries()) {
          if (i > 0) await press("Enter");
          const isLeft = name === "python" && /^(⌫|x =)/.test(line);
          while (isLeft && / $/.test(await text())) await press("Backspace");
          await type(line.trim().replace("⌫", ""));
          await pause();
          expect(await underlines(), line).toBe(0);
        }
        expect(await text()).toBe(program.replace("⌫", ""));
      },
    );

    test("unfinished text is a hint until the cursor leaves, and other errors stay", async () => {
      await open(editor, "lua", "x = = 1\n|\nlocal y");
      await type("if a ");
      await eventually(ghost).toBe("then ↵ end");
      await pause();
      expect(await underlines()).toBe(1);
      await press("ArrowDown");
      await eventually(underlines).toBe(2);
      expect(await ghost()).toBe(null);
    });

    test("a key accepts the hint, and its holes are filled in turn", async () => {
      await open(editor, "python", "");
      await type("for x ");
      await eventually(ghost).toBe("in ‹iterable›: ↵ ‹body›");
      await press("Tab");
      await type("xs");
      await press("Escape");
      expect(await text()).toMatch(/^for x in xs:\n +$/);
    });

    test("the hint stands after the closers that the editor wrote", async () => {
      await open(editor, "python", "");
      await type('if f("a');
      await eventually(ghost).toBe(": ↵ ‹body›");
      await pause();
      expect(await underlines()).toBe(0);
      await press("Backspace");
      await press("Backspace");
      await type("1 +");
      await pause();
      expect([await text(), await underlines()]).toEqual(["if f(1 +)", 0]);
    });

    test("an empty editor shows no error, and one that is left shows its own", async () => {
      await open(editor, "json", "");
      await pause();
      expect([await underlines(), await ghost()]).toEqual([0, null]);
      await type("tr");
      await eventually(ghost).toBe("ue");
      await page.getByRole("button", { name: "Next" }).focus();
      await eventually(underlines).toBe(1);
    });

    test("the menu opens after a dot, also with names that arrive late", async () => {
      await open(editor, "sql", "SELECT | FROM users u");
      await type("u.");
      await eventually(options).toEqual(["ida column name", "emaila column name"]);
      await pause();
      await press("Tab");
      await type(", late.");
      await eventually(options).toEqual(["arriveda column name"]);
      await pause();
      await press("Tab");
      expect(await text()).toBe("SELECT u.id, late.arrived FROM users u");
    });

    test("a word that is valid has nothing marked, and Tab takes the first item", async () => {
      await open(editor, "python", "");
      await type("prin");
      await eventually(options).toEqual(["printa built-in function"]);
      await pause();
      expect([await page.locator("[role=option][aria-selected=true]").count(), await ghost()]).toEqual([0, "t"]);
      await press("Tab");
      expect(await text()).toBe("print");
    });
  });

  test("ProseMirror toggles comments and indents with Tab, until Escape lets the focus out", async () => {
    await open("prosemirror", "lua", "|a()\nb()");
    await press("Shift+ArrowDown");
    await press("Shift+End");
    await eventually(() => page.evaluate("view.state.selection.to")).toBe(8);
    await press("Tab");
    await press("ControlOrMeta+/");
    expect(await text()).toBe("  -- a()\n  -- b()");
    await press("ControlOrMeta+/");
    await press("Shift+Tab");
    expect(await text()).toBe("a()\nb()");
    await press("Escape");
    await press("Tab");
    expect([await page.evaluate("document.activeElement.tagName"), await text()]).toEqual(["BUTTON", "a()\nb()"]);
  });
});

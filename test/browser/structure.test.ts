// The structured editor in Chromium, by keyboard and by mouse. `«»` marks the selection, and `|` a cursor.

import { createServer } from "node:http";
import axe from "axe-core";
import type { Browser, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { buildSite } from "../../demo/src/server/site.ts";
import { lacksBrowser, launchBrowser, openPage, type Site, servePage } from "../support/browser.ts";

let browser: Browser;
let site: Site;
let page: Page;
let errors: string[];

const eventually = (read) => expect.poll(read, { timeout: 6_000 });
const shows = (text: string) => eventually(() => page.evaluate("read()")).toBe(text);
const start = (name: string, text?: string, options = {}) =>
  page.evaluate(([...args]) => editors.alone(...args), [name, text, options]);
const token = (text: string, where = page) => where.locator(".regraft-token").getByText(text, { exact: true }).first();
const option = (name: string) => page.getByRole("option", { name }).first();
const heard = () => eventually(() => page.locator(".regraft-speech").textContent());

/** Keys are separated by spaces. What is in quotes is typed. */
async function keys(script: string): Promise<void> {
  for (const [key, typed] of script.matchAll(/'([^']*)'|\S+/g)) {
    if (typed === undefined) await page.keyboard.press(key);
    else await page.keyboard.type(typed);
  }
}

async function faultsOf(where: Page, selector: string): Promise<string[]> {
  await where.evaluate(axe.source);
  const { violations } = await where.evaluate(`axe.run(${JSON.stringify(selector)})`);
  return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}

describe.skipIf(lacksBrowser("the tests of the structured editor"))("the structured editor", () => {
  beforeAll(async () => {
    [browser, site] = await Promise.all([launchBrowser(), servePage('import "./test/browser/structure-page.ts";')]);
    ({ page, errors } = await openPage(browser, site.url, { permissions: ["clipboard-read", "clipboard-write"] }));
    page.setDefaultTimeout(15_000);
  });
  afterEach(() => expect(errors.splice(0)).toEqual([]));
  afterAll(() => Promise.all([browser.close(), site.close()]));

  test.each([false, true])("builds a filter by keyboard alone (strict: %s)", async (strict) => {
    await start("filter", undefined, { strict });
    await shows("«‹condition›»");
    await keys("Enter ArrowDown ArrowDown ArrowDown ArrowDown ArrowDown ArrowDown");
    await option("field > value").click();
    await shows("«‹field›» > ‹value›");
    await heard().toBe("field hole, 1 of 2, in comparison");
    await keys("'ag' Enter");
    await shows("age > «‹value›»");
    await keys("'18' Alt+ArrowUp Alt+ArrowUp");
    await heard().toBe("comparison: age > 18");
    await keys("Enter 'and' Enter");
    await shows("age > 18 AND «‹condition›»");
    await keys(`${strict ? "'=' Enter" : "Enter"} 'city' Tab '"Ely"'`);
    await shows('age > 18 AND city = "Ely"|');
    expect(await page.evaluate("editor.isFinished")).toBe(true);
    await keys("Tab");
    expect(await page.evaluate("document.activeElement.className")).toBe("regraft-add");
  });

  test("builds a query by mouse, with the schema's names", async () => {
    await start("sql");
    await page.locator(".regraft-hole").click();
    await option("SELECT result column").click();
    await page.getByRole("button", { name: "Add at the end" }).click();
    await option("FROM table").click();
    await option("trees").click();
    await page.locator(".regraft-hole").click();
    await option("height").click();
    await shows("SELECT «height» FROM trees");
    await token("FROM").click();
    await option("WHERE condition").click();
    await option("expression = expression").click();
    await option("variety").click();
    await option("a string").click();
    await page.keyboard.type("Cox");
    await token("=").click();
    await option("LIKE").click();
    await shows("SELECT height FROM trees WHERE variety «LIKE» 'Cox'");
  });

  test("types freely through broken text, and a second click sets the cursor", async () => {
    await start("python", "");
    await keys("'def f(a):' Enter 'return a > 1' Backspace Backspace Backspace '< (2'");
    await shows("def f(a):\n    return a < (2|");
    await eventually(() => page.locator(".regraft-missing").textContent()).toBe(")");
    expect(await page.locator(".regraft-error").count()).toBe(0);
    await keys("Tab");
    await shows("def f(a):\n    return a < (2)|");
    await token("2").click();
    await shows("def f(a):\n    return a < («2»)");
    await token("2").click({ position: { x: 1, y: 5 } });
    await keys("'1'");
    await shows("def f(a):\n    return a < (1|2)");
  });

  test("menus are searched by typing, and a paste keeps its meaning", async () => {
    await start("filter", 'city = "a"');
    await token('"a"').click();
    await keys("'Ely' Enter Control+Space 'or' Enter");
    await shows('city = "Ely" OR «‹condition›»');
    await keys("Escape Alt+ArrowUp ControlOrMeta+c Enter 'and' Enter ControlOrMeta+v");
    await shows('(city = "Ely" OR ‹condition›) AND («city = "Ely" OR ‹condition›»)');
  });

  test.each([
    ["steps", undefined, '# all\nrun a;\nstage b {\n  run "x" + (a);\n  stage c {\n    run [a, b];\n  }\n}\nrun c;'],
    ["steps", "", "run a;\nrun b;"],
    ["filter", undefined, "age > 1\nAND city = 2"],
    ["lua", undefined, "local n = 1\nif n then\n  f(g(n))\n  n = p\nelse\n  n = 2\nend\nreturn n"],
  ])("a %s text that is typed into %j arrives whole, and indented", async (name, text, typed) => {
    await start(name, text);
    await page.keyboard.type(typed.replace(/^ +/gm, ""));
    await shows(`${typed}|`);
  });

  const ASK = "End Alt+ArrowUp Alt+ArrowUp Enter";
  test.each([
    ["steps", "run a;", "End Enter 'run b;'", "run a;\nrun b;|"],
    ["steps", "run a;", "End Control+Space ' run b;'", "run a; run b;|"],
    ["filter", "age > 1", `${ASK} 'AND city = 2'`, "age > 1 AND city = 2|"],
    ["filter", "age > 1", `${ASK} 'xyz'`, "age > 1 xyz|"],
    ["filter", "age > 1", `${ASK} 'AN' ArrowLeft`, "age > 1 A|N"],
    ["filter", "age > 1", `${ASK} 'AND' Shift+Enter`, "age > 1 AND\n|"],
    ["filter", "age > 1", `${ASK} 'an' Tab`, "age > 1 AND «‹condition›»"],
    ["filter", "age > 1", `${ASK} 'an' Escape`, "«age > 1»"],
    ["filter", "age > 1", "End Alt+ArrowUp ' OR'", "age > 1 OR|"],
    ["sql", "SELECT * FROM ‹table›", "'tre' Enter ';'", "SELECT * FROM trees;|"],
    ["sql", "SELECT * FROM ‹table›", "'trees' Enter 'LIMIT 1'", /^SELECT \* FROM trees\n *LIMIT 1\|$/],
    ["steps", "run ‹value›;", `'"x";' Enter 'run b;'`, 'run "x";\nrun b;|'],
    ["steps", "run ‹value›;", "'a' Enter 'run b;'", "run a;\nrun b;|"],
    ["steps", "run (‹value›) + c;", "'((a))'", "run (((a))|) + c;"],
    ["steps", "run (‹value›);", "'(a));'", "run ((a));|"],
    ["steps", "run ‹value›;", "Enter '+' Enter", "run «‹value›» + ‹value›;"],
  ])("no keystroke is lost or doubled in %s %j: %s", async (name, text, script, expected) => {
    await start(name, text);
    await keys(script);
    await (typeof expected === "string"
      ? shows(expected)
      : eventually(() => page.evaluate("read()")).toMatch(expected));
  });

  test("a search is written into the text when a click leaves the menu", async () => {
    for (const click of [() => page.mouse.click(900, 600), () => token("age").click()]) {
      await start("filter", "age > 1");
      await keys(`${ASK} 'OR'`);
      await click();
      await eventually(() => page.evaluate("editor.text")).toBe("age > 1 OR");
    }
    await start("filter", "age > 1");
    await token(">").click();
    await keys("'OR city'");
    await shows("age > 1 OR city|");
  });

  test.each([
    ["Enter", "SELECT * FROM tr\n"],
    ["ArrowDown Tab", "SELECT * FROM trees"],
    ["ArrowDown Enter", "SELECT * FROM trees"],
  ])("a suggestion for free text is taken only on request: %s", async (script, expected) => {
    await start("sql", "");
    await keys("'SELECT * FROM tr'");
    await option("trees").waitFor();
    await keys(script);
    await eventually(() => page.evaluate("editor.text.replace(/ +$/, '')")).toBe(expected);
  });

  test("a strict editor keeps a search that matches nothing", async () => {
    await start("filter", "age > 1", { strict: true });
    await keys(`${ASK} 'orr' Enter Backspace Enter`);
    await shows("age > 1 OR «‹condition›»");
  });

  test("a menu lists what fills a hole first, and what deletes last", async () => {
    await start("lua", "f(1, ‹argument›)");
    await keys("Enter");
    const kinds = await page.getByRole("option").evaluateAll((all) => all.map(({ dataset }) => dataset.kind));
    expect(kinds.lastIndexOf("fill")).toBe(kinds.filter((kind) => kind === "fill").length - 1);
    expect(kinds.indexOf("remove")).toBe(kinds.length - 1);
  });

  test("a strict editor refuses all but names and values", async () => {
    await start("filter", "age > 1", { strict: true });
    await keys("End '8 ' Escape");
    await shows("age > 18|");
    await keys("Backspace Backspace");
    await shows("age > «‹value›»");
    await keys("Escape ArrowLeft Backspace Backspace");
    await shows("age > |‹value›");
    await heard().toContain("Only names and values");
    await start("filter", 'age > "a"', { strict: true });
    await keys("End Backspace");
    await shows('age > «"a"»');
  });

  test("deletes to a hole, and undoes one choice in one step", async () => {
    await start("filter", "age > 1 AND (city = 2 OR age < 9)");
    await token("city").click();
    await keys("Escape Alt+ArrowUp Backspace");
    await shows("age > 1 AND («‹condition›» OR age < 9)");
    await keys("Backspace");
    await shows("age > 1 AND (|age < 9)");
    await keys("ControlOrMeta+z");
    await shows("age > 1 AND («‹condition›» OR age < 9)");
    await keys("ControlOrMeta+z Alt+ArrowRight Alt+ArrowRight Shift+Alt+ArrowUp");
    await shows("age > 1 AND («age < 9» OR city = 2)");
    await keys("ControlOrMeta+z ControlOrMeta+Shift+z");
    await shows("age > 1 AND («age < 9» OR city = 2)");
  });

  test("drags a node to a place in a list, and into a hole", async () => {
    const drag = async (from, to, share) => {
      const [source, target] = [await from.boundingBox(), await to.boundingBox()];
      await page.mouse.move(source.x + 3, source.y + 8);
      await page.mouse.down();
      await page.mouse.move(target.x + target.width * share, target.y + 8, { steps: 3 });
      await page.mouse.up();
    };
    await start("filter", "age > 1 AND city = 2 AND age < 9");
    await drag(token(">"), token("9"), 1);
    await shows("city = 2 AND age < 9 AND «age > 1»");
    await start("lua", "local a = 1\nif a then\n  ‹statement›\nend");
    await drag(token("local"), page.locator(".regraft-hole"), 0.5);
    await shows("if a then\n  «local a = 1»\nend");
  });

  test("copies and pastes plain text, and draws markup as text", async () => {
    await start("filter", 'age = "<img src=x>" OR ‹condition›');
    await token("=").click();
    await keys("Escape Alt+ArrowUp ControlOrMeta+c Tab ControlOrMeta+v");
    await shows('age = "<img src=x>" OR «age = "<img src=x>"»');
    expect(await page.evaluate("navigator.clipboard.read().then(([item]) => item.types)")).toEqual(["text/plain"]);
    await token("age").click();
    await option("<b>x</b>").waitFor();
    expect(await page.locator("#editor img:not(.ProseMirror-separator), #editor b").count()).toBe(0);
  });

  test("a widget stands for a node or its hole, keeps the focus, and gives way to the cursor", async () => {
    await start("filter", "‹field› > 1", { widgets: true });
    await keys("Enter");
    await keys("ArrowDown ArrowDown");
    await shows("«city» > 1");
    await keys("Escape ArrowRight Backspace");
    await shows("cit| > 1");
    expect(await page.locator("select").count()).toBe(0);
    await keys("'y' End");
    await eventually(() => page.locator("select").inputValue()).toBe("city");
  });

  test("leaves a composition alone, and takes it as one change", async () => {
    await start("filter", "‹field› > 1");
    const input = await page.context().newCDPSession(page);
    const compose = (text) =>
      input.send("Input.imeSetComposition", { text, selectionStart: text.length, selectionEnd: text.length });
    await compose("n");
    await compose("ne");
    await page.evaluate("globalThis.composed = getSelection().focusNode");
    await compose("ねん");
    expect(await page.evaluate("editor.view.composing && composed === getSelection().focusNode")).toBe(true);
    await input.send("Input.insertText", { text: "年齢" });
    await shows("年齢| > 1");
    await keys("ControlOrMeta+z");
    await shows("«‹field›» > 1");
  });

  test("draws boxes only around the screen of a long text", async () => {
    await start("lua", "f(a + 1)\n".repeat(2000));
    await keys("ControlOrMeta+End 'g(b)'");
    await eventually(() => page.locator(".regraft-box").last().textContent()).toBe("(b)");
    expect(await page.locator(".regraft-box").count()).toBeLessThan(1000);
    expect(await page.evaluate("read()")).toBe(`${"f(a + 1)\n".repeat(2000)}g(b)|`);
    await page.evaluate("scrollTo(0, 0)");
    await eventually(async () => (await page.locator(".regraft-box").first().boundingBox())?.y).toBeLessThan(50);
  });

  test("is a node of a Tiptap document, which holds its text and undoes", async () => {
    await page.evaluate("editors.tiptap('age > ‹value›')");
    await page.locator(".regraft-hole").click();
    await keys("'18' ArrowDown '!'");
    await shows("above / age > 18 / !below");
    await keys("ArrowUp");
    await eventually(() => page.evaluate("document.activeElement.ariaLabel")).toBe("Filter");
    await keys("ControlOrMeta+z ControlOrMeta+z");
    await shows("above / age > ‹value› / below");
    expect(await page.locator(".regraft-hole").count()).toBe(1);
  });

  test.each(["light", "dark"] as const)("passes axe with its menu open, in %s", async (colorScheme) => {
    await page.emulateMedia({ colorScheme });
    await start("sql", "SELECT a, 'b', 1 FROM t WHERE ‹condition› -- note");
    await keys("Enter");
    expect(await faultsOf(page, "#editor")).toEqual([]);
  });

  test("the Builder page filters rows, and two people who fill one hole get a conflict", async () => {
    const server = createServer(await buildSite());
    await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
    const builder = await browser.newPage({ viewport: { width: 1440, height: 1200 } });
    builder.on("pageerror", (error) => errors.push(error.message));
    try {
      await builder.goto(`http://127.0.0.1:${server.address().port}/builder.html`);
      await builder.getByLabel("Date").fill("2020-01-01");
      await eventually(() => builder.locator("#filter-rows tr").count()).toBe(1);

      const [left, right] = ["left", "right"].map((side) => builder.locator(`#pair-${side}`));
      await builder.getByLabel("Connected").uncheck();
      for (const [side, value] of [
        [left, "18"],
        [right, "21"],
      ] as const) {
        await side.locator(".regraft-hole").click();
        await builder.keyboard.type(value);
      }
      await builder.getByLabel("Connected").check();
      await eventually(() => left.locator(".regraft-peer").getAttribute("data-name")).toBe("Right");
      await eventually(async () => (await left.locator(".regraft-sides span").allTextContents()).sort()).toEqual([
        "18",
        "21",
      ]);
      await left.getByRole("group", { name: "Conflict" }).getByRole("button", { name: "21" }).click();
      await token("21", right).waitFor();
      await eventually(() => builder.locator(".regraft-conflict").count()).toBe(0);
      expect(await faultsOf(builder, "body")).toEqual([]);
    } finally {
      await builder.close();
      server.close();
    }
  });
});

// Two pages of real Chromium, each with an editor, in one room of a real server.
import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import type { Browser } from "playwright-core";
import { type CollaborationServer, startServer } from "regraft/server";
import { afterAll, afterEach, beforeAll, describe, test } from "vitest";
import { prosemirrorToYXmlFragment } from "y-prosemirror";
import { lacksBrowser, launchBrowser, openPage, servePage } from "../support/browser.ts";
import { cleanUp, joinRoom, onCleanUp, until } from "../support/collaboration.ts";
import { code, paragraph, quote, richText } from "../support/prosemirror.ts";

const JOIN = `
  import { HocuspocusProvider } from "@hocuspocus/provider";
  import { json } from "regraft/languages/json";
  import { bindCodeBlocks, bindText, repairOrigin } from "regraft/yjs";
  import * as Y from "yjs";
  const { url, room, name, repair } = Object.fromEntries(new URLSearchParams(location.search));
  const doc = new Y.Doc();
  doc.clientID = name.charCodeAt(0); // It orders concurrent text.
  const provider = new HocuspocusProvider({ url, name: room, document: doc, delay: 20, minDelay: 20 });
  provider.setAwarenessField("user", { name, color: "#336699" });
  const parent = document.querySelector("#editor");
  Object.assign(window, { provider, doc });`;

const PROSEMIRROR = `${JOIN}
  import "regraft/prosemirror.css";
  import "prosemirror-view/style/prosemirror.css";
  import { keymap } from "prosemirror-keymap";
  import { EditorState, TextSelection } from "prosemirror-state";
  import { EditorView } from "prosemirror-view";
  import { codeBlockPlugin, codeBlocks } from "regraft/prosemirror";
  import { mergeRepairPlugin } from "regraft/yjs/prosemirror";
  import { undo, yCursorPlugin, ySyncPlugin, yUndoPlugin, yUndoPluginKey } from "y-prosemirror";
  import { schema } from "./test/support/prosemirror.ts";
  const fragment = doc.getXmlFragment("prosemirror");
  const languages = { json };
  const bound = bindCodeBlocks(fragment, languages, { repair, author: name });
  const plugins = [
    ySyncPlugin(fragment), yCursorPlugin(provider.awareness), yUndoPlugin({ trackedOrigins: [repairOrigin] }),
    keymap({ "Mod-z": undo }), codeBlockPlugin({ languages }), mergeRepairPlugin(bound),
  ];
  const view = new EditorView(parent, { state: EditorState.create({ schema, plugins }) });
  const blocks = () => codeBlocks(view.state);
  const text = () => blocks().at(-1)?.node.textContent;
  function moveTo(offset) {
    view.dispatch(view.state.tr.setSelection(TextSelection.create(view.state.doc, blocks().at(-1).start + offset)));
    view.focus();
  }
  Object.assign(window, { blocks, text, moveTo, undoManager: yUndoPluginKey.getState(view.state).undoManager });`;

const CODEMIRROR = `${JOIN}
  import { EditorView, keymap } from "@codemirror/view";
  import { languageSupport } from "regraft/codemirror";
  import { mergeRepairExtension } from "regraft/yjs/codemirror";
  import { yCollab, yUndoManagerKeymap } from "y-codemirror.next";
  const shared = doc.getText("code");
  const undoManager = new Y.UndoManager(shared, { trackedOrigins: new Set([repairOrigin]) });
  const view = new EditorView({ parent, extensions: [
    yCollab(shared, provider.awareness, { undoManager }), keymap.of(yUndoManagerKeymap),
    languageSupport(json), mergeRepairExtension(bindText(shared, json, { repair, author: name })),
  ] });
  function moveTo(anchor) {
    view.dispatch({ selection: { anchor } });
    view.focus();
  }
  Object.assign(window, { undoManager, text: () => view.state.doc.toString(), moveTo });`;

const START = '{"n": 0, "tags": []}';
const CLASHED = '{"n": 0, "tags": ["a""b"]}';
const MENDED = '{"n": 0, "tags": ["a", "b"]}';
const BUTTON = ".regraft-merge-repair";

const EDITORS = {
  ProseMirror: {
    source: PROSEMIRROR,
    cursor: ".ProseMirror-yjs-cursor",
    fixKeys: ["Control+.", "Enter"],
    seed: (doc) =>
      prosemirrorToYXmlFragment(
        richText(code("json", "[true 1]"), paragraph("Between"), quote(paragraph("Quoted"), code("json", START))),
        doc.getXmlFragment("prosemirror"),
      ),
  },
  CodeMirror: {
    source: CODEMIRROR,
    cursor: ".cm-ySelectionCaret",
    fixKeys: ["Control+."],
    seed: (doc) => doc.getText("code").insert(0, START),
  },
};

describe.skipIf(lacksBrowser("the tests of shared editors"))("in Chromium", () => {
  let browser: Browser;
  let server: CollaborationServer;
  const sites = {};
  /** A browser's processes are slow to start, so each of the two people keeps a page for all the tests. */
  const tabs = {};
  beforeAll(async () => {
    browser = await launchBrowser();
    server = await startServer({ port: 0, database: ":memory:" });
    for (const [name, { source }] of Object.entries(EDITORS)) sites[name] = await servePage(source);
  });
  afterEach(cleanUp);
  afterAll(async () => {
    await browser?.close();
    await Promise.all([server, ...Object.values(sites)].map((one) => one?.close()));
  });

  async function openRoom(editor, repair) {
    const room = randomUUID();
    const seeder = await joinRoom(server.url, room);
    EDITORS[editor].seed(seeder.doc);
    const open = async (name) => {
      const query = new URLSearchParams({ url: server.url, room, name, repair });
      const address = `${sites[editor].url}?${query}`;
      await tabs[name]?.page.goto(address);
      tabs[name] ??= await openPage(browser, address);
      const { page, errors } = tabs[name];
      onCleanUp(() => assert.deepEqual(errors.splice(0), []));
      return page;
    };
    const pages = await Promise.all(["A", "B"].map(open));
    await allRead(pages, START);
    return pages;
  }

  async function allRead(pages, expected) {
    const read = () => Promise.all(pages.map((page) => page.evaluate("text()")));
    const waits = pages.map((page) => page.waitForFunction((wanted) => text() === wanted, expected, { polling: 20 }));
    await Promise.allSettled(waits);
    assert.deepEqual(
      await read(),
      pages.map(() => expected),
    );
  }

  async function typeAfter(page, before, keys) {
    await page.evaluate((before) => moveTo(text().indexOf(before) + before.length), before);
    await page.keyboard.type(keys);
  }

  /** Each does their part offline, and then has all that the other did. */
  async function apart(pages, work) {
    for (const page of pages) {
      await page.evaluate("provider.disconnect()");
      await page.waitForFunction("provider.configuration.websocketProvider.status === 'disconnected'");
    }
    for (const [i, page] of pages.entries()) await work(page, i);
    for (const page of pages) await page.evaluate("provider.connect()");
    await inStep(pages);
  }

  async function inStep(pages) {
    const clocks = (page) =>
      page.evaluate(
        "[...doc.store.clients].map(([id, all]) => [id, all.at(-1).id.clock + all.at(-1).length]).sort().join()",
      );
    await until(async () => new Set(await Promise.all(pages.map(clocks))).size === 1);
  }

  const clash = (pages) => apart(pages, (page, i) => typeAfter(page, "[", ['"a"', '"b"'][i]));

  describe.each(Object.keys(EDITORS))("%s", (editor) => {
    test("auto mends a clash once, shows the other's cursor, and leaves unfinished typing", async () => {
      const [a, b] = await openRoom(editor, "auto");
      await clash([a, b]);
      await allRead([a, b], MENDED);
      for (const page of [a, b]) await page.getByRole("status").getByText("Merged A and B: Insert").waitFor();
      await typeAfter(a, "0", ", tr");
      await allRead([a, b], MENDED.replace("0", "0, tr"));
      assert.match(await b.locator(EDITORS[editor].cursor).textContent(), /A/);
      assert.equal(await b.locator(BUTTON).count(), 0);
    });

    test("a button that both press lands once, outlives remote typing, and can be undone", async () => {
      const [a, b] = await openRoom(editor, "suggest");
      await clash([a, b]);
      await allRead([a, b], CLASHED);
      assert.equal(await b.locator(BUTTON).textContent(), "Insert ,");
      await b.evaluate((selector) => {
        window.counts = new Set();
        doc.on("update", () => counts.add(document.querySelectorAll(selector).length));
      }, BUTTON);
      await typeAfter(a, "0", ".5");
      await allRead([a, b], CLASHED.replace("0", "0.5"));
      assert.deepEqual(await b.evaluate("[...counts]"), [1]);
      await b.evaluate("undoManager.stopCapturing()");
      await apart([a, b], (page) => page.click(BUTTON));
      await allRead([a, b], MENDED.replace("0", "0.5"));
      await b.keyboard.press("Control+z");
      await allRead([a, b], CLASHED.replace("0", "0.5"));
      for (const page of [a, b]) assert.equal(await page.locator(BUTTON).count(), 0);
    });

    test("a conflict in valid text offers both values, and opposite choices keep one", async () => {
      const pages = await openRoom(editor, "auto");
      await apart(pages, async (page, i) => {
        await typeAfter(page, "0", "");
        await page.keyboard.press("Backspace");
        await page.keyboard.type(["60", "45"][i]);
      });
      await allRead(pages, START.replace("0", "6045"));
      await pages[1].locator(BUTTON).first().waitFor();
      assert.deepEqual(await pages[1].locator(BUTTON).allTextContents(), ["A: 60", "Mine: 45"]);
      await apart(pages, (page) => page.getByRole("button", { name: /^Mine/ }).click());
      await allRead(pages, START.replace("0", "45"));
    });

    test("the key for fixes takes the suggestion, and it lands once", async () => {
      const pages = await openRoom(editor, "suggest");
      await clash(pages);
      await apart(pages, async (page) => {
        await typeAfter(page, '"a"', "");
        for (const key of EDITORS[editor].fixKeys) await page.keyboard.press(key);
        await allRead([page], MENDED);
      });
      await allRead(pages, MENDED);
    });
  });

  test("a remote edit keeps ProseMirror's decorations, and reparses a part of its own block only", async () => {
    const [a, b] = await openRoom("ProseMirror", "auto");
    await b.evaluate(
      "window.before = blocks(), window.marks = [...document.querySelector('pre').querySelectorAll('span')], 0",
    );
    await typeAfter(a, "[", "12");
    await allRead([a, b], START.replace("[", "[12"));
    assert.ok(await b.evaluate("blocks()[0].state.document === before[0].state.document"));
    assert.ok(await b.evaluate("marks.length > 0 && marks.every((mark) => mark.isConnected)"));
    assert.deepEqual(await b.locator(".regraft-error").allTextContents(), ["1"]);
    assert.deepEqual(await b.locator("blockquote .regraft-number").allTextContents(), ["0", "12"]);
    const steps = await b.evaluate("blocks()[1].state.document.reparse.steps");
    assert.ok(steps.length > 0 && steps.every(({ from }) => from >= START.indexOf("[")), JSON.stringify(steps));
  });
});

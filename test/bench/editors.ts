// The whole cost of a keystroke in both editors: real key presses in Chromium, and its own count of main-thread time.

import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import type { Browser } from "playwright-core";
import { findChromium, launchBrowser, openPage, servePage } from "../support/browser.ts";
import { type Run, type Section, Unavailable } from "./benchmark.ts";
import { median, sizeName } from "./measure.ts";

/** Most of their beginnings are errors. */
const TYPED = { json: '"note": [1, true, "x"], ', python: "rows = sorted(rows) + [1]" };
/** Longer than CodeMirror waits before it asks for completions. */
const PAUSE_MS = 120;

interface Setting {
  readonly editor: "codemirror" | "prosemirror" | "structure";
  readonly mode: "none" | "lezer" | "regraft";
  readonly language: "json" | "python";
  /** Characters for CodeMirror, code blocks for ProseMirror, and lines for the structured editor. */
  readonly size: number;
}

async function typeIn(browser: Browser, url: string, { editor, mode, language, size }: Setting, quick: boolean) {
  const { page, errors } = await openPage(browser, url);
  await page.evaluate(`editors.${editor}("${mode}", "${language}", ${size}).then((one) => (globalThis.opened = one))`);
  const text = TYPED[language];
  const length = await page.evaluate<number>("opened.length()");
  if (!quick) {
    await page.keyboard.type(text);
    for (const _ of text) await page.keyboard.press("Backspace");
  }
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("Performance.enable", { timeDomain: "threadTicks" });
  const clock = async () => {
    const { metrics } = await devtools.send("Performance.getMetrics");
    return 1000 * (metrics.find(({ name }) => name === "TaskDuration")?.value ?? Number.NaN);
  };
  const times: number[] = [];
  await sleep(300);
  for (const key of text) {
    const before = await clock();
    await page.keyboard.type(key);
    await sleep(PAUSE_MS);
    times.push((await clock()) - before);
  }
  assert.deepEqual(await page.evaluate("[opened.length(), opened.errors()]"), [length + text.length, 0]);
  const reparsed = await page.evaluate<number | undefined>("opened.reparsed?.()");
  assert.deepEqual(errors, []);
  await page.close();
  return { times: [median(times), Math.max(...times)], reparsed };
}

const MODE_NAMES = { none: "none", lezer: "CodeMirror's own (Lezer)", regraft: "Regraft" };

export default async function ({ quick }: Run): Promise<Section[]> {
  if (!findChromium()) throw new Unavailable("needs a browser: put chromium on PATH, or set CHROMIUM to its file");
  const site = await servePage('import "./test/bench/editors-page.ts";', "test/bench/tsconfig.json");
  const browser = await launchBrowser();
  try {
    const [large, manyBlocks] = quick ? [150_000, 20] : [1_000_000, 200];
    const codemirror = [];
    for (const [language, mode, size] of [
      ["json", "none", large],
      ["json", "lezer", large],
      ["json", "regraft", large],
      ["json", "regraft", 10_000],
      ["python", "lezer", large],
      ["python", "regraft", large],
      ["python", "regraft", 10_000],
    ] as const) {
      const { times } = await typeIn(browser, site.url, { editor: "codemirror", mode, language, size }, quick);
      codemirror.push([`${language === "json" ? "JSON" : "Python"}, ${sizeName(size)}`, MODE_NAMES[mode], ...times]);
    }
    const prosemirror = [];
    for (const [mode, size] of [
      ["none", manyBlocks],
      ["regraft", manyBlocks],
      ["regraft", 2],
    ] as const) {
      const setting = { editor: "prosemirror", mode, language: "python", size } as const;
      const { times, reparsed } = await typeIn(browser, site.url, setting, quick);
      prosemirror.push([`${size}`, MODE_NAMES[mode], `${reparsed}`, ...times]);
    }
    const structure = [];
    for (const [mode, name] of [
      ["none", "a plain code block"],
      ["regraft", "the structured editor"],
    ] as const) {
      const setting = { editor: "structure", mode, language: "python", size: 2000 } as const;
      structure.push([name, ...(await typeIn(browser, site.url, setting, quick)).times]);
    }
    const timeColumns = ["Median (ms)", "Worst (ms)"];
    return [
      {
        title: "A keystroke in an editor",
        method: `One line is typed into the middle of a generated, fully parsed text in Chromium ${browser.version()}, \
with real key presses ${PAUSE_MS} ms apart, after typing and erasing it once. The line is broken for most of that time. \
Each figure is the processor time of the page's main thread from one key to the next: input, parsing, highlighting, \
completion, layout and paint.`,
        tables: [
          {
            caption:
              "CodeMirror with `basicSetup`. Its own modes report no errors, and its JSON mode has no completion.",
            columns: ["Text", "Language support", ...timeColumns],
            rows: codemirror,
          },
          {
            caption:
              "ProseMirror, with a paragraph before each block of 14 lines of Python. The browser draws every block.",
            columns: ["Code blocks", "Plugin", "Blocks reparsed", ...timeColumns],
            rows: prosemirror,
          },
          { caption: "2,000 lines of Python as one text.", columns: ["Editor", ...timeColumns], rows: structure },
        ],
      },
    ];
  } finally {
    await browser.close();
    await site.close();
  }
}

// The whole cost of a keystroke in the editors: real key presses in Chromium, and its own count of main-thread time.

import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import type { Browser, Page } from "playwright-core";
import { findChromium, launchBrowser, openPage, servePage } from "../support/browser.ts";
import { type Cell, type Headline, type Run, type Section, Unavailable } from "./benchmark.ts";
import { largeText } from "./input/corpus.ts";
import { median, ratio, sizeName } from "./measure.ts";

/** Most of their beginnings are errors. */
const TYPED = { json: '"note": [1, true, "x"], ', python: "rows = sorted(rows) + [1]" };
/** Longer than CodeMirror waits before it asks for completions. */
const PAUSE_MS = 120;
/** Longer than the editors wait before they show errors. */
const REST_MS = 350;
const BEFORE_TYPING_MS = 1000;
const OPENINGS = 5;

const LANGUAGE_NAMES = { json: "JSON", python: "Python", lua: "Lua" };
const MODE_NAMES = { none: "none", lezer: "CodeMirror's own (Lezer)", regraft: "Regraft" };

interface Setting {
  readonly editor: "codemirror" | "prosemirror" | "structure";
  readonly mode: keyof typeof MODE_NAMES;
  readonly language: keyof typeof TYPED;
  /** Characters for CodeMirror, code blocks for ProseMirror, and lines for the structured editor. */
  readonly size: number;
}

interface Bench {
  readonly browser: Browser;
  readonly url: string;
  readonly quick: boolean;
}

/** Returns the milliseconds of processor time that the page's main thread spends during an action. */
type Stopwatch = (action: () => Promise<unknown>) => Promise<number>;

async function inPage<T>({ browser, url }: Bench, use: (page: Page, timeOf: Stopwatch) => Promise<T>): Promise<T> {
  const { page, errors } = await openPage(browser, url);
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("Performance.enable", { timeDomain: "threadTicks" });
  const clock = async () => {
    const { metrics } = await devtools.send("Performance.getMetrics");
    return 1000 * (metrics.find(({ name }) => name === "TaskDuration")?.value ?? Number.NaN);
  };
  const result = await use(page, async (action) => {
    const before = await clock();
    await action();
    return (await clock()) - before;
  });
  assert.deepEqual(errors, []);
  await page.close();
  return result;
}

async function timesOfKeys(page: Page, timeOf: Stopwatch, text: string): Promise<number[]> {
  const times: number[] = [];
  for (const key of text) times.push(await timeOf(() => page.keyboard.type(key).then(() => sleep(PAUSE_MS))));
  return times;
}

/** The median and the slowest keystroke, and the very first. */
function typeIn(bench: Bench, { editor, mode, language, size }: Setting): Promise<number[]> {
  return inPage(bench, async (page, timeOf) => {
    await page.evaluate(
      `editors.${editor}("${mode}", "${language}", ${size}).then((one) => (globalThis.opened = one))`,
    );
    const text = TYPED[language];
    const length = await page.evaluate<number>("opened.length()");
    await sleep(BEFORE_TYPING_MS);
    const [first] = await timesOfKeys(page, timeOf, text[0]);
    await page.keyboard.type(text.slice(1));
    for (const _ of text) await page.keyboard.press("Backspace");
    await sleep(REST_MS);
    const times = await timesOfKeys(page, timeOf, text);
    assert.deepEqual(await page.evaluate("[opened.length(), opened.errors()]"), [length + text.length, 0]);
    if (editor === "prosemirror" && mode === "regraft") assert.equal(await page.evaluate("opened.reparsed()"), 1);
    return [median(times), Math.max(...times), first];
  });
}

async function keystrokes(bench: Bench): Promise<Section> {
  const [large, manyBlocks] = bench.quick ? [150_000, 20] : [1_000_000, 200];
  const [codemirror, prosemirror, structure]: Cell[][][] = [[], [], []];
  const headlines: Headline[] = [];
  for (const language of ["json", "python"] as const) {
    const name = LANGUAGE_NAMES[language];
    const medians = new Map<string, number>();
    for (const mode of ["none", "lezer", "regraft"] as const) {
      const times = await typeIn(bench, { editor: "codemirror", mode, language, size: large });
      medians.set(mode, times[0]);
      codemirror.push([`${name}, ${sizeName(large)}`, MODE_NAMES[mode], ...times]);
    }
    const [ours, theirs] = ["regraft", "lezer"].map((mode) => medians.get(mode) as number);
    headlines.push({
      measure: `A keystroke in CodeMirror, ${sizeName(large)} of ${name}, ms`,
      ours,
      peer: "Lezer",
      theirs,
    });
  }
  for (const [mode, size] of [
    ["none", manyBlocks],
    ["regraft", manyBlocks],
    ["regraft", 2],
  ] as const) {
    const times = await typeIn(bench, { editor: "prosemirror", mode, language: "python", size });
    prosemirror.push([`${size}`, MODE_NAMES[mode], ...times]);
  }
  for (const [mode, name] of [
    ["none", "A plain ProseMirror code block"],
    ["regraft", "The structured editor"],
  ] as const) {
    structure.push([name, ...(await typeIn(bench, { editor: "structure", mode, language: "python", size: 2000 }))]);
  }
  const timeColumns = ["Median (ms)", "Slowest (ms)", "First keystroke (ms)"];
  return {
    title: "A keystroke in an editor",
    method: `This is everything that the browser's main thread does for a keystroke: input handling, parsing, highlighting, completion,
layout and paint. One frame at 60 Hz is 16.7 ms. A figure is the processor time from one keystroke to the next, so it can span
several frames: CodeMirror, for example, opens its completion menu 100 ms after the keystroke.

One line is typed into the middle of a generated, fully parsed text in headless Chromium ${bench.browser.version()}, without a GPU. The key presses are
real and ${PAUSE_MS} ms apart, and the line has a syntax error for most of that time. The line is typed and erased once beforehand as a warm-up.
"First keystroke" is the first one of that warm-up, ${BEFORE_TYPING_MS / 1000} s after the editor gets the focus, when little of the code is compiled yet.`,
    tables: [
      {
        caption:
          "CodeMirror with `basicSetup`. Its own languages report no errors and show no hints, and its JSON language has no completion.",
        columns: ["Text", "Language support", ...timeColumns],
        rows: codemirror,
      },
      {
        caption:
          "ProseMirror, with a paragraph before each code block. A block has 14 lines of Python, and only the edited block is reparsed.",
        columns: ["Code blocks", "Plugin", ...timeColumns],
        rows: prosemirror,
      },
      { caption: "2,000 lines of Python as one text:", columns: ["Editor", ...timeColumns], rows: structure },
    ],
    headlines,
  };
}

/** The times to the first paint (cold and warm), to the end of all work, and of a keystroke after that. */
function openForeign(
  bench: Bench,
  mode: Setting["mode"],
  language: Setting["language"],
  text: string,
): Promise<number[]> {
  return inPage(bench, async (page, timeOf) => {
    await page.evaluate((given) => Object.assign(globalThis, { text: given }) && undefined, text);
    const [paints, totals]: number[][] = [[], []];
    for (let round = 0; round < OPENINGS; round++) {
      const openAndFinish = async (): Promise<void> => {
        paints.push(await page.evaluate<number>(`editors.openForeign("${mode}", "${language}", text)`));
        await page.evaluate(`editors.finishForeign("${mode}")`);
      };
      totals.push(await timeOf(openAndFinish));
    }
    await sleep(BEFORE_TYPING_MS);
    return [paints[0], ...[paints, totals, await timesOfKeys(page, timeOf, " x = [1, 2]")].map(median)];
  });
}

async function wrongLanguage(bench: Bench): Promise<Section> {
  const rows: Cell[][] = [];
  const headlines: Headline[] = [];
  for (const [written, language] of [
    ["python", "json"],
    ["lua", "python"],
  ] as const) {
    for (const size of bench.quick ? [50_000] : [50_000, 300_000]) {
      const text = await largeText(written, size);
      const ours = await openForeign(bench, "regraft", language, text);
      const theirs = await openForeign(bench, "lezer", language, text);
      const name = `${sizeName(size)} of ${LANGUAGE_NAMES[written]} as ${LANGUAGE_NAMES[language]}`;
      for (const [i, measure] of ["First paint, new page", "First paint", "All work", "A keystroke"].entries()) {
        rows.push([i === 0 ? name : "", measure, ours[i], theirs[i], ratio(ours[i], [theirs[i]])]);
      }
      if (headlines.length === 0)
        headlines.push({
          measure: `Opening ${name} in CodeMirror, ms of work in all`,
          ours: ours[2],
          peer: "Lezer",
          theirs: theirs[2],
        });
    }
  }
  return {
    title: "Text in the wrong language",
    method: `A file that is opened in the wrong language has errors on nearly every line, which is the hardest case for error recovery. The texts are those of
[Opening](#opening), in the CodeMirror editor described above. The figures are milliseconds, and each opening is the median of ${OPENINGS} in one page. The first of those openings runs on cold code, and has a row of its own.

"First paint" is the time on the clock from creating the editor until it is on screen with colours. "All work" is the main thread's processor time until the whole text is parsed and Regraft's errors
are shown. Lezer is made to finish for that figure, although CodeMirror would stop it about 100 kB past the viewport.
"A keystroke" is the median for a few characters typed near the top of the text afterwards.`,
    tables: [{ columns: ["Text", "Measure", "Regraft", "Lezer", "Ratio"], rows }],
    headlines,
  };
}

export default async function ({ quick }: Run): Promise<Section[]> {
  if (!findChromium()) throw new Unavailable("needs a browser: put chromium on PATH, or set CHROMIUM to its file");
  const site = await servePage('import "./test/bench/editors-page.ts";', "test/bench/tsconfig.json");
  const browser = await launchBrowser();
  try {
    const bench = { browser, url: site.url, quick };
    return [await keystrokes(bench), await wrongLanguage(bench)];
  } finally {
    await browser.close();
    await site.close();
  }
}

// Opening, typing and memory, beside Lezer and web-tree-sitter.

import { setTimeout as sleep } from "node:timers/promises";
import { type Change, parse } from "regraft";
import { seededRandom } from "../support/random.ts";
import type { Chart, Run, Section, Table } from "./benchmark.ts";
import { creditOf, languageOf, largeText } from "./input/corpus.ts";
import { pasteStatement, script, TYPING, typeLetter, typeStatement } from "./input/keystrokes.ts";
import { LANGUAGES, LEZER, TREE_SITTER } from "./input/languages.ts";
import { quantile, ratio, rounded, sizeName, timeOf } from "./measure.ts";
import { type Editor, type Parser, parsersOf } from "./parsers.ts";
import { versioned } from "./runner/install.ts";

const PARSERS = ["Regraft", "Lezer", "web-tree-sitter"];
const LETTERS = 100;
const STATEMENTS = 12;
const OPENINGS = 25;
/** For one measurement of one parser. Typing has twice as long. */
const BUDGET_MS = 1500;
/** Enough text is kept open for its memory to stand out from the noise. */
const TEXT_KEPT = 2e6;

/** V8's background compiler holds on to the last parse for about this long. */
const SETTLING_MS = 150;

/** Samples: times in the order of the keystrokes or rounds, for as many as the budget allowed. */
type Figures = Readonly<Record<"open" | "letters" | "pastes" | "statements" | "bytes", readonly number[]>>;
type Measure = readonly [of: keyof Figures, quantile: number];

interface Row {
  readonly language: string;
  readonly size: number;
  /** In the order of PARSERS. */
  readonly figures: readonly (Figures | undefined)[];
}

function typeInto(editor: Editor, changes: readonly Change[], budget: number): number[] {
  const times: number[] = [];
  for (let spent = 0; times.length < changes.length && spent < budget; spent += times[times.length - 1]) {
    times.push(timeOf(editor.prepare(changes[times.length])));
  }
  return times;
}

async function settledBytes(parser: Parser): Promise<number> {
  await sleep(SETTLING_MS);
  parser.open("").close();
  return parser.bytesInUse();
}

async function measure(
  parser: Parser,
  text: string,
  letters: readonly Change[],
  pastes: readonly Change[],
  statements: readonly Change[],
): Promise<Figures> {
  const before = await settledBytes(parser);
  const kept = Array.from({ length: Math.ceil(TEXT_KEPT / text.length) }, () => parser.open(text));
  const bytes = ((await settledBytes(parser)) - before) / kept.length / text.length;
  const typed = kept.pop() as Editor;
  for (const editor of kept.splice(0)) editor.close();
  const typing = typeInto(typed, statements, 2 * BUDGET_MS);
  typed.close();

  const openings: number[] = [];
  for (let spent = 0; openings.length < OPENINGS && spent < BUDGET_MS; spent += openings[openings.length - 1]) {
    kept.pop()?.close();
    openings.push(timeOf(() => kept.push(parser.open(text))));
  }
  const lettering = typeInto(kept[0], letters, BUDGET_MS / 2);
  kept[0].close();
  const pasted = parser.open(text);
  const pasting = typeInto(pasted, pastes, BUDGET_MS / 2);
  pasted.close();
  return { open: openings, letters: lettering, pastes: pasting, statements: typing, bytes: [bytes] };
}

async function rowsOf({ id, name }: (typeof LANGUAGES)[number], sizes: readonly number[]): Promise<Row[]> {
  if (id === "sql") return [];
  const parsers = await parsersOf(id);
  const verdicts = new Map<string, boolean>();
  function isValidToAll(text: string): boolean {
    if (!verdicts.has(text)) {
      const editors = parsers.map((parser) => parser.open(text));
      verdicts.set(
        text,
        editors.every((editor) => editor.isValid()),
      );
      for (const editor of editors) editor.close();
    }
    return verdicts.get(text) as boolean;
  }
  const rows: Row[] = [];
  for (const size of sizes) {
    const text = await largeText(id, size, isValidToAll);
    const doc = parse(await languageOf(id), text);
    const random = seededRandom(size);
    const letters = script(doc, LETTERS, (now) => typeLetter(id, now, random));
    const pastes = script(doc, LETTERS, (now) => pasteStatement(id, now, random));
    const statements = script(doc, STATEMENTS, (now) => typeStatement(id, now, random));
    const figures: (Figures | undefined)[] = [];
    for (const parser of PARSERS.map((wanted) => parsers.find((each) => each.name === wanted))) {
      if (parser && size === sizes[0]) warmUp(parser, text, [letters, pastes, statements]);
      figures.push(parser && (await measure(parser, text, letters, pastes, statements)));
    }
    rows.push({ language: name, size, figures });
  }
  return rows;
}

function warmUp(parser: Parser, text: string, scripts: readonly (readonly Change[])[]): void {
  for (const deadline = performance.now() + BUDGET_MS; performance.now() < deadline; ) {
    for (const changes of scripts) {
      const editor = parser.open(text);
      typeInto(editor, changes, BUDGET_MS / 3);
      editor.close();
    }
  }
}

function tableOf(rows: readonly Row[], [of, share]: Measure, caption: string): Table {
  const isTyped = of !== "open" && of !== "bytes";
  return {
    caption,
    columns: ["Language", "Size", ...PARSERS, "Ratio"],
    rows: rows.map(({ language, size, figures }) => {
      const samples = figures.map((each) => each?.[of]);
      const [ours, ...peers] = samples.filter((each) => each !== undefined);
      const cells = samples.map((each) => {
        const figure = each && quantile(each, share);
        return figure && isTyped && each.length < ours.length ? `${rounded(figure)} (of ${each.length})` : figure;
      });
      const leads = peers.map(
        (peer) => quantile(peer, share) / quantile(isTyped ? ours.slice(0, peer.length) : ours, share),
      );
      return [language, sizeName(size), ...cells, ratio(1, leads)];
    }),
  };
}

function chartOf(
  rows: readonly Row[],
  [of, share]: Measure,
  title: string,
  unit: string,
  scale: Chart["scale"],
): Chart {
  const labels = rows.map(({ language, size }) => `${language}, ${sizeName(size)}`);
  const series = PARSERS.map((name, i) => ({
    name,
    values: rows.map(({ figures }) => figures[i] && quantile(figures[i][of], share)),
  }));
  return { kind: "bars", title, unit, scale, labels, series };
}

export default async function ({ quick }: Run): Promise<Section[]> {
  const sizes = quick ? [1e4, 1e5] : [1e4, 1e6, 1e7];
  const rows: Row[] = [];
  for (const language of LANGUAGES) rows.push(...(await rowsOf(language, sizes)));
  const middle = rows.filter(({ size }) => size === sizes[1]);
  const peers = [...Object.values(LEZER), "web-tree-sitter", ...Object.values(TREE_SITTER)].map(versioned).join(", ");
  const statements = Object.values(TYPING).map(({ statement }) => `\`${statement}\``);
  return [
    {
      title: "Opening",
      method: `Each text is joined from real files in which no parser finds an error; past 2 MB the files repeat.

- JavaScript: ${creditOf("javascript")}
- JSON: ${creditOf("json")}
- Lua: ${creditOf("lua")}
- Python: ${creditOf("python")}

The peers are ${peers}. Lezer has no parser for Lua here, and neither has one for SQLite's SQL.

The time is that of parsing a whole text, after a warm-up: the median of ${OPENINGS} runs, or of as many as start within
${BUDGET_MS / 1000} s. Every parser is made to finish, although an editor can let Lezer stop at the end of the viewport.`,
      charts: [chartOf(middle, ["open", 0.5], "Opening a document", "ms", "linear")],
      tables: [tableOf(rows, ["open", 0.5], "Milliseconds:")],
    },
    {
      title: "Typing",
      method: `The texts are those of [Opening](#opening), and every parser gets the same keystrokes. Regraft's time includes changing
its text and listing the diagnostics with their messages. A peer's time is that of updating its tree alone.
Every parser is warmed up first. Regraft's first few hundred keystrokes in a process run on unoptimised code, and are slower.

A letter is added to a random name or string, for which Regraft runs no parser; or a whole statement is pasted, which it has to
parse: ${LETTERS} of each, or as many as fit in ${BUDGET_MS / 2} ms. Then a statement is typed on a new line, character by character and
so through its broken states, at ${STATEMENTS} random places: ${statements.join(", ")}.

A parser is stopped after ${(2 * BUDGET_MS) / 1000} s of typing statements. "(of 20)" says that its figure covers the first 20 keystrokes only, and
the ratio then takes Regraft's figure for the same 20.`,
      charts: [chartOf(rows, ["statements", 0.95], "Typing a statement: 95th percentile of a keystroke", "ms", "log")],
      tables: [
        tableOf(rows, ["letters", 0.5], "A letter in a name, median milliseconds:"),
        tableOf(rows, ["pastes", 0.5], "A pasted statement, median milliseconds:"),
        tableOf(rows, ["statements", 0.5], "Typing a statement, median milliseconds a keystroke:"),
        tableOf(rows, ["statements", 0.95], "Typing a statement, 95th percentile in milliseconds:"),
      ],
    },
    {
      title: "Memory",
      method: `What an open document keeps besides the string that it was given, for the texts of [Opening](#opening). For Regraft and
Lezer that is the growth of heap and buffers after garbage collection. For web-tree-sitter it is the growth of the used part of
its WebAssembly memory, with one parser for each document.`,
      charts: [chartOf(middle, ["bytes", 0.5], "Memory of an open document", "bytes a character", "linear")],
      tables: [tableOf(rows, ["bytes", 0.5], "Bytes a character:")],
    },
  ];
}

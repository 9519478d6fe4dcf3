// Opening, typing, walking and memory, beside Lezer and web-tree-sitter.

import { setTimeout as sleep } from "node:timers/promises";
import { type Change, parse } from "regraft";
import { seededRandom } from "../support/random.ts";
import type { Chart, Headline, Run, Section, Table } from "./benchmark.ts";
import { creditOf, languageOf, largeText } from "./input/corpus.ts";
import { pasteStatement, script, TYPING, typeLetter, typeStatement } from "./input/keystrokes.ts";
import { LANGUAGES, LEZER, TREE_SITTER } from "./input/languages.ts";
import { medianTime, quantile, ratio, rounded, sizeName, timeOf } from "./measure.ts";
import { type Editor, type Parser, parsersOf } from "./parsers.ts";
import { versioned } from "./runner/install.ts";

const PARSERS = ["Regraft", "Lezer", "web-tree-sitter"];
const LETTERS = 100;
const STATEMENTS = 12;
const OPENINGS = 25;
const WALKS = 9;
/** The size of text that the summary, the charts and the walks use. */
const USUAL_SIZE = 1e6;
/** For one measurement of one parser. Typing has twice as long. */
const BUDGET_MS = 800;
/** Enough text is kept open for its memory to stand out from the noise. */
const TEXT_KEPT = 2e6;

/** V8's background compiler holds on to the last parse for about this long. */
const SETTLING_MS = 150;

/** Samples: times in the order of the keystrokes or rounds, for as many as the budget allowed. */
type Figures = Readonly<Record<"open" | "walk" | "letters" | "pastes" | "statements" | "bytes", readonly number[]>>;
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
  const walk = text.length < 2 * USUAL_SIZE ? [medianTime(kept[0].walk, WALKS, BUDGET_MS / 2)] : [];
  const lettering = typeInto(kept[0], letters, BUDGET_MS / 2);
  kept[0].close();
  const pasted = parser.open(text);
  const pasting = typeInto(pasted, pastes, BUDGET_MS / 2);
  pasted.close();
  return { open: openings, walk, letters: lettering, pastes: pasting, statements: typing, bytes: [bytes] };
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
  const isTyped = of !== "open" && of !== "walk" && of !== "bytes";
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

/** Python beside Lezer, over the keystrokes that both got through. */
function headlineOf(rows: readonly Row[], of: keyof Figures, measure: string): Headline {
  const { figures } = rows.find(({ language }) => language === "Python") as Row;
  const [ours, theirs] = figures.map((each) => each?.[of] ?? []);
  const shared = of === "open" ? ours : ours.slice(0, theirs.length);
  return { measure, ours: quantile(shared, 0.5), peer: "Lezer", theirs: quantile(theirs, 0.5) };
}

export default async function ({ quick }: Run): Promise<Section[]> {
  const sizes = quick ? [1e4, 1e5] : [1e4, USUAL_SIZE, 1e7];
  const rows: Row[] = [];
  for (const language of LANGUAGES) rows.push(...(await rowsOf(language, sizes)));
  const middle = rows.filter(({ size }) => size === sizes[1]);
  const peers = [...Object.values(LEZER), "web-tree-sitter", ...Object.values(TREE_SITTER)].map(versioned).join(", ");
  const statements = Object.values(TYPING).map(({ statement }) => `\`${statement}\``);
  const python = `${sizeName(sizes[1])} of Python`;
  return [
    {
      title: "Opening",
      method: `This is the time to parse a whole text, after a warm-up. It is the median of ${OPENINGS} runs, or of as many as start within
${BUDGET_MS / 1000} s. Every parser has to finish the text here, although an editor can let Lezer stop at the end of the viewport.

Each text is made by joining real files that all three parsers accept. Texts over 2 MB repeat their files.

- JavaScript: ${creditOf("javascript")}
- JSON: ${creditOf("json")}
- Lua: ${creditOf("lua")}
- Python: ${creditOf("python")}

The other parsers are ${peers}. Lezer has no parser for Lua here. SQL is left out because neither Lezer nor tree-sitter has a parser for SQLite's dialect.`,
      charts: [chartOf(middle, ["open", 0.5], "Opening a document", "ms", "linear")],
      tables: [tableOf(rows, ["open", 0.5], "Milliseconds:")],
      headlines: [headlineOf(middle, "open", `Parsing ${python}, ms`)],
    },
    {
      title: "Typing",
      method: `This is the parser's share of a keystroke. [A keystroke in an editor](#a-keystroke-in-an-editor) has the whole cost. The
texts are those of [Opening](#opening), and every parser gets the same edits. Regraft's time includes updating its copy of
the text and listing the errors with their messages. The other parsers only update their trees. Every parser is warmed up
first; in a new process, Regraft's first few hundred keystrokes run on unoptimised code and are slower.

There are three kinds of edit:

- **Pasting a statement** is an edit that has to be parsed and leaves the text valid. It is done ${LETTERS} times, or as often as fits in ${BUDGET_MS / 2} ms.
- **Typing a statement** goes character by character on a new line, so the text has errors most of the time. It is done at ${STATEMENTS} random places.
- **Adding a letter** to a name or string is the cheapest edit, because Regraft does not need to run its parser. It is done as often as pasting.

The statements are ${statements.join(", ")}.

A parser that has spent ${(2 * BUDGET_MS) / 1000} s on typing statements is stopped. A note such as "(of 20)" means that its figure covers only the first 20
edits. The ratio then uses Regraft's figure for the same 20.`,
      charts: [chartOf(rows, ["statements", 0.95], "Typing a statement: 95th percentile of a keystroke", "ms", "log")],
      tables: [
        tableOf(rows, ["pastes", 0.5], "Pasting a statement, median milliseconds:"),
        tableOf(rows, ["statements", 0.5], "Typing a statement, median milliseconds per keystroke:"),
        tableOf(rows, ["statements", 0.95], "Typing a statement, 95th percentile in milliseconds:"),
        tableOf(rows, ["letters", 0.5], "Adding a letter, median milliseconds:"),
      ],
      headlines: [headlineOf(middle, "pastes", `Reparsing ${python} after a statement is pasted, ms`)],
    },
    {
      title: "Walking the tree",
      method: `A cursor visits every node of a text from [Opening](#opening) and reads its type, start and end. The time is the median of up to
${WALKS} walks. The trees differ in size, because each parser has its own grammar.`,
      tables: [tableOf(middle, ["walk", 0.5], "Milliseconds:")],
      headlines: [headlineOf(middle, "walk", `Walking the tree of ${python}, ms`)],
    },
    {
      title: "Memory",
      method: `This is the memory that an open document keeps, not counting the string that it was given, for the texts of [Opening](#opening). For Regraft and
Lezer it is the growth of the heap and buffers after garbage collection. For web-tree-sitter it is the growth of the used part of
its WebAssembly memory, with one parser for each document.`,
      charts: [chartOf(middle, ["bytes", 0.5], "Memory of an open document", "bytes per character", "linear")],
      tables: [tableOf(rows, ["bytes", 0.5], "Bytes per character:")],
      headlines: [headlineOf(middle, "bytes", "Memory of a Python document, bytes per character")],
    },
  ];
}

// Whether a document slows down or grows as it is edited.

import { type Change, highlights, parse, type SyntaxDocument } from "regraft";
import { createSession, hintOf } from "regraft/session";
import { seededRandom } from "../support/random.ts";
import type { Cell, Run, Section } from "./benchmark.ts";
import { asIfRead, languageOf, largeText } from "./input/corpus.ts";
import { script, type TypedLanguage, typeStatement } from "./input/keystrokes.ts";
import { LANGUAGES } from "./input/languages.ts";
import { bytesInUse, percent, quantile, sizeName, timeOf } from "./measure.ts";

const PROBED_PLACES = 25;
const FRAME_MS = 1000 / 60;
/** The editors warm up before the first keystroke. A session does not, so its first keystrokes are left out. */
const UNCOUNTED = 200;
const SCREEN = 3000;

/** Holds the only reference to its document, so that old versions are dropped. */
class Typist {
  readonly times: number[] = [];
  constructor(public doc?: SyntaxDocument) {}

  press(change: Change): void {
    this.times.push(
      timeOf(() => {
        this.doc = this.doc?.edit([change]);
        return this.doc?.diagnostics;
      }),
    );
  }

  /** Drops the document, and tells how many megabytes that frees. */
  release(): number {
    const before = bytesInUse();
    this.doc = undefined;
    return (before - bytesInUse()) / 1e6;
  }
}

function typeFor(typist: Typist, id: TypedLanguage, edits: number): void {
  const random = seededRandom(1);
  while (typist.doc && typist.times.length < edits) {
    for (const change of typeStatement(id, typist.doc, random)) typist.press(change);
  }
}

/** The times of the same keystrokes in each document. The documents take turns, so that they meet the same noise. */
function probe(id: TypedLanguage, docs: readonly SyntaxDocument[]): number[][] {
  const random = seededRandom(2);
  const typists = docs.map((doc) => new Typist(doc));
  for (const change of script(docs[0], PROBED_PLACES, (doc) => typeStatement(id, doc, random))) {
    for (const typist of random.chance(0.5) ? typists : typists.toReversed()) typist.press(change);
  }
  return typists.map(({ times }) => times);
}

async function figuresOf(id: TypedLanguage, size: number, edits: number): Promise<{ all: Cell[]; after: Cell[] }> {
  const language = await languageOf(id);
  const old = new Typist(parse(language, await largeText(id, size)));
  typeFor(old, id, edits);
  const fresh = new Typist(parse(language, asIfRead(old.doc?.slice(0, old.doc.length) ?? "")));
  const probes = probe(id, [fresh.doc, old.doc] as SyntaxDocument[]);
  return {
    all: [0.5, 0.95, 0.999, 1].map((share) => quantile(old.times, share)),
    after: [
      ...[0.5, 0.95].flatMap((share) => probes.map((times) => quantile(times, share))),
      fresh.release(),
      old.release(),
    ],
  };
}

/** Erases real lines and types them again, with all the work that an editor asks of Regraft for a keystroke. */
async function assistedCells(id: TypedLanguage, size: number, count: number): Promise<Cell[]> {
  const text = await largeText(id, size);
  const session = createSession(await languageOf(id), text, { repairDelay: Infinity });
  await session.settled();
  const lines = [...text.matchAll(/(?<=^ *)\S.{0,79}$/gm)];
  const random = seededRandom(3);
  const times: number[] = [];
  while (times.length < UNCOUNTED + count) {
    const { 0: line, index: from } = random.pick(lines);
    session.dispatch({
      changes: [{ from, to: from + line.length, insert: "" }],
      selection: { anchor: from, head: from },
    });
    for (const key of line) {
      const press = (): void => {
        session.type(key);
        hintOf(session.state);
        const doc = session.state.document as SyntaxDocument;
        highlights(doc, Math.max(0, from - SCREEN / 2), Math.min(doc.length, from + SCREEN / 2));
      };
      times.push(timeOf(press));
    }
  }
  session.destroy();
  const counted = times.slice(UNCOUNTED);
  return [
    ...[0.5, 0.95, 0.99, 1].map((share) => quantile(counted, share)),
    percent(counted, (time) => time > FRAME_MS),
  ];
}

export default async function ({ quick }: Run): Promise<Section[]> {
  const [size, edits, assistedKeys] = quick ? [1e5, 3000, 100] : [1e6, 100_000, 2000];
  const assisted: Cell[][] = [];
  const during: Cell[][] = [];
  const afterwards: Cell[][] = [];
  for (const { id, name } of LANGUAGES) {
    if (id === "sql") continue;
    const { all, after } = await figuresOf(id, size, edits);
    during.push([name, ...all]);
    afterwards.push([name, ...after]);
    assisted.push([name, ...(await assistedCells(id, size, assistedKeys))]);
  }
  const pairs = ["Median ms", "p95 ms", "MB"].flatMap((figure) => [`${figure}, fresh`, `${figure}, edited`]);
  return [
    {
      title: "A long editing session",
      method: `Does a document get slower or larger as it is edited? The statements of [Typing](#typing) are typed at random places in a ${sizeName(size)} text for
${edits.toLocaleString("en")} keystrokes, which is more than an hour of fast typing. Old versions of the document are dropped. Then ${PROBED_PLACES} more statements are typed
into both the edited document and a fresh parse of its text. Memory is what is freed when a document is dropped, its text included.`,
      tables: [
        {
          caption: "After the session, a fresh parse beside the edited document:",
          columns: ["Language", ...pairs],
          rows: afterwards,
        },
        {
          caption:
            "Milliseconds per keystroke during the session, including garbage collection and compaction of the tree:",
          columns: ["Language", "Median", "p95", "p99.9", "Slowest"],
          rows: during,
        },
        {
          caption: `Those figures are the parser's alone. The next ones add what an editor asks for on each keystroke: the completion menu, the hint, and
the colours of one screen. Random lines of the same text are erased and typed again in a session, for ${assistedKeys.toLocaleString("en")} keystrokes after ${UNCOUNTED} to warm
up. The figures are milliseconds, and leave out the browser's drawing:`,
          columns: ["Language", "Median", "p95", "p99", "Slowest", "Over one frame, %"],
          rows: assisted,
        },
      ],
    },
  ];
}

// What two people get when they edit the same code at once: with plain Yjs, and with a binding that merges by syntax.

import type { Change, SyntaxDocument } from "@regraft/core/api";
import { parse } from "@regraft/core/document";
import { type Random, seededRandom } from "../support/random.ts";
import { exchange, keysFor, replicasOf, typeTogether } from "../support/replicas.ts";
import type { Run, Section, Table } from "./benchmark.ts";
import { languageOf, realTexts } from "./input/corpus.ts";
import { type EditPair, PAIRS, type PairMaker, Places } from "./input/edit-pairs.ts";
import { LANGUAGES, sourceLanguageOf } from "./input/languages.ts";
import { percent, sizeName } from "./measure.ts";
import { versioned } from "./runner/install.ts";

const LONGEST_FILE = 4000;
const FILES = 40;
/** How many keystrokes late each person sees the other's typing. */
const LAG = 3;

const OUTCOMES = ["as intended", "visible", "silently wrong"] as const;
type Outcome = (typeof OUTCOMES)[number];
type Case = EditPair & { readonly doc: SyntaxDocument };

/** The tree with the text of its tokens, and without trailing commas. White space and comments are in no tree. */
function contentOf(doc: SyntaxDocument): string {
  const parts: string[] = [];
  for (const cursor = doc.tree.cursor(); cursor.next(); ) {
    parts.push(cursor.node.kind === "token" ? cursor.node.text.trim() : cursor.type);
  }
  return parts.join("\0").replace(/,\0(?=[)\]}])/g, "");
}

/** Each edit alone, and the intended result, must be valid. */
function caseOf(files: readonly Places[], make: PairMaker, random: Random): Case {
  for (let tries = 0; tries < 10_000; tries++) {
    const places = random.pick(files);
    const { doc } = places;
    const pair = make(places, random);
    const isValid = (changes: readonly Change[]): boolean => doc.edit(changes).diagnostics.length === 0;
    if (pair && [...pair.sides, ...pair.intended].every(isValid)) return { ...pair, doc };
  }
  throw new Error("no file has a place for this kind of edit");
}

async function outcomeOf(
  { doc, sides, intended }: Case,
  mode: "auto" | null,
  isLive: boolean,
  isSwapped: boolean,
): Promise<Outcome> {
  const { text, language } = doc;
  const group = replicasOf(language, text, [mode, mode]);
  const scripts = (isSwapped ? sides.toReversed() : sides).map((changes, i) =>
    changes.flatMap(({ from, to, insert }) => {
      const marked = `${text.slice(0, from)}«${text.slice(from, to)}→${insert}»${text.slice(to)}`;
      // A person selects a line to delete or move it, and types over anything shorter.
      return keysFor(group[i], marked, isLive && to - from < 20 ? "type" : "paste");
    }),
  );
  typeTogether(group, scripts, isLive ? LAG : Math.max(...scripts.map(({ length }) => length)));
  await exchange(group);
  const merged = parse(language, group[0].text.toString());
  const asks = group.some(({ binding }) => binding?.suggestions.length);
  for (const { binding } of group) binding?.destroy();
  if (asks || merged.diagnostics.length > 0) return "visible";
  return intended.some((changes) => contentOf(doc.edit(changes)) === contentOf(merged))
    ? "as intended"
    : "silently wrong";
}

interface Row {
  readonly name: string;
  readonly ours: Outcome[];
  readonly plain: Outcome[];
}

const share = (outcomes: readonly Outcome[], wanted: Outcome): number => percent(outcomes, (one) => one === wanted);

function totalOf(name: string, rows: readonly Row[]): Row {
  return { name, ours: rows.flatMap(({ ours }) => ours), plain: rows.flatMap(({ plain }) => plain) };
}

function tableOf(caption: string, rows: readonly Row[]): Table {
  return {
    caption,
    columns: ["Edits", ...["Regraft", "Plain Yjs"].flatMap((tool) => OUTCOMES.map((outcome) => `${tool}: ${outcome}`))],
    rows: [...rows, totalOf("All of these", rows)].map(({ name, ours, plain }) => [
      name,
      ...[ours, plain].flatMap((outcomes) => OUTCOMES.map((outcome) => Math.round(share(outcomes, outcome)))),
    ]),
  };
}

export default async function ({ quick }: Run): Promise<Section[]> {
  const count = quick ? 4 : 30;
  const files: Places[] = [];
  for (const { id } of LANGUAGES) {
    if (id === "sql") continue;
    const language = await sourceLanguageOf(id);
    const wanted = files.length + FILES;
    for (const text of realTexts(id, await languageOf(id), LONGEST_FILE)) {
      if (text.length > 500 && !/[«→»\r]/.test(text) && files.push(new Places(id, parse(language, text))) === wanted)
        break;
    }
  }
  const random = seededRandom(0);
  const [offline, live]: Row[][] = [[], []];
  for (const [name, make] of Object.entries(PAIRS)) {
    const cases = Array.from({ length: count }, () => caseOf(files, make, random));
    for (const rows of [offline, live]) {
      const row: Row = { name, ours: [], plain: [] };
      for (const [i, one] of cases.entries()) {
        row.ours.push(await outcomeOf(one, "auto", rows === live, i % 2 === 1));
        row.plain.push(await outcomeOf(one, null, rows === live, i % 2 === 1));
      }
      rows.push(row);
    }
  }
  const all = totalOf("all", [...offline, ...live]);
  const headline = (outcome: Outcome) => ({
    measure: `Generated pairs of concurrent edits, % merged ${outcome}`,
    ours: share(all.ours, outcome),
    peer: "plain Yjs",
    theirs: share(all.plain, outcome),
    isMoreBetter: outcome === "as intended",
  });
  return [
    {
      title: "Merging",
      method: `Two people edit the same file at the same time. This compares what they end up with under plain ${versioned("yjs")} and under
\`bindText\` with \`repair: "auto"\`. There are three outcomes:

- **As intended**: nobody is asked anything, and the code has both edits. White space and trailing commas are ignored.
- **Visible**: the text has a syntax error, or Regraft offers a choice. This is the right outcome for a conflict.
- **Silently wrong**: the text is valid and nobody is told, but it is not what the two people meant.

**The edits are generated, not collected.** A language model wrote the list of kinds, and most kinds make the two edits collide on purpose. In real
work most concurrent edits are like the first row, so the totals do not predict how often you will see a problem. Each kind is applied ${count} times to
JavaScript, JSON, Lua and Python files from [Opening](#opening) that are under ${sizeName(LONGEST_FILE)}. Each edit is valid on its own.`,
      tables: [
        tableOf("Percentage of cases when both work offline and then reconnect:", offline),
        tableOf(
          `Percentage of cases when both type at once, and each sees the other's typing ${LAG} keystrokes late:`,
          live,
        ),
      ],
      headlines: [headline("as intended"), headline("silently wrong")],
    },
  ];
}

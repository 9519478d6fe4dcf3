// Large imported grammars: the time to compile them, to open a text, and to type in texts of two sizes.

import assert from "node:assert/strict";
import { type Language, LimitError, parse, traceOf } from "regraft";
import { compileAntlr } from "regraft/antlr";
import type { Run, Section, Table } from "./benchmark.ts";
import { GRAMMARS_CREDIT, importedGrammar } from "./input/imported.ts";
import { median, medianTime, sizeName, timeOf } from "./measure.ts";

interface Subject {
  readonly folder: string;
  /** A valid text of about this size. */
  text(language: Language, examples: readonly string[], size: number): string;
  /** Finds the place to type at, which is where a match ends. */
  readonly place: RegExp;
  readonly typed: string;
}

const JAVA_MEMBERS = `
  private final java.util.Map<String, Integer> counts = new HashMap<String, Integer>();
  /** Gathers the entries. */
  @Override public static <T> List<T> gather(final Map<String, List<T>> map, int[] sizes) throws IOException {
    int total = 0;
    List<T> out = new ArrayList<>();
    for (int i = 0; i < sizes.length; i++) {
      if (sizes[i] > 3 && map.get("k").size() < i) total += sizes[i] * 2;
      else out.add(this.source.next(i, x -> x + 1));
    }
    System.out.println((String) map.get("x").toString() + total);
    return out;
  }
`;

const JAVA: Omit<Subject, "folder"> = {
  text: (_language, _examples, size) => `class Large {${JAVA_MEMBERS.repeat(size / JAVA_MEMBERS.length)}}`,
  place: /^ +(?=return\b)/gm,
  typed: "if (a < b) { list.add(f(1, x -> x.y)); }\n",
};
const sql = (ending: (example: string) => string): Omit<Subject, "folder"> => ({
  text(language, examples, size) {
    const parts = examples
      .map((example) => example + ending(example))
      .filter((part) => part.length < 30_000 && isValid(language, part + part));
    let text = "";
    for (let index = 0; text.length < size; index++) text += parts[index % parts.length];
    return text;
  },
  place: /;\r?\n(?=select\b)/gi,
  typed: "SELECT a, f(b) FROM t WHERE c IN (1, 2);\n",
});
const SQL = sql(() => "\n;\n");
const SQL_WITHOUT_EMPTY_STATEMENTS = sql((example) => (/;\s*$/.test(example) ? "\n" : "\n;\n"));

const XML_RECORD = '<item id="1">\n  <p>Some <b>text</b></p>\n  <empty/>\n</item>\n';
const TAGS = { place: /<p>/g, typed: '<b class="x">hi</b>' };

const SUBJECTS: readonly Subject[] = [
  { folder: "java/java8", ...JAVA },
  { folder: "java/java20", ...JAVA },
  { folder: "sql/tsql", ...SQL },
  { folder: "sql/mysql/Positive-Technologies", ...SQL },
  { folder: "sql/postgresql", ...SQL },
  { folder: "sql/plsql", ...SQL_WITHOUT_EMPTY_STATEMENTS },
  { folder: "sql/sqlite", ...SQL },
  { folder: "xml", text: (_, __, size) => `<list>${XML_RECORD.repeat(size / XML_RECORD.length)}</list>`, ...TAGS },
];

const VOID_ELEMENTS = "area base br col embed hr img input link meta source track wbr".split(" ");

/** The changes that docs/antlr.md recommends for the HTML grammar. */
const HTML_CHANGES: readonly (readonly [RegExp, string])[] = [
  [/^TAG_NAME\b/m, `VOID_NAME: ${VOID_ELEMENTS.map((name) => `'${name}'`).join(" | ")};\n$&`],
  [/TAG_CLOSE\)\?/, "TAG_CLOSE)"],
  [/\| SCRIPTLET\s+\| script/, "| TAG_OPEN VOID_NAME htmlAttribute* (TAG_CLOSE | TAG_SLASH_CLOSE) $&"],
  [/TAG_NAME(?= \(TAG_EQUALS)/, "(TAG_NAME | VOID_NAME)"],
  [/^\w+_SHORT_BODY:.*$| \| \w+_SHORT_BODY/gm, ""],
];

function isValid(language: Language, text: string): boolean {
  try {
    return parse(language, text).diagnostics.length === 0;
  } catch (error) {
    if (error instanceof LimitError) return false;
    throw error;
  }
}

/** The times of the keystrokes that run the parser. The others, such as a letter added to a name, cost far less. */
function keystrokes(language: Language, text: string, { place, typed }: Pick<Subject, "place" | "typed">): number[] {
  const matches = [...text.matchAll(place)];
  const match = matches[matches.length >> 1];
  const at = match.index + match[0].length;
  let doc = parse(language, text);
  const times = Array.from(typed).flatMap((insert, index) => {
    const time = timeOf(() => {
      doc = doc.edit([{ from: at + index, to: at + index, insert }]);
      return doc.diagnostics;
    });
    return traceOf(doc).some(({ stage }) => stage === "parser") ? time : [];
  });
  assert.deepEqual(doc.diagnostics, []);
  return times;
}

const openingTime = (language: Language, text: string): number =>
  (1e6 * medianTime(() => parse(language, text), 3, 500)) / text.length;

function scripts(quick: boolean): Table {
  const sizes = quick ? [5e4, 2e5] : [2e5, 2e6];
  const rows = SUBJECTS.map((subject) => {
    const { sources, start, examples } = importedGrammar(subject.folder);
    const before = performance.now();
    const language = compileAntlr(sources, { start, predicates: "true" });
    const seconds = (performance.now() - before) / 1000;
    const texts = sizes.map((size) => subject.text(language, examples, size));
    // Warms up the code and the tables.
    keystrokes(language, texts[0], subject);
    const [small, large] = texts.map((text) => keystrokes(language, text, subject));
    return [subject.folder, seconds, openingTime(language, texts[0]), median(small), median(large), Math.max(...large)];
  });
  const [small, large] = sizes.map(sizeName);
  const typing = [`Keystroke in ${small}, ms`, `Keystroke in ${large}, ms`, `Slowest keystroke in ${large}, ms`];
  return { columns: ["Grammar", "Compile, s", "Open, ms per MB", ...typing], rows };
}

function html(): Table {
  const { sources, start, examples } = importedGrammar("html");
  const page = examples.find((example) => /<title>[^<]*Wikipedia/.test(example)) as string;
  const changed = sources.map((source) => HTML_CHANGES.reduce((text, [old, next]) => text.replace(old, next), source));
  const rows = Object.entries({ "as published": sources, "with closing tags required": changed }).map(
    ([name, files]) => {
      const language = compileAntlr(files, { start });
      const opening = openingTime(language, page);
      return [name, opening, median(keystrokes(language, page, TAGS))];
    },
  );
  return {
    columns: [
      `HTML grammar, on a page of ${sizeName(Math.round(page.length / 1e3) * 1e3)}`,
      "Open, ms per MB",
      "Keystroke, ms",
    ],
    rows,
  };
}

export default async function ({ quick }: Run): Promise<Section[]> {
  return [
    {
      title: "Imported grammars",
      method: `The grammars come from ${GRAMMARS_CREDIT}, with every predicate taken to be true. The SQL texts repeat that
repository's examples, the Java text is one class that repeats a field and a method, and the XML text repeats one record.
One statement or element is typed in the middle of the text. The keystroke time is the median over the keystrokes that
run the parser, and includes the diagnostics. The parse tables have been filled by an earlier parse.

The HTML grammar lets any tag stay unclosed, so every keystroke that runs the parser reparses the whole page. The second
table shows it on the repository's Wikipedia page, before and after [the changes that remove this ambiguity](antlr.md#speed-up-a-slow-grammar).`,
      tables: [scripts(quick), html()],
    },
  ];
}

// Large imported grammars: the time to compile them, to open texts of two sizes, and to type in those.

import assert from "node:assert/strict";
import { type Language, parse } from "regraft";
import { compileAntlr } from "regraft/antlr";
import type { Run, Section } from "./benchmark.ts";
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
const SQL: Omit<Subject, "folder"> = {
  text(language, examples, size) {
    const parts = examples
      .map((example) => `${example}\n;\n`)
      .filter((part) => part.length < 30_000 && parse(language, part + part).diagnostics.length === 0);
    let text = "";
    for (let index = 0; text.length < size; index++) text += parts[index % parts.length];
    return text;
  },
  place: /;\r?\n(?=select\b)/gi,
  typed: "SELECT a, f(b) FROM t WHERE c IN (1, 2);\n",
};
const SUBJECTS: readonly Subject[] = [
  { folder: "java/java8", ...JAVA },
  { folder: "java/java20", ...JAVA },
  { folder: "sql/tsql", ...SQL },
  { folder: "sql/mysql/Positive-Technologies", ...SQL },
];

function keystroke(language: Language, text: string, { place, typed }: Subject): number {
  const matches = [...text.matchAll(place)];
  const match = matches[matches.length >> 1];
  const at = match.index + match[0].length;
  let doc = parse(language, text);
  const times = Array.from(typed, (insert, index) =>
    timeOf(() => {
      doc = doc.edit([{ from: at + index, to: at + index, insert }]);
      return doc.diagnostics;
    }),
  );
  assert.deepEqual(doc.diagnostics, []);
  return median(times);
}

export default async function ({ quick }: Run): Promise<Section[]> {
  const sizes = quick ? [5e4, 2e5] : [2e5, 2e6];
  const rows = SUBJECTS.map((subject) => {
    const { sources, start, examples } = importedGrammar(subject.folder);
    const before = performance.now();
    const language = compileAntlr(sources, { start });
    const seconds = (performance.now() - before) / 1000;
    const texts = sizes.map((size) => subject.text(language, examples, size));
    // Warms up the code and the tables.
    keystroke(language, texts[0], subject);
    const opening = texts.map((text) => (1e6 * medianTime(() => parse(language, text), 3, 1000)) / text.length);
    return [subject.folder, seconds, ...opening, ...texts.map((text) => keystroke(language, text, subject))];
  });
  const columns = [
    ...sizes.map((size) => `Open ${sizeName(size)}, ms a MB`),
    ...sizes.map((size) => `Keystroke in ${sizeName(size)}, ms`),
  ];
  return [
    {
      title: "Imported grammars",
      method: `Grammars of ${GRAMMARS_CREDIT}, unchanged. The SQL texts repeat that repository's examples, and the Java
text is one class that repeats a field and a method. A keystroke is the median over one statement typed in the middle of the text, with its diagnostics.`,
      tables: [{ columns: ["Grammar", "Compile, s", ...columns], rows }],
    },
  ];
}

// The build shortens the runtime's own property names, and other tests import the source. So these hold the built
// package against the source. They need a current build, which `npm test` makes.

import { readFileSync } from "node:fs";
import * as source from "regraft";
import { expect, test } from "vitest";
import { shortNames } from "../core/tools/short-names.ts";
import { seededRandom } from "./support/random.ts";

const read = (path) => readFileSync(new URL(`../${path}`, import.meta.url), "utf8");
const importBuilt = (path) => import(/* @vite-ignore */ new URL(`../dist/${path}.js`, import.meta.url).href);
const built = await importBuilt("index");

/** What a user can see of a document. */
function observe(api, doc, offset) {
  const nodes = [];
  for (const cursor = doc.tree.cursor(); cursor.next(); ) {
    const { kind, fieldName, hasError } = cursor.node;
    nodes.push([cursor.type, cursor.from, cursor.to, kind, fieldName, hasError].join());
  }
  const { text, diagnostics, holes, reparse } = doc;
  const derived = [api.traceOf(doc), api.complete(doc, offset), api.repair(doc), api.highlights(doc)];
  return JSON.stringify([nodes, text, diagnostics, holes, reparse, doc.positionAt(offset), derived]);
}

function editAtRandom(api, language, text) {
  const random = seededRandom(1);
  const whole = api.parse(language, text);
  return Array.from({ length: 5 }, () => {
    const from = random.below(text.length - 9);
    const doc = whole.edit([
      { from, to: from + random.below(9), insert: random.pick(["", "(", '"', "`", "\n", "‹x›"]) },
    ]);
    return [observe(api, doc, from), String(api.parse(language, doc.text).tree)];
  });
}

test.each([
  ["json", "orchard.json"],
  ["python", "orchard.py"],
  ["javascript", "orchard.jsx"],
])("built %s is the same language, and behaves the same", async (name, sample) => {
  const ours = (await importBuilt(`languages/${name}`))[name];
  const theirs = (await import(`../languages/generated/${name}.ts`))[name];
  const text = read(`demo/samples/${sample}`);
  expect(editAtRandom(built, ours, text)).toEqual(editAtRandom(source, theirs, text));
  expect(JSON.stringify(built.saveLanguage(ours))).toBe(JSON.stringify(source.saveLanguage(theirs)));
});

test("a grammar that the built package compiles behaves the same, with holes too", () => {
  const [ours, theirs] = [built, source].map((api) =>
    editAtRandom(
      api,
      api.withHoles(api.compileGrammar(read("demo/samples/tiny.grammar"))),
      read("demo/samples/orchard.tiny"),
    ),
  );
  expect(ours).toEqual(theirs);
});

test("only the runtime's own names are shortened, each to a name of its own", () => {
  const names = shortNames();
  expect(names).toHaveProperty("parseDeterministically");
  // One that is public, one of stored data, one of JavaScript's, and one that only another package uses.
  for (const name of ["positionAt", "leftmostChoice", "copyWithin", "plainName"])
    expect(names).not.toHaveProperty(name);
  expect(new Set(Object.values(names)).size).toBe(Object.keys(names).length);
  const stored = ["format-1/script.js", "format-1/notes.js", "format-2/shell.js"].map((file) =>
    read(`test/fixtures/${file}`),
  );
  const keys = new Set(stored.join().match(/\w+(?=\\":)/g));
  expect(keys).toContain("automaton");
  expect(Object.keys(names).filter((name) => keys.has(name))).toEqual([]);
});

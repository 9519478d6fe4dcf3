// From nothing loaded to the first tree, in a new process each time.

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Run, Section } from "./benchmark.ts";
import { LANGUAGES, type LanguageId, LEZER, TREE_SITTER, treeSitterGrammar } from "./input/languages.ts";
import { median, ratio } from "./measure.ts";
import { BENCH, ROOT } from "./runner/install.ts";
import { bundle } from "./size.ts";

const FIRST_TEXT: Record<LanguageId, string> = {
  javascript: "if (a) f(1);",
  json: '{"a": [1, true]}',
  lua: "if a then f(1) end",
  python: "if a:\n    f(1)\n",
  sql: "SELECT a FROM t WHERE b = 1;",
};

function coldTime(code: string, rounds: number): number {
  const script = `const start = performance.now(); ${code}; const ms = performance.now() - start; console.log(String(ms));`;
  const run = () =>
    execFileSync(process.execPath, ["--input-type=module", "-e", script], { cwd: BENCH, encoding: "utf8" });
  return median(Array.from({ length: rounds }, () => Number(run())));
}

/** The time to load a bundle of `source`, which does its work as it loads. */
function bundledTime(source: string, rounds: number): number {
  const folder = mkdtempSync(join(tmpdir(), "regraft-start-"));
  try {
    const file = join(folder, "bundle.mjs");
    writeFileSync(file, bundle(source));
    return coldTime(`await import(${JSON.stringify(pathToFileURL(file))})`, rounds);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export default async function ({ quick }: Run): Promise<Section[]> {
  const rounds = quick ? 1 : 9;
  const bundled = LANGUAGES.map(({ id, name }) => {
    const text = JSON.stringify(FIRST_TEXT[id]);
    const ours = `import { parse } from "regraft"; import { ${id} } from "regraft/languages/${id}";
      globalThis.result = parse(${id}, ${text}).diagnostics;`;
    const lezer = LEZER[id] && `import { parser } from "${LEZER[id]}"; globalThis.result = parser.parse(${text});`;
    return { id, name, ours: bundledTime(ours, rounds), lezer: lezer ? bundledTime(lezer, rounds) : undefined };
  });
  const rows = LANGUAGES.map(({ id, name }) => {
    const text = JSON.stringify(FIRST_TEXT[id]);
    const grammar = JSON.stringify(join(ROOT, `languages/src/${id}.grammar`));
    const [ours, lezer, treeSitter, compiled] = [
      `const [{ parse }, { ${id} }] = await Promise.all([import("regraft"), import("regraft/languages/${id}")]);
       parse(${id}, ${text}).diagnostics`,
      LEZER[id] && `(await import("${LEZER[id]}")).parser.parse(${text})`,
      TREE_SITTER[id] &&
        `const { Language, Parser } = await import("web-tree-sitter");
         await Parser.init();
         new Parser().setLanguage(await Language.load(${JSON.stringify(treeSitterGrammar(id))})).parse(${text})`,
      `const { compileGrammar, parse } = await import("regraft");
       const [{ readFileSync }, { join }] = await Promise.all([import("node:fs"), import("node:path")]);
       const read = (file) => ({ file, source: readFileSync(file, "utf8") });
       const load = (name, from) => read(join(from, "..", name + ".grammar"));
       parse(compileGrammar(read(${grammar}).source, { file: ${grammar}, load }), ${text}).diagnostics`,
    ].map((code) => (code ? coldTime(code, rounds) : undefined));
    return [name, ours, lezer, treeSitter, ours && treeSitter && ratio(ours, [lezer, treeSitter]), compiled];
  });
  return [
    {
      title: "Cold start",
      method: `These are the milliseconds that it takes to import the parser and a language and to parse one short statement.
Each figure is the median of ${rounds} runs, each in a new Node process. The time that Node itself takes to start is not counted.`,
      headlines: bundled.flatMap(({ id, ours, lezer }) =>
        id === "python" && lezer
          ? { measure: "Loading a bundle and parsing a first Python statement, ms", ours, peer: "Lezer", theirs: lezer }
          : [],
      ),
      tables: [
        {
          caption: "From one minified bundle, as a web page would load it:",
          columns: ["Language", "Regraft", "Lezer", "Ratio"],
          rows: bundled.map(({ name, ours, lezer }) => [name, ours, lezer, lezer && ratio(ours, [lezer])]),
        },
        {
          caption: `Without a bundler, Node loads all of \`regraft\`, including the grammar compiler. The last column compiles the
grammar file with \`compileGrammar\` instead of importing the precompiled language:`,
          columns: ["Language", "Regraft", "Lezer", "web-tree-sitter", "Ratio", "Regraft, from the grammar"],
          rows,
        },
      ],
    },
  ];
}

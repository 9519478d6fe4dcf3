// From nothing loaded to the first tree, in a new process each time.

import { execFileSync } from "node:child_process";
import { join } from "node:path";
import type { Run, Section } from "./benchmark.ts";
import { LANGUAGES, type LanguageId, LEZER, TREE_SITTER, treeSitterGrammar } from "./input/languages.ts";
import { median, ratio } from "./measure.ts";
import { BENCH, ROOT } from "./runner/install.ts";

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

export default async function ({ quick }: Run): Promise<Section[]> {
  const rounds = quick ? 1 : 5;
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
      method: `Milliseconds to import the parser and a language and to parse one short statement, in a new Node process whose own
start is not counted; the median of ${rounds}. Nothing is bundled, so Node loads all of \`regraft\`, its grammar compiler
included. The last column compiles the grammar file with \`compileGrammar\` instead of importing the precompiled language.`,
      tables: [
        { columns: ["Language", "Regraft", "Lezer", "web-tree-sitter", "Ratio", "Regraft, from the grammar"], rows },
      ],
    },
  ];
}

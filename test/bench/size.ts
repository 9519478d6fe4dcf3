// What a page has to download.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import type { Headline, Section } from "./benchmark.ts";
import { LANGUAGES, LEZER, TREE_SITTER, treeSitterGrammar } from "./input/languages.ts";
import { ratio } from "./measure.ts";
import { BENCH, PACKAGES, versioned } from "./runner/install.ts";

export function bundle(contents: string): Uint8Array {
  return buildSync({
    stdin: { contents, resolveDir: BENCH },
    tsconfigRaw: {},
    // web-tree-sitter imports these only under Node.
    external: ["fs/promises", "module"],
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  }).outputFiles[0].contents;
}

/** What an editor loads at once, without CodeMirror's own packages and the parts that are imported on first use. */
function editorFiles(contents: string): Uint8Array[] {
  const shared = ["autocomplete", "commands", "language", "lint", "state", "view"].map((name) => `@codemirror/${name}`);
  const { outputFiles, metafile } = buildSync({
    stdin: { contents, resolveDir: BENCH },
    tsconfigRaw: {},
    external: [...shared, "@lezer/common", "@lezer/highlight"],
    bundle: true,
    minify: true,
    splitting: true,
    format: "esm",
    outdir: "out",
    metafile: true,
    write: false,
  });
  const needed = new Set(["out/stdin.js"]);
  for (const file of needed) {
    for (const { path, kind, external } of metafile.outputs[file].imports)
      if (kind === "import-statement" && !external) needed.add(path);
  }
  return outputFiles.filter(({ path }) => [...needed].some((end) => path.endsWith(end))).map((file) => file.contents);
}

const kilobytes = (files: readonly Uint8Array[]): number => files.reduce((sum, { length }) => sum + length, 0) / 1000;
const gzipped = (...files: Uint8Array[]): number => kilobytes(files.map((file) => gzipSync(file, { level: 9 })));
const regraft = (names: string, id: string): Uint8Array =>
  bundle(`export { ${names} } from "regraft"; export * from "regraft/languages/${id}";`);

export default async function (): Promise<Section[]> {
  const treeSitter = [
    bundle('export { Language, Parser } from "web-tree-sitter"'),
    readFileSync(join(PACKAGES, "web-tree-sitter/web-tree-sitter.wasm")),
  ];
  const byLanguage = LANGUAGES.map(({ id, name }) => {
    const ours = gzipped(regraft("parse", id));
    const lezer = id in LEZER ? gzipped(bundle(`export { parser } from "${LEZER[id]}"`)) : undefined;
    const wasm = id in TREE_SITTER ? gzipped(...treeSitter, readFileSync(treeSitterGrammar(id))) : undefined;
    return [name, ours, lezer, wasm, wasm && ratio(ours, [lezer, wasm])];
  });
  const byImports = ["parse", "parse, complete", "parse, correct", "parse, repair", "parse, compileGrammar"].map(
    (names) => {
      const file = regraft(names, "json");
      return [`\`${names}\``, kilobytes([file]), gzipped(file)];
    },
  );
  const headlines: Headline[] = [];
  const byEditor = LANGUAGES.filter(({ id }) => id === "json" || id === "python").map(({ id, name }) => {
    const ours = `export { languageSupport } from "regraft/codemirror"; export * from "regraft/languages/${id}";`;
    const [regraftKb, ownKb] = [ours, `export { ${id} } from "@codemirror/lang-${id}"`].map((source) =>
      gzipped(...editorFiles(source)),
    );
    headlines.push({
      measure: `Download of ${name} support for CodeMirror, gzipped kB`,
      ours: regraftKb,
      peer: "Lezer",
      theirs: ownKb,
    });
    return [name, regraftKb, ownKb, ratio(regraftKb, [ownKb])];
  });
  return [
    {
      title: "Download size",
      method: `Each size is that of a bundle that ${versioned("esbuild")} built and minified, compressed by gzip at level 9. The
size of web-tree-sitter includes its WebAssembly files. A Regraft language also contains the data for repair and
completion, even on a page that only parses.`,
      headlines,
      tables: [
        {
          caption: "The parser with one language, in gzipped kB:",
          columns: ["Language", "Regraft", "Lezer", "web-tree-sitter", "Ratio"],
          rows: byLanguage,
        },
        {
          caption:
            "Language support for CodeMirror in gzipped kB, without CodeMirror itself and the code that is loaded later, on first use:",
          columns: ["Language", "Regraft", "CodeMirror's own (Lezer)", "Ratio"],
          rows: byEditor,
        },
        {
          caption: "Regraft with the JSON language, depending on which functions the page imports:",
          columns: ["Imports", "Minified kB", "Gzipped kB"],
          rows: byImports,
        },
      ],
    },
  ];
}

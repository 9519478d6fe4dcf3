// The playground's Builder page: structured editors, each derived from a grammar.

import "regraft/prosemirror.css";
import "regraft/structure.css";
import "../page/styles/base.css";
import "../page/styles/controls.css";
import "./page.css";
import { compileGrammar, GrammarError, LimitError, parse } from "regraft";
import { sql } from "regraft/languages/sql";
import { createStructureEditor, type StructureEditor } from "regraft/structure/prosemirror";
import { byId, fill, h, setBadge } from "../page/dom.ts";
import { FIELDS, FILTER, passes, TREES } from "./filter.ts";
import { startPair } from "./pair.ts";
import rota from "./rota.grammar?raw";

const SCHEMA = `CREATE TABLE trees (id, variety, height, planted);
CREATE TABLE harvests (tree, year, weight);`;
const QUERY = `SELECT t.variety, sum(h.weight) AS total
FROM trees t JOIN harvests h ON h.tree = t.id
WHERE h.year >= 2020 AND ‹condition›
GROUP BY t.variety`;
const ROTA = `every monday {
  water "nursery" for 20 minutes
  if temperature > ‹number› {
    ‹task›
  }
}`;
const COMPILE_DELAY = 300;

function report(id: string, { document, isFinished }: StructureEditor): void {
  const holes = document?.holes.length ?? 0;
  if (isFinished) setBadge(byId(id), "good", "finished");
  else if (document?.diagnostics.length) setBadge(byId(id), "bad", "not valid yet");
  else setBadge(byId(id), "warn", holes === 1 ? "1 hole" : `${holes} holes`);
}

function startFilter(): void {
  const strict = byId<HTMLInputElement>("strict");
  const onChange = (editor: StructureEditor): void => {
    report("filter-status", editor);
    byId("filter-text").textContent = editor.text;
    const tree = editor.isFinished ? editor.document?.tree : undefined;
    const rows = TREES.filter((row) => !tree || passes(tree, row));
    fill(
      byId("filter-rows"),
      ...rows.map((row) => h("tr", {}, ...FIELDS.map((field) => h("td", {}, `${row[field]}`)))),
    );
  };
  const start = (text: string): StructureEditor =>
    createStructureEditor(byId("filter"), { ...FILTER, text, strict: strict.checked, onChange });
  let editor = start('(variety CONTAINS "russet" OR crop > 30) AND planted AFTER 2015-01-01');
  strict.addEventListener("change", () => {
    editor.destroy();
    editor = start(editor.text);
  });
}

function startQuery(): void {
  byId("schema").textContent = SCHEMA;
  const onChange = (editor: StructureEditor): void => report("query-status", editor);
  const boxes = ["ResultColumn", "Table", "Binary", "Unary", "Between", "In", "Like", "Call", "Case", "Subquery"];
  createStructureEditor(byId("query"), { language: sql, text: QUERY, prelude: parse(sql, SCHEMA), boxes, onChange });
}

function startOwnGrammar(): void {
  const source = byId<HTMLTextAreaElement>("own-grammar");
  let editor: StructureEditor | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const compile = (): void => {
    try {
      const language = compileGrammar(source.value);
      const text = editor?.text ?? ROTA;
      editor?.destroy();
      editor = createStructureEditor(byId("own"), {
        language,
        text,
        label: "Your language",
        onChange: (made) => report("own-status", made),
      });
      byId("own-problem").textContent = "";
    } catch (error) {
      if (!(error instanceof GrammarError || error instanceof LimitError)) throw error;
      byId("own-problem").textContent = error.message;
    }
  };
  source.value = rota;
  source.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(compile, COMPILE_DELAY);
  });
  byId("own-clear").addEventListener("click", () => {
    editor?.setText("‹start here›");
    editor?.focus();
  });
  compile();
}

startFilter();
startQuery();
startOwnGrammar();
startPair();

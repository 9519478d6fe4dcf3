// Runs in the browser for editors.ts. Each editor opens with its cursor in the middle of a generated text.

import { json as lezerJson } from "@codemirror/lang-json";
import { python as lezerPython } from "@codemirror/lang-python";
import { forceParsing } from "@codemirror/language";
import { diagnosticCount } from "@codemirror/lint";
import { basicSetup, EditorView as CodeMirror } from "codemirror";
import { history } from "prosemirror-history";
import { EditorState, TextSelection } from "prosemirror-state";
import { EditorView as ProseMirror } from "prosemirror-view";
import "prosemirror-view/style/prosemirror.css";
import { languageSupport, syntaxDocument } from "regraft/codemirror";
import { json } from "regraft/languages/json";
import { python } from "regraft/languages/python";
import { codeBlockPlugin, codeBlocks } from "regraft/prosemirror";
import "regraft/prosemirror.css";
import "regraft/structure.css";
import { createStructureEditor } from "regraft/structure/prosemirror";
import { code, paragraph, richText } from "../support/prosemirror.ts";

/** Each has a line of four spaces, where the typing goes. */
const record = (i: number) => `  {
    "id": ${i},
    \n    "title": "Item number ${i}",
    "tags": ["new", "blue", "size-${i % 7}"],
    "stock": {"count": ${i % 90}, "price": ${i % 40}.5, "sold": false}
  }`;
const definition = (i: number) => `def handler_${i}(request, limit=${i % 90}):
    # Keeps the rows that fit.
    rows = [row.size for row in request.rows if row.kind != "skip"]
    \n    if len(rows) > limit:
        return {"error": "too many", "count": len(rows)}
    return sum(rows) / max(1, limit)
`;
const several = (part: (i: number) => string, length: number) =>
  Array.from({ length: Math.ceil(length / part(1000).length) }, (_, i) => part(i));
const TEXTS = {
  json: (length: number) => `[\n${several(record, length).join(",\n")}\n]\n`,
  python: (length: number) => several(definition, length).join("\n"),
};
const gapAfter = (text: string, offset: number) => text.indexOf("\n    \n", offset) + 5;

const MODES = {
  none: () => [],
  lezer: (name: string) => ({ json: lezerJson, python: lezerPython })[name](),
  regraft: (name: string) => languageSupport({ json, python }[name]),
};
const parent = document.querySelector("#editor");

async function codemirror(mode: string, name: string, length: number) {
  const doc = TEXTS[name](length);
  const anchor = gapAfter(doc, doc.length / 2);
  const view = new CodeMirror({
    parent,
    doc,
    selection: { anchor },
    scrollTo: CodeMirror.scrollIntoView(anchor, { y: "center" }),
    extensions: [basicSetup, MODES[mode](name), CodeMirror.theme({ "&": { height: "680px" } })],
  });
  if (mode === "lezer") forceParsing(view, doc.length, 60_000);
  while (mode === "regraft" && !syntaxDocument(view.state)) await new Promise((done) => setTimeout(done, 20));
  view.focus();
  return {
    length: () => view.state.doc.length,
    errors: () => syntaxDocument(view.state)?.diagnostics.length ?? 0,
  };
}

let foreign: CodeMirror | undefined;

/** Opens `doc`, which is in another language than `name`, and resolves to the milliseconds until it has been painted. */
async function openForeign(mode: string, name: string, doc: string) {
  foreign?.destroy();
  const start = performance.now();
  const extensions = [basicSetup, MODES[mode](name), CodeMirror.theme({ "&": { height: "680px" } })];
  foreign = new CodeMirror({ parent, doc, selection: { anchor: doc.indexOf("\n", 200) }, extensions });
  foreign.focus();
  await new Promise((done) => requestAnimationFrame(() => scheduler.postTask(done, { priority: "user-blocking" })));
  return performance.now() - start;
}

async function finishForeign(mode: string) {
  if (mode === "lezer") forceParsing(foreign, foreign.state.doc.length, 60_000);
  // Asking for the document would finish a short text at once, so this waits for the errors to be drawn.
  while (mode === "regraft" && diagnosticCount(foreign.state) === 0) await new Promise((done) => setTimeout(done, 20));
}

async function prosemirror(mode: string, name: string, blockCount: number) {
  const blocks = Array.from({ length: blockCount }, (_, i) => code(name, definition(i) + definition(i + 1)));
  const doc = richText(...blocks.flatMap((block, i) => [paragraph(`Example ${i}`), block]));
  let cursor = 0;
  doc.forEach((node, pos) => {
    if (node === blocks[blockCount >> 1]) cursor = pos + 1 + gapAfter(node.textContent, 0);
  });
  const plugins = [history(), ...(mode === "regraft" ? [codeBlockPlugin({ languages: { python } })] : [])];
  const view = new ProseMirror(parent, {
    state: EditorState.create({ doc, plugins, selection: TextSelection.create(doc, cursor) }),
  });
  view.focus();
  view.dispatch(view.state.tr.scrollIntoView());
  const documents = () => codeBlocks(view.state).map((block) => block.state.document);
  const opened = new Set(documents());
  return {
    length: () => view.state.doc.content.size,
    errors: () => documents().flatMap((one) => one.diagnostics).length,
    reparsed: () => documents().filter((one) => !opened.has(one)).length,
  };
}

/** With the mode "none", the same text as one plain code block. */
async function structure(mode: string, name: string, lineCount: number) {
  const text = TEXTS[name](lineCount * 32)
    .split("\n")
    .slice(0, lineCount - (lineCount % 8))
    .join("\n");
  const cursor = gapAfter(text, text.length / 2);
  if (mode === "none") {
    const doc = richText(code(name, text));
    const state = EditorState.create({ doc, plugins: [history()], selection: TextSelection.create(doc, cursor + 1) });
    const view = new ProseMirror(parent, { state });
    view.focus();
    view.dispatch(view.state.tr.scrollIntoView());
    return { length: () => view.state.doc.content.size, errors: () => 0 };
  }
  const editor = createStructureEditor(parent, { language: python, text });
  editor.focus();
  editor.session.dispatch({ selection: { anchor: cursor, head: cursor } });
  return { length: () => editor.text.length, errors: () => editor.document.diagnostics.length };
}

globalThis.editors = { codemirror, prosemirror, structure, openForeign, finishForeign };

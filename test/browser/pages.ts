// Runs in the browser: the editors that the tests beside this file drive. `|` in a text marks the cursor.

import { oneDark } from "@codemirror/theme-one-dark";
import { Editor, Extension } from "@tiptap/core";
import StarterKit from "@tiptap/starter-kit";
import { basicSetup, EditorView as CodeMirror } from "codemirror";
import { baseKeymap } from "prosemirror-commands";
import { history, redo, undo } from "prosemirror-history";
import { keymap } from "prosemirror-keymap";
import { EditorState, TextSelection } from "prosemirror-state";
import { EditorView as ProseMirror } from "prosemirror-view";
import "prosemirror-view/style/prosemirror.css";
import { compileGrammar, parse } from "regraft";
import { languageSupport, syntaxDocument } from "regraft/codemirror";
import { json } from "regraft/languages/json";
import { lua } from "regraft/languages/lua";
import { python } from "regraft/languages/python";
import { sql } from "regraft/languages/sql";
import { codeBlockPlugin, codeBlocks, nodeFromTree, textFromNode } from "regraft/prosemirror";
import "regraft/prosemirror.css";
import { code, paragraph, richText } from "../support/prosemirror.ts";

/** Its keyword is markup, and so stands in messages, completions and fixes. */
const markup = compileGrammar('S = "a" "<img src=x onerror=alert(1)>" "b"; skip / +/;');
const languages = { json, lua, python, sql, markup };
const options = {
  prelude: parse(sql, "CREATE TABLE users (id INT, email TEXT);"),
  candidates(role, _, { qualifier }) {
    if (role === "ColumnName" && qualifier[0] === "late")
      return new Promise((done) => setTimeout(done, 50, ["arrived"]));
    return role === "TableName" ? [{ label: "<b>t</b>", detail: "<i>d</i>" }] : undefined;
  },
};

const parent = document.querySelector("#editor");
// axe takes a page without a background for white.
document.body.style.background = "Canvas";
// Somewhere for the focus to go.
parent.after(Object.assign(document.createElement("button"), { textContent: "Next" }));
let current: { destroy(): void; focus(): void } | undefined;

/** `read` gives the text that the editor holds, and the text that Regraft holds. */
function show(view, read: () => (string | undefined)[], owner = view): void {
  current?.destroy();
  current = owner;
  view.focus();
  Object.assign(globalThis, { view, read });
}

const unmarked = (text: string) => [text.replace("|", ""), Math.max(0, text.indexOf("|"))] as const;
const firstBlock = (view) => () => [
  view.state.doc.firstChild.textContent,
  codeBlocks(view.state)[0].state.document?.text,
];

globalThis.editors = {
  codemirror(name: string, marked: string, { dark = false } = {}) {
    const [doc, anchor] = unmarked(marked);
    const extensions = [
      basicSetup,
      languageSupport(languages[name], { ...options, lintDelay: 20 }),
      CodeMirror.theme({ "&": { maxHeight: "400px" } }),
      dark ? oneDark : [],
    ];
    const view = new CodeMirror({ parent, doc, selection: { anchor }, extensions });
    show(view, () => [view.state.doc.toString(), syntaxDocument(view.state)?.text]);
  },

  prosemirror(name: string, marked: string) {
    const [text, cursor] = unmarked(marked);
    const doc = richText(code(name, text), paragraph("Between"), code("json", '{"other": 1}'));
    const keys = keymap({ ...baseKeymap, "Mod-z": undo, "Mod-y": redo });
    // Last in the list, where a keymap would get Enter before it.
    const plugins = [history(), keys, codeBlockPlugin({ languages, ...options })];
    const state = EditorState.create({ doc, plugins, selection: TextSelection.create(doc, cursor + 1) });
    const view = new ProseMirror(parent, { state, attributes: { role: "textbox", "aria-label": "Notes" } });
    show(view, firstBlock(view));
  },

  tiptap(name: string, marked: string) {
    const [text, cursor] = unmarked(marked);
    const regraft = Extension.create({
      name: "regraft",
      addProseMirrorPlugins: () => [codeBlockPlugin({ languages, ...options })],
    });
    const block = { type: "codeBlock", attrs: { language: name }, content: text ? [{ type: "text", text }] : [] };
    const content = { type: "doc", content: [block, { type: "paragraph" }] };
    const editor = new Editor({ element: parent, extensions: [StarterKit, regraft], content });
    editor.commands.setTextSelection(cursor + 1);
    show(editor.view, firstBlock(editor.view), editor);
  },

  structured(name: string, text: string) {
    const doc = nodeFromTree(parse(languages[name], text));
    const view = new ProseMirror(parent, { state: EditorState.create({ doc }) });
    show(view, () => [textFromNode(view.state.doc), textFromNode(view.state.doc)]);
  },
};

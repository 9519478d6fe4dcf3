// Runs in the browser: the structured editors that structure.test.ts drives.

import { Node, Editor as Tiptap } from "@tiptap/core";
import StarterKit from "@tiptap/starter-kit";
import { compileGrammar, parse } from "regraft";
import { lua } from "regraft/languages/lua";
import { python } from "regraft/languages/python";
import { sql } from "regraft/languages/sql";
import "regraft/prosemirror.css";
import "regraft/structure.css";
import { createStructureEditor, structureNodeView } from "regraft/structure/prosemirror";

const filter = compileGrammar(String.raw`
  Filter = _Condition;
  _Condition "a condition" =
      Field operator:("=" | "<" | "<=" | ">") _Value -> Comparison
    | _Condition "AND" _Condition -> And @and
    | _Condition "OR" _Condition -> Or @or
    | "(" _Condition ")" -> Group;
  precedence left or, left and;
  Field "a field" = Name;
  _Value "a value" = Number | String;
  token Name = /\p{Ll}+|\p{Lo}+/;
  token Number "a number" = /[0-9]+/;
  token String "a text" = /"[^"\n]*"/;
  skip /\s+/;
  brackets "(" ")";
`);
const steps = compileGrammar(String.raw`
  Steps = _Step*;
  _Step "a step" = "run" _Value ";" -> Run | "stage" Name "{" _Step* "}" -> Stage;
  _Value "a value" =
      Name | String | "[" {_Value ","}* "]" -> List | "(" _Value ")" -> Group | _Value "+" _Value -> Sum @sum;
  precedence left sum;
  token Name = /[a-z]+/;
  token String "a text" = /"[^"\n]*"/;
  skip /\s+/;
  skip Comment = /#[^\n]*/;
  brackets "(" ")", "[" "]", "{" "}";
`);
const FIELDS = ["age", "city", "<b>x</b>"];
const settings = {
  filter: {
    language: filter,
    candidates: (role) =>
      role === "Field" ? FIELDS.map((label, i) => ({ label, insert: i < 2 ? label : "x" })) : undefined,
  },
  sql: { language: sql, prelude: parse(sql, "CREATE TABLE trees (variety, height);") },
  steps: { language: steps },
  lua: { language: lua },
  python: { language: python },
};

function dropDown(slot) {
  const dom = document.createElement("select");
  dom.setAttribute("aria-label", "Field");
  dom.append(...["", "age", "city"].map((name) => new Option(name, name)));
  dom.addEventListener("change", () => slot.replace(dom.value));
  return { dom, update: () => (dom.value = slot.text) };
}

const parent = document.querySelector("#editor");
// axe takes a page without a background for white.
document.body.style.background = "Canvas";
parent.after(Object.assign(document.createElement("button"), { textContent: "Next" }));
let current: { destroy(): void } | undefined;

globalThis.editors = {
  alone(name, text, { widgets = false, ...options } = {}) {
    current?.destroy();
    const editor = createStructureEditor(parent, {
      ...settings[name],
      text,
      ...options,
      ...(widgets && { widgets: { Field: dropDown } }),
    });
    current = editor;
    editor.focus();
    globalThis.editor = editor;
    // The text with its selection marked, after making sure that the page shows that text.
    globalThis.read = () => {
      const { anchor, head } = editor.session.state.selection;
      const { doc } = editor.view.state;
      const shown = doc.textBetween(0, doc.content.size, "\n");
      const [from, to] = [Math.min(anchor, head), Math.max(anchor, head)];
      if (shown !== editor.text) return `the view shows ${shown}`;
      return shown.slice(0, from) + (from < to ? `«${shown.slice(from, to)}»` : "|") + shown.slice(to);
    };
  },

  tiptap(text) {
    current?.destroy();
    const view = structureNodeView(settings.filter);
    const node = Node.create({
      name: "filter",
      group: "block",
      content: "text*",
      marks: "",
      code: true,
      renderHTML: () => ["pre", 0],
      addNodeView:
        () =>
        ({ node, view: outer, getPos }) =>
          view(node, outer, getPos),
    });
    const paragraph = (words) => ({ type: "paragraph", content: [{ type: "text", text: words }] });
    const content = [paragraph("above"), { type: "filter", content: [{ type: "text", text }] }, paragraph("below")];
    const editor = new Tiptap({ element: parent, extensions: [StarterKit, node], content: { type: "doc", content } });
    current = editor;
    globalThis.editor = editor;
    globalThis.read = () => editor.getText({ blockSeparator: " / " });
  },
};

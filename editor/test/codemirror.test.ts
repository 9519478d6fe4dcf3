import { CompletionContext } from "@codemirror/autocomplete";
import { history, insertNewlineAndIndent, toggleComment, undo } from "@codemirror/commands";
import {
  language as activeLanguage,
  ensureSyntaxTree,
  foldable,
  indentOnInput,
  indentRange,
  syntaxTree,
} from "@codemirror/language";
import { Compartment, EditorState } from "@codemirror/state";
import { work } from "@regraft/core/document";
import { complete, parse } from "regraft";
import { editorCommand, languageSupport, syntaxDocument } from "regraft/codemirror";
import { json } from "regraft/languages/json";
import { lua } from "regraft/languages/lua";
import { python } from "regraft/languages/python";
import { applyRepair, growSelection, shrinkSelection } from "regraft/session";
import { expect, test, vi } from "vitest";
import { seededRandom } from "../../test/support/random.ts";
import { readyDocument } from "../src/codemirror/field.ts";
import { lezerTree } from "../src/codemirror/tree.ts";
import { warmUpSteps } from "../src/session/warm-up.ts";

/** Stands in for a view. `|` marks the cursor. */
function open(language, marked: string, ...extensions) {
  const editor = {
    state: EditorState.create({
      doc: marked.replace("|", ""),
      selection: { anchor: Math.max(0, marked.indexOf("|")) },
      extensions: [languageSupport(language), history(), indentOnInput(), extensions],
    }),
    dispatch(tr) {
      editor.state = tr.state;
    },
    type(text: string) {
      for (const key of text) {
        if (key === "\n") insertNewlineAndIndent(editor);
        else editor.dispatch(editor.state.update(editor.state.replaceSelection(key), { userEvent: "input.type" }));
      }
      return editor.state.doc.toString();
    },
  };
  return editor;
}

test("the document follows changes at several places", () => {
  const random = seededRandom(0);
  let { state } = open(lua, "local a = {1, 2}\r\nprint(a)\n");
  for (let i = 0; i < 100; i++) {
    const changes = Array.from({ length: 1 + random.below(3) }, () => {
      const from = random.below(state.doc.length + 1);
      return {
        from,
        to: Math.min(state.doc.length, from + random.below(3)),
        insert: random.pick(["", "x", "\r\n", "😀", " ("]),
      };
    });
    state = state.update({ changes }).state;
    expect(syntaxDocument(state)?.text).toBe(state.doc.toString());
    expect(syntaxDocument(state)?.diagnostics).toEqual(parse(lua, state.doc.toString()).diagnostics);
  }
});

/** Reads the Lezer tree around a range, as drawing that range would. */
function nodesOf(tree, from = 0, to = tree.length) {
  const nodes = [];
  tree.iterate({ from, to, enter: (node) => void nodes.push(`${node.type.id} ${node.name} ${node.from} ${node.to}`) });
  return nodes;
}

test.each([
  [json, `[${'{"a": [1, 2], "b": null},\n'.repeat(60)}0]`],
  [lua, "do -- note\n  f(a, {1, [[x]]})\nend\n".repeat(40)],
  [python, "def f(a):\n  # note\n  if a:\n    return [1, 'x']\n\n".repeat(30)],
])("a Lezer tree that reuses nodes equals one that is made anew (%#)", (language, text) => {
  const random = seededRandom(1);
  let { state } = open(language, text);
  for (let i = 0; i < 50; i++) {
    const seen = random.below(state.doc.length);
    nodesOf(syntaxTree(state), seen, seen + random.pick([50, 5000]));
    const from = random.below(state.doc.length - 2);
    const insert = random.pick(["", "x", " ", "\n", "\n  ", "(", "]", '"', "--", "#"]);
    state = state.update({ changes: { from, to: from + random.below(3), insert } }).state;
    if (random.chance(0.5)) continue;
    const tree = ensureSyntaxTree(state, state.doc.length, 1000);
    const types = state.facet(activeLanguage).parser.types;
    const anew = lezerTree(syntaxDocument(state), types, [{ from: 0, to: state.doc.length }], []);
    expect(nodesOf(tree), `edit ${i}`).toEqual(nodesOf(anew));
  }
});

test("a keystroke keeps the Lezer nodes of the items before it", () => {
  const editor = open(json, `[${"[1], ".repeat(2000)}|2]`);
  const items = () =>
    syntaxTree(editor.state)
      .topNode.firstChild.getChildren("Array")
      .map(({ tree }) => tree);
  const before = new Set(items());
  editor.type("[");
  editor.type("3], ");
  expect(items().filter((item) => !before.has(item)).length).toBeLessThan(100);
  expect(items()).toHaveLength(2001);
});

test.each([
  [
    lua,
    "function f()\n  if a then\n    ending()\n  elseif b then\n    g({\n      1,\n    })\n  else\n    h()\n  end\nend\nf()",
  ],
  [python, "def f(a):\n  if a:\n    x = [\n      1,\n    ]\n  elif b:\n    elsewhere = 1\n  else:\n    pass"],
  [json, '{\n  "a": [\n    1,\n    2\n  ],\n  "b": 3\n}'],
])("text that is typed without indentation gets it (%#)", (language, text) => {
  expect(open(language, "").type(text.replace(/^ +/gm, ""))).toBe(text);
});

test("Enter between brackets opens a line, and a range can be indented", () => {
  expect(open(json, "[|]").type("\n1")).toBe("[\n  1\n]");
  const { state } = open(lua, "do\nif a then\nb()\n      end\nend");
  expect(state.update({ changes: indentRange(state, 0, state.doc.length) }).newDoc.toString()).toBe(
    "do\n  if a then\n    b()\n  end\nend",
  );
});

test("folds and comments come from the grammar", () => {
  const editor = open(lua, "|do\n  x()\nend");
  expect(foldable(editor.state, 0, 2)).toEqual({ from: 2, to: 9 });
  toggleComment(editor);
  expect(editor.state.doc.line(1).text).toBe("-- do");
});

test("a template keeps its braces and its indentation", async () => {
  const editor = open(lua, "do\n  whi|\nend");
  const { head } = editor.state.selection.main;
  const [source] = editor.state.languageDataAt("autocomplete", head);
  const { from, to, options } = await source(new CompletionContext(editor.state, head, false));
  const option = options.find(({ label }) => /^while .* end$/.test(label));
  option.apply(editor, option, from, to);
  expect(editor.state.doc.toString()).toMatch(/^do\n {2}while .+ do\n {4}.*\n {2}end\nend$/);
});

test("session commands work, and a repair is one undo step", () => {
  const editor = open(json, "[1 2, [3 |]]");
  editor.type("4");
  editorCommand(applyRepair)(editor);
  expect(editor.state.doc.toString()).toBe("[1, 2, [3, 4]]");
  const { selection } = editor.state;
  for (const command of [growSelection, growSelection, shrinkSelection, shrinkSelection]) {
    expect(editorCommand(command)(editor)).toBe(true);
  }
  expect(editor.state.selection.eq(selection)).toBe(true);
  undo(editor);
  expect(editor.state.doc.toString()).toBe("[1 2, [3 4]]");
  expect(editorCommand(applyRepair)(open(json, "[", EditorState.readOnly.of(true)))).toBe(false);
});

test("the language can be swapped or removed", () => {
  const slot = new Compartment();
  const state = EditorState.create({ doc: "x = 1", extensions: slot.of(languageSupport(json)) });
  const swapped = state.update({
    changes: { from: 5, insert: "0" },
    effects: slot.reconfigure(languageSupport(lua)),
  }).state;
  expect(syntaxDocument(swapped)).toMatchObject({ language: lua, text: "x = 10", diagnostics: [] });
  const bare = swapped.update({ effects: slot.reconfigure([]) }).state;
  expect(syntaxDocument(bare)).toBe(null);
  const again = bare.update({
    changes: { from: 0, insert: "x" },
    effects: slot.reconfigure(languageSupport(lua)),
  }).state;
  expect(syntaxDocument(again)?.text).toBe("xx = 10");
});

test("a large text is not parsed at once unless that is asked for", () => {
  const editor = open(json, `|[${"1, ".repeat(50_000)}1]`);
  editor.type("[");
  expect(syntaxDocument(editor.state)).toBe(null);
  expect(syntaxDocument(editor.state, { finish: true })?.diagnostics).toHaveLength(1);
});

test("a text in another language is drawn from its first lines, and parsed once it is asked for", () => {
  const text = "def f(a):\n    return [a, 'b']\n".repeat(500);
  const editor = open(json, text);
  expect(readyDocument(editor.state)).toBe(null);
  expect(syntaxTree(editor.state).resolveInner(text.indexOf("["), 1).name).toBe("[");
  expect(syntaxDocument(editor.state)?.diagnostics).toEqual(parse(json, text).diagnostics);
  const command = vi.fn(() => null);
  editorCommand(command)(editor);
  expect(command.mock.calls[0][0].diagnostics).toEqual(parse(json, text).diagnostics);
  editor.type("1");
  expect(readyDocument(editor.state)?.text).toBe(`1${text}`);
  expect(readyDocument(open(python, text).state)).not.toBe(null);
});

test("after the warm-up, the first completion in a large text opens few nodes", () => {
  const text = "class A:\n    def f(self):\n        self.x = g(1, [2, 3])\n".repeat(1500);
  const nodesOpened = (isWarm: boolean) => {
    const doc = parse(python, `${text}A.`);
    if (isWarm) Array.from(warmUpSteps(doc, 0));
    const before = work.nodes;
    const labels = [doc.length, doc.length - 2].map((at) => complete(doc, at).items.map(({ label }) => label));
    return { labels, count: work.nodes - before };
  };
  const [cold, warm] = [false, true].map(nodesOpened);
  expect(warm.labels).toEqual(cold.labels);
  expect(warm.count).toBeLessThan(cold.count / 4);
});

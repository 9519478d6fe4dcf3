import { history, undo } from "prosemirror-history";
import { Slice } from "prosemirror-model";
import { EditorState, TextSelection } from "prosemirror-state";
import { compileGrammar, highlights, parse } from "regraft";
import { json } from "regraft/languages/json";
import { lua } from "regraft/languages/lua";
import { python } from "regraft/languages/python";
import { sql } from "regraft/languages/sql";
import {
  codeBlockAt,
  codeBlockPlugin,
  codeBlocks,
  editorCommand,
  nodeFromTree,
  schemaOf,
  setLanguages,
  textFromNode,
  treeFromNode,
} from "regraft/prosemirror";
import { acceptItem, hintOf, openFixes } from "regraft/session";
import { describe, expect, test } from "vitest";
import { code, paragraph, quote, richText, schema } from "../../test/support/prosemirror.ts";
import { seededRandom } from "../../test/support/random.ts";
import { key } from "../src/prosemirror/state.ts";
import { underlineOf } from "../src/session/underlines.ts";

const plugin = codeBlockPlugin({ languages: { json, lua, python } });
const stateOf = (doc, cursor = 1) =>
  EditorState.create({ doc, plugins: [history(), plugin], selection: TextSelection.near(doc.resolve(cursor)) });
const documents = (state) => codeBlocks(state).map((block) => block.state.document);
const replaceAll = (state, doc) => state.tr.replace(0, state.doc.content.size, new Slice(doc.content, 0, 0));
const decorations = (state) =>
  plugin.props.decorations
    .call(plugin, state)
    .find()
    .filter(({ from, to }) => from < to)
    .map(({ from, to, type }) => `${from}-${to} ${type.attrs.class} ${type.attrs.title ?? ""}`)
    .sort();

const SAMPLES = {
  json: '{"a": [1, 2], "b": {"c": null}}',
  lua: "-- hi\nfunction f(a)\n  return a.b + 1 --[[ x ]]\nend\nf('s')",
  python: "def f(a):  # hi\n  if a:\n    match = 'x'\n  return [a.b]\n",
};

describe("code blocks", () => {
  const sample = () => richText(code("json", "[1, 2]"), paragraph("text"), quote(code("lua", "x = 1")), code("c", "?"));

  test("an edit reparses its own block, from the step", () => {
    const before = stateOf(sample());
    const after = before.apply(before.tr.insertText("0", 3));
    expect(documents(after).map((doc) => doc.text)).toEqual(["[10, 2]", "x = 1"]);
    expect(documents(after)[0].reparse.steps).toEqual([{ type: "Number", from: 1, to: 3, outcome: "reparsed" }]);
    expect(documents(after)[1]).toBe(documents(before)[1]);
  });

  test("an edit looks at no block beyond its own", () => {
    const seen = [];
    const languages = (node) => (seen.push(node.textContent) ? json : null);
    const doc = richText(...Array.from({ length: 200 }, (_, i) => code("json", `[${100 + i}]`)));
    const selection = TextSelection.create(doc, 7 * 50 + 2);
    const before = EditorState.create({ doc, selection, plugins: [codeBlockPlugin({ languages })] });
    seen.length = 0;
    const after = before.apply(before.tr.insertText("9"));
    expect(seen).toEqual(["[9150]"]);
    expect(codeBlockAt(after, 7 * 199 + 2)).toMatchObject({ start: 7 * 199 + 2, state: codeBlocks(before)[199].state });
  });

  test("a replacement of the whole document reparses only what differs", () => {
    const before = stateOf(richText(code("json", "[1, 1]"), code("lua", "x = 1"), code("json", "[3]")));
    const [one, two, three] = before.doc.children;
    const inOne = before.apply(replaceAll(before, richText(code("json", "[1, 1, 1]"), two, three)));
    expect(documents(inOne)[0].text).toBe("[1, 1, 1]");
    expect(documents(inOne)[0].reparse.steps).not.toEqual([]);
    expect(documents(inOne)[1]).toBe(documents(before)[1]);
    const moved = before.apply(replaceAll(before, richText(paragraph("new"), two, one, code("json", "[34]"))));
    expect(documents(moved)[0]).toBe(documents(before)[1]);
    expect(documents(moved)[1]).toBe(documents(before)[0]);
    expect(documents(moved)[2].reparse.steps).toMatchObject([{ type: "Number" }]);
  });

  test("after any transaction, texts and decorations are those of a fresh state", () => {
    for (let seed = 0; seed < 25; seed++) {
      const random = seededRandom(seed);
      const block = () => code(...random.pick(Object.entries(SAMPLES)));
      let state = stateOf(richText(block(), paragraph("some text"), quote(block(), block()), block()));
      for (let round = 0; round < 12; round++) {
        const { tr } = state;
        for (let steps = 1 + random.below(3); steps > 0; steps--) {
          const { $from } = TextSelection.near(tr.doc.resolve(random.below(tr.doc.content.size)));
          if (!$from.parent.isTextblock) continue;
          const [at, end] = [$from.pos, Math.min($from.end(), $from.pos + random.below(4))];
          random.pick([
            () => tr.insertText(random.pick(["1", " ", '"', "--", "#", "(", "\n", "end", ":", "x"]), at, end),
            () => tr.insertText(random.pick(["1", " ", "a"]), at),
            () => tr.delete(at, end),
            () => tr.delete(at, Math.min(tr.doc.content.size, at + random.below(40))),
            () => tr.split(at),
            () => tr.insert($from.before(), random.chance(0.5) ? block() : $from.parent),
            () =>
              $from.parent.type.spec.code &&
              tr.setNodeAttribute($from.before(), "language", random.pick(["json", "lua", "c"])),
            () => tr.wrap($from.blockRange(), [{ type: schema.nodes.blockquote }]),
          ])();
        }
        const applied = random.chance(0.4) ? replaceAll(state, tr.doc) : tr;
        const cursor = TextSelection.near(applied.doc.resolve(random.below(applied.doc.content.size)));
        state = state.apply(applied.setSelection(cursor));
        const replay = `seed ${seed}, round ${round}`;
        const fresh = stateOf(state.doc);
        const summary = (one) =>
          codeBlocks(one).map(({ start, state }) => [start, state.document.text, state.diagnostics]);
        expect(summary(state), replay).toEqual(summary(fresh));
        // Broken text may have another tree than a fresh parse gives, so the colours are compared on the same trees.
        expect(decorations(state), replay).toEqual(expectedDecorations(state));
      }
    }
  });

  test("in a long document, colours follow the range that the view names", () => {
    const random = seededRandom(3);
    const block = (copies: number) => code("lua", `${SAMPLES.lua}\n`.repeat(copies));
    let state = stateOf(richText(block(2), block(200), paragraph("text"), block(3)));
    for (let round = 0; round < 60; round++) {
      const { tr } = state;
      const { from, to } = key.getState(state).coloured;
      const at = TextSelection.near(tr.doc.resolve(Math.min(tr.doc.content.size, random.pick([from, to])))).from;
      const start = random.below(tr.doc.content.size);
      if (round % 4 === 0) tr.setMeta(key, { coloured: { from: start, to: start + 300 } });
      else if (round === 30) tr.insertText(SAMPLES.lua.repeat(200), at);
      else tr.insertText(random.pick(["x", " ", "--[[", "]]", '"', ""]), Math.max(1, at - random.below(3)), at);
      state = state.apply(tr);
      const { coloured } = key.getState(state);
      const [actual, all] = [decorations(state), expectedDecorations(state)].map((list) => new Set(list));
      const isDue = (one: string) => {
        const [first, last] = one.split(/[- ]/).map(Number);
        return one.includes("regraft-error") || (first < coloured.to && last > coloured.from);
      };
      expect(
        [...actual].filter((one) => !all.has(one)),
        `round ${round}`,
      ).toEqual([]);
      expect(
        [...all].filter((one) => isDue(one) && !actual.has(one)),
        `round ${round}`,
      ).toEqual([]);
      if (round % 4 === 0) expect([...actual].filter((one) => !isDue(one)).length).toBeLessThanOrEqual(2);
    }
  });

  test("a fix is one undo step, apart from the typing around it", () => {
    let state = stateOf(richText(code("json", "[1 ]")), 4);
    const dispatch = (tr) => {
      state = state.apply(tr);
    };
    dispatch(state.tr.insertText("2"));
    editorCommand(openFixes)(state, dispatch);
    editorCommand(acceptItem())(state, dispatch);
    dispatch(state.tr.insertText(" ", 4));
    const texts = [state.doc.textContent];
    while (undo(state, dispatch)) texts.push(state.doc.textContent);
    expect(texts).toEqual(["[1,  2]", "[1, 2]", "[1 2]", "[1 ]"]);
  });

  test("typing opens the menu, someone else's edit leaves it, and leaving the block closes it", () => {
    let state = stateOf(richText(code("json", "[]"), paragraph("")), 2);
    state = state.apply(state.tr.insertText("t"));
    expect(codeBlockAt(state).state.menu).toMatchObject({ from: 1, to: 2, items: [{ label: "true" }] });
    const remote = replaceAll(state, richText(code("json", "[1, t]"), paragraph("")));
    state = state.apply(remote.setSelection(TextSelection.create(remote.doc, 6)));
    expect(codeBlockAt(state).state.menu).toMatchObject({ from: 4, to: 5 });
    state = state.apply(state.tr.setSelection(TextSelection.atEnd(state.doc)));
    expect([codeBlockAt(state), codeBlocks(state)[0].state.menu]).toEqual([null, null]);
  });

  test("languages can be replaced", () => {
    const before = stateOf(sample());
    const after = before.apply(setLanguages(before.tr, { json, c: sql }));
    expect(documents(after).map((doc) => doc.language)).toEqual([json, sql]);
    expect(documents(after)[0]).toBe(documents(before)[0]);
    expect(decorations(after)).toEqual(expectedDecorations(after));
    const replaced = after.reconfigure({ plugins: [codeBlockPlugin({ languages: { lua } })] });
    expect(documents(replaced.apply(replaced.tr)).map((doc) => doc.language)).toEqual([lua]);
    expect(() => codeBlockPlugin({ languages: { json: "json" } })).toThrow(TypeError);
  });
});

function expectedDecorations(state): string[] {
  return codeBlocks(state)
    .flatMap(({ start, state: { document }, state: own }) =>
      [
        ...highlights(document).map((token) => ({ ...token, name: `regraft-${token.class} ` })),
        ...document.diagnostics
          .filter((error) => !isQuiet(state, start, own, error))
          .map((error) => ({
            ...underlineOf(document, error),
            name: `regraft-error ${error.message}`,
          })),
      ].flatMap(({ from, to, name }) => (from < to ? [`${start + from}-${start + to} ${name}`] : [])),
    )
    .sort();
}

describe("a schema from a grammar", () => {
  const CASES = [
    [json, SAMPLES.json],
    [lua, `#!shebang\r\n${SAMPLES.lua}\n`],
    [python, `\ufeff${SAMPLES.python}`],
    [sql, "select a, count(*) /* 😀 */ FROM t LEFT JOIN u ON t.key = u.b WHERE a IN (1, 2) order by 1;"],
  ] as const;

  test("text and tree survive the way there and back, and broken text does too", () => {
    for (const [language, valid] of CASES) {
      const random = seededRandom(valid.length);
      const cut = (at: number) =>
        valid.slice(0, at) + random.pick(["", "(", "?", '"']) + valid.slice(at + random.below(5));
      for (const text of [valid, "", ...Array.from({ length: 25 }, () => cut(random.below(valid.length)))]) {
        const doc = parse(language, text);
        const node = schemaOf(language).nodeFromJSON(JSON.parse(JSON.stringify(nodeFromTree(doc))));
        node.check();
        expect(textFromNode(node)).toBe(text);
        expect(`${treeFromNode(language, node).tree}`).toBe(`${doc.tree}`);
        expect(node.firstChild.type.name === "broken").toBe(doc.diagnostics.length > 0);
      }
    }
  });

  test("content follows the grammar", () => {
    const { nodes } = schemaOf(json);
    const array = nodeFromTree(parse(json, "[1, 2]")).firstChild.firstChild;
    expect(array.type).toBe(nodes.Array);
    expect([array.canReplace(1, 2), array.canReplace(1, 3)]).toEqual([false, true]);
    expect(textFromNode(nodes.Array.createAndFill())).toBe(" [ ]");
    expect(() => treeFromNode(lua, array)).toThrow(TypeError);
  });

  test.each([
    ['doc = text "-" doc?; text = "doc" | Größe; token Größe = /x/; skip / /;', "doc - x -"],
    ['_S = "(" _S ")" | "a" -> A | ;', "((a))"],
    ['_S = "(" _S ")" | "a" -> A | ;', "a"],
    ['S = _A*; _A = _A | "a" | ;', "aa"],
    ['S = S "a";', "a"],
  ])("awkward grammar %s", (source, text) => {
    const node = nodeFromTree(parse(compileGrammar(source), text));
    node.check();
    expect(textFromNode(node)).toBe(text);
  });

  test("depth does not matter", () => {
    const text = "[".repeat(20_000) + "]".repeat(20_000);
    expect(textFromNode(nodeFromTree(parse(json, text)))).toBe(text);
  });
});

function isQuiet(state, start: number, own, error): boolean {
  const isShown = codeBlockAt(state)?.start === start || own.document.length === 0;
  return isShown && !!hintOf(own)?.diagnostics.includes(error);
}

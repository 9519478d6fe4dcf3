// biome-ignore-all lint/suspicious/noTemplateCurlyInString: snippets are written so

import { Document } from "@regraft/core/document";
import { applyPatches } from "immer";
import { compileGrammar, LimitError, parse } from "regraft";
import { json } from "regraft/languages/json";
import { lua } from "regraft/languages/lua";
import { python } from "regraft/languages/python";
import { sql } from "regraft/languages/sql";
import {
  acceptItem,
  applyRepair,
  createSession,
  deleteNode,
  dismiss,
  growSelection,
  moveInMenu,
  moveNode,
  nextError,
  nextPlaceholder,
  openCompletions,
  openFixes,
  previousPlaceholder,
  replaceNode,
  shrinkSelection,
} from "regraft/session";
import { afterEach, describe, expect, test, vi } from "vitest";
import { seededRandom } from "../../test/support/random.ts";
import { expandSnippet } from "../src/session/snippet.ts";

/** `|` marks a cursor, and `«»` a selection. */
function open(language, marked: string, options = {}) {
  const session = createSession(language, marked.replace(/[|«»]/g, ""), { repairDelay: Infinity, ...options });
  const anchor = Math.max(0, marked.search(/[|«]/));
  session.dispatch({ selection: { anchor, head: marked.includes("»") ? marked.indexOf("»") - 1 : anchor } });
  return session;
}

function shown({ text, state: { selection } }): string {
  const { anchor, head } = selection;
  return text.slice(0, anchor) + (anchor === head ? "|" : `«${text.slice(anchor, head)}»`) + text.slice(head);
}

afterEach(() => vi.restoreAllMocks());

describe("snapshots", () => {
  test("patches lead from each snapshot to the next, and changes from each text to the next", () => {
    const session = open(lua, "local value = 1\n|");
    const first = session.state;
    let [copy, text] = [first, session.text];
    session.subscribe(({ patches, changes }) => {
      copy = applyPatches(copy, patches);
      for (const { from, to, insert } of changes.toReversed()) text = text.slice(0, from) + insert + text.slice(to);
    });
    const random = seededRandom(1);
    const commands = [openCompletions, moveInMenu(1), acceptItem(), nextPlaceholder, growSelection, dismiss, nextError];
    for (let i = 0; i < 80; i++) {
      if (random.chance(0.4)) session.type(random.pick(["w", "h", " ", "if", "\n", "1"]));
      else session.run(random.pick(commands));
      expect(copy).toEqual(session.state);
      expect(copy.document).toBe(session.state.document);
      expect(text).toBe(session.text);
      expect(session.state.diagnostics).toEqual(parse(lua, text).diagnostics);
    }
    expect(first.document?.text).toBe("local value = 1\n");
    expect([first, first.selection, session.state].every(Object.isFrozen)).toBe(true);
  });

  test("subscribers hear of updates in order, even if one edits or throws", () => {
    const session = open(json, "[|]");
    const heard: string[] = [];
    session.subscribe(({ state }) => {
      if (state.document?.text !== "[1]") return;
      session.type("2");
      throw new Error("mine");
    });
    session.subscribe(({ state }) => heard.push(state.document?.text ?? ""));
    expect(() => session.type("1")).toThrow("mine");
    expect(heard).toEqual(["[1]", "[12]"]);
  });

  test("a faulty action changes nothing", () => {
    const session = open(json, "[]");
    const before = session.state;
    expect(() => session.dispatch({ changes: [{ from: 1, to: 9, insert: "" }] })).toThrow(RangeError);
    expect(() =>
      session.dispatch({ changes: [{ from: 0, to: 1, insert: "" }], selection: { anchor: 2, head: 2 } }),
    ).toThrow(RangeError);
    expect(() => session.dispatch({ placeholders: [{ from: 1, to: 9 }] })).toThrow(RangeError);
    expect(() => session.dispatch([{ from: 0, to: 0, insert: " " }])).toThrow(/an action must be an object/);
    expect(() => session.run(acceptItem)).toThrow(/an action must be an object/);
    expect(session.state).toBe(before);
  });

  test("the language can change", () => {
    const session = open(json, "x = 1");
    session.setLanguage(lua);
    expect([session.state.document?.language, session.state.diagnostics]).toEqual([lua, []]);
  });
});

describe("background work", () => {
  test("a repair comes when idle, and goes with the next edit", async () => {
    const session = open(json, "[1 2|]", { repairDelay: 0 });
    expect(session.state.repair).toBe(null);
    await session.settled();
    expect(session.state.repair?.text).toBe("[1, 2]");
    session.type("3");
    expect(session.state.repair).toBe(null);
    await session.settled();
    session.run(applyRepair);
    expect(session.text).toBe("[1, 23]");
  });

  test("a large text opens in slices, and keeps the edits made meanwhile", async () => {
    const text = `[${"12345, ".repeat(30_000)}0]`;
    const session = createSession(json, text, { repairDelay: Infinity });
    const progress: number[] = [];
    session.subscribe(({ state }) => progress.push(state.progress));
    expect(session.state.document).toBe(null);
    session.type("[");
    expect(() => session.dispatch({ changes: [{ from: 2, to: 1, insert: "" }] })).toThrow(RangeError);
    await session.settled();
    expect(new Set(progress).size).toBeGreaterThan(3);
    expect(progress).toEqual(progress.toSorted((a, b) => a - b));
    expect(session.state.document?.text).toBe(`[${text}`);
    expect(session.state.diagnostics).toEqual(parse(json, `[${text}`).diagnostics);
  });

  test("destroying a session ends its work", async () => {
    const session = createSession(json, " ".repeat(200_000));
    const settled = session.settled();
    session.destroy();
    await settled;
    expect(session.state.document).toBe(null);
  });

  test("past a limit the text is kept, and the next edit parses again", () => {
    const session = open(json, "[|]");
    vi.spyOn(Document.prototype, "edit").mockImplementationOnce(() => {
      throw new LimitError("too much");
    });
    session.type("1");
    expect(session.state).toMatchObject({ document: null, failure: "too much", diagnostics: [] });
    expect([growSelection, openCompletions, openFixes, deleteNode].some(session.run)).toBe(false);
    session.type("2");
    expect([session.state.document?.text, session.state.failure]).toEqual(["[12]", null]);
  });
});

describe("menus", () => {
  const labels = (session) => session.state.menu?.items.map((item) => item.label ?? item.title);

  test("a begun word opens the menu, and a finished one closes it", () => {
    const session = open(json, "[|]");
    session.type("t");
    expect(labels(session)).toEqual(["true"]);
    session.type("rue");
    expect(session.state.menu).toBe(null);
  });

  test("asking on a whole keyword offers its templates first", () => {
    const session = open(lua, "while|");
    session.run(openCompletions);
    expect(session.state.menu?.items[0].kind).toBe("template");
  });

  test("a template's placeholders are visited in turn, and grow with what is typed", () => {
    const session = open(lua, "whi|");
    session.run(openCompletions);
    session.run(acceptItem(labels(session).findIndex((label) => /^while .* end$/.test(label))));
    session.type("a");
    session.type("b");
    expect(session.run(previousPlaceholder)).toBe(false);
    session.run(nextPlaceholder);
    session.run(previousPlaceholder);
    expect(shown(session)).toMatch(/^while «ab» do/);
    while (session.run(nextPlaceholder));
    expect(session.state.placeholders).toEqual([]);
  });

  test("the application's names are offered", () => {
    const session = open(sql, "SELECT * FROM |", {
      candidates: (role) => (role === "TableName" ? ["orders"] : undefined),
    });
    session.type("or");
    expect(labels(session)).toContain("orders");
  });

  test("a fix is for the nearest error", () => {
    const session = open(json, "[[1 2], 3, [4 5]|]");
    session.run(openFixes);
    expect(labels(session).at(-1)).toBe("Fix both errors");
    session.run(acceptItem());
    expect(session.text).toBe("[[1 2], 3, [4, 5]]");
  });

  test("snippets lose their escapes", () => {
    expect(expandSnippet("a\\$ ${1:b\\}} $2\\\\", 10)).toEqual({
      text: "a$ b} \\",
      stops: [
        { from: 13, to: 15 },
        { from: 16, to: 16 },
        { from: 17, to: 17 },
      ],
    });
  });
});

describe("structural commands", () => {
  test("growing and shrinking retrace their steps", () => {
    const session = open(python, "if a:\n  f(b| + 1)\n");
    const seen = [shown(session)];
    while (session.run(growSelection)) seen.push(shown(session));
    expect(seen.map((one) => /«(.*)»/s.exec(one)?.[1]).slice(1)).toEqual([
      "b",
      "b + 1",
      "(b + 1)",
      "f(b + 1)",
      "if a:\n  f(b + 1)",
      "if a:\n  f(b + 1)\n",
    ]);
    for (seen.pop(); session.run(shrinkSelection); ) expect(shown(session)).toBe(seen.pop());
    expect(seen).toEqual([]);
  });

  const list = compileGrammar('S = Id ("," Id)*; token Id = /[a-z]+/; skip / +/;');
  test.each([
    [shrinkSelection, json, "[«[1, 2]»]", "[[«1», 2]]"],
    [deleteNode, json, "[«1», 2]", "[|2]"],
    [deleteNode, json, "[1, 2|]", "[1|]"],
    [deleteNode, json, "[tr|ue]", "[|]"],
    [deleteNode, json, '{\n  "a|": 1,\n  "b": 2\n}', '{\n|  "b": 2\n}'],
    [deleteNode, json, '{\n  "a": 1,\n  "b|": 2\n}', '{\n  "a": 1|\n}'],
    [deleteNode, json, '{"a": «1»}', null],
    [deleteNode, json, "[«1», 2, 3 4]", "[|2, 3 4]"],
    [deleteNode, list, "a, b|", "a|"],
    [deleteNode, lua, "f(a, -- why\n  «b»)", "f(a -- why\n  |)"],
    [deleteNode, lua, "x = «a» - b", "x = |b"],
    [deleteNode, lua, "a()\nlo|cal x = 1\nb()", "a()\n|b()"],
    [deleteNode, python, "if a:\n  «b()»\n  c()\n", "if a:\n|  c()\n"],
    [deleteNode, python, "if a:\n  «b()»\n", null],
    [deleteNode, sql, "SELECT a WHERE «b = 1» AND c", "SELECT a WHERE |c"],
    [deleteNode, python, "x = «a» or b\n", "x = |b\n"],
    [deleteNode, sql, "SELECT a, «b» FROM t", "SELECT a| FROM t"],
    [moveNode(1), json, "[«1», [2], 3]", "[[2], «1», 3]"],
    [moveNode(-1), json, '{"a": "x", "b|": "y"}', '{«"b": "y"», "a": "x"}'],
    [moveNode(1), json, "[[1, 2|], 3]", null],
    [moveNode(1), lua, "«a()»\nreturn", null],
    [moveNode(1), python, "«if a:\n  b»\nc = 1\n", "c = 1\n«if a:\n  b»\n"],
    [replaceNode("b + c"), lua, "x = a * «b»", "x = a * «(b + c)»"],
    [replaceNode("b, c"), lua, "f(a, «b»)", "f(a, «b, c»)"],
    [replaceNode("y"), lua, "return«(x)»", "return «y»"],
    [replaceNode("if b:\n  c\n\nd"), python, "if a:\n  «x»\n", "if a:\n  «if b:\n    c\n\n  d»\n"],
    [replaceNode("f([[\n]],\n  1)"), lua, "do\n  «g()»\nend", "do\n  «f([[\n]],\n    1)»\nend"],
    [replaceNode("]"), json, "[«1»]", null],
  ])("case %#", (command, language, before, after) => {
    const session = open(language, before);
    expect(session.run(command) ? shown(session) : null).toBe(after);
  });

  test("a valid text stays valid, wherever the cursor is", () => {
    const samples = [
      [json, '{"a": [1, true, {"b": []}], "c": "d"}'],
      [lua, "local a, b = f(1, -2), {x = 1; 2}\nif a then g() else return b end"],
      [python, "def f(a, b=1):\n  x = [a, b]\n  return x\nf(1)\n"],
    ] as const;
    let applied = 0;
    for (const [language, text] of samples) {
      for (let at = 0; at <= text.length; at++) {
        for (const command of [deleteNode, moveNode(1), moveNode(-1), replaceNode("1")]) {
          const session = open(language, `${text.slice(0, at)}|${text.slice(at)}`);
          if (session.run(command)) applied++;
          expect(parse(language, session.text).diagnostics, session.text).toEqual([]);
        }
      }
    }
    expect(applied).toBeGreaterThan(300);
  });
});

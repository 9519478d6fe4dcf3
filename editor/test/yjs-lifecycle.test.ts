// What happens to a clash over time: pauses, choices, undo, reloads, old records, and peers of other kinds.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { compileGrammar, withHoles } from "regraft";
import { javascript } from "regraft/languages/javascript";
import { json } from "regraft/languages/json";
import { lua } from "regraft/languages/lua";
import { python } from "regraft/languages/python";
import { sql } from "regraft/languages/sql";
import { bindText, repairOrigin } from "regraft/yjs";
import { describe, onTestFinished, test, vi } from "vitest";
import * as Y from "yjs";
import { seededRandom } from "../../test/support/random.ts";
import { assertAllRead, clash, exchange, keysFor, replicasOf, send, write } from "../../test/support/replicas.ts";
import { Weave } from "../src/yjs/history/weave.ts";

const START = '{"k": 30, "list": [], "z": 0}';
const VALUES = ["«30→60»", "«30→45»"];
const ITEMS = ['[«→"a"»', '[«→"b"»'];

function reopened(update, language, options = {}) {
  const doc = new Y.Doc();
  Y.applyUpdate(doc, update);
  const text = doc.getText("code");
  return { doc, text, binding: bindText(text, language, options) };
}

const outcomes = ({ binding: { document, suggestions } }) => suggestions.map(({ edits }) => document.edit(edits).text);

describe("a conflict", () => {
  test("tells who wrote what, also after a reload and to those who join later", async () => {
    const group = await clash(json, START, VALUES);
    const told = ({ binding }) =>
      binding.conflicts.map(({ base, from, to, sides, both }) => [
        binding.document.slice(from, to),
        base,
        sides.map(({ author, mine, text }) => `${author} ${mine} ${text}`),
        both,
      ]);
    const expected = (a, b) => [["6045", "30", [`A ${a} 60`, `B ${b} 45`], null]];
    const stored = Y.encodeStateAsUpdate(group[0].doc);
    assert.deepEqual(told(group[0]), expected(true, false));
    assert.deepEqual(told(reopened(stored, json, { author: "B" })), expected(false, true));
    assert.deepEqual(told(reopened(stored, json)), expected(false, false));
  });

  test.each(["suggest", "auto"])("keeps one side after opposite choices (%s)", async (mode) => {
    const group = await clash(json, START, VALUES, mode);
    for (const [i, { binding }] of group.slice(0, 2).entries())
      assert.ok(binding.conflicts[0].sides[i].choice.accept());
    await exchange(group);
    assertAllRead(group, START.replace("30", "45"));
    assert.deepEqual(group[2].binding.suggestions, []);
  });

  test("stays while its authors write on below it, and their choice keeps that", async () => {
    const group = await clash(python, "x = 30\n", VALUES);
    write(group[1], "45«→\ny = [»");
    await exchange(group);
    assert.equal(group[0].binding.conflicts.length, 1);
    write(group[1], "[«→1]»");
    await exchange(group);
    assert.deepEqual(outcomes(group[0]), ["x = 60\ny = [1]\n", "x = 45\ny = [1]\n"]);
  });

  test.each(["«45→»", "«6045→50»", '«"k": 6045, →»'])("ends when someone edits it: %s", async (edit) => {
    const group = await clash(json, START, VALUES);
    write(group[0], edit);
    const edited = group[0].text.toString();
    await exchange(group);
    assertAllRead(group, edited);
    assert.deepEqual(group[1].binding.suggestions, []);
  });

  test("can be answered with both, as the text stands", async () => {
    const group = await clash(lua, "x = a", ["= a«→ + 1»", "= a«→ * 2»"]);
    assert.deepEqual(group[0].binding.conflicts[0].both.edits, []);
    assert.ok(group[0].binding.conflicts[0].both.accept());
    await exchange(group);
    assert.deepEqual(group[1].binding.conflicts, []);
  });

  test("opens again when the choice is undone", async () => {
    const group = await clash(json, START, VALUES);
    const history = new Y.UndoManager(group[0].text, { trackedOrigins: new Set([repairOrigin]) });
    group[0].binding.suggestions[0].accept();
    await exchange(group);
    history.undo();
    await exchange(group);
    assert.deepEqual(outcomes(group[1]), [START.replace("30", "60"), START.replace("30", "45")]);
  });

  test("costs later keys no search", async () => {
    const group = await clash(json, START, VALUES);
    const searches = vi.spyOn(Weave.prototype, "checksum");
    onTestFinished(() => searches.mockRestore());
    for (const key of keysFor(group[0], '{«→"new": [1, 2], »')) {
      key();
      send(group[0], group[1]);
      for (const { binding } of group.slice(0, 2)) assert.equal(binding.conflicts.length, 1);
    }
    assert.equal(searches.mock.calls.length, 0);
    assert.equal(outcomes(group[1])[1], '{"new": [1, 2], "k": 45, "list": [], "z": 0}');
  });

  test.each([
    [withHoles(json), "[‹value›]", ["«‹value›→18»", "«‹value›→21»"]],
    [withHoles(json), '{"k": ‹value›}', ["«‹value›→[1]»", "«‹value›→[2]»"]],
    [withHoles(python), "if a:\n  ‹statement›\n", ["«‹statement›→x()»", "«‹statement›→y = ‹value›»"]],
    [withHoles(sql), "SELECT 1 WHERE ‹condition›;", ["«‹condition›→a > ‹x›»", "«‹condition›→b = 1»"]],
  ])("comes of two people filling one hole (%#)", async (language, start, edits) => {
    const [replica] = await clash(language, start, edits, "auto", "paste");
    const filled = edits.map((edit) => start.replace(/‹\w+›/, edit.slice(edit.indexOf("→") + 1, -1)));
    assert.deepEqual(outcomes(replica).slice(0, 2), filled);
  });

  test("comes of a key that a grammar of one's own declares", async () => {
    const rules = 'List = Entry*; Entry = name:Id "=" Id; token Id = /[a-z]+/; skip /\\s+/;';
    const count = async (source) =>
      (await clash(compileGrammar(source), "a = b", ["b«→ k = x»", "«→k = y »a"]))[0].binding.conflicts.length;
    assert.deepEqual([await count(rules), await count(`${rules} keyed Entry.name;`)], [0, 1]);
    assert.throws(
      () => compileGrammar(`${rules} keyed Entry.nam;`),
      /:1:\d+: Entry has no field nam; did you mean name/,
    );
    assert.throws(() => compileGrammar(`${rules} keyed Entyr.name;`), /no node has the type Entyr/);
    assert.throws(() => compileGrammar(`${rules} keyed Entry.name Entry.name;`), /has a key already/);
  });
});

test.each([
  ["function f() {\n  return\n}\n", ["return«→ // none»", "return«→ a»"], "function f() {\n  return a // none\n}\n"],
  ["function f() {\n  return\n}\n", ["return«→\n  b()»", "return«→ a»"], "function f() {\n  return a\n  b()\n}\n"],
  ["x()\n", ["x()«→\nlet a = b»", "x()«→;\n[c] = d»"], "x()\nlet a = b;\n[c] = d\n"],
])("a merge keeps the line breaks that matter (%#)", async (start, edits, expected) => {
  assertAllRead(await clash(javascript, start, edits), expected);
});

describe("a merge", () => {
  test("can be read at once, and is applied after a pause of its own authors", async () => {
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
    const group = replicasOf(json, START, ["auto", "off"]);
    for (const [i, edit] of ITEMS.entries()) write(group[i], edit);
    send(group[1], group[0]);
    assert.equal(group[0].binding.suggestions.length, 1);
    for (const expected of ['["a""b"]', '["a""b"]', '["a", "b"]']) {
      write(group[0], "«→ »}");
      vi.advanceTimersByTime(400);
      assert.ok(group[0].text.toString().includes(expected));
    }
  });

  test("is told once on every replica, and any of them can undo it", async () => {
    const group = replicasOf(json, START, ["auto", "auto", "off"]);
    const heard = group.map(() => []);
    for (const [i, { binding }] of group.entries()) binding.onMerge((event) => heard[i].push(event));
    for (const [i, edit] of ITEMS.entries()) write(group[i], edit);
    await exchange(group);
    for (const events of heard) {
      const told = events.map(({ title, authors, from, to }) => [
        title,
        authors,
        group[0].text.toString().slice(from, to),
      ]);
      assert.deepEqual(told, [["Insert `,`", ["A", "B"], ", "]]);
    }
    const late = { doc: new Y.Doc() };
    const joiner = bindText(late.doc.getText("code"), json);
    joiner.onMerge(() => assert.fail("a merge from before its time"));
    send(group[0], late);
    await joiner.settled();
    assert.ok(heard[2][0].undo());
    await exchange(group);
    assertAllRead(group, START.replace("[]", '["a""b"]'));
    assert.deepEqual([heard[0][0].undo(), heard[0].length, group[0].binding.suggestions], [false, 1, []]);
  });

  const UNDONE = [
    [json, "[]", ITEMS],
    [json, '["x"]', ['[«"x"→»]', '"x"«→, "b"»']],
    [sql, "SELECT 1;", ["«→ WHERE a OR b»;", "«→ WHERE c»;"]],
    [sql, "SELECT 1;", ["«→ ORDER BY a»;", "«→ WHERE c»;"]],
    [lua, "x = 1", ["«→local »x", "«→local »x"]],
    [json, START, VALUES],
    [python, "a()\nb()\n", ["«a()\nb→if c:\n  a()\n  b»", "a()«→\nm()»"]],
    [lua, "f(1, 2)\ng()\n", [["«f(1, 2)\n→»", "g()\n«→f(1, 2)\n»"], "«2→3»"]],
  ];
  test.each(UNDONE.flatMap((one) => [0, 1].map((who) => [...one, who])))(
    "whose part an author undoes is valid or a choice (%#)",
    async (language, start, edits, who) => {
      const group = replicasOf(language, start, ["auto", "auto"]);
      const history = new Y.UndoManager(group[who].text, { captureTimeout: 60_000 });
      for (const [i, own] of edits.entries()) for (const edit of [own].flat()) write(group[i], edit);
      await exchange(group);
      group[0].binding.suggestions[0]?.accept();
      await exchange(group);
      history.undo();
      await exchange(group);
      const { document, suggestions } = group[0].binding;
      assert.ok(document.diagnostics.length === 0 || suggestions.length > 0, document.text);
      assert.doesNotMatch(document.text, /30\d|\d30/);
    },
  );

  test.each(UNDONE.slice(0, 3))("that both undo leaves the base (%#)", async (language, start, edits) => {
    const group = replicasOf(language, start, ["auto", "auto"]);
    const histories = group.map(({ text }) => new Y.UndoManager(text, { captureTimeout: 60_000 }));
    for (const [i, edit] of edits.entries()) write(group[i], edit);
    await exchange(group);
    for (const history of histories) history.undo();
    await exchange(group);
    assertAllRead(group, start);
  });

  test.each(UNDONE.slice(0, 6))("comes back with a redo (%#)", async (language, start, edits) => {
    const group = replicasOf(language, start, ["auto", "auto"]);
    const history = new Y.UndoManager(group[0].text, { captureTimeout: 60_000 });
    for (const [i, edit] of edits.entries()) write(group[i], edit);
    await exchange(group);
    const before = [group[0].text.toString(), outcomes(group[0])];
    for (const step of ["undo", "redo"]) {
      history[step]();
      await exchange(group);
    }
    assert.deepEqual([group[0].text.toString(), outcomes(group[0])], before);
  });

  test.each([
    ["\nself.x = 1", "\nself.xy = 2"],
    ["\nimport b", "\nimport bisect"],
  ])("of two lines that start alike is taken back when their authors type on (%#)", async (...lines) => {
    const group = replicasOf(python, "x()\n", ["auto", "auto"]);
    const scripts = lines.map((line, i) => keysFor(group[i], `x()«→${line}»`));
    const same = [...lines[0], ""].findIndex((key, i) => key !== lines[1][i]);
    for (const keys of scripts) for (const key of keys.splice(0, same)) key();
    await exchange(group);
    assertAllRead(group, `x()${lines[0].slice(0, same)}\n`);
    for (const key of scripts.flat()) key();
    await exchange(group);
    assertAllRead(group, `x()${lines.join("")}\n`);
  });

  test("gives way to the other's part alone when an author undoes theirs", async () => {
    const group = replicasOf(json, "[]", ["auto", "auto"]);
    const history = new Y.UndoManager(group[0].text);
    for (const [i, edit] of ITEMS.entries()) write(group[i], edit, "paste");
    await exchange(group);
    history.undo();
    await exchange(group);
    assertAllRead(group, '["b"]');
  });

  test("of more places than its budget covers leaves choices, and no silent result", async () => {
    const rows = Array.from({ length: 700 }, () => "[]");
    const group = replicasOf(json, `[${rows.join(",\n")}]`, ["suggest", "off"]);
    for (const [i, { doc, text }] of group.entries())
      doc.transact(() => rows.map((_, row) => text.insert(4 * (rows.length - 1 - row) + 2, `${i + 1}`)));
    send(group[1], group[0]);
    const { suggestions, conflicts } = group[0].binding;
    assert.ok(conflicts.length > 0 && suggestions.some(({ safe }) => safe));
    for (const { index } of group[0].text.toString().matchAll(/12/g))
      assert.ok(suggestions.some(({ from, to }) => from <= index && index < to));
  });
});

describe("a writer without a binding", () => {
  test("does not stop the others' merges", async () => {
    const group = replicasOf(json, START, ["auto", "auto", null]);
    for (const [i, edit] of [...ITEMS, '"z": 0«→, [»'].entries()) write(group[i], edit);
    await exchange(group);
    assertAllRead(group, '{"k": 30, "list": ["a", "b"], "z": 0, [}');
  });

  test.each([
    [ITEMS, ['{"k": 30, "list": ["a", "b"], "z": 0}']],
    [VALUES, [START.replace("30", "60"), START.replace("30", "45")]],
  ])("gets only suggestions near its text (%#)", async (edits, expected) => {
    const group = replicasOf(json, START, ["auto", null]);
    for (const [i, edit] of edits.entries()) write(group[i], edit);
    await exchange(group);
    assert.deepEqual(outcomes(group[0]), expected);
    group[0].binding.suggestions[0].accept();
    await exchange(group);
    assertAllRead(group, expected[0]);
    assert.deepEqual(group[0].binding.suggestions, []);
  });
});

test("a document with the ledger of format 1 opens whole, with its clash on offer and its draft left alone", async () => {
  const stored = readFileSync(new URL("../../test/fixtures/ledger-1.yjs", import.meta.url));
  const replica = reopened(stored, json, { repair: "auto" });
  const text = '{"mended": ["a", "b"], "open": ["c""d"], "n": 0, "draft": [1, {"e"]}';
  await replica.binding.settled();
  assertAllRead([replica], text);
  assert.deepEqual(outcomes(replica), [text.replace('""', '", "')]);
  assert.deepEqual(Y.encodeStateAsUpdate(replica.doc), Y.encodeStateAsUpdate(reopened(stored, json).doc));
});

describe("old records", () => {
  const PLACES = `{"k": 30, "list": [], "gone": [7], "open": 1${[..."abcde"].map((key) => `,\n\n\n\n"${key}": ""`).join("")}}`;

  /** Five people type into their own strings, with slips, in turns of a few keys or all at once. */
  async function work(group, keys) {
    const random = seededRandom(1);
    for (let typed = 0; typed < keys; ) {
      for (const [i, { text }] of group.entries()) {
        let at = text.toString().indexOf(`"${"abcde"[i]}": "`) + 6;
        for (let left = 20; left > 0; left--, typed++) {
          if (left < 20 && left % 2 === 1 && random.chance(0.1)) text.delete(--at, 1);
          else text.insert(at++, random.pick("xyz "));
        }
        if (random.chance(0.5)) for (const other of group) send(group[i], other);
      }
      for (const from of group) for (const to of group) send(from, to);
      for (const { binding } of group) await binding?.settled();
    }
    await exchange(group);
  }

  test("are dropped, so that the document stays within twice plain Yjs's", async () => {
    const sizes = [];
    for (const mode of [null, "auto"]) {
      const group = replicasOf(json, PLACES, Array(5).fill(mode));
      await work(group, 10_000);
      sizes.push(Y.encodeStateAsUpdate(group[0].doc).length);
    }
    assert.ok(sizes[1] < 2 * sizes[0], `${sizes}`);
  });

  test("keep an open conflict, and ask whoever returns after they are gone", async () => {
    const all = replicasOf(json, PLACES, Array(6).fill("auto"));
    const [group, away] = [all.slice(0, 5), all[5]];
    for (const i of [0, 1]) write(group[i], `"open": «1→${i + 2}»`);
    await exchange(group);
    for (const edit of [VALUES[0], ITEMS[0], '«"gone": [7], →»']) write(group[2], edit);
    for (const edit of [VALUES[1], ITEMS[1], "7«→, 8»"]) write(away, edit);
    await work(group, 3000);
    await exchange(all);
    for (const { binding } of all) {
      assert.ok(binding.document.text.startsWith('{"k": 6045, "list": ["a""b"], , 8"open": 23'));
      assert.deepEqual(
        binding.conflicts.map(({ sides }) => sides.map(({ author, text }) => `${author} ${text}`).sort()),
        [
          ["F 45", "null 60"],
          ['F "gone": [7, 8]', "null "],
          ["A 2", "B 3"],
        ],
      );
    }
    while (away.binding.suggestions.length > 0) away.binding.suggestions.at(-1).accept();
    await exchange(all);
    assert.deepEqual([all[0].binding.document.diagnostics, all[0].binding.suggestions], [[], []]);
  });
});

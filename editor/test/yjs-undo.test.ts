// Undo and redo after a clash. The oracle is a model: the text must follow from the edits that are not undone.
import assert from "node:assert/strict";
import { json } from "regraft/languages/json";
import { lua } from "regraft/languages/lua";
import { sql } from "regraft/languages/sql";
import { bindText, repairOrigin } from "regraft/yjs";
import { test } from "vitest";
import * as Y from "yjs";
import { seededRandom } from "../../test/support/random.ts";
import { assertAllRead, exchange, replicasOf, send, write } from "../../test/support/replicas.ts";

/** Set `UNDO_RUNS` for a longer search. */
const RUNS = Number(process.env.UNDO_RUNS ?? 6);

const SETUPS = {
  "typing only": () => ({}),
  "typing and buttons": () => ({
    trackedOrigins: new Set([null, repairOrigin]),
    captureTransaction: ({ meta }) => meta.get("addToHistory") !== false,
  }),
  "all of repairOrigin": () => ({ trackedOrigins: new Set([null, repairOrigin]) }),
};

/** The language, the base, each author's edit, and the texts that keep both. There are none for a conflict. */
const CLASHES = {
  "two values": [lua, "n = 3\n", ["«3→5»", "«3→7»"], []],
  "two long values": [json, '{"k": 100}', ["«100→200»", "«100→500»"], []],
  "one value twice": [lua, "n = 3\n", ["«3→5»", "«3→5»"], ["n = 5\n"]],
  "one string twice": [json, '{"k": 0}', ['«0→"a"»', '«0→"a"»'], ['{"k": "a"}']],
  "one digit twice": [lua, "n = 3\n", ["3«→0»", "3«→0»"], ["n = 30\n"]],
  "two names": [lua, "f()\n", ["(«→a»", "(«→b»"], ["f(a, b)\n", "f(b, a)\n"]],
  "two strings": [json, "[]", ['[«→"a"»', '[«→"b"»'], ['["a", "b"]', '["b", "a"]']],
  "two conditions": [
    sql,
    "SELECT 1;",
    ["«→ WHERE a»;", "«→ WHERE b»;"],
    ["SELECT 1 WHERE a AND b;", "SELECT 1 WHERE b AND a;"],
  ],
};

async function run(seed, setup, [language, base, edits, merged]) {
  const random = seededRandom(seed);
  const newDoc = () => Object.assign(new Y.Doc(), { clientID: 1 + random.below(2 ** 31) });
  const first = newDoc();
  first.getText("code").insert(0, base);
  const group = edits.map((edit) => {
    const doc = newDoc();
    send({ doc: first }, { doc });
    const text = doc.getText("code");
    const binding = bindText(text, language, { repair: "auto" });
    const history = new Y.UndoManager(text, { ...SETUPS[setup](), captureTimeout: 60_000 });
    write({ doc, text }, edit, random.pick(["type", "paste"]));
    history.stopCapturing();
    return { doc, text, binding, history, own: text.toString(), isUndone: false };
  });
  const log = [`seed ${seed}`];
  /** Either replica may be the first to merge, or both merge at once. */
  async function meet() {
    const leader = random.below(3);
    send(group[0], group[1]);
    send(group[1], group[0]);
    if (leader < 2) {
      await group[leader].binding.settled();
      send(group[leader], group[1 - leader]);
    }
    await exchange(group);
    for (const { history } of group) history.stopCapturing();
    log.push(`(${leader}) ${JSON.stringify(group[0].text.toString())}`);
    assert.equal(group[0].text.toString(), group[1].text.toString(), log.join(" "));
  }
  await meet();
  const isChosen = merged.length === 0 && random.chance(0.4);
  if (isChosen) {
    for (const who of random.pick([[0], [1], [0, 1]])) {
      const choice = random.pick(group[who].binding.suggestions);
      log.push(`${who}: ${choice.title}`);
      choice.accept();
    }
    await meet();
  }
  // The model does not follow choices, or merges that are undo steps. Then the text only has to be somebody's, or marked.
  const isModelled =
    !isChosen && (setup !== "all of repairOrigin" || group.every(({ history }) => history.undoStack.length === 1));
  for (let step = 0; step < 6; step++) {
    for (const who of random.pick([[0], [1], [0], [1], [0, 1]])) {
      const replica = group[who];
      const action = replica.isUndone && random.chance(0.6) ? "redo" : "undo";
      // Yjs skips a step that would change nothing, because a merge has removed all of its text.
      if (!replica.history[action]()) continue;
      replica.isUndone = action === "undo";
      log.push(`${action} ${who}`);
    }
    await meet();
    const standing = group.filter(({ isUndone }) => !isUndone).map(({ own }) => own);
    for (const { binding } of group) {
      const { document, conflicts, suggestions } = binding;
      const message = log.join(" ");
      if (!isModelled) {
        const isSomebodys = [base, ...merged, ...group.map(({ own }) => own)].includes(document.text);
        assert.ok(isSomebodys || document.diagnostics.length > 0 || suggestions.length > 0, message);
      } else if (standing.length < 2) assert.deepEqual([document.text, conflicts], [standing[0] ?? base, []], message);
      else if (merged.length > 0) assert.ok(merged.includes(document.text), message);
      else assert.deepEqual(suggestions.map(({ edits }) => document.edit(edits).text).sort(), standing.sort(), message);
    }
  }
}

const CASES = Object.keys(CLASHES).flatMap((name) => Object.keys(SETUPS).map((setup) => [name, setup]));
test.each(CASES)("undo and redo leave no text that nobody wrote: %s, tracking %s", async (name, setup) => {
  for (let seed = 0; seed < RUNS; seed++) await run(seed, setup, CLASHES[name]);
});

async function bothTypeFive(mode) {
  const group = replicasOf(lua, "n = 3\n", [mode, mode]);
  const histories = group.map(({ text }) => new Y.UndoManager(text, SETUPS["typing and buttons"]()));
  for (const replica of group) write(replica, "«3→5»", "paste");
  await exchange(group);
  for (const history of histories) history.stopCapturing();
  return { group, histories };
}

test("an accepted merge whose undo leaves valid text is offered again", async () => {
  const { group, histories } = await bothTypeFive("suggest");
  for (let round = 0; round < 2; round++) {
    assert.ok(group[0].binding.suggestions[0].accept());
    await exchange(group);
    assertAllRead(group, "n = 5\n");
    histories[0].undo();
    await exchange(group);
    assertAllRead(group, "n = 55\n");
    for (const { binding } of group) assert.equal(binding.suggestions[0].title, "Keep `5` once");
  }
});

test("tidying up after an undo is not announced as a merge", async () => {
  const { group, histories } = await bothTypeFive("auto");
  const titles = [];
  for (const { binding } of group) binding.onMerge(({ title }) => titles.push(title));
  for (const history of histories) {
    history.undo();
    await exchange(group);
  }
  assertAllRead(group, "n = 3\n");
  assert.deepEqual(titles, []);
});

test("in suggest mode, the suggestion after an undo names the text that remains", async () => {
  const group = replicasOf(lua, "n = 3\n", ["suggest", "suggest"]);
  const history = new Y.UndoManager(group[0].text);
  for (const [i, edit] of ["«3→5»", "«3→7»"].entries()) write(group[i], edit, "paste");
  await exchange(group);
  history.undo();
  await exchange(group);
  assert.deepEqual(
    group[1].binding.suggestions.map(({ title }) => title),
    ["Change to `7`"],
  );
});

test("an author can undo a choice against their edit, and then the edit", async () => {
  const group = replicasOf(lua, "n = 3\n", ["auto", "auto"]);
  const history = new Y.UndoManager(group[0].text, { ...SETUPS["typing and buttons"](), captureTimeout: 0 });
  for (const [i, edit] of ["«3→5»", "«3→7»"].entries()) write(group[i], edit, "paste");
  await exchange(group);
  assert.ok(group[0].binding.conflicts[0].sides[1].choice.accept());
  for (const expected of ["n = 57\n", "n = 7\n"]) {
    history.undo();
    await exchange(group);
    assertAllRead(group, expected);
  }
});

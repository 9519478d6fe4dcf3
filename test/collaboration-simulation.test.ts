// Seeded sessions of 2 to 5 replicas, on a network that delays, reorders and repeats single updates.
// SIMULATION_SEEDS=5000 runs more of them.
import assert from "node:assert/strict";
import { parse } from "regraft";
import { json } from "regraft/languages/json";
import { lua } from "regraft/languages/lua";
import { python } from "regraft/languages/python";
import { sql } from "regraft/languages/sql";
import { bindText, repairOrigin } from "regraft/yjs";
import { test } from "vitest";
import * as Y from "yjs";
import { seededRandom } from "./support/random.ts";

const SEEDS = Number(process.env.SIMULATION_SEEDS ?? 20);

const STARTS = [
  { language: json, start: '{"a": [], "b": [[], []], "c": []}', brackets: "[]" },
  { language: lua, start: "local t = {}\nif t then\n  f({}, {})\nend\nreturn {}\n", brackets: "{}" },
];

/** Each addition goes where `|` is. `@` stands for a name of its own. */
const CROWDED = [
  { language: sql, start: "SELECT a FROM t|;", additions: [" WHERE @ > 1", " WHERE NOT @", " WHERE @ OR b"] },
  { language: sql, start: "SELECT a FROM t|;", additions: [" ORDER BY @", " ORDER BY @ DESC, b"] },
  { language: json, start: '{"k": [|]}', additions: ['"@"', '["@"]', '{"@": true}'] },
  { language: json, start: "[|]", additions: ['\n  "@"', '"@", null'] },
  { language: lua, start: "if a then\n  x()\n|end\n", additions: ["else\n  @()\n", "else\n  @ = 1\n"] },
  { language: lua, start: "t = {|}\n", additions: ["@=1", '"@"', " @ = {} "] },
  { language: python, start: "f(|)\n", additions: ["@=1", "@='s'", "@=[]"] },
  { language: python, start: "if a:\n  x()\n|", additions: ["else:\n  @()\n"] },
];

function session(seed, modes, starts = STARTS) {
  const random = seededRandom(seed);
  const { language, start, brackets, additions } = random.pick(starts);
  const first = Object.assign(new Y.Doc(), { clientID: 0 });
  first.getText("code").insert(0, start.replace("|", ""));
  const inFlight: { to: Y.Doc; update: Uint8Array }[] = [];
  let repairs = 0;
  const replicas = Array.from({ length: 2 + random.below(4) }, () => {
    const doc = Object.assign(new Y.Doc({ gc: random.chance(0.5) }), { clientID: 1 + random.below(2 ** 31) });
    Y.applyUpdate(doc, Y.encodeStateAsUpdate(first));
    const text = doc.getText("code");
    doc.on("update", (update, origin) => {
      if (origin === repairOrigin) repairs++;
      if (origin === "network") return;
      for (const other of replicas) if (other.doc !== doc) inFlight.push({ to: other.doc, update });
    });
    const history = new Y.UndoManager(text, { trackedOrigins: new Set([null, repairOrigin]), captureTimeout: 0 });
    return { doc, text, history, binding: bindText(text, language, { repair: random.pick(modes) }) };
  });
  const settle = () => Promise.all(replicas.map(({ binding }) => binding.settled()));

  async function deliver() {
    if (inFlight.length === 0) return;
    const index = random.below(inFlight.length);
    const { to, update } = random.chance(0.15) ? inFlight[index] : inFlight.splice(index, 1)[0];
    Y.applyUpdate(to, update, "network");
    if (random.chance(0.5)) await replicas.find(({ doc }) => doc === to).binding.settled();
  }

  /** Delivers everything, checks that all agree, and gives their document. */
  async function finish() {
    await settle();
    for (let deliveries = 0; inFlight.length > 0; deliveries++) {
      assert.ok(deliveries < 5000, `seed ${seed} never goes quiet`);
      await deliver();
      if (inFlight.length === 0) await settle();
    }
    const fresh = parse(language, replicas[0].text.toString());
    for (const { text, binding } of replicas) {
      assert.deepEqual([text.toString(), binding.document.text], [fresh.text, fresh.text], `seed ${seed}`);
      assert.deepEqual(binding.document.diagnostics, fresh.diagnostics, `seed ${seed}`);
    }
    return fresh;
  }

  /** Adds an item at the start of a list, which keeps a valid text valid. */
  function addItem({ text }, item) {
    const now = text.toString();
    const at = random.pick([...now].flatMap((character, i) => (character === brackets[0] ? [i + 1] : []))) ?? 0;
    text.insert(at, now[at] === brackets[1] ? item : `${item}, `);
  }

  function slip({ text }) {
    const at = random.below(text.length + 1);
    if (random.chance(0.5)) text.delete(at, Math.min(1 + random.below(3), text.length - at));
    else text.insert(at, random.pick([...'[]{}(),:" x1\n']));
  }

  return { random, replicas, start, additions, deliver, finish, addItem, slip, repairs: () => repairs };
}

test("whatever people do, replicas converge and go quiet", async () => {
  let repairs = 0;
  for (let seed = 0; seed < SEEDS; seed++) {
    const run = session(seed, ["auto", "auto", "auto", "suggest", "off"]);
    for (let step = 0; step < 60; step++) {
      const replica = run.random.pick(run.replicas);
      const roll = run.random.below(100);
      if (roll < 15) run.addItem(replica, `"v${step}"`);
      else if (roll < 18) run.slip(replica);
      else if (roll < 22) replica.history.undo();
      else if (roll < 24) replica.history.redo();
      else if (roll < 30) replica.binding.suggestions[0]?.accept();
      else await run.deliver();
    }
    await run.finish();
    repairs += run.repairs();
  }
  assert.ok(repairs > SEEDS / 2, "the sessions hardly clash");
});

test("valid edits made apart end in a valid text that has each of them once, and nothing else but commas", async () => {
  for (let seed = 0; seed < SEEDS; seed++) {
    const run = session(seed, ["auto"]);
    const essence = (text) => [...text.replace(/[\s,]/g, "")].sort().join("");
    let expected = run.replicas[0].text.toString();
    const items = Array.from({ length: 8 }, (_, i) => `"v${i}"`);
    for (const item of items) run.addItem(run.random.pick(run.replicas), item);
    expected += items.join("");
    const { text, diagnostics } = await run.finish();
    assert.deepEqual(diagnostics, [], `seed ${seed}: ${text}`);
    assert.equal(essence(text), essence(expected), `seed ${seed}: ${text}`);
    for (const item of items) assert.ok(text.includes(item), `seed ${seed}: ${text}`);
  }
});

test("all adding at one place ends valid and with each one's name once, whichever updates were mended first", async () => {
  for (let seed = 0; seed < SEEDS; seed++) {
    const run = session(seed, ["auto"], CROWDED);
    const names = run.replicas.map((_, i) => `v${i}`);
    for (const [i, { text }] of run.replicas.entries()) {
      text.insert(run.start.indexOf("|"), run.random.pick(run.additions).replace("@", names[i]));
    }
    const { text, diagnostics } = await run.finish();
    assert.deepEqual(diagnostics, [], `seed ${seed}: ${text}`);
    assert.deepEqual(text.match(/v\d/g).sort(), names, `seed ${seed}: ${text}`);
  }
});

test("while one person writes at a time, nothing is ever repaired", async () => {
  for (let seed = 0; seed < SEEDS; seed++) {
    const run = session(seed, ["auto"]);
    for (let turn = 0; turn < 4; turn++) {
      const author = run.random.pick(run.replicas);
      for (let step = 0; step < 6; step++) {
        if (run.random.chance(0.2)) author.history.undo();
        else if (run.random.chance(0.3)) run.addItem(author, "0");
        else run.slip(author);
        await run.deliver();
      }
      await run.finish();
      assert.deepEqual([run.repairs(), author.binding.suggestions], [0, []], `seed ${seed}`);
    }
  }
});

// Seeded sessions in which 2 to 5 people type real statements key by key, with slips, pauses, undo and going offline.
// SIMULATION_SEEDS=2000 runs more of them.
//
// Each session is played twice, with plain Yjs and with bindings. The oracle shares nothing with the merge: a document is
// a list of lines, and what everyone meant is the start's lines with each person's additions, changes and removals.
import assert from "node:assert/strict";
import { json } from "regraft/languages/json";
import { lua } from "regraft/languages/lua";
import { python } from "regraft/languages/python";
import { sql } from "regraft/languages/sql";
import { afterAll, beforeAll, test, vi } from "vitest";
import * as Y from "yjs";
import { seededRandom } from "./support/random.ts";
import { exchange, keysFor, replicasOf } from "./support/replicas.ts";

const SEEDS = Number(process.env.SIMULATION_SEEDS ?? 20);
const FIRST_SEED = Number(process.env.SIMULATION_FIRST ?? 0);
const SLOTS = 6;

/** `@` stands for a name of its own, and `#` for a number. Each statement starts with the line break before it. */
const LANGUAGES = [
  {
    language: json,
    head: "[0",
    slot: ',\n  {"@": #}',
    tail: "\n]\n",
    statements: [',\n  "@ x"', ',\n  {"@": [1, 2]}', ',\n  ["@", null]'],
  },
  {
    language: lua,
    head: "function f()",
    slot: "\n  @ = #",
    tail: "\nend\n",
    statements: [
      '\n  @(1, "a b")',
      "\n  if @ then y = {1} end",
      "\n  for i = 1, 3 do\n    @(i)\n  end",
      "\n  -- @ why",
    ],
  },
  {
    language: sql,
    head: "BEGIN;",
    slot: "\nSELECT @, #;",
    tail: "\nCOMMIT;\n",
    statements: ["\nSELECT @ FROM t WHERE c = 'x y';", "\nUPDATE @ SET a = (1 + 2);"],
  },
  {
    language: python,
    head: "def f():\n    go()",
    slot: "\n    @ = #",
    tail: "\n    return\n",
    statements: ['\n    @(1, "a b")', "\n    if @:\n        y = [1]", '\n    """Say @."""'],
  },
];

/** What each person will do. Only its owner changes or removes a line, so nobody contradicts anybody. */
function plan(seed) {
  const random = seededRandom(seed);
  const { language, head, slot, tail, statements } = random.pick(LANGUAGES);
  const lines = Array.from({ length: SLOTS }, (_, i) => slot.replace("@", `line${i}`).replace("#", `7${i}`));
  const count = 2 + random.below(4);
  const meant = lines.map((line) => ({ line, added: [] }));
  const people = Array.from({ length: count }, (_, person) => {
    const slots = [...new Set([random.below(SLOTS), random.below(SLOTS)])];
    const tasks = slots.map((at) => {
      const kind =
        at % count === person ? random.pick(["add", "change", "remove"]) : random.pick(["add", "add", "undo"]);
      const statement = random.pick(statements).replace("@", `by${person}at${at}`);
      if (kind === "add") meant[at].added.push(statement);
      if (kind === "change") meant[at].line = lines[at].replace(`7${at}`, "123");
      if (kind === "remove") meant[at].line = "";
      const edit = { change: `«7${at}→123»`, remove: `«${lines[at]}→»` }[kind] ?? `${lines[at]}«→${statement}»`;
      return {
        kind,
        edit,
        how: random.chance(kind === "remove" ? 0.7 : 0.15) ? "paste" : "type",
        wait: random.below(25),
      };
    });
    const leaves = random.chance(0.3) ? random.below(30) : 0;
    return {
      tasks,
      delay: 1 + random.below(6),
      offline: [leaves, leaves && leaves + random.below(150)],
      pauses: random.pick([0, 0, 0.03, 0.2]),
    };
  });
  const isMeant = (text) => {
    let rest = text.startsWith(head) ? text.slice(head.length) : "";
    for (const { line, added } of meant) {
      if (!rest.startsWith(line)) return false;
      rest = rest.slice(line.length);
      for (const left = [...added]; left.length > 0; ) {
        const next = left.findIndex((statement) => rest.startsWith(statement));
        if (next < 0) return false;
        rest = rest.slice(left.splice(next, 1)[0].length);
      }
    }
    return rest === tail;
  };
  return { language, start: head + lines.join("") + tail, people, isMeant };
}

async function play(seed, mode) {
  const { language, start, people, isMeant } = plan(seed);
  const random = seededRandom(-seed);
  const group = replicasOf(
    language,
    start,
    people.map(() => mode),
  );
  const scripts = people.map(({ tasks }, i) =>
    tasks.flatMap(({ kind, edit, how, wait }) => {
      const keys = keysFor(group[i], edit, how, kind === "add" && random.chance(0.3) ? 2 + random.below(5) : undefined);
      let history: Y.UndoManager;
      const track = () => (history = new Y.UndoManager(group[i].text, { captureTimeout: Number.POSITIVE_INFINITY }));
      return [
        ...Array(wait).fill(null),
        ...(kind === "undo" ? [track, ...keys, () => history.undo(), () => history.destroy()] : keys),
      ];
    }),
  );
  let queue = [];
  let now = 0;
  const isOffline = (i) => people[i].offline[0] <= now && now < people[i].offline[1];
  for (const [from, { doc }] of group.entries()) {
    doc.on("update", (update, origin) => {
      if (origin !== "network")
        for (const to of group.keys()) if (to !== from) queue.push({ from, to, update, due: now + people[from].delay });
    });
  }
  for (; queue.length > 0 || scripts.some((keys) => now < keys.length); now++) {
    assert.ok(now < 2000, `seed ${seed} never goes quiet`);
    const [due, later] = [[], []];
    for (const one of queue) (one.due <= now && !isOffline(one.from) && !isOffline(one.to) ? due : later).push(one);
    queue = later;
    for (const { to, update } of due) Y.applyUpdate(group[to].doc, update, "network");
    for (const [i, keys] of scripts.entries()) {
      keys[now]?.();
      if (now < keys.length && random.chance(people[i].pauses)) await group[i].binding?.settled();
    }
  }
  await exchange(group);
  const text = group[0].text.toString();
  for (const other of group) assert.equal(other.text.toString(), text, `seed ${seed}`);
  const offers = group[0].binding?.suggestions.map(({ title }) => title) ?? [];
  for (const { doc } of group) doc.destroy();
  return { text, offers, isMeant: isMeant(text) };
}

// The clock stands still, so only the session's own pauses count.
beforeAll(() => void vi.useFakeTimers());
afterAll(() => void vi.useRealTimers());

test("whenever plain Yjs gives what everyone meant, so does Regraft, and it asks nothing", async () => {
  const faults = [];
  let right = 0;
  for (let seed = FIRST_SEED; seed < FIRST_SEED + SEEDS; seed++) {
    const plain = await play(seed, null);
    if (!plain.isMeant) continue;
    right++;
    const ours = await play(seed, "auto");
    if (!ours.isMeant || ours.offers.length > 0) faults.push({ seed, plain: plain.text, ...ours });
  }
  assert.deepEqual(faults, []);
  assert.ok(right > SEEDS / 3, `plain Yjs is right in only ${right} sessions`);
});

import assert from "node:assert/strict";
import { test } from "vitest";
import * as Y from "yjs";
import { seededRandom } from "../../test/support/random.ts";
import { applySharedEdit } from "../src/yjs/shared-edit.ts";

const SEEDS = Number(process.env.SIMULATION_SEEDS ?? 250);
const send = (from, to) => Y.applyUpdate(to, Y.encodeStateAsUpdate(from));

test("the same edit on several replicas lands once, under an id that versions agree on", () => {
  const docs = [1, 2, 3].map((clientID) => Object.assign(new Y.Doc(), { clientID }));
  docs[0].getText("t").insert(0, "a WHERE b");
  for (const doc of docs) send(docs[0], doc);
  for (const doc of docs) applySharedEdit(doc, doc.getText("t"), [{ from: 2, to: 7, insert: "AND" }], null);
  for (const doc of docs) send(doc, docs[0]);
  assert.equal(docs[0].getText("t").toString(), "a AND b");
  assert.deepEqual([...docs[0].store.clients.keys()], [1, 4256921597593589]);
});

test("a comma after one insertion is one item, whichever concurrent insertion a replica saw after it", () => {
  const docs = [1, 2, 3].map((clientID) => Object.assign(new Y.Doc(), { clientID }));
  for (const [i, doc] of docs.entries()) doc.getText("t").insert(0, ["a", "b", " c"][i]);
  for (const [doc, insert] of [
    [docs[1], ", "],
    [docs[2], ","],
  ]) {
    send(docs[0], doc);
    applySharedEdit(doc, doc.getText("t"), [{ from: 1, to: 1, insert }], null);
  }
  for (const [from, to] of [
    [1, 2],
    [2, 1],
  ])
    send(docs[from], docs[to]);
  for (const doc of docs.slice(1)) assert.equal(doc.getText("t").toString(), "a, b c");
});

test("shared edits act like string edits, and converge among ordinary ones in any schedule", () => {
  for (let seed = 0; seed < SEEDS; seed++) {
    const random = seededRandom(seed);
    const docs = Array.from({ length: 2 + random.below(3) }, () =>
      Object.assign(new Y.Doc({ gc: random.chance(0.5) }), { clientID: random.below(2 ** 32) }),
    );
    for (let step = 0; step < 40; step++) {
      const doc = random.pick(docs);
      const text = doc.getText("t");
      const before = text.toString();
      // Few places and few texts, so that replicas often make the same edit.
      const from = random.below(Math.min(before.length, 3) + 1);
      const to = Math.min(before.length, from + random.pick([0, 0, 1, 2]));
      const insert = random.pick(["", ",", ", ", "ab"]);
      if (random.chance(0.4)) {
        send(doc, random.pick(docs));
        continue;
      }
      if (random.chance(0.5)) applySharedEdit(doc, text, [{ from, to, insert }], null);
      else doc.transact(() => [text.delete(from, to - from), text.insert(from, insert)]);
      assert.equal(text.toString(), before.slice(0, from) + insert + before.slice(to), `seed ${seed}`);
    }
    const updates = docs.map((doc) => Y.encodeStateAsUpdate(doc));
    docs.push(new Y.Doc());
    for (const doc of docs) {
      for (const left = [...updates]; left.length > 0; )
        Y.applyUpdate(doc, left.splice(random.below(left.length), 1)[0]);
    }
    assert.equal(new Set(docs.map((doc) => doc.getText("t").toString())).size, 1, `seed ${seed}`);
  }
});

// Replicas of one shared text, and a network that the test drives.
import assert from "node:assert/strict";
import * as Y from "yjs";
import { bindText } from "../../entry/yjs.ts";

/** They start from text that came without a binding. Concurrent insertions are ordered like the replicas. */
export function replicasOf(language, start: string, modes: ("off" | "suggest" | "auto")[]) {
  const seed = Object.assign(new Y.Doc(), { clientID: 100 });
  seed.getText("code").insert(0, start);
  return modes.map((repair, i) => {
    const doc = Object.assign(new Y.Doc(), { clientID: i + 1 });
    const text = doc.getText("code");
    const binding = bindText(text, language, { repair });
    send({ doc: seed }, { doc });
    return { doc, text, binding };
  });
}

/** `before«old→new»after` finds its place in the text. The new part is typed a key at a time, or pasted. */
export function write({ doc, text }, marked: string, how: "type" | "paste" = "type") {
  const [, before, old, insert, after] = marked.match(/^(.*)«(.*)→(.*)»(.*)$/s);
  const found = text.toString().indexOf(before + old + after);
  assert.ok(found >= 0, `no place for ${marked} in ${text}`);
  let at = found + before.length;
  if (how === "paste") return doc.transact(() => [text.delete(at, old.length), text.insert(at, insert)]);
  for (let left = old.length; left > 0; left--) text.delete(at + left - 1, 1);
  for (const key of insert) text.insert(at++, key);
}

export function send(from, to) {
  Y.applyUpdate(to.doc, Y.encodeStateAsUpdate(from.doc, Y.encodeStateVector(to.doc)), "network");
}

/** Exchanges all that is known, round by round, until a round changes nothing. Every replica acts in each round. */
export async function exchange(group) {
  const state = () => group.map(({ doc }) => Y.encodeSnapshot(Y.snapshot(doc))).join();
  for (let round = 0, before = ""; ; round++) {
    await Promise.all(group.map(({ binding }) => binding?.settled()));
    if (state() === before) return;
    assert.ok(round < 20, "the replicas never go quiet");
    before = state();
    const updates = group.map(({ doc }) => Y.encodeStateAsUpdate(doc));
    for (const { doc } of group) for (const update of updates) Y.applyUpdate(doc, update, "network");
  }
}

export function assertAllRead(group, expected: string) {
  for (const { text, binding } of group)
    assert.deepEqual([text.toString(), binding.document.text], [expected, expected]);
}

/** Each author makes their edits offline, then they meet, with one more who only reads. */
export async function clash(language, start: string, edits: (string | string[])[], mode = "auto", how = "type") {
  const group = replicasOf(
    language,
    start,
    [...edits, "a reader"].map(() => mode),
  );
  for (const [i, own] of edits.entries()) for (const edit of [own].flat()) write(group[i], edit, how);
  await exchange(group);
  return group;
}

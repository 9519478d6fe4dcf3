// Replicas of one shared text, and a network that the test drives.
import assert from "node:assert/strict";
import * as Y from "yjs";
import { bindText } from "../../entry/yjs.ts";

/** They start from text that came without a binding. Concurrent insertions are ordered like the replicas. Null is plain Yjs. */
export function replicasOf(language, start: string, modes: ("off" | "suggest" | "auto" | null)[]) {
  const seed = Object.assign(new Y.Doc(), { clientID: 99 });
  seed.getText("code").insert(0, start);
  return modes.map((repair, i) => {
    const doc = Object.assign(new Y.Doc(), { clientID: i + 1 });
    const text = doc.getText("code");
    const binding = repair && bindText(text, language, { repair, author: "ABCDEF"[i] });
    send({ doc: seed }, { doc });
    return { doc, text, binding };
  });
}

/**
 * The keys for `before«old→new»after`, which finds its place in the text as it is now: Backspace for each old character,
 * and then the new ones. A pasted edit is one key. Like a cursor, they keep their place while others type.
 * Before the key `slipAt`, a wrong one is typed and erased.
 */
export function keysFor({ doc, text }, marked: string, how: "type" | "paste" = "type", slipAt?: number) {
  const [, before, old, insert, after] = marked.match(/^(.*)«(.*)→(.*)»(.*)$/s);
  const found = text.toString().indexOf(before + old + after);
  assert.ok(found >= 0, `no place for ${marked} in ${text}`);
  const from = found + before.length;
  const mark = (index, side) => Y.createRelativePositionFromTypeIndex(text, index, side);
  const indexOf = (position) => Y.createAbsolutePositionFromRelativePosition(position, doc).index;
  let cursor = mark(from, -1);
  const erase = Array.from({ length: old.length }, (_, i) => mark(from + old.length - 1 - i, 0)).map(
    (position) => () => Y.getItem(doc.store, position.item).deleted || text.delete(indexOf(position), 1),
  );
  const type = (how === "paste" ? [insert] : (insert.match(/\n *|./gsu) ?? [])).map((key) => () => {
    const at = indexOf(cursor);
    text.insert(at, key);
    cursor = mark(at + key.length, -1);
  });
  if (slipAt !== undefined && slipAt < type.length) {
    let slip: Y.RelativePosition;
    const mistype = () => {
      text.insert(indexOf(cursor), "q");
      slip = mark(indexOf(cursor), 0);
    };
    type.splice(slipAt, 0, mistype, () => text.delete(indexOf(slip), 1));
  }
  const keys = [...erase, ...type];
  return how === "paste" ? [() => doc.transact(() => keys.map((key) => key()))] : keys;
}

export function write(replica, marked: string, how: "type" | "paste" = "type") {
  for (const key of keysFor(replica, marked, how)) key();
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

/** Everyone presses a key at each tick, and gets the others' `delay` ticks later. */
export function typeTogether(group, scripts, delay: number) {
  const queue = [];
  let now = 0;
  const listeners = group.map(({ doc }) => {
    const listener = (update, origin) => origin !== "network" && queue.push({ due: now + delay, update });
    doc.on("update", listener);
    return () => doc.off("update", listener);
  });
  for (; queue.length > 0 || scripts.some((keys) => now < keys.length); now++) {
    while (queue[0]?.due <= now) {
      const { update } = queue.shift();
      for (const { doc } of group) Y.applyUpdate(doc, update, "network");
    }
    for (const keys of scripts) keys[now]?.();
  }
  for (const stop of listeners) stop();
}

export function assertAllRead(group, expected: string) {
  for (const { text, binding } of group)
    assert.deepEqual([text.toString(), binding?.document.text ?? expected], [expected, expected]);
}

/** Each author makes their edits offline, or all type "live" at once. Then they meet, with one more who only reads. */
export async function clash(language, start: string, edits: (string | string[])[], mode = "auto", how = "type") {
  const group = replicasOf(
    language,
    start,
    [...edits, "a reader"].map(() => mode),
  );
  const scripts = edits.map((own, i) =>
    [own].flat().flatMap((edit) => keysFor(group[i], edit, how === "paste" ? how : "type")),
  );
  if (how === "live") typeTogether(group, scripts, 2);
  else for (const key of scripts.flat()) key();
  await exchange(group);
  return group;
}

import assert from "node:assert/strict";
import * as documents from "@regraft/core/document";
import { compileGrammar } from "regraft";
import { compileAntlr } from "regraft/antlr";
import { json } from "regraft/languages/json";
import { lua } from "regraft/languages/lua";
import { sql } from "regraft/languages/sql";
import { bindCodeBlocks, bindText, repairOrigin } from "regraft/yjs";
import { describe, onTestFinished, test, vi } from "vitest";
import * as Y from "yjs";
import { assertAllRead, clash, exchange, replicasOf, send, write } from "../../test/support/replicas.ts";

const FIRST_ITEMS = ['[«→"a"»]', '[«→"b"»]'];

describe("suggestions", () => {
  test("are the default, the same everywhere, and land once however many accept", async () => {
    const group = await clash(json, "[]", FIRST_ITEMS, "suggest");
    assertAllRead(group, '["a""b"]');
    assert.equal(bindText(group[0].text, json).suggestions.length, 1);
    const offers = group.map(({ binding }) => binding.suggestions[0]);
    assert.equal(new Set(offers.map(({ id }) => id)).size, 1);
    assert.match(offers[0].title, /^Insert `,`$/);
    assert.deepEqual(
      offers.map(({ accept }) => accept()),
      [true, true, true],
    );
    assert.equal(offers[0].accept(), false);
    await exchange(group);
    assertAllRead(group, '["a", "b"]');
  });

  test("outlive typing elsewhere, and then apply in the right place", async () => {
    const group = await clash(json, '{"k": 0, "list": []}', FIRST_ITEMS, "suggest");
    const [offer] = group[1].binding.suggestions;
    write(group[0], '0«→, "new": [12]»');
    await exchange(group);
    assert.ok(offer.accept());
    assert.equal(group[1].text.toString(), '{"k": 0, "new": [12], "list": ["a", "b"]}');
  });

  test("cost no parse for each key while someone's unfinished text stands elsewhere", async () => {
    const group = await clash(json, '{"list": [], "k": 0, "z": 1}', FIRST_ITEMS, "suggest");
    write(group[0], '0«→ "»');
    await exchange(group);
    const parse = vi.spyOn(documents, "parse");
    onTestFinished(() => parse.mockRestore());
    for (const key of "unfinished") {
      write(group[0], `0 "«→${key}»`);
      await exchange(group);
    }
    for (const { binding } of group) assert.ok(binding.suggestions[0].accept());
    assert.equal(parse.mock.calls.length, 0);
    await exchange(group);
    assertAllRead(group, '{"list": ["a", "b"], "k": 0 "dehsinifnu, "z": 1}');
  });

  test("stay on offer through each update of someone's typing", async () => {
    const group = await clash(json, '{"k": 0, "list": []}', FIRST_ITEMS, "suggest");
    const [{ id }] = group[1].binding.suggestions;
    const offered = [];
    group[0].doc.on("update", (update) => {
      Y.applyUpdate(group[1].doc, update);
      offered.push(group[1].binding.suggestions[0]?.id);
    });
    write(group[0], "0«→.5»");
    assert.deepEqual(new Set(offered), new Set([id]));
  });

  test("leave out a block that was opened since the merge", async () => {
    const group = await clash(lua, "f()\ng(0)\n", ['(«→"a"»)', '(«→"b"»)'], "suggest");
    write(group[0], "«→do »g");
    assert.ok(group[0].binding.suggestions[0].accept());
    await exchange(group);
    assertAllRead(group, 'f("a", "b")\ndo g(0)\n');
    assert.deepEqual(group[1].binding.suggestions, []);
  });

  test("are announced outside transactions, until the listener leaves", async () => {
    const group = replicasOf(json, "[]", ["suggest", "off"]);
    const { binding, doc } = group[0];
    const heard: number[] = [];
    const leave = binding.subscribe(() => heard.push(binding.suggestions.length));
    for (const [i, edit] of FIRST_ITEMS.entries()) write(group[i], edit);
    await exchange(group);
    assert.deepEqual(heard, [0, 1]);
    assert.deepEqual(group[1].binding.suggestions, []);
    const [offer] = binding.suggestions;
    assert.equal(doc.transact(offer.accept), false);
    leave();
    offer.accept();
    await binding.settled();
    assert.deepEqual(heard, [0, 1]);
  });
});

describe("unfinished text", () => {
  test("is left alone after every update of live typing", async () => {
    const group = await clash(json, "[[1], [2]]", ["1«→0»", "2«→0»"]);
    const updates: Uint8Array[] = [];
    group[0].doc.on("update", (update) => updates.push(update));
    for (const edit of ['10«→, {"key": [true»', "«, {→»", "«[[→»"]) write(group[0], edit);
    for (const update of updates) {
      Y.applyUpdate(group[1].doc, update);
      await group[1].binding.settled();
    }
    assertAllRead(group.slice(0, 2), '10"key": [true], [20]]');
  });

  test("is left alone when a deletion overtakes the edits before it", async () => {
    const group = await clash(json, "[1, [2], 3]", ["1«→0»", "3«→0»"]);
    const updates: Uint8Array[] = [];
    group[0].doc.on("update", (update) => updates.push(update));
    for (const edit of ["«[→»2", "2«]→»"]) write(group[0], edit);
    for (const update of updates.reverse()) {
      Y.applyUpdate(group[1].doc, update);
      await group[1].binding.settled();
    }
    assertAllRead(group.slice(0, 2), "[10, 2, 30]");
  });

  test.each([
    ["before", '{"x": 1, "y": 2, "list": [], "z": 3}', "1«→ 5»", '{"x": 1 5, "y": 2, "list": ["a", "b"], "z": 3}'],
    ["after", '{"list": [], "y": 2, "z": 3}', "3«→, [»", '{"list": ["a", "b"], "y": 2, "z": 3, [}'],
  ])("%s a clash stays, while the clash is mended", async (_, start, unfinished, expected) => {
    assertAllRead(await clash(json, start, [...FIRST_ITEMS, unfinished]), expected);
  });

  test("that covers a clash does not hold up its merge", async () => {
    const group = await clash(lua, "x = 1\nf()\n", ['(«→"a"»)', '(«→"b"»)', "«→do »x"]);
    assertAllRead(group, 'do x = 1\nf("a", "b")\n');
    write(group[2], ")\n«→end»");
    await exchange(group);
    assertAllRead(group, 'do x = 1\nf("a", "b")\nend');
  });

  test("stays so after its author has gone, and for those who come later", async () => {
    const group = await clash(json, "[1, 2]", ["1«→ 5»", "2«→0»"], "off");
    for (const { binding } of group) binding.destroy();
    const doc = new Y.Doc();
    send(group[0], { doc });
    const binding = bindText(doc.getText("code"), json, { repair: "auto" });
    await binding.settled();
    assert.equal(binding.document.text, "[1 5, 20]");
  });

  test("that two people finish in the same way is a clash", async () => {
    const group = await clash(json, "[1]", ["1«→, [2»", "[«→0, »"]);
    for (const author of group.slice(0, 2)) write(author, "2«→]»");
    await exchange(group);
    assert.deepEqual(group[0].binding.document.diagnostics, []);
  });

  test("includes a text that was broken from the start", async () => {
    assertAllRead(await clash(json, "[1 2, 3, 4, []]", FIRST_ITEMS), '[1 2, 3, 4, ["a", "b"]]');
  });

  test.each(["never bound", "unbound"])("includes what a writer who is %s inserts", async (kind) => {
    const group = await clash(json, "[1, 2, 3]", ["1«→0»", "2«→0»", "3«→0»"]);
    const doc = kind === "unbound" ? group[2].doc : new Y.Doc();
    group[2].binding.destroy();
    send(group[0], { doc });
    write({ doc, text: doc.getText("code") }, "30«→ 4»");
    await exchange([group[0], group[1], { doc }]);
    write(group[0], "10«→0»");
    await exchange(group.slice(0, 2));
    assertAllRead(group.slice(0, 2), "[100, 20, 30 4]");
  });
});

test.each([
  [json, "[]", FIRST_ITEMS, '["a""b"]'],
  [sql, "SELECT 1;", ["«→ WHERE a»;", "«→ WHERE b»;"], "SELECT 1 WHERE a WHERE b;"],
])("an undone repair stays undone, and can be redone (%#)", async (language, start, edits, merged) => {
  const group = replicasOf(language, start, ["auto", "auto"]);
  const history = new Y.UndoManager(group[0].text, { trackedOrigins: new Set([repairOrigin]) });
  for (const [i, edit] of edits.entries()) write(group[i], edit);
  await exchange(group);
  const mended = group[0].text.toString();
  assert.notEqual(mended, merged);
  history.undo();
  await exchange(group);
  assertAllRead(group, merged);
  history.redo();
  await exchange(group);
  assertAllRead(group, mended);
});

test("the surplus of repairs made on different views is taken back", async () => {
  const group = replicasOf(sql, "SELECT 1;", ["auto", "auto", "auto"]);
  for (const [i, name] of ["a", "b", "c"].entries()) write(group[i], `«→ WHERE ${name}»;`);
  send(group[0], group[2]);
  send(group[1], group[0]);
  await exchange(group);
  assertAllRead(group, "SELECT 1 WHERE a AND b AND c;");
});

test("replicas whose grammars disagree stop fighting", async () => {
  const listOf = (rule) => compileGrammar(`List = "[" ${rule} "]"; token Id = /[a-z]/; skip /\\s+/;`);
  const [spaced, separated] = [listOf('Id* ("," ",")?'), listOf('(Id ("," Id)*)?')];
  const group = replicasOf(spaced, "[]", ["auto"]).concat(replicasOf(separated, "[]", ["off", "auto"]).slice(1));
  write(group[0], "[«→a»]");
  write(group[1], "[«→b»]");
  await exchange(group);
  assert.equal(group[0].text.toString(), group[1].text.toString());
});

describe("the document follows", () => {
  test("a transaction as one edit, formatting as none, and an embed as one character", () => {
    const [{ doc, text, binding }] = replicasOf(json, "[[1], [2]]", ["off"]);
    doc.transact(() => [text.insert(8, "0"), text.insert(3, "0")]);
    const edited = binding.document;
    assert.equal(edited.text, "[[10], [20]]");
    assert.ok(edited.reparse.steps.length > 0);
    text.format(1, 4, { bold: true });
    assert.equal(binding.document, edited);
    text.insertEmbed(1, { image: "x" });
    text.delete(2, 4);
    assert.equal(binding.document.text, "[\ufffc, [20]]");
  });

  test("an observer's edit, a split character, and a binding made inside a transaction", () => {
    const doc = new Y.Doc();
    const text = doc.getText("code");
    text.observe(() => text.toString().endsWith("[") && text.insert(text.length, "]"));
    const binding = doc.transact(() => {
      text.insert(0, '"😀"');
      return bindText(text, json);
    });
    for (const [at, insert] of [
      [0, ""],
      [4, "["],
      [2, "x"],
    ]) {
      text.insert(at, insert);
      assert.equal(binding.document.text, text.toString());
    }
  });

  test("no longer once it is destroyed", () => {
    const [{ text, binding }] = replicasOf(json, "[]", ["auto"]);
    binding.destroy();
    text.insert(1, "1");
    assert.equal(binding.document.text, "[]");
  });
});

test("typing that changes no error adds nothing to the ledger", () => {
  const [author] = replicasOf(json, '["x"]', ["auto"]);
  write(author, "x«→y»");
  const clock = () => Y.getState(author.doc.store, author.doc.clientID);
  const before = clock();
  write(author, "y«→0123456789»");
  assert.equal(clock() - before, 10);
});

test("a ledger that holds nonsense stops nothing", async () => {
  const group = replicasOf(json, "[]", ["auto", "auto"]);
  const { doc } = group[0];
  assert.ok(doc.share.has("regraft:2:/code"));
  const ledger = doc.getMap("regraft:2:/code");
  const nonsense = [
    5,
    "x",
    [0],
    [1, 2],
    [0, 0, 1, ["a"], { adopted: 3, settlement: { how: 1 } }],
    [1, 100, -1, 7],
    [2],
  ];
  ledger.set("7", Y.Array.from(nonsense));
  ledger.set("8", { not: "a list" });
  ledger.set("name 1", 4);
  for (const [i, edit] of FIRST_ITEMS.entries()) write(group[i], edit);
  await exchange(group);
  assertAllRead(group, '["a", "b"]');
});

test("a faulty call is a TypeError", () => {
  assert.throws(() => bindText(new Y.Text(), json), /part of a Y.Doc/);
  assert.throws(() => bindText(new Y.Doc().getText(), json, { repair: "always" }), /not "always"/);
  assert.throws(() => bindText(new Y.Doc().getText(), json, "auto"), /must be an object/);
  assert.throws(() => bindText(new Y.Doc().getText(), {}), TypeError);
});

function element(name: string, language: string, child: Y.XmlText | Y.XmlElement): Y.XmlElement {
  const made = new Y.XmlElement(name);
  made.setAttribute("language", language);
  made.insert(0, [child]);
  return made;
}

test("code blocks are bound as they come, go and change their language", async () => {
  const fragment = new Y.Doc().getXmlFragment("prosemirror");
  const block = (language, text) => element("code_block", language, new Y.XmlText(text));
  fragment.push([
    block("JSON", "[1]"),
    block("constructor", "?"),
    element("paragraph", "json", new Y.XmlText("prose")),
  ]);
  const bound = bindCodeBlocks(fragment, { json, lua });
  const read = () => bound.blocks.map(({ binding: { document } }) => [document.language, document.text]);
  const [first] = bound.blocks;
  assert.deepEqual(read(), [[json, "[1]"]]);

  fragment.unshift([element("blockquote", "", block("lua", "f()"))]);
  assert.deepEqual(read(), [
    [lua, "f()"],
    [json, "[1]"],
  ]);
  assert.equal(bound.blocks[1], first);
  await bound.settled();
  let calls = 0;
  bound.subscribe(() => calls++);
  first.text.insert(2, "0");
  await bound.settled();
  assert.equal(calls, 1);

  fragment.get(1).setAttribute("language", "lua");
  fragment.delete(0);
  assert.deepEqual(read(), [[lua, "[10]"]]);
  bound.destroy();
  fragment.push([block("json", "{}")]);
  assert.deepEqual(read(), []);
});

test("Tiptap's code blocks are found by their name, and any others by a function", () => {
  const fragment = new Y.Doc().getXmlFragment("rich");
  fragment.push(["codeBlock", "listing"].map((name) => element(name, "JSON", new Y.XmlText(name))));
  const found = (languages) => bindCodeBlocks(fragment, languages).blocks.map(({ binding }) => binding.document.text);
  assert.deepEqual(found({ json }), ["codeBlock"]);
  assert.deepEqual(
    found(({ nodeName }) => (nodeName === "listing" ? lua : null)),
    ["listing"],
  );
  assert.throws(() => found(undefined), /languages must be an object or a function/);
});

const nests = compileAntlr(["grammar G; start: NEST; NEST: '(' NEST? ')';"]);
const TOO_DEEP = "(".repeat(2000) + ")".repeat(2000);

test("a code block past a limit does not hold up the others", () => {
  const fragment = new Y.Doc().getXmlFragment("rich");
  const bound = bindCodeBlocks(fragment, { nests });
  for (const text of [TOO_DEEP, "()"]) fragment.push([element("code_block", "nests", new Y.XmlText(text))]);
  assert.equal(bound.blocks[1].binding.document.text, "()");
});

test("a text past a limit has no document, until an edit brings it back", async () => {
  const [{ text, binding }] = replicasOf(nests, "()", ["auto"]);
  text.insert(1, TOO_DEEP);
  await binding.settled();
  assert.throws(() => binding.document, { name: "LimitError" });
  assert.deepEqual(binding.suggestions, []);
  text.delete(2, 3998);
  assert.equal(binding.document.text, "(())");
});

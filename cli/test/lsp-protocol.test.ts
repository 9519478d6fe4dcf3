// Cancellation, deltas, and clients that can do less.
import { expect, test } from "vitest";
import { LSPErrorCodes } from "vscode-languageserver";
import { useCommand } from "../../test/support/command.ts";
import { at, span, startEditor } from "../../test/support/lsp.ts";
import { seededRandom } from "../../test/support/random.ts";

const { main } = useCommand();

test("requests that are cancelled before their turn are not worked out, and others are", async () => {
  const client = startEditor(main, []);
  await client.initialize();
  const params = { textDocument: { uri: "file:///a.json" } };
  await client.open("file:///a.json", "[\n1\n]").opened;
  client.server.stdin.cork();
  const replies = [2, 3, 4, 5].map(() => client.request("textDocument/foldingRange", params));
  for (const id of [2, 3, 5]) client.notify("$/cancelRequest", { id });
  client.server.stdin.uncork();
  const { RequestCancelled } = LSPErrorCodes;
  expect((await Promise.all(replies)).map(({ error, result }) => error?.code ?? result.length)).toEqual([
    RequestCancelled,
    RequestCancelled,
    1,
    RequestCancelled,
  ]);
});

test("deltas lead to the tokens of the whole text, and are small", async () => {
  const client = startEditor(main, []);
  await client.initialize();
  const doc = client.open("file:///a.lua", "x = f(1) -- c\n".repeat(50));
  const { data, ...first } = await doc.ask("semanticTokens/full");
  const delta = (previousResultId) => doc.ask("semanticTokens/full/delta", { previousResultId });
  let reply = await delta(first.resultId);
  expect(reply.edits).toEqual([]);
  doc.change({ range: span(20, 0, 20, 0), text: "\n" });
  reply = await delta(reply.resultId);
  expect(reply.edits).toMatchObject([{ deleteCount: 5, data: { length: 5 } }]);
  data.splice(reply.edits[0].start, 5, ...reply.edits[0].data);
  const { below, pick } = seededRandom(1);
  for (let step = 0; step < 40; step++) {
    const [line, character] = [below(50), below(14)];
    doc.change({
      range: span(line, character, line + below(2), character + below(2)),
      text: pick(["", "\n", "y ", " 2"]),
    });
    reply = await delta(reply.resultId);
    for (const edit of reply.edits) data.splice(edit.start, edit.deleteCount, ...edit.data);
    expect(data).toEqual((await doc.ask("semanticTokens/range", { range: span(0, 0, 999, 0) })).data);
  }
  expect((await delta("stale")).data).toEqual(data);
});

test("a client gets only the kinds that it knows, and fixes as commands if it takes nothing else", async () => {
  const client = startEditor(main, []);
  const { capabilities } = await client.initialize({
    workspace: { applyEdit: true },
    textDocument: { semanticTokens: { tokenTypes: ["number"] } },
  });
  expect([capabilities.codeActionProvider, capabilities.renameProvider]).toEqual([true, true]);
  const doc = client.open("file:///a.json", '["a" 1]');
  expect((await doc.ask("semanticTokens/full")).data.slice(0, -2)).toEqual([0, 5, 1]);
  const { items } = await doc.ask("completion", { position: at(0, 4) });
  expect(items).toContainEqual(expect.objectContaining({ label: ",", kind: 1 }));

  const [command] = await doc.ask("codeAction", { range: span(0, 5, 0, 5), context: { diagnostics: [] } });
  const applied = client.next(({ method }) => method === "workspace/applyEdit");
  await client.request("workspace/executeCommand", command);
  expect(doc.after((await applied).params)).toBe('["a", 1]');
});

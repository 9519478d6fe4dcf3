// Which code actions the language server offers, and where.
import { expect, test } from "vitest";
import { useCommand } from "../../test/support/command.ts";
import { span, startEditor } from "../../test/support/lsp.ts";

const { main } = useCommand();

test("a fix is offered on the line where it applies, and only a safe repair on saving", async () => {
  const client = startEditor(main, []);
  await client.initialize();
  const lua = client.open("file:///a.lua", "do\n  if a then\n    f()\n  g()\n  h()\nend\n");
  const at = (line: number) => lua.ask("codeAction", { range: span(line, 2, line, 2), context: { diagnostics: [] } });
  for (const line of [1, 2]) expect((await at(line))[0].title).toBe("Insert `end` after line 3");

  const context = { diagnostics: [], only: ["source.fixAll"] };
  for (const [index, [text, saved]] of [
    ["SELCT a FROM t;", ["SELECT a FROM t;"]],
    ["DELETE FROM t WHERE;", []],
  ].entries()) {
    const doc = client.open(`file:///${index}.sql`, text as string);
    await doc.opened;
    expect((await doc.ask("codeAction", { range: span(0, 0, 0, 0), context })).map(doc.after)).toEqual(saved);
  }
});

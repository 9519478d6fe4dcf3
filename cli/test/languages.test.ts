import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { useCommand } from "../../test/support/command.ts";
import { bundledFor } from "../src/languages/bundled.ts";

const { project } = useCommand();

test.each([
  ["a.json", "", "json"],
  ["A.JSONC", "", "jsonc"],
  ["tsconfig.json", "", "jsonc"],
  ["C:\\app\\tsconfig.build.json", "", "jsonc"],
  ["file:///app/.vscode/settings.json", "json", "jsonc"],
  ["not-tsconfig.json", "", "json"],
  ["a.json", "jsonc", "jsonc"],
  ["a.ndjson", "json", "jsonl"],
  ["a.mjs", "", "javascript"],
  ["untitled:1", "javascriptreact", "javascript"],
  ["a.d.ts", "", "typescript"],
  ["a.tsx", "typescript", "tsx"],
  ["untitled:1", "typescriptreact", "tsx"],
  [".luacheckrc", "", "lua"],
  ["a.lua", "", "lua"],
  ["a.lua", "luajit", "luajit"],
  ["a.sql", "", "sql"],
  ["a.sql", "postgres", "postgresql"],
  ["a.pgsql", "sql", "postgresql"],
  ["a.pgsql", "python", "python"],
  ["a.py", "plaintext", "python"],
  ["a.txt", "plaintext", undefined],
])("%s with the id %j is in %s", (file, id, name) => {
  expect(bundledFor(file, id)?.name).toBe(name);
});

test("a .sql file that only PostgreSQL takes gets a notice, and no repair is saved", () => {
  const text = "SELECT a::text FROM t;\n".repeat(3);
  const { regraft, path } = project({ "a.sql": text, "b.sql": "SELECT (1;\n" });
  const notice = "a.sql: this is not valid in SQLite, but it is in PostgreSQL";
  expect(regraft("check a.sql")).toMatchObject({ status: 1, err: expect.stringContaining(notice) });
  expect(regraft("check a.sql").out.match(/^a\.sql:/gm)).toHaveLength(1);
  expect(regraft("fix --write --force a.sql")).toMatchObject({ status: 1, err: expect.stringContaining(notice) });
  expect(readFileSync(path("a.sql"), "utf8")).toBe(text);
  expect(regraft("check --language postgresql a.sql")).toMatchObject({ status: 0, err: "" });
  expect(regraft("check --language sql a.sql")).toMatchObject({ status: 1, err: "" });
  expect(regraft("check b.sql")).toMatchObject({ status: 1, err: "" });
});

test("a grammar extends the file beside it, or else a bundled language", () => {
  const { regraft } = project({
    "jsonc.grammar": 'extends "jsonc"; _Value |= "undefined";',
    "mine.grammar": 'extends "jsonc"; _Value |= "NaN";',
    "lost.grammar": 'extends "yaml";',
    "a.txt": "[NaN, undefined, /* a */]",
  });
  expect(regraft("check --grammar mine.grammar a.txt")).toMatchObject({ status: 0, out: "" });
  expect(regraft("check --grammar lost.grammar a.txt").err).toContain(
    'lost.grammar:1:9: the grammar "yaml" was not found',
  );
});

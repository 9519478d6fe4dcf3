import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Language, parse } from "regraft";
import { json } from "regraft/languages/json";
import { lua } from "regraft/languages/lua";
import { python } from "regraft/languages/python";
import { sql } from "regraft/languages/sql";
import { expect, onTestFinished, test } from "vitest";
import { narrate } from "../src/tour/narrate.ts";
import { scriptFor } from "../src/tour/script.ts";

const sample = (extension: string): string => readFileSync(`demo/samples/orchard.${extension}`, "utf8");

const VALID: readonly (readonly [string, Language, string])[] = [
  ["the Lua sample", lua, sample("lua")],
  ["the JSON sample", json, sample("json")],
  ["the SQL sample", sql, sample("sql")],
  ["the Python sample", python, sample("py")],
  ["an empty Lua file", lua, ""],
  ["Lua that is mostly a comment", lua, `x = 1\n--[[${"\n no code here".repeat(50)}]]`],
  ["Python with CRLF and tabs", python, "def f():\r\n\tif a:\r\n\t\tb()\r\n\t\tc()\r\n"],
  ["Python that is one comment", python, "# nothing yet"],
  ["JSON on one line", json, "[1,2,3]"],
  ["an empty JSON object", json, "{}"],
  ["SQL without a last semicolon", sql, "SELECT 1"],
];

test.each(VALID)("in %s, each keystroke is told, the statement fits, and the typo is repaired", (_, language, text) => {
  const doc = parse(language, text);
  const [, ...parts] = narrate("file", doc);
  const keystrokes = parts.slice(0, -2);
  expect(keystrokes).toHaveLength(scriptFor(doc).text.length);
  for (const part of keystrokes)
    expect(part).toMatch(
      /^> .*▌\n +region +\S.*\n +ran +.*(tokens only|parser|recovery).*\n +errors +\S.*\n +completions +\S.*\n$/,
    );
  expect(keystrokes.at(-1)).toMatch(/errors +none/);
  expect(parts.at(-2)).toMatch(/errors +\d+:\d+ expected/);
  expect(parts.at(-1)).toMatch(/proven minimal:\n +\d+ - .*\n +\d+ \+ .*\n.* 1 token edit, and this one takes 1\./);
});

test("a broken file's own errors are repaired too, and its control characters never reach the terminal", () => {
  const output = [...narrate("\x1b[2Jname", parse(lua, 'a = 1\nb = 2\nc = 3\nprint("\x1b[2J" 1)\n'))].join("");
  expect(output).toContain("1 error");
  expect(output).toContain("this one takes 2");
  expect(output).toContain('print("\\u001b[2J"');
  expect(output).not.toContain("\x1b");
});

test("the command finds a file from where npm was run, leaves it unchanged, and names one that is missing", () => {
  const folder = mkdtempSync(join(tmpdir(), "regraft-tour-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const bytes = Buffer.from("\ufeff[\r\n  1\r\n]", "utf16le");
  writeFileSync(join(folder, "LIST.JSON"), bytes);
  const tour = (file: string) =>
    spawnSync(process.execPath, ["--import", "tsx", "demo/src/tour/main.ts", file], {
      env: { ...process.env, INIT_CWD: folder },
      encoding: "utf8",
    });
  expect(tour("LIST.JSON")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^LIST.JSON \(JSON, .*proven minimal/s),
  });
  expect(readFileSync(join(folder, "LIST.JSON"))).toEqual(bytes);
  expect(tour("gone.lua")).toMatchObject({ status: 2, stderr: "regraft: gone.lua: no such file or directory\n" });
});

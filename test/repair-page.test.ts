// Checks the examples in the tables of docs/repair.md.

import { readFileSync } from "node:fs";
import { likelyRepairs, parse } from "regraft";
import { json } from "regraft/languages/json";
import { lua } from "regraft/languages/lua";
import { python } from "regraft/languages/python";
import { sql } from "regraft/languages/sql";
import { expect, test } from "vitest";

const page = readFileSync(new URL("../docs/repair.md", import.meta.url), "utf8");

/** For each row of the table under a heading, the text after its first cell. */
function examplesUnder(heading) {
  const [table] = /^(\|.*\n)+/m.exec(page.slice(page.indexOf(`# ${heading}\n`)));
  const rows = table.trim().split("\n").slice(2);
  return rows.map((row) => row.split("|").slice(2).join(" ").trim());
}

/** An example is JSON unless it names another language. In SQL it is an expression. */
function repairOf(example) {
  const language = { SQL: sql, Lua: lua, Python: python }[/SQL|Lua|Python/.exec(example)?.[0]] ?? json;
  const [broken, fixed] = Array.from(
    example.matchAll(/`(.*?)`/g),
    ([, code]) => (language === sql ? "SELECT " : "") + code.replaceAll("⏎", "\n"),
  );
  const [{ text, safe }] = likelyRepairs(parse(language, broken));
  return { text, safe, fixed };
}

test.each(examplesUnder("What gets fixed"))("fixes %s", (example) => {
  const { text, fixed } = repairOf(example);
  expect(text).toBe(fixed);
});

test.each(examplesUnder("When a repair is safe"))("does not call %s safe", (example) => {
  const { text, safe, fixed } = repairOf(example);
  expect({ text, safe }).toEqual({ text: fixed, safe: false });
});

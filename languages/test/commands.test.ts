import { repair } from "@regraft/completion/repair/repair";
import { parse } from "@regraft/core/document";
import { postgresql } from "@regraft/languages/postgresql";
import { sql } from "@regraft/languages/sql";
import { expect, test } from "vitest";

test.each([
  ["sql", sql],
  ["postgresql", postgresql],
])("a repair in %s does not hide errors in a command that takes the rest of the line", (_, language) => {
  for (const text of ["selct a form t;", "SELECT 1;\nselct (a from t;", "SELECT 1 AS a ) ) b;\nSELECT 2;"]) {
    expect(repair(parse(language, text)).text).not.toMatch(/^\.|\\/m);
  }
});

import { readFileSync } from "node:fs";
import { SOURCES } from "@regraft/languages/sources";
import { expect, test } from "vitest";

const GRAMMARS_BY_HEADING = {
  JavaScript: ["parts/ecmascript", "parts/jsx", "typescript"],
  Lua: ["lua"],
  SQLite: ["sql"],
  PostgreSQL: ["postgresql"],
  Python: ["python"],
};

test.each(Object.entries(GRAMMARS_BY_HEADING))("the node types listed for %s are in its grammar", (heading, names) => {
  const page = readFileSync(new URL("../../docs/languages.md", import.meta.url), "utf8");
  const section = page.split(/^## /m).find((part) => part.startsWith(heading)) ?? "";
  const table = /^\| Kind .*\n(\|.*\n)+/m.exec(section)?.[0] ?? "";
  const listed = table.match(/(?<=`)[A-Z][a-z]\w*(?=`)/g) ?? [];
  const words = new Set(names.flatMap((name) => SOURCES.get(name)?.match(/(?<!")\b\w+/g) ?? []));
  expect(listed.length).toBeGreaterThan(20);
  expect(listed.filter((type) => !words.has(type))).toEqual([]);
});

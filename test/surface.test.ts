// What is released must keep working. This fails when an export, a member of one or a flag changes: additions are
// recorded with `npx vitest run test/surface.test.ts -u`, and nothing in the record may be removed or narrowed.
// It also fails when docs/api is older than the doc comments; `npm run api` writes those pages again.

import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { createProgram } from "@regraft/cli/program";
import ts from "typescript";
import { expect, test } from "vitest";
import { apiReference } from "./support/api-reference.ts";

const root = fileURLToPath(new URL("..", import.meta.url));
const manifest = JSON.parse(readFileSync(`${root}package.json`, "utf8"));
const entries = Object.entries(manifest.exports).flatMap(([path, built]) =>
  built.endsWith(".js") ? [[`regraft${path.slice(1)}`, root + built.replace(/^\.\/dist(.*)js$/, "entry$1ts")]] : [],
);
const { options } = ts.getParsedCommandLineOfConfigFile(`${root}tsconfig.json`, {}, ts.sys);
const program = ts.createProgram(
  entries.map(([, file]) => file),
  options,
);
const checker = program.getTypeChecker();

function exportsOf(file) {
  const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
  return symbols
    .map((symbol) => [symbol.name, symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol])
    .sort(([a], [b]) => (a < b ? -1 : 1));
}

function linesOf(name, symbol) {
  const format = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;
  const spell = (type, flags = 0) => checker.typeToString(type, undefined, format | flags);
  const declared = checker.getDeclaredTypeOfSymbol(symbol);
  if (symbol.flags & ts.SymbolFlags.TypeAlias)
    return [`type ${name} = ${spell(declared, ts.TypeFormatFlags.InTypeAlias)}`];
  if (!(symbol.flags & (ts.SymbolFlags.Interface | ts.SymbolFlags.Class))) {
    return [`${name}: ${spell(checker.getTypeOfSymbol(symbol))}`];
  }
  const isPublic = (member) => !member.getJsDocTags().some((tag) => tag.name === "internal");
  const members = declared
    .getProperties()
    .filter(isPublic)
    .map((member) => {
      const mark = member.flags & ts.SymbolFlags.Optional ? "?" : "";
      return `  ${member.name}${mark}: ${spell(checker.getTypeOfSymbol(member))}`;
    });
  return [`${symbol.flags & ts.SymbolFlags.Class ? "class" : "interface"} ${name}`, ...members.sort()];
}

test("the exports are those on record", async () => {
  const lines = entries.flatMap(([entry, file]) => [
    `# ${entry}`,
    ...exportsOf(file).flatMap(([name, symbol]) => linesOf(name, symbol)),
  ]);
  const others = Object.keys(manifest.exports).filter((path) => !manifest.exports[path].endsWith(".js"));
  await expect([...lines, "# files", ...others, ""].join("\n")).toMatchFileSnapshot("fixtures/exports.txt");
});

test("the API reference is up to date, explains every export and member, and names no internal type", async () => {
  const { pages, faults } = await apiReference(program, entries);
  expect(faults).toEqual([]);
  for (const [name, text] of pages) {
    await expect(text).toMatchFileSnapshot(`../docs/api/${name}`);
    const anchors = text.toLowerCase().match(/(?<=^##+ ).*/gm) ?? [];
    expect([...new Set(anchors)]).toEqual(anchors);
  }
  expect(readdirSync(`${root}docs/api`).filter((name) => !pages.has(name))).toEqual([]);
  const index = readFileSync(`${root}docs/api.md`, "utf8");
  expect([...pages.keys()].filter((name) => !index.includes(`](api/${name})`))).toEqual([]);
});

test("the commands and flags are those on record", async () => {
  const commands = createProgram().commands.flatMap((command) => [command, ...command.commands]);
  const lines = commands.flatMap((command) => [
    `${command.name()} ${command.usage()}`,
    ...command.options.map(({ flags, argChoices }) => `  ${flags}${argChoices ? ` (${argChoices.join(", ")})` : ""}`),
  ]);
  await expect([...lines, ""].join("\n")).toMatchFileSnapshot("fixtures/flags.txt");
});

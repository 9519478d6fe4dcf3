// What is released must keep working. This fails when an export, a member of one or a flag changes: additions are
// recorded with `npx vitest run test/surface.test.ts -u`, and nothing in the record may be removed or narrowed.

import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { createProgram } from "@regraft/cli/program";
import ts from "typescript";
import { expect, test } from "vitest";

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
  const members = declared.getProperties().map((member) => {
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

test("each export is documented where it is declared", () => {
  const bare = entries.flatMap(([entry, file]) =>
    exportsOf(file)
      .filter(([, symbol]) => symbol.getDocumentationComment(checker).length === 0)
      .map(([name]) => `${name} in ${entry}`),
  );
  expect(bare).toEqual([]);
});

test("the commands and flags are those on record", async () => {
  const commands = createProgram().commands.flatMap((command) => [command, ...command.commands]);
  const lines = commands.flatMap((command) => [
    `${command.name()} ${command.usage()}`,
    ...command.options.map(({ flags, argChoices }) => `  ${flags}${argChoices ? ` (${argChoices.join(", ")})` : ""}`),
  ]);
  await expect([...lines, ""].join("\n")).toMatchFileSnapshot("fixtures/flags.txt");
});

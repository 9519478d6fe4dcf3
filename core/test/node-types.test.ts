// The types that `regraft compile` writes, judged by the TypeScript compiler.

import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { compileGrammar, languageDeclaration, languageInModule, languageModule } from "@regraft/core/compiler";
import { expect, test } from "vitest";

const calls = compileGrammar(`
  Call = callee:Name "(" argument:{_Value ","}* ")";
  _Value = Name | _Signed | "[" item:_Value "]" -> List;
  _Signed = sign:"-" Number;
  token Name = /[a-z]+/; token Number = /[0-9]+/;
`);

const PROGRAM = `
import type { SyntaxNode } from "regraft";
import type { CallsNode } from "./calls.js";
declare const tree: SyntaxNode;
const call = tree as CallsNode<"Call">;
const plain: SyntaxNode = call;
const callee: "Name" | undefined = call.field("callee")?.type;
const sign: "-" | undefined = call.field("sign")?.type;
for (const argument of call.fields("argument")) {
  const type: "Name" | "Number" | "List" = argument.type;
  if (argument.type === "List") argument.field("item");
  // @ts-expect-error
  if (argument.type === "Name") argument.field("item");
}
for (const child of call.children) if (child.type === "List") child.field("sign");
// @ts-expect-error
call.field("calee");
// @ts-expect-error
call.children[0].type === "Lisst";
`;

test("the declaration file knows each node's fields and what they hold", () => {
  const folder = mkdtempSync(join(tmpdir(), "regraft-types-"));
  const paths = { regraft: [join(import.meta.dirname, "../src/api.ts")] };
  const compilerOptions = {
    strict: true,
    noEmit: true,
    allowImportingTsExtensions: true,
    module: "preserve",
    lib: ["es2022"],
    types: [],
    paths,
  };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  writeFileSync(join(folder, "calls.d.ts"), languageDeclaration("calls", calls));
  writeFileSync(join(folder, "main.ts"), PROGRAM);
  const tsc = join(import.meta.dirname, "../../node_modules/typescript/bin/tsc");
  const { status, stdout } = spawnSync(process.execPath, [tsc, "-p", folder], { encoding: "utf8" });
  rmSync(folder, { recursive: true });
  expect([status, stdout]).toEqual([0, ""]);
});

test("a typed module with those types is still read as a language", () => {
  const source = languageModule(calls, "calls", { typed: true, withNodes: true });
  expect(source).toContain("export type CallsNode");
  expect(languageInModule(source).name).toBe("Call");
});

import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { compileGrammar, loadLanguage, parse, saveLanguage, withHoles } from "regraft";
import { json } from "regraft/languages/json";
import { lua } from "regraft/languages/lua";
import { python } from "regraft/languages/python";
import { expect, test } from "vitest";
import { featuresOf } from "../tools/features.ts";

const OPTIONAL = /glr-parser|echoes|lost-delimiters|nesting/;

async function optionalModulesFor(name) {
  const { metafile } = await build({
    stdin: {
      contents: `export { parse } from "./index.ts"; export * from "./languages/${name}.ts";`,
      resolveDir: fileURLToPath(new URL("../../entry", import.meta.url)),
    },
    tsconfig: fileURLToPath(new URL("../../tsconfig.json", import.meta.url)),
    bundle: true,
    format: "esm",
    metafile: true,
    write: false,
  });
  const { inputs } = Object.values(metafile.outputs)[0];
  const kept = Object.keys(inputs).filter((file) => file.includes("runtime/") && inputs[file].bytesInOutput > 0);
  return kept.flatMap((file) => file.match(OPTIONAL) ?? []).sort();
}

test("a page downloads only the features of its language", async () => {
  expect(await optionalModulesFor("json")).toEqual([]);
  expect(await optionalModulesFor("python")).toEqual(["echoes", "glr-parser", "lost-delimiters"]);
});

test.each([
  ['S = "a"*;', []],
  ['S = S S | "a";', ["CONFLICTS"]],
  ['S = S | "a";', ["CONFLICTS"]],
])("%s needs %j", (source, features) => {
  expect(featuresOf(compileGrammar(source))).toEqual(features);
});

test.each([
  ["JSON", json, '{"a": [‹x› ‹y›, ‹z›], ‹member›'],
  ["Lua", lua, "‹a› ‹b› (‹c›) if ‹d› then ‹e› = "],
  ["Python", python, 'if a:\n    f(‹x›\n    g(f"{b, 1)\n  c = 2\nd = f"{e}"\n'],
])("bundled %s parses as it does with all features", (_, language, text) => {
  const loaded = loadLanguage(saveLanguage(language));
  for (const extend of [(one) => one, withHoles]) {
    const [light, full] = [language, loaded].map((one) => parse(extend(one), text));
    expect([String(light.tree), light.diagnostics]).toEqual([String(full.tree), full.diagnostics]);
  }
});

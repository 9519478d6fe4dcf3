import { transformSync } from "esbuild";
import { expect, test } from "vitest";
import { compileGrammar } from "../src/compile/compile.ts";
import { languageDeclaration, languageModule } from "../src/compile/module.ts";
import { parse } from "../src/runtime/document/document.ts";
import { loadLanguage } from "../src/runtime/storage.ts";

// Its literals need escaping twice over: as JSON, and as a string in the module.
const quotes = compileGrammar('Quoted = "\\"" Quoted? "\\\\" | "`\u2028";');

function run(source: string, loader: "js" | "ts") {
  const module = { exports: {} };
  const require = (specifier: string) => (specifier === "regraft" ? { loadLanguage } : undefined);
  new Function("module", "require", transformSync(source, { loader, format: "cjs" }).code)(module, require);
  return module.exports;
}

test.each(["quotes", "default", "class", "JSON", "language"])("a module exports the language as %s", (name) => {
  const loaded = run(languageModule(quotes, name), "js")[name];
  expect(String(parse(loaded, '"`\u2028\\').tree)).toBe(String(parse(quotes, '"`\u2028\\').tree));
  expect(parse(loaded, '"\\').diagnostics).toEqual([]);
  expect(parse(loaded, '"').diagnostics).toHaveLength(1);
});

test("a typed module is TypeScript", () => {
  const source = languageModule(quotes, "quotes", { typed: true });
  expect(parse(run(source, "ts").quotes, '"\\').diagnostics).toEqual([]);
});

test("a name that is no identifier is refused", () => {
  expect(() => languageModule(quotes, "my-language")).toThrow(/"my-language".*not a JavaScript identifier/);
  expect(() => languageDeclaration("1st", quotes)).toThrow(RangeError);
});

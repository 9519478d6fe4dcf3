// Finds the grammars of an antlr/grammars-v4 checkout, with the start rules and examples that they declare.

import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { companionsOf } from "@regraft/core/compiler";
import { readGrammarFile } from "../../core/src/antlr/reader.ts";
import { isTokenName, leavesOf, type WrittenRule } from "../../core/src/antlr/syntax.ts";

export interface Suite {
  /** Relative to the checkout. */
  readonly folder: string;
  readonly runs: readonly Run[];
  readonly encoding: "utf8" | "latin1";
}

export interface Run {
  /** The main grammar, and then all that it needs. */
  readonly files: readonly string[];
  /** The file of its `tokenVocab`, if it has one. */
  readonly lexer?: string;
  readonly start: string;
  readonly examples: readonly string[];
}

const MAX_EXAMPLES = 25;
const MAX_EXAMPLE_BYTES = 200_000;
const NO_EXAMPLE = /(^|\/)(\.|readme)[^/]*$|\.(tree|errors|trq)$|fuzz|crash|security/i;

const elements = (xml: string, name: string): string[] =>
  Array.from(xml.matchAll(new RegExp(`<${name}>([^]*?)</${name}>`, "g")), (match) => match[1].trim());

const readXml = (path: string): string =>
  existsSync(path) ? readFileSync(path, "utf8").replace(/<!--[\s\S]*?-->/g, "") : "";

const filesUnder = (folder: string): string[] =>
  existsSync(folder) && statSync(folder).isDirectory()
    ? readdirSync(folder, { recursive: true, withFileTypes: true })
        .filter((entry) => entry.isFile())
        .map((entry) => join(entry.parentPath, entry.name))
        .sort()
    : [];

/** `inputs` is a folder, or a folder and a pattern that ends in an extension. */
function examplesOf(folder: string, inputs: string): string[] {
  const ending = /\*([^*/]*)$/.exec(inputs)?.[1] ?? "";
  return filesUnder(join(folder, inputs.replace(/\/?\*.*/, "")))
    .filter((path) => path.endsWith(ending) && !NO_EXAMPLE.test(relative(folder, path)))
    .filter((path) => !existsSync(`${path}.errors`) && statSync(path).size < MAX_EXAMPLE_BYTES)
    .slice(0, MAX_EXAMPLES);
}

/** Without a declared start, it is the first rule that ends in EOF, as in the repository's own tests. */
function runOf(grammars: readonly string[], declared: string | undefined, examples: readonly string[]): Run[] {
  const sourceOf = (path: string): string => readFileSync(path, "utf8");
  const rulesOf = (path: string): string[] => {
    const { rules } = readGrammarFile(sourceOf(path), path);
    const isStart = ({ name, alternatives }: WrittenRule): boolean =>
      declared ? name === declared : leavesOf(alternatives).some((leaf) => "name" in leaf && leaf.name === "EOF");
    return rules.filter((rule) => !isTokenName(rule.name) && isStart(rule)).map(({ name }) => name);
  };
  const main = grammars.find((path) => rulesOf(path).length > 0);
  if (!main) return declared ? runOf(grammars, undefined, examples) : [];
  const named = (name: string | undefined): string | undefined =>
    grammars.find((path) => basename(path) === `${name}.g4`);
  const files = new Set([main]);
  for (const file of files) for (const name of companionsOf(sourceOf(file))) files.add(named(name) ?? main);
  const lexer = named(readGrammarFile(sourceOf(main), main).options.get("tokenVocab")?.name);
  return [{ files: [...files], lexer, start: rulesOf(main)[0], examples }];
}

function suiteIn(checkout: string, folder: string): Suite {
  const description = readXml(join(folder, "desc.xml"));
  const shared = description.replace(/<test>[\s\S]*?<\/test>/g, "");
  const tests = elements(description, "test");
  const runs = (tests.length > 0 ? tests : [""]).flatMap((test) => {
    const setting = (name: string): string | undefined => elements(test + shared, name)[0];
    const isNamed = (path: string): boolean => basename(path).replace(/(Parser)?\.g4$/, "") === setting("grammar-name");
    const grammars = filesUnder(folder)
      .filter((path) => path.endsWith(".g4") && /^(imports?)?$/.test(relative(folder, dirname(path))))
      .sort((a, b) => Number(isNamed(b)) - Number(isNamed(a)));
    const start = setting("entry-point") ?? elements(readXml(join(folder, "pom.xml")), "entryPoint")[0];
    const examples = examplesOf(folder, setting("inputs") ?? "examples");
    try {
      return examples.length > 0 ? runOf(grammars, start, examples) : [];
    } catch {
      // A grammar that cannot be read still counts: the judge meets the same error.
      return { files: grammars, start: start ?? "unknown", examples };
    }
  });
  return {
    folder: relative(checkout, folder),
    runs: [...new Map(runs.map((run) => [JSON.stringify(run), run])).values()],
    encoding: /8859|latin/i.test(elements(description, "file-encoding").join()) ? "latin1" : "utf8",
  };
}

/** Those that have examples, in the given folders or else in all. */
export function suitesIn(checkout: string, folders: readonly string[] = []): Suite[] {
  const described = (): string[] =>
    filesUnder(checkout)
      .filter((path) => basename(path) === "desc.xml" && !relative(checkout, path).startsWith("_"))
      .map(dirname);
  return (folders.length > 0 ? folders.map((folder) => join(checkout, folder)) : described())
    .map((folder) => suiteIn(checkout, folder))
    .filter(({ runs }) => runs.length > 0);
}

import { bundledGrammar } from "@regraft/cli/languages/bundled-grammars";
import type { SyntaxNode } from "@regraft/core/api";
import { compileGrammar, listConflicts } from "@regraft/core/compiler";
import { parse } from "@regraft/core/document";
import { grammarOf } from "@regraft/core/language";
import { describe, expect, test } from "vitest";
import { json5, jsonc, jsonl, luajit } from "./corpus/dialects.ts";
import { javascript } from "./corpus/javascript.ts";
import { json } from "./corpus/json.ts";
import { lua } from "./corpus/lua.ts";
import { postgresql } from "./corpus/postgresql.ts";
import { python } from "./corpus/python.ts";
import { sql } from "./corpus/sql.ts";
import { tsx, typescript } from "./corpus/typescript.ts";

const OPERATORS = /^(Binary|Unary|Comparison|Conditional|Lambda|Await|Between|In|Like|NullTest|Collate)$/;

/** The only places where the parser may fork, as a pattern for the input that reaches the conflict and its lookahead. */
const SCRIPT_FORKS = /[[({] |\b(async|await|yield|let|using|static|get|set|import)\b/;
const TYPE_FORKS = new RegExp(`${SCRIPT_FORKS.source}|[<>]|"(as|satisfies|implements)"`);
const FORKS: Record<string, RegExp> = {
  javascript: SCRIPT_FORKS,
  typescript: TYPE_FORKS,
  tsx: TYPE_FORKS,
  postgresql:
    / (LIKE|IS JSON|GRANT|BETWEEN|UNBOUNDED|UNIQUE|DEFERRABLE) |^GRANT |\( \( SELECT \) |(OPERATOR|ROLLUP|CUBE) "\("$|"(FORMAT|IF|MAPPING|PATH|SIMILAR|WITH|WITHOUT)"$/,
  python: /^(match |with \(|del )/,
  sql: / LIKE |"(WINDOW|OVER|FILTER|GENERATED)"$/,
};

function descendants(node: SyntaxNode): SyntaxNode[] {
  return [node, ...node.children.flatMap(descendants)];
}

function outline(node: SyntaxNode): string {
  const rules = node.children.filter((child) => child.kind === "rule");
  return rules.length > 0 ? `${node.type}(${rules.map(outline).join(" ")})` : node.type;
}

function withOperatorsMarked(text: string, tree: SyntaxNode): string {
  const operators = descendants(tree).filter((node) => OPERATORS.test(node.type));
  const count = (side: "from" | "to", offset: number) => operators.filter((node) => node[side] === offset).length;
  return [...text, ""].map((unit, i) => "»".repeat(count("to", i)) + "«".repeat(count("from", i)) + unit).join("");
}

describe.each(
  Object.entries({ json, jsonc, json5, jsonl, lua, luajit, postgresql, python, sql, javascript, typescript, tsx }),
)("%s", (name, corpus) => {
  const language = compileGrammar(bundledGrammar(name)?.source ?? "", { load: bundledGrammar });

  test("compiles without warnings, and forks only in rare constructs", () => {
    expect(language.warnings).toEqual([]);
    const forks = listConflicts(language).map(({ input, lookahead }) => `${input} ${lookahead}`);
    expect(forks.filter((fork) => !FORKS[name]?.test(fork))).toEqual([]);
  });

  test("gives each pair of brackets a node of its own", () => {
    const { brackets, terminals } = grammarOf(language).data;
    const pairs = brackets.map((pair) => pair.map((terminal) => terminals[terminal].name));
    for (const node of corpus.valid.flatMap((text) => descendants(parse(language, text).tree))) {
      const own = node.children.map((child) => child.type).filter((type) => pairs.flat().includes(type));
      expect([[], ...pairs], node.text).toContainEqual(own);
    }
  });

  test.each(corpus.valid)("accepts %j", (text) => {
    expect(parse(language, text).diagnostics).toEqual([]);
  });

  test.each(corpus.refused)("refuses %j", (marked) => {
    const { diagnostics } = parse(language, marked.replace("‸", ""));
    expect(diagnostics.map(({ from }) => from)).toEqual([marked.indexOf("‸")]);
  });

  test.each(corpus.messages)("explains %j", (text, message) => {
    expect(parse(language, text).diagnostics.map((diagnostic) => diagnostic.message)).toEqual([message]);
  });

  test.each(corpus.groupings)("groups %s", (marked) => {
    const text = marked.replace(/[«»]/g, "");
    expect(withOperatorsMarked(text, parse(language, text).tree)).toBe(marked);
  });

  test.each(corpus.trees)("builds the tree of %j", (text, tree) => {
    expect(outline(parse(language, text).tree)).toBe(tree);
  });
});

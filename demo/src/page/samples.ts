// The languages on offer, each with a text, and edits that show the parser's three decisions.

import { SOURCES } from "@regraft/languages/sources";
import { type Change, compileGrammar, type Language } from "regraft";
import { lua } from "regraft/languages/lua";
import jsonText from "../../samples/orchard.json?raw";
import json5Text from "../../samples/orchard.json5?raw";
import jsoncText from "../../samples/orchard.jsonc?raw";
import jsonlText from "../../samples/orchard.jsonl?raw";
import javascriptText from "../../samples/orchard.jsx?raw";
import luaText from "../../samples/orchard.lua?raw";
import luajitText from "../../samples/orchard.luajit.lua?raw";
import postgresqlText from "../../samples/orchard.pgsql?raw";
import pythonText from "../../samples/orchard.py?raw";
import sqlText from "../../samples/orchard.sql?raw";
import tinyText from "../../samples/orchard.tiny?raw";
import typescriptText from "../../samples/orchard.ts?raw";
import tsxText from "../../samples/orchard.tsx?raw";
import tinyGrammar from "../../samples/tiny.grammar?raw";

export interface Sample {
  readonly title: string;
  readonly grammar: string;
  /** The compiled form of `grammar`, which is downloaded when it is first chosen. */
  load(): Promise<Language>;
  readonly text: string;
  /** What goes before, between and after copies of the text to make a long one. */
  readonly joints?: readonly [string, string, string];
  /** Edits, as an excerpt of the text with `«old→new»` in it. */
  readonly small: string;
  readonly widening: string;
  readonly typos: readonly string[];
  readonly fragments: readonly string[];
}

const sourceOf = (name: string): string => SOURCES.get(name) ?? "";

export const SAMPLES = {
  lua: {
    title: "Lua",
    grammar: sourceOf("lua"),
    load: async () => lua,
    text: luaText,
    small: "tree.name, «→taken, »scion",
    widening: "tree.name«, →) print(»scion",
    typos: ["ipairs(scions«) → »do", "> 2 «then→thne»"],
    fragments: [") + 5 then if", "end, 10)", "] = nil until"],
  },
  luajit: {
    title: "LuaJIT",
    grammar: sourceOf("luajit"),
    load: async () => (await import("regraft/languages/luajit")).luajit,
    text: luajitText,
    small: "0xFFULL, «→1ULL, »mask",
    widening: "tree.marks«, →) print(»0xFFULL",
    typos: ["ipairs(trees«) → »do", "== 0 «then→thne»"],
    fragments: [") + 1LL then", "goto", "] = nil until"],
  },
  json: {
    title: "JSON",
    grammar: sourceOf("json"),
    load: async () => (await import("regraft/languages/json")).json,
    text: jsonText,
    joints: ["[\n", ",\n", "]\n"],
    small: '"pippin", «→"costard", »',
    widening: '"quince"«,→ }, {» "trees"',
    typos: ['"planted"«: → »2019', '"russet"«, → »'],
    fragments: ['1], "rows": {', "}, {", ": true } ]"],
  },
  jsonc: {
    title: "JSONC",
    grammar: sourceOf("jsonc"),
    load: async () => (await import("regraft/languages/jsonc")).jsonc,
    text: jsoncText,
    joints: ["[\n", ",\n", "]\n"],
    small: '"pippin", «→"costard", »',
    widening: '"quince"«,→ }, {» "trees"',
    typos: ['"planted"«: → »2019', '"russet"«, → »'],
    fragments: ['1,], "rows": {', "}, {", ": true } ]"],
  },
  json5: {
    title: "JSON5",
    grammar: sourceOf("json5"),
    load: async () => (await import("regraft/languages/json5")).json5,
    text: json5Text,
    joints: ["[\n", ",\n", "]\n"],
    small: "'pippin', «→'costard', »",
    widening: "'quince'«,→ }, {» trees",
    typos: ["planted«: → »2019", "'russet'«, → »"],
    fragments: [".5], rows: {", "}, {", ": NaN } ]"],
  },
  jsonl: {
    title: "JSON Lines",
    grammar: sourceOf("jsonl"),
    load: async () => (await import("regraft/languages/jsonl")).jsonl,
    text: jsonlText,
    joints: ["", "", ""],
    small: '"pippin", «→"costard", »',
    widening: '"russet"«, →], "spare": [»"pippin"',
    typos: ['"row"«: → »1', '"rowan"«, → »'],
    fragments: ['1], "row": {', "}, {", ": true } ]"],
  },
  sql: {
    title: "SQL",
    grammar: sourceOf("sql"),
    load: async () => (await import("regraft/languages/sql")).sql,
    text: sqlText,
    small: "'quince', «→'pear', »",
    widening: "g.buds > 2 «→OR g.forced »AND",
    typos: ["GROUP «BY →»s", "'quince'«, → »"],
    fragments: [") AS t WHERE", "THEN 1 ELSE", "BETWEEN 1"],
  },
  postgresql: {
    title: "PostgreSQL",
    grammar: sourceOf("postgresql"),
    load: async () => (await import("regraft/languages/postgresql")).postgresql,
    text: postgresqlText,
    small: "'quince', «→'pear', »",
    widening: "g.buds > 2 «→OR g.forced »AND",
    typos: ["REFERENCES scions«,→»", "'quince'«, → »"],
    fragments: [") AS t WHERE", "THEN 1 ELSE", "::text[]"],
  },
  python: {
    title: "Python",
    grammar: sourceOf("python"),
    load: async () => (await import("regraft/languages/python")).python,
    text: pythonText,
    small: "tree.name, «→taken, »scion",
    widening: "taken * «→2 + »tree",
    typos: ['"quince": 12«, → »', "in scions«:→»"],
    fragments: ["for x in xs]", ") if ready else", "as error:"],
  },
  javascript: {
    title: "JavaScript",
    grammar: sourceOf("javascript"),
    load: async () => (await import("regraft/languages/javascript")).javascript,
    text: javascriptText,
    small: "tree.name, «→taken, »scion",
    widening: "tree.name«, →); console.log(»scion",
    typos: ["of scions«) → »{", "quince: 12«, → »"],
    fragments: [") => {", "} else if", "/> : null}"],
  },
  typescript: {
    title: "TypeScript",
    grammar: sourceOf("typescript"),
    load: async () => (await import("regraft/languages/typescript")).typescript,
    text: typescriptText,
    small: "tree.name, «→taken, »scion",
    widening: "tree.name«, →); console.log(»scion",
    typos: ["of scions«) → »{", "quince: 12«, → »"],
    fragments: ["): void {", "| null>", "} else if"],
  },
  tsx: {
    title: "TSX",
    grammar: sourceOf("tsx"),
    load: async () => (await import("regraft/languages/tsx")).tsx,
    text: tsxText,
    small: "sort(«→byBuds»)",
    widening: "scions.length«→ + 1» * 2",
    typos: ["tree: string«; → »scions", "key={scion«}→»>"],
    fragments: [") => <li>", "} />", "): void {"],
  },
  tiny: {
    title: "Your own",
    grammar: tinyGrammar,
    load: async () => compileGrammar(tinyGrammar),
    text: tinyText,
    joints: ["", ";\n", ""],
    small: "taken + «1→buds»)",
    widening: "taken + 1«→) * (buds»)",
    typos: ["taken «:= →»0", "scions «do→od»"],
    fragments: [") + 5 then if", "do x :=", "* ("],
  },
} as const satisfies Record<string, Sample>;

export type SampleName = keyof typeof SAMPLES;

export const FIRST_LANGUAGE: Language = lua;

const loaded = new Map<SampleName, Language>([["lua", lua]]);

export async function languageOf(name: SampleName): Promise<Language> {
  const language = loaded.get(name) ?? (await SAMPLES[name].load());
  loaded.set(name, language);
  return language;
}

export function isSampleLanguage(language: Language | undefined): boolean {
  return [...loaded.values()].some((sample) => sample === language);
}

/** The change that a marked excerpt describes, at its first place in `text` after `start`. */
export function changeOf(text: string, marked: string, start = 0): Change {
  const [before, old, insert, after] = marked.split(/[«→»]/);
  const index = text.indexOf(before + old + after, start);
  if (index < 0) throw new Error(`the sample has no place for the edit ${marked}`);
  return { from: index + before.length, to: index + before.length + old.length, insert };
}

/** Copies of a sample's text, with at least so many lines in all. */
export function longText({ text, joints: [open, between, close] = ["", "\n", ""] }: Sample, lines: number): string {
  const copies = Math.ceil(lines / text.split("\n").length);
  return open + Array.from({ length: copies }, () => text).join(between) + close;
}

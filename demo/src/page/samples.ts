// The languages on offer, each with a text, and edits that show the parser's three decisions.

import { type Change, compileGrammar, type Language } from "regraft";
import { json } from "regraft/languages/json";
import { lua } from "regraft/languages/lua";
import { python } from "regraft/languages/python";
import { sql } from "regraft/languages/sql";
import jsonGrammar from "../../../languages/src/json.grammar?raw";
import luaGrammar from "../../../languages/src/lua.grammar?raw";
import pythonGrammar from "../../../languages/src/python.grammar?raw";
import sqlGrammar from "../../../languages/src/sql.grammar?raw";
import jsonText from "../../samples/orchard.json?raw";
import luaText from "../../samples/orchard.lua?raw";
import pythonText from "../../samples/orchard.py?raw";
import sqlText from "../../samples/orchard.sql?raw";
import tinyText from "../../samples/orchard.tiny?raw";
import tinyGrammar from "../../samples/tiny.grammar?raw";

export interface Sample {
  readonly title: string;
  readonly grammar: string;
  /** The compiled form of `grammar`. */
  readonly language: Language;
  readonly text: string;
  /** What goes before, between and after copies of the text to make a long one. */
  readonly joints?: readonly [string, string, string];
  /** Edits, as an excerpt of the text with `«old→new»` in it. */
  readonly small: string;
  readonly widening: string;
  readonly slips: readonly string[];
  readonly fragments: readonly string[];
}

export const SAMPLES = {
  lua: {
    title: "Lua",
    grammar: luaGrammar,
    language: lua,
    text: luaText,
    small: "tree.name, «→taken, »scion",
    widening: "tree.name«, →) print(»scion",
    slips: ["ipairs(scions«) → »do", "> 2 «then→thne»"],
    fragments: [") + 5 then if", "end, 10)", "] = nil until"],
  },
  json: {
    title: "JSON",
    grammar: jsonGrammar,
    language: json,
    text: jsonText,
    joints: ["[\n", ",\n", "]\n"],
    small: '"pippin", «→"costard", »',
    widening: '"quince"«,→ }, {» "trees"',
    slips: ['"planted"«: → »2019', '"russet"«, → »'],
    fragments: ['1], "rows": {', "}, {", ": true } ]"],
  },
  sql: {
    title: "SQL",
    grammar: sqlGrammar,
    language: sql,
    text: sqlText,
    small: "'quince', «→'pear', »",
    widening: "g.buds > 2 «→OR g.forced »AND",
    slips: ["GROUP «BY →»s", "'quince'«, → »"],
    fragments: [") AS t WHERE", "THEN 1 ELSE", "BETWEEN 1"],
  },
  python: {
    title: "Python",
    grammar: pythonGrammar,
    language: python,
    text: pythonText,
    small: "tree.name, «→taken, »scion",
    widening: "taken * «→2 + »tree",
    slips: ['"quince": 12«, → »', "in scions«:→»"],
    fragments: ["for x in xs]", ") if ready else", "as error:"],
  },
  tiny: {
    title: "Your own",
    grammar: tinyGrammar,
    language: compileGrammar(tinyGrammar),
    text: tinyText,
    joints: ["", ";\n", ""],
    small: "taken + «1→buds»)",
    widening: "taken + 1«→) * (buds»)",
    slips: ["taken «:= →»0", "scions «do→od»"],
    fragments: [") + 5 then if", "do x :=", "* ("],
  },
} as const satisfies Record<string, Sample>;

export type SampleName = keyof typeof SAMPLES;

export function isSampleLanguage(language: Language | undefined): boolean {
  return Object.values(SAMPLES).some((sample) => sample.language === language);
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

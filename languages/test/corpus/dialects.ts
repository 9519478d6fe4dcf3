import type { Corpus } from "./corpus.ts";
import { json } from "./json.ts";

export const jsonc: Corpus = {
  valid: [...json.valid, '// a\n{ "a": [1, /* b */ 2,], "//": "/*", } // c', "/* nothing */", ""],
  refused: ["[‸,]", "[1,‸,]", "{‸a: 1}", "[‸'a']", "1 ‸2"],
  messages: [["[1] /* a", "unclosed comment"]],
  groupings: [],
  trees: [['{"a": [],}', "Document(Object(Member(Key Array)))"]],
};

export const json5: Corpus = {
  valid: [
    ...json.valid,
    "// a\n{ a: 1, $_é\\u0041: 2, null: null, NaN: NaN, 'b\"': 3, }",
    "[0xFF, -0Xa, .5, 5., +1e3, Infinity, -Infinity, +NaN]",
    "['a\\\nb', '\\x41\\0\\q\\'', \"\t\"]\u00a0\u2028",
  ],
  refused: ["‸", "[‸01]", "{a: ‸b}", "{‸1: 2}", "[‸'\\01']", "[‸'\\1']", "[‸0x]"],
  messages: [["'a", "unclosed string"]],
  groupings: [],
  trees: [["{a: []}", "Document(Object(Member(Key Array)))"]],
};

export const jsonl: Corpus = {
  valid: ["", '{"a": 1}\r\n\r\n [2] \n3', "null\n"],
  refused: ["{} ‸{}", "{}‸,\n{}", '{"a": 1‸\n{"b": 2}\n', "[1,‸\n2]"],
  messages: [['"a\n1', "unclosed string"]],
  groupings: [],
  trees: [["{}\n[]\n", "Document(Object Array)"]],
};

export const luajit: Corpus = {
  valid: [
    "x = 0xFFULL + 1ll + 2LLU + 1.5i + 0b101 + 0x1p4",
    "goto = 1 goto done ::done:: é = '\\u{10FFFF}'",
    // LuaJIT takes these only if it is built to be compatible with Lua 5.2.
    ";; while x do break f() end f\n(g)",
  ],
  refused: ["x = a /‸/ b", "x = a ‸& b", "x = ‸~a", "x = ‸1.5LL", "x = ‸1U", "x = ‸'\\u{110000}'", "local x ‸< y"],
  messages: [["x = 1L", "malformed number"]],
  groupings: ["x = «a or «b .. «c + «-«d ^ e»»»»»"],
  trees: [["f(1LL)", "Chunk(Call(Variable Arguments))"]],
};

import { describe, expect, test } from "vitest";
import { type Random, seededRandom } from "../../test/support/random.ts";
import { buildLexer, type LexerRule } from "../src/compile/lexer/dfa.ts";
import { literalPattern, unclosedPattern } from "../src/compile/lexer/patterns.ts";
import { readRegex } from "../src/compile/lexer/regex.ts";
import { sampleOf } from "../src/compile/lexer/samples.ts";
import type { Pattern } from "../src/compile/model.ts";
import type { LexerData } from "../src/runtime/language/language-data.ts";

const place = { file: "t", line: 1, column: 1 };
const read = (source: string, flags = "") => readRegex(source, flags, place, () => literalPattern("frag"));
const rule = (source: string | Pattern, terminal: number, more: Partial<LexerRule> = {}): LexerRule => {
  const pattern = typeof source === "string" ? read(source).pattern : source;
  return { name: `T${terminal}`, place, pattern, modes: [0], action: { terminal }, ...more };
};
const lexerOf = (...sources: (string | Pattern)[]) =>
  buildLexer(
    sources.map((source, i) => rule(source, i)),
    1,
  );

function valueAt(runs: readonly number[], key: number) {
  return runs[runs.findLastIndex((first, i) => i % 2 === 0 && first <= key) + 1];
}

/** The terminal and text of the longest match. */
function longest(lexer: LexerData, text: string, start = lexer.modes[0]) {
  let found: [number, string] | null = null;
  for (let at = 0, state = start; at <= text.length; at++) {
    state = valueAt(lexer.moves[state], at < text.length ? valueAt(lexer.classes, text.charCodeAt(at)) : 0);
    if (lexer.accepts[state] >= 0) found = [lexer.actions[lexer.accepts[state]].terminal, text.slice(0, at + 1)];
  }
  return found;
}

const ATOMS = String.raw`a b B é 😀 . [ab] [^a] [^😀b] [a-é] [😀-😂] \d \W \s \p{L} \P{Lu} \u{1D400} \x61 \n`.split(
  " ",
);
const CHARACTERS = [..."aabbABéÉ1 \n😀😁𝐀𝐚"];
const GREEDY = ["*", "+", "?", "{2}", "{0,2}", "{2,}"];

function randomRegex(random: Random, depth: number): string {
  const part = () => randomRegex(random, depth - 1);
  if (depth === 0 || random.chance(0.2)) return random.pick(ATOMS);
  return random.pick([
    () => part() + part(),
    () => `(${part()}|${part()})`,
    () => `(?:${part()})${random.pick(GREEDY)}`,
  ])();
}
const randomText = (random: Random, from = CHARACTERS) =>
  Array.from({ length: 1 + random.below(6) }, () => random.pick(from));

describe("the lexer", () => {
  test("finds the longest match of the earliest rule, as RegExp does", () => {
    let matches = 0;
    for (let seed = 0; seed < 200; seed++) {
      const random = seededRandom(seed);
      const flags = random.pick(["", "s", "i"]);
      // With the flag i, JavaScript folds the case of properties in a way of its own.
      const sources = [0, 1, 2].map(() => randomRegex(random, 3).replaceAll("\\P{Lu}", flags === "i" ? "a" : "$&"));
      const lexer = lexerOf(...sources.map((source) => read(source, flags).pattern));
      const oracles = sources.map((source) => new RegExp(`^(?:${source})$`, `u${flags}`));
      for (let round = 0; round < 30; round++) {
        const characters = randomText(random);
        const prefixes = characters.map((_, i) => characters.slice(0, i + 1).join(""));
        const winner = (prefix: string) => oracles.findIndex((oracle) => oracle.test(prefix));
        const best = prefixes.findLast((prefix) => winner(prefix) >= 0);
        if (best) matches++;
        expect(longest(lexer, characters.join("")), `seed ${seed}`).toEqual(best ? [winner(best), best] : null);
      }
    }
    expect(matches).toBeGreaterThan(2000);
  });

  test("ends a lazy loop where RegExp does", () => {
    for (let seed = 0; seed < 150; seed++) {
      const random = seededRandom(seed);
      const body = random.pick([".", "(ab|.)", "(.|ab)", "[ab]", "(a|bb)"]);
      const source = `${random.pick(["", "a"])}${body}${random.pick(["*", "+", "?", "{0,2}", "{2,}"])}?${random.pick(["b", "bb", "b+", "c", "ba?"])}`;
      const lexer = lexerOf(source);
      for (let round = 0; round < 30; round++) {
        const text = randomText(random, [..."abbc"]).join("");
        expect(longest(lexer, text)?.[1], `/${source}/ on ${text}`).toBe(new RegExp(`^${source}`).exec(text)?.[0]);
      }
    }
  });

  test("matches lone surrogates with negated sets, and never ends inside a pair", () => {
    const text = '"\ud83d \ude00\ud83d\ud83d\ude00\ud83d"';
    expect(longest(lexerOf('"[^"]*"'), text)).toEqual([0, text]);
    expect(longest(lexerOf("..?"), "\ud83dxy")).toEqual([0, "\ud83dx"]);
    expect(longest(lexerOf("[^😀]+"), "a😀")).toEqual([0, "a"]);
  });

  test("is minimal", () => {
    expect(lexerOf("(a|b)*abb").accepts).toHaveLength(5);
    expect(lexerOf("a+|aa+|(aa)+").moves).toEqual(lexerOf("a+").moves);
  });

  test("keeps modes and the preamble apart", () => {
    const lexer = buildLexer([rule("a+", 5), rule("a", 6, { modes: [1] })], 2, read("#.*").pattern);
    expect([longest(lexer, "aa"), longest(lexer, "aa", lexer.modes[1])]).toEqual([
      [5, "aa"],
      [6, "a"],
    ]);
    expect([longest(lexer, "#!"), longest(lexer, "#!\n", lexer.preamble)?.[1]]).toEqual([null, "#!"]);
  });

  test("matches the end of the text only there", () => {
    const lexer = lexerOf({ kind: "sequence", parts: [literalPattern("a"), { kind: "end" }] });
    expect([longest(lexer, "a"), longest(lexer, "ab")]).toEqual([[0, "a"], null]);
  });

  test("lets a fence win over longer matches, with its own longest opener", () => {
    const fence = { dropStart: 0, dropEnd: 0, before: "", after: "", unclosed: 9 };
    const lexer = buildLexer([rule("--.*", 0), rule("--`+", 1, { action: { terminal: 1, fence } })], 1);
    expect([longest(lexer, "--`` x"), longest(lexer, "-- `")]).toEqual([
      [1, "--``"],
      [0, "-- `"],
    ]);
  });

  test("takes 1,500 caseless keywords beside Unicode names", () => {
    const words = Array.from({ length: 1500 }, (_, i) => `k${(i * 7919).toString(36)}`);
    const lexer = lexerOf(...words.map((word) => literalPattern(word, true)), "\\p{XID_Start}\\p{XID_Continue}*");
    for (const [i, word] of words.entries()) expect(longest(lexer, `${word.toUpperCase()} `)?.[0]).toBe(i);
    expect(longest(lexer, `${words[9]}𝐀 `)).toEqual([1500, `${words[9]}𝐀`]);
    expect(longest(lexer, "\u212a0")?.[0]).toBe(1500);
  });

  test.each(["(a|b)*a(a|b){40}", "((a{999}){999}){999}", "(){99999999999}"])("refuses /%s/ by name", (source) => {
    expect(() => lexerOf("[a-z]+", source, "b")).toThrow("t:1:1: the pattern of T1 needs too large a lexer");
  });
});

describe("a regular expression", () => {
  test.each([
    ["ab(?=c)", 3, "look ahead"],
    ["(a)\\1", 4, "backreference"],
    ["a$", 2, "anchor"],
    ["a\\b", 2, "word boundary"],
    ["a(b", 2, "never closed"],
    ["a[b", 2, "never closed"],
    ["ab)", 3, "closes no group"],
    ["a**", 3, "nothing to repeat"],
    ["[az-a]", 3, "out of order"],
    ["a{3,2}", 2, "out of order"],
    ["a\\p{Nope}", 2, "unknown Unicode property Nope"],
    ["\\u12", 1, "four hexadecimal digits"],
  ])("/%s/ is refused at column %i", (source, column, reason) => {
    expect(() => read(source)).toThrow(new RegExp(`^t:1:${column}: .*${reason}`));
  });

  test("nested too deeply is refused", () => {
    expect(() => read("(".repeat(100_000))).toThrow("nested too deeply");
  });

  test("takes fragments, lone braces and needless escapes", () => {
    expect(longest(lexerOf('{Name}+{\\"}[\\w-]'), 'fragfrag{"}-')?.[1]).toBe('fragfrag{"}-');
  });

  test("tells the fixed lengths around its one group", () => {
    expect(read("--\\[(=*)\\[").group).toEqual({ dropStart: 3, dropEnd: 1 });
    expect(read("(?:😀|ab)(x+)").group).toEqual({ dropStart: 2, dropEnd: 0 });
    for (const source of ["a", "a?(b)", "(a)(b)", "(a)+"]) expect(read(source).group).toBeUndefined();
  });
});

describe("derived from a pattern", () => {
  test("samples match it", () => {
    for (let seed = 0; seed < 200; seed++) {
      const source = randomRegex(seededRandom(seed), 3);
      const samples = sampleOf(read(source).pattern);
      expect(samples.length, source).toBeGreaterThan(0);
      for (const sample of samples) expect(sample).toMatch(new RegExp(`^(?:${source})$`, "u"));
    }
    expect(["\\w+", "\\d+(\\.\\d+)?", '"[^"]*"'].map((source) => sampleOf(read(source).pattern)[0])).toEqual([
      "x",
      "0",
      '""',
    ]);
  });

  test("an unclosed form ends with its line, and takes no text from a finished token", () => {
    const withUnclosed = (source: string, other: string) =>
      buildLexer(
        [
          rule(source, 0),
          rule(other, 1),
          rule(unclosedPattern(read(source).pattern) as Pattern, 2, { fallback: true }),
        ],
        1,
      );
    expect(longest(withUnclosed('"[^"]*"', "x"), '"ab\ncd')).toEqual([2, '"ab']);
    expect(longest(withUnclosed('".*?"', "x"), '"a" b')).toEqual([0, '"a"']);
    expect(longest(withUnclosed("<[a-z]+>", "<"), "<b ")).toEqual([1, "<"]);
    for (const source of ["[a-z]+", "#.*", "<=", '"a*"?']) expect(unclosedPattern(read(source).pattern)).toBeNull();
  });
});

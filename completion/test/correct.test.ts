import { LimitError } from "@regraft/core/api";
import { compileGrammar } from "@regraft/core/compiler";
import { applyChanges, parse } from "@regraft/core/document";
import { tokenize } from "@regraft/core/lexing";
import { json } from "@regraft/languages/json";
import { lua } from "@regraft/languages/lua";
import { python } from "@regraft/languages/python";
import { sql } from "@regraft/languages/sql";
import { afterEach, expect, test, vi } from "vitest";
import { seededRandom } from "../../test/support/random.ts";
import { correct } from "../src/correct/correct.ts";

const ENGINES = ["earley", "cyk", "tropical", undefined] as const;
const brackets = compileGrammar('S = S S | "(" S ")" | "(" ")"; skip /\\s+/;');

afterEach(() => {
  vi.unstubAllGlobals();
});

test.each([
  [json, "[1 2]", "[1, 2]", 1],
  [json, "[1,]", "[1]", 1],
  [json, '{"a":[1,2', '{"a":[1,2]}', 2],
  [json, "{a: 'b'}", '{"a": "b"}', 2],
  [json, "\ufeff", '\ufeff""', 1],
  [lua, "if x then\n  y() -- z\n", "if x then\n  y() -- z\nend\n", 1],
  [lua, 'x = "abc\ny = 1', 'x = "abc"\ny = 1', 1],
  [sql, "UPDTAE t SET a = 1;", "UPDATE t SET a = 1;", 1],
  [sql, "select a, from t", "select a from t", 1],
  [python, "if x\n  y\n", "if x:\n  y\n", 1],
  [python, "if x:\ny\n", "if x:\n    y\n", 1],
  [python, "  x = 1\n", "x = 1\n", 1],
  [python, "def f(a:\n  x = 1\n  return x\n", "def f(a):\n  x = 1\n  return x\n", 1],
  [python, "if a:\n    x\n  y\n  z\n", "if a:\n    x\n    y\n    z\n", 1],
  [python, "if a:\n  x\ny\nelse:\n  z\n", "if a:\n  x\n  y\nelse:\n  z\n", 1],
  [python, "x = 1 + # c\n  2\n", "x = 1 + 2  # c\n", 1],
])("case %#", (language, broken, text, distance) => {
  for (const engine of ENGINES) {
    const result = correct(language, broken, { engine });
    expect(result).toMatchObject({ text, distance, exact: true });
    expect(applyChanges(broken, result.edits)).toBe(text);
    expect(String(result.tree)).toBe(String(parse(language, text).tree));
  }
});

test.each([
  [json, '{\n  "a": [1, true],\n  "b": {"c": null}\n}\n'],
  [lua, "local function f(a) -- c1\n  if a then g(a, {1}) end\nend\n(f)(2) -- c2"],
  [sql, "SELECT a, max(b) -- c1\nFROM t WHERE c IN (1, 2); /* c2 */"],
  [python, "def f(a): # c1\r\n\tif a:\r\n\t\tg(a, # c2\r\n\t\t  [1])\r\n\t# c3\r\n\treturn \\\r\n a\r\nb = 1 # c4"],
])("damaged text becomes valid and keeps its comments (%#)", (language, sample) => {
  const words = tokenize(language, sample).filter(({ from, to }) => sample.slice(from, to).trim());
  for (let seed = 0; seed < 30; seed++) {
    const random = seededRandom(seed);
    const slips = words
      .filter(() => random.chance(0.07))
      .map(({ from, to }) => {
        const other = random.pick(words);
        const insert = random.pick([" ", ` ${sample.slice(other.from, other.to)} `, "\n", "\n  ", " § "]);
        return { from, to: random.pick([from, to]), insert };
      });
    const broken = applyChanges(sample, slips);
    const { text } = correct(language, broken, { maxDistance: random.pick([0, 3, 3]) });
    expect(parse(language, text).diagnostics, JSON.stringify(broken)).toEqual([]);
    expect(text.match(/c\d/g), JSON.stringify(broken)).toEqual(sample.match(/c\d/g));
  }
});

test("a result is frozen, and marks what was made up", () => {
  const result = correct(json, '{"a": }');
  expect(result).toMatchObject({ text: '{"a": ""}', placeholders: [{ from: 6, to: 8 }] });
  expect([result, result.edits, result.edits[0], result.placeholders].every(Object.isFrozen)).toBe(true);
});

test("costs steer the choice", () => {
  expect(correct(json, "[1 2]", { costs: { insert: 3 } })).toMatchObject({ text: "[1]", distance: 1 });
  expect(correct(json, "[1,]", { costs: { tokens: { ",": { delete: 2 } } } }).text).toBe('[1, ""]');
});

test("past the bound the text is still valid, and is not cut off", () => {
  const result = correct(brackets, ") ) ) ) ) ) ) )", { maxDistance: 1 });
  expect(result).toMatchObject({ text: "( ( ( ) ) ) ( )", distance: 4, exact: false });
  const costs = { insert: 3, replace: 5, delete: 5 };
  expect(correct(json, '{"a": [1 2], "b" 3, "c": [4', { maxDistance: 1, costs })).toMatchObject({
    text: '{"a": [1, 2], "b": 3, "c": [4]}',
    distance: 12,
    exact: false,
  });
});

test("a long text is corrected if it is nearly valid, and otherwise refused", () => {
  const list = (length) => `[${"1, ".repeat(length)}1`;
  expect(correct(json, list(1500)).text).toBe(`${list(1500)}]`);
  expect(correct(json, `${list(50_000)}]`).distance).toBe(0);
  for (const engine of ENGINES) expect(() => correct(json, list(50_000), { engine })).toThrow(LimitError);
  expect(() => correct(json, list(1500), { engine: "cyk" })).toThrow(/3002 tokens .* cyk .* repair/);
  expect(() => correct(json, "]1".repeat(50_000))).toThrow(/100000 tokens .* repair/);
});

test("a grammar without a sentence, or with only huge ones, is refused", () => {
  expect(() => correct(compileGrammar('S = S "a";'), "a")).toThrow(/no valid text/);
  const doubling = Array.from({ length: 40 }, (_, i) => `A${i} = A${i + 1} A${i + 1};`).join("");
  expect(() => correct(compileGrammar(`${doubling} A40 = "a";`), "a")).toThrow(LimitError);
});

test.each([
  [null, TypeError, /options/],
  [{ engine: "valiant" }, RangeError, /earley, cyk, tropical/],
  [{ maxDistance: -1 }, RangeError, /maxDistance/],
  [{ maxDistance: "2" }, TypeError, /maxDistance/],
  [{ costs: { insert: 0 } }, RangeError, /costs.insert/],
  [{ costs: { move: 1 } }, RangeError, /costs.move/],
  [{ costs: { swap: 0 } }, RangeError, /costs.swap/],
  [{ costs: { tokens: { Nmber: {} } } }, RangeError, /Nmber/],
  [{ costs: { tokens: { Number: 2 } } }, TypeError, /Number/],
])("faulty options throw: %j", (options, type, message) => {
  expect(() => correct(json, "1", options)).toThrow(type);
  expect(() => correct(json, "1", options)).toThrow(message);
});

test("the tropical engine gives the same result without WebAssembly", () => {
  const random = seededRandom(0);
  const text = Array.from({ length: 90 }, () => random.pick("()")).join(" ");
  const { edits } = correct(brackets, text, { engine: "tropical" });
  vi.stubGlobal("WebAssembly", undefined);
  expect(correct(brackets, text, { engine: "tropical" }).edits).toEqual(edits);
});

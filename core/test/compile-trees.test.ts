// What the notation promises about trees, through the whole product.

import { compileGrammar, listConflicts, parse } from "regraft";
import { expect, test } from "vitest";
import { seededRandom } from "../../test/support/random.ts";

const grouped = (node) => (node.children.length > 1 ? `(${node.children.map(grouped).join("")})` : node.text);

/** Precedence climbing over one-character tokens. */
function climb(tokens, levelOf, isRight, floor = 0) {
  const tighterThan = (operator) => levelOf[operator] + (isRight[levelOf[operator]] ? 0 : 1);
  const first = tokens.shift();
  let left = first === "x" ? first : `(${first}${climb(tokens, levelOf, isRight, tighterThan(first))})`;
  while (levelOf[tokens[0]] >= floor) {
    const operator = tokens.shift();
    left = `(${left}${operator}${climb(tokens, levelOf, isRight, tighterThan(operator))})`;
  }
  return left;
}

test.each([
  ["the tables", "E", false],
  // Here every operator can also follow a whole expression, so no reduction may be removed.
  ["the parser", 'E | E ("+" | "*" | "^") "."', true],
])("operators group as precedence says where %s must decide", (_, start, hasConflicts) => {
  for (let seed = 0; seed < 30; seed++) {
    const random = seededRandom(seed);
    const isRight = [0, 1, 2].map(() => random.chance(0.4));
    const levelOf = { "+": 0, "*": random.below(3), "^": 2, "-": 3 };
    const source = `S = ${start};
      E = "x" | "-" E @l3 | ${[..."+*^"].map((operator) => `E "${operator}" E @l${levelOf[operator]}`).join(" | ")};
      precedence ${isRight.map((right, level) => `${right ? "right" : "left"} l${level}`).join(", ")}, right l3;`;
    const language = compileGrammar(source);
    expect(listConflicts(language).length > 0).toBe(hasConflicts);
    for (let round = 0; round < 10; round++) {
      const operand = () => random.pick(["x", "x", "-x"]);
      const text =
        operand() + Array.from({ length: 1 + random.below(6) }, () => random.pick("+*^") + operand()).join("");
      const [expression] = parse(language, text).tree.children;
      expect(grouped(expression), `seed ${seed}: ${text}`).toBe(climb([...text], levelOf, isRight));
    }
  }
});

test.each([
  ["an else belongs to the nearest if", `S = "i" S ("e" S)? | "x";`, "iixex", 'S("i" S("i" S("x") "e" S("x")))'],
  ["the earlier alternative wins", `S = B | A; A = "x"; B = "x";`, "x", 'S(B("x"))'],
  ["the earlier option takes the token", `S = A? B?; A = "x"; B = "x";`, "x", 'S(A("x"))'],
  ["the earlier loop takes all", `S = A* B*; A = "x"; B = "x";`, "xx", 'S(A("x") A("x"))'],
  ["the first item takes all", `S = A+; A = "x"+;`, "xxx", 'S(A("x" "x" "x"))'],
  [
    "options are greedy however many there are",
    `S = A? B? A? B? A? B? A? B?; A = "x"; B = "x";`,
    "xxx",
    'S(A("x") B("x") A("x"))',
  ],
])("%s", (_, source, text, tree) => {
  expect(parse(compileGrammar(source), text).tree.toString()).toBe(tree);
});

test("fields reach through groups, loops and hidden rules", () => {
  const language = compileGrammar(`S = (key:"a" | value:"b")* rest:(_H last:"d")+; _H = "c" | inner:"e";`);
  const { children } = parse(language, "abcded").tree;
  expect(children.map(({ fieldName }) => fieldName)).toEqual(["key", "value", "rest", "last", "inner", "last"]);
});

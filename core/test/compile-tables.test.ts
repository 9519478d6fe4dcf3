// The tables answer to brute force. They are run here by a plain search over all stacks, not by the product's parser.

import { compileGrammar, listConflicts } from "@regraft/core/compiler";
import { END, grammarOf } from "@regraft/core/language";
import { describe, expect, test } from "vitest";
import { accepts, everyText, isPrefix, randomGrammar, sourceOf } from "../../test/support/grammars.ts";
import { seededRandom } from "../../test/support/random.ts";

const dataOf = (source) => grammarOf(compileGrammar(source)).data;

/** A stack is a node with its state and the nodes under it; all stacks with the same top share a node. */
function step(data, tops, terminal) {
  const { states, lists } = data.automaton;
  const enter = (nodes, below, list, symbol) => {
    const state = lists[states[below.state][list]].find((target) => states[target][0] === symbol);
    if (state === undefined) return false;
    if (!nodes.has(state)) nodes.set(state, { state, below: new Set() });
    return !nodes.get(state).below.has(below) && nodes.get(state).below.add(below);
  };
  const nodes = new Map([...tops].map(([state, { below }]) => [state, { state, below: new Set(below) }]));
  for (let changed = true; changed; ) {
    changed = false;
    for (const node of nodes.values()) {
      const reductions = states[node.state][3];
      for (let i = 0; i < reductions.length; i += 2) {
        if (!lists[reductions[i + 1]].includes(terminal)) continue;
        const { rule, symbols } = data.productions[reductions[i]];
        const bases = symbols.reduce((layer) => [...new Set(layer.flatMap(({ below }) => [...below]))], [node]);
        for (const base of bases) if (enter(nodes, base, 2, rule)) changed = true;
      }
    }
  }
  const shifted = new Map();
  for (const node of nodes.values()) enter(shifted, node, 1, terminal);
  return shifted;
}

/** The texts of up to `maxLength` one-letter tokens that the tables can read, and those that they accept. */
function explore(data, alphabet, maxLength) {
  const prefixes = new Map([["", new Map([[0, { state: 0, below: new Set() }]])]]);
  const sentences = [];
  for (const [text, tops] of prefixes) {
    if (step(data, tops, END).size > 0) sentences.push(text);
    for (const letter of text.length < maxLength ? alphabet : "") {
      const terminal = data.terminals.findIndex(({ literal }) => literal === letter);
      const next = step(data, tops, terminal);
      if (next.size > 0) prefixes.set(text + letter, next);
    }
  }
  return { prefixes: [...prefixes.keys()], sentences };
}

const textsWhere = (maxLength, holds) =>
  everyText(["a", "b", "c"], maxLength)
    .filter(holds)
    .map((tokens) => tokens.join(""));

test("the tables accept the sentences, and read only what can be completed", () => {
  for (let seed = 0; seed < 80; seed++) {
    const rules = randomGrammar(seededRandom(seed));
    const { prefixes, sentences } = explore(dataOf(sourceOf(rules)), "abc", 4);
    const replay = `seed ${seed}: ${sourceOf(rules)}`;
    expect(sentences, replay).toEqual(textsWhere(4, (tokens) => accepts(rules, tokens)));
    expect(prefixes, replay).toEqual(textsWhere(4, (tokens) => isPrefix(rules, tokens)));
  }
});

test("`!` takes exactly the forbidden sentences away", () => {
  for (let seed = 0; seed < 80; seed++) {
    const rules = randomGrammar(seededRandom(seed), { restricted: true });
    const expected = textsWhere(4, (tokens) => accepts(rules, tokens));
    expect(explore(dataOf(sourceOf(rules)), "abc", 4).sentences, `seed ${seed}`).toEqual(expected);
  }
});

test("groups, options and loops mean what they mean in a regular expression", () => {
  for (let seed = 0; seed < 200; seed++) {
    const random = seededRandom(seed);
    // Each expression is a pair of its notation and its regular expression.
    const expression = (depth) => {
      if (depth === 0) return ((letter) => [`"${letter}"`, letter])(random.pick("abc"));
      const parts = Array.from({ length: 2 + random.below(depth > 1 ? 2 : 5) }, () => expression(depth - 1));
      const [[item, itemPattern], [separator, separatorPattern]] = parts;
      const [joint, mark] = [random.pick(["", "", "|"]), random.pick(["", "?", "?", "*", "+"])];
      if (random.chance(0.15))
        return [`{${item} ${separator}}+`, `(${itemPattern}(${separatorPattern}${itemPattern})*)`];
      const marked = parts.map((part) => (depth === 1 && random.chance(0.6) ? part.map((text) => `${text}?`) : part));
      const [notation, pattern] = [0, 1].map((side) => `(${marked.map((part) => part[side]).join(joint)})${mark}`);
      return [random.chance(0.2) ? `(f${random.below(2)}:${notation})` : notation, pattern];
    };
    const [notation, pattern] = expression(2);
    const expected = textsWhere(4, (tokens) => new RegExp(`^${pattern}$`).test(tokens.join("")));
    expect(explore(dataOf(`S = ${notation};`), "abc", 4).sentences, `seed ${seed}: ${notation}`).toEqual(expected);
  }
});

describe("precedence", () => {
  /** Operators of every shape, mixed with the other uses of their tokens that make removing an action unsafe. */
  function randomOperators(random) {
    const mark = () => `"${random.pick("abc")}"`;
    const shapes = [
      () => `E ${mark()} E`,
      () => `E ${mark()} E`,
      () => `E ${mark()} E`,
      () => `${mark()} E`,
      () => `E ${mark()}`,
      () => `E ${mark()} E ${mark()} E`,
      () => `${mark()} E ${mark()}`,
      () => `E ${mark()} F`,
      () => `${mark()} E !${mark()}`,
      () => `${mark()} F`,
      () => "E F E",
      () => "E E",
    ];
    const others = [mark, mark, () => "", () => `${mark()} E`, () => `F ${mark()} F`, () => `${mark()} E !${mark()}`];
    const level = () => (random.chance(0.9) ? `@l${random.below(3)}` : "");
    const some = (from, count) => Array.from({ length: count }, () => `${random.pick(from)()} ${level()}`).join(" | ");
    const side = () => random.pick(["left", "right"]);
    return `S = ${random.pick(["E", "E", "F", `E ${mark()} ${mark()}`, "E F"])};
      E = "x" | ${some(shapes, 2 + random.below(3))};
      F = ${mark()} | ${some(others, 1)} ${random.pick(["", "", "| E"])};
      precedence ${side()} l0, ${side()} l1, ${side()} l2;
      token "a"; token "b"; token "c";`;
  }

  test("never changes the language", () => {
    let settled = 0;
    for (let seed = 0; seed < 160; seed++) {
      const source = randomOperators(seededRandom(seed));
      const [ranked, plain] = [source, source.replace(/@l\d/g, "")].map(dataOf);
      if (JSON.stringify(ranked.automaton) === JSON.stringify(plain.automaton)) continue;
      settled++;
      expect(explore(ranked, "abcx", 6).sentences, `seed ${seed}: ${source}`).toEqual(
        explore(plain, "abcx", 6).sentences,
      );
    }
    expect(settled).toBeGreaterThan(60);
  });

  test.each([
    ["binary, prefix and suffix operators", `E ("+" | "-") E @sum | E "^" E @power | "-" E @prefix | E "!" @prefix`],
    ["an operator that is a rule", `E Sign E @sum | E "^" E @power; Sign = "+" | "-"`],
    ["a conditional", `E "?" E ":" E @sum | E "^" E @power`],
  ])("settles every conflict among %s", (_, operators) => {
    const source = `E = "x" | "(" E ")" | ${operators}; precedence left sum, left prefix, right power;`;
    expect(listConflicts(compileGrammar(source))).toEqual([]);
  });

  test("keeps a reduction that a sentence needs", () => {
    const data = dataOf(`S = E "b" "c"; E = "x" | E "a" E @low | E "b" E @high; precedence left low, left high;`);
    expect(explore(data, "abcx", 5).sentences).toEqual(["xbc", "xaxbc", "xbxbc"]);
  });
});

describe("conflicts", () => {
  test("are listed with a shortest input", () => {
    const source = `Stat = "if" Name "then" Stat ("else" Stat)? | Name; token Name = /[a-z]+/ sample "x";`;
    const [conflict, ...others] = listConflicts(compileGrammar(source));
    expect(others).toEqual([]);
    expect(conflict).toMatchObject({
      kind: "shift/reduce",
      rules: ["Stat"],
      lookahead: ['"else"'],
      input: "if x then x",
    });
    expect(conflict.message.split("\n")).toEqual([
      'shift/reduce conflict before "else"',
      '  Stat = "if" Name "then" Stat ·',
      '  Stat = "if" Name "then" Stat · "else" Stat',
      "  input: if x then x · else",
    ]);
  });

  test("name both rules that could be reduced", () => {
    const conflicts = listConflicts(compileGrammar(`S = A | B; A = "x"; B = "x";`));
    expect(conflicts).toMatchObject([
      { kind: "reduce/reduce", rules: ["A", "B"], lookahead: ["end of text"], input: "x" },
    ]);
  });

  test("cut an input that is exponentially long", () => {
    const doubling = Array.from({ length: 60 }, (_, i) => `R${i} = R${i + 1} R${i + 1};`).join("");
    const [{ input }] = listConflicts(compileGrammar(`S = R0 (A | B); ${doubling} R60 = "r"; A = "x"; B = "x";`));
    expect(input).toBe(`… ${"r ".repeat(199)}x`);
  });

  test.each([
    ["needs LALR(1) lookaheads", `S = L "=" R | R; L = "*" R | "x"; R = L;`],
    ["has equal loops in two rules", `S = A | B; A = ("a" "b")* "c"; B = ("a" "b")* "d";`],
    ["has many options in a row", `S = ${[..."abcdefghijklmnop"].map((letter) => `"${letter}"?`).join(" ")} "z";`],
  ])("do not arise in a grammar that %s", (_, source) => {
    expect(listConflicts(compileGrammar(source))).toEqual([]);
  });
});

test("only productions on a cycle are marked cyclic", () => {
  const { productions } = dataOf(`S = A | S "a"; A = N S N | "b"; N = ;`);
  expect(productions.map(({ cyclic = false }) => cyclic)).toEqual([false, true, false, true, false, false]);
});

test("long chains need no deep recursion", () => {
  const chain = Array.from({ length: 12_000 }, (_, i) => `R${i} = "a" R${i + 1};`).join("\n");
  expect(dataOf(`${chain} R12000 = "b";`).automaton.states.length).toBe(24_004);
});

// Levels declared `none` must give the sentences and trees of an operator-precedence parser, as yacc's %nonassoc does.

import { compileGrammar, listConflicts, parse } from "regraft";
import { expect, test } from "vitest";
import { seededRandom } from "../../test/support/random.ts";

/** The tree of `text`, or null. Operator i has level i. */
function climb(operators, text) {
  let at = 0;
  const level = () => operators.findIndex(({ mark }) => mark === text[at]);
  function operand(pending) {
    let left = "x";
    const first = level();
    if (operators[first]?.shape === "prefix") left = `(${text[at++]}${operand(first)})`;
    else if (text[at++] !== "x") throw null;
    for (let next = level(); next >= 0 && operators[next].shape !== "prefix"; next = level()) {
      const { shape, side } = operators[next];
      if (next === pending && side === "none") throw null;
      if (next < pending || (next === pending && side === "left")) break;
      left = `(${left}${text[at++]}${shape === "infix" ? operand(next) : ""})`;
    }
    return left;
  }
  try {
    const tree = operand(-1);
    return at === text.length ? tree : null;
  } catch {
    return null;
  }
}

const show = (node) => (node.type === "Op" ? `(${node.children.map(show).join("")})` : node.text);

test("random operators agree with precedence climbing, and leave no conflict", () => {
  const { pick } = seededRandom(7);
  for (let round = 0; round < 60; round++) {
    const operators = [..."abcde"].map((mark) => ({
      mark,
      shape: pick(["infix", "infix", "infix", "prefix", "suffix"]),
      side: pick(["left", "right", "none", "none"]),
    }));
    const source = `S = _E; _E = "x" ${operators
      .map(
        ({ mark, shape }) =>
          `| ${shape === "prefix" ? "" : "_E"} "${mark}" ${shape === "suffix" ? "" : "_E"} -> Op @${mark}`,
      )
      .join(" ")}; precedence ${operators.map(({ mark, side }) => `${side} ${mark}`).join(", ")};`;
    const language = compileGrammar(source);
    expect(
      listConflicts(language).map(({ message }) => message),
      source,
    ).toEqual([]);
    for (let trial = 0; trial < 80; trial++) {
      let text = "x";
      for (let count = 0; count < 5; count++) {
        const { mark, shape } = pick(operators);
        if (shape === "prefix") text = text.replace(/x(?=[^x]*$)/, `${mark}x`);
        else text += shape === "infix" ? `${mark}x` : mark;
      }
      const doc = parse(language, text);
      expect(doc.diagnostics.length > 0 ? null : show(doc.tree.children[0]), `${source} ${text}`).toBe(
        climb(operators, text),
      );
    }
  }
});

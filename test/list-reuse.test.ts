// One list in two contexts, where other rules begin like its items: moving the items must equal a fresh parse.

import { compileGrammar, parse } from "regraft";
import { test } from "vitest";
import { randomGrammar, randomSentence, sourceOf } from "./support/grammars.ts";
import { seededRandom } from "./support/random.ts";
import { expectFresh } from "./support/trees.ts";

test("items that an edit moves to another context are reused only where they parse alike", () => {
  for (let seed = 0; seed < 80; seed++) {
    const random = seededRandom(seed);
    const rules = randomGrammar(random);
    const item = () => `( ${randomSentence(random, rules, 3).join(" ")} ) `;
    const common = [item(), item()];
    const rare = item();
    // In one context the rare item can also begin another rule, which a final "!" then shows to be the right reading.
    const other = rare.replace(/\S+/g, '"$&"');
    const source = `Top = "x" Item* | "y" Item* Other?; Item = "(" S ")"; Other = ${other} Item* "!"; ${sourceOf(rules)}`;
    const place = random.below(40);
    const items = Array.from({ length: 40 }, (_, i) => (i === place ? rare : random.pick(common)));
    let doc = parse(compileGrammar(source), `x ${items.join("")}${random.pick(["!", "!", ""])}`);
    for (let round = 0; round < 6; round++) {
      const at = doc.text.indexOf("(", 2 + random.below(doc.length - 20));
      const flip = { from: 0, to: 1, insert: doc.text[0] === "x" ? "y" : "x" };
      const within = { from: at + 2, to: at + 2, insert: random.pick(["a ", "b ", ") ( ", "! "]) };
      doc = doc.edit([round % 3 === 2 && at > 0 ? within : flip]);
      expectFresh(doc, doc.text, `seed ${seed}, round ${round}: ${source}`);
    }
  }
});

// V8 forgets the layout of a class when a full collection finds no object of it, and with that throws away the
// optimised code of every function that handled one. The objects that an edit works with live for microseconds, so the
// keystrokes after each such collection would be several times slower. One idle object of each class prevents that.

import { type Grammar, perGrammar } from "../language/grammar.ts";
import { Parser } from "../parser/parser.ts";
import { Recovery } from "../parser/recovery/recovery.ts";
import { PlanValidator } from "../parser/recovery/validator.ts";
import { wholeText } from "../parser/region.ts";
import { Runner } from "../parser/runner.ts";
import { Packer } from "../parser/store.ts";
import { PieceCutter } from "../text/relex.ts";
import { Branch } from "../text/rope.ts";
import { Tokens } from "../text/tokens.ts";
import { NO_CHANGE, Reusable } from "../tree/reuse.ts";
import { GROUP, Subtree } from "../tree/subtree.ts";
import { Reparser } from "./reparse.ts";
import { Journal } from "./report.ts";

const used = new WeakSet<Grammar>();

/** Call it for each parse and edit. A language's very first parse has no optimised code to lose, and should not wait. */
export function keepShapesOptimized(grammar: Grammar): void {
  if (used.has(grammar)) idleObjectsOf(grammar);
  else used.add(grammar);
}

/** They belong to an empty text, so they keep no document alive. */
const idleObjectsOf = /* @__PURE__ */ perGrammar((grammar) => {
  const cutter = new PieceCutter(grammar, "");
  cutter.cutUpTo(0);
  const piece = cutter.finish();
  const tokens = new Tokens(new Branch(piece, piece));
  const root = Subtree.of(GROUP, 0, 0, []);
  const region = wholeText(0);
  const reusable = new Reusable(grammar, root, 0);
  const parser = new Parser(grammar, tokens, region, reusable);
  const { stack } = parser;
  const { GlrParser } = grammar.features;
  return [
    cutter,
    parser,
    GlrParser && new GlrParser(grammar, stack, tokens, region),
    new Recovery(grammar, stack, tokens, region, reusable, null),
    new Packer(stack),
    new Reparser(grammar, tokens, root, NO_CHANGE, new Journal()),
    new PlanValidator(new Runner(grammar, tokens, reusable)),
  ];
});

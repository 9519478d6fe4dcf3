// Decides how much of a finish the text after the cursor lacks, by reading on after each beginning of it.
//
// Invariant: reading on takes a bounded number of steps. Where that does not settle the matter, the shorter beginning
// wins, so that no closer is doubled.

import { countBefore, runnerOf } from "@regraft/core/document";
import { type Context, END, recognizerOf, UNKNOWN } from "@regraft/core/language";
import { Lexer, pieceAtOffset, TOKEN_WIDTH, Tokens } from "@regraft/core/lexing";
import type { Setting } from "../setting.ts";
import { isFixed } from "./outline.ts";
import type { PlacedPart } from "./print.ts";
import { contextAfter } from "./templates.ts";

/** How far the text can be read. */
interface Reach {
  /** In the document. Infinity if it is a sentence. */
  readonly offset: number;
  /** False where reading was given up there. */
  readonly isRefused: boolean;
}

const WHOLE: Reach = { offset: Infinity, isRefused: false };
const MOST_TRIALS = 6;
/** A node that the tree has already counts as one token. */
const MOST_TOKENS = 600;
const MOST_TEXT = 3000;

/** The beginning of `parts` after which the text reads furthest. The document has an error after the site. */
export function lackingOf(setting: Setting, parts: readonly PlacedPart[]): readonly PlacedPart[] {
  const { doc, site, printer } = setting;
  const { language, tokens, version } = doc;
  const isCut = (length: number): boolean =>
    length === parts.length ||
    isFixed(language, parts[length - 1]) ||
    (isFixed(language, parts[length]) && !parts[length - 1].isOptional);
  const lengths = parts.map((_, i) => i + 1).filter(isCut);
  const refused = version.refusals[countBefore(version.refusals, site.index)].token;
  let [best, furthest] = [0, { offset: tokens.from(refused), isRefused: true }];
  for (const length of [...lengths.slice(0, -1).slice(0, MOST_TRIALS - 1), parts.length]) {
    const reach = (language.data.lexer.layout ? reachInText : reachInTokens)(setting, parts.slice(0, length));
    if (reach === WHOLE) return parts.slice(0, length);
    // Where both meet the same later error, the next line's indentation has shown that the rest is not written.
    const isAsGood = best > 0 && printer.endsLine && reach.isRefused && reach.offset === furthest.offset;
    if (furthest.isRefused && (reach.offset > furthest.offset || isAsGood)) [best, furthest] = [length, reach];
  }
  return parts.slice(0, best);
}

/** Once its ration is used up, it has only tokens that no grammar accepts. */
class RationedTokens extends Tokens {
  left = MOST_TOKENS;
  last = 0;

  override kind(index: number): number {
    if (this.left === 0) return UNKNOWN;
    this.left--;
    this.last = Math.max(this.last, index);
    return super.kind(index);
  }
}

function reachInTokens({ doc: { language, version }, site, context }: Setting, parts: readonly PlacedPart[]): Reach {
  const tokens = new RationedTokens(version.rope);
  const after = contextAfter(language, context, parts);
  const { stop } = runnerOf(language, tokens, version.root).run(after, site.next, tokens.count + 1);
  if (stop > tokens.count) return WHOLE;
  return { offset: tokens.from(tokens.left > 0 ? stop : tokens.last), isRefused: tokens.left > 0 };
}

/** Where lines matter, closing a bracket changes the tokens that follow, so the text is lexed anew. */
function reachInText({ doc, site, context, printer }: Setting, parts: readonly PlacedPart[]): Reach {
  const { language } = doc;
  const { piece, offset } = pieceAtOffset(doc.version.rope, site.from);
  const head = doc.slice(offset, site.from) + printer.sample(parts);
  const end = Math.min(doc.length, site.to + MOST_TEXT);
  const text = head + doc.slice(site.to, end);
  const lexer = new Lexer(language, text, piece.state);
  lexer.advance(text.length, text.length);
  if (end === doc.length) lexer.finish();
  const { cells, used } = lexer.out;
  const recognizer = recognizerOf(language);
  let stacks: Context = context;
  // Where the text was cut, its last token may be a part of one.
  for (let at = 0; at < (end === doc.length ? used : used - TOKEN_WIDTH); at += TOKEN_WIDTH) {
    if (cells[at + 2] <= site.from - offset) continue;
    stacks = recognizer.advance(stacks, cells[at]);
    if (stacks.length === 0) return { offset: cells[at + 1] - head.length + site.to, isRefused: true };
  }
  if (end < doc.length) return { offset: end, isRefused: false };
  return recognizer.advance(stacks, END).length > 0 ? WHOLE : { offset: end, isRefused: true };
}

// The parse stacks at a site.
//
// Invariant: before the first error they are exact. After one, they are those of the recovered tree, if the text since
// bears that out. Otherwise they are those of the substring recognizer, which guesses nothing.

import type { Document } from "@regraft/core/document";
import { countBefore, runnerOf } from "@regraft/core/document";
import { ANYWHERE, AT_START, type Context, recognizerOf } from "@regraft/core/language";
import { lexableIn } from "./lexing.ts";
import { nextIn } from "./next.ts";
import { recoveredAfter } from "./recovered.ts";
import type { Site } from "./site.ts";
import { beginsWith } from "./spelling.ts";
import { literalOf } from "./structure.ts";

/** The substring recognizer starts no further back than this many tokens. */
const LONGEST_STRETCH = 200;
/** How many marks of recovery are stepped over between an error and the site. */
const MOST_RESUMPTIONS = 8;
const CONFIRMING_TOKENS = 3;

/** Never ANYWHERE. */
export function contextAt(doc: Document, site: Site): Context {
  const { language, tokens, version } = doc;
  const recognizer = recognizerOf(language);
  // Wrong indentation is an error of its own, and the line is completed as if it were right.
  const withLayout = (start: Context): Context =>
    site.layout.reduce((context, kind) => {
      const next = recognizer.advance(context, kind);
      return next.length > 0 ? next : context;
    }, start);
  if (countBefore(version.refusals, site.index) === 0) return withLayout(unguessedContext(doc, site.index));
  const guessed = withLayout(recoveredContext(doc, site.index));
  // A guess may have dropped the token that entered the lexer's mode.
  const { state } = site;
  if (state?.modes.mode && guessed.length > 0 && !recognizer.expected(guessed).every(lexableIn(language, state))) {
    return withLayout(unguessedContext(doc, site.index));
  }
  // Right after the error, little bears the guess out, and a keyword that is being typed says more.
  const isFresh =
    site.index - version.refusals[countBefore(version.refusals, site.index) - 1].token < CONFIRMING_TOKENS;
  const isTyped = (kind: number): boolean => beginsWith(literalOf(language, kind) ?? "", site.typed);
  if (
    isFresh &&
    site.from < site.to &&
    guessed.length > 0 &&
    ![...nextIn(language, guessed).takers.keys()].some(isTyped)
  ) {
    return [...guessed, ...withLayout(unguessedContext(doc, site.index))];
  }
  // A guess that has no room for the token at the cursor has hidden a construct, such as one whose opener is lost.
  const following = site.from < site.to ? site.next - 1 : site.next;
  const goesOn = (context: Context): boolean => recognizer.readyFor(context, tokens.kind(following)).length > 0;
  if (guessed.length > 0 && (following === tokens.count || goesOn(guessed))) return guessed;
  const unguessed = withLayout(unguessedContext(doc, site.index));
  const isKeyword = language.data.terminals[tokens.kind(following)].literal !== undefined;
  return guessed.length === 0 || (isKeyword && goesOn(unguessed)) ? unguessed : guessed;
}

/** Empty where the tokens just before `index` do not fit the recovered tree. */
function recoveredContext({ language, tokens, version }: Document, index: number): Context {
  const runner = runnerOf(language, tokens, version.root);
  let { token } = version.refusals[countBefore(version.refusals, index) - 1];
  for (let round = 0; round < MOST_RESUMPTIONS && token < index; round++) {
    const { context, next } = recoveredAfter(language, version.root, token);
    const progress = context.length > 0 ? runner.run(context, next, index) : null;
    if (progress?.stop === index) return progress.context;
    const isLater = progress !== null || next > token + 1;
    token = progress?.stop ?? next;
    // A later mark of recovery is trusted once a few tokens follow it.
    if (isLater && token + CONFIRMING_TOKENS >= index) break;
  }
  return [];
}

function unguessedContext(doc: Document, index: number): Context {
  const { language, tokens, version } = doc;
  const recognizer = recognizerOf(language);
  const errors = countBefore(version.refusals, index);
  if (errors === 0) return runnerOf(language, tokens, version.root).run(AT_START, 0, index).context;
  const from = version.refusals[errors - 1].token + 1;
  if (from === index) return contextAfterRefusal(doc, index - 1);
  let context = ANYWHERE;
  for (let at = Math.max(from, index - LONGEST_STRETCH); at < index; at++) {
    context = recognizer.advance(context, tokens.kind(at));
  }
  return context;
}

/** Right after a refused token there is no stretch to go by. The token is either meant, or one too many. */
function contextAfterRefusal(doc: Document, refused: number): Context {
  const { language, tokens, version } = doc;
  const kind = tokens.kind(refused);
  const like = language.data.terminals[kind].invalid?.like;
  const errors = countBefore(version.refusals, refused);
  let first = refused;
  for (let i = errors - 1; i >= 0 && version.refusals[i].token === first - 1; i--) first--;
  const recognizer = recognizerOf(language);
  const before = unguessedContext(doc, first);
  const asMeant = like === undefined ? [] : recognizer.advance(before, like);
  return asMeant.length > 0 ? asMeant : [...before, ...recognizer.advance(ANYWHERE, like ?? kind)];
}

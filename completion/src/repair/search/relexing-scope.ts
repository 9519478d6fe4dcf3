// Decides for which texts the edits that change the lexing count, and with that how high a lower bound can be.
//
// Where one edit can change how the rest is read, errors far apart no longer need an edit each: two backticks turn any
// number of them into a string. Such edits always count in a grammar that tests gaps, or has strings of many lines
// and no significant indentation. In others, such as Python or SQL, they count only if the text shows a reason: a
// token on a line with an error that could be read in another way, or a string of many lines. Without one, a repair
// would have to make up both quotes, and that is priced as replacing the tokens between them.

import { type Grammar, perGrammar } from "@regraft/core/language";
import { INITIAL_LAYOUT, type LexerState, sameState, TEXT_START } from "@regraft/core/lexing";
import { lexesByContext, type Source } from "../../writing/source.ts";
import { isWritable } from "../../writing/spelling.ts";

/** How much of the text after a word is lexed with it. */
const LOOK_AHEAD = 16;

/** The terminals that change the mode, and for each whether it can enter one. */
export const delimitersOf = /* @__PURE__ */ perGrammar(({ data }) => {
  const enters = new Map<number, boolean>();
  for (const { terminal, modes } of data.lexer.actions) {
    if (!modes?.length || !isWritable(data, terminal)) continue;
    enters.set(terminal, enters.get(terminal) || modes.some((change) => change !== "pop"));
  }
  return enters;
});

/** Whether a terminal changes the mode, and is no bracket. */
export function isQuote(source: Source, kind: number): boolean {
  return delimitersOf(source.grammar).has(kind) && source.nesting(kind) === 0;
}

export function textOf({ data }: Grammar, terminal: number): string {
  return data.terminals[terminal].literal ?? data.terminals[terminal].sample ?? "";
}

/** Whether edits that change the lexing count for a text that is refused at the ascending tokens `errors`. */
export function dependsOnRelexing(source: Source, errors: readonly number[]): boolean {
  const { grammar, tokens, layout } = source;
  if (!lexesByContext(grammar)) return false;
  const { quotes, longQuotes, testsGaps, states } = factsOf(source);
  if (testsGaps || (longQuotes.size > 0 && !layout)) return true;

  const startsLine = (index: number): boolean =>
    layout ? source.isLayout(tokens.kind(Math.max(0, index - 1))) : source.indentationAt(index) !== undefined;
  const hasModes = grammar.data.lexer.modes.length > 1;
  let examined = -1;
  for (const error of errors) {
    // An error at the start of a line may come from the line before.
    let index = source.wordBefore(error);
    while (index > examined && !startsLine(index)) index--;
    index = source.wordFrom(Math.max(index, examined + 1));
    for (; index < tokens.count && (index <= error || !startsLine(index)); index = source.wordFrom(index + 1)) {
      const kind = tokens.kind(index);
      const isMalformed = hasModes && grammar.data.terminals[kind].invalid?.like !== undefined;
      if (isMalformed || quotes.has(kind) || states.some((state) => isMisread(source, index, state))) return true;
      examined = index;
    }
  }
  for (let index = 0; longQuotes.size > 0 && index < tokens.count; index++) {
    if (longQuotes.has(tokens.kind(index))) return true;
  }
  return false;
}

/** Whether the word at `index` would be another token in `state`. */
function isMisread(source: Source, index: number, state: LexerState): boolean {
  const { tokens } = source;
  const gap = source.gapBefore(index);
  const end = gap.length + tokens.to(index) - tokens.from(index);
  const text = gap + source.slice(tokens.from(index), Math.min(source.rope.length, tokens.to(index) + LOOK_AHEAD));
  const [word] = source.lexUpTo(text, end, state).words;
  return word?.to !== end || word.kind !== tokens.kind(index);
}

interface Facts {
  /** The quotes that enter a mode from the outermost one. */
  readonly quotes: ReadonlySet<number>;
  /** Those after which the lexer is still in another mode on the next line. */
  readonly longQuotes: ReadonlySet<number>;
  readonly testsGaps: boolean;
  /** The states that one token can leave the lexer in, if the next depends on it. */
  readonly states: readonly LexerState[];
}

const knownFacts = /* @__PURE__ */ perGrammar((): { facts?: Facts } => ({}));

function factsOf(source: Source): Facts {
  const { grammar } = source;
  const { data } = grammar;
  const known = knownFacts(grammar);
  if (known.facts) return known.facts;
  const stateAfter = (text: string): LexerState => ({
    ...source.lexUpTo(text, text.length, { ...TEXT_START }).state,
    layout: INITIAL_LAYOUT,
  });
  const words = [...data.terminals.keys()].filter((terminal) => isWritable(data, terminal));
  const leavesMain = (word: number): boolean => stateAfter(textOf(grammar, word)).modes.mode !== 0;
  const lastsFor = (quote: number, rest: string): boolean =>
    !sameState(stateAfter(rest), stateAfter(textOf(grammar, quote) + rest));
  // A bracket counts too if what follows it is lexed in another mode, as after the `{{` of a template.
  const quotes = words.filter((word) =>
    isQuote(source, word) ? lastsFor(word, " a ") : delimitersOf(grammar).has(word) && leavesMain(word),
  );
  const states: LexerState[] = [];
  for (const word of data.lexer.contexts ? words : []) {
    const state = stateAfter(textOf(grammar, word));
    if (!quotes.includes(word) && !states.some((other) => sameState(other, state))) states.push(state);
  }
  known.facts = {
    quotes: new Set(quotes),
    longQuotes: new Set(quotes.filter((quote) => lastsFor(quote, " a\na "))),
    testsGaps: data.terminals.some(({ plain }) => plain !== undefined),
    states,
  };
  return known.facts;
}

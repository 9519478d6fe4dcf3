// Keeps the words of a draft from running together, by lexing each with what follows it.
//
// Invariant: a gap is changed only if the word before it is misread, and only so that all words before it are read right.

import { END } from "@regraft/core/language";
import { INITIAL_LAYOUT, type LexerState, rememberedText, TEXT_START } from "@regraft/core/lexing";
import type { Draft } from "./draft.ts";
import { habitsNear } from "./habits.ts";
import { isBlank, lexesByContext, type Source } from "./source.ts";

/** How many later words a word is lexed with. */
const LOOK_AHEAD = 3;

export function separate(source: Source, { words, gaps }: Draft): void {
  const hasModes = lexesByContext(source.grammar);
  const withoutLayout = (state: LexerState): LexerState => ({ ...state, layout: INITIAL_LAYOUT });
  const isInside = hasModes && words[0].kind !== END;
  let state = withoutLayout(isInside ? source.stateAt(source.tokens.from(words[0].index)) : TEXT_START);
  const states: LexerState[] = [];

  function textFrom(at: number): string {
    let text = words[at].text;
    for (let next = at; next < Math.min(at + LOOK_AHEAD, gaps.length); next++)
      text += gaps[next].text + words[next + 1].text;
    return text;
  }
  /** Whether the word is one token, and the gap after it none. */
  function isRead(at: number): boolean {
    const { kind, text } = words[at];
    const [first, second] = source.lex(textFrom(at), states[at] ?? state);
    const gapEnd = text.length + gaps[at].text.length;
    return first?.kind === kind && first.from === 0 && first.to === text.length && (!second || second.from >= gapEnd);
  }
  const isAsItWas = (at: number): boolean =>
    !words[at].isNew && !words[at + 1].isNew && source.wordFrom(words[at].index + 1) === words[at + 1].index;

  for (const [at, gap] of gaps.entries()) {
    states.push(state);
    const closer = words[at].isNew ? rememberedText(source.grammar, state, words[at].kind) : undefined;
    if (closer !== undefined) words[at] = { ...words[at], text: closer, isPlaceholder: false };
    const last = Math.min(at + LOOK_AHEAD, gaps.length) - 1;
    let changed = at;
    while (changed <= last && isAsItWas(changed)) changed++;
    if (words[at].kind !== END && changed <= last && !isRead(at)) {
      const { lineEnd } = habitsNear(source, words[at].index);
      // The gap beside the edit is tried first, to leave the author's spacing alone.
      for (const place of new Set([changed, at])) {
        const candidate = gaps[place];
        const { text } = candidate;
        const options = [` ${text}`, ...(isBlank(text) ? ["", "\t", lineEnd] : [])];
        const fits = (option: string): boolean => {
          candidate.text = option;
          for (let word = Math.max(0, place - LOOK_AHEAD + 1); word <= place; word++) {
            if (words[word].kind !== END && !isRead(word)) return false;
          }
          return true;
        };
        if (options.some(fits)) break;
        candidate.text = text;
      }
    }
    if (hasModes)
      state = withoutLayout(source.lexUpTo(textFrom(at), words[at].text.length + gap.text.length, state).state);
  }
}

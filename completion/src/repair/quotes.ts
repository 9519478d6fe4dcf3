// An unclosed string runs to the end of its line, and swallows what followed the lost quote: `print("hi)`.
// Closing it earlier brings those tokens back, and is one edit.

import type { Source } from "../writing/source.ts";
import { mendText } from "../writing/spelling.ts";

export interface EarlyClose {
  /** What takes the malformed token's place: the closed string, and the rest as it was. */
  readonly text: string;
  /** The terminals of the rest. */
  readonly freed: readonly number[];
}

const LONGEST_STRING = 500;
const MOST_PLACES = 12;

/** The ways to close the token at `index` before one of its last punctuation marks. None unless it is unclosed. */
export function earlyCloses(source: Source, index: number): EarlyClose[] {
  const { tokens, grammar } = source;
  const kind = tokens.kind(index);
  const like = grammar.data.terminals[kind].invalid?.like;
  if (like === undefined || tokens.to(index) - tokens.from(index) > LONGEST_STRING) return [];
  const whole = tokens.text(index).trimEnd();
  const isClosedBy = (text: string, closed = mendText(source, kind, text, like)): boolean =>
    closed !== undefined && closed.length > text.length && closed.startsWith(text);
  const places = [...whole.matchAll(/(?<=\S)\s*[^\p{L}\p{N}\s]/gu)].slice(-MOST_PLACES);
  if (places.length === 0 || grammar.data.terminals[like].skipped || /[\r\n]/.test(whole)) return [];
  if (!isClosedBy(whole)) return [];

  const found: EarlyClose[] = [];
  for (const { index: at } of places) {
    const [head, rest] = [whole.slice(0, at), whole.slice(at)];
    const closed = mendText(source, kind, head, like);
    if (closed === undefined || !isClosedBy(head, closed)) continue;
    const [first, ...freed] = source.lex(closed + rest);
    if (first.to === closed.length && freed.length > 0)
      found.push({ text: closed + rest, freed: freed.map((token) => token.kind) });
  }
  return found;
}

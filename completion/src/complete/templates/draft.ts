// Joins the words of an outline into a label, plain text and a snippet.

import { placeholder } from "../../fragment/forms.ts";
import { type Part, UNNAMED } from "./outline.ts";

export interface Word {
  readonly part: Part;
  /** What comes before it: nothing, a space, or a line break and indentation. */
  readonly gap: string;
  readonly text: string;
}

export interface Printed {
  readonly label: string;
  readonly insert: string;
  readonly snippet: string;
}

/** Not yet kept apart from its neighbours, which would touch `first` and `last`. */
export interface Draft extends Printed {
  readonly first: string;
  readonly last: string;
}

/** One word, so that a double click selects it. */
export const nameOf = ({ hole = "" }: Part): string => hole.replace(/\s+/g, "_");

export const escaped = (text: string): string => text.replace(/[$}\\]/g, "\\$&");
const tabStop = (number: number, name: string): string => `\${${number}${name && `:${escaped(name)}`}}`;

export function draftOf(words: readonly Word[]): Draft {
  let label = "";
  let insert = "";
  let snippet = "";
  for (let i = 0, stops = 0; i < words.length; i++) {
    const { gap, part, text } = words[i];
    const { hole } = part;
    label += (gap && " ") + (hole === undefined ? text : hole === UNNAMED ? UNNAMED : placeholder(hole));
    insert += gap + text;
    snippet += gap + (hole === undefined ? escaped(text) : tabStop(++stops, text));
  }
  // Layout tokens alone make no words.
  const first = words.length === 0 ? "" : words[0].gap || words[0].text;
  return { label: label.trim(), insert, snippet, first, last: words.at(-1)?.text ?? "" };
}

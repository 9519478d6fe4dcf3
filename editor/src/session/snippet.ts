// Reads the part of the LSP snippet syntax that completions use: `$1`, `${1:text}` and backslash escapes.

import type { Range } from "@regraft/core/api";

export interface SnippetPart {
  readonly text: string;
  /** Set for a tab stop. 0 is where the cursor ends. */
  readonly stop?: number;
}

const PART = /\$(\d+)|\$\{(\d+)(?::((?:\\[\s\S]|[^\\}])*))?\}|(?:\\[\s\S]|[^\\$])+|[\s\S]/g;

export function snippetParts(snippet: string): SnippetPart[] {
  const plain = (text: string): string => text.replace(/\\([$}\\])/g, "$1");
  return Array.from(snippet.matchAll(PART), ([whole, bare, number, text = ""]) =>
    (bare ?? number) ? { text: plain(text), stop: Number(bare ?? number) } : { text: plain(whole) },
  );
}

/** A snippet's text, and its tab stops once it is put at `offset`. Without a `$0`, the last is its end. */
export function expandSnippet(snippet: string, offset: number): { text: string; stops: Range[] } {
  const parts = snippetParts(snippet);
  if (!parts.some(({ stop }) => stop === 0)) parts.push({ text: "", stop: 0 });
  let text = "";
  const stops: Range[] = [];
  for (const part of parts) {
    const from = offset + text.length;
    text += part.text;
    if (part.stop !== undefined) stops.push({ from, to: offset + text.length });
  }
  return { text, stops };
}

// Classes for colouring. The cost follows the range asked for and the depth of the tree, not the document's length.

import type { Range, SyntaxDocument } from "@regraft/core/api";
import { documentOf } from "@regraft/core/document";
import type { Grammar } from "@regraft/core/language";
import { checkRange, commentsBetween, hintsOf, walk } from "./tree.ts";

/** The range of a token or comment, with the class that the grammar's `highlight` declarations give it. */
export interface Highlight extends Range {
  /**
   * One of `keyword`, `name`, `function`, `type`, `property`, `string`, `number`, `constant`, `comment`, `operator` and
   * `punctuation`.
   */
  readonly class: string;
}

/**
 * Lists the highlighted tokens and comments that overlap `from..to`, in text order. The default range is the whole
 * text. A token that is partly in the range is returned whole.
 */
export function highlights(doc: SyntaxDocument, from = 0, to = doc.length): readonly Highlight[] {
  const document = documentOf(doc);
  checkRange(doc, from, to);
  if (from === to) return Object.freeze([]);
  const found: Highlight[] = [];
  const add = (range: Range, name: string | undefined): void => {
    if (name && range.to > range.from) found.push(Object.freeze({ from: range.from, to: range.to, class: name }));
  };
  walk(document.tree, from, to, (node) => {
    if (node.kind === "token")
      add(
        node,
        classOfToken(
          document.language,
          typeof node.stored === "number" ? node.stored : node.type,
          node.parent?.type ?? "",
        ),
      );
    return true;
  });
  for (const comment of commentsBetween(document, from, to)) {
    add(comment, document.language.data.terminals[comment.kind].highlight);
  }
  return Object.freeze(found.sort((a, b) => a.from - b.from));
}

/** `token` is a terminal, or the type of a soft keyword that is read as a name. `parent` is the type of its node. */
export function classOfToken(grammar: Grammar, token: number | string, parent: string): string | undefined {
  const { classes } = hintsOf(grammar);
  if (typeof token === "string") return classes.get(parent) ?? classes.get(token);
  const terminal = grammar.data.terminals[token];
  if (terminal.literal !== undefined || token === grammar.data.hole) return terminal.highlight;
  const like = terminal.invalid?.like;
  if (like !== undefined) return terminal.highlight ?? grammar.data.terminals[like].highlight;
  // A token may share its name with a type of node, which then carries the class for both.
  return classes.get(parent) ?? terminal.highlight ?? classes.get(terminal.name);
}

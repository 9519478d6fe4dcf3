// Reads what may follow a token's pattern: where it applies, where it ends, and what it does to the modes.

import { GrammarError } from "../../errors.ts";
import { GLUED, NEWLINE, SPACED } from "../../runtime/language/language-data.ts";
import type { Mention } from "../model.ts";
import { readMention, readTokenGroup } from "./rules.ts";
import type { Word, Words } from "./scanner.ts";

export interface Tail {
  readonly changes: ("pop" | readonly ["push" | "switch", Word])[];
  until?: Word;
  nested?: boolean;
  sample?: string;
  after?: { readonly mentions: Mention[]; readonly start: boolean; readonly negated: boolean };
  gaps?: number[];
  before?: Word;
  countsAs?: Mention;
  closer?: Word;
  isCloser?: boolean;
}

export const hasCondition = ({ after, gaps, before, isCloser }: Tail): boolean =>
  !!(after ?? gaps ?? before ?? isCloser);

/** Reads up to and including the `;`. */
export function readTail(words: Words): Tail {
  const tail: Tail = { changes: [] };
  const quoted = (what: string): Word => words.expectKind("string", `${what} in quotes`);
  while (!words.take(";")) {
    if (words.take("until")) {
      tail.until = quoted("the closing text");
      tail.nested = words.take("nested");
    } else if (words.take("sample")) tail.sample = quoted("a sample").text;
    else if (words.take("pop")) tail.changes.push("pop");
    else if (words.take("push")) tail.changes.push(["push", words.expectKind("name", "a mode name")]);
    else if (words.take("switch")) tail.changes.push(["switch", words.expectKind("name", "a mode name")]);
    else if (words.take("before")) tail.before = words.expectKind("pattern", "a /pattern/ after `before`");
    else if (words.take("as")) tail.countsAs = readMention(words);
    else if (words.take("closer")) tail.closer = quoted("the closing text");
    else if (words.take("if")) {
      words.expect("closer", "after `if`");
      tail.isCloser = true;
    } else readCondition(words, tail);
  }
  return tail;
}

function readCondition(words: Words, tail: Tail): void {
  const { place } = words.peek();
  const negated = words.take("not");
  if (words.take("after")) {
    if (tail.after) throw new GrammarError("a token can have only one `after`; write `after (a | b)`", place);
    const { mentions, signs } = readTokenGroup(words, ["start"]);
    tail.after = { mentions, start: signs.length > 0, negated };
  } else if (words.take("on")) {
    const named = words.take("<newline>")
      ? NEWLINE
      : words.take("<glued>")
        ? GLUED
        : words.fail("`<newline>` or `<glued>`");
    tail.gaps = (tail.gaps ?? [SPACED, NEWLINE, GLUED]).filter((gap) => (gap === named) !== negated);
  } else if (negated) words.fail("`after` or `on`");
  else
    words.fail(
      "`;`, `until`, `sample`, `push`, `pop`, `switch`, `after`, `on`, `not`, `before`, `as`, `closer` or `if`",
    );
}

// Reads a `mistake` declaration: an error production, with the parts of it that are to be written differently.

import { GrammarError, type Place } from "../../errors.ts";
import type { Mistake, MistakePattern } from "../../runtime/language/language-data.ts";
import { didYouMean } from "../messages.ts";
import type { Mention } from "../model.ts";
import { atRule, MAX_NESTING, mentionOf } from "../notation/rules.ts";
import type { Word, Words } from "../notation/scanner.ts";

/** A pattern whose rules and tokens are still names. */
export type WrittenPattern = MistakePattern<Extract<Mention, { kind: "reference" }>>;

export interface MistakeModel extends Omit<Mistake, "pattern"> {
  readonly pattern: WrittenPattern;
}

const TRUSTS = ["safe", "rare"] as const;

class MistakeReader {
  private readonly captures = new Set<string>();
  private hasRewrite = false;

  constructor(private readonly words: Words) {}

  read(): MistakeModel {
    const { words } = this;
    const trust = TRUSTS.find((one) => words.take(one));
    const message = words.expectKind("string", "`safe`, `rare` or a message in quotes");
    words.expect(":", "after the mistake's message");
    const pattern = this.readChoice(0);
    this.checkTemplate(message);
    if (!this.hasRewrite)
      throw new GrammarError('this mistake has no rewrite; add `-> "the right text"`', message.place);
    return { message: message.text, ...(trust && { trust }), pattern };
  }

  private readChoice(depth: number): WrittenPattern {
    if (depth > MAX_NESTING) throw new GrammarError(`this is nested more than ${MAX_NESTING} deep`, this.place);
    const alternatives: WrittenPattern[] = [];
    do alternatives.push(this.readSequence(depth));
    while (this.words.take("|"));
    return alternatives.length === 1 ? alternatives[0] : ["|", ...alternatives];
  }

  private readSequence(depth: number): WrittenPattern {
    const { words } = this;
    const parts: WrittenPattern[] = [];
    while (this.atPart()) parts.push(this.readPart(depth));
    const sequence: WrittenPattern = parts.length === 1 ? parts[0] : ["", ...parts];
    if (!words.take("->")) return sequence;
    const template = words.expectKind("string", "the right text in quotes after `->`");
    this.checkTemplate(template);
    this.hasRewrite = true;
    return [">", sequence, template.text];
  }

  private atPart(): boolean {
    const { words } = this;
    const { kind } = words.peek();
    return kind === "name"
      ? !atRule(words)
      : kind === "string" || kind === "pattern" || ["(", "!", "&"].some((mark) => words.is(mark));
  }

  private readPart(depth: number): WrittenPattern {
    const { words } = this;
    if (words.take("!")) return ["!", this.readAtom(depth)];
    if (words.take("&")) return ["!", ["!", this.readAtom(depth)]];
    if (words.peek().kind !== "name" || !words.is(":", 1)) return this.readRepeat(depth);
    const name = words.next().text;
    words.next();
    this.captures.add(name);
    return [":", this.readRepeat(depth), name];
  }

  private readRepeat(depth: number): WrittenPattern {
    const atom = this.readAtom(depth);
    const mark = (["?", "*", "+"] as const).find((one) => this.words.take(one));
    return mark ? [mark, atom] : atom;
  }

  private readAtom(depth: number): WrittenPattern {
    const { words, place } = this;
    if (words.take("(")) {
      const group = this.readChoice(depth + 1);
      words.expect(")", `to close the \`(\` at ${place.line}:${place.column}`);
      return group;
    }
    const regex = words.takeKind("pattern");
    if (regex) return this.readRegex(regex);
    const mention = mentionOf(words.takeKind("string") ?? words.expectKind("name", "a name, a text or a /pattern/"));
    return mention.kind === "literal" ? mention.text : mention;
  }

  private readRegex({ text, flags, place }: Word): WrittenPattern {
    if (/[^ims]/.test(flags)) throw new GrammarError("the flags of a pattern in a mistake are i, m and s", place);
    try {
      // The empty alternative makes it match, and a match lists all named groups.
      new RegExp(text, `${flags}u`);
      for (const name in new RegExp(`|${text}`, "u").exec("")?.groups) this.captures.add(name);
    } catch (error) {
      throw new GrammarError(`this pattern is faulty: ${(error as Error).message.replace(/^.*: /s, "")}`, place);
    }
    return ["/", text, flags];
  }

  private checkTemplate({ text, place }: Word): void {
    for (const [, bare, braced] of text.matchAll(/\$(?:\$|([A-Za-z]+)|\{(\w+)\})/g)) {
      const name = bare ?? braced;
      if (name === undefined || this.captures.has(name)) continue;
      const hint = didYouMean(name, this.captures) || "; write a dollar sign as $$";
      throw new GrammarError(`no part of this mistake is called ${name}${hint}`, place);
    }
  }

  private get place(): Place {
    return this.words.peek().place;
  }
}

/** Reads what follows the word `mistake`, up to the `;`. */
export function readMistake(words: Words): MistakeModel {
  return new MistakeReader(words).read();
}

// Reads the declarations that make up the lexer. Patterns and modes are resolved at the end, so order is free.

import { GrammarError, type Place } from "../../errors.ts";
import { literalPattern } from "../lexer/patterns.ts";
import { readRegex } from "../lexer/regex.ts";
import { didYouMean } from "../messages.ts";
import type { GrammarModel, Pattern, TokenModel } from "../model.ts";
import { MAX_NESTING, mentionOf, readMention } from "./rules.ts";
import type { Word, Words } from "./scanner.ts";

type Regex = ReturnType<typeof readRegex>;
type Head = Pick<TokenModel, "name" | "place" | "skipped" | "unnamed" | "display" | "invalid">;

interface WrittenToken {
  readonly head: Head;
  /** A pattern or a string. */
  readonly body: Word;
  readonly modes: readonly number[];
  readonly changes: ("pop" | readonly ["push" | "switch", Word])[];
  closer?: Word;
  sample?: string;
}

/** More than any opener is long, so that nothing of it is repeated in the closer. */
const WHOLE_OPENER = 2 ** 29;

export class TokenReader {
  private readonly written: WrittenToken[] = [];
  private readonly modes = new Map([["main", 0]]);
  private readonly fragments = new Map<string, Word>();
  private readonly resolved = new Map<string, Pattern>();
  private readonly resolving = new Set<string>();
  private preamble?: Word;

  constructor(private readonly words: Words) {}

  /** Reads `token`, `skip` or `invalid`, if one comes next. */
  readToken(modes: readonly number[] = [0]): boolean {
    const { words } = this;
    const { place } = words.peek();
    if (words.take("token")) {
      const literal = words.takeKind("string");
      if (literal) this.readTail({ name: literal.text, place, unnamed: true }, literal, modes);
      else this.readDefinition(this.readName("a token name or a quoted literal"), modes);
    } else if (words.take("skip")) {
      if (words.peek().kind === "name") this.readDefinition({ ...this.readName("a name"), skipped: true }, modes);
      else this.readTail({ name: "skipped text", place, unnamed: true, skipped: true }, this.readBody(), modes);
    } else if (words.take("invalid")) {
      const name = words.expectKind("string", 'a message, such as "unclosed string"').text;
      const like = words.take("like") ? readMention(words) : undefined;
      this.readDefinition({ name, place, unnamed: true, invalid: { like } }, modes);
    } else return false;
    return true;
  }

  readMode(): void {
    const { words } = this;
    const modes: number[] = [];
    do {
      const name = words.expectKind("name", "a mode name").text;
      const mode = this.modes.get(name) ?? this.modes.size;
      this.modes.set(name, mode);
      modes.push(mode);
    } while (words.take(","));
    words.expect("{", "after the mode's name");
    while (!words.take("}")) {
      if (!this.readToken(modes)) words.fail("`token`, `skip`, `invalid` or `}` in a mode");
    }
  }

  readFragment(): void {
    const { text: name, place } = this.words.expectKind("name", "a fragment name");
    if (this.fragments.has(name)) throw new GrammarError(`fragment ${name} is defined twice`, place);
    this.words.expect("=", `after ${name}`);
    this.fragments.set(name, this.words.expectKind("pattern", "a /pattern/"));
  }

  readPreamble(): void {
    this.preamble = this.words.expectKind("pattern", "a /pattern/");
  }

  finish(caseless: boolean): Pick<GrammarModel, "tokens" | "modes" | "preamble" | "fragments"> {
    for (const [name, { place }] of this.fragments) this.fragment(name, place);
    const tokens = this.written.map((token) => this.resolve(token, caseless));
    const rank = (token: TokenModel): number => (token.invalid ? 2 : token.literal === undefined ? 1 : 0);
    return {
      tokens: tokens.sort((a, b) => rank(a) - rank(b)),
      modes: [...this.modes.keys()],
      fragments: [...this.fragments.keys()],
      preamble: this.preamble && this.regex(this.preamble).pattern,
    };
  }

  private readName(expected: string): Head {
    const { text: name, place } = this.words.expectKind("name", expected);
    return { name, place, display: this.words.takeKind("string")?.text };
  }

  private readBody(): Word {
    return this.words.takeKind("string") ?? this.words.expectKind("pattern", "a /pattern/ or a quoted literal");
  }

  private readDefinition(head: Head, modes: readonly number[]): void {
    this.words.expect("=", `after ${head.name}`);
    this.readTail(head, this.readBody(), modes);
  }

  private readTail(head: Head, body: Word, modes: readonly number[]): void {
    const { words } = this;
    const token: WrittenToken = { head, body, modes, changes: [] };
    if (body.kind === "string") mentionOf(body);
    while (!words.take(";")) {
      if (words.take("until")) token.closer = words.expectKind("string", "the closing text in quotes");
      else if (words.take("sample")) token.sample = words.expectKind("string", "a sample in quotes").text;
      else if (words.take("pop")) token.changes.push("pop");
      else if (words.take("push")) token.changes.push(["push", words.expectKind("name", "a mode name")]);
      else if (words.take("switch")) token.changes.push(["switch", words.expectKind("name", "a mode name")]);
      else words.fail("`;`, `until`, `sample`, `push`, `pop` or `switch`");
    }
    this.written.push(token);
  }

  private resolve({ head, body, modes, changes, closer, sample }: WrittenToken, caseless: boolean): TokenModel {
    const spelled = body.kind === "string";
    const regex: Regex = spelled ? { pattern: literalPattern(body.text, caseless) } : this.regex(body);
    return {
      ...head,
      ...(spelled && !closer && { literal: body.text, caseless }),
      pattern: regex.pattern,
      sample,
      modes,
      modeChanges: changes.map((change) => (change === "pop" ? change : [change[0], this.mode(change[1])])),
      fence: closer && fenceOf(closer, regex),
    };
  }

  private mode({ text, place }: Word): number {
    const mode = this.modes.get(text);
    if (mode !== undefined) return mode;
    throw new GrammarError(`mode ${text} is not defined${didYouMean(text, this.modes.keys())}`, place);
  }

  private regex({ text, flags, place }: Word): Regex {
    return readRegex(text, flags, { ...place, column: place.column + 1 }, (name, use) => this.fragment(name, use));
  }

  private fragment(name: string, use: Place): Pattern {
    const known = this.resolved.get(name);
    if (known) return known;
    const body = this.fragments.get(name);
    if (!body) throw new GrammarError(`fragment ${name} is not defined${didYouMean(name, this.fragments.keys())}`, use);
    if (this.resolving.has(name)) throw new GrammarError(`fragment ${name} uses itself; nesting needs a rule`, use);
    if (this.resolving.size >= MAX_NESTING) {
      throw new GrammarError(`fragment ${name} is nested more than ${MAX_NESTING} deep`, use);
    }
    this.resolving.add(name);
    const { pattern } = this.regex(body);
    this.resolving.delete(name);
    this.resolved.set(name, pattern);
    return pattern;
  }
}

function fenceOf({ text, place }: Word, { group }: Regex): TokenModel["fence"] {
  if (text === "") throw new GrammarError("the text after `until` cannot be empty", place);
  const [before, after, ...more] = text.split("$1");
  if (after === undefined) return { dropStart: WHOLE_OPENER, dropEnd: 0, before, after: "" };
  if (more.length > 0) throw new GrammarError("$1 may stand only once after `until`", place);
  if (!group) {
    throw new GrammarError("$1 needs exactly one (group) in the pattern, with text of fixed length around it", place);
  }
  return { ...group, before, after };
}

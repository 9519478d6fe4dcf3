// Reads the declarations that make up the lexer. Patterns and modes are resolved at the end, so order is free.

import { GrammarError, type Place } from "../../errors.ts";
import type { Closer } from "../../runtime/language/language-data.ts";
import { literalPattern, sequence } from "../lexer/patterns.ts";
import { readRegex } from "../lexer/regex.ts";
import { didYouMean } from "../messages.ts";
import type { GrammarModel, Pattern, TokenModel } from "../model.ts";
import { MAX_NESTING, mentionOf, readMention } from "./rules.ts";
import type { Word, Words } from "./scanner.ts";
import type { TokenSets } from "./token-sets.ts";
import { hasCondition, readTail, type Tail } from "./token-tail.ts";

type Regex = ReturnType<typeof readRegex>;
type Head = Pick<TokenModel, "name" | "place" | "skipped" | "unnamed" | "display" | "invalid">;

interface WrittenToken extends Tail {
  readonly head: Head;
  /** A pattern or a string. */
  readonly body: Word;
  readonly modes: readonly number[];
  /** Declared with `leave`. */
  readonly leaves?: boolean;
}

/** More than any opener is long, so that nothing of it is repeated in the closer. */
const WHOLE_OPENER = 2 ** 29;

export class TokenReader {
  private written: WrittenToken[] = [];
  private readonly includes: { readonly modes: readonly number[]; readonly name: Word }[] = [];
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
      if (literal) this.add({ name: literal.text, place, unnamed: true }, literal, modes);
      else this.readDefinition(this.readName("a token name or a quoted literal"), modes);
    } else if (words.take("skip")) {
      if (words.peek().kind === "name") this.readDefinition({ ...this.readName("a name"), skipped: true }, modes);
      else this.add({ name: "skipped text", place, unnamed: true, skipped: true }, this.readBody(), modes);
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
      const { place } = words.peek();
      if (this.readToken(modes)) continue;
      if (words.take("include")) this.includes.push({ modes, name: words.expectKind("name", "a mode name") });
      else if (words.take("leave")) {
        const head = { name: "skipped text", place, unnamed: true, skipped: true };
        this.written.push({
          head,
          body: words.expectKind("pattern", "a /pattern/"),
          modes,
          changes: ["pop"],
          leaves: true,
        });
      } else words.fail("`token`, `skip`, `invalid`, `include`, `leave` or `}` in a mode");
      words.expect(";", "after this");
    }
  }

  /** Removes the tokens with this name, spelling or message, and says whether there were any. */
  drop(name: string): boolean {
    const { length } = this.written;
    this.written = this.written.filter(({ head }) => head.name !== name);
    return this.written.length < length;
  }

  readFragment(): void {
    const { text: name, place } = this.words.expectKind("name", "a fragment name");
    if (this.fragments.get(name)?.place.file === place.file)
      throw new GrammarError(`fragment ${name} is defined twice`, place);
    this.words.expect("=", `after ${name}`);
    this.fragments.set(name, this.words.expectKind("pattern", "a /pattern/"));
  }

  readPreamble(): void {
    this.preamble = this.words.expectKind("pattern", "a /pattern/");
  }

  finish(
    caseless: boolean,
    sets: TokenSets,
  ): Pick<GrammarModel, "tokens" | "modes" | "includes" | "preamble" | "fragments"> {
    for (const [name, { place }] of this.fragments) this.fragment(name, place);
    const tokens = this.written.map((token) => this.resolve(token, caseless, sets));
    const rank = (token: TokenModel): number => (token.invalid ? 2 : token.literal === undefined ? 1 : 0);
    return {
      tokens: tokens.sort((a, b) => rank(a) - rank(b)),
      modes: [...this.modes.keys()],
      includes: this.included(),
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
    if (!this.words.take("|=")) {
      this.words.expect("=", `after ${head.name}`);
      const isInherited = ({ head: other }: WrittenToken): boolean =>
        other.name === head.name && other.place.file !== head.place.file;
      const display = this.written.find(isInherited)?.head.display;
      this.written = this.written.filter((token) => !isInherited(token));
      this.add({ ...head, display: head.display ?? display }, this.readBody(), modes);
    } else this.add(head, this.readBody(), modes);
  }

  private add(head: Head, body: Word, modes: readonly number[]): void {
    if (body.kind === "string") mentionOf(body);
    const tail = readTail(this.words);
    if (tail.before && (body.kind !== "string" || tail.until)) {
      throw new GrammarError("only a quoted literal can have `before`", tail.before.place);
    }
    this.written.push({ head, body, modes, ...tail });
  }

  /** For each mode, itself and the modes that it includes, directly or not. */
  private included(): number[][] {
    const direct = [...this.modes.values()].map((mode) =>
      this.includes.filter(({ modes }) => modes.includes(mode)).map(({ name }) => this.mode(name)),
    );
    return direct.map((_, mode) => {
      const found = new Set([mode]);
      for (const each of found) for (const other of direct[each]) found.add(other);
      return [...found];
    });
  }

  /** The modes that have the token: its own, and those that include one of them and do not declare it anew. */
  private modesOf(token: WrittenToken): number[] {
    const found = new Set(token.modes);
    const replaces = (other: WrittenToken): boolean =>
      other.head.name === token.head.name && !(other.head.unnamed && other.head.skipped) && !hasCondition(other);
    const rivals = this.includes.length > 0 ? this.written.filter(replaces) : [];
    for (const mode of found) {
      for (const { modes, name } of this.includes) {
        if (this.mode(name) !== mode) continue;
        for (const outer of modes) if (!rivals.some((other) => other.modes.includes(outer))) found.add(outer);
      }
    }
    return [...found];
  }

  private resolve(token: WrittenToken, caseless: boolean, sets: TokenSets): TokenModel {
    const { head, body, changes, until, nested, sample, after, gaps, before, countsAs, closer, isCloser, leaves } =
      token;
    const spelled = body.kind === "string";
    const regex: Regex = spelled ? { pattern: literalPattern(body.text, caseless) } : this.regex(body, leaves);
    return {
      ...head,
      ...(spelled && !until && { literal: body.text, caseless }),
      pattern: before ? sequence([regex.pattern, this.regex(before, true).pattern]) : regex.pattern,
      keep: leaves ? 0 : before && body.text.length,
      sample,
      modes: leaves ? token.modes : this.modesOf(token),
      modeChanges: changes.map((change) => (change === "pop" ? change : [change[0], this.mode(change[1])])),
      fence: until && { ...closerOf(until, regex), ...(nested && { nested }) },
      closer: closer && closerOf(closer, regex),
      after: after && { ...after, rows: after.mentions.flatMap((mention) => sets.rows(mention)) },
      gaps,
      countsAs,
      isCloser,
    };
  }

  private mode({ text, place }: Word): number {
    const mode = this.modes.get(text);
    if (mode !== undefined) return mode;
    throw new GrammarError(`mode ${text} is not defined${didYouMean(text, this.modes.keys())}`, place);
  }

  private regex({ text, flags, place }: Word, looksAhead = false): Regex {
    return readRegex(
      text,
      flags,
      { ...place, column: place.column + 1 },
      (name, use) => this.fragment(name, use),
      looksAhead,
    );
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

function closerOf({ text, place }: Word, { group }: Regex): Closer {
  if (text === "") throw new GrammarError("the closing text cannot be empty", place);
  const [before, after, ...more] = text.split("$1");
  if (after === undefined) return { dropStart: WHOLE_OPENER, dropEnd: 0, before, after: "" };
  if (more.length > 0) throw new GrammarError("$1 may stand only once in the closing text", place);
  if (!group) {
    throw new GrammarError("$1 needs exactly one (group) in the pattern, with text of fixed length around it", place);
  }
  return { ...group, before, after };
}

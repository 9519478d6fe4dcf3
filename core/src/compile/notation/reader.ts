// Reads a grammar file into a GrammarModel. Any text gives a model or an error that names its place.

import { GrammarError } from "../../errors.ts";
import type { Conventions } from "../../runtime/language/language-data.ts";
import { didYouMean } from "../messages.ts";
import { type MistakeModel, readMistake } from "../mistakes/read.ts";
import type { Alternative, GrammarModel, IndentationModel, Mention, RuleModel } from "../model.ts";
import { checkSource } from "../source.ts";
import { atRule, mentionOf, readMention, readRule, type WrittenRule } from "./rules.ts";
import { type Word, Words } from "./scanner.ts";
import { TokenReader } from "./tokens.ts";

const STYLES = "keyword name function type property string number constant comment operator punctuation".split(" ");
const CONVENTIONS = ["separator", "terminator", "block", "conjunction", "condition"];
const REPEATABLE = [
  "token",
  "skip",
  "invalid",
  "mode",
  "fragment",
  "soft",
  "brackets",
  "highlight",
  "fold",
  "precedence",
  "mistake",
  "convention",
];
const SINGLE = ["language", "extensions", "caseless", "preamble", "indentation", "comments"];

type Level = Pick<Alternative, "precedence" | "rightAssociative">;

class Reader {
  private readonly tokens: TokenReader;
  private readonly rules: WrittenRule[] = [];
  private readonly levels = new Map<string, Level>();
  private readonly declared = new Set<string>();
  private readonly extensions: string[] = [];
  private readonly soft: { token: Mention; keywords: Mention[] }[] = [];
  private readonly brackets: [Mention, Mention][] = [];
  private readonly highlights: { style: string; targets: Mention[] }[] = [];
  private readonly folds: Mention[][] = [];
  private readonly mistakes: MistakeModel[] = [];
  private readonly comments: { line?: string; block?: [string, string] } = {};
  private indentation?: IndentationModel;
  private conventions?: Partial<Conventions>;
  private name?: string;

  constructor(private readonly words: Words) {
    this.tokens = new TokenReader(words);
  }

  read(): GrammarModel {
    const { words, extensions, soft, brackets, highlights, comments } = this;
    while (words.peek().kind !== "end") {
      if (atRule(words)) this.rules.push(readRule(words));
      else if (this.tokens.readToken()) continue;
      else if (words.take("mode")) this.tokens.readMode();
      else this.readDeclaration(words.expectKind("name", "a rule or a declaration"));
    }
    if (this.rules.length === 0) words.fail('a rule, such as `Start = "a";`');
    const caseless = this.declared.has("caseless");
    return {
      ...this.tokens.finish(caseless),
      name: this.name ?? this.rules[0].name,
      rules: this.rules.map((rule) => this.withLevels(rule)),
      indentation: this.indentation,
      conventions: this.conventions,
      folds: this.folds.flat(),
      mistakes: this.mistakes,
      extensions,
      caseless,
      soft,
      brackets,
      highlights,
      comments,
    };
  }

  private readDeclaration(keyword: Word): void {
    const { words } = this;
    const { text, place } = keyword;
    if (SINGLE.includes(text) && this.declared.has(text)) throw new GrammarError(`${text} is declared twice`, place);
    this.declared.add(text);
    if (text === "language") this.name = (words.takeKind("string") ?? words.expectKind("name", "a name")).text;
    else if (text === "extensions") this.readExtensions();
    else if (text === "precedence") this.readPrecedence();
    else if (text === "fragment") this.tokens.readFragment();
    else if (text === "preamble") this.tokens.readPreamble();
    else if (text === "soft") this.readSoft();
    else if (text === "indentation") this.readIndentation(keyword);
    else if (text === "brackets") this.readBrackets();
    else if (text === "comments") this.readComments();
    else if (text === "highlight") this.readHighlight();
    else if (text === "mistake") this.mistakes.push(readMistake(words));
    else if (text === "convention") this.readConvention();
    else if (text === "fold") this.folds.push(this.readMentions());
    else if (text !== "caseless") {
      const hint = didYouMean(text, [...REPEATABLE, ...SINGLE]) || `; a rule is written \`${text} = ...;\``;
      throw new GrammarError(`${text} is no declaration, and no \`=\` follows it${hint}`, place);
    }
    words.expect(";", `to end the ${text} declaration`);
  }

  /** One or more names and literals, up to the name `stop`. Commas between them are optional. */
  private readMentions(stop = ";"): Mention[] {
    const { words } = this;
    const mentions = [readMention(words)];
    const more = (): boolean => ["name", "string"].includes(words.peek().kind) && !words.is(stop) && !atRule(words);
    while (words.take(",") || more()) mentions.push(readMention(words));
    return mentions;
  }

  private readExtensions(): void {
    do {
      const { text, place } = this.words.expectKind("string", 'an extension, such as ".json"');
      if (!/^\.[^\s/\\]+$/.test(text)) throw new GrammarError('an extension is written like ".json"', place);
      this.extensions.push(text.toLowerCase());
    } while (this.words.take(",") || this.words.peek().kind === "string");
  }

  private readPrecedence(): void {
    const { words, levels } = this;
    do {
      const rightAssociative = words.take("right");
      if (!rightAssociative) words.expect("left", "or `right` before the level's name");
      const { text, place } = words.expectKind("name", "a name for the level");
      if (levels.has(text)) throw new GrammarError(`precedence level ${text} is declared twice`, place);
      levels.set(text, { precedence: levels.size + 1, rightAssociative });
    } while (words.take(","));
  }

  private readSoft(): void {
    const token = mentionOf(this.words.expectKind("name", "a token name"));
    this.words.expect(":", "before the soft keywords");
    this.soft.push({ token, keywords: this.readMentions() });
  }

  private readIndentation({ place }: Word): void {
    const { words } = this;
    const [newline, indent, dedent] = ["line break", "indent", "dedent"].map(
      (role) => words.expectKind("name", `a name for the ${role} token`).text,
    );
    const openers = words.take("after") ? this.readMentions("reset") : [];
    const resets = words.take("reset") ? this.readMentions() : [];
    this.indentation = { place, newline, indent, dedent, openers, resets };
  }

  private readBrackets(): void {
    do this.brackets.push([readMention(this.words), readMention(this.words)]);
    while (this.words.take(","));
  }

  private readComments(): void {
    const { words, comments } = this;
    const marker = (): string => words.expectKind("string", "a comment marker in quotes").text;
    do {
      if (words.take("line")) comments.line = marker();
      else if (words.take("block")) comments.block = [marker(), marker()];
      else words.fail("`line` or `block`");
    } while (words.is("line") || words.is("block"));
  }

  private readHighlight(): void {
    const { text: style, place } = this.words.expectKind("name", "a highlight class");
    if (!STYLES.includes(style)) {
      const hint = didYouMean(style, STYLES) || `; the classes are ${STYLES.join(", ")}`;
      throw new GrammarError(`${style} is no highlight class${hint}`, place);
    }
    this.words.expect(":", "after the highlight class");
    this.highlights.push({ style, targets: this.readMentions() });
  }

  private readConvention(): void {
    const { words } = this;
    const { text: role, place } = words.expectKind("name", "a convention, such as `separator`");
    if (!CONVENTIONS.includes(role)) {
      const hint = didYouMean(role, CONVENTIONS) || `; the conventions are ${CONVENTIONS.join(", ")}`;
      throw new GrammarError(`${role} is no convention${hint}`, place);
    }
    words.expect(":", `after ${role}`);
    const [kind, expected] =
      role === "condition" ? (["name", "a field name"] as const) : (["string", "a quoted literal"] as const);
    const values: string[] = [];
    while (!words.is(";")) values.push(words.expectKind(kind, expected).text);
    this.conventions = { ...this.conventions, [`${role}s`]: values };
  }

  private withLevels(rule: WrittenRule): RuleModel {
    const alternatives = rule.alternatives.map(({ level, ...alternative }): Alternative => {
      if (!level) return alternative;
      const found = this.levels.get(level.text);
      if (found) return { ...alternative, ...found };
      const hint = didYouMean(level.text, this.levels.keys()) || `; add \`precedence left ${level.text};\``;
      throw new GrammarError(`precedence level ${level.text} is not declared${hint}`, level.place);
    });
    return { ...rule, alternatives };
  }
}

export function readGrammar(source: string, file: string): GrammarModel {
  checkSource(source, file);
  return new Reader(new Words(source, file)).read();
}

// Reads a grammar file into a GrammarModel. Any text gives a model or an error that names its place.

import { GrammarError } from "../../errors.ts";
import type { Conventions } from "../../runtime/language/language-data.ts";
import { didYouMean } from "../messages.ts";
import { type MistakeModel, readMistake } from "../mistakes/read.ts";
import type { Alternative, GrammarModel, IndentationModel, Mention, RuleModel } from "../model.ts";
import { NAME_DECLARATIONS, NamesReader } from "../names/reader.ts";
import { checkSource } from "../source.ts";
import { type KeyModel, readKeys } from "./keys.ts";
import { expandParameters } from "./parameters.ts";
import { atRule, MAX_NESTING, mentionOf, readMention, readRule, type WrittenRule } from "./rules.ts";
import { type Word, Words } from "./scanner.ts";
import { TokenSets } from "./token-sets.ts";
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
  ...NAME_DECLARATIONS,
  "precedence",
  "keyed",
  "mistake",
  "convention",
  "extends",
  "drop",
];
const SINGLE = ["language", "extensions", "caseless", "preamble", "indentation", "comments"];

type Level = Pick<Alternative, "precedence" | "rightAssociative" | "nonassociative">;

/**
 * Finds the grammar that `extends "name"` means in the file `from`. Equal `file`s are read once.
 *
 * @inline
 */
export type BaseLoader = (name: string, from: string) => { readonly source: string; readonly file: string } | undefined;

class Reader {
  private readonly tokens: TokenReader;
  private readonly names: NamesReader;
  private readonly rules: WrittenRule[] = [];
  private readonly ruleIndexes = new Map<string, number>();
  /** The files read so far, and whether each is finished. */
  private readonly files = new Map<string, boolean>();
  private readonly levels = new Map<string, Level>();
  /** For each kind of declaration, the last file that had one. */
  private readonly declared = new Map<string, string>();
  private readonly extensions: string[] = [];
  private readonly soft: { token: Mention; keywords: Mention[] }[] = [];
  private readonly brackets: [Mention, Mention][] = [];
  private readonly highlights: { style: string; targets: Mention[] }[] = [];
  private readonly folds: Mention[][] = [];
  private readonly keys: KeyModel[] = [];
  private mistakes: MistakeModel[] = [];
  private readonly comments: { line?: string; block?: [string, string] } = {};
  private indentation?: IndentationModel;
  private conventions?: Partial<Conventions>;
  private name?: string;

  constructor(
    private readonly words: Words,
    private readonly file: string,
    private readonly load: BaseLoader | undefined,
  ) {
    this.tokens = new TokenReader(words);
    this.names = new NamesReader(words);
  }

  read(): GrammarModel {
    const { words, file, extensions, brackets, highlights, comments } = this;
    this.readFile(file);
    if (this.rules.length === 0) words.fail('a rule, such as `Start = "a";`');
    const caseless = this.declared.has("caseless");
    const rules = expandParameters(this.rules.map((rule) => this.withLevels(rule)));
    const sets = new TokenSets(rules);
    const tokens = this.tokens.finish(caseless, sets);
    const soft = this.soft.map(({ token, keywords }) => ({ token, keywords: sets.tokens(keywords) }));
    const bodies = rules.map(({ alternatives }) =>
      alternatives.map((each) => ({ ...each, body: sets.resolve(each.body) })),
    );
    const isQuiet = ({ name, place, copyOf, alternatives: [{ body }] }: RuleModel): boolean =>
      sets.used.has(name) || place.file !== file || !!copyOf || (body.kind === "choice" && body.parts.length === 0);
    return {
      ...tokens,
      infersModes: true,
      warnings: words.warnings,
      file,
      name: this.name ?? this.rules[0].name,
      rules: rules.map((rule, index) => ({ ...rule, alternatives: bodies[index], quiet: isQuiet(rule) })),
      indentation: this.indentation,
      conventions: this.conventions,
      names: this.names,
      folds: this.folds.flat(),
      keys: this.keys,
      mistakes: this.mistakes,
      extensions,
      caseless,
      soft,
      brackets,
      highlights,
      comments,
    };
  }

  private readFile(file: string): void {
    const { words } = this;
    this.files.set(file, false);
    while (words.is("extends") && !atRule(words)) this.readBase(file);
    const inherited = new Set(this.mistakes);
    while (words.peek().kind !== "end") {
      if (atRule(words)) this.addRule(readRule(words));
      else if (this.tokens.readToken()) continue;
      else if (words.take("mode")) this.tokens.readMode();
      else this.readDeclaration(words.expectKind("name", "a rule or a declaration"));
    }
    // Of two mistakes that fit the earlier is preferred, and a dialect knows its own best.
    this.mistakes.sort((a, b) => Number(inherited.has(a)) - Number(inherited.has(b)));
    this.files.set(file, true);
  }

  private readBase(from: string): void {
    const { words } = this;
    words.next();
    const { text: name, place } = words.expectKind("string", "the name of a grammar in quotes");
    words.expect(";", "to end the extends declaration");
    const base = this.load?.(name, from);
    if (!base) {
      const cure = this.load ? "" : "; give compileGrammar a `load` option that returns it";
      throw new GrammarError(`the grammar ${JSON.stringify(name)} was not found${cure}`, place);
    }
    if (this.files.get(base.file) === false) throw new GrammarError(`${base.file} extends itself`, place);
    if (this.files.has(base.file)) return;
    if (this.files.size > MAX_NESTING)
      throw new GrammarError(`a grammar can extend ${MAX_NESTING} files at most`, place);
    checkSource(base.source, base.file);
    words.enter(base.source, base.file);
    this.readFile(base.file);
    words.leave();
    this.name = undefined;
    this.extensions.length = 0;
  }

  /** A rule replaces one of the same name from another file, or with `|=` adds to it. */
  private addRule(rule: WrittenRule): void {
    const { name, place, parameters } = rule;
    const index = this.ruleIndexes.get(name) ?? -1;
    const old: WrittenRule | undefined = this.rules[index];
    if (rule.isAddition) {
      if (!old)
        throw new GrammarError(`rule ${name} is not defined yet${didYouMean(name, this.ruleIndexes.keys())}`, place);
      if (String(parameters) !== String(old.parameters)) {
        throw new GrammarError(
          `rule ${name} must have the same parameters as on line ${old.place.line} of ${old.place.file}`,
          place,
        );
      }
      this.rules[index] = { ...old, alternatives: [...old.alternatives, ...rule.alternatives] };
    } else if (!old) this.ruleIndexes.set(name, this.rules.push(rule) - 1);
    else if (old.place.file !== place.file) this.rules[index] = { ...rule, display: rule.display ?? old.display };
    else {
      const reason = `rule ${name} is already defined on line ${old.place.line}; join the alternatives with \`|\``;
      throw new GrammarError(reason, place);
    }
  }

  private readDrop(): void {
    for (const mention of this.readMentions()) {
      const name = mention.kind === "literal" ? mention.text : mention.name;
      const index = mention.kind === "literal" ? undefined : this.ruleIndexes.get(name);
      if (index !== undefined) {
        // The alternatives that use the rule go with it.
        const alternatives = [{ body: { kind: "choice", parts: [] }, place: mention.place } as const];
        this.rules[index] = { ...this.rules[index], alternatives };
        continue;
      }
      const { length } = this.mistakes;
      this.mistakes = this.mistakes.filter(({ message }) => message !== name);
      if (this.tokens.drop(name) || this.mistakes.length < length) continue;
      throw new GrammarError(`${name} is no rule, declared token or message`, mention.place);
    }
  }

  private readDeclaration(keyword: Word): void {
    const { words } = this;
    const { text, place } = keyword;
    if (SINGLE.includes(text) && this.declared.get(text) === place.file)
      throw new GrammarError(`${text} is declared twice`, place);
    this.declared.set(text, place.file);
    if (text === "extends") throw new GrammarError("`extends` must come before everything else", place);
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
    else if (text === "keyed") this.keys.push(...readKeys(words));
    else if (text === "mistake") this.mistakes.push(readMistake(words));
    else if (text === "convention") this.readConvention();
    else if (text === "drop") this.readDrop();
    else if (NAME_DECLARATIONS.includes(text)) this.names.read(text);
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
      const nonassociative = !rightAssociative && words.take("none");
      if (!rightAssociative && !nonassociative) words.expect("left", "or `right` or `none` before the level's name");
      const { text, place } = words.expectKind("name", "a name for the level");
      if (this.declared.get(`level ${text}`) === place.file)
        throw new GrammarError(`precedence level ${text} is declared twice`, place);
      this.declared.set(`level ${text}`, place.file);
      // A level of the base grammar keeps its place.
      levels.set(text, {
        precedence: levels.get(text)?.precedence ?? levels.size + 1,
        rightAssociative,
        nonassociative,
      });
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

export function readGrammar(source: string, file: string, load?: BaseLoader): GrammarModel {
  checkSource(source, file);
  return new Reader(new Words(source, file), file, load).read();
}

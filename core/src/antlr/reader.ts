// Reads one .g4 text. Any text gives a GrammarFile or a GrammarError.

import { codePoint } from "../compile/lexer/sets.ts";
import { checkSource } from "../compile/source.ts";
import { GrammarError, type Place } from "../errors.ts";
import { literalText, rangeBetween, setRanges } from "./characters.ts";
import { Scanner } from "./scanner.ts";
import {
  type Command,
  DEFAULT_MODE,
  type Element,
  type GrammarFile,
  isTokenName,
  type Name,
  type Options,
  type WrittenAlternative,
  type WrittenRule,
} from "./syntax.ts";

const MAX_NESTING = 100;
const LITERAL = /'[^'\\\r\n]*(?:\\.[^'\\\r\n]*)*'/y;
const SET = /\[[^\]\\\r\n]*(?:\\.[^\]\\\r\n]*)*\]/y;
const NUMBER = /\d+/y;
const ALTERNATIVE_END = /[|;)#]|->|$/y;
const SUFFIXES = [
  ["?", "optional"],
  ["*", "star"],
  ["+", "plus"],
] as const;

export function readGrammarFile(text: string, file: string): GrammarFile {
  checkSource(text, file);
  return new Reader(new Scanner(text, file)).file();
}

class Reader {
  // These three describe the rule that is being read.
  private lexical = false;
  private actions: Place[] = [];
  private predicates: Place[] = [];

  constructor(private readonly input: Scanner) {}

  file(): GrammarFile {
    const { input } = this;
    const kind = input.takeWord("lexer") ? "lexer" : input.takeWord("parser") ? "parser" : "combined";
    if (!input.takeWord("grammar")) input.expected("a header such as `grammar Name;`");
    const header = input.name("the grammar's name");
    input.expect(";", "after the grammar's name");
    const options = new Map<string, Name>();
    const imports: Name[] = [];
    const modes = [DEFAULT_MODE];
    const rules: WrittenRule[] = [];
    const actions: Place[] = [];
    let mode = DEFAULT_MODE;
    while (!input.atEnd) {
      if (input.takeWord("options", "{")) this.options(options);
      else if (input.takeWord("tokens", "{") || input.takeWord("channels", "{")) this.declarations();
      else if (input.takeWord("import", /\p{L}/uy)) this.imports(imports);
      else if (input.sees("@")) actions.push(this.namedAction());
      else if (input.takeWord("mode", /\p{L}/uy)) {
        mode = input.name("the mode's name").name;
        modes.push(mode);
        input.expect(";", "after the mode's name");
      } else rules.push(this.rule(mode));
    }
    return { ...header, kind, options, imports, modes, rules, actions };
  }

  private options(options: Map<string, Name>): void {
    const { input } = this;
    input.take("{");
    while (!input.take("}")) {
      const { name, place } = input.name("an option or }");
      input.expect("=", `after ${name}`);
      options.set(name, { name: this.value(), place });
      input.expect(";", "after the option");
    }
  }

  private value(): string {
    const { input } = this;
    if (input.takeCode("{", "}")) return "";
    return (
      input.take(LITERAL)?.slice(1, -1) ?? input.take(/[\p{XID_Continue}.]+|"[^"]*"/uy) ?? input.expected("a value")
    );
  }

  /** A token or a channel needs no declaration here, so the names are not kept. */
  private declarations(): void {
    this.input.take("{");
    while (!this.input.take("}")) {
      this.input.name("a name or }");
      if (!this.input.sees("}")) this.input.expect(",", "between names");
    }
  }

  private imports(imports: Name[]): void {
    const { input } = this;
    do {
      const first = input.name("a grammar's name");
      imports.push(input.take("=") ? input.name("a grammar's name") : first);
    } while (input.take(","));
    input.expect(";", "after the import");
  }

  private namedAction(): Place {
    const { input } = this;
    const { place } = input;
    input.take("@");
    do input.name("the action's name");
    while (input.take("::"));
    if (!input.takeCode("{", "}")) input.expected("{ and the action's code");
    return place;
  }

  private rule(mode: string): WrittenRule {
    const { input } = this;
    for (const modifier of ["public", "private", "protected"]) input.takeWord(modifier, /\p{L}/uy);
    const fragment = input.takeWord("fragment");
    const header = input.name("a rule");
    this.lexical = isTokenName(header.name);
    this.actions = [];
    this.predicates = [];
    const options = this.rulePrequel();
    input.expect(":", `after the name of rule ${header.name}`);
    const alternatives = this.alternatives(0);
    input.expect(";", `at the end of rule ${header.name}`);
    for (let { place } = input; input.takeWord("catch", "[") || input.takeWord("finally", "{"); { place } = input) {
      input.takeCode("[", "]");
      input.takeCode("{", "}");
      this.actions.push(place);
    }
    return { ...header, fragment, mode, options, alternatives, actions: this.actions, predicates: this.predicates };
  }

  /** Arguments, results and the like serve code alone, so only the options are kept. */
  private rulePrequel(): Options {
    const { input } = this;
    const options = new Map<string, Name>();
    for (;;) {
      if (input.takeWord("options", "{")) this.options(options);
      else if (input.sees("@")) this.actions.push(this.namedAction());
      else if (input.takeWord("throws")) {
        do this.value();
        while (input.take(","));
      } else if (!(input.takeWord("returns") || input.takeWord("locals") || input.takeCode("[", "]"))) return options;
    }
  }

  private alternatives(depth: number): WrittenAlternative[] {
    const { input } = this;
    if (depth > MAX_NESTING) input.fail(`groups are nested more than ${MAX_NESTING} deep`);
    const alternatives: WrittenAlternative[] = [];
    do {
      const { place } = input;
      const rightAssociative = this.elementOptions().get("assoc") === "right";
      const elements: Element[] = [];
      while (!input.sees(ALTERNATIVE_END)) {
        if (input.sees("{")) this.code();
        else elements.push(this.element(depth));
      }
      if (input.sees("->") && (depth > 0 || !this.lexical)) {
        input.fail("a command can only end an outermost alternative of a lexer rule");
      }
      const commands = input.take("->") ? this.commands() : [];
      const label = input.take("#") ? input.name("the alternative's label").name : undefined;
      alternatives.push({ elements, place, label, rightAssociative, commands });
    } while (input.take("|"));
    return alternatives;
  }

  private code(): void {
    const { place } = this.input;
    this.input.takeCode("{", "}");
    (this.input.take("?") ? this.predicates : this.actions).push(place);
    this.elementOptions();
  }

  private commands(): Command[] {
    const { input } = this;
    const commands: Command[] = [];
    do {
      const { name, place } = input.name("a command such as skip");
      // ANTLR also takes a command with a capital first letter.
      const command = { name: name[0].toLowerCase() + name.slice(1), place };
      if (input.take("(")) {
        const { place } = input;
        commands.push({ ...command, argument: { name: input.take(NUMBER) ?? input.name("a name").name, place } });
        input.expect(")", "after the command's argument");
      } else commands.push(command);
    } while (input.take(","));
    return commands;
  }

  private elementOptions(): Map<string, string> {
    const { input } = this;
    const options = new Map<string, string>();
    if (!input.take("<")) return options;
    do options.set(input.name("an option").name, input.take("=") ? this.value() : "");
    while (input.take(","));
    input.expect(">", "after the options");
    return options;
  }

  private element(depth: number): Element {
    const { input } = this;
    const first = input.takeName();
    const label = first && input.take(/\+?=/y) ? first.name : null;
    const atom = this.atom(label === null ? first : input.takeName(), depth);
    const body: Element = label === null ? atom : { kind: "label", name: label, body: atom };
    const suffix = SUFFIXES.find(([mark]) => input.take(mark));
    return suffix ? { kind: suffix[1], body, lazy: input.take("?") !== null } : body;
  }

  private atom(name: Name | null, depth: number): Element {
    const atom: Element = name ? { kind: "reference", ...name } : this.unnamedAtom(depth);
    if (name && !this.lexical && !isTokenName(name.name)) this.input.takeCode("[", "]");
    this.elementOptions();
    return atom;
  }

  private unnamedAtom(depth: number): Element {
    const { input } = this;
    const { place } = input;
    if (input.sees("'")) return this.literalOrRange();
    if (input.take(".")) return { kind: "not", except: [], place };
    if (input.take("~")) {
      if (input.sees("~")) input.expected("what to leave out");
      return { kind: "not", except: [this.atom(input.takeName(), depth)], place };
    }
    if (input.take("(")) {
      if (input.takeWord("options", "{")) this.options(new Map());
      while (input.sees("@")) this.actions.push(this.namedAction());
      input.take(":");
      const alternatives = this.alternatives(depth + 1);
      input.expect(")", `to close the group from line ${place.line}`);
      return { kind: "group", alternatives };
    }
    if (input.sees(":")) input.fail("unexpected colon; does the rule before this one lack its semicolon?");
    if (!input.sees("[")) input.expected("a name, a literal, a group or the end of the rule");
    const written = input.take(SET) ?? input.fail("this [ is never closed");
    return { kind: "set", ranges: setRanges(written, place), place };
  }

  private literalOrRange(): Element {
    const { place } = this.input;
    const text = this.literal();
    if (!this.input.take("..")) return { kind: "literal", text, place };
    const last = this.literal();
    if ([...text].length > 1 || [...last].length > 1) {
      throw new GrammarError("each end of a range must be one character", place);
    }
    return { kind: "set", ranges: rangeBetween(codePoint(text), codePoint(last), place), place };
  }

  private literal(): string {
    const { input } = this;
    const { place } = input;
    if (!input.sees("'")) input.expected("a literal");
    return literalText(input.take(LITERAL) ?? input.fail("this literal is never closed"), place);
  }
}

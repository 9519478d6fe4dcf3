// Reads the declarations about names. They may stand before the rules that they mention, so each mention is checked
// once the whole grammar is known.

import { GrammarError } from "../../errors.ts";
import type { LanguageData } from "../../runtime/language/language-data.ts";
import { type NamesData, type NodePath, noNames, type PathStep } from "../../runtime/language/names-data.ts";
import { didYouMean } from "../messages.ts";
import { atRule } from "../notation/rules.ts";
import type { Word, Words } from "../notation/scanner.ts";

export const NAME_DECLARATIONS = [
  ...["scope", "namespace", "outside", "define", "member", "outer", "pattern", "inherit", "self", "use", "qualified"],
  ...["builtin", "quotes", "outline", "suggest", "shorthand"],
];

/** What a word must name. A "step" is a field or a type. */
type Sort = "type" | "field" | "step" | "token" | "scope" | "kind";

type Lists = ReturnType<typeof noNames>;

export interface NamesModel {
  readonly lists: Lists;
  readonly mentions: readonly { readonly word: Word; readonly sort: Sort }[];
}

export class NamesReader implements NamesModel {
  readonly mentions: { word: Word; sort: Sort }[] = [];
  readonly lists = noNames();

  constructor(private readonly words: Words) {}

  /** Reads what follows one of NAME_DECLARATIONS, up to the `;`. */
  read(keyword: string): void {
    const { words, lists } = this;
    if (keyword === "scope" || keyword === "namespace") this.readScopes(keyword === "namespace");
    else if (keyword === "define" || keyword === "member") this.readDefinitions(keyword === "member");
    else if (keyword === "outer")
      lists.definitions.push(...this.paths().map((to) => ({ ...to, kind: "", outer: true })));
    else if (keyword === "outside") this.readOutsides();
    else if (keyword === "inherit") lists.inherits.push(...this.paths());
    else if (keyword === "pattern") {
      lists.patterns.push(...this.paths().map((path) => (path.steps.length > 0 ? path : { ...path, steps: [[]] })));
    } else if (keyword === "self") {
      const selves = this.beforeColon(() => this.list(() => this.word().text));
      for (const path of this.paths()) lists.selves.push(...selves.map((word) => ({ ...path, word })));
    } else if (keyword === "shorthand") {
      const joiner = this.beforeColon(
        () => words.expectKind("string", 'what joins the two names, such as " as "').text,
      );
      lists.shorthands.push(...this.paths().map((path) => ({ ...path, joiner })));
    } else if (keyword === "use") {
      const roles = this.beforeColon(() => this.mentionsOf("type"));
      const kinds = this.mentionsOf("kind");
      lists.uses.push(...roles.map((role) => ({ role, kinds })));
    } else if (keyword === "qualified") {
      lists.memberRoles.push(...this.mentionsOf("type", "after"));
      words.expect("after", 'before the marks, such as "."');
      lists.memberMarks.push(...this.mentionsOf("token"));
    } else if (keyword === "builtin") this.readBuiltins();
    else if (keyword === "quotes") this.readQuotes();
    else if (keyword === "outline") lists.outline.push(...this.mentionsOf("kind"));
    else {
      words.expect("after", "before the tokens that open the menu");
      lists.triggers.push(...this.mentionsOf("token"));
    }
  }

  private readScopes(isNamespace: boolean): void {
    const types = this.mentionsOf("type", "with");
    const more = this.words.take("with") && { with: this.mentionsOf("step") };
    this.lists.scopes.push(...types.map((type) => ({ type, ...(isNamespace && { isNamespace }), ...more })));
  }

  private readOutsides(): void {
    const { place } = this.words.peek();
    for (const path of this.paths()) {
      if (path.steps.length !== 1) throw new GrammarError(`outside takes one step, as in ${path.anchor}.value`, place);
      this.lists.outsides.push(path);
    }
  }

  private readDefinitions(member: boolean): void {
    const { words } = this;
    const head = this.beforeColon(() => ({
      kind: words.expectKind("name", "a kind of name, such as `function`").text,
      ...(member && { member }),
      ...(!member && words.take("after") && { after: true }),
      ...(!member && words.take("open") && { open: true }),
      ...(!member && words.take("in") && { in: this.mentionsOf("scope") }),
    }));
    const { place } = words.peek();
    for (const path of this.paths()) {
      if (path.steps.length === 0) throw new GrammarError(`say where the name is, as in ${path.anchor}.name`, place);
      this.lists.definitions.push({ ...head, ...path });
    }
  }

  private readBuiltins(): void {
    const { words } = this;
    const head = this.beforeColon(() => ({
      kind: words.expectKind("name", "a kind of name, such as `function`").text,
      ...(words.take("in") && { owner: this.word().text }),
    }));
    this.lists.builtins.push({ ...head, names: this.list(() => this.word().text).join(" ") });
  }

  private readQuotes(): void {
    const { words } = this;
    const token = this.beforeColon(() => this.mention("token"));
    const mark = (): string => {
      const { text, place } = words.expectKind("string", "a quotation mark in quotes");
      if (text === "") throw new GrammarError("a quotation mark cannot be empty", place);
      return text;
    };
    do {
      this.lists.quotes.push({
        token,
        open: mark(),
        close: mark(),
        ...(words.take("escape") && { escape: mark() }),
        ...(words.take("exact") && { exact: true }),
      });
    } while (words.take(","));
  }

  private paths(): NodePath[] {
    const { words } = this;
    return this.list(() => {
      const anchor = this.mention("type");
      const steps: PathStep[] = [];
      while (words.take(".")) {
        const first = this.mention(words.is(":", 1) ? "field" : "step");
        steps.push(words.take(":") ? [first, this.mention("type")] : [first]);
      }
      return { anchor, steps, ...(words.take("unless") && { unless: this.mention("field") }) };
    });
  }

  private beforeColon<T>(read: () => T): T {
    const head = read();
    this.words.expect(":", "before the list");
    return head;
  }

  private mentionsOf(sort: Sort, stop?: string): string[] {
    return this.list(() => this.mention(sort), stop);
  }

  private mention(sort: Sort): string {
    const word = this.word();
    this.mentions.push({ word, sort });
    return word.text;
  }

  private word(): Word {
    return this.words.takeKind("string") ?? this.words.expectKind("name", "a name or a quoted literal");
  }

  /** One or more items, up to the name `stop`. Commas between them are optional. */
  private list<T>(read: () => T, stop = ";"): T[] {
    const { words } = this;
    const items = [read()];
    const more = (): boolean => ["name", "string"].includes(words.peek().kind) && !words.is(stop) && !atRule(words);
    while (words.take(",") || more()) items.push(read());
    return items;
  }
}

const NOUNS: Readonly<Record<Sort, string>> = {
  type: "type of node or token",
  field: "field",
  step: "field, and no type of node or token",
  token: "token",
  scope: "scope",
  kind: "kind that `define`, `member` or `builtin` gives",
};

/** The part of the language's data that holds the declarations, or nothing where there are none. */
export function compileNames(
  {
    names: model,
    caseless,
    file,
  }: { readonly names?: NamesModel; readonly caseless?: boolean; readonly file?: string },
  { terminals, productions }: Pick<LanguageData, "terminals" | "productions">,
): { names?: NamesData } {
  if (!model || Object.values(model.lists).every((list) => list.length === 0)) return {};
  const { lists, mentions } = model;
  const token = terminals.map(({ name }) => name);
  const type = [...token, ...productions.flatMap((production) => production.type ?? [])];
  const field = productions.flatMap(({ fields = [] }) => fields.flatMap((name) => name ?? []));
  const known: Record<Sort, Set<string>> = {
    token: new Set(token),
    type: new Set(type),
    field: new Set(field),
    step: new Set([...type, ...field]),
    scope: new Set(
      [...lists.scopes, ...productions.filter(({ rule }) => rule === productions[0].symbols[0])].flatMap(
        (scope) => scope.type ?? [],
      ),
    ),
    kind: new Set([...lists.definitions, ...lists.builtins].map(({ kind }) => kind)),
  };
  for (const { word, sort } of mentions) {
    // A dialect may have dropped what the grammar that it extends mentions.
    if (known[sort].has(word.text) || word.place.file !== file) continue;
    const shown = word.kind === "string" ? JSON.stringify(word.text) : word.text;
    const hint = word.text.startsWith("_") ? "; a hidden rule makes no nodes" : didYouMean(word.text, known[sort]);
    throw new GrammarError(`${shown} is no ${NOUNS[sort]}${hint}`, word.place);
  }
  return { names: { ...(caseless && { caseless }), ...lists } };
}

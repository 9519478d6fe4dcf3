// The tokens of an ANTLR grammar, in the order in which they win ties, and what a parser rule may call them.

import { literalPattern } from "../compile/lexer/patterns.ts";
import { inAnyCase } from "../compile/lexer/sets.ts";
import type { Pattern, TokenModel } from "../compile/model.ts";
import { GrammarError } from "../errors.ts";
import type { LinkedGrammar } from "./link.ts";
import { type Command, isTokenName, leavesOf, type WrittenAlternative, type WrittenRule } from "./syntax.ts";
import { TokenPatterns } from "./token-patterns.ts";

export interface Vocabulary {
  readonly tokens: readonly TokenModel[];
  readonly modes: readonly string[];
  /** The token that a literal stands for, where a lexer rule is exactly that literal. */
  readonly aliases: ReadonlyMap<string, string>;
}

type Effects = Pick<TokenModel, "name" | "skipped" | "more" | "modeChanges" | "mayBeEmpty">;
type Spelling = Pick<TokenModel, "literal" | "caseless">;

export function vocabularyOf(grammar: LinkedGrammar): Vocabulary {
  const modes = [...new Set(grammar.files.flatMap((file) => file.modes))];
  const modeNumbers = new Map(modes.flatMap((name, mode) => [name, `${mode}`].map((key) => [key, mode] as const)));
  const patterns = new TokenPatterns(grammar.lexerRules, grammar.caseless);
  const rules = grammar.lexerRules.filter((rule) => !rule.fragment);
  const written = rules.flatMap((rule) => {
    // Commands belong to one alternative, so each then needs a pattern of its own.
    const apart = rule.alternatives.some(({ commands }) => commands.length > 0);
    return (apart ? rule.alternatives.map((one) => [one]) : [rule.alternatives]).map((alternatives): TokenModel => {
      const pattern = patterns.of(rule, alternatives);
      const effects = effectsOf(rule, alternatives[0].commands, modeNumbers);
      const spelling = spellingOf(pattern, soleLiteral(alternatives));
      return { place: rule.place, pattern, modes: [modeNumbers.get(rule.mode) ?? 0], ...effects, ...spelling };
    });
  });

  const aliases = new Map<string, string>();
  for (const rule of rules) {
    const text = soleLiteral(rule.alternatives);
    if (text === undefined || aliases.has(text)) continue;
    aliases.set(text, effectsOf(rule, rule.alternatives[0].commands, modeNumbers).name);
  }

  const implicit = new Map<string, TokenModel>();
  const named = new Set(["EOF", ...written.map(({ name }) => name)]);
  const unlexed: TokenModel[] = [];
  for (const leaf of grammar.parserRules.flatMap((rule) => leavesOf(rule.alternatives))) {
    if (leaf.kind === "reference" && isTokenName(leaf.name) && !named.has(leaf.name)) {
      named.add(leaf.name);
      unlexed.push({ name: leaf.name, place: leaf.place, pattern: null, modes: [0] });
    } else if (leaf.kind === "literal" && !aliases.has(leaf.text) && !implicit.has(leaf.text)) {
      const { text, place } = leaf;
      if (!grammar.combined) throw new GrammarError(`no rule of the lexer is exactly ${JSON.stringify(text)}`, place);
      const pattern = literalPattern(text, grammar.caseless);
      implicit.set(text, { name: text, unnamed: true, place, pattern, modes: [0], ...spellingOf(pattern, text) });
    }
  }
  return { tokens: [...implicit.values(), ...withAgreedSpellings(written), ...unlexed], modes, aliases };
}

/**
 * Patterns that share a name share a terminal, which has a spelling only if they all have the same. In a mode that
 * `more` leads to, a pattern is only the end of its token, and so no spelling.
 */
function withAgreedSpellings(tokens: readonly TokenModel[]): TokenModel[] {
  const spellings = new Map<string, string | undefined>();
  const changes = tokens.flatMap(({ more, modeChanges = [] }) => (more ? modeChanges : []));
  const continued = new Set(changes.flatMap((change) => (change === "pop" || change[1] === 0 ? [] : change[1])));
  for (const { name, literal: own, modes } of tokens) {
    const literal = continued.has(modes[0]) ? undefined : own;
    spellings.set(name, spellings.has(name) && spellings.get(name) !== literal ? undefined : literal);
  }
  return tokens.map((token) => ({ ...token, literal: spellings.get(token.name) }));
}

function effectsOf(rule: WrittenRule, commands: readonly Command[], modes: ReadonlyMap<string, number>): Effects {
  let { name } = rule;
  let hidden = false;
  // `skip`, `more` and `type` all set the token's type, so the last of them counts.
  let fate = "type";
  const modeChanges: NonNullable<TokenModel["modeChanges"]>[number][] = [];
  for (const command of commands) {
    const argument = (): string => {
      if (!command.argument) throw new GrammarError(`command ${command.name} needs an argument`, command.place);
      return command.argument.name;
    };
    const mode = (): number => {
      const number = modes.get(argument());
      if (number !== undefined) return number;
      throw new GrammarError(`there is no mode ${argument()}`, (command.argument ?? command).place);
    };
    if (command.name === "skip" || command.name === "more") fate = command.name;
    else if (command.name === "type") [fate, name] = ["type", argument()];
    else if (command.name === "channel") hidden = !["0", "DEFAULT_TOKEN_CHANNEL"].includes(argument());
    else if (command.name === "popMode") modeChanges.push("pop");
    else if (command.name === "pushMode") modeChanges.push(["push", mode()]);
    else if (command.name === "mode") modeChanges.push(["switch", mode()]);
    else {
      const known = "skip, more, type, channel, mode, pushMode and popMode";
      throw new GrammarError(`unknown command ${command.name}; the commands are ${known}`, command.place);
    }
  }
  return {
    name,
    ...(fate === "more" ? { more: true } : { skipped: hidden || fate === "skip" }),
    ...(modeChanges.length > 0 && { modeChanges, mayBeEmpty: hidden || fate !== "type" }),
  };
}

function soleLiteral(alternatives: readonly WrittenAlternative[]): string | undefined {
  const [{ elements }] = alternatives;
  if (alternatives.length > 1 || elements.length !== 1) return undefined;
  const [element] = elements;
  if (element.kind === "group") return soleLiteral(element.alternatives);
  return element.kind === "literal" ? element.text : undefined;
}

const LONGEST_SPELLING = 200;

/** A token that matches one text is a keyword or a mark however it is written, as in `IF: I F;` or `[iI][fF]`. */
function spellingOf(pattern: Pattern, written: string | undefined): Spelling {
  let text = "";
  let exact = true;
  let caseless = true;
  const spell = (part: Pattern): boolean => {
    if (part.kind === "sequence") return part.parts.length > 0 && part.parts.every(spell);
    if (part.kind !== "set" || part.ranges.length === 0 || (!written && text.length > LONGEST_SPELLING)) return false;
    const [first, last] = part.ranges;
    exact &&= part.ranges.length === 2 && first === last;
    caseless &&= part.ranges.length <= 8 && inAnyCase([first, first]).join() === part.ranges.join();
    const character = String.fromCodePoint(first);
    const upper = character.toUpperCase();
    text += exact || upper.length > character.length ? character : upper;
    return exact || caseless;
  };
  return spell(pattern) ? { literal: written ?? text, caseless: !exact } : {};
}

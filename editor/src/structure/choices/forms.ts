// Forms: the simplest ways to write a rule, as keywords, marks and holes. Optional parts are left out, since they can
// be added afterwards.

import { isCloser, isOpener, literalOf, type Structure, structureOf } from "@regraft/completion/complete/structure";
import { perNumber } from "@regraft/completion/fragment/forms";
import { APPEND, type Grammar, type Production, perGrammar } from "@regraft/core/language";
import { inWords } from "../nodes.ts";

/** A literal, a hole if it has a label, or one of the three marks of layout. */
export interface Part {
  readonly symbol: number;
  readonly label?: string;
}
export type Form = readonly Part[];

export const [BREAK, INDENT, DEDENT] = [-1, -2, -3];

/** How many written rules are spelled out inside one another. */
const DEEPEST = 4;
/** A part with more forms than this is left as a hole, unless it is only keywords. */
const MOST_INLINE = 6;
const MOST_FORMS = 40;
/** Fields that say where an operand is, and not what. */
const SIDES = ["left", "right", "operand"];

export const isLiteral = ({ symbol, label }: Part): boolean => symbol >= 0 && label === undefined;
export const isHolePart = ({ label }: Part): boolean => label !== undefined;
const productionsOf = (grammar: Grammar, rule: number): Production[] =>
  grammar.productionsOf(rule).map((index) => grammar.data.productions[index]);

/** Equal for forms that differ in their labels at most. */
export const shapeOf = (form: Form): string => form.map((part) => (isHolePart(part) ? "‹›" : part.symbol)).join(" ");

/** What a hole for `symbol` is called. A field says more than a kind of value, but less than a kind of name. */
export function labelOf(grammar: Grammar, symbol: number, field?: string | null): string {
  const named = grammar.rule(symbol)?.reads ?? symbol;
  const { display } = grammar.rule(named) ?? grammar.data.terminals[named];
  const own = display?.replace(/^(an?|the) /, "") ?? inWords(grammar.plainName(symbol));
  const isTelling = field && !SIDES.includes(field) && !own.endsWith(" name");
  return isTelling && !statementsOf(grammar).statements.has(symbol) ? inWords(field) : own;
}

function layoutMark({ data }: Grammar, symbol: number): number | undefined {
  const { layout } = data.lexer;
  return layout && [BREAK, INDENT, DEDENT][[layout.newline, layout.indent, layout.dedent].indexOf(symbol)];
}

/** The one symbol that makes up a production, but for empty rules and the end of its line. */
function unitOf(grammar: Grammar, { symbols }: Production): number | undefined {
  const solid = symbols.filter((symbol) => grammar.shortest(symbol) > 0);
  const isUnit = solid.length === 1 || (solid.length === 2 && layoutMark(grammar, solid[1]) === BREAK);
  return isUnit ? solid[0] : undefined;
}

/** `symbol`, and all symbols that can be the whole of it. */
export const wholesOf: (grammar: Grammar, symbol: number) => ReadonlySet<number> = perNumber((grammar, symbol) => {
  const found = new Set([symbol]);
  for (const rule of found) {
    for (const production of productionsOf(grammar, rule)) {
      if (!production.leaf) found.add(unitOf(grammar, production) ?? rule);
    }
  }
  return found;
});

/** The types of the nodes that can stand for `symbol`. */
export const typesOf: (grammar: Grammar, symbol: number) => ReadonlySet<string> = perNumber((grammar, symbol) => {
  const namesOf = (whole: number): string[] =>
    grammar.rule(whole) ? productionsOf(grammar, whole).flatMap(({ type }) => type ?? []) : [grammar.symbolName(whole)];
  return new Set([...wholesOf(grammar, symbol)].flatMap(namesOf));
});

/** Statements and blocks of them, without lookalikes such as SQL's column constraints: a text can be a statement. */
export const statementsOf: (grammar: Grammar) => Structure = perGrammar((grammar) => {
  const { statements, blocks } = structureOf(grammar);
  const isAtTop = (symbol: number): boolean => grammar.leftCorners(grammar.start).includes(symbol);
  const kept = new Set(
    [...statements].filter((symbol) =>
      [...wholesOf(grammar, symbol)].some(
        (one) => grammar.rule(one)?.reads === undefined && grammar.rule(one) && isAtTop(one),
      ),
    ),
  );
  const holdsOne = (block: number): boolean => grammar.leftCorners(block).some((corner) => kept.has(corner));
  return { statements: kept, blocks: new Set([...blocks].filter(holdsOne)) };
});

/** The productions of parentheses that only group, each with the symbol inside. */
export const groupingsOf: (grammar: Grammar) => ReadonlyMap<number, number> = perGrammar((grammar) => {
  const { productions, rules } = grammar.data;
  const found = new Map<number, number>();
  for (const [index, { rule, symbols }] of productions.entries()) {
    const [open, inner, close, ...rest] = symbols.filter((symbol) => grammar.shortest(symbol) > 0);
    if (rest.length > 0 || literalOf(grammar, open) !== "(" || literalOf(grammar, close) !== ")") continue;
    const holdsBoth = (symbol: number): boolean =>
      wholesOf(grammar, symbol).has(rule) && wholesOf(grammar, symbol).has(inner);
    if (rules.some((_, i) => holdsBoth(grammar.terminalCount + i))) found.set(index, inner);
  }
  return found;
});

function isWithin(inner: readonly number[], outer: readonly number[]): boolean {
  return (
    inner.length < outer.length && outer.reduce((at, symbol) => at + Number(symbol === inner[at]), 0) >= inner.length
  );
}

/** The variants of each alternative that have no optional part, except the one that fills brackets or a block. */
const simplestOf = perNumber((grammar, rule): readonly Production[] => {
  const { blocks } = statementsOf(grammar);
  const all = grammar
    .productionsOf(rule)
    .filter((index) => !(grammar.tables.shapes[index] & APPEND))
    .map((index) => grammar.data.productions[index])
    .filter(({ symbols, leaf }) => symbols.length > 0 && !leaf);
  const indented = all.filter(
    ({ symbols }) => layoutMark(grammar, symbols[1]) === INDENT && layoutMark(grammar, symbols[0]),
  );
  if (indented.length > 0) return indented;
  const variantsOf = (one: Production): Production[] => all.filter((other) => other.alternative === one.alternative);
  const fills = ({ symbols }: Production, fuller: readonly number[]): boolean => {
    if (fuller.length !== symbols.length + 1 || !isWithin(symbols, fuller)) return false;
    const at = fuller.findIndex((symbol, i) => symbol !== symbols[i]);
    const isBracketed = isOpener(grammar, fuller[at - 1]) && isCloser(grammar, fuller[at + 1]);
    return blocks.has(fuller[at]) || (isBracketed && literalOf(grammar, fuller[at]) === undefined);
  };
  return all
    .filter((one) => !variantsOf(one).some((other) => isWithin(other.symbols, one.symbols)))
    .map((one) => variantsOf(one).find((other) => fills(one, other.symbols)) ?? one);
});

function formsOfProduction(grammar: Grammar, { rule, symbols, fields }: Production, depth: number): readonly Form[] {
  const { blocks } = statementsOf(grammar);
  let forms: readonly Form[] = [[]];
  for (const [at, symbol] of symbols.entries()) {
    const isBracketed = isOpener(grammar, symbols[at - 1]) && isCloser(grammar, symbols[at + 1]);
    if (grammar.shortest(symbol) === 0 && !blocks.has(symbol) && !isBracketed) continue;
    let tails = inlineForms(grammar, symbol, depth).map((form) => named(grammar, form, fields?.[at]));
    // Where indentation has no meaning, a block still gets lines of its own.
    if (blocks.has(symbol) && !blocks.has(rule) && symbols.length > 1 && !grammar.data.lexer.layout) {
      tails = tails
        .slice(0, 1)
        .map((form) => [{ symbol: BREAK }, { symbol: INDENT }, ...form, { symbol: BREAK }, { symbol: DEDENT }]);
    }
    if (tails.length > 0) forms = forms.flatMap((head) => tails.map((tail) => [...head, ...tail])).slice(0, MOST_FORMS);
  }
  return forms;
}

/** A field names a hole that stands alone in it. */
export function named(grammar: Grammar, form: Form, field: string | null | undefined): Form {
  const [{ symbol, label } = { symbol: BREAK }] = form;
  return field && form.length === 1 && label !== undefined
    ? [{ symbol, label: labelOf(grammar, symbol, field) }]
    : form;
}

/** How `symbol` is written as a part of something else: spelled out if there is little choice, or else as a hole. */
export const inlineForms = (grammar: Grammar, symbol: number, depth = 0): readonly Form[] =>
  inlineAtDepth(grammar, symbol * (DEEPEST + 1) + depth);

const inlineAtDepth: (grammar: Grammar, key: number) => readonly Form[] = perNumber((grammar, key) => {
  const [symbol, depth] = [Math.floor(key / (DEEPEST + 1)), key % (DEEPEST + 1)];
  const mark = layoutMark(grammar, symbol);
  if (mark !== undefined || literalOf(grammar, symbol) !== undefined) return [[{ symbol: mark ?? symbol }]];
  const rule = grammar.rule(symbol);
  const hole = [[{ symbol, label: labelOf(grammar, symbol) }]];
  if (!rule || rule.reads !== undefined) return hole;
  const { statements, blocks } = statementsOf(grammar);
  const isWritten = !rule.generated && !blocks.has(symbol);
  if (isWritten && (depth === DEEPEST || statements.has(symbol))) return hole;
  const simplest = simplestOf(grammar, symbol);
  const forms = simplest.flatMap((one) => formsOfProduction(grammar, one, depth + Number(isWritten)));
  if (!isWritten) return forms;
  const hasFixedPart = (form: Form): boolean => form.some((part) => isLiteral(part) || part.symbol === INDENT);
  // A hidden rule without a display name is the author's helper, whose name means nothing to a user.
  if (forms.length === 1 && !rule.display && simplest.every(({ type }) => !type)) return forms;
  if (!forms.every(hasFixedPart)) return hole;
  if (forms.length === 1) return forms;
  // `‹column name› = ‹value›` says more than a hole does. The rarer forms are there once it is cleared.
  const isOneAlternative = simplest.every(({ alternative }) => alternative === simplest[0].alternative);
  if (rule.display && isOneAlternative && forms.length > 0 && isHolePart(forms[0][0]) && forms[0].length === 3)
    return forms.slice(0, 1);
  // An operator is chosen with the form that it stands in. A constant is a value, and is chosen later.
  const isWord = ({ symbol, label }: Part): boolean =>
    !label && grammar.data.terminals[symbol]?.highlight !== "constant";
  if (forms.every((form) => form.every(isWord))) return forms.length <= MOST_FORMS / 2 ? forms : hole;
  const isRecursive = simplest.some(({ symbols }) => symbols.includes(symbol));
  return forms.length <= MOST_INLINE && !rule.display && !isRecursive ? forms : hole;
});

/** A form, and whether it makes a node of its own. */
export interface OwnForm {
  readonly form: Form;
  readonly isNode: boolean;
}

/** The forms of `symbol` itself, and not those of what can be the whole of it. */
export const ownForms: (grammar: Grammar, symbol: number) => readonly OwnForm[] = perNumber((grammar, symbol) => {
  if (literalOf(grammar, symbol) !== undefined) return [{ form: [{ symbol }], isNode: true }];
  return simplestOf(grammar, symbol)
    .filter((production) => unitOf(grammar, production) === undefined)
    .flatMap((one) => formsOfProduction(grammar, one, 0).map((form) => ({ form, isNode: one.type !== undefined })))
    .filter(({ form }) => form.some((part) => part.symbol >= 0));
});

// What edits cost: the caller's options, checked, as whole numbers for each terminal.
//
// Indenting a line anew adds, removes or moves layout tokens in pairs. So that a pair counts as one edit, a language
// with layout has its costs doubled, except those of its indent and dedent tokens.

import { type Grammar, NEWLINE } from "@regraft/core/language";
import { isWritable } from "../writing/spelling.ts";

/** The cost of each kind of token edit, as a whole number from 1 to 1000. */
export interface EditCosts {
  /** The cost of inserting a token. */
  readonly insert?: number;
  /** The cost of deleting a token. */
  readonly delete?: number;
  /** The cost of replacing a token with another. */
  readonly replace?: number;
}

/** The costs that `correct` uses. Insertion, deletion and replacement each cost 1 by default. */
export interface Costs extends EditCosts {
  /** The cost of swapping two adjacent tokens. If it is not set, a swap counts as two separate edits. */
  readonly swap?: number;
  /**
   * Overrides the costs for individual tokens, by name or spelling. Replacing one token with another costs the larger
   * of their two `replace` costs.
   */
  readonly tokens?: Readonly<Record<string, EditCosts>>;
}

/** Costs for each terminal, in units of `1 / scale`. Infinity rules an edit out. */
export interface Prices {
  readonly scale: number;
  readonly insert: readonly number[];
  readonly delete: readonly number[];
  readonly swap: number;
  /** Whether the token `old` can be moved to the place of `other`, and is then `terminal`. */
  fits(old: number, other: number, terminal: number): boolean;
  /** Replacing one token by another costs the larger of their two. */
  readonly replacements: readonly number[];
  replace(old: number, terminal: number): number;
}

const MAX_COST = 1000;

export function pricesOf({ data, tables }: Grammar, costs: Costs = {}): Prices {
  checkObject(costs, "costs");
  const { tokens = {}, swap, ...general } = costs;
  checkCost(swap, "costs.swap");
  checkCosts(general, "costs");
  checkObject(tokens, "costs.tokens");
  const own = new Map<number, EditCosts>();
  for (const [name, tokenCosts] of Object.entries(tokens)) {
    checkCosts(tokenCosts, `costs.tokens[${JSON.stringify(name)}]`);
    const named = [...data.terminals.entries()].filter(([, terminal]) =>
      terminal.caseless ? terminal.name.toLowerCase() === name.toLowerCase() : terminal.name === name,
    );
    if (named.length === 0) {
      throw new RangeError(`costs.tokens names ${JSON.stringify(name)}, which is no token of ${data.name}`);
    }
    for (const [terminal] of named) own.set(terminal, tokenCosts);
  }

  const { layout } = data.lexer;
  const scale = layout ? 2 : 1;
  const isHalf = (terminal: number): boolean => terminal === layout?.indent || terminal === layout?.dedent;
  const isLayout = (terminal: number): boolean =>
    isHalf(terminal) || terminal === layout?.newline || terminal === layout?.misaligned;
  const table = (edit: keyof EditCosts): number[] =>
    data.terminals.map(
      (_, terminal) => (own.get(terminal)?.[edit] ?? general[edit] ?? 1) * (isHalf(terminal) ? 1 : scale),
    );
  const replace = table("replace");
  // A new token takes over the gap of the one that it replaces. An inserted one does not start a line.
  const inPlaceOf = (old: number, terminal: number): number => tables.inGap(terminal, tables.gapOf(old));
  const isInsertable = (terminal: number): boolean =>
    isWritable(data, tables.plain[terminal]) && tables.gapOf(terminal) !== NEWLINE;
  return {
    scale,
    insert: table("insert").map((cost, terminal) => (isLayout(terminal) || isInsertable(terminal) ? cost : Infinity)),
    swap: (swap ?? Infinity) * scale,
    fits: (old, other, terminal) => !isLayout(old) && !isLayout(other) && terminal === inPlaceOf(other, old),
    delete: table("delete"),
    replacements: replace,
    replace(old, terminal) {
      if (old === terminal) return 0;
      // Retyping the tabs and spaces of a misaligned line can make it the start of a block.
      if (old === layout?.misaligned && terminal === layout.indent) return replace[old];
      const isWritten =
        terminal === inPlaceOf(old, terminal) &&
        !isLayout(old) &&
        !isLayout(terminal) &&
        isWritable(data, tables.plain[terminal]);
      return isWritten ? Math.max(replace[old], replace[terminal]) : Infinity;
    },
  };
}

export function checkObject(value: unknown, name: string): void {
  if (typeof value !== "object" || value === null || Array.isArray(value))
    throw new TypeError(`${name} must be an object`);
}

function checkCosts(costs: EditCosts, name: string): void {
  checkObject(costs, name);
  for (const [edit, cost] of Object.entries(costs)) {
    if (!["insert", "delete", "replace"].includes(edit)) {
      throw new RangeError(`${name}.${edit} is no kind of edit; there are insert, delete and replace`);
    }
    checkCost(cost, `${name}.${edit}`);
  }
}

function checkCost(cost: unknown, name: string): void {
  if (cost === undefined) return;
  if (typeof cost !== "number") throw new TypeError(`${name} must be a number`);
  if (!Number.isInteger(cost) || cost < 1 || cost > MAX_COST) {
    throw new RangeError(`${name} must be a whole number from 1 to ${MAX_COST}, not ${cost}`);
  }
}

// Turns a language's productions into a plain grammar of rules `A → B C` and `A → B`.
//
// Invariant: it has the parser's nonempty sentences and no others. `notBefore` is not context-free on its face, so a
// symbol is split by what it may start with and by the restrictions that the token after it triggers. Only the splits
// that some sentence can need are made: without restrictions, each symbol occurs once.

import { END, type LanguageData } from "@regraft/core/language";

export const NONE = -1;

/** What a terminal's symbol matches: its own token, or in a swap the one after it or the one before. */
export const WHOLE = 0;
export const FIRST_HALF = 1;
export const SECOND_HALF = 2;

export interface NormalRule {
  readonly head: number;
  readonly left: number;
  /** NONE in a unit rule. */
  readonly right: number;
}

export interface NormalForm {
  /** For each symbol, the language's terminal or rule that it stands for, or NONE. Symbol 0 is the start. */
  readonly origins: readonly number[];
  readonly rules: readonly NormalRule[];
  readonly acceptsEmpty: boolean;
  /** For each symbol, if the form has swaps. */
  readonly halves?: readonly number[];
}

/** A rule as `Yields` takes it. */
export function derivationOf({ head, left, right }: NormalRule): { rule: number; symbols: number[] } {
  return { rule: head, symbols: right === NONE ? [left] : [left, right] };
}

/** A rule before splitting. `left` is NONE if it is empty. Each bit of `restriction` is one `notBefore` list. */
interface ShortRule extends NormalRule {
  readonly restriction: bigint;
}

/** The texts of `symbol` that start with a class in `firsts`, and end in no rule with a `triggered` restriction. */
interface Split {
  readonly symbol: number;
  readonly firsts: bigint;
  readonly triggered: bigint;
}

export function normalForm(data: LanguageData): NormalForm {
  const [start] = data.productions[0].symbols;
  const { rules: short, origins, triggers } = shorten(data);
  // Terminals that trigger the same restrictions form a class.
  const classes = [...new Set(triggers)];
  const classBits = classes.map((_, index) => 1n << BigInt(index));
  const classOf = (terminal: number): bigint => classBits[classes.indexOf(triggers[terminal])];
  const rulesOf = origins.map((): ShortRule[] => []);
  for (const rule of short) rulesOf[rule.head].push(rule);

  const emptiness = new Map<bigint, bigint[]>();
  function isEmpty(symbol: number, triggered: bigint): boolean {
    const empty =
      emptiness.get(triggered) ??
      gather(short, new Array(origins.length).fill(0n), ({ left, right, restriction }, known) =>
        restriction & triggered ? 0n : (known[left] ?? 1n) & (known[right] ?? 1n),
      );
    emptiness.set(triggered, empty);
    return empty[symbol] === 1n;
  }
  const edge = (known: bigint[], outer: number, inner: number): bigint =>
    (known[outer] ?? 0n) | (outer === NONE || isEmpty(outer, 0n) ? (known[inner] ?? 0n) : 0n);
  const ownClasses = origins.map((_, symbol) => (symbol < triggers.length ? classOf(symbol) : 0n));
  const firstsOf = gather(short, ownClasses, ({ left, right }, known) => edge(known, left, right));
  const endingsOf = gather(short, new Array(origins.length).fill(0n), (rule, known) => {
    return rule.restriction | edge(known, rule.right, rule.left);
  });

  const splits: Split[] = [];
  const numbers = new Map<string, number>();
  function split(symbol: number, firsts: bigint, triggered: bigint): number {
    const relevant = { symbol, firsts: firsts & firstsOf[symbol], triggered: triggered & endingsOf[symbol] };
    const key = `${symbol} ${relevant.firsts} ${relevant.triggered}`;
    const number = numbers.get(key) ?? splits.push(relevant) - 1;
    numbers.set(key, number);
    return number;
  }

  const rules: NormalRule[] = [];
  split(start, firstsOf[start], triggers[END]);
  for (const [head, { symbol, firsts, triggered }] of splits.entries()) {
    const unit = (body: number, allowed: bigint): void => {
      if (allowed & firstsOf[body]) rules.push({ head, left: split(body, allowed, triggered), right: NONE });
    };
    for (const { left, right, restriction } of rulesOf[symbol]) {
      if (left === NONE || restriction & triggered) continue;
      if (right === NONE || isEmpty(right, triggered)) unit(left, firsts);
      if (right === NONE) continue;
      // The classes that `right` can start with, grouped by what they forbid `left` to end in.
      const boundaries = new Map<bigint, bigint>();
      for (const [index, bit] of classBits.entries()) {
        const forbidden = classes[index] & endingsOf[left];
        if (bit & firstsOf[right]) boundaries.set(forbidden, (boundaries.get(forbidden) ?? 0n) | bit);
      }
      let afterNothing = 0n;
      for (const [forbidden, group] of boundaries) {
        if (isEmpty(left, forbidden)) afterNothing |= group;
        if (!(firsts & firstsOf[left])) continue;
        rules.push({ head, left: split(left, firsts, forbidden), right: split(right, group, triggered) });
      }
      unit(right, firsts & afterNothing);
    }
  }
  return {
    origins: splits.map(({ symbol }) => origins[symbol]),
    rules,
    acceptsEmpty: isEmpty(start, triggers[END]),
  };
}

/** Cuts productions down to two symbols, sharing equal tails. `triggers` has the restrictions of each terminal. */
function shorten(data: LanguageData): { rules: ShortRule[]; origins: number[]; triggers: bigint[] } {
  const terminalCount = data.terminals.length;
  const origins = Array.from({ length: terminalCount + data.rules.length }, (_, symbol) => symbol);
  const triggers = data.terminals.map(() => 0n);
  const rules: ShortRule[] = [];
  const helpers = new Map<string, number>();
  function helper(left: number, right: number): number {
    const key = `${left} ${right}`;
    const known = helpers.get(key);
    if (known !== undefined) return known;
    const head = origins.push(NONE) - 1;
    helpers.set(key, head);
    rules.push({ head, left, right, restriction: 0n });
    return head;
  }
  const restrictions = new Map<string, bigint>([["", 0n]]);
  // Where a production has a terminal, any variant of it will do. Restrictions tell them apart.
  const anyVariant = new Map<number, number>();
  for (const [variant, { plain }] of data.terminals.entries()) {
    if (plain === undefined) continue;
    if (!anyVariant.has(plain)) anyVariant.set(plain, helper(plain, NONE));
    rules.push({ head: helper(plain, NONE), left: variant, right: NONE, restriction: 0n });
  }
  for (const { rule: head, symbols: written, notBefore = [] } of data.productions.slice(1)) {
    const symbols = written.map((symbol) => anyVariant.get(symbol) ?? symbol);
    const restriction = restrictions.get(notBefore.join()) ?? 1n << BigInt(restrictions.size);
    restrictions.set(notBefore.join(), restriction);
    for (const terminal of notBefore) triggers[terminal] |= restriction;

    let right = symbols.length > 1 ? symbols[symbols.length - 1] : NONE;
    for (let index = symbols.length - 2; index > 0; index--) right = helper(symbols[index], right);
    rules.push({ head, left: symbols[0] ?? NONE, right, restriction });
  }
  return { rules, origins, triggers };
}

/** Adds to each symbol's bits what its rules contribute, until nothing changes. */
function gather(
  rules: readonly ShortRule[],
  bits: bigint[],
  contribution: (rule: ShortRule, known: bigint[]) => bigint,
): bigint[] {
  for (let changed = true; changed; ) {
    changed = false;
    for (let index = rules.length - 1; index >= 0; index--) {
      const { head } = rules[index];
      const united = bits[head] | contribution(rules[index], bits);
      changed ||= united !== bits[head];
      bits[head] = united;
    }
  }
  return bits;
}

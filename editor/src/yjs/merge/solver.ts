// Searches for the text of one region: the first candidate that parses among the other regions and passes the gate.

import { cached } from "@regraft/core/document";
import { type Atom, type Combination, type Reading, readRegion, wordsIn } from "./atoms.ts";
import { combinations, isEmptyList, type Policy } from "./combine.ts";
import { Gate } from "./roles.ts";
import { type Candidate, candidates, type Shift, shiftsOf } from "./spacing.ts";
import type { Region, Side, Texts, Version } from "./versions.ts";

/** Texts that are parsed for one attempt at a region, and for all of a merge. What is left then becomes a conflict. */
const TRIALS_PER_ATTEMPT = 48;
const TRIALS_PER_MERGE = 1200;
/** A trial counts once more for each so many characters that it changes. */
const CHARACTERS_PER_TRIAL = 400;

const squeezed = (text: string): string => text.replace(/\s+/g, "");

/** The versions that a merge starts from, and what is left of its budget. */
export class Sources {
  private trials = TRIALS_PER_MERGE;
  private readonly readings = new Map<Region, Reading>();

  constructor(
    readonly base: Version,
    readonly sides: readonly (Side & { readonly version: Version })[],
  ) {}

  get isSpent(): boolean {
    return this.trials <= 0;
  }

  read(region: Region): Reading {
    return cached(this.readings, region, () => readRegion(region, this.base, this.sides));
  }

  try(context: Version, texts: Texts): Version {
    const version = context.with(texts);
    if (version !== context) for (const text of texts.values()) this.trials -= 1 + text.length / CHARACTERS_PER_TRIAL;
    return version;
  }
}

export class Solver {
  private readonly reading: Reading;
  private readonly gate: Gate;
  private readonly shifts: readonly (Shift | undefined)[];
  /** The errors that are not this region's doing. */
  private readonly background: number;

  constructor(
    private readonly sources: Sources,
    private readonly context: Version,
    private readonly region: Region,
  ) {
    this.reading = sources.read(region);
    this.gate = new Gate(this.reading, [sources.base, ...sources.sides.map(({ version }) => version)]);
    this.shifts = [undefined, ...shiftsOf(this.reading)];
    this.background = context.errors;
    for (const text of [region.base, ...region.writers.map((side) => region.texts[side])])
      if (this.background > 0 && !sources.isSpent) this.background = Math.min(this.background, this.parse(text).errors);
  }

  /** What keeps all the sides' edits. It is `region.plain` wherever that does. */
  merge(policy: Policy = "strict"): string | undefined {
    // An item added after one that is put in brackets stays outside them if it can.
    const added = this.reading.sides.flatMap((atoms) => atoms.find(({ isNew }) => isNew) ?? []);
    this.gate.isStrict =
      added.some(({ kind }) => kind === "separator") && added.some(({ text }) => /^[)\]}]$/.test(text));
    const outside = this.gate.isStrict ? this.fold(this.region.writers, policy) : undefined;
    this.gate.isStrict = outside !== undefined;
    const made = outside ?? this.fold(this.region.writers, policy) ?? this.foldDeletionsLast(policy);
    if (made && this.isAsGoodAsPlain(made)) return this.region.plain;
    const merged = made?.text;
    // Two sides may have had the same text from a third. A merge moves and drops words, but never doubles them.
    const letters = (text: string): number => text.replace(/[^\p{L}\p{N}]+/gu, "").length;
    const allowance = this.reading.base.concat(...this.reading.sides).filter(({ kind }) => kind === "literal");
    const most = letters(this.region.plain) + Math.max(0, ...allowance.map(({ text }) => text.length));
    return merged !== undefined && letters(merged) <= most ? merged : undefined;
  }

  /** One side's version, with those edits of the others that do not contradict it. */
  favour(side: number): string {
    const { writers, texts } = this.region;
    return this.fold([side, ...writers.filter((other) => other !== side)], "first")?.text ?? texts[side];
  }

  /** All the sides' edits, for a person who says that they go together. Never two values that have run into one. */
  keepBoth(): string | undefined {
    const joined = this.merge("both");
    if (joined !== undefined) return joined;
    const { region, reading } = this;
    const plain = this.parse(region.plain);
    const written = new Set(reading.sides.flat().map(({ text }) => text));
    // A string of several words can take an edit in each.
    const isWhole = wordsIn(plain.doc, plain.rangeOf(region)).every(({ text }) => written.has(text) || /\s/.test(text));
    return isWhole && this.isSound(plain) ? region.plain : undefined;
  }

  isPlainSound(): boolean {
    return this.isSound(this.parse(this.region.plain));
  }

  /** Yjs may have put several people's insertions in another order, which is no reason to move them. */
  private isAsGoodAsPlain({ atoms, text }: Candidate): boolean {
    const { region, sources, gate } = this;
    if (squeezed(text) === squeezed(region.plain) || squeezed(text).length !== squeezed(region.plain).length)
      return false;
    const plain = this.parse(region.plain);
    const range = plain.rangeOf(region);
    const unused = new Set(atoms);
    const ordered = wordsIn(plain.doc, range).flatMap((word) => {
      const { sides = [] } =
        region.insertions.find(
          ({ from, to }) => from < to && range.from + from < word.to && word.from < range.from + to,
        ) ?? {};
      const isTheirs = ({ isNew, places }: Atom): boolean =>
        isNew ? sides.some((side) => sources.sides[side].version === places[0]?.version) : sides.length === 0;
      const alike = [...unused].filter((atom) => atom.text === word.text);
      const atom = alike.find(isTheirs) ?? alike[0];
      return unused.delete(atom) ? [atom] : [];
    });
    return (
      unused.size === 0 && this.isSound(plain) && gate.spells(plain, ordered) && gate.keepsRoles(plain, ordered, [])
    );
  }

  private parse(text: string): Version {
    return this.sources.try(this.context, new Map([[this.region.index, text]]));
  }

  private isSound(version: Version): boolean {
    return version.errors <= this.background && !version.hasErrorIn(this.region);
  }

  /** Two people's neighbouring deletions, merged first, would look like one with a third's insertion inside it. */
  private foldDeletionsLast(policy: Policy): Candidate | undefined {
    const { writers } = this.region;
    const kept = (side: number): number => this.reading.sides[side].filter(({ isNew }) => !isNew).length;
    const order = writers.toSorted((a, b) => kept(b) - kept(a));
    return writers.length > 2 && order.join() !== writers.join() ? this.fold(order, policy) : undefined;
  }

  private fold(order: readonly number[], policy: Policy): Candidate | undefined {
    const { reading } = this;
    let atoms = reading.sides[order[0]];
    let connectives: readonly string[] = [];
    let made: Candidate | undefined;
    for (const side of order.slice(1)) {
      const ways = combinations(reading, atoms, reading.sides[side], policy).map((way) => ({
        ...way,
        connectives: [...connectives, ...way.connectives],
      }));
      const found = this.search(ways, made, side === order.at(-1) && policy !== "first");
      if (found) [made, connectives] = found;
      else if (policy !== "first") return undefined;
      atoms = made?.atoms ?? atoms;
    }
    if (made || this.shifts.length === 1) return made;
    return this.search([{ atoms, connectives }], undefined, false)?.[0];
  }

  private search(
    ways: readonly Combination[],
    earlier: Candidate | undefined,
    isLast: boolean,
  ): [Candidate, readonly string[]] | undefined {
    const tried = new Set<string>();
    for (const [candidate, connectives] of this.texts(ways, earlier, isLast)) {
      const { text, atoms } = candidate;
      if (tried.has(text)) continue;
      if (tried.size === TRIALS_PER_ATTEMPT || (this.sources.isSpent && text !== this.context.texts[this.region.index]))
        break;
      tried.add(text);
      const version = this.parse(text);
      if (
        this.isSound(version) &&
        this.gate.spells(version, atoms) &&
        this.gate.keepsRoles(version, atoms, connectives)
      )
        return [candidate, connectives];
    }
    return undefined;
  }

  private *texts(
    ways: readonly Combination[],
    earlier: Candidate | undefined,
    isLast: boolean,
  ): Generator<[Candidate, readonly string[]]> {
    const { plain, base, texts, writers } = this.region;
    const spelled = (atoms: readonly Atom[]): string => squeezed(atoms.map(({ text }) => text).join(""));
    const asTyped = isLast ? ways.find(({ atoms }) => spelled(atoms) === squeezed(plain)) : undefined;
    // The same indentation, added twice, would be too deep. Two new lines are one for each to write on.
    const [first] = writers.map((side) => texts[side]);
    const isRepeated =
      writers.every((side) => texts[side] === first) && first.split("\n").length <= base.split("\n").length;
    if (asTyped && (!isRepeated || isEmptyList(this.reading)))
      yield [{ atoms: asTyped.atoms, gaps: [], text: plain }, asTyped.connectives];
    // Each way gets its first chance before any has its joints varied twice over.
    const queues = this.shifts.flatMap((shift) =>
      ways.map(({ atoms, connectives }) => ({ connectives, rest: candidates(this.reading, atoms, shift, earlier) })),
    );
    for (const share of [
      Math.max(1, Math.min(6, Math.floor(TRIALS_PER_ATTEMPT / queues.length))),
      TRIALS_PER_ATTEMPT,
    ]) {
      for (const { connectives, rest } of queues) {
        for (let i = 0; i < share; i++) {
          const { done, value } = rest.next();
          if (done) break;
          yield [value, connectives];
        }
      }
    }
  }
}

// Merges several people's changes to one base, region by region. It knows nothing of Yjs.
//
// Invariant: a region is rewritten only if what Yjs made of it fails the gate, and only to a text that passes it. All the
// others are left alone or become conflicts. The result depends on the texts alone.

import type { Change } from "@regraft/core/api";
import type { Document } from "@regraft/core/document";
import { hasOnlyStubs } from "./combine.ts";
import { isSameItem, twinsIn, without } from "./keys.ts";
import { followMove, rivalPastes } from "./moves.ts";
import { changedUnderPrefix, expressionAt } from "./negations.ts";
import { Solver, Sources } from "./solver.ts";
import { shiftsOf } from "./spacing.ts";
import { type PlainChange, type Region, regionsOf, type Side, separatorsOf, type Texts, Version } from "./versions.ts";

/** Edits that do not go together as Yjs has merged them. */
export interface Clash {
  readonly sides: readonly number[];
  /** The clash's regions as they stand while nobody has chosen. If there are no `options`, this is the merge. */
  readonly texts: Texts;
  /** For a conflict, what each of `sides` wants in place of some of `texts`. */
  readonly options: readonly Texts[];
  readonly both?: Texts | undefined;
  /** What to show of each side, where that is less than its regions. */
  readonly excerpts?: readonly string[];
  readonly isMove?: boolean;
}

export interface Merge {
  readonly regions: readonly Region[];
  readonly clashes: readonly Clash[];
  /** The regions in which someone has yet to finish. Nothing is said about them. */
  readonly unfinished: ReadonlySet<Region>;
}

/** Rounds of the search for edits that break the text from afar, and the regions that it tries one at a time. */
const MAX_DISTANT_CLASHES = 4;
const MAX_SUSPECTS = 12;

const one = (region: Region, text: string): Texts => new Map([[region.index, text]]);
const joined = (...all: readonly Texts[]): Texts => new Map(all.flatMap((texts) => [...texts]));

/** A side that has more errors than the best version is unfinished where that version's text would take one away. */
function isUnfinished(sources: Sources, region: Region): boolean {
  const best = sources.sides.reduce(
    (least, { version }) => (version.errors < least.errors ? version : least),
    sources.base,
  );
  return region.writers.some((side) => {
    const { version } = sources.sides[side];
    if (version.hasErrorIn(region)) return true;
    if (version.errors <= best.errors) return false;
    return sources.isSpent || sources.try(version, one(region, best.texts[region.index])).errors < version.errors;
  });
}

class Merger {
  clashes: Clash[] = [];
  readonly unfinished: ReadonlySet<Region>;
  private readonly finished: readonly Region[];
  /** The result so far. A conflict stands as its first side wants it, and unfinished text as it was in the base. */
  private context: Version;
  /** Errors that are no merge's doing. */
  private readonly background: number;

  constructor(private readonly sources: Sources) {
    const { base, sides } = sources;
    this.unfinished = new Set(base.regions.filter((region) => isUnfinished(sources, region)));
    this.finished = base.regions.filter((region) => !this.unfinished.has(region));
    const undone = new Map([...this.unfinished].map(({ index, base }) => [index, base]));
    this.background = Math.max(...sides.map(({ version }) => version.with(undone).errors));
    this.context = base.with(
      new Map(this.finished.map(({ index, texts, writers }) => [index, texts[writers[0] ?? 0]])),
    );
  }

  run(): void {
    for (const region of this.finished) {
      const own = region.texts[region.writers[0] ?? 0];
      if (region.writers.length > 1) this.mergeRegion(region);
      // Whoever undoes an edit writes the base anew, beside what the other has put in its place.
      else if (own.length < region.plain.length)
        this.add({ sides: [...region.texts.keys()], texts: one(region, own), options: [] });
      else if (!this.clashAt(region)) this.followIndentation(region);
    }
    for (const region of this.finished)
      if (region.writers.length > 1 && !this.clashAt(region)) this.separateMoves(region);
    for (const region of this.finished) this.separateNegations(region);
    this.separateKeys();
    this.joinConflicts();
    for (let round = 0; round < MAX_DISTANT_CLASHES && this.findDistantClash(); round++);
  }

  private clashAt({ index }: Region): Clash | undefined {
    return this.clashes.find(({ texts }) => texts.has(index));
  }

  /** Clashes that share a region become one. */
  private add(clash: Clash): void {
    const met = this.clashes.filter(({ texts }) => [...clash.texts.keys()].some((index) => texts.has(index)));
    const all = [...met, clash];
    const conflicts = all.filter(({ options }) => options.length > 0);
    const sides = [...new Set((conflicts.length > 0 ? conflicts : all).flatMap(({ sides }) => sides))];
    const wishes = (side: number): Texts =>
      joined(...conflicts.map((one) => one.options[Math.max(0, one.sides.indexOf(side))]));
    const whole: Clash = {
      ...(conflicts.length > 1 ? {} : (conflicts[0] ?? clash)),
      sides,
      texts: joined(...all.map(({ texts }) => texts)),
      options: conflicts.length > 0 ? sides.map(wishes) : [],
    };
    this.clashes = [...this.clashes.filter((other) => !met.includes(other)), whole];
    this.context = this.context.with(joined(whole.texts, whole.options[0] ?? new Map()));
  }

  private mergeRegion(region: Region): void {
    const { sources, context } = this;
    const sides = region.writers;
    const solver = new Solver(sources, context, region);
    const merged =
      (this.isInStep(region) || hasOnlyStubs(sources.read(region))) && solver.isPlainSound()
        ? region.plain
        : solver.merge();
    if (merged === region.plain) this.context = context.with(one(region, merged));
    else if (merged !== undefined) this.add({ sides, texts: one(region, merged), options: [] });
    if (merged !== undefined) return;
    const moved = followMove(sources, context, region);
    if (moved) this.add({ sides, texts: moved, options: [], isMove: true });
    else {
      const options = sides.map((side) => one(region, solver.favour(side)));
      const both = solver.keepBoth();
      this.add({
        sides,
        texts: one(region, region.plain),
        options,
        both: both === undefined ? both : one(region, both),
      });
    }
  }

  /** Two lists of one statement can go in step, as columns and values do. Equal items in one then belong to different ones in the other. */
  private isInStep(region: Region): boolean {
    const { doc } = this.sources.base;
    const addsItems = (one: Region): boolean =>
      one.writers.length > 1 &&
      one.writers.every((side) =>
        this.sources.read(one).sides[side].some(({ isNew, kind }) => isNew && kind === "separator"),
      );
    const areEqual = ({ writers, texts }: Region): boolean =>
      writers.every((side) => texts[side] === texts[writers[0]]);
    const isBeside = (other: Region): boolean => {
      const between = doc.slice(Math.min(region.to, other.to), Math.max(region.from, other.from));
      return between.length < 80 && !/;|\n\s*\n/.test(between) && /[)\]}].*[([{]/s.test(between);
    };
    const neighbours = [-1, 1].flatMap((step) => this.sources.base.regions[region.index + step] ?? []);
    return (
      areEqual(region) &&
      addsItems(region) &&
      neighbours.some((other) => !areEqual(other) && addsItems(other) && isBeside(other))
    );
  }

  /** Two people who move the same code to different places would double it. */
  private separateMoves(region: Region): void {
    const pastes = rivalPastes(this.sources, this.context, region);
    if (pastes.length < 2) return;
    const texts = new Map(pastes.map(({ index }) => [index, this.context.texts[index]]));
    const options = pastes.map(
      (kept) => new Map(pastes.flatMap((other) => (other === kept ? [] : [[other.index, other.base] as const]))),
    );
    this.add({ sides: pastes.map(({ writers }) => writers[0]), texts, options, both: texts });
  }

  private separateNegations(region: Region): void {
    const { sources, context } = this;
    const regions = this.clashAt(region)?.options.length ? [] : changedUnderPrefix(sources, context, region);
    const sides = [...new Set(regions.flatMap(({ writers }) => writers))];
    if (sides.length < 2 || regions.some((other) => this.unfinished.has(other))) return;
    const textsOf = (textOf: (region: Region) => string): Texts =>
      new Map(regions.map((other) => [other.index, textOf(other)]));
    const options = sides.map((side) => textsOf(({ texts }) => texts[side]));
    const excerpts = sides.map((side) => expressionAt(sources.sides[side].version, regions));
    const both = textsOf(({ index }) => context.texts[index]);
    this.add({ sides, texts: textsOf(({ plain }) => plain), options, both, excerpts });
  }

  /** A line added at the end of a block meets no other edit, but may have to follow that block's new indentation. */
  private followIndentation(region: Region): void {
    const { sources, context } = this;
    const [side = 0] = region.writers;
    if (!context.doc.language.data.lexer.layout || !region.texts[side].includes("\n")) return;
    const reading = sources.read(region);
    const mover = shiftsOf(reading).find(({ version }) => version !== sources.sides[side].version);
    if (!mover || region.writers.length === 0) return;
    const merged = new Solver(sources, context, region).merge();
    const sides = [side, sources.sides.findIndex(({ version }) => version === mover.version)];
    if (merged !== undefined && merged !== region.plain) this.add({ sides, texts: one(region, merged), options: [] });
  }

  private separateKeys(): void {
    const { sources } = this;
    const done = new Set<Region>();
    while (!sources.isSpent) {
      const { context } = this;
      const open = this.finished.filter((region) => !done.has(region) && !this.clashAt(region)?.options.length);
      const [twins] = twinsIn(sources, context, open);
      if (!twins) return;
      const sides = twins.map(({ side }) => side);
      const texts = new Map(twins.map(({ region: { index } }) => [index, context.texts[index]]));
      const keep = (kept: number): Texts => without(sources, context, twins.toSpliced(kept, 1));
      if (twins.every((twin) => isSameItem(context.doc, twin, context.doc, twins[0]))) {
        this.add({ sides, texts: joined(texts, keep(0)), options: [] });
        if (this.context.texts.join() === context.texts.join()) for (const { region } of twins) done.add(region);
      } else {
        const excerpts = twins.map(({ from, to }) => context.doc.slice(from, to));
        this.add({ sides, texts, options: twins.map((_, kept) => keep(kept)), both: texts, excerpts });
      }
    }
  }

  /** Conflicts in one list item or line are one question, and so are those that cannot be answered each its own way. */
  private joinConflicts(): void {
    const { sources, background } = this;
    const { doc, regions } = sources.base;
    const first = ({ texts }: Clash): number => Math.min(...texts.keys());
    const conflicts = this.clashes.filter(({ options }) => options.length > 0).sort((a, b) => first(a) - first(b));
    const hangs = conflicts.map(
      ({ texts, options }) =>
        conflicts.length > 1 &&
        options.some(
          (option) => sources.isSpent || sources.try(this.context, joined(texts, option)).errors > background,
        ),
    );
    for (const [i, clash] of conflicts.entries()) {
      const partner = hangs[i] ? hangs.lastIndexOf(true, i - 1) : -1;
      const previous = regions[Math.max(...(conflicts[i - 1] ?? clash).texts.keys())];
      const gap = doc.slice(Math.min(previous.to, regions[first(clash)].from), regions[first(clash)].from);
      const isApart = ["\n", ...separatorsOf(doc.language)].some((mark) => (previous.base + gap).includes(mark));
      const other = isApart ? conflicts[partner] : conflicts[i - 1];
      if (i > 0 && other) this.add({ sides: [], texts: joined(other.texts, clash.texts), options: [] });
    }
  }

  /**
   * Some edits only work together, such as deleting `if a then` and its `end`. Where a choice of one side, or the merge
   * itself, leaves an error, the fewest regions that mend it join the conflict.
   */
  private findDistantClash(): boolean {
    const { sources, background } = this;
    const conflicts = this.clashes.filter(({ options }) => options.length > 0);
    const needs = sources.sides.map((_, side) => {
      const choices = conflicts.map(({ sides, texts, options }) =>
        joined(texts, options[Math.max(0, sides.indexOf(side))]),
      );
      const chosen = this.context.with(joined(...choices));
      return chosen.errors > background ? this.suspects(chosen, side) : undefined;
    });
    const indexes = needs.flatMap((texts) => [...(texts?.keys() ?? [])]);
    if (indexes.length === 0) return false;
    // An error under every choice belongs to none of the conflicts.
    const distance = ({ texts }: Clash): number =>
      Math.min(...[...texts.keys()].map((index) => Math.abs(index - indexes[0])));
    const host = needs.includes(undefined) ? conflicts.toSorted((a, b) => distance(a) - distance(b)).at(0) : undefined;
    const texts = new Map(indexes.map((index) => [index, this.context.texts[index]]));
    const options = needs.map((own) => own ?? new Map());
    this.add({ sides: [...needs.keys()], texts: joined(texts, host?.texts ?? new Map()), options });
    return true;
  }

  /** Regions that, as `side` has them, take an error out of `broken`. All of them together always do. */
  private suspects(broken: Version, side: number): Texts {
    const { sources } = this;
    const own = sources.sides[side].version;
    const places = broken.doc.diagnostics.map(({ from }) => from);
    const distance = (region: Region): number => {
      const { from, to } = broken.rangeOf(region);
      return Math.min(...places.map((at) => Math.max(0, from - at, at - to)));
    };
    const suspects = this.finished
      .filter(({ index }) => own.texts[index] !== broken.texts[index])
      .sort((a, b) => distance(a) - distance(b));
    const textsOf = (regions: readonly Region[]): Texts =>
      new Map(regions.map(({ index }) => [index, own.texts[index]]));
    const mends = (regions: readonly Region[]): boolean =>
      !sources.isSpent && sources.try(broken, textsOf(regions)).errors < broken.errors;
    const single = suspects.slice(0, MAX_SUSPECTS).find((region) => mends([region]));
    if (single) return textsOf([single]);
    let count = 2;
    while (count < suspects.length && !mends(suspects.slice(0, count))) count *= 2;
    let needed = suspects.slice(0, count);
    for (const region of needed.toReversed()) {
      const fewer = needed.filter((other) => other !== region);
      if (mends(fewer)) needed = fewer;
    }
    return textsOf(needed);
  }
}

/**
 * Someone who presses Backspace key by key stops early if the rest has just been deleted by another. Their side then
 * lacks a deletion that they saw, so it gets as much of the other's as makes it whole.
 */
function withSeenDeletions(base: Document, side: Side, others: readonly Change[]): Side {
  const errors = side.doc.diagnostics.length;
  if (errors <= base.diagnostics.length) return side;
  const { tokens } = base;
  let trials = MAX_SUSPECTS;
  for (const [i, change] of side.changes.entries()) {
    const other = others.find(({ from, to }) => change.from < change.to && from < change.from && change.from <= to);
    const limit = Math.max(other?.from ?? change.from, side.changes[i - 1]?.to ?? 0);
    for (let token = tokens.indexAfter(change.from); token >= 0 && tokens.from(token) >= limit && trials > 0; token--) {
      if (tokens.from(token) >= change.from) continue;
      trials--;
      const changes = side.changes.with(i, { ...change, from: tokens.from(token) });
      const doc = base.edit(changes);
      if (doc.diagnostics.length < errors) return { changes, doc };
    }
  }
  return side;
}

/** `changes` are each side's, and `plain` is what Yjs makes of them all. `base` must be valid, or freshly parsed. */
export function mergeSides(
  base: Document,
  changes: readonly (readonly Change[])[],
  plain: readonly PlainChange[],
): Merge {
  const sides = changes.map((own, i) =>
    withSeenDeletions(base, { changes: own, doc: base.edit(own) }, changes.toSpliced(i, 1).flat()),
  );
  const regions = regionsOf(base, sides, plain);
  const versionOf = (doc: Document, text: (region: Region) => string): Version =>
    new Version(regions, regions.map(text), doc);
  const sources = new Sources(
    versionOf(base, (region) => region.base),
    sides.map((side, i) => ({ ...side, version: versionOf(side.doc, ({ texts }) => texts[i]) })),
  );
  const merger = new Merger(sources);
  merger.run();
  return { regions, clashes: merger.clashes, unfinished: merger.unfinished };
}

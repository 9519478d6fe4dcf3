// Writes atoms as text. Neighbours that someone saw side by side keep their blanks. Where two meet for the first time, at
// a joint, a separator or a line break may have to come or go.

import { marginAt } from "../../syntax/tree.ts";
import type { Atom, Place, Reading } from "./atoms.ts";
import { separatorsOf, type Version } from "./versions.ts";

/** An atom and the blanks before it. */
interface Spaced {
  readonly atom: Atom;
  readonly gap: string;
}

export interface Candidate {
  readonly atoms: readonly Atom[];
  /** The blanks before each atom, and at the end. */
  readonly gaps: readonly string[];
  readonly text: string;
}

/** One side has changed the indentation of nearby lines from `from` to `to`. */
export interface Shift {
  readonly version: Version;
  readonly from: string;
  readonly to: string;
}

/** Joints of one region that are varied. */
const MAX_JOINTS = 4;

/** A change wins over what the base has. */
function changed<Value>(values: readonly Value[]): Value | undefined {
  return values.find((value) => value !== values[0]) ?? values[0];
}

function knownGap(previous: Atom, { places }: Atom): string | undefined {
  return changed(places.filter((place) => place.previous === previous).map(({ gap }) => gap));
}

function usualGap(previous: Atom, atom: Atom, next: Atom | undefined): string {
  const isAdded = ({ places, text }: Atom, spelling: string): boolean => places.length === 0 && text === spelling;
  if (isAdded(previous, "(") || isAdded(atom, ")") || (atom.places.length === 0 && atom.kind === "separator"))
    return "";
  // A conjunction stands where the keyword did that it replaces.
  const replaced = isAdded(atom, "(") ? undefined : next?.places[0]?.previous?.places[0]?.gap;
  if (atom.places.length === 0) return replaced || " ";
  const gap = changed(atom.places.map((place) => place.gap)) ?? "";
  return gap || (previous.places.length === 0 && previous.text !== "" && previous.text !== ")" ? " " : "");
}

export function shiftMargin(margin: string, { from, to }: Pick<Shift, "from" | "to">): string {
  if (to.length >= from.length) return to.slice(0, to.length - from.length) + margin;
  return margin.slice(from.length - to.length);
}

/** How the sides have indented the lines in and around the region anew. None in a language where that means nothing. */
export function shiftsOf({ region, base: atoms, end }: Reading): Shift[] {
  const [base, ...sides] = end.places.map(({ version }) => version);
  if (!base.doc.language.data.lexer.layout) return [];
  const shifts = sides.flatMap((version) => {
    const { from, to } = version.rangeOf(region);
    const marginsOf = (was: number, now: number): Shift => ({
      version,
      from: marginAt(base.doc, was),
      to: marginAt(version.doc, now),
    });
    const inside = atoms.flatMap(({ places: [was, ...others] }) => {
      const now = others.find((place) => place.version === version);
      return now && was.margin !== undefined ? [marginsOf(was.from, now.from)] : [];
    });
    return [marginsOf(region.from, from), ...inside, marginsOf(region.to, to)];
  });
  const distinct = new Map(
    shifts.map((shift) => [`${sides.indexOf(shift.version)} ${shift.to.length - shift.from.length}`, shift]),
  );
  return [...distinct.values()].filter(({ from, to }) => from.length !== to.length);
}

function marginOf({ places, isNew }: Atom, shift: Shift | undefined): string | undefined {
  const margin = changed(places.flatMap((place: Place) => place.margin ?? []));
  return margin !== undefined && isNew && shift && places[0].version !== shift.version
    ? shiftMargin(margin, shift)
    : margin;
}

function write(spaced: readonly Spaced[], isIndented: boolean, isAtTop: boolean, shift: Shift | undefined): Candidate {
  const parts = spaced.map(({ atom, gap }, i) => {
    const margin = isIndented && (gap.includes("\n") || (isAtTop && i === 0)) ? marginOf(atom, shift) : undefined;
    return (margin === undefined ? gap : gap.slice(0, gap.lastIndexOf("\n") + 1) + margin) + atom.text;
  });
  return {
    atoms: spaced.slice(0, -1).map(({ atom }) => atom),
    gaps: spaced.map(({ gap }) => gap),
    text: parts.join(""),
  };
}

/** The other ways to make the joint before `spaced[at]`. None changes an index below `at - 1`, but for comments. */
function variantsAt(spaced: readonly Spaced[], at: number, separators: readonly string[]): Spaced[][] {
  const [{ atom, gap }, before, after] = [spaced[at], spaced[at - 1], spaced[at + 1]];
  const withGap = (blanks: string): Spaced[] => spaced.with(at, { atom, gap: blanks });
  const variants: Spaced[][] = [];
  // A separator goes before the comment that ends a line.
  const last = spaced.findLastIndex((one, i) => i < at && one.atom.kind !== "prose");
  const isSeparated = spaced[last]?.atom.kind === "separator";
  if (isSeparated) variants.push(spaced.toSpliced(last, 1));
  if (atom.kind === "separator")
    variants.push(spaced.toSpliced(at, 2, after.gap.includes("\n") ? after : { ...after, gap }));
  const [place] = atom.places;
  if (place && !gap.includes("\n") && place.version.doc.language.data.lexer.layout)
    variants.push(withGap(`\n${marginAt(place.version.doc, place.from)}`));
  for (const text of isSeparated || atom.kind === "separator" ? [] : separators) {
    const separator: Atom = { text, kind: "separator", isNew: true, places: [] };
    variants.push(withGap(gap || (after ? " " : "")).toSpliced(last + 1, 0, { atom: separator, gap: "" }));
  }
  if (gap === "" && (before || after)) variants.push(withGap(" "));
  if (place && !gap.includes("\n") && !place.version.doc.language.data.lexer.layout)
    variants.push(withGap(`\n${marginAt(place.version.doc, place.from)}`));
  return variants;
}

/**
 * The texts for `atoms`: with their own blanks, then with one joint made otherwise, then with two. The joints that an
 * `earlier` merge of fewer sides has made stay as they are.
 */
export function* candidates(
  reading: Reading,
  atoms: readonly Atom[],
  shift?: Shift,
  earlier?: Candidate,
): Generator<Candidate> {
  const { language } = reading.end.places[0].version.doc;
  const all = [...atoms, reading.end];
  const madeAt = new Map((earlier ? [...earlier.atoms, reading.end] : []).map((atom, i) => [atom, i]));
  const joints: number[] = [];
  const spaced = all.map((atom, i): Spaced => {
    const previous = all[i - 1] ?? reading.start;
    const made = madeAt.get(atom) ?? -1;
    const isMade = made >= 0 && (earlier?.atoms[made - 1] ?? reading.start) === previous;
    const known = knownGap(previous, atom) ?? (isMade ? earlier?.gaps[made] : undefined);
    const isAdded = [previous, atom].some(({ places, text }) => places.length === 0 && text !== "");
    if (known === undefined && !isAdded) joints.push(i);
    return { atom, gap: known ?? usualGap(previous, atom, all[i + 1]) };
  });
  const written = (variant: readonly Spaced[]): Candidate =>
    write(variant, language.data.lexer.layout !== undefined, reading.region.from === 0, shift);
  const varied = joints.slice(0, MAX_JOINTS);
  const separators = separatorsOf(language);
  yield written(spaced);
  for (const at of varied) for (const variant of variantsAt(spaced, at, separators)) yield written(variant);
  for (const [i, later] of varied.entries()) {
    for (const variant of variantsAt(spaced, later, separators)) {
      for (const at of varied.slice(0, i).filter((at) => variant[at]?.atom === all[at]))
        for (const twice of variantsAt(variant, at, separators)) yield written(twice);
    }
  }
}

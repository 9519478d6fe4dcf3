// Takes an edit along when someone else has moved the code that it is in. In Yjs a move is a deletion and an insertion.

import { marginAt } from "../../syntax/tree.ts";
import { type Atom, indexOfRun, type Place, placeIn, withoutOuterSeparators } from "./atoms.ts";
import { editsOf } from "./combine.ts";
import type { Sources } from "./solver.ts";
import { shiftMargin } from "./spacing.ts";
import type { Region, Texts, Version } from "./versions.ts";

/** Fewer atoms can be equal by chance. */
const SHORTEST_MOVE = 3;

function extentIn(version: Version, atoms: readonly Atom[]): { from: number; to: number } {
  const [first, last] = [atoms[0], atoms[atoms.length - 1]].map((atom) => placeIn(atom, version) as Place);
  return { from: first.from, to: last.from + atoms[atoms.length - 1].text.length };
}

/** Where `mover` has written the atoms anew: in the region that they left, or in one that nobody else has changed. */
function pastesOf(
  sources: Sources,
  context: Version,
  source: Region,
  mover: number,
  moved: readonly Atom[],
): { region: Region; run: Atom[] }[] {
  return context.regions.flatMap((region) => {
    const isOwn = region === source || (region.writers.length === 1 && region.writers[0] === mover);
    if (!isOwn || !region.texts[mover].includes(moved[0].text)) return [];
    const atoms = sources.read(region).sides[mover];
    const at = indexOfRun(atoms, moved);
    const run = atoms.slice(at, at + moved.length);
    return at >= 0 && run.some(({ isNew }) => isNew) ? [{ region, run }] : [];
  });
}

/** The regions, one for each writer, that hold nothing new but the code which they all cut from `source`. */
export function rivalPastes(sources: Sources, context: Version, source: Region): Region[] {
  const { base, sides } = sources.read(source);
  const moved = withoutOuterSeparators(
    base.filter((atom) => source.writers.every((side) => !sides[side].includes(atom))),
  );
  if (moved.length < SHORTEST_MOVE) return [];
  return source.writers.flatMap((side) => {
    const isAll = (region: Region): boolean =>
      region !== source &&
      withoutOuterSeparators(sources.read(region).sides[side].filter(({ isNew }) => isNew)).length === moved.length;
    return pastesOf(sources, context, source, side, moved)
      .map(({ region }) => region)
      .filter(isAll)
      .slice(0, 1);
  });
}

function follow(sources: Sources, context: Version, source: Region, mover: number, editor: number): Texts | undefined {
  const { base, sides } = sources.read(source);
  const cut = editsOf(base, sides[mover]).filter(({ from, to }) => from < to);
  const edits = editsOf(base, sides[editor]);
  const deletion = cut.find(({ from, to }) => edits.every((edit) => from <= edit.from && edit.to <= to));
  if (!deletion) return undefined;
  const moved = withoutOuterSeparators(base.slice(deletion.from, deletion.to));
  const stayed = new Set([...base.slice(0, deletion.from), ...base.slice(deletion.to)]);
  const edited = withoutOuterSeparators(sides[editor].filter((atom) => !stayed.has(atom)));
  if (moved.length < SHORTEST_MOVE || edited.length === 0) return undefined;

  const pastes = pastesOf(sources, context, source, mover, moved);
  if (pastes.length !== 1) return undefined;

  const [{ region, run }] = pastes;
  const [theirs, ours] = [editor, mover].map((side) => sources.sides[side].version);
  const [from, to] = [extentIn(theirs, edited), extentIn(ours, run)];
  const shift = { from: marginAt(theirs.doc, from.from), to: marginAt(ours.doc, to.from) };
  // Only the blanks between atoms move, so a string that spans lines keeps its own.
  const text = edited.map((atom, i) => {
    const { gap, margin } = placeIn(atom, theirs) as Place;
    const isShifted =
      margin !== undefined &&
      (atom.kind !== "prose" || theirs.doc.nodeAt((placeIn(atom, theirs) as Place).from - 1).kind !== "token");
    return (
      (i === 0 ? "" : isShifted ? gap.slice(0, gap.length - margin.length) + shiftMargin(margin, shift) : gap) +
      atom.text
    );
  });
  const range = ours.rangeOf(region);
  const pasted = ours.doc.slice(range.from, to.from) + text.join("") + ours.doc.slice(to.to, range.to);
  const texts = new Map([[source.index, source.texts[mover]]]).set(region.index, pasted);
  // Another edit may have followed to the same place.
  if (region !== source && context.texts[region.index] !== region.texts[mover]) return undefined;
  const before = sources.try(context, new Map([[source.index, source.texts[mover]]]));
  return sources.try(before, texts).errors <= before.errors ? texts : undefined;
}

/** The texts for the region and for the place that its code went to, if it is a move against an edit. */
export function followMove(sources: Sources, context: Version, region: Region): Texts | undefined {
  if (region.writers.length !== 2 || sources.isSpent) return undefined;
  const [a, b] = region.writers;
  return follow(sources, context, region, a, b) ?? follow(sources, context, region, b, a);
}

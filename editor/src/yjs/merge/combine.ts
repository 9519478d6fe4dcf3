// Lists the ways to put two sides' atoms together in one region. It knows spellings only: the gate judges each way.

import type { NodeView } from "@regraft/core/document";
import { conventionsOf } from "@regraft/core/language";
import { writtenRange } from "../../syntax/tree.ts";
import {
  type Atom,
  areSpelledAlike,
  type Combination,
  indexOfRun,
  isAlike,
  type Reading,
  withoutOuterSeparators,
} from "./atoms.ts";
import { areRivalConditions, conjoined, conjunctionsOf, fieldAfter } from "./conditions.ts";
import { areEqual } from "./roles.ts";

/**
 * What to do where both changed the same atoms differently. "strict" gives up, "first" keeps the first side's, and "both"
 * keeps one after the other.
 */
export type Policy = "strict" | "first" | "both";

/** A side's `atoms` in place of the base's `from..to`, which count atoms. */
interface Edit {
  readonly from: number;
  readonly to: number;
  readonly atoms: readonly Atom[];
}

/** Edits of both sides that overlap, or one that overlaps none. */
interface Overlap {
  readonly from: number;
  to: number;
  readonly edits: [Edit[], Edit[]];
}

/** Keywords and punctuation that two insertions can share at their start, such as ORDER BY. */
const LONGEST_HEAD = 3;
const MAX_COMBINATIONS = 16;

const just = (atoms: readonly Atom[]): Combination => ({ atoms, connectives: [] });
const startsLine = (atom: Atom | undefined): boolean => atom?.places[0]?.margin !== undefined;

export function editsOf(base: readonly Atom[], side: readonly Atom[]): Edit[] {
  const indexes = new Map(base.map((atom, index) => [atom, index]));
  const edits: Edit[] = [];
  let [from, first] = [0, 0];
  for (let i = 0; i <= side.length; i++) {
    const to = i === side.length ? base.length : indexes.get(side[i]);
    if (to === undefined) continue;
    if (from < to || first < i) edits.push({ from, to, atoms: side.slice(first, i) });
    [from, first] = [to + 1, i + 1];
  }
  return edits;
}

function overlapsOf(sides: readonly Edit[][]): Overlap[] {
  const sorted = sides
    .flatMap((edits, side) => edits.map((edit) => ({ edit, side })))
    .sort((a, b) => a.edit.from - b.edit.from || a.edit.to - b.edit.to);
  const overlaps: Overlap[] = [];
  for (const { edit, side } of sorted) {
    const last = overlaps.at(-1);
    if (!last || (edit.from >= last.to && edit.to > last.from))
      overlaps.push({ from: edit.from, to: edit.to, edits: [[], []] });
    const overlap = overlaps[overlaps.length - 1];
    overlap.to = Math.max(overlap.to, edit.to);
    overlap.edits[side].push(edit);
  }
  return overlaps;
}

function applied(base: readonly Atom[], from: number, to: number, edits: readonly Edit[]): Atom[] {
  const parts = edits.map((edit, i) => [...base.slice(edits[i - 1]?.to ?? from, edit.from), ...edit.atoms]);
  return [...parts.flat(), ...base.slice(edits.at(-1)?.to ?? from, to)];
}

/** Splits new atoms into the largest whole nodes that they make up, such as list items or statements. */
function itemsOf(atoms: readonly Atom[]): Atom[][] {
  const items: Atom[][] = [];
  for (let i = 0; i < atoms.length; ) {
    const item = [atoms[i++]];
    const [place] = item[0].places;
    if (!place || item[0].kind === "separator" || item[0].kind === "prose") continue;
    const { doc } = place.version;
    const endOf = (atom: Atom | undefined): number =>
      atom?.places[0]?.version === place.version ? atom.places[0].from + atom.text.length : Number.POSITIVE_INFINITY;
    const limit = endOf(atoms.findLast((atom) => endOf(atom) < Number.POSITIVE_INFINITY));
    let end = 0;
    for (let node: NodeView | null = doc.nodeAt(place.from); node?.parent; node = node.parent) {
      const { from, to } = writtenRange(doc, node);
      if (from < place.from || to > limit) break;
      // A block may consist of nothing but these statements.
      if (
        end > 0 &&
        node.childAfter(end) &&
        !node.children.some(({ kind }) => kind === "token") &&
        startsLine(atoms.find((atom) => endOf(atom) > end))
      )
        break;
      end = to;
    }
    while (endOf(atoms[i]) <= end) item.push(atoms[i++]);
    items.push(item);
  }
  return items;
}

/**
 * The second side's edits without the items that the first has added too. Two runs of statements may each need one that
 * they share, such as `i++`, so those count once only if they are all that one side wrote.
 */
function withoutRepeats({ end }: Reading, first: readonly Edit[], second: readonly Edit[]): Edit[] {
  const { separators } = conventionsOf(end.places[0].version.doc.language);
  const theirs = first.flatMap(({ atoms }) => itemsOf(atoms));
  const edits = second.map((edit) => {
    const items = edit.from === edit.to && !isStub(edit.atoms) ? itemsOf(edit.atoms) : [];
    const repeats = items.filter(
      (item) => item.some(({ kind }) => kind === "value") && theirs.some((one) => areEqual(one, item)),
    );
    const isList = edit.atoms.some(
      (atom) => separators.includes(atom.text) && !items.some((item) => item.includes(atom)),
    );
    if (!isList && repeats.length < Math.min(items.length, theirs.length)) return edit;
    const dropped = new Set(repeats.flat());
    for (const item of repeats) {
      const around = [edit.atoms.indexOf(item[0]) - 1, edit.atoms.indexOf(item[item.length - 1]) + 1].map(
        (at) => edit.atoms[at],
      );
      const separator = around.find((atom) => atom?.kind === "separator" && !dropped.has(atom));
      if (separator) dropped.add(separator);
    }
    return { ...edit, atoms: edit.atoms.filter((atom) => !dropped.has(atom)) };
  });
  return edits.filter(({ from, to, atoms }) => from < to || atoms.length > 0);
}

/** A new line of one word or one comment. Two that are equal are more likely the starts of two lines than one edit. */
function isStub(atoms: readonly Atom[]): boolean {
  const isComment = atoms.every((atom, i) => atom.kind === "prose" && (i === 0 || !startsLine(atom)));
  return (
    startsLine(atoms[0]) &&
    atoms[0].isNew &&
    (isComment || (atoms.length === 1 && /^[\p{L}_]/u.test(atoms[0].text) && atoms[0].kind === "value"))
  );
}

/** Whether each side has only begun a line of its own here. */
export function hasOnlyStubs({ base, sides, region }: Reading): boolean {
  const breaks = (text: string): number => text.split("\n").length;
  return region.writers.every((side) => {
    const edits = editsOf(base, sides[side]);
    const isLine = breaks(region.texts[side]) > breaks(region.base);
    return isLine && edits.every(({ from, to, atoms }) => from === to && isStub(atoms));
  });
}

/** Whether `whole` is `part` and further items. */
function includes(whole: readonly Atom[], part: readonly Atom[]): boolean {
  const core = withoutOuterSeparators(part);
  const at = core.length > 0 && !isStub(core) ? indexOfRun(whole, core) : -1;
  const isBreak = (i: number): boolean =>
    i === 0 ||
    i === whole.length ||
    startsLine(whole[i]) ||
    [whole[i - 1], whole[i]].some(({ kind }) => kind === "separator");
  return at >= 0 && isBreak(at) && isBreak(at + core.length) && areEqual(whole.slice(at, at + core.length), core);
}

function isSameLiteral(a: Atom | undefined, b: Atom | undefined): boolean {
  return a?.kind === "literal" && b?.kind === "literal" && a.text.toLowerCase() === b.text.toLowerCase();
}

/** `[1]` and `[2]` give `[1 2]`, which a separator then mends. */
function fused(first: readonly Atom[], second: readonly Atom[]): Combination[] {
  const areLists =
    first.length > 2 &&
    second.length > 2 &&
    isSameLiteral(first[0], second[0]) &&
    isSameLiteral(first.at(-1), second.at(-1));
  return areLists && !/\p{L}/u.test(first[0].text) ? [just([...first.slice(0, -1), ...second.slice(1)])] : [];
}

/** Two insertions at one place: in turn, in the other order, or as one clause. */
function joined(first: readonly Atom[], second: readonly Atom[]): Combination[] {
  const ways = [just([...first, ...second]), just([...second, ...first])];
  // A comment stays at the end of its line.
  if (first.every(({ kind }) => kind === "prose") && !startsLine(first[0])) {
    const end = [...second, undefined].findIndex((atom) => !atom || startsLine(atom));
    ways.unshift(just(second.toSpliced(end, 0, ...first)));
  }
  for (let length = 1; length <= LONGEST_HEAD && isSameLiteral(first[length - 1], second[length - 1]); length++) {
    if (first.length === length || second.length === length) break;
    // Two lists or two blocks become one, but the values of two `return`s do not.
    if (startsLine(first[length]) || !fieldAfter(first[length - 1]))
      ways.push(just([...first, ...second.slice(length)]));
    if (!isSameLiteral(first[length], second[length]) || /^\W|^not$/i.test(first[length].text))
      ways.push(...conjoined(first.slice(0, length), first.slice(length), second.slice(length)));
  }
  return [...ways, ...fused(first, second)];
}

/** Whether the region is the inside of an empty pair of brackets. Equal items are both kept there. */
export function isEmptyList({ base, end, region }: Reading): boolean {
  const { doc } = end.places[0].version;
  const around =
    doc.slice(Math.max(0, region.from - 1), region.from) + doc.slice(region.to, Math.min(doc.length, region.to + 1));
  return base.length === 0 && ["()", "[]", "{}"].includes(around);
}

/** Whether `atoms`, in place of the base's at `index`, look like an item of a list or like a statement. */
function isItem({ base, end, region }: Reading, index: number, atoms: readonly Atom[]): boolean {
  const before =
    index > 0 ? base[index - 1].text : end.places[0].version.doc.slice(Math.max(0, region.from - 1), region.from);
  return /^[([{]$/.test(before) || base[index - 1]?.kind === "separator" || (atoms.length > 1 && startsLine(atoms[0]));
}

function waysFor(reading: Reading, { from, to, edits }: Overlap, policy: Policy): Combination[] {
  const { base } = reading;
  const [first, second] = edits.map((own) => applied(base, from, to, own));
  if (edits[0].length === 0 || edits[1].length === 0) return [just(edits[0].length > 0 ? first : second)];
  const ways = agreedWays(reading, base.slice(from, to), first, second, edits.flat());
  if (policy === "strict") return areRivalConditions(first, second, ways) ? [] : ways;
  if (policy === "both") {
    const areNew = [first, second].every(
      (atoms) => atoms.length > 0 && atoms.every(({ isNew, kind }) => isNew && kind !== "prose"),
    );
    return areNew && isItem(reading, from, first) ? [...ways, ...joined(first, second)] : ways;
  }
  // The lines that someone wrote after a contested value are not contested.
  const rest = startsLine(base[from]) ? -1 : second.findIndex((atom, i) => i > 0 && startsLine(atom));
  const withRest =
    rest > 0 && from < to && second.slice(rest).every(({ isNew }) => isNew)
      ? [just([...first, ...second.slice(rest)])]
      : [];
  // Nor are the clauses before a contested one.
  const clause = from === to ? second.findIndex((atom) => isSameLiteral(atom, first[0])) : -1;
  return [...withRest, ...(clause > 0 ? [just([...second.slice(0, clause), ...first])] : []), just(first)];
}

function agreedWays(
  reading: Reading,
  old: readonly Atom[],
  first: Atom[],
  second: Atom[],
  edits: readonly Edit[],
): Combination[] {
  if (areSpelledAlike(first, second)) {
    if (!areEqual(first, second)) return [];
    return [
      ...(isEmptyList(reading) || (old.length === 0 && isStub(second)) ? [just([...first, ...second])] : []),
      just(first),
    ];
  }
  if (edits.every(({ atoms }) => atoms.length === 0)) {
    // Each has deleted one half of `a AND b`, in order to keep the other.
    const shared = old.filter((atom) => !first.includes(atom) && !second.includes(atom));
    const areHalves = first.length > 0 && second.length > 0 && shared.every(({ kind }) => kind === "literal");
    return areHalves ? [] : [just(first.filter((atom) => second.includes(atom)))];
  }
  const replacesAll = [first, second].every((atoms) => atoms.every(({ isNew }) => isNew));
  if (replacesAll && includes(first, second)) return [just(first)];
  if (replacesAll && includes(second, first)) return [just(second)];
  if (old.length === 0) return joined(first, second);
  // A keyword alone, such as `null` or `pass`, only holds the place of a list or a block.
  if (old.length > 1 || old[0].kind !== "literal" || first.length < 2 || second.length < 2) return [];
  const { version, from } = old[0].places[0];
  const isStatement = startsLine(old[0]) && version.doc.nodeAt(from).parent?.text === old[0].text;
  // What starts with a keyword may end the block, as `return` does. A tuple is one value, not a list that grows.
  if (isStatement) return [first, second].some(([{ kind }]) => kind === "literal") ? [] : [just([...first, ...second])];
  return first[0].text === "(" ? [] : fused(first, second);
}

/** One deletes `WHERE a` while the other adds `AND b` to it, which gives `WHERE b`. */
function inheritedClause(
  { base, end }: Reading,
  deletions: readonly Edit[],
  insertions: readonly Edit[],
): Combination[] {
  if (deletions.length !== 1 || insertions.length !== 1) return [];
  const [[deletion], [{ from, to, atoms }]] = [deletions, insertions];
  const word = atoms[0]?.text.toLowerCase();
  const fits =
    deletion.atoms.length === 0 && deletion.to === from && from === to && base[deletion.from].kind === "literal";
  if (!fits || !conjunctionsOf(end.places[0].version.doc).includes(word)) return [];
  return [{ atoms: [...base.slice(0, deletion.from + 1), ...atoms.slice(1), ...base.slice(to)], connectives: [word] }];
}

/** The likeliest come first. None if the sides contradict each other. */
export function combinations(
  reading: Reading,
  first: readonly Atom[],
  second: readonly Atom[],
  policy: Policy,
): Combination[] {
  const { base } = reading;
  if (!isEmptyList(reading) && areEqual(first, second)) return [just(first)];
  const [ours, all] = [editsOf(base, first), editsOf(base, second)];
  const isTaken = (edit: Edit): boolean =>
    ours.some(
      ({ from, to, atoms }) =>
        from === edit.from &&
        to === edit.to &&
        (includes(atoms, edit.atoms) ||
          includes(edit.atoms, atoms) ||
          (atoms.length === edit.atoms.length && atoms.every((atom, i) => isAlike(atom, edit.atoms[i])))),
    );
  const others = all.filter((edit) => !isTaken(edit));
  const theirs = policy === "strict" ? [...all.filter(isTaken), ...withoutRepeats(reading, ours, others)] : all;
  let found = [just([])];
  let done = 0;
  for (const overlap of overlapsOf([ours, theirs])) {
    const kept = base.slice(done, overlap.from);
    const ways = waysFor(reading, overlap, policy);
    found = found
      .flatMap(({ atoms, connectives }) =>
        ways.map((way) => ({
          atoms: [...atoms, ...kept, ...way.atoms],
          connectives: [...connectives, ...way.connectives],
        })),
      )
      .slice(0, MAX_COMBINATIONS);
    done = overlap.to;
  }
  const ended = found.map((way) => ({ ...way, atoms: [...way.atoms, ...base.slice(done)] }));
  return policy === "first"
    ? ended
    : [...ended, ...inheritedClause(reading, ours, theirs), ...inheritedClause(reading, theirs, ours)];
}

// Judges whether a merged text still says what each author wrote.
//
// A token's role is the keyword or mark that governs it, and the field that it fills there: in `if a then b() end`, `a`
// is the condition of `if`. A merge must give each token the role that it had for its author, unless someone else gave
// its neighbours a new one, as by wrapping their block. So `LIMIT 5, 9` is no merge of two limits, and a line that was
// added to a deleted `if` does not move out of it.

import { cached, type NodeView } from "@regraft/core/document";
import { isLiteral, writtenBefore } from "../../syntax/tree.ts";
import { type Atom, areSpelledAlike, type Place, type Reading, wordsIn } from "./atoms.ts";
import { isWritten, separatorsOf, type Version } from "./versions.ts";

interface Role {
  /** Names the governing token alike in all versions: by its offset in the base, or by its region and spelling. */
  readonly governor: string;
  readonly spelling: string;
  /** Where that token is in this version, or -1 at the top. */
  readonly offset: number;
  /** The governor and the field. */
  readonly slot: string;
  /** Where the part of the governor's node starts that the token is in. */
  readonly start: number;
  /** The types of the nodes in between. */
  readonly path: string;
}

/** A node's governing token is among its first children, or it has none. */
const MAX_LEADING_CHILDREN = 8;
/** How far up from a region's borders the roles are compared. */
const MAX_LEVELS = 12;

const known = new WeakMap<Version, Map<number, Role>>();

function governingToken({ doc: { language } }: Version, node: NodeView): NodeView | null {
  let child = node.edgeChild(1);
  for (let i = 0; child && i < MAX_LEADING_CHILDREN; i++, child = child.sibling(1))
    if (isLiteral(language, child) && !separatorsOf(language).includes(child.type)) return child;
  return null;
}

function findRole(version: Version, offset: number): Role {
  let path = "";
  for (let node = version.doc.nodeAt(offset); node.parent; node = node.parent) {
    const token = governingToken(version, node.parent);
    if (token && token.from !== offset) {
      const origin = version.originOf(token.from);
      const governor = typeof origin === "number" ? `${origin}` : `${origin.index} ${token.type}`;
      return {
        governor,
        spelling: token.type,
        offset: token.from,
        start: node.from,
        slot: `${governor} ${node.fieldName}`,
        path,
      };
    }
    path += ` ${node.parent.type}`;
  }
  return { governor: "", spelling: "", offset: -1, start: 0, slot: "", path };
}

function roleAt({ version, from }: Pick<Place, "version" | "from">): Role {
  const roles = cached(known, version, () => new Map<number, Role>());
  return cached(roles, from, () => findRole(version, from));
}

function isSame(a: Role, b: Role): boolean {
  return a.slot === b.slot && a.path === b.path;
}

function hasRole({ kind }: Atom): boolean {
  return kind === "literal" || kind === "value";
}

/** Whether two people's runs of atoms are one edit. The same statement in two different blocks is not. */
export function areEqual(a: readonly Atom[], b: readonly Atom[]): boolean {
  const governor = ({ places }: Atom): string => roleAt(places[0]).governor;
  const agrees = (atom: Atom, i: number): boolean =>
    atom === b[i] || !hasRole(atom) || atom.places.length === 0 || governor(atom) === governor(b[i]);
  return areSpelledAlike(a, b) && a.every(agrees);
}

/** The two tokens around the region and the tokens that govern them, as atoms that all versions have. */
function surroundings({ region }: Reading, versions: readonly Version[]): Atom[] {
  const [base] = versions;
  const { doc } = base;
  const after = doc.tokens.indexAfter(region.to);
  const borders = [writtenBefore(doc, doc.tokens.indexAfter(region.from)), after];
  const offsets = new Set<number>();
  for (const border of borders.filter((index) => index >= 0 && isWritten(doc, index))) {
    let from = doc.tokens.from(border);
    for (let level = 0; from >= 0 && level < MAX_LEVELS; level++, from = roleAt({ version: base, from }).offset)
      if (typeof base.originOf(from) === "number") offsets.add(from);
  }
  return Array.from(offsets, (offset) => ({
    text: "",
    kind: "literal",
    isNew: false,
    places: versions.map((version) => ({
      version,
      from: version.offsetOf(offset),
      previous: null,
      gap: "",
      margin: undefined,
    })),
  }));
}

/** Judges the candidates for one region. */
export class Gate {
  /** While set, new tokens may not go along with their neighbours. */
  isStrict = false;
  private readonly around: readonly Atom[];
  private moves: Map<string, Map<Version, Set<string>>> | undefined;

  /** `versions` are the base and the sides. */
  constructor(
    private readonly reading: Reading,
    versions: readonly Version[],
  ) {
    this.around = surroundings(reading, versions);
  }

  /** Whether a side other than `author` has moved tokens from one slot of the base to the other slot. */
  private wasMoved(from: string, to: string, author: Version): boolean {
    if (!this.moves) {
      this.moves = new Map();
      for (const { places } of [...this.around, ...this.reading.base.filter(hasRole)]) {
        const was = roleAt(places[0]);
        const moves = this.moves.get(was.slot) ?? new Map<Version, Set<string>>();
        this.moves.set(was.slot, moves);
        for (const place of places.filter((one) => !isSame(was, roleAt(one))))
          moves.set(place.version, (moves.get(place.version) ?? new Set()).add(roleAt(place).slot));
      }
    }
    return [...(this.moves.get(from) ?? [])].some(([version, slots]) => version !== author && slots.has(to));
  }

  /** Whether the region reads as `atoms` in `merged`: no two have run together, and none has become a comment. */
  spells(merged: Version, atoms: readonly Atom[]): boolean {
    const { doc } = merged;
    const range = merged.rangeOf(this.reading.region);
    const splitsToken = (offset: number): boolean => {
      const index = doc.tokens.indexAfter(offset);
      return isWritten(doc, index) && doc.tokens.from(index) < offset;
    };
    const isFollowed = range.to === doc.length || doc.tokens.from(doc.tokens.indexAfter(range.to)) === range.to;
    return isFollowed && !splitsToken(range.from) && areSpelledAlike(wordsIn(doc, range), atoms);
  }

  /** `connectives` are the spellings that the merge has added or dropped. They govern nothing. */
  keepsRoles(merged: Version, atoms: readonly Atom[], connectives: readonly string[]): boolean {
    const words = wordsIn(merged.doc, merged.rangeOf(this.reading.region));
    // Where each atom is now. Two governors that are spelled alike, such as two `def`, can be told apart by that.
    const offsets = new Map<Version, Map<number, number>>();
    for (const [i, { places }] of atoms.entries())
      for (const { version, from } of places)
        offsets.set(version, (offsets.get(version) ?? new Map()).set(from, words[i].from));
    const keeps = (atom: Atom, from: number): boolean =>
      this.keepsRole(atom, { version: merged, from }, connectives, offsets);
    return (
      this.around.every((atom) => keeps(atom, merged.offsetOf(atom.places[0].from))) &&
      atoms.every((atom, i) => !hasRole(atom) || atom.places.length === 0 || keeps(atom, words[i].from))
    );
  }

  private keepsRole(
    { places, isNew }: Atom,
    now: Pick<Place, "version" | "from">,
    connectives: readonly string[],
    offsets: ReadonlyMap<Version, ReadonlyMap<number, number>>,
  ): boolean {
    const changed = isNew ? [] : places.filter((place) => !isSame(roleAt(place), roleAt(places[0])));
    const author = changed[0] ?? places[0];
    const [wanted, actual] = [roleAt(author), roleAt(now)];
    // Two people who each put it under something else, as in `a + 1` and `a * 2`, have to say which comes first.
    if (changed.some((place) => roleAt(place).governor !== wanted.governor)) return false;
    // What continued one item of a list must not continue the next, which someone else has added.
    const origin = author.version.originOf(wanted.start);
    const start =
      typeof origin === "number" ? now.version.offsetOf(origin) : offsets.get(author.version)?.get(wanted.start);
    if (
      isNew &&
      start !== undefined &&
      wanted.start < author.from &&
      wanted.slot === actual.slot &&
      start < actual.start
    )
      return false;
    const isUnder = (place: Place): boolean =>
      (offsets.get(place.version)?.get(roleAt(place).offset) ?? actual.offset) === actual.offset;
    if (
      changed.length > 1
        ? wanted.governor === actual.governor && changed.some(isUnder)
        : isSame(wanted, actual) && isUnder(author)
    )
      return true;
    if (!(isNew && this.isStrict) && this.wasMoved(wanted.slot, actual.slot, author.version)) return true;
    const isConnective = ({ spelling }: Role): boolean => connectives.includes(spelling.toLowerCase());
    const beyond = (role: Role, version: Version): string => {
      let outer = role;
      while (isConnective(outer)) outer = roleAt({ version, from: outer.offset });
      return outer.slot;
    };
    return (
      (isConnective(wanted) || isConnective(actual)) && beyond(wanted, author.version) === beyond(actual, now.version)
    );
  }
}

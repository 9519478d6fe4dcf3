// Finds the places where people edited without seeing each other, and what each of them had before their eyes.
//
// Invariant: text that is in no meeting is never looked at, so it is never touched. A meeting is only a suspicion: the
// merge decides whether anything clashes there.

import type { SyntaxDocument } from "@regraft/core/api";
import { documentOf } from "@regraft/core/document";
import { keyedItemsIn } from "../merge/keys.ts";
import { isInWord } from "../text-changes.ts";
import type { Burst } from "./ledger.ts";
import { areAdjacent, follows, type Hunk, hasSeen, type Weave } from "./weave.ts";

/** For each hunk, those that it is concurrent with. */
export type Rivals = ReadonlyMap<Hunk, readonly Hunk[]>;

/** One line of work in a meeting. */
export interface Party {
  /** The last to work on it. */
  readonly author: number;
  /** All the hunks of its version. */
  readonly hunks: ReadonlySet<Hunk>;
}

/** Hunks are near each other if at most so much text lies between them. */
const NEAR = { characters: 240, lines: 3 };

function between(doc: SyntaxDocument, a: Hunk, b: Hunk): string | undefined {
  const [from, to] = [Math.min(a.to, b.to), Math.max(a.from, b.from)];
  return to - from > NEAR.characters ? undefined : from < to ? doc.slice(from, to) : "";
}

function areNear(doc: SyntaxDocument, a: Hunk, b: Hunk): boolean {
  const text = between(doc, a, b);
  return text !== undefined && text.split("\n").length <= NEAR.lines + 1;
}

/** Whether no word lies between them. */
function touch(doc: SyntaxDocument, a: Hunk, b: Hunk): boolean {
  const text = between(doc, a, b);
  return text !== undefined && !/[\p{L}\p{N}]/u.test(text);
}

function groupBy<Key>(hunks: Iterable<Hunk>, keyOf: (hunk: Hunk) => Key): Map<Key, Hunk[]> {
  const groups = new Map<Key, Hunk[]>();
  for (const hunk of hunks) if (groups.get(keyOf(hunk))?.push(hunk) === undefined) groups.set(keyOf(hunk), [hunk]);
  return groups;
}

const byTime = ({ burst: a }: Hunk, { burst: b }: Hunk): number =>
  a.depth - b.depth || a.client - b.client || a.serial - b.serial;

/** Settlements are nobody's rivals: they follow from people's edits. */
export function rivalsIn({ hunks }: Weave): Rivals {
  const rivals = new Map<Hunk, Hunk[]>();
  const add = (hunk: Hunk, rival: Hunk): unknown => rivals.get(hunk)?.push(rival) ?? rivals.set(hunk, [rival]);
  const bursts = [
    ...groupBy(hunks.filter(({ burst }) => !burst.settlement).sort(byTime), ({ burst }) => burst).values(),
  ];
  for (const [i, earlier] of bursts.entries()) {
    const clock = earlier.reduce((most, hunk) => Math.max(most, hunk.clock), 0);
    const whole = { ...earlier[0], clock, serial: earlier.reduce((most, hunk) => Math.max(most, hunk.serial), 0) };
    // Whoever has seen it all in one burst has in their next too.
    const informed = new Set([whole.author]);
    for (let j = i + 1; j < bursts.length; j++) {
      const [first] = bursts[j];
      if (informed.has(first.author)) continue;
      if (!first.met && hasSeen(first.burst, whole)) informed.add(first.author);
      else {
        for (const a of earlier) {
          for (const b of bursts[j]) {
            const isKnown = (!a.met && !b.met) || areAdjacent(a, b);
            if (!isKnown || follows(a, b) || follows(b, a)) continue;
            add(a, b);
            add(b, a);
          }
        }
      }
    }
  }
  return rivals;
}

/**
 * Two people replace one value, but only one is on record as deleting it: the other found it gone already, or keeps no
 * record. That deletion is both's, or else the second would seem to have made `3045` of `30`.
 */
function shareDeletions(weave: Weave, hunk: Hunk, rivals: readonly Hunk[]): void {
  const adjacent = rivals.filter((rival) => areAdjacent(hunk, rival));
  if (
    adjacent.length === 0 ||
    !/^[\p{L}\p{N}_"'[{]/u.test(weave.document.slice(hunk.from, Math.min(hunk.to, hunk.from + 2)))
  )
    return;
  for (const rival of adjacent) {
    const isReplacement = adjacent.some(({ burst, from, to }) => burst === rival.burst && from < to);
    const hadArrived = rival.serial < (hunk.burst.seen.get(rival.burst.client)?.serial ?? 0);
    if (isReplacement && (hadArrived || hunk.met || hunk.author < 0)) weave.shareDeletion(rival, hunk);
  }
}

/**
 * The meetings, oldest first, each with its hunks from oldest to newest. Rivals meet if they are near each other, if they
 * write the same key, or if one lies between two edits of the other's author, which may open and close a block.
 */
export function meetingsIn(weave: Weave, rivals: Rivals): Hunk[][] {
  const doc = documentOf(weave.document);
  const leaders = new Map<Hunk, Hunk>();
  const leaderOf = (hunk: Hunk): Hunk => {
    let leader = hunk;
    for (let next = leaders.get(leader); next && next !== leader; next = leaders.get(leader)) leader = next;
    leaders.set(hunk, leader);
    return leader;
  };
  const link = (a: Hunk, b: Hunk): unknown => leaders.set(leaderOf(a), leaderOf(b));
  const keys = new Map(
    [...rivals.keys()].map((hunk) => [hunk, new Set(keyedItemsIn(doc, hunk).map(({ key, list }) => `${list} ${key}`))]),
  );
  const shareKey = (a: Hunk, b: Hunk): boolean => [...(keys.get(a) ?? [])].some((key) => keys.get(b)?.has(key));
  for (const [hunk, all] of rivals) {
    for (const own of groupBy(all, ({ author }) => author).values()) {
      let [before, after]: (Hunk | undefined)[] = [];
      for (const rival of own) {
        if (areNear(doc, hunk, rival) || (keys.get(rival)?.size && shareKey(hunk, rival))) link(hunk, rival);
        if (rival.to <= hunk.from && rival.to >= (before?.to ?? 0)) before = rival;
        else if (rival.from >= hunk.to && rival.from <= (after?.from ?? doc.length)) after = rival;
      }
      if (before && after) for (const rival of [before, after]) link(hunk, rival);
    }
  }
  const meetings = [...groupBy(weave.hunks.filter((hunk) => leaders.has(hunk)).sort(byTime), leaderOf).values()];
  for (const hunk of meetings.flat()) shareDeletions(weave, hunk, rivals.get(hunk) ?? []);
  return meetings;
}

/** What the members' authors went on to type at the same places, or took back. Whoever edits the others' text ends that. */
export function sequelsOf({ hunks, document }: Weave, members: readonly Hunk[]): Hunk[] {
  const authors = groupBy(members, ({ author }) => author);
  const taken = new Set(members);
  const settlements = hunks.filter(({ burst }) => burst.settlement);
  const sequels: Hunk[] = [];
  const resumed = new Set<Hunk>();
  for (const hunk of hunks
    .filter((one) => authors.has(one.author) && !taken.has(one) && !one.burst.settlement)
    .sort(byTime)) {
    const own = authors.get(hunk.author) ?? [];
    // A merge may have come between a burst and the one that it resumes.
    const continues = (earlier: Hunk): boolean =>
      areAdjacent(earlier, hunk) || (!!hunk.burst.isResumed && areNear(document, earlier, hunk));
    if (!own.some((earlier) => earlier.burst.serial < hunk.burst.serial && continues(earlier))) continue;
    const isForeign = ({ client, settlement }: Burst): boolean => client !== hunk.author || settlement !== undefined;
    // A merge made during a pause may have taken two half-typed lines for one edit. Typing on shows that they were not.
    const isResumed =
      hunk.burst.isResumed ||
      sequels.some((earlier) => earlier.author === hunk.author && areAdjacent(earlier, hunk) && resumed.has(earlier));
    const ends = (one: Hunk): boolean =>
      !(isResumed && one.burst.settlement?.how === "merged") &&
      hasSeen(hunk.burst, one) &&
      own.some((earlier) => !hasSeen(earlier.burst, one) && touch(document, one, earlier));
    if ([...hunk.builtOn].some(isForeign) || (!hunk.burst.isUndo && settlements.some(ends))) continue;
    if (isResumed) resumed.add(hunk);
    own.push(hunk);
    sequels.push(hunk);
  }
  // An undo is one step, wherever its parts are.
  const undos = new Set(sequels.flatMap(({ burst }) => (burst.isUndo ? [burst] : [])));
  return [...new Set([...sequels, ...hunks.filter((hunk) => undos.has(hunk.burst) && !taken.has(hunk))])].sort(byTime);
}

/** Someone who carries on another's work, as after a reload, is on the same side. */
function linesOf(members: readonly Hunk[], rivals: Rivals): Hunk[][] {
  const lines: Hunk[][] = [];
  for (const own of groupBy(members, ({ author }) => author).values()) {
    const knows = (hunk: Hunk): boolean => !own[0].met && hasSeen(own[0].burst, hunk);
    const earlier = lines.find((line) => line.every((hunk) => knows(hunk) && !rivals.get(hunk)?.some(knows)));
    if (earlier) earlier.push(...own);
    else lines.push(own);
  }
  return lines;
}

/** The others' hunks that a line has edited, and what belongs with them. */
function foundationsOf(
  { hunks, document }: Weave,
  line: readonly Hunk[],
  members: ReadonlySet<Hunk>,
  has: ReadonlySet<Hunk>,
): Set<Hunk> {
  const found = new Set<Hunk>();
  const missing = hunks.filter((hunk) => !has.has(hunk));
  for (const hunk of line.filter(({ builtOn }) => builtOn.size > 0)) {
    const used = new Set(missing.filter((other) => hunk.builtOn.has(other.burst) && areAdjacent(hunk, other)));
    for (const one of used) {
      found.add(one);
      for (const other of missing) {
        const belongs = (other.burst === one.burst && members.has(other)) || touch(document, one, other);
        if (belongs && follows(hunk, other)) used.add(other);
      }
    }
  }
  return found;
}

/**
 * Each side's version: its own hunks and what they rest on. The base is what all sides have. It also gets the edits of
 * bystanders that some side had seen, unless they answer the meeting. `members` are from oldest to newest.
 */
export function partiesOf(weave: Weave, rivals: Rivals, members: readonly Hunk[]): Party[] {
  const inside = new Set(members);
  const lines = linesOf(members, rivals);
  const lineOf = new Map(lines.flatMap((line) => line.map(({ author }) => [author, line])));
  const outside = weave.hunks.filter((hunk) => !inside.has(hunk));
  const common = outside.filter((hunk) => {
    const seers = lines.filter(([first]) => follows(first, hunk) && first.burst !== hunk.burst).length;
    if (seers === lines.length || seers === 0) return seers > 0;
    const isAnswer = (member: Hunk): boolean => follows(hunk, member) && touch(weave.document, hunk, member);
    return !lineOf.has(hunk.author) && !hunk.burst.settlement && !members.some(isAnswer);
  });
  return lines.map((line) => {
    const last = line[line.length - 1];
    const isOwn = (hunk: Hunk): boolean =>
      lineOf.get(hunk.author) === line &&
      !hunk.burst.settlement &&
      (follows(last, hunk) || !!rivals.get(hunk)?.some((rival) => inside.has(rival)));
    const hunks = new Set([...line, ...common, ...outside.filter(isOwn)]);
    for (const hunk of foundationsOf(weave, line, inside, hunks)) hunks.add(hunk);
    return { author: last.author, hunks };
  });
}

/** The newest additions that are tried as the end of an unfinished side. */
const MAX_ENDINGS = 4;

/**
 * Ways to read later typing, whoever did it, as the missing end of a side. One author leaves `retry 5` without its `;`,
 * the other writes `retry 7;`, and then adds the `;` after `retry 75`. That `;` finishes the first author's version.
 * Typing that deletes some of the meeting's text, or makes one of its words longer, is an edit of the clash instead.
 */
export function* finishedParties(
  { hunks, document }: Weave,
  members: readonly Hunk[],
  parties: readonly Party[],
): Generator<Party[]> {
  const bursts = new Set(members.map(({ burst }) => burst));
  const endings = hunks
    .filter(({ burst, from, to }) => from < to && !burst.settlement && !bursts.has(burst))
    .filter(
      ({ builtOn, from, to }) =>
        ![...builtOn].some((one) => bursts.has(one)) && !isInWord(document, from) && !isInWord(document, to),
    )
    .filter((hunk) => members.some((member) => member.author !== hunk.author && follows(hunk, member)))
    .sort(byTime);
  const near = endings.filter((hunk) => members.some((member) => areNear(document, hunk, member)));
  const far = endings.filter((hunk) => !near.includes(hunk)).slice(-MAX_ENDINGS);
  const singles = [...near.slice(0, MAX_ENDINGS), ...far].map((hunk) => [hunk]);
  for (const ending of near.length > 1 ? [near, ...singles] : singles) {
    for (const heirs of [...parties.map((party) => [party]), parties]) {
      yield parties.map((party) => {
        const own = [...party.hunks].filter((hunk) => !ending.includes(hunk));
        return { ...party, hunks: new Set(heirs.includes(party) ? [...own, ...ending] : own) };
      });
    }
  }
}

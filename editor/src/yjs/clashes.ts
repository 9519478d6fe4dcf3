// Merges each meeting, and says what it would take to bring the present text to each result.
//
// Invariant: a result depends on people's edits alone, never on what earlier merges wrote. So replicas that merged on
// different parts of the updates, or made opposite choices, come to want the same text once they have the same updates.

import type { Change, Range, SyntaxDocument } from "@regraft/core/api";
import { applyChanges, type Document, documentOf, parse } from "@regraft/core/document";
import type * as Y from "yjs";
import { mapThrough } from "../session/changes.ts";
import type { Burst, Ledger, Settlement } from "./history/ledger.ts";
import {
  finishedParties,
  meetingsIn,
  type Party,
  partiesOf,
  type Rivals,
  rivalsIn,
  sequelsOf,
} from "./history/meetings.ts";
import { isCancelled, withRedosCancelled } from "./history/undos.ts";
import { areAdjacent, type Hunk, hasSeen, type View, Weave } from "./history/weave.ts";
import { type Clash, type Merge, mergeSides } from "./merge/merge.ts";
import type { Region, Texts } from "./merge/versions.ts";
import { digest } from "./shared-edit.ts";
import { smallChanges } from "./text-changes.ts";

/** A text that a clash can be given, and the edits of the present text that give it. */
export interface Outcome {
  readonly name: string;
  readonly edits: readonly Change[];
}

/** A clash in the present text. */
export interface Case extends Range {
  readonly id: string;
  readonly base: string;
  /** `outcome` is set in a conflict. A negative author is unknown. */
  readonly sides: readonly { readonly author: number; readonly text: string; readonly outcome?: Outcome }[];
  /** What keeps all the edits. In a conflict, only a person may choose it. */
  readonly merged: Outcome | undefined;
  /** What Yjs made of it. */
  readonly plain: Outcome;
  readonly isMove: boolean;
  /** Whether an author has undone or redone their part of it. */
  readonly followsUndo: boolean;
  /** False if some side's view is a guess, or if a person has undone the merge. */
  readonly isSure: boolean;
  /** The last word on it, and who had it. */
  readonly settled: Burst | undefined;
}

export interface Findings {
  /** In text order. */
  readonly cases: readonly Case[];
  /** Typing anywhere else, by someone who has seen everything, changes nothing but offsets. */
  readonly watched: readonly Range[];
  /** Whether some side is unfinished. An edit that fixes an error may finish it from any distance. */
  readonly isWaiting: boolean;
  /** The bursts without which a clash that is still open would be forgotten. */
  readonly needed: ReadonlySet<Burst>;
  /** Where each merge has written, by the id of its clash. */
  readonly merges: ReadonlyMap<string, Range & { readonly settlement: Settlement }>;
}

const EVERYTHING: View = () => true;

/** Changes that touch become one. */
function coalesced(parts: readonly Change[]): Change[] {
  const changes: Change[] = [];
  for (const { from, to, insert } of parts) {
    const last = changes.at(-1)?.to === from ? changes.pop() : undefined;
    changes.push({ from: last?.from ?? from, to, insert: (last?.insert ?? "") + insert });
  }
  return changes;
}

function widened(changes: readonly Change[], { from, to }: Range): Range {
  return { from: mapThrough(changes, from, -1), to: mapThrough(changes, to, 1) };
}

function extentOf(ranges: readonly Range[]): Range {
  return { from: Math.min(...ranges.map(({ from }) => from)), to: Math.max(...ranges.map(({ to }) => to)) };
}

/** If it gives `wanted`. Of two equal edits one then goes whole, and no cursor or undo step is left with half of each. */
function removalOfOneSide({ plain, insertions, writers }: Region, wanted: string): Change[] | undefined {
  const removals = writers.map((side) =>
    coalesced(
      insertions
        .filter(({ from, to, sides }) => from < to && sides.includes(side))
        .map(({ from, to }) => ({ from, to, insert: "" })),
    ),
  );
  return removals.findLast((changes) => applyChanges(plain, changes) === wanted);
}

export function isOpen({ settled, sides }: Case): boolean {
  return !settled || (settled.settlement?.how === "undone" && sides[0]?.outcome !== undefined);
}

/** One meeting and its merge, laid over the present text. */
class Overlay {
  /** From the base to the sides' edits and the settlements' together, and from that to the present text. */
  private readonly toMerged: Change[];
  private readonly toPresent: Change[];
  private readonly base: View;
  private readonly merged: View;
  private readonly settlements: Hunk[];

  constructor(
    private readonly weave: Weave,
    private readonly rivals: Rivals,
    private readonly members: readonly Hunk[],
    private readonly parties: readonly Party[],
    private readonly merge: Merge,
    private readonly settled: ReadonlyMap<string, Burst>,
  ) {
    const isTyped: View = (hunk) => parties.some(({ hunks }) => hunks.has(hunk));
    const merged: View = (hunk) => hunk.burst.settlement !== undefined || isTyped(hunk);
    this.settlements = weave.hunks.filter((hunk) => hunk.burst.settlement && !isTyped(hunk));
    this.base = baseOf(parties);
    this.toMerged = coalesced(weave.changes(this.base, merged));
    this.toPresent = coalesced(weave.changes(merged, EVERYTHING));
    this.merged = merged;
  }

  placeOf(region: Region): Range {
    return widened(this.toPresent, widened(this.toMerged, region));
  }

  /** Whether a side is unfinished at a place where the present text has no error. */
  isFinishedSince(): boolean {
    const { diagnostics } = this.weave.document;
    return [...this.merge.unfinished].some((region) => {
      const place = this.placeOf(region);
      return !diagnostics.some((error) => areAdjacent(error, place));
    });
  }

  /** The clashes, and the regions where an earlier merge has written although they no longer clash. */
  cases(): Case[] {
    const { regions, clashes, unfinished } = this.merge;
    const isQuiet = (region: Region): boolean =>
      !unfinished.has(region) && !clashes.some(({ texts }) => texts.has(region.index));
    const stale = regions.filter(
      (region) => this.settlements.length > 0 && isQuiet(region) && this.within(this.settlements, [region]).length > 0,
    );
    const retractions = stale.map(
      ({ index, plain }): Clash => ({ sides: [], texts: new Map([[index, plain]]), options: [] }),
    );
    return [...clashes, ...retractions].flatMap((clash) => this.caseOf(clash) ?? []);
  }

  within(hunks: readonly Hunk[], regions: readonly Region[]): Hunk[] {
    const places = regions.map((region) => this.placeOf(region));
    return hunks.filter((hunk) => places.some((place) => areAdjacent(place, hunk)));
  }

  /** What the sides have changed in the region, in the offsets of the merged text. */
  private coreOf({ from, to }: Region): Range {
    const changes = this.toMerged.filter((change) => from <= change.from && change.to <= to);
    return widened(this.toMerged, changes.length > 0 ? extentOf(changes) : { from, to });
  }

  private caseOf(clash: Clash): Case | undefined {
    const { toPresent, parties } = this;
    const regions = this.merge.regions.filter(({ index }) => clash.texts.has(index));
    const members = this.within(this.members, regions);
    const isContested = regions.some(({ writers }) => writers.length > 1);
    const hasRival = (hunk: Hunk): boolean =>
      this.rivals.get(hunk)?.some((rival) => !isContested || members.includes(rival)) ?? false;
    if (clash.sides.length > 0 && !members.some(hasRival)) return undefined;
    // Whoever has edited the clash itself, having seen it, has taken it over.
    const cores = regions.map((region) => this.coreOf(region));
    if (cores.some((core) => toPresent.some(({ from, to }) => from < core.to && core.from < to))) return undefined;

    const wrote = (side: number): string[] => regions.map(({ texts }) => texts[side]);
    const id = digest([
      this.weave.idBefore(this.base, regions[0].from),
      members.length > 0 && Math.min(...members.map(({ burst }) => burst.depth)),
      clash.sides.length > 0 ? clash.sides.map(wrote).sort() : [...clash.texts.values()],
    ]);
    const settled = this.settled.get(id);
    const isInformed = ({ burst }: Hunk): boolean => members.every((member) => hasSeen(burst, member));
    const settlements = this.within(this.settlements, regions);
    const isRedone = settlements.some(({ burst }) => isCancelled(burst));
    if (!settled && !isRedone && settlements.some(isInformed)) return undefined;

    const outcomeOf = (texts: Texts): Outcome =>
      this.outcomeOf(regions, (region) => texts.get(region.index) ?? clash.texts.get(region.index) ?? region.plain);
    const isConflict = clash.options.length > 0;
    const merged = isConflict ? clash.both && outcomeOf(clash.both) : outcomeOf(clash.texts);
    const { document } = this.weave;
    const errorsAfter = ({ edits }: Outcome): number => document.edit(edits).diagnostics.length;
    const isEdited = regions.some((region) =>
      toPresent.some((change) => areAdjacent(change, widened(this.toMerged, region))),
    );
    if (!isConflict && merged && isEdited && errorsAfter(merged) > document.diagnostics.length) return undefined;
    // An undone merge is offered again if no error shows that the text, such as `55`, is nobody's.
    const isReopened =
      settled?.settlement?.how === "undone" &&
      !isConflict &&
      !!merged?.edits.length &&
      errorsAfter(merged) >= document.diagnostics.length;
    if (!isConflict && !settled && merged?.edits.length === 0) return undefined;
    const shown = (texts: readonly string[]): string =>
      texts.flatMap((text) => text.replace(/^[\s,;]+|[\s,;]+$/g, "") || []).join(" … ");
    return {
      ...extentOf(
        cores.map(({ from, to }) => ({
          from: mapThrough(toPresent, from, from < to ? 1 : -1),
          to: mapThrough(toPresent, to, -1),
        })),
      ),
      id,
      base: clash.excerpts ? "" : shown(regions.map(({ base }) => base)),
      sides: clash.sides.map((side, i) => ({
        author: parties[side].author,
        text: clash.excerpts?.[i] ?? shown(wrote(side)),
        ...(isConflict && { outcome: outcomeOf(clash.options[i]) }),
      })),
      merged,
      plain: this.outcomeOf(regions, ({ plain }) => plain),
      isMove: clash.isMove ?? false,
      followsUndo: isRedone || members.some(({ burst }) => burst.isUndo),
      isSure: !isReopened && members.every(({ author, met }) => author >= 0 && !met),
      settled: isReopened ? undefined : settled,
    };
  }

  private outcomeOf(regions: readonly Region[], textOf: (region: Region) => string): Outcome {
    const edits = regions.flatMap((region) => {
      const range = widened(this.toMerged, region);
      const { from: start } = this.coreOf(region);
      const [now, wanted] = [this.weave.slice(this.merged, range), textOf(region)];
      const changes =
        (now === region.plain ? removalOfOneSide(region, wanted) : undefined) ?? smallChanges(now, wanted);
      return changes.map(({ from, to, insert }) => {
        // What was typed at either end since stays outside.
        const first = mapThrough(this.toPresent, range.from + from, from < to || range.from + from <= start ? 1 : -1);
        return { from: first, to: Math.max(first, mapThrough(this.toPresent, range.from + to, -1)), insert };
      });
    });
    return { name: digest(regions.map((region) => textOf(region).trim())), edits: coalesced(edits) };
  }
}

function baseOf(parties: readonly Party[]): View {
  const common = new Set([...parties[0].hunks].filter((hunk) => parties.every(({ hunks }) => hunks.has(hunk))));
  return (hunk) => common.has(hunk);
}

/** Finds a text's clashes. A meeting is merged again only when one of its versions changes. */
export class ClashFinder {
  private merges = new Map<string, Merge>();

  constructor(
    private readonly text: Y.Text,
    private readonly ledger: Ledger,
  ) {}

  /** Undefined while the ledger tells of updates that have not arrived. */
  find(document: SyntaxDocument): Findings | undefined {
    const { ledger } = this;
    const bursts = withRedosCancelled(ledger.bursts());
    const hasArrived = (client: number, clock: number, serial = 0): boolean => {
      const progress = ledger.progressOf(client);
      return clock <= progress.clock && serial <= progress.serial;
    };
    const latest = ledger.authors().flatMap((client) => ledger.burstsOf(client).at(-1) ?? []);
    if (
      !latest.every(
        ({ client, from, seen }) =>
          hasArrived(client, from) && [...seen].every(([other, { clock, serial }]) => hasArrived(other, clock, serial)),
      )
    )
      return undefined;
    const weave = new Weave(this.text, document, bursts);
    if (!weave.isComplete) return undefined;

    const settled = new Map(
      bursts.flatMap((burst) => burst.settlement?.clashes.map((id) => [id, burst] as const) ?? []),
    );
    const [earlier, rivals] = [this.merges, rivalsIn(weave)];
    this.merges = new Map();
    const [cases, watched, needed, done]: [Case[], Range[], Set<Burst>, Set<Hunk>] = [[], [], new Set(), new Set()];
    let isWaiting = false;
    for (const meeting of meetingsIn(weave, rivals)) {
      if (meeting.every((hunk) => done.has(hunk))) continue;
      const attempt = (members: readonly Hunk[]) => {
        const parties = partiesOf(weave, rivals, members);
        return { members, parties, merge: this.merge(weave, parties, earlier) };
      };
      let { members, parties, merge } = attempt(meeting);
      const isClean = merge.clashes.length === 0 && merge.unfinished.size === 0;
      if (isClean && !weave.hunks.some(({ burst }) => burst.settlement)) continue;
      const sequels = sequelsOf(weave, meeting);
      if (sequels.length > 0 && (!isClean || sequels.some(({ burst }) => burst.isUndo || burst.isResumed))) {
        const longer = attempt([...meeting, ...sequels]);
        // A conflict stays on offer while one of its authors is in the middle of a further line.
        const isAsked = merge.clashes.some(({ options }) => options.length > 0);
        if (!isAsked || longer.merge.unfinished.size <= merge.unfinished.size) ({ members, parties, merge } = longer);
        for (const hunk of sequels) done.add(hunk);
      }
      let overlay = new Overlay(weave, rivals, members, parties, merge, settled);
      if (overlay.isFinishedSince()) {
        for (const finished of finishedParties(weave, meeting, parties)) {
          const whole = this.merge(weave, finished, earlier);
          if (whole.unfinished.size >= merge.unfinished.size) continue;
          [parties, merge] = [finished, whole];
          overlay = new Overlay(weave, rivals, members, parties, merge, settled);
          break;
        }
      }
      isWaiting ||= merge.unfinished.size > 0;
      const found = overlay
        .cases()
        .filter(
          (one) => !cases.some(({ id, from, to }) => id === one.id || (from < one.to && one.from < to && !one.isMove)),
        );
      cases.push(...found);
      const busy = merge.regions.filter(
        (region) => merge.unfinished.has(region) || merge.clashes.some(({ texts }) => texts.has(region.index)),
      );
      watched.push(...busy.map((region) => overlay.placeOf(region)));
      if (found.some(isOpen)) {
        const isBase = baseOf(parties);
        const own = parties.flatMap(({ hunks }) => [...hunks]);
        for (const hunk of [...own, ...overlay.within(weave.hunks, busy)]) if (!isBase(hunk)) needed.add(hunk.burst);
      }
    }
    const merges = new Map<string, Range & { settlement: Settlement }>();
    for (const {
      burst: { settlement },
      from,
      to,
    } of weave.hunks) {
      if (settlement?.how !== "merged") continue;
      const [id] = settlement.clashes;
      if (settled.get(id)?.settlement?.how !== "merged") continue;
      merges.set(id, { ...extentOf([merges.get(id) ?? { from, to }, { from, to }]), settlement });
    }
    return { cases: cases.sort((a, b) => a.from - b.from), watched, isWaiting, needed, merges };
  }

  private merge(weave: Weave, parties: readonly Party[], earlier: ReadonlyMap<string, Merge>): Merge {
    const isBase = baseOf(parties);
    const views = parties.map(
      ({ hunks }): View =>
        (hunk) =>
          hunks.has(hunk),
    );
    const key = [isBase, ...views].map((view) => weave.checksum(view)).join();
    let merge = this.merges.get(key) ?? earlier.get(key);
    if (!merge) {
      const edited: Document = documentOf(weave.document.edit(coalesced(weave.changes(EVERYTHING, isBase))));
      // The tree of a broken text depends on the edits that led to it, which differ between replicas.
      const base = edited.diagnostics.length > 0 ? documentOf(parse(edited.language, edited.text)) : edited;
      const plain = weave.changes(isBase, (hunk) => views.some((view) => view(hunk)));
      merge = mergeSides(
        base,
        views.map((view) => coalesced(weave.changes(isBase, view))),
        plain.map(({ from, to, insert, hunks }) => ({
          from,
          to,
          insert,
          owners: hunks.map((hunk) => views.flatMap((view, side) => (view(hunk) ? [side] : []))),
        })),
      );
    }
    this.merges.set(key, merge);
    return merge;
  }
}

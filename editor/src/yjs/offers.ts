// Turns the clashes that were found into what a binding lists, and words them.

import type { Change, Range, SyntaxDocument } from "@regraft/core/api";
import { applyChanges, quote } from "@regraft/core/document";
import { mapThrough } from "../session/changes.ts";
import { lineAround, marginAt } from "../syntax/tree.ts";
import type { MergeConflict, Suggestion } from "./api.ts";
import { type Case, type Findings, isOpen, type Outcome } from "./clashes.ts";
import { PLAIN } from "./history/undos.ts";
import { areAdjacent } from "./history/weave.ts";
import { isInWord } from "./text-changes.ts";

/** A suggestion before it can be accepted. */
export interface Offer {
  readonly id: string;
  readonly clash: Case;
  readonly outcome: Outcome;
  readonly title: string;
  readonly safe: boolean;
}

/** What a binding lists, and what it needs to know of its replica for that. */
export interface Listing {
  readonly offers: readonly Offer[];
  readonly suggestions: readonly Suggestion[];
  readonly conflicts: readonly MergeConflict[];
}

interface Replica {
  nameOf(author: number): string | null;
  isMine(author: number): boolean;
  accept(id: string): boolean;
}

export const NOTHING: Listing = { offers: [], suggestions: Object.freeze([]), conflicts: Object.freeze([]) };

export function excerpt(text: string): string {
  return quote(text.replace(/\s+/g, " "));
}

function stepsOf(doc: SyntaxDocument, edits: readonly Change[]): string[] {
  const isMargin = (offset: number): boolean => offset <= lineAround(doc, offset).from + marginAt(doc, offset).length;
  const steps = edits.map(({ from, to, insert }) => {
    const [old, now] = [doc.slice(from, to).trim(), insert.trim()];
    if (old && now) return `replace ${quote(old)} with ${quote(now)}`;
    if (old || now) return old ? `remove ${quote(old)}` : `insert ${quote(now)}`;
    const breaks = Number(insert.includes("\n")) - Number(doc.slice(from, to).includes("\n"));
    const spacing = insert.includes("\n") || isMargin(from) ? "change the indentation" : "change a space";
    return ["join two lines", spacing, "start a new line"][breaks + 1];
  });
  return [...new Set(steps)];
}

/** The clash's text after the edits, in whole words. */
function resultOf(doc: SyntaxDocument, clash: Range, edits: readonly Change[]): string {
  let from = Math.min(clash.from, ...edits.map((edit) => edit.from));
  let to = Math.max(clash.to, ...edits.map((edit) => edit.to));
  while (isInWord(doc, from)) from--;
  while (isInWord(doc, to)) to++;
  const inside = edits.map((edit) => ({ ...edit, from: edit.from - from, to: edit.to - from }));
  return applyChanges(doc.slice(from, to), inside).trim();
}

/** One step is named as it is. A list of steps is hard to follow, so then the title shows the result. */
function describeChange(doc: SyntaxDocument, clash: Case, edits: readonly Change[]): string {
  const steps = stepsOf(doc, edits);
  const isSimple = !clash.followsUndo && (steps.length === 1 || steps.every((step) => !step.includes("`")));
  const result = isSimple ? "" : resultOf(doc, clash, edits);
  if (result !== "") return `${clash.followsUndo ? "Change to" : "Combine into"} ${excerpt(result)}`;
  return steps.join(", ").replace(/^./, (first) => first.toUpperCase());
}

function describeMerge(doc: SyntaxDocument, clash: Case, { edits }: Outcome): string {
  const { sides, isMove } = clash;
  if (isMove) return "Apply the edit where its code was moved";
  const removes = edits.filter(({ from, to }) => /[\p{L}\p{N}]/u.test(doc.slice(from, to)));
  const isRepeat =
    removes.length > 0 &&
    sides.length > 1 &&
    sides.every(({ text }) => text !== "" && excerpt(text) === excerpt(sides[0].text));
  return isRepeat ? `Keep ${excerpt(sides[0].text)} once` : describeChange(doc, clash, edits);
}

/** A settled clash is offered only if the text has strayed from the last word on it, as after two opposite choices. */
function offersFor(doc: SyntaxDocument, clash: Case): Offer[] {
  const { sides, merged, plain, settled } = clash;
  const offer = (outcome: Outcome, title: string, safe: boolean): Offer => ({
    id: `${clash.id}-${outcome.name}`,
    clash,
    outcome,
    title,
    safe,
  });
  if (!isOpen(clash)) {
    const name = settled?.settlement?.outcome;
    const outcomes = [merged, ...sides.map(({ outcome }) => outcome), plain];
    const wanted = name === PLAIN ? plain : outcomes.find((one) => one && one.name === name);
    return wanted?.edits.length ? [offer(wanted, describeChange(doc, clash, wanted.edits), true)] : [];
  }
  if (!sides[0]?.outcome) return merged ? [offer(merged, describeMerge(doc, clash, merged), clash.isSure)] : [];
  const choices = sides.flatMap(({ text, outcome }) =>
    outcome
      ? [offer(outcome, text === "" ? `Delete ${excerpt(clash.base)}` : `Keep only ${excerpt(text)}`, false)]
      : [],
  );
  const all = merged ? [...choices, offer(merged, sides.length > 2 ? "Keep all" : "Keep both", false)] : choices;
  return all.filter(({ id }, i) => all.findIndex((one) => one.id === id) === i);
}

export function listingOf(doc: SyntaxDocument, cases: readonly Case[], replica: Replica): Listing {
  const offers = cases.flatMap((clash) => offersFor(doc, clash));
  if (offers.length === 0) return NOTHING;
  const suggestions = offers.map(({ id, clash: { from, to }, outcome, title, safe }): Suggestion => {
    const edits = Object.freeze(outcome.edits.map((edit) => Object.freeze({ ...edit })));
    return Object.freeze({ from, to, title, edits, safe, id, accept: () => replica.accept(id) });
  });
  const byId = new Map(suggestions.map((suggestion) => [suggestion.id, suggestion]));
  const conflicts = cases.filter(isOpen).flatMap(({ id, from, to, base, sides, merged }): MergeConflict[] => {
    const choiceOf = (outcome: Outcome | undefined): Suggestion | undefined => byId.get(`${id}-${outcome?.name}`);
    const listed = sides.flatMap(({ author, text, outcome }) => {
      const choice = choiceOf(outcome);
      return choice
        ? [Object.freeze({ author: replica.nameOf(author), mine: replica.isMine(author), text, choice })]
        : [];
    });
    const both = listed.some(({ choice }) => choice === choiceOf(merged)) ? undefined : choiceOf(merged);
    return listed.length === 0
      ? []
      : [Object.freeze({ id, from, to, base, sides: Object.freeze(listed), both: both ?? null })];
  });
  return { offers, suggestions: Object.freeze(suggestions), conflicts: Object.freeze(conflicts) };
}

/** The findings after changes that stay clear of them. Undefined if they do not. */
export function carriedOver(findings: Findings, changes: readonly Change[]): Findings | undefined {
  const { cases, watched, merges } = findings;
  if (watched.some((range) => changes.some((change) => areAdjacent(range, change)))) return undefined;
  const moved = <Placed extends Range>(placed: Placed): Placed => ({
    ...placed,
    from: mapThrough(changes, placed.from),
    to: mapThrough(changes, placed.to),
  });
  const movedOutcome = (outcome: Outcome): Outcome => ({ ...outcome, edits: outcome.edits.map(moved) });
  return {
    ...findings,
    cases: cases.map((clash) => ({
      ...moved(clash),
      sides: clash.sides.map((side) => (side.outcome ? { ...side, outcome: movedOutcome(side.outcome) } : side)),
      merged: clash.merged && movedOutcome(clash.merged),
      plain: movedOutcome(clash.plain),
    })),
    watched: watched.map(moved),
    merges: new Map(Array.from(merges, ([id, merge]) => [id, moved(merge)])),
  };
}

// Puts a result together: the tokens that can follow, templates and names, best first.
//
// Invariant: the items of kind "keyword" and "punctuation" are exactly the fixed tokens that can come next and begin
// with what is typed. Everything else is a convenience on top of them.

import type { SyntaxDocument } from "@regraft/core/api";
import { checkOffset, documentOf } from "@regraft/core/document";
import { nameOffers } from "../names/offers.ts";
import type { CompleteOptions, Completion, Completions } from "./api.ts";
import { ancestorsOf } from "./enclosing.ts";
import { type Offer, tokenOffers } from "./offers.ts";
import { type Setting, settingAt } from "./setting.ts";
import { siteAt } from "./site.ts";
import { literalOf } from "./structure.ts";
import { finishAt } from "./templates/finish.ts";
import { isFixed } from "./templates/outline.ts";
import type { PlacedPart } from "./templates/print.ts";

/** The share of the chances that an item needs to be shown as ghost text. */
const STANDS_OUT = 0.7;
/** The chance that a name which the text does not have yet goes on with a given letter. */
const FITS_A_LETTER = 0.01;

/**
 * Lists what can be written at `offset`: every keyword and punctuation token that is valid there, templates for whole
 * constructs, and names.
 */
export function complete(document: SyntaxDocument, offset: number, options: CompleteOptions = {}): Completions {
  const doc = documentOf(document);
  checkOffset(offset, doc.length);
  if (options.candidates !== undefined && typeof options.candidates !== "function") {
    throw new TypeError("candidates must be a function from a role to a list of names");
  }
  const site = siteAt(doc, offset);
  if (!site) {
    const enclosing = ancestorsOf(doc.nodeAt(offset, -1));
    return frozen({ from: offset, to: offset, items: [], roles: [], enclosing, continuation: null });
  }
  const setting = settingAt(doc, site);
  const offers = [...tokenOffers(setting), ...nameOffers(setting, options)].sort((a, b) => b.chance - a.chance);
  const finish = site.quote ? [] : finishAt(setting);
  return frozen({
    from: site.from,
    to: site.to,
    items: distinct([...finishingItems(setting, finish, offers), ...offers.map(({ item }) => item)]),
    roles: [...setting.roles],
    enclosing: setting.enclosing,
    continuation: offset === site.to ? continuationOf(setting, finish, offers) : null,
  });
}

const isName = ({ kind }: Completion): boolean => kind === "name" || kind === "builtin";

/** A single token has its item already. */
function finishingItems({ printer }: Setting, parts: readonly PlacedPart[], offers: readonly Offer[]): Completion[] {
  if (parts.length === 0) return [];
  const printed = printer.print(parts);
  const same = offers.find(({ item }) => item.label === printed.label && item.kind !== "template" && !isName(item));
  return [same?.item ?? { ...printed, kind: "template", detail: "finishes what is open" }];
}

/** A name gives way to a keyword of the same spelling, and any item to an earlier one. */
function distinct(items: readonly Completion[]): Completion[] {
  const keywords = new Set(items.filter(({ kind }) => kind === "keyword").map(({ label }) => label));
  const seen = new Set<string>();
  return items.filter(
    (item) => !(isName(item) && keywords.has(item.label)) && !seen.has(item.label) && seen.add(item.label),
  );
}

/** The tokens that the finish begins with on this line; or else the rest of the one item that stands out. */
function continuationOf(setting: Setting, finish: readonly PlacedPart[], offers: readonly Offer[]): string | null {
  const { doc, site, printer, next } = setting;
  const end = finish.findIndex((part) => !isFixed(doc.language, part) || (part.startsLine && !printer.startsLine));
  const lead = end < 0 ? finish : finish.slice(0, end);
  let text = lead.length > 0 ? printer.print(lead).insert : undefined;
  if (text === undefined) {
    const words = offers.filter(({ item }) => item.kind !== "template");
    // The end of the text is a rival too.
    const whole = site.typed === "" ? (next.canEnd ? 2 : 1) : chanceOfTyped(setting, words);
    if (words.length > 0 && words[0].chance >= STANDS_OUT * whole) text = words[0].item.insert;
  }
  if (site.typed === "") return text !== undefined && (lead.length > 0 || printer.endsLine) ? text : null;
  const word = text?.trimStart() ?? "";
  return word.startsWith(site.typed) ? word.slice(site.typed.length).trimEnd() || null : null;
}

/** That of all `words`, and of a value or a new name, which is the less likely the more is typed. */
function chanceOfTyped({ doc, site, next, chances }: Setting, words: readonly Offer[]): number {
  const listed = words.reduce((sum, { item, chance }) => sum + (item.kind === "run" ? 0 : chance), 0);
  const classes = [...next.takers.keys()].filter((terminal) => literalOf(doc.language, terminal) === undefined);
  return listed + classes.reduce((sum, terminal) => sum + chances[terminal], 0) * FITS_A_LETTER ** site.typed.length;
}

function frozen(result: Completions): Completions {
  for (const part of [...result.items, result.items, result.roles, result.enclosing]) Object.freeze(part);
  return Object.freeze(result);
}

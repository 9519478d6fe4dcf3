// Makes the items of a result, each with its chance of being the one that is wanted.

import { type Context, type Grammar, perGrammar, recognizerOf } from "@regraft/core/language";
import type { Candidate, CompleteOptions, Completion } from "./api.ts";
import { namesNear, type SeenName } from "./names.ts";
import { displayOf } from "./outline.ts";
import { runFrom } from "./runs.ts";
import type { Setting } from "./setting.ts";
import { beginsWith } from "./spelling.ts";
import { isKeyword, isNameClass, literalOf, namedClasses } from "./structure.ts";
import { templatesFor } from "./templates.ts";

export interface Offer {
  readonly item: Completion;
  readonly chance: number;
}

/** A template is wanted less often than its keyword alone. */
const TEMPLATE_SHARE = 0.2;
const MOST_NAMES = 100;
/** A name that the text does not have yet is as likely as one that was just used twice. */
const NEW_NAME_WEIGHT = 2;
/** So many letters of a name must be typed before it is offered outside the roles that it was seen in. */
const LETTERS_FOR_ANY_ROLE = 2;

/** The keywords and marks that begin with what is typed, each with its run and its templates. */
export function tokenOffers(setting: Setting): Offer[] {
  const { doc, site, next, printer, chances } = setting;
  const { language } = doc;
  const wantsTemplates = hasRoom(setting);
  const offers: Offer[] = [];
  for (const terminal of fittingTokens(setting)) {
    const takers = next.takers.get(terminal) as Context;
    const chance = chances[terminal];
    const label = printer.spell(terminal);
    const kind = isKeyword(language, terminal) ? "keyword" : "punctuation";
    const run = kind === "keyword" ? runFrom(language, takers, terminal) : [];
    if (run.length > 1 && run[1] !== doc.tokens.kind(site.next)) {
      const words = run.map((keyword) => printer.spell(keyword));
      const insert = printer.apart(words.join(" "), label, words.at(-1));
      offers.push({ item: { label: words.join(" "), kind: "run", insert }, chance });
    }
    offers.push({ item: { label, kind, insert: printer.apart(label) }, chance });
    for (const { parts, type } of wantsTemplates ? templatesFor(language, takers, terminal) : []) {
      const { label, insert, snippet } = printer.printTemplate(parts);
      offers.push({
        item: { label, insert, snippet, kind: "template", detail: type },
        chance: chance * TEMPLATE_SHARE,
      });
    }
  }
  return offers;
}

function fittingTokens({ doc, site: { typed }, next, printer }: Setting): number[] {
  const fitting = [...next.takers.keys()].filter((terminal) => {
    const literal = literalOf(doc.language, terminal);
    return literal !== undefined && beginsWith(literal, typed);
  });
  // Where case matters, `true` still finds `True`, but only if nothing fits better.
  const exact = typed === "" ? fitting : fitting.filter((terminal) => printer.spell(terminal).startsWith(typed));
  return exact.length > 0 ? exact : fitting;
}

/** A whole construct does not fit in the middle of a word, nor in place of a keyword that has its construct already. */
function hasRoom({ doc: { language, tokens, version }, site, printer }: Setting): boolean {
  if (site.from + site.typed.length < site.to) return false;
  if (site.typed === "" || literalOf(language, tokens.kind(site.next - 1)) === undefined) return true;
  return printer.endsLine && version.refusals.length > 0;
}

interface Role {
  /** The token class that the role's names belong to. */
  readonly terminal: number;
  readonly display: string | undefined;
}

/** The roles that the document's own names can have. */
const nameRoles = perGrammar((grammar: Grammar) => {
  const roles = new Map<string, Role>();
  for (const [terminal, { name, display }] of grammar.data.terminals.entries()) {
    if (isNameClass(grammar, terminal)) roles.set(name, { terminal, display });
  }
  for (const [index, { rule, type = "" }] of grammar.data.productions.entries()) {
    const terminal = namedClasses(grammar)[index];
    if (terminal >= 0 && !roles.has(type)) roles.set(type, { terminal, display: displayOf(grammar, rule) });
  }
  return roles;
});

/** The application's candidates, and the document's own names in the roles that it leaves alone. */
export function nameOffers(setting: Setting, { candidates }: CompleteOptions): Offer[] {
  const { doc, site, printer, next, chances, roles, enclosing } = setting;
  const known = nameRoles(doc.language);
  const offer = ({ label, insert = label, detail }: Candidate, chance: number): Offer => ({
    item: { label, kind: "name", insert: printer.apart(insert), ...(detail !== undefined && { detail }) },
    chance,
  });
  const offers: Offer[] = [];
  const own = new Set<string>();
  let isSupplied = false;
  for (const role of roles) {
    const supplied = candidates?.(role, enclosing) ?? undefined;
    if (supplied === undefined) {
      if (next.takers.has(known.get(role)?.terminal ?? -1)) own.add(role);
      continue;
    }
    isSupplied = true;
    for (const candidate of checked(role, supplied)) {
      // The application knows what it offers, so its names come before all tokens.
      if (beginsWith(candidate.label, site.typed))
        offers.push(offer({ detail: known.get(role)?.display, ...candidate }, 1));
    }
  }
  const seen = own.size > 0 ? ownNames(setting, own, !isSupplied) : [];
  const total = seen.reduce((sum, { weight }) => sum + weight, NEW_NAME_WEIGHT);
  for (const { text, role, weight } of seen) {
    const { terminal = -1, display } = known.get(role) ?? {};
    offers.push(offer({ label: text, detail: display }, ((chances[terminal] ?? 0) * weight) / total));
  }
  return offers;
}

function ownNames({ doc, site, context, next }: Setting, roles: ReadonlySet<string>, widens: boolean): SeenName[] {
  const { language } = doc;
  // A soft keyword is not a name everywhere.
  const canStand = ({ terminal }: SeenName): boolean =>
    literalOf(language, terminal) === undefined
      ? next.takers.has(terminal)
      : recognizerOf(language).readyFor(context, terminal).length > 0;
  const fitting = namesNear(doc, site).filter((name) => beginsWith(name.text, site.typed) && canStand(name));
  const inRole = fitting.filter(({ role }) => roles.has(role));
  // A function that is declared, and not yet called, has not been seen as a variable.
  const names = inRole.length === 0 && widens && site.typed.length >= LETTERS_FOR_ANY_ROLE ? fitting : inRole;
  return names.sort((a, b) => b.weight - a.weight).slice(0, MOST_NAMES);
}

function checked(role: string, supplied: Iterable<string | Candidate>): Candidate[] {
  const fault = `candidates for ${role} must be undefined, or a list of strings or of objects with a string \`label\``;
  if (typeof supplied === "string" || typeof supplied[Symbol.iterator] !== "function") throw new TypeError(fault);
  return Array.from(supplied, (candidate) => {
    if (typeof candidate === "string") return { label: candidate };
    if (typeof candidate?.label !== "string" || typeof (candidate.insert ?? "") !== "string")
      throw new TypeError(fault);
    return candidate;
  });
}

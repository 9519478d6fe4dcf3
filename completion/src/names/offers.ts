// The names to offer at a site: the application's, those in scope, the language's own, and those that the text uses
// nearby without defining them.

import { countBefore, type Document, type NodeView } from "@regraft/core/document";
import { type Grammar, perGrammar, recognizerOf } from "@regraft/core/language";
import { rememberedText } from "@regraft/core/lexing";
import type { Candidate, CandidateContext, CompleteOptions } from "../complete/api.ts";
import { nodesBefore } from "../complete/enclosing.ts";
import { textTerminals } from "../complete/lexing.ts";
import type { Offer } from "../complete/offers.ts";
import type { Setting } from "../complete/setting.ts";
import { beginsWith } from "../complete/spelling.ts";
import { isNameClass, literalOf, namedClasses } from "../complete/structure.ts";
import { displayOf } from "../complete/templates/outline.ts";
import { caseOf, inCase } from "../writing/letter-case.ts";
import { definitionsBetween } from "./definitions.ts";
import { namesNear, nearness, rangesNear, type SeenName } from "./nearby.ts";
import { type Members, Resolver } from "./resolver.ts";
import { isSeen, type Named, tableOf, type Viewpoint } from "./scopes.ts";
import { declaredIn, followsMark, keyOf, qualifierOf, quoted, quoteOf, unquoted } from "./spelling.ts";
import { preludeOf } from "./symbols.ts";

const MOST_NAMES = 100;
/** A name that the text does not have yet is as likely as one that was just used twice. */
const NEW_NAME_WEIGHT = 2;
/** What a definition in scope counts wherever it is, and at most for being near. A use at the site itself counts 1. */
const [IN_SCOPE, NEAR_DEFINITION] = [0.1, 1];
const BUILTIN_WEIGHT = 0.003;
/** For a name that begins with what is typed only if letter case is ignored. */
const OTHER_CASE = 0.01;
/** For a key that its object has already. */
const REPEATED = 0.01;
/** So many letters of a name must be typed before it is offered outside the roles that it was seen in. */
const LETTERS_FOR_ANY_ROLE = 2;

interface Role {
  /** The token class that the role's names belong to. */
  readonly terminal: number;
  readonly display: string | undefined;
}

/** The roles that the document's own names can have. */
const nameRoles = perGrammar((grammar: Grammar) => {
  const roles = new Map<string, Role>();
  for (const [terminal, { name, display, plain }] of grammar.data.terminals.entries()) {
    if (plain === undefined && isNameClass(grammar, terminal) && !textTerminals(grammar).has(terminal))
      roles.set(name, { terminal, display });
  }
  for (const [index, { rule, type = "" }] of grammar.data.productions.entries()) {
    const terminal = namedClasses(grammar)[index];
    if (terminal >= 0 && !roles.has(type)) roles.set(type, { terminal, display: displayOf(grammar, rule) });
  }
  return roles;
});

const builtinsOf = perGrammar((grammar) =>
  declaredIn(grammar).builtins.flatMap(({ kind, owner, names }) =>
    names.split(" ").map((text) => ({ kind, owner, text, key: keyOf(grammar, text) })),
  ),
);

export function nameOffers(setting: Setting, options: CompleteOptions): Offer[] {
  const { doc, site, printer, next, chances, roles, enclosing } = setting;
  const { state } = site;
  const [closer] = state
    ? [...next.takers.keys()].flatMap((kind) =>
        isNameClass(doc.language, kind) ? (rememberedText(doc.language, state, kind) ?? []) : [],
      )
    : [];
  if (closer)
    return beginsWith(closer, site.typed) ? [{ item: { label: closer, kind: "name", insert: closer }, chance: 1 }] : [];
  const known = nameRoles(doc.language);
  const context: CandidateContext = Object.freeze({
    qualifier: Object.freeze(qualifierOf(doc, site.index)),
    typed: unquoted(doc.language, site.typed),
  });
  const offers: Offer[] = [];
  const own = new Set<string>();
  let isSupplied = false;
  for (const role of roles) {
    const supplied = options.candidates?.(role, enclosing, context) ?? undefined;
    if (supplied === undefined) {
      if (next.takers.has(known.get(role)?.terminal ?? -1)) own.add(role);
      continue;
    }
    isSupplied = true;
    for (const candidate of checked(role, supplied)) {
      if (!beginsWith(unquoted(doc.language, candidate.label), context.typed)) continue;
      const { label, detail = known.get(role)?.display } = candidate;
      const insert = candidate.insert ?? written(setting, label, known.get(role));
      // The application knows what it offers, so its names come before all tokens.
      offers.push({
        item: { label, kind: "name", insert: printer.apart(insert), ...(detail && { detail }) },
        chance: 1,
      });
    }
  }
  const { names = [], total = 1 } =
    own.size > 0 ? new Gathering(setting, own, preludeOf(options), context, isSupplied).gather() : {};
  for (const { text, role, weight, kind, isBuiltin } of names) {
    const { terminal = -1, display } = known.get(role) ?? {};
    const detail = isBuiltin ? `a built-in ${kind}` : display;
    const label = site.quote ? quoted(unquoted(doc.language, text), site.quote) : text;
    offers.push({
      item: { label, kind: isBuiltin ? "builtin" : "name", insert: printer.apart(label), ...(detail && { detail }) },
      chance: ((chances[terminal] ?? 0) * weight) / total,
    });
  }
  return offers;
}

/** An application's name, in quotes where it needs them. One with other marks than `-` is taken to be code. */
function written({ doc: { language }, site, source, context }: Setting, name: string, role: Role | undefined): string {
  if (site.quote) return quoted(unquoted(language, name), site.quote);
  const { quotes, caseless } = declaredIn(language);
  const quote = role && quotes.find(({ token }) => token === language.symbolName(role.terminal));
  if (!quote || quoteOf(language, name) || !/^[\p{L}\p{N}_ -]+$/u.test(name)) return name;
  const [word, ...more] = source.lex(name);
  const isPlain =
    word !== undefined &&
    more.length === 0 &&
    (word.kind === role.terminal ||
      recognizerOf(language)
        .advance(context, word.kind)
        .some(({ state }) => readsName(language, state))) &&
    !(caseless && quote.exact && name !== name.toLowerCase());
  return isPlain ? name : quoted(name, quote);
}

const readsName = ({ tables, data }: Grammar, state: number): boolean =>
  tables.kernelOf(state).some((production, i) => i % 2 === 0 && data.productions[production].leaf);

interface Entry {
  readonly text: string;
  readonly role: string;
  weight: number;
  readonly kind?: string;
  readonly isBuiltin?: boolean;
}

class Gathering {
  private readonly entries = new Map<string, Entry>();
  private readonly resolver: Resolver;
  private readonly view: Viewpoint;
  /** By kind of definition, a role here that refers to it. */
  private readonly roleOf = new Map<string, string>();
  private readonly memberRoles: readonly string[];
  /** Whether the word that is being typed defines a name, and is no use of one as well. */
  private readonly isDefining: boolean;
  /** The roles for which all names are known, so that the text nearby adds none. */
  private readonly closed = new Set<string>();

  constructor(
    private readonly setting: Setting,
    private roles: ReadonlySet<string>,
    prelude: Document | undefined,
    private readonly context: CandidateContext,
    /** Whether the application has names for some role here. It then stands for what the text would only suggest. */
    private readonly isSupplied: boolean,
  ) {
    const { doc, site } = setting;
    const { uses, memberRoles } = declaredIn(doc.language);
    const word = site.next - 1;
    this.isDefining =
      site.from < site.to &&
      definitionsBetween(doc, word, site.next).some(
        ({ token, rule }) => token === word && !rule.member && !rule.open && !rule.outer,
      );
    this.resolver = new Resolver(prelude);
    this.view = { doc, token: site.index, around: nodesAround(setting) };
    this.memberRoles = followsMark(doc, site.index) ? memberRoles.filter((role) => setting.roles.has(role)) : [];
    if (this.memberRoles.length > 0) this.roles = new Set(this.memberRoles.filter((role) => roles.has(role)));
    for (const { role, kinds } of uses.toReversed()) {
      if (this.roles.has(role)) for (const kind of kinds) this.roleOf.set(kind, role);
    }
  }

  /** Best first, with the weight of all names, whatever is typed. Names of other roles stand in where none of these roles fits. */
  gather(): { names: Entry[]; total: number } {
    const { entries, roles, closed, context } = this;
    if (roles.size === 0) return { names: [], total: 1 };
    const hasMembers = this.memberRoles.length > 0 && this.addMembers();
    if (this.memberRoles.length === 0) this.addScopes();
    this.addBuiltins();
    const { doc, site } = this.setting;
    const hidden = this.outOfScope();
    const near = namesNear(doc, site);
    const fitting = near.filter((name) => this.fits(name.text) && this.canStand(name));
    const others: SeenName[] = [];
    for (const name of fitting) {
      const key = keyOf(doc.language, name.text);
      const entry = entries.get(key);
      const isUse = this.memberRoles.length > 0 || declaredIn(doc.language).uses.some(({ role }) => role === name.role);
      if (entry && roles.has(name.role)) entry.weight += name.weight;
      else if (entry || closed.has(name.role) || (isUse && hidden.has(key))) continue;
      else if (roles.has(name.role) && (!hasMembers || name.followsSameName)) entries.set(key, name);
      else if (!hidden.has(key)) others.push(name);
    }
    if (entries.size === 0 && closed.size === 0 && !this.isSupplied && context.typed.length >= LETTERS_FOR_ANY_ROLE) {
      for (const name of others) entries.set(name.text, name);
    }
    this.demoteRepeats();
    const { typed } = context;
    for (const entry of entries.values()) {
      const isOtherCase = !declaredIn(doc.language).caseless && !unquoted(doc.language, entry.text).startsWith(typed);
      if (isOtherCase) entry.weight *= OTHER_CASE;
    }
    const names = [...entries.values()].sort((a, b) => b.weight - a.weight).slice(0, MOST_NAMES);
    const unfit = near.filter((name) => roles.has(name.role) && !this.fits(name.text));
    return { names, total: [...names, ...unfit].reduce((sum, { weight }) => sum + weight, NEW_NAME_WEIGHT) };
  }

  /** Whether any members are known. */
  private addMembers(): boolean {
    const [role] = this.memberRoles;
    const members = this.resolver.membersBefore(this.view);
    this.addAll(members, role);
    return members.names.length > 0;
  }

  private addAll({ names, isComplete }: Members, role: string): void {
    for (const member of names) this.add(member, role);
    const isDeclared = declaredIn(this.view.doc.language).uses.some((use) => use.role === role);
    if (isDeclared && isComplete && names.length > 0) this.closed.add(role);
  }

  private addScopes(): void {
    const { resolver, view, roleOf } = this;
    if (roleOf.size === 0) return;
    const tables = resolver.tablesAround(view);
    const { definitions } = declaredIn(view.doc.language);
    const role = roleOf.get(definitions.find(({ member, kind }) => member && roleOf.has(kind))?.kind ?? "");
    if (role) this.addAll(resolver.openMembers(tables), role);
    for (const { doc, plain } of tables) {
      // The nearest come first, so that a long list can be cut.
      let after = doc === view.doc ? countBefore(plain, view.token) : 0;
      let before = after - 1;
      for (
        const most = this.entries.size + MOST_NAMES;
        this.entries.size < most && (before >= 0 || after < plain.length);
      ) {
        for (const definition of [plain[before--], plain[after++]]) {
          const user = definition && !(this.isSupplied && definition.rule.open) && roleOf.get(definition.rule.kind);
          if (user && this.fits(definition.text) && isSeen(definition, view)) this.add(definition, user);
        }
      }
    }
  }

  private add({ doc, token, text, key, rule }: Named, role: string): void {
    const { site } = this.setting;
    const isHere = doc === this.view.doc;
    if ((isHere && token >= site.index && token < site.next) || this.entries.has(key) || !this.fits(text)) return;
    // The members of a node keep their order.
    const weight = IN_SCOPE + NEAR_DEFINITION * (rule.member ? 1 : isHere ? nearness(token - site.index) : 0);
    this.entries.set(key, { text, role, weight });
  }

  private addBuiltins(): void {
    const { language } = this.view.doc;
    const { qualifier, typed } = this.context;
    const [memberRole] = this.memberRoles;
    for (const { kind, owner, text, key } of builtinsOf(language)) {
      const role =
        owner === undefined ? !memberRole && this.roleOf.get(kind) : owner === qualifier.join(".") && memberRole;
      if (!role || this.entries.has(key) || !this.fits(text) || this.setting.site.quote) continue;
      const letterCase = (declaredIn(language).caseless && caseOf(typed)) || "as declared";
      this.entries.set(key, { text: inCase(text, letterCase), role, weight: BUILTIN_WEIGHT, kind, isBuiltin: true });
    }
  }

  /** The names that the text nearby defines, in scopes that the site is not in. */
  private outOfScope(): Set<string> {
    const { doc, site } = this.setting;
    const hidden = new Set<string>();
    if (this.roleOf.size === 0 || this.memberRoles.length > 0) return hidden;
    // A new parameter is often called what others are.
    if (this.isDefining) return hidden;
    for (const [from, to] of rangesNear(doc, site)) {
      for (const { rule, token, isQualified } of definitionsBetween(doc, from, to)) {
        if (this.isSupplied && rule.open) continue;
        if (!isQualified && !rule.member && this.roleOf.has(rule.kind) && token !== site.index) {
          hidden.add(keyOf(doc.language, doc.tokens.text(token)));
        }
      }
    }
    return hidden;
  }

  /** Where the site defines a member, as a key does, one that the node has already is unlikely. */
  private demoteRepeats(): void {
    const { doc, site } = this.setting;
    const { definitions } = declaredIn(doc.language);
    if (this.roleOf.size > 0 || this.memberRoles.length > 0) return;
    const owner = this.view.around.find(({ type }) =>
      definitions.some(({ member, anchor }) => member && anchor === type),
    );
    // A very long list of members is not read again for every key.
    for (const { key, token } of owner && owner.endToken - owner.firstToken < 20_000
      ? tableOf(doc, owner).members
      : []) {
      const entry = this.entries.get(key);
      if (entry && (token < site.index || token >= site.next)) entry.weight *= REPEATED;
    }
  }

  private fits(text: string): boolean {
    const { typed } = this.context;
    return typed === "" || beginsWith(unquoted(this.view.doc.language, text), typed);
  }

  /** A soft keyword is not a name everywhere. */
  private canStand({ terminal }: SeenName): boolean {
    const { doc, next, context } = this.setting;
    return literalOf(doc.language, terminal) === undefined
      ? next.takers.has(terminal)
      : recognizerOf(doc.language).readyFor(context, terminal).length > 0;
  }
}

/** The enclosing nodes, after those that end at the site and have no token of their own to close them, as a block. */
function nodesAround({ doc, site, enclosing }: Setting): readonly NodeView[] {
  const { language } = doc;
  const before = nodesBefore(doc, site);
  const isInnermost = (node: NodeView): boolean => node.type === enclosing[0].type && node.from === enclosing[0].from;
  const child = before[before.findIndex(isInnermost) - 1];
  const isScope = child && declaredIn(language).scopes.some(({ type }) => type === child.type);
  return isScope && child.edgeChild(1)?.kind !== "token" && child.edgeChild(-1)?.kind !== "token"
    ? [child, ...enclosing]
    : enclosing;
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

// Says what a name refers to, and which members it has. Nothing is known of types: members come from the paths that
// the grammar declares, and from what the text assigns after the same qualifier.

import { cached, type Document, type NodeView } from "@regraft/core/document";
import type { NodePath } from "@regraft/core/language";
import { type Definition, definitionsBetween, isName, qualifiedBetween, takes } from "./definitions.ts";
import {
  anchorOf,
  grouped,
  identityOf,
  isSeen,
  type Named,
  named,
  nameNodeAt,
  scopesAround,
  type Table,
  tableOf,
  type Viewpoint,
  viewpointAt,
} from "./scopes.ts";
import { declaredIn, followsMark, keyOf } from "./spelling.ts";

export interface Members {
  readonly names: Named[];
  /** False where some come from a name that nothing defines, so that there may be more. */
  isComplete: boolean;
}

/** How many nodes and names may be resolved within one another. */
const DEEPEST = 48;
/** How many nodes and names one question may look at. */
const MOST_STEPS = 2000;
/** Of a name that is assigned again and again, so many definitions give it members. */
const MOST_DEFINITIONS = 8;

export const isSame = (a: Named | undefined, b: Named | undefined): boolean =>
  a?.doc === b?.doc && a?.token === b?.token;

export class Resolver {
  private depth = 0;
  private steps = 0;
  private readonly resolved = new Map<Document, Map<number, readonly Named[]>>();
  private readonly owners = new Map<Definition, NodeView | number>();

  constructor(private readonly prelude?: Document) {}

  /** Those of the scopes around the viewpoint, innermost first, and then the prelude's. */
  tablesAround(view: Viewpoint): Table[] {
    const { prelude } = this;
    const own = scopesAround(view).map((scope) => tableOf(view.doc, scope));
    return prelude && prelude !== view.doc ? [...own, tableOf(prelude, prelude.tree)] : own;
  }

  /** The definitions that a name without a qualifier refers to. Without `kinds`, any will do. */
  lookUp(view: Viewpoint, key: string, kinds?: readonly string[]): readonly Named[] {
    const fits = (definition: Named): boolean => kinds?.includes(definition.rule.kind) ?? true;
    for (const table of this.tablesAround(view)) {
      const all = table.withKey(key);
      if (all.some(({ rule }) => rule.outer)) continue;
      const seen = all.filter((definition) => fits(definition) && isSeen(definition, view));
      // A column comes before an alias of the same name, except after the scope's own end, as in ORDER BY.
      const isPast = seen.length > 0 && table.doc === view.doc && view.token >= table.end;
      const members = !isPast && this.opens(view, kinds) ? this.openMembers([table]).names : [];
      const member = members.find((one) => one.key === key && fits(one));
      if (member) return [member];
      // Each definition that is only seen after itself makes a new name.
      const latest = seen.findLast(({ rule }) => rule.after);
      if (seen.length > 0) return latest ? [latest] : seen;
    }
    return [];
  }

  /** Whether a name of these kinds may be a member of an open definition. */
  opens({ doc }: Viewpoint, kinds: readonly string[] | undefined): boolean {
    return declaredIn(doc.language).definitions.some(({ member, kind }) => member && kinds?.includes(kind));
  }

  /** The definitions of the name at `token`, in text order. The first stands for them all. */
  resolve(doc: Document, token: number): readonly Named[] {
    const known = this.resolved.get(doc) ?? new Map<number, readonly Named[]>();
    this.resolved.set(doc, known);
    let found = known.get(token);
    if (found) return found;
    // A name that is met again while it is being resolved refers to nothing.
    known.set(token, []);
    found = this.nested([], () => this.resolveAnew(doc, token));
    known.set(token, found);
    return found;
  }

  /**
   * The `t` of `t.a` refers to the `t` of `FROM t`, which is itself a use. So is the column of a subquery. This is the
   * last token of such a chain, or else `token`.
   */
  origin(doc: Document, token: number): number {
    let at = token;
    for (let depth = 0; depth < DEEPEST; depth++) {
      const [first] = this.resolve(doc, at);
      const passesOn = first?.doc === doc && (first.rule.open || first.rule.member);
      if (!passesOn || isSame(this.resolve(doc, first.token)[0], first)) break;
      at = first.token;
    }
    return at;
  }

  private resolveAnew(doc: Document, token: number): readonly Named[] {
    const { language, tokens } = doc;
    const { uses, memberRoles } = declaredIn(language);
    const key = keyOf(language, tokens.text(token));
    const { type } = nameNodeAt(doc, token);
    const kinds = uses.find(({ role }) => role === type)?.kinds;
    const own = definitionsBetween(doc, token, token + 1).flatMap((one) => (one.token === token ? named(one) : []));
    if (memberRoles.includes(type) && followsMark(doc, token)) {
      const members = this.membersBefore(viewpointAt(doc, token)).names.filter((member) => member.key === key);
      return members.length > 0 ? members : own;
    }
    const view = viewpointAt(doc, token);
    // `FROM users` defines a source and uses a table. The use says more.
    const defined = own.find(({ rule }) => !rule.outer && !rule.member && (kinds?.includes(rule.kind) ?? true));
    if (defined) return this.fellowsOf(defined, view);
    const found = kinds || uses.length === 0 ? this.lookUp(view, key, kinds) : [];
    return found.length > 0 ? found : own.filter(({ rule }) => rule.member);
  }

  /** The definitions that make one name with this one. */
  private fellowsOf(definition: Named, view: Viewpoint): readonly Named[] {
    const { doc, rule, key } = definition;
    if (rule.after) return [definition];
    const kinds = declaredIn(doc.language).uses.find((use) => use.kinds.includes(rule.kind))?.kinds ?? [rule.kind];
    // The name of a method stands inside the method's own scope, but belongs to the one around it.
    const anchor = anchorOf(definition);
    const outside = view.around.filter((node) => node.endToken - node.firstToken > anchor.endToken - anchor.firstToken);
    const isOwn = rule.in?.includes(anchor.type) || !anchor.parent;
    const around =
      isOwn || !declaredIn(doc.language).scopes.some(({ type }) => type === anchor.type) ? view.around : outside;
    const found = this.lookUp({ ...view, around }, key, kinds).filter(
      (other) => other.doc === doc && !other.rule.member,
    );
    return found.length > 0 ? found : [definition];
  }

  /** The members of the open definitions in these tables. */
  openMembers(tables: readonly Table[]): Members {
    const members: Members = { names: [], isComplete: true };
    const seen = new Set<string>();
    for (const { open } of tables) for (const one of open) this.addOfNode(one.doc, anchorOf(one), members, seen);
    return members;
  }

  /** The members of what stands before the mark before the viewpoint. */
  membersBefore(view: Viewpoint): Members {
    const members: Members = { names: [], isComplete: true };
    if (view.token >= 2) this.addOfName(view.doc, view.token - 2, members, new Set(), view);
    return members;
  }

  /** In broken text the name may have no role, and be outside its construct: then it is looked up from `view`. */
  private addOfName(doc: Document, token: number, members: Members, seen: Set<string>, view?: Viewpoint): void {
    const self = this.selfAt(doc, token, view);
    if (typeof self === "object") {
      this.addOfNode(doc, self, members, seen);
      return;
    }
    const at = self ?? token;
    const key = keyOf(doc.language, doc.tokens.text(at));
    let definitions = this.resolve(doc, at);
    if (view && definitions.length === 0 && !followsMark(doc, at)) definitions = this.lookUp(view, key);
    if (definitions.length === 0) members.isComplete = false;
    for (const one of definitions.slice(0, MOST_DEFINITIONS)) this.addOfNode(one.doc, anchorOf(one), members, seen);
    const selves = declaredIn(doc.language).selves.filter(({ steps }) => steps.length > 0);
    for (const source of new Set([doc, definitions[0]?.doc ?? doc])) {
      for (const qualifier of [key, ...selves.map(({ word }) => word)]) {
        const assigned = assignedAfter(source, qualifier);
        const near = assigned.toSorted((a, b) => Math.abs(a.token - token) - Math.abs(b.token - token));
        const inOrder = near.slice(0, MOST_STEPS / 8).sort((a, b) => a.token - b.token);
        const own = inOrder.filter((member) => {
          const owner = this.ownerOf(member);
          if (typeof owner === "object" || keyOf(doc.language, source.tokens.text(owner)) !== key) return false;
          return isSame(this.resolve(source, owner)[0], definitions[0]);
        });
        members.names.push(...own.map(named));
      }
    }
  }

  /** What the qualifier of a qualified definition stands for: a node, or the token of a name. */
  private ownerOf(member: Definition): NodeView | number {
    const owner = this.owners.get(member) ?? this.selfAt(member.doc, member.token - 2) ?? member.token - 2;
    this.owners.set(member, owner);
    return owner;
  }

  private addOfNode(doc: Document, node: NodeView, members: Members, seen: Set<string>): void {
    const identity = `${doc === this.prelude} ${identityOf(node)}`;
    if (seen.has(identity)) return;
    seen.add(identity);
    const isDone = this.nested(false, () => {
      const { language } = doc;
      const { inherits, selves } = declaredIn(language);
      const last = node.endToken - 1;
      if (isName(language, node.stored)) this.addOfName(doc, last, members, seen);
      else if (node.kind === "token") this.addOfWildcard(doc, last, members, seen);
      else {
        members.names.push(...tableOf(doc, node).members.slice(0, MOST_STEPS));
        for (const { word, anchor, steps } of selves) {
          if (anchor !== node.type || steps.length > 0) continue;
          const isOwn = (one: Definition): boolean =>
            qualifierKey(one) === word && (this.selfAt(doc, one.token - 2) as NodeView).from === node.from;
          members.names.push(
            ...qualifiedBetween(doc, node.firstToken, node.endToken).filter(isOwn).slice(0, MOST_STEPS).map(named),
          );
        }
        for (const path of inherits) for (const end of follow(node, path)) this.addOfNode(doc, end, members, seen);
      }
      return true;
    });
    if (!isDone) members.isComplete = false;
  }

  /** A mark such as `*` stands for the members of its qualifier, or else of the open definitions beside it. */
  private addOfWildcard(doc: Document, token: number, members: Members, seen: Set<string>): void {
    if (followsMark(doc, token)) this.addOfName(doc, token - 2, members, seen);
    else {
      const [{ open }] = this.tablesAround(viewpointAt(doc, token));
      for (const one of open) this.addOfNode(doc, anchorOf(one), members, seen);
    }
  }

  /** What a word such as `self` stands for: a node, or the token of a name. */
  private selfAt(doc: Document, token: number, view?: Viewpoint): NodeView | number | undefined {
    const text = keyOf(doc.language, doc.tokens.text(token));
    const paths = declaredIn(doc.language).selves.filter(({ word }) => word === text);
    if (paths.length === 0) return undefined;
    for (const node of [...viewpointAt(doc, token).around, ...(view?.around ?? [])]) {
      if (!paths.some(({ anchor }) => anchor === node.type)) continue;
      const [end] = paths.flatMap((path) => follow(node, path));
      if (end === node) return node;
      if (end && followsMark(doc, end.endToken - 1)) return end.endToken - 3;
    }
    return undefined;
  }

  private nested<T>(otherwise: T, run: () => T): T {
    if (this.depth === 0) this.steps = 0;
    if (this.depth >= DEEPEST || ++this.steps > MOST_STEPS) return otherwise;
    this.depth++;
    const result = run();
    this.depth--;
    return result;
  }
}

const assignments = new WeakMap<Document, Map<string, Definition[]>>();

const qualifierKey = ({ doc, token }: Definition): string =>
  keyOf(doc.language, doc.tokens.text(Math.max(0, token - 2)));

/** The qualified definitions whose qualifier ends with this name. */
function assignedAfter(doc: Document, key: string): readonly Definition[] {
  const byQualifier = cached(assignments, doc, () => grouped(qualifiedBetween(doc, 0, doc.tokens.count), qualifierKey));
  return byQualifier.get(key) ?? [];
}

/** The nodes that a path leads to from `node`; none if that is not its anchor. */
function follow(node: NodeView, { anchor, steps, unless }: NodePath): NodeView[] {
  if (node.type !== anchor || (unless && node.field(unless))) return [];
  return steps.reduce(
    (nodes, step) =>
      nodes.flatMap(({ children }) => children.filter((child) => takes(step, child.fieldName, child.type))),
    [node],
  );
}

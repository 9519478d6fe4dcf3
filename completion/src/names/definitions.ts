// Finds the definitions in a tree, by running the grammar's paths down it as one automaton.
//
// Invariant: what is found under a stored node depends only on that node and the automaton's state, not on the text.
// So it is remembered with the node, and after an edit only the nodes that the edit made are walked.

import type { Document, NodeView } from "@regraft/core/document";
import { type Child, GROUP, isListProduction, type Subtree, shownType, sizeOf, work } from "@regraft/core/document";
import { type DefinitionRule, type Grammar, type PathStep, perGrammar } from "@regraft/core/language";
import { namedClasses } from "../complete/structure.ts";
import { declaredIn, followsMark } from "./spelling.ts";

export interface Definition {
  readonly doc: Document;
  readonly rule: DefinitionRule;
  readonly token: number;
  /** It defines a member of what stands before it, as in `self.level = 0`. */
  readonly isQualified: boolean;
}

/** A walk takes the definitions of one scope, those of all, or only the qualified ones of all. */
type Reach = "scope" | "all" | "qualified";

/** A path that has been followed part of the way. */
interface Thread {
  readonly rule: number;
  readonly rest: readonly PathStep[];
}

export const takes = (step: PathStep, field: string | null, type: string): boolean =>
  step.every((name) => name === field || name === type);

/** What is being looked for among the children of a node. */
class State {
  readonly moves = new Map<string, State>();
  /** By a stored node's `content`, then by its `at`: pairs of a mark and a token, counted from its start. */
  readonly found = new WeakMap<object, Map<number, { field: string | null; cells: number[] }>>();

  constructor(
    /** The rules whose paths may begin further down. */
    readonly starts: readonly number[],
    readonly threads: readonly Thread[],
    /** The rules whose paths end at the node. */
    readonly ends: readonly number[],
    readonly reach: Reach,
    readonly isMemberRole: boolean,
  ) {}
}

class Automaton {
  private readonly states = new Map<string, State>();
  private readonly firsts = new Map<string, State>();
  private readonly rules: readonly DefinitionRule[];
  private readonly scopes: ReadonlySet<string>;
  /** By type, the fields that turn some rule off. */
  private readonly exceptions = new Map<string, string[]>();

  constructor(private readonly grammar: Grammar) {
    const { definitions, scopes } = declaredIn(grammar);
    this.rules = definitions;
    this.scopes = new Set(scopes.map(({ type }) => type));
    for (const { anchor, unless } of definitions) {
      if (unless) this.exceptions.set(anchor, [...(this.exceptions.get(anchor) ?? []), unless]);
    }
  }

  /** The state inside the node at which a walk begins. */
  first({ type, stored, parent }: NodeView, reach: Reach): State {
    const isDeep = reach !== "scope";
    const present = this.exceptionsIn(type, stored);
    const key = `${type} ${present} ${reach} ${!parent}`;
    let state = this.firsts.get(key);
    if (state) return state;
    const takesAll = isDeep || !parent;
    const all = [...this.rules.keys()];
    const isHeld = ({ member, in: types }: DefinitionRule): boolean =>
      isDeep || (!member && (takesAll || (this.scopes.has(type) && (types?.includes(type) ?? true))));
    const threads = this.begun(all, type, present, (rule) => takesAll || isInside(rule, type));
    state = this.intern(
      new State(
        all.filter((rule) => isHeld(this.rules[rule])),
        threads,
        [],
        reach,
        false,
      ),
    );
    this.firsts.set(key, state);
    return state;
  }

  /** The state inside a child. */
  move(from: State, field: string | null, type: string, child: Child): State {
    const present = this.exceptionsIn(type, child);
    const key = field === null && present.length === 0 ? type : `${field} ${type} ${present}`;
    let state = from.moves.get(key);
    if (state) return state;
    const { patterns, memberRoles } = declaredIn(this.grammar);
    const { reach } = from;
    const isDeep = reach !== "scope";
    const moved = from.threads.filter(({ rest }) => takes(rest[0], field, type));
    const ends = moved.flatMap(({ rule, rest }) => (rest.length === 1 ? rule : []));
    const threads = [
      ...moved.flatMap(({ rule, rest }) => (rest.length > 1 ? { rule, rest: rest.slice(1) } : [])),
      ...patterns.flatMap(({ anchor, steps }) => (anchor === type ? ends.map((rule) => ({ rule, rest: steps })) : [])),
      ...this.begun(from.starts, type, present, (rule) => isDeep || !isInside(rule, type)),
    ];
    const escapes = (rule: number): boolean => this.rules[rule].in?.includes(type) === false;
    const starts = isDeep || !this.scopes.has(type) ? from.starts : from.starts.filter(escapes);
    state = this.intern(new State(starts, threads, ends, reach, memberRoles.includes(type)));
    from.moves.set(key, state);
    return state;
  }

  private begun(
    among: readonly number[],
    type: string,
    present: readonly string[],
    counts: (rule: DefinitionRule) => boolean,
  ): Thread[] {
    return among.flatMap((index) => {
      const rule = this.rules[index];
      const applies = rule.anchor === type && !present.includes(rule.unless ?? "") && counts(rule);
      return applies ? { rule: index, rest: rule.steps } : [];
    });
  }

  private exceptionsIn(type: string, node: Child): readonly string[] {
    return this.exceptions.get(type)?.filter((field) => hasField(this.grammar, node, field)) ?? NONE;
  }

  private intern({ starts, threads, ends, reach, isMemberRole }: State): State {
    // Patterns that hold each other would otherwise pile up the same thread.
    const distinct = [...new Map(threads.map((thread) => [JSON.stringify(thread), thread])).values()];
    const state = new State(starts, distinct, [...new Set(ends)], reach, isMemberRole);
    const key = JSON.stringify(state);
    if (!this.states.has(key)) this.states.set(key, state);
    return this.states.get(key) as State;
  }
}

const NONE: readonly string[] = [];
const automatonOf = perGrammar((grammar) => new Automaton(grammar));

/** Whether the rule's names belong to its anchor itself, which has this type. */
const isInside = (rule: DefinitionRule, type: string): boolean => !!rule.member || !!rule.in?.includes(type);

function fieldAt({ data, tables }: Grammar, { production }: Subtree, index: number): string | null {
  if (production >= GROUP) return null;
  return data.productions[production].fields?.at(isListProduction(tables, production) ? -1 : index) ?? null;
}

function hasField(grammar: Grammar, node: Child, field: string): boolean {
  const hidden = typeof node === "number" ? [] : [node];
  for (const owner of hidden) {
    for (const [index, child] of owner.children().entries()) {
      if (fieldAt(grammar, owner, index) === field) return true;
      if (typeof child !== "number" && shownType(grammar, child) === undefined) hidden.push(child);
    }
  }
  return false;
}

/** Whether a stored node is one name, perhaps with qualifiers: a pattern token, a soft keyword, or a role around them. */
export function isName(grammar: Grammar, node: Child): boolean {
  if (typeof node === "number") return grammar.data.terminals[node].literal === undefined;
  if (node.production >= GROUP || node.hasDamage || node.size === 0) return false;
  return !!grammar.data.productions[node.production].leaf || namedClasses(grammar)[node.production] >= 0;
}

/** Results are remembered for nodes of at least so many tokens, if they have at most so many cells. */
const [WORTH_KEEPING, MOST_KEPT] = [48, 1024];

interface Visit {
  readonly node: Child;
  readonly start: number;
  readonly state: State;
  readonly field: string | null;
  /** Set on the visit that follows those of its children: how many cells there were before them. */
  readonly mark?: number;
}

/** Pairs of a mark (twice the rule, plus one in a role of members) and a token. */
function walk(grammar: Grammar, top: NodeView, reach: Reach, from: number, to: number): number[] {
  const automaton = automatonOf(grammar);
  const { definitions } = declaredIn(grammar);
  const cells: number[] = [];
  const visits: Visit[] = [];
  const enter = (node: Subtree, start: number, state: State, inherited: string | null): void => {
    work.nodes++;
    const children = node.children();
    for (let i = children.length - 1, end = start + node.size; i >= 0; i--) {
      const child = children[i];
      const isWanted =
        end > from && end - sizeOf(child) < to && (typeof child !== "number" || state.threads.length > 0);
      end -= sizeOf(child);
      if (isWanted) visits.push({ node: child, start: end, state, field: fieldAt(grammar, node, i) ?? inherited });
    }
  };
  if (top.kind !== "token") enter(top.stored as Subtree, top.firstToken, automaton.first(top, reach), null);
  for (let visit = visits.pop(); visit; visit = visits.pop()) {
    const { node, start, state, field, mark } = visit;
    if (typeof node !== "number" && node.size >= WORTH_KEEPING && start >= from && start + node.size <= to) {
      if (mark !== undefined) {
        if (cells.length - mark > MOST_KEPT) continue;
        const kept = state.found.get(node.content) ?? new Map();
        state.found.set(node.content, kept);
        kept.set(node.at, { field, cells: cells.slice(mark).map((cell, i) => (i % 2 === 0 ? cell : cell - start)) });
        continue;
      }
      const known = state.found.get(node.content)?.get(node.at);
      if (known?.field === field) {
        for (let i = 0; i < known.cells.length; i += 2) cells.push(known.cells[i], known.cells[i + 1] + start);
        continue;
      }
      visits.push({ node, start, state, field, mark: cells.length });
    }
    const type = typeof node === "number" ? grammar.symbolName(node) : shownType(grammar, node);
    if (type === undefined) {
      enter(node as Subtree, start, state, field);
      continue;
    }
    const inner = automaton.move(state, field, type, node);
    if (inner.ends.length > 0 && isName(grammar, node)) {
      const inRole = inner.isMemberRole || state.isMemberRole ? 1 : 0;
      for (const rule of inner.ends) {
        const counts = reach !== "qualified" || (inRole === 1 && !definitions[rule].member);
        if (counts) cells.push(2 * rule + inRole, start + sizeOf(node) - 1);
      }
    } else if (typeof node !== "number" && inner.starts.length + inner.threads.length > 0) {
      enter(node, start, inner, null);
    }
  }
  return cells;
}

function definitionsOf(doc: Document, cells: readonly number[]): Definition[] {
  const rules = declaredIn(doc.language).definitions;
  const definitions: Definition[] = [];
  for (let i = 0; i < cells.length; i += 2) {
    const token = cells[i + 1];
    definitions.push({
      doc,
      rule: rules[cells[i] >> 1],
      token,
      isQualified: cells[i] % 2 === 1 && followsMark(doc, token),
    });
  }
  return definitions;
}

/** The definitions that a scope holds, and the members of any node, in text order. */
export function definitionsIn(doc: Document, node: NodeView): Definition[] {
  return doc.language.data.names ? definitionsOf(doc, walk(doc.language, node, "scope", 0, Infinity)) : [];
}

/** Those of all scopes among the tokens `from..to`, in text order. */
export function definitionsBetween(doc: Document, from: number, to: number): Definition[] {
  return doc.language.data.names ? definitionsOf(doc, walk(doc.language, doc.tree, "all", from, to)) : [];
}

/** The definitions such as `self.level = 0` among the tokens `from..to`, in text order. */
export function qualifiedBetween(doc: Document, from: number, to: number): Definition[] {
  return definitionsOf(doc, walk(doc.language, doc.tree, "qualified", from, to)).filter(
    ({ isQualified }) => isQualified,
  );
}

/** The tokens that one step of `indexDefinitions` covers, which takes a few milliseconds. */
const INDEX_STEP = 4096;

/** Does in steps the walks over the whole tree that the first completion in a document would do at once. */
export function* indexDefinitions(doc: Document): Generator<void> {
  if (!doc.language.data.names) return;
  for (const reach of ["scope", "qualified"] as const) {
    for (let from = 0; from < doc.tokens.count; from += INDEX_STEP) {
      walk(doc.language, doc.tree, reach, from, from + INDEX_STEP);
      yield;
    }
  }
}

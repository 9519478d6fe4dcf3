// The names that the text uses near a site, by the role in which it uses them.
//
// Invariant: only a fixed number of tokens is read: those around the site, and those at the top, where a text tends
// to import and declare things.

import type { Document } from "@regraft/core/document";
import { type Child, ERROR, GROUP, sizeOf, work } from "@regraft/core/document";
import type { Grammar } from "@regraft/core/language";
import type { Site } from "../complete/site.ts";
import { isNameClass, namedClasses } from "../complete/structure.ts";

const [TOKENS_BEFORE, TOKENS_AFTER, TOKENS_AT_TOP] = [2000, 500, 500];
/** A use this many tokens away counts half. */
const HALF_WEIGHT_AT = 60;
/** What a use counts extra if it follows the same name as the site does, like a field after its object. */
const SAME_PREDECESSOR = 6;

export interface SeenName {
  readonly text: string;
  /** The type of the node that gives it a role, or else its token class. */
  readonly role: string;
  /** As it was lexed: a token class, or a soft keyword. */
  readonly terminal: number;
  /** Grows with each use, the more so the nearer it is. */
  weight: number;
  /** Whether some use follows the same name as the site does. */
  followsSameName: boolean;
}

/** What a use counts that is so many tokens away. */
export const nearness = (distance: number): number => HALF_WEIGHT_AT / (HALF_WEIGHT_AT + Math.abs(distance));

/** The ranges of tokens that are read. */
export function rangesNear({ tokens }: Document, site: Site): [number, number][] {
  const from = Math.max(0, site.index - TOKENS_BEFORE);
  return [
    [0, Math.min(from, TOKENS_AT_TOP)],
    [from, Math.min(tokens.count, site.index + TOKENS_AFTER)],
  ];
}

/** The names near a site, without the word that is being typed. */
export function namesNear(doc: Document, site: Site): SeenName[] {
  const { tokens } = doc;
  const uses: { token: number; role: string; text: string; terminal: number }[] = [];
  for (const [first, end] of rangesNear(doc, site)) {
    const start = tokens.from(first);
    const text = doc.slice(start, Math.max(start, tokens.endBefore(end)));
    eachName(doc.language, doc.version.root, first, end, (token, role, terminal) => {
      if (token >= site.index && token < site.next) return;
      uses.push({ token, role, terminal, text: text.slice(tokens.from(token) - start, tokens.to(token) - start) });
    });
  }
  const predecessor = uses.findLast(({ token }) => token < site.index)?.text;
  const byRole = new Map<string, Map<string, SeenName>>();
  for (const [i, { token, role, text, terminal }] of uses.entries()) {
    const names = byRole.get(role) ?? new Map<string, SeenName>();
    if (names.size === 0) byRole.set(role, names);
    const name = names.get(text) ?? { text, role, terminal, weight: 0, followsSameName: false };
    if (name.weight === 0) names.set(text, name);
    const followsSameName = i > 0 && uses[i - 1].text === predecessor;
    name.followsSameName ||= followsSameName;
    name.weight += nearness(token - site.index) * (followsSameName ? SAME_PREDECESSOR : 1);
  }
  return [...byRole.values()].flatMap((names) => [...names.values()]);
}

/** Visits the names among the tokens `from..to` in text order, except those that recovery skipped. */
function eachName(
  grammar: Grammar,
  root: Child,
  from: number,
  to: number,
  visit: (token: number, role: string, terminal: number) => void,
): void {
  const { productions, terminals } = grammar.data;
  const naming = namedClasses(grammar);
  const nodes = [root];
  const roles: (string | undefined)[] = [undefined];
  for (let at = 0; at < to && nodes.length > 0; ) {
    const [node, outer] = [nodes.pop() as Child, roles.pop()];
    if (at + sizeOf(node) <= from || (typeof node !== "number" && node.production === ERROR)) at += sizeOf(node);
    else if (typeof node === "number") {
      const { name, literal } = terminals[node];
      if (isNameClass(grammar, node) || (outer !== undefined && literal === undefined))
        visit(at, outer ?? name, grammar.tables.plain[node]);
      at++;
    } else {
      work.nodes++;
      const children = node.children();
      const production = node.production < GROUP ? productions[node.production] : undefined;
      if (production?.leaf && typeof children[0] === "number") {
        visit(at++, outer ?? (production.type as string), children[0]);
        continue;
      }
      const role = production?.type === undefined ? outer : naming[node.production] >= 0 ? production.type : undefined;
      for (let i = children.length - 1; i >= 0; i--) {
        nodes.push(children[i]);
        roles.push(role);
      }
    }
  }
}

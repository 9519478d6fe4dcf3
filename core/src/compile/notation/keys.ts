// The `keyed` declaration, which names the field that tells the items of a list apart: `keyed Member.key;`.

import { GrammarError, type Place } from "../../errors.ts";
import type { Production } from "../../runtime/language/language-data.ts";
import { didYouMean } from "../messages.ts";
import { atRule } from "./rules.ts";
import type { Words } from "./scanner.ts";

export interface KeyModel {
  readonly type: string;
  readonly field: string;
  readonly place: Place;
}

export function readKeys(words: Words): KeyModel[] {
  const keys: KeyModel[] = [];
  do {
    const { text: type, place } = words.expectKind("name", "a node type and its key, such as `Member.key`");
    words.expect(".", `and the field that holds the key of ${type}`);
    keys.push({ type, field: words.expectKind("name", "a field").text, place });
  } while (words.take(",") || (words.peek().kind === "name" && !atRule(words)));
  return keys;
}

/** A node has the fields of its own productions, and of the hidden ones inside them. */
function fieldsOf(type: string, productions: readonly Production[]): Set<string> {
  const reached = new Set(productions.filter((production) => production.type === type));
  for (const { symbols } of reached) {
    for (const inner of productions) if (!inner.type && symbols.includes(inner.rule)) reached.add(inner);
  }
  return new Set([...reached].flatMap(({ fields = [] }) => fields.flatMap((field) => field ?? [])));
}

/** Pairs of a node type and a field. */
export function resolveKeys(keys: readonly KeyModel[], productions: readonly Production[]): [string, string][] {
  const types = new Set(productions.flatMap(({ type }) => type ?? []));
  const resolved = new Map<string, string>();
  for (const { type, field, place } of keys) {
    if (!types.has(type)) throw new GrammarError(`no node has the type ${type}${didYouMean(type, types)}`, place);
    if (resolved.has(type)) throw new GrammarError(`${type} has a key already`, place);
    const fields = fieldsOf(type, productions);
    if (!fields.has(field)) throw new GrammarError(`${type} has no field ${field}${didYouMean(field, fields)}`, place);
    resolved.set(type, field);
  }
  return [...resolved];
}

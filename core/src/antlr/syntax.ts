// A .g4 file as it is written, less its target-language code. Names are not yet resolved.

import type { Ranges } from "../compile/lexer/sets.ts";
import type { Place } from "../errors.ts";

export interface Name {
  readonly name: string;
  readonly place: Place;
}

/** Each option's value, and where its name stands. */
export type Options = ReadonlyMap<string, Name>;

export interface GrammarFile extends Name {
  readonly kind: "lexer" | "parser" | "combined";
  readonly options: Options;
  readonly imports: readonly Name[];
  readonly modes: readonly string[];
  readonly rules: readonly WrittenRule[];
  /** Where code stands outside of rules, such as `@members`. */
  readonly actions: readonly Place[];
}

export interface WrittenRule extends Name {
  readonly fragment: boolean;
  readonly mode: string;
  readonly options: Options;
  readonly alternatives: readonly WrittenAlternative[];
  readonly actions: readonly Place[];
  readonly predicates: readonly Place[];
}

export interface WrittenAlternative {
  readonly elements: readonly Element[];
  readonly place: Place;
  readonly label?: string;
  readonly rightAssociative: boolean;
  readonly commands: readonly Command[];
}

export interface Command extends Name {
  readonly argument?: Name;
}

export type Element =
  | ({ readonly kind: "reference" } & Name)
  | { readonly kind: "literal"; readonly text: string; readonly place: Place }
  | { readonly kind: "set"; readonly ranges: Ranges; readonly place: Place }
  /** The wildcard is `not` with nothing excepted. */
  | { readonly kind: "not"; readonly except: readonly Element[]; readonly place: Place }
  | { readonly kind: "group"; readonly alternatives: readonly WrittenAlternative[] }
  | { readonly kind: "optional" | "star" | "plus"; readonly body: Element; readonly lazy: boolean }
  | { readonly kind: "label"; readonly name: string; readonly body: Element };

export const DEFAULT_MODE = "DEFAULT_MODE";

export function isTokenName(name: string): boolean {
  return /^\p{Lu}/u.test(name);
}

/** Every literal, set and reference within, in the order of the text. */
export function leavesOf(alternatives: readonly WrittenAlternative[]): Element[] {
  const leaves = (element: Element): Element[] => {
    if (element.kind === "group") return leavesOf(element.alternatives);
    if (element.kind === "not") return element.except.flatMap(leaves);
    return "body" in element ? leaves(element.body) : [element];
  };
  return alternatives.flatMap(({ elements }) => elements.flatMap(leaves));
}

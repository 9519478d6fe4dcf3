// What a grammar declares about names, as it is stored. docs/names.md gives the meaning of each declaration.
// Nodes and tokens are given by their types, so the data stays true when a language's symbols are renumbered.

/** Leads to the children that have each of these as their field or type. With none, to all children. */
export type PathStep = readonly string[];

/** From a node of the type `anchor`, down through its children. */
export interface NodePath {
  readonly anchor: string;
  readonly steps: readonly PathStep[];
  /** It does not apply to a node that has this field. */
  readonly unless?: string;
}

export interface DefinitionRule extends NodePath {
  /** The grammar's own word, such as "function". */
  readonly kind: string;
  /** The types of the scopes that can hold the name. Without them, it is the nearest one around the anchor. */
  readonly in?: readonly string[];
  /** The name is only seen after its anchor. */
  readonly after?: boolean;
  /** Its members are in scope wherever it is. */
  readonly open?: boolean;
  /** The name is a member of its anchor, and in no scope. */
  readonly member?: boolean;
  /** It defines nothing, and says that the scope's definitions of the name belong to a scope further out. */
  readonly outer?: boolean;
}

export interface ScopeRule {
  readonly type: string;
  /** Its definitions are the members of its node, and the scopes inside it do not see them. */
  readonly isNamespace?: boolean;
  /** The fields and types of later siblings that count as inside it. */
  readonly with?: readonly string[];
}

export interface Quote {
  readonly token: string;
  readonly open: string;
  readonly close: string;
  /** What comes before a `close` inside the name. Without it, `close` is doubled. */
  readonly escape?: string;
  /** In a caseless language, a name in these quotes keeps its case. */
  readonly exact?: boolean;
}

export interface NamesData {
  readonly caseless?: boolean;
  readonly scopes: readonly ScopeRule[];
  /** What these paths of one step lead to does not see the innermost scope around it. */
  readonly outsides?: readonly NodePath[];
  readonly definitions: readonly DefinitionRule[];
  /** Where a definition's path ends at such an anchor, it goes on by the steps. */
  readonly patterns: readonly NodePath[];
  /** The anchor has the members of what the path leads to. */
  readonly inherits: readonly NodePath[];
  readonly selves: readonly (NodePath & { readonly word: string })[];
  /** The kinds of definition that a name in a role refers to. */
  readonly uses: readonly { readonly role: string; readonly kinds: readonly string[] }[];
  /** A name in one of `memberRoles` after one of `memberMarks` is a member of what stands before the mark. */
  readonly memberRoles: readonly string[];
  readonly memberMarks: readonly string[];
  /** `names` are joined by spaces. */
  readonly builtins: readonly { readonly kind: string; readonly owner?: string; readonly names: string }[];
  readonly quotes: readonly Quote[];
  /** The kinds that an outline lists. */
  readonly outline: readonly string[];
  /** The tokens after which an editor opens its menu. */
  readonly triggers: readonly string[];
  /** A name there also stands for a key or an import, so renaming it writes the old name, `joiner` and the new one. */
  readonly shorthands: readonly (NodePath & { readonly joiner: string })[];
}

/** New, empty lists for all the declarations. */
export function noNames(): { [Key in Exclude<keyof NamesData, "caseless">]: NonNullable<NamesData[Key]>[number][] } {
  return {
    scopes: [],
    outsides: [],
    definitions: [],
    patterns: [],
    inherits: [],
    selves: [],
    uses: [],
    memberRoles: [],
    memberMarks: [],
    builtins: [],
    quotes: [],
    outline: [],
    triggers: [],
    shorthands: [],
  };
}

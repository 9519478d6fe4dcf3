// The parts of the runtime that only some grammars need. The runtime reaches them through `Grammar.features` and never
// imports them, so a bundler leaves out those that no language on the page uses. JSON needs none of them.
//
// A language that is compiled or loaded at run time gets them all. A bundled language imports the ones that it needs,
// which languages/tools/features.ts works out from its data.

import { withoutEchoes } from "./diagnostics/echoes.ts";
import { rereadAfterLostDelimiters } from "./diagnostics/lost-delimiters.ts";
import { LayoutTracker } from "./lexer/layout.ts";
import { NestingMatcher } from "./lexer/nesting.ts";
import { GlrParser } from "./parser/glr/glr-parser.ts";
import { ListGlrParser } from "./parser/glr/lists.ts";

export interface Features {
  readonly GlrParser?: typeof GlrParser;
  readonly LayoutTracker?: typeof LayoutTracker;
  readonly withoutEchoes?: typeof withoutEchoes;
  readonly rereadAfterLostDelimiters?: typeof rereadAfterLostDelimiters;
  readonly NestingMatcher?: typeof NestingMatcher;
}

/** For a parse table with conflicts. */
export const CONFLICTS: Features = { GlrParser };
/** For conflicts between the items of a list, which imported grammars often have. It takes the place of CONFLICTS. */
const LIST_CONFLICTS: Features = { GlrParser: ListGlrParser };
/** For significant indentation. */
export const INDENTATION: Features = { LayoutTracker, withoutEchoes };
/** For tokens that change the lexer's mode. */
export const MODES: Features = { rereadAfterLostDelimiters };
/** For token patterns that refer to themselves. */
export const RECURSIVE_TOKENS: Features = { NestingMatcher };

export const ALL_FEATURES: readonly Features[] = [LIST_CONFLICTS, INDENTATION, MODES, RECURSIVE_TOKENS];

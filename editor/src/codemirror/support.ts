// Puts a language together for CodeMirror. Its services read Regraft's tree directly, so no tree is ever converted.

import type { CompletionContext } from "@codemirror/autocomplete";
import {
  language as activeLanguage,
  defineLanguageFacet,
  Language as EditorLanguage,
  foldService,
  type IndentContext,
  indentService,
  LanguageSupport,
  languageDataProp,
} from "@codemirror/language";
import { Prec } from "@codemirror/state";
import { keymap } from "@codemirror/view";
import { type Input, NodeType, Parser, type PartialParse, Tree } from "@lezer/common";
import type { CompleteOptions } from "@regraft/completion/complete/api";
import type { Language } from "@regraft/core/api";
import { grammarOf } from "@regraft/core/language";
import { acceptItem, dismiss, nextPlaceholder, openFixes, previousPlaceholder } from "../session/commands.ts";
import type { Command } from "../session/state.ts";
import { growSelection } from "../session/structure.ts";
import { foldAt } from "../syntax/fold.ts";
import { alignmentAt, reindentPattern } from "../syntax/indent.ts";
import { completionSource, lint } from "./assist.ts";
import { decorations } from "./decorations.ts";
import { editorCommand, languageFacet, modelField, openInSlices, syntaxDocument } from "./field.ts";

/** Settings for `languageSupport`. */
export interface LanguageSupportOptions extends CompleteOptions {
  /** Milliseconds without an edit before errors are shown: 250 by default. */
  readonly lintDelay?: number;
}

/** CodeMirror finds a language's data on the top node of a Lezer tree. This gives it that node, and no other. */
class TopNodeParser extends Parser {
  constructor(private readonly top: NodeType) {
    super();
  }

  createParse({ length }: Input): PartialParse {
    return { parsedPos: length, stoppedAt: null, stopAt: () => {}, advance: () => new Tree(this.top, [], [], length) };
  }
}

function indentation(context: IndentContext, pos: number): number | null {
  const doc = syntaxDocument(context.state);
  const isBlank = context.simulatedBreak === pos && context.textAfterPos(pos) === "";
  const alignment = doc && alignmentAt(doc, pos, isBlank);
  if (!alignment) return null;
  return alignment.like < 0 ? 0 : context.lineIndent(alignment.like, -1) + (alignment.deeper ? context.unit : 0);
}

const applyBestFix: Command = (state) => {
  const menu = openFixes(state)?.menu;
  return menu ? acceptItem()({ ...state, menu }) : null;
};

const keys = keymap.of([
  { key: "Mod-.", run: editorCommand(applyBestFix) },
  { key: "Mod-i", run: editorCommand(growSelection) },
  { key: "Tab", run: editorCommand(nextPlaceholder), shift: editorCommand(previousPlaceholder) },
  { key: "Escape", run: editorCommand(dismiss) },
]);

/**
 * Highlighting, folding, bracket matching, indentation, errors with fixes, and completion with snippets. To change the
 * language of an editor, put this in a `Compartment`.
 */
export function languageSupport(language: Language, options: LanguageSupportOptions = {}): LanguageSupport {
  const grammar = grammarOf(language);
  const { line, block } = grammar.data.comments;
  const data = defineLanguageFacet({
    commentTokens: { line, block: block && { open: block[0], close: block[1] } },
    indentOnInput: reindentPattern(grammar),
    autocomplete: (context: CompletionContext) => completionSource(context, options),
  });
  const top = NodeType.define({ id: 0, name: language.name, top: true, props: [[languageDataProp, data]] });
  const define = (): EditorLanguage =>
    new EditorLanguage(data, new TopNodeParser(top), [], language.name.toLowerCase());
  const whileOpening = define();
  return new LanguageSupport(define(), [
    languageFacet.of(language),
    modelField,
    openInSlices,
    // The fold gutter is redrawn when the language changes, so a twin stands in until a large text is parsed.
    Prec.high(activeLanguage.computeN([modelField], (state) => (syntaxDocument(state) ? [] : [whileOpening]))),
    decorations,
    foldService.of((state, _lineStart, lineEnd) => {
      const doc = syntaxDocument(state);
      const fold = doc && foldAt(doc, lineEnd);
      return fold && { from: fold.from, to: fold.to };
    }),
    indentService.of(indentation),
    lint(options.lintDelay ?? 250),
    Prec.high(keys),
  ]);
}

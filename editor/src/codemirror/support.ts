// Puts a language together for CodeMirror. Folding and indentation read Regraft's tree, and the rest a Lezer view of it.

import {
  acceptCompletion,
  type CompletionContext,
  completionStatus,
  moveCompletionSelection,
  selectedCompletionIndex,
} from "@codemirror/autocomplete";
import {
  language as activeLanguage,
  bracketMatching,
  defineLanguageFacet,
  Language as EditorLanguage,
  foldService,
  type IndentContext,
  indentService,
  LanguageSupport,
  ParseContext,
} from "@codemirror/language";
import { linter } from "@codemirror/lint";
import { type EditorState, type Extension, Prec } from "@codemirror/state";
import { EditorView, keymap, type Command as ViewCommand } from "@codemirror/view";
import { type Input, Parser, type PartialParse, Tree, type TreeFragment } from "@lezer/common";
import type { Language, Range } from "@regraft/core/api";
import { documentOf, parse } from "@regraft/core/document";
import { grammarOf } from "@regraft/core/language";
import { unlessPastLimit } from "../limits.ts";
import { dismiss, isInMargin, nextPlaceholder, previousPlaceholder } from "../session/commands.ts";
import type { EditorCompleteOptions } from "../session/completions.ts";
import { growSelection } from "../session/structure.ts";
import { foldAt } from "../syntax/fold.ts";
import { alignmentAt, reindentPattern } from "../syntax/indent.ts";
import { pairsOf } from "../syntax/pairs.ts";
import {
  editorCommand,
  languageFacet,
  modelField,
  openInSlices,
  previewOf,
  readyDocument,
  syntaxDocument,
  wasLeft,
} from "./field.ts";
import { assistance, withAssistance } from "./loading.ts";
import { marks, shownHint } from "./marks.ts";
import { lezerTree, NodeTypes } from "./tree.ts";

/** Options of `languageSupport`. */
export interface LanguageSupportOptions extends EditorCompleteOptions {
  /** How long to wait after an edit before showing errors, in milliseconds. The default is 250. */
  readonly lintDelay?: number;
}

/** Takes the editor's own document. Inside another language, as in a Markdown fence, it parses the text anew. */
class ViewParser extends Parser {
  constructor(private readonly types: NodeTypes) {
    super();
  }

  createParse(input: Input, fragments: readonly TreeFragment[], ranges: readonly Range[]): PartialParse {
    const { types } = this;
    const advance = (): Tree => {
      const state = ParseContext.get()?.state;
      const isWhole = ranges.length === 1 && ranges[0].from === 0 && ranges[0].to === input.length;
      const isOwn = isWhole && state?.facet(languageFacet) === types.grammar && state.doc.length === input.length;
      const text = (): string => ranges.map(({ from, to }) => input.read(from, to)).join("");
      const doc = isOwn
        ? (readyDocument(state) ?? previewOf(types.grammar, state.doc))
        : unlessPastLimit(() => parse(types.grammar, text()));
      return doc
        ? lezerTree(documentOf(doc), types, ranges, isOwn ? fragments : [])
        : new Tree(types.top, [], [], ranges[ranges.length - 1].to - ranges[0].from);
    };
    return { parsedPos: ranges[0].from, stoppedAt: null, stopAt: () => {}, advance };
  }
}

class RegraftLanguage extends EditorLanguage {
  /** Otherwise each question for the language's data would search the tree for another language. */
  override get allowsNesting(): boolean {
    return false;
  }
}

function indentation(context: IndentContext, pos: number): number | null | undefined {
  const doc = syntaxDocument(context.state);
  const isBlank = context.simulatedBreak === pos && context.textAfterPos(pos) === "";
  const alignment = doc && alignmentAt(doc, pos, isBlank);
  if (!alignment) return null;
  return alignment.like < 0 ? 0 : context.lineIndent(alignment.like, -1) + (alignment.deeper ? context.unit : 0);
}

function quickFix(view: EditorView): boolean {
  const model = view.state.field(modelField).state;
  if (!model.document?.diagnostics.length || view.state.readOnly) return false;
  const isSame = (): boolean => syntaxDocument(view.state) === model.document;
  return withAssistance((loaded) => isSame() && loaded.quickFix(view)) !== false;
}

/** Where nothing is marked in the menu, Tab takes its first item. */
function acceptFromMenu(view: EditorView): boolean {
  if (completionStatus(view.state) !== "active") return false;
  if (selectedCompletionIndex(view.state) === null) moveCompletionSelection(true)(view);
  return acceptCompletion(view);
}

function keys(options: EditorCompleteOptions): Extension {
  const acceptHint: ViewCommand = (view) =>
    shownHint(view.state, options) !== null &&
    editorCommand((state) => assistance()?.acceptHintWith(state, options) ?? null)(view);
  return keymap.of([
    { key: "Mod-.", run: quickFix },
    { key: "Mod-i", run: editorCommand(growSelection) },
    { key: "Tab", run: editorCommand(nextPlaceholder), shift: editorCommand(previousPlaceholder) },
    {
      key: "Tab",
      run: (view) => acceptFromMenu(view) || (!isInMargin(view.state.field(modelField).state) && acceptHint(view)),
    },
    { key: "Mod-Enter", run: acceptHint },
    { key: "Escape", run: editorCommand(dismiss) },
  ]);
}

/** CodeMirror steps over all three closing quotes at the first, so that typing all three would give five. */
function typeOverLongQuote(view: EditorView, from: number, to: number, text: string): boolean {
  const doc = syntaxDocument(view.state);
  const quote = text.repeat(3);
  if (
    !doc ||
    from < to ||
    view.state.selection.ranges.length > 1 ||
    !pairsOf(documentOf(doc).language).closers.has(quote)
  )
    return false;
  const token = doc.nodeAt(from);
  const isCloser =
    token.to > from && token.to - from <= 3 && doc.slice(Math.max(token.from, token.to - 3), token.to) === quote;
  if (!isCloser || doc.slice(Math.max(0, from - 1), from) === "\\") return false;
  view.dispatch({ selection: { anchor: from + 1 }, userEvent: "input.type", scrollIntoView: true });
  return true;
}

function lint(delay: number): Extension {
  const isWorthChecking = ({ state }: EditorView): boolean => {
    const { document, failure } = state.field(modelField).state;
    return !!document?.diagnostics.length || failure !== null;
  };
  const hidden = (state: EditorState): unknown =>
    state.field(wasLeft, false) === false
      ? assistance()?.missingIn(state.field(modelField).state)?.diagnostics.length
      : undefined;
  return linter((view) => (isWorthChecking(view) ? withAssistance((loaded) => loaded.lintSource(view)) : []), {
    delay,
    needsRefresh: ({ state, startState }) =>
      state.field(modelField).source !== startState.field(modelField, false)?.source ||
      hidden(state) !== hidden(startState),
  });
}

/**
 * Creates the CodeMirror extension for a language. It provides highlighting, folding, bracket matching, indentation,
 * hints, errors with fixes, and completion with snippets. To change the language later, put it in a `Compartment`.
 */
export function languageSupport(language: Language, options: LanguageSupportOptions = {}): LanguageSupport {
  const grammar = grammarOf(language);
  const { line, block } = grammar.data.comments;
  const { closers, prefixes } = pairsOf(grammar);
  const data = defineLanguageFacet({
    commentTokens: { line, block: block && { open: block[0], close: block[1] } },
    closeBrackets: { brackets: [...closers.keys()], stringPrefixes: prefixes },
    indentOnInput: reindentPattern(grammar),
    autocomplete: (context: CompletionContext) =>
      context.state.facet(languageFacet) === grammar
        ? withAssistance((loaded) => loaded.completionSource(context, options))
        : null,
  });
  const parser = new ViewParser(new NodeTypes(grammar, data));
  const define = (): EditorLanguage => new RegraftLanguage(data, parser, [], language.name.toLowerCase());
  const [opened, whileOpening] = [define(), define()];
  return new LanguageSupport(opened, [
    languageFacet.of(language),
    modelField,
    openInSlices,
    // The tree and the fold gutter are made anew when the language changes, so a twin stands in until a large text is parsed.
    Prec.high(activeLanguage.computeN([modelField], (state) => (readyDocument(state) ? [] : [whileOpening]))),
    marks(options),
    bracketMatching(),
    foldService.of((state, _lineStart, lineEnd) => {
      const doc = readyDocument(state);
      const fold = doc && foldAt(doc, lineEnd);
      return fold && { from: fold.from, to: fold.to };
    }),
    indentService.of(indentation),
    lint(options.lintDelay ?? 250),
    EditorView.updateListener.of((update) => assistance()?.unmarkTentative(update)),
    // A selected item comes before the next placeholder, and CodeMirror binds Tab in its snippets with this precedence.
    Prec.highest(keymap.of([{ key: "Tab", run: acceptCompletion }])),
    Prec.high([keys(options), EditorView.inputHandler.of(typeOverLongQuote)]),
  ]);
}

// Colours for what is in view, matching brackets, and the placeholders that a fix leaves.

import { bracketMatching, highlightingFor } from "@codemirror/language";
import { type EditorState, type Extension, Prec, RangeSetBuilder } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import { type Tag, tags } from "@lezer/highlight";
import { matchingBracket } from "../syntax/brackets.ts";
import { highlights } from "../syntax/highlight.ts";
import { modelField, syntaxDocument } from "./field.ts";

const TAGS = new Map<string, Tag>([
  ["keyword", tags.keyword],
  ["name", tags.variableName],
  ["function", tags.function(tags.definition(tags.variableName))],
  ["type", tags.typeName],
  ["property", tags.propertyName],
  ["string", tags.string],
  ["number", tags.number],
  ["constant", tags.bool],
  ["comment", tags.comment],
  ["operator", tags.operator],
  ["punctuation", tags.punctuation],
]);

/** The classes that the editor's highlight styles give now. */
function stylesOf(state: EditorState): (string | null)[] {
  return Array.from(TAGS.values(), (tag) => highlightingFor(state, [tag]));
}

class Colours {
  decorations = Decoration.none;
  #styles = "";
  #marks = new Map<string, Decoration>();

  constructor(view: EditorView) {
    this.#restyle(view.state);
    this.#build(view);
  }

  update({ view, state, startState, viewportChanged }: ViewUpdate): void {
    const isRestyled = this.#restyle(state);
    if (isRestyled || viewportChanged || syntaxDocument(state) !== syntaxDocument(startState)) this.#build(view);
  }

  #restyle(state: EditorState): boolean {
    const styles = stylesOf(state);
    if (styles.join() === this.#styles) return false;
    this.#styles = styles.join();
    this.#marks = new Map(
      [...TAGS.keys()].flatMap((name, i) => (styles[i] ? [[name, Decoration.mark({ class: styles[i] })]] : [])),
    );
    return true;
  }

  #build(view: EditorView): void {
    const doc = syntaxDocument(view.state);
    const builder = new RangeSetBuilder<Decoration>();
    for (const { from, to } of view.visibleRanges) {
      for (const token of doc ? highlights(doc, from, to) : []) {
        const mark = this.#marks.get(token.class);
        if (mark) builder.add(Math.max(from, token.from), Math.min(to, token.to), mark);
      }
    }
    this.decorations = builder.finish();
  }
}

const MATCHED = Decoration.mark({ class: "cm-matchingBracket" });
const UNMATCHED = Decoration.mark({ class: "cm-nonmatchingBracket" });

function bracketMarks(state: EditorState): DecorationSet {
  const doc = syntaxDocument(state);
  const marks = state.selection.ranges.flatMap(({ empty, head }) => {
    const match = doc && empty && matchingBracket(doc, head);
    if (!match) return [];
    const { bracket, partner } = match;
    if (!partner) return [UNMATCHED.range(bracket.from, bracket.to)];
    return [bracket, partner].map(({ from, to }) => MATCHED.range(from, to));
  });
  return Decoration.set(marks, true);
}

class Brackets {
  decorations: DecorationSet;

  constructor(view: EditorView) {
    this.decorations = bracketMarks(view.state);
  }

  update({ view, state, changes }: ViewUpdate): void {
    // New marks at the cursor would interrupt an input method.
    this.decorations = view.composing ? this.decorations.map(changes) : bracketMarks(state);
  }
}

const PLACEHOLDER = Decoration.mark({ class: "cm-snippetField" });

function placeholderMarks(state: EditorState): DecorationSet {
  const { placeholders } = state.field(modelField).state;
  return Decoration.set(placeholders.flatMap(({ from, to }) => (from < to ? [PLACEHOLDER.range(from, to)] : [])));
}

export const decorations: Extension = [
  EditorView.baseTheme({
    ".cm-diagnosticText code": { padding: "0 0.3em", borderRadius: "3px", background: "rgb(128 128 128 / 0.2)" },
  }),
  EditorView.decorations.compute([modelField], placeholderMarks),
  Prec.high(ViewPlugin.fromClass(Colours, { decorations: (plugin) => plugin.decorations })),
  ViewPlugin.fromClass(Brackets, { decorations: (plugin) => plugin.decorations }),
  // This brings the standard styles. Its own matcher would count brackets in strings, so it is given none to find.
  bracketMatching({ brackets: "\0\0" }),
];

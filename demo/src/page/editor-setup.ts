// What the text editor and the grammar editor share. Colours come from the style sheets, through classes.

import { autocompletion, closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { HighlightStyle, indentOnInput, syntaxHighlighting } from "@codemirror/language";
import { lintKeymap } from "@codemirror/lint";
import type { EditorState, Extension } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";

/** The classes of regraft/prosemirror.css, so that both kinds of editor look alike. */
const colours = HighlightStyle.define([
  { tag: tags.keyword, class: "regraft-keyword" },
  { tag: tags.function(tags.definition(tags.variableName)), class: "regraft-function" },
  { tag: [tags.typeName, tags.regexp], class: "regraft-type" },
  { tag: tags.propertyName, class: "regraft-property" },
  { tag: tags.string, class: "regraft-string" },
  { tag: [tags.number, tags.bool], class: "regraft-number" },
  { tag: tags.comment, class: "regraft-comment" },
]);

/** Tab does not indent, so that it moves the focus on where there is nothing to accept. */
export function editorSetup(label: string): Extension {
  return [
    lineNumbers(),
    history(),
    indentOnInput(),
    closeBrackets(),
    autocompletion({ icons: false }),
    syntaxHighlighting(colours),
    keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap, ...lintKeymap]),
    EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
  ];
}

/** A view would otherwise stay scrolled to where its last text was. */
export function showState(view: EditorView, state: EditorState): void {
  view.setState(state);
  view.scrollDOM.scrollTo(0, 0);
}

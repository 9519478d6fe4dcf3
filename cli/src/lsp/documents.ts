// The documents that the client has open.
//
// Invariant: each text is the client's, also while it is past a limit and has no tree.

import type { Language } from "@regraft/core/api";
import { Source } from "@regraft/editor/session/source";
import type * as lsp from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { checkPosition, invalid, offsetsOf } from "./positions.ts";

export type LanguageFor = (uri: string, languageId: string) => Language | undefined;

export interface OpenDocument {
  readonly uri: string;
  readonly version: number;
  /** Null for a document in no known language. */
  readonly source: Source | null;
  /** Where the last change ended. */
  readonly lastEdit?: number;
}

export class Documents {
  readonly #open = new Map<string, OpenDocument>();

  constructor(private readonly languageFor: LanguageFor) {}

  find(uri: string): OpenDocument | undefined {
    return this.#open.get(uri);
  }

  get(identifier: lsp.TextDocumentIdentifier): OpenDocument {
    if (typeof identifier?.uri !== "string") throw invalid("textDocument.uri is missing");
    const found = this.#open.get(identifier.uri);
    if (!found) throw invalid(`${identifier.uri} is not open`);
    return found;
  }

  open({ uri, languageId, version, text }: lsp.TextDocumentItem): OpenDocument {
    const language = this.languageFor(uri, languageId ?? "");
    return this.#keep({ uri, version, source: language ? Source.open(language, text).finish() : null });
  }

  /** All of the changes are made, or none. */
  change({ textDocument, contentChanges }: lsp.DidChangeTextDocumentParams): OpenDocument {
    let { uri, source, lastEdit } = this.get(textDocument);
    for (const change of contentChanges) {
      if (!source) break;
      if ("range" in change && change.range && source.document) {
        const range = offsetsOf(source.document, change.range);
        source = source.edit([{ ...range, insert: change.text }]).finish();
        lastEdit = range.from + change.text.length;
      } else {
        source = Source.open(source.language, textAfter(source, change)).finish();
        lastEdit = undefined;
      }
    }
    return this.#keep({ uri, version: textDocument.version, source, lastEdit });
  }

  close(uri: string): void {
    this.#open.delete(uri);
  }

  #keep(document: OpenDocument): OpenDocument {
    this.#open.set(document.uri, document);
    return document;
  }
}

function textAfter(source: Source, change: lsp.TextDocumentContentChangeEvent): string {
  if (!("range" in change && change.range)) return change.text;
  [change.range.start, change.range.end].forEach(checkPosition);
  return TextDocument.update(TextDocument.create("", "", 0, source.text), [change], 0).getText();
}

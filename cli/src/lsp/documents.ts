// The documents that the client has open.
//
// Invariant: each text is the client's, also while it is past a limit and has no tree.

import type { Language } from "@regraft/core/api";
import { Source } from "@regraft/editor/session/source";
import type * as lsp from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Choice } from "./languages.ts";
import { checkPosition, invalid, offsetsOf } from "./positions.ts";

export interface OpenDocument extends Omit<Choice, "language"> {
  readonly uri: string;
  readonly languageId: string;
  /** The same object from opening to closing. */
  readonly identity: object;
  readonly version: number;
  /** Null for a document in no known language. */
  readonly source: Source | null;
  /** The text while there is no source. A grammar that is reloaded may yet claim it. */
  readonly plain?: string;
  /** Where the last change ended. */
  readonly lastEdit?: number;
}

function holding(text: string, language: Language | undefined): Pick<OpenDocument, "source" | "plain"> {
  return language ? { source: Source.open(language, text).finish(), plain: undefined } : { source: null, plain: text };
}

const textOf = ({ source, plain = "" }: OpenDocument): string => source?.text ?? plain;

export class Documents {
  readonly #open = new Map<string, OpenDocument>();

  constructor(private readonly choose: (uri: string, languageId: string) => Promise<Choice>) {}

  get uris(): string[] {
    return [...this.#open.keys()];
  }

  find(uri: string): OpenDocument | undefined {
    return this.#open.get(uri);
  }

  get(identifier: lsp.TextDocumentIdentifier): OpenDocument {
    if (typeof identifier?.uri !== "string") throw invalid("textDocument.uri is missing");
    const found = this.#open.get(identifier.uri);
    if (!found) throw invalid(`${identifier.uri} is not open`);
    return found;
  }

  async open({ uri, languageId, version, text }: lsp.TextDocumentItem): Promise<OpenDocument> {
    const { language, ...choice } = await this.choose(uri, languageId ?? "");
    return this.#keep({
      uri,
      languageId: languageId ?? "",
      identity: {},
      version,
      ...choice,
      ...holding(text, language),
    });
  }

  /** Parses again each document whose language has changed, and gives their URIs. */
  async chooseAgain(): Promise<string[]> {
    const changed: string[] = [];
    for (const { uri, languageId } of [...this.#open.values()]) {
      const { language, grammar, dialect } = await this.choose(uri, languageId);
      const open = this.find(uri);
      if (!open || (language && language === open.source?.language) || !(language || grammar || open.source)) continue;
      this.#keep({ ...open, grammar, dialect, ...holding(textOf(open), language) });
      changed.push(uri);
    }
    return changed;
  }

  /** All of the changes are made, or none. */
  change({ textDocument, contentChanges }: lsp.DidChangeTextDocumentParams): OpenDocument {
    let open = this.get(textDocument);
    for (const change of contentChanges) {
      const { source } = open;
      if ("range" in change && change.range && source?.document) {
        const range = offsetsOf(source.document, change.range);
        const edited = source.edit([{ ...range, insert: change.text }]).finish();
        open = { ...open, source: edited, lastEdit: range.from + change.text.length };
      } else {
        open = { ...open, ...holding(textAfter(open, change), source?.language), lastEdit: undefined };
      }
    }
    return this.#keep({ ...open, version: textDocument.version });
  }

  close(uri: string): void {
    this.#open.delete(uri);
  }

  #keep(document: OpenDocument): OpenDocument {
    this.#open.set(document.uri, document);
    return document;
  }
}

function textAfter(open: OpenDocument, change: lsp.TextDocumentContentChangeEvent): string {
  if (!("range" in change && change.range)) return change.text;
  [change.range.start, change.range.end].forEach(checkPosition);
  return TextDocument.update(TextDocument.create("", "", 0, textOf(open)), [change], 0).getText();
}

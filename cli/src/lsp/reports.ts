// Keeps the documents in step with the client and with their grammars, and tells the client what is wrong in each.

import { pathToFileURL } from "node:url";
import * as lsp from "vscode-languageserver";
import { diagnosticsOf, dialectNote, problemOf, withCauses } from "./diagnostics.ts";
import type { Documents, OpenDocument } from "./documents.ts";
import { type GrammarFile, type Languages, pathOf } from "./languages.ts";

/** Changes that come within this time share one report of diagnostics. */
const REPORT_DELAY_MILLISECONDS = 10;
/** Causes take a search, which waits for a pause in typing. */
const PAUSE_MILLISECONDS = 400;

export class Reports {
  readonly #timers = new Map<string, NodeJS.Timeout>();
  /** The grammar files that have diagnostics at the client. */
  #flagged = new Set<string>();
  #reloading: Promise<void> = Promise.resolve();

  constructor(
    private readonly connection: lsp.Connection,
    private readonly documents: Documents,
    private readonly languages: Languages,
    private readonly client: () => lsp.ClientCapabilities,
  ) {}

  listen(): void {
    const { connection, documents, languages } = this;
    connection.onInitialized(() => {
      languages.watch(this.#reload);
      this.#showProblems(languages.grammars);
    });
    connection.onDidOpenTextDocument(async ({ textDocument }) => {
      const { uri, source, grammar } = await documents.open(textDocument);
      if (source || grammar) this.#reportSoon(uri);
      else if (languages.isGrammar(uri)) this.#showProblems([]);
      else connection.console.warn(`${uri} is in none of the server's languages; start it with --grammar for that one`);
    });
    connection.onDidChangeTextDocument((params) => {
      const { uri, source } = documents.change(params);
      if (source) this.#reportSoon(uri);
    });
    connection.onDidSaveTextDocument(({ textDocument }) =>
      languages.isGrammar(textDocument.uri) ? this.#reload() : undefined,
    );
    connection.onDidCloseTextDocument(({ textDocument: { uri } }) => {
      documents.close(uri);
      if (!languages.isGrammar(uri)) this.#reportSoon(uri);
    });
  }

  /** Reloads take turns, so that the last to finish has read the latest files. */
  readonly #reload = (): Promise<void> => {
    this.#reloading = this.#reloading.then(() => this.#loadChanged()).catch(console.error);
    return this.#reloading;
  };

  async #loadChanged(): Promise<void> {
    const changed: GrammarFile[] = [];
    for (const grammar of this.languages.grammars) if (await grammar.load()) changed.push(grammar);
    if (changed.length === 0) return;
    this.languages.watch(this.#reload);
    this.#showProblems(changed);
    for (const uri of await this.documents.chooseAgain()) this.#reportSoon(uri);
    // The text has not changed, so the client would not ask for these again by itself.
    const { semanticTokens, foldingRange } = this.client().workspace ?? {};
    const refresh = (method: string): unknown => this.connection.sendRequest(method).catch(() => {});
    if (semanticTokens?.refreshSupport) refresh(lsp.SemanticTokensRefreshRequest.method);
    if (foldingRange?.refreshSupport) refresh(lsp.FoldingRangeRefreshRequest.method);
  }

  /** An error is also a message, since the grammar's file may not be in sight. */
  #showProblems(changed: readonly GrammarFile[]): void {
    const { connection } = this;
    const problems = this.languages.grammars.flatMap((grammar) => grammar.problems);
    const flagged = new Set(problems.map(({ file }) => file));
    for (const file of new Set([...this.#flagged, ...flagged])) {
      // Clients differ in how they spell a URI, and know a document only by their own spelling.
      const uri = this.documents.uris.find((open) => pathOf(open) === file) ?? pathToFileURL(file).href;
      const diagnostics = problems.filter((problem) => problem.file === file).map(problemOf);
      connection.sendDiagnostics({ uri, diagnostics }).catch(console.error);
    }
    this.#flagged = flagged;
    for (const { problems, language } of changed) {
      for (const { file, line, column, message } of problems.filter(({ isError }) => isError)) {
        const text = `${file}:${line}:${column}: ${message}${language ? " (its last working version stays in use)" : ""}`;
        const params = { type: lsp.MessageType.Error, message: text };
        connection.sendNotification(lsp.ShowMessageNotification.method, params).catch(console.error);
      }
    }
  }

  #after(milliseconds: number, uri: string, work: () => Promise<void>): void {
    clearTimeout(this.#timers.get(uri));
    const run = async (): Promise<void> => {
      this.#timers.delete(uri);
      await work();
    };
    this.#timers.set(
      uri,
      setTimeout(() => run().catch(console.error), milliseconds),
    );
  }

  #reportSoon(uri: string): void {
    this.#after(REPORT_DELAY_MILLISECONDS, uri, async () => {
      const open = this.documents.find(uri);
      const note = open && (await dialectNote(open));
      if (open !== this.documents.find(uri)) return;
      const diagnostics = open ? diagnosticsOf(open) : [];
      const showsCauses = this.client().textDocument?.publishDiagnostics?.relatedInformation;
      if (note) diagnostics.unshift(note);
      else if (open && showsCauses && diagnostics.length > 0) {
        this.#after(PAUSE_MILLISECONDS, uri, () => this.#reportCauses(open, diagnostics));
      }
      await this.connection.sendDiagnostics({ uri, version: open?.version, diagnostics });
    });
  }

  async #reportCauses(open: OpenDocument, plain: lsp.Diagnostic[]): Promise<void> {
    const diagnostics = withCauses(open, plain);
    if (diagnostics) await this.connection.sendDiagnostics({ uri: open.uri, version: open.version, diagnostics });
  }
}

// The language server's capabilities, and the handler of each message.

import type { SyntaxDocument } from "@regraft/core/api";
import * as lsp from "vscode-languageserver";
import manifest from "../../../package.json" with { type: "json" };
import { codeActions, FIX_ALL, QUICK_FIX, resolved } from "./actions.ts";
import { completionList } from "./completion.ts";
import { diagnosticsOf, withCauses } from "./diagnostics.ts";
import { Documents, type LanguageFor, type OpenDocument } from "./documents.ts";
import { invalid, offsetOf, offsetsOf } from "./positions.ts";
import { foldingRanges, LEGEND, selectionRange, semanticTokens } from "./structure.ts";

/** Changes that come within this time share one report of diagnostics. */
const REPORT_DELAY_MILLISECONDS = 10;
/** Causes take a search, which waits for a pause in typing. */
const PAUSE_MILLISECONDS = 400;

const CAPABILITIES: lsp.ServerCapabilities = {
  positionEncoding: lsp.PositionEncodingKind.UTF16,
  textDocumentSync: { openClose: true, change: lsp.TextDocumentSyncKind.Incremental },
  completionProvider: {},
  codeActionProvider: { codeActionKinds: [QUICK_FIX, FIX_ALL], resolveProvider: true },
  semanticTokensProvider: { legend: LEGEND, full: true, range: true },
  foldingRangeProvider: true,
  selectionRangeProvider: true,
};

export function serveLanguages(connection: lsp.Connection, languageFor: LanguageFor): void {
  const documents = new Documents(languageFor);
  let client: lsp.ClientCapabilities = {};
  connection.onInitialize((params) => {
    client = params?.capabilities ?? {};
    return { capabilities: CAPABILITIES, serverInfo: { name: "regraft", version: manifest.version } };
  });
  keepInStep(connection, documents);

  /** A document without a tree gets the answer `none`. */
  function answering<Params extends { textDocument: lsp.TextDocumentIdentifier }, Result>(
    none: NoInfer<Result>,
    answer: (doc: SyntaxDocument, params: Params, open: OpenDocument) => Result,
  ): (params: Params) => Result {
    return (params) => {
      const open = documents.get(params?.textDocument);
      return open.source?.document ? answer(open.source.document, params, open) : none;
    };
  }

  connection.onCompletion(
    answering(null, (doc, { position }): lsp.CompletionList | null =>
      completionList(doc, offsetOf(doc, position), client.textDocument?.completion),
    ),
  );
  connection.onCodeAction(answering([], (doc, params, open) => codeActions(doc, params, open, client)));
  connection.onCodeActionResolve((action) =>
    action?.edit ? action : resolved(action, documents.get(action?.data), client),
  );
  connection.languages.semanticTokens.on(answering({ data: [] }, (doc) => semanticTokens(doc, 0, doc.length)));
  connection.languages.semanticTokens.onRange(
    answering({ data: [] }, (doc, { range }) => {
      const { from, to } = offsetsOf(doc, range);
      return semanticTokens(doc, from, to);
    }),
  );
  connection.onFoldingRanges(answering([], (doc) => foldingRanges(doc, client.textDocument?.foldingRange?.rangeLimit)));
  connection.onSelectionRanges(
    answering(null, (doc, { positions }): lsp.SelectionRange[] | null => {
      if (!Array.isArray(positions)) throw invalid("positions must be an array");
      return positions.map((position) => selectionRange(doc, offsetOf(doc, position)));
    }),
  );
  connection.listen();
}

function keepInStep(connection: lsp.Connection, documents: Documents): void {
  const timers = new Map<string, NodeJS.Timeout>();
  const after = (milliseconds: number, uri: string, work: () => Promise<void>): void => {
    clearTimeout(timers.get(uri));
    const run = async (): Promise<void> => {
      timers.delete(uri);
      await work();
    };
    timers.set(
      uri,
      setTimeout(() => run().catch(console.error), milliseconds),
    );
  };
  const reportCauses = async (open: OpenDocument, plain: lsp.Diagnostic[]): Promise<void> => {
    const diagnostics = withCauses(open, plain);
    if (diagnostics) await connection.sendDiagnostics({ uri: open.uri, version: open.version, diagnostics });
  };
  const reportSoon = (uri: string): void =>
    after(REPORT_DELAY_MILLISECONDS, uri, () => {
      const open = documents.find(uri);
      const diagnostics = open ? diagnosticsOf(open) : [];
      if (open && diagnostics.length > 0) after(PAUSE_MILLISECONDS, uri, () => reportCauses(open, diagnostics));
      return connection.sendDiagnostics({ uri, version: open?.version, diagnostics });
    });

  connection.onDidOpenTextDocument(({ textDocument }) => {
    const { uri, source } = documents.open(textDocument);
    if (source) reportSoon(uri);
    else connection.console.warn(`${uri} is in none of the bundled languages; start the server with --grammar for it`);
  });
  connection.onDidChangeTextDocument((params) => {
    const { uri, source } = documents.change(params);
    if (source) reportSoon(uri);
  });
  connection.onDidCloseTextDocument(({ textDocument: { uri } }) => {
    documents.close(uri);
    reportSoon(uri);
  });
}

// The language server's capabilities, and the handler of each request.

import type { SyntaxDocument } from "@regraft/core/api";
import * as lsp from "vscode-languageserver";
import manifest from "../../../package.json" with { type: "json" };
import { codeActions, FIX_ALL, QUICK_FIX, resolved } from "./actions.ts";
import { completionList } from "./completion.ts";
import { dialectNote } from "./diagnostics.ts";
import { Documents, type OpenDocument } from "./documents.ts";
import type { Languages } from "./languages.ts";
import {
  definitions,
  documentSymbols,
  highlightsAt,
  prepareRename,
  references,
  rename,
  renameWarning,
} from "./names.ts";
import { invalid, offsetOf, offsetsOf, workspaceEdit } from "./positions.ts";
import { Reports } from "./reports.ts";
import { foldingRanges, LEGEND, SentTokens, selectionRange, semanticTokens } from "./structure.ts";

/** Carries a fix to a client that takes code actions only as commands. */
const APPLY_EDIT = "regraft.applyEdit";

function takesOnlyCommands({ textDocument, workspace }: lsp.ClientCapabilities): boolean {
  return !textDocument?.codeAction?.codeActionLiteralSupport && workspace?.applyEdit === true;
}

function capabilitiesFor(client: lsp.ClientCapabilities, languages: Languages): lsp.ServerCapabilities {
  return {
    positionEncoding: lsp.PositionEncodingKind.UTF16,
    textDocumentSync: { openClose: true, change: lsp.TextDocumentSyncKind.Incremental, save: true },
    completionProvider: { triggerCharacters: languages.triggerCharacters },
    ...(takesOnlyCommands(client)
      ? { codeActionProvider: true, executeCommandProvider: { commands: [APPLY_EDIT] } }
      : { codeActionProvider: { codeActionKinds: [QUICK_FIX, FIX_ALL], resolveProvider: true } }),
    semanticTokensProvider: { legend: LEGEND, full: { delta: true }, range: true },
    foldingRangeProvider: true,
    selectionRangeProvider: true,
    documentSymbolProvider: true,
    definitionProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
    renameProvider: client.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
  };
}

function checkCancellation(token: lsp.CancellationToken | undefined): void {
  if (token?.isCancellationRequested) throw new lsp.ResponseError(lsp.LSPErrorCodes.RequestCancelled, "cancelled");
}

export function serveLanguages(connection: lsp.Connection, languages: Languages): void {
  const documents = new Documents((uri, languageId) => languages.choose(uri, languageId));
  let client: lsp.ClientCapabilities = {};
  connection.onInitialize((params) => {
    client = params?.capabilities ?? {};
    return {
      capabilities: capabilitiesFor(client, languages),
      serverInfo: { name: "regraft", version: manifest.version },
    };
  });
  new Reports(connection, documents, languages, () => client).listen();

  /** A document without a tree gets the answer null, or `none`. */
  function answering<Params extends { textDocument: lsp.TextDocumentIdentifier }, Result, None = null>(
    answer: (doc: SyntaxDocument, params: Params, open: OpenDocument) => Result,
    none: None = null as None,
  ): (params: Params, token: lsp.CancellationToken) => Result | None {
    return (params, token) => {
      checkCancellation(token);
      const open = documents.get(params?.textDocument);
      return open.source?.document ? answer(open.source.document, params, open) : none;
    };
  }

  const atPosition = <Params extends lsp.TextDocumentPositionParams, Result>(
    answer: (doc: SyntaxDocument, offset: number, params: Params, open: OpenDocument) => Result,
  ): ((params: Params, token: lsp.CancellationToken) => Result | null) =>
    answering((doc, params: Params, open) => answer(doc, offsetOf(doc, params.position), params, open));

  connection.onCompletion(
    atPosition((doc, offset, { context }) => completionList(doc, offset, context, client.textDocument?.completion)),
  );

  connection.onCodeAction(
    answering(async (doc, params, open) => {
      // The text is right as it is, in another dialect.
      const actions = (await dialectNote(open)) ? [] : codeActions(doc, params, open, client);
      if (!takesOnlyCommands(client)) return actions;
      const whole = actions.map((action) => (action.edit ? action : resolved(action, open, client)));
      return whole.map(({ title, edit }) => lsp.Command.create(title, APPLY_EDIT, edit));
    }, []),
  );
  connection.onCodeActionResolve((action, token) => {
    checkCancellation(token);
    return action?.edit ? action : resolved(action, documents.get(action?.data), client);
  });
  connection.onExecuteCommand((params) => {
    const edit = params?.arguments?.[0];
    if (params?.command !== APPLY_EDIT || !lsp.WorkspaceEdit.is(edit)) throw invalid("there is no such command");
    // Not awaited: the client may send changes before it answers, and they must not wait.
    connection.workspace.applyEdit({ edit }).catch(console.error);
    return null;
  });

  const sent = new SentTokens();
  const tokensIn = (doc: SyntaxDocument, { from, to } = { from: 0, to: doc.length }): number[] =>
    semanticTokens(doc, from, to, client.textDocument?.semanticTokens?.tokenTypes);
  const noTokens = { data: [] };
  const { semanticTokens: tokens } = connection.languages;
  tokens.on(answering((doc, _, open) => sent.whole(open.identity, tokensIn(doc)), noTokens));
  tokens.onDelta(
    answering(
      (doc, { previousResultId }, open) => sent.since(open.identity, previousResultId, tokensIn(doc)),
      noTokens,
    ),
  );
  tokens.onRange(answering((doc, { range }) => ({ data: tokensIn(doc, offsetsOf(doc, range)) }), noTokens));

  connection.onFoldingRanges(answering((doc) => foldingRanges(doc, client.textDocument?.foldingRange?.rangeLimit), []));
  connection.onSelectionRanges(
    answering((doc, { positions }) => {
      if (!Array.isArray(positions)) throw invalid("positions must be an array");
      return positions.map((position) => selectionRange(doc, offsetOf(doc, position)));
    }),
  );

  connection.onDocumentSymbol(
    answering((doc, _, { uri }) => documentSymbols(doc, uri, client.textDocument?.documentSymbol)),
  );
  connection.onDefinition(atPosition((doc, offset, _, { uri }) => definitions(doc, offset, uri)));
  connection.onReferences(
    atPosition((doc, offset, { context }, { uri }) =>
      references(doc, offset, uri, context?.includeDeclaration ?? true),
    ),
  );
  connection.onDocumentHighlight(atPosition((doc, offset) => highlightsAt(doc, offset)));
  connection.onPrepareRename(atPosition((doc, offset) => prepareRename(doc, offset)));
  connection.onRenameRequest(
    atPosition((doc, offset, { newName }, open) => {
      const changes = rename(doc, offset, newName);
      const message = renameWarning(doc, offset);
      const params = { type: lsp.MessageType.Warning, message };
      if (message) connection.sendNotification(lsp.ShowMessageNotification.method, params).catch(console.error);
      return workspaceEdit(doc, changes, open, client);
    }),
  );
  connection.listen();
}

// `regraft lsp --stdio`, spoken to as an editor would.
import { spawn } from "node:child_process";
import { onTestFinished } from "vitest";
import { StreamMessageReader } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";

export const at = (line: number, character: number) => ({ line, character });
export const span = (...[a, b, c, d]: number[]) => ({ start: at(a, b), end: at(c, d) });

/** Runs the command at `main`. */
export function startEditor(main: string, flags: string[]) {
  const server = spawn(process.execPath, [main, "lsp", "--stdio", ...flags], { stdio: ["pipe", "pipe", "inherit"] });
  onTestFinished(() => void server.kill());
  const waiting = new Set<(message) => void>();
  new StreamMessageReader(server.stdout).listen((message) => {
    for (const listener of waiting) listener(message);
  });
  const next = (isWanted: (message) => boolean) =>
    new Promise<Record<string, never>>((resolve) => waiting.add((message) => isWanted(message) && resolve(message)));
  const sendRaw = (body: string) => server.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  const notify = (method: string, params?: object, id?: number) =>
    sendRaw(JSON.stringify({ jsonrpc: "2.0", id, method, params }));
  let lastId = 0;
  const request = (method: string, params?: object) => {
    const id = ++lastId;
    notify(method, params, id);
    return next((message) => message.id === id);
  };
  const initialize = async (capabilities = {}) => {
    const { result } = await request("initialize", { processId: null, rootUri: null, capabilities });
    if (server.stdin.writable) notify("initialized", {});
    return result;
  };

  /** The editor's side of one document. */
  function open(uri: string, text: string, languageId = "") {
    let copy = TextDocument.create(uri, languageId, 1, text);
    const diagnosticsFor = async (version?: number) =>
      (await next(({ params }) => params?.uri === uri && params.version === version)).params.diagnostics;
    notify("textDocument/didOpen", { textDocument: { uri, languageId, version: 1, text } });
    return {
      opened: diagnosticsFor(1),
      copy: () => copy,
      ask: async (method: string, params = {}) =>
        (await request(`textDocument/${method}`, { textDocument: { uri }, ...params })).result,
      change(...contentChanges) {
        const version = copy.version + 1;
        copy = TextDocument.create(uri, "", version, TextDocument.update(copy, contentChanges, version).getText());
        notify("textDocument/didChange", { textDocument: { uri, version }, contentChanges });
        return diagnosticsFor(version);
      },
      after: ({ edit }) => TextDocument.applyEdits(copy, edit.changes[uri]),
      close() {
        notify("textDocument/didClose", { textDocument: { uri } });
        return diagnosticsFor(undefined);
      },
    };
  }
  return { server, sendRaw, next, notify, request, initialize, open };
}

// The connection on standard input and output, with the protocol's rules on what may come when.
//
// Invariant: every request gets a reply, and no message but `exit` ends the server. Messages are handled one at a time,
// so none overtakes the opening of a document whose language is still loading.

import { PassThrough } from "node:stream";
import { setImmediate as nextTurn } from "node:timers/promises";
import {
  type Connection,
  createConnection,
  type DataCallback,
  type Disposable,
  ErrorCodes,
  Message,
  type RequestMessage,
  type ResponseMessage,
  StreamMessageReader,
  StreamMessageWriter,
} from "vscode-languageserver/node";

/** How long the replies still under way may take, once the client has closed its end. */
const LINGER_MILLISECONDS = 2000;
/** A client that never stops sending must still get answers. */
const MOST_READ_AHEAD = 1000;

/** Counts what it has read. */
class Reader extends StreamMessageReader {
  #count = 0;

  override listen(callback: DataCallback): Disposable {
    return super.listen((message) => {
      this.#count++;
      callback(message);
    });
  }

  /** It reads one message a turn, so a cancellation that has arrived may still lie behind others. */
  async catchUp(): Promise<void> {
    for (let seen = -1, rounds = 0; seen !== this.#count && rounds < MOST_READ_AHEAD; rounds++) {
      seen = this.#count;
      await nextTurn();
      await nextTurn();
    }
  }
}

export function openChannel(): Connection {
  // A connection whose input closes sends nothing more, though messages may still be waiting in its queue.
  const reader = new Reader(process.stdin.pipe(new PassThrough({ emitClose: false })));
  const writer = new StreamMessageWriter(process.stdout);
  let stage: "new" | "running" | "shut down" = "new";

  const refuse = (id: ResponseMessage["id"], code: number, message: string): void => {
    const reply: ResponseMessage = { jsonrpc: "2.0", id, error: { code, message } };
    // A client that is gone needs no reply.
    writer.write(reply).catch(() => {});
  };

  const isInTurn = (message: Message): boolean => {
    if (Message.isNotification(message)) return stage === "running" || message.method === "exit";
    if (Message.isResponse(message)) return true;
    const { id = null, method } = (message ?? {}) as Partial<RequestMessage>;
    if (!Message.isRequest(message)) {
      refuse(id, ErrorCodes.InvalidRequest, "the message is no request, notification or response");
    } else if (stage === "new" && method !== "initialize") {
      refuse(id, ErrorCodes.ServerNotInitialized, "the first request must be initialize");
    } else if (stage === "shut down" || (stage === "running" && method === "initialize")) {
      refuse(id, ErrorCodes.InvalidRequest, `the server is already ${stage}`);
    } else {
      stage = method === "shutdown" ? "shut down" : "running";
      return true;
    }
    return false;
  };

  reader.onError((error) => refuse(null, ErrorCodes.ParseError, error.message));
  process.stdin.on("end", () => {
    process.once("exit", () => {
      process.exitCode = stage === "shut down" ? 0 : 1;
    });
    setTimeout(process.exit, LINGER_MILLISECONDS).unref();
  });
  return createConnection(reader, writer, {
    maxParallelism: 1,
    messageStrategy: {
      async handleMessage(message, next) {
        if (!isInTurn(message)) return;
        if (Message.isRequest(message)) await reader.catchUp();
        await next(message);
      },
    },
  });
}

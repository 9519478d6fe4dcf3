// How a client learns that its edits are stored. It asks in a stateless message, and the server answers in turn, after
// every edit that came before the question.
//
// The provider's own count of unsynced changes cannot tell: it starts again from 1 on reconnecting, whatever is queued.

/** Of all the edits that the provider made before it asked. "syncing": it has yet to send what the server lacks. */
export type Standing = "stored" | "syncing" | "read-only" | "room-full" | "permission-denied";

export interface Answer {
  readonly id: number;
  readonly standing: Standing;
  readonly maxMessageBytes: number;
}

export function question(id: number): string {
  return `regraft:saved? ${id}`;
}

/** Undefined if the text is no question. */
export function answerTo(text: string, standing: Standing, maxMessageBytes: number): string | undefined {
  const id = /^regraft:saved\? (\d{1,15})$/.exec(text)?.[1];
  return id && `regraft:saved ${id} ${standing} ${maxMessageBytes}`;
}

export function readAnswer(text: string): Answer | undefined {
  const [, id, standing, limit] = /^regraft:saved (\d+) (\S+) (\d+)/.exec(text) ?? [];
  return id ? { id: Number(id), standing: standing as Standing, maxMessageBytes: Number(limit) } : undefined;
}

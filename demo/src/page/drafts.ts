// What a visitor has written, kept in the tab's session storage so that a reload loses nothing.

export interface Written {
  readonly text: string;
  readonly grammar: string;
}

const PREFIX = "regraft-playground:1:";

export function readDraft(name: string): Written | undefined {
  try {
    const { text, grammar } = JSON.parse(sessionStorage.getItem(PREFIX + name) ?? "{}");
    return typeof text === "string" && typeof grammar === "string" ? { text, grammar } : undefined;
  } catch {
    return undefined;
  }
}

/** False if the browser has no room for it, or forbids storage. */
export function saveDraft(name: string, written: Written): boolean {
  try {
    sessionStorage.setItem(PREFIX + name, JSON.stringify(written));
    return true;
  } catch {
    return false;
  }
}

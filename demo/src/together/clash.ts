// Plays a clash between two replicas. It only goes offline, types and comes back: the merge is the bindings' work.

import type { Clash } from "./notes.ts";
import type { Replica } from "./replica.ts";

/** The index of the stage that is under way, in the page's list. */
export type Stage = 0 | 1 | 2;

const KEYSTROKE_MS = 55;
const READING_MS = 1100;
const POLL_MS = 25;
const PATIENCE_MS = 15_000;

function sleep(ms: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}

async function meet(left: Replica, right: Replica): Promise<void> {
  left.setOnline(true);
  right.setOnline(true);
  for (let waited = 0; !(left.isSaved && right.isSaved && left.isLevelWith(right)); waited += POLL_MS) {
    if (waited > PATIENCE_MS)
      throw new Error("The editors could not both reach the server. Is npm start still running?");
    await sleep(POLL_MS);
  }
}

async function type(replica: Replica, clash: Clash, text: string): Promise<void> {
  const pieces = matchMedia("(prefers-reduced-motion: reduce)").matches ? [text] : [...text];
  for (const [i, piece] of pieces.entries()) {
    replica.insert(clash, piece, i === 0 ? clash.old.length : 0);
    await sleep(KEYSTROKE_MS);
  }
}

export async function playClash(
  left: Replica,
  right: Replica,
  clash: Clash,
  onStage: (stage: Stage) => void,
): Promise<void> {
  await meet(left, right);
  left.prepare(clash);
  await meet(left, right);

  onStage(0);
  right.setOnline(false);
  await sleep(READING_MS / 2);

  onStage(1);
  await Promise.all([type(left, clash, clash.insertions[0]), type(right, clash, clash.insertions[1])]);
  await sleep(READING_MS);

  onStage(2);
  await meet(left, right);
}

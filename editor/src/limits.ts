// An editor goes on when its text is past a limit of the parser, so here a LimitError is a value.

import { LimitError } from "@regraft/core/api";

export function withinLimits<T>(work: () => T): T | LimitError {
  try {
    return work();
  } catch (error) {
    if (error instanceof LimitError) return error;
    throw error;
  }
}

export function unlessPastLimit<T>(work: () => T): T | null {
  const result = withinLimits(work);
  return result instanceof LimitError ? null : result;
}

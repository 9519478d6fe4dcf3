// Why a command could not do its work, and the exit statuses that all commands share.

import { getSystemErrorMap } from "node:util";

export const SUCCESS = 0;
/** The command ran, and found errors. */
export const FOUND_ERRORS = 1;
export const COULD_NOT_RUN = 2;

export type Status = typeof SUCCESS | typeof FOUND_ERRORS | typeof COULD_NOT_RUN;

/** Its message starts with the file that it concerns. `excerpt` is ready to print. */
export class FileFailure extends Error {
  constructor(
    message: string,
    readonly excerpt = "",
  ) {
    super(message);
  }
}

/** For a system error, its description without code and call: "permission denied". */
export function reasonOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { code, errno } = error as NodeJS.ErrnoException;
  if (code === "EISDIR") return "it is a folder, where a file is needed";
  return (errno && getSystemErrorMap().get(errno)?.[1]) || error.message;
}

export function failureOf(file: string, error: unknown): FileFailure {
  return error instanceof FileFailure ? error : new FileFailure(`${file}: ${reasonOf(error)}`);
}

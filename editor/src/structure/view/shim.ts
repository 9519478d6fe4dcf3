import type { Diagnostic } from "@regraft/core/api";
export interface Unfinished {
  missing: string;
  diagnostics: readonly Diagnostic[];
}
export const unfinished = (_: unknown, __: number): Unfinished | null => null;

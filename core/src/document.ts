// Documents, their trees and their errors.

export * from "./runtime/diagnostics/expectation.ts";
export * from "./runtime/diagnostics/stretches.ts";
export * from "./runtime/document/document.ts";
export * from "./runtime/document/version.ts";
export * from "./runtime/tree/node.ts";
export * from "./runtime/tree/reuse.ts";
export * from "./runtime/tree/subtree.ts";

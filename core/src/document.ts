// Documents, their trees and their errors.

export * from "./runtime/diagnostics/expectation.ts";
export * from "./runtime/diagnostics/refusals.ts";
export * from "./runtime/document/arguments.ts";
export * from "./runtime/document/document.ts";
export * from "./runtime/document/version.ts";
export * from "./runtime/parser/runner.ts";
export * from "./runtime/text/changes.ts";
export * from "./runtime/tree/node.ts";
export * from "./runtime/tree/reuse.ts";
export * from "./runtime/tree/slots.ts";
export * from "./runtime/tree/subtree.ts";

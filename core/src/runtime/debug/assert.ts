declare global {
  /** True in tests. A build replaces it by false, and so drops the assertions and printers behind it. */
  var REGRAFT_DEBUG: boolean | undefined;
}

export function assert(holds: boolean, describe: () => string): void {
  if (!holds) throw new Error(`broken invariant: ${describe()}`);
}

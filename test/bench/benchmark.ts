// The shape of a benchmark. `npm run bench` runs each in a process of its own, with `gc` exposed and "regraft" naming
// the built package, and writes the sections that it returns to docs/performance.md.

/** The default export of a benchmark's module. */
export type Benchmark = (run: Run) => Promise<Section[]>;

export interface Run {
  /** Small sizes and few rounds, to see that the benchmark works. Such figures never reach the docs. */
  readonly quick: boolean;
}

export interface Section {
  readonly title: string;
  /** Markdown: what was measured, on what input, and whose that input is. */
  readonly method: string;
  readonly tables: readonly Table[];
  readonly charts?: readonly Chart[];
  /** This section's rows of the summary at the top of the page. */
  readonly headlines?: readonly Headline[];
}

export interface Headline {
  /** Plain text that ends with the unit, such as "Opening 1 MB of Python, ms". */
  readonly measure: string;
  readonly ours: number;
  /** The name of the tool that `theirs` was measured with. */
  readonly peer: string;
  readonly theirs: number;
  /** By default, less is better. */
  readonly isMoreBetter?: boolean;
}

export interface Table {
  /** Markdown, shown above the table. */
  readonly caption?: string;
  readonly columns: readonly string[];
  readonly rows: readonly (readonly Cell[])[];
}

/** Markdown, a number to be shown with three significant digits, or nothing where there is no figure. */
export type Cell = string | number | undefined;

export interface Chart {
  /** "bars" has a group of bars for each label. "lines" has the labels, which are numbers, on a logarithmic axis. */
  readonly kind: "bars" | "lines";
  readonly title: string;
  readonly unit: string;
  /** Of the values. */
  readonly scale: "linear" | "log";
  readonly labels: readonly (string | number)[];
  /** What the labels count, for "lines". */
  readonly labelUnit?: string;
  /** Regraft's comes first. Each has a value for each label. */
  readonly series: readonly { readonly name: string; readonly values: readonly (number | undefined)[] }[];
}

/** Thrown by a benchmark that lacks something it needs; the message says how to get it. Its old figures stay. */
export class Unavailable extends Error {
  override readonly name = "Unavailable";
}

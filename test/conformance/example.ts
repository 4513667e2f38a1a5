/** Numbers, verdicts and lists of them, by the name of the quantity. */
export type Values = Record<string, unknown>;

interface Cited {
  /** The name of the reference case, such as `fra-ex-5-1-total`. */
  id: string;
  /** The document's own table or example, such as "FRA 2012, Example 5-1". */
  source: string;
  /** A few words on what it checks. */
  about: string;
}

/** A worked example or a table of a source document, run through the product's own code. */
export interface Example extends Cited {
  /** What the document prints, by the keys of `expected`. Empty where it prints nothing. */
  printed: Values;
  /** The document's equations, recomputed apart from Wayside. */
  expected: Values;
  ours: () => Values;
  /** How far ours may lie from `expected`, by key. By default 0.01. A decibel may not have more. */
  tolerance?: Record<string, number>;
  /** Why the printed value differs by more than rounding. */
  differs?: string;
  /** Quantities of the reference case that the product does not compute, each with the reason. */
  leftOut?: Record<string, string>;
}

/** An example that the product does not reproduce, and why. */
export interface Omission extends Cited {
  omitted: string;
}

/** The default export of each file in `examples`. It is one section of docs/conformance.md. */
export interface Chapter {
  title: string;
  /** Sections are sorted by this. */
  order: number;
  examples: (Example | Omission)[];
}

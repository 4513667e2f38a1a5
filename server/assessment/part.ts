import type { Note } from '../note.ts';
import type { Price } from '../study/catalogue.ts';
import type { Assessed } from './assessed.ts';
import type { Count, MapFeature, ResultTable } from './findings.ts';
import type { Contour, OnProgress, Shared } from './results.ts';

/** What a method adds to an alternative's results, beyond its columns. */
export interface Findings {
  contours: Contour[];
  features: MapFeature[];
  tables: ResultTable[];
  counts: Count[];
  notes: Note[];
  /** What its mitigation costs, item by item. */
  costs: Price[];
}

/** One method's share of a run. */
export interface Part {
  /** What its traces have in common. It is stored once. */
  shared?: Shared;
  /** Fills in its columns, working and notes for one site. A probe calls this too, so it keeps no tally. */
  assess?: (result: Assessed) => void;
  /** Once every site is assessed. `earlier` holds what the parts before it found. */
  finish?: (results: readonly Assessed[], earlier: Findings, onProgress: OnProgress) => Partial<Findings>;
}

import { createContext, use } from 'react';
import type { AlternativeSummary } from '../../server/assessment/results.ts';
import type { Run, RunHead } from '../../server/http/schemas.ts';
import type { Alternative } from '../../server/study/schema.ts';

/** What the workbench is looking at. */
export interface Shown {
  /** Newest first. */
  runs: RunHead[];
  run?: Run;
  /** Whether the study now differs from that run's inputs. */
  stale: boolean;
  /** The alternatives to choose from: the draft's, then any that only the run has. */
  choices: [id: string, name: string][];
  alternativeId: string;
  /** That alternative in the draft, or the first if it is gone from there, and its position. */
  alternative: Alternative;
  position: number;
  /** That alternative in the run, and its address in the API. */
  result?: AlternativeSummary;
  resultPath?: string;
}

export const ShownContext = createContext<Shown | null>(null);
export const useShown = (): Shown => use(ShownContext) as Shown;

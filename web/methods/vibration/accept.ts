import type { FrogName, TreatmentName } from '../../../server/acoustics/vibration/treatments.ts';
import type { Alternative } from '../../../server/study/schema.ts';

/** A row of the table `vibration-suggestions`. */
export interface SuggestedChange {
  suggestion: number;
  track: string;
  measure: string;
  fromFt: number;
  toFt: number;
  treatment: TreatmentName | null;
  frog: FrogName | null;
  costUsd: number;
  clearedSites: number;
}

type Range = { fromFt: number; toFt: number };
const isSame = (a: Range, b: Range): boolean => Math.abs(a.fromFt - b.fromFt) + Math.abs(a.toFt - b.toFt) < 0.02;

/** A change is `gone` when the draft has since lost its track or its crossover. */
export function stateOf({ tracks }: Alternative, change: SuggestedChange): 'open' | 'accepted' | 'gone' {
  const track = tracks.find(({ name }) => name === change.track);
  if (!track) return 'gone';
  const { treatments = [], crossovers = [] } = track.vibration ?? {};
  if (change.treatment)
    return treatments.some((each) => isSame(each, change) && each.treatment === change.treatment) ? 'accepted' : 'open';
  const crossover = crossovers.find((each) => isSame(each, change));
  return !crossover ? 'gone' : crossover.frog === change.frog ? 'accepted' : 'open';
}

/** A treatment that a stronger one now overlaps stays in the list. Only the stronger counts there, and is priced. */
export function accept(alternative: Alternative, changes: readonly SuggestedChange[]): void {
  for (const change of changes) {
    const { fromFt, toFt, treatment, frog } = change;
    const track = alternative.tracks.find(({ name }) => name === change.track);
    if (!track || stateOf(alternative, change) !== 'open') continue;
    track.vibration ??= {};
    const crossover = track.vibration.crossovers?.find((each) => isSame(each, change));
    if (treatment) track.vibration.treatments = [...(track.vibration.treatments ?? []), { fromFt, toFt, treatment }];
    else if (crossover && frog) crossover.frog = frog;
  }
}

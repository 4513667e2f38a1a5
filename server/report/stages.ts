import type { Effect } from '../acoustics/vibration/criteria.ts';
import type { Receiver } from '../assessment/results.ts';

/** A run's verdicts as they stand, or as they would with its mitigation taken away. */
export interface Stage {
  title: string | undefined;
  impactOf: (site: Receiver, subject: 'noise' | Effect) => string;
}

const AFTER: Stage['impactOf'] = (site, subject) =>
  site[subject === 'noise' ? 'impact' : (`${subject}Impact` as const)];
const UNMITIGATED = {
  noise: 'unmitigatedImpact',
  vibration: 'unmitigatedVibrationImpact',
  groundborne: 'unmitigatedGroundborneImpact',
} as const;

export const stagesOf = (hasMitigation: boolean): Stage[] =>
  hasMitigation
    ? [
        { title: 'Before mitigation', impactOf: (site, subject) => site[UNMITIGATED[subject]] ?? AFTER(site, subject) },
        { title: 'After mitigation', impactOf: AFTER },
      ]
    : [{ title: undefined, impactOf: AFTER }];

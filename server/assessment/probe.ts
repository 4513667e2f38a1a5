import { PLANE_RADIUS_MI, type LonLat } from '../corridor/plane.ts';
import { InputError } from '../input-error.ts';
import type { LandUse } from '../study/land-uses.ts';
import { traceContextOf } from './assess.ts';
import { placeSite } from './placement.ts';
import type { Prepared } from './prepare.ts';
import { assessSite } from './receiver.ts';
import type { ReceiverResult } from './results.ts';
import { siteAt } from './sites.ts';
import { traceOf, type Trace } from './trace.ts';

export interface Probe {
  trace: Trace;
  /** What a run would have recorded for it. */
  result: ReceiverResult;
}

/** Answers for any point as if a receiver stood there. The first call indexes the buildings, so keep `prepared`. */
export function probe(
  { study, plane, alternatives }: Prepared,
  alternativeId: string,
  at: LonLat,
  landUse: LandUse = 'single-family',
): Probe {
  const alternative = alternatives.find(({ id }) => id === alternativeId);
  if (!alternative) {
    const ids = alternatives.map(({ id }) => id).join(', ');
    throw new InputError(`The study has no alternative "${alternativeId}". Use one of ${ids}.`);
  }
  if (!plane.covers(at)) {
    const remedy = 'Check the order of longitude and latitude.';
    throw new InputError(`${at.join(', ')} is over ${PLANE_RADIUS_MI} miles from the study. ${remedy}`);
  }
  const site = { ...placeSite(siteAt(at, landUse, study), alternative.footprints(), plane), counted: false };
  const { receiver, featureIndex, stationFt, working } = assessSite(alternative, site);
  const result = { receiver, featureIndex, stationFt, working };
  return { result, trace: traceOf(result, traceContextOf(alternative)) };
}

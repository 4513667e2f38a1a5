import type { Footprints } from '../corridor/footprints.ts';
import { PLANE_RADIUS_MI, type LonLat } from '../corridor/plane.ts';
import { InputError } from '../input-error.ts';
import type { LandUse } from '../study/land-uses.ts';
import { trackResult } from './assess.ts';
import { footprintsOf, placeSite } from './placement.ts';
import type { Prepared } from './prepare.ts';
import { ReceiverAssessor } from './receiver.ts';
import type { ReceiverResult } from './results.ts';
import { siteAt } from './sites.ts';
import { traceOf, type Trace } from './trace.ts';

export interface Probe {
  trace: Trace;
  /** What a run would have recorded for it. */
  result: ReceiverResult;
}

/** Answers for any point as if a receiver stood there. Making one indexes the buildings, so keep it between calls. */
export class Prober {
  readonly #prepared: Pick<Prepared, 'study' | 'plane' | 'alternatives'>;
  readonly #footprints: Footprints;
  readonly #assessors = new Map<string, ReceiverAssessor>();

  constructor({ study, plane, alternatives, buildings }: Prepared) {
    this.#prepared = { study, plane, alternatives };
    this.#footprints = footprintsOf(buildings, plane).footprints;
  }

  probe(alternativeId: string, at: LonLat, landUse: LandUse = 'single-family'): Probe {
    const { study, plane, alternatives } = this.#prepared;
    const alternative = alternatives.find(({ id }) => id === alternativeId);
    if (!alternative) {
      const ids = alternatives.map(({ id }) => id).join(', ');
      throw new InputError(`The study has no alternative "${alternativeId}". Use one of ${ids}.`);
    }
    if (!plane.covers(at)) {
      const remedy = 'Check the order of longitude and latitude.';
      throw new InputError(`${at.join(', ')} is over ${PLANE_RADIUS_MI} miles from the study. ${remedy}`);
    }
    const assessor = this.#assessors.get(alternativeId) ?? new ReceiverAssessor(alternative, this.#footprints, plane);
    this.#assessors.set(alternativeId, assessor);

    const site = { ...placeSite(siteAt(at, landUse, study), this.#footprints, plane), counted: false };
    const { receiver, featureIndex, stationFt, working } = assessor.assess(site);
    const result = { receiver, featureIndex, stationFt, working };
    return { result, trace: traceOf(result, alternative.tracks.map(trackResult), alternative.criteria) };
  }
}

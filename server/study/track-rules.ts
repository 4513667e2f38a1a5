import type { Analysis, Profile } from '../acoustics/passby.ts';
import { TRAIN_MODELS } from '../acoustics/train-models.ts';
import type { Alternative, Service, Train } from './schema.ts';

// The typical heights of FRA 2012, Table 4-4.
export const RAIL_HEIGHT_FT: Record<Profile, number> = {
  'at-grade': 0,
  embankment: 8,
  'shallow-cut': -10,
  'deep-cut': -25,
  aerial: 30,
  tunnel: 0,
};

/** Screening takes its levels from the General Assessment. */
export const analysisOf = ({ method }: Pick<Alternative, 'method'>): Analysis =>
  method === 'detailed' ? 'detailed' : 'general';

export const runsTrains = ({ dayTrains, nightTrains, peakHourTrains }: Service): boolean =>
  dayTrains + nightTrains + (peakHourTrains ?? 0) > 0;

export const serviceSpeedMph = ({ maxSpeedMph = Infinity }: Service, trackSpeedMph: number): number =>
  Math.min(trackSpeedMph, maxSpeedMph);

/** Why a service cannot be modelled on track of some speed, or null if it can. */
export function speedFault(service: Service, train: Train, trackSpeedMph: number, analysis: Analysis): string | null {
  const { manual, topSpeedMph: tops } = TRAIN_MODELS[train.model];
  const topSpeedMph = tops[analysis];
  const speedMph = serviceSpeedMph(service, trackSpeedMph);
  if (speedMph <= topSpeedMph || !runsTrains(service)) return null;
  return (
    `Train "${service.train}" would run at ${speedMph} mph, but the "${train.model}" noise model (${manual}) holds ` +
    `only to ${topSpeedMph} mph. Lower "speedMph", set "maxSpeedMph" on the service, or choose another model.` +
    (speedMph <= tops.detailed ? ` The Detailed Analysis holds to ${tops.detailed} mph.` : '')
  );
}

/** Why a rail height contradicts its profile, or null if it does not. */
export function railHeightFault(profile: Profile, railHeightFt: number): string | null {
  if (railHeightFt * RAIL_HEIGHT_FT[profile] >= 0) return null;
  const remedy = `It is the height above the ground, so make it ${railHeightFt > 0 ? 'negative' : 'positive'}.`;
  return `The track is ${profile}, but railHeightFt is ${railHeightFt}. ${remedy}`;
}

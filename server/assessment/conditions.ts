import type { Profile } from '../acoustics/passby.ts';
import { InputError } from '../input-error.ts';
import type { TrackFields } from '../study/schema.ts';
import type { Conditions } from './results.ts';

// The typical heights of FRA 2012, Table 4-4.
const RAIL_HEIGHT_FT: Record<Profile, number> = {
  'at-grade': 0,
  embankment: 8,
  'shallow-cut': -10,
  'deep-cut': -25,
  aerial: 30,
  tunnel: 0,
};

/** Settles the conditions at one place from its settings, weakest first. `place` begins any message. */
export function resolveConditions(settings: readonly TrackFields[], place: string): Conditions {
  const strongest = <K extends keyof TrackFields>(key: K, among = settings): TrackFields[K] =>
    among.findLast((setting) => setting[key] !== undefined)?.[key];

  const speedMph = strongest('speedMph');
  if (speedMph === undefined) throw new InputError(`${place} has no speed. Set "speedMph" on the track.`);
  const profile = strongest('profile') ?? 'at-grade';

  // A height given for one profile does not carry into a section of another.
  const forProfile = settings.filter(
    (_, i) => (strongest('profile', settings.slice(0, i + 1)) ?? 'at-grade') === profile,
  );
  const railHeightFt = strongest('railHeightFt', forProfile) ?? RAIL_HEIGHT_FT[profile];
  if (railHeightFt * RAIL_HEIGHT_FT[profile] < 0) {
    const remedy = `It is the height above the ground, so make it ${railHeightFt > 0 ? 'negative' : 'positive'}.`;
    throw new InputError(`${place} is ${profile} with railHeightFt ${railHeightFt}. ${remedy}`);
  }
  const trackType = strongest('trackType') ?? (profile === 'aerial' ? 'slab' : 'ballast');
  return { speedMph, profile, railHeightFt, trackType, jointed: strongest('jointed') ?? false };
}

import { InputError } from '../input-error.ts';
import type { TrackFields } from '../study/schema.ts';
import { RAIL_HEIGHT_FT, railHeightFault } from '../study/track-rules.ts';
import type { Conditions } from './recorded-paths.ts';

/** Settles the conditions at one place from its settings, weakest first. `place` begins any message. */
export function resolveConditions(settings: readonly TrackFields[], place: string): Conditions {
  const strongest = <K extends keyof TrackFields>(key: K, among = settings): TrackFields[K] =>
    among.findLast((setting) => setting[key] !== undefined)?.[key];

  const speedMph = strongest('speedMph');
  if (speedMph === undefined) throw new InputError(`${place} has no speed. Set "speedMph" on the track.`);
  const profile = strongest('profile') ?? 'at-grade';

  // A height or a width given for one profile does not carry into a section of another.
  const forProfile = settings.filter(
    (_, i) => (strongest('profile', settings.slice(0, i + 1)) ?? 'at-grade') === profile,
  );
  const railHeightFt = strongest('railHeightFt', forProfile) ?? RAIL_HEIGHT_FT[profile];
  const fault = railHeightFault(profile, railHeightFt);
  if (fault) throw new InputError(`${place}: ${fault}`);
  const trackType = strongest('trackType') ?? (profile === 'aerial' ? 'slab' : 'ballast');
  const [throttle, edgeOffsetFt] = [strongest('throttle'), strongest('edgeOffsetFt', forProfile)];
  return {
    speedMph,
    profile,
    railHeightFt,
    trackType,
    jointed: strongest('jointed') ?? false,
    ...(throttle !== undefined && { throttle }),
    ...(edgeOffsetFt !== undefined && { edgeOffsetFt }),
  };
}

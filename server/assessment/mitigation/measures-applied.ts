// Which measures are on a train, and on the track at a station.
import { isTrainPart } from '../../acoustics/mitigation/methods.ts';
import type { SourceMeasure } from '../../acoustics/mitigation/source-measures.ts';
import { Catalogue, sourceOf, type Entry } from '../../study/catalogue.ts';
import type { StretchMeasures } from '../../study/parts/measures.ts';
import type { TrackContext } from '../emissions.ts';
import type { Conditions } from '../recorded-paths.ts';

export const stretchesOn = (track: string, { alternative }: TrackContext): StretchMeasures[] =>
  (alternative.measures?.stretches ?? []).filter((stretch) => (stretch.track ?? track) === track);

/** What a method needs that the track lacks here, or null if it can be laid. */
export function unmetNeed({ id, unit, affects, fits }: Entry, { profile, trackType }: Conditions): string | null {
  if (unit === 'tunnel') return profile === 'tunnel' ? null : 'a tunnel';
  if (unit === 'bridge') return profile === 'aerial' ? null : 'aerial track';
  if (id === 'trackTrench') return profile.endsWith('-cut') ? null : 'a "profile" of shallow-cut or deep-cut';
  if (fits && !fits.includes(trackType)) return `${fits.join(' or ')} track`;
  const isForOpenAir = isTrainPart(affects) || id === 'bufferZone';
  return isForOpenAir && profile === 'tunnel' ? 'track in the open' : null;
}

/** Gives the ids of the methods laid at any station of a track. */
export function laidOn(track: string, context: TrackContext): (stationFt: number, conditions: Conditions) => string[] {
  const catalogue = new Catalogue(context.study.catalogue);
  const stretches = stretchesOn(track, context);
  return (stationFt, conditions) =>
    stretches
      .filter(({ fromFt = -Infinity, toFt = Infinity }) => fromFt <= stationFt && stationFt < toFt)
      .flatMap(({ methods }) => methods)
      .filter((id) => unmetNeed(catalogue.get(id), conditions) === null)
      .sort();
}

/** Those on a train, and then those laid under it. */
export function sourceMeasures(train: string, laid: readonly string[], context: TrackContext): SourceMeasure[] {
  const fitted = context.alternative.measures?.trains?.find((each) => each.train === train)?.methods ?? [];
  if (fitted.length + laid.length === 0) return [];
  const catalogue = new Catalogue(context.study.catalogue);
  return [...fitted, ...laid].map((id) => ({ ...catalogue.get(id), source: sourceOf(catalogue.get(id)) }));
}

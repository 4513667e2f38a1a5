// Zones, airport contours and census areas.
import { densityBand, peoplePerSqMi, type Band } from '../../acoustics/existing-estimate.ts';
import type { Metric } from '../../acoustics/exposure.ts';
import type { Outline } from '../../corridor/outline.ts';
import { InputError } from '../../input-error.ts';
import { info } from '../../note.ts';
import { count } from '../../words.ts';
import type { StudySetting } from '../setting.ts';
import { AREAS, noteOn, readPlaced, whichFeatures } from './shapes.ts';

export interface NoiseZone {
  name: string;
  index: number;
  outline: Outline;
  levelsDba: Record<Metric, number | undefined>;
  /** The id of the site that stands for it. */
  measurement?: string;
}

export interface AirportContour {
  name: string | null;
  outline: Outline;
  levelDba: number;
}

export interface Neighborhood {
  name: string | null;
  outline: Outline;
  peoplePerSqMi: number;
  band: Band;
}

const SQ_FT_PER_SQ_M = 1 / 0.3048 ** 2;
/** A place with no known density takes that of an inhabited area this near. */
export const NEIGHBORHOOD_REACH_FT = 500;

/** Where areas overlap, the smaller says more. */
const smallestFirst = (a: { outline: Outline }, b: { outline: Outline }): number =>
  a.outline.areaSqFt - b.outline.areaSqFt;

export const readZones = (setting: StudySetting): NoiseZone[] =>
  readPlaced(setting, 'noiseZones', AREAS)
    .features.map(({ index, values, place }) => ({
      name: values.name ?? `zone-${index + 1}`,
      index,
      outline: place,
      levelsDba: { Ldn: values.ldnDba, Leq: values.leqDba },
      measurement: values.measurement,
    }))
    .sort(smallestFirst);

/** The loudest first. */
export function readAirportContours(setting: StudySetting): AirportContour[] {
  const { file, features } = readPlaced(setting, 'airportContours', AREAS);
  const lacking = features.filter(({ values }) => values.ldnDba === undefined).map(({ index }) => index);
  if (lacking.length > 0)
    throw new InputError(`${file} gives no level for ${whichFeatures(lacking)}. Name its column in "fields.ldnDba".`);
  return features
    .map(({ values, place }) => ({ name: values.name ?? null, outline: place, levelDba: values.ldnDba as number }))
    .sort((a, b) => b.levelDba - a.levelDba);
}

/** The inhabited areas alone, as the manuals ask. */
export function readNeighborhoods(setting: StudySetting): Neighborhood[] {
  const { file, features } = readPlaced(setting, 'population', AREAS);
  const inhabited: Neighborhood[] = [];
  const [unknown, empty]: number[][] = [[], []];
  for (const { index, values, place } of features) {
    const areaSqFt = values.landAreaSqM === undefined ? place.areaSqFt : values.landAreaSqM * SQ_FT_PER_SQ_M;
    const density =
      values.peoplePerSqMi ??
      (values.population === undefined ? null : peoplePerSqMi(values.population, Math.max(1, areaSqFt)));
    const band = density !== null && densityBand(density);
    if (band) inhabited.push({ name: values.name ?? null, outline: place, peoplePerSqMi: density, band });
    else (density === null ? unknown : empty).push(index);
  }
  if (features.length > 0 && unknown.length === features.length)
    throw new InputError(
      `${file} gives no population. Name its column in "fields.peoplePerSqMi" or "fields.population".`,
    );
  const instead = `There the nearest inhabited area within ${NEIGHBORHOOD_REACH_FT} ft stands in, or else "existingNoise".`;
  setting.studyNotes.push(
    ...noteOn(file, [...unknown, ...empty], () =>
      info(
        'no-population',
        `${file}: the population is unknown in ${count(unknown.length, 'area')}, and nobody lives in ${empty.length.toLocaleString('en-US')}. ${instead}`,
      ),
    ),
  );
  return inhabited.sort(smallestFirst);
}

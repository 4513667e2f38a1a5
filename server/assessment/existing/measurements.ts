import { measuredLevel, type Readings } from '../../acoustics/existing-measured.ts';
import type { Xy } from '../../corridor/plane.ts';
import { InputError } from '../../input-error.ts';
import { warning, type Note } from '../../note.ts';
import { hourOfDay } from '../../study/clock-time.ts';
import { SITE_RADIUS_FT } from '../../study/parts/existing.ts';
import { didYouMean, looseName, someOf } from '../../words.ts';
import type { StudySetting } from '../setting.ts';
import type { NoiseZone } from './areas.ts';
import type { Scaling } from './recorded.ts';
import { scalerFor, type Surroundings } from './scaling.ts';
import { noteOn, POINTS, readPlaced, type Placed } from './shapes.ts';

export interface MeasurementSite {
  id: string;
  index: number;
  at: Xy;
  readings: Readings;
  /** Null for a site that stands for its zones alone. */
  radiusFt: number | null;
  zones: NoiseZone[];
  scaleFrom: string | null;
  compare: ((at: Xy) => Scaling) | null;
}

type Feature = Placed<'measurements', Xy>;

const MOST_PROBLEMS = 10;
const idOf = ({ index, values }: Feature): string => values.id ?? `site-${index + 1}`;
const readingsOf = ({ values }: Feature): Readings => ({
  ...values,
  startHour: values.startTime === undefined ? undefined : (hourOfDay(values.startTime) ?? undefined),
});
/** The manuals differ only in what they call the options. */
const ldnOf = (feature: Feature): ReturnType<typeof measuredLevel> =>
  measuredLevel(readingsOf(feature), 'Ldn', 'FTA 2006');

function faultOf(feature: Feature, earlier: Set<string>): string | null {
  const { startTime, leqDba, secondLeqDba } = feature.values;
  if (earlier.size === earlier.add(looseName(idOf(feature))).size)
    return 'has the id of an earlier site. Give each site one row, and an id of its own.';
  if (startTime !== undefined && leqDba !== undefined && hourOfDay(startTime) === null)
    return `starts at "${startTime}", which is not a local time. Write it as 14:30 or 2:30 pm.`;
  if (secondLeqDba !== undefined && leqDba === undefined) return 'has a "secondLeqDba" but no "leqDba". Give both.';
  if (!ldnOf(feature) && !measuredLevel(readingsOf(feature), 'Leq', 'FTA 2006'))
    return 'has no level. Give "ldnDba", "leqDba", or the Leq of all three hours, and name their columns in "fields".';
  return null;
}

const DOUBTS: [code: string, applies: (feature: Feature) => boolean, message: string][] = [
  [
    'measurement-no-ldn',
    (feature) => !ldnOf(feature),
    'no Ldn follows from SITES, so homes cannot use it. Give the "startTime" of the hour, or all three hours.',
  ],
  [
    'measurement-at-night',
    ({ values: { startTime = '', ldnDba, leqDba } }) =>
      ldnDba === undefined && leqDba !== undefined && /(^|\s)[1-6](:\d\d)*$/.test(startTime),
    'the hour of SITES is read as before dawn, which adds 8 dB. If it was in the afternoon, write 14:30 or 2:30 pm.',
  ],
  [
    'scaled-from-partial',
    (feature) => feature.values.scaleFrom !== undefined && ldnOf(feature)?.isFull === false,
    'the manuals scale only a full measurement, and SITES gives a partial one. It is scaled all the same.',
  ],
];

const doubtNotes = (file: string, features: readonly Feature[]): Note[] =>
  DOUBTS.flatMap(([code, applies, message]) => {
    const found = features.filter(applies);
    const sites = someOf(found.map((feature) => `"${idOf(feature)}"`));
    const positions = found.map(({ index }) => index);
    return noteOn(file, positions, () => warning(code, `${file}: ${message.replace('SITES', () => sites)}`));
  });

function checkZones({ study, studyNotes }: StudySetting, zones: readonly NoiseZone[], sites: MeasurementSite[]): void {
  const file = study.layers.noiseZones?.file ?? '';
  const ids = sites.map(({ id }) => id);
  const lost = zones.filter((zone) => zone.measurement && !sites.some(({ zones }) => zones.includes(zone)));
  const problems = lost.map(
    ({ index, measurement = '' }) =>
      `${file}, feature ${index + 1}: no measurement site has the id "${measurement}". Name one of the measurements layer.${didYouMean(measurement, ids)}`,
  );
  if (problems.length > 0) throw new InputError(problems.slice(0, MOST_PROBLEMS));

  const sources = new Set(sites.map(({ scaleFrom }) => scaleFrom && looseName(scaleFrom)));
  const idle = zones.filter(
    ({ name, levelsDba, measurement }) =>
      !levelsDba.Ldn && !levelsDba.Leq && !measurement && !sources.has(looseName(name)),
  );
  const remedy = 'Give "ldnDba", "leqDba" or "measurement", and name their columns in "fields".';
  if (idle.length > 0 && idle.length === zones.length) throw new InputError(`${file} gives no levels. ${remedy}`);
  studyNotes.push(
    ...noteOn(
      file,
      idle.map(({ index }) => index),
      () =>
        warning(
          'zone-without-level',
          `${file} gives no level for ${someOf(idle.map(({ name }) => `"${name}"`))}. ${remedy}`,
        ),
    ),
  );
}

/** Reads the sites, and ties each to its zones and to the source that it is scaled from. */
export function readMeasurements(setting: StudySetting, surroundings: Surroundings): MeasurementSite[] {
  const { file, features } = readPlaced(setting, 'measurements', POINTS);
  const placeOf = (feature: Feature): string => `${file}, feature ${feature.index + 1}: site "${idOf(feature)}"`;
  const ids = new Set<string>();
  const problems = features.flatMap((feature) => {
    const fault = faultOf(feature, ids);
    return fault ? [`${placeOf(feature)} ${fault}`] : [];
  });
  if (problems.length > 0) throw new InputError(problems.slice(0, MOST_PROBLEMS));
  setting.studyNotes.push(...doubtNotes(file, features));

  const sites = features.map((feature): MeasurementSite => {
    const { index, place: at, values } = feature;
    const id = idOf(feature);
    const zones = surroundings.zones.filter(
      ({ measurement }) => measurement && looseName(measurement) === looseName(id),
    );
    const usualFt = setting.study.existingNoise?.siteRadiusFt ?? SITE_RADIUS_FT;
    return {
      id,
      index,
      at,
      readings: readingsOf(feature),
      radiusFt: values.radiusFt ?? (zones.length > 0 ? null : usualFt),
      zones,
      scaleFrom: values.scaleFrom ?? null,
      compare: values.scaleFrom ? scalerFor(values.scaleFrom, at, surroundings, setting, placeOf(feature)) : null,
    };
  });
  checkZones(setting, surroundings.zones, sites);
  return sites;
}

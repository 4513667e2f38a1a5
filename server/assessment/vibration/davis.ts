// Davis's screening method for one alternative. Its decibels never enter the columns that are re 1 micro-inch/s.
import { EFFECTS, type Effect } from '../../acoustics/vibration/criteria.ts';
import {
  DAVIS_GAIN_DB,
  DAVIS_LIMITS,
  DAVIS_RANGE_M,
  DAVIS_TOP_KMH,
  davisBufferM,
  davisLevel,
  davisParts,
} from '../../acoustics/vibration/davis.ts';
import { CURVES } from '../../acoustics/vibration/curves.ts';
import { isEfficient } from '../../acoustics/vibration/general.ts';
import { KMH_PER_MPH, M_PER_FT } from '../../acoustics/vibration/units.ts';
import { formatStation } from '../../corridor/station-text.ts';
import { InputError } from '../../input-error.ts';
import { info, warning } from '../../note.ts';
import type { ResultTable } from '../findings.ts';
import type { Contour } from '../results.ts';
import type { Setting } from '../setting.ts';
import { reachedGround } from './contours.ts';
import { inventoryOf } from './inventory.ts';
import type { Method } from './method.ts';
import type { VibrationModel } from './model.ts';
import { placeOfTrack } from './railways.ts';
import type { Run, Stretch } from './stretches.ts';
import { beyondArea } from './study-area.ts';

const LEAST_AREA_FT = 1000;
const FREQUENT_TRAINS = 70;
const USES = { 'category-2': 'Homes', 'category-3': 'Institutions' } as const;
type DavisUse = keyof typeof USES;
const SIZES = ['small', 'large'] as const;

function unsuited({ trackwork, runs }: Stretch): string | undefined {
  const { profile, jointed, wornRail, frog } = trackwork;
  const other = runs.find(
    ({ vehicle }) => vehicle.curve !== CURVES['rapid-transit'] || vehicle.freight || vehicle.runsOn !== 'rails',
  );
  const faulty = runs.find(({ vehicle }) => vehicle.wheels === 'worn' || vehicle.stiffSuspension);
  return [
    other && `train "${other.train}", which does not take the rapid transit curve`,
    faulty && `the worn wheels or stiff suspension of "${faulty.train}"`,
    profile === 'tunnel' && 'a tunnel',
    profile === 'aerial' && 'a viaduct',
    jointed && 'jointed track',
    wornRail && 'worn rail',
    frog && 'a crossover',
  ].find((fault) => typeof fault === 'string');
}

function check(setting: Setting, { stretches, railways, soils }: VibrationModel): void {
  for (const stretch of stretches.items) {
    const fault = unsuited(stretch);
    if (!fault) continue;
    const at = `${placeOfTrack(setting, railways[stretch.track].name)} at station ${formatStation(stretch.fromFt)}`;
    const scope = "Davis's method is for light rail and metro at grade, in good order";
    throw new InputError(`${at}: ${scope}, and not for ${fault}. Set "vibration.method" to "general".`);
  }
  const { place, notes } = setting;
  const runs = stretches.items.flatMap(({ runs }) => runs);
  if ([...stretches.items.map(({ trackwork }) => trackwork), ...soils.items].some(({ soil }) => isEfficient(soil))) {
    const message = `${place}: Davis's method presumes ordinary soil, so on the efficient ground here it reads 10 dB low. Use the General Assessment there.`;
    notes.push(warning('davis-range', message));
  }
  if (runs.some(({ speedMph }) => speedMph * KMH_PER_MPH > DAVIS_TOP_KMH))
    notes.push(warning('davis-range', `${place}: Davis's method is extrapolated above ${DAVIS_TOP_KMH} km/h.`));
  if (runs.some(({ events }) => events < FREQUENT_TRAINS)) {
    const message = `${place}: Davis's limits are for ${FREQUENT_TRAINS} or more trains a day. Fewer run here, for which FTA allows 3 to 8 dB more.`;
    notes.push(info('davis-limits', message));
  }
}

const fastest = ({ runs }: Stretch): Run => runs.reduce((a, b) => (b.speedMph > a.speedMph ? b : a));

export function davisMethod(setting: Setting, model: VibrationModel): Method {
  check(setting, model);
  const gainsDb = { ...DAVIS_GAIN_DB, small: model.settings.davisSmallBuildingDb ?? DAVIS_GAIN_DB.small };
  const known = new Map<string, number | null>();
  const bufferM = ({ speedMph }: Run, gainDb: number, effect: Effect, use: DavisUse): number | null => {
    const key = `${speedMph} ${gainDb} ${effect} ${use}`;
    if (!known.has(key))
      known.set(key, davisBufferM(speedMph * KMH_PER_MPH, gainDb, effect, DAVIS_LIMITS[use][effect]));
    return known.get(key) ?? null;
  };
  const areaFt = model.stretches.items.reduce(
    (most, stretch) =>
      Math.max(most, (bufferM(fastest(stretch), gainsDb.small, 'groundborne', 'category-2') ?? 0) / M_PER_FT),
    LEAST_AREA_FT,
  );

  const assess: Method['assess'] = ({ receiver, working }, { use, building, assumed }, outline) => {
    if (use !== 'category-2' && use !== 'category-3')
      return ["Davis's method has no limits for sensitive equipment or special buildings. Use the General Assessment."];
    const isLarge = building.type.startsWith('large') || building.floor > 3;
    const gainDb = gainsDb[isLarge ? 'large' : 'small'];
    const readings = model.near(outline, areaFt).map((path) => {
      const run = fastest(path.stretch);
      return { path, run, parts: davisParts(path.distanceFt * M_PER_FT, run.speedMph * KMH_PER_MPH, gainDb) };
    });
    if (readings.length === 0) return [beyondArea(Math.ceil(areaFt))];
    const { path, run, parts } = readings.reduce((a, b) =>
      davisLevel(b.parts, 'vibration') > davisLevel(a.parts, 'vibration') ? b : a,
    );
    const limits = DAVIS_LIMITS[use];
    receiver.davisVdbRe1nms = davisLevel(parts, 'vibration');
    receiver.davisLimitVdbRe1nms = limits.vibration;
    receiver.groundborneDba = davisLevel(parts, 'groundborne');
    receiver.groundborneLimitDba = limits.groundborne;
    for (const effect of EFFECTS)
      receiver[`${effect}Impact`] = davisLevel(parts, effect) > limits[effect] ? 'impact' : 'none';
    const { distanceFt, stationFt, from, to } = path;
    const isAssumed = !isLarge && assumed.includes('type');
    const buffersM = {
      vibration: bufferM(run, gainDb, 'vibration', use),
      groundborne: bufferM(run, gainDb, 'groundborne', use),
    };
    working.vibration = {
      method: 'davis',
      run: run.id,
      distanceFt,
      stationFt,
      line: [from, to],
      parts,
      isAssumed,
      buffersM,
    };
    const [nearestM, farthestM] = DAVIS_RANGE_M;
    const isOutside = distanceFt * M_PER_FT < nearestM || distanceFt * M_PER_FT > farthestM;
    return [
      "By Davis's method, in VdB re 1 nm/s.",
      ...(isAssumed ? ['Assumed: a small building.'] : []),
      ...(isOutside ? [`The level is extrapolated outside ${nearestM} to ${farthestM} m.`] : []),
    ];
  };

  const cases = (Object.keys(USES) as DavisUse[]).flatMap((use) => SIZES.map((size) => ({ use, size })));
  const contours = (): Contour[] =>
    EFFECTS.flatMap((effect) =>
      cases.flatMap(({ use, size }): Contour[] => {
        const geometry = reachedGround(
          model,
          (stretch) => (bufferM(fastest(stretch), gainsDb[size], effect, use) ?? 0) / M_PER_FT,
        );
        const [limit, isNoise] = [DAVIS_LIMITS[use][effect], effect === 'groundborne'];
        const label = `${USES[use]}, by Davis: ${limit} ${isNoise ? 'dBA' : 'VdB re 1 nm/s'}, ${size} building`;
        const category = use === 'category-2' ? 2 : 3;
        const level = isNoise
          ? ({ metric: 'Lmax', levelDba: limit } as const)
          : ({ metric: 'Lv', levelDba: null } as const);
        return geometry ? [{ kind: effect, category, shielded: false, ...level, label, geometry }] : [];
      }),
    );
  const buffers = (): ResultTable => ({
    id: 'davis-buffers',
    title: "Davis's buffers",
    about: 'The distance from the centerline within which a limit is reached, at each speed. A blank is never reached.',
    columns: [
      { name: 'speedKmh', title: 'Speed, km/h', type: 1 },
      { name: 'use', title: 'Use', type: 'text' },
      { name: 'building', title: 'Building', type: 'text' },
      { name: 'vibrationM', title: 'Vibration, m', type: 1 },
      { name: 'groundborneM', title: 'Ground-borne noise, m', type: 1 },
    ],
    rows: [...new Map(model.stretches.items.map(fastest).map((run) => [run.speedMph, run])).values()]
      .sort((a, b) => a.speedMph - b.speedMph)
      .flatMap((run) =>
        cases.map(({ use, size }) => ({
          speedKmh: run.speedMph * KMH_PER_MPH,
          use: USES[use],
          building: size,
          vibrationM: bufferM(run, gainsDb[size], 'vibration', use),
          groundborneM: bufferM(run, gainsDb[size], 'groundborne', use),
        })),
      ),
  });

  const finish: Method['finish'] = (results) => {
    const { counts, table } = inventoryOf(results);
    return { contours: contours(), counts, tables: [table, buffers()] };
  };
  return { assess, finish };
}

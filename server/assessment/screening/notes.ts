// Screening can miss impacts (FRA 2012, Example 4-1), so a run says where it may have.
import { CATEGORIES, metricOf, type Category } from '../../acoustics/criteria.ts';
import { FTA_SCREENING_DBA } from '../../acoustics/screening.ts';
import { TRAIN_MODELS } from '../../acoustics/train-models.ts';
import type { BoxIndex } from '../../corridor/box-index.ts';
import { outlineOfPoint } from '../../corridor/outline.ts';
import { between, boxAt, spanFt, type Xy } from '../../corridor/plane.ts';
import { info, warning, type Note } from '../../note.ts';
import type { ScreeningSettings } from '../../study/parts/screening.ts';
import { count, someOf } from '../../words.ts';
import type { NoiseModel } from '../alternative.ts';
import { flagged, type Assessed } from '../assessed.ts';
import { approachTo, nameOfZone, ringsOf, type Zone } from './zones.ts';

const EDGE_STEP_FT = 200;
/** Under this, the excess is that of rounding the distance. */
const LEAST_EXCESS_DB = 0.1;

export const feet = (distanceFt: number): string => `${Math.round(distanceFt).toLocaleString('en-US')} ft`;

function edgePoints(zone: Zone): Xy[] {
  const points: Xy[] = [];
  for (const ring of ringsOf(zone)) {
    for (let i = 1, aheadFt = 0; i < ring.length; i++) {
      const lengthFt = spanFt(ring[i - 1], ring[i]);
      for (; aheadFt < lengthFt; aheadFt += EDGE_STEP_FT)
        points.push(between(ring[i - 1], ring[i], aheadFt / lengthFt));
      aheadFt -= lengthFt;
    }
  }
  return points;
}

/** How far the contour of moderate impact runs on past the outer edge of a zone, where it is most over. */
function overshoot(
  zone: Zone,
  zones: BoxIndex<Zone>,
  categories: readonly Category[],
  model: NoiseModel,
): number | null {
  const { sources, judge } = model;
  const excessDb = (at: Xy): number =>
    Math.max(
      ...categories.map((category) => {
        const levelDba = sources.projectLevelAt(at, metricOf(category), null) ?? -Infinity;
        return levelDba - zone.rowsDb - (judge.onsetsAt(at, category)?.moderateDba ?? Infinity);
      }),
    );
  const isCovered = (at: Xy): boolean =>
    zones.within(boxAt(at)).some((other) => approachTo(other, outlineOfPoint(at)).spanFt < 0.99 * other.distanceFt);
  const [worst] = edgePoints(zone)
    .filter((at) => !isCovered(at))
    .map((at) => ({ at, excessDb: excessDb(at) }))
    .filter((point) => point.excessDb >= LEAST_EXCESS_DB)
    .sort((a, b) => b.excessDb - a.excessDb);
  if (!worst) return null;

  const { to, spanFt: edgeFt } = approachTo(zone, outlineOfPoint(worst.at));
  let [near, far] = [1, 1.25];
  while (far < 100 && excessDb(between(to, worst.at, far)) >= 0) [near, far] = [far, 1.25 * far];
  while ((far - near) * edgeFt > 0.2) {
    const middle = (near + far) / 2;
    if (excessDb(between(to, worst.at, middle)) >= 0) near = middle;
    else far = middle;
  }
  return near * edgeFt;
}

export function shortfallNotes(zones: BoxIndex<Zone>, results: readonly Assessed[], model: NoiseModel): Note[] {
  const { judge, method } = model;
  const categories = CATEGORIES.filter(
    (category) => results.some(({ site }) => site.category === category) && judge.leastOnsetDba(category) !== null,
  );
  const list = (found: readonly { zone: Zone; reachFt: number }[]): string =>
    someOf(
      found
        .toSorted((a, b) => b.reachFt - b.zone.distanceFt - (a.reachFt - a.zone.distanceFt))
        .map(({ zone, reachFt }) => `${nameOfZone(zone)} (${feet(reachFt)} against ${feet(zone.distanceFt)})`),
      3,
    );
  const short = (manual: Zone['manual']): { zone: Zone; reachFt: number }[] =>
    zones.items.flatMap((zone) =>
      zone.manual === manual && zone.computedFt > zone.distanceFt ? { zone, reachFt: zone.computedFt } : [],
    );
  const remedy = method === 'screening' ? ' Do not rule out the sites between: run a General Assessment.' : '';

  const notes: Note[] = [];
  const passing =
    categories.length > 0
      ? zones.items.flatMap((zone) => {
          const reachFt = overshoot(zone, zones, categories, model);
          return reachFt === null ? [] : { zone, reachFt };
        })
      : short('FRA 2012');
  if (passing.length > 0) {
    const over = categories.length > 0 ? '' : ', over the existing noise that FRA assumes,';
    const contour = method === 'detailed' ? 'The contour' : "The General Assessment's contour";
    const message = `${contour} of moderate impact${over} passes the screening distance at ${list(passing)}.${remedy}`;
    notes.push(warning('contour-passes-screening', message));
  }
  if (short('FTA 2006').length > 0) {
    const message = `With this traffic the project stays over ${FTA_SCREENING_DBA} dBA beyond the distance of FTA's Table 4-1 at ${list(short('FTA 2006'))}. To screen that far, set "screening.distances" to "traffic".`;
    notes.push(warning('screening-short', message));
  }
  const missed = flagged(results, 'screening-missed');
  if (missed.length > 0) {
    const verb = method === 'screening' ? 'would show an impact in the General Assessment' : 'can still be impacted';
    const message = `Outside every screening distance, ${count(missed.length, 'site')} (${someOf(missed, 3)}) ${verb}.`;
    notes.push(warning('screening-misses', message));
  }
  return notes;
}

/** What was assumed, and which settings bear on nothing. */
export function settingNotes({ spec, study, place }: NoiseModel): Note[] {
  const guideways = spec.tracks.flatMap(({ services }) =>
    services.map(({ train }) => TRAIN_MODELS[study.trains[train].model].guideway),
  );
  const isHighSpeed = guideways.some(({ manual }) => manual === 'FRA 2012');
  const hasTransit = guideways.some(({ vehicle }) => vehicle === 'transit');
  const base = spec.screening ?? {};
  const stretches = spec.tracks.flatMap(({ screeningSections = [] }) => screeningSections);
  const all: ScreeningSettings[] = [base, ...stretches.map((stretch) => ({ ...base, ...stretch }))];
  const some = (test: (settings: ScreeningSettings) => unknown): boolean => all.some(test);

  const assumed = [
    isHighSpeed && !base.corridor && 'a new corridor',
    isHighSpeed && !base.surroundings && 'quiet surroundings',
    hasTransit && !base.transit && 'rapid transit',
    base.interveningBuildings === undefined && 'no intervening buildings',
  ].filter(Boolean);
  const idle = [
    !isHighSpeed &&
      some(({ corridor, surroundings }) => corridor ?? surroundings) &&
      '"corridor" and "surroundings" apply only to high-speed trains.',
    some((each) => each.corridorLdnDba && (!isHighSpeed || (each.corridor ?? 'new') === 'new')) &&
      '"corridorLdnDba" applies only to high-speed trains beside a railroad or a highway.',
    !hasTransit && some(({ transit }) => transit) && '"transit" applies only to "fta-transit" trains.',
    isHighSpeed &&
      some((each) => each.interveningBuildings && each.surroundings !== 'urban') &&
      "FRA's table allows for intervening buildings only in urban surroundings.",
  ].filter((each) => typeof each === 'string');
  const message = `${place}: where "screening" does not say, the longest distances are used: those for ${assumed.join(', ')}.`;
  return [
    ...(assumed.length > 0 ? [info('screening-assumed', message)] : []),
    ...idle.map((each) => info('screening-unused', `${place}: ${each}`)),
  ];
}

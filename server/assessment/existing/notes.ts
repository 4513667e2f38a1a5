import { ESTIMATE_SOURCE, FT_PER_ASSUMED_ROW } from '../../acoustics/existing-estimate.ts';
import { boxGapFt } from '../../corridor/box-index.ts';
import { contains } from '../../corridor/outline.ts';
import { boxOf, spanFt, type Box, type Xy } from '../../corridor/plane.ts';
import { info, warning, type Note } from '../../note.ts';
import { count, someOf } from '../../words.ts';
import type { JudgeSetting } from '../alternative.ts';
import { flagged, type Assessed } from '../assessed.ts';
import { SAME_CORRIDOR_FT } from './estimate.ts';
import type { ExistingField } from './field.ts';
import type { MeasurementSite } from './measurements.ts';
import { linesOf } from './project-lines.ts';
import { missingRemedy } from './quietest.ts';
import type { Candidate } from './recorded.ts';
import type { Today } from './today.ts';

const FAR_LAYER_FT = 5280;

/** Settings that no layer uses. */
export function idleNotes({ study: { existingNoise = {}, layers } }: JudgeSetting): Note[] {
  const isUsed = {
    siteRadiusFt: layers.measurements,
    roadClasses: layers.roads,
    builtUp: layers.roads ?? layers.railroads,
    leqPeriod: layers.roads ?? layers.population,
  };
  return (Object.keys(isUsed) as (keyof typeof isUsed)[])
    .filter((key) => existingNoise[key] !== undefined && !isUsed[key])
    .map((key) =>
      info(
        'existing-setting-unused',
        `"existingNoise.${key}" has no effect, since the study has no layer that uses it.`,
      ),
    );
}

function cumulativeNotes({ method, spec }: JudgeSetting, { service, isOwnService, includesLine }: Today): Note[] {
  if (!service) {
    const remedy = 'If the project changes a line that is heard today, name that service in "criteria.replaces".';
    return [
      info(
        'cumulative',
        `Impact is judged by the increase in all that is heard. The project is added to the existing noise, and nothing is taken away, so the verdicts are those of the curves. ${remedy}`,
      ),
    ];
  }
  if (isOwnService) {
    const unused =
      spec.criteria?.form && spec.criteria.form !== 'cumulative' ? ' Its "criteria.form" is not used.' : '';
    return [
      info(
        'todays-service',
        `This is today's service, against which other alternatives are judged. It changes nothing, so it has no noise impact.${unused}`,
      ),
    ];
  }
  const how = includesLine
    ? `Existing levels are taken to include "${service.name}". At each site its modelled level is taken out and this alternative's is put in`
    : `Existing levels are taken to leave out "${service.name}". Its modelled level is added to them for today, and this alternative's for the future`;
  const notes = [
    info(
      'cumulative',
      `Impact is judged by the increase in all that is heard. ${how}, so this alternative must hold every train and source that goes on running.`,
    ),
  ];
  if (
    (service.method === 'detailed') !== (method === 'detailed') ||
    (method === 'detailed' && (service.spec.ground ?? 'soft') !== (spec.ground ?? 'soft'))
  ) {
    notes.push(
      warning(
        'cumulative-methods',
        `"${service.name}" is modelled by another method or ground, and that difference shows as a change in noise. Use the same for both.`,
      ),
    );
  }
  return notes;
}

/** What form of the criteria is used, and what it assumes. */
export function criteriaNotes(setting: JudgeSetting, today: Today): Note[] {
  const { method, spec, criteria: manual } = setting;
  if (method === 'screening')
    return spec.criteria ? [info('criteria-unused', 'Screening judges no levels, so it does not use "criteria".')] : [];
  const rounding =
    manual === 'FRA 2012'
      ? 'Existing noise is rounded to a whole decibel, and project noise to a tenth'
      : 'Levels are rounded to whole decibels';
  return [
    ...(today.form === 'table'
      ? [info('criteria-table', `Impact is judged by ${manual}, Table 3-1, not by the curves. ${rounding}.`)]
      : []),
    ...(today.form === 'cumulative' ? cumulativeNotes(setting, today) : []),
    ...(spec.criteria?.existingIncludesLine !== undefined && spec.criteria.replaces === undefined
      ? [info('criteria-unused', '"criteria.existingIncludesLine" has no effect without "criteria.replaces".')]
      : []),
  ];
}

/** A layer in the wrong coordinate system would otherwise leave every site to the study-wide level, unseen. */
function farLayerNotes(setting: JudgeSetting, { layers }: ExistingField): Note[] {
  const project = boxOf(linesOf(setting).flat());
  const areas = (all: readonly { outline: { box: Box } }[]): Box[] => all.map(({ outline }) => outline.box);
  const lines = (isRail: boolean): Box[] =>
    layers.lines.filter(({ kind }) => (kind === 'railroad') === isRail).map(({ lines }) => boxOf(lines.flat()));
  const boxes = {
    noiseZones: areas(layers.zones),
    airportContours: areas(layers.airports),
    population: areas(layers.neighborhoods),
    roads: lines(false),
    railroads: lines(true),
  };
  return (Object.keys(boxes) as (keyof typeof boxes)[])
    .filter((role) => boxes[role].length > 0 && boxes[role].every((box) => boxGapFt(box, project) > FAR_LAYER_FT))
    .map((role) =>
      warning(
        'far-layer',
        `${setting.study.layers[role]?.file} lies over a mile from the project. Check that it covers it, and its coordinate system ("crs").`,
      ),
    );
}

const highestOf = ({ working: { existing } }: Assessed): Candidate['kind'] | null =>
  existing?.from === 'estimate' ? existing.candidates[0].kind : null;

/** Whether a good part of the project runs beside a railroad of the estimate. */
function sharesCorridor(setting: JudgeSetting, { estimator }: ExistingField): boolean {
  const vertices = linesOf(setting).flat();
  const beside = vertices.filter((at) =>
    estimator.candidatesAt(at, 'Ldn').some((each) => each.kind === 'railroad' && each.distanceFt <= SAME_CORRIDOR_FT),
  );
  return beside.length > vertices.length / 10;
}

function estimateNotes(results: readonly Assessed[], setting: JudgeSetting, { field }: Today): Note[] {
  const { criteria: manual, method, study } = setting;
  const kinds = results.map(highestOf).filter((kind) => kind && kind !== 'study' && kind !== 'airport');
  if (kinds.length === 0) return [];
  const estimated = `Existing noise is estimated for ${count(kinds.length, 'site')}, by ${ESTIMATE_SOURCE[manual]}`;
  const rows =
    (study.existingNoise?.builtUp ?? true)
      ? `A row of buildings is assumed for each ${FT_PER_ASSUMED_ROW} ft from a road or railroad.`
      : 'No buildings are assumed to shield roads or railroads.';
  const notes = [info('existing-estimated', `${estimated}, which is meant to err low and so toward impact. ${rows}`)];
  if (method === 'detailed')
    notes.push(
      warning('estimate-in-detailed', `${estimated}. The manuals ask for measurements in a Detailed Analysis.`),
    );
  if (kinds.includes('railroad') && sharesCorridor(setting, field)) {
    notes.push(
      warning(
        'shared-corridor',
        'The project runs beside an existing railroad, whose noise is estimated for 5 to 10 trains a day and taken to go on. If it carries transit, FRA 2012, section 4.2.4, asks for measurements. If the project changes it, model it as an alternative and name that in "criteria.replaces".',
      ),
    );
  }
  return notes;
}

/** The ids of measurement sites that stand for nobody, in this alternative's study area or beyond it. */
function idleSites(results: readonly Assessed[], today: Today): string[] {
  const used = new Set(results.map(({ working: { existing } }) => existing?.from === 'measurement' && existing.site));
  const unused = today.field.layers.sites.filter(({ id }) => !used.has(id));
  if (unused.length === 0) return [];
  const places = results
    .filter(({ receiver }) => receiver.category && receiver.lon !== null)
    .map((each) => today.placeOf(each));
  const standsFor = ({ at, radiusFt, zones }: MeasurementSite, place: Xy): boolean =>
    spanFt(at, place) <= (radiusFt ?? 0) || zones.some(({ outline }) => contains(outline, place));
  return unused.filter((site) => !places.some((place) => standsFor(site, place))).map(({ id }) => id);
}

/** What a reader of the totals should know about the existing levels behind them. */
export function existingNotes(results: readonly Assessed[], setting: JudgeSetting, today: Today): Note[] {
  const notes = [...farLayerNotes(setting, today.field), ...estimateNotes(results, setting, today)];
  const about = (ids: readonly string[], note: (sites: string) => Note): void => {
    if (ids.length > 0) notes.push(note(`${count(ids.length, 'site')} (${someOf(ids, 3)})`));
  };
  const where = (test: (result: Assessed) => boolean): string[] => results.filter(test).map(({ site }) => site.id);

  for (const metric of ['Ldn', 'Leq'] as const) {
    about(flagged(results, `no-existing-${metric}`), (sites) =>
      warning(
        'no-existing-noise',
        `Nothing gives an existing ${metric} for ${sites}, so no impact is assessed there. ${missingRemedy(metric)}`,
      ),
    );
  }
  about(
    where(
      ({ working: { existing } }) =>
        existing?.from === 'estimate' &&
        !existing.candidates.some(({ kind }) => kind === 'study' || kind === 'density'),
    ),
    (sites) =>
      warning(
        'no-background',
        `No population density is known for ${sites}, so the estimate there may be far too low. Add a population layer, or set "existingNoise".`,
      ),
  );
  const { population } = setting.study.layers;
  if (population) {
    about(
      where((result) => result.working.existing?.from === 'study' || highestOf(result) === 'study'),
      (sites) =>
        warning(
          'population-gaps',
          `${population.file} gives no density at or near ${sites}, so the level of "existingNoise" stands there.`,
        ),
    );
  }
  about(idleSites(results, today), (sites) =>
    warning(
      'measurement-unused',
      `No noise-sensitive receiver is near enough to use the measurements at ${sites}. Check where each is, and its "radiusFt", or name it in a zone.`,
    ),
  );
  if (today.isOwnService) return notes;
  about(
    where(({ working }) => working.cumulative?.fit === 'raised' && working.existing?.from === 'measurement'),
    (sites) =>
      warning(
        'measurement-raised',
        `Today's service is modelled louder than the measurement that stands for ${sites}, so the model replaces the measurement there. Check the model against it. To keep a measured level, give it as the site's own.`,
      ),
  );
  about(
    where(({ working }) => working.cumulative?.fit === 'raised' && working.existing?.from !== 'measurement'),
    (sites) =>
      info(
        'existing-raised',
        `Today's service is modelled louder than the existing level at ${sites}, so there its level is taken as the existing noise.`,
      ),
  );
  about(
    where(({ working }) => working.cumulative?.fit === 'scaled'),
    (sites) =>
      warning(
        'today-over-measured',
        `Today's service is modelled louder than the level given for ${sites}. That level stands, and the modelled change is added to it. Check the model against it.`,
      ),
  );
  return notes;
}

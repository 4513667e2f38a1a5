// Which of Wayside's rulings and reconstructed figures bear on a run. The rulings' words are in data/rulings.json.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { hasCosts } from '../assessment/mitigation/costs-total.ts';
import { PACKAGE_ROOT } from '../package.ts';
import type { Alternative } from '../study/schema.ts';
import { themesOf, type ReportAlternative, type ReportSource } from './source.ts';

type Test = (result: ReportAlternative, spec: Alternative, source: ReportSource) => boolean;

const hasTable =
  (...ids: string[]): Test =>
  ({ tables }) =>
    tables.some(({ id }) => ids.includes(id));
const uses =
  (manual: string, method?: string): Test =>
  ({ summary }) =>
    summary.method !== 'screening' &&
    summary.manuals.some((each) => each === manual) &&
    (method ?? summary.method) === summary.method;
const hasLayer =
  (...roles: string[]): Test =>
  (_result, _spec, { study }) =>
    roles.some((role) => role in study.layers);

const APPLIES = {
  map: () => true,
  levels: ({ summary }) => summary.method !== 'screening',
  walls: ({ drawing }) => drawing.walls.length > 0,
  fra: uses('FRA 2012'),
  fraGeneral: uses('FRA 2012', 'general'),
  fta: uses('FTA 2006'),
  detailed: ({ summary }) => summary.method === 'detailed',
  stb: uses('STB'),
  cumulative: ({ shared }) => shared.existing?.form === 'cumulative',
  measurements: hasLayer('measurements'),
  estimate: hasLayer('roads', 'railroads', 'population'),
  screening: hasTable('screening'),
  crossings: hasTable('crossings'),
  sources: hasTable('other-sources'),
  vibration: (result, { vibration }) =>
    (vibration?.method ?? 'general') === 'general' && themesOf(result).includes('vibration'),
  bands: hasTable('vibration-spectra'),
  measures: (_result, { measures }) => measures !== undefined,
  construction: ({ shared }) => shared.construction !== undefined,
} satisfies Record<string, Test>;

export interface RulingGroup {
  title: string;
  /** By subject. */
  rulings: Record<string, string>;
}

export const allRulings = (): Record<keyof typeof APPLIES, RulingGroup> =>
  JSON.parse(readFileSync(path.join(PACKAGE_ROOT, 'data', 'rulings.json'), 'utf8')) as ReturnType<typeof allRulings>;

const holds = (source: ReportSource, test: Test): boolean =>
  source.alternatives.some((result, a) => test(result, source.study.alternatives[a], source));

export const rulingsFor = (source: ReportSource): RulingGroup[] =>
  Object.entries(allRulings()).flatMap(([key, group]) =>
    holds(source, APPLIES[key as keyof typeof APPLIES]) ? group : [],
  );

export function reconstructed(source: ReportSource): { what: string; from: string; value: string }[] {
  const { constants = {} } = source.study;
  const orOwn = (own: number | undefined, usual: number, unit: string): string =>
    own === undefined ? `${usual} ${unit}` : `${own} ${unit}, set by the study`;
  const figures: [Test, what: string, from: string, value: string][] = [
    [
      APPLIES.fra,
      'Startle distance',
      'FRA 2012, Figure 4-2',
      orOwn(constants.startleFtPerMph, 0.21, 'ft for each mph'),
    ],
    [
      uses('FTA 2006', 'general'),
      'Fall of a train’s level with distance',
      'FTA 2006, Figure 5-2',
      orOwn(constants.ftaDistanceSlopeDb, 15, 'dB for each tenfold distance'),
    ],
    [
      (result, ...rest) => result.summary.method === 'general' && APPLIES.sources(result, ...rest),
      'Fall of a stationary source’s level with distance',
      'FTA 2006, Figure 5-2',
      orOwn(constants.stationarySlopeDb, 25, 'dB for each tenfold distance'),
    ],
    [
      APPLIES.detailed,
      'Ground factor off level ground',
      'FRA 2012, Figure 5-3; FTA 2006, Figure 6-5',
      '0.75 (1 − Heff / 42), between 0 and 0.66',
    ],
    [APPLIES.cumulative, 'Allowed increase in noise', 'FTA 2006, Figure 3-2', 'Derived from the curves of Figure 3-1'],
    [
      ({ summary }) => summary.counts.some(({ id }) => id.startsWith('stb')),
      'STB’s thresholds',
      '49 CFR 1105.7(e)(6)',
      'Recalled, as "Criteria" gives them',
    ],
    [
      APPLIES.vibration,
      'Base curves of vibration',
      'FRA 2012, Figure 8-1; FTA 2006, Figure 10-1',
      'Cubics in log distance, unless a train has its own curve',
    ],
    [
      ({ summary }) => hasCosts(summary.costs),
      'Lifecycle cost',
      'FRA 2022, Table 56',
      'Initial cost × horizon / life + horizon × upkeep',
    ],
  ];
  return figures.flatMap(([test, what, from, value]) => (holds(source, test) ? { what, from, value } : []));
}

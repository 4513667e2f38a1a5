// Which fields a stationary source or a roadway takes, and which it cannot do without. The page's forms and the run's
// checks both go by these.
import type { HornDevice } from '../acoustics/horns.ts';
import { TRAIN_MODELS, type TrainModelName } from '../acoustics/train-models.ts';
import { STATIONARY_KINDS, type Counted, type StationaryKind } from '../acoustics/stationary.ts';

/** What a train sounds before a crossing. */
export const hornOf = ({ model, horn }: { model: TrainModelName; horn?: HornDevice }): HornDevice =>
  horn ?? TRAIN_MODELS[model].horn;

export type CrossingStatus = 'horns' | 'quiet zone' | 'grade separated';

export const statusOf = (crossing: { quietZone?: boolean; gradeSeparated?: boolean }): CrossingStatus =>
  crossing.gradeSeparated ? 'grade separated' : crossing.quietZone ? 'quiet zone' : 'horns';

type Values = Record<string, unknown>;

const countsOf = (things: string): string[] => [`day${things}`, `night${things}`, `peakHour${things}`];

/** The things of which some count is given. */
export const countedIn = (values: Values, things: readonly Counted[]): Counted[] =>
  things.filter((each) => countsOf(each).some((field) => values[field] !== undefined));

/** Day and night go together: a blank night would pass for a silent one. */
function countNeeds(values: Values, things: readonly Counted[]): string[] {
  const given = countedIn(values, things);
  return (given.length > 0 ? given : things.slice(0, 1)).flatMap((each) => countsOf(each).slice(0, 2));
}

function kindOf({ kind }: Values): StationaryKind | undefined {
  return Object.entries(STATIONARY_KINDS).find(([name]) => name === kind)?.[1];
}

export const thingsOf = ({ counted }: StationaryKind): Counted[] => Object.keys(counted) as Counted[];

function stationaryMeasurement({ measuredMetric, measuredDba }: Values, kind: StationaryKind): string[] {
  if (measuredMetric === undefined)
    return kind.selRefDba === null || measuredDba !== undefined ? ['measuredMetric', 'measuredDba'] : [];
  if (measuredMetric === 'SELref') return ['measuredDba'];
  return ['measuredDba', 'measuredAtFt', ...(measuredMetric === 'SEL' && kind.isTimed ? ['measuredSeconds'] : [])];
}

export function stationaryFieldsFor(values: Values): string[] {
  const kind = kindOf(values);
  if (!kind) return ['id', 'kind'];
  const fields = [
    ...['id', 'kind', ...thingsOf(kind).flatMap(countsOf)],
    ...(kind.isTimed ? ['eventSeconds'] : []),
    ...['heightFt', 'heardFrom', 'measuredMetric', ...stationaryMeasurement(values, kind)],
  ];
  return [...new Set(fields)];
}

/** Whether it runs all day and night. */
export const runsAlways = (values: Values, kind: StationaryKind): boolean =>
  kind.isSteady === true && values.eventSeconds === undefined && countedIn(values, thingsOf(kind)).length === 0;

export function stationaryNeeds(values: Values): string[] {
  const kind = kindOf(values);
  if (!kind) return ['kind'];
  const timing = kind.isTimed && !kind.usualSeconds ? ['eventSeconds'] : [];
  const use = runsAlways(values, kind) ? [] : [...countNeeds(values, thingsOf(kind)), ...timing];
  return [...use, ...stationaryMeasurement(values, kind)];
}

export const ROAD_THINGS = ['Buses', 'Autos'] as const;

function roadMeasurement({ measuredMetric, measuredDba }: Values): string[] {
  if (measuredMetric === undefined) return measuredDba === undefined ? [] : ['measuredMetric', 'measuredDba'];
  return measuredMetric === 'SELref' ? ['measuredDba'] : ['measuredDba', 'measuredAtFt', 'measuredMph'];
}

export function roadwayFieldsFor(values: Values): string[] {
  const fields = [
    ...['route', 'speedMph', ...countsOf('Buses'), 'busType', ...countsOf('Autos')],
    ...(countedIn(values, ['Autos']).length > 0 ? ['pavement'] : []),
    ...['kind', 'measuredMetric'],
    ...(values.measuredMetric === undefined ? [] : ['measuredVehicle']),
    ...roadMeasurement(values),
  ];
  return [...new Set(fields)];
}

export const roadwayNeeds = (values: Values): string[] => [
  'speedMph',
  ...countNeeds(values, ROAD_THINGS),
  ...roadMeasurement(values),
];

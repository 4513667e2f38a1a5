// How far to screen from a track or a source, with the working.
import { energySum, toEnergy, toLevel } from '../../acoustics/decibels.ts';
import type { Metric } from '../../acoustics/exposure.ts';
import { DISTANCE_SLOPE_DB, REFERENCE_FT } from '../../acoustics/propagation.ts';
import {
  AMBIENT_LDN_DBA,
  fraAssumedRowsDb,
  fraColumn,
  fraDerivedFt,
  fraTableFt,
  fraTrafficShare,
  FTA_SCREENING_DBA,
  ftaAssumedRowsDb,
  ftaTableFt,
  GUIDEWAY_SCREENING,
  isBuiltUp,
  OTHER_TRAFFIC_FACTOR,
  type Environment,
} from '../../acoustics/screening.ts';
import { SOURCE_SCREENING, type ScreeningRow } from '../../acoustics/source-screening.ts';
import { given, shown, type Manual, type Term } from '../../acoustics/term.ts';
import { TRAIN_MODELS } from '../../acoustics/train-models.ts';
import type { ScreeningSettings } from '../../study/parts/screening.ts';
import type { Service, Study } from '../../study/schema.ts';
import { lastHoldingFt } from '../open-ground.ts';
import type { Emission } from '../recorded-paths.ts';
import type { Source } from '../sources/source.ts';

export interface Distance {
  manual: Manual;
  /** Its row or column of Table 4-1. */
  title: string;
  distanceFt: number;
  /** Null where the table has no row for it. */
  tableFt: number | null;
  /** What the manual's derivation gives for this traffic. */
  computedFt: number;
  /** What the buildings that it assumes take off at that distance. */
  rowsDb: number;
  terms: Term[];
}

/** A service, and what it emits on one section. */
export interface Running {
  service: Service;
  emission: Emission;
}

const FRA_TABLE = 'FRA 2012, Table 4-1';
const FTA_TABLE = 'FTA 2006, Table 4-1';
const CORRIDOR_WORDS = { new: 'a new corridor', railroad: 'beside a railroad', highway: 'beside a highway' };
/** Table 4-2 judges these by Ldn, and every other source by its loudest hour. */
const BY_LDN: readonly ScreeningRow[] = (
  ['crossing', 'commuter-station', 'transit-station', 'ventilation-shaft', 'substation'] as const
).map((name) => SOURCE_SCREENING[name]);

const ldnOf = (running: readonly Running[]): number | null =>
  energySum(running.map(({ emission }) => emission.exposure.Ldn.levelDba));

const chosen = (distanceFt: number, why: string, source: string): Term =>
  given('Screening distance', distanceFt, 'ft', why, source);

function fraDistance(
  own: readonly Running[],
  all: readonly Running[],
  settings: ScreeningSettings,
  study: Study,
): Distance | null {
  const { corridor = 'new', surroundings = 'quiet', interveningBuildings = false, distances } = settings;
  const corridorLdnDba = corridor === 'new' ? undefined : settings.corridorLdnDba;
  const environment: Environment = { corridor, surroundings, interveningBuildings, corridorLdnDba };
  const columnsOf = ({ emission }: Running): ReturnType<typeof fraColumn>[] => {
    const guideway = TRAIN_MODELS[emission.model].guideway;
    return guideway.manual === 'FRA 2012' ? [fraColumn(guideway.vehicle, emission.speedMph)] : [];
  };
  const column = own
    .flatMap(columnsOf)
    .sort((a, b) => fraTableFt(b, environment) - fraTableFt(a, environment))
    .at(0);
  const ldnDba = ldnOf(all);
  if (!column || ldnDba === null) return null;

  const share = all
    .filter((each) => columnsOf(each).length > 0)
    .reduce((sum, { service, emission }) => {
      const { powerUnits = 0, cars = 0 } = study.trains[service.train];
      return sum + fraTrafficShare(service, powerUnits + cars, emission.model === 'fra-maglev');
    }, 0);
  const [tableFt, computedFt] = [fraTableFt(column, environment), fraDerivedFt(ldnDba, environment)];
  const [distanceFt, why] = ((): [number, string] => {
    if (distances)
      return distances === 'table'
        ? [tableFt, "The table's, as the study asks"]
        : [computedFt, 'Computed, as the study asks'];
    if (share >= OTHER_TRAFFIC_FACTOR)
      return [Math.max(tableFt, computedFt), 'The longer, as the traffic is twice that assumed, or more'];
    if (share <= 1 / OTHER_TRAFFIC_FACTOR)
      return [computedFt, 'Computed, as the traffic is half of that assumed, or less'];
    if (corridorLdnDba !== undefined) return [computedFt, "Computed, as the study gives the corridor's own level"];
    return [tableFt, "The table's, as the traffic is within a factor of 2 of that assumed"];
  })();

  const place = `${CORRIDOR_WORDS[corridor]}${settings.corridor ? '' : ' (assumed)'}, ${surroundings}${settings.surroundings ? '' : ' (assumed)'}${isBuiltUp(environment) ? ', behind buildings' : ''}`;
  const existing = `Ldn ${AMBIENT_LDN_DBA[surroundings]}${corridor === 'new' ? '' : ` and the ${corridor}`}`;
  const terms = [
    given('Distance in the table', tableFt, 'ft', `For ${column}: ${place}`, FRA_TABLE),
    given(
      'Traffic against that assumed',
      share,
      'factor',
      'Vehicles a day, those at night counted tenfold',
      'FRA 2012, Table 4-2',
    ),
    given(
      'Distance for this traffic',
      computedFt,
      'ft',
      `Where Ldn ${shown(ldnDba)} at 50 ft ceases to be a moderate impact over ${existing}`,
      'FRA 2012, Appendix G',
    ),
    chosen(distanceFt, why, 'FRA 2012, section 4.1, step 2'),
  ];
  const title = `High-speed ${column}`;
  return {
    manual: 'FRA 2012',
    title,
    distanceFt,
    tableFt,
    computedFt,
    rowsDb: fraAssumedRowsDb(distanceFt, environment),
    terms,
  };
}

function ftaDistance(
  row: ScreeningRow | null,
  name: string,
  settings: ScreeningSettings,
  metrics: readonly Metric[],
  reachFt: (metric: Metric, levelDba: number) => number,
): Distance {
  const { interveningBuildings = false, distances } = settings;
  const rowsDb = ftaAssumedRowsDb(interveningBuildings);
  const computedFt = Math.round(Math.max(...metrics.map((metric) => reachFt(metric, FTA_SCREENING_DBA + rowsDb))));
  const tableFt = row && ftaTableFt(row, interveningBuildings);
  const [distanceFt, why] =
    tableFt === null
      ? [computedFt, 'Computed, as the table has no row for it']
      : distances === 'traffic'
        ? [computedFt, 'Computed, as the study asks']
        : [tableFt, "The table's"];
  const path = interveningBuildings ? 'with intervening buildings' : 'unobstructed';
  const falls = `Where its ${metrics.join(' and ')} ${metrics.length > 1 ? 'fall' : 'falls'} to ${FTA_SCREENING_DBA} dBA${rowsDb ? `, with ${rowsDb} dB off for buildings` : ''}`;
  const terms = [
    ...(row ? [given('Distance in the table', tableFt, 'ft', `${row.title}, ${path}`, FTA_TABLE)] : []),
    given('Distance for this traffic', computedFt, 'ft', falls, 'FTA 2006, section 4.2'),
    chosen(distanceFt, why, 'FTA 2006, section 4.2'),
  ];
  return { manual: 'FTA 2006', title: row?.title ?? name, distanceFt, tableFt, computedFt, rowsDb, terms };
}

function generalLdnAt(running: readonly Running[], distanceFt: number): number {
  const energy = running.reduce((sum, { emission: { exposure, propagation } }) => {
    const slopeDb = propagation.analysis === 'general' ? propagation.slopeDb : DISTANCE_SLOPE_DB;
    return sum + toEnergy(exposure.Ldn.levelDba) * (distanceFt / REFERENCE_FT) ** (-slopeDb / 10);
  }, 0);
  return toLevel(energy) ?? -Infinity;
}

/** The longest that any service asks for. `all` adds the trains of the tracks alongside, as they are one traffic. */
export function trackDistance(
  own: readonly Running[],
  all: readonly Running[],
  settings: ScreeningSettings,
  study: Study,
): Distance | null {
  const reachFt = (_: Metric, levelDba: number): number => lastHoldingFt((ft) => generalLdnAt(all, ft) >= levelDba);
  const byFta = own.flatMap(({ emission }) => {
    const { manual, vehicle } = TRAIN_MODELS[emission.model].guideway;
    if (manual !== 'FTA 2006') return [];
    const row = vehicle && GUIDEWAY_SCREENING[vehicle === 'transit' ? (settings.transit ?? 'rapid-transit') : vehicle];
    return ftaDistance(row, TRAIN_MODELS[emission.model].title, settings, ['Ldn'], reachFt);
  });
  const candidates = [fraDistance(own, all, settings, study) ?? [], byFta].flat();
  return candidates.sort((a, b) => b.distanceFt - a.distanceFt).at(0) ?? null;
}

const SOURCE_TITLES = { horn: 'Horns', bell: 'Crossing bells', stationary: 'Other facilities', roadway: 'Roads' };

export function sourceDistance(source: Source, settings: ScreeningSettings): Distance {
  const { row } = source.screening;
  const metrics: Metric[] = row ? [BY_LDN.includes(row) ? 'Ldn' : 'Leq'] : ['Ldn', 'Leq'];
  return ftaDistance(row, SOURCE_TITLES[source.kind], settings, metrics, (...wanted) => source.reachFt(...wanted));
}

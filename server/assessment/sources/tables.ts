import { energySum, type Level } from '../../acoustics/decibels.ts';
import type { Metric } from '../../acoustics/exposure.ts';
import { formatStation } from '../../corridor/station-text.ts';
import { groupBy } from '../../group-by.ts';
import { statusOf } from '../../study/source-fields.ts';
import type { SourceSetting } from '../alternative.ts';
import type { Assessed } from '../assessed.ts';
import type { ResultTable } from '../findings.ts';
import { tallyOf } from '../totals.ts';
import type { Gathered } from './findings.ts';
import { hornsFor } from './horn-piece.ts';
import { trainsAt } from './horns.ts';
import { lonLatOf } from './listening.ts';
import type { Source } from './source.ts';

type Columns = ResultTable['columns'];
type Row = ResultTable['rows'][number];

const IMPACT_COLUMNS: Columns = [
  { name: 'severeSites', title: 'Severe sites', type: 'integer' },
  { name: 'severeUnits', title: 'Severe homes', type: 'integer' },
  { name: 'moderateSites', title: 'Moderate sites', type: 'integer' },
  { name: 'moderateUnits', title: 'Moderate homes', type: 'integer' },
];

const CROSSING_COLUMNS: Columns = [
  { name: 'name', title: 'Crossing', type: 'text' },
  { name: 'station', title: 'Station', type: 'text' },
  { name: 'status', title: 'Status', type: 'text' },
  ...IMPACT_COLUMNS,
  { name: 'clearedSites', title: 'Sites cleared without horns', type: 'integer' },
  { name: 'dayTrains', title: 'Day trains', type: 1 },
  { name: 'nightTrains', title: 'Night trains', type: 1 },
  { name: 'bellSeconds', title: 'Bell, s a train', type: 0 },
  { name: 'bellLdnDba', title: 'Bell Ldn at 50 ft, dBA', type: 1 },
  { name: 'tracks', title: 'Tracks', type: 'text' },
  { name: 'from', title: 'From', type: 'text' },
  { name: 'layerStatus', title: 'Status in its layer', type: 'text' },
  { name: 'lon', title: 'Longitude', type: 7 },
  { name: 'lat', title: 'Latitude', type: 7 },
];

const SOURCE_COLUMNS: Columns = [
  { name: 'name', title: 'Source', type: 'text' },
  { name: 'kind', title: 'Kind', type: 'text' },
  { name: 'ldnDba', title: 'Ldn at 50 ft, dBA', type: 1 },
  { name: 'leqDba', title: 'Peak-hour Leq at 50 ft, dBA', type: 1 },
  ...IMPACT_COLUMNS,
];

/** Of a route, on its loudest stretch. */
const at50FtDba = ({ pieces }: Source, metric: Metric): Level =>
  energySum([Math.max(...pieces.map(({ closeByDba }) => closeByDba[metric] ?? -Infinity))]);

export function sourceTables(gathered: Gathered, results: readonly Assessed[], setting: SourceSetting): ResultTable[] {
  const { crossings, bells, facilities, roadways } = gathered;
  if (crossings.length + facilities.length + roadways.length === 0) return [];
  const byLoudest = groupBy(results, ({ receiver }) => receiver.loudestSource);
  const byLoudestHorn = groupBy(
    results,
    ({ working: { sources } }) => sources?.heard.find(({ kind }) => kind === 'horn')?.name,
  );
  const isJudged = setting.method !== 'screening';
  const impactsAmong = (among: readonly Assessed[] = []): Row => {
    const [severe, moderate] = ['severe', 'moderate'].map((impact) =>
      isJudged ? tallyOf(among, ({ receiver }) => receiver.impact === impact) : { sites: null, units: null },
    );
    return {
      severeSites: severe.sites,
      severeUnits: severe.units,
      moderateSites: moderate.sites,
      moderateUnits: moderate.units,
    };
  };

  const crossingRows = crossings.map((crossing, i): Row => {
    const { name, at, from, passages, layerStatus, gradeSeparated, bellSeconds } = crossing;
    const [lon, lat] = lonLatOf(at, setting.plane);
    const { day, night } = trainsAt(crossing, setting);
    const hearers = byLoudestHorn.get(hornsFor(name)) ?? [];
    const cleared = tallyOf(
      hearers,
      ({ receiver }) => receiver.impact !== 'none' && receiver.withoutHornsImpact === 'none',
    );
    return {
      ...{ name, station: formatStation(passages[0].stationFt), status: statusOf(crossing), ...impactsAmong(hearers) },
      ...{ clearedSites: isJudged ? cleared.sites : null, dayTrains: day, nightTrains: night },
      ...{ bellSeconds: gradeSeparated ? 0 : bellSeconds, bellLdnDba: bells[i] && at50FtDba(bells[i], 'Ldn') },
      ...{ tracks: passages.map(({ track }) => setting.tracks[track].name).join(', '), from, layerStatus, lon, lat },
    };
  });
  const sourceRows = [...facilities, ...roadways.map((source) => ({ source, title: 'Bus and auto route' }))].map(
    ({ source, title: kind }): Row => ({
      ...{ name: source.name, kind, ldnDba: at50FtDba(source, 'Ldn'), leqDba: at50FtDba(source, 'Leq') },
      ...impactsAmong(byLoudest.get(source.name)),
    }),
  );
  return [
    {
      id: 'crossings',
      title: 'Crossings',
      about:
        'Each crossing, with the impacted sites at which its horns are the loudest horns. A site is cleared if it has no impact once every horn is silenced.',
      columns: CROSSING_COLUMNS,
      rows: crossingRows,
    },
    {
      id: 'other-sources',
      title: 'Buses and stationary sources',
      about:
        'Each source, with the impacted sites at which it is the loudest of all. A route has the level of its loudest stretch.',
      columns: SOURCE_COLUMNS,
      rows: sourceRows,
    },
  ].filter(({ rows }) => rows.length > 0);
}

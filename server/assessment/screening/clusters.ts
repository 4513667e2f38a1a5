import { CLUSTER_RULES } from '../../acoustics/clustering.ts';
import { walk } from '../../corridor/neighbours.ts';
import { formatStation } from '../../corridor/station-text.ts';
import { info } from '../../note.ts';
import { count } from '../../words.ts';
import type { NoiseModel } from '../alternative.ts';
import type { Assessed } from '../assessed.ts';
import type { MapFeature, ResultTable } from '../findings.ts';
import type { Part } from '../part.ts';
import { groupSites, type Cluster, type Member } from './grouping.ts';

const COLUMNS: ResultTable['columns'] = [
  { name: 'cluster', title: 'Cluster', type: 'text' },
  { name: 'id', title: 'Representative', type: 'text' },
  { name: 'impact', title: 'Impact', type: 'text' },
  { name: 'sites', title: 'Sites', type: 'integer' },
  { name: 'units', title: 'Dwelling units', type: 'integer' },
  { name: 'address', title: 'Address', type: 'text' },
  { name: 'landUse', title: 'Land use', type: 'text' },
  { name: 'fromStation', title: 'From', type: 'text' },
  { name: 'toStation', title: 'To', type: 'text' },
  { name: 'side', title: 'Side', type: 'text' },
  { name: 'loudestSource', title: 'Loudest source', type: 'text' },
  { name: 'distanceFt', title: 'Distance, ft', type: 0 },
  { name: 'speedMph', title: 'Speed, mph', type: 0 },
  { name: 'metric', title: 'Metric', type: 'text' },
  { name: 'existingDba', title: 'Existing, dBA', type: 1 },
  { name: 'projectDba', title: 'Project, dBA', type: 1 },
  { name: 'moderateDba', title: 'Moderate from, dBA', type: 1 },
  { name: 'severeDba', title: 'Severe from, dBA', type: 1 },
  { name: 'leastProjectDba', title: 'Least project, dBA', type: 1 },
  { name: 'mostProjectDba', title: 'Most project, dBA', type: 1 },
];

function rangeOf({ members }: Cluster, valueOf: (result: Assessed) => number | null): [number, number] | null {
  let [least, most] = [Infinity, -Infinity];
  for (const { result } of members) {
    const value = valueOf(result);
    if (value === null) continue;
    least = Math.min(least, value);
    most = Math.max(most, value);
  }
  return least <= most ? [least, most] : null;
}

/** Names the cluster in its members' results. */
function record(cluster: Cluster, name: string): ResultTable['rows'][number] {
  const { members, representative } = cluster;
  const {
    id,
    impact,
    address,
    landUse,
    side,
    loudestSource,
    speedMph,
    metric,
    existingDba,
    projectDba,
    moderateDba,
    severeDba,
  } = representative.result.receiver;
  const levelsDba = rangeOf(cluster, ({ receiver }) => receiver.projectDba);
  const [fromStation = null, toStation = null] =
    rangeOf(cluster, ({ stationFt }) => stationFt)?.map(formatStation) ?? [];
  const working = { sites: members.length, representative: id, projectDba: levelsDba };
  for (const { result } of members) {
    result.receiver.cluster = name;
    result.working.cluster = working;
  }
  return {
    cluster: name,
    id,
    impact,
    sites: members.length,
    units: members.reduce((sum, { result }) => sum + result.receiver.units, 0),
    address,
    landUse,
    fromStation,
    toStation,
    side,
    loudestSource,
    distanceFt: representative.distanceFt,
    speedMph,
    metric,
    existingDba,
    projectDba,
    moderateDba,
    severeDba,
    leastProjectDba: levelsDba?.[0] ?? null,
    mostProjectDba: levelsDba?.[1] ?? null,
  };
}

const placeOf = ({ result: { receiver } }: Member): number[] => [receiver.lon as number, receiver.lat as number];

/** A point at the representative, and a line through the others. */
function featuresOf({ members, links, representative }: Cluster): MapFeature[] {
  const { cluster, id, impact } = representative.result.receiver;
  const verdict = impact === 'none' ? 'no' : impact;
  const detail = `Cluster ${cluster}: ${count(members.length, 'site')} with ${verdict} impact, represented by ${id}`;
  const geometry = { type: 'LineString' as const, coordinates: walk(links).map(placeOf) };
  return [
    ...(links.length > 0 ? [{ kind: 'cluster' as const, label: '', detail, geometry }] : []),
    {
      kind: 'cluster',
      label: cluster as string,
      detail,
      geometry: { type: 'Point', coordinates: placeOf(representative) },
    },
  ];
}

export function clustersPart({ spec, method, criteria, plane, notes, place }: NoiseModel): Part {
  const { clusters: wanted = 'all' } = spec;
  if (method === 'screening' && spec.clusters && wanted !== 'none')
    notes.push(info('clusters-unused', `${place}: screening gives no levels, so it forms no clusters.`));
  if (method === 'screening' || wanted === 'none') return {};
  const rules = CLUSTER_RULES[criteria];
  const isWanted = ({ receiver: { counted, impact } }: Assessed): boolean =>
    counted && impact !== 'not-assessed' && (wanted === 'all' || impact !== 'none');
  return {
    finish(results) {
      const clusters = groupSites(results.filter(isWanted), rules, plane);
      if (clusters.length === 0) return {};
      const rows = clusters.map((cluster, i) => record(cluster, `C${i + 1}`));
      const about =
        `Neighboring homes with one impact class, within ${rules.projectSpreadDb} dB of project noise and ${rules.existingSpreadDb} dB of existing noise (${rules.source}). ` +
        'Any other site stands alone. The distance and the levels are those of the representative.';
      return {
        tables: [{ id: 'clusters', title: 'Clusters', about, columns: COLUMNS, rows }],
        features: clusters.flatMap(featuresOf),
      };
    },
  };
}

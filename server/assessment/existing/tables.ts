import type { Metric } from '../../acoustics/exposure.ts';
import type { Assessed } from '../assessed.ts';
import type { ResultTable } from '../findings.ts';
import type { ExistingField } from './field.ts';
import type { Today } from './today.ts';
import { originOf } from './wording.ts';

function originsTable(results: readonly Assessed[]): ResultTable {
  const rows = new Map<
    string,
    { origin: string; metric: Metric; sites: number; units: number; lowestDba: number; highestDba: number }
  >();
  for (const { receiver, working } of results) {
    const { counted, metric, existingDba, units } = receiver;
    if (!counted || !working.existing || !metric || existingDba === null) continue;
    const [origin] = originOf(working.existing, working.cumulative?.fit);
    const row = rows.get(metric + origin) ?? {
      origin,
      metric,
      sites: 0,
      units: 0,
      lowestDba: existingDba,
      highestDba: existingDba,
    };
    rows.set(metric + origin, row);
    row.sites++;
    row.units += units;
    row.lowestDba = Math.min(row.lowestDba, existingDba);
    row.highestDba = Math.max(row.highestDba, existingDba);
  }
  return {
    id: 'existing-noise',
    title: 'Existing noise',
    about: 'Where the existing levels of the assessed sites came from.',
    columns: [
      { name: 'origin', title: 'From', type: 'text' },
      { name: 'metric', title: 'Metric', type: 'text' },
      { name: 'sites', title: 'Sites', type: 'integer' },
      { name: 'units', title: 'Units', type: 'integer' },
      { name: 'lowestDba', title: 'Lowest, dBA', type: 1 },
      { name: 'highestDba', title: 'Highest, dBA', type: 1 },
    ],
    rows: [...rows.values()].sort((a, b) => a.metric.localeCompare(b.metric) || b.sites - a.sites),
  };
}

function measurementsTable(results: readonly Assessed[], field: ExistingField): ResultTable {
  const served = new Map<string, number>();
  for (const {
    receiver,
    working: { existing },
  } of results)
    if (receiver.counted && existing?.from === 'measurement')
      served.set(existing.site, (served.get(existing.site) ?? 0) + 1);
  return {
    id: 'measurements',
    title: 'Noise measurements',
    about: 'The level that each site gives, and how many receivers take it.',
    columns: [
      { name: 'site', title: 'Site', type: 'text' },
      { name: 'ldnDba', title: 'Ldn', type: 1 },
      { name: 'ldnBy', title: 'Ldn by', type: 'text' },
      { name: 'leqDba', title: 'Leq', type: 1 },
      { name: 'radiusFt', title: 'Radius, ft', type: 0 },
      { name: 'zones', title: 'Zones', type: 'text' },
      { name: 'scaleFrom', title: 'Scaled from', type: 'text' },
      { name: 'receivers', title: 'Receivers', type: 'integer' },
    ],
    rows: field.layers.sites.map(({ id, radiusFt, zones, scaleFrom }) => {
      const [ldn, leq] = (['Ldn', 'Leq'] as const).map((metric) =>
        field.readings(metric).find((each) => each.id === id),
      );
      return {
        site: id,
        ldnDba: ldn?.levelDba ?? null,
        ldnBy: ldn?.terms[0].source ?? null,
        leqDba: leq?.levelDba ?? null,
        radiusFt,
        zones: zones.map(({ name }) => name).join(', '),
        scaleFrom,
        receivers: served.get(id) ?? 0,
      };
    }),
  };
}

/** A study with one level everywhere needs none. */
export const existingTables = (results: readonly Assessed[], { isUniform, field }: Today): ResultTable[] => [
  ...(isUniform ? [] : [originsTable(results)]),
  ...(field.layers.sites.length > 0 ? [measurementsTable(results, field)] : []),
];

import { CATEGORIES } from '../../acoustics/criteria.ts';
import { toMultiPolygon } from '../../corridor/clip.ts';
import type { Plane } from '../../corridor/plane.ts';
import { formatStation } from '../../corridor/station-text.ts';
import type { Assessed } from '../assessed.ts';
import type { Count, ResultTable } from '../findings.ts';
import type { Contour } from '../results.ts';
import { tallyOf } from '../totals.ts';
import { feet } from './notes.ts';
import { ringsOf, type Zone } from './zones.ts';

const CATEGORY_LABELS = { 1: 'Where quiet is the purpose', 2: 'Where people sleep', 3: 'Schools, parks and the like' };

/** One for each row of the tables. */
export function screeningContours(zones: readonly Zone[], plane: Plane): Contour[] {
  return [...new Set(zones.map(({ title }) => title))].flatMap((title) => {
    const alike = zones.filter((zone) => zone.title === title);
    const distancesFt = alike.map(({ distanceFt }) => distanceFt).sort((a, b) => a - b);
    const range = [...new Set([distancesFt[0], distancesFt[distancesFt.length - 1]])].map(feet).join(' to ');
    const geometry = toMultiPolygon(alike.flatMap(ringsOf), plane);
    const blank = { category: null, shielded: false, metric: null, levelDba: null };
    return geometry ? { kind: 'screening', ...blank, label: `${title}: ${range}`, geometry } : [];
  });
}

export function screeningCounts(results: readonly Assessed[]): Count[] {
  const group = 'Within the noise screening distance';
  const within = (id: string, label: string, category?: number): Count => ({
    ...{ id, group, label },
    ...tallyOf(results, ({ receiver }) => receiver.screening === true && (!category || receiver.category === category)),
  });
  const byCategory = CATEGORIES.map((each) => within(`screening-category-${each}`, CATEGORY_LABELS[each], each));
  return [within('screening', 'Sensitive sites'), ...byCategory.filter(({ sites }) => sites > 0)];
}

export function screeningTable(zones: readonly Zone[], results: readonly Assessed[]): ResultTable {
  const rows = zones.map(({ owner, extent, manual, title, tableFt, computedFt, distanceFt, terms }) => ({
    source: owner,
    fromStation: extent && formatStation(extent.fromFt),
    toStation: extent && formatStation(extent.toFt),
    ...{ distanceFt, sites: 0, units: 0, manual, type: title, tableFt, computedFt },
    basis: terms[terms.length - 1].detail,
  }));
  for (const { receiver, working } of results) {
    if (!receiver.counted || !receiver.screening || !working.screening) continue;
    rows[working.screening.zone].sites++;
    rows[working.screening.zone].units += receiver.units;
  }
  return {
    id: 'screening',
    title: 'Noise screening',
    about:
      'Each screening distance and the sensitive sites within it. A site counts once, in the zone that it lies deepest in.',
    columns: [
      { name: 'source', title: 'Track or source', type: 'text' },
      { name: 'fromStation', title: 'From', type: 'text' },
      { name: 'toStation', title: 'To', type: 'text' },
      { name: 'distanceFt', title: 'Screening distance, ft', type: 0 },
      { name: 'sites', title: 'Sites', type: 'integer' },
      { name: 'units', title: 'Dwelling units', type: 'integer' },
      { name: 'manual', title: 'Manual', type: 'text' },
      { name: 'type', title: 'Type', type: 'text' },
      { name: 'tableFt', title: 'In Table 4-1, ft', type: 0 },
      { name: 'computedFt', title: 'For this traffic, ft', type: 0 },
      { name: 'basis', title: 'Which was used', type: 'text' },
    ],
    rows,
  };
}

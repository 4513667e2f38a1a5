import { openReachFt } from '../assessment/open-ground.ts';
import type { Operation } from '../assessment/recorded-paths.ts';
import { IMPACTS, type AlternativeSummary, type Receiver, type Summary } from '../assessment/results.ts';
import { formatStation } from '../corridor/station-text.ts';
import type { ExportSource } from './source.ts';
import { plainTable, type ColumnSpec, type Table } from './table.ts';

const FEET_PER_MILE = 5280;
export const IMPACT_LEVELS = ['moderate', 'severe'] as const;

/** Table 4-7 has the first three. Without the fourth, a hotel would be in the totals and not in the inventory. */
export const COUNTS = {
  Sf: 'single-family sites',
  Mf: 'multi-family sites',
  Inst: 'institutional sites (category 3)',
  Other: 'hotels, hospitals and category 1 sites',
  Units: 'dwelling units',
} as const;

const COUNT_COLUMNS = Object.fromEntries(
  IMPACT_LEVELS.flatMap((impact) =>
    Object.entries(COUNTS).map(([kind, what]): [string, ColumnSpec] => [
      impact + kind,
      ['integer', `With ${impact} impact: ${what}`],
    ]),
  ),
);

const COLUMNS: Record<string, ColumnSpec> = {
  track: ['text', "The track's name"],
  profile: ['text', "The segment's profile"],
  fromStation: ['text', 'Its first station'],
  toStation: ['text', 'Its last station'],
  fromMile: [2, 'Its first station, in miles'],
  toMile: [2, 'Its last station, in miles'],
  existingLdnDba: [1, "The study's existing level, which the contours assume"],
  speedMph: [1, 'Of the fastest service; in a tunnel, the track speed'],
  moderateContourFt: [0, "From the track to homes' moderate contour, on open ground and for this track alone"],
  severeContourFt: [0, 'The same for the severe contour'],
  ...COUNT_COLUMNS,
};

function kindOf({ landUse, category }: Receiver): keyof typeof COUNTS {
  if (landUse === 'single-family') return 'Sf';
  if (landUse === 'multi-family') return 'Mf';
  return category === 3 ? 'Inst' : 'Other';
}

/** Empty where the run drew no such contour, and zero where the level is reached nowhere beside this segment. */
export function homeContourFt({ contours }: AlternativeSummary, kind: string, operation: Operation): number | null {
  const onsetDba = contours.find((each) => each.kind === kind && each.category === 2)?.levelDba;
  const runs = operation.emissions.some(({ exposure }) => exposure.Ldn.levelDba !== null);
  return typeof onsetDba === 'number' && runs ? openReachFt(operation, 'Ldn', onsetDba) : null;
}

export const loudestPath = <Path extends { levelDba: number | null }>(paths: readonly Path[]): Path | undefined =>
  paths.toSorted((a, b) => (b.levelDba ?? -Infinity) - (a.levelDba ?? -Infinity) || 0).at(0);

const noCounts = (): Record<string, number> =>
  Object.fromEntries(Object.keys(COUNT_COLUMNS).map((column) => [column, 0]));

/** FRA 2012, Table 4-7. A site counts once, under the section that is loudest there, or in a last row if it hears none. */
export function inventoryTable(source: ExportSource): Table {
  const segments = source.alternative.tracks.map(({ name, operations, sections }) =>
    sections.map(({ fromFt, toFt, operation }) => {
      const { conditions, emissions } = operations[operation];
      return {
        track: name,
        profile: conditions.profile,
        fromStation: formatStation(fromFt),
        toStation: formatStation(toFt),
        fromMile: fromFt / FEET_PER_MILE,
        toMile: toFt / FEET_PER_MILE,
        existingLdnDba: source.study.existingNoise?.ldnDba,
        speedMph: emissions.length > 0 ? Math.max(...emissions.map(({ speedMph }) => speedMph)) : conditions.speedMph,
        moderateContourFt: homeContourFt(source.alternative.summary, 'moderate', operations[operation]),
        severeContourFt: homeContourFt(source.alternative.summary, 'severe', operations[operation]),
        counts: noCounts(),
      };
    }),
  );
  const apart = { track: 'No track is heard', counts: noCounts() };
  for (const { receiver, working } of source.alternative.receivers) {
    if (!receiver.counted || (receiver.impact !== 'moderate' && receiver.impact !== 'severe')) continue;
    const loudest = loudestPath(working.paths);
    const { counts } = loudest ? segments[loudest.track][loudest.section] : apart;
    counts[receiver.impact + kindOf(receiver)]++;
    counts[`${receiver.impact}Units`] += receiver.units;
  }
  const records = [...segments.flat(), ...(Object.values(apart.counts).some(Boolean) ? [apart] : [])].map(
    ({ counts, ...segment }) => ({ ...segment, ...counts }),
  );
  return plainTable('inventory', COLUMNS, records);
}

const TOTAL_COLUMNS: Record<string, ColumnSpec> = {
  alternative: ['text', "The alternative's name"],
  landUse: ['text', 'A land use, or "all"'],
  ...Object.fromEntries(
    IMPACTS.flatMap((impact): [string, ColumnSpec][] => [
      [totalName(impact, 'Sites'), ['integer', `Sites whose impact is ${impact}`]],
      [totalName(impact, 'Units'), ['integer', 'Their dwelling units']],
    ]),
  ),
  startleSites: ['integer', 'Noise-sensitive sites in the startle zone'],
  startleUnits: ['integer', 'Their dwelling units'],
};

function totalName(impact: string, what: 'Sites' | 'Units'): string {
  return (impact === 'not-assessed' ? 'notAssessed' : impact) + what;
}

/** Every alternative of the run side by side (FRA 2012, section 4.2.6, step 3), then each by land use. */
export function totalsTable({ alternatives }: Summary): Table {
  const tallies = (byName: Record<string, { sites: number; units: number }>): object =>
    Object.fromEntries(
      Object.entries(byName).flatMap(([name, { sites, units }]) => [
        [totalName(name, 'Sites'), sites],
        [totalName(name, 'Units'), units],
      ]),
    );
  return plainTable('totals', TOTAL_COLUMNS, [
    ...alternatives.map(({ name, totals }) => ({
      alternative: name,
      landUse: 'all',
      ...tallies({ ...totals.byImpact, startle: totals.startle }),
    })),
    ...alternatives.flatMap(({ name, totals }) =>
      Object.entries(totals.byLandUse)
        .sort(([a], [b]) => a.localeCompare(b, 'en'))
        .map(([landUse, byImpact]) => ({ alternative: name, landUse, ...tallies(byImpact) })),
    ),
  ]);
}

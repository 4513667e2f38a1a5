import type { StationRange } from '../../corridor/station-ranges.ts';
import { formatStation } from '../../corridor/station-text.ts';
import type { Catalogue } from '../../study/catalogue.ts';
import type { Assessed } from '../assessed.ts';
import type { ResultTable } from '../findings.ts';
import type { Conditions } from '../recorded-paths.ts';
import type { Setting } from '../setting.ts';
import type { TrackModel } from '../track-model.ts';
import { COST_KINDS, spotOf, type CostItem, type Spot } from './costs-items.ts';
import { costsText, totalCosts } from './costs-total.ts';
import { overlapFt, rangeOf } from './measures-laid.ts';

const TOTAL_COLUMNS: ResultTable['columns'] = [
  { name: 'initialUsd', title: 'Initial, $', type: 'integer' },
  { name: 'lifecycleUsd', title: 'Lifecycle, $', type: 'integer' },
];

function yearsText(items: readonly CostItem[], { escalationPercent, priceYear }: Catalogue): string {
  const years = [...new Set(items.flatMap((item) => item.priceYear ?? []))].sort();
  const mixed = years.some((year) => year !== priceYear) ? ` It mixes dollars of ${years.join(' and ')}.` : '';
  const moved =
    escalationPercent > 0
      ? `The catalogue's prices are moved to ${priceYear} at ${escalationPercent}% a year. Walls and vibration treatments keep their own unit costs.`
      : "The catalogue's prices are of about 2019, from mixed years, and are not escalated.";
  return `${moved}${mixed}`;
}

export const itemTable = (items: readonly CostItem[], catalogue: Catalogue): ResultTable => ({
  id: 'mitigation-costs',
  title: 'Mitigation costs',
  about:
    `In all, ${costsText(totalCosts(items, catalogue))}. Replacement is pro rata, with no discounting. ` +
    `${yearsText(items, catalogue)} A blank year is a unit cost of the study's own.`,
  columns: [
    { name: 'kind', title: 'Kind', type: 'text' },
    { name: 'measure', title: 'Measure', type: 'text' },
    { name: 'place', title: 'Where', type: 'text' },
    ...TOTAL_COLUMNS,
    { name: 'quantity', title: 'Quantity', type: 2 },
    { name: 'unit', title: 'Unit', type: 'text' },
    { name: 'priceYear', title: 'Price year', type: 'text' },
    { name: 'affects', title: 'Acts on', type: 'text' },
  ],
  rows: items.map(({ kind, title, where, quantity, unit, priceYear, affects, initialUsd, lifecycleUsd }) => ({
    ...{ kind, measure: title, place: where, initialUsd: Math.round(initialUsd) },
    ...{ lifecycleUsd: Math.round(lifecycleUsd), quantity, unit, priceYear: priceYear?.toString() ?? null, affects },
  })),
});

type Section = StationRange & { track: string; conditions: Conditions };

class Tally {
  readonly byKind = Object.fromEntries(COST_KINDS.map((kind) => [kind, 0])) as Record<CostItem['kind'], number>;
  initialUsd = 0;
  lifecycleUsd = 0;
  severeUnits = 0;
  moderateUnits = 0;
  neededDb: number | null = null;

  charge({ kind, initialUsd, lifecycleUsd }: CostItem, share: number): void {
    this.byKind[kind] += share * initialUsd;
    this.initialUsd += share * initialUsd;
    this.lifecycleUsd += share * lifecycleUsd;
  }

  get isBlank(): boolean {
    return this.initialUsd + this.lifecycleUsd === 0 && this.neededDb === null;
  }

  get cells(): ResultTable['rows'][number] {
    const { severeUnits, moderateUnits, neededDb } = this;
    return {
      ...{ initialUsd: Math.round(this.initialUsd), lifecycleUsd: Math.round(this.lifecycleUsd) },
      ...Object.fromEntries(COST_KINDS.map((kind) => [`${kind}Usd`, Math.round(this.byKind[kind])])),
      ...{ severeUnits, moderateUnits, neededDb },
    };
  }
}

/** The track's own sections, whatever measures cut them. */
function sectionsOf({ name, sections }: TrackModel): Section[] {
  const joined: Section[] = [];
  for (const section of sections) {
    const [{ conditions }, range, last] = [section, rangeOf(section), joined.at(-1)];
    const goesOn = last?.toFt === range.fromFt && JSON.stringify(last.conditions) === JSON.stringify(conditions);
    if (goesOn) last.toFt = range.toFt;
    else joined.push({ track: name, conditions, ...range });
  }
  return joined;
}

export function sectionTable(items: readonly CostItem[], results: readonly Assessed[], setting: Setting): ResultTable {
  const sections = setting.tracks.flatMap(sectionsOf).map((section) => ({ ...section, tally: new Tally() }));
  const [fleet, elsewhere] = [new Tally(), new Tally()];
  const sharesOf = (spot: Omit<Spot, 'weight'>): [Tally, number][] => {
    const own = sections.filter(({ track }) => track === spot.track);
    const covered = own.filter((section) => overlapFt(section, spot) > 0);
    const lengthFt = covered.reduce((sum, section) => sum + overlapFt(section, spot), 0);
    if (lengthFt > 0) return covered.map((section) => [section.tally, overlapFt(section, spot) / lengthFt]);
    return [[(own.findLast(({ fromFt }) => fromFt <= spot.fromFt) ?? own.at(0))?.tally ?? elsewhere, 1]];
  };

  for (const item of items) {
    const weight = item.spots.reduce((sum, spot) => sum + spot.weight, 0);
    if (item.kind === 'trains') fleet.charge(item, 1);
    for (const spot of item.spots)
      for (const [tally, share] of sharesOf(spot)) tally.charge(item, (share * spot.weight) / weight);
  }
  for (const result of results) {
    const { counted, impact, units, projectDba, moderateDba } = result.receiver;
    if (!counted || (impact !== 'severe' && impact !== 'moderate')) continue;
    const [[tally]] = sharesOf(spotOf(result, setting));
    tally[`${impact}Units`] += units;
    tally.neededDb = Math.max(tally.neededDb ?? 0, (projectDba ?? 0) - (moderateDba ?? 0));
  }

  const nowhere = { fromStation: null, toStation: null, profile: null };
  const rows = [
    ...sections.map(({ track, fromFt, toFt, conditions: { profile }, tally }) => ({
      ...{ track, fromStation: formatStation(fromFt), toStation: formatStation(toFt), profile, tally },
    })),
    { track: 'The fleet', ...nowhere, tally: fleet },
    { track: 'Beside no track', ...nowhere, tally: elsewhere },
  ];
  return {
    id: 'mitigation-by-section',
    title: 'Mitigation costs by section',
    about:
      'Each section of one speed and profile that has a cost or an impact. The cost of each kind is initial. "Still ' +
      'needed" is what would clear every noise impact left there outdoors. Measures on trains belong to no section.',
    columns: [
      { name: 'track', title: 'Track', type: 'text' },
      { name: 'fromStation', title: 'From', type: 'text' },
      { name: 'toStation', title: 'To', type: 'text' },
      { name: 'profile', title: 'Profile', type: 'text' },
      ...TOTAL_COLUMNS,
      { name: 'wallsUsd', title: 'Walls, $', type: 'integer' },
      { name: 'trainsUsd', title: 'Trains, $', type: 'integer' },
      { name: 'trackUsd', title: 'Track, $', type: 'integer' },
      { name: 'buildingsUsd', title: 'Buildings, $', type: 'integer' },
      { name: 'vibrationUsd', title: 'Vibration, $', type: 'integer' },
      { name: 'severeUnits', title: 'Severe units left', type: 'integer' },
      { name: 'moderateUnits', title: 'Moderate units left', type: 'integer' },
      { name: 'neededDb', title: 'Still needed, dB', type: 1 },
    ],
    rows: rows.filter(({ tally }) => !tally.isBlank).map(({ tally, ...place }) => ({ ...place, ...tally.cells })),
  };
}

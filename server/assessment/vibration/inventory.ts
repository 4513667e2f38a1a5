// The General Assessment's counts, tables and suggestions.
import { PROBABLE_EXCESS_DB, VIBRATION_CRITERIA, type Effect } from '../../acoustics/vibration/criteria.ts';
import { trench } from '../../acoustics/vibration/treatments.ts';
import { formatStation } from '../../corridor/station-text.ts';
import { info, warning, type Note } from '../../note.ts';
import { count, someOf } from '../../words.ts';
import { flagged, type Assessed } from '../assessed.ts';
import type { Count, ResultTable } from '../findings.ts';
import type { Findings } from '../part.ts';
import { tallyOf } from '../totals.ts';
import { changeFeatures } from './features.ts';
import type { VibrationModel } from './model.ts';
import { changeText, costOf, dollars, PRICES, titleOf } from './prices.ts';
import type { Change, GeneralWorking } from './recorded.ts';
import { neighbourhoods, type Need, type Remedies } from './remedies.ts';
import { categoriesIn } from './site.ts';

/** A counted site with an impact by the General Assessment. Its needs are null if nothing clears it. */
export interface Impacted {
  result: Assessed;
  needs: Need[] | null;
}

interface Found {
  model: VibrationModel;
  results: readonly Assessed[];
  impacted: readonly Impacted[];
  remedies: Remedies;
  /** Null where no track is treated. */
  wouldImpact: ((result: Assessed, effect: Effect) => boolean) | null;
}

interface Suggestion {
  number: number;
  changes: Change[];
  clears: Assessed[];
}

type Columns = ResultTable['columns'];
const TRENCH_HZ = 30;

const hasImpact = ({ receiver }: Assessed, effect: Effect): boolean =>
  (effect === 'vibration' ? receiver.vibrationImpact : receiver.groundborneImpact) === 'impact';

export const CHANGE_COLUMNS: Columns = [
  { name: 'track', title: 'Track', type: 'text' },
  { name: 'measure', title: 'Measure', type: 'text' },
  { name: 'fromStation', title: 'From', type: 'text' },
  { name: 'toStation', title: 'To', type: 'text' },
  { name: 'costUsd', title: 'Cost, $', type: 'integer' },
];

export const changeRow = (change: Change): ResultTable['rows'][number] => ({
  track: change.track,
  measure: titleOf(change),
  fromStation: formatStation(change.fromFt),
  toStation: formatStation(change.toFt),
  costUsd: Math.round(change.costUsd),
});

/** Impacts by category, as FRA 2012, section 8.3, and FTA 2006, section 10.3, ask. */
export function inventoryOf(
  results: readonly Assessed[],
  wouldImpact: Found['wouldImpact'] = null,
): { counts: Count[]; table: ResultTable } {
  const counts: Count[] = [];
  const present = categoriesIn(results);
  const assessed = results.filter(
    ({ receiver }) => receiver.vibrationImpact !== 'not-assessed' || receiver.groundborneImpact !== 'not-assessed',
  );
  const rows = present.map((use) => {
    const sites = assessed.filter(({ receiver }) => receiver.vibrationCategory === use);
    const label = VIBRATION_CRITERIA[use].title;
    const vibration = tallyOf(sites, (result) => hasImpact(result, 'vibration'));
    const groundborne = tallyOf(sites, (result) => hasImpact(result, 'groundborne'));
    // A count of nothing would read as no impact where none was assessed.
    if (sites.length > 0) counts.push({ id: `vibration-${use}`, group: 'Vibration impacts', label, ...vibration });
    if (groundborne.sites > 0)
      counts.push({ id: `groundborne-${use}`, group: 'Ground-borne noise impacts', label, ...groundborne });
    return {
      category: label,
      assessedSites: tallyOf(sites, () => true).sites,
      vibrationSites: vibration.sites,
      vibrationUnits: vibration.units,
      groundborneSites: groundborne.sites,
      groundborneUnits: groundborne.units,
      ...(wouldImpact && {
        untreatedVibrationSites: tallyOf(sites, (result) => wouldImpact(result, 'vibration')).sites,
        untreatedGroundborneSites: tallyOf(sites, (result) => wouldImpact(result, 'groundborne')).sites,
      }),
    };
  });
  const titles = {
    assessedSites: 'Sites assessed',
    vibrationSites: 'Vibration impact, sites',
    vibrationUnits: 'Vibration impact, homes',
    groundborneSites: 'Ground-borne noise impact, sites',
    groundborneUnits: 'Ground-borne noise impact, homes',
    ...(wouldImpact && {
      untreatedVibrationSites: 'Vibration if untreated, sites',
      untreatedGroundborneSites: 'Ground-borne noise if untreated, sites',
    }),
  };
  const columns: Columns = [
    { name: 'category', title: 'Category', type: 'text' },
    ...Object.entries(titles).map(([name, title]) => ({ name, title, type: 'integer' as const })),
  ];
  const untreated = wouldImpact && results.some(({ working }) => working.vibration?.superseded);
  const about =
    'Sites with an impact, by vibration category. One site may have both kinds.' +
    (untreated ? ' The columns for untreated track count a site of the Detailed Analysis as it is, treated.' : '');
  return { counts, table: { id: 'vibration-inventory', title: 'Vibration by category', about, columns, rows } };
}

function suggest({ impacted, remedies }: Found): Suggestion[] {
  const clearable = impacted.flatMap(({ result, needs }) => (needs ? [{ result, needs }] : []));
  return neighbourhoods(clearable).map((group, i) => ({
    number: i + 1,
    changes: remedies.plan(group.flatMap(({ needs }) => needs)),
    clears: group.map(({ result }) => result),
  }));
}

const suggestionTable = (suggestions: readonly Suggestion[]): ResultTable => ({
  id: 'vibration-suggestions',
  title: 'Suggested track treatments',
  about: `The cheapest measures that clear the General Assessment's impacts. The rows of one suggestion work together, and each repeats the sites that they clear. ${PRICES}`,
  columns: [
    { name: 'suggestion', title: 'Suggestion', type: 'integer' },
    ...CHANGE_COLUMNS,
    { name: 'clearedSites', title: 'Sites cleared', type: 'integer' },
    { name: 'clearedUnits', title: 'Homes cleared', type: 'integer' },
    { name: 'fromFt', title: 'From, ft', type: 2 },
    { name: 'toFt', title: 'To, ft', type: 2 },
    { name: 'treatment', title: 'As "treatment"', type: 'text' },
    { name: 'frog', title: 'As "frog"', type: 'text' },
  ],
  rows: suggestions.flatMap(({ number, changes, clears }) => {
    const { sites, units } = tallyOf(clears, () => true);
    return changes.map((change) => ({
      suggestion: number,
      ...change,
      ...changeRow(change),
      clearedSites: sites,
      clearedUnits: units,
    }));
  }),
});

function impactTable(impacted: readonly Impacted[], suggestions: readonly Suggestion[]): ResultTable {
  const numbers = new Map(suggestions.flatMap(({ number, clears }) => clears.map((result) => [result, number])));
  const over = (level: number | null, limit: number | null): number | null =>
    level === null || limit === null ? null : level - limit;
  return {
    id: 'vibration-impacts',
    title: 'Vibration impacts and remedies',
    about: `Each site with an impact by the General Assessment, and the cheapest way to clear it alone. Under ${PROBABLE_EXCESS_DB} dB over, a Detailed Analysis may clear it instead. ${PRICES}`,
    columns: [
      { name: 'id', title: 'Receiver', type: 'text' },
      { name: 'address', title: 'Address', type: 'text' },
      { name: 'vibrationCategory', title: 'Category', type: 'text' },
      { name: 'station', title: 'Station', type: 'text' },
      { name: 'distanceFt', title: 'Distance', type: 1 },
      { name: 'vibrationOverDb', title: 'Vibration over its limit, dB', type: 1 },
      { name: 'groundborneOverDb', title: 'Noise over its limit, dB', type: 1 },
      { name: 'remedy', title: 'Cheapest remedy', type: 'text' },
      { name: 'costUsd', title: 'Cost alone, $', type: 'integer' },
      { name: 'suggestion', title: 'Suggestion', type: 'integer' },
    ],
    rows: impacted.map(({ result }) => {
      const { id, address, vibrationCategory, ...row } = result.receiver;
      const { remedy } = result.working.vibration as GeneralWorking;
      return {
        id,
        address,
        vibrationCategory,
        station: row.vibrationStationFt === null ? null : formatStation(row.vibrationStationFt),
        distanceFt: row.vibrationDistanceFt,
        vibrationOverDb: over(row.vibrationVdb, row.vibrationLimitVdb),
        groundborneOverDb: over(row.groundborneDba, row.groundborneLimitDba),
        remedy: remedy ? remedy.map(changeText).join('; ') : 'No track treatment is enough',
        costUsd: remedy ? Math.round(costOf(remedy)) : null,
        suggestion: numbers.get(result) ?? null,
      };
    }),
  };
}

function siteNotes({ results, impacted }: Found): Note[] {
  const notes: Note[] = [];
  const about = (ids: string[], note: (sites: string) => Note): void => {
    if (ids.length > 0) notes.push(note(`${count(ids.length, 'site')} (${someOf(ids, 3)})`));
  };
  const sites = impacted.map(({ result }) => result);
  about(flagged(sites, 'vibration-assumed'), (which) =>
    info(
      'vibration-building-assumed',
      `Vibration: a wood-frame building is assumed for the impacts at ${which}. Masonry takes 2 to 8 dB less. Give "buildingType" where it is known.`,
    ),
  );
  about(flagged(sites, 'vibration-extrapolated'), (which) =>
    warning(
      'vibration-extrapolated',
      `Vibration: the impacts at ${which} lie outside the distances of the base curve, and are extrapolated.`,
    ),
  );
  about(flagged(results, 'vibration-excused'), (which) =>
    info(
      'vibration-existing',
      `Vibration: the rules for trains that run today excuse a level over the limit at ${which}. The contours make no such allowance.`,
    ),
  );
  about(flagged(results, 'vibration-idle'), (which) =>
    warning(
      'vibration-idle',
      `"existingVibrationVdb" has no effect at ${which}, as no trains run there today. List them in the track's "vibration.existing".`,
    ),
  );
  about(
    impacted.flatMap(({ result, needs }) => (needs ? [] : result.site.id)),
    (which) =>
      warning(
        'vibration-uncleared',
        `Vibration: no track treatment clears ${which}. What remains is a Detailed Analysis, a lower speed, moving the track or a crossover, isolating the building, or a trench (at least ${trench(TRENCH_HZ).depthFt} ft deep for ${TRENCH_HZ} Hz).`,
      ),
  );
  return notes;
}

export function generalFindings(found: Found): Omit<Findings, 'contours' | 'costs'> {
  const { model, results, impacted, wouldImpact } = found;
  const suggestions = suggest(found);
  const { counts, table } = inventoryOf(results, wouldImpact);
  return {
    counts,
    tables: [
      table,
      ...(impacted.length > 0 ? [impactTable(impacted, suggestions)] : []),
      ...(suggestions.length > 0 ? [suggestionTable(suggestions)] : []),
    ],
    features: suggestions.flatMap(({ number, changes, clears }) =>
      changes.flatMap((change) =>
        changeFeatures(model, change, {
          kind: 'suggested-treatment',
          label: `Suggestion ${number}`,
          detail: `${changeText(change)}, ${dollars(change.costUsd)}. The suggestion clears ${count(clears.length, 'site')}.`,
        }),
      ),
    ),
    notes: siteNotes(found),
  };
}

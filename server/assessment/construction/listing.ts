// The sites that construction affects: their list, their counts, and what a reader should know of them.
import { CLOSEST_FT } from '../../acoustics/propagation.ts';
import { ASSUMED_DAMAGE_CLASS, RATED_AT_FT } from '../../acoustics/construction/vibration.ts';
import { info, warning, type Note } from '../../note.ts';
import { count, someOf } from '../../words.ts';
import { flagged, type Assessed } from '../assessed.ts';
import type { Count, ResultTable } from '../findings.ts';
import { tallyOf } from '../totals.ts';
import { checksOf, CONCERNS, type Concern } from './checks.ts';
import { UNITS } from './limits.ts';
import type { Shared } from './recorded.ts';

type Common = NonNullable<Shared['construction']>;

const COUNT_LABELS: Record<Concern, string> = {
  'day noise': 'Noise by day',
  'night noise': 'Noise at night',
  '30-day noise': 'Noise over 30 days',
  damage: 'Risk of damage',
  annoyance: 'Annoyance by vibration',
};

export const concernFlag = (concern: Concern): string => `construction-${concern.replace(' ', '-')}`;

export function affectedTable(results: readonly Assessed[], common: Common): ResultTable {
  const rows = results.flatMap(({ receiver: { id, address, landUse, units, counted }, working: { construction } }) =>
    (construction ? checksOf(construction, common) : [])
      .filter(({ isOver }) => isOver)
      .map(({ concern, effect, measure, phase, machine, path, level, limit }) => {
        const isPeak = effect === 'damage';
        return {
          ...{ id, address, landUse, units, counted, phase, site: path.site, concern, measure, machine },
          distanceFt: path.distanceFt,
          level: Number(level.toFixed(isPeak ? 3 : 1)),
          limit,
          unit: UNITS[effect],
          excessDb: isPeak ? 20 * Math.log10(level / limit) : level - limit,
        };
      }),
  );
  return {
    id: 'construction-impacts',
    title: 'Sites affected by construction',
    about: `One row for each limit that a phase exceeds at a site, by ${common.rules.manual} and its ${common.rules.method} method for noise.`,
    columns: [
      { name: 'id', title: 'Id', type: 'text' },
      { name: 'address', title: 'Address', type: 'text' },
      { name: 'landUse', title: 'Land use', type: 'text' },
      { name: 'concern', title: 'Concern', type: 'text' },
      { name: 'level', title: 'Level', type: 3 },
      { name: 'limit', title: 'Limit', type: 2 },
      { name: 'unit', title: 'Unit', type: 'text' },
      { name: 'excessDb', title: 'Over by', type: 1 },
      { name: 'phase', title: 'Phase', type: 'text' },
      { name: 'site', title: 'Work site', type: 'text' },
      { name: 'distanceFt', title: 'Distance', type: 1 },
      { name: 'machine', title: 'Main machine', type: 'text' },
      { name: 'measure', title: 'Measure', type: 'text' },
      { name: 'units', title: 'Dwelling units', type: 'integer' },
      { name: 'counted', title: 'Counted', type: 'boolean' },
    ],
    rows: rows.sort((a, b) => CONCERNS.indexOf(a.concern) - CONCERNS.indexOf(b.concern) || b.excessDb - a.excessDb),
  };
}

/** A concern that no phase was assessed for has no count, rather than a count of 0. */
export function affectedCounts(results: readonly Assessed[], { phases }: Common): Count[] {
  const sounds = (ending: RegExp): boolean =>
    phases.some(({ noise }) => Object.entries(noise).some(([metric, { length }]) => ending.test(metric) && length > 0));
  const shakes = phases.some(({ shakers }) => shakers.length > 0);
  const isAssessed = [sounds(/Day$/), sounds(/Night$/), sounds(/^month/), shakes, shakes];
  return CONCERNS.filter((_, i) => isAssessed[i]).map((concern) => ({
    id: concernFlag(concern),
    group: 'Construction',
    label: COUNT_LABELS[concern],
    ...tallyOf(results, ({ flags }) => flags.includes(concernFlag(concern))),
  }));
}

export function affectedNotes(results: readonly Assessed[]): Note[] {
  const about = (note: typeof info, flag: string, message: (sites: string) => string): Note[] => {
    const ids = flagged(results, flag);
    return ids.length > 0 ? [note(flag, message(`${count(ids.length, 'site')} (${someOf(ids, 3)})`))] : [];
  };
  const lonely = 'No site lies near the construction, so none was assessed. Check that the layers cover the work.';
  return [
    ...(results.some(({ working }) => working.construction) ? [] : [warning('construction-nothing-near', lonely)]),
    ...about(
      warning,
      'construction-edge',
      (sites) =>
        `Construction noise is taken from the center of each area. From its near edge, ${sites} would exceed a further limit. Set "noiseFrom" to "nearest" to count that.`,
    ),
    ...about(warning, 'construction-within', (sites) => `Construction takes place on or against ${sites}.`),
    ...about(
      info,
      'construction-close',
      (sites) =>
        `Construction vibration is extrapolated at ${sites}, under ${RATED_AT_FT} ft from the work. For noise the distance is held at ${CLOSEST_FT} ft or more.`,
    ),
    ...about(
      warning,
      'construction-no-footprint',
      (sites) =>
        `The risk of damage at ${sites} is taken at the parcel's edge, for want of a footprint. That overstates it.`,
    ),
    ...about(
      info,
      'construction-if-fragile',
      (sites) =>
        `Damage class ${ASSUMED_DAMAGE_CLASS} is assumed where a site has no "damageClass". If they were extremely fragile, ${sites} more would be at risk.`,
    ),
    ...about(
      warning,
      'construction-unknown-use',
      (sites) =>
        `Construction noise and annoyance are not assessed at ${sites} near the work, whose land use is unknown.`,
    ),
  ];
}

// Lays out where an existing level came from.
import { ESTIMATE_SOURCE, FT_PER_ASSUMED_ROW, type Band, type LeqPeriod } from '../../acoustics/existing-estimate.ts';
import { nearbyTerms } from '../../acoustics/existing-measured.ts';
import type { Metric } from '../../acoustics/exposure.ts';
import { given, result, shown, type Manual, type Term } from '../../acoustics/term.ts';
import { count } from '../../words.ts';
import type { Block } from '../term-schema.ts';
import type { Candidate, Found, FromMeasurement } from './recorded.ts';
import { CANDIDATE_TITLES, originText } from './wording.ts';

const whole = (value: number): string => Math.round(value).toLocaleString('en-US');
const bandText = ({ from, to }: Band): string =>
  to === null ? `${whole(from)} and up` : from === 0 ? `up to ${whole(to)}` : `${whole(from)} to ${whole(to)}`;

function candidateTerm(candidate: Candidate, metric: Metric, period: LeqPeriod, manual: Manual): Term {
  const title = CANDIDATE_TITLES[candidate.kind];
  const term = (detail: string, source = ESTIMATE_SOURCE[manual]): Term => {
    const name = candidate.kind === 'study' ? null : candidate.name;
    return given(name ? `${title}: ${name}` : title, candidate.levelDba, 'dBA', detail, source);
  };
  const column = metric === 'Ldn' ? 'Ldn' : `${period} Leq`;
  switch (candidate.kind) {
    case 'study':
      return term('It stands for the neighborhood, whose density is not known', `The study's "existingNoise"`);
    case 'airport':
      return term('The highest contour that holds it', 'FTA 2006, section 5.4');
    case 'density': {
      const { peoplePerSqMi, band, awayFt, levelDba } = candidate;
      const where = awayFt > 0 ? ` in the nearest inhabited area, ${whole(awayFt)} ft away` : '';
      return term(
        `${whole(peoplePerSqMi)} people per sq mi${where}. The row for ${bandText(band)} gives ${column} ${levelDba}`,
      );
    }
    default: {
      const { kind, distanceFt, band, rows, rowsLossDb, levelDba } = candidate;
      const to = kind === 'railroad' ? 'the middle of its tracks' : 'its lanes';
      const less =
        rows > 0
          ? `, less ${shown(rowsLossDb)} dB for ${count(rows, 'row')} of buildings, assumed at one to ${FT_PER_ASSUMED_ROW} ft`
          : '';
      return term(
        `${shown(distanceFt)} ft from ${to}. The row for ${bandText(band)} ft gives ${column} ${shown(levelDba + rowsLossDb)}${less}`,
      );
    }
  }
}

function measurementBlock(
  found: FromMeasurement & Found,
  metric: Metric,
  manual: Manual,
): Pick<Block, 'text' | 'terms'> {
  const { site, awayFt, zone, radiusFt = 0, scaling, levelDba } = found;
  const why =
    zone === undefined
      ? `is the nearest that stands for it, with a radius of ${whole(radiusFt)} ft`
      : `stands for the zone "${zone}"`;
  const terms = [...found.terms];
  if (scaling) {
    const rowsFrom = scaling.rowsAreCounted
      ? 'counted from footprints'
      : `assumed at one to ${FT_PER_ASSUMED_ROW} ft beyond the site in a built-up area`;
    terms.push(...nearbyTerms(scaling, scaling.source, rowsFrom, manual));
  }
  const how =
    scaling?.heldDba === undefined
      ? terms.length > 1
        ? 'The sum of these'
        : 'As at the site'
      : 'Held at the background level, since the source no longer dominates';
  return {
    text: `Site "${site}", ${whole(awayFt)} ft away, ${why}.`,
    terms: [
      ...terms,
      result(
        `Existing ${metric}`,
        levelDba,
        how,
        scaling?.heldDba === undefined ? terms[terms.length - 1].source : 'Ruling',
      ),
    ],
  };
}

/** None for a level that was simply given, which the verdict shows. */
export function existingBlocks(
  found: Found,
  metric: Metric,
  period: LeqPeriod,
  manual: Manual,
  isInVerdict: boolean,
): Block[] {
  const heading = { topic: 'existing', title: `Existing ${metric}` } as const;
  if (found.from === 'measurement') return [{ ...heading, ...measurementBlock(found, metric, manual) }];
  if (found.from !== 'estimate')
    return isInVerdict
      ? []
      : [{ ...heading, terms: [given(heading.title, found.levelDba, 'dBA', 'As given', sourceOf(found))] }];
  const terms = found.candidates.map((candidate) => candidateTerm(candidate, metric, period, manual));
  const highest = result(
    heading.title,
    found.levelDba,
    'The highest of these; they are not added',
    ESTIMATE_SOURCE[manual],
  );
  return [
    {
      ...heading,
      text: 'No measurement or zone stands for this place, so its level is estimated.',
      terms: [...terms, highest],
    },
  ];
}

export function sourceOf(found: Found): string {
  if (found.from === 'override') return `Override: ${found.reason}`;
  return found.from === 'layer'
    ? "The site's own layer"
    : found.from === 'study'
      ? "The study's existing noise"
      : originText(found);
}

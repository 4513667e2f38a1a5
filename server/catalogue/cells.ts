// The catalogue's tables as text, for the terminal and the page alike.
import { EFFECT_TITLES } from '../acoustics/mitigation/methods.ts';
import { CRITERIA } from '../acoustics/mitigation/ratings.ts';
import type { Listing } from './listing.ts';
import type { RouteCost } from './report-mode.ts';

/** The first `textColumns` are words, and the rest figures. */
export interface Cells {
  headings: string[];
  textColumns: number;
  rows: string[][];
}

const figure = (value: number | null, digits = 0): string =>
  value === null || Number.isNaN(value)
    ? '–'
    : value.toLocaleString('en-US', { minimumFractionDigits: digits, maximumFractionDigits: digits });

export const priceCells = ({ methods }: Listing, name: 'id' | 'title'): Cells => ({
  headings: [
    'Method',
    'Acts on',
    'Unit',
    'dB',
    'Initial $',
    'Life, yr',
    'Upkeep $',
    'Lifecycle $',
    '$ per dB',
    'Year',
    'Rank',
  ],
  textColumns: 3,
  rows: methods.map((method) => [
    method[name] + (method.isEdited ? ' (edited)' : ''),
    EFFECT_TITLES[method.affects],
    method.unit,
    figure(method.reductionDb, 1),
    figure(method.initialUsd),
    method.initialUsd === null ? '–' : String(method.lifeYears ?? 'once'),
    ...[method.annualUsd, method.lifecycleUsd, method.usdPerDb].map((usd) => figure(usd)),
    String(method.priceYear),
    figure(method.rank),
  ]),
});

export const rankingCells = ({ methods, unpriced }: Listing): Cells => ({
  headings: ['Method', 'Group', 'Rank', 'Rating', ...CRITERIA, 'Shortlist'],
  textColumns: 2,
  rows: [...methods, ...unpriced.map((other) => ({ ...other, shortlisted: null }))]
    .filter(({ rank }) => rank !== null)
    .sort((a, b) => (a.rank ?? 0) - (b.rank ?? 0))
    .map(({ title, group, rank, rating, scores, shortlisted }) => [
      scores ? title : `${title} (inferred)`,
      group,
      figure(rank),
      figure(rating, 1),
      ...CRITERIA.map((_, i) => figure(scores?.[i] ?? null)),
      figure(shortlisted),
    ]),
});

export const routeCells = ({ sections, total }: RouteCost): Cells => ({
  headings: ['Section', 'Miles', 'Residents', 'Cost, $M', "Report's dB", '$ per dB', '$ per resident per dB'],
  textColumns: 1,
  rows: [...sections, { name: 'Route', ...total }].map((each) => [
    each.name,
    figure(each.lengthMi, 1),
    figure(each.residents),
    figure(each.costUsd / 1e6, 1),
    figure(each.netReductionDb, 1),
    figure(each.usdPerDb),
    figure(each.usdPerResidentPerDb, 2),
  ]),
});

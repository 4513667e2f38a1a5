// The catalogue for browsing, the same in the command line, the API and the page.
import { z } from 'zod';
import { EFFECTS, GROUPS, PRICE_UNITS } from '../acoustics/mitigation/methods.ts';
import { INFERRED_RATINGS, rankAmong, ratingOf, UNPRICED } from '../acoustics/mitigation/ratings.ts';
import { Catalogue, type Entry } from '../study/catalogue.ts';
import type { CatalogueSettings } from '../study/parts/measures.ts';

const figure = z.number().nullable();

const rated = z.object({
  title: z.string(),
  group: z.enum(GROUPS),
  scores: z.array(z.int()).nullable().describe('Noise reduction, readiness, practicality, acceptance and cost.'),
  rating: figure.describe('From 3.5 to 10.5. One without scores is inferred from the printed ranks.'),
  rank: z.int().nullable().describe('Among all that are rated, in every group.'),
});

const method = rated.extend({
  id: z.string(),
  unit: z.enum(PRICE_UNITS),
  affects: z.enum(EFFECTS),
  reductionDb: z.number().describe('A best case, and only indicative.'),
  initialUsd: figure,
  lifeYears: figure.describe('Null if it is bought once.'),
  annualUsd: figure,
  lifecycleUsd: figure,
  usdPerDb: figure.describe('Of the lifecycle cost. It compares only methods of one unit.'),
  priceYear: z.int(),
  shortlisted: z.int().nullable().describe("Its place in its group in the report's Table 63."),
  isEdited: z.boolean(),
  remark: z.string(),
});

export const listingSchema = z
  .object({
    about: z.string(),
    horizonYears: z.int(),
    priceYear: z.int(),
    escalationPercent: z.number(),
    methods: z.array(method),
    unpriced: z.array(rated).describe('What the report rates, and does not price.'),
  })
  .meta({ id: 'Catalogue' });
export type Listing = z.infer<typeof listingSchema>;

const ratingOfEntry = ({ id, scores }: Entry): number | null =>
  scores ? ratingOf(scores) : id === 'barriers' ? INFERRED_RATINGS.barriers : null;

export function listCatalogue(settings?: CatalogueSettings): Listing {
  const catalogue = new Catalogue(settings);
  const { horizonYears, priceYear, escalationPercent } = catalogue;
  const entries = [...catalogue.entries.values()];
  const others = UNPRICED.map(([title, group, scores]) => {
    return { title, group, scores, rating: scores ? ratingOf(scores) : INFERRED_RATINGS.smoothGapCovers };
  });
  const ratings = [...entries.flatMap((entry) => ratingOfEntry(entry) ?? []), ...others.map(({ rating }) => rating)];

  const methods = entries.map((entry) => {
    const { id, title, group, unit, affects, reductionDb, lifeYears, isEdited } = entry;
    const price = entry.initialUsd === null ? null : catalogue.priceOf(entry);
    const rating = ratingOfEntry(entry);
    return {
      ...{ id, title, group, unit, affects, reductionDb, initialUsd: price?.initialUsd ?? null, lifeYears },
      annualUsd: price && entry.annualUsd * catalogue.escalationOf(entry),
      lifecycleUsd: price?.lifecycleUsd ?? null,
      usdPerDb: price && reductionDb > 0 ? price.lifecycleUsd / reductionDb : null,
      priceYear: catalogue.yearOf(entry),
      ...{ scores: entry.scores ?? null, rating, rank: rating === null ? null : rankAmong(rating, ratings) },
      ...{ shortlisted: entry.shortlisted ?? null, isEdited },
      remark: [entry.remark, entry.instead].filter(Boolean).join(' '),
    };
  });
  const moved = escalationPercent > 0 ? `, moved to ${priceYear} at ${escalationPercent}% a year` : '';
  return {
    about:
      `From FRA 2022, Cost of Compliance for Noise Mitigation Procedures. Its prices are of about 2019, from mixed ` +
      `years${moved}. Lifecycle is ${horizonYears} years. Reductions are best cases, are only indicative, and do not add.`,
    ...{ horizonYears, priceYear, escalationPercent, methods },
    unpriced: others.map((other) => ({ ...other, rank: rankAmong(other.rating, ratings) })),
  };
}

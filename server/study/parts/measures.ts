import { z } from 'zod';
import { EFFECT_TITLES, EFFECTS, PRICE_UNITS } from '../../acoustics/mitigation/methods.ts';
import { TRACK_TYPES } from '../../acoustics/passby.ts';
import { stationFt, text, type Keys } from '../building-blocks.ts';

const usd = z.number().min(0).max(1e10);
const year = z.int().min(1950).max(2100);
const lifeYears = z.number().min(0.1).max(200);
const score = z.int().min(1).max(3);

export const methodEdit = z
  .strictObject({
    title: text.meta({ title: 'Name' }),
    unit: z.enum(PRICE_UNITS).meta({ title: 'Priced by the' }).describe('A mile is a mile of route with two tracks.'),
    affects: z.enum(EFFECTS).meta({ title: 'Acts on', labels: EFFECT_TITLES }),
    reductionDb: z.number().min(0).max(40).meta({ title: 'Reduction' }),
    initialUsd: usd.meta({ title: 'Initial cost, $' }),
    lifeYears: lifeYears.nullable().meta({ title: 'Life, years' }).describe('Null if it is bought once.'),
    annualUsd: usd.meta({ title: 'Upkeep, $ a year' }),
    priceYear: year.meta({ title: 'Price year' }).describe('Needed with a price.'),
    fits: z.array(z.enum(TRACK_TYPES)).min(1).describe('The track types that it is laid on.'),
    scores: z
      .tuple([score, score, score, score, score])
      .describe('Noise reduction, readiness, practicality, acceptance and cost. Higher is better.'),
  })
  .partial();

export const catalogueSchema = z
  .strictObject({
    horizonYears: z
      .int()
      .min(1)
      .max(100)
      .meta({ title: 'Horizon, years' })
      .describe('Of lifecycle costs. By default 35.'),
    priceYear: year.meta({ title: 'Price year' }).describe('The year that prices are moved to. By default 2019.'),
    escalationPercent: z
      .number()
      .min(0)
      .max(20)
      .meta({ title: 'Escalation, % a year' })
      .describe("Moves each method's price from its own year. Without it, prices stand as they are."),
    insulation: text.describe('The method by which remaining impacts are priced. By default "insulation".'),
    treatmentLifeYears: lifeYears
      .meta({ title: 'Life of vibration treatments, years' })
      .describe('By default they are bought once.'),
    methods: z
      .record(z.string().regex(/^[a-z][a-z0-9-]{0,39}$/i, 'may hold only letters, digits and hyphens'), methodEdit)
      .describe("Changes to the catalogue's methods, by id. A new id adds a method."),
  })
  .partial();

const methods = z.array(text).max(30).describe('Ids of the catalogue.');

const onTrain = z.strictObject({
  train: text.describe('A key of `trains`.'),
  fleetSize: z.int().min(1).max(10_000).meta({ title: 'Trainsets in the fleet' }).describe('Spares included.'),
  methods,
});

const onStretch = z.strictObject({
  track: text.optional().describe('Needed where the alternative has several.'),
  fromFt: stationFt.optional().describe('By default the start of the track.'),
  toFt: stationFt.optional().describe('By default its end.'),
  methods,
  trackCount: z
    .int()
    .min(1)
    .max(8)
    .optional()
    .meta({ title: 'Tracks side by side' })
    .describe('For the price of what is laid on the track. By default 2.'),
  landUsdPerAcre: usd.optional().meta({ title: 'Land value, $ an acre' }).describe('Needed for a buffer zone.'),
});

const atReceivers = z.strictObject({
  impact: z
    .enum(['severe', 'moderate'])
    .optional()
    .describe('Every building left with at least this impact outdoors. Give this or "ids".'),
  ids: z.array(text).min(1).max(100_000).optional().describe("Receivers' ids in the results."),
  methods,
});

const measures = z
  .strictObject({
    trains: z.array(onTrain).max(50),
    stretches: z.array(onStretch).max(500),
    receivers: z.array(atReceivers).max(500),
    closedBuildingDb: z
      .number()
      .min(5)
      .max(50)
      .meta({ title: 'Untreated building takes off' })
      .describe('With its windows closed. By default 25.'),
  })
  .partial();

export const KEYS = {
  study: { catalogue: catalogueSchema.optional().describe("The study's changes to the mitigation catalogue.") },
  alternative: { measures: measures.optional().describe('Methods of the catalogue, and where they are applied.') },
} satisfies Keys;

export type CatalogueSettings = z.infer<typeof catalogueSchema>;
export type MethodEdit = z.infer<typeof methodEdit>;
export type TrainMeasures = z.infer<typeof onTrain>;
export type StretchMeasures = z.infer<typeof onStretch>;
export type ReceiverMeasures = z.infer<typeof atReceivers>;

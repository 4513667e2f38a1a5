import { z } from 'zod';
import { BASES, LIMIT_IDS, REGIONS } from '../acoustics/compliance/limits.ts';
import { JAPAN_TRAINS, MODES } from '../acoustics/compliance/metrics.ts';
import { POSITION_NUMBERS } from '../acoustics/compliance/positions.ts';
import { FASTEST_KMH, SLOWEST_KMH } from '../acoustics/compliance/speed.ts';
import { termSchema } from '../assessment/term-schema.ts';
import { noteSchema } from '../note.ts';
import { KEYS, measurement } from '../study/parts/tracks.ts';
import { LINES, VEHICLE_NAMES, WEIGHTINGS, ZONES } from './choices.ts';

export const MAX_SAMPLES = 250_000;
export const LOUDEST_DBA = 160;

const name = z.string().min(1).max(200);
const levelDba = z.number().positive().max(LOUDEST_DBA);
const samples = z.array(levelDba).min(1).max(MAX_SAMPLES);
const trains = z.number().min(0).max(100_000).optional();
const position = z
  .literal(POSITION_NUMBERS)
  .describe(
    'From the centerline and over the rail. 1: 7.5 and 1.2 m. 2: 7.5 and 3.5 m. 3: 25 and 3.5 m. 4: 30 and 1.2 m.',
  );

export const readingSchema = z.strictObject({
  sheet: name.optional().describe('Of a workbook. By default the one that holds a record.'),
  timeColumn: name.optional().describe('Its name, or its number from 1.'),
  levelColumn: name.optional().describe('Its name, or its number from 1.'),
  stepS: z.coerce
    .number()
    .positive()
    .optional()
    .describe('For a file without usable times. Any times are then ignored.'),
  encoding: name.optional().describe('Of text that is not Unicode, such as shift_jis.'),
});
export type Reading = z.infer<typeof readingSchema>;

export const sheetsSchema = z
  .array(z.object({ name: z.string(), columns: z.array(z.string()) }))
  .describe('Those that hold figures. Text is one sheet.');
export type Sheets = z.infer<typeof sheetsSchema>;

export const recordSchema = z
  .strictObject({
    stepS: z.number().positive().describe('At most 0.125.'),
    levelsDba: samples.describe('A-weighted. Each holds until the next.'),
    startS: z.number().optional().describe('The time of the first sample. By default 0.'),
    startClock: z.string().max(200).optional().describe('The same by the clock, as the file has it.'),
    weighting: z.enum(WEIGHTINGS).optional().describe("The time weighting that the column's name shows."),
    fastDba: samples.optional().describe("The meter's own LAF or LAFmax, for the same samples."),
    slowDba: samples.optional().describe("The meter's own LAS or LASmax, for the same samples."),
    sheet: z.string().optional(),
    timeColumn: z.string().optional(),
    levelColumn: z.string().optional(),
    notes: z.array(noteSchema).max(100).optional(),
  })
  .meta({ id: 'PassbyRecord' });
export type PassbyRecord = z.infer<typeof recordSchema>;

const trainChoiceSchema = z
  .strictObject({
    model: KEYS.train.model.optional().describe('By default one that suits the vehicle and its speed.'),
    powerUnits: z.int().min(0).max(50).optional(),
    cars: z.int().min(0).max(500).optional().describe('By default as many as make up the length.'),
    ...measurement.pick({ throttle: true, trackType: true, jointed: true, ground: true }).shape,
  })
  .describe('How to describe the train to a study.');

export const settingsSchema = z
  .strictObject({
    trainLengthM: z.number().min(5).max(5000),
    speedKmh: z.number().min(5).max(650).describe('Of the test.'),
    position,
    vehicle: z.enum(VEHICLE_NAMES).describe('Picks the US and EU limits. A high-speed trainset is an `emu`.'),
    mode: z
      .enum(MODES)
      .optional()
      .describe("`report` repeats the faults of FRA 2022's tables. By default `recommended`."),
    noseS: z.number().optional().describe('When the nose passes. By default the loudest window is taken.'),
    fromS: z.number().optional().describe('Leaves out the record before this time.'),
    toS: z.number().optional().describe('Leaves out the record from this time on.'),
    weighting: z.enum(WEIGHTINGS).optional().describe("Of the levels. By default the record's, or else `none`."),
    serviceSpeedKmh: z
      .number()
      .min(SLOWEST_KMH)
      .max(FASTEST_KMH)
      .optional()
      .describe("The speed at which the US, Chinese and Japanese limits are judged. By default the test's."),
    dayTrains: trains.describe("In China's day of 16 hours."),
    nightTrains: trains.describe("In China's night of 8 hours."),
    peakHourTrains: trains,
    line: z.enum(LINES).optional().describe("Picks China's limit at night. By default `new`."),
    zone: z.enum(ZONES).optional().describe("Picks Japan's limit. By default `residential`."),
    builtBefore1980: z.boolean().optional().describe('Of a locomotive other than a switcher, for the US limit.'),
    otherMaximaDba: z
      .array(z.number().min(30).max(LOUDEST_DBA))
      .max(JAPAN_TRAINS - 1)
      .optional()
      .describe("The slow maxima of the other successive trains at the same microphone, for Japan's LAmax."),
    limitsDba: z
      .strictObject(Object.fromEntries(LIMIT_IDS.map((id) => [id, z.number().min(30).max(130).optional()])))
      .optional()
      .describe('Replaces a limit, or confirms one.'),
    train: trainChoiceSchema.optional(),
  })
  .meta({ id: 'PassbySettings' });
export type Settings = z.infer<typeof settingsSchema>;

const ofPeriod = z.number().nullable().describe('Null without trains in the period.');
const normalized = z.number().nullable().describe('Null for a test outside 80 to 400 km/h.');

const metricsSchema = z
  .object({
    leqTpDba: z.number(),
    leqTp80Dba: normalized,
    leqTp250Dba: normalized,
    lpMaxDba: z.number(),
    lMaxSlowDba: z.number(),
    lMaxFastDba: z.number(),
    leqRecordDba: z.number(),
    telDba: z.number(),
    selDba: z.number(),
    l10Dba: z.number(),
    l50Dba: z.number(),
    l90Dba: z.number(),
    ldDba: ofPeriod,
    lnDba: ofPeriod,
    leqHourDba: ofPeriod,
    lAmaxDba: z.number(),
  })
  .meta({ id: 'PassbyMetrics' });
export type Metrics = z.infer<typeof metricsSchema>;

const verdictSchema = z
  .object({
    limit: z.enum(LIMIT_IDS),
    region: z.enum(REGIONS),
    rule: z.string(),
    title: z.string(),
    metric: z.enum(metricsSchema.keyof().options),
    position,
    speedKmh: z.number(),
    limitDba: z.number(),
    basis: z
      .enum(BASES)
      .describe('`checked` against the rule, from the `report`, `recalled`, or `given` in `limitsDba`.'),
    outcome: z
      .enum(['pass', 'fail', 'unconfirmed', 'not-assessed'])
      .describe('On the bare level. A recalled limit gives `unconfirmed`, with the margin.'),
    levelDba: z.number().nullable(),
    marginDb: z.number().nullable().describe('The limit less the level: negative where it is exceeded.'),
    percentOfLimit: z.number().nullable().describe('A ratio of pressures.'),
    uncertaintyDb: z.number(),
    withinUncertainty: z.boolean(),
    estimate: z.boolean().describe('The level was moved from another position or speed.'),
    indicative: z.boolean().describe('The record is not the test that the rule asks for. `remarks` say why.'),
    mostTrains: z.number().nullable().describe('That the period may have. Null for a limit on one pass-by.'),
    fastestKmh: z
      .number()
      .nullable()
      .describe('The highest speed from 80 to 400 km/h that meets the limit. Null if none does, or without `bySpeed`.'),
    bySpeed: z
      .array(z.object({ speedKmh: z.number(), levelDba: z.number().nullable(), mostTrains: z.number().nullable() }))
      .describe('Empty where the rule fixes the speed, or the speed law does not hold.'),
    remarks: z.array(z.string()),
    terms: z.array(termSchema),
  })
  .meta({ id: 'PassbyVerdict' });
export type Verdict = z.infer<typeof verdictSchema>;

export const analysisSchema = z
  .object({
    mode: z.enum(MODES),
    position,
    speedKmh: z.number(),
    serviceSpeedKmh: z.number(),
    timing: z.object({
      samples: z.int(),
      stepS: z.number(),
      fromS: z.number(),
      toS: z.number(),
      noseS: z.number(),
      passbyTimeS: z.number(),
    }),
    metrics: metricsSchema.describe('At the position and speed of the test.'),
    corrected: z
      .array(z.object({ position, estimate: z.boolean(), metrics: metricsSchema }))
      .describe('At each position, at the service speed.'),
    leqTpBySpeed: z
      .array(z.object({ speedKmh: z.number(), levelDba: z.number() }))
      .describe("At position 1, by the report's speed law."),
    verdicts: z.array(verdictSchema),
    train: z.object(KEYS.train).nullable().describe("An entry for a study's `trains`. Null if no model takes it."),
    trainNotes: z.array(noteSchema).describe('What `train` assumes, or why there is none.'),
    notes: z.array(noteSchema),
  })
  .meta({ id: 'PassbyAnalysis' });
export type Analysis = z.infer<typeof analysisSchema>;

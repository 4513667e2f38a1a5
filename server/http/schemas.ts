import type { Feature } from 'geojson';
import { z } from 'zod';
import { RUN_STATUSES } from '../../db/tables.ts';
import { STUDY_ROLES } from '../accounts/roles.ts';
import { progressSchema, receiverSchema, summarySchema, totalsSchema } from '../assessment/results.ts';
import { traceSchema } from '../assessment/trace.ts';
import { noteSchema } from '../note.ts';
import { LAYER_ROLES } from '../study/layer-uses.ts';
import { studySchema } from '../study/schema.ts';

/** PostgreSQL refuses a NUL in any text. */
export const queryText = z
  .string()
  .max(600)
  .regex(/^[^\0]*$/, 'holds a NUL character');

export const listOf = <Item extends z.ZodType>(item: Item): z.ZodOptional<z.ZodPreprocess<z.ZodArray<Item>>> =>
  z
    .preprocess((given) => [given].flat().flatMap((each) => String(each).split(',').filter(Boolean)), z.array(item))
    .optional()
    .describe('One or more, repeated or joined by commas.');

/** A number in a path or a query. Blank text is not taken for 0. */
export const queryNumber = (schema: z.ZodNumber): z.ZodPreprocess<z.ZodNumber> =>
  z.preprocess((given) => (typeof given === 'string' && given.trim() && !isNaN(+given) ? +given : given), schema);

export const idSchema = z.guid('is not an id that Wayside gave out');

export const studyParams = z.object({ studyId: idSchema });
export const runParams = studyParams.extend({ runId: idSchema });
export const alternativeParams = runParams.extend({ alternativeId: queryText });

export const errorSchema = z
  .object({ message: z.string().describe('The cause and the remedy.'), problems: z.array(z.string()) })
  .meta({ id: 'Error' });
export const refusals = { '4xx': errorSchema };

const layerSchema = z
  .object({
    role: z.enum(LAYER_ROLES),
    file: z.string(),
    uploadId: z.guid().describe('The stored file, for the routes under /uploads.'),
    sha256: z.string(),
    sizeBytes: z.int(),
    crs: z.string().describe('A code such as EPSG:2249, or WKT for a system that has none.'),
    crsName: z.string().optional(),
    featureCount: z.int(),
    fields: z.array(z.string()),
    notes: z.array(noteSchema),
  })
  .meta({ id: 'Layer' });

export const runHeadSchema = z.object({
  id: z.guid(),
  number: z.int(),
  studyRevision: z.int(),
  waysideVersion: z.string(),
  status: z.enum(RUN_STATUSES),
  progress: progressSchema,
  error: z.string().nullable(),
  createdAt: z.iso.datetime(),
  finishedAt: z.iso.datetime().nullable(),
});

export const runSchema = runHeadSchema
  .extend({
    inputs: z
      .object({ study: studySchema, layers: z.array(layerSchema) })
      .describe('As they were when the run was started.'),
    summary: summarySchema.nullable().describe('Null until the run is done.'),
  })
  .meta({ id: 'Run' });

export const studyHeadSchema = z.object({
  id: z.guid(),
  name: z.string(),
  alternatives: z.array(z.string()),
  role: z.enum(STUDY_ROLES).describe('Yours in this study. Without accounts, everyone is an analyst.'),
  revision: z.int(),
  updatedAt: z.iso.datetime(),
});

export const storedStudySchema = studyHeadSchema
  .extend({
    study: studySchema,
    layers: z.array(layerSchema),
    missingFiles: z.array(z.string()).describe('Files to upload before it can run.'),
    unusedFiles: z
      .array(z.string())
      .describe('Files of this request that the study does not name. They are no part of it.'),
    runs: z.array(runHeadSchema).describe('Newest first.'),
  })
  .meta({ id: 'StoredStudy' });

export const receiverPageSchema = z.object({
  total: z.int().describe('Of all pages.'),
  receivers: z.array(receiverSchema),
});

export const shapedTraceSchema = traceSchema.extend({
  shapes: z
    .array(z.any() as z.ZodType<Feature>)
    .describe('GeoJSON features whose `part` is `site`, `own` or `shield`.'),
});

export type LayerInfo = z.infer<typeof layerSchema>;
export type RunHead = z.infer<typeof runHeadSchema>;
export type Run = z.infer<typeof runSchema>;
export type StudyHead = z.infer<typeof studyHeadSchema>;
export type StoredStudy = z.infer<typeof storedStudySchema>;
export type ReceiverPage = z.infer<typeof receiverPageSchema>;
export type ShapedTrace = z.infer<typeof shapedTraceSchema>;

export const uploadsQuery = z.strictObject({
  uploads: listOf(idSchema).describe("Ids of uploads, joined by commas. Each stands for the study's file of its name."),
});

export const whatIfSchema = z
  .object({
    id: idSchema.describe('Names its tiles.'),
    alternatives: z.array(
      z.object({
        id: z.string(),
        name: z.string(),
        totals: totalsSchema,
        assessedCount: z.int().describe('The sites that had to be assessed. The others kept their verdicts.'),
      }),
    ),
  })
  .meta({ id: 'WhatIf' });
export type WhatIfAnswer = z.infer<typeof whatIfSchema>;

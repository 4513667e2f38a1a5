// The forms in which any method reaches the map, the page and the exports.
import type { LineString, MultiPolygon, Point } from 'geojson';
import { z } from 'zod';

export const FEATURE_KINDS = [
  'crossing',
  'quiet-crossing',
  'horn-zone',
  'facility',
  'busway',
  'measurement',
  'existing-road',
  'existing-railroad',
  'trees',
  'terrain',
  'cluster',
  'soil',
  'crossover',
  'treatment',
  'suggested-treatment',
  'construction-site',
  'measure',
] as const;

/** Something that a run took into account, or proposes, for the map. In WGS84. */
export interface MapFeature {
  kind: (typeof FEATURE_KINDS)[number];
  /** Written on the map. */
  label: string;
  /** Shown on pointing at it. */
  detail: string;
  geometry: Point | LineString | MultiPolygon;
}

/** A headline figure, such as the homes inside DNL 65. */
export const countSchema = z.object({
  id: z.string(),
  group: z.string().describe('The heading that it stands under.'),
  label: z.string(),
  sites: z.int(),
  units: z.int(),
});
export type Count = z.infer<typeof countSchema>;

const tableId = z.string().regex(/^[a-z][a-z0-9-]{0,27}$/);

export const resultTableSchema = z
  .object({
    id: tableId.describe('Names its file and its sheet.'),
    title: z.string(),
    about: z.string(),
    columns: z.array(
      z.object({
        name: z
          .string()
          .regex(/^[a-z]\w*$/i)
          .describe('Carries its unit. A column `id` holds the ids of receivers.'),
        title: z.string(),
        type: z.union([
          z.enum(['text', 'integer', 'boolean']),
          z.int().min(0).max(9).describe("A real number's decimals."),
        ]),
      }),
    ),
    rows: z.array(z.record(z.string(), z.union([z.string(), z.number(), z.boolean(), z.null()]))),
  })
  .meta({ id: 'ResultTable' });
export type ResultTable = z.infer<typeof resultTableSchema>;

export const tableEntrySchema = z.object({ id: tableId, title: z.string(), rowCount: z.int() });

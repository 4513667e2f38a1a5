// What a design gives. The page imports this, so it stays free of Node.
import { z } from 'zod';
import { resultTableSchema } from '../assessment/findings.ts';
import { noteSchema } from '../note.ts';
import { WALL_TARGETS } from '../study/parts/wall-design.ts';

export const DESIGN_FILES = ['barriers.geojson', 'walls.csv', 'remaining-impacts.csv', 'wall-cost-curve.csv'] as const;

const tally = z.object({ sites: z.int(), units: z.int() });
const impacts = z.object({ severe: tally, moderate: tally });
const line = z.array(z.array(z.number()));

const panelSchema = z.object({
  type: z.literal('Feature'),
  properties: z.object({
    id: z.string(),
    wall: z.string().describe('The stepped wall that it is part of.'),
    heightFt: z.number(),
    status: z.enum(['proposed', 'existing']),
    absorptive: z.boolean(),
    designed: z.boolean().describe('False for a wall that was kept.'),
    lengthFt: z.number(),
    costUsd: z.number(),
    benefitedUnits: z.int().describe("Each of a wall's benefited homes counts for its nearest panel."),
    wallCostUsd: z.number(),
    wallBenefitedUnits: z.int(),
  }),
  geometry: z.union([
    z.object({ type: z.literal('LineString'), coordinates: line }),
    z.object({ type: z.literal('MultiLineString'), coordinates: z.array(line) }),
  ]),
});
export type Panel = z.infer<typeof panelSchema>;

const curvePointSchema = z.object({
  costUsd: z.number(),
  severe: z.int().describe('No longer severe. A site counts as its dwelling units, or as one if it has none.'),
  cleared: z.int().describe('Left with no impact. Zero where the target is severe impact alone.'),
});
export type CurvePoint = z.infer<typeof curvePointSchema>;

/** Leaving the severe class is worth two steps, and leaving the moderate class one more. */
export const WORTH = { severe: 2, moderate: 1 };
export const worthOf = ({ severe, cleared }: CurvePoint): number => WORTH.severe * severe + WORTH.moderate * cleared;

export const designSchema = z
  .object({
    alternativeId: z.string(),
    target: z.enum(WALL_TARGETS),
    budgetUsd: z.number().nullable(),
    costUsd: z.number().describe('Of the designed walls, without any that were kept.'),
    wallCount: z.int(),
    lengthFt: z.number(),
    benefitedUnits: z.int(),
    before: impacts.describe('With the walls that were kept, and no others.'),
    after: impacts,
    insulationUsd: z.number().describe('For the dwellings that miss the target.'),
    reasons: z.array(tally.extend({ reason: z.string(), title: z.string() })).describe('Why sites miss the target.'),
    remaining: z
      .array(z.object({ id: z.string(), at: z.array(z.number()), reason: z.string(), isTargeted: z.boolean() }))
      .describe('Each site that still has an impact, with its longitude and latitude.'),
    curve: z.array(curvePointSchema).describe("Cheaper and dearer designs, by the search's own estimate."),
    chosen: curvePointSchema.describe('This design, in the terms of the curve.'),
    barriers: z.object({ type: z.literal('FeatureCollection'), features: z.array(panelSchema) }),
    tables: z.array(resultTableSchema).describe('The walls, the remaining impacts with their reasons, and the curve.'),
    notes: z.array(noteSchema),
  })
  .meta({ id: 'WallDesign' });
export type Design = z.infer<typeof designSchema>;

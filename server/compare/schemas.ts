import { z } from 'zod';
import { noteSchema } from '../note.ts';
import { METHODS } from '../study/schema.ts';
import { CHANGES } from './change.ts';
import { COMPARED_THEMES, figuresSchema } from './side.ts';

const tally = z.object({ sites: z.int(), units: z.int() });
const theme = z.enum(COMPARED_THEMES);

export const comparisonSchema = z
  .object({
    sides: z.array(
      z.object({
        label: z.string(),
        run: z.int().nullable(),
        alternative: z.string(),
        mitigated: z.boolean().describe('False if it has no mitigation, or is taken without it.'),
        method: z.enum(METHODS),
        priceYear: z.int(),
        horizonYears: z.int(),
      }),
    ),
    impacts: z.array(
      z.object({
        theme,
        verdict: figuresSchema.shape.noise.shape.verdict,
        landUse: z.string().nullable().describe('Null for all of them together.'),
        bySide: z.array(tally.nullable()).describe('Null for a side that assesses no site for this theme.'),
      }),
    ),
    costs: z.array(z.object({ id: z.string(), label: z.string(), usdBySide: z.array(z.number().nullable()) })),
    changes: z
      .array(
        z.object({
          theme,
          change: z.enum(CHANGES),
          bySide: z.array(tally.nullable()).describe('Against the first side, whose own is null.'),
        }),
      )
      .describe('A site that neither side assesses is in none.'),
    notes: z.array(noteSchema),
  })
  .meta({ id: 'Comparison' });
export type Comparison = z.infer<typeof comparisonSchema>;

export const comparedSiteSchema = z.object({
  bySide: z.array(figuresSchema.nullable()).describe('Null on a side that does not count the site.'),
  changes: z.record(theme, z.enum(CHANGES).nullable()).describe('From the first side to the second.'),
});
export type ComparedSite = z.infer<typeof comparedSiteSchema>;

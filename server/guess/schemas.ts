import { z } from 'zod';
import { LAND_USE_NAMES } from '../study/land-uses.ts';
import { LAYER_ROLES } from '../study/layer-uses.ts';

export const columnSchema = z
  .object({
    name: z.string(),
    filled: z.int().describe('Features that have a value.'),
    distinct: z.int(),
    examples: z.array(z.string()),
  })
  .meta({ id: 'Column' });

export const layerGuessSchema = z
  .object({
    role: z.enum(LAYER_ROLES),
    fieldsByRole: z
      .partialRecord(z.enum(LAYER_ROLES), z.record(z.string(), z.string()))
      .describe('For each role that the layer might take, our name for a field to the name of its column.'),
    doubts: z.array(z.string()).describe('What was left unguessed or is unsure, for the analyst to settle.'),
  })
  .meta({ id: 'LayerGuess' });

const suggestionSchema = z.object({ use: z.enum(LAND_USE_NAMES), units: z.int().optional() });

export const landUseCodesSchema = z
  .object({
    descriptionColumn: z.string().nullable(),
    codes: z
      .array(
        z.object({
          code: z.string(),
          count: z.int().describe('Features that hold the code, alone or in a list.'),
          description: z.string().nullable(),
          suggestion: suggestionSchema.nullable(),
        }),
      )
      .describe('The commonest first.'),
  })
  .meta({ id: 'LandUseCodes' });

export const columnValuesSchema = z.object({
  distinct: z.int(),
  values: z.array(z.object({ value: z.string(), count: z.int() })).describe('The commonest 2,000, without blanks.'),
});

export type ColumnValues = z.infer<typeof columnValuesSchema>;
export type Column = z.infer<typeof columnSchema>;
export type LayerGuess = z.infer<typeof layerGuessSchema>;
export type Suggestion = z.infer<typeof suggestionSchema>;
export type LandUseCodes = z.infer<typeof landUseCodesSchema>;

// What may be asked of a map book. The page imports this, so it stays free of Node.
import { z } from 'zod';
import { THEMES } from '../assessment/themes.ts';

export const SCALES_FT_PER_INCH = { least: 50, usual: 400, most: 5000 };

export const mapBookSchema = z.strictObject({
  theme: z.enum(THEMES).default('noise'),
  ftPerInch: z.coerce
    .number()
    .int()
    .min(SCALES_FT_PER_INCH.least)
    .max(SCALES_FT_PER_INCH.most)
    .default(SCALES_FT_PER_INCH.usual)
    .describe('The scale of the sheets, on 17 by 11 inch paper.'),
});
export type MapBookOptions = z.infer<typeof mapBookSchema>;

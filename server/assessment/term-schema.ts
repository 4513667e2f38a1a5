import { z } from 'zod';
import { TERM_UNITS, type Term } from '../acoustics/term.ts';

export const lonLatSchema = z.tuple([z.number(), z.number()]);

export const manualSchema = z.enum(['FRA 2012', 'FTA 2006']);

export const authoritySchema = z.enum([...manualSchema.options, 'STB']);

export const termSchema = z
  .object({
    label: z.string(),
    value: z.number().nullable().describe('Null where there is no sound energy.'),
    unit: z.enum(TERM_UNITS),
    role: z.enum(['given', 'start', 'adjust', 'result']),
    detail: z.string(),
    source: z.string().describe('The equation or table.'),
  })
  .meta({ id: 'Term' }) satisfies z.ZodType<Term>;

export const TOPICS = ['source', 'existing', 'criteria', 'screening', 'vibration', 'construction'] as const;

/** A part of a trace under a heading of its own. */
export const blockSchema = z
  .object({
    topic: z.enum(TOPICS),
    title: z.string(),
    text: z.string().optional(),
    terms: z.array(termSchema),
    line: z.array(lonLatSchema).optional().describe('From the site to the source, for the map.'),
  })
  .meta({ id: 'TraceBlock' });
export type Block = z.infer<typeof blockSchema>;

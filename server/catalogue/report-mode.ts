// The report's own route costing, with the label that must go wherever its figures go.
import { z } from 'zod';
import { METHODS, type MethodId } from '../acoustics/mitigation/methods.ts';
import { costRoute, REPORT_MODE_WARNING, reportLifecycleUsd } from '../acoustics/mitigation/report-costing.ts';
import type { Route } from '../acoustics/mitigation/report-costing.ts';
import { text } from '../study/building-blocks.ts';

const costed = (Object.keys(METHODS) as MethodId[]).filter((id) => reportLifecycleUsd(id) !== null);
const methodId = z.enum(costed as [MethodId, ...MethodId[]]);
export const trainsetsSchema = z.int().min(1).max(10_000);
const structures = z.int().min(0).max(10_000).optional();

const section = z
  .strictObject({
    name: text,
    lengthMi: z.number().min(0.01).max(10_000),
    openLengthMi: z.number().min(0).optional().describe('Without tunnels and bridges. By default its length.'),
    tunnels: structures,
    bridges: structures,
    residents: z.number().min(0).max(1e9).describe('Within a quarter mile on either side.'),
    methods: z
      .array(methodId)
      .min(1)
      .refine((ids) => new Set(ids).size === ids.length, 'lists a method twice; remove one'),
  })
  .refine(({ lengthMi, openLengthMi = 0 }) => openLengthMi <= lengthMi, {
    path: ['openLengthMi'],
    message: 'is more than "lengthMi"; give the length less tunnels and bridges',
  });

export const routeSchema = z
  .strictObject({
    name: text,
    trainsets: trainsetsSchema.optional().describe('By default one, as in the report.'),
    sections: z.array(section).min(1).max(1000),
  })
  .meta({ id: 'ReportRoute' });

const figures = z.object({
  lengthMi: z.number(),
  residents: z.number(),
  costUsd: z.number().describe('Over 35 years.'),
  netReductionDb: z.number().describe("By the report's rule, which is wrong. Never use it as a level."),
  usdPerDb: z.number(),
  usdPerResidentPerDb: z.number().nullable(),
});

export const routeCostSchema = z.object({
  mode: z.literal('report'),
  warning: z.string(),
  basis: z.string().optional().describe("Where the inputs of one of the report's routes came from."),
  route: routeSchema,
  sections: z.array(
    figures.extend({
      name: z.string(),
      items: z.array(z.object({ method: methodId, quantity: z.number(), costUsd: z.number() })),
    }),
  ),
  total: figures,
});
export type RouteCost = z.infer<typeof routeCostSchema>;

export function inReportMode({ route, basis }: { route: Route; basis?: string }, trainsets?: number): RouteCost {
  const given = { ...route, trainsets: trainsets ?? route.trainsets ?? 1 };
  return { mode: 'report', warning: REPORT_MODE_WARNING, basis, route: given, ...costRoute(given) };
}

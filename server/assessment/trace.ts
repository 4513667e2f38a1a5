import { z } from 'zod';
import type { Manual } from '../acoustics/term.ts';
import * as bands from './bands/trace.ts';
import * as construction from './construction/trace.ts';
import * as existing from './existing/trace.ts';
import * as mitigation from './mitigation/unmitigated-trace.ts';
import { pathEndsSchema, type TrackResult } from './recorded-paths.ts';
import { receiverSchema, type ReceiverResult, type Shared } from './results.ts';
import * as screening from './screening/trace.ts';
import * as sources from './sources/trace.ts';
import { blockSchema, manualSchema } from './term-schema.ts';
import { tracedPathSchema, traceLmax, tracePaths } from './trace-paths.ts';
import * as vibration from './vibration/trace.ts';

export const traceSchema = z
  .object({
    receiver: receiverSchema,
    place: z.string().describe('Where on the site it was assessed.'),
    criteria: manualSchema,
    override: z.string().nullable().describe('What the analyst overrode, and why.'),
    ownBuildings: z.array(z.int()).describe('Positions in the buildings layer.'),
    nearest: pathEndsSchema.nullable().describe('The nearest track, for a receiver that has no paths.'),
    paths: z.array(tracedPathSchema),
    blocks: z.array(blockSchema).describe('Other sources, existing noise, screening, vibration and construction.'),
    ...bands.TRACE_KEYS,
    ...construction.TRACE_KEYS,
    ...existing.TRACE_KEYS,
    ...screening.TRACE_KEYS,
    ...sources.TRACE_KEYS,
    ...vibration.TRACE_KEYS,
  })
  .meta({ id: 'Trace' });
export type Trace = z.infer<typeof traceSchema>;

/** What a run keeps once for an alternative. */
export interface TraceContext {
  tracks: readonly TrackResult[];
  criteria: Manual;
  shared: Shared;
}

export type Recorded = Pick<ReceiverResult, 'receiver' | 'working'> & TraceContext;

/** Lays out the numbers that a run recorded for a receiver. It computes none. */
export function traceOf(
  { receiver, working }: Pick<ReceiverResult, 'receiver' | 'working'>,
  { tracks, criteria, shared }: TraceContext,
): Trace {
  const recorded = { receiver, working, tracks, criteria, shared };
  const { place, ownBuildings, nearest, override = null } = working;
  const parts = [
    sources.traceParts(recorded),
    existing.traceParts(recorded),
    screening.traceParts(recorded),
    bands.traceParts(recorded),
    vibration.traceParts(recorded),
    construction.traceParts(recorded),
    mitigation.traceParts(recorded),
  ] as const;
  return {
    ...{ receiver, place, criteria, override, ownBuildings, nearest, paths: tracePaths(recorded) },
    ...{ ...parts[0], ...parts[1], ...parts[2], ...parts[3], ...parts[4], ...parts[5] },
    blocks: [...traceLmax(recorded), ...parts.flatMap(({ blocks }) => blocks)],
  };
}

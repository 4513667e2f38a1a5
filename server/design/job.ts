// A design as the service keeps it. The page imports this, so it stays free of Node.
import { z } from 'zod';
import { progressSchema } from '../assessment/results.ts';
import { alternativeId } from '../study/ids.ts';
import { studySchema, type Study } from '../study/schema.ts';
import { designSchema, type Design } from './result.ts';

const status = z.enum(['queued', 'running', 'done', 'failed', 'cancelled']);
export type DesignStatus = z.infer<typeof status>;

const inputs = z.object({
  study: studySchema,
  uploads: z.record(z.string(), z.guid()).describe("Each of the study's files, to the id of its upload."),
});
export type DesignInputs = z.infer<typeof inputs>;

export const designHeadSchema = z.object({
  id: z.guid(),
  alternativeId: z.string(),
  studyRevision: z.int(),
  status,
  progress: progressSchema,
  error: z.string().nullable(),
  createdAt: z.iso.datetime(),
  finishedAt: z.iso.datetime().nullable(),
});
export type DesignHead = z.infer<typeof designHeadSchema>;

export const designJobSchema = designHeadSchema
  .extend({
    inputs: inputs.describe('As they were when the design was started.'),
    result: designSchema.nullable().describe('Null until it is done.'),
  })
  .meta({ id: 'WallDesignJob' });
export type DesignJob = z.infer<typeof designJobSchema>;

export const isUnderWay = ({ status }: Pick<DesignHead, 'status'>): boolean =>
  status === 'queued' || status === 'running';

/** The name of a design's layer once it is adopted. */
export const barriersFileOf = (designId: string): string => `designed walls (${designId.slice(0, 8)}).geojson`;

/** The text of that layer. It leaves out the costs and benefits, which an edit of the walls would make wrong. */
export function adoptedLayer({ barriers }: Design): string {
  const features = barriers.features.map(({ properties: { id, wall, heightFt, status, absorptive }, ...feature }) => ({
    ...feature,
    properties: { id, wall, heightFt, status, absorptive },
  }));
  return JSON.stringify({ ...barriers, features });
}

/** -1 if the study has no such alternative. */
export const positionOf = ({ alternatives }: Study, id: string): number =>
  alternatives.findIndex((each, position) => alternativeId(each, position) === id);

/** A design's layer holds the walls that it kept, so adopting it over other walls than it began with would lose them. */
export function hasSameWalls(now: DesignInputs, then: DesignInputs, id: string): boolean {
  const wallsOf = ({ study, uploads }: DesignInputs): string => {
    const spec = study.alternatives[positionOf(study, id)].barriers;
    return spec ? JSON.stringify([Object.entries(spec).sort(), uploads[spec.file]]) : '';
  };
  return wallsOf(now) === wallsOf(then);
}

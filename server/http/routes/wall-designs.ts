import type { FastifyPluginCallbackZod } from 'fastify-type-provider-zod';
import { z } from 'zod';
import { findStudy } from '../../../db/studies.ts';
import { endDesign, listDesigns, type DesignHeadRow, type DesignRow } from '../../../db/wall-designs.ts';
import { designHeadSchema, designJobSchema, type DesignHead, type DesignJob } from '../../design/job.ts';
import { DESIGN_FILES } from '../../design/result.ts';
import { downloadName } from '../../export/file-name.ts';
import { RESULT_FILES, tableCsv } from '../../export/result-files.ts';
import { ConflictError, found, NO_STUDY } from '../../service/errors.ts';
import type { Service } from '../../service/service.ts';
import { adoptDesign, requireDesign, resultOf, startDesign } from '../../service/wall-designs.ts';
import { noteForAudit } from '../access/request.ts';
import { presentStudy } from '../present.ts';
import { idSchema, queryNumber, queryText, refusals, storedStudySchema, studyParams } from '../schemas.ts';
import { binary } from './results.ts';

const tags = ['Wall design'];
const BASE = '/studies/:studyId/wall-designs';
const designParams = studyParams.extend({ designId: idSchema });

function presentHead(row: DesignHeadRow): DesignHead {
  const { id, alternativeId, studyRevision, status, progress, error } = row;
  const times = { createdAt: row.createdAt.toISOString(), finishedAt: row.finishedAt?.toISOString() ?? null };
  return { id, alternativeId, studyRevision, status, progress, error, ...times };
}

const presentJob = (row: DesignRow): DesignJob => ({ ...presentHead(row), inputs: row.inputs, result: row.result });

export const wallDesignRoutes: FastifyPluginCallbackZod<{ service: Service }> = (app, { service }, done) => {
  const { db } = service;
  const designOf = ({ studyId, designId }: z.infer<typeof designParams>): Promise<DesignRow> =>
    requireDesign(db, studyId, designId);

  app.post(BASE, {
    schema: {
      tags,
      summary: "Start designing an alternative's walls",
      description: "The target and the limits are the alternative's `wallDesign`. The study is not changed.",
      params: studyParams,
      querystring: z.strictObject({
        alternative: queryText.optional().describe('Its id or name. Needed if the study has several.'),
      }),
      response: { 202: designJobSchema, ...refusals },
    },
    async handler(request, reply) {
      const row = await startDesign(service, request.params.studyId, request.query.alternative);
      noteForAudit(request, `Design ${row.id}, of ${row.alternativeId}`);
      return reply
        .status(202)
        .header('location', `/api/studies/${row.studyId}/wall-designs/${row.id}`)
        .send(presentJob(row));
    },
  });

  app.get(BASE, {
    schema: {
      tags,
      summary: "List a study's wall designs, newest first",
      params: studyParams,
      response: { 200: z.array(designHeadSchema), ...refusals },
    },
    async handler({ params }) {
      const study = found(await findStudy(db, params.studyId), NO_STUDY);
      return (await listDesigns(db, study.id)).map(presentHead);
    },
  });

  app.get(`${BASE}/:designId`, {
    schema: {
      tags,
      summary: "Get a wall design's progress, and then its walls, tables and cost curve",
      params: designParams,
      response: { 200: designJobSchema, ...refusals },
    },
    handler: async ({ params }) => presentJob(await designOf(params)),
  });

  app.post(`${BASE}/:designId/cancel`, {
    schema: {
      tags,
      summary: 'Cancel a wall design',
      params: designParams,
      response: { 200: designHeadSchema, ...refusals },
    },
    async handler({ params }) {
      await endDesign(db, (await designOf(params)).id, { status: 'cancelled' });
      const row = await designOf(params);
      if (row.status !== 'cancelled') throw new ConflictError('This design has ended, so there is nothing to cancel.');
      return presentHead(row);
    },
  });

  app.post(`${BASE}/:designId/adopt`, {
    schema: {
      tags,
      summary: "Adopt a wall design as its alternative's barriers layer",
      params: designParams,
      querystring: z.strictObject({
        revision: queryNumber(z.int()).describe("The study's revision. If it has moved on, the answer is 409."),
      }),
      response: { 200: storedStudySchema, ...refusals },
    },
    handler: async ({ params, query }) =>
      presentStudy(db, await adoptDesign(service, await designOf(params), query.revision)),
  });

  app.get(`${BASE}/:designId/files/:name`, {
    schema: {
      tags,
      summary: 'Download a file that `wayside mitigate` would write',
      params: designParams.extend({ name: z.enum(DESIGN_FILES) }),
      response: { 200: binary('application/octet-stream'), ...refusals },
    },
    async handler({ params }, reply) {
      const row = await designOf(params);
      const { barriers, tables } = resultOf(row);
      const [stem, extension] = params.name.split('.');
      const table = tables.find(({ id }) => id === stem);
      const name = downloadName(row.inputs.study.name, [row.alternativeId, stem], extension);
      return reply
        .type(RESULT_FILES[table ? 'receivers.csv' : 'receivers.geojson'].mediaType)
        .header('content-disposition', `attachment; filename="${name}"`)
        .send(Buffer.from(table ? tableCsv(table) : `${JSON.stringify(barriers)}\n`));
    },
  });
  done();
};

import type { FastifyPluginCallbackZod } from 'fastify-type-provider-zod';
import { z } from 'zod';
import { findRun, listRuns, type RunRow } from '../../../db/runs.ts';
import { findStudy } from '../../../db/studies.ts';
import { found, NO_STUDY } from '../../service/errors.ts';
import { cancelRun, removeRun, startRun } from '../../service/runs.ts';
import type { Service } from '../../service/service.ts';
import { noteForAudit } from '../access/request.ts';
import { presentRun, presentRunHead } from '../present.ts';
import { refusals, runHeadSchema, runParams, runSchema, studyParams } from '../schemas.ts';

const tags = ['Runs'];

export const runRoutes: FastifyPluginCallbackZod<{ service: Service }> = (app, { service }, done) => {
  const { db } = service;
  const runOf = async ({ studyId, runId }: z.infer<typeof runParams>): Promise<RunRow> =>
    found(await findRun(db, studyId, runId), 'This study has no such run.');

  app.post('/studies/:studyId/runs', {
    schema: {
      tags,
      summary: 'Start a run of every alternative',
      params: studyParams,
      response: { 202: runSchema, ...refusals },
    },
    async handler(request, reply) {
      const run = await startRun(service, request.params.studyId);
      noteForAudit(request, `Run ${run.number}, of revision ${run.studyRevision}`);
      return reply
        .status(202)
        .header('location', `/api/studies/${run.studyId}/runs/${run.id}`)
        .send(await presentRun(db, run));
    },
  });

  app.get('/studies/:studyId/runs', {
    schema: {
      tags,
      summary: "List a study's runs, newest first",
      params: studyParams,
      response: { 200: z.array(runHeadSchema), ...refusals },
    },
    async handler({ params }) {
      const study = found(await findStudy(db, params.studyId), NO_STUDY);
      return (await listRuns(db, study.id)).map(presentRunHead);
    },
  });

  app.get('/studies/:studyId/runs/:runId', {
    schema: {
      tags,
      summary: "Get a run's progress, inputs and totals",
      params: runParams,
      response: { 200: runSchema, ...refusals },
    },
    handler: async ({ params }) => presentRun(db, await runOf(params)),
  });

  app.post('/studies/:studyId/runs/:runId/cancel', {
    schema: { tags, summary: 'Cancel a run', params: runParams, response: { 200: runHeadSchema, ...refusals } },
    async handler(request) {
      const run = await runOf(request.params);
      await cancelRun(db, run);
      noteForAudit(request, `Run ${run.number}`);
      return presentRunHead(await runOf(request.params));
    },
  });

  app.delete('/studies/:studyId/runs/:runId', {
    schema: {
      tags,
      summary: 'Delete a run',
      description: 'One that is under way, was the last to be published, or has review comments is kept: 409.',
      params: runParams,
      response: { 204: z.null(), ...refusals },
    },
    async handler(request, reply) {
      const run = await runOf(request.params);
      await removeRun(db, run);
      noteForAudit(request, `Run ${run.number}`);
      return reply.status(204).send(null);
    },
  });
  done();
};

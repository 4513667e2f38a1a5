import type { FastifyPluginCallbackZod } from 'fastify-type-provider-zod';
import { z } from 'zod';
import { findRun, listRuns } from '../../../db/runs.ts';
import { findStudy } from '../../../db/studies.ts';
import { found, NO_STUDY } from '../../service/errors.ts';
import { startRun } from '../../service/runs.ts';
import type { Service } from '../../service/service.ts';
import { noteForAudit } from '../access/request.ts';
import { presentRun, presentRunHead } from '../present.ts';
import { refusals, runHeadSchema, runParams, runSchema, studyParams } from '../schemas.ts';

const tags = ['Runs'];

export const runRoutes: FastifyPluginCallbackZod<{ service: Service }> = (app, { service }, done) => {
  const { db } = service;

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
    handler: async ({ params }) =>
      presentRun(db, found(await findRun(db, params.studyId, params.runId), 'This study has no such run.')),
  });
  done();
};

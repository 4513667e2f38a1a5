import type { FastifyPluginCallbackZod } from 'fastify-type-provider-zod';
import { z } from 'zod';
import { deleteStudy, findStudy, listStudies, type StudyRow } from '../../../db/studies.ts';
import { inspectionSchema } from '../../import/types.ts';
import { InputError } from '../../input-error.ts';
import { ConflictError, found, NO_STUDY } from '../../service/errors.ts';
import { CHANGED_MEANWHILE, saveStudy, type StudyChange } from '../../service/save-study.ts';
import type { Service } from '../../service/service.ts';
import { studySchema } from '../../study/schema.ts';
import { presentStudy, presentStudyHead } from '../present.ts';
import { withFiles } from '../receive-files.ts';
import { queryText, refusals, storedStudySchema, studyHeadSchema, studyParams, type StoredStudy } from '../schemas.ts';

const tags = ['Studies'];
const consumes = ['multipart/form-data'];
const studyPart = z.file().describe('The study document.');
const filesPart = z.array(z.file()).describe('Zipped shapefiles, GeoJSON, GeoPackage or CSV, named as in the study.');
const revisionQuery = z.strictObject({
  revision: z.coerce.number().int().optional().describe('Refuse with 409 unless the study is still at this revision.'),
});

export const studyRoutes: FastifyPluginCallbackZod<{ service: Service }> = (app, { service }, done) => {
  const { db, threads } = service;
  const current = async (id: string, revision?: number): Promise<StudyRow> => {
    const row = found(await findStudy(db, id), NO_STUDY);
    if (revision !== undefined && revision !== row.revision) throw new ConflictError(CHANGED_MEANWHILE);
    return row;
  };
  const save = async (change: StudyChange): Promise<StoredStudy> => {
    const { row, unusedFiles } = await saveStudy(service, change);
    return presentStudy(db, row, unusedFiles);
  };

  app.get('/studies', {
    schema: { tags, summary: 'List the studies', response: { 200: z.array(studyHeadSchema) } },
    handler: async () => (await listStudies(db)).map(presentStudyHead),
  });

  app.post('/studies', {
    schema: {
      tags,
      summary: 'Create a study; its files follow',
      body: studySchema,
      response: { 201: storedStudySchema, ...refusals },
    },
    handler: async ({ body }, reply) => reply.status(201).send(await save({ study: body })),
  });

  app.post('/studies/import', {
    schema: {
      tags,
      consumes,
      summary: 'Create a study with all its files, or store nothing',
      body: z.object({ study: studyPart, files: filesPart }),
      response: { 201: storedStudySchema, ...refusals },
    },
    async handler(request, reply) {
      const stored = await withFiles(request, async ({ study, files }) => {
        if (!study) throw new InputError('The study document is missing. Send it as the part named "study".');
        return save({ study: await threads.run('readStudy', study), files, mustBeWhole: true });
      });
      return reply.status(201).send(stored);
    },
  });

  app.get('/studies/:studyId', {
    schema: {
      tags,
      summary: 'Get a study, its layers and its runs',
      params: studyParams,
      response: { 200: storedStudySchema, ...refusals },
    },
    handler: async ({ params }) => presentStudy(db, await current(params.studyId)),
  });

  app.put('/studies/:studyId', {
    schema: {
      tags,
      summary: "Replace a study's document",
      params: studyParams,
      querystring: revisionQuery,
      body: studySchema,
      response: { 200: storedStudySchema, ...refusals },
    },
    handler: async ({ params, query, body }) =>
      save({ study: body, earlier: await current(params.studyId, query.revision) }),
  });

  app.post('/studies/:studyId/files', {
    schema: {
      tags,
      consumes,
      summary: 'Upload or replace files, and optionally the document with them',
      params: studyParams,
      querystring: revisionQuery,
      body: z.object({ study: studyPart.optional(), files: filesPart }),
      response: { 200: storedStudySchema, ...refusals },
    },
    handler: (request) =>
      withFiles(request, async ({ study, files }) => {
        const earlier = await current(request.params.studyId, request.query.revision);
        if (!study && files.length === 0) throw new InputError('The request holds no file. Attach at least one.');
        return save({ study: study ? await threads.run('readStudy', study) : earlier.document, earlier, files });
      }),
  });

  app.delete('/studies/:studyId', {
    schema: {
      tags,
      summary: 'Delete a study with its files and runs',
      params: studyParams,
      response: { 204: z.null(), ...refusals },
    },
    async handler({ params }, reply) {
      await deleteStudy(db, (await current(params.studyId)).id);
      return reply.status(204).send(null);
    },
  });

  app.post('/inspect', {
    schema: {
      tags,
      consumes,
      summary: 'Say what a file holds, storing nothing',
      querystring: z
        .strictObject({ crs: queryText, encoding: queryText, x: queryText, y: queryText, wkt: queryText })
        .partial(),
      body: z.object({ file: z.file() }),
      response: { 200: inspectionSchema, ...refusals },
    },
    handler: (request) =>
      withFiles(request, ({ files }) => {
        if (files.length !== 1) throw new InputError('Attach exactly one file.');
        return threads.run('inspect', { file: files[0], options: { ...request.query } });
      }),
  });
  done();
};

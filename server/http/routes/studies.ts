import type { FastifyReply } from 'fastify';
import type { FastifyPluginCallbackZod } from 'fastify-type-provider-zod';
import { z } from 'zod';
import { deleteStudy, findStudy, type StudyRow } from '../../../db/studies.ts';
import { studyChanges } from '../../accounts/study-changes.ts';
import { InputError } from '../../input-error.ts';
import { ConflictError, found, NO_STUDY } from '../../service/errors.ts';
import { CHANGED_MEANWHILE, saveStudy, type StudyChange } from '../../service/save-study.ts';
import type { Service } from '../../service/service.ts';
import { studySchema } from '../../study/schema.ts';
import { noteForAudit } from '../access/request.ts';
import { adoptStudy, readableUploads, visibleStudies } from '../access/studies.ts';
import { whenCancelled } from '../cancellation.ts';
import { presentStudy, presentStudyHead } from '../present.ts';
import { withFiles } from '../receive-files.ts';
import {
  queryNumber,
  refusals,
  storedStudySchema,
  studyHeadSchema,
  studyParams,
  uploadsQuery,
  type StoredStudy,
} from '../schemas.ts';

const tags = ['Studies'];
const consumes = ['multipart/form-data'];
const studyPart = z.file().describe('The study document.');
const filesPart = z.array(z.file()).describe("The layers' files, named as in the study.");
const revisionQuery = z.strictObject({
  revision: queryNumber(z.int()).describe(
    'The revision that was edited. If the study has moved on, the answer is 409.',
  ),
});

export const studyRoutes: FastifyPluginCallbackZod<{ service: Service }> = (app, { service }, done) => {
  const { db, threads } = service;
  const current = async (id: string, revision?: number): Promise<StudyRow> => {
    const row = found(await findStudy(db, id), NO_STUDY);
    if (revision !== undefined && revision !== row.revision) throw new ConflictError(CHANGED_MEANWHILE);
    return row;
  };
  const save = async (change: StudyChange, reply: FastifyReply): Promise<StoredStudy> => {
    const { earlier, files = [] } = change;
    // An import can be cancelled. A plain edit is kept even if its page has closed.
    const signal = files.length > 0 ? whenCancelled(reply) : undefined;
    const { row, unusedFiles } = await saveStudy(service, { ...change, signal });
    if (earlier) {
      const newFiles = files.flatMap(({ name }) => (unusedFiles.includes(name) ? [] : `new file ${name}`));
      const changes = [...newFiles, ...studyChanges(earlier.document, row.document)];
      noteForAudit(reply.request, [`Revision ${row.revision}`, ...changes].join('\n'));
    } else await adoptStudy(db, reply.request, row);
    return presentStudy(db, row, unusedFiles);
  };

  app.get('/studies', {
    config: { access: 'signed-in' },
    schema: { tags, summary: 'List your studies', response: { 200: z.array(studyHeadSchema), ...refusals } },
    handler: async (request) => (await visibleStudies(db, request)).map(({ row, role }) => presentStudyHead(row, role)),
  });

  app.post('/studies', {
    config: { access: 'analyst' },
    schema: {
      tags,
      summary: 'Create a study, with files uploaded before or to follow',
      querystring: uploadsQuery,
      body: studySchema,
      response: { 201: storedStudySchema, ...refusals },
    },
    handler: async (request, reply) =>
      reply
        .status(201)
        .send(
          await save({ study: request.body, files: await readableUploads(db, request, request.query.uploads) }, reply),
        ),
  });

  app.post('/studies/import', {
    config: { access: 'analyst' },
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
        return save(
          {
            study: await threads.run('readStudy', study),
            files: await threads.run('bundleLooseParts', files),
            mustBeWhole: true,
          },
          reply,
        );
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
    handler: async ({ params, studyRole }) => ({
      ...(await presentStudy(db, await current(params.studyId))),
      role: studyRole ?? 'reviewer',
    }),
  });

  app.put('/studies/:studyId', {
    schema: {
      tags,
      summary: "Replace a study's document",
      params: studyParams,
      querystring: revisionQuery.extend(uploadsQuery.shape),
      body: studySchema,
      response: { 200: storedStudySchema, ...refusals },
    },
    async handler(request, reply) {
      const { params, query, body } = request;
      const earlier = await current(params.studyId, query.revision);
      return save({ study: body, earlier, files: await readableUploads(db, request, query.uploads) }, reply);
    },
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
    handler: (request, reply) =>
      withFiles(request, async ({ study, files }) => {
        const earlier = await current(request.params.studyId, request.query.revision);
        if (!study && files.length === 0) throw new InputError('The request holds no file. Attach at least one.');
        return save(
          {
            study: study ? await threads.run('readStudy', study) : earlier.document,
            earlier,
            files: await threads.run('bundleLooseParts', files),
          },
          reply,
        );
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
      await service.pages.changedBy(deleteStudy(db, (await current(params.studyId)).id));
      return reply.status(204).send(null);
    },
  });
  done();
};

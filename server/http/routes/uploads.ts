import type { FastifyPluginCallbackZod } from 'fastify-type-provider-zod';
import { z } from 'zod';
import { markSender } from '../../../db/members.ts';
import { columnValuesSchema, landUseCodesSchema } from '../../guess/schemas.ts';
import { InputError } from '../../input-error.ts';
import type { Service } from '../../service/service.ts';
import { addUploads, askAbout, describeUpload, requireUpload, withUploadFile } from '../../service/uploads.ts';
import { noteForAudit } from '../access/request.ts';
import { whenCancelled } from '../cancellation.ts';
import { withFiles } from '../receive-files.ts';
import { queryText, refusals } from '../schemas.ts';
import {
  codesRequestSchema,
  crsChoiceSchema,
  crsRequestSchema,
  featurePageSchema,
  featuresRequestSchema,
  previewSchema,
  readRequestSchema,
  readSchema,
  tableSchema,
  timetableRequestSchema,
  trainCountsSchema,
  uploadBatchSchema,
  uploadParams,
  uploadSchema,
} from '../upload-schemas.ts';

const tags = ['Uploads'];

export const uploadRoutes: FastifyPluginCallbackZod<{ service: Service }> = (app, { service }, done) => {
  const { db, threads } = service;

  app.post('/uploads', {
    config: { access: 'analyst' },
    schema: {
      tags,
      consumes: ['multipart/form-data'],
      summary: 'Upload files, and learn what each holds',
      querystring: readSchema,
      body: z.object({ files: z.array(z.file()) }),
      response: { 200: uploadBatchSchema, ...refusals },
    },
    handler: (request, reply) =>
      withFiles(request, async ({ study, files }) => {
        if (study) throw new InputError('Send a study to /api/studies/import. This route takes only layers.');
        if (files.length === 0) throw new InputError('The request holds no file. Attach at least one.');
        const batch = await addUploads(service, files, request.query, whenCancelled(reply));
        const ids = batch.uploads.map(({ id }) => id);
        if (request.caller) await markSender(db, ids, request.caller.name);
        noteForAudit(request, batch.uploads.map(({ name }) => name).join(', ') || 'None could be read');
        return batch;
      }),
  });

  app.get('/uploads/:uploadId', {
    schema: {
      tags,
      summary: 'Get what an upload holds',
      params: uploadParams,
      response: { 200: uploadSchema, ...refusals },
    },
    handler: async ({ params }) => describeUpload(service, await requireUpload(db, params.uploadId)),
  });

  app.post('/uploads/:uploadId/preview', {
    schema: {
      tags,
      summary: "Describe a layer's columns, and guess its role",
      params: uploadParams,
      body: readRequestSchema,
      response: { 200: previewSchema, ...refusals },
    },
    handler: async ({ params, body }) =>
      askAbout(db, await requireUpload(db, params.uploadId), body.read, (source) =>
        threads.uploads.run('preview', { source, question: null }),
      ),
  });

  app.post('/uploads/:uploadId/features', {
    schema: {
      tags,
      summary: "Get a layer's features as GeoJSON in WGS84",
      params: uploadParams,
      body: featuresRequestSchema,
      response: { 200: featurePageSchema, ...refusals },
    },
    async handler({ params, body }, reply) {
      const json = await askAbout(db, await requireUpload(db, params.uploadId), body.read, (source) =>
        threads.uploads.run('features', { source, question: body }),
      );
      // Fastify sends text of a JSON type as it stands.
      return reply.type('application/json').send(json as never);
    },
  });

  app.post('/uploads/:uploadId/values', {
    schema: {
      tags,
      summary: "List a column's values with their counts, to filter by",
      params: uploadParams,
      body: codesRequestSchema.pick({ read: true, column: true }),
      response: { 200: columnValuesSchema, ...refusals },
    },
    handler: async ({ params, body }) =>
      askAbout(db, await requireUpload(db, params.uploadId), body.read, (source) =>
        threads.uploads.run('values', { source, question: body.column }),
      ),
  });

  app.post('/uploads/:uploadId/codes', {
    schema: {
      tags,
      summary: "List a column's land-use codes, with counts and suggestions",
      params: uploadParams,
      body: codesRequestSchema,
      response: { 200: landUseCodesSchema, ...refusals },
    },
    handler: async ({ params, body }) =>
      askAbout(db, await requireUpload(db, params.uploadId), body.read, (source) =>
        threads.uploads.run('codes', { source, question: body }),
      ),
  });

  app.post('/uploads/:uploadId/table', {
    schema: {
      tags,
      summary: 'Get the rows of a table, such as speeds by station',
      params: uploadParams,
      body: readRequestSchema,
      response: { 200: tableSchema, ...refusals },
    },
    async handler({ params, body }, reply) {
      const json = await withUploadFile(db, await requireUpload(db, params.uploadId), (file) =>
        threads.run('table', { file, options: body.read }),
      );
      return reply.type('application/json').send(json as never);
    },
  });

  app.post('/uploads/:uploadId/timetable', {
    schema: {
      tags,
      summary: "Count a route's trains on one date of a GTFS feed",
      params: uploadParams,
      body: timetableRequestSchema,
      response: { 200: trainCountsSchema, ...refusals },
    },
    handler: async ({ params, body }) =>
      withUploadFile(db, await requireUpload(db, params.uploadId), (file) =>
        threads.run('timetable', { file, ...body }),
      ),
  });

  app.post('/uploads/:uploadId/crs-suggestions', {
    schema: {
      tags,
      summary: 'List the coordinate systems that would put a layer beside the others',
      params: uploadParams,
      body: crsRequestSchema,
      response: { 200: z.array(crsChoiceSchema), ...refusals },
    },
    handler: async ({ params, body }) =>
      withUploadFile(db, await requireUpload(db, params.uploadId), (file) =>
        threads.run('suggestCrs', { file, options: body.read, near: body.near }),
      ),
  });

  app.get('/crs', {
    schema: {
      tags,
      summary: 'Search coordinate systems by code, name or unit',
      querystring: z.strictObject({ search: queryText }),
      response: { 200: z.array(crsChoiceSchema), ...refusals },
    },
    handler: ({ query }) => threads.run('searchCrs', query.search),
  });
  done();
};

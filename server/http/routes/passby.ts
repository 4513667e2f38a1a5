import type { FastifyRequest } from 'fastify';
import type { FastifyPluginCallbackZod } from 'fastify-type-provider-zod';
import { z } from 'zod';
import type { SourceFile } from '../../import/types.ts';
import { InputError } from '../../input-error.ts';
import { analysisSchema, readingSchema, recordSchema, settingsSchema, sheetsSchema } from '../../passby/schemas.ts';
import type { Service } from '../../service/service.ts';
import { withFiles } from '../receive-files.ts';
import { refusals } from '../schemas.ts';

const tags = ['Pass-by compliance'];
const form = { tags, consumes: ['multipart/form-data'], body: z.object({ file: z.file() }) };

const withRecordFile = <T>(request: FastifyRequest, use: (file: SourceFile) => Promise<T>): Promise<T> =>
  withFiles(request, ({ study, files }) => {
    if (study || files.length !== 1) throw new InputError('Attach one file: the time history, as CSV or XLSX.');
    return use(files[0]);
  });

/** None of these stores anything. */
export const passbyRoutes: FastifyPluginCallbackZod<{ service: Service }> = (app, { service: { threads } }, done) => {
  app.post('/passby/record', {
    config: { changes: false },
    schema: {
      ...form,
      summary: 'Read a time history from CSV or XLSX',
      querystring: readingSchema,
      response: { 200: recordSchema, ...refusals },
    },
    handler: (request) =>
      withRecordFile(request, (file) => threads.run('passbyRecord', { file, reading: request.query })),
  });

  app.post('/passby/sheets', {
    config: { changes: false },
    schema: {
      ...form,
      summary: "List the sheets and columns of a time history's file",
      querystring: readingSchema.pick({ encoding: true }),
      response: { 200: sheetsSchema, ...refusals },
    },
    handler: (request) =>
      withRecordFile(request, (file) => threads.run('passbySheets', { file, reading: request.query })),
  });

  app.post('/passby/analysis', {
    config: { changes: false },
    schema: {
      tags,
      summary: "Get a pass-by's metrics, its verdicts, and a train for a study",
      body: z.strictObject({ record: recordSchema, settings: settingsSchema }),
      response: { 200: analysisSchema, ...refusals },
    },
    handler: ({ body }) => threads.run('passbyAnalysis', body),
  });
  done();
};

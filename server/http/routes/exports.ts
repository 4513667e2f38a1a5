import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import type { FastifyReply } from 'fastify';
import type { FastifyPluginCallbackZod } from 'fastify-type-provider-zod';
import { z } from 'zod';
import { EXPORT_FORMAT_NAMES, type ExportFormat } from '../../export/format-list.ts';
import { InputError } from '../../input-error.ts';
import { mapBookSchema } from '../../report/options.ts';
import { exportBundle } from '../../service/bundle.ts';
import { exportAlternative } from '../../service/exports.ts';
import { exportMapBook, exportReport } from '../../service/reports.ts';
import { restoreBundle } from '../../service/restore.ts';
import { withScratch } from '../../service/scratch.ts';
import type { Service } from '../../service/service.ts';
import { adoptStudy } from '../access/studies.ts';
import { whenCancelled } from '../cancellation.ts';
import { presentStudy } from '../present.ts';
import { withFiles } from '../receive-files.ts';
import { alternativeParams, refusals, storedStudySchema, studyParams } from '../schemas.ts';

const tags = ['Exports'];
const BYTES = 'application/octet-stream';
const DOCX = 'application/vnd.openxmlformats-officedocument.wordprocessingml.document';
const FILE = { description: 'The file', content: { [BYTES]: { schema: z.any() } } };

export const MEDIA_TYPES: Record<ExportFormat, string> = {
  shapefile: 'application/zip',
  geopackage: 'application/geopackage+sqlite3',
  geojson: 'application/zip',
  kmz: 'application/vnd.google-earth.kmz',
  csv: 'text/csv; charset=utf-8',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
};

const exportQuery = z.strictObject({
  format: z.enum(EXPORT_FORMAT_NAMES),
  crs: z
    .string()
    .max(10_000)
    .optional()
    .describe("Such as EPSG:2249, or the `crs` of one of the run's layers. By default WGS84."),
});

/** The file is whole before its first byte is sent, so a failure is an error and never a short download. */
export const download = (
  reply: FastifyReply,
  mediaType: string,
  write: (filePath: string) => Promise<string>,
): Promise<void> =>
  withScratch(async (nextPath) => {
    const filePath = nextPath();
    const name = await write(filePath);
    const { size } = await stat(filePath);
    if (reply.raw.destroyed) return;
    await reply
      .type(mediaType)
      .headers({ 'content-disposition': `attachment; filename="${name}"`, 'content-length': size })
      .send(createReadStream(filePath));
  });

export const exportRoutes: FastifyPluginCallbackZod<{ service: Service }> = (app, { service }, done) => {
  app.get('/studies/:studyId/runs/:runId/alternatives/:alternativeId/export', {
    schema: {
      tags,
      summary: 'Download an alternative for a GIS or a spreadsheet',
      params: alternativeParams,
      querystring: exportQuery,
      response: { 200: FILE, ...refusals },
    },
    handler: ({ params, query }, reply) =>
      download(reply, MEDIA_TYPES[query.format], (filePath) =>
        exportAlternative(service, params, { ...query, filePath }, whenCancelled(reply)),
      ),
  });

  app.get('/studies/:studyId/runs/:runId/report', {
    schema: {
      tags,
      summary: "Download a run's technical report, to finish in Word",
      params: alternativeParams.omit({ alternativeId: true }),
      response: { 200: FILE, ...refusals },
    },
    handler: ({ params }, reply) =>
      download(reply, DOCX, (filePath) => exportReport(service, params, filePath, whenCancelled(reply))),
  });

  app.get('/studies/:studyId/runs/:runId/alternatives/:alternativeId/map-book', {
    schema: {
      tags,
      summary: "Download an alternative's map book as a PDF",
      params: alternativeParams,
      querystring: mapBookSchema,
      response: { 200: FILE, ...refusals },
    },
    handler: ({ params, query }, reply) =>
      download(reply, 'application/pdf', (filePath) =>
        exportMapBook(service, params, { ...query, filePath }, whenCancelled(reply)),
      ),
  });

  app.get('/studies/:studyId/bundle', {
    schema: {
      tags,
      summary: 'Download a study with its files and finished runs, as a backup or to move it',
      params: studyParams,
      querystring: z.strictObject({
        run: z.coerce.number().int().min(1).optional().describe('The number of the only run to take. By default, all.'),
      }),
      response: { 200: FILE, ...refusals },
    },
    handler: ({ params, query }, reply) =>
      download(reply, BYTES, (filePath) => exportBundle(service.db, params.studyId, filePath, query.run)),
  });

  app.post('/studies/restore', {
    config: { access: 'analyst' },
    schema: {
      tags,
      consumes: ['multipart/form-data'],
      summary: 'Store a bundle as a new study, or store nothing',
      body: z.object({ file: z.file().describe('A .wayside file.') }),
      response: { 201: storedStudySchema, ...refusals },
    },
    async handler(request, reply) {
      const row = await withFiles(request, ({ study, files }) => {
        const sent = study ? [study, ...files] : files;
        if (sent.length !== 1) throw new InputError('Send one .wayside file.');
        return restoreBundle(service, sent[0], whenCancelled(reply));
      });
      await adoptStudy(service.db, request, row);
      return reply.status(201).send(await presentStudy(service.db, row));
    },
  });
  done();
};

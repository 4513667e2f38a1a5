import type { FastifyReply } from 'fastify';
import type { FastifyPluginCallbackZod } from 'fastify-type-provider-zod';
import { z } from 'zod';
import { listAuditEntries, type AuditQuery } from '../../../db/audit.ts';
import { auditEntrySchema, type AuditEntry } from '../../accounts/schemas.ts';
import { recordCsv } from '../../export/record-csv.ts';
import type { ColumnSpec } from '../../export/table.ts';
import type { Service } from '../../service/service.ts';
import { idSchema, queryText, refusals, studyParams } from '../schemas.ts';
import { MEDIA_TYPES } from './exports.ts';
import { binary, wholeNumber } from './results.ts';

const tags = ['Audit log'];
const config = { access: 'study-analyst' } as const;
const ENTRIES = { 200: z.array(auditEntrySchema).describe('Newest first.'), ...refusals };
const CSV = { 200: binary('text/csv'), ...refusals };

const pageQuery = z.strictObject({
  user: queryText.optional(),
  before: wholeNumber(2 ** 31 - 1)
    .optional()
    .describe('Only entries with a lower id, for the next page.'),
  limit: wholeNumber(1000).default(100),
});

const COLUMNS: Record<keyof AuditEntry, ColumnSpec> = {
  id: ['integer', 'In order'],
  at: ['text', 'UTC'],
  userName: ['text', 'Who'],
  via: ['text', 'How they came in'],
  address: ['text', 'Their network address'],
  studyId: ['text', 'The study'],
  studyName: ['text', 'Its name then'],
  action: ['text', 'What they did'],
  detail: ['text', 'To what'],
  request: ['text', 'The method and the path'],
};

export const auditRoutes: FastifyPluginCallbackZod<{ service: Service }> = (app, { service: { db } }, done) => {
  const sendCsv = async (reply: FastifyReply, query: AuditQuery): Promise<FastifyReply> => {
    const csv = recordCsv(COLUMNS, await listAuditEntries(db, query));
    return reply.type(MEDIA_TYPES.csv).header('content-disposition', 'attachment; filename="audit-log.csv"').send(csv);
  };

  app.get('/audit', {
    schema: {
      tags,
      summary: 'Read the whole audit log',
      querystring: pageQuery.extend({ studyId: idSchema.optional().describe('It may have been deleted.') }),
      response: ENTRIES,
    },
    handler: ({ query }) => listAuditEntries(db, query),
  });

  app.get('/audit/csv', {
    schema: { tags, summary: 'Download the whole audit log', response: CSV },
    handler: (_request, reply) => sendCsv(reply, {}),
  });

  app.get('/studies/:studyId/audit', {
    config,
    schema: {
      tags,
      summary: "Read a study's audit log",
      params: studyParams,
      querystring: pageQuery,
      response: ENTRIES,
    },
    handler: ({ params, query }) => listAuditEntries(db, { ...query, ...params }),
  });

  app.get('/studies/:studyId/audit/csv', {
    config,
    schema: { tags, summary: "Download a study's audit log", params: studyParams, response: CSV },
    handler: ({ params }, reply) => sendCsv(reply, params),
  });
  done();
};

import type { FastifyPluginCallbackZod } from 'fastify-type-provider-zod';
import { z } from 'zod';
import { countPublicComments, listPublicComments } from '../../../db/public-comments.ts';
import {
  findPublication,
  readPublicFiles,
  withdrawPublication,
  type Publication,
  type Stage,
} from '../../../db/publications.ts';
import { findStudy } from '../../../db/studies.ts';
import { downloadName } from '../../export/file-name.ts';
import { writeZip } from '../../export/zip.ts';
import { commentsCsv } from '../../publish/comments-table.ts';
import { BUILT_IN_LANGUAGES, builtInTexts } from '../../publish/messages.ts';
import { pageHtml, staticSite } from '../../publish/page-files.ts';
import { found, NO_STUDY } from '../../service/errors.ts';
import { publishRun } from '../../service/publish.ts';
import type { Service } from '../../service/service.ts';
import { noteForAudit } from '../access/request.ts';
import { whenCancelled } from '../cancellation.ts';
import { fileName, sendPublicFile } from '../public-files.ts';
import {
  commentPageSchema,
  previewBody,
  publicationSchema,
  publishBody,
  publishingSchema,
  type PublicationInfo,
} from '../publication-schemas.ts';
import { queryNumber, refusals, studyParams } from '../schemas.ts';
import { download, MEDIA_TYPES } from './exports.ts';

const tags = ['Publishing'];
const ROUTE = '/studies/:studyId/publication';
const ABSENT: Record<Stage, string> = {
  preview: 'The study has no preview. Make one first.',
  public: 'The study is not published.',
};
/** Residents give their names to the agency, and a reviewer may be from outside it. */
const ANALYSTS_ONLY = { access: 'study-analyst' } as const;

const previewUrl = (studyId: string): string => `/api/studies/${studyId}/publication/preview`;

const present = ({ studyId, publishedAt, withdrawnAt, ...rest }: Publication): PublicationInfo => ({
  ...rest,
  url: rest.slug === null ? previewUrl(studyId) : `/public/${rest.slug}`,
  publishedAt: publishedAt.toISOString(),
  withdrawnAt: withdrawnAt?.toISOString() ?? null,
});

export const publicationRoutes: FastifyPluginCallbackZod<{ service: Service }> = (app, { service }, done) => {
  const { db } = service;
  const studyName = async (studyId: string): Promise<string> =>
    found(await findStudy(db, studyId), NO_STUDY).document.name;
  async function current(studyId: string, stage: Stage): Promise<Publication> {
    const publication = await findPublication(db, studyId, stage);
    return found(publication?.withdrawnAt === null ? publication : undefined, ABSENT[stage]);
  }

  app.get(ROUTE, {
    schema: {
      tags,
      summary: 'Get what is published, and the last preview',
      params: studyParams,
      response: { 200: publishingSchema, ...refusals },
    },
    async handler({ params: { studyId } }) {
      await studyName(studyId);
      const [published, preview] = [
        await findPublication(db, studyId, 'public'),
        await findPublication(db, studyId, 'preview'),
      ];
      return {
        published: published ? present(published) : null,
        preview: preview ? present(preview) : null,
        commentCount: await countPublicComments(db, studyId),
      };
    },
  });

  app.put(ROUTE, {
    schema: {
      tags,
      summary: 'Publish a run',
      description: 'It takes the place of what the study had published.',
      params: studyParams,
      body: publishBody,
      response: { 200: publicationSchema, ...refusals },
    },
    async handler(request, reply) {
      const { studyId } = request.params;
      await service.pages.changedBy(publishRun(service, { studyId, ...request.body }, whenCancelled(reply)));
      const published = present(await current(studyId, 'public'));
      const { alternatives, fields } = published.settings;
      const chosen = `alternatives: ${alternatives?.join(', ') ?? 'all'}; fields: ${fields?.join(', ') ?? 'the default'}`;
      noteForAudit(request, `Run ${published.runNumber}, at ${published.url} (${chosen})`);
      return published;
    },
  });

  app.delete(ROUTE, {
    schema: {
      tags,
      summary: 'Withdraw the public page',
      description: 'Its comments are kept.',
      params: studyParams,
      response: { 204: z.null(), ...refusals },
    },
    async handler(request, reply) {
      const withdrawn = await service.pages.changedBy(withdrawPublication(db, request.params.studyId));
      const { slug } = found(withdrawn, ABSENT.public);
      noteForAudit(request, `/public/${slug}`);
      return reply.status(204).send(null);
    },
  });

  app.put(`${ROUTE}/preview`, {
    schema: {
      tags,
      summary: 'Make a preview of the public page',
      description: "Only the study's members can open it.",
      params: studyParams,
      body: previewBody,
      response: { 200: publicationSchema, ...refusals },
    },
    async handler({ params: { studyId }, body }, reply) {
      await publishRun(service, { studyId, ...body, slug: null }, whenCancelled(reply));
      return present(await current(studyId, 'preview'));
    },
  });

  app.get(`${ROUTE}/preview`, {
    schema: { tags, summary: 'Open the preview', params: studyParams },
    async handler({ params: { studyId } }, reply) {
      await current(studyId, 'preview');
      const html = await pageHtml({ mode: 'preview', dataUrl: `${previewUrl(studyId)}/` });
      return reply.type('text/html; charset=utf-8').send(html);
    },
  });

  app.get(`${ROUTE}/preview/:file`, {
    schema: { tags, summary: "Get a file of the preview's data", params: studyParams.extend({ file: fileName }) },
    handler: async ({ params }, reply) =>
      sendPublicFile(reply, db, (await current(params.studyId, 'preview')).id, params.file),
  });

  app.get(`${ROUTE}/static-site`, {
    schema: {
      tags,
      summary: 'Download the public page or its preview as a zipped static site',
      params: studyParams,
      querystring: z.strictObject({ of: z.enum(['public', 'preview']).default('public') }),
    },
    handler: ({ params: { studyId }, query }, reply) =>
      download(reply, 'application/zip', async (filePath) => {
        const { id, runNumber } = await current(studyId, query.of);
        const site = await staticSite(await readPublicFiles(db, id));
        await writeZip(filePath, async (add) => {
          for (const [name, bytes] of site) await add(name, [bytes]);
        });
        return downloadName(await studyName(studyId), [`run-${runNumber}`, 'public-site'], 'zip');
      }),
  });

  app.get(`${ROUTE}/messages`, {
    schema: {
      tags,
      summary: "Get Wayside's own message file, to translate or reword",
      params: studyParams,
      querystring: z.strictObject({ language: z.enum(BUILT_IN_LANGUAGES).default('en') }),
      response: { 200: z.record(z.string(), z.string()), ...refusals },
    },
    handler: ({ query }) => builtInTexts(query.language),
  });

  app.get(`${ROUTE}/comments`, {
    config: ANALYSTS_ONLY,
    schema: {
      tags,
      summary: "List residents' comments, newest first",
      params: studyParams,
      querystring: z.strictObject({
        limit: queryNumber(z.int().min(1).max(1000)).default(100),
        offset: queryNumber(z.int().min(0).max(1e9)).default(0),
      }),
      response: { 200: commentPageSchema, ...refusals },
    },
    async handler({ params: { studyId }, query }) {
      await studyName(studyId);
      const rows = await listPublicComments(db, studyId, query);
      const comments = rows.map((row) => ({ ...row, createdAt: row.createdAt.toISOString() }));
      return { total: await countPublicComments(db, studyId), comments };
    },
  });

  app.get(`${ROUTE}/comments.csv`, {
    config: ANALYSTS_ONLY,
    schema: { tags, summary: "Download residents' comments", params: studyParams },
    async handler({ params: { studyId } }, reply) {
      const name = downloadName(await studyName(studyId), ['public-comments'], 'csv');
      const csv = commentsCsv((await listPublicComments(db, studyId)).reverse());
      return reply.type(MEDIA_TYPES.csv).header('content-disposition', `attachment; filename="${name}"`).send(csv);
    },
  });
  done();
};

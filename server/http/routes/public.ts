// What anyone may reach. Nothing here reads a run or a layer: only the files that were made when it was published.
import staticFiles from '@fastify/static';
import type { FastifyPluginAsyncZod } from 'fastify-type-provider-zod';
import { z } from 'zod';
import { insertPublicComment } from '../../../db/public-comments.ts';
import { findPublication, receiverIdOf } from '../../../db/publications.ts';
import { ASSETS_FOLDER, ASSETS_ROUTE, pageHtml } from '../../publish/page-files.ts';
import { ConflictError, found } from '../../service/errors.ts';
import type { Service } from '../../service/service.ts';
import { fileName, publishedTitle, sendPublicFile } from '../public-files.ts';
import { commentBody } from '../publication-schemas.ts';
import { queryText, refusals } from '../schemas.ts';

const tags = ['Public'];
const NOT_PUBLIC = 'Nothing is published at this address. It may have been withdrawn.';
/** For each network address. A public meeting shares one. */
const COMMENT_RATE = { max: 10, timeWindow: '10 minutes' };
const MOST_COMMENT_BYTES = 32_768;

const slugParams = z.object({ slug: queryText });

export const publicRoutes: FastifyPluginAsyncZod<{ service: Service }> = async (app, { service }) => {
  const { db, pages } = service;

  await app.register(staticFiles, {
    root: ASSETS_FOLDER,
    prefix: ASSETS_ROUTE,
    decorateReply: false,
    immutable: true,
    maxAge: '365d',
  });

  for (const url of ['/public/:slug', '/public/:slug/'])
    app.get(url, {
      schema: { hide: true, params: slugParams },
      // With nothing published, the page says so itself, in words for a resident.
      async handler({ params: { slug } }, reply) {
        const publication = await pages.at(slug);
        const title = publication && (await publishedTitle(db, publication));
        return reply
          .status(publication ? 200 : 404)
          .type('text/html; charset=utf-8')
          .header('cache-control', 'no-cache')
          .send(await pageHtml({ mode: 'live', dataUrl: `/api/public/${encodeURIComponent(slug)}/`, title }));
      },
    });

  app.get('/api/public/:slug/:file', {
    schema: { tags, summary: "Get a file of a public page's data", params: slugParams.extend({ file: fileName }) },
    handler: async ({ params }, reply) =>
      sendPublicFile(reply, db, found(await pages.at(params.slug), NOT_PUBLIC).id, params.file),
  });

  app.post('/api/public/:slug/comments', {
    bodyLimit: MOST_COMMENT_BYTES,
    config: { rateLimit: COMMENT_RATE },
    schema: {
      tags,
      summary: 'Leave a comment for the agency',
      params: slugParams,
      body: commentBody,
      response: { 204: z.null(), ...refusals },
    },
    async handler({ params, body: { place, edition, alternative, ...comment } }, reply) {
      const { studyId } = found(await pages.at(params.slug), NOT_PUBLIC);
      const publication = found(await findPublication(db, studyId, 'public'), NOT_PUBLIC);
      if (publication.settings.comments === false)
        throw new ConflictError('This page takes no comments. Contact the agency instead.');
      // From a page that was opened before an update the comment is kept, but its place's number means another house.
      const isCurrent = edition === publication.edition;
      await insertPublicComment(db, {
        ...comment,
        studyId,
        alternativeId: alternative,
        runNumber: isCurrent ? publication.runNumber : null,
        receiverId: isCurrent && place !== undefined ? await receiverIdOf(db, publication.id, place) : null,
      });
      return reply.status(204).send(null);
    },
  });
};

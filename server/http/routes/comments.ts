import type { FastifyRequest } from 'fastify';
import type { FastifyPluginCallbackZod } from 'fastify-type-provider-zod';
import { z } from 'zod';
import { findReceiver, findResultSet } from '../../../db/results.ts';
import { insertComment, insertReply, listComments, setResolved } from '../../../db/review-comments.ts';
import { findStudy, type StudyRow } from '../../../db/studies.ts';
import { downloadName } from '../../export/file-name.ts';
import { InputError } from '../../input-error.ts';
import { commentsCsv } from '../../review/comments-csv.ts';
import {
  commentSchema,
  commentTextSchema,
  newCommentSchema,
  type NewComment,
  type ReviewComment,
} from '../../review/schemas.ts';
import { found, NO_STUDY } from '../../service/errors.ts';
import type { Service } from '../../service/service.ts';
import { noteForAudit, refusal, userName } from '../access/request.ts';
import { idSchema, refusals, studyParams } from '../schemas.ts';
import { MEDIA_TYPES } from './exports.ts';
import { binary } from './results.ts';

const tags = ['Review'];
const BASE = '/studies/:studyId/comments';
const config = { access: 'member' } as const;
const commentParams = studyParams.extend({ commentId: idSchema });

type Subject = Pick<ReviewComment, 'receiverId' | 'address' | 'lon' | 'lat'>;

/** A comment is part of the record, so none is edited or deleted. */
export const commentRoutes: FastifyPluginCallbackZod<{ service: Service }> = (app, { service: { db } }, done) => {
  const study = async (id: string): Promise<StudyRow> => found(await findStudy(db, id), NO_STUDY);

  async function comment(request: FastifyRequest, studyId: string, id: string): Promise<ReviewComment> {
    const one = found((await listComments(db, studyId, id)).at(0), 'This study has no such comment.');
    noteForAudit(request, `Comment ${one.number}`);
    return one;
  }

  async function subjectOf(studyId: string, given: NewComment): Promise<Subject> {
    const { runId, alternativeId, receiverId, lon, lat } = given;
    const set = found(
      await findResultSet(db, studyId, runId, alternativeId),
      'There are no such results to comment on. Check that the run is done, and the id of the alternative.',
    );
    if (receiverId === undefined && lon !== undefined && lat !== undefined)
      return { receiverId: null, address: null, lon, lat };
    if (receiverId === undefined || (lon ?? lat) !== undefined)
      throw new InputError('A comment is about one receiver or one place. Give receiverId, or else lon and lat.');
    const { receiver } = found(await findReceiver(db, set.id, receiverId), `This run has no receiver "${receiverId}".`);
    return { receiverId, address: receiver.address, lon: receiver.lon, lat: receiver.lat };
  }

  app.get(BASE, {
    schema: {
      tags,
      summary: "List a study's review comments, with their replies",
      params: studyParams,
      response: { 200: z.array(commentSchema), ...refusals },
    },
    handler: async ({ params }) => listComments(db, (await study(params.studyId)).id),
  });

  app.get(`${BASE}/csv`, {
    schema: {
      tags,
      summary: 'Download the review comments and their replies',
      params: studyParams,
      response: { 200: binary('text/csv'), ...refusals },
    },
    async handler({ params }, reply) {
      const { id, document } = await study(params.studyId);
      const csv = commentsCsv(await listComments(db, id));
      const name = downloadName(document.name, ['review-comments'], 'csv');
      return reply.type(MEDIA_TYPES.csv).header('content-disposition', `attachment; filename="${name}"`).send(csv);
    },
  });

  app.post(BASE, {
    config,
    schema: {
      tags,
      summary: 'Comment on a receiver or a place',
      params: studyParams,
      body: newCommentSchema,
      response: { 201: commentSchema, ...refusals },
    },
    async handler(request, reply) {
      const { studyId } = request.params;
      const subject = await subjectOf(studyId, request.body);
      const id = await insertComment(db, { ...request.body, ...subject, studyId, author: userName(request) });
      return reply.status(201).send(await comment(request, studyId, id));
    },
  });

  app.post(`${BASE}/:commentId/replies`, {
    config,
    schema: {
      tags,
      summary: 'Reply to a comment',
      params: commentParams,
      body: z.strictObject({ text: commentTextSchema }),
      response: { 201: commentSchema, ...refusals },
    },
    async handler(request, reply) {
      const { studyId, commentId } = request.params;
      await comment(request, studyId, commentId);
      await insertReply(db, commentId, userName(request), request.body.text);
      return reply.status(201).send(await comment(request, studyId, commentId));
    },
  });

  for (const [verb, summary] of [
    ['resolve', 'Resolve a comment'],
    ['reopen', 'Reopen a comment'],
  ])
    app.post(`${BASE}/:commentId/${verb}`, {
      config,
      schema: {
        tags,
        summary,
        description: 'For its author, and the analysts of the study.',
        params: commentParams,
        response: { 200: commentSchema, ...refusals },
      },
      async handler(request) {
        const { studyId, commentId } = request.params;
        const { author } = await comment(request, studyId, commentId);
        if (request.studyRole !== 'analyst' && author !== userName(request))
          throw refusal(403, `Only its author or an analyst may ${verb} a comment. You may reply to it.`);
        await setResolved(db, commentId, verb === 'resolve', userName(request));
        return comment(request, studyId, commentId);
      },
    });
  done();
};

import type { FastifyPluginCallbackZod } from 'fastify-type-provider-zod';
import { findStudy } from '../../../db/studies.ts';
import { found, NO_STUDY } from '../../service/errors.ts';
import type { Service } from '../../service/service.ts';
import { askWhatIf } from '../../service/what-if.ts';
import { studySchema } from '../../study/schema.ts';
import { readableUploads } from '../access/studies.ts';
import { idSchema, queryText, refusals, studyParams, uploadsQuery, whatIfSchema } from '../schemas.ts';
import { binary, IMMUTABLE, TILE_TYPE, tileAddress, tileParams } from './results.ts';

const tags = ['What-if'];
const BASE = '/studies/:studyId/what-ifs';

export const whatIfRoutes: FastifyPluginCallbackZod<{ service: Service }> = (app, { service }, done) => {
  const { db, threads } = service;

  app.post(BASE, {
    config: { changes: false },
    schema: {
      tags,
      summary: 'Get the totals of an edited study, without saving or running it',
      params: studyParams,
      querystring: uploadsQuery.extend({ alternative: queryText.optional().describe('Its id. By default, all.') }),
      body: studySchema,
      response: { 200: whatIfSchema, ...refusals },
    },
    async handler(request) {
      const { params, query, body } = request;
      const stored = found(await findStudy(db, params.studyId), NO_STUDY);
      const uploads = await readableUploads(db, request, query.uploads);
      return askWhatIf(service, { stored, edited: body, uploads, alternativeId: query.alternative });
    },
  });

  app.get(`${BASE}/:whatIfId/alternatives/:alternativeId/tiles/:z/:x/:y.mvt`, {
    schema: {
      tags,
      summary: "Get a vector tile of one of this process's latest what-ifs",
      params: studyParams.extend({ whatIfId: idSchema, alternativeId: queryText, ...tileParams }),
      response: { 200: binary(TILE_TYPE), ...refusals },
    },
    async handler({ params }, reply) {
      const { id: studyId } = found(await findStudy(db, params.studyId), NO_STUDY);
      const { whatIfId: id, alternativeId } = params;
      const tile = await threads.whatIfs.run('tile', { studyId, id, alternativeId, address: tileAddress(params) });
      const bytes = Buffer.from(found(tile, 'This what-if is no longer kept. Ask it again.'));
      return reply.type(TILE_TYPE).header('cache-control', IMMUTABLE).send(bytes);
    },
  });
  done();
};

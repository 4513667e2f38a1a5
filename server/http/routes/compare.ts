import type { FastifyPluginCallbackZod } from 'fastify-type-provider-zod';
import { z } from 'zod';
import { resultTableSchema } from '../../assessment/findings.ts';
import { CHANGES } from '../../compare/change.ts';
import { comparedSiteSchema, comparisonSchema } from '../../compare/schemas.ts';
import { COMPARED_THEMES } from '../../compare/side.ts';
import { parseSide, SIDE_FORM } from '../../compare/sides.ts';
import { MAX_ZOOM } from '../../export/tile-grid.ts';
import { Comparer, type Opened } from '../../service/compare.ts';
import { NotFoundError } from '../../service/errors.ts';
import type { Service } from '../../service/service.ts';
import { whenCancelled } from '../cancellation.ts';
import { listOf, queryText, refusals, studyParams } from '../schemas.ts';
import { download, MEDIA_TYPES } from './exports.ts';
import { binary, IMMUTABLE, TILE_TYPE, wholeNumber } from './results.ts';

const tags = ['Comparisons'];
const BASE = '/studies/:studyId/comparison';

const sidesQuery = z.strictObject({
  sides: listOf(queryText).describe(
    `Joined by commas, each as ${SIDE_FORM}. The run defaults to the newest, and the list to all of its sides.`,
  ),
});

export const compareRoutes: FastifyPluginCallbackZod<{ service: Service }> = (app, { service }, done) => {
  const comparer = new Comparer(service);
  const { comparisons } = service.threads;
  const open = ({ params, query }: { params: { studyId: string }; query: { sides?: string[] } }): Promise<Opened> =>
    comparer.open(params.studyId, (query.sides ?? []).map(parseSide));

  app.get(BASE, {
    schema: {
      tags,
      summary: 'Compare alternatives or runs, with and without mitigation',
      params: studyParams,
      querystring: sidesQuery,
      response: { 200: comparisonSchema, ...refusals },
    },
    handler: async (request) => comparisons.run('comparison', (await open(request)).stored),
  });

  app.get(`${BASE}/sites`, {
    schema: {
      tags,
      summary: 'List the sites that change from the first side to the second',
      params: studyParams,
      querystring: sidesQuery.extend({
        theme: z.enum(COMPARED_THEMES).default('noise'),
        change: listOf(z.enum(CHANGES)).describe('By default, all but "same".'),
      }),
      response: { 200: resultTableSchema, ...refusals },
    },
    async handler(request, reply) {
      const { theme, change } = request.query;
      const text = await comparisons.run('sites', { stored: (await open(request)).stored, theme, change });
      // The thread has written it as text, which spares the event loop.
      return reply.type('application/json; charset=utf-8').send(text as never);
    },
  });

  app.get(`${BASE}/site`, {
    schema: {
      tags,
      summary: "Get one site's figures on every side",
      params: studyParams,
      querystring: sidesQuery.extend({ id: queryText.describe('Its id on the second side, or else on the first.') }),
      response: {
        200: z.array(comparedSiteSchema).describe('More than one if the id has passed to another site between runs.'),
        ...refusals,
      },
    },
    async handler(request) {
      const { id } = request.query;
      const sites = await comparisons.run('site', { stored: (await open(request)).stored, id });
      if (sites.length === 0) throw new NotFoundError(`No side of this comparison counts a site "${id}".`);
      return sites;
    },
  });

  app.get(`${BASE}/xlsx`, {
    schema: {
      tags,
      summary: 'Download a comparison as a workbook',
      params: studyParams,
      querystring: sidesQuery,
      response: { 200: binary(MEDIA_TYPES.xlsx), ...refusals },
    },
    handler: (request, reply) =>
      download(reply, MEDIA_TYPES.xlsx, async (filePath) =>
        comparer.writeWorkbook(await open(request), filePath, whenCancelled(reply)),
      ),
  });

  app.get(`${BASE}/tiles/:z/:x/:y.mvt`, {
    schema: {
      tags,
      summary: 'Get a vector tile of the changes from the first side to the second',
      params: studyParams.extend({ z: wholeNumber(MAX_ZOOM), x: wholeNumber(), y: wholeNumber() }),
      querystring: sidesQuery,
      response: { 200: binary(TILE_TYPE), ...refusals },
    },
    async handler(request, reply) {
      const { z: zoom, x, y } = request.params;
      if (Math.max(x, y) >= 2 ** zoom) throw new NotFoundError(`At zoom ${zoom}, x and y are below ${2 ** zoom}.`);
      const tile = await comparer.tile(await open(request), { z: zoom, x, y });
      const isPinned = request.query.sides?.length && request.query.sides.every((side) => parseSide(side).run !== null);
      return reply
        .type(TILE_TYPE)
        .header('cache-control', isPinned ? IMMUTABLE : 'no-cache')
        .send(Buffer.from(tile));
    },
  });
  done();
};

import type { FastifyPluginCallbackZod } from 'fastify-type-provider-zod';
import { z } from 'zod';
import {
  findReceiver,
  findResultSet,
  findResultTable,
  loadContours,
  receiverPages,
  SORT_KEYS,
  type ResultSet,
} from '../../../db/results.ts';
import { resultTableSchema, type ResultTable } from '../../assessment/findings.ts';
import { IMPACTS } from '../../assessment/results.ts';
import { THEMES, VERDICTS } from '../../assessment/themes.ts';
import { traceOf } from '../../assessment/trace.ts';
import { RESULT_FILE_NAMES, RESULT_FILES, tableCsv } from '../../export/result-files.ts';
import { MAX_ZOOM, type TileAddress } from '../../export/tile-grid.ts';
import { found, NotFoundError } from '../../service/errors.ts';
import { tileCutter, traceShapes } from '../../service/map.ts';
import { probeRun } from '../../service/probe.ts';
import { receiverPager } from '../../service/receiver-table.ts';
import type { Service } from '../../service/service.ts';
import { LAND_USE_NAMES } from '../../study/land-uses.ts';
import {
  alternativeParams,
  listOf,
  queryNumber,
  queryText,
  receiverPageSchema,
  refusals,
  shapedTraceSchema,
} from '../schemas.ts';

const tags = ['Results'];
const BASE = '/studies/:studyId/runs/:runId/alternatives/:alternativeId';
export const TILE_TYPE = 'application/vnd.mapbox-vector-tile';
export const IMMUTABLE = 'private, max-age=31536000, immutable';

export const wholeNumber = (most = 1e9): z.ZodPreprocess<z.ZodNumber> => queryNumber(z.int().min(0).max(most));
export const binary = (mediaType: string): { description: string; content: Record<string, { schema: z.ZodType }> } => ({
  description: 'The file',
  content: { [mediaType]: { schema: z.any() } },
});

export const tileParams = { z: wholeNumber(MAX_ZOOM), x: wholeNumber(), y: wholeNumber() };
export function tileAddress({ z: zoom, x, y }: TileAddress): TileAddress {
  if (Math.max(x, y) >= 2 ** zoom) throw new NotFoundError(`At zoom ${zoom}, x and y are below ${2 ** zoom}.`);
  return { z: zoom, x, y };
}

const receiverQuery = z.strictObject({
  impact: listOf(z.enum(IMPACTS)),
  theme: z.enum(THEMES).default('noise').describe('What `verdict`, and sorting by impact, are about.'),
  verdict: listOf(z.enum(VERDICTS)),
  landUse: listOf(z.enum(LAND_USE_NAMES)),
  startle: z.stringbool().optional(),
  counted: z.stringbool().optional(),
  search: queryText.optional().describe('Words that the id or the address must hold.'),
  sort: z.enum(SORT_KEYS).optional().describe('By default, the order of the input.'),
  order: z.enum(['asc', 'desc']).default('asc'),
  limit: wholeNumber(5000).default(100),
  offset: wholeNumber().default(0),
});

const probeQuery = z.strictObject({
  lon: queryNumber(z.number().min(-180).max(180)),
  lat: queryNumber(z.number().min(-90).max(90)),
  landUse: z.enum(LAND_USE_NAMES).default('single-family'),
});

export const resultRoutes: FastifyPluginCallbackZod<{ service: Service }> = (app, { service }, done) => {
  const { db, threads } = service;
  const cutTile = tileCutter(service);
  const pageReceivers = receiverPager(db);
  const resultSet = async ({ studyId, runId, alternativeId }: z.infer<typeof alternativeParams>): Promise<ResultSet> =>
    found(
      await findResultSet(db, studyId, runId, alternativeId),
      'There are no such results. Check that the run is done, and the id of the alternative.',
    );

  app.get(`${BASE}/receivers`, {
    schema: {
      tags,
      summary: 'Page, filter and sort the receivers',
      params: alternativeParams,
      querystring: receiverQuery,
      response: { 200: receiverPageSchema, ...refusals },
    },
    handler: async ({ params, query }) => pageReceivers((await resultSet(params)).id, query),
  });

  app.get(`${BASE}/trace`, {
    schema: {
      tags,
      summary: "Get every term of a receiver's level, with its source",
      params: alternativeParams,
      querystring: z.strictObject({ id: queryText.describe("The receiver's id.") }),
      response: { 200: shapedTraceSchema, ...refusals },
    },
    async handler({ params, query }) {
      const set = await resultSet(params);
      const result = found(await findReceiver(db, set.id, query.id), `This run has no receiver "${query.id}".`);
      return { ...traceOf(result, set), shapes: await traceShapes(db, set, result) };
    },
  });

  app.get(`${BASE}/probe`, {
    schema: {
      tags,
      summary: 'Get the trace for any point, as if a receiver stood there',
      params: alternativeParams,
      querystring: probeQuery,
      response: { 200: shapedTraceSchema, ...refusals },
    },
    async handler({ params, query }) {
      const set = await resultSet(params);
      const { trace, result } = await probeRun(service, params.studyId, set, { ...query });
      return { ...trace, shapes: await traceShapes(db, set, result, false) };
    },
  });

  const tableParams = alternativeParams.extend({ tableId: resultTableSchema.shape.id });
  async function resultTable(params: z.infer<typeof tableParams>): Promise<ResultTable> {
    const table = await findResultTable(db, (await resultSet(params)).id, params.tableId);
    return found(table, `These results have no table "${params.tableId}". The run's summary lists their tables.`);
  }

  app.get(`${BASE}/tables/:tableId`, {
    schema: {
      tags,
      summary: "Get one of the tables that the run's summary lists",
      params: tableParams,
      response: { 200: resultTableSchema, ...refusals },
    },
    handler: ({ params }) => resultTable(params),
  });

  app.get(`${BASE}/tables/:tableId/csv`, {
    schema: {
      tags,
      summary: 'Download such a table as `wayside assess` would write it',
      params: tableParams,
      response: { 200: binary('text/csv'), ...refusals },
    },
    async handler({ params }, reply) {
      const text = tableCsv(await resultTable(params));
      return reply
        .type(RESULT_FILES['receivers.csv'].mediaType)
        .header('content-disposition', `attachment; filename="${params.alternativeId}-${params.tableId}.csv"`)
        .send(Buffer.from(text));
    },
  });

  app.get(`${BASE}/files/:name`, {
    schema: {
      tags,
      summary: 'Download a file that `wayside assess` would write',
      params: alternativeParams.extend({ name: z.enum(RESULT_FILE_NAMES) }),
      response: { 200: binary('application/octet-stream'), ...refusals },
    },
    async handler({ params }, reply) {
      const { name } = params;
      const set = await resultSet(params);
      const rows =
        name === 'contours.geojson'
          ? { receiverPages: [], contours: await loadContours(db, set.id) }
          : { receiverPages: await receiverPages(db, set.id), contours: [] };
      const text = await threads.run('resultFile', { name, ...rows });
      const disposition = `attachment; filename="${set.alternativeId}-${name}"`;
      return reply
        .type(RESULT_FILES[name].mediaType)
        .header('content-disposition', disposition)
        .send(Buffer.from(text));
    },
  });

  app.get(`${BASE}/tiles/:z/:x/:y.mvt`, {
    schema: {
      tags,
      summary: 'Get a vector tile',
      params: alternativeParams.extend(tileParams),
      response: { 200: binary(TILE_TYPE), ...refusals },
    },
    async handler({ params }, reply) {
      const tile = await cutTile(await resultSet(params), tileAddress(params));
      return reply.type(TILE_TYPE).header('cache-control', IMMUTABLE).send(Buffer.from(tile));
    },
  });
  done();
};

import type { FastifyContextConfig, FastifyRequest } from 'fastify';
import type { FastifyPluginCallbackZod } from 'fastify-type-provider-zod';
import { z } from 'zod';
import { pageFeatures, type ServedSet } from '../../../db/gis-features.ts';
import { findStudy } from '../../../db/studies.ts';
import { apiDescription } from '../../ogc/api-description.ts';
import { collection, CONFORMANCE, featureSchema, landingPage, logicalSchema } from '../../ogc/documents.ts';
import { collectionText, featureWriter } from '../../ogc/geojson.ts';
import { GEOJSON_TYPE, JSON_TYPE, link, OPENAPI_TYPE, SCHEMA_TYPE } from '../../ogc/links.ts';
import { featureNumber, formatQuery, itemsQuery } from '../../ogc/query.ts';
import { found, NO_STUDY } from '../../service/errors.ts';
import { collectionName, GisCollections, type GisCollection } from '../../service/gis-collections.ts';
import type { Service } from '../../service/service.ts';
import { visibleStudies } from '../access/studies.ts';
import { originOf } from '../origin.ts';
import { queryText, refusals, studyParams } from '../schemas.ts';
import { binary } from './results.ts';

const tags = ['OGC API - Features'];

/** Three services with the same routes. In the first, a collection's id begins with its study's. */
const SCOPES = [
  { base: '/ogc', params: z.object({}), of: 'the newest run of each of your studies' },
  { base: '/ogc/studies/:studyId', params: studyParams, of: "a study's newest run" },
  {
    base: '/ogc/studies/:studyId/runs/:runNumber',
    params: studyParams.extend({ runNumber: featureNumber }),
    of: 'one run',
  },
];

interface Params {
  studyId: string;
  runNumber?: number;
  alternativeId: string;
  layer: string;
  featureId: number;
}
const paramsOf = (request: FastifyRequest): Params => request.params as Params;

const runRoot = (request: FastifyRequest, { studyId, runNumber }: ServedSet): string =>
  `${originOf(request)}/ogc/studies/${studyId}/runs/${runNumber}`;

export const ogcRoutes: FastifyPluginCallbackZod<{ service: Service }> = (app, { service: { db } }, done) => {
  const collections = new GisCollections(db);

  function find(request: FastifyRequest): Promise<GisCollection> {
    const { studyId, runNumber, alternativeId, layer } = paramsOf(request);
    return collections.find(studyId, runNumber, `${alternativeId}.${layer}`);
  }

  for (const { base, params, of } of SCOPES) {
    const isAll = base === '/ogc';
    const one = `/collections/${isAll ? ':studyId.' : ''}:alternativeId.:layer`;
    const oneParams = studyParams.extend({ ...params.shape, alternativeId: queryText, layer: queryText });
    const idOf = (each: GisCollection): string => `${isAll ? `${each.set.studyId}.` : ''}${collectionName(each)}`;
    const urlOf = (request: FastifyRequest, each: GisCollection): string =>
      `${rootOf(request)}/collections/${idOf(each)}`;

    function rootOf(request: FastifyRequest): string {
      const { studyId, runNumber } = paramsOf(request);
      return originOf(request) + base.replace(':studyId', studyId).replace(':runNumber', String(runNumber));
    }

    function get(
      path: string,
      summary: string,
      mediaType: string,
      answer: (request: FastifyRequest) => object | Promise<object | string>,
      schemas: { params?: z.ZodType; querystring?: z.ZodType } = {},
    ): void {
      const isOfOne = path.startsWith(one);
      const schema = {
        tags,
        summary: `${summary}, for ${of}`,
        params: isOfOne ? oneParams : params,
        querystring: formatQuery,
        ...schemas,
        response: { 200: binary(mediaType), ...refusals },
      };
      const config: FastifyContextConfig = isAll && !isOfOne ? { access: 'signed-in' } : {};
      // People type the service's address with and without its last slash.
      for (const url of path ? [base + path] : [base, `${base}/`])
        app.get(url, { config, schema: { ...schema, hide: url.endsWith('/') } }, async (request, reply) => {
          const body = await answer(request);
          return reply.type(mediaType).send(Buffer.from(typeof body === 'string' ? body : JSON.stringify(body)));
        });
    }

    async function describe(request: FastifyRequest, each: GisCollection): Promise<object> {
      const { studyId, runId, runNumber, alternativeId } = each.set;
      const { study, alternative } = await collections.names(each.set);
      return collection(rootOf(request), {
        id: idOf(each),
        title: `${isAll ? `${study}: ` : ''}${alternative}: ${each.layer.title}`,
        description: `${each.layer.title} of "${alternative}", in run ${runNumber} of "${study}".`,
        extent: (await collections.measure(each)).extent,
        tileJsonUrl: `${originOf(request)}/api/studies/${studyId}/runs/${runId}/alternatives/${alternativeId}/tiles.json`,
      });
    }

    get('', 'The landing page', JSON_TYPE, async (request) => {
      const title = isAll ? 'Wayside' : found(await findStudy(db, paramsOf(request).studyId), NO_STUDY).document.name;
      return landingPage(rootOf(request), title);
    });
    get('/api', 'The description in OpenAPI 3.0', OPENAPI_TYPE, (request) => apiDescription(rootOf(request)));
    get('/conformance', 'The conformance classes', JSON_TYPE, () => CONFORMANCE);

    get('/collections', 'The collections', JSON_TYPE, async (request) => {
      const { studyId, runNumber } = paramsOf(request);
      const studies = isAll
        ? (await visibleStudies(db, request)).map(({ row }) => row)
        : [found(await findStudy(db, studyId), NO_STUDY)];
      const described: object[] = [];
      for (const { id } of studies)
        for (const each of await collections.list(id, runNumber)) described.push(await describe(request, each));
      return { links: [link('self', `${rootOf(request)}/collections`)], collections: described };
    });

    get(one, 'A collection', JSON_TYPE, async (request) => describe(request, await find(request)));
    get(`${one}/schema`, "A collection's columns", SCHEMA_TYPE, async (request) => {
      const each = await find(request);
      return logicalSchema(`${urlOf(request, each)}/schema`, each.layer);
    });
    get(`${one}/feature-schema`, 'The schema of a feature', SCHEMA_TYPE, async (request) =>
      featureSchema((await find(request)).layer),
    );

    async function items(request: FastifyRequest): Promise<string> {
      const each = await find(request);
      const { bbox, limit, ...query } = request.query as z.infer<typeof itemsQuery>;
      const features = await pageFeatures(db, each.set, each.layer, { ...query, bbox, limit: limit + 1 });
      const links = [
        link('self', originOf(request) + request.url, GEOJSON_TYPE),
        link('collection', urlOf(request, each)),
      ];
      if (features.length > limit) {
        // It names the run, so that one that finishes meanwhile is never mixed in.
        const next = `${runRoot(request, each.set)}/collections/${collectionName(each)}/items`;
        const rest = `limit=${limit}&after=${features[limit - 1].id}${bbox ? `&bbox=${bbox.join()}` : ''}`;
        links.push(link('next', `${next}?${rest}`, GEOJSON_TYPE));
      }
      const write = featureWriter(each.layer.columns);
      const texts = features.slice(0, limit).map((feature) => write(feature));
      return collectionText(texts, (await collections.measure(each, bbox)).count, links);
    }
    get(`${one}/items`, 'A page of features', GEOJSON_TYPE, items, { querystring: itemsQuery });

    async function item(request: FastifyRequest): Promise<string> {
      const each = await find(request);
      const { featureId: id } = paramsOf(request);
      const features = await pageFeatures(db, each.set, each.layer, { id, limit: 1 });
      const url = urlOf(request, each);
      const links = [link('self', `${url}/items/${id}`, GEOJSON_TYPE), link('collection', url)];
      return featureWriter(each.layer.columns)(found(features.at(0), `This collection has no feature ${id}.`), links);
    }
    get(`${one}/items/:featureId`, 'A feature', GEOJSON_TYPE, item, {
      params: oneParams.extend({ featureId: featureNumber }),
    });
  }
  done();
};

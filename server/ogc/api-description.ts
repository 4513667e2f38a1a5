// The standard asks for OpenAPI 3.0, and clients look in it for the size of a page. /api/openapi.json is 3.1.
import { VERSION } from '../package.ts';
import { GEOJSON_TYPE, JSON_TYPE, OPENAPI_TYPE, SCHEMA_TYPE } from './links.ts';

export const DEFAULT_LIMIT = 1000;
export const MOST_FEATURES = 2000;

const inPath = (name: string): object => ({ name, in: 'path', required: true, schema: { type: 'string' } });
const inQuery = (name: string, description: string, schema: object): object => ({
  name,
  in: 'query',
  required: false,
  style: 'form',
  explode: false,
  description,
  schema,
});

const PARAMETERS = {
  collectionId: inPath('collectionId'),
  featureId: inPath('featureId'),
  f: inQuery('f', 'There is only JSON.', { type: 'string', enum: ['json', 'geojson'] }),
  limit: inQuery('limit', 'A greater one gets the maximum.', {
    type: 'integer',
    minimum: 1,
    maximum: MOST_FEATURES,
    default: DEFAULT_LIMIT,
  }),
  offset: inQuery('offset', 'Features to skip.', { type: 'integer', minimum: 0, default: 0 }),
  after: inQuery('after', 'Only features with a greater id.', { type: 'integer', minimum: 0, default: 0 }),
  bbox: inQuery('bbox', 'West, south, east and north, in degrees.', {
    type: 'array',
    minItems: 4,
    maxItems: 6,
    items: { type: 'number' },
  }),
  datetime: inQuery('datetime', 'No feature has a time, so all match.', { type: 'string' }),
};

const get = (operationId: string, summary: string, type: string, ...names: (keyof typeof PARAMETERS)[]): object => ({
  get: {
    operationId,
    summary,
    parameters: [...names, 'f'].map((name) => ({ $ref: `#/components/parameters/${name}` })),
    responses: {
      200: { description: summary, content: { [type]: { schema: { type: 'object' } } } },
      default: { description: 'A refusal, with its cause', content: { [JSON_TYPE]: { schema: { type: 'object' } } } },
    },
  },
});

const ONE = '/collections/{collectionId}';
const FILTERS = ['limit', 'offset', 'after', 'bbox', 'datetime'] as const;

export const apiDescription = (root: string): object => ({
  openapi: '3.0.3',
  info: { title: 'Wayside: OGC API - Features', version: VERSION },
  servers: [{ url: root }],
  paths: {
    '/': get('getLandingPage', 'The landing page', JSON_TYPE),
    '/api': get('getApi', 'This description', OPENAPI_TYPE),
    '/conformance': get('getConformance', 'The conformance classes', JSON_TYPE),
    '/collections': get('getCollections', 'The collections', JSON_TYPE),
    [ONE]: get('describeCollection', 'One collection', JSON_TYPE, 'collectionId'),
    [`${ONE}/schema`]: get('getSchema', 'Its columns', SCHEMA_TYPE, 'collectionId'),
    [`${ONE}/feature-schema`]: get('getFeatureSchema', 'The schema of its GeoJSON', SCHEMA_TYPE, 'collectionId'),
    [`${ONE}/items`]: get('getFeatures', 'A page of features', GEOJSON_TYPE, 'collectionId', ...FILTERS),
    [`${ONE}/items/{featureId}`]: get('getFeature', 'One feature', GEOJSON_TYPE, 'collectionId', 'featureId'),
  },
  components: { parameters: PARAMETERS },
});

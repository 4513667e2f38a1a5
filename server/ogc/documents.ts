// What a GIS reads before it asks for features, by OGC API - Features, Part 1.
import type { Box } from '../../db/gis-features.ts';
import type { Column } from '../export/table.ts';
import type { GisLayer } from './layers.ts';
import { GEOJSON_TYPE, link, OPENAPI_TYPE, SCHEMA_TYPE } from './links.ts';

const CRS84 = 'http://www.opengis.net/def/crs/OGC/1.3/CRS84';
const DIALECT = 'https://json-schema.org/draft/2020-12/schema';
const JSON_TYPES: Record<Column['type'], string> = {
  text: 'string',
  integer: 'integer',
  real: 'number',
  boolean: 'boolean',
};

export const CONFORMANCE = {
  conformsTo: ['core', 'oas30', 'geojson'].map(
    (each) => `http://www.opengis.net/spec/ogcapi-features-1/1.0/conf/${each}`,
  ),
};

export const landingPage = (root: string, title: string): object => ({
  title,
  description: 'Rail noise and vibration results and contours, from Wayside.',
  links: [
    link('self', root),
    link('service-desc', `${root}/api`, OPENAPI_TYPE),
    link('conformance', `${root}/conformance`),
    link('data', `${root}/collections`),
  ],
});

export interface CollectionFacts {
  id: string;
  title: string;
  description: string;
  extent: Box | null;
  tileJsonUrl: string;
}

export function collection(root: string, { id, title, description, extent, tileJsonUrl }: CollectionFacts): object {
  const self = `${root}/collections/${id}`;
  return {
    id,
    title,
    description,
    itemType: 'feature',
    crs: [CRS84],
    extent: extent ? { spatial: { bbox: [extent], crs: CRS84 } } : undefined,
    links: [
      link('self', self),
      link('items', `${self}/items`, GEOJSON_TYPE),
      link('describedby', `${self}/feature-schema`, SCHEMA_TYPE),
      // The only spelling that older GDAL knows.
      link('describedBy', `${self}/feature-schema`, SCHEMA_TYPE),
      link('http://www.opengis.net/def/rel/ogc/1.0/schema', `${self}/schema`, SCHEMA_TYPE),
      link('related', tileJsonUrl, undefined, "The alternative's vector tiles, as TileJSON"),
    ],
  };
}

const propertiesOf = (columns: readonly Column[], more = {}): object =>
  Object.fromEntries(
    columns.map(({ name, type, description }) => [name, { type: JSON_TYPES[type], description, ...more }]),
  );

/** The columns and the type of shape, whatever the encoding. */
export const logicalSchema = (url: string, { title, columns, shapeType }: GisLayer): object => ({
  $schema: DIALECT,
  $id: url,
  title,
  type: 'object',
  properties: {
    ...propertiesOf(columns),
    geometry: { 'x-ogc-role': 'primary-geometry', format: `geometry-${shapeType.toLowerCase()}` },
  },
});

/** Of a GeoJSON feature. GDAL reads a list of types as text, so blanks are allowed in OpenAPI 3.0's way. */
export const featureSchema = ({ title, columns, shapeType }: GisLayer): object => ({
  title,
  type: 'object',
  required: ['type', 'id', 'geometry', 'properties'],
  properties: {
    type: { type: 'string', enum: ['Feature'] },
    id: { type: 'integer' },
    geometry: { type: 'object', nullable: true, properties: { type: { type: 'string', enum: [shapeType] } } },
    properties: { type: 'object', properties: propertiesOf(columns, { nullable: true }) },
  },
});

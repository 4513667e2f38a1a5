export interface Link {
  rel: string;
  href: string;
  type: string;
  title?: string;
}

export const JSON_TYPE = 'application/json';
export const GEOJSON_TYPE = 'application/geo+json';
export const SCHEMA_TYPE = 'application/schema+json';
export const OPENAPI_TYPE = 'application/vnd.oai.openapi+json;version=3.0';

export const link = (rel: string, href: string, type = JSON_TYPE, title?: string): Link => ({ rel, href, type, title });

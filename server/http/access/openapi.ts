import type { SwaggerTransform, SwaggerTransformObject } from '@fastify/swagger';
import { jsonSchemaTransform, jsonSchemaTransformObject } from 'fastify-type-provider-zod';
import { COOKIE } from './identify.ts';
import { accessOf } from './rules.ts';

export const SECURITY_SCHEMES = {
  token: { type: 'http', scheme: 'bearer' },
  tokenAsPassword: { type: 'http', scheme: 'basic' },
  signIn: { type: 'apiKey', in: 'cookie', name: COOKIE },
} as const;

/** Describes a route, with who may call it when accounts are on. */
export const describeRoute: SwaggerTransform = (given) => {
  const { schema, url } = jsonSchemaTransform(given);
  const { method, config } = given.route;
  const access = accessOf({ method: [method].flat()[0], url, config });
  const security = access === 'anyone' ? [] : Object.keys(SECURITY_SCHEMES).map((scheme) => ({ [scheme]: [] }));
  const marks = { security, 'x-access': access };
  return { url, schema: { ...schema, ...marks } };
};

/** Adds the named schemas, sorted by name: Zod lists them in the order that their modules happened to load. */
export const describeComponents: SwaggerTransformObject = (given) => {
  const document = jsonSchemaTransformObject(given) as { components: { schemas: object } };
  const sorted = Object.entries(document.components.schemas).sort(([a], [b]) => (a < b ? -1 : 1));
  return { ...document, components: { ...document.components, schemas: Object.fromEntries(sorted) } };
};

// What programs may rely on, as lines that a later release must still have.
import { program } from '../../server/cli/main.ts';
import { RECEIVER_COLUMNS } from '../../server/export/columns.ts';
import * as library from '../../server/index.ts';

/** Each key, type and choice under a JSON Schema, by its path. */
function* schemaLines(schema, at, root, seen = []) {
  if (schema.$ref) {
    const target = schema.$ref
      .split('/')
      .slice(1)
      .reduce((node, key) => node[key], root);
    if (!seen.includes(target)) yield* schemaLines(target, at, root, [...seen, target]);
    return;
  }
  for (const type of [schema.type ?? []].flat()) yield `${at}: ${type}`;
  for (const choice of schema.enum ?? ('const' in schema ? [schema.const] : [])) yield `${at} = ${choice}`;
  const inner = [
    ...Object.entries(schema.properties ?? {}).map(([key, each]) => [each, `${at}.${key}`]),
    ...[schema.items, schema.additionalProperties, ...(schema.prefixItems ?? [])].map((each) => [each, `${at}[]`]),
    ...[schema.anyOf, schema.oneOf, schema.allOf].flat().map((each) => [each, at]),
  ];
  for (const [each, path] of inner) if (each && typeof each === 'object') yield* schemaLines(each, path, root, seen);
}

/** A named schema is listed once, and elsewhere stands as its name. */
export function apiLines(openApi) {
  const root = JSON.parse(JSON.stringify(openApi), (_key, value) =>
    value?.$ref?.startsWith('#/components/') ? { type: value.$ref.split('/').at(-1) } : value,
  );
  const lines = Object.entries(root.components.schemas).flatMap(([name, schema]) => [
    ...schemaLines(schema, name, root),
  ]);
  for (const [route, methods] of Object.entries(root.paths)) {
    for (const [method, { parameters = [], requestBody, responses }] of Object.entries(methods)) {
      const at = `${method} ${route}`;
      lines.push(
        at,
        ...parameters.flatMap(({ name, schema }) => [`${at} ?${name}`, ...schemaLines(schema, `${at} ?${name}`, root)]),
      );
      for (const [part, body] of Object.entries({ body: requestBody, ...responses }))
        for (const [type, { schema }] of Object.entries(body?.content ?? {}))
          lines.push(...schemaLines(schema ?? {}, `${at} ${part} ${type} `, root));
    }
  }
  return lines;
}

/** What a caller must give. A later release may not add to it for a route or a schema that was there. */
export function demandLines({ paths, components }) {
  const required = (schema, at) => [
    ...(schema?.required ?? []).map((key) => `${at} needs ${key}`),
    ...Object.entries({ ...schema?.properties, '[]': schema?.items }).flatMap(([key, each]) =>
      each ? required(each, `${at}.${key}`) : [],
    ),
  ];
  const ofRoutes = Object.entries(paths).flatMap(([route, methods]) =>
    Object.entries(methods).flatMap(([method, { parameters = [], requestBody }]) => [
      ...parameters.flatMap(({ name, required: isNeeded }) => (isNeeded ? `${method} ${route} needs ${name}` : [])),
      ...required(requestBody?.content['application/json']?.schema, `${method} ${route} body application/json `),
    ]),
  );
  return [...ofRoutes, ...required(components.schemas.StudyInput, 'StudyInput')];
}

function commandLines(command, at) {
  return [
    at,
    ...command.registeredArguments.map((argument, i) => `${at} argument ${i + 1}: ${argument.name()}`),
    ...command.options.flatMap(({ long, argChoices = [] }) => [
      `${at} ${long}`,
      ...argChoices.map((each) => `${at} ${long} ${each}`),
    ]),
    ...command.commands.flatMap((each) => commandLines(each, `${at} ${each.name()}`)),
  ];
}

export const otherLines = () => [
  ...commandLines(program(), 'wayside'),
  ...Object.keys(library).map((name) => `export ${name}`),
  ...Object.entries(RECEIVER_COLUMNS).map(
    ([name, [, , short = name]], i) => `receivers column ${i + 1}: ${name}, ${short}`,
  ),
];

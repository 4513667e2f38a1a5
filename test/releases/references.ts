import path from 'node:path';
import { z } from 'zod';
import { buildApp } from '../../server/http/app.ts';
import { openLog } from '../../server/log.ts';
import { studySchema } from '../../server/study/schema.ts';

const DOCS = path.join(import.meta.dirname, '..', '..', 'docs');
const json = (value) => `${JSON.stringify(value, null, 1)}\n`;

/** Each file's path, with the text that it should hold. Describing the routes asks nothing of a database. */
export async function references() {
  const app = await buildApp({ log: openLog('error'), threads: {} });
  await app.ready();
  const openApi = app.swagger();
  await app.close();
  return [
    [path.join(DOCS, 'openapi.json'), json(openApi)],
    [path.join(DOCS, 'study.schema.json'), json(z.toJSONSchema(studySchema, { io: 'input', target: 'draft-7' }))],
  ];
}

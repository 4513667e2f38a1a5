import { setTimeout as sleep } from 'node:timers/promises';
import type { FastifyPluginCallbackZod } from 'fastify-type-provider-zod';
import { sql } from 'kysely';
import { z } from 'zod';
import { VERSION } from '../../package.ts';
import type { Service } from '../../service/service.ts';

const PATIENCE_MS = 5000;
const config = { access: 'anyone' } as const;
const tags = ['Operations'];

const healthSchema = z.object({
  status: z.literal('ok'),
  version: z.string(),
  database: z.enum(['postgresql', 'embedded']),
});
const readinessSchema = z.object({ status: z.enum(['ready', 'no-database']) });

export const healthRoutes: FastifyPluginCallbackZod<{ service: Service }> = (app, { service }, done) => {
  app.get('/health', {
    config,
    schema: {
      tags,
      summary: 'Check that the process is alive, whatever its database',
      response: { 200: healthSchema },
    },
    handler: () => ({ status: 'ok' as const, version: VERSION, database: service.databaseKind }),
  });

  app.get('/ready', {
    config,
    schema: {
      tags,
      summary: 'Check that the service and its database can take requests',
      response: { 200: readinessSchema, 503: readinessSchema },
    },
    async handler(_request, reply) {
      const answered = sql`select 1`.execute(service.db).then(Boolean, () => false);
      const isReady = await Promise.race([answered, sleep(PATIENCE_MS, false, { ref: false })]);
      return reply.status(isReady ? 200 : 503).send({ status: isReady ? 'ready' : 'no-database' });
    },
  });
  done();
};

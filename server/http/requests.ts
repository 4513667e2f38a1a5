import { setTimeout as sleep } from 'node:timers/promises';
import type { FastifyInstance } from 'fastify';
import { userName } from './access/request.ts';

/** Within the 10 s after which Docker kills a container. */
const DRAIN_MS = 7000;

/** Logs each request, and lets those under way finish when the app closes. */
export function watchRequests(app: FastifyInstance): void {
  let underWay = 0;
  app.addHook('onRequest', (_request, reply, done) => {
    underWay++;
    reply.raw.once('close', () => underWay--);
    done();
  });
  // The route's pattern and not its address, which may say whose home a resident looked up.
  app.addHook('onResponse', (request, { statusCode: status, elapsedTime }, done) => {
    const { method, routeOptions } = request;
    const facts = { method, route: routeOptions.url, status, durationMs: Math.round(elapsedTime) };
    request.log.info({ ...facts, user: userName(request) ?? undefined }, 'Request');
    done();
  });
  // Fastify answers any new request with 503 meanwhile.
  app.addHook('preClose', async () => {
    for (const deadline = Date.now() + DRAIN_MS; underWay > 0 && Date.now() < deadline;) await sleep(20);
  });
}

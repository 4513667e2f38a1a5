import type { FastifyReply } from 'fastify';

/** Aborts when the client goes away before it has its answer. */
export function whenCancelled({ raw }: FastifyReply): AbortSignal {
  const controller = new AbortController();
  if (raw.destroyed) controller.abort();
  raw.once('close', () => raw.writableFinished || controller.abort());
  return controller.signal;
}

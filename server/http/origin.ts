import type { FastifyRequest } from 'fastify';

/** As the client reached it, which behind a trusted proxy is the proxy's. */
export const originOf = ({ protocol, host }: FastifyRequest): string => `${protocol}://${host}`;

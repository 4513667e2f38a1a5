import type { FastifyRequest } from 'fastify';

export const isLoopback = (hostname: string): boolean => /^(localhost|127(\.\d{1,3}){3}|\[?::1\]?)$/i.test(hostname);

/**
 * There is no login, so a web page from elsewhere must not reach the service through the analyst's browser: neither
 * directly (a foreign Origin) nor by pointing its own name at this machine (a foreign Host).
 */
export function isForeign({ headers: { host = '', origin }, hostname }: FastifyRequest): boolean {
  return !isLoopback(hostname) || (origin !== undefined && origin.replace(/^https?:\/\//, '') !== host);
}

// Without accounts, a web page from elsewhere must not reach the service through the analyst's browser: neither
// directly (a foreign Origin) nor by pointing its own name at this machine (a foreign Host).
import type { FastifyRequest } from 'fastify';

export const isLoopback = (hostname: string): boolean => /^(localhost|127(\.\d{1,3}){3}|\[?::1\]?)$/i.test(hostname);

/** With accounts too, since the browser would send the cookie along. `host` heeds a trusted proxy. */
export const hasForeignOrigin = ({ headers: { origin }, host }: FastifyRequest): boolean =>
  origin !== undefined && origin.replace(/^https?:\/\//, '') !== host;

/** Whoever can be reached from another machine, directly or through a proxy, needs accounts. */
export const needsAccounts = ({
  host,
  auth,
  trustProxy,
}: {
  host: string;
  auth?: boolean;
  trustProxy?: string;
}): boolean => Boolean(auth) || trustProxy !== undefined || !isLoopback(host);

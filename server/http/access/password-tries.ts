import { normalizeIP } from '@fastify/rate-limit';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { count } from '../../words.ts';
import { refusal } from './request.ts';

const WINDOW_MS = 10 * 60_000;
const MOST_FOR_A_NAME = 10;
/** An office shares one address. */
const MOST_FOR_AN_ADDRESS = 50;

type Attempt = (request: FastifyRequest, reply: FastifyReply, isRight: () => Promise<boolean>) => Promise<boolean>;

/** Limits wrong passwords. A name is held up only at the address that got it wrong, so nobody can lock out another. */
export function passwordTries(app: FastifyInstance): Attempt {
  const nameIn = ({ caller, body }: FastifyRequest): string => caller?.name ?? (body as { name: string }).name;
  const limits = [
    app.createRateLimit({
      max: MOST_FOR_A_NAME,
      timeWindow: WINDOW_MS,
      keyGenerator: (request) => `${normalizeIP(request.ip)} ${nameIn(request)}`,
    }),
    app.createRateLimit({ max: MOST_FOR_AN_ADDRESS, timeWindow: WINDOW_MS }),
  ];
  return async (request, reply, isRight) => {
    // A try is taken first and given back if right, so that a burst cannot slip through.
    for (const limit of limits) {
      const state = await limit(request);
      if (state.isAllowed || !state.isExceeded) continue;
      reply.header('retry-after', state.ttlInSeconds);
      const wait = count(Math.ceil(state.ttlInSeconds / 60), 'minute');
      throw refusal(429, `There have been too many wrong passwords. Try again in ${wait}.`);
    }
    if (!(await isRight())) return false;
    for (const limit of limits) await limit(request, { refund: true });
    return true;
  };
}

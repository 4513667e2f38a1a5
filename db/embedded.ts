import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { builtPath } from '../server/package.ts';
import { claimDataFolder } from './data-folder.ts';
import type { Reply, Request } from './embedded-thread.ts';

const CHECKPOINT_MS = 60_000;

type Rows = Extract<Reply, { rows: unknown }>;

interface Client {
  query: (sql: string, values?: unknown[]) => Promise<Rows>;
  release: () => void;
}

/** The part of pg's Pool that Kysely and the job queue use. */
export interface Pool {
  connect: () => Promise<Client>;
  end: () => Promise<void>;
  broken?: Promise<Error>;
}

/** PGlite with PostGIS, as a pool of one connection that callers take in turn. */
export async function openEmbedded(folder: string, onCreate?: () => void): Promise<Pool> {
  const data = await claimDataFolder(folder);
  if (data.isNew) onCreate?.();
  const thread = new Worker(builtPath('server/embedded-thread.js'), { workerData: data.databasePath, execArgv: [] });
  let failure: Error | undefined;
  let onBroken: (error: Error) => void = () => {};
  const broken = new Promise<Error>((resolve) => (onBroken = resolve));
  thread.on('error', (error: Error) => onBroken((failure = error)));
  try {
    const [opened] = (await once(thread, 'message')) as ['open' | { error: string }];
    if (opened !== 'open') throw new Error(opened.error);
    await data.markReady();
  } catch (error) {
    await thread.terminate();
    await data.release();
    throw error;
  }

  const send = async (request: Request): Promise<Rows> => {
    if (failure) throw failure;
    thread.postMessage(request);
    const [reply] = (await once(thread, 'message')) as [Reply];
    if ('rows' in reply) return reply;
    if (reply.isFatal) onBroken((failure = new Error(reply.error)));
    throw Object.assign(new Error(reply.error), { code: reply.code });
  };

  let lastTurn = Promise.resolve();
  const connect = async (): Promise<Client> => {
    const earlier = lastTurn;
    let release = (): void => {};
    lastTurn = new Promise((resolve) => (release = resolve));
    await earlier;
    return { query: (sql, values) => send({ sql, values }), release };
  };

  // PGlite has no checkpointer. Its log would grow until it closed, and all be replayed after a crash.
  const checkpoint = async (): Promise<void> => {
    const { query, release } = await connect();
    await query('checkpoint').finally(release);
  };
  // A failure here fails the next query too, which reports it.
  const checkpoints = setInterval(() => void checkpoint().catch(() => {}), CHECKPOINT_MS);

  const end = async (): Promise<void> => {
    clearInterval(checkpoints);
    const { release } = await connect();
    if (!failure) await send('close');
    failure = new Error('The database is closed.');
    release();
    await thread.terminate();
    await data.release();
  };
  return { connect, end, broken };
}

// Sends a publication's files as a static host would, for the live page and the preview alike.
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import type { FastifyReply } from 'fastify';
import { LRUCache } from 'lru-cache';
import { z } from 'zod';
import { readPublicFile } from '../../db/publications.ts';
import type { Db } from '../../db/tables.ts';
import type { Messages } from '../publish/public-data.ts';
import { found } from '../service/errors.ts';

const CACHE_BYTES = 200e6;
const NO_FILE = 'The publication has no such file. It may have been updated: reload the page.';

export const fileName = z
  .string()
  .regex(/^[\w.-]{1,80}$/, 'is not the name of a file')
  .describe('site.json names the rest.');

/** By publication and name. What a publication's id stands for never changes. */
const cache = new LRUCache<string, Buffer, { db: Db; id: string; name: string; isGzipped: boolean }>({
  maxSize: CACHE_BYTES,
  sizeCalculation: ({ length }) => length + 1,
  // A file that is too large to keep must still reach those who wait for it.
  ignoreFetchAbort: true,
  async fetchMethod(_key, _stale, { context: { db, id, name, isGzipped } }) {
    const bytes = await readPublicFile(db, id, name);
    return bytes && (isGzipped ? promisify(gzip)(bytes) : Buffer.from(bytes));
  },
});

const bytesOf = async (db: Db, id: string, name: string, isGzipped = false): Promise<Buffer> =>
  found(await cache.fetch(`${id}/${name}/${isGzipped}`, { context: { db, id, name, isGzipped } }), NO_FILE);

export const publishedTitle = async (db: Db, { id, edition }: { id: string; edition: string }): Promise<string> =>
  (JSON.parse((await bytesOf(db, id, `${edition}-en.json`)).toString()) as Messages).texts.title;

export async function sendPublicFile(reply: FastifyReply, db: Db, id: string, name: string): Promise<FastifyReply> {
  const { range = '', 'if-none-match': known, 'accept-encoding': encodings = '' } = reply.request.headers;
  const isJson = name.endsWith('.json');
  // Once for everyone, and not for each resident. A header with weights is left to the compression plugin.
  const isGzipped = isJson && /(^|,)\s*gzip\s*(,|$)/.test(encodings);
  const bytes = await bytesOf(db, id, name, isGzipped);
  const etag = `"${id}"`;
  // A browser asks again each time, so that a withdrawal takes effect at once.
  reply.headers({ etag, 'cache-control': 'private, no-cache' });
  if (known?.includes(etag)) return reply.status(304).send();
  if (isGzipped) reply.headers({ 'content-encoding': 'gzip', vary: 'accept-encoding' });
  if (isJson) return reply.type('application/json').send(bytes);

  reply.type('application/vnd.pmtiles').header('accept-ranges', 'bytes');
  // Any other form of range may be answered with the whole file (RFC 9110, section 14.2).
  const [, from, to] = /^bytes=(\d+)-(\d*)$/.exec(range) ?? [];
  if (from === undefined) return reply.send(bytes);
  const [first, last] = [Number(from), Math.min(to ? Number(to) : Infinity, bytes.length - 1)];
  if (first > last) return reply.status(416).header('content-range', `bytes */${bytes.length}`).send();
  return reply
    .status(206)
    .header('content-range', `bytes ${first}-${last}/${bytes.length}`)
    .send(bytes.subarray(first, last + 1));
}

// The embedded database blocks its thread for the whole of each query, so it has one to itself.
import { parentPort, workerData } from 'node:worker_threads';
import { PGlite, types } from '@electric-sql/pglite';
import { postgis } from '@electric-sql/pglite-postgis';

export type Request = { sql: string; values?: unknown[] } | 'close';
export type Reply =
  { rows: unknown[]; command: string; rowCount: number } | { error: string; code?: string; isFatal: boolean };

const database = await PGlite.create(workerData as string, {
  extensions: { postgis },
  // After a panic, such as at a failed write of its log, PGlite never returns from the query.
  onStderr(line: string) {
    const cause = /PANIC: +(.*)/.exec(line)?.[1];
    const what =
      cause && /could not (write|fsync|fdatasync)/.test(cause) ? 'could not write to its disk' : 'has failed';
    const error = `The embedded database ${what} (${cause}). What was saved before is safe. Restart Wayside.`;
    if (cause) parentPort?.postMessage({ error, isFatal: true } satisfies Reply);
    return true;
  },
  // PGlite's own conversions make a string for each byte, which takes minutes for a large upload.
  serializers: {
    [types.BYTEA]: ({ buffer, byteOffset, length }: Uint8Array) =>
      `\\x${Buffer.from(buffer, byteOffset, length).toString('hex')}`,
  },
  parsers: { [types.BYTEA]: (text: string) => Buffer.from(text.slice(2), 'hex') },
});

async function answer(request: Request): Promise<Reply> {
  if (request === 'close') {
    await database.close();
    return { rows: [], command: '', rowCount: 0 };
  }
  const { sql, values } = request;
  try {
    // Only text without parameters may hold several statements.
    const result = values?.length ? await database.query(sql, values) : (await database.exec(sql)).at(-1);
    // PGlite swallows an exception in GEOS or PROJ, gives a result without columns, and is unsound afterwards.
    if (/^\s*select\b/i.test(sql) && !result?.fields.length) {
      return { error: 'The embedded database failed in a geometry function. Restart Wayside.', isFatal: true };
    }
    return { rows: result?.rows ?? [], command: result?.command ?? '', rowCount: result?.affectedRows ?? 0 };
  } catch (error) {
    if (/^\s*begin;/i.test(sql)) await database.exec('rollback');
    return { error: (error as Error).message, code: (error as { code?: string }).code, isFatal: false };
  }
}

parentPort?.on('message', (request: Request) => void answer(request).then((reply) => parentPort?.postMessage(reply)));
parentPort?.postMessage('open');

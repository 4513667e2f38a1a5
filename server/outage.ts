// Faults of the machine, as opposed to faults of the input or of Wayside.

export interface Outage {
  kind: 'disk' | 'database';
  message: string;
}

/** Node's codes, then PostgreSQL's disk_full and io_error. */
const DISK_CODES = ['ENOSPC', 'EDQUOT', 'EFBIG', 'EROFS', 'EIO', '53100', '58030'];
const DISK_WORDS = /could not (write|extend|fsync)|could not write to its disk/;
/** Node's codes, then PostgreSQL's lost connections, shutdowns and too many connections. */
const DATABASE_CODES = /^(ECONNREFUSED|ECONNRESET|EHOSTUNREACH|ETIMEDOUT|08...|57P0[123]|53300)$/;
/** The driver gives these no code. */
const DATABASE_WORDS = /Connection terminated|not queryable|timeout exceeded when trying to connect/;

export function outageOf(error: unknown): Outage | undefined {
  const { code = '', message = '' } = (error ?? {}) as { code?: string; message?: string };
  if (DISK_CODES.includes(code) || DISK_WORDS.test(message))
    return { kind: 'disk', message: 'A write to disk failed, so this was not stored. Free some space, and try again.' };
  if (DATABASE_CODES.test(code) || DATABASE_WORDS.test(message))
    return { kind: 'database', message: 'The database is not answering. Try again in a moment.' };
  return undefined;
}

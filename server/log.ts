import { destination, pino, stdTimeFunctions, type Logger } from 'pino';
import type { Settings } from './settings.ts';

export type Log = Logger;

/** A line of JSON to an event, on stderr. */
export function openLog(level: Settings['logLevel']): Log {
  // A log on a full disk must not stop the service.
  const stream = destination({ dest: 2, sync: true }).on('error', () => {});
  return pino(
    { level, timestamp: stdTimeFunctions.isoTime, formatters: { level: (label) => ({ level: label }) } },
    stream,
  );
}

import type { Service } from '../service/service.ts';

/** Waits for a signal, or throws when the database has failed for good. A second signal ends the process at once. */
export function untilStopped({ broken, log }: Service): Promise<void> {
  return new Promise((resolve, reject) => {
    const stop = (signal: NodeJS.Signals): void => {
      process.off('SIGINT', stop).off('SIGTERM', stop);
      log.info({ signal }, 'Stopping');
      resolve();
    };
    process.on('SIGINT', stop).on('SIGTERM', stop);
    void broken.then(reject);
  });
}

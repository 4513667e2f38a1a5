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
    // The folder's lock would end the process at this signal. The write that raised it fails, and says why.
    if (process.platform !== 'win32') process.on('SIGXFSZ', () => {});
    void broken.then(reject);
  });
}

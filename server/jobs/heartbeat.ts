import { ClaimLost } from '../../db/claims.ts';

const BEAT_MS = 300;

/** Calls `beat` while `work` lasts. A beat that throws `ClaimLost` aborts the work. */
export async function withHeartbeat<T>(
  beat: () => Promise<void>,
  work: (stop: AbortController) => Promise<T>,
): Promise<T> {
  const stop = new AbortController();
  let beating: Promise<void> | undefined;
  const timer = setInterval(() => {
    // Any other lost beat does no harm: a broken connection fails the work's own next query.
    beating ??= beat()
      .catch((error: unknown) => void (error instanceof ClaimLost && stop.abort(error)))
      .finally(() => (beating = undefined));
  }, BEAT_MS);
  try {
    return await work(stop);
  } catch (error) {
    throw stop.signal.aborted ? stop.signal.reason : error;
  } finally {
    clearInterval(timer);
    await beating;
  }
}
